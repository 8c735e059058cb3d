#include "core/kinematics/linkage.h"

#include <algorithm>

#include "core/kinematics/joints/constraints.h"

namespace centrode {

Linkage::Linkage(Mechanism mechanism, const std::vector<std::vector<Vec2>>& outlines)
    : mechanism_(std::move(mechanism)),
      size_(mechanism_.bounds().diagonal()),
      anchors_(mechanism_.points.size()) {
    if (size_ == 0) {
        size_ = 0.1;
    }
    travel_unit_ = find_travel_unit();
    for (Index i = 0; i < mechanism_.points.size(); ++i) {
        point_indices_[mechanism_.points[i].name] = i;
    }
    for (Index i = 0; i < mechanism_.links.size(); ++i) {
        link_indices_[mechanism_.links[i].name] = i;
        add_body(i, outlines.empty() ? std::vector<Vec2>() : outlines[i]);
    }
    for (Index i = 0; i < mechanism_.joints.size(); ++i) {
        constraints_.push_back(make_joint(*this, i));
    }
    for (Index i = 0; i < mechanism_.drivers.size(); ++i) {
        constraints_.push_back(make_driver(*this, i));
    }
}

void Linkage::add_body(Index link, const std::vector<Vec2>& outline) {
    Body body;
    for (const std::string& name : mechanism_.links[link].points) {
        const Index point = point_index(name);
        const Vec2 position =
            outline.empty() ? mechanism_.points[point].position : outline[body.points.size()];
        if (body.points.empty() && link != ground) {
            body.origin = position;
        }
        body.points.push_back(point);
        body.locals.push_back(position - body.origin);
        body.reach = std::max(body.reach, norm(body.locals.back()));
        anchors_[point].push_back({link, body.locals.back()});
    }
    if (link != ground && body.locals.size() > 1) {
        body.angle = wrap_angle(angle_of(body.locals[1]));
    }
    if (link == ground || body.reach == 0) {
        body.reach = size_;
    }
    bodies_.push_back(std::move(body));
}

Anchor Linkage::anchor(Index link, Index point) const {
    return *std::ranges::lower_bound(anchors_[point], link, {}, &Anchor::link);
}

Anchor Linkage::anchor(const std::string& link, const std::string& point) const {
    return anchor(link_index(link), point_index(point));
}

Guideway Linkage::guideway(const Slide& slide) const {
    const Anchor start = anchor(slide.links[1], slide.line[0]);
    const Anchor end = anchor(slide.links[1], slide.line[1]);
    return {anchor(slide.links[0], slide.point), start, unit(end.local - start.local)};
}

double Linkage::sketched_position(Index driver) const {
    const Driver& definition = mechanism_.drivers[driver];
    if (definition.rotary()) {
        const NamePair links = links_of(mechanism_, definition);
        return wrap_angle(bodies_[link_index(links[0])].angle - bodies_[link_index(links[1])].angle);
    }
    const auto& slide = std::get<Slide>(mechanism_.joints[mechanism_.find_joint(definition.joint).value()]);
    const Vec2 start = mechanism_.position(slide.line[0]);
    return dot(mechanism_.position(slide.point) - start, unit(mechanism_.position(slide.line[1]) - start));
}

Drive Linkage::drive(Index driver, double travel) const {
    const Driver& definition = mechanism_.drivers[driver];
    if (!definition.law.empty()) {
        const LawValue now = law_at(definition.law, mechanism_.time + travel);
        return {now.travel - law_at(definition.law, mechanism_.time).travel, now.first, now.second};
    }
    double ratio = on_time_ ? definition.speed : 1;
    if (!on_time_ && driver > 0) {
        const double lead = mechanism_.drivers[0].speed;
        ratio = lead == 0 ? 0 : definition.speed / lead;
    }
    return {ratio * travel, ratio, 0};
}

Drive Linkage::timed_drive(Index driver, double travel) const {
    const Drive along = drive(driver, travel);
    const Driver& definition = mechanism_.drivers[driver];
    return on_time_ ? along : Drive{along.travel, definition.speed, definition.acceleration};
}

double Linkage::find_travel_unit() const {
    if (!on_time_) {
        return mechanism_.position_dimension() == Dimension::Angle ? 1 : size_;
    }
    double unit = lap() / full_turn;
    for (const Driver& driver : mechanism_.drivers) {
        for (const LawSegment& segment : driver.law) {
            unit = segment.shape == LawShape::Dwell ? unit : std::min(unit, segment.duration);
        }
    }
    return unit;
}

double Linkage::lap() const {
    double longest = mechanism_.position_dimension() == Dimension::Angle ? full_turn : 0;
    for (const Driver& driver : mechanism_.drivers) {
        longest = std::max(longest, period_of(driver.law));
    }
    return longest;
}

std::vector<LinkState> Linkage::sketched_states() const {
    std::vector<LinkState> states;
    states.reserve(bodies_.size());
    for (const Body& body : bodies_) {
        states.push_back({.origin = body.origin});
    }
    return states;
}

std::vector<std::pair<Index, const Slide*>> Linkage::slides() const {
    std::vector<std::pair<Index, const Slide*>> found;
    for (Index i = 0; i < mechanism_.joints.size(); ++i) {
        if (const auto* slide = std::get_if<Slide>(&mechanism_.joints[i])) {
            found.emplace_back(i, slide);
        }
    }
    return found;
}

}  // namespace centrode
