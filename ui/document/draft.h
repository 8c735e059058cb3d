#pragma once

#include "ui/document/solution.h"
#include "ui/figures/drawing/design_drawing.h"

namespace centrode {

/// What the Design view lays over the document, and how far its mechanism has been moved.
class Draft {
public:
    const DesignOverlay& overlay() const { return overlay_; }

    /// A new mechanism stands as far from its sketch as the last one did.
    void show(DesignOverlay overlay) {
        overlay_ = std::move(overlay);
        travel_ = overlay_.draft ? travel_ : 0;
    }

    /// Null while no mechanism is offered.
    const Study* study() const { return overlay_.draft.get(); }

    double position() const { return within(motion().range(), motion().sketched_position() + travel_); }
    void set_position(double position) { travel_ = position - motion().sketched_position(); }

private:
    const Motion& motion() const { return overlay_.draft->motion(); }

    DesignOverlay overlay_;
    double travel_ = 0;
};

}  // namespace centrode
