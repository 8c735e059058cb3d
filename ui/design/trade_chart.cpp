#include "ui/design/trade_chart.h"

#include <fmt/format.h>

#include <QMouseEvent>

#include "ui/figures/drawing/sheet.h"
#include "ui/figures/text.h"

namespace centrode {

TradeChart::TradeChart() {
    setObjectName("Trade");
    setAccessibleName(Text::tr("Error against transmission angle"));
    setFixedHeight(150);
    setCursor(Qt::PointingHandCursor);
}

void TradeChart::show_designs(std::vector<Vec2> designs, std::optional<Vec2> chosen) {
    designs_ = std::move(designs);
    chosen_ = chosen;
    Box box = box_around(designs_);
    box.include(chosen.value_or(Vec2{}));
    angles_.range = {0, std::max(70.0, box.x.to / degree + 5)};
    errors_.range = {0, std::max(0.01, 115 * box.y.to)};
    setVisible(designs_.size() > 1);
    update();
}

Vec2 TradeChart::pixel_of(Vec2 design) const {
    return {std::lerp(46.0, width() - 14.0, design.x / degree / angles_.range.to),
            std::lerp(height() - 34.0, 24.0, 100 * design.y / errors_.range.to)};
}

void TradeChart::mousePressEvent(QMouseEvent* event) {
    const auto away = [&](Vec2 design) { return distance(pixel_of(design), from_qt(event->position())); };
    if (const auto nearest = std::ranges::min_element(designs_, {}, away); nearest != designs_.end()) {
        on_click(static_cast<Index>(nearest - designs_.begin()));
    }
}

void TradeChart::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    const Theme theme = Theme::of(palette());
    Sheet sheet(painter, theme, {rect()});
    const Vec2 far = pixel_of({angles_.range.to * degree, errors_.range.to / 100});
    const double step = tick_step(errors_, 4);
    for (int tick = 0; tick * step <= errors_.range.to; ++tick) {
        const Vec2 at = pixel_of({0, tick * step / 100});
        sheet.line(at, {far.x, at.y}, pen(theme.grid));
        sheet.text(at - Vec2{5, 0}, fmt::format("{:g}", tick * step), theme.faint, Qt::AlignRight, 10);
    }
    for (int angle = 0; angle <= angles_.range.to; angle += 10) {
        const Vec2 at = pixel_of({angle * degree, 0});
        sheet.line(at, {at.x, far.y}, pen(theme.grid));
        sheet.text(at + Vec2{0, 10}, std::to_string(angle), theme.faint, Qt::AlignHCenter, 10);
    }
    sheet.text({8, 10}, Text::tr("error (% of the diagonal)"), theme.ink, Qt::AlignLeft, 11);
    sheet.text({far.x, 10}, Text::tr("Click a design"), theme.faint, Qt::AlignRight, 11);
    sheet.text({(pixel_of({}).x + far.x) / 2, height() - 9.0}, Text::tr("least transmission angle (°)"),
               theme.ink, Qt::AlignHCenter, 11);
    std::vector<Vec2> pixels;
    std::ranges::transform(designs_, std::back_inserter(pixels),
                           [this](Vec2 design) { return pixel_of(design); });
    sheet.polyline(pixels, pen(theme.accent, 1.2));
    for (const Vec2 pixel : pixels) {
        sheet.circle(pixel, 3.5, Qt::NoPen, theme.accent);
    }
    if (chosen_) {
        sheet.circle(pixel_of(*chosen_), 6.5, pen(theme.warning, 1.6), Qt::NoBrush);
    }
}

}  // namespace centrode
