#include "core/editing/law_edits.h"

#include "core/kinematics/assembly.h"

namespace centrode {

Result<void> move_driver(Mechanism& mechanism, Index driver, double travel) {
    if (travel == 0) {
        return {};
    }
    return driven(mechanism, driver, travel).map([&](Mechanism moved) { mechanism = std::move(moved); });
}

double law_travel_now(const Mechanism& mechanism, Index driver) {
    const MotionLaw& law = mechanism.drivers[driver].law;
    return law.empty() ? 0 : law_at(law, mechanism.time).travel;
}

Result<void> set_law(Mechanism& mechanism, Index driver, const MotionLaw& law, double shift) {
    if (std::ranges::any_of(law, [](const LawSegment& segment) { return !(segment.duration > 0); })) {
        return fail("A motion must last longer than zero.");
    }
    const double before = law_travel_now(mechanism, driver);
    mechanism.drivers[driver].law = law;
    return move_driver(mechanism, driver, law_travel_now(mechanism, driver) - before + shift);
}

}  // namespace centrode
