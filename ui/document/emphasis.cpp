#include "ui/document/emphasis.h"

namespace centrode {

void Emphasis::light_link(std::optional<Index> link) {
    link = link < link_count_ ? link : std::nullopt;
    if (std::exchange(lit_link_, link) != link) {
        Q_EMIT changed();
    }
}

void Emphasis::change_overlays(const std::function<void(Overlays&)>& change) {
    const Overlays before = overlays_;
    change(overlays_);
    drop_missing_center();
    if (overlays_ != before) {
        Q_EMIT changed();
    }
}

void Emphasis::keep_within(Index link_count) {
    link_count_ = link_count;
    lit_link_.reset();
    drop_missing_center();
}

void Emphasis::drop_missing_center() {
    if (overlays_.center.pair && overlays_.center.pair->back() >= link_count_) {
        overlays_.center.pair.reset();
    }
}

}  // namespace centrode
