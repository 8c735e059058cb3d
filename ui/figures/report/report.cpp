#include "ui/figures/report/report.h"

#include <fmt/format.h>

#include <QBuffer>
#include <QCoreApplication>
#include <QPdfWriter>

#include "core/analysis/contact.h"
#include "core/analysis/free_body.h"
#include "core/editing/dimensions.h"
#include "core/io/files.h"
#include "core/io/results.h"
#include "core/model/text.h"
#include "ui/figures/drawing/force_drawing.h"
#include "ui/figures/drawing/formula.h"
#include "ui/figures/drawing/working_drawing.h"
#include "ui/figures/pictures/figures.h"
#include "ui/figures/plots/plot_choice.h"
#include "ui/figures/report/page_flow.h"
#include "ui/figures/tables/input_tables.h"
#include "ui/figures/text.h"

namespace centrode {
namespace {

constexpr double plot_height = 250;
constexpr double polygon_height = 620;
constexpr Index most_dimensions_together = 6;
constexpr Index most_links_listed = 12;

std::string title_of(const Mechanism& mechanism) {
    return mechanism.name.empty() ? Text::tr("Mechanism") : mechanism.name;
}

/// The document's plots, then those of the effort and the transmission angles that it lacks.
std::vector<ChosenPlot> report_plots(const Study& study, const View& view) {
    std::vector<ChosenPlot> plots = chosen_plots(study, view);
    const auto add = [&](const std::vector<std::string>& ids) {
        const auto shows = [&](const ChosenPlot& plot) { return std::ranges::count(plot.ids, ids[0]) > 0; };
        if (!ids.empty() && std::ranges::none_of(plots, shows)) {
            plots.push_back({ids});
        }
    };
    if (view.plots.empty()) {
        std::ranges::for_each(default_plots(study), add);
    }
    if (study.force_model().loaded()) {
        add({"drivers.0.effort"});
    }
    std::vector<std::string> angles;
    for (const Channel& channel : worst_transmission_angles(study)) {
        angles.push_back(channel.id());
    }
    add(angles);
    return plots;
}

class Reporter {
public:
    Reporter(const Study& study, const ReportBrief& brief, PageFlow& flow)
        : study_(study),
          flow_(flow),
          units_(study.mechanism().units),
          view_(brief.view.value_or(study.mechanism().view)),
          positions_(brief.positions),
          options_{.per_inch = brief.letter, .captioned = false} {
        if (positions_.empty()) {
            positions_ = {study.motion().sketched_position()};
        }
    }

    void add(const ReportSection& section, int number) {
        using Whole = void (Reporter::*)();
        using AtPosition = void (Reporter::*)(const Scene&);
        const std::map<std::string, Whole> wholes{{"mechanism", &Reporter::mechanism},
                                                  {"inputs", &Reporter::inputs},
                                                  {"cycle", &Reporter::cycle},
                                                  {"plots", &Reporter::plots},
                                                  {"flywheel", &Reporter::flywheel}};
        const std::map<std::string, AtPosition> others{{"centers", &Reporter::centers},
                                                       {"polygons", &Reporter::polygons},
                                                       {"free-bodies", &Reporter::bodies},
                                                       {"working", &Reporter::worked}};
        flow_.heading(fmt::format("{}  {}", number, section.title));
        if (wholes.contains(section.key)) {
            (this->*wholes.at(section.key))();
            return;
        }
        for (const double position : positions_) {
            (this->*others.at(section.key))(Scene::of(study_, position));
        }
    }

private:
    std::string at(const Scene& scene) const { return position_text(study_, scene.position); }

    void mechanism() {
        const Scene scene = Scene::of(study_, positions_[0]);
        Index count = 0;
        std::vector<PageFlow::Paint> links;
        for (Index link = 1; link < scene.states.size(); ++link) {
            if (const Index own = dimension_pairs(scene.mechanism(), link).size(); own > 0) {
                count += own;
                links.push_back(link_picture(scene, link).paint);
            }
        }
        const bool apart = count > most_dimensions_together;
        flow_.paragraph(Text::tr("Shown at ") + at(scene) +
                        (apart ? Text::tr(", and then link by link, each at a scale of its own.") : "."));
        const Picture picture =
            mechanism_picture(scene, {.dimensions = !apart, .ground_dimensions = true, .captioned = false});
        flow_.picture(picture, std::min(picture.size.height(), apart ? 530.0 : 640.0));
        flow_.cells(apart ? links : std::vector<PageFlow::Paint>(), 270);
    }

