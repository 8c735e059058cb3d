#include "ui/document/emphasis.h"

namespace centrode {

void Emphasis::light_link(std::optional<Index> link) {
    if (std::exchange(lit_link_, link) != link) {
        Q_EMIT changed();
    }
}

void Emphasis::change_overlays(const std::function<void(Overlays&)>& change) {
    const Overlays before = overlays_;
    change(overlays_);
    if (overlays_ != before) {
        Q_EMIT changed();
    }
}

void Emphasis::keep_within(Index link_count) {
    lit_link_.reset();
    if (overlays_.center.pair && overlays_.center.pair->back() >= link_count) {
        overlays_.center.pair.reset();
    }
}

}  // namespace centrode
