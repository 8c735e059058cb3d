// Virtual work: each load, weight and inertia asks for its own share of a driver's effort.
#include <fmt/format.h>

#include "core/analysis/working/kinetics.h"
#include "core/model/text.h"

namespace centrode::worked {
namespace {

class WorkCheck {
public:
    /// `kinematics` has the motion that this driver alone gives.
    WorkCheck(Page& page, Kinematics& kinematics, const Forces& forces, Index driver)
        : page_(page),
          kinematics_(kinematics),
          model_(kinematics.model()),
          pose_(model_.pose()),
          forces_(forces),
          driver_(driver),
          dimension_(pose_.mechanism().drivers[driver].effort_dimension()) {}

    void write(const KnownForces& known) {
        for (const KnownForces::Applied& load : known.loads) {
            add(load.name,
                work_of(load.link, load.at, load.place, load.force) + load.couple * spin_of(load.link));
        }
        for (Index link = 1; link < known.bodies.size(); ++link) {
            const KnownForces::Body& body = known.bodies[link];
            add(fmt::format("weight {}", link + 1), work_of(link, body.at, body.center, body.weight));
            add(fmt::format("inertia {}", link + 1),
                -work_of(link, body.at, body.center, body.inertia) - body.moment * spin_of(link));
        }
        for (Index joint = 0; joint < forces_.joints.size(); ++joint) {
            add_friction(joint);
        }

        const Expression lever = lever_of_effort();
        const std::string unit = model_.units().symbol(dimension_);
        const std::string letter = dimension_ == Dimension::Torque ? "T" : "P";
        page_.note("The share of the effort that each asks for:");
        Expression total;
        std::map<std::string, Expression> shares;
        for (const auto& [name, work] : works_) {
            shares[name] = page_.calculate(subscript(letter, "(" + name + ")"), -work / lever, unit);
            total += shares[name];
        }
        const double effort = model_.units().from_si(forces_.balances[driver_].total, dimension_);
        const std::string symbol = effort_symbol(pose_.linkage(), driver_);
        const bool is_noise = total.largest() == 0 || without_noise(effort, total.largest()) == 0;
        page_.derive({Expression::named(symbol, is_noise ? 0 : effort), unit}, total);
        const double by_matrix = model_.units().from_si(forces_.efforts[driver_], dimension_);
        if (forces_.state == ForceState::Solved &&
            std::abs(by_matrix - effort) <= sketch_tolerance * total.largest()) {
            page_.note("This is the value that the equations of motion gave.");
        }
        if (driver_ == 0 && (pose_.mechanism().drivers[0].hand || model_.is_virtual())) {
            write_advantages(known, shares);
        }
    }

private:
    void write_advantages(const KnownForces& known, const std::map<std::string, Expression>& shares) {
        for (const KnownForces::Applied& load : known.loads) {
            const auto share = shares.find(load.name);
            if (load.size.empty() || share == shares.end() || share->second.value() == 0) {
                continue;
            }
            const bool is_torque = !load.couple.empty();
            std::string unit;
            if (is_torque != (dimension_ == Dimension::Torque)) {
                unit = model_.units().symbol(is_torque ? Dimension::Length : Dimension::PerLength);
            }
            const Expression ratio = load.size / share->second;
            page_.note("The mechanical advantage is the load over the effort that it asks for:");
            page_.derive({Expression::named(subscript("MA", load.name), std::abs(ratio.value())), unit},
                         signed_by(ratio.value(), ratio));
        }
    }

    Expression spin_of(Index link) const {
        const Index spin = model_.spin_of(link);
        return spin == ground ? Expression() : model_.value(spin, 1).number;
    }

    Expression work_of(Index link, Vec2 place, const std::string& name, const Components& force) {
        if (force[0].empty() && force[1].empty()) {
            return {};
        }
        const Components rate = kinematics_.rate_of(link, place, name, 1);
        return force[0] * rate[0] + force[1] * rate[1];
    }

    /// The two ends of a spring make one share.
    void add(const std::string& name, const Expression& work) {
        if (!works_.empty() && works_.back().first == name) {
            works_.back().second += work;
        } else if (!work.empty()) {
            works_.emplace_back(name, work);
        }
    }

