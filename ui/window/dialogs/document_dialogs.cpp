// The dialogs that export the whole document: as an animation, as parts to cut and as a table.
#include <fmt/format.h>

#include "core/analysis/clashes.h"
#include "core/io/files.h"
#include "core/io/parts_writer.h"
#include "core/io/results.h"
#include "core/model/text.h"
#include "ui/figures/drawing/formula.h"
#include "ui/figures/pictures/animation.h"
#include "ui/figures/text.h"
#include "ui/views/figure_dialog.h"
#include "ui/widgets/file_dialogs.h"
#include "ui/widgets/settings_dialog.h"
#include "ui/window/dialogs/dialogs.h"
#include "ui/window/dialogs/exporting.h"

namespace centrode {
namespace {

class AnimationDialog final : public SettingsDialog {
public:
    AnimationDialog(QWidget* parent, Document& document)
        : SettingsDialog(parent, Text::tr("Animation"), false), study_(document.study()->shared_source()) {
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
        const bool round = study_.source().range().full_turn;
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
        add_format(Text::tr("Save DXF…"), Text::tr("DXF drawing (*.dxf)"));
        add_format(Text::tr("Save SVG…"), Text::tr("SVG drawing (*.svg)"));
        refresh();
    }

private:
    void add_format(const QString& text, const QString& filter) {
        const auto save = [this](const std::string& path, const Progress&) {
            return parts().and_then(
                [&](const auto& all) { return save_parts(all, document_.units(), path); });
        };
        add_action(text, [=, this] { return save_as(this, document_, filter, save); });
    }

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
        if (const Study* study = document_.study(); study != nullptr && !study->clashes().empty()) {
            return Text::tr(
                       "In these layers the model will not move freely: {}. Give that link another layer or "
                       "a bent form.")
                .with(clash_text(document_.mechanism(), study->clashes().front()));
        }
        return Text::tr(
                   "{} parts at true size, on {} × {}. Red is cut. Blue circles, such as a gear's pitch "
                   "circle, are "
                   "only marked.")
            .with(all.size(), units.format(box.x.to, Dimension::Length),
                  units.format(box.y.to, Dimension::Length));
    }

    void refresh() override {
        show_state({number(Text::tr("Pin holes"), brief_.hole, Dimension::Length),
                    number(Text::tr("Plates' width"), brief_.width, Dimension::Length),
                    number(Text::tr("Gap"), brief_.gap, Dimension::Length),
                    number(Text::tr("Sheet width"), brief_.sheet_width, Dimension::Length),
                    Field::note(Text::tr("A plate reaches half this width beyond its pins. A bar, a disk or "
                                         "an outline keeps the size that it has in the inspector."))},
                   document_.units(), parts().map([this](const auto& all) { return show_parts(all); }));
    }

    Document& document_;
    CuttingBrief brief_;
};

}  // namespace

void export_results(QWidget* parent, Document& document) {
    if (!moves(document)) {
        return;
    }
    save_as(parent, document, Text::tr("CSV table (*.csv)"),
            [&document](const std::string& path, const Progress&) {
                const Study study(document.study()->shared_source());
                SweepRequest request{.positions = study.cycle().positions(),
                                     .steps = study.cycle().size() - 1,
                                     .channels = study.catalogue().all_channels(study.force_model().loaded()),
                                     .csv = chosen_csv_style()};
                request.channels.erase(request.channels.begin());  // The position comes first by itself.
                return save_csv(path,
                                [&](std::ostream& out, CsvStyle) { write_sweep_csv(out, study, request); });
            });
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
