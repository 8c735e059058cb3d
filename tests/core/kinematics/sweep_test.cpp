#include <gmock/gmock.h>

#include "tests/support/fixtures.h"

namespace centrode {
namespace {

/// The short ways of a sweep against the equations that every joint has, solved by plain Newton steps.
void expect_like_the_general_solver(const Mechanism& mechanism) {
    const Study study = study_of(mechanism);
    const Linkage& linkage = study.linkage();
    PlanSolver drives(study.motion().plan());
    Workspace work;
    for (const double position : tame_positions(study)) {
        const Sweep sweep(study.motion().shared_from_this(),
                          {position - 1e-3 * linkage.travel_unit(), position}, 3);
        const Links found = sweep[3].progress();
        std::vector<LinkState> wanted(found.begin(), found.end());
        drives.set_travel(position - study.motion().sketched_position());
        for (const auto& group : study.motion().plan().groups) {
            ASSERT_TRUE(group->Group::place(wanted, drives.drives(), work));
            group->Group::differentiate(wanted, drives.drives(), work);
        }
        for (Index link = 0; link < wanted.size(); ++link) {
            const auto miss = [&](Twist a, Twist b) {
                return distance(a.linear, b.linear) / linkage.size() + std::abs(a.angular - b.angular);
            };
            EXPECT_LT(miss(found[link].place(), wanted[link].place()), 1e-9);
            EXPECT_LT(distance(found[link].rotation, direction(found[link].turn)), 1e-13);
            EXPECT_LT(miss(found[link].first, wanted[link].first) * linkage.travel_unit(), 1e-7);
            EXPECT_LT(miss(found[link].second, wanted[link].second) * square(linkage.travel_unit()), 1e-5);
        }
    }
}

TEST(Sweep, AgreesWithTheGeneralSolver) {
    for (const std::string& name : case_names()) {
        SCOPED_TRACE(name);
        expect_like_the_general_solver(load_case(name));
    }
    for (unsigned seed = 0; seed < 100; ++seed) {
        SCOPED_TRACE(seed);
        if (const Mechanism mechanism = random_linkage(seed); problem_of(mechanism).empty()) {
            expect_like_the_general_solver(mechanism);
        }
    }
}

TEST(Sweep, GivesWhatSinglePosesAndAFocusedSolverGive) {
    for (const std::string& name : case_names()) {
        const Study study = study_of(load_case(name));
        PoseSolver focused(study.motion());
        for (Index link = 1; link < study.linkage().bodies().size(); ++link) {
            focused.focus_on(std::array{link});
            for (Index i = 1; i + 1 < study.cycle().size(); i += 37) {
                const Pose pose = study.cycle()[i];
                const LinkState& alone = focused.solve(pose.position).timed[link];
                EXPECT_EQ(alone.turn, pose.timed[link].turn) << name;
                EXPECT_EQ(alone.second.linear, pose.timed[link].second.linear) << name;
            }
        }
    }
}

}  // namespace
}  // namespace centrode
