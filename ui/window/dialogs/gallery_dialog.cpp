#include <QBoxLayout>
#include <QDialog>
#include <QDialogButtonBox>
#include <QElapsedTimer>
#include <QKeyEvent>
#include <QLineEdit>
#include <QListWidget>
#include <QPushButton>
#include <QStyledItemDelegate>
#include <QTimer>

#include "core/simulation/simulation.h"
#include "ui/document/examples.h"
#include "ui/figures/drawing/mechanism_drawing.h"
#include "ui/figures/pictures/animation.h"
#include "ui/figures/pictures/picture.h"
#include "ui/figures/text.h"
#include "ui/widgets/figure_view.h"
#include "ui/widgets/picker.h"
#include "ui/widgets/prose.h"
#include "ui/window/dialogs/dialogs.h"

namespace centrode {
namespace {

constexpr QSize thumbnail_size(96, 64);
constexpr double seconds_per_loop = 4;
constexpr int name_role = Qt::UserRole;
constexpr int about_role = Qt::UserRole + 1;
constexpr int group_role = Qt::UserRole + 2;

QPixmap thumbnail(const Mechanism& mechanism, const Theme& colors) {
    const Study study(shown_states_of(mechanism).value());
    // Drawn large and shown small, so that links and pins are slim.
    const auto paint = [&](QPainter& painter, const Theme& theme, const QRectF& rect) {
        const Scene scene = Scene::of(study, study.source().sketched_position());
        Sheet sheet(painter, theme, Viewport::fitting(rect, mechanism_bounds(scene), 24));
        draw_traces(sheet, study);
        draw_mechanism(sheet, scene, false);
    };
    return QPixmap::fromImage(render_picture({thumbnail_size * 3, paint}, 2.0 / 3, colors));
}

/// An example as its picture, its name and its sentence; or a group's heading.
class Card final : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    QSize sizeHint(const QStyleOptionViewItem& /*option*/, const QModelIndex& index) const override {
        return {0, index.data(name_role).isNull() ? 32 : thumbnail_size.height() + 8};
    }

    void paint(QPainter* painter, const QStyleOptionViewItem& option,
               const QModelIndex& index) const override {
        const Theme theme = Theme::of(option.palette);
        const std::string title = index.data().toString().toStdString();
        const QRect& rect = option.rect;
        if (index.data(name_role).isNull()) {
            painter->setPen(theme.faint);
            draw_formula(*painter, QPointF(rect.left() + 8, rect.bottom() - 10), title,
                         figure_font(12, true));
            return;
        }
        if (option.state.testFlag(QStyle::State_Selected)) {
            painter->fillRect(rect, option.palette.highlight());
        }
        painter->setRenderHint(QPainter::SmoothPixmapTransform);
        painter->drawPixmap(QRect(rect.topLeft() + QPoint(8, 4), thumbnail_size),
                            index.data(Qt::DecorationRole).value<QPixmap>());
        QPointF at = rect.topLeft() + QPointF(thumbnail_size.width() + 20, 17);
        painter->setPen(theme.ink);
        draw_formula(*painter, at, title, figure_font(13, true));
        painter->setPen(theme.faint);
        for (const std::string& line : wrapped(index.data(about_role).toString().toStdString(), figure_font(),
                                               rect.right() - at.x() - 8)) {
            at.ry() += 17;
            draw_formula(*painter, at, line, figure_font());
        }
    }
};

class Gallery final : public QDialog {
public:
    explicit Gallery(QWidget* parent)
        : QDialog(parent),
          search_(new QLineEdit),
          list_(new QListWidget),
          verdict_(prose_label("Verdict")),
          buttons_(new QDialogButtonBox(QDialogButtonBox::Open | QDialogButtonBox::Cancel)) {
        setWindowTitle(Text::tr("Examples"));
        resize(1010, 640);
        search_->setObjectName("Search");
        search_->setPlaceholderText(Text::tr("Search"));
        list_->setAccessibleName(Text::tr("Examples"));
        list_->setItemDelegate(new Card(list_));
        list_->setVerticalScrollMode(QListView::ScrollPerPixel);
        list_->setFixedWidth(450);
        fill();
        preview_ = new FigureView(
            Text::tr("Preview"), [this](QPainter& painter, const Theme& theme, const QRectF& rect) {
                if (study_) {
                    const double share =
                        modulo(static_cast<double>(clock_.elapsed()) / 1000 / seconds_per_loop, 1);
                    Sheet sheet(painter, theme, Viewport::fitting(rect, swing_, 50));
                    draw_moment(sheet, *study_, share);
                }
                return std::vector<Mark>();
            });
        auto* grid = new QGridLayout(this);
        grid->addWidget(search_, 0, 0);
        grid->addWidget(list_, 1, 0, 2, 1);
        grid->addWidget(preview_, 0, 1, 2, 1);
        grid->addWidget(verdict_, 2, 1);
        grid->addWidget(buttons_, 3, 0, 1, 2);
        grid->setRowStretch(1, 1);
        grid->setColumnStretch(1, 1);
        connect(search_, &QLineEdit::textChanged, this, [this] { filter(); });
        connect(list_, &QListWidget::currentItemChanged, this, [this] { show_current(); });
        connect(list_, &QListWidget::itemDoubleClicked, this, &QDialog::accept);
        connect(buttons_, &QDialogButtonBox::accepted, this, &QDialog::accept);
        connect(buttons_, &QDialogButtonBox::rejected, this, &QDialog::reject);
        connect(&timer_, &QTimer::timeout, preview_, qOverload<>(&QWidget::update));
        timer_.start(20);
        filter();
    }

