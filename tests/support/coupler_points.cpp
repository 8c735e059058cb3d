#include "core/numeric/dice.h"
#include "tests/support/fixtures.h"

namespace centrode {

std::vector<Vec2> random_coupler_points(unsigned seed, Index count, bool uneven, double share) {
    Dice dice(1000 + seed);
    constexpr double crank = 10;
    std::array<double, 3> others{};  // Frame, coupler and rocker.
    const auto is_crank_rocker = [&] {
        return crank + 2 * std::ranges::max(others) < others[0] + others[1] + others[2] - 0.5;
    };
    do {
        others = {dice.between(12, 60), dice.between(12, 60), dice.between(12, 60)};
    } while (!is_crank_rocker());
    Mechanism mechanism = four_bar(others[0], crank, others[1], others[2], 0, dice.sign() < 0);
    const Vec2 a = mechanism.position("A");
    mechanism.points.push_back(
        {"T", a + rotate(mechanism.position("B") - a, {dice.between(-1, 2), dice.between(-1.5, 1.5)})});
    mechanism.link("coupler").points.emplace_back("T");

    const Study study = study_of(mechanism);
    const Vec2 factor = std::exp(dice.between(-1.5, 2.5)) * direction(dice.between(0, full_turn));
    const Vec2 shift{dice.between(-0.5, 0.5), dice.between(-0.5, 0.5)};
    const double start = dice.between(0, full_turn);
    const double wobble = uneven ? dice.between(0.3, 0.7) : 0;
    std::vector<Vec2> points;
    for (Index i = 0; i < count; ++i) {
        const double even = share * full_turn *
                            (static_cast<double>(i) + (uneven ? dice.between(0, 0.8) : 0)) /
                            static_cast<double>(count);
        const Pose pose = study.pose(start + even + wobble * std::sin(even));
        points.push_back(shift + rotate(pose.point(mechanism.points.size() - 1).position, factor));
    }
    return points;
}

double miss_of(const Mechanism& mechanism, const std::vector<Vec2>& points) {
    const auto motion = Motion::of(mechanism).value();
    const Sweep sweep(motion, motion->range().cycle, 3600);
    std::vector<Vec2> curve;
    for (Index i = 0; i < sweep.size(); ++i) {
        curve.push_back(sweep[i].point(motion->linkage().point_index("P")).position);
    }
    double sum = 0;
    for (const Vec2 point : points) {
        sum += square(distance_to_polyline(curve, point));
    }
    return std::sqrt(sum / static_cast<double>(points.size())) / box_around(points).diagonal();
}

}  // namespace centrode
