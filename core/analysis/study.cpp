#include "core/analysis/study.h"

#include <algorithm>
#include <utility>

#include "core/analysis/clashes.h"
#include "core/analysis/safety.h"

namespace centrode {

namespace {

/// Each row of a table costs five poses, which are kept.
constexpr Index most_sampled_rows = 4000;

ForceTable forces_over(const Sweep& poses, ForceSolver& solver) {
    ForceTable table(solver.model(), poses.size());
    for (Index i = 0; i < poses.size(); ++i) {
        solver.solve(poses[i], table[i]);
    }
    return table;
}

}  // namespace

const Sweep& Study::cycle() const {
    if (!cycle_) {
        cycle_.emplace(source_, source_->range().cycle, 360 * source_->laps());
    }
    return *cycle_;
}

Result<const Motion*> Study::driven() const {
    if (motion_) {
        return motion_.get();
    }
    return fail(source_->is_structure()
                    ? "This is a structure, which does not move. 'solve' gives its forces."
                    : "This needs a driven motion, and not a free one.");
}

Study Study::twin() const {
    Study other(source_);
    other.cycle_ = cycle();
    other.safety_ = safety_;
    other.clashes_ = clashes_;
    return other;
}

const Catalogue& Study::catalogue() const {
    return catalogue_ ? *catalogue_ : catalogue_.emplace(*source_);
}

const CycleFigures& Study::figures() const {
    if (figures_ || source_->axis() != Dimension::Time || source_->is_free()) {
        return figures_ ? *figures_ : figures_.emplace(cycle_figures(cycle()));
    }
    // A whole stroke of a law may lie between two even steps.
    std::vector<double> positions;
    std::ranges::transform(detailed_curve(catalogue().position()), std::back_inserter(positions), &Vec2::x);
    positions.erase(std::ranges::unique(positions).begin(), positions.end());
    return figures_.emplace(cycle_figures(Sweep(source_, std::move(positions))));
}

ForceSolver& Study::force_solver() const {
    return force_solver_ ? *force_solver_ : force_solver_.emplace(*source_);
}

const ForceTable& Study::cycle_forces() const {
    return cycle_forces_ ? *cycle_forces_ : cycle_forces_.emplace(forces_over(cycle(), force_solver()));
}

const CycleGrid& Study::grid() const {
    return grid_ ? *grid_ : grid_.emplace(*source_, cycle().size() - 1, most_sampled_rows);
}

const Sweep& Study::further_poses() const {
    return further_poses_ ? *further_poses_ : further_poses_.emplace(source_, grid().further_positions());
}

const Box& Study::polygon_box(PolygonKind kind) const {
    std::optional<Box>& box = polygon_boxes_[static_cast<Index>(kind)];
    return box ? *box : box.emplace(polygon_bounds(cycle(), kind));
}

const Result<FlywheelNeed>& Study::flywheel() const {
    if (!motion_) {
        return flywheel_.emplace(fail("A flywheel is sized for a driver that turns at a steady speed."));
    }
    return flywheel_ ? *flywheel_
                     : flywheel_.emplace(flywheel_need(*motion_, mechanism().flywheel.fluctuation));
}

const std::vector<SafetyCheck>& Study::safety() const {
    safety_ = safety_ ? safety_ : std::make_shared<const std::vector<SafetyCheck>>(safety_checks(*this));
    return *safety_;
}

const std::vector<Clash>& Study::clashes() const {
    clashes_ = clashes_ ? clashes_ : std::make_shared<const std::vector<Clash>>(find_clashes(*this));
    return *clashes_;
}

Sample Study::cycle_sample(Index index, bool with_forces) const {
    return {cycle()[index], with_forces ? &cycle_forces()[index] : nullptr};
}

std::vector<Vec2> Study::curve(const Channel& channel) const {
    std::vector<Vec2> points;
    double last = undefined;
    for (Index i = 0; i < cycle().size(); ++i) {
        const Sample sample = cycle_sample(i, channel.quantity->needs_forces);
        double value = channel.read(sample);
        if (channel.component == Component::Angle && std::isfinite(value)) {
            value = std::isfinite(last) ? last + wrap_angle(value - last) : value;
            last = value;
        }
        points.push_back({sample.pose.position, value});
    }
    return points;
}

std::vector<Strip> Study::strips(const Channel& channel) const {
    const bool with_forces = channel.quantity->needs_forces;
    const Sweep& further = further_poses();
    if (with_forces && !further_forces_) {
        further_forces_.emplace(forces_over(further, force_solver()));
    }
    std::vector<double> values;
    values.reserve(cycle().size() + further.size());
    for (Index i = 0; i < cycle().size(); ++i) {
        values.push_back(channel.read(cycle_sample(i, with_forces)));
    }
    for (Index i = 0; i < further.size(); ++i) {
        values.push_back(channel.read({further[i], with_forces ? &(*further_forces_)[i] : nullptr}));
    }
    std::vector<Strip> strips = grid().strips(values);
    double last = undefined;
    for (Strip& strip : channel.component == Component::Angle ? std::span(strips) : std::span<Strip>()) {
        for (double& angle : strip.y) {
            angle -= std::isfinite(last) ? full_turn * std::round((angle - last) / full_turn) : 0;
            last = std::isfinite(angle) ? angle : last;
        }
    }
    return strips;
}

std::vector<Vec2> Study::detailed_curve(const Channel& channel) const {
    return points_of(strips(channel));
}

std::vector<Vec2> Study::steady_curve(const Channel& channel) const {
    const std::unique_ptr<StateReader> reader = source_->reader(Pace::Steady);
    std::vector<Vec2> points;
    for (Index i = 0; i < cycle().size(); ++i) {
        const Pose pose = reader->solve(cycle()[i].position);
        points.push_back({pose.position, channel.read({pose, &force_solver().solve(pose)})});
    }
    return points;
}

std::vector<Vec2> Study::vectors(const Quantity& quantity) const {
    std::vector<Vec2> values;
    for (Index i = 0; i < cycle().size(); ++i) {
        values.push_back(quantity.read(cycle_sample(i, quantity.needs_forces)));
    }
    return values;
}

std::vector<Vec2> Study::path(Index point) const {
    std::vector<Vec2> points;
    for (Index i = 0; i < cycle().size(); ++i) {
        points.push_back(cycle()[i].point(point).position);
    }
    return points;
}

Pose Study::pose(double position) const {
    if (!pose_ || pose_->position != position) {
        if (!reader_) {
            reader_ = source_->reader(Pace::AsGiven);
        }
        forces_known_ = false;
        return pose_.emplace(reader_->solve(position));
    }
    return *pose_;
}

const Forces& Study::forces(double position) const {
    const Pose here = pose(position);
    Forces& forces = (forces_ ? *forces_ : forces_.emplace(force_model(), 1))[0];
    if (!std::exchange(forces_known_, true)) {
        force_solver().solve(here, forces);
    }
    return forces;
}

Sample Study::sample(double position, bool with_forces) const {
    return {pose(position), with_forces ? &forces(position) : nullptr};
}

Statistics statistics_of(std::span<const Vec2> curve) {
    Statistics result{.mean = 0, .rms = 0};
    for (Index i = 0; i < curve.size(); ++i) {
        const double value = curve[i].y;
        if (std::isfinite(value) && !(std::abs(value) <= std::abs(result.peak.y))) {
            result.peak = curve[i];
        }
        const double weight =
            (i == 0 || i + 1 == curve.size() ? 0.5 : 1.0) / static_cast<double>(curve.size() - 1);
        result.mean += weight * value;
        result.rms += weight * square(value);
    }
    result.rms = std::sqrt(result.rms);
    if (!std::isfinite(result.rms)) {
        result.mean = result.rms = undefined;
    } else if (std::abs(result.mean) < noise_tolerance * result.rms) {
        result.mean = 0;
    }
    return result;
}

}  // namespace centrode
