#include "ui/figures/plots/plot_painter.h"

#include <QChart>
#include <QGraphicsLayout>
#include <QGraphicsScene>
#include <QLineSeries>
#include <QValueAxis>

#include "core/model/text.h"
#include "ui/figures/drawing/sheet.h"
#include "ui/figures/plots/plot_heading.h"
#include "ui/figures/text.h"

namespace centrode {
namespace {

/// A lower plot on screen has its x axis named in the corner, not on a line of its own.
constexpr double least_roomy_height = 230;
constexpr double x_tick_spacing = 42;
constexpr double y_tick_spacing = 21;

std::vector<double> ticks_of(const PlotAxis& axis, double step) {
    std::vector<double> ticks;
    const double first = std::ceil(axis.range.from / step - noise_tolerance);
    for (int i = 0; (first + i) * step <= axis.range.to + noise_tolerance * step && i < 200; ++i) {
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
    const int rows =
        paint_heading(nullptr, Theme::light(), heading_room(), plot, pens_, for_cursor ? &widest : nullptr) +
        (plot.note.empty() ? 0 : 1);
    compact_ = for_cursor && rect_.height() < least_roomy_height && !plot.x.symbol.empty();
    frame_ = rect_.adjusted(0, 8 + heading_row_height * rows, 0, compact_ ? -22 : -37);
    frame_.setHeight(std::max(frame_.height(), 20.0));
    std::array<double, 2> margins{0, 16};
    for (Index side = 0; side < plot.y.size(); ++side) {
        for (const double tick :
             ticks_of(plot.y[side], tick_step(plot.y[side], frame_.height() / y_tick_spacing))) {
            margins[side] =
                std::max(margins[side], 28 + formula_size(tick_text(tick), figure_font(11)).width());
        }
    }
    frame_.adjust(std::max(margins[0], compact_ ? 54.0 : 46.0), 0, -margins[1], 0);
    frame_.setWidth(std::max(frame_.width(), 20.0));
    frame_ = QRectF(frame_.toRect()).translated(0.5, 0.5);  // So that its hairline is sharp.
}

void PlotPainter::paint(QPainter& painter, const Theme& theme, const QRectF& rect, const PlotData& plot,
                        bool for_cursor, double reserved) {
    rect_ = rect;
    reserved_ = reserved;
    painter.setRenderHint(QPainter::Antialiasing);
    pens_ = pens_of(plot, theme, for_cursor);
    lay_out(plot, for_cursor);
    paint_shading(painter, theme, plot);
    paint_grid(painter, theme, plot);
    paint_chart(painter, plot);
    paint_axes(painter, theme, plot);
    paint_markers(painter, theme, plot);
    if (!for_cursor) {
        paint_heading(&painter, theme, heading_room(), plot, pens_, nullptr);
    }
    painter.setPen(theme.faint);
    draw_formula(painter, {rect_.left() + 8, frame_.top() - 11},
                 elided(plot.note, figure_font(11), rect_.width() - 12), figure_font(11));
}

void PlotPainter::paint_grid(QPainter& painter, const Theme& theme, const PlotData& plot) const {
    painter.setRenderHint(QPainter::Antialiasing, !paints_whole_pixels(painter));  // Sharper, and quicker.
    painter.setPen(pen(theme.tint(theme.faint, 0.14)));
    for (const double tick : ticks_of(plot.x, tick_step(plot.x, frame_.width() / x_tick_spacing))) {
        const double x = pixel(plot, {tick, 0}).x;
        painter.drawLine(QLineF(x, frame_.top(), x, frame_.bottom()));
    }
    for (const double tick : ticks_of(plot.y[0], tick_step(plot.y[0], frame_.height() / y_tick_spacing))) {
        const double y = pixel(plot, {0, tick}).y;
        painter.setPen(pen(theme.tint(theme.faint, tick == 0 ? 0.6 : 0.14)));
        painter.drawLine(QLineF(frame_.left(), y, frame_.right(), y));
    }
    painter.setRenderHint(QPainter::Antialiasing);
}

void PlotPainter::paint_chart(QPainter& painter, const PlotData& plot) {
    if (const QRectF area = frame_.translated(-rect_.topLeft());
        chart_->size() != rect_.size() || chart_->plotArea() != area) {
        chart_->resize(rect_.size());
        chart_->setPlotArea(area);
        chart_->layout()->invalidate();
        chart_->layout()->activate();
    }

    // One series for each unbroken run, cut at the frame: a NaN or a clip region would spoil SVG and PDF.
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
            QPen stroke = pens_[i];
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
    painter.setPen(pen(theme.tint(theme.faint, 0.55)));
    painter.drawRect(frame_);
    painter.setPen(theme.ink);
    for (const double tick : ticks_of(plot.x, tick_step(plot.x, frame_.width() / x_tick_spacing))) {
        draw_formula(painter, {pixel(plot, {tick, 0}).x, frame_.bottom() + 11}, tick_text(tick), small,
                     Qt::AlignCenter);
    }
    if (compact_) {
        draw_formula(painter, {rect_.left() + 6, frame_.bottom() + 11},
                     title_of({plot.x.symbol, plot.x.unit}), small);
    } else {
        draw_formula(painter, {frame_.center().x(), frame_.bottom() + 27},
                     elided(title_of(plot.x), small, frame_.width()), small, Qt::AlignCenter);
    }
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
        const QColor color = marker.is_warning ? theme.warning : theme.faint;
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
        sheet.labels.add({Text::tr("poor: below {}").with(value_text(plot.warning_band->to, plot.y[0])),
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
    std::ranges::sort(labels_, {}, [](const PlacedLabel& label) { return label.rect.top(); });
}

void PlotPainter::add_extremes(Sheet& sheet, const PlotData& plot) const {
    const bool many = plot.extremes.size() > 4;
    const auto highest =
        std::ranges::max_element(plot.extremes, {}, [](const PlotExtreme& extreme) { return extreme.at.y; });
    std::vector<Vec2> marked;
    for (const PlotExtreme& extreme : plot.extremes) {
        const Index axis = plot.curves[extreme.curve].axis;
        const Vec2 at = pixel(plot, extreme.at, axis);
        // Curves that lie on each other share one mark.
        if (sheet.shows(at) &&
            std::ranges::none_of(marked, [at](Vec2 other) { return distance(at, other) < 0.01; })) {
            marked.push_back(at);
            const QColor color = pens_[extreme.curve].color();
            const std::string value = format_number(without_noise(extreme.at.y, plot.y[axis].range.span()));
            sheet.circle(at, 2.5, pen(color, 1.2), sheet.theme.paper);
            sheet.keep_clear(at, 3);
            sheet.labels.add_dot(at);
            const Text named = extreme.greatest ? Text::tr("max {}") : Text::tr("min {}");
            // Among many, only the highest is sure of a label. The other maxima come before the minima.
            const int lesser = extreme.greatest ? -1 : -2;
            const int priority = !many || extreme.at.y == highest->at.y ? 0 : lesser;
            sheet.labels.add({many ? value : std::string(named.with(value)),
                              at,
                              color,
                              {0, extreme.greatest == many ? -1.0 : 1.0},
                              5,
                              priority,
                              10});
        }
    }
}

void PlotPainter::paint_cursor(QPainter& painter, const Theme& theme, const PlotData& plot, double x,
                               const std::vector<double>& values) {
    Sheet sheet(painter, theme, {frame_.adjusted(-1, -1, 1, 1)});
    const double column = pixel(plot, {x, 0}).x;
    double top = frame_.top();
    for (const PlacedLabel& label : labels_) {
        sheet.labels.avoid(label.rect);
        if (label.rect.left() < column && column < label.rect.right()) {
            sheet.line({column, top}, {column, std::max(top, label.rect.top())}, pen(theme.accent));
            top = label.rect.bottom();
        }
    }
    sheet.line({column, top}, {column, frame_.bottom()}, pen(theme.accent));
    Index shown = 0;
    for (Index i = 0; i < plot.curves.size(); ++i) {
        if (plot.curves[i].ghost) {
            continue;
        }
        const double value = values[shown++];
        const Vec2 dot = pixel(plot, {x, value}, plot.curves[i].axis);
        if (sheet.shows(dot)) {
            sheet.circle(dot, 3.5, pen(theme.paper), pens_[i].color());
        } else if (!std::isnan(value) && sheet.shows({column, frame_.top()})) {
            const double inward = dot.y < frame_.top() ? 1 : -1;
            const Vec2 tip{column, inward > 0 ? frame_.top() : frame_.bottom()};
            sheet.polygon(std::array{tip, tip + Vec2{5, 9 * inward}, tip + Vec2{-5, 9 * inward}}, Qt::NoPen,
                          pens_[i].color());
            sheet.keep_clear(tip, 7);
            const std::string text = std::isinf(value) ? Text::tr("unbounded")
                                                       : value_text(value, plot.y[plot.curves[i].axis]) +
                                                             Text::tr(", off the plot");
            sheet.labels.add({text, tip + Vec2{0, 9 * inward}, pens_[i].color(), {1, 0}, 8, 1, 11, true});
        }
    }
    cursor_labels_ = sheet.finish();
    paint_heading(&painter, theme, heading_room(), plot, pens_, &values);
}

}  // namespace centrode
