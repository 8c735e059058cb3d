#include "ui/window/view_header.h"

#include <QAction>
#include <QBoxLayout>
#include <QMouseEvent>
#include <QToolButton>

#include "ui/figures/drawing/formula.h"
#include "ui/figures/drawing/theme.h"

namespace centrode {
namespace {

constexpr int button_size = 24;
constexpr int padding = 8;

}  // namespace

ViewHeader::ViewHeader(const QList<QAction*>& actions, std::function<std::vector<Tab>()> tabs)
    : tabs_(std::move(tabs)) {
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(0, 2, 2, 2);
    row->setSpacing(0);
    row->addStretch();
    for (QAction* action : actions) {
        auto* button = new QToolButton;
        button->setDefaultAction(action);
        button->setAccessibleName(action->text());
        button->setAutoRaise(true);
        button->setPopupMode(QToolButton::InstantPopup);
        button->setFocusPolicy(Qt::TabFocus);
        button->setIconSize({16, 16});
        button->setFixedSize(button_size, button_size);
        row->addWidget(button);
        buttons_width_ += button_size;
    }
}

std::vector<QRect> ViewHeader::places(const std::vector<Tab>& tabs) const {
    std::vector<double> widths;
    double total = 0;
    for (const Tab& tab : tabs) {
        widths.push_back(formula_size(tab.title.toStdString(), figure_font(12, true)).width() + padding + 4);
        total += widths.back();
    }
    const double squeeze = std::min(1.0, (width() - buttons_width_ - 4) / total);
    std::vector<QRect> rects;
    int x = 0;
    for (const double wanted : widths) {
        rects.emplace_back(x, 0, static_cast<int>(std::ceil(squeeze * wanted)), height());
        x += rects.back().width();
    }
    return rects;
}

QRect ViewHeader::place_of(const QString& title) const {
    const std::vector<Tab> tabs = tabs_();
    const auto found = std::ranges::find(tabs, title, &Tab::title);
    return found == tabs.end() ? QRect() : places(tabs)[static_cast<Index>(found - tabs.begin())];
}

void ViewHeader::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    const Theme theme = Theme::of(palette());
    painter.fillRect(rect(), palette().brush(backgroundRole()));
    const std::vector<Tab> tabs = tabs_();
    const std::vector<QRect> rects = places(tabs);
    for (Index i = 0; i < tabs.size(); ++i) {
        const bool own = !tabs[i].choose;
        const QFont font = figure_font(12, own);
        const std::string title = elided(tabs[i].title.toStdString(), font, rects[i].width() - padding);
        painter.setPen(own ? theme.ink : theme.faint);
        draw_formula(painter, QPointF(rects[i].left() + padding, height() / 2.0), title, font);
        if (own && tabs.size() > 1) {
            painter.fillRect(
                QRectF(rects[i].left() + padding, height() - 4, formula_size(title, font).width(), 2),
                theme.accent);
        }
    }
}

void ViewHeader::mousePressEvent(QMouseEvent* event) {
    const std::vector<Tab> tabs = tabs_();
    const std::vector<QRect> rects = places(tabs);
    for (Index i = 0; i < tabs.size(); ++i) {
        if (tabs[i].choose && rects[i].contains(event->pos())) {
            tabs[i].choose();
            return;
        }
    }
    event->ignore();  // The dock takes it, to be dragged.
}

void ViewHeader::mouseDoubleClickEvent(QMouseEvent* /*event*/) {
    if (on_double_click) {
        on_double_click();
    }
}

}  // namespace centrode
