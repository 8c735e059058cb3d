#include "core/kinematics/track.h"

#include <algorithm>

#include "core/kinematics/diagnosis.h"

namespace centrode {
namespace {

// Travels are in radians, or in sizes for a linear driver.
constexpr double longest_step = 0.17;
constexpr double shortest_step = 1e-14;
constexpr double prediction_tolerance = 2e-3;
constexpr double bridge_reach = 0.03;  // Wide enough for exact derivatives at both ends.
constexpr double lock_reach = 1e-10;
constexpr double runaway_distance = 1000;
constexpr double longest_stroke = 3;
constexpr int max_turns = 60;
constexpr Index max_knots = 200000;

/// Follows a branch with a predictor, a corrector and adaptive steps. A step is taken only if it lands where
/// it was predicted and no group's determinant changes its sign or much of its size. So the steps close in on
/// each singular position, which is then either bridged (a change point) or located (a lock).
class Tracker {
public:
    explicit Tracker(const Plan& plan)
        : plan_(plan), linkage_(*plan.linkage), solver_(plan), unit_(linkage_.travel_unit()) {}

    Result<Track> run() {
        Knot sketch{.states = linkage_.sketched_states()};
        const double conditioning = solver_.conditioning(sketch.states);
        Result<Track> track = fail(too_constrained(linkage_, *plan_.groups.back()));
        if (conditioning > 1e-6 && correct(sketch)) {
            track = follow(sketch);
            if (conditioning > 1e-2) {
                return track;
            }
        }
        // The sketch lies on or beside a singular position. A start away from it is exact.
        const std::optional<Knot> start = track ? best_near_sketch(*track) : step_off_sketch();
        if (start) {
            return follow(*start);
        }
        if (conditioning > 1e-6) {
            return track;
        }
        return fail(plan_.doubt.value_or(too_constrained(linkage_, *plan_.groups[solver_.failed_group()])));
    }

private:
    bool correct(Knot& knot) {
        solver_.set_travel(knot.travel);
        const bool solved = solver_.solve(knot.states);
        knot.determinants = solver_.determinants();
        return solved;
    }

    static Knot predict(const Knot& from, double step) {
        Knot next{.travel = from.travel + step, .states = from.states};
        for (LinkState& state : next.states) {
            state.set_place(state.place() + step * state.first + step * step / 2 * state.second);
            state.first = state.first + step * state.second;
        }
        return next;
    }

    double wander(const Knot& knot, Index link) const {
        return distance(knot.states[link].origin, linkage_.bodies()[link].origin) / linkage_.size();
    }

    /// How far two knots differ, in place and in their velocities over `step`.
    double difference(const Knot& a, const Knot& b, double step) const {
        double worst = 0;
        for (Index link = 1; link < a.states.size(); ++link) {
            const double scale = linkage_.size() * std::max(1.0, wander(a, link));
            const Twist place = a.states[link].place() - b.states[link].place();
            const Twist drift = step / 4 * (a.states[link].first - b.states[link].first);
            worst = std::max({worst, norm(place.linear) / scale, std::abs(place.angular),
                              norm(drift.linear) / scale, std::abs(drift.angular)});
        }
        return worst;
    }

    std::optional<Knot> land(const Knot& from, double step) {
        const Knot predicted = predict(from, step);
        Knot next = predicted;
        if (!correct(next) || !(difference(next, predicted, step) <= prediction_tolerance)) {
            return std::nullopt;
        }
        return next;
    }

    std::optional<Knot> try_step(const Knot& from, double step) {
        auto next = land(from, step);
        for (Index group = 0; next && group < from.determinants.size(); ++group) {
            const double ratio = next->determinants[group] / from.determinants[group];
            if (!(ratio > 0.5 && ratio < 2.5)) {
                return std::nullopt;
            }
        }
        return next;
    }

    /// Crosses a singular position if a smooth motion through it keeps every joint closed.
    std::optional<Knot> try_bridge(const Knot& from, double span) {
        auto next = land(from, span);
        for (Index group = 0; next && group < from.determinants.size(); ++group) {
            if (std::abs(next->determinants[group]) < 0.4 * std::abs(from.determinants[group])) {
                return std::nullopt;
            }
        }
        std::vector<LinkState> between(from.states.size());
        constexpr int checks = 8;
        for (int i = 1; next && i < checks; ++i) {
            const double travel = from.travel + span * i / checks;
            interpolate(from, *next, travel, between);
            solver_.set_travel(travel);
            if (solver_.misfit(between) > closure_tolerance) {
                return std::nullopt;
            }
        }
        return next;
    }

