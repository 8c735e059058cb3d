// A pose (T, R) keeps the moving pivot m at the distance r from the fixed pivot f where |T + R m − f|² = r².
// With c and s the cosine and sine of the pose's angle, that is linear in eight numbers:
//
//   [ |T|²/2,  RᵀT,  −T,  −c,  −s,  1 ] · [ 1,  m,  f,  m·f,  m×f,  k ] = 0.
//
// Five poses give five such rows, and the definitions of m·f and m×f give two quadratic equations. Taken as
// homogeneous, a first number of zero is a pivot at infinity, which is a slider.

#include "core/synthesis/burmester.h"

#include <fmt/format.h>

#include "core/numeric/conics.h"
#include "core/numeric/dice.h"
#include "core/numeric/optimise.h"

namespace centrode {
namespace {

/// In extents of the poses. An arc of this radius leaves its chord by 1e-5 of its length.
constexpr double as_good_as_infinite = 1e4;

Vec2 center_through(std::span<const BodyPose> poses, const auto& place_in) {
    // The normal equations of  d · (center − first) = |d|² / 2,  for each chord d from the first place.
    const Vec2 first = place_in(poses[0]);
    std::array<Vec2, 2> columns{};
    Vec2 right;
    for (const BodyPose& pose : poses.subspan(1)) {
        const Vec2 chord = place_in(pose) - first;
        columns = {columns[0] + chord.x * chord, columns[1] + chord.y * chord};
        right += dot(chord, chord) / 2 * chord;
    }
    return first + Vec2{cross(right, columns[1]), cross(columns[0], right)} / cross(columns[0], columns[1]);
}

/// A cubic in the moving pivot, which vanishes where its four places lie on a circle or a line.
class CirclePointCubic {
public:
    explicit CirclePointCubic(std::span<const BodyPose> poses) {
        for (Index i = 0; i < shifts_.size(); ++i) {
            shifts_[i] = poses[i + 1].at - poses[0].at;
            turns_[i] = direction(poses[i + 1].angle) - direction(poses[0].angle);
        }
    }

    double operator()(Vec2 moving) const {
        const auto chord = [&](Index i) { return shifts_[i] + rotate(moving, turns_[i]); };
        const std::array d{chord(0), chord(1), chord(2)};
        return dot(d[0], d[0]) * cross(d[1], d[2]) + dot(d[1], d[1]) * cross(d[2], d[0]) +
               dot(d[2], d[2]) * cross(d[0], d[1]);
    }