    void inputs() {
        const Linkage& linkage = study_.linkage();
        flow_.table({Text::tr("Link"), Text::tr("Lengths")}, {1, 4}, link_rows(linkage));
        flow_.table({Text::tr("Point at ") + position_text(study_, study_.motion().sketched_position()), "x",
                     "y", Text::tr("On")},
                    {6, 4, 4, 9}, point_rows(linkage));
        flow_.table({Text::tr("Link"), Text::tr("Mass"), Text::tr("Inertia about G"),
                     Text::tr("G in the link's frame")},
                    {4, 4, 6, 6}, mass_rows(linkage));
        flow_.table({Text::tr("Part"), Text::tr("Description")}, {1, 4}, action_rows(study_.mechanism()));
    }

    void cycle() {
        if (const auto warning = lift_off_warning(study_)) {
            flow_.paragraph(*warning, true);
        }
        flow_.table({}, {1, 1}, cycle_rows(study_));
    }

    void centers(const Scene& scene) {
        const Index links = scene.states.size();
        flow_.subheading(Text::tr("At {}").with(at(scene)));
        if (links > 6) {
            flow_.paragraph(Text::tr("The figure shows the centers with the ground."));
        }
        const Picture picture = centers_picture(scene, {}, options_);
        flow_.picture(picture, std::min(picture.size.height(), 480.0));
        const std::vector<LinkPair> pairs =
            links <= most_links_listed ? all_pairs(links) : shown_centers(scene);
        flow_.table({Text::tr("Center"), "x", "y", Text::tr("Found")}, {2, 3, 3, 4},
                    center_rows(scene.pose(), pairs, kennedy_construction(scene.pose())));
    }

    void polygons(const Scene& scene) {
        for (const PolygonKind kind : {PolygonKind::Velocity, PolygonKind::Acceleration}) {
            const bool velocity = kind == PolygonKind::Velocity;
            if (!(study_.polygon_box(kind).diagonal() > 0)) {
                continue;
            }
            flow_.subheading((velocity ? Text::tr("Velocities at ") : Text::tr("Accelerations at ")) +
                             at(scene));
            FigureOptions options = options_;
            const double height = scene.states.size() > 4 ? polygon_height : 0.7 * polygon_height;
            if (polygon_bounds(scene.pose(), kind).diagonal() > 0) {
                options.scale = round_polygon_scale(scene, kind, {flow_.width(), height}, options);
            }
            const Picture picture = polygon_picture(scene, kind, options);
            flow_.picture(picture, options.scale > 0 ? picture.size.height() : 60);
            flow_.table({Text::tr("Vector"), Text::tr("Part"), Text::tr("Magnitude"), Text::tr("Direction")},
                        {2, 3, 3, 3},
                        polygon_rows(study_.mechanism(), polygon_by_hand(scene.pose(), kind), kind));
        }
    }

    void bodies(const Scene& scene) {
        flow_.subheading(Text::tr("At {}").with(at(scene)));
        const Sample sample = study_.sample(scene.position, true);
        if (const auto trouble = force_trouble(sample.pose, *sample.forces)) {
            flow_.paragraph(trouble->message, true);
        }
        flow_.paragraph(Text::tr(
            "Arrows show directions; they are not to scale. Dashed ones are inertia, −m a and −I α."));
        std::vector<PageFlow::Paint> cells;
        for (const FreeBody& body : free_bodies(sample.pose, study_.force_model(), *sample.forces)) {
            cells.emplace_back([scene, body](QPainter& painter, const Theme& theme, const QRectF& cell) {
                draw_free_body(painter, theme, cell, Scene::of(*scene.study, scene.position), body);
            });
        }
        flow_.cells(cells, 290);
        flow_.table({Text::tr("Symbol"), Text::tr("Meaning"), Text::tr("Value")}, {2, 5, 4},
                    force_rows(study_, scene.position));
    }

    void worked(const Scene& scene) {
        flow_.subheading(Text::tr("At {}").with(at(scene)));
        const std::vector<WorkingLine> lines = working(study_, scene.position);
        constexpr double closing_line = 20;  // draw_working leaves one below its text.
        for (Index i = 0; i < lines.size(); ++i) {
            const std::vector line{lines[i]};
            const double above = lines[i].kind == WorkingLine::Kind::Heading && i > 0 ? 10 : 0;
            const double height =
                draw_working(nullptr, Theme::light(), {0, 0, flow_.width() + 20, 0}, line) - closing_line;
            const bool leads = i + 1 < lines.size() && lines[i].kind != WorkingLine::Kind::Numbers &&
                               (lines[i].kind != WorkingLine::Kind::Equation ||
                                lines[i + 1].kind == WorkingLine::Kind::Numbers);
            const auto paint = [=](QPainter& painter, const Theme& theme, const QRectF& rect) {
                draw_working(&painter, theme, rect.adjusted(-10, above - closing_line / 2, 10, 0), line);
            };
            flow_.block(above + height, paint, leads);
        }
    }