    struct Singularity {
        double distance = infinity;
        Index group = 0;
    };

    /// Where a determinant would first vanish, going on as between the last two knots.
    static Singularity singularity_ahead(const std::vector<Knot>& knots) {
        Singularity nearest;
        if (knots.size() < 2) {
            return nearest;
        }
        const Knot& last = knots.back();
        const Knot& before = knots[knots.size() - 2];
        for (Index group = 0; group < last.determinants.size(); ++group) {
            const double ratio = before.determinants[group] / last.determinants[group];
            const double ahead = std::abs(last.travel - before.travel) / (ratio - 1);
            if (ratio > 1 && ahead < nearest.distance) {
                nearest = {ahead, group};
            }
        }
        return nearest;
    }

    /// Near a lock q ≈ q₀ − c √d, so d = q′·q′ / (2 q′·q″): Newton's step for the root of 1 / q′².
    double distance_to_lock(const Knot& knot, double sense) const {
        double speed = 0;
        double growth = 0;
        for (const LinkState& state : knot.states) {
            speed +=
                dot(state.first.linear, state.first.linear) + square(linkage_.size() * state.first.angular);
            growth += dot(state.first.linear, state.second.linear) +
                      square(linkage_.size()) * state.first.angular * state.second.angular;
        }
        return sense * growth > 0 ? speed / (2 * sense * growth) : infinity;
    }

    Knot lock_after(const Knot& last, double sense, Index group) {
        const double ahead = sense * distance_to_lock(last, sense);
        Knot lock = last;
        lock.travel += ahead;
        for (LinkState& state : lock.states) {
            // Exact for the links that move as √d, and for those that move evenly.
            state.set_place(state.place() + ahead * state.first + 2 * ahead * ahead * state.second);
        }
        solver_.set_travel(lock.travel);
        if (solver_.misfit(lock.states) > closure_tolerance) {
            lock.states = last.states;
        }
        // q″ grows fastest, so it gives the direction of the motion best.
        for (LinkState& state : lock.states) {
            state.first = 2 * ahead * std::sqrt(std::abs(ahead) / unit_) * state.second;
            state.second = {};
        }
        lock.locked_group = group;
        return lock;
    }

    bool runs_away(const Knot& knot) const {
        for (Index link = 1; link < knot.states.size(); ++link) {
            if (wander(knot, link) > runaway_distance) {
                return true;
            }
        }
        return false;
    }

    /// Whether the newest interval comes back to the first knot after this travel.
    bool closes(Track& track, double period) {
        for (const Driver& driver : linkage_.mechanism().drivers) {
            if (!driver.law.empty() &&
                std::abs(std::remainder(period, period_of(driver.law))) > 1e-9 * period) {
                return false;
            }
        }
        const Knot& start = track.knots.front();
        const Knot& before = track.knots[track.knots.size() - 2];
        Knot again{.travel = start.travel + period, .states = start.states};
        interpolate(before, track.knots.back(), again.travel, again.states);
        if (!before.bridged && !correct(again)) {
            return false;
        }
        std::vector<double> winding;
        for (Index link = 0; link < start.states.size(); ++link) {
            winding.push_back(full_turn *
                              std::round((again.states[link].turn - start.states[link].turn) / full_turn));
            again.states[link].turn -= winding.back();
        }
        if (difference(again, start, 1e-2) > 1e-6) {
            return false;
        }
        track.period = period;
        track.winding = std::move(winding);
        return true;
    }

    /// The next knot, or nothing where no step can be taken. Marks a bridge on the knot that it leaves.
    std::optional<Knot> advance(std::vector<Knot>& knots, double sense, double& step) {
        const Knot& last = knots.back();
        const double ahead = singularity_ahead(knots).distance;
        // Beyond a lock there is nothing to land on, and Newton's method takes long to find that out.
        const bool is_lock = !linkage_.runs_on_time() && ahead < 0.1 * bridge_reach * unit_ &&
                             distance_to_lock(last, sense) < ahead;
        if (!is_lock && ahead < bridge_reach * unit_ && ahead > 1e-6 * unit_) {
            for (const double span : {2 * ahead, 4 * ahead}) {
                if (auto across = try_bridge(last, sense * span)) {
                    knots.back().bridged = true;
                    step = span / 2;
                    return across;
                }
            }
        }
        const double room = is_lock ? 0.55 * distance_to_lock(last, sense) : infinity;
        for (step = std::min({1.5 * step, 0.45 * ahead, room, longest_step * unit_});
             step > shortest_step * unit_; step /= 2) {
            if (auto next = try_step(last, sense * step)) {
                return next;
            }
        }
        return std::nullopt;
    }

