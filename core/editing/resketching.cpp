#include "core/editing/resketching.h"

#include <algorithm>

#include "core/kinematics/assembly.h"

namespace centrode {
namespace {

bool counts_turns(const Mechanism& mechanism) {
    return !mechanism.drivers.empty() && mechanism.position_dimension() == Dimension::Angle;
}

bool repeats_each_turn(const Motion* motion) {
    return motion != nullptr && std::abs(motion->track().period - full_turn) < noise_tolerance;
}

double whole_turns(double angle) {
    return full_turn * std::round(angle / full_turn);
}

/// The positions between which a load can act.
std::optional<Interval> schedule_of(const Load& load) {
    const Magnitude* magnitude = magnitude_of(load);
    if (magnitude == nullptr || (!magnitude->active && magnitude->table.empty())) {
        return std::nullopt;
    }
    return magnitude->active ? *magnitude->active
                             : Interval{magnitude->table.front().x, magnitude->table.back().x};
}

bool moves_a_schedule(const Mechanism& before, const Mechanism& after) {
    return std::ranges::any_of(after.loads, [&](const Load& load) {
        const auto old = before.find_load(name_of(load));
        return old && schedule_of(before.loads[*old]) != schedule_of(load);
    });
}

/// The turns by which resketched() has moved the schedules back.
double turns_dropped(const Motion* motion, double position, const Mechanism& sketch) {
    if (motion == nullptr || repeats_each_turn(motion) || !counts_turns(sketch)) {
        return 0;
    }
    return whole_turns(position - Linkage(sketch).sketched_position(0));
}

/// For a driver that only rocks: the turn by which its range misses every schedule, or 0.
double turn_missed(const Motion& motion, const std::vector<Load>& loads, double counted) {
    const Range& range = motion.range();
    for (const double turn : {0.0, full_turn, -full_turn}) {
        const auto is_met = [&](const Load& load) {
            const auto schedule = schedule_of(load);
            return schedule && schedule->from < range.cycle.to + counted + turn &&
                   schedule->to > range.cycle.from + counted + turn;
        };
        if (range.full_turn || std::ranges::any_of(loads, is_met)) {
            return turn;
        }
    }
    return 0;
}

/// A position of the motion that lies within ±180° once `turns` is added; `wanted` if it can be.
std::optional<double> first_turn_position(const Motion& motion, double turns, double wanted) {
    Interval room{-pi - turns + sketch_tolerance, pi - turns - sketch_tolerance};
    if (motion.track().period == 0) {
        const double from = motion.sketched_position() + motion.track().knots.front().travel;
        const double to = motion.sketched_position() + motion.track().knots.back().travel;
        const double clear_of_locks = std::min(0.02 * (to - from), degree);
        room = {std::max(room.from, from + clear_of_locks), std::min(room.to, to - clear_of_locks)};
    }
    if (room.empty()) {
        return std::nullopt;
    }
    PoseSolver solver(motion);
    for (const double position : {std::clamp(wanted - turns, room.from, room.to), room.middle()}) {
        if (solver.solve(position).kind == PoseKind::Regular) {
            return position;
        }
    }
    return std::nullopt;
}

}  // namespace

bool has_scheduled_loads(const Mechanism& mechanism) {
    return std::ranges::any_of(mechanism.loads,
                               [](const Load& load) { return schedule_of(load).has_value(); });
}

void move_schedules(Mechanism& mechanism, double shift, double sense) {
    const auto move_range = [=](std::optional<Interval>& range) {
        if (range) {
            const double from = sense * range->from + shift;
            const double to = sense * range->to + shift;
            range = Interval{std::min(from, to), std::max(from, to)};
        }
    };
    if (mechanism.working_range()) {
        move_range(mechanism.drivers[0].stroke);
    }
    const auto move = [=](Magnitude& magnitude) {
        move_range(magnitude.active);
        for (Vec2& row : magnitude.table) {
            row.x = sense * row.x + shift;
        }
        if (sense < 0) {
            std::ranges::reverse(magnitude.table);
        }
    };
    for (Load& load : mechanism.loads) {
        std::visit(Overloaded{[](Spring&) {}, [&](auto& kind) { move(kind.magnitude); }}, load);
    }
}

Mechanism resketched(const Motion& motion, double position) {
    PoseSolver solver(motion);
    Mechanism sketch = posed(motion.linkage(), solver.solve(position).geometry, position);
    move_schedules(sketch, -turns_dropped(&motion, position, sketch));
    return sketch;
}

std::optional<double> restore_turns(const Motion* motion, double position, const Mechanism& sketch,
                                    Mechanism& edited) {
    const bool schedules_moved = moves_a_schedule(sketch, edited);
    const double dropped = turns_dropped(motion, position, sketch);
    move_schedules(edited, dropped);
    if (!counts_turns(sketch) || !counts_turns(edited)) {
        return std::nullopt;
    }
    // The edit itself may have taken the driver across 180°.
    const double stands_at = Linkage(edited).sketched_position(0);
    const double turned = stands_at - Linkage(sketch).sketched_position(0);
    const bool is_same_axis = !schedules_moved && std::abs(wrap_angle(turned)) < 0.95 * pi;
    double turns = repeats_each_turn(motion) ? 0 : dropped - (is_same_axis ? whole_turns(turned) : 0);
    if (turns == 0 && !has_scheduled_loads(edited)) {
        return std::nullopt;
    }
    const std::shared_ptr<const Motion> now = Motion::of(edited).value_or(nullptr);
    if (repeats_each_turn(now.get())) {
        return std::nullopt;
    }
    turns += now ? turn_missed(*now, edited.loads, turns) : 0;
    if (turns == 0) {
        return std::nullopt;
    }
    const double wanted = motion != nullptr ? motion->sketched_position() : 0;
    if (const auto home = now ? first_turn_position(*now, turns, wanted) : std::nullopt) {
        PoseSolver solver(*now);
        edited = posed(now->linkage(), solver.solve(*home).geometry);
        return stands_at + turns;
    }
    move_schedules(edited, -turns);
    return std::nullopt;
}

}  // namespace centrode
