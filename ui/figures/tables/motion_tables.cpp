#include "ui/figures/tables/motion_tables.h"

#include <fmt/format.h>

#include <map>

#include "core/analysis/extremes.h"
#include "core/analysis/noise.h"
#include "core/model/text.h"
#include "ui/figures/drawing/formula.h"
#include "ui/figures/plots/quantity_list.h"
#include "ui/figures/tables/formula_tables.h"
#include "ui/figures/text.h"

namespace centrode {
namespace {

/// Writes the numbers of one pose. What is only rounding beside the fastest link's motion is written as zero.
class Reader {
public:
    Reader(const Study& study, double position)
        : study_(study), pose_(study.pose(position)), noise_(Sample{pose_}) {}

    double tidy(double value, Dimension dimension) const {
        // An angle is within one turn, as its plot and the slider have it.
        return noise_.tidy(dimension == Dimension::Angle ? std::fmod(value, full_turn) : value, dimension);
    }

    /// An angular rate has its sense in place of a sign.
    std::string text(double value, Dimension dimension, bool with_unit = false) const {
        const ShownUnit& unit = unit_for(dimension);
        const double shown = tidy(value, dimension) / unit.size;
        const bool has_sense =
            dimension == Dimension::AngularSpeed || dimension == Dimension::AngularAcceleration;
        std::string number = steady_number(has_sense ? std::abs(shown) : shown);
        if (std::isfinite(shown) && (with_unit || dimension == Dimension::Angle)) {
            number += (dimension == Dimension::Angle ? "" : " ") + unit.symbol;
        }
        if (has_sense && std::abs(shown) > 0) {
            number += shown > 0 ? " ↺" : " ↻";
        }
        return number;
    }

    /// Nothing for a vector of no size.
    std::string direction(Vec2 vector, Dimension dimension) const {
        return tidy(norm(vector), dimension) > 0 ? "∠ " + text(shown_direction(vector), Dimension::Angle)
                                                 : "";
    }

    std::string heading(const std::string& symbol, Dimension dimension) const {
        return fmt::format("{} ({})", symbol, unit_for(dimension).symbol);
    }

    const Pose& pose() const { return pose_; }

private:
    /// It suits the whole cycle, so that a column keeps its unit while the crank turns.
    const ShownUnit& unit_for(Dimension dimension) const {
        if (!units_.contains(dimension)) {
            const Sweep& cycle = study_.cycle();
            std::array<double, 7> sizes{};
            for (Index i = 0; i < sizes.size(); ++i) {
                sizes[i] = NoiseFloor(Sample{cycle[(2 * i + 1) * cycle.size() / (2 * sizes.size())]})
                               .scale(dimension);
            }
            std::ranges::sort(sizes);
            units_[dimension] = pose_.mechanism().units.fitting(sizes[sizes.size() / 2], dimension);
        }
        return units_.at(dimension);
    }

