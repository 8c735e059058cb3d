#include "ui/figures/tables/result_tables.h"

#include <fmt/format.h>

#include <QRegularExpression>

#include "core/analysis/noise.h"
#include "core/analysis/pair_quantities.h"
#include "core/analysis/polygon_steps.h"
#include "core/io/results.h"
#include "core/model/text.h"
#include "ui/figures/drawing/formula.h"
#include "ui/figures/text.h"

namespace centrode {
namespace {

/// The number that a cell starts with, and the rest.
std::array<std::string, 2> split_number(const std::string& cell, char decimal_mark) {
    const QRegularExpression number("^(−?[0-9]+(?:\\.[0-9]+)?(?:e-?[0-9]+)?)(?: +|$|(?=°))(.*)$");
    const QRegularExpressionMatch match = number.match(QString::fromStdString(plain_text(cell)));
    if (!match.hasMatch()) {
        return {csv_cell(plain_text(cell)), ""};
    }
    return {match.captured(1).replace("−", "-").replace('.', decimal_mark).toStdString(),
            csv_cell(match.captured(2).toStdString())};
}

std::string how_found(const std::map<LinkPair, KennedyStep>& steps, LinkPair pair) {
    const auto step = steps.find(pair);
    if (step == steps.end()) {
        return Text::tr("by velocities");
    }
    if (step->second.order == 0) {
        return Text::tr("by inspection");
    }
    const auto brief = [&](const KennedyLine& line) {
        return line.through ? line_text(pair, line) : Text::tr("normal");
    };
    return fmt::format("{}. {} × {}", step->second.order, brief(step->second.lines[0]),
                       brief(step->second.lines[1]));
}

/// Among several sliders, "ram: stroke" says more than "slider2: stroke".
std::string named_by_link(const Linkage& linkage, const std::string& label) {
    for (const auto& entry : linkage.slides()) {
        const Slide& slide = *entry.second;
        if (linkage.slides().size() > 1 && slide.kind == SlideKind::Slider &&
            slide.name.starts_with("slider") && label.starts_with(slide.name + ": ")) {
            return slide.links[0] + label.substr(slide.name.size());
        }
    }
    return label;
}

double largest_pin_force(const Forces& forces) {
    double largest = 0;
    for (const Vec2 pin : forces.pins) {
        largest = std::max(largest, dot(pin, pin));
    }
    return std::sqrt(largest);
}

/// That of the drivers' peak over the cycle, so that a report has only one.
ShownUnit power_unit(const Study& study) {
    double peak = 0;
    for (const Forces& forces : study.cycle_forces()) {
        for (const PowerBalance& balance : forces.balances) {
            const double power = std::abs(balance.total * balance.lever * balance.speed);
            peak = std::isfinite(power) ? std::max(peak, power) : peak;
        }
    }
    return study.mechanism().units.fitting(peak, Dimension::Power);
}

TableRow force_row(const Quantity& quantity, const Sample& sample, double scale) {
    const bool is_ratio = quantity.path[0] == "loads" || quantity.dimension == Dimension::None;
    scale *= quantity.dimension == Dimension::Force ? 1 : sample.pose.linkage().size();
    const Vec2 value = quantity.read(sample);
    const double size = without_noise(quantity.is_vector ? norm(value) : value.x, is_ratio ? 0 : scale);
    const Units& units = sample.pose.mechanism().units;
    std::string text = units.fitted(size, quantity.dimension);
    if (std::isnan(size) && sample.forces->state != ForceState::Solved) {
        const std::array<Text, 4> reasons{"", Text::tr("indeterminate"), Text::tr("self-locking"),
                                          Text::tr("unbounded")};
        text = reasons[static_cast<Index>(sample.forces->state)];
    } else if (quantity.is_vector && size > 0) {
        text += "  ∠ " + units.format(shown_direction(value), Dimension::Angle);
    }
    std::string label =
        quantity.path.back() == "effort_by_virtual_work" ? Text::tr("by virtual work") : quantity.label;
    if (quantity.path.size() == 4 && quantity.path[2] == "pin_forces") {
        label = Text::tr("on ") + quantity.owner + Text::tr(" at {}").with(point_symbol(quantity.path[3]));
    }
    if (quantity.path[0] == "joints" || is_ratio) {
        label = quantity.owner + ": " + label;
    }
    const std::string id = quantity.id() + (quantity.is_vector ? ".magnitude" : "");
    return {.cells = {quantity.symbol, label, text}, .link = quantity.link, .quantities = {"", "", id}};
}

}  // namespace

std::string spreadsheet_text(const std::vector<std::string>& headings, const TableRows& rows,
                             char decimal_mark) {
    std::vector<std::string> lines(rows.size() + 1);
    for (Index column = 0; !rows.empty() && column < rows[0].cells.size(); ++column) {
        std::vector<std::array<std::string, 2>> cells{{column < headings.size() ? headings[column] : "", ""}};
        bool has_units = false;
        for (const TableRow& row : rows) {
            cells.push_back(split_number(row.cells[column], decimal_mark));
            has_units = has_units || !cells.back()[1].empty();
        }
        for (Index line = 0; line < lines.size(); ++line) {
            lines[line] +=
                (column > 0 ? "\t" : "") + cells[line][0] + (has_units ? "\t" + cells[line][1] : "");
        }
    }
    return fmt::format("{}\n", fmt::join(std::span(lines).subspan(headings.empty() ? 1 : 0), "\n"));
}

QString html_table(const std::vector<std::string>& headings, const TableRows& rows) {
    QString html = R"(<meta charset="utf-8"><table border="1" cellspacing="0" cellpadding="4">)";
    const auto add = [&html](const std::vector<std::string>& cells, const QString& tag) {
        html += "<tr>";
        for (const std::string& cell : cells) {
            html += "<" + tag + ">" + formula_html(cell) + "</" + tag + ">";
        }
        html += "</tr>";
    };
    if (!headings.empty()) {
        add(headings, "th");
    }
    for (const TableRow& row : rows) {
        add(row.cells, row.is_heading ? "th" : "td");
    }
    return html + "</table>";
}

TableRows cycle_rows(const Study& study) {
    TableRows rows;
    for (const auto& row : figure_rows(study)) {
        rows.push_back({{named_by_link(study.linkage(), row[0]), row[1]},
                        std::nullopt,
                        row[1].ends_with("(below 40°)") || row[0].ends_with("lifts off") ||
                            row[0].ends_with("wedges") || row[0].ends_with("ends early") ||
                            row[0].ends_with(": teeth") || row[0].find(" hits ") != std::string::npos});
    }
    return rows;
}

std::string line_text(LinkPair pair, const KennedyLine& line) {
    if (!line.through) {
        return Text::tr("the common normal");
    }
    return center_symbol({pair[0], *line.through}) + center_symbol({pair[1], *line.through});
}

TableRows center_rows(const Pose& pose, const std::vector<LinkPair>& pairs,
                      const std::map<LinkPair, KennedyStep>& steps) {
    const Units& units = pose.mechanism().units;
    const auto coordinate = [&](double value) {
        return steady_number(units.from_si(without_noise(value, pose.linkage().size()), Dimension::Length)) +
               " " + units.length;
    };
    TableRows rows;
    for (const LinkPair pair : pairs) {
        const Center center = instant_center(pose, pair[0], pair[1]);
        TableRow row{{center_symbol(pair), Text::tr("none"), "", how_found(steps, pair)}};
        row.quantities = {"", center_id(pair) + ".x", center_id(pair) + ".y"};
        if (center.finite()) {
            row.cells[1] = coordinate(center.value.x);
            row.cells[2] = coordinate(center.value.y);
        } else if (center.kind == Center::Kind::AtInfinity) {
            const double along = shown_line_direction(center.value);
            row.cells[1] = Text::tr("at infinity,");
            row.cells[2] = Text::tr("along {}").with(units.format(along, Dimension::Angle));
        }
        rows.push_back(std::move(row));
    }
    return rows;
}

TableRows polygon_rows(const Mechanism& mechanism, const Polygon& polygon, PolygonKind kind) {
    const std::array<std::string, 6> parts{Text::tr("absolute"), Text::tr("relative"),
                                           Text::tr("normal"),   Text::tr("tangential"),
                                           Text::tr("slip"),     Text::tr("Coriolis")};
    const Units& units = mechanism.units;
    const ShownUnit unit = unit_of(polygon, kind, units);
    Interval sizes;
    for (const PolygonArrow& arrow : polygon.arrows) {
        sizes.include(norm(arrow.vector));
    }
    TableRows rows;
    for (const PolygonArrow& arrow : polygon.arrows) {
        const double size = without_noise(norm(arrow.vector), sizes.to);
        const double angle = size > 0 ? shown_direction(arrow.vector) : undefined;
        TableRow row{{arrow.symbol, parts[static_cast<Index>(arrow.part)],
                      format_number(size / unit.size) + (std::isfinite(size) ? " " + unit.symbol : ""),
                      units.format(angle, Dimension::Angle)},
                     arrow.link};
        if (const std::string id = arrow_id(mechanism, polygon, kind, arrow);
            arrow.part == PolygonArrow::Part::Slip) {
            row.quantities = {"", "", id};
        } else if (!id.empty()) {
            row.quantities = {"", "", id + ".magnitude", id + ".angle"};
        }
        rows.push_back(std::move(row));
    }
    return rows;
}

TableRow force_row(const Quantity& quantity, const Sample& sample) {
    return force_row(quantity, sample, largest_pin_force(*sample.forces));
}

TableRows force_rows(const Study& study, double position) {
    const Linkage& linkage = study.linkage();
    const Sample sample = study.sample(position, true);
    const double scale = largest_pin_force(*sample.forces);
    TableRows rows;
    TableRows others;
    for (const Quantity& quantity : study.catalogue().quantities()) {
        const std::vector<std::string>& path = quantity.path;
        bool wanted =
            quantity.needs_forces && !quantity.is_appended && (path[0] != "drivers" || path.size() == 3);
        if (wanted && path[0] == "links") {
            const std::vector<Anchor>& anchors = linkage.anchors(linkage.point_index(path[3]));
            wanted = anchors.size() > 2 ? quantity.link != ground
                                        : quantity.link == anchors[anchors[0].link == ground ? 1 : 0].link;
        }
        if (!wanted) {
            continue;
        }
        TableRow row = force_row(quantity, sample, scale);
        if (const double value = quantity.read(sample).x;
            quantity.dimension == Dimension::Power && std::isfinite(value)) {
            row.cells[2] = power_unit(study).format(NoiseFloor(sample).tidy(value, Dimension::Power));
        }
        (path[0] == "drivers" ? rows : others).push_back(std::move(row));
    }
    std::ranges::move(others, std::back_inserter(rows));
    return rows;
}

TableRows advantage_rows(const Study& study, double position, Index load) {
    const Mechanism& mechanism = study.mechanism();
    const Sample sample = study.sample(position, true);
    const std::string id = "loads." + name_of(mechanism.loads[load]);
    const Channel advantage = study.catalogue().find(id + ".advantage").value();
    const auto way = [&](const std::string& name, double value) {
        const std::string text = std::isinf(value) ? Text::tr("unbounded: a toggle")
                                                   : mechanism.units.fitted(value, advantage.dimension());
        return TableRow{.cells = {name, text}, .quantities = {"", advantage.id()}};
    };
    const auto effort = [&](const std::string& name, double value, const std::string& quantity) {
        return TableRow{
            .cells = {name, mechanism.units.fitted(value, mechanism.drivers[0].effort_dimension())},
            .quantities = {"", quantity}};
    };
    const AdvantageByCenters centers = advantage_by_centers(sample.pose, *sample.forces, load);
    const Text by_centers = centers.links[0] == centers.links[1]
                                ? Text::tr("by moment arms")
                                : Text::tr("by instant center {}").with(center_symbol(centers.links));
    const PowerBalance& balance = sample.forces->balances[0];
    return {way(Text::tr("Advantage by velocities"), sample.forces->advantages[load]),
            way(by_centers, centers.advantage),
            way(Text::tr("by static equilibrium"), static_advantage(sample.pose, load)),
            effort(Text::tr("Effort for this load alone"), balance.loads[load], "drivers.0.shares." + id),
            effort(Text::tr("with inertia and all else"), balance.total, "drivers.0.effort")};
}

TableRows flywheel_need_rows(const FlywheelNeed& need, const Units& units) {
    TableRows rows;
    for (const auto& row : flywheel_rows(need, units)) {
        rows.push_back({{row[0], row[1]}});
    }
    const ShownUnit power = units.fitting(need.peak_effort * need.speed, Dimension::Power);
    const ShownUnit torque = units.fitting(need.peak_effort, Dimension::Torque);
    const auto both = [&](double effort) {
        return torque.format(std::abs(effort)) + ", " + power.format(std::abs(effort * need.speed));
    };
    rows.push_back({{Text::tr("Motor's peak, no flywheel"), both(need.peak_effort)}});
    rows.push_back({{Text::tr("With an ideal flywheel"), both(need.mean_effort)}});
    return rows;
}

TableRows flywheel_size_rows(const FlywheelNeed& need, const FlywheelBrief& brief, const Units& units) {
    if (need.added_inertia() <= sketch_tolerance * need.inertia) {
        return {{{Text::tr("Nothing more is needed"), Text::tr("the crank has enough inertia")}}};
    }
    const FlywheelSize size = lightest_flywheel(need, brief);
    const std::array<Text, 3> limits{Text::tr("the radius limit"), Text::tr("the stress limit"),
                                     Text::tr("thickness ≥ radius / 25")};
    const auto length = [&](double value) { return units.format(value, Dimension::Length); };
    const bool too_thick = size.thickness > 2 * size.radius;
    TableRows rows{{{Text::tr("Radius"), length(size.radius)}},
                   {{Text::tr("It is set by"), limits[static_cast<Index>(size.limit)]}},
                   {{Text::tr("Thickness"), length(size.thickness)}, std::nullopt, too_thick},
                   {{Text::tr("Mass"), units.fitted(size.mass, Dimension::Mass)}},
                   {{Text::tr("Greatest stress"), units.fitted(size.stress, Dimension::Stress)}}};
    if (brief.rim) {
        rows.insert(rows.begin() + 2, {{Text::tr("Inner radius"), length(size.bore)}});
    }
    if (too_thick) {
        const Text remedy = size.limit == FlywheelSize::Limit::Stress ? Text::tr("allow more stress")
                                                                      : Text::tr("allow a larger radius");
        rows.push_back({.cells = {Text::tr("It is thicker than it is wide"), remedy}, .warning = true});
    }
    return rows;
}

}  // namespace centrode
