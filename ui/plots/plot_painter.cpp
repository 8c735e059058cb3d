#include "ui/plots/plot_painter.h"

#include <QChart>
#include <QGraphicsLayout>
#include <QGraphicsScene>
#include <QLineSeries>
#include <QValueAxis>

#include "core/model/text.h"
#include "ui/drawing/sheet.h"

namespace centrode {
namespace {

constexpr double row_height = 17;
constexpr double x_tick_spacing = 42;
constexpr double y_tick_spacing = 21;

std::vector<double> ticks_of(const PlotAxis& axis, double step) {
    std::vector<double> ticks;
    const double first = std::ceil(axis.range.from / step - 1e-9);
    for (int i = 0; (first + i) * step <= axis.range.to + 1e-9 * step && i < 200; ++i) {
        ticks.push_back((first + i) * step);
    }
    return ticks;
}

std::string tick_text(double value) {
    return format_number(value, 9);
}

std::string title_of(const PlotAxis& axis) {
    return axis.unit.empty() ? axis.title : axis.title + " (" + axis.unit + ")";
}

std::string value_text(double value, const PlotAxis& axis) {
    std::string text = format_number(without_noise(value, axis.range.span()));
    return std::isfinite(value) && !axis.unit.empty() ? text + (axis.is_angle ? "" : " ") + axis.unit : text;
}

/// A curve wears its link's color, unless an earlier one does. Later curves are dashed too, for print.
std::vector<QPen> pens_of(const PlotData& plot, const Theme& theme) {
    constexpr std::array styles{Qt::SolidLine, Qt::DashLine, Qt::DashDotLine, Qt::DotLine};
    std::vector<QPen> pens;
    Index shown = 0;
    for (const PlotCurve& curve : plot.curves) {
        if (curve.ghost) {
            pens.push_back(pen(theme.tint(pens.back().color(), 0.4)));
            continue;
        }
        QColor color = curve.link ? theme.link(*curve.link) : theme.ink;
        for (Index other = 2; std::ranges::count(pens, color, &QPen::color) > 0 && other < 10; ++other) {
            color = theme.link(other);
        }
        pens.push_back(pen(color, 1.8, styles[shown++ % styles.size()]));
    }
    return pens;
}

}  // namespace

PlotPainter::PlotPainter()
    : scene_(std::make_unique<QGraphicsScene>()),
      chart_(new QChart),
      x_axis_(new QValueAxis),
      y_axis_(new QValueAxis) {
    scene_->setItemIndexMethod(QGraphicsScene::NoIndex);
    scene_->addItem(chart_);
    chart_->legend()->hide();
    chart_->setBackgroundVisible(false);
    chart_->setMinimumSize(1, 1);
    chart_->addAxis(x_axis_, Qt::AlignBottom);
    chart_->addAxis(y_axis_, Qt::AlignLeft);
    for (QValueAxis* axis : {x_axis_, y_axis_}) {
        axis->setVisible(false);
        axis->setRange(0, 1);
    }
}

PlotPainter::~PlotPainter() = default;

Vec2 PlotPainter::pixel(const PlotData& plot, Vec2 value, Index axis) const {
    const Interval& range = plot.y[axis].range;
    return {frame_.left() + frame_.width() * (value.x - plot.x.range.from) / plot.x.range.span(),
            frame_.bottom() - frame_.height() * (value.y - range.from) / range.span()};
}

void PlotPainter::lay_out(const PlotData& plot, bool for_cursor) {
    const std::vector<double> widest(plot.curves.size(), -1234.5e-6);
    const int rows = paint_legend(nullptr, Theme::light(), plot, for_cursor ? &widest : nullptr) +
                     (plot.note.empty() ? 0 : 1);
    frame_ = rect_.adjusted(0, 8 + row_height * rows, 0, -37);
    frame_.setHeight(std::max(frame_.height(), 20.0));
    std::array<double, 2> margins{0, 16};
    for (Index side = 0; side < plot.y.size(); ++side) {
        for (const double tick :
             ticks_of(plot.y[side], tick_step(plot.y[side], frame_.height() / y_tick_spacing))) {
            margins[side] =
                std::max(margins[side], 28 + formula_size(tick_text(tick), figure_font(11)).width());
        }
    }
    frame_.adjust(std::max(margins[0], 46.0), 0, -margins[1], 0);
    frame_.setWidth(std::max(frame_.width(), 20.0));
}

void PlotPainter::paint(QPainter& painter, const Theme& theme, const QRectF& rect, const PlotData& plot,
                        bool for_cursor, double reserved) {
    rect_ = rect;
    reserved_ = reserved;
    painter.setRenderHint(QPainter::Antialiasing);
    lay_out(plot, for_cursor);
    paint_shading(painter, theme, plot);
    paint_grid(painter, theme, plot);
    paint_chart(painter, theme, plot);
    paint_axes(painter, theme, plot);
    paint_markers(painter, theme, plot);
    if (!for_cursor) {
        paint_legend(&painter, theme, plot, nullptr);
    }
    painter.setPen(theme.faint);
    draw_formula(painter, {rect_.left() + 8, frame_.top() - 11},
                 elided(plot.note, figure_font(11), rect_.width() - 12), figure_font(11));
}

void PlotPainter::paint_grid(QPainter& painter, const Theme& theme, const PlotData& plot) const {
    painter.setPen(pen(theme.tint(theme.faint, 0.18)));
    for (const double tick : ticks_of(plot.x, tick_step(plot.x, frame_.width() / x_tick_spacing))) {
        const double x = pixel(plot, {tick, 0}).x;
        painter.drawLine(QLineF(x, frame_.top(), x, frame_.bottom()));
    }
    for (const double tick : ticks_of(plot.y[0], tick_step(plot.y[0], frame_.height() / y_tick_spacing))) {
        const double y = pixel(plot, {0, tick}).y;
        painter.drawLine(QLineF(frame_.left(), y, frame_.right(), y));
    }
}

void PlotPainter::paint_chart(QPainter& painter, const Theme& theme, const PlotData& plot) {
    if (const QRectF area = frame_.translated(-rect_.topLeft());
        chart_->size() != rect_.size() || chart_->plotArea() != area) {
        chart_->resize(rect_.size());
        chart_->setPlotArea(area);
        chart_->layout()->invalidate();
        chart_->layout()->activate();
    }

    // One series for each unbroken run, cut at the frame: a NaN or a clip region would spoil SVG and PDF.
    const std::vector<QPen> pens = pens_of(plot, theme);
    Index used = 0;
    for (Index i = plot.curves.size(); i-- > 0;) {
        const PlotCurve& curve = plot.curves[i];
        for (std::vector<Vec2>& run : clip_polyline(curve.points, {plot.x.range, plot.y[curve.axis].range})) {
            if (used == series_.size()) {
                series_.push_back(new QLineSeries);
                chart_->addSeries(series_.back());
                series_.back()->attachAxis(x_axis_);
                series_.back()->attachAxis(y_axis_);
            }
            std::ranges::transform(run, run.begin(),
                                   [&](Vec2 point) { return pixel(plot, point, curve.axis); });
            QList<QPointF> shares;
            for (const Vec2 at : simplified(run, curve_tolerance)) {
                shares.append(
                    {(at.x - frame_.left()) / frame_.width(), (frame_.bottom() - at.y) / frame_.height()});
            }
            QPen stroke = pens[i];
            stroke.setJoinStyle(Qt::BevelJoin);
            stroke.setCapStyle(stroke.style() == Qt::SolidLine ? Qt::SquareCap
                                                               : Qt::FlatCap);  // It strokes piece by piece.
            series_[used]->setPen(stroke);
            series_[used++]->replace(shares);
        }
    }
    for (; used < series_.size(); ++used) {
        series_[used]->clear();
    }
    painter.setBrush(Qt::NoBrush);  // Qt Charts fills a dashed curve with whatever brush is set.
    scene_->render(&painter, rect_, QRectF({}, rect_.size()));
}

void PlotPainter::paint_shading(QPainter& painter, const Theme& theme, const PlotData& plot) const {
    Sheet sheet(painter, theme, {frame_});
    if (plot.warning_band) {
        const QRectF band(to_qt(pixel(plot, {plot.x.range.from, plot.warning_band->to})),
                          frame_.bottomRight());
        painter.fillRect(band & frame_, theme.tint(theme.warning, 0.09));
    }
    for (const PlotArea& area : plot.areas) {
        std::vector<Vec2> outline;
        outline.reserve(area.outline.size());
        for (const Vec2 point : area.outline) {
            const Vec2 at = pixel(plot, point);
            outline.push_back({std::clamp(at.x, frame_.left(), frame_.right()),
                               std::clamp(at.y, frame_.top(), frame_.bottom())});
        }
        sheet.polygon(simplified(outline, curve_tolerance), Qt::NoPen,
                      theme.tint(area.positive ? theme.link(1) : theme.link(2), 0.2));
    }
}

void PlotPainter::paint_axes(QPainter& painter, const Theme& theme, const PlotData& plot) const {
    const QFont small = figure_font(11);
    painter.setBrush(Qt::NoBrush);
    painter.setPen(pen(theme.faint));
    painter.drawRect(frame_);
    if (plot.y[0].range.from < 0 && plot.y[0].range.to > 0) {
        painter.setPen(pen(theme.tint(theme.faint, 0.6)));
        const double zero = pixel(plot, {0, 0}).y;
        painter.drawLine(QLineF(frame_.left(), zero, frame_.right(), zero));
    }
    painter.setPen(theme.ink);
    for (const double tick : ticks_of(plot.x, tick_step(plot.x, frame_.width() / x_tick_spacing))) {
        draw_formula(painter, {pixel(plot, {tick, 0}).x, frame_.bottom() + 11}, tick_text(tick), small,
                     Qt::AlignCenter);
    }
    draw_formula(painter, {frame_.center().x(), frame_.bottom() + 27},
                 elided(title_of(plot.x), small, frame_.width()), small, Qt::AlignCenter);
    for (Index side = 0; side < plot.y.size(); ++side) {
        const PlotAxis& axis = plot.y[side];
        for (const double tick : ticks_of(axis, tick_step(axis, frame_.height() / y_tick_spacing))) {
            const QPointF at(side == 0 ? frame_.left() - 5 : frame_.right() + 5,
                             pixel(plot, {0, tick}, side).y);
            draw_formula(painter, at, tick_text(tick), small,
                         Qt::AlignVCenter | (side == 0 ? Qt::AlignRight : Qt::AlignLeft));
        }
        const bool fits =
            formula_size(title_of(axis), small).width() < frame_.height() + (plot.note.empty() ? 30 : 8);
        painter.save();
        painter.translate(side == 0 ? rect_.left() + 11 : rect_.right() - 11, frame_.center().y());
        painter.rotate(-90);
        draw_formula(painter, {}, fits ? title_of(axis) : axis.unit, small, Qt::AlignCenter);
        painter.restore();
    }
}

void PlotPainter::paint_markers(QPainter& painter, const Theme& theme, const PlotData& plot) {
    Sheet sheet(painter, theme, {frame_.adjusted(-0.5, 0, 0.5, 0)});
    for (const PlotCurve& curve : plot.curves) {
        const Index stride = curve.points.size() / 60 + 1;
        for (Index i = stride; i < curve.points.size() && !curve.ghost; i += stride) {
            sheet.labels.avoid(Segment{pixel(plot, curve.points[i - stride], curve.axis),
                                       pixel(plot, curve.points[i], curve.axis)});
        }
    }
    double last_text = -infinity;
    std::vector<PlotMarker> markers = plot.markers;
    std::ranges::sort(markers, {}, &PlotMarker::x);
    for (const PlotMarker& marker : markers) {
        const double x = pixel(plot, {marker.x, 0}).x;
        const QColor color = marker.text == "lock" || marker.text == "toggle" ? theme.warning : theme.faint;
        sheet.line({x, frame_.top()}, {x, frame_.bottom()}, pen(color, 1, Qt::DashLine));
        sheet.labels.avoid(Segment{{{x, frame_.top()}, {x, frame_.bottom()}}});
        // The name runs along its own line, so that it cannot be taken for another's.
        const double column = x + (x > frame_.right() - 14 ? -7 : 7);
        const std::string text = elided(marker.text, figure_font(10), frame_.height() - 8);
        const double length = formula_size(text, figure_font(10)).width();
        if (column - last_text > 11) {
            QRectF area(column - 5.5, frame_.top() + 2, 11, length + 3);
            const auto crosses = [&](Vec2 point) {
                return std::abs(pixel(plot, point).x - column) < 8 && pixel(plot, point).y < area.bottom();
            };
            if (std::ranges::any_of(plot.curves.front().points, crosses)) {
                area.moveBottom(frame_.bottom() - 2);
            }
            sheet.labels.avoid(area);
            painter.save();
            painter.translate(column, area.center().y());
            painter.rotate(-90);
            painter.setPen(color);
            draw_formula(painter, {}, text, figure_font(10), Qt::AlignCenter);
            painter.restore();
            last_text = column;
        }
    }
    if (plot.warning_band) {
        const Vec2 corner = pixel(plot, {plot.x.range.from, plot.warning_band->from});
        sheet.labels.add({"poor: below " + value_text(plot.warning_band->to, plot.y[0]),
                          corner + Vec2{4, -10},
                          theme.warning,
                          {1, 0},
                          2,
                          0,
                          10});
    }
    for (const PlotArea& area : plot.areas) {
        if (!area.text.empty()) {
            const Vec2 middle = pixel(plot, {mean_of(area.outline).x, area.outline.front().y});
            sheet.labels.add({area.text, middle, theme.ink, {0, area.positive ? -1.0 : 1.0}, 2, 0, 10});
        }
    }
    add_extremes(sheet, plot);
    labels_ = sheet.finish();
    std::ranges::sort(labels_, {}, &QRectF::top);
}

void PlotPainter::add_extremes(Sheet& sheet, const PlotData& plot) const {
    const std::vector<QPen> pens = pens_of(plot, sheet.theme);
    for (const PlotExtreme& extreme : plot.extremes) {
        const Index axis = plot.curves[extreme.curve].axis;
        const Vec2 at = pixel(plot, extreme.at, axis);
        if (sheet.shows(at)) {
            const QColor color = pens[extreme.curve].color();
            const std::string value = format_number(without_noise(extreme.at.y, plot.y[axis].range.span()));
            sheet.circle(at, 2.5, pen(color, 1.2), sheet.theme.paper);
            sheet.keep_clear(at, 3);
            sheet.labels.add({(extreme.greatest ? "max " : "min ") + value,
                              at,
                              color,
                              {0, extreme.greatest ? 1.0 : -1.0},
                              6,
                              -1,
                              10});
        }
    }
}

int PlotPainter::paint_legend(QPainter* painter, const Theme& theme, const PlotData& plot,
                              const std::vector<double>* values) const {
    const std::vector<QPen> pens = pens_of(plot, theme);
    const QFont font = figure_font(12);
    const double left = rect_.left() + 8;
    const double right = rect_.right() - 8 - reserved_;
    QPointF at(left, rect_.top() + 12);
    int rows = 1;
    if (!plot.title.empty()) {
        // One curve needs no key: its name, and its value if there is a cursor.
        const std::string value = values != nullptr ? "  " + value_text(values->front(), plot.y[0]) : "";
        if (painter != nullptr) {
            const std::string title = elided(
                plot.title, font, right - left - (values != nullptr ? formula_size(value, font).width() : 0));
            painter->setPen(theme.ink);
            draw_formula(*painter, at, title, font);
            painter->setPen(pens[0].color());
            draw_formula(*painter, {right, at.y()}, value, font, Qt::AlignRight | Qt::AlignVCenter);
        }
        return rows;
    }
    Index shown = 0;
    for (Index i = 0; i < plot.curves.size(); ++i) {
        const PlotCurve& curve = plot.curves[i];
        if (curve.ghost) {
            continue;
        }
        const PlotAxis& axis = plot.y[curve.axis];
        const std::string text =
            curve.symbol + " " + (values != nullptr ? value_text((*values)[shown++], axis) : curve.name);
        // A value's room is fixed, so that the entries hold still.
        const double width =
            22 + formula_size(values != nullptr ? curve.symbol + " " + value_text(-0.1234, axis) : text, font)
                     .width();
        if (at.x() > left && at.x() + width > right) {
            at = {left, at.y() + row_height};
            ++rows;
        }
        if (painter != nullptr) {
            painter->setPen(pens[i]);
            painter->drawLine(at, at + QPointF(18, 0));
            painter->setPen(theme.ink);
            draw_formula(*painter, at + QPointF(22, 0), elided(text, font, rect_.right() - at.x() - 24),
                         font);
        }
        at.rx() += width + 12;
    }
    return rows;
}

void PlotPainter::paint_cursor(QPainter& painter, const Theme& theme, const PlotData& plot, double x,
                               const std::vector<double>& values) const {
    Sheet sheet(painter, theme, {frame_.adjusted(-1, -1, 1, 1)});
    const double column = pixel(plot, {x, 0}).x;
    double top = frame_.top();
    for (const QRectF& label : labels_) {
        if (label.left() < column && column < label.right()) {
            sheet.line({column, top}, {column, std::max(top, label.top())}, pen(theme.accent));
            top = label.bottom();
        }
    }
    sheet.line({column, top}, {column, frame_.bottom()}, pen(theme.accent));
    const std::vector<QPen> pens = pens_of(plot, theme);
    Index shown = 0;
    for (Index i = 0; i < plot.curves.size(); ++i) {
        if (!plot.curves[i].ghost) {
            const Vec2 dot = pixel(plot, {x, values[shown++]}, plot.curves[i].axis);
            if (sheet.shows(dot)) {
                sheet.circle(dot, 3.5, pen(theme.paper), pens[i].color());
            }
        }
    }
    paint_legend(&painter, theme, plot, &values);
}

}  // namespace centrode
