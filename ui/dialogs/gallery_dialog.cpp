#include <QBoxLayout>
#include <QDialog>
#include <QDialogButtonBox>
#include <QListWidget>

#include "ui/dialogs/dialogs.h"
#include "ui/document/examples.h"
#include "ui/drawing/mechanism_drawing.h"
#include "ui/export/picture.h"

namespace centrode {
namespace {

constexpr QSize thumbnail_size(170, 115);

QIcon thumbnail(const Mechanism& mechanism, const Theme& colors) {
    const Study study(Motion::of(mechanism).value());
    // Drawn large and shown small, so that links and pins are slim.
    const Picture picture{thumbnail_size * 2, [&](QPainter& painter, const Theme& theme, const QRectF& rect) {
                              const Scene scene = Scene::of(study, study.motion().sketched_position());
                              Sheet sheet(painter, theme,
                                          Viewport::fitting(rect, mechanism_bounds(scene), 26));
                              draw_traces(sheet, study);
                              draw_mechanism(sheet, scene, false);
                          }};
    return QPixmap::fromImage(render_picture(picture, 1, colors));
}

}  // namespace

std::optional<QString> ask_example(QWidget* parent) {
    QDialog dialog(parent);
    dialog.setWindowTitle("Examples");
    dialog.resize(1010, 640);
    auto* list = new QListWidget;
    list->setAccessibleName("Examples");
    list->setViewMode(QListView::IconMode);
    list->setMovement(QListView::Static);
    list->setResizeMode(QListView::Adjust);
    list->setIconSize(thumbnail_size);
    list->setGridSize(thumbnail_size + QSize(20, 44));
    list->setWordWrap(true);
    const QStringList names = example_names();
    for (const QString& name : names) {
        const Mechanism mechanism = load_example(name);
        list->addItem(
            new QListWidgetItem(thumbnail(mechanism, Theme::of(dialog.palette())), qt(mechanism.name)));
    }
    list->setCurrentRow(0);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Open | QDialogButtonBox::Cancel);
    auto* column = new QVBoxLayout(&dialog);
    column->addWidget(list);
    column->addWidget(buttons);
    QObject::connect(list, &QListWidget::itemActivated, &dialog, &QDialog::accept);
    QObject::connect(buttons, &QDialogButtonBox::accepted, &dialog, &QDialog::accept);
    QObject::connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    return dialog.exec() == QDialog::Accepted ? std::optional(names[list->currentRow()]) : std::nullopt;
}

}  // namespace centrode
