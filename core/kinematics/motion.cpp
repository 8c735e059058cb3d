#include "core/kinematics/motion.h"

#include <fmt/format.h>

#include <algorithm>

#include "core/kinematics/assembly.h"
#include "core/kinematics/ties.h"
#include "core/numeric/strips.h"

namespace centrode {
namespace {

/// A position this close beyond a stop is the stop, so that a printed limit can be typed back in.
constexpr double stop_tolerance = 1e-8;

Result<std::shared_ptr<const Motion>> follow(Plan plan) {
    return follow_track(plan).and_then([&](Track track) -> Result<std::shared_ptr<const Motion>> {
        auto motion = std::make_shared<const Motion>(std::move(plan), std::move(track));
        if (!motion->mechanism().working_range() || motion->range().cycle.span() > 0) {
            return motion;
        }
        const Mechanism& mechanism = motion->mechanism();
        const auto angle = [&](double value) { return mechanism.units.format(value, Dimension::Angle); };
        const Interval wanted = mechanism.working_range().value();
        const Interval& whole = motion->whole_range().cycle;
        return fail(
            Problem{fmt::format("'{}' moves only from {} to {}, and misses its working range of {} to {}.",
                                mechanism.drivers[0].link, angle(whole.from), angle(whole.to),
                                angle(wanted.from), angle(wanted.to)),
                    {mechanism.drivers[0].link},
                    {},
                    Cause::OutsideStroke});
    });
}

/// The part of `whole` in a working range. That is moved by a turn if it then shares more with it.
Range restricted(const Range& whole, Interval wanted) {
    Range best{.cycle = {0, 0}};
    for (const double turn : {0.0, -full_turn, full_turn}) {
        const Interval moved{wanted.from + turn, wanted.to + turn};
        const Interval shared{std::max(moved.from, whole.cycle.from), std::min(moved.to, whole.cycle.to)};
        if (shared.span() > best.cycle.span() + sketch_tolerance) {
            best = {.cycle = shared,
                    .stops = {moved.from > whole.cycle.from ? Stop::Stroke : whole.stops[0],
                              moved.to < whole.cycle.to ? Stop::Stroke : whole.stops[1]}};
        }
    }
    return best;
}

}  // namespace

Result<std::shared_ptr<const Motion>> Motion::of(const Mechanism& mechanism) {
    auto assembled = assemble(mechanism);
    if (!assembled) {
        return fail(assembled.error());
    }
    const auto linkage = std::make_shared<const Linkage>(std::move(*assembled));
    auto motion = make_plan(linkage).and_then(follow);
    const Cause cause = motion ? Cause::Other : motion.error().cause;
    if (cause == Cause::TooFree || cause == Cause::TooConstrained) {
        if (auto ties = find_ties(*linkage); !ties.empty()) {
            return make_tied_plan(linkage, std::move(ties)).and_then(follow);
        }
    }
    return motion;
}

Motion::Motion(Plan plan, Track track)
    : plan_(std::move(plan)), track_(std::move(track)), sketched_(linkage().sketched_position()) {
    range_.stops = track_.stops;
    range_.cycle = {sketched_ + track_.knots.front().travel, sketched_ + track_.knots.back().travel};
    const double start_time = std::min(0.0, sketched_);
    if (linkage().runs_on_time() && range_.cycle.from < start_time &&
        range_.cycle.to > start_time + sketch_tolerance * linkage().travel_unit()) {
        // A law begins at time 0. Earlier times can still be asked for.
        range_.cycle.from = start_time;
        range_.stops[0] = Stop::Open;
    }
    const bool endless = linkage().lap() > 0 && track_.stops == std::array{Stop::Open, Stop::Open};
    if (endless) {
        range_.full_turn = true;
        range_.cycle = {0, track_.period > 0 ? track_.period : linkage().lap()};
        // A motion that does not repeat is shown for the lap that holds the sketch.
        if (track_.period == 0) {
            const double start = sketched_ - modulo(sketched_, linkage().lap());
            range_.cycle = {start, start + linkage().lap()};
        }
    }
    whole_range_ = range_;
    if (const std::optional<Interval> wanted = mechanism().working_range()) {
        const Interval followed = track_.period > 0 ? Interval{-infinity, infinity}
                                                    : Interval{sketched_ + track_.knots.front().travel,
                                                               sketched_ + track_.knots.back().travel};
        range_ = restricted({.cycle = followed, .stops = track_.stops}, *wanted);
        is_restricted_ = true;
    }
}

double Motion::nearest_in_range(double position) const {
    if (track_.period > 0 && !range_.cycle.contains(position)) {
        position = range_.cycle.middle() + std::remainder(position - range_.cycle.middle(), track_.period);
    }
    return is_restricted_ ? std::clamp(position, range_.cycle.from, range_.cycle.to) : position;
}

void Motion::add_repeats(double position, std::vector<double>& positions) const {
    if (track_.period == 0) {
        if (!is_restricted_ || range_.cycle.contains(position)) {
            positions.push_back(position);
        }
        return;
    }
    position = range_.cycle.from + modulo(position - range_.cycle.from, track_.period);
    while (position < range_.cycle.to) {
        positions.push_back(position);
        position += track_.period;
    }
}

bool Motion::reaches(double position) const {
    const double slack = stop_tolerance * linkage().travel_unit();
    const double travel = position - sketched_;
    if (is_restricted_) {
        return Interval{range_.cycle.from - slack, range_.cycle.to + slack}.contains(position);
    }
    if (track_.period > 0) {
        return std::abs(travel) < 1e7;  // Beyond this a double no longer holds the angle.
    }
    return travel >= track_.knots.front().travel - slack && travel <= track_.knots.back().travel + slack;
}

Result<double> Motion::reach(double position) const {
    const double turn = mechanism().position_dimension() == Dimension::Angle ? full_turn : 0;
    for (const double candidate : {position, position - turn, position + turn}) {
        if (reaches(candidate)) {
            return candidate;
        }
    }
    const auto text = [this](double value) {
        return mechanism().units.format(value, mechanism().position_dimension(), 7);
    };
    if (is_restricted_) {
        return fail(fmt::format("The position {} is out of reach: the driver works only from {} to {}.",
                                text(position), text(range_.cycle.from), text(range_.cycle.to)));
    }
    if (track_.period > 0) {
        return fail(fmt::format("The position {} is too large to be held exactly.", text(position)));
    }
    return fail(fmt::format(
        "The position {} is out of reach: {} from {} to {}.", text(position),
        range_.full_turn ? "the motion does not repeat, and is followed" : "the driver moves only",
        text(sketched_ + track_.knots.front().travel), text(sketched_ + track_.knots.back().travel)));
}

std::vector<double> Motion::change_points() const {
    std::vector<double> positions;
    for (Index i = 0; i + 1 < track_.knots.size(); ++i) {
        const Knot& from = track_.knots[i];
        const Knot& to = track_.knots[i + 1];
        for (Index group = 0; from.bridged && group < from.determinants.size(); ++group) {
            const double ratio = to.determinants[group] / from.determinants[group];
            if (ratio < 0) {
                const double position = sketched_ + from.travel + (to.travel - from.travel) / (1 - ratio);
                add_repeats(position, positions);
                break;
            }
        }
    }
    return positions;
}

void Motion::add_changes_of_stage(const Constraint& joint, std::vector<double>& positions) const {
    for (Index i = 1; i < track_.knots.size(); ++i) {
        const int stage = joint.stage(track_.knots[i].states);
        if (stage == joint.stage(track_.knots[i - 1].states)) {
            continue;
        }
        PoseSolver solver(*this);
        const auto has_changed = [&](double position) {
            return joint.stage(solver.solve(position).geometry) == stage ? 1.0 : -1.0;
        };
        add_repeats(crossing_of(has_changed, 0, sketched_ + track_.knots[i - 1].travel,
                                sketched_ + track_.knots[i].travel),
                    positions);
    }
}

std::vector<double> Motion::breakpoints(double step) const {
    // Knots crowd where the mechanism nearly folds. Toward a stop they crowd without end, so those are left.
    const Interval clear{range_.cycle.from + 3 * step, range_.cycle.to - 3 * step};
    std::vector<double> positions;
    for (Index i = 2; i < track_.knots.size(); i += 2) {
        const double position = sketched_ + track_.knots[i].travel;
        if (track_.knots[i].travel - track_.knots[i - 2].travel < step) {
            if (track_.period > 0 || clear.contains(position)) {
                add_repeats(position, positions);
            }
        }
    }
    for (const auto& joint : linkage().constraints()) {
        add_changes_of_stage(*joint, positions);
    }
    return positions;
}

std::unique_ptr<StateReader> Motion::reader(Pace pace) const {
    return std::make_unique<PoseSolver>(*this, pace);
}

}  // namespace centrode
