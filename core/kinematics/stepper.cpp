#include "core/kinematics/stepper.h"

#include <algorithm>

#include "core/kinematics/track.h"

namespace centrode {
namespace {

// Travels are in radians, or in sizes for a linear driver.
constexpr double shortest_step = 1e-14;
constexpr double prediction_tolerance = 2e-3;
constexpr double bridge_reach = 0.03;  // Wide enough for exact derivatives at both ends.

}  // namespace

bool Stepper::correct(Knot& knot) {
    solver_.set_travel(knot.travel);
    const bool solved = solver_.solve(knot.states);
    knot.determinants = solver_.determinants();
    return solved;
}

Knot Stepper::predict(const Knot& from, double step) {
    Knot next{.travel = from.travel + step, .states = from.states};
    for (LinkState& state : next.states) {
        state.set_place(state.place() + step * state.first + step * step / 2 * state.second);
        state.first = state.first + step * state.second;
    }
    return next;
}

double Stepper::wander(const Knot& knot, Index link) const {
    return distance(knot.states[link].origin, linkage_.bodies()[link].origin) / linkage_.size();
}

double Stepper::difference(const Knot& a, const Knot& b, double step) const {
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

std::optional<Knot> Stepper::land(const Knot& from, double step) {
    const Knot predicted = predict(from, step);
    Knot next = predicted;
    if (!correct(next) || !(difference(next, predicted, step) <= prediction_tolerance)) {
        return std::nullopt;
    }
    return next;
}

std::optional<Knot> Stepper::try_step(const Knot& from, double step) {
    auto next = land(from, step);
    for (Index group = 0; next && group < from.determinants.size(); ++group) {
        const double ratio = next->determinants[group] / from.determinants[group];
        if (!(ratio > 0.5 && ratio < 2.5)) {
            return std::nullopt;
        }
    }
    return next;
}

std::optional<Knot> Stepper::try_bridge(const Knot& from, double span) {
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

Singularity Stepper::singularity_ahead(const std::vector<Knot>& knots) {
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

double Stepper::distance_to_lock(const Knot& knot, double sense) const {
    double speed = 0;
    double growth = 0;
    for (const LinkState& state : knot.states) {
        speed += dot(state.first.linear, state.first.linear) + square(linkage_.size() * state.first.angular);
        growth += dot(state.first.linear, state.second.linear) +
                  square(linkage_.size()) * state.first.angular * state.second.angular;
    }
    return sense * growth > 0 ? speed / (2 * sense * growth) : infinity;
}

Knot Stepper::lock_after(const Knot& last, double sense, Index group) {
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

std::optional<Knot> Stepper::advance(std::vector<Knot>& knots, double sense, double& step) {
    const Knot& last = knots.back();
    const double ahead = singularity_ahead(knots).distance;
    // Beyond a lock there is nothing to land on, and Newton's method takes long to find that out.
    const bool is_lock = !linkage_.runs_on_time() && ahead < 0.1 * bridge_reach * unit_ &&
                         distance_to_lock(last, sense) < ahead;
    if (!is_lock && ahead < bridge_reach * unit_ && ahead > sketch_tolerance * unit_) {
        for (const double span : {2 * ahead, 4 * ahead}) {
            if (auto across = try_bridge(last, sense * span)) {
                knots.back().bridged = true;
                step = span / 2;
                return across;
            }
        }
    }
    const double room = is_lock ? 0.55 * distance_to_lock(last, sense) : infinity;
    for (step = std::min({1.5 * step, 0.45 * ahead, room, longest_track_step * unit_});
         step > shortest_step * unit_; step /= 2) {
        if (auto next = try_step(last, sense * step)) {
            return next;
        }
    }
    return std::nullopt;
}

}  // namespace centrode
