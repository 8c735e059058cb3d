#include <random>
#include <ranges>

#include "core/numeric/sign_search.h"
#include "tests/support/fixtures.h"

namespace centrode {
namespace {

/// The solutions of x = c − M |x|, by trying every mix of signs.
std::vector<std::vector<double>> all_solutions(const Matrix& coupling, const std::vector<double>& ideal) {
    std::vector<std::vector<double>> solutions;
    const Index count = ideal.size();
    for (Index mix = 0; mix < Index{1} << count; ++mix) {
        const auto sign = [mix](Index i) { return ((mix >> i) & 1U) != 0 ? -1.0 : 1.0; };
        Matrix system = coupling;
        for (Index cell = 0; cell < count * count; ++cell) {
            double& entry = system(cell / count, cell % count);
            entry = entry * sign(cell % count) + (cell / count == cell % count ? 1 : 0);
        }
        DenseSolver solver;
        solver.factor(system);
        std::vector<double> x(count);
        solver.solve(ideal, x);
        if (std::ranges::all_of(std::views::iota(Index{0}, count),
                                [&](Index i) { return sign(i) * x[i] > 0; })) {
            solutions.push_back(x);
        }
    }
    return solutions;
}

TEST(FrictionSigns, AgreeWithTryingEveryMix) {
    std::mt19937 random(7);
    std::normal_distribution<double> normal;
    std::array<int, 3> seen{};
    SignSearch search;
    for (int trial = 0; trial < 1500; ++trial) {
        const Index count = 1 + random() % 7;
        const double strength = 0.1 * static_cast<double>(1 + random() % 9);
        Matrix coupling;
        coupling.reset(count, count);
        std::vector<double> ideal(count);
        for (Index cell = 0; cell < count * count; ++cell) {
            coupling(cell / count, cell % count) = strength * normal(random);
            ideal[cell % count] = normal(random);
        }
        const auto solutions = all_solutions(coupling, ideal);
        const Index kind = std::min<Index>(solutions.size(), 2);
        ASSERT_EQ(static_cast<Index>(search.solve(coupling, ideal)), kind) << trial;
        if (kind == 1) {
            EXPECT_THAT(search.solution(), testing::Pointwise(testing::DoubleNear(1e-7), solutions[0]));
        }
        ++seen[kind];
    }
    EXPECT_THAT(seen, testing::Each(testing::Gt(40)));
}

TEST(FrictionSigns, ThirteenJointsInOneGroupAgreeWithVirtualWork) {
    // With μ = 0.05, trying all 8192 mixes of signs gives two solutions.
    Mechanism chain = load_input("friction13");
    EXPECT_EQ(study_of(chain).forces(pi / 2).state, ForceState::SelfLocking);
    for (Joint& joint : chain.joints) {
        std::get<Slide>(joint).friction = 0.002;
    }
    const Study study = study_of(chain);
    const Forces& forces = study.forces(study.motion().sketched_position());
    ASSERT_EQ(forces.state, ForceState::Solved);
    EXPECT_NE(forces.balances[0].friction, 0);
    EXPECT_NEAR(forces.efforts[0] / forces.balances[0].total, 1, 1e-9);
}

TEST(LargeGroups, KeepTheirLengthsAndAgreeWithVirtualWork) {
    Mechanism mechanism = load_input("group100-lock");
    mechanism.loads.emplace_back(Torque{"extra", mechanism.links.back().name, {.value = 1}});
    const Study study = study_of(mechanism);
    EXPECT_THAT(study.motion().range().stops, testing::Contains(Stop::Lock));
    const Sample sample = study.sample(study.motion().range().cycle.middle(), true);
    for (Index point = 0; point < mechanism.points.size(); ++point) {
        for (const Anchor& anchor : study.linkage().anchors(point)) {
            EXPECT_LT(distance(sample.pose.geometry[anchor.link].at(anchor.local),
                               sample.pose.point(point).position),
                      1e-11);
        }
    }
    EXPECT_NEAR(sample.forces->efforts[0] / sample.forces->balances[0].total, 1, 1e-8);
}

}  // namespace

}  // namespace centrode
