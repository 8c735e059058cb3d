#include "ui/views/figure_dialog.h"

#include <fmt/format.h>

#include <QClipboard>
#include <QGuiApplication>
#include <QMessageBox>
#include <QProgressDialog>
#include <QSettings>

#include <sstream>

#include "core/io/files.h"
#include "core/model/text.h"
#include "ui/widgets/settings_dialog.h"

namespace centrode {
namespace {

class FigureDialog final : public SettingsDialog {
public:
    FigureDialog(QWidget* parent, Document& document, Figure figure)
        : SettingsDialog(parent, "Export", true), document_(document), figure_(std::move(figure)) {
        const QSettings settings;
        options_.per_inch = settings.value("export/inches", document.units().imperial()).toBool();
        const double usual_width =
            options_.per_inch ? 6.5 * 0.0254 : 0.16;  // The text of a Letter or A4 page.
        style_.width = settings.value("export/width", usual_width).toDouble();
        style_.dots_per_inch = settings.value("export/resolution", style_.dots_per_inch).toDouble();
        style_.font_points = settings.value("export/font", style_.font_points).toDouble();
        style_.black_and_white = settings.value("export/black").toBool();
        options_.dimensions = document.overlays().dimensions;
        add_action("Copy", [this] { return finish("Copied the figure.", copy_picture(picture(), style_)); });
        if (figure_.write_table) {
            add_action("Copy table", [this] { return copy_table(); });
        }
        add_action("Save…", [this] { return save(); });
        refresh();
    }

private:
    Picture picture() {
        options_.zoom = style_.zoom();
        return figure_.make(options_);
    }

    bool finish(const std::string& done, const Result<void>& outcome) {
        QSettings settings;
        settings.setValue("export/width", style_.width);
        settings.setValue("export/resolution", style_.dots_per_inch);
        settings.setValue("export/font", style_.font_points);
        settings.setValue("export/black", style_.black_and_white);
        settings.setValue("export/inches", options_.per_inch);
        return run_export(this, document_, done, [&](const Progress&) { return outcome; });
    }

    bool copy_table() {
        std::ostringstream text;
        figure_.write_table(text, {'\t', chosen_csv_style().decimal_mark});
        QGuiApplication::clipboard()->setText(QString::fromStdString(text.str()));
        return finish("Copied the table.", {});
    }

    bool save() {
        QStringList filters{"PNG picture (*.png)", "SVG drawing (*.svg)", "PDF document (*.pdf)"};
        if (figure_.write_table) {
            filters << "CSV table (*.csv)";
        }
        const std::string path = ask_save_path(this, "Export", figure_.name, filters).toStdString();
        if (path.empty()) {
            return false;
        }
        if (!figure_.write_table || ending_of(path) != ".csv") {
            return finish("Saved " + path, save_picture(picture(), path, style_));
        }
        return finish("Saved " + path, write_file(path, [this](std::ostream& out) {
                          figure_.write_table(out, chosen_csv_style());
                          return Result<void>();
                      }));
    }

    /// Shows the size that the figure has, also where it chose that itself.
    Field side(const std::string& label, double& value, double pixels) {
        Field field = number(label, value, Dimension::Length);
        field.value = value != 0 ? value : pixels / pixels_per_metre;
        field.unit = options_.per_inch ? "in" : "mm";
        return field;
    }

    void add_mechanism_fields(std::vector<Field>& fields) {
        fields.push_back(check("Dimensions", options_.dimensions));
        if (document_.study() == nullptr) {
            return;
        }
        fields.push_back(
            Field::number("Ghosted positions", static_cast<double>(options_.ghosts), Dimension::None,
                          [this](double count) -> Result<void> {
                              if (!(count >= 0 && count <= most_ghosts && count == std::floor(count))) {
                                  return fail("Give a whole number from 0 to 36.");
                              }
                              options_.ghosts = static_cast<Index>(count);
                              refresh();
                              return {};
                          }));
    }

