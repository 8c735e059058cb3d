#include <fmt/format.h>

#include "core/analysis/working/kinetics.h"
#include "core/kinds.h"
#include "core/model/text.h"

namespace centrode::worked {
namespace {

/// A short name such as P or F1 is its own symbol.
std::string load_symbol(const std::string& name, const std::string& letter, const std::string& axis = "") {
    const std::size_t stem = name.find_last_not_of("0123456789");
    if (stem == 0) {
        return name.size() == 1 && axis.empty() ? name : subscript(name.substr(0, 1), name.substr(1) + axis);
    }
    return subscript(letter, axis.empty() ? name : name + "," + axis);
}

class KnownForceWriter {
public:
    KnownForceWriter(Page& page, Kinematics& kinematics, const Forces& forces)
        : page_(page),
          kinematics_(kinematics),
          pose_(kinematics.model().pose()),
          units_(pose_.mechanism().units),
          forces_(forces) {}

    KnownForces write(const ForceModel& model) {
        const std::vector<MassProperties>& masses = model.masses;
        if (!forces_.loads.empty()) {
            page_.heading("Loads");
        }
        for (Index load = 0; load < forces_.loads.size(); ++load) {
            std::visit([this, load](const auto& kind) { add(kind, forces_.loads[load]); },
                       pose_.mechanism().loads[load]);
        }
        for (Index stop = 0; stop < model.stops.size(); ++stop) {
            add_stop(model.stops[stop], forces_.stops[stop]);
        }
        if (!model.bearings.empty()) {
            add_bearings(model.bearings);
        }
        if (std::ranges::any_of(masses, &MassProperties::present)) {
            write_units();
        }
        known_.bodies.resize(masses.size());
        for (Index link = 1; link < masses.size(); ++link) {
            known_.bodies[link] = body_of(link, masses[link]);
        }
        return std::move(known_);
    }

private:
    Value given(const std::string& symbol, double si, Dimension dimension) const {
        return {Expression::named(symbol, units_.from_si(si, dimension)), units_.symbol(dimension)};
    }

    Components resolve(const std::string& name, const Expression& size, const Expression& angle) {
        const std::string unit = units_.symbol(Dimension::Force);
        return {page_.calculate(load_symbol(name, "F", "x"), size * cosine(angle), unit),
                page_.calculate(load_symbol(name, "F", "y"), size * sine(angle), unit)};
    }

    static Expression aim_of(const std::string& name, const AppliedLoad& applied) {
        return Expression::angle(subscript("ψ", name), centrode::angle_of(applied.unit[0].force) / degree);
    }

    void add(const Force& force, const AppliedLoad& applied) {
        const Value size = given(load_symbol(force.name, "F"), applied.magnitude, Dimension::Force);
        const Expression angle = aim_of(force.name, applied);
        page_.note(fmt::format("{} acts on link {}, {} {}:", point_symbol(force.name), applied.links[0] + 1,
                               force.fixed_line ? "through" : "at", point_symbol(force.point)));
        page_.state({size, {angle}});
        known_.loads.push_back({applied.links[0],
                                force.name,
                                force.point,
                                applied.at[0],
                                resolve(force.name, size.number, angle),
                                {},
                                size.number});
    }

    void add(const Torque& torque, const AppliedLoad& applied) {
        const Value size = given(load_symbol(torque.name, "T"), applied.magnitude, Dimension::Torque);
        page_.note(fmt::format("{} acts on link {}:", point_symbol(torque.name), applied.links[0] + 1));
        page_.state({size});
        known_.loads.push_back(
            {.link = applied.links[0], .name = torque.name, .couple = size.number, .size = size.number});
    }

    void add_torsion(const Spring& spring, const AppliedLoad& applied) {
        const double angle =
            std::get<PartQuantity::Scalar>(motion_quantities(pose_.linkage(), spring).front().read)(pose_);
        std::vector<Value> values{given("k", spring.stiffness, torsion_stiffness()),
                                  {Expression::angle("θ", angle / degree)},
                                  {Expression::angle(subscript("θ", "0"), spring.free_angle / degree)}};
        Expression torque = -values[0].number * (values[1].number - values[2].number);
        if (spring.damping > 0) {
            values.push_back({Expression::named("c", units_.from_si(spring.damping, Dimension::Torque)),
                              units_.symbol(Dimension::Torque) + "·s/rad"});
            values.push_back(given("dθ/dt", applied.rate(pose_.timed), Dimension::AngularSpeed));
            torque += -values[3].number * values[4].number;
        }
        page_.note(fmt::format("{} turns link {} against link {}:", point_symbol(spring.name),
                               applied.links[0] + 1, applied.links[1] + 1));
        page_.state(values);
        add_couples(spring.name, applied.links,
                    page_.calculate(load_symbol(spring.name, "T"), torque, units_.symbol(Dimension::Torque)));
    }

