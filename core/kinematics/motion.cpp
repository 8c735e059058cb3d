#include "core/kinematics/motion.h"

#include <fmt/format.h>

#include <algorithm>

#include "core/kinematics/assembly.h"

namespace centrode {
namespace {

/// A position this close beyond a stop is the stop, so that a printed limit can be typed back in.
constexpr double stop_tolerance = 1e-8;

constexpr Twist undefined_twist{{undefined, undefined}, undefined};

}  // namespace

Result<std::shared_ptr<const Motion>> Motion::of(const Mechanism& mechanism) {
    auto assembled = assemble(mechanism);
    if (!assembled) {
        return fail(assembled.error());
    }
    auto plan = make_plan(std::make_shared<const Linkage>(std::move(*assembled)));
    if (!plan) {
        return fail(plan.error());
    }
    auto track = follow_track(*plan);
    if (!track) {
        return fail(track.error());
    }
    return std::make_shared<const Motion>(std::move(*plan), std::move(*track));
}

Motion::Motion(Plan plan, Track track)
    : plan_(std::move(plan)), track_(std::move(track)), sketched_(linkage().sketched_position()) {
    range_.stops = track_.stops;
    range_.cycle = {sketched_ + track_.knots.front().travel, sketched_ + track_.knots.back().travel};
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

PoseSolver::PoseSolver(const Motion& motion, Pace pace)
    : motion_(motion),
      pace_(pace),
      solver_(motion.plan()),
      geometry_(motion.linkage().bodies().size()),
      timed_(geometry_.size()),
      drives_(motion.mechanism().drivers.size()) {}

PoseKind PoseSolver::place(double travel) {
    const Track& track = motion_.track();
    const Index interval = track.interval_at(travel);
    const Knot& from = track.knots[interval];
    const Knot& to = track.knots[interval + 1];
    if (from.locked_group || to.locked_group) {
        lock_ = from.locked_group ? &from : &to;
        geometry_ = lock_->states;
        return PoseKind::Locked;
    }
    interpolate(from, to, travel, geometry_);
    solver_.set_travel(travel);
    bool closed =
        from.bridged ? solver_.misfit(geometry_) <= 2 * closure_tolerance : solver_.solve(geometry_);
    for (Index group = 0; !from.bridged && group < from.determinants.size(); ++group) {
        closed =
            closed && std::signbit(solver_.determinants()[group]) == std::signbit(from.determinants[group]);
    }
    if (!closed) {
        const LinkState unknown{undefined_twist.linear, undefined_twist.linear, undefined, undefined_twist,
                                undefined_twist};
        std::fill(geometry_.begin() + 1, geometry_.end(), unknown);
    }
    return from.bridged ? PoseKind::NearChangePoint : PoseKind::Regular;
}

Drive Pose::driver(Index index) const {
    Drive drive = linkage().timed_drive(index, position - motion->sketched_position());
    drive.travel += linkage().sketched_position(index);
    return drive;
}

double Pose::sense() const {
    if (linkage().runs_on_time() && mechanism().drivers.size() > 1) {
        return 1;
    }
    const Drive drive = linkage().timed_drive(0, position - motion->sketched_position());
    const double way = drive.first == 0 && linkage().runs_on_time() ? drive.second : drive.first;
    return way < 0 ? -1 : 1;
}

void PoseSolver::free_geometry_of_time(PoseKind kind) {
    const Drive lead = drives_[0];
    const bool at_rest = std::ranges::all_of(drives_, [](const Drive& drive) { return drive.first == 0; });
    if (drives_.size() == 1 && kind == PoseKind::NearChangePoint && !at_rest) {
        for (LinkState& state : geometry_) {
            state.first = 1 / lead.first * state.first;
            state.second = 1 / square(lead.first) * (state.second - lead.second * state.first);
        }
    } else if (drives_.size() == 1 || at_rest) {
        // Several drivers at rest start as their accelerations say; with none, the first starts alone.
        const bool starting = drives_.size() > 1 && std::ranges::any_of(drives_, [](const Drive& drive) {
                                  return drive.second != 0;
                              });
        for (Drive& drive : drives_) {
            const double alone = &drive == drives_.data() ? 1 : 0;
            drive = {drive.travel, starting ? drive.second : alone, 0};
        }
        solver_.differentiate(geometry_, drives_);
    }
}

void PoseSolver::scale_to_time(PoseKind kind, double travel) {
    const std::vector<Driver>& drivers = motion_.mechanism().drivers;
    bool in_step = true;  // Whether all drivers keep their ratio to the first.
    for (Index i = 0; i < drivers.size(); ++i) {
        const double ratio = motion_.linkage().drive(i, travel).first;
        drives_[i] = motion_.linkage().timed_drive(i, travel);
        if (pace_ == Pace::Steady && drivers[i].law.empty()) {
            drives_[i].second = 0;
        }
        in_step = in_step && drives_[i].second == ratio * drives_[0].second &&
                  (drives_[0].first != 0 || drives_[i].first == 0);
    }
    timed_ = geometry_;
    if (motion_.linkage().runs_on_time() && kind != PoseKind::Locked) {
        free_geometry_of_time(kind);
    } else if (kind == PoseKind::Locked || !in_step) {
        solver_.differentiate(timed_, drives_);
    } else {
        for (LinkState& state : timed_) {
            state.second = square(drives_[0].first) * state.second + drives_[0].second * state.first;
            state.first = drives_[0].first * state.first;
        }
    }
    for (Index link = 1; kind == PoseKind::Locked && link < timed_.size(); ++link) {
        if (motion_.plan().group_of[link] >= lock_->locked_group) {
            timed_[link].first = timed_[link].second = undefined_twist;
        }
    }
}

Pose PoseSolver::solve(double position) {
    const Track& track = motion_.track();
    const double travel = position - motion_.sketched_position();
    const double periods =
        track.period > 0 ? std::floor((travel - track.knots.front().travel) / track.period) : 0;
    const PoseKind kind = place(travel - periods * track.period);
    for (Index link = 0; periods != 0 && link < geometry_.size(); ++link) {
        geometry_[link].turn += periods * track.winding[link];
    }
    scale_to_time(kind, travel);
    return {&motion_, position, kind, geometry_, timed_};
}

double position_at_step(Interval interval, Index index, Index steps) {
    return index == steps
               ? interval.to
               : interval.from + interval.span() * static_cast<double>(index) / static_cast<double>(steps);
}

Sweep::Sweep(std::shared_ptr<const Motion> motion, Interval positions, Index steps, Pace pace)
    : motion_(std::move(motion)), positions_(positions) {
    const Index links = motion_->linkage().bodies().size();
    kinds_.reserve(steps + 1);
    geometry_.reserve((steps + 1) * links);
    timed_.reserve((steps + 1) * links);
    PoseSolver solver(*motion_, pace);
    for (Index i = 0; i <= steps; ++i) {
        const Pose pose = solver.solve(position_at_step(positions, i, steps));
        kinds_.push_back(pose.kind);
        geometry_.insert(geometry_.end(), pose.geometry.begin(), pose.geometry.end());
        timed_.insert(timed_.end(), pose.timed.begin(), pose.timed.end());
    }
}

Pose Sweep::operator[](Index index) const {
    const Index links = motion_->linkage().bodies().size();
    return {motion_.get(), position_at_step(positions_, index, size() - 1), kinds_[index],
            Links(geometry_).subspan(index * links, links), Links(timed_).subspan(index * links, links)};
}

}  // namespace centrode
