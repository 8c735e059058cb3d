#include "core/synthesis/pivot_choice.h"

#include "core/synthesis/coupler_curve.h"

namespace centrode {
namespace {

/// A pinned dyad with its moving pivot's places.
struct PlacedDyad {
    PlacedDyad(const GuidingDyad& own, std::span<const BodyPose> poses) : dyad(own) {
        for (const BodyPose& pose : poses) {
            places.push_back(pose.world(own.moving));
        }
        length = distance(places[0], own.fixed);
        for (const double sense : {1.0, -1.0}) {
            std::vector<double> turns;
            for (const Vec2 place : places) {
                turns.push_back(modulo(
                    sense * angle_of(unrotate(place - own.fixed, places[0] - own.fixed)) + noise_tolerance,
                    full_turn));
            }
            if (std::ranges::is_sorted(turns) && !(std::abs(sweep) < turns.back())) {
                sweep = sense * turns.back();
            }
        }
    }

    GuidingDyad dyad;
    std::vector<Vec2> places;
    double length = 0;
    double sweep = undefined;  ///< The turn that takes it through the poses in order, if there is one.
};

/// The least transmission angle with the first as the crank, in closed form. Zero for a defect.
double transmission_with(const PlacedDyad& crank, const PlacedDyad& rocker) {
    const auto is_left = [&](Index pose) {
        return cross(rocker.dyad.fixed - crank.places[pose], rocker.places[pose] - crank.places[pose]) > 0;
    };
    for (Index pose = 1; pose < crank.places.size(); ++pose) {
        if (is_left(pose) != is_left(0)) {
            return 0;
        }
    }
    const Vec2 frame = rocker.dyad.fixed - crank.dyad.fixed;
    const CouplerCurve bar{crank.length / norm(frame),
                           distance(crank.places[0], rocker.places[0]) / norm(frame),
                           rocker.length / norm(frame)};
    const double start = angle_of(unrotate(crank.places[0] - crank.dyad.fixed, frame));
    const double cosine =
        bar.worst_cosine({start + std::min(0.0, crank.sweep), start + std::max(0.0, crank.sweep)});
    return std::isfinite(crank.sweep) && cosine < 1 ? std::acos(cosine) : 0;
}

double transmission_of(const PlacedDyad& one, const PlacedDyad& other) {
    return std::max(transmission_with(one, other), transmission_with(other, one));
}

bool is_in_region(const GuidanceBrief& brief, Vec2 pivot) {
    return !brief.region || brief.region->contains(pivot);
}

Line bisector_of(const GuidanceBrief& brief, Vec2 moving) {
    const Vec2 from = brief.poses[0].world(moving);
    const Vec2 to = brief.poses[1].world(moving);
    return {(from + to) / 2, perp(unit(to - from))};
}

/// Some hundred of all the pinned dyads that meet the poses.
std::vector<GuidingDyad> dyads_to_try(const GuidanceBrief& brief, double extent) {
    const std::span<const BodyPose> poses = brief.poses;
    std::vector<GuidingDyad> dyads;
    if (poses.size() >= 4 && !only_shifts(poses)) {
        for (const Segment& piece : circle_point_curve(poses)) {
            dyads.push_back(dyad_with_moving_pivot(poses, piece[0]));
        }
        return dyads;
    }
    constexpr int side = 12;
    for (int row = 0; row < side; ++row) {
        for (int column = 0; column < side; ++column) {
            const Vec2 share = Vec2{column + 0.5, row + 0.5} / side;
            const Vec2 moving = 3 * extent * (share - Vec2{0.5, 0.5});
            const Box box =
                brief.region.value_or(Box{{poses[0].at.x - 2 * extent, poses[0].at.x + 2 * extent},
                                          {poses[0].at.y - 2 * extent, poses[0].at.y + 2 * extent}});
            const Vec2 fixed{box.x.from + share.x * box.x.span(), box.y.from + share.y * box.y.span()};
            if (poses.size() > 2) {
                dyads.insert(dyads.end(),
                             {dyad_with_moving_pivot(poses, moving), dyad_with_fixed_pivot(poses, fixed)});
                continue;
            }
            const Line line = bisector_of(brief, moving);
            for (const double offset : {-extent, extent, dot(box.center() - line.point, line.along)}) {
                dyads.push_back({.fixed = line.point + offset * line.along, .moving = moving});
            }
        }
    }
    return dyads;
}

}  // namespace

std::vector<PivotCurvePiece> pivot_curves(const GuidanceBrief& brief,
                                          const std::array<GuidingDyad, 2>& chosen) {
    const std::array others{PlacedDyad(chosen[1], brief.poses), PlacedDyad(chosen[0], brief.poses)};
    std::vector<PivotCurvePiece> pieces;
    for (const Segment& piece :
         only_shifts(brief.poses) ? std::vector<Segment>() : circle_point_curve(brief.poses)) {
        const PlacedDyad from(dyad_with_moving_pivot(brief.poses, piece[0]), brief.poses);
        const PlacedDyad to(dyad_with_moving_pivot(brief.poses, piece[1]), brief.poses);
        const auto suits = [&](Index side) {
            return is_in_region(brief, from.dyad.fixed) && transmission_of(from, others[side]) > 0 &&
                   transmission_of(to, others[side]) > 0;
        };
        // The center-point curve leaps where it passes through infinity.
        const bool leaps = !(distance(from.dyad.fixed, to.dyad.fixed) < extent_of(brief.poses));
        const Vec2 start = leaps ? Vec2{undefined, undefined} : from.dyad.fixed;
        pieces.push_back({{from.places[0], to.places[0]}, {start, to.dyad.fixed}, {suits(0), suits(1)}});
    }
    return pieces;
}

bool only_shifts(std::span<const BodyPose> poses) {
    return std::ranges::all_of(poses, [&](const BodyPose& pose) {
        return std::abs(wrap_angle(pose.angle - poses[0].angle)) < sketch_tolerance;
    });
}

std::optional<std::array<GuidingDyad, 2>> best_dyads(const GuidanceBrief& brief) {
    constexpr double ample_angle = 50 * degree;
    constexpr double worth_of_room = 4 * degree;  // For each extent of the longest link.
    const double extent = extent_of(brief.poses);
    std::vector<PlacedDyad> pool;
    for (const GuidingDyad& dyad : dyads_to_try(brief, extent)) {
        if (dyad.miss(brief.poses) < half_digits_tolerance * extent && is_in_region(brief, dyad.fixed)) {
            pool.emplace_back(dyad, brief.poses);
        }
    }
    std::optional<std::array<GuidingDyad, 2>> best;
    double best_merit = -infinity;
    for (const PlacedDyad& one : pool) {
        for (const PlacedDyad& other : pool) {
            const auto lengths =
                std::ranges::minmax({one.length, other.length, distance(one.places[0], other.places[0]),
                                     distance(one.dyad.fixed, other.dyad.fixed)});
            const double cost =
                worth_of_room *
                (std::max({lengths.max, norm(one.dyad.moving), norm(other.dyad.moving)}) / extent +
                 0.3 * extent / lengths.min);
            const double angle = ample_angle - cost > best_merit ? transmission_with(one, other) : 0;
            if (const double merit = std::min(angle, ample_angle) - cost; angle > 0 && merit > best_merit) {
                best_merit = merit;
                best = {one.dyad, other.dyad};
            }
        }
    }
    return best;
}

Result<GuidanceBrief> with_best_pivots(GuidanceBrief brief) {
    const auto dyads = brief.poses.size() >= 2 ? best_dyads(brief) : std::nullopt;
    if (!dyads) {
        return fail(
            brief.region
                ? "No pivots in the region give a linkage without a defect. Make it larger, or move a pose."
                : "No pivots near the body give a linkage without a defect. Move a pose.");
    }
    brief.pivots = {dyads->front().moving, dyads->back().moving};
    brief.ground_pivots.reset();
    if (brief.poses.size() == 2) {
        const auto offset = [&](const GuidingDyad& dyad) {
            const Line line = bisector_of(brief, dyad.moving);
            return dot(dyad.fixed - line.point, line.along);
        };
        brief.offsets = {offset(dyads->front()), offset(dyads->back())};
    }
    return brief;
}

GuidanceBrief with_poses(GuidanceBrief brief, const std::vector<Vec2>& places,
                         const std::vector<double>& angles) {
    brief = {.region = brief.region};
    for (Index i = 0; i < places.size(); ++i) {
        brief.poses.push_back({places[i], angles[i]});
    }
    const double extent = extent_of(brief.poses);
    const double reach = extent > 0 ? 0.3 * extent : 0.01;
    brief.pivots = {Vec2{-reach, -reach}, Vec2{reach, -reach}};
    return brief.poses.size() <= 4 ? with_best_pivots(brief).value_or(brief) : brief;
}

}  // namespace centrode