    void plots() {
        for (const ChosenPlot& plot : report_plots(study_, view_)) {
            flow_.picture(plot_picture({plot_of(study_, plot_choice(study_, plot))}), plot_height);
        }
    }

    void flywheel() {
        const FlywheelNeed& need = *study_.flywheel();
        const FlywheelBrief& brief = study_.mechanism().flywheel;
        flow_.paragraph(Text::tr("For a coefficient of fluctuation K = ") + format_number(brief.fluctuation) +
                        ".");
        flow_.picture(plot_picture({pulse_plot(study_, need)}), plot_height + 20);
        flow_.table({}, {1, 1}, flywheel_need_rows(need, units_));
        flow_.subheading(Text::tr("The lightest {} {} within {} of radius and {}")
                             .with(brief.material, brief.rim ? Text::tr("rim") : Text::tr("disk"),
                                   units_.format(brief.max_radius, Dimension::Length),
                                   units_.format(brief.max_stress, Dimension::Stress)));
        flow_.table({}, {1, 1}, flywheel_size_rows(need, brief, units_));
    }

    const Study& study_;
    PageFlow& flow_;
    const Units& units_;
    View view_;
    std::vector<double> positions_;
    FigureOptions options_;
};

}  // namespace

std::vector<ReportSection> report_sections() {
    return {{"mechanism", Text::tr("The mechanism")}, {"inputs", Text::tr("Inputs")},
            {"cycle", Text::tr("Cycle figures")},     {"centers", Text::tr("Instant centers")},
            {"polygons", Text::tr("Polygons")},       {"free-bodies", Text::tr("Free bodies")},
            {"working", Text::tr("The working")},     {"plots", Text::tr("Plots")},
            {"flywheel", Text::tr("Flywheel")}};
}

bool has_something_to_say(const Study& study, const std::string& section) {
    if (section == "polygons") {
        return study.polygon_box(PolygonKind::Velocity).diagonal() +
                   study.polygon_box(PolygonKind::Acceleration).diagonal() >
               0;
    }
    if (section == "working") {
        return study.linkage().bodies().size() <= most_worked_links;
    }
    if (section == "flywheel") {
        return study.force_model().loaded() && study.flywheel().has_value();
    }
    return section != "free-bodies" || study.force_model().loaded();
}

Result<void> print_report(QPagedPaintDevice& device, const Study& study, const ReportBrief& brief,
                          const Progress& progress) {
    if (brief.positions.size() > most_report_positions) {
        return fail(Text::tr("A report takes up to 36 positions."));
    }
    PageFlow flow(device.pageLayout().fullRect(QPageLayout::Inch).size() * pixels_per_inch);
    flow.title(title_of(study.mechanism()));
    flow.paragraph(describe_motion(study.motion()));
    flow.paragraph(Text::tr("x is right, y is up, and counter-clockwise is positive. ") +
                   subscript("F", "ij") + Text::tr(" is the force of link i on link j."));
    Reporter reporter(study, brief, flow);
    int count = 0;
    for (const ReportSection& section : report_sections()) {
        if (!goes_on(progress, 0)) {
            return cancelled();
        }
        if (!brief.left_out.contains(section.key) && has_something_to_say(study, section.key)) {
            reporter.add(section, ++count);
        }
    }
    if (count == 0) {
        return fail(Text::tr(
            "The report would be empty: no chosen section has anything to say about this mechanism."));
    }
    const std::string footer =
        title_of(study.mechanism()) + "  ·  Centrode " + QCoreApplication::applicationVersion().toStdString();
    return flow.print(device, brief.black_and_white ? Theme::black_and_white() : Theme::light(), footer,
                      progress);
}

Result<void> save_report(const Study& study, const ReportBrief& brief, const std::string& path,
                         const Progress& progress) {
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    QPdfWriter writer(&buffer);
    writer.setCreator("Centrode");
    writer.setTitle(qt(title_of(study.mechanism())));
    writer.setResolution(pixels_per_inch);
    writer.setPageSize(QPageSize(brief.letter ? QPageSize::Letter : QPageSize::A4));
    writer.setPageMargins({});
    return print_report(writer, study, brief, progress).and_then([&] {
        return write_file(path, buffer.data().toStdString());
    });
}

}  // namespace centrode
