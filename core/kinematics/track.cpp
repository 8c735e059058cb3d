#include "core/kinematics/track.h"

#include <algorithm>

#include "core/kinematics/diagnosis.h"
#include "core/kinematics/limits.h"
#include "core/kinematics/stepper.h"
#include "core/numeric/strips.h"

namespace centrode {
namespace {

/// Two laps are the same if their velocities agree over a step this long.
constexpr double compared_step = 1e-2;

// The Jacobian's conditioning: below the first a pose is singular, and above the second plainly regular.
constexpr double singular_conditioning = 1e-6;
constexpr double sound_conditioning = 1e-2;

// Travels are in radians, or in sizes for a linear driver.
constexpr double lock_reach = 1e-10;  // The steps toward a lock end here.
constexpr double singularity_in_sight = 1e-4;
constexpr double same_singularity = 1e-8;
constexpr double probing_step = 1e-3;
constexpr double runaway_distance = 1000;
constexpr double longest_stroke = 3;
constexpr int max_turns = 60;
constexpr Index max_knots = 200000;

/// Follows a branch from the sketch in both directions, until it repeats or something stops it.
class Tracker {
public:
    explicit Tracker(const Plan& plan)
        : plan_(plan),
          linkage_(*plan.linkage),
          solver_(plan),
          stepper_(linkage_, solver_),
          unit_(linkage_.travel_unit()),
          limits_(limits_of(linkage_)) {}

    Result<Track> run() {
        Knot sketch{.states = linkage_.sketched_states()};
        const double conditioning = solver_.conditioning(sketch.states);
        Result<Track> track = fail(too_constrained(linkage_, *plan_.groups.back()));
        if (conditioning > singular_conditioning && stepper_.correct(sketch)) {
            track = follow(sketch);
            if (conditioning > sound_conditioning) {
                return track;
            }
        }
        // The sketch lies on or beside a singular position. A start away from it is exact.
        const std::optional<Knot> start = track ? best_near_sketch(*track) : step_off_sketch();
        if (start) {
            return follow(*start);
        }
        if (conditioning > singular_conditioning) {
            return track;
        }
        return fail(plan_.doubt.value_or(too_constrained(linkage_, *plan_.groups[solver_.failed_group()])));
    }

private:
    bool runs_away(const Knot& knot) const {
        for (Index link = 1; link < knot.states.size(); ++link) {
            if (stepper_.wander(knot, link) > runaway_distance) {
                return true;
            }
        }
        return false;
    }

