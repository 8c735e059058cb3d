#include "core/simulation/free_model.h"

#include "core/kinematics/assembly.h"
#include "core/kinematics/diagnosis.h"
#include "core/kinematics/joints/pin.h"
#include "core/kinematics/structure_source.h"
#include "core/kinematics/ties.h"

namespace centrode {
namespace {

std::vector<std::unique_ptr<Constraint>> pins_between_links(const Linkage& linkage) {
    std::vector<std::unique_ptr<Constraint>> pins;
    for (Index point = 0; point < linkage.mechanism().points.size(); ++point) {
        const std::vector<Anchor>& anchors = linkage.anchors(point);
        for (Index i = 1; i < anchors.size(); ++i) {
            pins.push_back(std::make_unique<PinConstraint>(point, anchors[i], anchors[0]));
        }
    }
    return pins;
}

Plan plan_of_one_group(const std::shared_ptr<const Linkage>& linkage) {
    Plan plan{.linkage = linkage,
              .pins = pins_between_links(*linkage),
              .group_of = std::vector<Index>(linkage->bodies().size())};
    Members members;
    for (Index link = 1; link < linkage->bodies().size(); ++link) {
        members.links.push_back(link);
    }
    for (const auto* list : {&std::as_const(plan.pins), &linkage->constraints()}) {
        for (const auto& constraint : *list) {
            members.constraints.push_back(constraint.get());
        }
    }
    plan.groups.push_back(std::make_unique<Group>(*linkage, std::move(members)));
    for (Index point = 0; point < linkage->mechanism().points.size(); ++point) {
        plan.holders.push_back(linkage->anchors(point).front());
    }
    return plan;
}

std::vector<Gap> gaps_of(const Linkage& linkage, const std::vector<Limit>& limits) {
    std::vector<Gap> gaps;
    for (Index joint = 0; joint < linkage.mechanism().joints.size(); ++joint) {
        if (const auto* contact = std::get_if<Contact>(&linkage.mechanism().joints[joint])) {
            gaps.push_back(
                {contact->name, linkage.joint(joint).links(), contact->restitution, &linkage.joint(joint)});
        }
    }
    for (Index limit = 0; limit < limits.size(); ++limit) {
        for (const double side : {1.0, -1.0}) {
            gaps.push_back(
                {limits[limit].name, limits[limit].links(), limits[limit].restitution, nullptr, limit, side});
        }
    }
    return gaps;
}

std::vector<Rub> rubs_of(const ForceModel& model) {
    const Linkage& linkage = *model.linkage;
    const Mechanism& mechanism = linkage.mechanism();
    std::vector<Rub> rubs;
    for (Index joint = 0; joint < mechanism.joints.size(); ++joint) {
        const auto* slide = std::get_if<Slide>(&mechanism.joints[joint]);
        const auto* slot = std::get_if<ArcSlot>(&mechanism.joints[joint]);
        if (const double friction =
                (slide != nullptr ? slide->friction : 0) + (slot != nullptr ? slot->friction : 0);
            friction > 0) {
            rubs.push_back({Rub::Kind::Slide, joint, name_of(mechanism.joints[joint]),
                            linkage.joint(joint).links(), friction});
        }
    }
    for (Index i = 0; i < model.bearings.size(); ++i) {
        const Bearing& bearing = model.bearings[i];
        rubs.push_back({Rub::Kind::Pin,
                        i,
                        mechanism.points[bearing.point].name,
                        {bearing.link, bearing.holder},
                        bearing.radius / linkage.size()});
    }
    const std::vector<LinkState> sketch = linkage.sketched_states();
    for (Index i = 0; i < mechanism.loads.size(); ++i) {
        const Magnitude* magnitude = magnitude_of(mechanism.loads[i]);
        if (magnitude != nullptr ? magnitude->with_motion.has_value()
                                 : std::get<Spring>(mechanism.loads[i]).gas.friction > 0) {
            rubs.push_back({Rub::Kind::Load, i, name_of(mechanism.loads[i]),
                            model.loads[i].apply({sketch, sketch}).links});
        }
    }
    return rubs;
}

/// Sorted, and within one period if there is one.
std::vector<double> corners_of_loads(const Mechanism& mechanism, double period) {
    std::vector<double> corners;
    for (const Load& load : mechanism.loads) {
        if (const Magnitude* magnitude = magnitude_of(load)) {
            std::ranges::transform(magnitude->table, std::back_inserter(corners), &Vec2::x);
            if (magnitude->active) {
                corners.insert(corners.end(), {magnitude->active->from, magnitude->active->to});
            }
        }
    }
    for (double& corner : corners) {
        corner = period > 0 ? modulo(corner, period) : corner;
    }
    std::ranges::sort(corners);
    return corners;
}

}  // namespace

double Mode::within_schedule(double position) const {
    if (schedule.from == -infinity && schedule.to == infinity) {
        return position;
    }
    const double margin = std::min(root_tolerance * (1 + std::abs(position)), schedule.span() / 2);
    return std::clamp(position, schedule.from + margin,
                      std::max(schedule.from + margin, schedule.to - margin));
}

Result<std::shared_ptr<const FreeModel>> FreeModel::of(const Mechanism& mechanism) {
    return check_loads_without_driver(mechanism)
        .and_then([&] { return assemble(mechanism); })
        .and_then([](Mechanism assembled) -> Result<std::shared_ptr<const FreeModel>> {
            const auto linkage = std::make_shared<const Linkage>(std::move(assembled));
            if (const std::optional<Problem> fault = find_sketch_fault(*linkage, true)) {
                return fail(*fault);
            }
            return std::make_shared<const FreeModel>(linkage);
        });
}

FreeModel::FreeModel(const std::shared_ptr<const Linkage>& assembled)
    : forces(*assembled),
      limits(all_limits_of(*assembled)),
      gaps(gaps_of(*assembled, limits)),
      rubs(rubs_of(forces)),
      pins(pins_between_links(*assembled)) {
    Mechanism whole = assembled->mechanism();
    if (whole.working_range()) {
        whole.drivers[0].stroke.reset();
    }
    driven = whole.drivers.empty() ? nullptr : Motion::of(whole).value_or(nullptr);
    if (!driven || !driven->plan().ties.empty()) {
        ties = find_ties(*assembled);
    }
    Result<Plan> found = driven && ties.empty() ? make_plan(assembled) : fail("");
    is_determined = found.has_value();
    plan = found ? std::move(*found) : plan_of_one_group(assembled);
    for (const Driver& driver : whole.drivers) {
        motor_curves.push_back(driver.motor ? curve_at_driver(*driver.motor) : std::vector<Vec2>());
    }
    load_period = assembled->lap();
    if (driven && driven->range().full_turn) {
        load_period = driven->range().cycle.span();
    }
    load_corners = corners_of_loads(whole, load_period);
}

Equation FreeModel::gap_at(const Gap& gap, Links states) const {
    Equation equation;
    if (gap.contact != nullptr) {
        gap.contact->evaluate(states, {}, {&equation, 1});
        return equation;
    }
    const Limit& limit = limits[gap.limit];
    equation = limit.at(states);
    equation.residual -= gap.side > 0 ? limit.range.from : limit.range.to;
    return gap.side * linkage().size() / limit.unit * equation;
}

double FreeModel::rotor_inertia(Index driver) const {
    const std::optional<Motor>& motor = mechanism().drivers[driver].motor;
    return motor ? square(motor->reduction) * motor->inertia : 0;
}

double FreeModel::kinetic_energy(Links states) const {
    double twice = 0;
    for (Index link = 1; link < states.size(); ++link) {
        const MassProperties& mass = forces.masses[link];
        const Vec2 velocity = states[link].point(mass.center).first;
        twice += mass.mass * dot(velocity, velocity) + mass.inertia * square(states[link].first.angular);
    }
    for (Index driver = 0; driver < motor_curves.size(); ++driver) {
        twice += rotor_inertia(driver) * square(drive_in(linkage(), driver, states).first);
    }
    return twice / 2;
}

double FreeModel::potential_energy(Links states) const {
    double energy = 0;
    for (Index link = 1; link < states.size(); ++link) {
        energy -=
            forces.masses[link].mass * dot(mechanism().gravity, states[link].at(forces.masses[link].center));
    }
    for (const LoadModel& load : forces.loads) {
        energy += load.energy(states);
    }
    return energy;
}

double FreeModel::load_position(double time, Links states) const {
    if (linkage().runs_on_time() || load_corners.empty()) {
        return mechanism().time + time;
    }
    return linkage().sketched_position(0) + drive_in(linkage(), 0, states).travel;
}

Interval FreeModel::schedule_around(double position) const {
    Interval around{-infinity, infinity};
    const auto narrow = [&](double corner) {
        around = corner <= position ? Interval{std::max(around.from, corner), around.to}
                                    : Interval{around.from, std::min(around.to, corner)};
    };
    if (!load_corners.empty()) {
        const double lap = load_period > 0 ? position - modulo(position, load_period) : 0;
        const auto above = std::ranges::upper_bound(load_corners, position - lap);
        const double beyond = load_period > 0 ? load_period : infinity;
        narrow(lap + (above == load_corners.begin() ? load_corners.back() - beyond : above[-1]));
        narrow(lap + (above == load_corners.end() ? load_corners.front() + beyond : *above));
    }
    for (const Driver& driver : mechanism().drivers) {
        const double period = period_of(driver.law);
        std::ranges::for_each(segment_ends(driver.law, {position - period, position + period}), narrow);
    }
    return around;
}

}  // namespace centrode
