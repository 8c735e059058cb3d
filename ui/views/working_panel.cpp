#include "ui/figures/drawing/working_drawing.h"
#include "ui/figures/pictures/figures.h"
#include "ui/figures/text.h"
#include "ui/views/panel.h"
#include "ui/widgets/figure_view.h"

namespace centrode {
namespace {

class WorkingPanel final : public Panel {
public:
    explicit WorkingPanel(Document& document) : Panel(document) {
        page_ = new FigureView(
            Text::tr("Working"), [this](QPainter& painter, const Theme& theme, const QRectF& rect) {
                const double height = draw_working(&painter, theme, rect, lines_);
                // It only grows while the crank turns, so the scroll bar holds still.
                if (height > page_->minimumHeight()) {
                    QMetaObject::invokeMethod(
                        page_, [this, height] { page_->setMinimumHeight(static_cast<int>(height) + 1); },
                        Qt::QueuedConnection);
                }
                return std::vector<Mark>();
            });
        content().addWidget(scrolling(page_));
    }

    Picture picture() const override { return working_picture(document().scene()); }

private:
    void rebuild() override {
        const Index before = lines_.size();
        refresh();
        if (lines_.size() != before) {  // Measuring all the text takes too long for each step of a drag.
            page_->setMinimumHeight(static_cast<int>(draw_working(nullptr, Theme::light(), rect(), lines_)));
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