    void add_scale_fields(std::vector<Field>& fields, QSizeF size) {
        fields.push_back(Field::check("At a stated scale", options_.scale > 0, [this, size](bool stated) {
            options_.scale = stated ? round_polygon_scale(document_.scene(), *figure_.polygon,
                                                          size / style_.zoom(), options_)
                                    : 0;
            refresh();
        }));
        if (options_.scale > 0) {
            fields.push_back(number(options_.per_inch ? "1 in =" : "1 cm =", options_.scale,
                                    dimension_of(*figure_.polygon)));
        }
    }

    void add_table_fields(std::vector<Field>& fields) {
        constexpr std::string_view separators = ",;\t";
        const CsvStyle csv = chosen_csv_style();
        const auto use = [this](CsvStyle style) {
            remember_csv_style(style);
            refresh();
        };
        fields.push_back(Field::heading("As a table"));
        fields.push_back(Field::choice(
            "Separator", {"comma", "semicolon", "tab"}, separators.find(csv.separator),
            [=](Index chosen) { use({separators[chosen], chosen == 0 ? '.' : csv.decimal_mark}); }));
        fields.push_back(Field::choice(
            "Decimal mark", {"point", "comma"}, csv.decimal_mark == ',' ? 1 : 0, [=](Index chosen) {
                use({chosen == 1 && csv.separator == ',' ? ';' : csv.separator, chosen == 1 ? ',' : '.'});
            }));
    }

    void refresh() override {
        const Picture made = picture();
        const Result<QSizeF> paper = paper_size(made, style_);
        const QSizeF size = paper.value_or(made.size * style_.zoom());
        std::vector fields{either("Size in", {"mm", "inches"}, options_.per_inch),
                           side("Width", style_.width, size.width())};
        if (!made.height_for) {
            fields.push_back(side("Height", style_.height, size.height()));
        }
        fields.push_back(number("Resolution (dpi)", style_.dots_per_inch, Dimension::None));
        fields.push_back(number("Font size (pt)", style_.font_points, Dimension::None));
        fields.push_back(either("Ink", {"color", "black and white"}, style_.black_and_white));
        if (figure_.is_mechanism) {
            add_mechanism_fields(fields);
        }
        if (figure_.polygon) {
            add_scale_fields(fields, size);
        }
        if (figure_.write_table) {
            add_table_fields(fields);
        }
        show_state(std::move(fields), document_.units(), paper.map([&](QSizeF) {
            show_preview(render_picture(made, style_, preview_scale(size)).value());
            const QSize dots = (size * style_.dots_per_inch / pixels_per_inch).toSize();
            return fmt::format("SVG and PDF are sharp at any size. PNG and the clipboard get {} × {} pixels.",
                               dots.width(), dots.height());
        }));
    }

    Document& document_;
    Figure figure_;
    PictureStyle style_;
    FigureOptions options_;
};

}  // namespace

bool run_export(QWidget* parent, Document& document, const std::string& done,
                const std::function<Result<void>(const Progress&)>& work) {
    constexpr int steps = 1000;
    QProgressDialog bar("Exporting…", "Cancel", 0, steps, parent);
    bar.setWindowTitle("Export");
    bar.setWindowModality(Qt::ApplicationModal);  // So that it takes events while the work holds the thread.
    bar.setMinimumDuration(300);
    const Result<void> outcome = work([&bar](double share) {
        bar.setValue(static_cast<int>(share * (steps - 1)));
        return !bar.wasCanceled();
    });
    bar.reset();
    if (outcome) {
        document.announce(done, false);
    } else if (was_cancelled(outcome.error())) {
        document.announce("The export was cancelled. No file was changed.", false);
    } else {
        QMessageBox::warning(parent, "Not exported", formula_html(outcome.error().message));
    }
    return outcome.has_value();
}

void export_figure(QWidget* parent, Document& document, const Figure& figure) {
    FigureDialog(parent, document, figure).exec();
}

}  // namespace centrode
