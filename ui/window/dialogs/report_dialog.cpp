#include <fmt/format.h>

#include <QLocale>
#include <QPainter>
#include <QPrintDialog>
#include <QPrinter>
#include <QSettings>

#include "core/io/quantity_reader.h"
#include "core/model/text.h"
#include "ui/figures/report/report.h"
#include "ui/figures/text.h"
#include "ui/views/figure_dialog.h"
#include "ui/widgets/settings_dialog.h"
#include "ui/window/dialogs/dialogs.h"
#include "ui/window/dialogs/exporting.h"

namespace centrode {
namespace {

/// With more, the whole report takes seconds to lay out, and the preview has only its start.
constexpr Index most_points_previewed = 200;

class ReportDialog final : public SettingsDialog {
public:
    ReportDialog(QWidget* parent, Document& document)
        : SettingsDialog(parent, Text::tr("Report"), true),
          document_(document),
          study_(document.study()->shared_source()) {
        brief_.view = document.mechanism().view;
        brief_.positions = {document.position()};
        brief_.letter =
            QSettings()
                .value("export/letter", QLocale().measurementSystem() == QLocale::ImperialUSSystem)
                .toBool();
        brief_.author = QSettings().value("report/author").toString().toStdString();
        brief_.course = QSettings().value("report/course").toString().toStdString();
        brief_.title = document.mechanism().name;
        brief_.date = todays_date();
        if (!document.wants_flywheel()) {
            brief_.left_out.insert("flywheel");
        }
        if (!document.wants_strength()) {
            brief_.left_out.insert("strength");
        }
        add_pager([this](Index page) { show_page(page); });
        add_action(Text::tr("Print…"), [this] { return print(); });
        add_action(Text::tr("Save PDF…"), [this] {
            return save_as(this, document_, Text::tr("PDF document (*.pdf)"),
                           [this](const std::string& path, const Progress& progress) {
                               QSettings().setValue("export/letter", brief_.letter);
                               return save_report(study_, brief_, path, progress);
                           });
        });
        refresh();
    }

    const std::string& title() const { return brief_.title; }

private:
    bool print() {
        QPrinter printer(QPrinter::HighResolution);
        printer.setPageSize(paper_of(brief_));
        printer.setDocName(qt(study_.mechanism().name));
        QPrintDialog dialog(&printer, this);
        dialog.setOption(QAbstractPrintDialog::PrintPageRange, false);
        if (dialog.exec() != Accepted) {
            return false;
        }
        printer.setFullPage(true);
        return run_export(
            this, document_, Text::tr("The report went to the printer."), [&](const Progress& progress) {
                if (!printer.outputFileName().isEmpty()) {
                    return save_report(study_, brief_, printer.outputFileName().toStdString(), progress);
                }
                return print_report(printer, study_, brief_, [&](double share) {
                    if (goes_on(progress, share)) {
                        return true;
                    }
                    printer.abort();
                    return false;
                });
            });
    }

    Result<void> take_positions(const std::string& text) {
        std::vector<double> positions;
        for (const QString& piece : qt(text).replace(", ", ";").split(';', Qt::SkipEmptyParts)) {
            const Result<double> position =
                read_quantity(piece.toStdString(), study_.mechanism().position_dimension(), document_.units())
                    .and_then([this](double wanted) { return study_.source().reach(wanted); });
            if (!position) {
                return fail(position.error());
            }
            positions.push_back(*position);
        }
        if (positions.empty() || positions.size() > most_report_positions) {
            return fail(Text::tr("Give from 1 to 36 positions."));
        }
        brief_.positions = positions;
        refresh();
        return {};
    }

    /// With a `key`, it is remembered for the next report.
    Field words(const std::string& label, std::string& value, const QString& key = {}) {
        const auto take = [this, &value, key](const std::string& text) {
            value = trimmed(text);
            if (!key.isEmpty()) {
                QSettings().setValue(key, qt(value));
            }
            refresh();
            return Result<void>();
        };
        return {.kind = Field::Kind::Text, .label = label, .text = value, .set_text = take};
    }

