#include "core/dynamics/loads/two_points.h"

namespace centrode {
namespace {

void describe_spring(Spring& spring, Description& part) {
    describe_two_points(spring, part);
    part.table({"table", "length", "tension", {Dimension::Length, Dimension::Force}}, spring.table);
    if (spring.table.empty()) {
        // A plain damper needs neither a stiffness nor a free length.
        const auto needed_if = [](bool needed) { return needed ? Presence::Required : Presence::Optional; };
        part.number({"stiffness", "Stiffness", Dimension::Stiffness, Bound::NotNegative,
                     needed_if(!part.mentions("damping", nullptr))},
                    spring.stiffness);
        part.number({"free_length", "Free length", Dimension::Length, Bound::NotNegative,
                     needed_if(spring.stiffness != 0)},
                    spring.free_length);
    }
    part.number({"damping", "Damping", Dimension::Damping, Bound::NotNegative, Presence::OmittedAtZero},
                spring.damping);
}

/// The tension is  k (L − L₀) + c dL/dt,  and pulls the two points together. A table takes the place of the
/// first term, and its end rows' lines go on beyond it.
class SpringEquations final : public LoadEquations {
public:
    SpringEquations(const Linkage& linkage, const Spring& spring) : spring_(spring), ends_(linkage, spring) {}

    AppliedLoad apply(const LoadContext& context) const override {
        AppliedLoad applied = ends_.pull(context.geometry);
        applied.magnitude = tension(distance(applied.at[0], applied.at[1]));
        if (spring_.damping > 0) {
            applied.viscous = -spring_.damping * applied.rate(context.timed);
            applied.magnitude += applied.viscous;
        }
        return applied;
    }

    double energy(Links states) const override {
        const double length = ends_.stretch(states).position;
        double from = spring_.table.empty() ? spring_.free_length : spring_.table.front().x;
        double stored = 0;
        const auto add_up_to = [&](double to) {
            stored += (to - from) * (tension(from) + tension(to)) / 2;
            from = to;
        };
        for (const Vec2 row : spring_.table) {
            if (row.x < length) {
                add_up_to(row.x);
            }
        }
        add_up_to(length);
        return stored;
    }

private:
    double tension(double length) const {
        const std::vector<Vec2>& rows = spring_.table;
        if (rows.empty()) {
            return spring_.stiffness * (length - spring_.free_length);
        }
        const auto above = std::ranges::upper_bound(rows.begin() + 1, rows.end() - 1, length, {}, &Vec2::x);
        return std::lerp(above[-1].y, above->y, (length - above[-1].x) / (above->x - above[-1].x));
    }

    const Spring& spring_;
    TwoPoints ends_;
};

}  // namespace

LoadKind<Spring> spring_kind() {
    return {.traits = {.type = "spring", .title = "Spring and damper", .is_internal = true},
            .describe = describe_spring,
            .equations = make_equations<SpringEquations>,
            .quantities = length_quantities};
}

}  // namespace centrode
