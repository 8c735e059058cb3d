#include "core/dynamics/balancing.h"

#include <algorithm>

namespace centrode {
namespace {

/// Small, since the shaking is linear in the counterweights' moments.
constexpr double first_balancing_damping = 1e-7;

constexpr Index steps = 360;

/// The accelerations that decide one counterweight's force, at one position.
struct Carrier {
    Vec2 pivot;
    Vec2 turning;  ///< That of a unit vector along the link's x axis.
};

/// With u = mass × (radius vector) in the link's frame, a weight adds −(|u| / radius) a_pivot − turning ∘ u.
/// That is linear in u where the pivot is fixed; elsewhere a few Gauss-Newton steps follow.
class Balancer {
public:
    Balancer(std::vector<Vec2> unbalanced, std::vector<Carrier> carriers, std::vector<double> radii)
        : unbalanced_(std::move(unbalanced)), carriers_(std::move(carriers)), radii_(std::move(radii)) {}

    std::vector<Vec2> shaking(const std::vector<Vec2>& moments) const {
        std::vector<Vec2> result = unbalanced_;
        for (Index i = 0; i < result.size(); ++i) {
            for (Index k = 0; k < moments.size(); ++k) {
                const Carrier& carrier = carriers_[i * moments.size() + k];
                result[i] -=
                    norm(moments[k]) / radii_[k] * carrier.pivot + rotate(moments[k], carrier.turning);
            }
        }
        return result;
    }

    std::vector<Vec2> best_moments() const {
        std::vector<Vec2> moments(radii_.size());
        double damping = first_balancing_damping;
        for (int iteration = 0; iteration < 60 && damping < 1e3; ++iteration) {
            const std::vector<Vec2> trial = improved(moments, damping);
            if (rms_of(shaking(trial)) < rms_of(shaking(moments)) * (1 - noise_tolerance)) {
                moments = trial;
            } else {
                damping *= 30;
            }
        }
        return moments;
    }

private:
    std::vector<Vec2> improved(std::vector<Vec2> moments, double damping) const {
        const Index rows = 2 * unbalanced_.size();
        const Index columns = 2 * moments.size();
        Matrix slopes;
        slopes.reset(rows + columns, columns);
        std::vector<double> residuals;
        for (const Vec2 force : shaking(moments)) {
            residuals.insert(residuals.end(), {force.x, force.y});
        }
        residuals.resize(rows + columns);
        double total = 0;
        // The first sample is the same pose as the last, and must not count twice.
        for (Index i = 1; i < unbalanced_.size(); ++i) {
            for (Index column = 0; column < columns; ++column) {
                const Index k = column / 2;
                const Carrier& carrier = carriers_[i * moments.size() + k];
                const Vec2 axis = column % 2 == 0 ? Vec2{1, 0} : Vec2{0, 1};
                const double growth = moments[k] == Vec2{} ? 0 : dot(unit(moments[k]), axis) / radii_[k];
                const Vec2 slope = growth * carrier.pivot + rotate(axis, carrier.turning);
                slopes(2 * i, column) = slope.x;
                slopes(2 * i + 1, column) = slope.y;
                total += dot(slope, slope);
            }
        }
        for (Index column = 0; column < columns; ++column) {
            slopes(rows + column, column) = damping * std::sqrt(total);
        }
        DenseSolver solver;
        solver.factor(slopes);
        std::vector<double> step(columns);
        solver.solve(residuals, step);
        for (Index k = 0; k < moments.size(); ++k) {
            moments[k] += {step[2 * k], step[2 * k + 1]};
        }
        return moments;
    }

    std::vector<Vec2> unbalanced_;
    std::vector<Carrier> carriers_;
    std::vector<double> radii_;
};

Vec2 inertia_force(const ForceModel& model, const Pose& pose) {
    Vec2 sum;
    for (Index link = 1; link < model.masses.size(); ++link) {
        sum += inertia_wrench(model.masses[link], pose.timed[link]).force;
    }
    return sum;
}

}  // namespace

double rms_of(std::span<const Vec2> forces) {
    // The first and last samples are the same pose.
    double sum = 0;
    for (const Vec2 force : forces.subspan(1)) {
        sum += dot(force, force);
    }
    return std::sqrt(sum / static_cast<double>(forces.size() - 1));
}

Counterweight counterweight_on(const Linkage& linkage, Index link) {
    const Body& body = linkage.bodies()[link];
    const auto fixed = std::ranges::find_if(
        body.points, [&](Index point) { return linkage.anchors(point).front().link == ground; });
    return {.link = link,
            .pivot = fixed == body.points.end() ? body.points.front() : *fixed,
            .radius = body.reach};
}

Mechanism with_counterweights(const Linkage& linkage, const std::vector<Counterweight>& weights) {
    Mechanism result = linkage.mechanism();
    for (const Counterweight& weight : weights) {
        std::vector<Lump>& lumps = result.links[weight.link].lumps;
        std::erase_if(lumps, [](const Lump& lump) { return lump.point.empty(); });
        const Vec2 pivot = unrotate(linkage.anchor(weight.link, weight.pivot).local,
                                    direction(linkage.bodies()[weight.link].angle));
        if (weight.mass > 0) {
            lumps.push_back({.mass = weight.mass, .at = pivot + weight.radius * direction(weight.angle)});
        }
    }
    return result;
}

Result<Balance> find_balance(const Motion& motion, std::vector<Counterweight> weights) {
    const Linkage& linkage = motion.linkage();
    if (!motion.range().full_turn) {
        return fail("Balancing needs a driver that turns fully: at a lock the inertia forces are unbounded.");
    }
    if (weights.empty()) {
        return fail("Choose the links that are to carry counterweights.");
    }
    std::vector<double> radii;
    for (Counterweight& weight : weights) {
        weight.mass = 0;
        radii.push_back(weight.radius);
        if (!(weight.radius > 0)) {
            return fail("A counterweight needs a radius above zero.");
        }
    }
    const Linkage bare(with_counterweights(linkage, weights));
    const ForceModel present_model(linkage);
    const ForceModel bare_model(bare);
    Balance balance;
    std::vector<Vec2> unbalanced;
    std::vector<Carrier> carriers;
    PoseSolver solver(motion, Pace::Steady);
    for (Index i = 0; i <= steps; ++i) {
        const Pose pose = solver.solve(position_at_step(motion.range().cycle, i, steps));
        balance.positions.push_back(pose.position);
        balance.before.push_back(inertia_force(present_model, pose));
        unbalanced.push_back(inertia_force(bare_model, pose));
        for (const Counterweight& weight : weights) {
            const LinkState& link = pose.timed[weight.link];
            const Vec2 axis = direction(pose.angle(weight.link));
            carriers.push_back({pose.point(weight.pivot).second,
                                link.second.angular * perp(axis) - square(link.first.angular) * axis});
        }
    }
    if (!(rms_of(unbalanced) > 0)) {
        return fail("Nothing shakes. Give the links masses and the driver a speed.");
    }
    const Balancer balancer(std::move(unbalanced), std::move(carriers), std::move(radii));
    const std::vector<Vec2> moments = balancer.best_moments();
    for (Index k = 0; k < weights.size(); ++k) {
        weights[k].mass = norm(moments[k]) / weights[k].radius;
        weights[k].angle = modulo(angle_of(moments[k]), full_turn);
    }
    balance.after = balancer.shaking(moments);
    balance.weights = std::move(weights);
    return balance;
}

}  // namespace centrode