    const Study& study_;
    Pose pose_;
    NoiseFloor noise_;
    mutable std::map<Dimension, ShownUnit> units_;
};

void add_links(TableRows& rows, const Reader& reader) {
    using enum Dimension;
    const Pose& pose = reader.pose();
    rows.push_back({.cells = {Text::tr("Link"), "θ", reader.heading("ω", AngularSpeed),
                              reader.heading("α", AngularAcceleration)},
                    .is_heading = true});
    for (Index link = 1; link < pose.timed.size(); ++link) {
        const std::string& name = pose.mechanism().links[link].name;
        const std::string id = "links." + name;
        rows.push_back({.cells = {link_label(pose.mechanism(), link), reader.text(pose.angle(link), Angle),
                                  reader.text(pose.timed[link].first.angular, AngularSpeed),
                                  reader.text(pose.timed[link].second.angular, AngularAcceleration)},
                        .link = link,
                        .quantities = {"", id + ".angle", id + ".omega", id + ".alpha"}});
    }
    // A block has no axis of its own to give it an angle.
    for (const auto& entry : pose.linkage().slides()) {
        const auto links = pose.linkage().joint(entry.first).links();
        if (entry.second->kind == SlideKind::Slider && links[0] != ground &&
            pose.linkage().bodies()[links[0]].points.size() == 1) {
            rows[links[0]].cells[1] = Text::tr("along {}").with(links[1] + 1);
        }
    }
}

void add_sliders(TableRows& rows, const Reader& reader) {
    using enum Dimension;
    const Linkage& linkage = reader.pose().linkage();
    if (!linkage.slides().empty()) {
        rows.push_back({.cells = {Text::tr("Slider"), reader.heading("s", Length), reader.heading("ṡ", Speed),
                                  reader.heading("s̈", Acceleration)},
                        .is_heading = true});
    }
    for (const auto& entry : linkage.slides()) {
        const Slide& slide = *entry.second;
        const Slip slip = linkage.guideway(slide).slip(reader.pose().timed);
        const std::string id = "joints." + slide.name;
        rows.push_back(
            {.cells = {point_symbol(slide.point) + "  " + slide.name, reader.text(slip.position, Length),
                       reader.text(slip.first, Speed), reader.text(slip.second, Acceleration)},
             .link = linkage.link_index(slide.links[0]),
             .quantities = {"", id + ".position", id + ".velocity", id + ".acceleration"}});
        if (linkage.link_index(slide.links[1]) != ground) {
            rows.push_back({.cells = {Text::tr("Coriolis"), "", reader.direction(slip.coriolis, Acceleration),
                                      reader.text(norm(slip.coriolis), Acceleration)},
                            .quantities = {"", "", id + ".coriolis.angle", id + ".coriolis.magnitude"}});
        }
    }
}

void add_traced_points(TableRows& rows, const Reader& reader, bool with_directions) {
    using enum Dimension;
    const Pose& pose = reader.pose();
    const std::vector<std::string> traced = traced_points(pose.mechanism());
    if (!traced.empty()) {
        rows.push_back(
            {.cells = {Text::tr("Point"), "", reader.heading("v", Speed), reader.heading("a", Acceleration)},
             .is_heading = true});
    }
    for (const std::string& name : traced) {
        const Index point = pose.linkage().point_index(name);
        const PointState state = pose.point(point);
        const std::string id = "points." + name;
        rows.push_back({.cells = {point_symbol(name), "", reader.text(norm(state.first), Speed),
                                  reader.text(norm(state.second), Acceleration)},
                        .link = pose.plan().holders[point].link,
                        .quantities = {"", "", id + ".velocity.magnitude", id + ".acceleration.magnitude"}});
        if (with_directions) {
            rows.push_back({{Text::tr("direction"), "", reader.direction(state.first, Speed),
                             reader.direction(state.second, Acceleration)}});
        }
    }
}

}  // namespace

TableRows motion_rows(const Study& study, double position, bool with_directions) {
    const Reader reader(study, position);
    TableRows rows;
    add_links(rows, reader);
    add_sliders(rows, reader);
    add_traced_points(rows, reader, with_directions);
    if (!study.mechanism().measures.empty()) {
        rows.push_back({.cells = {Text::tr("Measure"), "", "", Text::tr("value")}, .is_heading = true});
    }
    for (TableRow& row : measure_rows(study, position)) {
        row.cells.insert(row.cells.begin() + 1, 2, "");
        row.quantities.insert(row.quantities.begin(), 2, "");
        rows.push_back(std::move(row));
    }
    return rows;
}

TableRows part_rows(const Study& study, double position, const Part& part) {
    const Reader reader(study, position);
    TableRows rows;
    for (const Channel& channel : channels_of(study, part)) {
        const Quantity& quantity = *channel.quantity;
        if (quantity.needs_forces) {
            const TableRow row = force_row(quantity, study.sample(position, true));
            rows.push_back(
                {.cells = {row.cells[0], row.cells[2]}, .link = row.link, .quantities = {"", channel.id()}});
            continue;
        }
        const Sample sample{reader.pose()};
        std::string text = reader.text(channel.read(sample), channel.dimension(), true);
        std::vector<std::string> ids{"", channel.id()};
        if (channel.component == Component::Magnitude &&
            reader.tidy(channel.read(sample), channel.dimension()) > 0) {
            text += "  ∠ " + reader.text(shown_direction(quantity.read(sample)), Dimension::Angle);
            ids.push_back(quantity.id() + ".angle");
        }
        rows.push_back({.cells = {quantity.symbol, text}, .link = quantity.link, .quantities = ids});
    }
    return rows;
}

TableRows pin_load_rows(const Study& study) {
    const Units& units = study.mechanism().units;
    const Channel position = study.catalogue().position();
    TableRows rows{{.cells = {Text::tr("Pin"), Text::tr("Force"), Text::tr("Peak"),
                              Text::tr("at {}").with(position.symbol())},
                    .is_heading = true}};
    ExtremeFinder finder(study);
    for (const Channel& channel : pin_force_channels(study)) {
        const Quantity& force = *channel.quantity;
        const std::vector<Vec2> curve = study.detailed_curve(channel);
        TableRow row{
            .cells = {point_symbol(force.path.back()), force.symbol + Text::tr(" on {}").with(force.owner),
                      Text::tr("unbounded"), ""},
            .link = force.link,
            .quantities = {"", "", channel.id()}};
        if (const auto peak = finder.of(channel, curve).greatest) {
            row.cells[2] = units.fitted(peak->y, Dimension::Force);
            row.cells[3] = study.source().is_structure() ? "" : position_text(study.source(), peak->x);
        } else if (std::ranges::none_of(curve, is_finite)) {
            row.cells[2] = Text::tr("not known");
        }
        rows.push_back(std::move(row));
    }
    return rows;
}

}  // namespace centrode