    void add_stop(const std::string& name, const AppliedLoad& stop) {
        if (stop.magnitude == 0) {
            return;
        }
        const bool turns = stop.unit[0].force == Vec2{};
        const Value size = given(load_symbol(name, turns ? "T" : "F"), stop.magnitude,
                                 turns ? Dimension::Torque : Dimension::Force);
        page_.note(fmt::format("Link {} rests on {}:", stop.links[0] + 1, point_symbol(name)));
        page_.state({size});
        if (turns) {
            add_couples(name, stop.links, size.number);
            return;
        }
        const Components push = resolve(name, size.number, aim_of(name, stop));
        known_.loads.push_back({stop.links[0], name, name, stop.at[0], push});
        known_.loads.push_back({stop.links[1], name, name, stop.at[1], {-push[0], -push[1]}});
    }

    void add_couples(const std::string& name, std::array<Index, 2> links, const Expression& on_first) {
        known_.loads.push_back({.link = links[0], .name = name, .couple = on_first});
        known_.loads.push_back({.link = links[1], .name = name, .couple = -on_first});
    }

    void add_bearings(const std::vector<Bearing>& bearings) {
        page_.heading("Friction in the pins");
        page_.note(
            "A link that turns on a pin takes a couple against its turning: the radius ρ of the friction "
            "circle times "
            "the pin's force. The couples and the forces depend on each other. They were found by repeating "
            "the "
            "solution, and the lines below check them.");
        for (Index i = 0; i < bearings.size(); ++i) {
            const Bearing& bearing = bearings[i];
            const std::string mark =
                fmt::format("{},{}", pose_.mechanism().points[bearing.point].name, bearing.link + 1);
            if (std::abs(forces_.couples[i]) > 0) {
                const Value radius = given(subscript("ρ", pose_.mechanism().points[bearing.point].name),
                                           bearing.radius, Dimension::Length);
                const Value force =
                    given("|" + pin_force_symbol(pose_.linkage(), bearing.link, bearing.point) + "|",
                          norm(forces_.pins[bearing.slot]), Dimension::Force);
                page_.state({radius, force});
                const bool sticks = std::abs(forces_.couples[i]) < (1 - sketch_tolerance) * bearing.radius *
                                                                       norm(forces_.pins[bearing.slot]);
                const Expression couple =
                    sticks ? given(subscript("T", "stuck"), forces_.couples[i], Dimension::Torque).number
                           : signed_by(forces_.couples[i], radius.number * force.number);
                add_couples(
                    "friction " + mark, {bearing.link, bearing.holder},
                    page_.calculate(subscript("T", "f," + mark), couple, units_.symbol(Dimension::Torque)));
            }
        }
    }

    /// Adds the values that it is made of.
    Expression static_tension(const Spring& spring, const AppliedLoad& applied,
                              std::vector<Value>& values) const {
        const auto add = [&](const std::string& symbol, double si, Dimension dimension) {
            return values.emplace_back(given(symbol, si, dimension)).number;
        };
        const double length = distance(applied.at[0], applied.at[1]);
        if (spring.kind == SpringKind::Gas) {
            const Expression force = add(subscript("F", "1"), spring.gas.force, Dimension::Force);
            const Expression rise =
                add("x", spring.gas.progression, Dimension::None) - Expression::constant(1);
            const Expression extended = add(subscript("L", "1"), spring.gas.extended, Dimension::Length);
            const Expression pressed = extended - add("L", length, Dimension::Length);
            const Expression push = force * (Expression::constant(1) +
                                             rise * pressed / add("s", spring.gas.stroke, Dimension::Length));
            return (applied.friction == 0 ? Expression()
                                          : signed_by(applied.friction, add("f", std::abs(applied.friction),
                                                                            Dimension::Force))) -
                   push;
        }
        if (!spring.table.empty()) {
            add("L", length, Dimension::Length);
            return add(subscript("F", "table"),
                       applied.magnitude + spring.damping * applied.rate(pose_.timed), Dimension::Force);
        }
        const Expression stiffness = add("k", spring.stiffness, Dimension::Stiffness);
        const Expression now = add("L", length, Dimension::Length);
        return stiffness * (now - add(subscript("L", "0"), spring.free_length, Dimension::Length));
    }

    void add(const Spring& spring, const AppliedLoad& applied) {
        if (spring.kind == SpringKind::Torsion) {
            add_torsion(spring, applied);
            return;
        }
        std::vector<Value> values;
        Expression tension = static_tension(spring, applied, values);
        if (spring.damping > 0) {
            values.push_back(given("c", spring.damping, Dimension::Damping));
            values.push_back(given("dL/dt", -applied.rate(pose_.timed), Dimension::Speed));
            tension += values[values.size() - 2].number * values.back().number;
        }
        const Expression angle = aim_of(spring.name, applied);
        values.push_back({angle});
        page_.note(fmt::format("{} pulls {} of link {} toward {} of link {}:", point_symbol(spring.name),
                               point_symbol(spring.points[0]), applied.links[0] + 1,
                               point_symbol(spring.points[1]), applied.links[1] + 1));
        page_.state(values);
        const Expression size =
            page_.calculate(load_symbol(spring.name, "F"), tension, units_.symbol(Dimension::Force));
        const Components pull = resolve(spring.name, size, angle);
        known_.loads.push_back({applied.links[0], spring.name, spring.points[0], applied.at[0], pull});
        known_.loads.push_back(
            {applied.links[1], spring.name, spring.points[1], applied.at[1], {-pull[0], -pull[1]}});
    }

