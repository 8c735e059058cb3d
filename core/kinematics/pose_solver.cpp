#include <numeric>

#include "core/kinematics/motion.h"

namespace centrode {
namespace {

constexpr Twist undefined_twist{{undefined, undefined}, undefined};
constexpr Index longest_run = 32;  // Its states are to stay in the nearest cache.

std::vector<double> even_positions(Interval interval, Index steps) {
    std::vector<double> positions(steps + 1);
    for (Index i = 0; i <= steps; ++i) {
        positions[i] = position_at_step(interval, i, steps);
    }
    return positions;
}

}  // namespace

PoseSolver::PoseSolver(const Motion& motion, Pace pace)
    : motion_(motion),
      pace_(pace),
      solver_(motion.plan()),
      geometry_(motion.linkage().bodies().size()),
      timed_(geometry_.size()),
      drives_(motion.mechanism().drivers.size()),
      groups_(motion.plan().groups.size()),
      links_(geometry_.size()),
      travels_(longest_run),
      run_drives_(longest_run * drives_.size()) {
    std::iota(groups_.begin(), groups_.end(), 0);
    std::iota(links_.begin(), links_.end(), 0);
    const Linkage& linkage = motion.linkage();
    for (const auto& constraint : linkage.constraints()) {
        if (constraint->witness() != ground) {
            witnesses_.push_back(constraint->witness());
        }
    }
    const auto timed = [&](Index driver) {
        const Drive drive = linkage.timed_drive(driver, 0);
        return Drive{0, drive.first, pace == Pace::Steady ? 0 : drive.second};
    };
    const Drive lead = timed(0);
    bool in_step = !linkage.runs_on_time();
    for (Index i = 1; i < drives_.size(); ++i) {
        in_step = in_step && timed(i).second == linkage.drive(i, 0).first * lead.second &&
                  (lead.first != 0 || timed(i).first == 0);
    }
    lead_ = in_step ? std::optional(lead) : std::nullopt;
}

void PoseSolver::focus_on(std::span<const Index> links) {
    if (!lead_) {
        return;  // Each pose is then differentiated again, as a whole.
    }
    const Plan& plan = motion_.plan();
    groups_.clear();
    links_ = {ground};
    const auto need = [&](Index link) {
        if (link != ground && std::ranges::count(groups_, plan.group_of[link]) == 0) {
            groups_.push_back(plan.group_of[link]);
        }
    };
    std::ranges::for_each(links, need);
    for (Index next = 0; next < groups_.size();) {
        const Group& group = *plan.groups[groups_[next++]];
        links_.insert(links_.end(), group.links().begin(), group.links().end());
        for (const Constraint* constraint : group.constraints()) {
            std::ranges::for_each(constraint->links(), need);
        }
    }
    std::ranges::sort(groups_);
}

PoseKind PoseSolver::place(Index interval, double travel, std::span<LinkState> geometry) {
    const Knot& from = motion_.track().knots[interval];
    const Knot& to = motion_.track().knots[interval + 1];
    if (from.locked_group || to.locked_group) {
        lock_ = from.locked_group ? &from : &to;
        std::ranges::copy(lock_->states, geometry.begin());
        return PoseKind::Locked;
    }
    interpolate(from, to, travel, geometry);
    solver_.set_travel(travel);
    bool closed = from.bridged ? solver_.misfit(geometry) <= 2 * closure_tolerance : solver_.solve(geometry);
    for (Index group = 0; !from.bridged && group < from.determinants.size(); ++group) {
        closed =
            closed && std::signbit(solver_.determinants()[group]) == std::signbit(from.determinants[group]);
    }
    if (!closed) {
        const LinkState unknown{undefined_twist.linear, undefined_twist.linear, undefined, undefined_twist,
                                undefined_twist};
        std::fill(geometry.begin() + 1, geometry.end(), unknown);
    }
    return from.bridged ? PoseKind::NearChangePoint : PoseKind::Regular;
}

void PoseSolver::free_geometry_of_time(PoseKind kind, std::span<LinkState> geometry) {
    const Drive lead = drives_[0];
    const bool at_rest = std::ranges::all_of(drives_, [](const Drive& drive) { return drive.first == 0; });
    if (drives_.size() == 1 && kind == PoseKind::NearChangePoint && !at_rest) {
        for (LinkState& state : geometry) {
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
        solver_.differentiate(geometry, drives_);
    }
}

void PoseSolver::scale_to_time(PoseKind kind, double travel, std::span<LinkState> geometry,
                               std::span<LinkState> timed) {
    if (lead_ && kind != PoseKind::Locked) {
        const double speed = lead_->first;
        const double acceleration = lead_->second;
        for (const Index link : links_) {
            const LinkState& state = geometry[link];
            timed[link] = {state.origin, state.rotation, state.turn, speed * state.first,
                           square(speed) * state.second + acceleration * state.first};
        }
        return;
    }
    for (Index i = 0; i < drives_.size(); ++i) {
        drives_[i] = motion_.linkage().timed_drive(i, travel);
        if (pace_ == Pace::Steady && motion_.mechanism().drivers[i].law.empty()) {
            drives_[i].second = 0;
        }
    }
    std::ranges::copy(geometry, timed.begin());
    if (motion_.linkage().runs_on_time() && kind != PoseKind::Locked) {
        free_geometry_of_time(kind, geometry);
    } else {
        solver_.differentiate(timed, drives_);
    }
    for (Index link = 1; kind == PoseKind::Locked && link < timed.size(); ++link) {
        if (motion_.plan().group_of[link] >= lock_->locked_group) {
            timed[link].first = timed[link].second = undefined_twist;
        }
    }
}

bool PoseSolver::follow(const Run& run) {
    if (run.from.bridged || run.from.locked_group || run.to.locked_group) {
        return false;
    }
    for (Index pose = 0; pose < run.size(); ++pose) {
        run.states(pose)[ground] = {};
        for (Index driver = 0; driver < run.driver_count; ++driver) {
            run_drives_[pose * run.driver_count + driver] =
                lead_ && driver == 0 ? Drive{run.travels[pose], 1, 0}
                                     : motion_.linkage().drive(driver, run.travels[pose]);
        }
    }
    for (const Index link : witnesses_) {
        for (Index pose = 0; pose < run.size(); ++pose) {
            run.states(pose)[link] = interpolated(run.from, run.to, run.travels[pose], link);
        }
    }
    return std::ranges::all_of(groups_, [&](Index group) { return solver_.follow(run, group); });
}

Index PoseSolver::solve_run(std::span<const double> positions, Room room) {
    const Track& track = motion_.track();
    const double start = track.knots.front().travel;
    const double first = positions[0] - motion_.sketched_position();
    const double periods = track.period > 0 ? std::floor((first - start) / track.period) : 0;
    const double shift = periods * track.period;
    const Index interval = track.interval_at(first - shift);
    const Knot& from = track.knots[interval];
    const Knot& to = track.knots[interval + 1];
    const double end = track.period > 0 ? std::min(to.travel, start + track.period) : to.travel;

    Index count = 0;
    for (; count < std::min(positions.size(), longest_run); ++count) {
        travels_[count] = positions[count] - motion_.sketched_position() - shift;
        if (count > 0 && !(travels_[count] >= from.travel && travels_[count] < end)) {
            break;
        }
    }
    const Run run{from, to, std::span(travels_).first(count), run_drives_, drives_.size(), room.geometry};
    const bool followed = follow(run);
    for (Index pose = 0; pose < count; ++pose) {
        const std::span<LinkState> geometry = run.states(pose);
        room.kinds[pose] = followed ? PoseKind::Regular : place(interval, travels_[pose], geometry);
        for (Index i = 0; periods != 0 && i < links_.size(); ++i) {
            geometry[links_[i]].turn += periods * track.winding[links_[i]];
        }
        scale_to_time(room.kinds[pose], positions[pose] - motion_.sketched_position(), geometry,
                      {room.timed + pose * geometry.size(), geometry.size()});
    }
    return count;
}

void PoseSolver::solve(std::span<const double> positions, Room room) {
    for (Index done = 0; done < positions.size();) {
        const Index offset = done * geometry_.size();
        done += solve_run(positions.subspan(done),
                          {room.geometry + offset, room.timed + offset, room.kinds + done});
    }
}

Pose PoseSolver::solve(double position) {
    PoseKind kind = PoseKind::Regular;
    solve_run({&position, 1}, {geometry_.data(), timed_.data(), &kind});
    return {&motion_, position, kind, geometry_, timed_};
}

double position_at_step(Interval interval, Index index, Index steps) {
    return index == steps
               ? interval.to
               : interval.from + interval.span() * static_cast<double>(index) / static_cast<double>(steps);
}

Sweep::Sweep(std::shared_ptr<const Motion> motion, Interval positions, Index steps, Pace pace)
    : Sweep(std::move(motion), even_positions(positions, steps), pace) {
    positions_ = positions;
}

Sweep::Sweep(std::shared_ptr<const Motion> motion, std::vector<double> positions, Pace pace)
    : motion_(std::move(motion)),
      positions_(positions.empty() ? Interval() : Interval{positions.front(), positions.back()}),
      steps_(std::move(positions)),
      kinds_(steps_.size()),
      links_(motion_->linkage().bodies().size()) {
    // Not a vector: clearing the memory first would take as long as a quarter of the sweep.
    const Index count = size() * links_;
    states_ = {std::allocator<LinkState>().allocate(2 * count),
               [count](LinkState* states) { std::allocator<LinkState>().deallocate(states, 2 * count); }};
    PoseSolver(*motion_, pace).solve(steps_, {states_.get(), states_.get() + count, kinds_.data()});
}

}  // namespace centrode
