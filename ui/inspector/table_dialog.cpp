#include <fmt/format.h>

#include <QBoxLayout>
#include <QDialog>
#include <QDialogButtonBox>
#include <QPlainTextEdit>
#include <QPushButton>

#include "core/io/table_reader.h"
#include "ui/figures/drawing/formula.h"
#include "ui/figures/text.h"
#include "ui/inspector/dialogs.h"
#include "ui/widgets/prose.h"

namespace centrode {

std::optional<std::vector<Vec2>> ask_table(QWidget* parent, const std::vector<Vec2>& table,
                                           std::array<Dimension, 2> dimensions, const Units& units,
                                           const TableTexts& texts) {
    QDialog dialog(parent);
    dialog.setWindowTitle(qt(texts.title));
    dialog.resize(430, 470);
    QLabel* advice = prose_label("Advice");
    advice->setText(formula_html(texts.advice));
    auto* editor = new QPlainTextEdit;
    editor->setAccessibleName(Text::tr("Table"));
    for (const Vec2 row : table) {
        editor->appendPlainText(qt(fmt::format("{:.14g}\t{:.14g}", units.from_si(row.x, dimensions[0]),
                                               units.from_si(row.y, dimensions[1]))));
    }
    QLabel* verdict = prose_label("Verdict");
    verdict->setFixedHeight(84);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    auto* column = new QVBoxLayout(&dialog);
    for (QWidget* widget : std::initializer_list<QWidget*>{advice, editor, verdict, buttons}) {
        column->addWidget(widget);
    }
    Result<std::vector<Vec2>> rows = table;
    QObject::connect(editor, &QPlainTextEdit::textChanged, &dialog, [&] {
        const QString text = editor->toPlainText();
        rows.emplace();
        std::string notes;
        if (!text.trimmed().isEmpty()) {
            rows = read_table_with_notes(text.toStdString(), dimensions, units).map([&](TableReading table) {
                notes = " " + table.notes();
                return std::move(table.rows);
            });
        }
        if (rows && !std::ranges::is_sorted(*rows, {}, &Vec2::x)) {
            rows = fail(Text::tr("The first column must be in rising order."));
        }
        std::string summary = rows ? Text::tr("No table.") : rows.error().message;
        if (rows && !rows->empty()) {
            summary = Text::tr("{} rows from {} to {}; the largest is {}.")
                          .with(rows->size(), units.format(rows->front().x, dimensions[0]),
                                units.format(rows->back().x, dimensions[0]),
                                units.format(std::ranges::max(*rows, {}, &Vec2::y).y, dimensions[1])) +
                      notes;
        }
        verdict->setText(formula_html(summary));
        buttons->button(QDialogButtonBox::Ok)->setEnabled(rows.has_value());
    });
    QObject::connect(buttons, &QDialogButtonBox::accepted, &dialog, &QDialog::accept);
    QObject::connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    return dialog.exec() == QDialog::Accepted && rows ? std::optional(*rows) : std::nullopt;
}

}  // namespace centrode
