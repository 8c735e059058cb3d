#include "core/dynamics/loads.h"

#include <algorithm>

#include "core/kinematics/joints/slide.h"

namespace centrode {
namespace {

/// The position, moved by whole periods into the interval if it can be. Rounding at the ends counts as
/// inside.
std::optional<double> within(Interval interval, double position, double period) {
    const double slack = 1e-12 * std::max(std::abs(interval.from), std::abs(interval.to));
    const Interval wide{interval.from - slack, interval.to + slack};
    if (period > 0 && !wide.contains(position)) {
        position = wide.from + modulo(position - wide.from, period);
    }
    return wide.contains(position) ? std::optional(std::clamp(position, interval.from, interval.to))
                                   : std::nullopt;
}

double look_up(const std::vector<Vec2>& table, double position) {
    const auto above = std::ranges::upper_bound(table, position, {}, &Vec2::x);
    if (above == table.end()) {
        return table.back().y;
    }
    const Vec2 below = *(above - 1);
    return std::lerp(below.y, above->y, (position - below.x) / (above->x - below.x));
}

}  // namespace

double magnitude_at(const Magnitude& magnitude, double position, double period, bool with_motion) {
    if (magnitude.active && !within(*magnitude.active, position, period)) {
        return 0;
    }
    if (with_motion && magnitude.with_motion) {
        return *magnitude.with_motion;
    }
    if (magnitude.table.empty()) {
        return magnitude.value;
    }
    const auto row = within({magnitude.table.front().x, magnitude.table.back().x}, position, period);
    return row ? look_up(magnitude.table, *row) : 0;
}

LoadModel::LoadModel(const Linkage& linkage, const Load& load) : load_(&load), size_(linkage.size()) {
    if (const auto* force = std::get_if<Force>(&load)) {
        const Index link = linkage.link_index(force->link);
        const Index point = linkage.point_index(force->point);
        anchors_[0] = {link, linkage.anchor(force->fixed_line ? ground : link, point).local};
        along_ = direction(force->angle + (force->frame == Frame::Link ? linkage.bodies()[link].angle : 0));
    } else if (const auto* torque = std::get_if<Torque>(&load)) {
        const Index link = linkage.link_index(torque->link);
        anchors_[0] = {link, mean_of(linkage.bodies()[link].locals)};
    } else {
        const auto& spring = std::get<Spring>(load);
        anchors_ = {linkage.anchor(spring.links[0], spring.points[0]),
                    linkage.anchor(spring.links[1], spring.points[1])};
    }
}

AppliedLoad LoadModel::aim(Links states) const {
    const LinkState& link = states[anchors_[0].link];
    const LinkState& other = states[anchors_[1].link];
    AppliedLoad applied{.links = {anchors_[0].link, anchors_[1].link},
                        .at = {link.at(anchors_[0].local), other.at(anchors_[1].local)}};
    if (const auto* force = std::get_if<Force>(load_)) {
        if (force->fixed_line) {
            applied.at[0] = anchors_[0].local;
        }
        applied.unit[0] =
            Wrench::at(applied.at[0] - link.origin, force->frame == Frame::Link ? link.arm(along_) : along_);
    } else if (std::holds_alternative<Torque>(*load_)) {
        applied.unit[0].moment = 1;
    } else {
        const Vec2 pull = unit(applied.at[1] - applied.at[0]);
        applied.unit = {Wrench::at(applied.at[0] - link.origin, pull),
                        Wrench::at(applied.at[1] - other.origin, -pull)};
    }
    return applied;
}

bool LoadModel::moves_along(const AppliedLoad& applied, const Moment& moment) const {
    const LinkState& link = moment.geometry[applied.links[0]];
    const PointState point = link.point_under(applied.at[0]);
    const Vec2 along = applied.unit[0].force;
    Slip slip{.first = dot(along, point.first), .second = dot(along, point.second)};
    if (std::holds_alternative<Torque>(*load_)) {
        slip = {.first = size_ * link.first.angular, .second = size_ * link.second.angular};
    }
    return slip.heading(moment.sense, size_) > 0;
}

AppliedLoad LoadModel::apply(const Moment& moment) const {
    AppliedLoad applied = aim(moment.geometry);
    if (const Magnitude* magnitude = magnitude_of(*load_)) {
        const bool with_motion = magnitude->with_motion && moves_along(applied, moment);
        applied.magnitude = magnitude_at(*magnitude, moment.position, moment.period, with_motion);
        return applied;
    }
    const auto& spring = std::get<Spring>(*load_);
    applied.magnitude = spring.stiffness * (distance(applied.at[0], applied.at[1]) - spring.free_length);
    if (spring.damping > 0) {
        applied.magnitude -= spring.damping * applied.rate(moment.timed);
    }
    return applied;
}

}  // namespace centrode
