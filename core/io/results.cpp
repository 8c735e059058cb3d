#include "core/io/results.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "core/analysis/contact.h"
#include "core/analysis/extremes.h"
#include "core/analysis/noise.h"
#include "core/analysis/part_figures.h"
#include "core/analysis/run_figures.h"
#include "core/model/text.h"

namespace centrode {
namespace {

/// In characters, not bytes. A combining mark takes no room.
Index width_of(std::string_view text) {
    return static_cast<Index>(
        std::ranges::count_if(text, [](unsigned char c) { return (c & 0xC0U) != 0x80 && c != 0xCC; }));
}

std::string padded(const std::string& text, Index width) {
    return text + std::string(std::max(width, width_of(text) + 2) - width_of(text), ' ');
}

bool needs_forces(const std::vector<Channel>& channels) {
    return std::ranges::any_of(channels,
                               [](const Channel& channel) { return channel.quantity->needs_forces; });
}

bool tells_of_a_structure(const Quantity& quantity) {
    return quantity.needs_forces || quantity.dimension == Dimension::Length ||
           quantity.dimension == Dimension::Angle || quantity.dimension == Dimension::Mass;
}

std::string heading(const Channel& channel, const Units& units) {
    const std::string unit =
        channel.dimension() == Dimension::Angle ? "deg" : units.symbol(channel.dimension());
    return unit.empty() ? channel.id() : fmt::format("{} ({})", channel.id(), unit);
}

std::string position_list(const StateSource& source, const std::vector<double>& positions) {
    std::vector<std::string> items;
    items.reserve(positions.size());
    for (const double position : positions) {
        items.push_back(position_text(source, position));
    }
    return listed(items);
}

std::string vector_text(Vec2 value, Dimension dimension, const Units& units) {
    if (!is_finite(value)) {
        return format_number(undefined);
    }
    const ShownUnit unit = units.fitting(norm(value), dimension);
    const auto part = [&](double x) { return format_number(without_noise(x, norm(value)) / unit.size, 5); };
    std::string text = fmt::format("({}, {}) {}", part(value.x), part(value.y), unit.symbol);
    if (dimension == Dimension::Length || value == Vec2{}) {
        return text;
    }
    return padded(text, 34) + fmt::format("{} at {}", units.fitted(norm(value), dimension, 5),
                                          units.format(shown_direction(value), Dimension::Angle));
}

void add_contact_rows(const Study& study, std::vector<std::array<std::string, 2>>& rows) {
    const Mechanism& mechanism = study.mechanism();
    const Units& units = mechanism.units;
    for (Index joint = 0; joint < mechanism.joints.size(); ++joint) {
        if (const auto* contact = std::get_if<Contact>(&mechanism.joints[joint])) {
            const Vec2 peak =
                ExtremeFinder(study)
                    .statistics(study.catalogue().find("joints." + contact->name + ".pressure_angle").value())
                    .peak;
            rows.push_back(
                {contact->name + ": top pressure angle",
                 units.format(peak.y, Dimension::Angle) + " at " + position_list(study.source(), {peak.x})});
            if (contact->profiles[0].kind == ProfileKind::Spline) {
                rows.push_back({contact->name + ": least radius of curvature",
                                units.format(least_cam_radius(study.linkage(), joint), Dimension::Length)});
            }
            for (const Interval stretch : lift_off(study, joint)) {
                rows.push_back({contact->links[1] + " lifts off", stretch_text(study.source(), stretch)});
            }
        }
    }
}

}  // namespace

double tidy_number(double value) {
    const std::string text = fmt::format("{:.15g}", value);
    std::from_chars(text.data(), text.data() + text.size(), value);
    return value;
}

double tidy_position(const Mechanism& mechanism, double position) {
    return tidy_number(mechanism.units.from_si(position, mechanism.position_dimension()));
}

double tidy_position(const StateSource& source, double position) {
    return tidy_number(source.mechanism().units.from_si(position, source.axis()));
}

Result<Interval> reachable_way(const Motion& motion, Interval way) {
    for (const double end : {way.from, way.to}) {
        const Result<double> reached = motion.reach(end);
        if (!reached) {
            return fail(reached.error());
        }
        if (const double shift = *reached - end;
            motion.reaches(way.from + shift) && motion.reaches(way.to + shift)) {
            return Interval{way.from + shift, way.to + shift};
        }
    }
    return fail(fmt::format("The driver cannot move from {} to {} without a stop ({}).",
                            position_text(motion, way.from), position_text(motion, way.to),
                            describe_motion(motion)));
}

void for_each_sample(const Study& study, const SweepRequest& request, bool with_forces,
                     const std::function<void(const Sample&)>& use) {
    const std::unique_ptr<StateReader> reader = study.source().reader(Pace::AsGiven);
    ForceSolver forces(study.source());
    for (Index i = 0; i <= request.steps; ++i) {
        const Pose pose = reader->solve(position_at_step(request.positions, i, request.steps));
        const Sample sample{pose, with_forces ? &forces.solve(pose) : nullptr};
        if (with_forces && sample.forces->state != ForceState::Solved && request.on_missing_forces) {
            request.on_missing_forces(sample);
        }
        use(sample);
    }
}

std::string csv_cell(std::string_view text) {
    std::string cell(text);
    if (!cell.empty() && std::string_view("=+-@\t\r").find(cell[0]) != std::string_view::npos) {
        cell.insert(0, "'");
    }
    if (cell.find_first_of(",;\"\n\t") == std::string::npos) {
        return cell;
    }
    std::string quoted = "\"";
    for (const char c : cell) {
        quoted.append(c == '"' ? 2 : 1, c);
    }
    return quoted + '"';
}

void CsvStyle::append(std::string& row, double value) const {
    if (std::isfinite(value)) {
        std::array<char, 32> digits{};
        char* end = std::to_chars(digits.data(), digits.data() + digits.size(), value + 0.0,
                                  std::chars_format::general, 15)
                        .ptr;
        std::replace(digits.data(), end, '.', decimal_mark);
        row.append(digits.data(), end);
    }
}

void write_sweep_csv(std::ostream& out, const Study& study, const SweepRequest& request) {
    const Units& units = study.mechanism().units;
    std::vector<Channel> columns = request.channels;
    columns.insert(columns.begin(), study.catalogue().position());
    std::vector<double> unit_sizes;
    for (const Channel& column : columns) {
        out << std::string(unit_sizes.empty() ? 0 : 1, request.csv.separator)
            << csv_cell(heading(column, units));
        unit_sizes.push_back(units.of(column.dimension()).size);
    }
    out << '\n';
    std::string row;
    for_each_sample(study, request, needs_forces(columns), [&](const Sample& sample) {
        row.clear();
        for (Index i = 0; i < columns.size(); ++i) {
            request.csv.append(row, columns[i].read(sample) / unit_sizes[i]);
            row += i + 1 < columns.size() ? request.csv.separator : '\n';
        }
        out << row;
    });
}

void write_pose_text(std::ostream& out, const Study& study, double position) {
    const Mechanism& mechanism = study.mechanism();
    const Units& units = mechanism.units;
    const bool loaded = study.force_model().loaded();
    const Sample sample = study.sample(position, loaded);
    out << (mechanism.name.empty() ? "" : mechanism.name + "\n") << describe_motion(study.source()) << '\n';
    const NoiseFloor noise(sample);
    std::string section;
    for (const Quantity& quantity : study.catalogue().quantities()) {
        if ((quantity.needs_forces && !loaded) ||
            (study.source().is_structure() && !tells_of_a_structure(quantity))) {
            continue;
        }
        if (const std::string start =
                quantity.path.size() > 1 ? quantity.path[0] : quantity.owner.substr(0, 1);
            start != section) {
            section = start;
            out << '\n';
        }
        const Vec2 read = quantity.read(sample);
        const Vec2 value{noise.tidy(read.x, quantity.dimension), noise.tidy(read.y, quantity.dimension)};
        out << padded(quantity.owner, 12) << padded(quantity.label, 34)
            << (quantity.is_vector ? vector_text(value, quantity.dimension, units)
                                   : units.fitted(value.x, quantity.dimension, 5))
            << '\n';
    }
    if (const auto trouble = loaded ? force_trouble(sample.pose, *sample.forces) : std::nullopt) {
        out << '\n' << trouble->message << '\n';
    }
    if (study.source().is_structure()) {
        return;
    }
    out << "\nInstant centers\n";
    for (const LinkPair pair : all_pairs(mechanism.links.size())) {
        const Center center = instant_center(sample.pose, pair[0], pair[1]);
        out << padded(plain_text(center_symbol(pair)), 12);
        if (center.kind == Center::Kind::AtInfinity) {
            out << "at infinity, toward "
                << units.format(shown_line_direction(center.value), Dimension::Angle) << '\n';
        } else {
            out << (center.finite() ? vector_text({noise.tidy(center.value.x, Dimension::Length),
                                                   noise.tidy(center.value.y, Dimension::Length)},
                                                  Dimension::Length, units)
                                    : "none: the links move as one")
                << '\n';
        }
    }
}

void write_sweep_text(std::ostream& out, const Study& study, const SweepRequest& request) {
    const Units& units = study.mechanism().units;
    out << describe_motion(study.source()) << "\n\n";
    auto rows = figure_rows(study);
    if (request.flywheel) {
        std::ranges::copy(flywheel_rows(*request.flywheel, units), std::back_inserter(rows));
    }
    for (const auto& row : rows) {
        out << padded(plain_text(row[0]), 32) << plain_text(row[1]) << '\n';
    }
    std::vector<Channel> columns = request.channels;
    columns.insert(columns.begin(), study.catalogue().position());
    std::vector<Index> widths;
    out << '\n';
    for (const Channel& column : columns) {
        const std::string title = padded(heading(column, units), 14);
        widths.push_back(width_of(title));
        out << title;
    }
    out << '\n';
    for_each_sample(study, request, needs_forces(columns), [&](const Sample& sample) {
        const NoiseFloor noise(sample);
        for (Index i = 0; i < columns.size(); ++i) {
            const double value = noise.tidy(columns[i].read(sample), columns[i].dimension());
            out << padded(format_number(units.from_si(value, columns[i].dimension()), 6), widths[i]);
        }
        out << '\n';
    });
}

std::vector<std::array<std::string, 2>> figure_rows(const Study& study) {
    const Mechanism& mechanism = study.mechanism();
    const Units& units = mechanism.units;
    if (study.source().is_structure()) {
        return part_figure_rows(study);
    }
    if (study.source().is_free()) {
        FigureRows rows = run_figure_rows(study);
        std::ranges::copy(part_figure_rows(study), std::back_inserter(rows));
        return rows;
    }
    const CycleFigures& figures = study.figures();
    std::vector<std::array<std::string, 2>> rows;
    if (const auto& grashof = figures.grashof) {
        std::string relation = grashof->extreme_sum < grashof->middle_sum ? "<" : ">";
        if (grashof->condition == "change-point") {
            relation = "=";
        }
        rows.push_back({grashof->whole_linkage ? "Class" : "Class of the input loop",
                        grashof->condition + " " + grashof->name});
        rows.push_back({"s + l against p + q",
                        fmt::format("{} {} {}", units.format(grashof->extreme_sum, Dimension::Length),
                                    relation, units.format(grashof->middle_sum, Dimension::Length))});
    }
    rows.push_back({"Locking positions", figures.locking_positions.empty()
                                             ? "none"
                                             : position_list(study.source(), figures.locking_positions)});
    if (!figures.change_points.empty()) {
        rows.push_back({"Change points", position_list(study.source(), figures.change_points)});
    }
    for (const Output& output : figures.outputs) {
        const std::string travel =
            units.format(output.travel, output.is_slider ? Dimension::Length : Dimension::Angle);
        rows.push_back({output.name + (output.is_slider ? ": stroke" : ": swing"),
                        output.turns_fully ? "turns fully" : travel});
        if (!output.limit_positions.empty()) {
            rows.push_back(
                {output.name + ": limit positions", position_list(study.source(), output.limit_positions)});
        }
        if (std::isfinite(output.time_ratio)) {
            rows.push_back({output.name + ": time ratio", format_number(output.time_ratio)});
        }
    }
    for (const Transmission& transmission : figures.transmissions) {
        rows.push_back({"Least transmission angle " + subscript("μ", transmission.point),
                        fmt::format("{} at {}{}", units.format(transmission.least, Dimension::Angle),
                                    position_list(study.source(), {transmission.least_at}),
                                    transmission.least < poor_transmission ? " (below 40°)" : "")});
    }
    add_contact_rows(study, rows);
    std::ranges::copy(part_figure_rows(study), std::back_inserter(rows));
    for (Index load = 0; load < mechanism.loads.size(); ++load) {
        if (const auto toggles = toggle_positions(study.cycle(), load); !toggles.empty()) {
            rows.push_back(
                {name_of(mechanism.loads[load]) + ": toggles", position_list(study.source(), toggles)});
        }
    }
    return rows;
}

std::vector<std::array<std::string, 2>> flywheel_rows(const FlywheelNeed& need, const Units& units) {
    // Values that are to be compared share a unit.
    const ShownUnit torque = units.fitting(need.peak_effort, Dimension::Torque);
    const ShownUnit inertia = units.fitting(std::max(need.inertia, need.own_inertia), Dimension::Inertia);
    return {{"Mean torque", torque.format(need.mean_effort)},
            {"Energy swing E", units.fitted(need.energy, Dimension::Torque)},
            {"Inertia needed, E / (K ω²)", inertia.format(need.inertia)},
            {"The crank's own", inertia.format(need.own_inertia)},
            {"The flywheel must add", inertia.format(need.added_inertia())}};
}

std::vector<std::string> energy_plot() {
    return {"energy.kinetic", "energy.potential", "energy.put_in", "energy.taken", "energy.lost"};
}

std::vector<std::vector<std::string>> default_plots(const Study& study) {
    const Mechanism& mechanism = study.mechanism();
    if (study.source().is_free()) {
        const std::string link = "links." + mechanism.links.back().name;
        const bool has_motor = !mechanism.drivers.empty() && mechanism.drivers[0].motor;
        const bool turns = std::ranges::none_of(mechanism.joints, [&](const Joint& joint) {
            return holds_angle(joint) && links_of(joint)[0] == mechanism.links.back().name;
        });
        const std::string output =
            turns ? link + ".angle" : "joints." + study.linkage().slides().back().second->name + ".position";
        return {{has_motor ? "drivers.0.speed" : output}, energy_plot()};
    }
    for (const Load& load : mechanism.loads) {
        if (as_spring(load, SpringKind::Gas) != nullptr &&
            study.catalogue().look_up("drivers.0.effort_forward")) {
            return {{"drivers.0.effort_forward", "drivers.0.effort_backward"},
                    {"loads." + name_of(load) + ".length"}};
        }
    }
    for (const auto& entry : study.linkage().slides()) {
        const Slide& slide = *entry.second;
        if (slide.links[1] == mechanism.links[ground].name &&
            std::ranges::count(mechanism.drivers, slide.name, &Driver::joint) == 0) {
            return {{"joints." + slide.name + ".position"}, {"joints." + slide.name + ".velocity"}};
        }
    }
    const std::vector<Output>& outputs = study.figures().outputs;
    const auto swinging = std::ranges::find(outputs, false, &Output::is_slider);
    const std::string link =
        "links." + (swinging != outputs.end() ? swinging->name : mechanism.links.back().name);
    return {{link + ".angle"}, {link + ".omega"}};
}

}  // namespace centrode
