#include "core/centrode.h"

#include <fmt/format.h>

#include "core/editing/dimensions.h"
#include "core/editing/formula_edits.h"
#include "core/editing/formula_keeping.h"
#include "core/io/document.h"
#include "core/io/files.h"
#include "core/io/quantity_reader.h"
#include "core/io/results.h"
#include "core/kinematics/assembly.h"
#include "core/kinematics/structure_source.h"
#include "core/model/text.h"
#include "core/model/validate.h"
#include "core/simulation/simulation.h"
#include "core/synthesis/variables.h"

namespace centrode {
namespace {

constexpr const char* speed_setting = "speed";

template <class T>
T checked(Result<T> result) {
    if (!result) {
        throw Error(result.error().message);
    }
    if constexpr (!std::is_void_v<T>) {
        return std::move(*result);
    }
}

double in_si(const Amount& amount, Dimension dimension, const Units& units) {
    if (const auto* text = std::get_if<std::string>(&amount)) {
        return checked(read_quantity(*text, dimension, units));
    }
    if (!std::isfinite(std::get<double>(amount))) {
        throw Error("A value must be a finite number.");
    }
    return units.to_si(std::get<double>(amount), dimension);
}

double position_of(const Amount& amount, const Mechanism& mechanism) {
    return in_si(amount, mechanism.position_dimension(), mechanism.units);
}

void check_steps(std::size_t steps) {
    if (steps < 1 || steps > max_steps) {
        throw Error(fmt::format("A sweep takes from 1 to {} steps.", max_steps));
    }
}

bool has_length(const Mechanism& mechanism, const std::string& name) {
    const std::optional<Index> link = mechanism.find_link(name);
    return link && mechanism.links[*link].points.size() > 1 && *link != ground;
}

/// For any name of Model::settings() but a parameter's.
Mechanism with_number(Mechanism mechanism, const std::string& name, const Amount& value) {
    if (has_length(mechanism, name)) {
        const NamePair ends{mechanism.link(name).points[0], mechanism.link(name).points[1]};
        checked(set_length(mechanism, name, ends, in_si(value, Dimension::Length, mechanism.units)));
        return checked(assemble(mechanism));
    }
    if (name == speed_setting) {
        mechanism.drivers[0].speed = in_si(value, mechanism.drivers[0].speed_dimension(), mechanism.units);
        return mechanism;
    }
    const Linkage linkage(mechanism);
    Parameter variable = checked(find_variable(linkage, name));
    variable.value = in_si(value, variable.dimension(), mechanism.units);
    if (variable.is_size() && variable.value < 0) {
        throw Error(fmt::format("'{}' cannot be negative.", name));
    }
    return checked(with_variables(linkage, {&variable, 1}));
}

}  // namespace

Results::Results(std::shared_ptr<const Study> study, double from, double to, std::size_t steps)
    : study_(std::move(study)), from_(from), to_(to), steps_(steps) {}

std::vector<std::string> Results::names() const {
    std::vector<std::string> names;
    for (const Channel& channel : study_->catalogue().all_channels(true)) {
        names.push_back(channel.id());
    }
    return names;
}

bool Results::has(const std::string& quantity) const {
    return study_->catalogue().find(quantity).has_value();
}

std::string Results::unit(const std::string& quantity) const {
    return study_->mechanism().units.symbol(checked(study_->catalogue().find(quantity)).dimension());
}

std::vector<double> Results::values(const std::string& quantity) const {
    const Channel channel = checked(study_->catalogue().find(quantity));
    const bool with_forces = channel.quantity->needs_forces;
    const double unit = study_->mechanism().units.of(channel.dimension()).size;
    if (steps_ == 0) {
        return {channel.read(study_->sample(from_, with_forces)) / unit};
    }
    std::vector<double> values;
    values.reserve(size());
    for_each_sample(*study_, {{from_, to_}, steps_}, with_forces,
                    [&](const Sample& sample) { values.push_back(channel.read(sample) / unit); });
    return values;
}

std::vector<Event> Results::events() const {
    std::vector<Event> events;
    const Simulation* run = as_simulation(study_->source());
    const Units& units = study_->mechanism().units;
    for (const RunEvent& event : run != nullptr ? std::span(run->events()) : std::span<const RunEvent>()) {
        events.push_back({event.time, event.type(), event.part,
                          units.from_si(event.speed, event.speed_dimension()),
                          units.from_si(event.impulse, event.effort_dimension())});
    }
    return events;
}

std::string Results::warning() const {
    const Simulation* run = as_simulation(study_->source());
    return run != nullptr && run->ending() != nullptr ? ending_text(*run->ending()) : "";
}

Model::Model(const Mechanism& mechanism) : mechanism_(std::make_shared<const Mechanism>(mechanism)) {
    checked(validate(mechanism));
}

Model Model::open(const std::filesystem::path& path) {
    OpenedDocument opened = checked(open_document(path));
    Model model(opened.mechanism);
    model.warnings_ = std::move(opened.warnings);
    return model;
}

const std::shared_ptr<const Study>& Model::study() const {
    if (!study_) {
        auto study = std::make_shared<const Study>(checked(states_of(*mechanism_)));
        checked(study->catalogue().check_measures());
        study_ = std::move(study);
    }
    return study_;
}

Snapshot Model::solve(const std::optional<Amount>& at) const {
    const StateSource& motion = study()->source();
    const double position =
        at ? checked(motion.reach(position_of(*at, *mechanism_))) : motion.sketched_position();
    return Snapshot({study(), position, position, 0});
}

Results Model::sweep(std::size_t steps) const {
    check_steps(steps);
    const Interval cycle = checked(study()->driven())->range().cycle;
    return {study(), cycle.from, cycle.to, steps};
}

Results Model::sweep(std::size_t steps, const Amount& from, const Amount& to) const {
    check_steps(steps);
    const Interval way = checked(reachable_way(
        *checked(study()->driven()), {position_of(from, *mechanism_), position_of(to, *mechanism_)}));
    return {study(), way.from, way.to, steps};
}

Results Model::simulate(double duration, std::size_t steps, std::optional<double> tolerance) const {
    check_steps(steps);
    const auto study = std::make_shared<const Study>(
        checked(Simulation::of(*mechanism_, {duration, tolerance.value_or(usual_run_tolerance)})));
    checked(study->catalogue().check_measures());
    const SweepRequest request = steps_of_run(*study, steps);
    return {study, 0, request.positions.to, request.steps};
}

std::vector<std::string> Model::settings() const {
    std::vector<std::string> names;
    std::ranges::transform(mechanism_->parameters, std::back_inserter(names), &NamedValue::name);
    for (const Link& link : mechanism_->links) {
        if (has_length(*mechanism_, link.name) && !among(names, link.name)) {
            names.push_back(link.name);
        }
    }
    if (!mechanism_->drivers.empty() && mechanism_->drivers[0].law.empty()) {
        names.emplace_back(speed_setting);
    }
    for (const Parameter& variable : variables_of(Linkage(*mechanism_))) {
        if (variable.kind != Parameter::Kind::Named) {
            names.push_back(variable.id);
        }
    }
    return names;
}

Model Model::set(const std::string& name, const Amount& value) const {
    const std::vector<std::string> known = settings();
    if (!among(known, name)) {
        throw Error(fmt::format("There is nothing named '{}' to set.{}", name, suggestion(name, known)));
    }
    Mechanism changed = *mechanism_;
    if (changed.find_parameter(name)) {
        const auto* text = std::get_if<std::string>(&value);
        checked(retype_parameter(
            changed, name, text != nullptr ? *text : fmt::format("{}", in_si(value, Dimension::None, {}))));
        checked(apply_formulas(changed));
        return Model(changed);
    }
    changed = with_number(checked(assemble(changed)), name, value);
    checked(keep_formulas(*mechanism_, changed, OnConflict::Drop));
    if (changed.formulas != mechanism_->formulas) {
        throw Error(fmt::format("A formula sets '{}'. Set its parameter instead.", name));
    }
    return Model(changed);
}

void Model::save(const std::filesystem::path& path) const {
    if (ending_of(path.string()) != ".mech") {
        throw Error(fmt::format("{}: a document's name must end in .mech.", path.string()));
    }
    checked(write_file(path, write_document(*mechanism_)));
}

}  // namespace centrode
