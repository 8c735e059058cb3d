#include <QApplication>
#include <QClipboard>
#include <QMenu>
#include <QScrollArea>

#include "ui/figures/drawing/working_drawing.h"
#include "ui/figures/pictures/figures.h"
#include "ui/figures/tables/latex.h"
#include "ui/figures/text.h"
#include "ui/views/panel.h"
#include "ui/widgets/figure_view.h"

namespace centrode {
namespace {

class WorkingPanel final : public Panel {
public:
    explicit WorkingPanel(Document& document) : Panel(document) {
        page_ =
            new FigureView(Text::tr("Working"), [this](QPainter& painter, const Theme& theme, const QRectF&) {
                const double height = draw_working(&painter, theme, column(), lines_, true);
                // It only grows while the crank turns, so the scroll bar holds still.
                if (height > page_->minimumHeight()) {
                    QMetaObject::invokeMethod(
                        page_, [this, height] { page_->setMinimumHeight(static_cast<int>(height) + 1); },
                        Qt::QueuedConnection);
                }
                return std::vector<Mark>();
            });
        QScrollArea* area = scrolling(page_);
        area->setHorizontalScrollBarPolicy(Qt::ScrollBarAsNeeded);
        content().addWidget(area);
        const auto offer_copy = [this](QMenu& menu) {
            menu.addAction(Text::tr("Copy as LaTeX"), this, &WorkingPanel::copy);
        };
        add_options(offer_copy);
        page_->setContextMenuPolicy(Qt::CustomContextMenu);
        connect(page_, &QWidget::customContextMenuRequested, this, [this, offer_copy](QPoint at) {
            QMenu menu(this);
            offer_copy(menu);
            menu.exec(page_->mapToGlobal(at));
        });
    }

    Picture picture() const override { return working_picture(document().scene()); }

private:
    /// Text wraps within what is in sight. Only a wide matrix reaches beyond it.
    QRectF column() const { return page_->parentWidget()->rect(); }

    void measure() {
        const double height = draw_working(nullptr, Theme::light(), column(), lines_, true);
        page_->setMinimumSize(QSizeF(least_working_width(lines_), height).toSize());
    }

    void resizeEvent(QResizeEvent* /*event*/) override { measure(); }

    void copy() {
        QApplication::clipboard()->setText(qt(latex_working(working(study(), document().position()))));
        document().announce(Text::tr("Copied the working as LaTeX."), false);
    }

    void rebuild() override {
        const Index before = lines_.size();
        refresh();
        if (lines_.size() != before) {  // Measuring all the text takes too long for each step of a drag.
            measure();
        }
    }

    void refresh() override {
        lines_ = working(study(), document().position());
        page_->update();
    }

    FigureView* page_ = nullptr;
    std::vector<WorkingLine> lines_;
};

}  // namespace

Panel* make_working_panel(Document& document) {
    return new WorkingPanel(document);
}

}  // namespace centrode
