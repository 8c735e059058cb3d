#include <gmock/gmock.h>

#include "core/analysis/beam.h"
#include "core/analysis/free_body.h"
#include "core/analysis/part_figures.h"
#include "core/analysis/safety.h"
#include "core/editing/fittings.h"
#include "tests/support/fixtures.h"

namespace centrode {
namespace {

using testing::HasSubstr;

/// A steel bar of 1 m, 40 mm wide and 10 mm thick, that turns about one end.
Mechanism cantilever(const std::string& speed, const std::string& rest) {
    return parse(
        R"({"format": "centrode", "version": 2, "units": {"length": "m"}, "points": {"O": [0, 0], "A": [1, 0]},
    "links": [{"name": "ground", "points": ["O"]},
              {"name": "bar", "points": ["O", "A"], "shape": {"type": "bar", "width": 0.04, "thickness": 0.01, "material": "steel"}}],
    "drivers": [{"type": "rotary", "link": "bar", "speed": )" +
        speed + "}]" + rest + "}");
}

constexpr double bar_mass = 7850 * 0.04 * 0.01;

const SafetyCheck& check_of(const Study& study, const Part& part, SafetyCheck::Mode mode) {
    const auto found = std::ranges::find_if(
        study.safety(), [&](const SafetyCheck& check) { return check.part == part && check.mode == mode; });
    return study.safety().at(static_cast<Index>(found - study.safety().begin()));
}

TEST(Beam, CarriesItsOwnWeightAndItsSpin) {
    const Study hanging = study_of(cantilever("0", R"(, "gravity": [0, -10])"));
    EXPECT_NEAR(value_at(hanging, "links.bar.bending", 0), bar_mass * 10 / 2, 1e-9);
    EXPECT_NEAR(value_at(hanging, "links.bar.tension", -90), bar_mass * 10, 1e-9);
    EXPECT_NEAR(value_at(hanging, "links.bar.tension", 90), -bar_mass * 10, 1e-9);
    const Study spinning = study_of(cantilever("20", ""));
    EXPECT_NEAR(value_at(spinning, "links.bar.axial", 33), bar_mass * 400 / 2, 1e-8);
    EXPECT_NEAR(value_at(spinning, "links.bar.bending", 33), 0, 1e-8);
}

TEST(Beam, OnTwoSupportsHasItsGreatestMomentInTheMiddle) {
    Mechanism span = cantilever("0", R"(, "gravity": [0, -10])");
    span.drivers.clear();
    span.points.push_back({"R", {2, 0}});
    span.links[ground].points.emplace_back("R");
    span.joints.emplace_back(Slide{"roller", SlideKind::Slot, {"bar", "ground"}, "A", {"O", "R"}});
    const Study study = study_of(span);
    const Vec2 peak =
        beam_of(study.pose(0), study.force_model(), study.forces(0), 1).peak(&Beam::Span::bending);
    EXPECT_NEAR(peak.x, 0.5, 1e-9);
    EXPECT_NEAR(peak.y, bar_mass * 10 / 8, 1e-9);
}

TEST(Beam, IsInBalanceAtItsFarEndInAnyMechanism) {
    int checked = 0;
    for (const char* name : {"pedal", "four-bar", "scissor-lift", "shaper"}) {
        Mechanism mechanism = load_example_file(name);
        mechanism.gravity = {1, -9};
        for (Link& link : std::span(mechanism.links).subspan(1)) {
            if (link.points.size() > 1) {
                link.shape = Shape{.width = 0.02, .thickness = 0.01, .density = 7850};
            }
        }
        const Study study = study_of(mechanism);
        const double position = study.source().range().cycle.middle();
        for (const FreeBody& body :
             free_bodies(study.pose(position), study.force_model(), study.forces(position))) {
            if (!section_of(study.linkage(), body.link)) {
                continue;
            }
            const Beam beam =
                beam_of(study.pose(position), study.force_model(), study.forces(position), body.link);
            // What acts at or beyond the far end must be what the last span hands on.
            double moment = 0;
            for (const Action& action : body.actions) {
                const bool is_spread =
                    action.source == Action::Source::Weight || action.source == Action::Source::Inertia;
                if (!is_spread && dot(action.at - beam.ends[1], beam.ends[1] - beam.ends[0]) > -1e-9) {
                    moment += action.couple + cross(action.at - beam.ends[1], action.force);
                }
            }
            EXPECT_NEAR(beam.spans.back().bending.at(beam.length()), moment,
                        1e-7 * (1 + std::abs(beam.peak(&Beam::Span::bending).y)))
                << name << body.link;
            ++checked;
        }
    }
    EXPECT_GT(checked, 8);
}

TEST(Safety, OfATrussFollowsFromItsJoints) {
    const Study truss = study_of(load_example_file("truss"));
    const double top_chord = 10000 * 2 / 1.2;
    EXPECT_NEAR(
        member_force(truss.sample(0, true), truss.force_model(), truss.linkage().link_index("DE")).value(),
        -top_chord, 1e-6);
    const double euler = square(pi) * 210e9 * (pi * std::pow(0.03, 4) / 64) / 4;
    EXPECT_NEAR(check_of(truss, Part::link("DE"), SafetyCheck::Mode::Buckling).factor(), euler / top_chord,
                1e-9);
    EXPECT_NEAR(check_of(truss, Part::link("DE"), SafetyCheck::Mode::Yield).worst,
                top_chord / (pi * square(0.015)), 1e-3);
    EXPECT_NEAR(check_of(truss, Part::point("D"), SafetyCheck::Mode::Shear).factor(),
                235e6 / std::sqrt(3.0) / (top_chord / (pi * square(0.008))), 1e-9);
    EXPECT_NEAR(check_of(truss, Part::point("D"), SafetyCheck::Mode::Bearing).worst,
                top_chord / (0.016 * 0.03), 1e-3);
    EXPECT_EQ(std::ranges::count(truss.safety(), SafetyCheck::Mode::Buckling, &SafetyCheck::mode), 3)
        << "only the members in compression";
}

TEST(Safety, AStockyColumnFollowsJohnsonAndStaysBelowItsYieldLoad) {
    Mechanism truss = load_example_file("truss");
    truss.link("DE").shape.value().diameter = 0.1;
    const double slenderness = 2 / 0.025;
    const double stress = 235e6 - square(235e6 * slenderness / full_turn) / 210e9;
    EXPECT_NEAR(check_of(study_of(truss), Part::link("DE"), SafetyCheck::Mode::Buckling).allowed,
                stress * pi * square(0.05), 1e-3);
}

TEST(Safety, BucklesAboutTheWeakerAxisAndIsUnknownWhereForcesAre) {
    Mechanism truss = load_example_file("truss");
    truss.link("DE").shape = Shape{.width = 0.04, .thickness = 0.01, .density = 7850, .modulus = 100e9};
    const Study flat = study_of(truss);
    EXPECT_NEAR(check_of(flat, Part::link("DE"), SafetyCheck::Mode::Buckling).allowed,
                square(pi) * 100e9 * 0.04 * 1e-6 / 12 / 4, 1e-6);
    EXPECT_FALSE(least_factor(flat.safety(), Part::link("DE"))) << "it has no yield strength";
    truss.links.push_back({.name = "spare", .points = {"A", "E"}, .shape = truss.link("AB").shape});
    const Study braced = study_of(truss);
    EXPECT_THAT(force_trouble(braced.pose(0), braced.forces(0)).value().message, HasSubstr("indeterminate"));
    EXPECT_FALSE(least_factor(braced.safety(), Part::link("spare")));
    EXPECT_NEAR(
        member_force(braced.sample(0, true), braced.force_model(), braced.linkage().link_index("BC")).value(),
        10000 / 1.2, 1e-4);
}

TEST(Safety, CoversAPinInASlot) {
    Mechanism lift = load_example_file("scissor-lift");
    size_all_pins(lift, {.diameter = 0.02});
    const Study study = study_of(lift);
    const Sample sample = study.sample(study.source().sketched_position(), true);
    const auto& roller = std::get<Slide>(lift.joints[0]);
    EXPECT_NEAR(study.catalogue().find("pins." + roller.point + ".shear")->read(sample),
                norm(sample.forces->joints[0].force) / (pi * 1e-4), 1e-3);
    EXPECT_EQ(check_of(study, Part::link("outer arm"), SafetyCheck::Mode::Yield).near, "C");
}

TEST(PinFriction, OfAShaftCostsItsFrictionCircle) {
    Mechanism shaft = cantilever("2", R"(, "pins": {"O": {"diameter": 0.2, "friction": 0.75}},
    "loads": [{"type": "force", "name": "F", "link": "bar", "point": "A", "magnitude": 100, "angle": -90}])");
    shaft.links[1].shape.reset();
    const Study study = study_of(shaft);
    const double circle = 0.1 * 0.6;
    EXPECT_NEAR(value_at(study, "drivers.0.effort", 0), 100 * (1 + circle), 1e-9);
    EXPECT_NEAR(value_at(study, "drivers.0.effort_backward", 0), 100 * (1 - circle), 1e-9);
    EXPECT_NEAR(value_at(study, "drivers.0.efficiency", 0), 1 / (1 + circle), 1e-9);
    EXPECT_NEAR(value_at(study, "pins.O.power_lost", 0), 100 * circle * 2, 1e-9);
    // It holds itself while the load's line cuts the friction circle.
    const Interval upright = holding_of(study).value().holds.at(0);
    EXPECT_NEAR(upright.from, std::acos(circle), 1e-6);
    EXPECT_NEAR(upright.to, pi - std::acos(circle), 1e-6);
}

TEST(GasSpring, HoldsALidWhereItsFrictionCoversTheDifference) {
    const Study lid = study_of(load_example_file("gas-spring-lid"));
    for (const double angle : {10.0, 45.0, 75.0}) {
        const Vec2 mount = 200 * direction(angle * degree);
        const Vec2 strut = mount - Vec2{40, -220};
        const double push = 320 * (1 + 0.2 * (420 - norm(strut)) / 160);
        const double weight = 15 * 9.80665 * 400 * std::cos(angle * degree);
        EXPECT_NEAR(value_at(lid, "drivers.0.effort_forward", angle),
                    (weight - (push - 40) * cross(mount, unit(strut))) / 800, 1e-8);
        EXPECT_NEAR(value_at(lid, "drivers.0.effort_backward", angle),
                    (weight - (push + 40) * cross(mount, unit(strut))) / 800, 1e-8);
        EXPECT_NEAR(value_at(lid, "loads.strut.length", angle), norm(strut), 1e-9);
    }
    EXPECT_EQ(end_reason(lid.source(), 1), "hinge");
    Mechanism shorter = lid.mechanism();
    std::get<Spring>(shorter.loads[0]).gas.extended = 0.4;
    EXPECT_EQ(end_reason(study_of(shorter).source(), 1), "strut extended");
    done(size_gas_spring(shorter, 0));
    EXPECT_NEAR(study_of(shorter).source().range().cycle.to, 80 * degree, 1e-9);
}

TEST(Cylinder, GivesItsPressureAndFlowOnEachSideOfThePiston) {
    Mechanism lift = load_example_file("air-cylinder");
    lift.drivers[0].bore = 0.05;
    lift.drivers[0].rod = 0.03;
    for (const double speed : {0.1, -0.1}) {
        lift.drivers[0].speed = speed;
        const Study study = study_of(lift);
        const Sample sample = study.sample(study.source().sketched_position(), true);
        const double effort = sample.forces->efforts[0];
        EXPECT_NEAR(study.catalogue().find("drivers.0.pressure")->read(sample),
                    std::abs(effort) / (pi / 4 * (effort > 0 ? 25e-4 : 16e-4)), 1e-6);
        EXPECT_NEAR(study.catalogue().find("drivers.0.flow")->read(sample),
                    0.1 * pi / 4 * (speed > 0 ? 25e-4 : 16e-4), 1e-12);
    }
}

}  // namespace
}  // namespace centrode
