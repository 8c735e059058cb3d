// The vectors of a loop model: along links, across joints, and out to any place.
#include <deque>

#include "core/analysis/working/loop_model.h"
#include "core/geometry/spline.h"
#include "core/kinematics/joints/constraints.h"
#include "core/kinematics/rails.h"
#include "core/model/text.h"

namespace centrode::worked {
namespace {

void extend(Chain& chain, const Chain& more, double sign = 1) {
    for (const LoopTerm& term : more) {
        chain.push_back({term.vector, sign * term.sign});
    }
}

std::string arrow(const std::string& from, const std::string& to) {
    return point_symbol(from) + " → " + point_symbol(to);
}

/// A rail's zero has no name that the figure shows, so a vector that ends there is told by its meaning.
std::optional<std::string> meaning_at_rail(const Pose& pose, const LoopVector& vector) {
    const std::vector<Point>& points = pose.mechanism().points;
    for (const auto& entry : pose.linkage().slides()) {
        const Index zero = pose.linkage().point_index(entry.second->line[0]);
        if (!only_marks_a_rail(pose.linkage(), zero) || (vector.from != zero && vector.to != zero)) {
            continue;
        }
        const Vec2 span = points[vector.to].position - points[vector.from].position;
        const Vec2 along = line_of(pose.mechanism(), *entry.second).along;
        const bool is_offset = without_noise(dot(span, along), norm(span)) == 0;
        const std::string rail = is_offset ? "the rail" : "the rail's zero";
        return (is_offset ? "the offset, " : "") +
               (vector.to == zero ? point_symbol(points[vector.from].name) + " → " + rail
                                  : rail + " → " + point_symbol(points[vector.to].name));
    }
    return std::nullopt;
}

}  // namespace

LoopModel::Place LoopModel::place_of(Index link, Index point) const {
    return {link, pose_.point(point).position, pose_.mechanism().points[point].name};
}

LoopModel::Place LoopModel::place_of(const std::string& link, const std::string& point) const {
    return place_of(pose_.linkage().link_index(link), pose_.linkage().point_index(point));
}

Index LoopModel::add_leg(Leg leg, double angle) {
    leg.offset = without_noise(wrap_angle(angle - variables_[leg.spin].values[0]), 1);
    // Only a leg that lies along a link's axis may share the subscript of its angle.
    const auto is_taken = [&](const std::string& mark) {
        const bool of_spin = leg.spin != ground && leg.offset != 0 && mark == variables_[leg.spin].mark;
        return of_spin || std::ranges::count(legs_, mark, &Leg::mark) > 0;
    };
    while (is_taken(leg.mark)) {
        leg.mark += "′";
    }
    legs_.push_back(std::move(leg));
    return legs_.size() - 1;
}

/// Empty where the two places are one.
Chain LoopModel::rigid_leg(const Place& from, const Place& to, const std::string& mark) {
    if (const auto back = rigid_legs_.find({from.link, to.name, from.name}); back != rigid_legs_.end()) {
        return {{back->second, -1}};
    }
    const Vec2 span = to.at - from.at;
    if (noise_.tidy(norm(span), Dimension::Length) == 0) {
        return {};
    }
    const auto [entry, is_new] = rigid_legs_.try_emplace({from.link, from.name, to.name}, legs_.size());
    if (is_new) {
        add_leg({.mark = mark,
                 .meaning = arrow(from.name, to.name),
                 .spin = spin_of(from.link),
                 .length = norm(span)},
                centrode::angle_of(span));
    }
    return {{entry->second, 1}};
}

LoopTerm LoopModel::sliding_leg(const Guideway& way, const std::string& mark, const std::string& meaning) {
    const Slip slip = way.slip(pose_.timed);
    const Index leg = add_leg(
        {.mark = mark, .meaning = meaning, .spin = spin_of(way.start.link), .stretch = variables_.size()},
        centrode::angle_of(slip.along));
    variables_.push_back({.is_angle = false,
                          .mark = legs_[leg].mark,
                          .values = {slip.position, slip.first, slip.second},
                          .sketched = way.slip(pose_.linkage().sketched_states()).position});
    return {leg, 1};
}

/// The angle of the line between two places that keep their distance.
Variable LoopModel::line_between(const Place& from, const Place& to) const {
    const PointState a = pose_.timed[from.link].point_under(from.at);
    const PointState b = pose_.timed[to.link].point_under(to.at);
    const Vec2 span = to.at - from.at;
    return {.values = {centrode::angle_of(span), cross(span, b.first - a.first) / dot(span, span),
                       cross(span, b.second - a.second) / dot(span, span)}};
}

/// As if a further link joined the two places.
LoopTerm LoopModel::swinging_leg(const Place& from, const Place& to, const std::string& mark) {
    variables_.push_back(line_between(from, to));
    const Index leg = add_leg({.mark = mark,
                               .meaning = arrow(from.name, to.name),
                               .spin = variables_.size() - 1,
                               .length = distance(from.at, to.at)},
                              variables_.back().values[0]);
    variables_.back().mark = legs_[leg].mark;
    return {leg, 1};
}

/// From a line's first point along it, and then square to it out to a center.
Chain LoopModel::along_face(const Place& center, Index link, const NamePair& line, const std::string& mark) {
    const Linkage& linkage = pose_.linkage();
    const LinkState& holder = pose_.timed[center.link];
    const Anchor start = linkage.anchor(link, linkage.point_index(line[0]));
    const Vec2 axis = unit(linkage.anchor(link, linkage.point_index(line[1])).local - start.local);
    const Guideway way{{center.link, unrotate(center.at - holder.origin, holder.rotation)}, start, axis};
    const Vec2 foot = Line{pose_.timed[link].at(start.local), pose_.timed[link].arm(axis)}.nearest(center.at);

    Chain chain{sliding_leg(way, mark, arrow(line[0], "the contact"))};
    extend(chain, rigid_leg({link, foot, "the line"}, {link, center.at, center.name}, mark));
    return chain;
}

LoopModel::Place LoopModel::center_of_curvature(Index joint, const Contact& contact, Index side) const {
    const Profile& profile = contact.profiles[side];
    if (profile.kind != ProfileKind::Spline) {
        return place_of(contact.links[side], profile.points[0]);
    }
    const Linkage& linkage = pose_.linkage();
    const Index link = linkage.link_index(contact.links[side]);
    const LinkState& cam = pose_.timed[link];
    const Vec2 touching = unrotate(linkage.joint(joint).location(pose_.timed) - cam.origin, cam.rotation);
    const CurvePoint place =
        ClosedSpline(spline_points(linkage, contact.links[side], profile)).nearest(touching);
    // A straight stretch has its center at infinity, for which a far one must do.
    const double curvature = std::abs(place.curvature) * linkage.size() > sketch_tolerance
                                 ? place.curvature
                                 : sketch_tolerance / linkage.size();
    return {link, cam.at(place.position - place.normal / curvature), "the center of curvature"};
}

/// The equivalent linkage: centers of curvature keep their distance from each other, or from a flat face.
LoopModel::Crossing LoopModel::cross_contact(Index joint, const Contact& contact, const std::string& mark) {
    const Index first_leg = legs_.size();
    std::array<Place, 2> ends;
    std::array<Place, 2> centers;
    bool has_spline = false;
    for (Index side = 0; side < 2; ++side) {
        const bool is_spline = contact.profiles[side].kind == ProfileKind::Spline;
        const auto& points =
            is_spline ? pose_.mechanism().link(contact.links[side]).points : contact.profiles[side].points;
        ends[side] = place_of(contact.links[side], points.at(0));
        centers[side] = center_of_curvature(joint, contact, side);
        has_spline = has_spline || is_spline;
    }
    const auto face = [&](Index side) {
        const std::vector<std::string>& line = contact.profiles[side].points;
        return along_face(centers[1 - side], ends[side].link, {line[0], line[1]}, mark);
    };
    const auto to_center = [&](Index side) {
        return rigid_leg(ends[side], centers[side], std::to_string(ends[side].link + 1) + "c");
    };

    Chain chain = to_center(1);
    if (contact.profiles[1].kind == ProfileKind::Line) {
        extend(chain, face(1));
    } else if (contact.profiles[0].kind == ProfileKind::Line) {
        extend(chain, face(0), -1);
    } else {
        chain.push_back(swinging_leg(centers[1], centers[0], mark));
    }
    extend(chain, to_center(0), -1);
    for (Index leg = first_leg; leg < legs_.size(); ++leg) {
        legs_[leg].only_now = has_spline;
    }
    return {pose_.linkage().point_index(ends[1].name), pose_.linkage().point_index(ends[0].name), chain};
}

/// Gears and belts have no legs.
const LoopModel::Crossing& LoopModel::crossing(Index index, const std::string& mark) {
    if (const auto known = crossings_.find(index); known != crossings_.end()) {
        return known->second;
    }
    const Linkage& linkage = pose_.linkage();
    const Joint& joint = pose_.mechanism().joints[index];
    const auto& links = linkage.joint(index).links();
    const std::string own = mark.empty() ? pair_digits(links[1], links[0]) : mark;
    Crossing across;
    if (const auto* slide = std::get_if<Slide>(&joint)) {
        const std::string meaning = "the distance s of " + point_symbol(slide->point) + " along its guide";
        across = {linkage.point_index(slide->line[0]),
                  linkage.point_index(slide->point),
                  {sliding_leg(linkage.guideway(*slide), own, meaning)}};
    } else if (const auto* slot = std::get_if<ArcSlot>(&joint)) {
        across = {linkage.point_index(slot->center),
                  linkage.point_index(slot->point),
                  {swinging_leg(place_of(slot->links[1], slot->center), place_of(slot->links[0], slot->point),
                                own)}};
    } else if (const auto* wheel = std::get_if<Rolling>(&joint)) {
        across = {linkage.point_index(wheel->line[0]), linkage.point_index(wheel->center),
                  along_face(place_of(wheel->links[0], wheel->center), links[1], wheel->line, own)};
    } else if (const auto* contact = std::get_if<Contact>(&joint)) {
        across = cross_contact(index, *contact, own);
    }
    return crossings_[index] = across;
}

void LoopModel::add_loops() {
    const Loops found = find_loops(pose_.source());
    std::vector<Chain> chains;
    for (const LoopVector& vector : found.vectors) {
        if (vector.kind != LoopVector::Kind::Rigid) {
            chains.push_back(crossing(vector.joint, vector.mark).chain);
            continue;
        }
        chains.push_back(
            rigid_leg(place_of(vector.link, vector.from), place_of(vector.link, vector.to), vector.mark));
        if (const auto meaning = meaning_at_rail(pose_, vector); meaning && !chains.back().empty()) {
            legs_[chains.back()[0].vector].meaning = *meaning;
        }
    }
    for (const std::vector<LoopTerm>& loop : found.loops) {
        loops_.emplace_back();
        for (const LoopTerm& term : loop) {
            extend(loops_.back(), chains[term.vector], term.sign);
        }
        // A loop is read from its first link that turns.
        const auto rank = [this](const LoopTerm& term) {
            const Index spin = legs_[term.vector].spin;
            return spin == ground ? variables_.size() : spin;
        };
        std::ranges::rotate(loops_.back(), std::ranges::min_element(loops_.back(), {}, rank));
    }
}

/// The shortest ways from the ground: each step runs along a link or across a joint.
struct LoopModel::Ways {
    struct Step {
        Index from = 0;
        Index link = ground;
        std::optional<Index> joint;
    };
    std::map<Index, Step> steps;     ///< For each point, the last step of its way.
    std::map<Index, Index> entries;  ///< For each link, the first of its points that is reached.
};

LoopModel::Ways LoopModel::ways_from_ground() {
    const Linkage& linkage = pose_.linkage();
    Ways ways;
    std::deque<Index> queue;
    const auto reach = [&](Index point, const Ways::Step& step) {
        if (ways.steps.emplace(point, step).second) {
            queue.push_back(point);
        }
    };
    std::vector<Index> pivots = linkage.bodies()[ground].points;
    std::ranges::stable_sort(pivots, {}, [&](Index point) { return linkage.anchors(point).back().link; });
    for (const Index point : pivots) {  // The crank's comes first.
        reach(point, {point});
    }
    for (; !queue.empty(); queue.pop_front()) {
        const Index here = queue.front();
        for (const Anchor& anchor : linkage.anchors(here)) {
            if (ways.entries.emplace(anchor.link, here).second) {
                std::ranges::for_each(linkage.bodies()[anchor.link].points,
                                      [&](Index point) { reach(point, {here, anchor.link}); });
            }
        }
        for (Index joint = 0; joint < pose_.mechanism().joints.size(); ++joint) {
            if (const Crossing& across = crossing(joint); here == across.from || here == across.to) {
                reach(here == across.from ? across.to : across.from, {here, ground, joint});
            }
        }
    }
    return ways;
}

std::pair<Index, Chain> LoopModel::chain_to(Index link, Vec2 place, const std::string& name) {
    const auto [steps, entries] = ways_from_ground();
    const std::vector<Index>& own = pose_.linkage().bodies()[link].points;
    if (!steps.contains(own[0])) {
        throw Unreached(link);
    }
    const auto same = std::ranges::find_if(own, [&](Index point) {
        return noise_.tidy(distance(pose_.point(point).position, place), Dimension::Length) == 0;
    });
    // From the link's first point, unless the way there runs along the link itself.
    const Index base = steps.at(own[0]).link == link ? entries.at(link) : own[0];
    Index point = same == own.end() ? base : *same;
    const Place last = place_of(link, point);
    const bool is_center = name == "G" + std::to_string(link + 1);
    Chain chain = rigid_leg(last, {link, place, same == own.end() ? name : last.name},
                            is_center ? name : last.name + name);
    for (; steps.at(point).from != point; point = steps.at(point).from) {
        const Ways::Step& step = steps.at(point);
        const Place from = place_of(step.link, step.from);
        const Place to = place_of(step.link, point);
        Chain before;
        if (step.joint) {
            extend(before, crossing(*step.joint).chain, crossing(*step.joint).to == point ? 1 : -1);
        } else {
            before = rigid_leg(from, to, from.name + to.name);
        }
        chain.insert(chain.begin(), before.begin(), before.end());
    }
    return {point, chain};
}

}  // namespace centrode::worked
