#include "core/synthesis/quick_return.h"

#include "core/editing/sketching.h"
#include "core/numeric/optimise.h"

namespace centrode {
namespace {

constexpr double least_useful = 1 * degree;

/// The output's limit positions lie at (∓chord / 2, 0), and the crank's pivot sees them δ apart. The time
/// ratio is (π + δ) / (π − δ). Crank and coupler are in line at both, so the two distances are their
/// difference and sum.
class Layout {
public:
    /// `near` is the distance to the left limit; `side` is +1 for a pivot above the chord.
    Layout(const QuickReturnBrief& brief, double near, double side) : brief_(brief) {
        const double chord = chord_of(brief);
        const double delta = delta_of(brief);
        const double outer_angle = delta + std::asin(std::min(1.0, near * std::sin(delta) / chord));
        left_ = {-chord / 2, 0};
        pivot_ = left_ + near * Vec2{-std::cos(outer_angle), side * std::sin(outer_angle)};
        const double far = distance(pivot_, -left_);
        crank_ = (far - near) / 2;
        coupler_ = (far + near) / 2;
    }

    static double delta_of(const QuickReturnBrief& brief) {
        return pi * (brief.time_ratio - 1) / (brief.time_ratio + 1);
    }

    static double chord_of(const QuickReturnBrief& brief) {
        return brief.slider ? brief.length : 2 * brief.length * std::sin(brief.swing / 2);
    }

    /// Zero where the crank cannot turn, or the two limits belong to different assemblies.
    double least_transmission() const {
        if (brief_.slider) {
            return pivot_.x < left_.x ? std::acos(std::min(1.0, (crank_ + std::abs(pivot_.y)) / coupler_))
                                      : 0;
        }
        const Vec2 frame = rocker_pivot() - pivot_;
        if (cross(frame, left_ - pivot_) * cross(frame, -left_ - pivot_) <= 0) {
            return 0;
        }
        const auto cosine = [&](double span) {
            return std::abs(square(coupler_) + square(brief_.length) - square(span)) /
                   (2 * coupler_ * brief_.length);
        };
        return std::acos(std::min(1.0, std::max(cosine(norm(frame) - crank_), cosine(norm(frame) + crank_))));
    }

    /// At the far limit position, with the crank's pivot at the origin.
    Mechanism mechanism() const {
        const Vec2 end = -left_ - pivot_;
        if (!brief_.slider) {
            const Vec2 frame = rocker_pivot() - pivot_;
            const Vec2 b = unrotate(end, unit(frame));
            const Vec2 above{b.x, std::abs(b.y)};
            return mechanism_of({{}, crank_ * unit(above), above, {norm(frame), 0}},
                                "Quick-return crank-rocker");
        }
        Mechanism mechanism{
            .name = "Quick-return slider-crank",
            .points = {{"O2", {}},
                       {"A", crank_ * unit(end)},
                       {"B", end},
                       {"rail1", left_ - pivot_ + 0.4 * left_},
                       {"rail2", end - 0.4 * left_}},
            .links = {{"ground", {"O2", "rail1", "rail2"}}, {"crank", {"O2", "A"}}, {"rod", {"A", "B"}}},
            .drivers = {{.link = "crank", .speed = full_turn}}};
        const std::string block = add_block(mechanism, "B");
        mechanism.joints.emplace_back(
            Slide{"slide", SlideKind::Slider, {block, "ground"}, "B", {"rail1", "rail2"}});
        add_usual_shapes(mechanism);
        return mechanism;
    }

private:
    Vec2 rocker_pivot() const { return {0, -brief_.length * std::cos(brief_.swing / 2)}; }

    const QuickReturnBrief& brief_;
    Vec2 left_;
    Vec2 pivot_;
    double crank_;
    double coupler_;
};

}  // namespace

Result<Mechanism> design_quick_return(const QuickReturnBrief& brief) {
    if (!(brief.time_ratio >= 1)) {
        return fail("The time ratio is the slow stroke's time over the quick one's, so it is at least 1.");
    }
    if (!(brief.length > 0) || (!brief.slider && !(brief.swing > 0 && brief.swing < pi))) {
        return fail(
            "A rocker needs a length above zero and a swing of less than 180°; a slider needs a stroke.");
    }
    const double no_crank = Layout::chord_of(brief) / (2 * std::sin(Layout::delta_of(brief) / 2));
    const double farthest = std::min(0.999 * no_crank, (brief.slider ? 2 : 3) * brief.length);

    // A scan finds the best hill, and the search its top.
    constexpr int scan_steps = 400;
    std::vector<double> near{farthest};
    double side = 1;
    double best = 0;
    for (int step = 1; step <= scan_steps; ++step) {
        for (const double way : {1.0, -1.0}) {
            if (const double angle = Layout(brief, farthest * step / scan_steps, way).least_transmission();
                angle > best) {
                best = angle;
                near[0] = farthest * step / scan_steps;
                side = way;
            }
        }
    }
    if (best < least_useful) {
        return fail(
            "No linkage of this kind has that time ratio and still turns. Lower the ratio, or use the "
            "slotted lever of the examples.");
    }
    const std::array bounds{Interval{near[0] - 0.99 * farthest / scan_steps,
                                     std::min(farthest, near[0] + farthest / scan_steps)}};
    minimise(
        near, bounds,
        [&](std::span<const double> x) { return -Layout(brief, x[0], side).least_transmission(); }, 200);
    return Layout(brief, near[0], side).mechanism();
}

}  // namespace centrode
