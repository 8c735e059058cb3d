#include "ui/widgets/settings_dialog.h"

#include <QApplication>
#include <QGridLayout>
#include <QPushButton>
#include <QScreen>

#include "ui/figures/drawing/formula.h"
#include "ui/figures/drawing/theme.h"
#include "ui/widgets/number_box.h"

namespace centrode {
namespace {

constexpr QSize preview_size(600, 480);
constexpr QSize preview_border(20, 20);

}  // namespace

SettingsDialog::SettingsDialog(QWidget* parent, const QString& title, bool with_preview)
    : QDialog(parent),
      form_(new Form),
      verdict_(new QLabel),
      preview_(new QLabel),
      buttons_(new QDialogButtonBox(QDialogButtonBox::Close)) {
    setWindowTitle(title);
    form_->setFixedWidth(with_preview ? 270 : 380);
    preview_->setObjectName("Preview");
    preview_->setFixedSize(preview_size + preview_border);
    preview_->setAlignment(Qt::AlignCenter);
    preview_->setBackgroundRole(QPalette::Mid);
    preview_->setAutoFillBackground(true);
    verdict_->setObjectName("Verdict");
    verdict_->setWordWrap(true);
    verdict_->setMinimumHeight(36);
    auto* grid = new QGridLayout(this);
    grid->addWidget(form_, 0, 0, 2, 1);
    grid->addWidget(preview_, 0, 1);
    grid->addWidget(verdict_, 2, 0, 1, 2);
    grid->addWidget(buttons_, 3, 0, 1, 2);
    preview_->setVisible(with_preview);
    buttons_->button(QDialogButtonBox::Close)->setAutoDefault(false);
    connect(buttons_, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(form_, &Form::refused, verdict_,
            [this](const QString& reason) { verdict_->setText(formula_html(reason.toStdString())); });
}

void SettingsDialog::add_action(const QString& text, const std::function<bool()>& act) {
    QPushButton* button = buttons_->addButton(text, QDialogButtonBox::ActionRole);
    button->setObjectName(QString(text).remove("…"));
    button->setAutoDefault(false);  // Enter takes a typed value.
    connect(button, &QPushButton::clicked, this, [this, act] {
        if (act()) {
            accept();
        }
    });
    actions_.push_back(button);
}

void SettingsDialog::show_state(std::vector<Field> fields, const Units& units,
                                const Result<std::string>& verdict) {
    form_->show_fields(std::move(fields), units);
    QPalette colors;
    if (!verdict) {
        colors.setColor(QPalette::WindowText, Theme::of(palette()).warning);
        preview_->clear();
    }
    verdict_->setPalette(colors);
    verdict_->setText(formula_html(verdict ? *verdict : verdict.error().message));
    for (QPushButton* button : actions_) {
        button->setEnabled(verdict.has_value());
    }
}

void SettingsDialog::add_pager(const std::function<void(Index)>& show_page) {
    const int height = std::clamp(screen()->availableGeometry().height() - 230, 420, 760);
    preview_->setFixedSize(QSize(height * 78 / 100, height) + preview_border);
    form_->setFixedWidth(320);
    pager_ = new Pager(show_page);
    static_cast<QGridLayout*>(layout())->addWidget(pager_, 1, 1, Qt::AlignHCenter);
}

void SettingsDialog::set_page_count(Index count) {
    pager_->set_count(count);
}

double SettingsDialog::preview_scale(QSizeF size) const {
    const QSize room = preview_->size() - preview_border;
    return devicePixelRatioF() * std::min(room.width() / size.width(), room.height() / size.height());
}

void SettingsDialog::show_preview(const QImage& image) {
    QPixmap pixmap = QPixmap::fromImage(image);
    pixmap.setDevicePixelRatio(devicePixelRatioF());
    preview_->setPixmap(pixmap);
}

Field SettingsDialog::number(const std::string& label, double& value, Dimension dimension) {
    return Field::number(label, value, dimension, [this, &value](double typed) {
        value = typed;
        refresh();
        return Result<void>();
    });
}

Field SettingsDialog::check(const std::string& label, bool& value) {
    return Field::check(label, value, [this, &value](bool ticked) {
        value = ticked;
        refresh();
    });
}

Field SettingsDialog::either(const std::string& label, const std::vector<std::string>& choices,
                             bool& second) {
    return Field::choice(label, choices, second ? 1 : 0, [this, &second](Index chosen) {
        second = chosen == 1;
        refresh();
    });
}

}  // namespace centrode
