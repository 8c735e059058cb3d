#include "core/dynamics/flywheel.h"

#include <fmt/format.h>

#include <utility>

#include "core/dynamics/cycle_grid.h"
#include "core/model/materials.h"
#include "core/numeric/optimise.h"

namespace centrode {
namespace {

constexpr Index steps_per_turn = 720;
constexpr Index steps_at_once = 120;  // Few enough to stay in the cache.

/// Splits the curve where it crosses its mean. Its two ends are one pulse.
std::vector<Pulse> find_pulses(const std::vector<Strip>& strips, double mean, double noise) {
    const double end = strips.back().x.to;
    std::vector<Pulse> pulses{{{strips.front().x.from, end}}};
    double side = 0;
    for (Strip strip : strips) {
        std::ranges::transform(strip.y, strip.y.begin(), [mean](double torque) { return torque - mean; });
        double counted = 0;
        for (Index i = 0; i <= Strip::steps; ++i) {
            const double here = std::abs(strip.y[i]) > noise ? std::copysign(1.0, strip.y[i]) : side;
            if (std::exchange(side, here) * here < 0) {
                const auto excess = [&](double position) { return here * strip.value_at(position); };
                const double crossing =
                    crossing_of(excess, 0, strip.point(i == 0 ? 0 : i - 1).x, strip.point(i).x);
                pulses.back().energy += strip.integral_to(crossing) - counted;
                counted = strip.integral_to(crossing);
                pulses.back().positions.to = crossing;
                pulses.push_back({{crossing, end}});
            }
        }
        pulses.back().energy += side != 0 ? strip.integral() - counted : 0;
    }
    if (pulses.size() > 1 && pulses.front().energy * pulses.back().energy > 0) {
        pulses.back().energy += pulses.front().energy;
        pulses.back().positions.to += pulses.front().positions.span();
        pulses.erase(pulses.begin());
    }
    std::erase_if(pulses, [](const Pulse& pulse) { return pulse.energy == 0; });
    return pulses;
}

double inertia_about_pivot(const Motion& motion) {
    const Linkage& linkage = motion.linkage();
    const Index link = linkage.driver(0).links()[0];
    const MassProperties mass = mass_of(linkage, link);
    const LinkState& state = motion.track().knots.front().states[link];
    const Vec2 pace = state.point(mass.center).first;
    return mass.inertia * square(state.first.angular) + mass.mass * dot(pace, pace);
}

/// A spinning disk or ring: its mass over ρ r² t, its inertia over m r², and its greatest stress over ρ ω²
/// r².
struct WheelForm {
    double density;
    double bore;
    double area;
    double gyration2;
    double stress;
};

WheelForm form_of(const FlywheelBrief& brief) {
    const Material material = find_material(brief.material).value();
    const double nu = material.poisson;
    const double bore = brief.rim ? rim_bore_ratio : 0;
    const double stress = brief.rim ? (3 + nu + (1 - nu) * square(bore)) / 4 : (3 + nu) / 8;
    return {material.density, bore, pi * (1 - square(bore)), (1 + square(bore)) / 2, stress};
}

double top_speed(const FlywheelNeed& need, const FlywheelBrief& brief) {
    return std::abs(need.speed) * (1 + brief.fluctuation / 2);
}

FlywheelSize flywheel_of_radius(const FlywheelNeed& need, const FlywheelBrief& brief, double radius) {
    if (radius == 0) {
        return {};
    }
    const WheelForm form = form_of(brief);
    FlywheelSize size{.radius = radius, .bore = form.bore * radius};
    size.mass = need.added_inertia() / (form.gyration2 * square(radius));
    size.thickness = size.mass / (form.density * form.area * square(radius));
    size.stress = form.stress * form.density * square(top_speed(need, brief) * radius);
    return size;
}

/// The torque at each position.
std::vector<double> steady_torques(const Motion& motion, const std::vector<double>& positions) {
    std::vector<double> torques(positions.size());
    run_in_parallel((positions.size() + steps_at_once - 1) / steps_at_once, [&](Index part) {
        const Index first = part * steps_at_once;
        const auto own =
            std::span(positions).subspan(first, std::min(steps_at_once, positions.size() - first));
        const Sweep poses(motion.shared_from_this(), std::vector(own.begin(), own.end()), Pace::Steady);
        ForceSolver forces(motion);
        for (Index i = 0; i < poses.size(); ++i) {
            torques[first + i] = forces.solve(poses[i]).balances[0].total;
        }
    });
    return torques;
}

}  // namespace

Result<FlywheelNeed> flywheel_need(const Motion& motion, double fluctuation) {
    const Mechanism& mechanism = motion.mechanism();
    const Driver& driver = mechanism.drivers[0];
    if (mechanism.runs_on_time()) {
        return fail("A flywheel keeps a speed steady, and a driver here follows a motion law.");
    }
    if (mechanism.working_range()) {
        return fail("A flywheel needs a driver that turns fully, and this one has a working range.");
    }
    if (!motion.range().full_turn) {
        return fail("A flywheel needs a driver that turns fully, and this one does not.");
    }
    if (motion.track().period == 0) {
        return fail("A flywheel needs a motion that repeats, and this one does not.");
    }
    if (driver.hand) {
        return fail("A flywheel evens out a motor's torque, and this driver is a hand. Make it a motor.");
    }
    if (driver.speed == 0) {
        return fail("A flywheel needs a running speed. Give the driver one.");
    }
    const Interval cycle = motion.range().cycle;
    const Index steps = steps_per_turn * static_cast<Index>(std::lround(cycle.span() / full_turn));
    FlywheelNeed need{.speed = driver.speed, .own_inertia = inertia_about_pivot(motion)};
    const CycleGrid grid(motion, steps, max_steps);
    std::vector<double> positions;
    for (Index step = 0; step <= steps; ++step) {
        positions.push_back(position_at_step(cycle, step, steps));
    }
    std::ranges::copy(grid.further_positions(), std::back_inserter(positions));
    const std::vector<Strip> coarse = grid.strips(steady_torques(motion, positions));
    need.torque = points_of(coarse);

    PoseSolver poses(motion, Pace::Steady);
    ForceSolver forces(motion);
    double last_asked = 0;
    const Function torque = [&](double position) {
        return forces.solve(poses.solve(last_asked = position)).balances[0].total;
    };
    const auto strips = refined(coarse, torque);
    if (!strips) {
        const auto gap = std::ranges::find_if_not(need.torque, is_finite);
        const Pose pose = poses.solve(gap != need.torque.end() ? gap->x : last_asked);
        return fail(fmt::format(
            "The torque is not known at {}. {}", mechanism.units.format(pose.position, Dimension::Angle),
            force_trouble(pose, forces.solve(pose)).value_or(Problem{"It has no bound there."}).message));
    }
    need.mean_effort = means_of(*strips).mean;
    for (const double sign : {1.0, -1.0}) {
        const double extreme = summit_of(need.torque, torque, sign).value_or(Vec2{}).y;
        need.peak_effort = std::abs(extreme) > std::abs(need.peak_effort) ? extreme : need.peak_effort;
    }
    const double noise = root_tolerance * std::abs(need.peak_effort);
    if (std::abs(need.mean_effort) < noise) {
        need.mean_effort = 0;
    }
    need.pulses = find_pulses(*strips, need.mean_effort, noise);
    Interval stored{0, 0};
    double sum = 0;
    for (const Pulse& pulse : need.pulses) {
        sum += pulse.energy;
        stored.include(sum);
    }
    need.energy = stored.span();
    need.inertia = need.energy / (fluctuation * square(driver.speed));
    return need;
}

FlywheelSize flywheel_of_proportion(const FlywheelNeed& need, const FlywheelBrief& brief,
                                    double slenderness) {
    const WheelForm form = form_of(brief);
    const double radius5 = need.added_inertia() * slenderness / (form.density * form.area * form.gyration2);
    return flywheel_of_radius(need, brief, std::pow(radius5, 0.2));
}

FlywheelSize lightest_flywheel(const FlywheelNeed& need, const FlywheelBrief& brief) {
    // The mass falls as the radius grows, so the tightest limit on the radius decides.
    const WheelForm form = form_of(brief);
    const std::array radii{
        brief.max_radius, std::sqrt(brief.max_stress / (form.stress * form.density)) / top_speed(need, brief),
        flywheel_of_proportion(need, brief, thinnest_flywheel).radius};
    const auto* tightest = std::ranges::min_element(radii);
    FlywheelSize size = flywheel_of_radius(need, brief, *tightest);
    size.limit = static_cast<FlywheelSize::Limit>(tightest - radii.begin());
    return size;
}

}  // namespace centrode
