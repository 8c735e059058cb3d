#include "core/kinds.h"
#include "core/kinematics/limits.h"
#include "core/model/link_graph.h"
#include "core/model/text.h"

namespace centrode {
namespace {

void describe_torsion_spring(Spring& spring, Description& part) {
    part.links("links", spring.links);
    part.require(spring.links[0] != spring.links[1], "joins a link to itself. Name two different links.");
    part.number({"stiffness", "Stiffness", torsion_stiffness(), Bound::NotNegative,
                 part.mentions("damping", nullptr) ? Presence::Optional : Presence::Required},
                spring.stiffness);
    part.number({"free_angle", "Free angle", Dimension::Angle, Bound::Any,
                 spring.stiffness != 0 ? Presence::Required : Presence::Optional},
                spring.free_angle);
    part.number({"damping", "Damping", torsion_damping(), Bound::NotNegative, Presence::OmittedAtZero},
                spring.damping);
}

/// On the first link,  −k (θ − θ₀) − c dθ/dt,  where θ is its angle less the second's.
class TorsionSpringEquations final : public LoadEquations {
public:
    TorsionSpringEquations(const Linkage& linkage, const Spring& spring)
        : spring_(spring),
          links_{linkage.link_index(spring.links[0]), linkage.link_index(spring.links[1])},
          sketched_(sketched_angle_between(linkage.mechanism(), spring.links)),
          seat_(hinge_place(linkage.mechanism(), spring.links) - linkage.bodies()[links_[0]].origin) {}

    double angle(Links states) const { return sketched_ + states[links_[0]].turn - states[links_[1]].turn; }

    AppliedLoad apply(const LoadContext& context) const override {
        const Vec2 at = context.geometry[links_[0]].at(seat_);
        AppliedLoad applied{.links = links_,
                            .unit = {Wrench{.moment = 1}, Wrench{.moment = -1}},
                            .at = {at, at},
                            .magnitude = -spring_.stiffness * (angle(context.geometry) - spring_.free_angle)};
        if (spring_.damping > 0) {
            applied.viscous = -spring_.damping * applied.rate(context.timed);
            applied.magnitude += applied.viscous;
        }
        return applied;
    }

    double energy(Links states) const override {
        return spring_.stiffness * square(angle(states) - spring_.free_angle) / 2;
    }

private:
    const Spring& spring_;
    std::array<Index, 2> links_;
    double sketched_;
    Vec2 seat_;
};

std::vector<PartQuantity> torsion_quantities(const Linkage& linkage, const Spring& spring) {
    const auto angle = [equations = TorsionSpringEquations(linkage, spring)](const Pose& pose) {
        return equations.angle(pose.geometry);
    };
    return {{"angle", "angle", subscript("θ", spring.name), Dimension::Angle, angle}};
}

}  // namespace

LoadKind<Spring> torsion_spring_kind() {
    return {.traits = {.type = "torsion_spring",
                       .title = "Torsion spring",
                       .dimension = Dimension::Torque,
                       .is_internal = true},
            .blank = {.kind = SpringKind::Torsion},
            .fits = [](const Spring& spring) { return spring.kind == SpringKind::Torsion; },
            .describe = describe_torsion_spring,
            .equations = make_equations<TorsionSpringEquations>,
            .quantities = torsion_quantities};
}

}  // namespace centrode
