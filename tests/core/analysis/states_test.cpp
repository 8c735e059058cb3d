#include <gmock/gmock.h>

#include <sstream>

#include "core/analysis/centers.h"
#include "core/analysis/extremes.h"
#include "core/io/results.h"
#include "tests/support/fixtures.h"
#include "tests/support/spin_up.h"

namespace centrode {
namespace {

TEST(States, ForcesAndQuantitiesComeFromAnySource) {
    const Study study(std::make_shared<SpinUp>());
    // At t = 0.5 s: θ = 1 rad and ω = 4 rad/s.
    EXPECT_NEAR(value_at(study, "links.arm.omega", 0.5), 4, 1e-12);
    EXPECT_NEAR(value_at(study, "drivers.0.position", 0.5), 1 / degree, 1e-9);
    EXPECT_NEAR(value_at(study, "drivers.0.effort", 0.5), SpinUp::inertia * SpinUp::alpha, 1e-12);
    EXPECT_NEAR(value_at(study, "drivers.0.effort_by_virtual_work", 0.5), SpinUp::inertia * SpinUp::alpha,
                1e-12);
    EXPECT_NEAR(value_at(study, "drivers.0.power", 0.5), 4 * SpinUp::inertia * SpinUp::alpha, 1e-12);
    EXPECT_NEAR(value_at(study, "links.arm.pin_forces.O.magnitude", 0.5), 2 * 0.5 * std::hypot(16, 8), 1e-12);
    EXPECT_NEAR(norm(instant_center(study.pose(0.5), 0, 1).value), 0, 1e-12);
    EXPECT_FALSE(study.flywheel());
}

TEST(States, ALoadsRangeFollowsTheDriverAndNotTheTime) {
    const Study study(std::make_shared<SpinUp>());
    const double free = SpinUp::inertia * SpinUp::alpha;
    EXPECT_NEAR(value_at(study, "drivers.0.effort", std::sqrt(2.5 / 4)), free + SpinUp::brake, 1e-12);
    EXPECT_NEAR(value_at(study, "drivers.0.effort", std::sqrt(3.5 / 4)), free, 1e-12);
}

TEST(States, FiguresAndExportsRunAlongTheSourcesAxis) {
    const Study study(std::make_shared<SpinUp>());
    const Channel effort = study.catalogue().find("drivers.0.effort").value();
    const double braking_time = std::sqrt(3.0 / 4) - std::sqrt(2.0 / 4);
    EXPECT_NEAR(ExtremeFinder(study).statistics(effort).mean,
                SpinUp::inertia * SpinUp::alpha + SpinUp::brake * braking_time, 1e-9);

    const SweepRequest request{{0, 1}, 2, {study.catalogue().find("links.arm.omega").value()}};
    std::ostringstream table;
    write_sweep_csv(table, study, request);
    EXPECT_THAT(table.str(), testing::EndsWith("\n0,0\n0.5,4\n1,8\n"));
    EXPECT_THAT(table.str(), testing::HasSubstr("(s),"));
    std::ostringstream json;
    write_sweep_json(json, study, request);
    EXPECT_THAT(json.str(), testing::ContainsRegex("\"to\": ?1[,}\n]"));
}

}  // namespace
}  // namespace centrode
