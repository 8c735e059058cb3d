#include "core/synthesis/guidance.h"

#include <fmt/format.h>

#include "core/synthesis/pivot_choice.h"

namespace centrode {
namespace {

constexpr double widest_driven_swing = 140 * degree;  // The dyad's transmission angle is then 20°.

double size_of(const GuidanceBrief& brief) {
    Box box;
    for (const BodyPose& pose : brief.poses) {
        box.include_box(
            box_around(std::array{pose.at, pose.world(brief.pivots[0]), pose.world(brief.pivots[1])}));
    }
    return box.diagonal();
}

Result<Vec2> fixed_pivot(const GuidanceBrief& brief, Index side, double offset) {
    const auto place = [&](Index pose) { return brief.poses[pose].world(brief.pivots[side]); };
    const auto bisector = [&](Index from, Index to) {
        return Line{(place(from) + place(to)) / 2, perp(unit(place(to) - place(from)))};
    };
    const char name = side == 0 ? 'A' : 'B';
    for (Index pose = 0; pose < brief.poses.size(); ++pose) {
        if (distance(place(pose), place((pose + 1) % brief.poses.size())) <
            sketch_tolerance * size_of(brief)) {
            return fail(
                fmt::format("The moving pivot {} has the same place in two poses. Drag it elsewhere.", name));
        }
    }
    if (brief.poses.size() == 2) {
        return bisector(0, 1).point + offset * bisector(0, 1).along;
    }
    const std::optional<Vec2> center = intersect(bisector(0, 1), bisector(1, 2));
    if (!center || distance(*center, place(0)) > 1000 * size_of(brief)) {
        return fail(
            fmt::format("The places of the moving pivot {} lie in a line, so its fixed pivot is at infinity. "
                        "Drag it elsewhere.",
                        name));
    }
    return *center;
}

/// Tells the two assemblies apart.
bool is_open(const BodyPose& pose, const GuidingDyad& crank, const GuidingDyad& other) {
    const Vec2 a = pose.world(crank.moving);
    if (other.kind == Closure::SwingingBlock) {
        return dot(pose.local(other.fixed) - crank.moving, other.direction) > 0;
    }
    const Vec2 coupler = pose.world(other.moving) - a;
    return (other.kind == Closure::Slider ? dot(coupler, other.direction) : cross(coupler, other.fixed - a)) >
           0;
}

/// A crank meets the poses one way round or the other, or else out of order. Two it takes the short way.
void unwind(std::vector<double>& positions) {
    for (double& position : std::span(positions).subspan(1)) {
        position = positions[0] + modulo(position - positions[0], full_turn);
    }
    const bool goes_back = positions[1] > (positions.size() > 2 ? positions[2] : positions[0] + pi);
    for (double& position : std::span(positions).subspan(1)) {
        position -= goes_back ? full_turn : 0;
    }
}

/// Finds the driver's position at each pose, and the misses there. False where the solver cannot reach one.
bool meet_poses(Guidance& design, const Motion& motion, const GuidanceBrief& brief, const GuidingDyad& crank,
                const GuidingDyad& other) {
    const BodyPose& start = brief.poses[0];
    const Index coupler = motion.linkage().link_index("coupler");
    PoseSolver solver(motion);
    const double start_angle = solver.solve(motion.sketched_position()).angle(coupler) - start.angle;
    for (const BodyPose& pose : brief.poses) {
        const double turn = angle_of(
            unrotate(pose.world(crank.moving) - crank.fixed, start.world(crank.moving) - crank.fixed));
        const Result<double> position = motion.reach(motion.sketched_position() + turn);
        if (!position) {
            return false;
        }
        const Pose reached = solver.solve(*position);
        const double miss = distance(reached.point(motion.linkage().point_index("P")).position, pose.at);
        const double angle_miss = std::abs(wrap_angle(reached.angle(coupler) - start_angle - pose.angle));
        const bool is_met = angle_miss < (brief.poses.size() < 5 ? half_digits_tolerance : 1e-3);
        if (!is_met &&
            (brief.poses.size() <= 5 || is_open(pose, crank, other) != is_open(start, crank, other))) {
            return false;
        }
        design.miss = std::max(design.miss, miss);
        design.angle_miss = std::max(design.angle_miss, angle_miss);
        design.positions.push_back(*position);
    }
    return true;
}

Chain chain_of(const GuidanceBrief& brief, const GuidingDyad& crank, const GuidingDyad& other) {
    const BodyPose& start = brief.poses[0];
    Chain chain{{other.kind}, crank.fixed, start.world(crank.moving), start.world(other.moving),
                other.fixed,  start.at};
    if (other.kind == Closure::Slider) {
        chain.o4 = chain.b + size_of(brief) * other.direction;
    } else if (other.kind == Closure::SwingingBlock) {
        chain.b = chain.o4 + size_of(brief) * rotate(other.direction, direction(start.angle));
    }
    return chain;
}

/// With this one of the dyads as the crank.
Result<Guidance> driven_from(const GuidanceBrief& brief, const std::array<GuidingDyad, 2>& dyads,
                             Index crank) {
    if (dyads[crank].kind != Closure::Rocker) {
        return fail(
            "Only sliders can guide the body through these poses, so there is no crank. Move a pose.");
    }
    const Chain chain = chain_of(brief, dyads[crank], dyads[1 - crank]);
    if (chain.type.closure != Closure::Slider &&
        distance(chain.o2, chain.o4) < sketch_tolerance * size_of(brief)) {
        return fail(
            "The two fixed pivots coincide: the body only turns about one point, and a single link guides "
            "it.");
    }
    Guidance result{.mechanism = mechanism_of_chain(chain, "Guided body"),
                    .fixed_pivots = {dyads[0].fixed, dyads[1].fixed},
                    .dyads = dyads};
    result.is_in_region = std::ranges::all_of(dyads, [&](const GuidingDyad& dyad) {
        return !brief.region || dyad.kind == Closure::Slider || brief.region->contains(dyad.fixed);
    });
    const auto motion = Motion::of(result.mechanism);
    if (!motion) {
        return fail(motion.error());
    }
    result.turns_fully = (*motion)->range().full_turn;
    std::vector<double>& positions = result.positions;
    if (!meet_poses(result, **motion, brief, dyads[crank], dyads[1 - crank])) {
        positions.clear();
        result.defect = Defect::Branch;
        return result;
    }
    if (result.turns_fully) {
        unwind(positions);
    }
    if (!std::ranges::is_sorted(positions) && !std::ranges::is_sorted(positions, std::greater())) {
        result.defect = Defect::Order;
    }
    result.mechanism.drivers[0].speed *= positions[1] < positions[0] ? -1 : 1;
    result.least_transmission =
        least_transmission_over(**motion, {std::ranges::min(positions), std::ranges::max(positions)});
    return result;
}

/// The second dyad is the crank only where that mends a defect.
Result<Guidance> made_of(const GuidanceBrief& brief, const std::array<GuidingDyad, 2>& dyads) {
    Result<Guidance> design = driven_from(brief, dyads, 0);
    if (!design || design->defect != Defect::None) {
        if (Result<Guidance> other = driven_from(brief, dyads, 1);
            other && (!design || other->defect == Defect::None)) {
            return other;
        }
    }
    return design;
}

/// No defect first, then the better transmission angle.
double merit(const Result<Guidance>& design) {
    if (!design) {
        return -infinity;
    }
    return design->least_transmission + (design->defect == Defect::None ? 10 : 0) +
           (design->turns_fully ? 0.2 : 0);
}

Result<Guidance> with_offsets(const GuidanceBrief& brief, std::array<double, 2> offsets) {
    const Result<Vec2> first = fixed_pivot(brief, 0, offsets[0]);
    const Result<Vec2> second = fixed_pivot(brief, 1, offsets[1]);
    if (!first || !second) {
        return fail(first ? second.error() : first.error());
    }
    Result<Guidance> design = made_of(brief, {GuidingDyad{.fixed = *first, .moving = brief.pivots[0]},
                                              GuidingDyad{.fixed = *second, .moving = brief.pivots[1]}});
    if (design) {
        design->offsets = offsets;
    }
    return design;
}

/// The motor's pivot lies on the chord of a point C of the input link, and its crank is half that chord. The
/// first and last poses are then the limit positions, and both strokes take the same time.
void add_driving_dyad(Guidance& design) {
    Mechanism& mechanism = design.mechanism;
    const Vec2 pivot = mechanism.position("O2");
    const Vec2 arm = 0.6 * (mechanism.position("A") - pivot);
    const auto place = [&](Index pose) {
        return pivot + rotate(arm, direction(design.positions[pose] - design.positions[0]));
    };
    const Vec2 chord = place(design.positions.size() - 1) - place(0);
    const double side = dot(chord, pivot - mechanism.position(mechanism.find_point("O4") ? "O4" : "B")) > 0
                            ? 1
                            : -1;  // Away from the four-bar.
    const double rod = std::max(2.5 * norm(chord), 1.5 * norm(arm));
    const Vec2 motor = place(0) + chord / 2 + side * rod * unit(chord);
    const double crank = norm(chord) / 2;

    mechanism.points.insert(mechanism.points.end(),
                            {{"C", place(0)}, {"O6", motor}, {"D", motor - chord / 2}});
    mechanism.links[ground].points.emplace_back("O6");
    mechanism.link("crank").points.emplace_back("C");
    mechanism.link("crank").name = "input";
    mechanism.links.insert(mechanism.links.end(), {{"rod", {"D", "C"}}, {"crank", {"O6", "D"}}});
    mechanism.drivers[0].speed = full_turn;
    add_usual_shapes(mechanism);

    std::vector<double> positions;
    const double start = wrap_angle(angle_of(-chord));
    for (Index pose = 0; pose < design.positions.size(); ++pose) {
        const Vec2 reach = place(pose) - motor;
        const double opening = std::acos(std::clamp(
            (square(crank) + dot(reach, reach) - square(rod)) / (2 * crank * norm(reach)), -1.0, 1.0));
        const auto turn = [&](double way) {
            return modulo(angle_of(reach) + way * opening - start, full_turn);
        };
        const bool last = pose + 1 == design.positions.size();
        positions.push_back(start + (last ? pi : std::min(turn(1), turn(-1))));
    }
    positions[0] = start;
    design.positions = positions;
    design.turns_fully = true;
    if (const auto motion = Motion::of(mechanism)) {
        const Study study(*motion);
        for (const Transmission& transmission : study.figures().transmissions) {
            design.least_transmission = std::min(design.least_transmission, transmission.least);
        }
    }
}

Result<Guidance> for_chosen_pivots(const GuidanceBrief& brief) {
    const double size = size_of(brief);
    if (distance(brief.pivots[0], brief.pivots[1]) < sketch_tolerance * size) {
        return fail("The two moving pivots coincide. Drag one of them away.");
    }
    Result<Guidance> best = with_offsets(brief, brief.offsets.value_or(std::array{0.6 * size, 0.6 * size}));
    if (brief.poses.size() == 2 && !brief.offsets) {
        for (const Vec2 mix : {Vec2{-1, -1}, Vec2{1, -1}, Vec2{-1, 1}, Vec2{1, 0.5}, Vec2{0.5, 1},
                               Vec2{-1, -0.5}, Vec2{-0.5, -1}}) {
            Result<Guidance> other = with_offsets(brief, {0.6 * size * mix.x, 0.6 * size * mix.y});
            if (merit(other) > merit(best)) {
                best = std::move(other);
            }
        }
    }
    return best;
}

Result<Guidance> for_ground_pivots(const GuidanceBrief& brief, const std::array<Vec2, 2>& pivots) {
    const std::array dyads{dyad_with_fixed_pivot(brief.poses, pivots[0]),
                           dyad_with_fixed_pivot(brief.poses, pivots[1])};
    if (!(std::max(norm(dyads[0].moving), norm(dyads[1].moving)) < 1000 * size_of(brief)) ||
        !is_finite(dyads[0].moving + dyads[1].moving)) {
        return fail(
            "Seen from the body, a ground pivot's places lie in a line, so its moving pivot is at infinity. "
            "Drag it elsewhere.");
    }
    return made_of(brief, dyads);
}

Result<Guidance> for_four_poses(const GuidanceBrief& brief) {
    const std::vector<Segment> curve = circle_point_curve(brief.poses);
    if (curve.empty() && !only_shifts(brief.poses)) {
        return fail("No point near the body has its four places on a circle. Move a pose.");
    }
    std::array<GuidingDyad, 2> dyads;
    for (Index side = 0; side < 2; ++side) {
        const Vec2 wanted = brief.pivots[side];
        dyads[side] = dyad_with_moving_pivot(
            brief.poses,
            only_shifts(brief.poses) ? wanted : nearest_circle_point(brief.poses, curve, wanted));
        if (!(distance(dyads[side].fixed, brief.poses[0].at) < 1000 * size_of(brief))) {
            return fail(
                "A moving pivot's places lie in a line, so its fixed pivot is at infinity. Drag it "
                "elsewhere.");
        }
    }
    return made_of(brief, dyads);
}

std::vector<GuidingDyad> dyads_for_many_poses(const GuidanceBrief& brief) {
    const std::optional<std::vector<GuidingDyad>> exact = burmester_dyads(std::span(brief.poses).first(5));
    if (const auto chosen = exact ? std::nullopt : best_dyads(brief)) {
        return {chosen->begin(), chosen->end()};
    }
    return exact && brief.poses.size() == 5 ? *exact : nearest_dyads(brief.poses);
}

Result<Guidance> for_many_poses(const GuidanceBrief& brief) {
    const std::vector<GuidingDyad> dyads = dyads_for_many_poses(brief);
    Problem trouble{
        .message = "These poses have no two real dyads, so no four-bar takes them. Move a pose a little."};
    std::vector<std::pair<Guidance, std::array<Index, 2>>> designs;
    for (Index second = 1; second < dyads.size(); ++second) {
        for (Index first = 0; first < second; ++first) {
            if (Result<Guidance> design = made_of(brief, {dyads[first], dyads[second]})) {
                designs.emplace_back(std::move(*design), std::array{first, second});
            } else {
                trouble = design.error();
            }
        }
    }
    if (designs.empty()) {
        return fail(trouble);
    }
    // Misses that are too small to matter count alike.
    const double extent = extent_of(brief.poses);
    std::ranges::stable_sort(designs, {}, [&](const auto& entry) {
        const Guidance& design = entry.first;
        return std::tuple(design.defect != Defect::None, !design.is_in_region,
                          std::max(1e-3, design.miss / extent + design.angle_miss), -merit(design));
    });
    Guidance chosen = designs[brief.pair < designs.size() ? brief.pair : 0].first;
    chosen.all_dyads = dyads;
    for (const auto& [design, indices] : designs) {
        chosen.pairs.push_back({indices, design.defect, design.least_transmission, design.miss,
                                design.turns_fully, design.is_in_region});
    }
    return chosen;
}

Result<Guidance> design_for(const GuidanceBrief& brief) {
    if (brief.poses.size() == 3 && brief.ground_pivots) {
        return for_ground_pivots(brief, *brief.ground_pivots);
    }
    if (brief.poses.size() <= 3) {
        return for_chosen_pivots(brief);
    }
    return brief.poses.size() == 4 ? for_four_poses(brief) : for_many_poses(brief);
}

bool turns_about_one_point(const GuidanceBrief& brief) {
    const BodyPose& start = brief.poses[0];
    const Vec2 change = direction(start.angle) - direction(brief.poses[1].angle);
    const Vec2 pole = unrotate(brief.poses[1].at - start.at, change) / dot(change, change);
    return std::ranges::all_of(brief.poses, [&](const BodyPose& pose) {
        return distance(pose.world(pole), start.world(pole)) < half_digits_tolerance * size_of(brief);
    });
}

}  // namespace

Result<Guidance> guide_body(const GuidanceBrief& brief) {
    if (brief.poses.size() < 2) {
        return fail("Place two or three poses of the body, or more.");
    }
    const double size = size_of(brief);
    for (Index to = 1; to < brief.poses.size(); ++to) {
        for (Index from = 0; from < to; ++from) {
            const BodyPose& a = brief.poses[from];
            if (distance(a.at, brief.poses[to].at) +
                    size * std::abs(wrap_angle(a.angle - brief.poses[to].angle)) <=
                sketch_tolerance * size) {
                return fail(fmt::format("Poses {} and {} coincide. Move one of them.", from + 1, to + 1));
            }
        }
    }
    if (brief.poses.size() > 3 && turns_about_one_point(brief)) {
        return fail("The body only turns about one point, and a single link guides it.");
    }
    if (brief.poses.size() > 3 && only_shifts(brief.poses) &&
        !(dyad_with_moving_pivot(brief.poses, {}).miss(brief.poses) < half_digits_tolerance * size)) {
        return fail(
            "The body keeps its angle. A four-bar can do that only as a parallelogram, for which the poses "
            "must lie on one circle.");
    }
    Result<Guidance> best = design_for(brief);
    if (best && best->defect != Defect::None) {
        best->no_dyad = "A driving dyad cannot mend this defect.";
    } else if (best && std::abs(best->positions.back() - best->positions.front()) > widest_driven_swing) {
        best->no_dyad = "The input link swings more than 140°, too far for a driving dyad.";
    } else if (best && brief.driving_dyad) {
        add_driving_dyad(*best);
    }
    return best;
}

}  // namespace centrode