    /// Between two points at which its signs differ.
    Vec2 zero_between(Vec2 from, Vec2 to) const {
        const bool starts_above = (*this)(from) > 0;
        for (int step = 0; step < 40; ++step) {
            const Vec2 middle = (from + to) / 2;
            (((*this)(middle) > 0) == starts_above ? from : to) = middle;
        }
        return from;
    }

private:
    std::array<Vec2, 3> shifts_;
    std::array<Vec2, 3> turns_;
};

std::optional<GuidingDyad> dyad_of(const Vector8& p, Vec2 origin, double scale) {
    const Vec2 m{p[1], p[2]};
    const Vec2 f{p[3], p[4]};
    const Vec2 product{p[5], p[6]};
    if (!(std::max({std::abs(p[0]), norm(m), norm(f)}) > half_digits_tolerance / 100)) {
        return std::nullopt;
    }
    if (std::max(norm(m), norm(f)) < as_good_as_infinite * std::abs(p[0])) {
        return GuidingDyad{Closure::Rocker, origin + scale / p[0] * f, scale / p[0] * m};
    }
    const auto upward = [](Vec2 along) { return along.y < 0 ? -along : along; };
    if (norm(f) > norm(m)) {
        return GuidingDyad{
            Closure::Slider, {}, scale / dot(f, f) * unrotate(f, product), upward(perp(unit(f)))};
    }
    return GuidingDyad{
        Closure::SwingingBlock, origin + scale / dot(m, m) * rotate(product, m), {}, upward(perp(unit(m)))};
}

/// What a dyad keeps constant: a length, or the distance from a rail.
double kept_length(const GuidingDyad& dyad, const BodyPose& pose) {
    if (dyad.kind == Closure::Rocker) {
        return distance(pose.world(dyad.moving), dyad.fixed);
    }
    return cross(dyad.direction,
                 dyad.kind == Closure::Slider ? pose.world(dyad.moving) : pose.local(dyad.fixed));
}

GuidingDyad fitted_dyad(const GuidingDyad& start, std::span<const BodyPose> poses) {
    const double scale = extent_of(poses);
    const auto dyad_at = [&](std::span<const double> x) {
        return GuidingDyad{start.kind, start.fixed + scale * Vec2{x[0], x[1]},
                           start.moving + scale * Vec2{x[2], x[3]}, rotate(start.direction, direction(x[4]))};
    };
    const auto misses = [&](std::span<const double> x, std::span<double> out) {
        const GuidingDyad dyad = dyad_at(x);
        for (Index i = 0; i < poses.size(); ++i) {
            out[i] = (kept_length(dyad, poses[i]) - kept_length(dyad, poses[0])) / scale;
        }
    };
    std::vector<double> x(5);
    fit_by_differences(x, poses.size(), misses, 100);
    return dyad_at(x);
}

}  // namespace

double GuidingDyad::miss(std::span<const BodyPose> poses) const {
    double largest = 0;
    for (const BodyPose& pose : poses) {
        const double change = std::abs(kept_length(*this, pose) - kept_length(*this, poses[0]));
        largest = std::isfinite(change) ? std::max(largest, change) : infinity;
    }
    return largest;
}

std::string dyad_text(const GuidingDyad& dyad, std::span<const BodyPose> poses, const Units& units) {
    const auto place = [&](Vec2 point) {
        const auto rounded = [&](double value) {
            return std::abs(value) < half_digits_tolerance * extent_of(poses) ? 0 : value;
        };
        return fmt::format("({}, {})", units.format(rounded(point.x), Dimension::Length),
                           units.format(rounded(point.y), Dimension::Length));
    };
    const std::string angle = units.format(angle_of(dyad.direction), Dimension::Angle);
    if (dyad.kind == Closure::Slider) {
        return fmt::format("a slider at {} on the body, on a rail at {}", place(dyad.moving), angle);
    }
    if (dyad.kind == Closure::SwingingBlock) {
        return fmt::format("a swinging block at {}, with a rail at {} on the body", place(dyad.fixed), angle);
    }
    return fmt::format("a link from {} on the ground to {} on the body", place(dyad.fixed),
                       place(dyad.moving));
}

double extent_of(std::span<const BodyPose> poses) {
    Box box;
    for (const BodyPose& pose : poses) {
        box.include(pose.at);
    }
    return box.diagonal();
}

GuidingDyad dyad_with_moving_pivot(std::span<const BodyPose> poses, Vec2 moving) {
    return {.fixed = center_through(poses, [&](const BodyPose& pose) { return pose.world(moving); }),
            .moving = moving};
}

GuidingDyad dyad_with_fixed_pivot(std::span<const BodyPose> poses, Vec2 fixed) {
    return {.fixed = fixed,
            .moving = center_through(poses, [&](const BodyPose& pose) { return pose.local(fixed); })};
}

std::vector<Segment> circle_point_curve(std::span<const BodyPose> poses) {
    // Marching squares, on a grid that is finer near the body. Its lines miss the origin, which is often
    // special.
    constexpr int cells = 101;
    const double extent = extent_of(poses);
    std::vector<double> lines;
    for (int i = 0; i <= cells; ++i) {
        lines.push_back(0.6 * extent * std::sinh(3 * (2.0 * i / cells - 1)));
    }
    const CirclePointCubic cubic(poses);
    std::vector<Segment> pieces;
    for (Index row = 1; row < lines.size(); ++row) {
        for (Index column = 1; column < lines.size(); ++column) {
            const std::array corners{Vec2{lines[column - 1], lines[row - 1]},
                                     Vec2{lines[column], lines[row - 1]}, Vec2{lines[column], lines[row]},
                                     Vec2{lines[column - 1], lines[row]}};
            std::vector<Vec2> zeros;
            for (Index i = 0; i < corners.size(); ++i) {
                if (const Vec2 next = corners[(i + 1) % 4]; (cubic(corners[i]) > 0) != (cubic(next) > 0)) {
                    zeros.push_back(cubic.zero_between(corners[i], next));
                }
            }
            for (Index i = 1; i < zeros.size(); i += 2) {
                pieces.push_back({zeros[i - 1], zeros[i]});
            }
        }
    }
    return pieces;
}

Vec2 nearest_circle_point(std::span<const BodyPose> poses, const std::vector<Segment>& curve, Vec2 moving) {
    const auto away = [&](const Segment& piece) {
        return distance(nearest_on_segment(piece, moving), moving);
    };
    const Segment piece = std::ranges::min(curve, {}, away);
    const Vec2 across = perp(piece[1] - piece[0]) / 2;
    // A pivot that is on the curve already stays where it is.
    const Vec2 start = away(piece) < norm(across) ? moving : nearest_on_segment(piece, moving);
    const CirclePointCubic cubic(poses);
    const bool is_crossed = (cubic(start - across) > 0) != (cubic(start + across) > 0);
    return is_crossed ? cubic.zero_between(start - across, start + across) : piece[0];
}

std::optional<std::vector<GuidingDyad>> burmester_dyads(std::span<const BodyPose> poses) {
    const double scale = extent_of(poses);
    std::array<Vector8, 5> rows{};
    for (Index i = 0; i < rows.size(); ++i) {
        const Vec2 shift = scale > 0 ? (poses[i].at - poses[0].at) / scale : Vec2{};
        const Vec2 turn = direction(poses[i].angle);
        const Vec2 back = unrotate(shift, turn);
        rows[i] = {dot(shift, shift) / 2, back.x, back.y, -shift.x, -shift.y, -turn.x, -turn.y, 1};
    }
    const auto zeros =
        common_zeros(rows, {[](const Vector8& p) { return p[0] * p[5] - p[1] * p[3] - p[2] * p[4]; },
                            [](const Vector8& p) { return p[0] * p[6] - p[1] * p[4] + p[2] * p[3]; }});
    if (!zeros) {
        return std::nullopt;
    }
    std::vector<GuidingDyad> dyads;
    for (const Vector8& zero : *zeros) {
        if (const std::optional<GuidingDyad> rough = dyad_of(zero, poses[0].at, scale)) {
            // The quartic loses digits where roots lie close together.
            const GuidingDyad dyad =
                rough->miss(poses) > noise_tolerance * scale ? fitted_dyad(*rough, poses) : *rough;
            if (dyad.miss(poses) < scale / as_good_as_infinite) {
                dyads.push_back(dyad);
            }
        }
    }
    return dyads;
}

std::vector<GuidingDyad> nearest_dyads(std::span<const BodyPose> poses) {
    constexpr Index most_dyads = 5;
    const double extent = extent_of(poses);
    Dice dice(1);
    std::vector<GuidingDyad> found;
    for (int draw = 0; draw < 8; ++draw) {
        std::vector<BodyPose> five(poses.begin(), poses.end());
        while (five.size() > 5) {
            five.erase(five.begin() + static_cast<int>(dice.between(1, static_cast<double>(five.size()))));
        }
        std::vector<GuidingDyad> starts = burmester_dyads(five).value_or(std::vector<GuidingDyad>());
        starts.push_back(dyad_with_moving_pivot(poses, extent * direction(draw * full_turn / 8)));
        for (const GuidingDyad& start : starts) {
            found.push_back(fitted_dyad(start, poses));
        }
    }
    std::erase_if(found, [&](const GuidingDyad& dyad) {
        const bool is_endless =
            dyad.kind == Closure::Rocker && !(kept_length(dyad, poses[0]) < as_good_as_infinite * extent);
        return is_endless || !std::isfinite(dyad.miss(poses));
    });
    std::ranges::stable_sort(found, {}, [&](const GuidingDyad& dyad) { return dyad.miss(poses); });
    std::vector<GuidingDyad> kept;
    for (const GuidingDyad& dyad : found) {
        const auto is_alike = [&](const GuidingDyad& better) {
            const bool both_swing =
                dyad.kind == Closure::SwingingBlock || better.kind == Closure::SwingingBlock;
            return (both_swing ? distance(dyad.fixed, better.fixed) : distance(dyad.moving, better.moving)) <
                   0.02 * extent;
        };
        if (kept.size() < most_dyads && std::ranges::none_of(kept, is_alike)) {
            kept.push_back(dyad);
        }
    }
    return kept;
}

}  // namespace centrode
