#include "core/dynamics/loads/two_points.h"

namespace centrode {
namespace {

void describe_gas_spring(Spring& spring, Description& part) {
    GasStrut& gas = spring.gas;
    describe_two_points(spring, part);
    part.number({"extended", "Extended length", Dimension::Length, Bound::Positive, Presence::Required,
                 Affects::Motion},
                gas.extended);
    part.number({"stroke", "Stroke", Dimension::Length, Bound::Positive, Presence::Required, Affects::Motion},
                gas.stroke);
    part.require(gas.stroke < gas.extended,
                 "is shorter than its stroke. Its 'extended' length must be more than its 'stroke'.");
    part.number({"force", "Force, extended", Dimension::Force, Bound::NotNegative}, gas.force);
    part.number({"progression", "Progression", Dimension::None, Bound::Positive, Presence::Optional},
                gas.progression);
    part.number({"friction", "Friction", Dimension::Force, Bound::NotNegative, Presence::OmittedAtZero},
                gas.friction);
}

/// It pushes with  F (1 + (progression − 1) (extended − L) / stroke),  less its friction while it extends.
class GasSpringEquations final : public LoadEquations {
public:
    GasSpringEquations(const Linkage& linkage, const Spring& spring)
        : gas_(spring.gas), ends_(linkage, spring), size_(linkage.size()) {}

    AppliedLoad apply(const LoadContext& context) const override {
        AppliedLoad applied = ends_.pull(context.geometry);
        const Slip stretch = ends_.stretch(context.geometry);
        applied.friction =
            gas_.friction * (context.heading ? -*context.heading : stretch.heading(context.sense, size_));
        applied.bias =
            context.heading ? -distance_between(context.geometry, ends_.ends[0], ends_.ends[1]).bias : 0;
        applied.magnitude = applied.friction - gas_.push_at(stretch.position);
        return applied;
    }

    double energy(Links states) const override {
        const double length = ends_.stretch(states).position;
        return (gas_.extended - length) * (gas_.force + gas_.push_at(length)) / 2;
    }

private:
    const GasStrut& gas_;
    TwoPoints ends_;
    double size_;
};

}  // namespace

LoadKind<Spring> gas_spring_kind() {
    return {.traits = {.type = "gas_spring", .title = "Gas spring", .is_internal = true, .pushes = true},
            .blank = {.kind = SpringKind::Gas},
            .fits = [](const Spring& spring) { return spring.kind == SpringKind::Gas; },
            .describe = describe_gas_spring,
            .equations = make_equations<GasSpringEquations>,
            .quantities = length_quantities};
}

}  // namespace centrode
