#include "core/kinematics/linkage.h"

#include <algorithm>

#include "core/kinematics/joints/contact.h"
#include "core/kinematics/joints/gear.h"
#include "core/kinematics/joints/linear_driver.h"
#include "core/kinematics/joints/rotary_driver.h"

namespace centrode {

Linkage::Linkage(Mechanism mechanism, const std::vector<std::vector<Vec2>>& outlines)
    : mechanism_(std::move(mechanism)),
      size_(mechanism_.bounds().diagonal()),
      anchors_(mechanism_.points.size()) {
    if (size_ == 0) {
        size_ = 0.1;
    }
    for (Index i = 0; i < mechanism_.points.size(); ++i) {
        point_indices_[mechanism_.points[i].name] = i;
    }
    for (Index i = 0; i < mechanism_.links.size(); ++i) {
        link_indices_[mechanism_.links[i].name] = i;
        add_body(i, outlines.empty() ? std::vector<Vec2>() : outlines[i]);
    }
    for (Index i = 0; i < mechanism_.joints.size(); ++i) {
        const auto build = [this, i](const auto& kind) { return this->constrain(i, kind); };
        constraints_.push_back(std::visit(build, mechanism_.joints[i]));
    }
    for (Index i = 0; i < mechanism_.drivers.size(); ++i) {
        constraints_.push_back(constrain(i, mechanism_.drivers[i]));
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

double Linkage::travel_ratio(Index driver) const {
    if (driver == 0) {
        return 1;
    }
    const double lead = mechanism_.drivers[0].speed;
    return lead == 0 ? 0 : mechanism_.drivers[driver].speed / lead;
}

double Linkage::travel_unit() const {
    return mechanism_.position_dimension() == Dimension::Angle ? 1 : size_;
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

std::unique_ptr<Constraint> Linkage::constrain(Index index, const Slide& slide) const {
    return std::make_unique<SlideConstraint>(index, guideway(slide), slide.kind == SlideKind::Slider,
                                             slide.friction, size_);
}

std::unique_ptr<Constraint> Linkage::constrain(Index index, const Gear& gear) const {
    const std::array axles{anchor(gear.links[0], gear.centers[0]), anchor(gear.links[1], gear.centers[1])};
    return std::make_unique<GearConstraint>(index, axles, sketched(axles[1]) - sketched(axles[0]), gear.ratio,
                                            gear.pressure_angle);
}

std::unique_ptr<Constraint> Linkage::constrain(Index index, const Contact& contact) const {
    const auto point = [&](Index side, Index which) {
        return anchor(contact.links[side], contact.profiles[side].points[which]);
    };
    for (Index flat = 0; flat < 2; ++flat) {
        if (contact.profiles[flat].kind == ProfileKind::Line) {
            const Anchor center = point(1 - flat, 0);
            const Anchor face = point(flat, 0);
            const Vec2 normal = perp(unit(point(flat, 1).local - face.local));
            const double side = std::copysign(1.0, dot(normal, sketched(center) - sketched(face)));
            return std::make_unique<FaceContact>(index, center, contact.profiles[1 - flat].radius, face,
                                                 side * normal);
        }
    }
    const std::array centers{point(0, 0), point(1, 0)};
    const std::array radii{contact.profiles[0].radius, contact.profiles[1].radius};
    const double apart = distance(sketched(centers[0]), sketched(centers[1]));
    const bool nested = std::min(radii[0], radii[1]) > 0 && apart < std::max(radii[0], radii[1]);
    return std::make_unique<CircleContact>(index, centers, radii, nested);
}

std::unique_ptr<Constraint> Linkage::constrain(Index index, const Driver& driver) const {
    if (!driver.rotary()) {
        const auto& slide = std::get<Slide>(mechanism_.joints[mechanism_.find_joint(driver.joint).value()]);
        return std::make_unique<LinearDriver>(index, guideway(slide), sketched_position(index));
    }
    const NamePair names = links_of(mechanism_, driver);
    const std::array links{link_index(names[0]), link_index(names[1])};
    std::optional<HandForce> hand;
    if (driver.hand) {
        const bool turns = driver.hand->frame == Frame::Link;
        const double angle = driver.hand->angle + (turns ? bodies_[links[0]].angle : 0);
        hand = HandForce{anchor(driver.link, driver.hand->point).local, direction(angle), turns};
    }
    return std::make_unique<RotaryDriver>(index, links, hand, size_);
}

}  // namespace centrode
