#include "core/editing/fittings.h"

#include <gmock/gmock.h>

#include "core/editing/aftermath.h"
#include "core/editing/clipboard.h"
#include "core/editing/dimensions.h"
#include "core/editing/link_axis.h"
#include "core/editing/structure.h"
#include "core/io/document.h"
#include "core/model/text.h"
#include "tests/support/fixtures.h"

namespace centrode {
namespace {

using testing::HasSubstr;

/// What no renaming, turning or mirroring may change: the range's span, and the spring's torque at its two
/// ends.
std::array<double, 3> physics_of(const Mechanism& mechanism) {
    const Study study = study_of(mechanism);
    const Interval range = study.source().range().cycle;
    const auto torque = [&](double position) { return std::abs(study.forces(position).loads[0].magnitude); };
    const auto [least, most] = std::minmax({torque(range.from), torque(range.to)});
    return {range.span(), least, most};
}

TEST(Fittings, KeepTheirPlacesThroughEveryEdit) {
    const Mechanism pedal = load_example_file("pedal");
    std::vector<std::string> all;
    std::ranges::transform(pedal.points, std::back_inserter(all), &Point::name);
    const std::vector<std::function<void(Mechanism&)>> edits{
        [](Mechanism& m) { done(reverse_axis(m, "pedal")); },
        [](Mechanism& m) { done(make_ground(m, "pedal")); },
        [](Mechanism& m) { done(rename_part(m, Part::link("pedal"), "lever")); },
        [](Mechanism& m) { done(rename_part(m, Part::point("A"), "Z")); },
        [&](Mechanism& m) { done(transform_points(m, all, {.angle = -2})); },
        [&](Mechanism& m) { done(transform_points(m, all, {.mirror = true})); },
        [](Mechanism& m) {
            const Mechanism copy =
                copy_parts(m, {Part::link("pedal"), Part::link("rod"), Part::link("piston")});
            m = {};
            paste_parts(m, copy, {1, 1});
        }};
    for (const auto& edit : edits) {
        Mechanism edited = pedal;
        edit(edited);
        EXPECT_THAT(physics_of(parse(write_document(edited))),
                    testing::Pointwise(testing::DoubleNear(1e-7), physics_of(pedal)))
            << write_document(edited);
        EXPECT_EQ(edited.pins.size(), 3U);
    }
}

TEST(Fittings, APinStaysFixedInItsLinkWhenLinksAreRenumbered) {
    Mechanism pedal = load_example_file("pedal");
    renumber_links(pedal, {0, 2, 1, 3});
    EXPECT_EQ(pedal.pin_at("A")->fixed_in, "pedal");
    EXPECT_EQ(pedal.pin_at("B")->fixed_in, "");
    remove_parts(pedal, {Part::link("pedal")});
    EXPECT_TRUE(pedal.stops.empty());
    EXPECT_EQ(pedal.pin_at("A")->fixed_in, "");
}

TEST(Fittings, ASketchOutsideItsStopIsNamedAndAnEditMovesItIn) {
    const Mechanism pedal = load_example_file("pedal");
    Mechanism edited = pedal;
    edited.stops[0].range = {-60 * degree, -40 * degree};
    EXPECT_THAT(problem_of(edited), HasSubstr("The stop 'travel' allows"));
    ASSERT_TRUE(complete_edit({pedal}, edited));
    EXPECT_NEAR(study_of(edited).source().sketched_position(), -60 * degree, 1e-8);
}

TEST(Fittings, ASlotEndsWhereItIsDrawn) {
    Mechanism mechanism = load_example_file("pedal");
    mechanism.stops.clear();
    end_where_drawn(mechanism, "slider");
    Mechanism edited = mechanism;
    edited.position("rail2").x = -0.2;
    ASSERT_TRUE(complete_edit({mechanism}, edited));
    EXPECT_NEAR(edited.stops.at(0).range.to, 0.1, 1e-12);
}

TEST(Fittings, ValuesThatCannotBeAreRefusedByName) {
    const std::vector<std::array<std::string, 4>> faults{
        {"pedal", R"("diameter": 10)", R"("diameter": -10)", "'O2'"},
        {"geneva", R"("slots": 6)", R"("slots": 2)", "'geneva'"},
        {"gas-spring-lid", R"("stroke": 160)", R"("stroke": 500)", "'strut'"},
        {"gears-and-rack", "[20, 40]", "[20.5, 40]", "'mesh'"},
        {"pedal", "[-110, -75]", "[-75, -110]", "'travel'"}};
    for (const auto& [example, good, bad, part] : faults) {
        const auto read = read_document(
            respelled(write_document(load_example_file(example)), std::vector<Spelling>{{good, bad}}));
        ASSERT_FALSE(read) << bad;
        EXPECT_THAT(read.error().message, HasSubstr(part));
    }
}

}  // namespace
}  // namespace centrode
