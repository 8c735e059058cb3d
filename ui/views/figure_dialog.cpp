#include "ui/views/figure_dialog.h"

#include <QClipboard>
#include <QGuiApplication>
#include <QMessageBox>
#include <QProgressDialog>
#include <QSettings>

#include <sstream>

#include "core/io/files.h"
#include "core/model/text.h"
#include "ui/figures/drawing/missing_glyphs.h"
#include "ui/figures/text.h"
#include "ui/widgets/settings_dialog.h"

namespace centrode {
namespace {

class FigureDialog final : public SettingsDialog {
public:
    FigureDialog(QWidget* parent, Document& document, Figure figure)
        : SettingsDialog(parent, Text::tr("Export"), true), document_(document), figure_(std::move(figure)) {
        const QSettings settings;
        options_.per_inch = settings.value("export/inches", document.units().imperial()).toBool();
        const double usual_width =
            options_.per_inch ? 6.5 * 0.0254 : 0.16;  // The text of a Letter or A4 page.
        style_.width = settings.value("export/width", usual_width).toDouble();
        style_.dots_per_inch = settings.value("export/resolution", style_.dots_per_inch).toDouble();
        style_.font_points = settings.value("export/font", style_.font_points).toDouble();
        style_.black_and_white = settings.value("export/black").toBool();
        options_.dimensions = document.overlays().dimensions;
        add_action(Text::tr("Copy"), [this] {
            return finish(Text::tr("Copied the figure."), copy_picture(picture(), style_));
        });
        if (figure_.write_table) {
            add_action(Text::tr("Copy table"), [this] { return copy_table(); });
            add_action(Text::tr("Save CSV…"), [this] { return save({Text::tr("CSV table (*.csv)")}); });
        }
        add_action(Text::tr("Save…"), [this] {
            return save({Text::tr("PNG picture (*.png)"), Text::tr("SVG drawing (*.svg)"),
                         Text::tr("PDF document (*.pdf)")});
        });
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
        return finish(Text::tr("Copied the table."), {});
    }

    bool save(const QStringList& filters) {
        const std::string path = ask_save_path(this, Text::tr("Export"), figure_.name, filters).toStdString();
        if (path.empty()) {
            return false;
        }
        if (!figure_.write_table || ending_of(path) != ".csv") {
            return finish(Text::tr("Saved {}").with(path), save_picture(picture(), path, style_));
        }
        return finish(Text::tr("Saved {}").with(path), save_csv(path, figure_.write_table));
    }

    /// Shows the size that the figure has, also where it chose that itself.
    Field side(const std::string& label, double& value, double pixels) {
        Field field = number(label, value, Dimension::Length);
        field.value = value != 0 ? value : pixels / pixels_per_metre;
        field.unit = options_.per_inch ? "in" : "mm";
        return field;
    }

    void add_mechanism_fields(std::vector<Field>& fields) {
        fields.push_back(check(Text::tr("Dimensions"), options_.dimensions));
        if (document_.study() == nullptr) {
            return;
        }
        fields.push_back(
            Field::number(Text::tr("Ghosted positions"), static_cast<double>(options_.ghosts),
                          Dimension::None, [this](double count) -> Result<void> {
                              if (!(count >= 0 && count <= most_ghosts && count == std::floor(count))) {
                                  return fail(Text::tr("Give a whole number from 0 to 36."));
                              }
                              options_.ghosts = static_cast<Index>(count);
                              refresh();
                              return {};
                          }));
    }

    void add_scale_fields(std::vector<Field>& fields, QSizeF size) {
        fields.push_back(
            Field::check(Text::tr("At a stated scale"), options_.scale > 0, [this, size](bool stated) {
                options_.scale = stated ? round_polygon_scale(document_.scene(), *figure_.polygon,
                                                              size / style_.zoom(), options_)
                                        : 0;
                refresh();
            }));
        if (options_.scale > 0) {
            fields.push_back(number(options_.per_inch ? Text::tr("1 in =") : Text::tr("1 cm ="),
                                    options_.scale, dimension_of(*figure_.polygon)));
        }
    }

    void add_table_fields(std::vector<Field>& fields) {
        constexpr std::string_view separators = ",;\t";
        const CsvStyle csv = chosen_csv_style();
        const auto use = [this](CsvStyle style) {
            remember_csv_style(style);
            refresh();
        };
        fields.push_back(Field::heading(Text::tr("As a table")));
        fields.push_back(Field::choice(
            Text::tr("Separator"), {Text::tr("comma"), Text::tr("semicolon"), Text::tr("tab")},
            separators.find(csv.separator),
            [=](Index chosen) { use({separators[chosen], chosen == 0 ? '.' : csv.decimal_mark}); }));
        fields.push_back(Field::choice(Text::tr("Decimal mark"), {Text::tr("point"), Text::tr("comma")},
                                       csv.decimal_mark == ',' ? 1 : 0, [=](Index chosen) {
                                           use({chosen == 1 && csv.separator == ',' ? ';' : csv.separator,
                                                chosen == 1 ? ',' : '.'});
                                       }));
    }

    void refresh() override {
        const Picture made = picture();
        const Result<QSizeF> paper = paper_size(made, style_);
        const QSizeF size = paper.value_or(made.size * style_.zoom());
        std::vector fields{either(Text::tr("Size in"), {"mm", Text::tr("inches")}, options_.per_inch),
                           side(Text::tr("Width"), style_.width, size.width())};
        if (!made.height_for) {
            fields.push_back(side(Text::tr("Height"), style_.height, size.height()));
        }
        fields.push_back(number(Text::tr("Resolution (dpi)"), style_.dots_per_inch, Dimension::None));
        fields.push_back(number(Text::tr("Font size (pt)"), style_.font_points, Dimension::None));
        fields.push_back(either(Text::tr("Ink"), {Text::tr("color"), Text::tr("black and white")},
                                style_.black_and_white));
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
            return Text::tr("SVG and PDF are sharp at any size. PNG and the clipboard get {} × {} pixels.")
                .with(dots.width(), dots.height());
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
    QProgressDialog bar(Text::tr("Exporting…"), Text::tr("Cancel"), 0, steps, parent);
    bar.setWindowTitle(Text::tr("Export"));
    bar.setWindowModality(Qt::ApplicationModal);  // So that it takes events while the work holds the thread.
    bar.setMinimumDuration(300);
    const Result<void> outcome = work([&bar](double share) {
        bar.setValue(static_cast<int>(share * (steps - 1)));
        return !bar.wasCanceled();
    });
    bar.reset();
    if (outcome) {
        const std::optional<std::string> boxes = missing_glyphs_warning(document.mechanism());
        document.announce(boxes ? done + " " + *boxes : done, boxes.has_value());
    } else if (was_cancelled(outcome.error())) {
        document.announce(Text::tr("The export was cancelled. No file was changed."), false);
    } else {
        QMessageBox::warning(parent, Text::tr("Not exported"), formula_html(outcome.error().message));
    }
    return outcome.has_value();
}

Result<void> save_csv(const std::string& path, const std::function<void(std::ostream&, CsvStyle)>& write) {
    return write_file(path, [&write](std::ostream& out) {
        out << "\xEF\xBB\xBF";  // Without this mark, Excel does not read UTF-8.
        write(out, chosen_csv_style());
        return Result<void>();
    });
}

void export_figure(QWidget* parent, Document& document, const Figure& figure) {
    FigureDialog(parent, document, figure).exec();
}

}  // namespace centrode
