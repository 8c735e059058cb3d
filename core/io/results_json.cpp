#include <fmt/format.h>

#include <algorithm>

#include "core/analysis/contact.h"
#include "core/analysis/run_figures.h"
#include "core/io/json_writer.h"
#include "core/io/results.h"
#include "core/simulation/simulation.h"

namespace centrode {
namespace {

/// Writes the catalogue's quantities as nested objects. The pose's own object is left open.
class PoseWriter {
public:
    explicit PoseWriter(const Study& study) : quantities_(study.catalogue().quantities()) {
        for (const Quantity& quantity : quantities_) {
            unit_sizes_.push_back(study.mechanism().units.of(quantity.dimension).size);
        }
    }

    void write(JsonWriter& json, const Sample& sample) const {
        json.open('{');
        if (!sample.pose.source().is_structure()) {
            json.key("position").number(tidy_position(sample.pose.source(), sample.pose.position));
        }
        std::span<const std::string> open;
        for (Index i = 1; i < quantities_.size(); ++i) {
            const std::vector<std::string>& path = quantities_[i].path;
            const auto parents = std::span(path).first(path.size() - 1);
            const auto shared = static_cast<Index>(std::ranges::mismatch(open, parents).in1 - open.begin());
            for (Index depth = open.size(); depth > shared; --depth) {
                json.close();
            }
            const bool is_driver = path[0] == "drivers";  // The one list among the objects.
            for (Index depth = shared; depth < parents.size(); ++depth) {
                if (!is_driver || depth != 1) {
                    json.key(parents[depth]);
                }
                json.open(is_driver && depth == 0 ? '[' : '{');
            }
            open = parents;
            const Vec2 value = quantities_[i].read(sample) / unit_sizes_[i];
            json.key(path.back());
            quantities_[i].is_vector ? json.vector(value) : json.number(value.x);
        }
        for (Index depth = 0; depth < open.size(); ++depth) {
            json.close();
        }
        if (const auto trouble = force_trouble(sample.pose, *sample.forces)) {
            json.key("force_warning").text(trouble->message);
        }
    }

private:
    const std::vector<Quantity>& quantities_;
    std::vector<double> unit_sizes_;
};

/// As the last member.
void write_poses(std::ostream& out, JsonWriter& json, const Study& study, const SweepRequest& request) {
    json.key("poses").open('[');
    const PoseWriter writer(study);
    for_each_sample(study, request, true, [&](const Sample& sample) {
        writer.write(json, sample);
        out << json.close().take() << '\n';
    });
    out << json.close().close().take() << '\n';
}

void write_positions(JsonWriter& json, const StateSource& source, const std::vector<double>& positions) {
    json.open('[');
    for (const double position : positions) {
        json.number(tidy_position(source, position));
    }
    json.close();
}

void write_figures(JsonWriter& json, const Study& study) {
    const Mechanism& mechanism = study.mechanism();
    const CycleFigures& figures = study.figures();
    json.key("figures").open('{');
    if (figures.grashof) {
        json.key("grashof").open('{').key("class").text(figures.grashof->name);
        json.key("condition").text(figures.grashof->condition).close();
    }
    write_positions(json.key("locking_positions"), study.source(), figures.locking_positions);
    write_positions(json.key("change_points"), study.source(), figures.change_points);
    if (const auto warning = lift_off_warning(study)) {
        json.key("lift_off").text(*warning);
    }
    json.key("transmission_angles").open('{');
    for (const Transmission& transmission : figures.transmissions) {
        json.key(transmission.point).open('{').key("least").number(transmission.least / degree);
        json.key("least_at").number(tidy_position(study.source(), transmission.least_at));
        json.key("greatest").number(transmission.greatest / degree).close();
    }
    json.close();
    for (const bool sliders : {false, true}) {
        json.key(sliders ? "joints" : "links").open('{');
        for (const Output& output : figures.outputs) {
            if (output.is_slider == sliders) {
                const double travel =
                    mechanism.units.from_si(output.travel, sliders ? Dimension::Length : Dimension::Angle);
                json.key(output.name)
                    .open('{')
                    .key(sliders ? "stroke" : "swing")
                    .number(output.turns_fully ? undefined : travel);
                write_positions(json.key("limit_positions"), study.source(), output.limit_positions);
                json.key("time_ratio").number(output.time_ratio).close();
            }
        }
        json.close();
    }
    json.close();
}

}  // namespace

void write_pose_json(std::ostream& out, const Study& study, double position) {
    const Sample sample = study.sample(position, true);
    const double length = study.mechanism().units.of(Dimension::Length).size;
    JsonWriter json;
    PoseWriter(study).write(json, sample);
    json.key("instant_centers").open('{');
    for (const LinkPair pair : all_pairs(sample.pose.geometry.size())) {
        const Center center = instant_center(sample.pose, pair[0], pair[1]);
        json.key(fmt::format("{}-{}", pair[0] + 1, pair[1] + 1));
        if (center.kind == Center::Kind::Undefined) {
            json.raw("null");
        } else if (center.finite()) {
            json.open('{').key("position").vector(center.value / length).close();
        } else {
            json.open('{').key("direction").vector(center.value).close();
        }
        out << json.take();
    }
    out << json.close().close().take() << '\n';
}

void write_range_json(JsonWriter& json, const Units& units, Dimension axis, const Range& range) {
    json.key("range").open('{').key("full_turn").raw(range.full_turn ? "true" : "false");
    if (!range.full_turn) {
        json.key("from").number(tidy_number(units.from_si(range.cycle.from, axis)));
        json.key("to").number(tidy_number(units.from_si(range.cycle.to, axis)));
    }
    json.close();
}

void write_sweep_json(std::ostream& out, const Study& study, const SweepRequest& request) {
    const Mechanism& mechanism = study.mechanism();
    JsonWriter json;
    write_range_json(json.open('{'), mechanism.units, study.source().axis(), study.source().range());
    write_figures(json, study);
    if (request.flywheel) {
        const Units& units = mechanism.units;
        json.key("flywheel").open('{');
        json.key("mean_effort").number(units.from_si(request.flywheel->mean_effort, Dimension::Torque));
        json.key("energy").number(units.from_si(request.flywheel->energy, Dimension::Torque));
        json.key("inertia").number(units.from_si(request.flywheel->inertia, Dimension::Inertia));
        json.key("added_inertia")
            .number(units.from_si(request.flywheel->added_inertia(), Dimension::Inertia))
            .close();
    }
    write_poses(out, json, study, request);
}

SweepRequest steps_of_run(const Study& study, Index steps) {
    const RunRecord& record = as_simulation(study.source())->record();
    const auto reached =
        static_cast<Index>(static_cast<double>(steps) * record.end / record.brief.duration + noise_tolerance);
    return {{0, position_at_step({0, record.brief.duration}, reached, steps)}, reached};
}

void write_run_json(std::ostream& out, const Study& study, const SweepRequest& request) {
    const Units& units = study.mechanism().units;
    JsonWriter json;
    json.open('{').key("events").open('[');
    for (const RunEvent& event : as_simulation(study.source())->events()) {
        json.open('{').key("time").number(event.time).key("type").text(event.type());
        if (!event.part.empty()) {
            json.key("joint").text(event.part);
        }
        if (event.kind == RunEvent::Kind::Impact) {
            json.key("speed").number(units.from_si(event.speed, event.speed_dimension()));
            json.key("impulse").number(units.from_si(event.impulse, event.effort_dimension()));
        }
        if (event.ends_the_run()) {
            json.key("cause").text(event.message);
        }
        json.close();
    }
    json.close();
    if (const std::optional<SteadyRunning> steady = steady_running(study); steady && steady->has_settled) {
        json.key("steady")
            .open('{')
            .key("mean_speed")
            .number(steady->mean_speed)
            .key("fluctuation")
            .number(steady->fluctuation);
        json.key("estimated_fluctuation")
            .number(steady->estimated_fluctuation)
            .key("time_to_speed")
            .number(steady->time_to_speed)
            .close();
    }
    write_poses(out, json, study, request);
}

}  // namespace centrode
