#pragma once

#include "core/editing/sketching.h"
#include "ui/canvas/tools/tool.h"

namespace centrode {

/// What the Measure tool does with a line: it reads it, and offers to keep it as a measure.
class Measuring {
public:
    explicit Measuring(Surface& surface) : surface_(&surface) {}

    void take(const Spot& from, const Spot& to, Vec2 pixel);

private:
    /// A spot that is no point gets one, on its link or else on the ground.
    void keep(const std::string& name, const std::string& function, std::vector<Spot> spots) const;

    Surface* surface_;
    std::optional<NamePair> last_line_;  ///< If it ran between two points.
};

}  // namespace centrode
