#include <numeric>

#include "core/kinematics/motion.h"

namespace centrode {
namespace {

constexpr Twist undefined_twist{{undefined, undefined}, undefined};
constexpr Index longest_run = 32;  // Its states are to stay in the nearest cache.

/// q̇ = q′ ṡ,  q̈ = q″ ṡ² + q′ s̈
[[gnu::always_inline]] inline LinkState in_time(const LinkState& state, const Drive& lead) {
    return {state.origin, state.rotation, state.turn, lead.first * state.first,
            square(lead.first) * state.second + lead.second * state.first};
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
    for (const auto& constraint : motion.linkage().constraints()) {
        if (constraint->witness() != ground) {
            carriers_.push_back(constraint->witness());
        }
    }
    lead_ = common_lead();
}

std::optional<Drive> PoseSolver::common_lead() const {
    const Linkage& linkage = motion_.linkage();
    const auto timed = [&](Index driver) {
        const Drive drive = linkage.timed_drive(driver, 0);
        return Drive{0, drive.first, pace_ == Pace::Steady ? 0 : drive.second};
    };
    const Drive lead = timed(0);
    bool in_step = !linkage.runs_on_time();
    for (Index i = 1; i < drives_.size(); ++i) {
        in_step = in_step && timed(i).second == linkage.drive(i, 0).first * lead.second &&
                  (lead.first != 0 || timed(i).first == 0);
    }
    return in_step ? std::optional(lead) : std::nullopt;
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
        for (const Index link : links_) {
            timed[link] = in_time(geometry[link], *lead_);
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
    for (const Index link : carriers_) {
        for (Index pose = 0; pose < run.size(); ++pose) {
            run.states(pose)[link] = interpolated(run.from, run.to, run.travels[pose], link);
        }
    }
    return std::ranges::all_of(groups_, [&](Index group) { return solver_.follow(run, group); });
}

PoseSolver::TrackPlace PoseSolver::locate(double position) const {
    const Track& track = motion_.track();
    const double travel = position - motion_.sketched_position();
    const double periods =
        track.period > 0 ? std::floor((travel - track.knots.front().travel) / track.period) : 0;
    return {periods, track.interval_at(travel - periods * track.period)};
}

Index PoseSolver::gather_run(std::span<const double> positions, TrackPlace place) {
    const Track& track = motion_.track();
    const double from = track.knots[place.interval].travel;
    double end = track.knots[place.interval + 1].travel;
    if (track.period > 0) {
        end = std::min(end, track.knots.front().travel + track.period);
    }
    Index count = 0;
    for (; count < std::min(positions.size(), longest_run); ++count) {
        travels_[count] = positions[count] - motion_.sketched_position() - place.periods * track.period;
        if (count > 0 && !(travels_[count] >= from && travels_[count] < end)) {
            break;
        }
    }
    return count;
}

void PoseSolver::finish_steady_run(Index count, double periods, Room room) const {
    const Drive lead = lead_.value();
    const Index stride = geometry_.size();
    std::fill_n(room.kinds, count, PoseKind::Regular);
    for (const Index link : links_) {
        const double turns = periods != 0 ? periods * motion_.track().winding[link] : 0;
        for (Index at = link; at < count * stride; at += stride) {
            if (link == ground) {
                room.timed[at] = {};
            } else {
                room.geometry[at].turn += turns;
                room.timed[at] = in_time(room.geometry[at], lead);
            }
        }
    }
}

Index PoseSolver::solve_run(std::span<const double> positions, Room room) {
    const Track& track = motion_.track();
    const auto [periods, interval] = locate(positions[0]);
    const Index count = gather_run(positions, {periods, interval});
    const Run run{track.knots[interval],
                  track.knots[interval + 1],
                  std::span(travels_).first(count),
                  run_drives_,
                  drives_.size(),
                  room.geometry};
    const bool followed = follow(run);
    if (followed && lead_) {
        finish_steady_run(count, periods, room);
        return count;
    }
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

}  // namespace centrode
