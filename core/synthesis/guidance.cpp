#include "core/synthesis/guidance.h"

#include <fmt/format.h>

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

/// The driver's position at each pose, where the ordinary solver reaches them all.
std::vector<double> positions_of(const Study& study, const GuidanceBrief& brief, Index crank, Vec2 pivot) {
    const Motion& motion = study.motion();
    const Vec2 first = brief.poses[0].world(brief.pivots[crank]) - pivot;
    std::vector<double> positions;
    for (const BodyPose& pose : brief.poses) {
        const double turn = angle_of(unrotate(pose.world(brief.pivots[crank]) - pivot, first));
        const Result<double> position = motion.reach(motion.sketched_position() + turn);
        const auto miss = [&] {
            return distance(study.pose(*position).point(study.linkage().point_index("B")).position,
                            pose.world(brief.pivots[1 - crank]));
        };
        if (!position || !(miss() < half_digits_tolerance * study.linkage().size())) {
            return {};
        }
        positions.push_back(*position);
    }
    if (motion.range().full_turn) {
        // A crank meets any three poses in order, one way round or the other. Two it takes the short way.
        const auto ahead = [&](Index pose) { return modulo(positions[pose] - positions[0], full_turn); };
        const double back = ahead(1) > (positions.size() == 3 ? ahead(2) : pi) ? full_turn : 0;
        for (Index pose = 1; pose < positions.size(); ++pose) {
            positions[pose] = positions[0] + ahead(pose) - back;
        }
    }
    return positions;
}

/// With the link of this moving pivot as the crank.
Result<Guidance> driven_from(const GuidanceBrief& brief, std::array<Vec2, 2> fixed, Index crank) {
    const BodyPose& start = brief.poses[0];
    const FourBar bar{fixed[crank], start.world(brief.pivots[crank]), start.world(brief.pivots[1 - crank]),
                      fixed[1 - crank], start.at};
    if (distance(bar.o2, bar.o4) < sketch_tolerance * size_of(brief)) {
        return fail(
            "The two fixed pivots coincide: the body only turns about one point, and a single link guides "
            "it.");
    }
    Guidance result{mechanism_of(bar, "Guided body"), fixed};
    const auto motion = Motion::of(result.mechanism);
    if (!motion) {
        return fail(motion.error());
    }
    const Study study(*motion);
    result.turns_fully = study.motion().range().full_turn;
    const std::vector<double>& positions = result.positions = positions_of(study, brief, crank, bar.o2);
    if (positions.empty()) {
        result.defect = Defect::Branch;
        return result;
    }
    if (positions.size() == 3 && (positions[1] - positions[0]) * (positions[2] - positions[1]) < 0) {
        result.defect = Defect::Order;
    }
    result.mechanism.drivers[0].speed *= positions[1] < positions[0] ? -1 : 1;
    const auto ends = std::ranges::minmax(positions);
    const Sweep way(*motion, {ends.min, ends.max}, 90);
    result.least_transmission = infinity;
    for (Index i = 0; i < way.size(); ++i) {
        result.least_transmission =
            std::min(result.least_transmission,
                     study.motion().plan().groups.back()->transmission_angle(way[i].geometry));
    }
    return result;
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
    Result<Guidance> design = driven_from(brief, {*first, *second}, 0);
    if (!design || design->defect != Defect::None) {
        if (Result<Guidance> other = driven_from(brief, {*first, *second}, 1);
            other && other->defect == Defect::None) {
            design = std::move(other);
        }
    }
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
    const double side = dot(chord, pivot - mechanism.position("O4")) > 0 ? 1 : -1;  // Away from the four-bar.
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

}  // namespace

Result<Guidance> guide_body(const GuidanceBrief& brief) {
    if (brief.poses.size() < 2) {
        return fail("Place two or three poses of the body.");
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
