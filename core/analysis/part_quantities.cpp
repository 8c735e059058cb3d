#include "core/analysis/part_quantities.h"

#include "core/analysis/beam.h"
#include "core/kinds.h"
#include "core/model/link_graph.h"
#include "core/model/text.h"

namespace centrode {
namespace {

double circle_area(double diameter) {
    return pi * square(diameter) / 4;
}

/// The share of the work put in that friction does not take. The driver puts it in, or the loads do, or both.
double efficiency_of(const Sample& sample) {
    const Forces& forces = *sample.forces;
    const PowerBalance& balance = forces.balances[0];
    const double to_work = balance.lever * sample.pose.sense();
    double lost = balance.friction;
    for (const AppliedLoad& load : forces.loads) {
        lost -= load.friction * load.rate(sample.pose.geometry) / balance.lever;
    }
    const double put_in =
        std::max(to_work * balance.total, 0.0) + std::max(to_work * (lost - balance.total), 0.0);
    return put_in > 0 ? 1 - to_work * lost / put_in : undefined;
}

void add_cylinder_quantities(QuantityList& list, const Linkage& linkage, Index index) {
    const Driver& driver = linkage.mechanism().drivers[index];
    const double outward = linkage.sketched_position(index) < 0 ? -1 : 1;
    // The oil acts on the whole piston to push, and on the ring round the rod to pull.
    const auto area = [outward, bore = circle_area(driver.bore), rod = circle_area(driver.rod)](
                          double along) { return outward * along >= 0 ? bore : bore - rod; };
    list.add({"pressure"}, "pressure", "p", Dimension::Stress, [=](const Forces& forces) {
        return std::abs(forces.efforts[index]) / area(forces.efforts[index]);
    });
    list.add({"flow"}, "flow", "Q", volume_flow(), [=](const Pose& pose) {
        const double speed = pose.driver(index).first;
        return std::abs(speed) * area(speed);
    });
}

void add_slow_efforts(QuantityList& list, const StateSource& source) {
    const Dimension effort = source.mechanism().drivers[0].effort_dimension();
    const double opening = opening_sense(source);
    const auto solver = std::make_shared<std::optional<ForceSolver>>();
    for (const double sense : {1.0, -1.0}) {
        std::string way = sense > 0 ? "forward" : "backward";
        const std::string key = "effort_" + way;
        if (opening != 0) {
            way = sense == opening ? "opening" : "closing";
        }
        const auto read = [solver, sense, &source](const Sample& sample) {
            return (*solver ? **solver : solver->emplace(source))
                .solve_creeping(sample.pose, sense)
                .efforts[0];
        };
        list.add({key}, (effort == Dimension::Torque ? "torque, slowly " : "force, slowly ") + way,
                 subscript(effort == Dimension::Torque ? "T" : "F", way), effort, read);
    }
}

/// The greatest of a pin's forces, each over the area that carries it.
auto pin_stress(const std::vector<std::pair<PinLoad, double>>& loads_and_areas) {
    return [loads_and_areas](const Forces& forces) {
        double worst = 0;
        for (const auto& [load, area] : loads_and_areas) {
            const double stress = load.size(forces) / area;
            worst = std::isnan(worst) || stress <= worst ? worst : stress;
        }
        return worst;
    };
}

}  // namespace

void add_beam_quantities(QuantityList& list, const std::shared_ptr<const ForceModel>& model, Index link) {
    if (!section_of(*model->linkage, link)) {
        return;
    }
    const auto beam = [model, link](const Sample& sample) {
        return beam_of(sample.pose, *model, *sample.forces, link);
    };
    list.append_from_here();
    list.add({"bending"}, "greatest bending moment", subscript("M", link + 1), Dimension::Torque,
             [beam](const Sample& sample) { return std::abs(beam(sample).peak(&Beam::Span::bending).y); });
    list.add({"axial"}, "greatest axial force", subscript("N", link + 1), Dimension::Force,
             [beam](const Sample& sample) { return std::abs(beam(sample).peak(&Beam::Span::axial).y); });
    list.add({"tension"}, "tension", subscript("S", link + 1), Dimension::Force,
             [beam](const Sample& sample) { return beam(sample).peak(&Beam::Span::axial).y; });
    list.add({"stress"}, "greatest stress", subscript("σ", link + 1), Dimension::Stress,
             [beam](const Sample& sample) { return beam(sample).peak_stress().y; });
}

void add_joint_loss(QuantityList& list, const Linkage& linkage, Index joint) {
    const Constraint& constraint = linkage.joint(joint);
    if (constraint.sliding(linkage.sketched_states())) {
        list.append_from_here();
        list.add({"power_lost"}, "power lost", joint_force_symbol(linkage, joint, "P"), Dimension::Power,
                 [&constraint, joint](const Sample& sample) {
                     const Links states = sample.pose.timed;
                     const double slip =
                         rate_of(constraint.sliding(states).value(), states[constraint.links()[0]],
                                 states[constraint.links()[1]]);
                     return std::abs(sample.forces->joints[joint].friction * slip);
                 });
    }
}

void add_drive_quantities(QuantityList& list, const StateSource& source, const ForceModel& model,
                          Index driver) {
    const Mechanism& mechanism = source.mechanism();
    list.append_from_here();
    if (mechanism.drivers[driver].bore > 0) {
        add_cylinder_quantities(list, source.linkage(), driver);
    }
    if (mechanism.drivers.size() != 1 || !model.loaded()) {
        return;
    }
    const bool rubs = has_friction(source.linkage());
    if (rubs) {
        list.add({"efficiency"}, "efficiency", "η", Dimension::None,
                 [](const Sample& sample) { return efficiency_of(sample); });
    }
    if (source.axis() != Dimension::Time && (rubs || opening_sense(source) != 0)) {
        add_slow_efforts(list, source);
    }
}

void add_spring_quantities(QuantityList& list, const Load& load, Index index) {
    const auto* spring = std::get_if<Spring>(&load);
    if (spring == nullptr) {
        return;
    }
    const bool is_torsion = spring->kind == SpringKind::Torsion;
    const bool pushes = traits_of(load).pushes;
    const char* label = pushes ? "push" : "tension";
    list.add({is_torsion ? "torque" : "force"}, is_torsion ? "torque" : label,
             subscript(is_torsion ? "T" : "F", spring->name), dimension_of(load),
             [=](const Forces& forces) { return (pushes ? -1 : 1) * forces.loads[index].magnitude; });
    if (spring->gas.friction > 0) {
        list.add({"power_lost"}, "power lost", subscript("P", spring->name), Dimension::Power,
                 [index](const Sample& sample) {
                     const AppliedLoad& applied = sample.forces->loads[index];
                     return std::abs(applied.friction * applied.rate(sample.pose.timed));
                 });
    }
}

std::vector<PinLoad> pin_loads(const ForceModel& model, Index point) {
    const Linkage& linkage = *model.linkage;
    std::vector<PinLoad> loads;
    for (const Anchor& anchor : linkage.anchors(point)) {
        if (linkage.anchors(point).size() > 1) {
            loads.push_back({anchor.link, [slot = model.slot(anchor.link, point)](const Forces& forces) {
                                 return norm(forces.pins[slot]);
                             }});
        }
    }
    for (Index joint = 0; joint < linkage.mechanism().joints.size(); ++joint) {
        const std::string* pin = slot_pin_of(linkage.mechanism().joints[joint]);
        for (Index side = 0; side < 2 && pin != nullptr && linkage.point_index(*pin) == point; ++side) {
            loads.push_back({linkage.joint(joint).links()[side],
                             [joint](const Forces& forces) { return norm(forces.joints[joint].force); }});
        }
    }
    return loads;
}

void add_pin_quantities(QuantityList& list, const std::shared_ptr<const ForceModel>& model) {
    const Linkage& linkage = *model->linkage;
    for (const Pin& pin : linkage.mechanism().pins) {
        const Index point = linkage.point_index(pin.point);
        std::vector<std::pair<PinLoad, double>> sheared;
        std::vector<std::pair<PinLoad, double>> borne;
        for (const PinLoad& load : pin_loads(*model, point)) {
            sheared.emplace_back(load, circle_area(pin.diameter));
            if (const std::optional<double> length = bearing_length(linkage.mechanism().links[load.link])) {
                borne.emplace_back(load, pin.diameter * *length);
            }
        }
        if (sheared.empty()) {
            continue;
        }
        list.begin({"pins", pin.point}, pin.point, std::nullopt);
        list.append_from_here();
        list.add({"shear"}, "shear stress", subscript("τ", pin.point), Dimension::Stress,
                 pin_stress(sheared));
        if (!borne.empty()) {
            list.add({"bearing"}, "bearing stress", subscript("p", pin.point), Dimension::Stress,
                     pin_stress(borne));
        }
        if (pin.friction > 0) {
            list.add({"power_lost"}, "power lost", subscript("P", pin.point), Dimension::Power,
                     [model, point](const Sample& sample) {
                         double lost = 0;
                         for (Index i = 0; i < model->bearings.size(); ++i) {
                             const Bearing& bearing = model->bearings[i];
                             lost += bearing.point == point
                                         ? std::abs(sample.forces->couples[i] *
                                                    bearing.turning(sample.pose.timed).first)
                                         : 0;
                         }
                         return lost;
                     });
        }
    }
}

bool has_friction(const Linkage& linkage) {
    const Mechanism& mechanism = linkage.mechanism();
    const std::vector<LinkState> sketch = linkage.sketched_states();
    const auto strut_rubs = [](const Load& load) {
        return as_spring(load, SpringKind::Gas) != nullptr && std::get<Spring>(load).gas.friction > 0;
    };
    return std::ranges::any_of(mechanism.pins, [](const Pin& pin) { return pin.friction > 0; }) ||
           std::ranges::any_of(mechanism.loads, strut_rubs) ||
           std::ranges::any_of(linkage.constraints(),
                               [&](const auto& joint) { return joint->sliding(sketch).has_value(); });
}

double opening_sense(const StateSource& source) {
    for (const Load& load : source.mechanism().loads) {
        if (as_spring(load, SpringKind::Gas) != nullptr) {
            const auto length =
                std::get<PartQuantity::Scalar>(motion_quantities(source.linkage(), load).front().read);
            const std::unique_ptr<StateReader> reader = source.reader(Pace::AsGiven);
            const double at_start = length(reader->solve(source.range().cycle.from));
            return length(reader->solve(source.range().cycle.to)) >= at_start ? 1 : -1;
        }
    }
    return 0;
}

std::optional<double> bearing_length(const Link& link) {
    if (!link.shape || !link.shape->weighed) {
        return std::nullopt;
    }
    return link.shape->kind == ShapeKind::Rod ? link.shape->diameter : link.shape->thickness;
}

}  // namespace centrode