    void add_friction(Index index) {
        const Constraint& constraint = pose_.linkage().joint(index);
        const auto sliding = constraint.sliding(pose_.geometry);
        if (!sliding) {
            return;
        }
        const Joint& joint = pose_.mechanism().joints[index];
        const Units& units = model_.units();
        const auto& links = constraint.links();
        const std::string mark = pair_digits(links[1], links[0]);
        const JointForce& force = forces_.joints[index];
        const double slip = rate_of(*sliding, pose_.timed[links[0]], pose_.timed[links[1]]);
        const Value rate{Expression::named(subscript(model_.is_virtual() ? "δs" : "ṡ", mark),
                                           units.from_si(slip, Dimension::Length)),
                         model_.length_unit(1)};
        page_.note(
            fmt::format("Friction at {} takes its force from the equations of motion:", name_of(joint)));
        page_.state({rate});
        const Expression size =
            Expression::named(subscript("F", mark), units.from_si(norm(force.force), Dimension::Force));
        const Expression along = force.friction == 0 ? Expression() : size * sine(friction_angle(joint));
        add("friction " + mark,
            page_.calculate(subscript("f", mark), signed_by(force.friction, along), units.force) *
                rate.number);
    }

    /// How fast the effort itself moves.
    Expression lever_of_effort() {
        const Driver& driver = pose_.mechanism().drivers[driver_];
        if (!driver.hand) {
            return model_.value(model_.input_of(driver_), 1).number;
        }
        const Constraint& constraint = pose_.linkage().driver(driver_);
        const Expression angle = push_angle(pose_, driver_);
        const Components rate = kinematics_.rate_of(
            constraint.links()[0], constraint.location(pose_.geometry), driver.hand->point, 1);
        return page_.calculate(subscript(model_.is_virtual() ? "δs" : "v", "hand"),
                               rate[0] * cosine(angle) + rate[1] * sine(angle), model_.length_unit(1));
    }

    Page& page_;
    Kinematics& kinematics_;
    const LoopModel& model_;
    const Pose& pose_;
    const Forces& forces_;
    Index driver_;
    Dimension dimension_;
    std::vector<std::pair<std::string, Expression>> works_;
};

/// One radian, or one unit of length, of this driver while the others hold still.
std::vector<LinkState> virtual_motion(const Pose& pose, Index driver) {
    const Mechanism& mechanism = pose.mechanism();
    std::vector<LinkState> states(pose.geometry.begin(), pose.geometry.end());
    if (mechanism.drivers.size() > 1) {
        std::vector<Drive> drives(mechanism.drivers.size());
        drives[driver].first = 1;
        PlanSolver(pose.plan()).differentiate(states, drives);
    }
    const double step = mechanism.drivers[driver].rotary() ? 1 : mechanism.units.of(Dimension::Length).size;
    for (LinkState& state : states) {
        state.first = step * state.first;
        state.second = {};
    }
    return states;
}

}  // namespace

void write_virtual_work(Page& page, Kinematics& kinematics, const Forces& forces, const KnownForces& known) {
    const Pose& pose = kinematics.model().pose();
    for (Index driver = 0; driver < forces.balances.size(); ++driver) {
        if (!std::isfinite(forces.balances[driver].total)) {
            continue;
        }
        page.heading(
            fmt::format("Power balance: {} again, by virtual work", effort_symbol(pose.linkage(), driver)));
        if (forces.balances.size() == 1 && kinematics.moves(1)) {
            page.note(
                "Pin forces do no work, so the driver's power cancels that of the loads, the weights and the "
                "inertia.");
            WorkCheck(page, kinematics, forces, driver).write(known);
            continue;
        }
        const std::vector<LinkState> states = virtual_motion(pose, driver);
        Pose moved = pose;
        moved.timed = states;
        Kinematics imagined(page, moved, true);
        page.note(fmt::format(
            "Pin forces do no work in a small motion of this driver{}. All is in proportion to its size, "
            "which is taken as 1:",
            forces.balances.size() > 1 ? " while the others hold still" : ""));
        std::vector<Value> inputs;
        for (Index each = 0; each < forces.balances.size(); ++each) {
            inputs.push_back(imagined.model().value(imagined.model().input_of(each), 1));
        }
        page.state(inputs);
        imagined.write_virtual_motion();
        WorkCheck(page, imagined, forces, driver).write(known);
    }
}

}  // namespace centrode::worked