    /// The first travel of a step at which a cylinder is outside its stroke. A law turns back only where a
    /// segment ends.
    std::optional<double> overrun_within(double from, double to) const {
        const Mechanism& mechanism = linkage_.mechanism();
        std::optional<double> first = overrun_driver(linkage_, to) ? std::optional(to) : std::nullopt;
        const Interval times{mechanism.time + std::min(from, to), mechanism.time + std::max(from, to)};
        for (const Driver& driver : mechanism.drivers) {
            for (const double time :
                 driver.stroke ? segment_ends(driver.law, times) : std::vector<double>()) {
                const double travel = time - mechanism.time;
                if (times.contains(time) && std::abs(travel - from) < std::abs(first.value_or(to) - from) &&
                    overrun_driver(linkage_, travel)) {
                    first = travel;
                }
            }
        }
        return first;
    }

    /// Adds the knot at which a cylinder reaches the end of its stroke: before `outside`, on the way to
    /// `beyond`.
    void end_at_stroke(std::vector<Knot>& knots, const Knot& beyond, double outside) {
        Knot end = knots.back();
        for (int halving = 0; halving < 60; ++halving) {
            const double middle = (end.travel + outside) / 2;
            (overrun_driver(linkage_, middle) ? outside : end.travel) = middle;
        }
        interpolate(knots.back(), beyond, end.travel, end.states);
        if (std::abs(end.travel - knots.back().travel) > 1e-9 * unit_ && (end.bridged || correct(end))) {
            knots.push_back(std::move(end));
        }
    }

    /// Adds knots in one direction until something stops the driver or the motion repeats.
    Result<Stop> march(Track& track, double sense) {
        std::vector<Knot>& knots = track.knots;
        const double lap = linkage_.lap();
        const bool has_stroke = linkage_.mechanism().drivers[0].stroke.has_value();
        const double farthest =
            lap > 0 ? max_turns * lap : (has_stroke ? runaway_distance : longest_stroke) * unit_;
        double step = longest_step * unit_;
        double next_lap = lap;
        double singular_at = infinity;
        Index singular_group = 0;
        while (knots.size() < max_knots) {
            // A start from rest also looks like √d, so a determinant must be vanishing too.
            // That is remembered, because in the last tiny steps the determinant's rounding hides its fall.
            if (const Singularity ahead = singularity_ahead(knots); ahead.distance < 1e-4 * unit_) {
                singular_at = knots.back().travel;
                singular_group = ahead.group;
            }
            const bool singular = std::abs(knots.back().travel - singular_at) < 1e-8 * unit_;
            const double to_lock = singular ? distance_to_lock(knots.back(), sense) : infinity;
            auto next = to_lock < lock_reach * unit_ ? std::nullopt : advance(knots, sense, step);
            if (!next && to_lock < 1e-6 * unit_) {
                knots.push_back(lock_after(knots.back(), sense, singular_group));
                return Stop::Lock;
            }
            if (!next) {
                break;
            }
            if (const auto outside = overrun_within(knots.back().travel, next->travel)) {
                end_at_stroke(knots, *next, *outside);
                return Stop::Stroke;
            }
            knots.push_back(std::move(*next));
            const double gone = std::abs(knots.back().travel - knots.front().travel);
            if (lap > 0 && sense > 0 && gone >= next_lap) {
                if (closes(track, next_lap)) {
                    return Stop::Open;
                }
                next_lap += lap;
            }
            if (runs_away(knots.back())) {
                return Stop::Runaway;
            }
            if (gone > farthest) {
                return Stop::Open;
            }
        }
        try_step(knots.back(), sense * 1e-3 * unit_);  // To learn which group is in the way.
        return fail(too_constrained(linkage_, *plan_.groups[solver_.failed_group()],
                                    linkage_.sketched_position() + knots.back().travel));
    }