    std::optional<QString> name() const {
        const QListWidgetItem* item = list_->currentItem();
        return item != nullptr && !item->isHidden() && !item->data(name_role).isNull()
                   ? std::optional(item->data(name_role).toString())
                   : std::nullopt;
    }

private:
    void fill() {
        QString group;
        for (const Example& example : examples()) {
            if (std::exchange(group, example.group) != example.group) {
                (new QListWidgetItem(group, list_))->setFlags(Qt::NoItemFlags);
            }
            const Mechanism mechanism = load_example(example.name);
            auto* item = new QListWidgetItem(Text::tr(mechanism.name.c_str()), list_);
            item->setData(Qt::DecorationRole, thumbnail(mechanism, Theme::of(palette())));
            item->setData(name_role, example.name);
            item->setData(about_role, example.about);
            item->setData(group_role, example.group);
        }
    }

    /// From the end, so that each heading comes after its examples.
    void filter() {
        QListWidgetItem* first = nullptr;
        bool any_in_group = false;
        for (int row = list_->count(); row-- > 0;) {
            QListWidgetItem* item = list_->item(row);
            if (item->data(name_role).isNull()) {
                item->setHidden(!std::exchange(any_in_group, false));
                continue;
            }
            const QStringList texts{item->text(), item->data(about_role).toString(),
                                    item->data(group_role).toString()};
            item->setHidden(!matches(texts.join(' '), search_->text()));
            any_in_group = any_in_group || !item->isHidden();
            first = item->isHidden() ? first : item;
        }
        list_->setCurrentItem(first);
        list_->scrollToTop();
        show_current();
    }

    void show_current() {
        study_.reset();
        if (const auto example = name()) {
            study_.emplace(shown_states_of(load_example(*example)).value());
            swing_ = whole_swing(*study_);
            clock_.start();
        }
        verdict_->setText(formula_html(study_ ? describe_motion(study_->source())
                                              : Text::tr("No example has all these words.")));
        buttons_->button(QDialogButtonBox::Open)->setEnabled(study_.has_value());
    }

    void keyPressEvent(QKeyEvent* event) override {
        if (search_->hasFocus() && event->key() == Qt::Key_Down) {
            list_->setFocus();
            QCoreApplication::sendEvent(list_, event);
        } else {
            QDialog::keyPressEvent(event);
        }
    }

    QLineEdit* search_;
    QListWidget* list_;
    QLabel* verdict_;
    QDialogButtonBox* buttons_;
    QWidget* preview_ = nullptr;
    std::optional<Study> study_;
    Box swing_;
    QElapsedTimer clock_;
    QTimer timer_;
};

}  // namespace

std::optional<QString> ask_example(QWidget* parent) {
    Gallery gallery(parent);
    return gallery.exec() == QDialog::Accepted ? gallery.name() : std::nullopt;
}

}  // namespace centrode