    /// Whether the newest interval comes back to the first knot after this travel.
    bool closes(Track& track, double period) {
        for (const Driver& driver : linkage_.mechanism().drivers) {
            if (!driver.law.empty() &&
                std::abs(std::remainder(period, period_of(driver.law))) > noise_tolerance * period) {
                return false;
            }
        }
        const Knot& start = track.knots.front();
        const Knot& before = track.knots[track.knots.size() - 2];
        Knot again{.travel = start.travel + period, .states = start.states};
        interpolate(before, track.knots.back(), again.travel, again.states);
        if (!before.bridged && !stepper_.correct(again)) {
            return false;
        }
        std::vector<double> winding;
        for (Index link = 0; link < start.states.size(); ++link) {
            winding.push_back(full_turn *
                              std::round((again.states[link].turn - start.states[link].turn) / full_turn));
            again.states[link].turn -= winding.back();
        }
        if (stepper_.difference(again, start, compared_step) > sketch_tolerance) {
            return false;
        }
        track.period = period;
        track.winding = std::move(winding);
        return true;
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

    /// The pose between two knots.
    Knot between(const Knot& from, const Knot& to, double travel) {
        Knot knot = from;
        knot.travel = travel;
        interpolate(from, to, travel, knot.states);
        if (Knot exact = knot; !from.bridged && stepper_.correct(exact)) {
            return exact;
        }
        return knot;
    }

    /// The first travel of a step at which a limit is passed: its end, or where the limit's value turns back.
    std::optional<double> passing_within(const Knot& from, const Knot& to) {
        std::optional<double> first;
        for (const Limit& limit : limits_) {
            const auto rate = [&](const Knot& knot) {
                return rate_of(limit.at(knot.states), knot.states[limit.links()[0]],
                               knot.states[limit.links()[1]]);
            };
            first = !first && limit.is_passed(to.states) ? to.travel : first;
            if (const double at_start = rate(from); at_start * rate(to) < 0) {
                const double turn =
                    crossing_of([&](double travel) { return -at_start * rate(between(from, to, travel)); }, 0,
                                from.travel, to.travel);
                const bool is_sooner =
                    std::abs(turn - from.travel) < std::abs(first.value_or(to.travel) - from.travel);
                first = is_sooner && limit.is_passed(between(from, to, turn).states) ? turn : first;
            }
        }
        return first;
    }

    bool is_outside(const Knot& from, const Knot& to, double travel) {
        if (overrun_driver(linkage_, travel) || limits_.empty()) {
            return overrun_driver(linkage_, travel).has_value();
        }
        const Knot knot = between(from, to, travel);
        return std::ranges::any_of(limits_, [&](const Limit& limit) {
            return limit.excess(knot.states) > std::max(0.0, limit.excess(from.states));
        });
    }

    /// Adds the knot at which a cylinder or a limit ends the motion: before `outside`, on the way to
    /// `beyond`.
    void end_at_stroke(std::vector<Knot>& knots, const Knot& beyond, double outside) {
        Knot end = knots.back();
        for (int halving = 0; halving < 60; ++halving) {
            const double middle = (end.travel + outside) / 2;
            (is_outside(knots.back(), beyond, middle) ? outside : end.travel) = middle;
        }
        interpolate(knots.back(), beyond, end.travel, end.states);
        if (std::abs(end.travel - knots.back().travel) > noise_tolerance * unit_ &&
            (end.bridged || stepper_.correct(end))) {
            knots.push_back(std::move(end));
        }
    }

    struct LastSingularity {
        double travel = infinity;
        Index group = 0;
    };

    /// A start from rest also looks like √d, so a determinant must be vanishing too. That is remembered in
    /// `seen`, because in the last tiny steps the determinant's rounding hides its fall.
    double distance_to_lock(const std::vector<Knot>& knots, double sense, LastSingularity& seen) const {
        const Singularity ahead = Stepper::singularity_ahead(knots);
        if (ahead.distance < singularity_in_sight * unit_) {
            seen = {knots.back().travel, ahead.group};
        }
        const bool singular = std::abs(knots.back().travel - seen.travel) < same_singularity * unit_;
        return singular ? stepper_.distance_to_lock(knots.back(), sense) : infinity;
    }

    /// Adds knots in one direction until something stops the driver or the motion repeats.
    Result<Stop> march(Track& track, double sense) {
        std::vector<Knot>& knots = track.knots;
        const double lap = linkage_.lap();
        const bool has_stroke = linkage_.mechanism().drivers[0].stroke.has_value();
        const double farthest =
            lap > 0 ? max_turns * lap : (has_stroke ? runaway_distance : longest_stroke) * unit_;
        double step = longest_track_step * unit_;
        double next_lap = lap;
        LastSingularity seen;
        while (knots.size() < max_knots) {
            const double to_lock = distance_to_lock(knots, sense, seen);
            auto next = to_lock < lock_reach * unit_ ? std::nullopt : stepper_.advance(knots, sense, step);
            if (!next && to_lock < sketch_tolerance * unit_) {
                knots.push_back(stepper_.lock_after(knots.back(), sense, seen.group));
                return Stop::Lock;
            }
            if (!next) {
                break;
            }
            const std::optional<double> passing = passing_within(knots.back(), *next);
            const std::optional<double> overrun =
                overrun_within(knots.back().travel, passing.value_or(next->travel));
            if (const std::optional<double> outside = overrun ? overrun : passing) {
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
        stepper_.try_step(knots.back(), sense * probing_step * unit_);  // To learn which group is in the way.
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
            return fail("Nothing can move: either way, a cylinder, a gas spring or a stop is at its end.");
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
            if (std::abs(knot.travel) < 2 * longest_track_step * unit_ && !knot.locked_group) {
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
                if (!stepper_.correct(trial) || stepper_.difference(trial, sketch, 0) > 0.6 ||
                    solver_.conditioning(trial.states) < singular_conditioning ||
                    solver_.contradiction(trial.states)) {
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
    Stepper stepper_;
    double unit_;
    std::vector<Limit> limits_;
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
