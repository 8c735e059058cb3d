#include "core/centrode.h"

#include <fmt/format.h>

#include "core/editing/dimensions.h"
#include "core/io/document.h"
#include "core/io/files.h"
#include "core/io/quantity_reader.h"
#include "core/io/results.h"
#include "core/kinematics/assembly.h"
#include "core/model/text.h"
#include "core/model/validate.h"
#include "core/synthesis/parameters.h"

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
        study_ = std::make_shared<const Study>(checked(Motion::of(*mechanism_)));
    }
    return study_;
}

Snapshot Model::solve(const std::optional<Amount>& at) const {
    const Motion& motion = study()->motion();
    const double position =
        at ? checked(motion.reach(position_of(*at, *mechanism_))) : motion.sketched_position();
    return Snapshot({study(), position, position, 0});
}

Results Model::sweep(std::size_t steps) const {
    check_steps(steps);
    const Interval cycle = study()->motion().range().cycle;
    return {study(), cycle.from, cycle.to, steps};
}

Results Model::sweep(std::size_t steps, const Amount& from, const Amount& to) const {
    check_steps(steps);
    const Interval way = checked(
        reachable_way(study()->motion(), {position_of(from, *mechanism_), position_of(to, *mechanism_)}));
    return {study(), way.from, way.to, steps};
}

std::vector<std::string> Model::settings() const {
    std::vector<std::string> names;
    for (const Link& link : mechanism_->links) {
        if (has_length(*mechanism_, link.name)) {
            names.push_back(link.name);
        }
    }
    if (!mechanism_->drivers.empty() && mechanism_->drivers[0].law.empty()) {
        names.emplace_back(speed_setting);
    }
    for (const Parameter& parameter : parameters_of(Linkage(*mechanism_))) {
        names.push_back(parameter.id);
    }
    return names;
}

Model Model::set(const std::string& name, const Amount& value) const {
    const std::vector<std::string> known = settings();
    if (!among(known, name)) {
        throw Error(fmt::format("There is nothing named '{}' to set.{}", name, suggestion(name, known)));
    }
    Mechanism changed = checked(assemble(*mechanism_));
    if (has_length(changed, name)) {
        const NamePair ends{changed.link(name).points[0], changed.link(name).points[1]};
        checked(set_length(changed, name, ends, in_si(value, Dimension::Length, changed.units)));
        return Model(checked(assemble(changed)));
    }
    if (name == speed_setting) {
        changed.drivers[0].speed = in_si(value, changed.drivers[0].speed_dimension(), changed.units);
        return Model(changed);
    }
    const Linkage linkage(changed);
    const std::vector<Parameter> parameters = parameters_of(linkage);
    Parameter parameter = *std::ranges::find(parameters, name, &Parameter::id);
    parameter.value = in_si(value, parameter.dimension(), changed.units);
    if (parameter.is_size() && parameter.value < 0) {
        throw Error(fmt::format("'{}' cannot be negative.", name));
    }
    return Model(checked(with_values(linkage, {&parameter, 1})));
}

void Model::save(const std::filesystem::path& path) const {
    if (ending_of(path.string()) != ".mech") {
        throw Error(fmt::format("{}: a document's name must end in .mech.", path.string()));
    }
    checked(write_file(path, write_document(*mechanism_)));
}

}  // namespace centrode
