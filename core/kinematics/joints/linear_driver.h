#pragma once

#include "core/kinematics/joints/slide.h"

namespace centrode {

/// u · (P − Q) − sketched position − travel = 0, along a slider's line. The multiplier is the push.
class LinearDriver final : public Constraint {
public:
    LinearDriver(Index driver, Guideway way, double sketched)
        : Constraint({Role::Kind::Driver, driver}, {way.point.link, way.start.link}, 1),
          way_(way),
          sketched_(sketched) {}

    void evaluate(Links links, Drives drives, std::span<Equation> equations) const override {
        const Drive& drive = drives[role().index];
        equations[0] = way_.along(links);
        equations[0].residual -= sketched_ + drive.travel;
        equations[0].rate = -drive.first;
        equations[0].bias -= drive.second;
    }

    Vec2 location(Links links) const override { return links[way_.point.link].at(way_.point.local); }

private:
    Guideway way_;
    double sketched_;
};

}  // namespace centrode
