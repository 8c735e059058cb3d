#include "core/kinematics/assembly.h"
#include "tests/support/fixtures.h"

namespace centrode {
namespace {

constexpr unsigned seeds = 300;

void expect_rigid(const Pose& pose) {
    const Mechanism& mechanism = pose.mechanism();
    const double tolerance = 1e-8 * pose.linkage().size();
    for (const Body& body : pose.linkage().bodies()) {
        for (const Index a : body.points) {
            for (const Index b : body.points) {
                ASSERT_NEAR(distance(pose.point(a).position, pose.point(b).position),
                            distance(mechanism.points[a].position, mechanism.points[b].position), tolerance);
            }
        }
    }
    for (const auto& entry : pose.linkage().slides()) {
        const auto at = [&](const std::string& name) {
            return pose.point(pose.linkage().point_index(name)).position;
        };
        const Slide& slide = *entry.second;
        const Vec2 offset = at(slide.point) - at(slide.line[0]);
        ASSERT_NEAR(cross(unit(at(slide.line[1]) - at(slide.line[0])), offset), 0,
                    tolerance + 1e-9 * norm(offset));
    }
}

TEST(RandomLinkages, KeepTheirLengthsThroughTheWholeRange) {
    for (unsigned seed = 0; seed < seeds; ++seed) {
        SCOPED_TRACE(seed);
        ASSERT_EQ(problem_of(random_linkage(seed)), "");
        const Study study = study_of(random_linkage(seed));
        for (Index i = 0; i < study.cycle().size(); i += 3) {
            expect_rigid(study.cycle()[i]);
        }
    }
}

int expect_derivatives(const Study& study) {
    const double h = 1e-6 * study.linkage().travel_unit();
    const double tolerance = 1e-5 * study.linkage().size() / study.linkage().travel_unit();
    int checked = 0;
    for (const double position : tame_positions(study)) {
        const Sweep near(Motion::of(study.mechanism()).value(), {position - h, position + h}, 2);
        for (Index link = 1; link < study.linkage().bodies().size(); ++link) {
            const auto at = [&](Index i) {
                return near[i].geometry[link].point({0.3 * study.linkage().size(), 0});
            };
            EXPECT_LT(distance((at(2).position - at(0).position) / (2 * h), at(1).first), tolerance);
            EXPECT_LT(distance((at(2).first - at(0).first) / (2 * h), at(1).second),
                      10 * tolerance / study.linkage().travel_unit());
            ++checked;
        }
    }
    return checked;
}

TEST(RandomLinkages, DerivativesMatchFiniteDifferences) {
    int checked = 0;
    for (unsigned seed = 0; seed < seeds / 2; ++seed) {
        SCOPED_TRACE(seed);
        checked += expect_derivatives(study_of(random_linkage(seed)));
    }
    EXPECT_GT(checked, 1500);
}

TEST(EveryJointKind, DerivativesMatchFiniteDifferences) {
    for (const std::string& name : case_names()) {
        SCOPED_TRACE(name);
        EXPECT_GT(expect_derivatives(study_of(load_case(name))), 0);
    }
}

TEST(RandomLinkages, MoveTheSameInAnyUnitsFrameAndOrder) {
    int checked = 0;
    for (unsigned seed = 0; seed < seeds / 2; ++seed) {
        SCOPED_TRACE(seed);
        const Mechanism original = random_linkage(seed);
        const double scale = seed % 2 == 0 ? 1e3 : 1e-3;
        const Vec2 turn = direction(seed);
        const auto carried = [&](Vec2 point) { return scale * (rotate(point, turn) + Vec2{3, -7}); };
        Mechanism other = original;
        other.units = {"ft", "slug", "lbf"};
        for (Point& point : other.points) {
            point.position = carried(point.position);
        }
        std::reverse(other.links.begin() + 1, other.links.end());
        std::ranges::reverse(other.joints);
        const Study a = study_of(original);
        const Study b = study_of(other);
        ASSERT_EQ(a.motion().range().stops, b.motion().range().stops);
        if (std::ranges::count(a.motion().range().stops, Stop::Runaway) == 0) {
            EXPECT_NEAR(a.motion().range().cycle.span(), b.motion().range().cycle.span(), 1e-7);
        }
        for (const double position : tame_positions(a)) {
            const Pose here = a.pose(position);
            const Pose there =
                b.pose(position - a.motion().sketched_position() + b.motion().sketched_position());
            for (Index point = 0; point < original.points.size(); ++point) {
                const Vec2 acceleration = here.point(point).second;
                EXPECT_LT(distance(carried(here.point(point).position), there.point(point).position) / scale,
                          1e-9);
                EXPECT_LT(distance(rotate(acceleration, turn), there.point(point).second / scale),
                          1e-7 * (1 + norm(acceleration)));
                ++checked;
            }
        }
    }
    EXPECT_GT(checked, 2000);
}

TEST(RandomLinkages, KeepTheirBranchWhenSketchedInAnotherPose) {
    for (unsigned seed = 0; seed < seeds / 3; ++seed) {
        SCOPED_TRACE(seed);
        const Study first = study_of(random_linkage(seed));
        for (const double position : tame_positions(first)) {
            const Study second = study_of(posed(first.linkage(), first.pose(position).geometry));
            const Pose back = second.pose(second.motion().sketched_position() +
                                          first.motion().sketched_position() - position);
            for (Index point = 0; point < first.mechanism().points.size(); ++point) {
                EXPECT_LT(distance(back.point(point).position, first.mechanism().points[point].position),
                          1e-8);
            }
        }
    }
}

}  // namespace
}  // namespace centrode
