#include "core/analysis/safety.h"

#include "core/analysis/beam.h"
#include "core/analysis/extremes.h"
#include "core/analysis/free_body.h"
#include "core/analysis/part_quantities.h"
#include "core/model/materials.h"

namespace centrode {
namespace {

double typical(const std::string& material, double Material::* value) {
    const std::optional<Material> found = find_material(material);
    return found ? (*found).*value : undefined;
}

/// The two places at which anything but friction acts on a link, if there are just two and neither takes a
/// couple.
std::optional<Segment> ends_of_member(const std::vector<Action>& actions, double size) {
    std::vector<Vec2> places;
    for (const Action& action : actions) {
        if (action.is_couple && action.source != Action::Source::Pin) {
            return std::nullopt;
        }
        if (std::ranges::none_of(
                places, [&](Vec2 place) { return distance(place, action.at) < sketch_tolerance * size; })) {
            places.push_back(action.at);
        }
    }
    return places.size() == 2 ? std::optional(Segment{places[0], places[1]}) : std::nullopt;
}

/// For two pinned ends. Euler's load overrates a stocky column, which follows Johnson's parabola.
double buckling_load(const Shape& shape, double area, double moment, double length) {
    const double euler = square(pi / length) * modulus_of(shape) * moment;
    const double squash = yield_strength_of(shape) * area;
    return euler > squash / 2 ? squash * (1 - squash / (4 * euler)) : euler;
}

class Checker {
public:
    explicit Checker(const Study& study) : study_(study), mechanism_(study.mechanism()), finder_(study) {}

    std::vector<SafetyCheck> run() {
        for (Index link = 1; link < mechanism_.links.size(); ++link) {
            if (section_of(study_.linkage(), link)) {
                check_bar(link);
            }
        }
        std::ranges::for_each(mechanism_.pins, [this](const Pin& pin) { check_pin(pin); });
        return std::move(checks_);
    }

private:
    /// The greatest value of `sign` times a quantity, and its position.
    Vec2 greatest(const Channel& channel, double sign = 1) {
        const std::vector<Vec2> curve = study_.detailed_curve(channel);
        if (const auto gap = std::ranges::find_if_not(curve, is_finite); gap != curve.end()) {
            return {gap->x, undefined};
        }
        const Function function = [&](double position) { return finder_.value_at(channel, position); };
        const Vec2 summit = summit_of(curve, function, sign).value_or(Vec2{curve.front().x, undefined});
        return {summit.x, sign * summit.y};
    }

    SafetyCheck& add(const Part& part, SafetyCheck::Mode mode, const Channel& channel, double allowed,
                     double sign = 1) {
        const Vec2 worst = greatest(channel, sign);
        return checks_.emplace_back(SafetyCheck{part, mode, channel.id(), worst.y, allowed, worst.x});
    }

    Channel channel(const std::string& id) const { return study_.catalogue().look_up(id).value(); }

    void check_bar(Index link) {
        const Link& bar = mechanism_.links[link];
        SafetyCheck& yield = add(Part::link(bar.name), SafetyCheck::Mode::Yield,
                                 channel("links." + bar.name + ".stress"), yield_strength_of(*bar.shape));
        const Pose pose = reader_->solve(yield.position);
        const Forces& forces = solver_.solve(pose);
        const Beam beam = beam_of(pose, solver_.model(), forces, link);
        yield.along = beam.peak_stress().x;
        for (const std::string& point : bar.points) {
            const double along = dot(pose.point(study_.linkage().point_index(point)).position - beam.ends[0],
                                     unit(beam.ends[1] - beam.ends[0]));
            yield.near =
                std::abs(along - yield.along) < sketch_tolerance * beam.length() ? point : yield.near;
        }
        if (const auto ends =
                ends_of_member(actions_on(pose, solver_.model(), forces, link), study_.linkage().size())) {
            const double critical = buckling_load(*bar.shape, beam.section.area, beam.section.weaker_moment,
                                                  distance((*ends)[0], (*ends)[1]));
            const double noise = noise_tolerance * yield.worst * beam.section.area;
            if (add(Part::link(bar.name), SafetyCheck::Mode::Buckling,
                    channel("links." + bar.name + ".tension"), critical, -1)
                    .worst <= noise) {
                checks_.pop_back();
            }
        }
    }

    void check_pin(const Pin& pin) {
        const Part part = Part::point(pin.point);
        if (const auto shear = study_.catalogue().look_up("pins." + pin.point + ".shear")) {
            add(part, SafetyCheck::Mode::Shear, *shear,
                yield_strength_of(pin) / std::numbers::sqrt3);  // By von Mises.
        }
        // Each link bears on the pin with its own thickness and material. The weakest counts.
        std::optional<SafetyCheck> weakest;
        for (const PinLoad& load : pin_loads(study_.force_model(), study_.linkage().point_index(pin.point))) {
            const Link& link = mechanism_.links[load.link];
            if (const std::optional<double> length = bearing_length(link)) {
                const Quantity force{.needs_forces = true, .read = [&](const Sample& sample) {
                                         return Vec2{load.size(*sample.forces)};
                                     }};
                const Vec2 worst = greatest({&force});
                const SafetyCheck check{part,
                                        SafetyCheck::Mode::Bearing,
                                        "pins." + pin.point + ".bearing",
                                        worst.y / (pin.diameter * *length),
                                        std::min(yield_strength_of(*link.shape), yield_strength_of(pin)),
                                        worst.x};
                weakest = !weakest || std::isnan(check.factor()) || check.factor() < weakest->factor()
                              ? check
                              : weakest;
            }
        }
        if (weakest) {
            checks_.push_back(*weakest);
        }
    }

    const Study& study_;
    const Mechanism& mechanism_;
    ExtremeFinder finder_;
    std::unique_ptr<StateReader> reader_ = study_.source().reader(Pace::AsGiven);
    ForceSolver solver_{study_.source()};
    std::vector<SafetyCheck> checks_;
};

}  // namespace

std::vector<SafetyCheck> safety_checks(const Study& study) {
    return Checker(study).run();
}

std::optional<double> least_factor(const std::vector<SafetyCheck>& checks, const Part& part) {
    std::optional<double> least;
    for (const SafetyCheck& check : checks) {
        if (check.part == part && std::isnan(check.factor())) {
            return std::nullopt;
        }
        least = check.part == part ? std::min(least.value_or(infinity), check.factor()) : least;
    }
    return least;
}

double yield_strength_of(const Shape& shape) {
    return shape.yield_strength.value_or(typical(shape.material, &Material::yield_strength));
}

double modulus_of(const Shape& shape) {
    return shape.modulus.value_or(typical(shape.material, &Material::modulus));
}

double yield_strength_of(const Pin& pin) {
    return pin.yield_strength.value_or(typical(pin.material, &Material::yield_strength));
}

std::optional<double> member_force(const Sample& sample, const ForceModel& model, Index link) {
    const std::vector<Action> actions = actions_on(sample.pose, model, *sample.forces, link);
    const std::optional<Segment> ends = ends_of_member(actions, sample.pose.linkage().size());
    if (!ends) {
        return std::nullopt;
    }
    // With a weight of its own the two ends differ, and this is their mean.
    const Vec2 middle = mean_of(*ends);
    double tension = 0;
    for (const Action& action : actions) {
        tension += dot(action.force, unit(action.at - middle)) / 2;
    }
    return tension;
}

}  // namespace centrode