    void show_page(Index page) {
        const double scale = preview_scale(flow_->page_size());
        QImage image((scale * flow_->page_size()).toSize(), QImage::Format_RGB32);
        image.fill(Qt::white);
        QPainter painter(&image);
        painter.scale(scale, scale);
        flow_->paint_page(painter, ink_of(brief_), flow_->pages(), page);
        painter.end();
        show_preview(image);
    }

    /// Gives what the preview leaves out.
    std::string lay_out_preview() {
        ReportBrief shown = brief_;
        const bool is_large = study_.mechanism().points.size() > most_points_previewed;
        bool has_first = false;
        for (const ReportSection& section : report_sections()) {
            if (is_large && has_first) {
                shown.left_out.insert(section.key);
            }
            has_first = has_first ||
                        (!shown.left_out.contains(section.key) && has_something_to_say(study_, section.key));
        }
        flow_ = lay_out_report(paper_of(brief_).size(QPageSize::Inch) * pixels_per_inch, study_, shown);
        set_page_count(flow_ ? flow_->pages().size() : 0);
        return is_large ? Text::tr("The preview has only the first section. ") : "";
    }

    void refresh() override {
        std::vector<std::string> positions;
        for (const double position : brief_.positions) {
            positions.push_back(document_.units().format(without_noise(position, 1),
                                                         study_.mechanism().position_dimension(), 7));
        }
        std::vector<Field> fields{
            words(Text::tr("Title"), brief_.title),
            words(Text::tr("Author"), brief_.author, "report/author"),
            words(Text::tr("Course"), brief_.course, "report/course"),
            words(Text::tr("Date"), brief_.date),
            either(Text::tr("Paper"), {"A4", Text::tr("Letter")}, brief_.letter),
            either(Text::tr("Ink"), {Text::tr("color"), Text::tr("black and white")}, brief_.black_and_white),
            {.kind = Field::Kind::Text,
             .label = Text::tr("Positions"),
             .text = fmt::format("{}", fmt::join(positions, "; ")),
             .set_text = [this](const std::string& text) { return take_positions(text); }},
            Field::note(Text::tr("Put semicolons between several positions.")),
            Field::heading(Text::tr("Sections"))};
        std::vector<std::string> empty;
        bool any = false;
        for (const ReportSection& section : report_sections()) {
            if (!has_something_to_say(study_, section.key)) {
                empty.push_back(lower_case(section.title));
                continue;
            }
            any = any || !brief_.left_out.contains(section.key);
            fields.push_back(Field::check(section.title, !brief_.left_out.contains(section.key),
                                          [this, key = section.key](bool wanted) {
                                              brief_.left_out.insert(key);
                                              if (wanted) {
                                                  brief_.left_out.erase(key);
                                              }
                                              refresh();
                                          }));
        }
        const std::string note =
            lay_out_preview() +
            (empty.empty() ? "" : Text::tr("Left out, with nothing to say: {}.").with(listed(empty)));
        show_state(std::move(fields), document_.units(),
                   any ? Result<std::string>(note) : fail(Text::tr("Tick at least one section.")));
    }

    Document& document_;
    Study study_;  ///< Its own: the window repaints while the report is made, and moves the document's.
    ReportBrief brief_;
    Result<PageFlow> flow_ = fail("");
};

}  // namespace

void export_report(QWidget* parent, Document& document) {
    if (moves(document)) {
        ReportDialog dialog(parent, document);
        if (dialog.exec() == QDialog::Accepted && document.mechanism().name.empty()) {
            document.edit(Text::tr("Change title"), Document::Scope::View,
                          always([&](Mechanism& m) { m.name = dialog.title(); }));
        }
    }
}

}  // namespace centrode
