#include "core/kinds.h"

namespace centrode {
namespace {

void describe_force(Force& force, Description& part) {
    part.link("link", force.link);
    if (part.mentions("through", "point")) {
        force.fixed_line = true;
    }
    part.point(force.fixed_line ? "through" : "point", force.point, force.fixed_line ? "" : force.link);
    part.number({"angle", "Angle", Dimension::Angle}, force.angle);
    part.frame(force.frame);
    part.require(!force.fixed_line || force.frame == Frame::World,
                 "acts along a fixed line, so its 'frame' must be 'world'.");
    part.magnitude(force.magnitude, Dimension::Force);
}

/// F = magnitude · u, at a point of the link or through one of the ground.
class ForceEquations final : public LoadEquations {
public:
    ForceEquations(const Linkage& linkage, const Force& force)
        : force_(force),
          link_(linkage.link_index(force.link)),
          local_(linkage.anchor(force.fixed_line ? ground : link_, linkage.point_index(force.point)).local),
          along_(direction(force.angle + (force.frame == Frame::Link ? linkage.bodies()[link_].angle : 0))),
          size_(linkage.size()) {}

    AppliedLoad apply(const LoadContext& context) const override {
        const LinkState& link = context.geometry[link_];
        const Vec2 at = force_.fixed_line ? local_ : link.at(local_);
        const Vec2 u = force_.frame == Frame::Link ? link.arm(along_) : along_;
        const PointState point = link.point_under(at);
        const Slip travel{.first = dot(u, point.first), .second = dot(u, point.second)};
        const bool with_motion =
            (context.heading ? *context.heading : travel.heading(context.sense, size_)) > 0;
        AppliedLoad applied{
            .links = {link_, ground},
            .unit = {Wrench::at(at - link.origin, u)},
            .at = {at},
            .magnitude = magnitude_at(force_.magnitude, context.position, context.period, with_motion)};
        if (context.heading) {
            const double omega = link.first.angular;
            applied.bias = force_.fixed_line ? -omega * dot(u, perp(link.first.linear))
                                             : -square(omega) * dot(u, at - link.origin);
            applied.bias += force_.frame == Frame::Link ? omega * dot(perp(u), point.first) : 0;
        }
        return applied;
    }

private:
    const Force& force_;
    Index link_;
    Vec2 local_;
    Vec2 along_;
    double size_;
};

}  // namespace

LoadKind<Force> force_kind() {
    return {.traits = {.type = "force", .title = "Force"},
            .describe = describe_force,
            .equations = make_equations<ForceEquations>};
}

}  // namespace centrode
