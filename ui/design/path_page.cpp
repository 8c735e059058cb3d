#include <fmt/format.h>

#include <QFileDialog>

#include "core/io/path_reader.h"
#include "core/model/text.h"
#include "core/synthesis/path.h"
#include "ui/canvas/canvas.h"
#include "ui/design/design_page.h"
#include "ui/figures/text.h"
#include "ui/widgets/file_dialogs.h"
#include "ui/widgets/formula_table.h"

namespace centrode {
namespace {

class PathPage final : public DesignPage {
public:
    PathPage(Document& document, Canvas& canvas)
        : DesignPage(
              document, canvas, "path",
              Text::tr(
                  "Draw the path that a point is to trace, or load it from a table of x and y. No timing "
                  "is needed.")),
          table_(new FormulaTable(Text::tr("Candidates"),
                                  {Text::tr("Fit"), Text::tr("RMS error"), Text::tr("Longest"),
                                   Text::tr("Least μ"), Text::tr("Crank")},
                                  {12, 36, 21, 17, 14})) {
        add_tool_button(Text::tr("Draw"), Text::tr("Draw path"));
        add_button(Text::tr("Load…"), [this] { load(); });
        search_ = add_button(Text::tr("Search"), [this] { start(); });
        add_apply_button(Text::tr("Trace a path"));
        add_result(table_);
        connect(table_, &FormulaTable::row_selected, this, [this] { show_choice(); });
    }

private:
    void showEvent(QShowEvent* event) override {
        DesignPage::showEvent(event);
        if (design().path.points.empty()) {
            canvas().use_tool(Text::tr("Draw path"));
        }
    }

    void load() {
        const QString file =
            QFileDialog::getOpenFileName(this, Text::tr("Load a path"), last_folder(),
                                         Text::tr("Tables (*.csv *.tsv *.txt);;All files (*)"));
        if (file.isEmpty()) {
            return;
        }
        remember_folder(file);
        std::string notes;
        const Result<void> loaded = document().edit(Text::tr("Load path"), brief_scope, [&](Mechanism& m) {
            return open_path_with_notes(file.toStdString()).map([&](const TableReading& table) {
                m.design.path.points = table.rows;
                m.design.path.closed = looks_closed(table.rows);
                notes = table.notes();
            });
        });
        if (loaded) {
            canvas().fit_all();
            show_verdict(notes, false);
            document().announce(notes, false);
        } else {
            show_verdict(loaded.error().message, true);
        }
    }

    void start() {
        searched_ = design().path;
        found_.emplace();
        search([this, brief = searched_](const Progress& progress, const Worker::Task& /*task*/) {
            return [this, found = synthesize_path(brief, progress)] {
                found_ = found;
                refresh();
                table_->selectRow(0);
            };
        });
        refresh();
    }

    void show_brief() {
        const PathBrief& brief = design().path;
        FieldList fields(document());
        fields.check(
            Text::tr("The path is closed"), brief.closed,
            [](Mechanism& m, bool closed) { m.design.path.closed = closed; }, brief_scope);
        fields.setting(
            Text::tr("Longest link (0: automatic)"), {"design", "path", "max_size"}, brief.max_size,
            Dimension::Length, [](Mechanism& m, double size) { m.design.path.max_size = size; }, brief_scope);
        if (brief.region) {
            fields.button(Text::tr("Let the ground pivots lie anywhere"),
                          always([](Mechanism& m) { m.design.path.region.reset(); }), brief_scope);
        } else {
            fields.add(Field::button(Text::tr("Bound the ground pivots"),
                                     [this] { canvas().use_tool(Text::tr("Pivot region")); }));
        }
        if (!brief.points.empty()) {
            fields.button(Text::tr("Clear the path"),
                          always([](Mechanism& m) { m.design.path.points.clear(); }), brief_scope);
        }
        show_settings(fields);
    }

    void show_choice() {
        const auto chosen = table_->selected_row();
        if (!found_ || found_->empty() || !chosen) {
            offer(std::nullopt, false);
            return;
        }
        const PathCandidate& candidate = found_->at(*chosen);
        if (candidate.verdict() == "poor") {
            show_verdict(
                Text::tr("This is a poor fit. No four-bar may have this curve; looser limits may help."),
                true);
        } else if (candidate.least_transmission < poor_transmission) {
            show_verdict(Text::tr(
                "Its transmission angle μ falls below 40°. After Apply, Improve can trade fit for a better "
                "one."));
        } else {
            show_verdict(Text::tr("Click a row to see its linkage."));
        }
        offer(candidate.mechanism, true);
    }

    void refresh() override {
        if (design().path != searched_) {
            stop_search();
            found_.emplace();
        }
        show_brief();
        search_->setEnabled(!searching());
        TableRows rows;
        for (const PathCandidate& candidate : found_ ? std::span(*found_) : std::span<PathCandidate>()) {
            const std::string error = document().units().format(
                candidate.relative_error < half_digits_tolerance ? 0 : candidate.error, Dimension::Length, 2);
            rows.push_back(
                {{candidate.verdict(), fmt::format("{}, {:.2f} %", error, 100 * candidate.relative_error),
                  text(candidate.size, Dimension::Length),
                  document().units().format(candidate.least_transmission, Dimension::Angle, 3),
                  candidate.turns_fully ? Text::tr("turns") : Text::tr("rocks")},
                 std::nullopt,
                 candidate.verdict() == "poor"});
        }
        table_->setVisible(!rows.empty());
        table_->show_rows(std::move(rows));
        table_->fit_height();
        const std::string state = searching()
                                      ? Text::tr("Searching…")
                                      : Text::tr("The path has {} points.").with(design().path.points.size());
        show_verdict(found_ ? state : found_.error().message, !found_);
        show_choice();
    }

    FormulaTable* table_;
    QPushButton* search_;
    PathBrief searched_;
    Result<std::vector<PathCandidate>> found_;
};

}  // namespace

DesignPage* make_path_page(Document& document, Canvas& canvas) {
    return new PathPage(document, canvas);
}

}  // namespace centrode
