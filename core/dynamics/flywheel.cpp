#include "core/dynamics/flywheel.h"

#include <fmt/format.h>

#include "core/model/materials.h"
#include "core/numeric/optimise.h"

namespace centrode {
namespace {

constexpr Index steps_per_turn = 1440;
constexpr Index steps_at_once = steps_per_turn / 12;  // Few enough to stay in the cache.

/// Splits the curve where it crosses its mean. Its two ends are one pulse.
std::vector<Pulse> find_pulses(const std::vector<Vec2>& curve, double mean, double noise) {
    std::vector<Pulse> pulses{{{curve.front().x, curve.back().x}}};
    for (Index i = 1; i < curve.size(); ++i) {
        Vec2 from = curve[i - 1] - Vec2{0, mean};
        const Vec2 to = curve[i] - Vec2{0, mean};
        if (to.y * pulses.back().energy < 0 && std::abs(to.y) > noise) {
            const double crossing = std::lerp(from.x, to.x, std::clamp(from.y / (from.y - to.y), 0.0, 1.0));
            pulses.back().energy += from.y * (crossing - from.x) / 2;
            pulses.back().positions.to = crossing;
            pulses.push_back({{crossing, curve.back().x}});
            from = {crossing, 0};
        }
        if (std::abs(to.y) > noise || std::abs(from.y) > noise) {
            pulses.back().energy += (from.y + to.y) * (to.x - from.x) / 2;
        }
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

/// (position, torque) over the cycle. `steps` is a multiple of steps_at_once.
std::vector<Vec2> steady_torque(const Motion& motion, Index steps) {
    std::vector<Vec2> torque(steps + 1);
    const auto position = [&](Index step) { return position_at_step(motion.range().cycle, step, steps); };
    run_in_parallel(steps / steps_at_once, [&](Index part) {
        const Index first = part * steps_at_once;
        const Index last = first + steps_at_once;
        const Sweep poses(motion.shared_from_this(), {position(first), position(last)}, steps_at_once,
                          Pace::Steady);
        ForceSolver forces(motion);
        for (Index i = 0; i < steps_at_once + (last == steps ? 1 : 0); ++i) {
            torque[first + i] = {poses[i].position, forces.solve(poses[i]).balances[0].total};
        }
    });
    return torque;
}

}  // namespace

Result<FlywheelNeed> flywheel_need(const Motion& motion, double fluctuation) {
    const Mechanism& mechanism = motion.mechanism();
    const Driver& driver = mechanism.drivers[0];
    if (mechanism.runs_on_time()) {
        return fail("A flywheel keeps a speed steady, and a driver here follows a motion law.");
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
    need.torque = steady_torque(motion, steps);
    for (Index i = 0; i <= steps; ++i) {
        const auto [position, torque] = need.torque[i];
        if (!std::isfinite(torque)) {
            PoseSolver poses(motion, Pace::Steady);
            const Pose pose = poses.solve(position);
            return fail(fmt::format(
                "The torque is not known at {}. {}", mechanism.units.format(position, Dimension::Angle),
                force_trouble(pose, ForceSolver(motion).solve(pose)).value_or(Problem{}).message));
        }
        need.mean_effort += i < steps ? torque / static_cast<double>(steps) : 0;
        need.peak_effort = std::abs(torque) > std::abs(need.peak_effort) ? torque : need.peak_effort;
    }
    const double noise = 1e-10 * std::abs(need.peak_effort);
    if (std::abs(need.mean_effort) < noise) {
        need.mean_effort = 0;
    }
    need.pulses = find_pulses(need.torque, need.mean_effort, noise);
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