    Result<Track> follow(const Knot& start) {
        solver_.set_travel(start.travel);
        if (const auto group = solver_.contradiction(start.states)) {
            return fail(too_constrained(linkage_, *plan_.groups[*group]));
        }
        Track forward{.knots = {start}};
        const Result<Stop> upper = march(forward, 1);
        if (!upper) {
            return fail(upper.error());
        }
        if (forward.period > 0) {
            return checked(std::move(forward));
        }
        Track track{.knots = {start}};
        const Result<Stop> lower = march(track, -1);
        if (!lower) {
            return fail(lower.error());
        }
        std::ranges::reverse(track.knots);
        for (Index i = 0; i + 1 < track.knots.size(); ++i) {
            track.knots[i].bridged = track.knots[i + 1].bridged;
        }
        track.knots.pop_back();
        std::ranges::move(forward.knots, std::back_inserter(track.knots));
        track.stops = {*lower, *upper};
        if (track.knots.size() < 2) {
            return fail("Nothing can move: either way, a cylinder is at the end of its stroke.");
        }
        return checked(std::move(track));
    }

    Result<Track> checked(Track track) const {
        const Mechanism& mechanism = linkage_.mechanism();
        for (Index joint = 0; joint < mechanism.joints.size(); ++joint) {
            for (const Knot& knot : track.knots) {
                if (const auto objection = objection_to(linkage_, joint, knot.states)) {
                    return fail(*objection);
                }
            }
        }
        return track;
    }

    std::optional<Knot> best_near_sketch(const Track& track) {
        std::optional<Knot> best;
        double best_conditioning = 0;
        for (const Knot& knot : track.knots) {
            if (std::abs(knot.travel) < 2 * longest_step * unit_ && !knot.locked_group) {
                const double conditioning = solver_.conditioning(knot.states);
                if (conditioning > best_conditioning) {
                    best_conditioning = conditioning;
                    best = knot;
                }
            }
        }
        if (best) {
            best->bridged = false;
        }
        return best;
    }

    /// A regular pose beside a singular sketch. Of the branches that meet there it takes the smoothest, so
    /// that a parallelogram drawn flat opens as a parallelogram.
    std::optional<Knot> step_off_sketch() {
        constexpr int guesses = 24;
        const Knot sketch{.states = linkage_.sketched_states()};
        for (const double offset : {0.02, -0.02, 0.001, -0.001}) {
            std::optional<Knot> best;
            double least_bending = infinity;
            for (int guess = 0; guess < guesses; ++guess) {
                Knot trial = jostled(offset * unit_, guess);
                if (!correct(trial) || difference(trial, sketch, 0) > 0.6 ||
                    solver_.conditioning(trial.states) < 1e-6 || solver_.contradiction(trial.states)) {
                    continue;
                }
                double bending = 0;
                for (const LinkState& state : trial.states) {
                    bending += std::abs(state.second.angular);
                }
                if (bending < least_bending) {
                    least_bending = bending;
                    best = std::move(trial);
                }
            }
            if (best) {
                return best;
            }
        }
        return std::nullopt;
    }

    Knot jostled(double travel, int guess) const {
        Knot knot{.travel = travel, .states = linkage_.sketched_states()};
        for (Index link = 1; link < knot.states.size(); ++link) {
            const double seed = guess * 12.9898 + square(static_cast<double>(link)) * (guess + 1);
            const double amount = guess % 2 == 0 ? 0.2 : 0.03;
            knot.states[link].set_place(knot.states[link].place() + Twist{{}, amount * std::sin(seed)});
        }
        return knot;
    }

    const Plan& plan_;
    const Linkage& linkage_;
    PlanSolver solver_;
    double unit_;
};

}  // namespace

Result<Track> follow_track(const Plan& plan) {
    return Tracker(plan).run();
}

Index Track::interval_at(double travel) const {
    const auto after = std::ranges::upper_bound(knots, travel, {}, &Knot::travel);
    return std::clamp(static_cast<Index>(after - knots.begin()), Index{1}, knots.size() - 1) - 1;
}

LinkState interpolated(const Knot& from, const Knot& to, double travel, Index link) {
    const double h = to.travel - from.travel;
    const double t = (travel - from.travel) / h;
    const LinkState& a = from.states[link];
    const LinkState& b = to.states[link];
    const std::array<Twist, 6> c =
        quintic<Twist>({a.place(), a.first, a.second}, {b.place(), b.first, b.second}, h);
    LinkState state;
    state.set_place(value_of(c, t));
    state.first = 1 / h * (c[1] + t * (2 * c[2] + t * (3 * c[3] + t * (4 * c[4] + 5 * t * c[5]))));
    state.second = 1 / (h * h) * (2 * c[2] + t * (6 * c[3] + t * (12 * c[4] + 20 * t * c[5])));
    return state;
}

void interpolate(const Knot& from, const Knot& to, double travel, std::span<LinkState> states) {
    for (Index link = 0; link < states.size(); ++link) {
        states[link] = interpolated(from, to, travel, link);
    }
}

}  // namespace centrode
