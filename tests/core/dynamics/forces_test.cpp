#include "core/analysis/free_body.h"
#include "core/dynamics/balancing.h"
#include "tests/support/fixtures.h"

namespace centrode {
namespace {

using testing::HasSubstr;

constexpr unsigned seeds = 150;

Mechanism pressed_slider(double crank, double rod, double friction) {
    Mechanism mechanism = slider_crank(crank, rod, 0, 30);
    std::get<Slide>(mechanism.joints[0]).friction = friction;
    mechanism.loads.emplace_back(
        Force{.name = "F", .link = "block", .point = "B", .angle = pi, .magnitude = {100}});
    return mechanism;
}

TEST(RandomLinkages, EachLinkIsInEquilibriumAndBothTorquesAgree) {
    int checked = 0;
    for (unsigned seed = 0; seed < seeds; ++seed) {
        SCOPED_TRACE(seed);
        Mechanism mechanism = random_linkage(seed);
        for (Joint& joint : mechanism.joints) {
            std::get<Slide>(joint).friction = seed % 2 == 0 ? 0 : 0.05;
        }
        const Study study = study_of(mechanism);
        for (const double position : tame_positions(study)) {
            const Forces& forces = study.forces(position);
            if (forces.state == ForceState::SelfLocking && seed % 2 == 1) {
                continue;
            }
            const double scale = norm(std::ranges::max(forces.pins, {}, norm));
            for (const FreeBody& body : free_bodies(study.pose(position), study.force_model(), forces)) {
                Wrench sum;
                for (const Action& action : body.actions) {
                    sum += Wrench::at(action.at, action.force) + Wrench{{}, action.couple};
                }
                EXPECT_LT(norm(sum.force) + std::abs(sum.moment) / study.linkage().size(), 1e-9 * scale);
            }
            EXPECT_NEAR(forces.efforts[0], forces.balances[0].total,
                        1e-9 * std::abs(forces.efforts[0]) + 1e-13 * scale);
            ++checked;
        }
    }
    EXPECT_GT(checked, 400);
}

TEST(RandomLinkages, ConstantLoadsDoNoNetWork) {
    int checked = 0;
    for (unsigned seed = 0; seed < seeds; ++seed) {
        SCOPED_TRACE(seed);
        Mechanism mechanism = random_linkage(seed);
        mechanism.loads.pop_back();  // A constant torque does work on a link that turns fully.
        const Study study = study_of(mechanism);
        if (study.motion().range().full_turn) {
            const FlywheelNeed& need = study.flywheel().value();
            EXPECT_LT(std::abs(need.mean_effort), 1e-6 * std::abs(need.peak_effort));
            ++checked;
        }
    }
    EXPECT_GT(checked, 30);
}

TEST(Balancing, CancelsTheShakingOfAnyFourBar) {
    for (unsigned seed = 0; seed < 20; ++seed) {
        const double wobble = std::sin(seed * 1.7);
        Mechanism mechanism = four_bar(100, 25 + 5 * wobble, 90 - 8 * wobble, 70 + seed, 60, seed % 2 == 0);
        for (Index link = 1; link < 4; ++link) {
            mechanism.links[link].mass = 1.5 + std::cos(static_cast<double>(seed * link));
            mechanism.links[link].center = 0.03 * direction(static_cast<double>(seed + link));
        }
        const Study before = study_of(mechanism);
        const Linkage& linkage = before.linkage();
        const Balance balance =
            find_balance(before.motion(), {counterweight_on(linkage, 1), counterweight_on(linkage, 3)})
                .value();
        const Study after = study_of(with_counterweights(linkage, balance.weights));
        for (const Forces& forces : after.cycle_forces()) {
            EXPECT_LT(norm(forces.shaking_force), 1e-9 * rms_of(balance.before));
        }
    }
}

TEST(Balancing, LeavesTheLeastRmsOnASliderCrank) {
    Mechanism mechanism = slider_crank(40, 160, 0, 0);
    mechanism.link("block").mass = 2;
    const Study study = study_of(mechanism);
    const Counterweight weight =
        find_balance(study.motion(), {counterweight_on(study.linkage(), 1)}).value().weights[0];
    EXPECT_NEAR(weight.mass, 1, 1e-6);  // Half the reciprocating mass, opposite the crank pin.
    EXPECT_NEAR(weight.angle, pi, 1e-6);
}

TEST(Friction, OpposesBothStrokes) {
    const Study study = study_of(pressed_slider(40, 120, 0.2));
    for (const double angle : {60.0, 300.0}) {
        const double slope = std::tan(std::asin(std::abs(40 * std::sin(angle * degree)) / 120));
        const double with_load = angle < 180 ? 1 : -1;
        EXPECT_NEAR(value_at(study, "joints.slider.friction", angle),
                    with_load * 0.2 * slope * 100 / (1 + with_load * 0.2 * slope), 1e-9);
    }
}

TEST(Friction, SelfLockingIsReported) {
    // It wedges where μ tan φ passes 1.
    const Study study = study_of(pressed_slider(100, 110, 0.8));
    const double edge = 360 - std::asin(1.1 * std::sin(std::atan(1 / 0.8))) / degree;
    EXPECT_TRUE(std::isfinite(value_at(study, "drivers.0.effort", edge + 0.01)));
    EXPECT_TRUE(std::isnan(value_at(study, "drivers.0.effort", edge - 0.01)));
    EXPECT_THAT(force_trouble(study.pose(1.5 * pi), study.forces(1.5 * pi))->message,
                HasSubstr("Self-locking"));
    EXPECT_THAT(study.flywheel().error().message, HasSubstr("Self-locking"));
}

TEST(Forces, RedundantLinksLeavePinsIndeterminateButNotTheTorque) {
    Mechanism mechanism = load_case("motion/three-parallel-cranks");
    mechanism.loads.emplace_back(
        Force{.name = "F", .link = "coupler", .point = "B", .angle = -pi / 2, .magnitude = {10}});
    const Study study = study_of(mechanism);
    EXPECT_NEAR(value_at(study, "drivers.0.effort", 60), 10 * 4 * std::cos(pi / 3), 1e-7);
    EXPECT_NEAR(value_at(study, "shaking_force.y", 60), -10, 1e-7);
    EXPECT_TRUE(std::isnan(value_at(study, "links.rocker.pin_forces.B.x", 60)));
    EXPECT_THAT(force_trouble(study.pose(1), study.forces(1))->message, HasSubstr("indeterminate"));
}

TEST(Forces, AreUnboundedAtALock) {
    const Study study = study_of(load_case("forces/crimping-tool"));
    EXPECT_EQ(study.cycle_forces()[360].state, ForceState::Unbounded);
    EXPECT_TRUE(std::isnan(study.cycle_forces()[360].efforts[0]));
}

TEST(Forces, ShakingMomentIsTheRateOfAngularMomentum) {
    Mechanism mechanism = load_case("forces/fourbar");
    mechanism.loads.clear();
    const Study study = study_of(mechanism);
    const Pose pose = study.pose(2);
    double rate = 0;
    for (Index link = 1; link < 4; ++link) {
        const MassProperties& mass = study.force_model().masses[link];
        const PointState center = pose.timed[link].point(mass.center);
        rate += mass.inertia * pose.timed[link].second.angular +
                mass.mass * cross(center.position, center.second);
    }
    EXPECT_NEAR(study.forces(2).shaking_moment, -rate, 1e-9);
    EXPECT_NEAR(study.forces(2).shaking_torque, -study.forces(2).efforts[0], 1e-12);
}

TEST(Loads, FollowRangesAndTables) {
    const Magnitude ranged{.value = 5, .active = Interval{-30 * degree, 30 * degree}};
    EXPECT_EQ(magnitude_at(ranged, 345 * degree, full_turn, false), 5);
    EXPECT_EQ(magnitude_at(ranged, 31 * degree, full_turn, false), 0);
    const Magnitude tabled{.table = {{0, 0}, {1, 10}, {3, 2}}};
    EXPECT_DOUBLE_EQ(magnitude_at(tabled, 2, full_turn, false), 6);
    EXPECT_NEAR(magnitude_at(tabled, 0.5 + full_turn, full_turn, false), 5, 1e-12);
    EXPECT_EQ(magnitude_at(tabled, 4, full_turn, false), 0);
}

TEST(Loads, ADamperTakesPower) {
    Mechanism mechanism = slider_crank(40, 120, 0, 30);
    mechanism.loads.emplace_back(
        Spring{.name = "damper", .links = {"ground", "block"}, .points = {"O2", "B"}, .damping = 50});
    const Study study = study_of(mechanism);
    EXPECT_NEAR(value_at(study, "drivers.0.power", 90) * mm, 50 * square(full_turn * 0.04), 1e-9);
}

TEST(Gears, TeethPushApartByThePressureAngle) {
    Mechanism mechanism = load_case("drives/geared-fivebar");
    std::get<Gear>(mechanism.joints[0]).pressure_angle = 20 * degree;
    const Study study = study_of(mechanism);
    for (const double angle : {60.0, 220.0}) {
        EXPECT_NEAR(value_at(study, "joints.mesh.force.x", angle),
                    -std::tan(20 * degree) * std::abs(value_at(study, "joints.mesh.force.y", angle)), 1e-9);
        EXPECT_NEAR(value_at(study, "drivers.0.effort", angle),
                    value_at(study, "drivers.0.effort_by_virtual_work", angle), 1e-8);
    }
}

TEST(FreeBodies, FindTwoAndThreeForceMembers) {
    const Study study = study_of(load_case("forces/crimping-tool"));
    const auto bodies = free_bodies(study.pose(49 * degree), study.force_model(), study.forces(49 * degree));
    EXPECT_EQ(bodies[1].force_member, 2);
    ASSERT_EQ(bodies[2].force_member, 3);
    for (const Action& action : bodies[2].actions) {
        EXPECT_NEAR(cross(bodies[2].meeting_point.value() - action.at, unit(action.force)), 0, 1e-12);
    }
}

TEST(Flywheel, IsSizedWithinItsLimits) {
    // A weight on a crank: T = m g r cos θ, so each pulse has the area 2 m g r.
    Mechanism mechanism = four_bar(100, 30, 90, 70, 60);
    mechanism.gravity = {0, -10};
    mechanism.link("crank").lumps = {{"A", 4}};
    const FlywheelNeed need = flywheel_need(study_of(mechanism).motion(), 0.02).value();
    ASSERT_EQ(need.pulses.size(), 2U);
    EXPECT_NEAR(need.energy, 2 * 4 * 10 * 0.03, 1e-4);
    EXPECT_NEAR(need.added_inertia(), 2.4 / (0.02 * square(full_turn)) - 4 * square(0.03), 1e-3);

    const FlywheelSize disk = lightest_flywheel(need, {.fluctuation = 0.02, .max_radius = 0.2});
    EXPECT_EQ(disk.radius, 0.2);
    EXPECT_NEAR(7850 * pi * std::pow(disk.radius, 4) * disk.thickness / 2, need.added_inertia(), 1e-9);
    const FlywheelSize rim =
        lightest_flywheel(need, {.fluctuation = 0.02, .rim = true, .max_radius = 2, .max_stress = 2e4});
    EXPECT_EQ(rim.limit, FlywheelSize::Limit::Stress);
    EXPECT_NEAR(7850 * square(1.01 * full_turn) / 4 * (3.3 * square(rim.radius) + 0.7 * square(rim.bore)),
                2e4, 1e-6);
}

}  // namespace
}  // namespace centrode
