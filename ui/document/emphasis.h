#pragma once

#include <QObject>

#include "ui/figures/drawing/center_drawing.h"

namespace centrode {

/// What the canvas shows beside the mechanism.
struct Overlays {
    bool grid = true;
    bool dimensions = false;
    bool measures = true;
    bool centers = false;
    bool velocities = false;
    bool accelerations = false;
    bool forces = false;
    bool safety = false;
    CenterChoice center;

    bool operator==(const Overlays&) const = default;
};

/// What the views point out to the user. It is neither saved nor undone.
class Emphasis : public QObject {
    Q_OBJECT

public:
    std::optional<Index> lit_link() const { return lit_link_; }
    void light_link(std::optional<Index> link);

    const Overlays& overlays() const { return overlays_; }
    void change_overlays(const std::function<void(Overlays&)>& change);

    /// For a mechanism that is about to be shown with this many links. Nothing is signalled.
    void keep_within(Index link_count);
    void forget_center() { overlays_.center = {}; }

Q_SIGNALS:
    void changed();

private:
    void drop_missing_center();

    /// A click may land on a picture that was painted before a link was removed.
    Index link_count_ = 1;
    std::optional<Index> lit_link_;
    Overlays overlays_;
};

}  // namespace centrode
