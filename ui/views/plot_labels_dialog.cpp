#include "ui/views/plot_labels_dialog.h"

#include <QDialog>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>

#include "core/model/text.h"
#include "ui/figures/text.h"

namespace centrode {

std::optional<PlotLabels> ask_plot_labels(QWidget* parent, const PlotLabels& typed, const PlotData& own) {
    QDialog dialog(parent);
    dialog.setWindowTitle(Text::tr("Title and axis labels"));
    dialog.setMinimumWidth(420);
    auto* form = new QFormLayout(&dialog);
    PlotLabels labels = typed;
    const auto add = [&](const QString& name, std::string& text, const std::string& usual) {
        auto* box = new QLineEdit(qt(text));
        box->setAccessibleName(name);
        box->setPlaceholderText(qt(plain_text(usual)));
        QObject::connect(box, &QLineEdit::textChanged, &dialog,
                         [&text](const QString& now) { text = plain_text(now.simplified().toStdString()); });
        form->addRow(name, box);
    };
    add(Text::tr("Title"), labels.title, own.title);
    add(Text::tr("x axis"), labels.x, own.x.title);
    add(Text::tr("y axis"), labels.y, own.y.front().title);
    if (own.y.size() > 1) {
        add(Text::tr("Right axis"), labels.right, own.y.back().title);
    }
    auto* note = new QLabel(Text::tr("Each axis gets its unit by itself."));
    note->setForegroundRole(QPalette::PlaceholderText);
    form->addRow(note);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    form->addRow(buttons);
    QObject::connect(buttons, &QDialogButtonBox::accepted, &dialog, &QDialog::accept);
    QObject::connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    return dialog.exec() == QDialog::Accepted ? std::optional(labels) : std::nullopt;
}

}  // namespace centrode
