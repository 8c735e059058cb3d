#include "core/analysis/motion_terms.h"

#include "core/model/text.h"

namespace centrode {
namespace {

using Slopes = Evaluation::Slopes;

/// A difference's step, in units of travel. Its error is near the fourth power, and rounding near the
/// inverse.
constexpr double difference_step = 1e-4;
/// Two estimates of a slope that differ by more than this share lie across a jump or a kink.
constexpr double slope_agreement = 1e-3;
/// About the operations that solving one more pose takes.
constexpr double work_of_a_pose = 100;

/// The pose with the wanted derivatives in place of those in time, so that a velocity reads as a slope.
Sample sloped(const Evaluation& state) {
    Pose pose = state.sample.pose;
    pose.timed = state.slopes == Slopes::AlongDriver ? pose.geometry : pose.progress();
    return {pose};
}

/// Each holds a quantity's last step and those of its derivatives in time.
constexpr auto derivative_chains = std::to_array<std::array<std::string_view, 3>>(
    {{"position", "velocity", "acceleration"}, {"angle", "omega", "alpha"}});

/// The quantities that are this one's first and second derivative, as far as there are any.
std::vector<Quantity> derivatives_of(const Catalogue& catalogue, const Quantity& quantity) {
    std::vector<Quantity> found;
    for (const auto& chain : derivative_chains) {
        const auto* step = std::ranges::find(chain, quantity.path.back());
        NamePath path = quantity.path;
        for (const std::string_view later : std::span(step == chain.end() ? step : step + 1, chain.end())) {
            path.back() = later;
            const auto sibling = std::ranges::find(catalogue.quantities(), path, &Quantity::path);
            if (sibling == catalogue.quantities().end()) {
                return {};
            }
            found.push_back(*sibling);
        }
    }
    return found;
}

Jet component_of(const PointState& vector, Component component) {
    const Jet x{vector.position.x, vector.first.x, vector.second.x};
    const Jet y{vector.position.y, vector.first.y, vector.second.y};
    if (component == Component::Magnitude || component == Component::Angle) {
        return component == Component::Angle ? direction_of(x, y) : length_of(x, y);
    }
    return component == Component::Y ? y : x;
}

/// A position's own slope. At a lock the driver stands still while the rest moves.
Jet position_jet(const Evaluation& state) {
    const Pose& pose = state.sample.pose;
    if (state.slopes == Slopes::AlongDriver) {
        return {pose.position, undefined, undefined};
    }
    return {pose.position, pose.kind == PoseKind::Locked ? 0.0 : 1.0};
}

/// Reads a term at other positions. It is made when it is first needed.
class Probe {
public:
    Probe(const StateSource& source, Term term) : source_(source), term_(std::move(term)) {}

    double value_at(double position) {
        if (!reader_) {
            reader_ = source_.reader(Pace::AsGiven);
        }
        if (term_.needs_forces && !forces_) {
            forces_.emplace(source_);
        }
        const Pose pose = reader_->solve(position);
        const Sample sample{pose, forces_ ? &forces_->solve(pose) : nullptr};
        const Evaluation state{sample};
        return term_.at(&state).value;
    }

    /// A driver that runs backward starts at the far end of its range.
    double start_value() {
        if (!start_) {
            const Range& range = source_.range();
            const std::vector<Driver>& drivers = source_.mechanism().drivers;
            const bool runs_backward = source_.axis() != Dimension::Time && !range.full_turn &&
                                       !drivers.empty() && drivers[0].speed < 0;
            start_ = value_at(runs_backward ? range.cycle.to : range.cycle.from);
        }
        return *start_;
    }

    /// By Richardson's extrapolation from two steps. It is one-sided at the ends of a range.
    double slope_at(const Evaluation& state) {
        const double position = state.sample.pose.position;
        const double step = difference_step * source_.linkage().travel_unit();
        const Evaluation here{state.sample};
        const double value = term_.at(&here).value;
        const auto change = [&](double steps) {
            const double difference = value_at(position + steps * step) - value;
            return term_.dimension() == Dimension::Angle ? wrap_angle(difference) : difference;
        };
        const Range& range = source_.range();
        const bool is_inside = range.full_turn || (position - 2 * step >= range.cycle.from &&
                                                   position + 2 * step <= range.cycle.to);
        const double inward = position < range.cycle.middle() ? 1 : -1;
        const auto estimate = [&](double steps) {
            const double way = is_inside ? steps : inward * steps;
            return (is_inside ? change(way) - change(-way) : 4 * change(way) - change(2 * way)) /
                   (2 * way * step);
        };
        const double fine = estimate(1);
        const double coarse = estimate(2);
        // Where the slope passes zero, the curve's own size says what agreement is.
        const double size = std::abs(fine) + (difference_step * std::abs(value) + std::abs(change(1))) / step;
        return std::abs(fine - coarse) <= slope_agreement * size ? (4 * fine - coarse) / 3 : undefined;
    }

