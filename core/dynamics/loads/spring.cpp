#include "core/kinds.h"

namespace centrode {
namespace {

void describe_spring(Spring& spring, Description& part) {
    part.links("links", spring.links);
    part.points("points", spring.points, spring.links);
    // A plain damper needs neither a stiffness nor a free length.
    const auto needed_if = [](bool needed) { return needed ? Presence::Required : Presence::Optional; };
    part.number({"stiffness", "Stiffness", Dimension::Stiffness, Bound::NotNegative,
                 needed_if(!part.mentions("damping", nullptr))},
                spring.stiffness);
    part.number({"free_length", "Free length", Dimension::Length, Bound::NotNegative,
                 needed_if(spring.stiffness != 0)},
                spring.free_length);
    part.number({"damping", "Damping", Dimension::Damping, Bound::NotNegative, Presence::OmittedAtZero},
                spring.damping);
    part.require(spring.points[0] != spring.points[1], "needs two different 'points'.");
}

/// The tension is  k (L − L₀) + c dL/dt,  and pulls the two points together.
class SpringEquations final : public LoadEquations {
public:
    SpringEquations(const Linkage& linkage, const Spring& spring)
        : spring_(spring),
          ends_{linkage.anchor(spring.links[0], spring.points[0]),
                linkage.anchor(spring.links[1], spring.points[1])} {}

    AppliedLoad apply(const LoadContext& context) const override {
        const LinkState& link = context.geometry[ends_[0].link];
        const LinkState& other = context.geometry[ends_[1].link];
        const std::array at{link.at(ends_[0].local), other.at(ends_[1].local)};
        const Vec2 pull = unit(at[1] - at[0]);
        AppliedLoad applied{
            .links = {ends_[0].link, ends_[1].link},
            .unit = {Wrench::at(at[0] - link.origin, pull), Wrench::at(at[1] - other.origin, -pull)},
            .at = at,
            .magnitude = spring_.stiffness * (distance(at[0], at[1]) - spring_.free_length)};
        if (spring_.damping > 0) {
            applied.magnitude -= spring_.damping * applied.rate(context.timed);
        }
        return applied;
    }

private:
    const Spring& spring_;
    std::array<Anchor, 2> ends_;
};

}  // namespace

LoadKind<Spring> spring_kind() {
    return {.traits = {.type = "spring", .title = "Spring and damper", .is_internal = true},
            .describe = describe_spring,
            .equations = make_equations<SpringEquations>};
}

}  // namespace centrode
