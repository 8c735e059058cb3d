// The equilibrium of each link, and the power balance, written out.
#include "core/analysis/free_body.h"
#include "core/analysis/working_sum.h"

namespace centrode {
namespace {

using worked::factor;
using worked::Factor;
using worked::Kind;
using worked::Lines;
using worked::Sum;

void write_equilibrium(const Pose& pose, const FreeBody& body, Lines& lines) {
    const Units& units = pose.mechanism().units;
    const Link& link = pose.mechanism().links[body.link];
    const Vec2 datum = pose.geometry[body.link].origin;
    const double size = pose.linkage().size();
    double largest = 0;
    for (const Action& action : body.actions) {
        largest = std::max({largest, norm(action.force), std::abs(action.couple) / size});
    }
    lines.push_back(
        {Kind::Heading, "", {fmt::format("Equilibrium of link {}, {}", body.link + 1, link.name)}});
    lines.push_back({Kind::Note,
                     "",
                     {fmt::format("Forces in {}; moments about {} in {}", units.symbol(Dimension::Force),
                                  point_symbol(link.points[0]), units.symbol(Dimension::Torque))}});
    std::array sums{Sum("Σ" + subscript("F", "x")), Sum("Σ" + subscript("F", "y")), Sum("ΣM")};
    for (const Action& action : body.actions) {
        // An inertia term's own minus sign becomes the term's.
        const bool negated = action.source == Action::Source::Inertia;
        const double sign = negated ? -1 : 1;
        const std::string symbol = negated ? action.symbol.substr(std::string("−").size()) : action.symbol;
        const auto force = [&](double si) {
            return sign * units.from_si(without_noise(si, largest), Dimension::Force);
        };
        if (action.is_couple) {
            sums[2].add(sign,
                        {factor(symbol, sign * units.from_si(without_noise(action.couple, largest * size),
                                                             Dimension::Torque))});
            continue;
        }
        const Factor x = factor(symbol + subscript("", "x"), force(action.force.x));
        const Factor y = factor(symbol + subscript("", "y"), force(action.force.y));
        sums[0].add(sign, {x});
        sums[1].add(sign, {y});
        if (const Vec2 arm = action.at - datum; norm(arm) > 1e-9 * size) {
            sums[2].add(sign,
                        {factor("Δx", units.from_si(without_noise(arm.x, size), Dimension::Length)), y});
            sums[2].add(-sign,
                        {factor("Δy", units.from_si(without_noise(arm.y, size), Dimension::Length)), x});
        }
    }
    sums[0].finish(lines, units.from_si(largest, Dimension::Force));
    sums[1].finish(lines, units.from_si(largest, Dimension::Force));
    sums[2].finish(lines, units.from_si(largest * size, Dimension::Torque));
}

void write_power_balance(const Pose& pose, const std::vector<FreeBody>& bodies, const Forces& forces,
                         Lines& lines) {
    const Mechanism& mechanism = pose.mechanism();
    const Units& units = mechanism.units;
    const bool at_rest =
        std::ranges::all_of(forces.balances, [](const PowerBalance& balance) { return balance.speed == 0; });
    const Links motion = at_rest ? pose.geometry : pose.timed;
    lines.push_back({Kind::Heading, "", {"Power balance"}});
    lines.push_back(
        {Kind::Note,
         "",
         {fmt::format("Pins do no work. v is each point's speed along its force ({}){}",
                      units.symbol(Dimension::Power), at_rest ? ", for a virtual driver speed of 1" : "")}});
    Sum sum("ΣP");
    double largest = 0;
    for (const FreeBody& body : bodies) {
        for (const Action& action : body.actions) {
            if (action.source == Action::Source::Pin || action.source == Action::Source::Joint ||
                (action.force == Vec2{} && action.couple == 0)) {
                continue;
            }
            const std::string symbol =
                action.source == Action::Source::Inertia ? "(" + action.symbol + ")" : action.symbol;
            if (action.is_couple) {
                sum.add(1, {factor(symbol, units.from_si(action.couple, Dimension::Torque)),
                            factor(subscript("ω", body.link + 1),
                                   without_noise(motion[body.link].first.angular, 1))});
                continue;
            }
            const double speed =
                without_noise(dot(unit(action.force), motion[body.link].point_under(action.at).first),
                              pose.linkage().size());
            sum.add(1, {factor(symbol, units.from_si(norm(action.force), Dimension::Force)),
                        factor("v", units.from_si(speed, Dimension::Speed))});
            largest = std::max(largest, norm(action.force) * pose.linkage().size());
        }
    }
    for (Index joint = 0; joint < mechanism.joints.size(); ++joint) {
        if (const auto sliding = pose.linkage().joint(joint).sliding(pose.geometry)) {
            const auto& links = pose.linkage().joint(joint).links();
            const double slip = rate_of(*sliding, motion[links[0]], motion[links[1]]);
            sum.add(1, {factor(joint_force_symbol(pose.linkage(), joint, "f"),
                               units.from_si(forces.joints[joint].friction, Dimension::Force)),
                        factor(subscript("v", "slip"), units.from_si(slip, Dimension::Speed))});
        }
    }
    sum.finish(lines, units.from_si(largest, Dimension::Power));
    for (Index driver = 0; driver < forces.efforts.size(); ++driver) {
        const Dimension effort = mechanism.drivers[driver].effort_dimension();
        lines.push_back({Kind::Equation,
                         effort_symbol(pose.linkage(), driver),
                         {"= " + units.format(forces.balances[driver].total, effort) + " by virtual work,",
                          units.format(forces.efforts[driver], effort) + " by equilibrium"}});
    }
}

}  // namespace

Lines force_working(const Study& study, double position) {
    const Pose pose = study.pose(position);
    const Forces& forces = study.forces(position);
    const std::vector<FreeBody> bodies = free_bodies(pose, study.force_model(), forces);
    Lines lines;
    for (const FreeBody& body : bodies) {
        write_equilibrium(pose, body, lines);
    }
    write_power_balance(pose, bodies, forces, lines);
    if (const auto trouble = force_trouble(pose, forces)) {
        lines.push_back({Kind::Note, "", {trouble->message}});
    }
    return lines;
}

}  // namespace centrode
