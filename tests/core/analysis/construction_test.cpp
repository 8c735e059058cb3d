#include "core/analysis/extremes.h"
#include "core/analysis/pair_quantities.h"
#include "core/analysis/polygon_steps.h"
#include "core/model/text.h"
#include "tests/support/fixtures.h"

namespace centrode {
namespace {

using testing::HasSubstr;

std::vector<std::string> sentences_of(const Study& study, PolygonKind kind) {
    const Pose pose = study.pose(study.motion().sketched_position());
    std::vector<std::string> sentences;
    for (const PolygonStep& step : polygon_steps(pose, kind, polygon_by_hand(pose, kind))) {
        sentences.push_back(plain_text(step.sentence));
    }
    return sentences;
}

/// Each line is built from known parts alone, so it is a real check that the solver's image lies on it.
void check_steps(const Study& study, double position, PolygonKind kind) {
    const Pose pose = study.pose(position);
    const Polygon polygon = polygon_by_hand(pose, kind);
    const double tolerance = 1e-6 * polygon_bounds(pose, kind).diagonal() + 1e-12;
    std::vector<int> arrows(polygon.arrows.size());
    std::vector<int> images(polygon.images.size());
    for (const PolygonStep& step : polygon_steps(pose, kind, polygon)) {
        std::ranges::for_each(step.arrows, [&](Index arrow) { ++arrows[arrow]; });
        std::ranges::for_each(step.images, [&](Index image) { ++images[image]; });
        if (step.locus) {
            const Vec2 image = polygon.images[step.locus->image].at;
            EXPECT_LE(distance(step.locus->line.nearest(image), image), tolerance) << step.sentence;
        }
    }
    EXPECT_THAT(arrows, testing::Each(1));
    EXPECT_THAT(images, testing::Each(1));
    for (const PolygonArrow& arrow : polygon.arrows) {
        const std::string id = arrow_id(study.mechanism(), polygon, kind, arrow);
        if (const Quantity* vector = study.catalogue().find_vector(id)) {
            EXPECT_LE(distance(vector->read({pose}), arrow.vector), tolerance) << id;
        } else if (!id.empty()) {
            EXPECT_NEAR(std::abs(study.catalogue().find(id).value().read({pose})), norm(arrow.vector),
                        tolerance)
                << id;
        }
    }
}

TEST(PolygonSteps, DrawEveryVectorOnceAndTheirLinesHoldTheImages) {
    std::vector<Mechanism> mechanisms;
    std::ranges::transform(case_names(), std::back_inserter(mechanisms), load_case);
    for (unsigned seed = 0; seed < 60; ++seed) {
        mechanisms.push_back(random_linkage(seed));
    }
    for (const Mechanism& mechanism : mechanisms) {
        SCOPED_TRACE(mechanism.name);
        const Study study = study_of(mechanism);
        for (const double position : tame_positions(study)) {
            check_steps(study, position, PolygonKind::Velocity);
            check_steps(study, position, PolygonKind::Acceleration);
        }
    }
}

TEST(PolygonSteps, AFourBarGoesAsInTheBook) {
    // 30 mm at one turn a second is 188.5 mm/s, and 1184 mm/s² toward the pivot.
    const Study study = study_of(four_bar(100, 30, 90, 70, 60));
    EXPECT_THAT(
        sentences_of(study, PolygonKind::Velocity),
        testing::ElementsAre(HasSubstr("pole"), HasSubstr("188.5 mm/s square to O2A"),
                             HasSubstr("square to AB"), HasSubstr("square to O4B"), HasSubstr("meet at b")));
    EXPECT_THAT(sentences_of(study, PolygonKind::Acceleration).at(1),
                HasSubstr("1184 mm/s², in the direction A to O2"));
}

TEST(PolygonSteps, DyadsWithSlidersNeedNoEquations) {
    for (const char* name :
         {"motion/quick-return", "motion/scotch-yoke", "forces/slider-crank", "motion/jansen"}) {
        const auto sentences = sentences_of(study_of(load_case(name)), PolygonKind::Acceleration);
        EXPECT_THAT(sentences, testing::Not(testing::Contains(HasSubstr("equations")))) << name;
    }
    EXPECT_THAT(sentences_of(study_of(load_case("motion/stephenson-triad")), PolygonKind::Velocity),
                testing::Contains(HasSubstr("No two lines fix link")));
}

TEST(Extremes, LieBetweenTheSamples) {
    // An offset slider turns back where crank and rod are in line.
    const Study study = study_of(slider_crank(40, 130, 17, 50));
    const Channel x = study.catalogue().find("points.B.position.x").value();
    const Extremes found = ExtremeFinder(study).of(x, study.curve(x));
    EXPECT_NEAR(found.greatest->y / mm, std::sqrt(170 * 170 - 17 * 17), 1e-6);
    EXPECT_NEAR(found.greatest->x, std::asin(17.0 / 170), 1e-4);
    EXPECT_NEAR(found.least->y / mm, std::sqrt(90 * 90 - 17 * 17), 1e-6);
}

TEST(Extremes, ACurveWithAPoleHasNone) {
    // I13 of a crank-rocker goes through infinity where the crank and the rocker are parallel.
    const Study study = study_of(four_bar(100, 30, 90, 70, 60));
    const Channel y = study.catalogue().find(center_id({0, 2}) + ".y").value();
    const Extremes found = ExtremeFinder(study).of(y, study.curve(y));
    EXPECT_FALSE(found.least || found.greatest);
    EXPECT_NEAR(value_at(study, "instant_centers.1-3.position.y", 60) /
                    value_at(study, "instant_centers.1-3.position.x", 60),
                std::tan(60 * degree), 1e-9);
    for (const char* id : {"instant_centers.3-1.position.x", "instant_centers.0-2.position.x",
                           "instant_centers.1-5.position.x", "links.crank.from.A.to.Z.normal.x"}) {
        EXPECT_FALSE(study.catalogue().find(id)) << id;
    }
}

}  // namespace
}  // namespace centrode
