#include "ui/figures/report/report.h"

#include <fmt/format.h>

#include <QBuffer>
#include <QCoreApplication>
#include <QDate>
#include <QLocale>
#include <QPdfWriter>

#include "core/analysis/contact.h"
#include "core/analysis/part_figures.h"
#include "core/analysis/working.h"
#include "core/editing/dimensions.h"
#include "core/io/files.h"
#include "core/io/results.h"
#include "core/model/text.h"
#include "ui/figures/drawing/formula.h"
#include "ui/figures/pictures/figures.h"
#include "ui/figures/plots/plot_choice.h"
#include "ui/figures/plots/smoothing_plots.h"
#include "ui/figures/report/position_sections.h"
#include "ui/figures/tables/formula_tables.h"
#include "ui/figures/tables/input_tables.h"
#include "ui/figures/tables/safety_table.h"
#include "ui/figures/text.h"

namespace centrode {
namespace {

constexpr double plot_height = 250;
constexpr double least_figure_height = 230;
constexpr Index most_dimensions_together = 6;

std::string title_of(const Mechanism& mechanism, const ReportBrief& brief) {
    if (!brief.title.empty()) {
        return brief.title;
    }
    return mechanism.name.empty() ? Text::tr("Mechanism") : mechanism.name;
}

/// Those that are not empty, with dots between them.
std::string dotted(std::vector<std::string> parts) {
    std::erase(parts, "");
    return fmt::format("{}", fmt::join(parts, "  ·  "));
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
    if (study.source().is_free() || (view.plots.empty() && !is_at_rest(study.mechanism()))) {
        std::ranges::for_each(default_plots(study), add);
    }
    if (study.force_model().loaded() && !study.mechanism().drivers.empty()) {
        add({"drivers.0.effort"});
    }
    std::vector<std::string> angles;
    for (const Channel& channel : worst_transmission_angles(study)) {
        angles.push_back(channel.id());
    }
    add(angles);
    return plots;
}

/// Each link's lengths, and its mass where any link has one.
PageTable given_table(const Linkage& linkage) {
    PageTable table{{Text::tr("Link"), Text::tr("Lengths")}, {1, 6}, link_rows(linkage)};
    const TableRows masses = mass_rows(linkage);
    if (!masses.empty()) {
        table.headings.insert(table.headings.end(), {Text::tr("Mass"), Text::tr("Inertia about G"),
                                                     Text::tr("G in the link's frame")});
        table.shares = {6, 13, 6, 8, 9};
    }
    for (const TableRow& mass : masses) {
        std::vector<std::string>& cells = table.rows[mass.link.value()].cells;
        cells.insert(cells.end(), mass.cells.begin() + 1, mass.cells.end());
    }
    std::erase_if(table.rows,
                  [](const TableRow& row) { return row.cells.size() == 2 && row.cells[1].empty(); });
    return table;
}

class Reporter {
public:
    Reporter(const Study& study, const ReportBrief& brief, PageFlow& flow)
        : study_(study),
          flow_(flow),
          units_(study.mechanism().units),
          view_(brief.view.value_or(study.mechanism().view)),
          positions_(brief.positions),
          options_{.per_inch = brief.letter, .captioned = false},
          has_answers_(!brief.left_out.contains("answers")) {
        if (positions_.empty()) {
            positions_ = {study.source().sketched_position()};
        }
    }

    void add(const ReportSection& section, int number) {
        using Whole = void (Reporter::*)();
        using AtPosition = void (*)(PageFlow&, const Scene&, const FigureOptions&);
        const std::map<std::string, Whole> wholes{
            {"mechanism", &Reporter::mechanism}, {"answers", &Reporter::answers},
            {"inputs", &Reporter::inputs},       {"cycle", &Reporter::cycle},
            {"plots", &Reporter::plots},         {"flywheel", &Reporter::flywheel},
            {"strength", &Reporter::strength}};
        const std::map<std::string, AtPosition> others{{"centers", add_centers},
                                                       {"polygons", add_polygons},
                                                       {"free-bodies", add_free_bodies},
                                                       {"working", add_working}};
        flow_.heading(fmt::format("{}  {}", number, section.title));
        if (wholes.contains(section.key)) {
            (this->*wholes.at(section.key))();
        } else {
            for (const double position : positions_) {
                others.at(section.key)(flow_, Scene::of(study_, position), options_);
            }
        }
    }

private:
    /// The answers come before them, so that those are on the first page.
    void add_link_pictures() {
        if (!link_pictures_.empty()) {
            flow_.subheading(Text::tr("The links, each at a scale of its own"));
            flow_.cells(std::exchange(link_pictures_, {}), 250);
        }
    }