    void write_units() {
        page_.heading("Inertia and weight");
        page_.note("G is a link's mass center.");
        const double factor = units_.from_si(
            units_.of(Dimension::Mass).size * units_.of(Dimension::Acceleration).size, Dimension::Force);
        if (std::abs(factor - 1) > noise_tolerance) {
            to_force_ = Expression::conversion(factor);
            page_.note(fmt::format("1 {}·{} is {} {}, so each product with a mass takes that factor.",
                                   units_.mass, units_.symbol(Dimension::Acceleration), to_force_.result(),
                                   units_.force));
        }
    }

    Components weight_of(const Expression& mass, const std::string& number) {
        const Vec2 gravity = pose_.mechanism().gravity;
        Components weight;
        for (Index axis = 0; axis < 2; ++axis) {
            const std::string name = axis == 0 ? "x" : "y";
            if (const double g = axis == 0 ? gravity.x : gravity.y; without_noise(g, norm(gravity)) != 0) {
                const Expression pull = given(subscript("g", name), g, Dimension::Acceleration).number;
                weight.at(axis) =
                    page_.calculate(subscript("W", number + name), mass * pull * to_force_, units_.force);
            }
        }
        return weight;
    }

    /// m a or I α, which keeps its symbols.
    Expression product(const Expression& factors, Dimension dimension) {
        return page_.calculate(factors.symbols(), factors * to_force_, units_.symbol(dimension));
    }

    KnownForces::Body body_of(Index link, const MassProperties& mass) {
        if (!mass.present()) {
            return {pose_.mechanism().links[link].points[0], pose_.timed[link].origin};
        }
        const std::string number = std::to_string(link + 1);
        KnownForces::Body body{"G" + number, pose_.timed[link].at(mass.center)};
        const Value m = given(subscript("m", number), mass.mass, Dimension::Mass);
        const Value inertia = given(subscript("I", number), mass.inertia, Dimension::Inertia);
        const bool accelerates = kinematics_.moves(1) || kinematics_.moves(2);
        page_.subheading(link_title(pose_.mechanism(), link));
        page_.state({m, inertia});
        if (mass.mass > 0 && accelerates) {
            const Components a = kinematics_.rate_of(link, body.at, body.center, 2);
            body.inertia = {product(m.number * a[0], Dimension::Force),
                            product(m.number * a[1], Dimension::Force)};
        }
        const Index spin = kinematics_.model().spin_of(link);
        if (mass.inertia > 0 && accelerates && spin != ground) {
            body.moment =
                product(inertia.number * kinematics_.model().value(spin, 2).number, Dimension::Torque);
        }
        if (mass.mass > 0) {
            body.weight = weight_of(m.number, number);
        }
        return body;
    }

    Page& page_;
    Kinematics& kinematics_;
    const Pose& pose_;
    const Units& units_;
    const Forces& forces_;
    Expression to_force_ = Expression::constant(1);
    KnownForces known_;
};

}  // namespace

KnownForces write_known_forces(Page& page, Kinematics& kinematics, const Study& study, const Forces& forces) {
    return KnownForceWriter(page, kinematics, forces).write(study.force_model());
}

Expression friction_angle(const Joint& joint) {
    const auto* slide = std::get_if<Slide>(&joint);
    const auto* slot = std::get_if<ArcSlot>(&joint);
    const double friction = (slide != nullptr ? slide->friction : 0) + (slot != nullptr ? slot->friction : 0);
    return friction > 0 ? Expression::angle("λ", std::atan(friction) / degree) : Expression();
}

Expression push_angle(const Pose& pose, Index index) {
    const Driver& driver = pose.mechanism().drivers[index];
    const auto& links = pose.linkage().driver(index).links();
    if (driver.hand) {
        const double turned = driver.hand->frame == Frame::Link ? pose.angle(links[0]) : 0;
        return Expression::angle(subscript("ψ", "hand"), wrap_angle(driver.hand->angle + turned) / degree);
    }
    if (driver.rotary()) {
        return {};
    }
    const Joint& joint = pose.mechanism().joints[pose.mechanism().find_joint(driver.joint).value()];
    const Vec2 along = pose.linkage().guideway(std::get<Slide>(joint)).slip(pose.geometry).along;
    return Expression::angle(subscript("ψ", "P" + pair_digits(links[1], links[0])), angle_of(along) / degree);
}

}  // namespace centrode::worked
