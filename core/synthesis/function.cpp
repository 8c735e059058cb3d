#include "core/synthesis/function.h"

#include "core/numeric/dice.h"
#include "core/numeric/optimise.h"
#include "core/synthesis/dwell.h"

namespace centrode {
namespace {

constexpr double longest_link = 50;  // In frames.

/// Crank, coupler and rocker on a frame of length 1. A negative crank or rocker points away from its angle.
using Lengths = std::span<const double>;

/// B from O₄. Where the links cannot meet, it is as near as they come.
Vec2 rocker_arm(Lengths lengths, double side, double input) {
    const Vec2 d = lengths[0] * direction(input) - Vec2{1, 0};
    const double along = (dot(d, d) + square(lengths[2]) - square(lengths[1])) / (2 * norm(d));
    return rotate({along, side * std::sqrt(std::max(0.0, square(lengths[2]) - square(along)))}, unit(d));
}

/// K₁ cos ψ − K₂ cos φ + K₃ = cos(φ − ψ), with K₁ = 1/a, K₂ = 1/c and K₃ = (a² − b² + c² + 1) / 2ac.
std::vector<double> freudenstein(const std::vector<Vec2>& pairs) {
    Matrix matrix;
    matrix.reset(pairs.size(), 3);
    std::vector<double> right_side;
    for (const Vec2 pair : pairs) {
        matrix(right_side.size(), 0) = std::cos(pair.y);
        matrix(right_side.size(), 1) = -std::cos(pair.x);
        matrix(right_side.size(), 2) = 1;
        right_side.push_back(std::cos(pair.x - pair.y));
    }
    DenseSolver solver;
    solver.factor(matrix);
    std::array<double, 3> k{};
    solver.solve(right_side, k);
    const double a = 1 / k[0];
    const double c = 1 / k[1];
    return {a, std::sqrt(square(a) + square(c) + 1 - 2 * a * c * k[2]), c};
}

/// The errors of the output angle itself, which Freudenstein's equation weighs unevenly.
void refine(std::vector<double>& lengths, double side, const std::vector<Vec2>& pairs) {
    const auto errors = [&](Lengths x, std::span<double> out) {
        for (Index i = 0; i < pairs.size(); ++i) {
            const Vec2 arm = rocker_arm(x, side, pairs[i].x) / x[2];
            out[i] =
                distance(arm, direction(pairs[i].y)) * std::copysign(1.0, cross(direction(pairs[i].y), arm));
        }
    };
    fit_by_differences(lengths, pairs.size(), errors, 200);
}

/// The polynomial through the four nearest pairs.
double wanted_output(const std::vector<Vec2>& pairs, double input) {
    const Index count = std::min<Index>(4, pairs.size());
    const auto above =
        static_cast<Index>(std::ranges::upper_bound(pairs, input, {}, &Vec2::x) - pairs.begin());
    const std::span near =
        std::span(pairs).subspan(std::min(std::max<Index>(above, 2) - 2, pairs.size() - count), count);
    double sum = 0;
    for (const Vec2& pair : near) {
        double weight = 1;
        for (const Vec2& other : near) {
            weight *= &other == &pair ? 1 : (input - other.x) / (pair.x - other.x);
        }
        sum += weight * pair.y;
    }
    return sum;
}

Mechanism build(Lengths lengths, double side, double input, double frame) {
    const Vec2 o4{frame, 0};
    Mechanism mechanism = mechanism_of(
        {{}, frame * lengths[0] * direction(input), o4 + frame * rocker_arm(lengths, side, input), o4},
        "Function generator");
    // A pointer opposite the pin gives such a link the angle that was asked for.
    const auto add_pointer = [&](const std::string& name, const std::string& pointer) {
        Link& link = mechanism.link(name);
        mechanism.points.push_back(
            {pointer, 1.5 * mechanism.position(link.points[0]) - 0.5 * mechanism.position(link.points[1])});
        link.points.insert(link.points.begin() + 1, pointer);
    };
    if (lengths[0] < 0) {
        add_pointer("crank", "In");
    }
    if (lengths[2] < 0) {
        add_pointer("rocker", "Out");
    }
    return mechanism;
}

/// Nothing unless it runs from the first pair to the last.
std::optional<FunctionDesign> measured(const Mechanism& mechanism, const std::string& output,
                                       const std::vector<Vec2>& pairs) {
    FunctionDesign design{mechanism};
    const auto motion = Motion::of(design.mechanism);
    const double shift =
        motion ? full_turn * std::round(((*motion)->sketched_position() - pairs[0].x) / full_turn) : 0;
    if (!motion || !(*motion)->reaches(pairs.back().x + shift)) {
        return std::nullopt;
    }
    PoseSolver solver(**motion);
    const Index rocker = (*motion)->linkage().link_index(output);
    const auto error_at = [&](double input) {
        return Vec2{input,
                    wrap_angle(solver.solve(input + shift).angle(rocker) - wanted_output(pairs, input))};
    };
    for (const Vec2 pair : pairs) {
        design.errors.push_back(error_at(pair.x));
        design.largest_error = std::max(design.largest_error, std::abs(design.errors.back().y));
    }
    constexpr Index steps = 180;
    design.least_transmission =
        least_transmission_over(**motion, {pairs[0].x + shift, pairs.back().x + shift});
    for (Index step = 0; step <= steps; ++step) {
        const double input = position_at_step({pairs[0].x, pairs.back().x}, step, steps);
        design.error_curve.push_back(error_at(input));
    }
    return design;
}

std::optional<FunctionDesign> tried(Lengths lengths, double side, const std::vector<Vec2>& pairs,
                                    double frame) {
    const auto is_sensible = [](double length) {
        return std::abs(length) < longest_link && std::abs(length) > 1 / longest_link;
    };
    return std::ranges::all_of(lengths, is_sensible)
               ? measured(build(lengths, side, pairs[0].x, frame), "rocker", pairs)
               : std::nullopt;
}

/// Pointers give the crank and the output the angles that were asked for.
Mechanism with_pointers(const Chain& chain, Vec2 angles) {
    Mechanism mechanism = mechanism_of_chain(chain, "Function generator");
    std::erase_if(mechanism.points, [](const Point& point) { return point.name == "P"; });
    mechanism.link("second coupler").points.pop_back();
    mechanism.points.push_back({"In", chain.o2 + 0.6 * distance(chain.o2, chain.a) * direction(angles.x)});
    mechanism.points.push_back({"Out", chain.e + 0.6 * distance(chain.e, chain.d) * direction(angles.y)});
    mechanism.link("crank").points = {"O2", "In", "A"};
    mechanism.link("arm").points = {"O6", "Out", "D"};
    for (Link& link : mechanism.links) {
        link.shape.reset();
    }
    add_usual_shapes(mechanism);
    mechanism.view.plots = {{"links.arm.angle"}, {"links.arm.omega"}};
    return mechanism;
}

Result<FunctionDesign> best_six_bar(const std::vector<Vec2>& pairs, double frame, const Progress& progress) {
    for (const Chain& found : dwell_chains(pairs, progress)) {
        const Chain chain = found.mapped({frame, 0}, {});
        if (const auto first = measured(with_pointers(chain, pairs[0]), "arm", pairs)) {
            if (const auto centered = measured(
                    with_pointers(chain, pairs[0] - Vec2{0, mean_of(first->errors).y}), "arm", pairs)) {
                return *centered;
            }
        }
    }
    return goes_on(progress, 1) ? fail("No six-bar of sensible size was found for these pairs.")
                                : cancelled();
}

double squared_error(const FunctionDesign& design) {
    double sum = 0;
    for (const Vec2 error : design.errors) {
        sum += square(error.y);
    }
    return sum;
}

Result<FunctionDesign> best_four_bar(const std::vector<Vec2>& pairs, double frame) {
    std::optional<FunctionDesign> best;
    Dice dice(1);
    const int starts = pairs.size() == 3 ? 2 : 40;
    for (int start = 0; start < starts && !(best && best->largest_error < noise_tolerance); ++start) {
        const double side = start % 2 == 0 ? 1 : -1;
        std::vector<double> lengths =
            start < 2 ? freudenstein(pairs)
                      : std::vector{dice.between(-2, 2), dice.between(0.3, 3), dice.between(-2, 2)};
        if (pairs.size() > 3 && std::isfinite(lengths[1])) {
            refine(lengths, side, pairs);
        }
        const std::optional<FunctionDesign> design = tried(lengths, side, pairs, frame);
        if (design && (!best || squared_error(*design) < squared_error(*best) * (1 - sketch_tolerance))) {
            best = design;
        }
    }
    if (!best || (pairs.size() == 3 && best->largest_error > half_digits_tolerance)) {
        return fail(
            "No four-bar of sensible size runs through these pairs in one assembly. Add the same angle to "
            "all inputs or to all outputs, and try again.");
    }
    return *best;
}

}  // namespace

Result<FunctionDesign> design_function(const FunctionBrief& brief) {
    return search_function(brief, {});
}

Result<FunctionDesign> search_function(const FunctionBrief& brief, const Progress& progress) {
    std::vector<Vec2> pairs = brief.pairs;
    std::ranges::sort(pairs, {}, &Vec2::x);
    if (pairs.size() < 3) {
        return fail("Give three or more pairs of angles.");
    }
    Interval outputs;
    for (Index i = 0; i < pairs.size(); ++i) {
        if (i > 0 && pairs[i].x - pairs[i - 1].x < sketch_tolerance) {
            return fail("Two pairs have the same input angle. Change or remove one.");
        }
        pairs[i].y = i > 0 ? pairs[i - 1].y + wrap_angle(pairs[i].y - pairs[i - 1].y) : pairs[i].y;
        outputs.include(pairs[i].y);
    }

    Result<FunctionDesign> best =
        brief.six_bar ? best_six_bar(pairs, brief.frame, progress) : best_four_bar(pairs, brief.frame);
    if (best) {
        best->poor = best->largest_error > std::max(half_digits_tolerance, 0.02 * outputs.span());
    }
    return best;
}

}  // namespace centrode
