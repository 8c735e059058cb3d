// The dialogs that export the whole document: as a report, as an animation and as parts to cut.
#include <fmt/format.h>

#include <QLocale>
#include <QPrintDialog>
#include <QPrinter>
#include <QSettings>

#include "core/io/dxf_writer.h"
#include "core/io/files.h"
#include "core/io/quantity_reader.h"
#include "core/model/text.h"
#include "ui/figures/drawing/formula.h"
#include "ui/figures/pictures/animation.h"
#include "ui/figures/report/report.h"
#include "ui/figures/text.h"
#include "ui/views/figure_dialog.h"
#include "ui/widgets/settings_dialog.h"
#include "ui/window/dialogs/dialogs.h"

namespace centrode {
namespace {

/// Asks for the file, and writes it with progress.
bool save_as(QWidget* parent, Document& document, const QString& filter,
             const std::function<Result<void>(const std::string&, const Progress&)>& save) {
    const std::string& name = document.mechanism().name;
    const QString suggested = name.empty() ? "mechanism" : qt(name).replace('/', '-');
    const std::string path = ask_save_path(parent, Text::tr("Export"), suggested, {filter}).toStdString();
    return !path.empty() && run_export(parent, document, Text::tr("Saved {}").with(path),
                                       [&](const Progress& progress) { return save(path, progress); });
}

class ReportDialog final : public SettingsDialog {
public:
    ReportDialog(QWidget* parent, Document& document)
        : SettingsDialog(parent, Text::tr("Report"), false),
          document_(document),
          study_(document.study()->motion().shared_from_this()) {
        brief_.view = document.mechanism().view;
        brief_.positions = {document.position()};
        brief_.letter =
            QSettings()
                .value("export/letter", QLocale().measurementSystem() == QLocale::ImperialUSSystem)
                .toBool();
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

private:
    bool print() {
        QPrinter printer(QPrinter::HighResolution);
        printer.setPageSize(QPageSize(brief_.letter ? QPageSize::Letter : QPageSize::A4));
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
                    .and_then([this](double wanted) { return study_.motion().reach(wanted); });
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

    void refresh() override {
        std::vector<std::string> positions;
        for (const double position : brief_.positions) {
            positions.push_back(document_.units().format(without_noise(position, 1),
                                                         study_.mechanism().position_dimension(), 7));
        }
        std::vector<Field> fields{
            either(Text::tr("Paper"), {"A4", Text::tr("Letter")}, brief_.letter),
            either(Text::tr("Ink"), {Text::tr("color"), Text::tr("black and white")}, brief_.black_and_white),
            {.kind = Field::Kind::Text,
             .label = Text::tr("Positions"),
             .text = fmt::format("{}", fmt::join(positions, "; ")),
             .set_text = [this](const std::string& text) { return take_positions(text); }},
            Field::note(
                Text::tr("Centers, polygons, free bodies and the working are given at each. Put semicolons "
                         "between them.")),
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
            empty.empty() ? "" : Text::tr("Left out, with nothing to say: ") + listed(empty) + ".";
        show_state(std::move(fields), document_.units(),
                   any ? Result<std::string>(note) : fail(Text::tr("Tick at least one section.")));
    }

    Document& document_;
    Study study_;  ///< Its own: the window repaints while the report is made, and moves the document's.
    ReportBrief brief_;
};

class AnimationDialog final : public SettingsDialog {
public:
    AnimationDialog(QWidget* parent, Document& document)
        : SettingsDialog(parent, Text::tr("Animation"), false),
          study_(document.study()->motion().shared_from_this()) {
        add_action(Text::tr("Save GIF…"), [this, &document] {
            return save_as(this, document, Text::tr("GIF animation (*.gif)"),
                           [this](const std::string& path, const Progress& progress) {
                               return save_animation(study_, brief(), path, progress);
                           });
        });
        refresh();
    }

private:
    AnimationBrief brief() const { return {static_cast<int>(std::clamp(width_, 0.0, 1e6)), seconds_}; }

    void refresh() override {
        const bool round = study_.motion().range().full_turn;
        show_state({number(Text::tr("Width (pixels)"), width_, Dimension::None),
                    number(Text::tr("One loop takes"), seconds_, Dimension::Time)},
                   {}, validate(brief()).map([round] {
                       return std::string(round ? Text::tr("It loops through one cycle.")
                                                : Text::tr("It loops from end to end and back."));
                   }));
    }

    Study study_;
    double width_ = AnimationBrief().width;
    double seconds_ = AnimationBrief().seconds;
};

Picture parts_picture(const std::vector<CutPart>& parts, const Box& box) {
    return {{600, 480}, [=](QPainter& painter, const Theme& theme, const QRectF& rect) {
                Sheet sheet(painter, theme, Viewport::fitting(rect, box, 16));
                for (const CutPart& part : parts) {
                    for (const Contour& cut : part.cuts) {
                        sheet.polyline(sheet.at(flattened(cut)), pen(theme.warning));
                    }
                    for (const Contour& mark : part.marks) {
                        sheet.polyline(sheet.at(flattened(mark)), pen(theme.accent, 1, Qt::DashLine));
                    }
                    const int size =
                        std::clamp(static_cast<int>(1.3 * part.label.y.span() * sheet.view.scale), 4, 14);
                    sheet.text(sheet.at({part.label.x.from, part.label.y.middle()}), part.name, theme.faint,
                               Qt::AlignLeft, size);
                }
            }};
}

class PartsDialog final : public SettingsDialog {
public:
    PartsDialog(QWidget* parent, Document& document)
        : SettingsDialog(parent, Text::tr("Parts to cut"), true),
          document_(document),
          brief_(usual_cutting_brief(document.mechanism())) {
        add_action(Text::tr("Save DXF…"), [this] {
            return save_as(this, document_, Text::tr("DXF drawing (*.dxf)"),
                           [this](const std::string& path, const Progress&) {
                               return parts().and_then([&](const auto& all) {
                                   return write_file(path, write_dxf(all, document_.units()));
                               });
                           });
        });
        refresh();
    }

private:
    Result<std::vector<CutPart>> parts() const {
        return lay_out_parts(*document_.scene().linkage, document_.study(), brief_);
    }

    std::string show_parts(const std::vector<CutPart>& all) {
        Box box{{0, 0}, {0, 0}};
        for (const CutPart& part : all) {
            const Box own = bounds_of(part.cuts);
            box.include({std::max(own.x.to, part.label.x.to), own.y.to});
        }
        const Picture picture = parts_picture(all, box);
        show_preview(render_picture(picture, preview_scale(picture.size)));
        const Units& units = document_.units();
        return Text::tr(
                   "{} parts at true size, on {} × {}. Red is cut. Blue circles, such as a gear's pitch "
                   "circle, are "
                   "only marked.")
            .with(all.size(), units.format(box.x.to, Dimension::Length),
                  units.format(box.y.to, Dimension::Length));
    }

    void refresh() override {
        show_state({number(Text::tr("Pin holes"), brief_.hole, Dimension::Length),
                    number(Text::tr("Link width"), brief_.width, Dimension::Length),
                    number(Text::tr("Gap"), brief_.gap, Dimension::Length),
                    number(Text::tr("Sheet width"), brief_.sheet_width, Dimension::Length),
                    Field::note(
                        Text::tr("A link whose mass comes from a bar or a disk keeps that shape, and so does "
                                 "one that is bent or has an outline."))},
                   document_.units(), parts().map([this](const auto& all) { return show_parts(all); }));
    }

    Document& document_;
    CuttingBrief brief_;
};

bool moves(Document& document) {
    if (document.study() == nullptr) {
        document.announce(Text::tr("This export needs a mechanism that can move."));
    }
    return document.study() != nullptr;
}

}  // namespace

void export_report(QWidget* parent, Document& document) {
    if (moves(document)) {
        ReportDialog(parent, document).exec();
    }
}

void export_animation(QWidget* parent, Document& document) {
    if (moves(document)) {
        AnimationDialog(parent, document).exec();
    }
}

void export_parts(QWidget* parent, Document& document) {
    PartsDialog(parent, document).exec();
}

}  // namespace centrode