    const Term& term() const { return term_; }

private:
    const StateSource& source_;
    Term term_;
    std::unique_ptr<StateReader> reader_;
    std::optional<ForceSolver> forces_;
    std::optional<double> start_;
};

/// The term's slope as a jet's value, with as many derivatives of that as are known.
Term slope_term(const StateSource& source, Term of) {
    Term slope{.needs_forces = of.needs_forces,
               .exact_derivatives = std::max(of.exact_derivatives - 1, 0),
               .work = of.work + 1};
    if (of.exact_derivatives > 0) {
        slope.at = [at = std::move(of.at)](const Evaluation* state) {
            const Jet jet = at(state);
            return Jet{jet.first, jet.second, undefined};
        };
        return slope;
    }
    slope.work = 6 * (of.work + work_of_a_pose);
    slope.at = [probe = std::make_shared<Probe>(source, std::move(of))](const Evaluation* state) {
        const bool has_neighbours =
            state->slopes == Slopes::AlongPosition && state->sample.pose.kind != PoseKind::Locked;
        return Jet{has_neighbours ? probe->slope_at(*state) : undefined, undefined, undefined};
    };
    return slope;
}

Term line_term(Index from, Index to, Component component) {
    const auto at = [=](const Evaluation* state) {
        const Pose pose = sloped(*state).pose;
        const PointState a = pose.point(from);
        const PointState b = pose.point(to);
        return component_of({b.position - a.position, b.first - a.first, b.second - a.second}, component);
    };
    return {.at = at,
            .powers = powers_of(component == Component::Angle ? Dimension::Angle : Dimension::Length)};
}

/// The driver's own position and the time, which follow the position in a straight line where it is steady.
std::optional<Term> steady_term(const StateSource& source, const Channel& channel) {
    const bool on_time = source.axis() == Dimension::Time;
    const std::string id = channel.id();
    const auto read = [quantity = *channel.quantity](const Evaluation* state) {
        return quantity.read(state->sample).x;
    };
    Term term{.powers = powers_of(channel.dimension())};
    if (id == "position" || id == "time" || (id == "drivers.0.position" && !on_time)) {
        const double slope = id == "time" && !on_time ? 1 / source.mechanism().drivers[0].speed : 1;
        term.at = [=](const Evaluation* state) {
            return Jet{read(state), slope * position_jet(*state).first};
        };
        return term;
    }
    return std::nullopt;
}

}  // namespace

Term channel_term(const StateSource& source, const Catalogue& catalogue, const Channel& channel) {
    if (std::optional<Term> term = steady_term(source, channel)) {
        return std::move(*term);
    }
    std::vector<Quantity> derivatives = derivatives_of(catalogue, *channel.quantity);
    Term term{.powers = powers_of(channel.dimension()),
              .needs_forces = channel.quantity->needs_forces,
              .exact_derivatives = static_cast<int>(derivatives.size())};
    // A velocity is the driver's speed times a slope, and its own slope follows from the next.
    const double speed =
        source.axis() == Dimension::Time || source.is_structure() ? 1 : source.mechanism().drivers[0].speed;
    term.at = [quantity = *channel.quantity, component = channel.component,
               derivatives = std::move(derivatives), speed](const Evaluation* state) {
        constexpr Vec2 unknown{undefined, undefined};
        PointState vector{quantity.read(state->sample), unknown, unknown};
        if (state->slopes != Slopes::None && derivatives.size() == 2) {
            vector.first = derivatives[0].read(sloped(*state));
            vector.second = derivatives[1].read(sloped(*state));
        } else if (state->slopes == Slopes::AlongPosition && derivatives.size() == 1 &&
                   state->sample.pose.kind != PoseKind::Locked) {
            vector.first = speed * derivatives[0].read(sloped(*state));
        }
        return component_of(vector, component);
    };
    return term;
}

Term distance_term(Index from, Index to) {
    return line_term(from, to, Component::Magnitude);
}

Term direction_term(Index from, Index to) {
    return line_term(from, to, Component::Angle);
}

Term angle_between(Term first, Term second) {
    const std::array both{std::move(first), std::move(second)};
    return made_of(both, both[0].powers, [both](const Evaluation* state) {
        const Jet angle = both[1].at(state) - both[0].at(state);
        return Jet{wrap_angle(angle.value), angle.first, angle.second};
    });
}

Term travel_term(const StateSource& source, Term of) {
    if (of.is_constant) {
        return Term::constant(0, of.powers);
    }
    Term travel = made_of({&of, 1}, of.powers, nullptr);
    travel.work += of.work;
    travel.at = [probe = std::make_shared<Probe>(source, std::move(of))](const Evaluation* state) {
        const Jet start{probe->start_value()};
        return probe->term().at(state) - start;
    };
    return travel;
}

Term rate_term(const StateSource& source, Term a, Term b, const Powers& powers) {
    const std::array slopes{slope_term(source, std::move(a)), slope_term(source, std::move(b))};
    Term rate = made_of(slopes, powers, [slopes](const Evaluation* state) {
        const auto along = [&](Slopes way) {
            const Evaluation sloping{state->sample, way};
            return slopes[0].at(&sloping) / slopes[1].at(&sloping);
        };
        const Jet found = along(state->slopes == Slopes::None ? Slopes::AlongPosition : state->slopes);
        const bool may_dwell =
            state->slopes == Slopes::None && state->sample.pose.source().axis() == Dimension::Time;
        const Jet result = may_dwell && std::isnan(found.value) ? along(Slopes::AlongDriver) : found;
        // At a lock only the direction of the motion is known, which gives a rate but not its change.
        return state->sample.pose.kind == PoseKind::Locked ? Jet{result.value, undefined, undefined} : result;
    });
    rate.work *= 2;
    return rate;
}

}  // namespace centrode
