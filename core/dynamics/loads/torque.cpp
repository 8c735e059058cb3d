#include "core/kinds.h"

namespace centrode {
namespace {

void describe_torque(Torque& torque, Description& part) {
    part.link("link", torque.link);
    part.magnitude(torque.magnitude, Dimension::Torque);
}

/// A couple, counter-clockwise. It is drawn in the middle of the link.
class TorqueEquations final : public LoadEquations {
public:
    TorqueEquations(const Linkage& linkage, const Torque& torque)
        : torque_(torque),
          link_(linkage.link_index(torque.link)),
          middle_(mean_of(linkage.bodies()[link_].locals)) {}

    AppliedLoad apply(const LoadContext& context) const override {
        const LinkState& link = context.geometry[link_];
        const Slip turning{.first = link.first.angular, .second = link.second.angular};
        const bool with_motion = context.heading.value_or(turning.heading(context.sense, 1)) > 0;
        return {.links = {link_, ground},
                .unit = {Wrench{.moment = 1}},
                .at = {link.at(middle_)},
                .magnitude = magnitude_at(torque_.magnitude, context.position, context.period, with_motion)};
    }

private:
    const Torque& torque_;
    Index link_;
    Vec2 middle_;
};

}  // namespace

LoadKind<Torque> torque_kind() {
    return {.traits = {.type = "torque", .title = "Torque", .dimension = Dimension::Torque},
            .describe = describe_torque,
            .equations = make_equations<TorqueEquations>};
}

}  // namespace centrode
