#include "core/analysis/toothing.h"

#include <gmock/gmock.h>

#include "core/analysis/clashes.h"
#include "core/analysis/cutting.h"
#include "core/editing/drives.h"
#include "tests/support/fixtures.h"

namespace centrode {
namespace {

using testing::HasSubstr;

Mechanism gear_pair(double first, double second, bool internal) {
    Mechanism pair;
    EXPECT_TRUE(add_gears(pair, {{0.01, 0.02}}, {{0.09, 0.05}}, internal));
    auto& gear = std::get<Gear>(pair.joints[0]);
    gear.teeth = {first, second};
    gear.ratio = (internal ? first : -first) / second;
    done(set_module(pair, 0, 2 * mm));
    return pair;
}

struct Fit {
    double most_overlap = 0;
    double least_overlap_when_grown = infinity;
};

/// Parts that mesh never overlap, and always do once one of them has grown by `margin`.
Fit fit_of(const Study& study, std::array<Index, 2> links, const std::array<Region, 2>& regions,
           double margin) {
    const PolygonSet first = polygons_of(regions[0]);
    const PolygonSet larger = grown(first, margin);
    Fit fit;
    for (Index i = 0; i < study.cycle().size(); i += study.cycle().size() / 53) {
        const auto placed_on = [&](const PolygonSet& set, Index side) {
            const LinkState& state = study.cycle()[i].geometry[links[side]];
            return moved(set, state.rotation, state.origin);
        };
        const PolygonSet second = placed_on(polygons_of(regions[1]), 1);
        fit.most_overlap = std::max(fit.most_overlap, area_of(overlap_of(placed_on(first, 0), second)));
        fit.least_overlap_when_grown =
            std::min(fit.least_overlap_when_grown, area_of(overlap_of(placed_on(larger, 0), second)));
    }
    return fit;
}

TEST(Teeth, TouchWithoutCuttingIntoEachOther) {
    for (const Mechanism& mechanism :
         {gear_pair(20, 33, false), gear_pair(9, 50, false), gear_pair(60, 18, true), gear_pair(41, 12, true),
          load_example_file("gears-and-rack"), load_example_file("planetary-train")}) {
        const Study study = study_of(mechanism);
        const Toothing toothing = toothing_of(study.linkage());
        ASSERT_FALSE(toothing.meshes.empty());
        for (const auto& [joint, pair] : toothing.meshes) {
            const Toothed& a = toothing.parts[pair[0]];
            const Toothed& b = toothing.parts[pair[1]];
            const Fit fit = fit_of(study, {a.link, b.link}, {a.region(24), b.region(24)},
                                   a.form.backlash / 2 + 0.02 * a.form.module);
            EXPECT_LT(fit.most_overlap, 2e-3 * square(a.form.module)) << a.form.teeth << " " << b.form.teeth;
            EXPECT_GT(fit.least_overlap_when_grown, 0) << a.form.teeth << " " << b.form.teeth;
        }
    }
}

TEST(Teeth, HaveTheirModuleAndWarnOfUndercut) {
    const Mechanism pair = gear_pair(12, 30, false);
    const auto& gear = std::get<Gear>(pair.joints[0]);
    EXPECT_NEAR(distance(pair.position(gear.centers[0]), pair.position(gear.centers[1])), 42 * mm, 1e-12);
    const Linkage linkage(pair);
    EXPECT_THAT(toothing_of(linkage).warnings.at(0).message, HasSubstr("undercut"));
    EXPECT_TRUE(toothing_of(Linkage(gear_pair(17, 30, false))).warnings.empty());
    const CutPart cut = parts_of_links(linkage, nullptr, usual_cutting_brief(pair))[2].at(0);
    Interval radii;
    for (const Vertex& corner : cut.cuts[0].vertices) {
        radii.include(norm(corner.at));
    }
    EXPECT_NEAR(radii.to, 32 * mm, 1e-9);
    EXPECT_NEAR(radii.from, 27.5 * mm, 1e-9);
    EXPECT_EQ(cut.cuts.size(), 2U) << "the outline and the shaft's hole";
}

TEST(Teeth, OnACamsShaftAreAPartOfTheirOwn) {
    Mechanism mechanism;
    ASSERT_TRUE(add_cam(mechanism, {{0, 0}}, {{0, 0.1}}));
    const std::string axle = mechanism.link("cam").points[0];
    const auto cam_parts = [&] {
        return parts_of_links(Linkage(mechanism), nullptr,
                              usual_cutting_brief(mechanism))[*mechanism.find_link("cam")];
    };
    EXPECT_EQ(cam_parts().at(0).cuts.size(), 2U) << "no hole at the eccentric's center";
    ASSERT_TRUE(add_gears(mechanism, {{0, 0}, axle}, {{0.15, 0}}, false));
    ASSERT_EQ(cam_parts().size(), 2U);
    EXPECT_EQ(cam_parts()[1].name, "cam gear");
    EXPECT_EQ(cam_parts()[0].cuts.back(), cam_parts()[1].cuts.back()) << "they share a dowel";
}

TEST(Geneva, ItsPartsClearEachOtherForAnyNumberOfSlots) {
    for (const double slots : {3, 4, 6, 12}) {
        Mechanism mechanism = load_example_file("geneva");
        auto& drive = std::get<Gear>(mechanism.joints[0]);
        drive.slots = slots;
        mechanism.position("A") = 0.1 * std::sin(pi / slots) * direction(2.0);
        const Study study = study_of(mechanism);
        std::array<Region, 2> regions = geneva_regions(study.linkage(), drive);
        EXPECT_LT(fit_of(study, {1, 2}, regions, 0).most_overlap, 1e-9) << slots;
        regions[0] = {circle_contour(mechanism.position("A"), 0.01 * std::sin(pi / slots))};
        EXPECT_LT(fit_of(study, {1, 2}, regions, 0).most_overlap, 1e-9) << slots;
        EXPECT_NEAR(value_at(study, "links.wheel.angle", 720) - value_at(study, "links.wheel.angle", 360),
                    -360 / slots, 1e-8);
    }
}

TEST(Clashes, AreFoundWhereTwoBarsOfOneLayerCross) {
    const Mechanism pair = parse(
        R"({"format": "centrode", "version": 1, "points": {"O": [0, 0], "A": [100, 0], "Q": [60, 200], "B": [60, 0]},
    "links": [{"name": "ground", "points": ["O", "Q"]},
              {"name": "arm", "points": ["O", "A"], "shape": {"type": "bar", "width": 20, "thickness": 3, "material": "acrylic"}},
              {"name": "post", "points": ["Q", "B"], "shape": {"type": "bar", "width": 20, "thickness": 3, "material": "acrylic"}}],
    "drivers": [{"type": "rotary", "link": "arm", "speed": 1}, {"type": "rotary", "link": "post", "speed": 0}],
    "view": {"layers": {"arm": 1, "post": 1}}})");
    const Study study = study_of(pair);
    // The arm leaves the post's side with its tip, and meets its round end with its own side.
    const std::vector<Interval> stretches = study.clashes().at(0).stretches;
    EXPECT_NEAR(stretches.at(0).to, std::acos(40.0 / 100), 0.01);
    EXPECT_NEAR(stretches.at(1).from, full_turn - std::asin(20.0 / 60), 0.01);
    EXPECT_NEAR(area_of(swept_area(study, 1)), pi * square(0.11), 3e-4);
}

TEST(Clashes, ProposedLayersHaveNone) {
    for (const char* name : {"four-bar", "jansen-leg", "geared-five-bar", "slider-crank"}) {
        Mechanism mechanism = load_example_file(name);
        const Layering found = propose_layers(study_of(mechanism)).value();
        for (Index link = 1; link < mechanism.links.size(); ++link) {
            mechanism.links[link].layer = found.layers[link];
        }
        const Study study = study_of(mechanism);
        EXPECT_EQ(study.clashes().empty(), found.pins_are_clear) << name;
        EXPECT_EQ(std::ranges::count(study.clashes(), false, &Clash::with_pin), 0) << name;
    }
    EXPECT_EQ(std::ranges::max(propose_layers(study_of(four_bar(100, 30, 90, 70, 60)))->layers), 2U);
}

}  // namespace
}  // namespace centrode
