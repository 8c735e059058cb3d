#include "core/kinematics/motion.h"

#include <fmt/format.h>

#include <algorithm>

#include "core/kinematics/assembly.h"
#include "core/kinematics/ties.h"

namespace centrode {
namespace {

/// A position this close beyond a stop is the stop, so that a printed limit can be typed back in.
constexpr double stop_tolerance = 1e-8;

Result<std::shared_ptr<const Motion>> follow(Plan plan) {
    return follow_track(plan).map(
        [&](Track track) { return std::make_shared<const Motion>(std::move(plan), std::move(track)); });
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
}

bool Motion::reaches(double position) const {
    const double slack = stop_tolerance * linkage().travel_unit();
    const double travel = position - sketched_;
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
                positions.push_back(track_.period > 0 ? modulo(position, track_.period) : position);
                break;
            }
        }
    }
    return positions;
}

std::vector<double> Motion::breakpoints(double step) const {
    // Knots crowd where the mechanism nearly folds. Toward a stop they crowd without end, so those are left.
    const Interval clear{range_.cycle.from + 3 * step, range_.cycle.to - 3 * step};
    std::vector<double> positions;
    for (Index i = 2; i < track_.knots.size(); i += 2) {
        const double position = sketched_ + track_.knots[i].travel;
        if (track_.knots[i].travel - track_.knots[i - 2].travel < step) {
            if (track_.period > 0) {
                positions.push_back(modulo(position, track_.period));
            } else if (clear.contains(position)) {
                positions.push_back(position);
            }
        }
    }
    return positions;
}

std::unique_ptr<StateReader> Motion::reader(Pace pace) const {
    return std::make_unique<PoseSolver>(*this, pace);
}

}  // namespace centrode