    void mechanism() {
        const Scene scene = Scene::of(study_, positions_[0]);
        Index count = 0;
        for (Index link = 1; link < scene.states.size(); ++link) {
            if (const Index own = dimension_pairs(scene.mechanism(), link).size(); own > 0) {
                count += own;
                link_pictures_.push_back(link_picture(scene, link).paint);
            }
        }
        if (count <= most_dimensions_together) {
            link_pictures_.clear();
        }
        flow_.paragraph(
            Text::tr("{}. It is shown at {}. x is right, y is up, and counter-clockwise is positive.")
                .with(describe_motion(study_.source()), position_text(study_, scene.position)) +
            (study_.force_model().loaded()
                 ? " " + Text::tr("{} is the force of link i on link j.").with(subscript("F", "ij"))
                 : ""));
        const Picture picture = mechanism_picture(
            scene, {.dimensions = link_pictures_.empty(), .ground_dimensions = true, .captioned = false});
        flow_.picture(picture, std::min(picture.size.height(), 530.0));
        if (!has_answers_) {
            add_link_pictures();
        }
    }

    void add_givens() {
        flow_.table(given_table(study_.linkage()));
        flow_.table({{}, {1, 6}, action_rows(study_.mechanism())});
        if (TableRows definitions = definition_rows(study_.mechanism()); !definitions.empty()) {
            flow_.table({{Text::tr("Name"), Text::tr("Value or formula")}, {2, 5}, std::move(definitions)});
        }
    }

    void answers() {
        add_givens();
        add_answers(flow_, Scene::of(study_, positions_[0]), options_);
        flow_.fit_first_page(least_figure_height);
        for (const double position : std::span(positions_).subspan(1)) {
            add_answers(flow_, Scene::of(study_, position), options_);
        }
        if (flow_.pages().size() == 1) {
            flow_.end_page();
        }
        add_link_pictures();
    }

    void inputs() {
        if (!has_answers_) {
            add_givens();
        }
        flow_.table(
            {{Text::tr("Point at {}").with(position_text(study_, positions_[0])), "x", "y", Text::tr("On")},
             {6, 4, 4, 9},
             point_rows(study_.pose(positions_[0]))});
    }

    void cycle() {
        if (const auto warning =
                study_.source().is_free() ? part_warning(study_) : lift_off_warning(study_)) {
            flow_.paragraph(*warning, true);
        }
        flow_.table({{}, {1, 1}, cycle_rows(study_)});
        if (TableRows measures = measure_summary_rows(study_); !measures.empty()) {
            flow_.table({{Text::tr("Measure"), Text::tr("Least"), Text::tr("Greatest"), Text::tr("Mean"),
                          Text::tr("RMS")},
                         {1, 1, 1, 1, 1},
                         std::move(measures)});
        }
    }

    void plots() {
        ReferenceStudies references;
        for (const ChosenPlot& plot : report_plots(study_, view_)) {
            const PlotChoice choice = plot_choice(study_, plot, references.of(study_.mechanism()));
            flow_.picture(plot_picture({plot_of(study_, choice)}), plot_height);
        }
    }

    void flywheel() {
        const FlywheelNeed& need = *study_.flywheel();
        const FlywheelBrief& brief = study_.mechanism().flywheel;
        flow_.paragraph(Text::tr("At a steady speed, for a coefficient of fluctuation K = {}.")
                            .with(format_number(brief.fluctuation)));
        flow_.picture(plot_picture({pulse_plot(study_, need)}), plot_height + 20);
        flow_.keep_with_last();
        flow_.table({{}, {1, 1}, flywheel_need_rows(need, units_)});
        flow_.keep_with_last();
        flow_.subheading(Text::tr("The lightest {} {} within {} of radius and {}")
                             .with(brief.material, brief.rim ? Text::tr("rim") : Text::tr("disk"),
                                   units_.format(brief.max_radius, Dimension::Length),
                                   units_.format(brief.max_stress, Dimension::Stress)));
        flow_.table({{}, {1, 1}, flywheel_size_rows(need, brief, units_)});
    }

