#include "ui/figures/report/position_sections.h"

#include <set>

#include "core/analysis/noise.h"
#include "core/analysis/polygon_steps.h"
#include "core/analysis/safety.h"
#include "core/model/text.h"
#include "ui/figures/drawing/force_drawing.h"
#include "ui/figures/drawing/force_triangle.h"
#include "ui/figures/drawing/working_drawing.h"
#include "ui/figures/plots/plot_choice.h"
#include "ui/figures/tables/motion_tables.h"
#include "ui/figures/text.h"

namespace centrode {
namespace {

constexpr Index most_links_listed = 12;
constexpr Index most_images_stepped = 40;
constexpr int most_kennedy_figures = 10;

std::string at(const Scene& scene) {
    return position_text(*scene.study, scene.position);
}

/// A tool that is worked by hand, or held still, is judged by its mechanical advantage.
bool is_a_tool(const Mechanism& mechanism) {
    return mechanism.drivers.size() == 1 && (mechanism.drivers[0].hand || is_at_rest(mechanism));
}

/// The effort, the forces in pins and joints, and a tool's mechanical advantage.
TableRows force_answers(const Scene& scene) {
    if (!scene.study->force_model().loaded()) {
        return {};
    }
    const Mechanism& mechanism = scene.mechanism();
    std::set<std::string> advantages;
    for (const Load& load : mechanism.loads) {
        if (is_a_tool(mechanism) && magnitude_of(load) != nullptr) {
            advantages.insert("loads." + name_of(load) + ".advantage");
        }
    }
    TableRows rows = force_rows(*scene.study, scene.position);
    std::erase_if(rows, [&](const TableRow& row) {
        const std::string& id = row.quantities.back();
        return id.starts_with("loads.") ? !advantages.contains(id)
                                        : !id.ends_with(".magnitude") && !id.ends_with(".effort");
    });
    // The working keeps to the document's units, so an effort in a larger one is given in both.
    for (Index driver = 0; driver < mechanism.drivers.size(); ++driver) {
        const Dimension dimension = mechanism.drivers[driver].effort_dimension();
        const double effort = NoiseFloor(scene.study->sample(scene.position, true))
                                  .tidy(scene.study->forces(scene.position).efforts[driver], dimension);
        if (std::isfinite(effort) &&
            scene.units().fitting(effort, dimension).symbol != scene.units().symbol(dimension)) {
            rows[driver].cells[2] += ",  " + Text::tr("or {}").with(scene.units().format(effort, dimension));
        }
    }
    return rows;
}

/// The force in each two-force member of a structure.
TableRows member_rows(const Scene& scene) {
    const Sample sample = scene.study->sample(scene.position, true);
    TableRows rows{{.cells = {Text::tr("Member"), "", Text::tr("Force"), ""}, .is_heading = true}};
    for (Index link = 1; link < scene.states.size(); ++link) {
        if (const std::optional<double> force = member_force(sample, scene.study->force_model(), link)) {
            const double tension = NoiseFloor(sample).tidy(*force, Dimension::Force);
            const Text kind = tension > 0 ? Text::tr("tension") : Text::tr("compression");
            rows.push_back({{link_label(scene.mechanism(), link), "",
                             scene.units().fitted(std::abs(tension), Dimension::Force),
                             std::abs(tension) > 0 ? kind : Text("")},
                            link});
        }
    }
    return rows;
}

/// With many centers, each gets a figure of its own with its two lines.
void add_kennedy_steps(PageFlow& flow, const Scene& scene) {
    std::map<int, LinkPair> in_order;
    for (const auto& [pair, step] : kennedy_construction(scene.pose())) {
        if (step.order > 0 && step.order <= most_kennedy_figures) {
            in_order[step.order] = pair;
        }
    }
    std::vector<PageFlow::Paint> cells;
    for (const auto& entry : in_order) {
        cells.emplace_back([scene, entry](QPainter& painter, const Theme& theme, const QRectF& cell) {
            draw_kennedy_step(painter, theme, cell.adjusted(2, 22, -2, -2),
                              Scene::of(*scene.study, scene.position), entry.second);
            Sheet(painter, theme, {cell})
                .text({cell.left() + 8, cell.top() + 13},
                      fmt::format("{}. {}", entry.first, center_symbol(entry.second)), theme.ink,
                      Qt::AlignLeft, 12, true);
        });
    }
    flow.cells(cells, 270);
}

void add_advantages(PageFlow& flow, const Scene& scene) {
    const std::vector<Load>& loads = scene.mechanism().loads;
    for (Index load = 0;
         load < loads.size() && is_a_tool(scene.mechanism()) && !scene.study->source().is_free(); ++load) {
        if (magnitude_of(loads[load]) != nullptr) {
            flow.table({{Text::tr("Mechanical advantage of {}").with(point_symbol(name_of(loads[load]))), ""},
                        {7, 4},
                        advantage_rows(*scene.study, scene.position, load)});
        }
    }
}

void add_polygon_steps(PageFlow& flow, const Pose& pose, PolygonKind kind, const Polygon& polygon) {
    if (polygon.images.size() > most_images_stepped) {
        return;
    }
    TableRows rows;
    for (const PolygonStep& step : polygon_steps(pose, kind, polygon)) {
        rows.push_back({{std::to_string(rows.size() + 1), step.sentence}});
    }
    flow.table({{Text::tr("Step"), Text::tr("Construction")}, {1, 14}, rows});
}

/// A line that only leads up to the next, or is among the last, does not end a page.
bool leads(const std::vector<WorkingLine>& lines, Index i) {
    constexpr Index least_lines_together = 5;
    const WorkingLine& line = lines[i];
    const bool is_prose = line.kind == WorkingLine::Kind::Heading || line.kind == WorkingLine::Kind::Note;
    const bool is_first_of_set = !line.tag.empty() && line.tag != "y" && line.tag != "ΣM";
    const bool is_first = i > 0 && lines[i - 1].kind == WorkingLine::Kind::Heading;
    const bool is_table = line.grids.size() == 1;
    return i + 1 < lines.size() &&
           (is_prose || is_first || is_table || is_first_of_set || i + least_lines_together >= lines.size());
}

}  // namespace

void add_answers(PageFlow& flow, const Scene& scene, const FigureOptions& /*options*/) {
    flow.subheading(Text::tr("Answers at {}").with(at(scene)));
    flow.beside({{},
                 {11, 7, 9, 9},
                 scene.study->source().is_structure() ? member_rows(scene)
                                                      : motion_rows(*scene.study, scene.position, true)},
                {{Text::tr("Force"), "", Text::tr("Value")}, {5, 16, 12}, force_answers(scene)});
    if (scene.study->force_model().loaded()) {
        const Sample sample = scene.study->sample(scene.position, true);
        if (const auto trouble = force_trouble(sample.pose, *sample.forces)) {
            flow.table({{}, {1}, {{.cells = {trouble->message}, .warning = true}}});
        }
    }
}

void add_centers(PageFlow& flow, const Scene& scene, const FigureOptions& options) {
    const Index links = scene.states.size();
    flow.subheading(Text::tr("At {}").with(at(scene)));
    flow.paragraph(Text::tr("{} links have {} centers. By Kennedy's rule the three centers of any three "
                            "links lie on one line, so two "
                            "such lines, drawn dashed, cross in a further center. In the circle diagram each "
                            "center is a chord.")
                       .with(links, links * (links - 1) / 2) +
                   (links > 6 ? " " + Text::tr("The figure shows the centers with the ground.") : ""));
    const Picture picture = centers_picture(scene, {}, options);
    flow.picture(picture, std::min(picture.size.height(), links > 4 ? 440.0 : 330.0));
    const std::vector<LinkPair> pairs = links <= most_links_listed ? all_pairs(links) : shown_centers(scene);
    const PageTable table{{Text::tr("Center"), "x", "y", Text::tr("Found")},
                          {2, 3, 3, 4},
                          center_rows(scene.pose(), pairs, kennedy_construction(scene.pose()))};
    if (links > most_links_listed) {
        flow.table(table);
        return;
    }
    const auto diagram = [scene](QPainter& painter, const Theme& theme, const QRectF& rect) {
        Sheet sheet(painter, theme, {rect});
        draw_circle_diagram(sheet, Scene::of(*scene.study, scene.position), std::nullopt);
        sheet.finish();
    };
    if (links <= 4) {
        flow.keep_with_last();
    }
    flow.beside(diagram, links > 4 ? 220 : 150, 0.34, table);
    if (links == 5 || links == 6) {
        add_kennedy_steps(flow, scene);
    }
}

void add_polygons(PageFlow& flow, const Scene& scene, const FigureOptions& options) {
    for (const PolygonKind kind : {PolygonKind::Velocity, PolygonKind::Acceleration}) {
        if (!(scene.study->polygon_box(kind).diagonal() > 0)) {
            continue;
        }
        const Text title =
            kind == PolygonKind::Velocity ? Text::tr("Velocities at {}") : Text::tr("Accelerations at {}");
        flow.subheading(title.with(at(scene)));
        FigureOptions scaled = options;
        const double height = scene.states.size() > 4 ? 560 : 400;
        if (polygon_bounds(scene.pose(), kind).diagonal() > 0) {
            scaled.scale = round_polygon_scale(scene, kind, {flow.width(), height}, options);
        }
        const Picture picture = polygon_picture(scene, kind, scaled);
        flow.picture(picture, scaled.scale > 0 ? picture.size.height() : 60);
        const Polygon polygon = polygon_by_hand(scene.pose(), kind);
        add_polygon_steps(flow, scene.pose(), kind, polygon);
        flow.table({{Text::tr("Vector"), Text::tr("Part"), Text::tr("Magnitude"), Text::tr("Direction")},
                    {2, 3, 3, 3},
                    polygon_rows(scene.mechanism(), polygon, kind)});
    }
}

void add_free_bodies(PageFlow& flow, const Scene& scene, const FigureOptions& /*options*/) {
    const Study& study = *scene.study;
    flow.subheading(Text::tr("At {}").with(at(scene)));
    const Sample sample = study.sample(scene.position, true);
    if (const auto trouble = force_trouble(sample.pose, *sample.forces)) {
        flow.paragraph(trouble->message, true);
    }
    const bool has_mass = std::ranges::any_of(study.force_model().masses, &MassProperties::present);
    flow.paragraph(Text::tr("The arrows on the links show directions; they are not to scale.") +
                   (has_mass ? " " + Text::tr("Dashed ones are inertia, −m a and −I α.") : ""));
    std::vector<PageFlow::Paint> cells;
    for (const FreeBody& body : free_bodies(sample.pose, study.force_model(), *sample.forces)) {
        cells.emplace_back([scene, body](QPainter& painter, const Theme& theme, const QRectF& cell) {
            draw_free_body(painter, theme, cell, Scene::of(*scene.study, scene.position), body);
        });
        if (body.force_member == 3) {
            cells.emplace_back([scene, body](QPainter& painter, const Theme& theme, const QRectF& cell) {
                draw_force_triangle(painter, theme, cell, scene, body);
            });
        }
    }
    flow.cells(cells, 270);
    flow.table({{Text::tr("Symbol"), Text::tr("Meaning"), Text::tr("Value")},
                {2, 5, 4},
                force_rows(study, scene.position)});
    add_advantages(flow, scene);
}

void add_working(PageFlow& flow, const Scene& scene, const FigureOptions& /*options*/) {
    flow.subheading(Text::tr("At {}").with(at(scene)));
    const std::vector<WorkingLine> lines = working(*scene.study, scene.position);
    for (Index i = 0; i < lines.size(); ++i) {
        const auto paint = [line = lines[i]](QPainter& painter, const Theme& theme, const QRectF& rect) {
            draw_working_line(&painter, theme, rect, line);
        };
        flow.block(draw_working_line(nullptr, Theme::light(), {0, 0, flow.width(), 0}, lines[i]), paint,
                   leads(lines, i));
    }
}

}  // namespace centrode