    void strength() {
        flow_.paragraph(safety_method(study_));
        TableRows rows = safety_rows(study_);
        const std::vector<std::string> headings = rows.front().cells;
        rows.erase(rows.begin());
        flow_.table({headings, {5, 5, 4, 4, 3, 3}, rows});
        const std::vector<SafetyCheck> checks = ranked_checks(study_);
        if (const auto bar = std::ranges::find(checks, SafetyCheck::Mode::Yield, &SafetyCheck::mode);
            bar != checks.end()) {
            flow_.subheading(
                Text::tr("The most stressed bar, at {}").with(position_text(study_, bar->position)));
            flow_.picture(beam_picture(Scene::of(study_, bar->position),
                                       bar->part.find_in(study_.mechanism()).value(), options_),
                          320);
        }
    }

    const Study& study_;
    PageFlow& flow_;
    const Units& units_;
    View view_;
    std::vector<double> positions_;
    FigureOptions options_;
    bool has_answers_;
    std::vector<PageFlow::Paint> link_pictures_;  ///< For lengths that would crowd the one figure.
};

}  // namespace

std::vector<ReportSection> report_sections() {
    return {{"mechanism", Text::tr("The mechanism")},
            {"answers", Text::tr("What is given, and the answers")},
            {"inputs", Text::tr("Inputs")},
            {"cycle", Text::tr("Cycle figures")},
            {"centers", Text::tr("Instant centers")},
            {"polygons", Text::tr("Polygons")},
            {"free-bodies", Text::tr("Free bodies")},
            {"working", Text::tr("The working")},
            {"plots", Text::tr("Plots")},
            {"flywheel", Text::tr("Flywheel")},
            {"strength", Text::tr("Will it hold?")}};
}

bool has_something_to_say(const Study& study, const std::string& section) {
    if (study.source().is_structure() && among({"cycle", "centers", "plots"}, section)) {
        return false;
    }
    if (section == "strength") {
        return study.force_model().loaded() && !study.safety().empty();
    }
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

std::string todays_date() {
    return QLocale().toString(QDate::currentDate(), "d MMMM yyyy").toStdString();
}

QPageSize paper_of(const ReportBrief& brief) {
    return {brief.letter ? QPageSize::Letter : QPageSize::A4};
}

Theme ink_of(const ReportBrief& brief) {
    return brief.black_and_white ? Theme::black_and_white() : Theme::light();
}

Result<PageFlow> lay_out_report(QSizeF page, const Study& study, const ReportBrief& brief,
                                const Progress& progress) {
    if (brief.positions.size() > most_report_positions) {
        return fail(Text::tr("A report takes up to 36 positions."));
    }
    const std::string title = title_of(study.mechanism(), brief);
    PageFlow flow(page, dotted({title, brief.author,
                                "Centrode " + QCoreApplication::applicationVersion().toStdString()}));
    flow.title(title, dotted({brief.author, brief.course, brief.date.empty() ? todays_date() : brief.date}));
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
    return flow;
}

Result<void> print_report(QPagedPaintDevice& device, const Study& study, const ReportBrief& brief,
                          const Progress& progress) {
    const QSizeF page = device.pageLayout().fullRect(QPageLayout::Inch).size() * pixels_per_inch;
    return lay_out_report(page, study, brief, progress).and_then([&](const PageFlow& flow) {
        return flow.print(device, ink_of(brief), progress);
    });
}

Result<void> save_report(const Study& study, const ReportBrief& brief, const std::string& path,
                         const Progress& progress) {
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    QPdfWriter writer(&buffer);
    writer.setCreator("Centrode");
    writer.setTitle(qt(title_of(study.mechanism(), brief)));
    writer.setResolution(pixels_per_inch);
    writer.setPageSize(paper_of(brief));
    writer.setPageMargins({});
    return print_report(writer, study, brief, progress).and_then([&] {
        return write_file(path, buffer.data().toStdString());
    });
}

}  // namespace centrode
