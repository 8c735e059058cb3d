#include "ui/figures/plots/case_figures.h"

#include "core/model/text.h"
#include "ui/figures/drawing/sheet.h"
#include "ui/figures/plots/plot_building.h"

namespace centrode {
namespace {

constexpr Index most_in_legend = 7;
/// The share of a curve with no bound that may run off the plot.
constexpr double family_tails = 0.12;

std::string with_unit(const std::string& name, const std::string& unit) {
    return unit.empty() ? name : fmt::format("{} ({})", name, unit);
}

}  // namespace

PlotData family_plot(const PlotData& axes, const CaseTable& table, Dimension across, const Units& units) {
    const Parameter& variable = table.variables[0];
    PlotData plot{.title = Text::tr("{}, for each {}").with(axes.title, variable.label),
                  .x = axes.x,
                  .y = {axis_for(axes.y[0].title, table.dimensions[0], units)}};
    plot.x.range = {};
    const Index last = table.cases.size() - 1;
    const Index stride = std::max<Index>(1, (last + most_in_legend - 2) / (most_in_legend - 1));
    for (Index i = 0; i <= last; ++i) {
        const DesignCase& one = table.cases[i];
        if (!one.error.empty()) {
            continue;
        }
        const std::string value = units.fitted(one.values[0], variable.dimension());
        const bool is_bounded = std::isfinite(one.summaries[0].greatest - one.summaries[0].least);
        add_curve(plot,
                  {.symbol = value,
                   .name = value,
                   .points = converted(one.curve, units, across, table.dimensions[0]),
                   .ghost = i % stride != 0 && i != last && !plot.curves.empty(),
                   .shade = static_cast<double>(i) / static_cast<double>(std::max<Index>(last, 1))},
                  is_bounded ? 0 : family_tails);
        include(plot.x.range, box_around(plot.curves.back().points).x);
    }
    plot.x.range = plot.x.range.span() > 0 ? plot.x.range : axes.x.range;
    fit_units(plot, units);
    return finished(std::move(plot));
}

TableRows case_rows(const CaseTable& table, const Units& units) {
    double size = 0;
    for (const DesignCase& one : table.cases) {
        size = one.error.empty() ? std::max(size, one.summaries[0].rms) : size;
    }
    const ShownUnit unit = units.fitting(size, table.dimensions[0]);
    const Parameter& variable = table.variables[0];
    TableRows rows{{.cells = {variable.label, with_unit(Text::tr("least"), unit.symbol), Text::tr("greatest"),
                              Text::tr("mean"), Text::tr("RMS")},
                    .is_heading = true}};
    for (const DesignCase& one : table.cases) {
        TableRow& row = rows.emplace_back(TableRow{
            .cells = {units.fitted(one.values[0], variable.dimension())}, .warning = !one.error.empty()});
        if (row.warning) {
            row.cells.insert(row.cells.end(), {Text::tr("cannot move"), "", "", ""});
            continue;
        }
        const CurveSummary& summary = one.summaries[0];
        for (const double value : {summary.least, summary.greatest, summary.mean, summary.rms}) {
            row.cells.push_back(steady_number(without_noise(value, size) / unit.size));
        }
    }
    return rows;
}

CaseMap::CaseMap(const CaseTable& table, const CaseRequest& request, double CurveSummary::* figure,
                 std::string title, Units units)
    : variables_{table.variables[0], table.variables[1]},
      variations_{request.variations[0], request.variations[1]},
      dimension_(table.dimensions[0]),
      title_(std::move(title)),
      units_(std::move(units)) {
    for (const DesignCase& one : table.cases) {
        places_.push_back({one.values[0], one.values[1]});
        values_.push_back(one.error.empty() ? without_noise(one.summaries[0].*figure, one.summaries[0].rms)
                                            : undefined);
        range_.include(values_.back());
    }
}

QRectF CaseMap::frame_in(const QRectF& rect) {
    return rect.adjusted(62, 44, -74, -40);
}

QRectF CaseMap::cell_of(const QRectF& frame, Index which) const {
    const QSizeF size(frame.width() / static_cast<double>(variations_[0].count),
                      frame.height() / static_cast<double>(variations_[1].count));
    const Index column = which / variations_[1].count;
    const Index row = which % variations_[1].count;
    return {QPointF(frame.left() + size.width() * static_cast<double>(column),
                    frame.bottom() - size.height() * static_cast<double>(row + 1)),
            size};
}

std::optional<Index> CaseMap::case_at(const QRectF& rect, QPointF pixel) const {
    for (Index i = 0; i < values_.size(); ++i) {
        if (cell_of(frame_in(rect), i).contains(pixel)) {
            return i;
        }
    }
    return std::nullopt;
}

std::string CaseMap::case_text(Index which) const {
    const auto place = [&](Index side) {
        return units_.fitted(places_[which][side], variables_[side].dimension());
    };
    return Text::tr("{} at {} and {}")
        .with(std::isfinite(values_[which]) ? units_.fitted(values_[which], dimension_)
                                            : std::string(Text::tr("no value")),
              place(0), place(1));
}

void CaseMap::paint(QPainter& painter, const Theme& theme, const QRectF& rect,
                    std::optional<Index> pointed_at) const {
    const QRectF frame = frame_in(rect);
    painter.setRenderHint(QPainter::Antialiasing, false);  // Or seams would show between the cells.
    for (Index i = 0; i < values_.size(); ++i) {
        const double share = range_.span() > 0 ? (values_[i] - range_.from) / range_.span() : 0.5;
        painter.fillRect(cell_of(frame, i),
                         std::isfinite(values_[i]) ? theme.ramp(share) : theme.tint(theme.faint, 0.12));
    }
    paint_key(painter, theme, frame);
    painter.setRenderHint(QPainter::Antialiasing);
    paint_axes(painter, theme, rect);
    // The ring stands at the present design, which may lie between the cases.
    const auto share_of = [&](Index side) {
        const Interval range = variations_[side].range;
        const auto count = static_cast<double>(variations_[side].count);
        return ((variables_[side].value - range.from) / range.span() * (count - 1) + 0.5) / count;
    };
    if (const QPointF now(frame.left() + share_of(0) * frame.width(),
                          frame.bottom() - share_of(1) * frame.height());
        frame.contains(now)) {
        for (const QPen& ring : {pen(Qt::black, 3.5), pen(Qt::white, 1.6)}) {
            painter.setPen(ring);
            painter.drawEllipse(now, 4.5, 4.5);
        }
    }
    painter.setPen(pen(theme.ink, 1.5));
    if (pointed_at) {
        painter.drawRect(cell_of(frame, *pointed_at));
    }
    draw_formula(painter, {rect.left() + 8, rect.top() + 13},
                 elided(title_, figure_font(12), rect.width() - 16), figure_font(12));
    painter.setPen(pointed_at ? theme.ink : theme.faint);
    const std::string note =
        pointed_at ? case_text(*pointed_at) : Text::tr("The ring is the present design. Grey has no value.");
    draw_formula(painter, {rect.left() + 8, rect.top() + 31},
                 elided(note, figure_font(11), rect.width() - 12), figure_font(11));
}

void CaseMap::paint_axes(QPainter& painter, const Theme& theme, const QRectF& rect) const {
    const QRectF frame = frame_in(rect);
    const QFont small = figure_font(11);
    painter.setBrush(Qt::NoBrush);
    painter.setPen(theme.ink);
    for (Index side = 0; side < 2; ++side) {
        const Index count = variations_[side].count;
        const Dimension dimension = variables_[side].dimension();
        const double room = side == 0 ? frame.width() / 46 : frame.height() / 20;
        const auto stride = static_cast<Index>(std::ceil(static_cast<double>(count) / std::max(room, 1.0)));
        for (Index step = 0; step < count; step += stride) {
            const Index which = side == 0 ? step * variations_[1].count : step;
            const QPointF middle = cell_of(frame, which).center();
            const double value =
                without_noise(places_[which][side], std::abs(variations_[side].range.span()));
            draw_formula(
                painter,
                side == 0 ? QPointF(middle.x(), frame.bottom() + 11) : QPointF(frame.left() - 5, middle.y()),
                format_number(units_.from_si(value, dimension)), small,
                side == 0 ? Qt::AlignCenter : Qt::AlignRight | Qt::AlignVCenter);
        }
        painter.save();
        painter.translate(side == 0 ? QPointF(frame.center().x(), frame.bottom() + 28)
                                    : QPointF(rect.left() + 11, frame.center().y()));
        painter.rotate(side == 0 ? 0 : -90);
        draw_formula(painter, {}, with_unit(variables_[side].label, units_.symbol(dimension)), small,
                     Qt::AlignCenter);
        painter.restore();
    }
}

void CaseMap::paint_key(QPainter& painter, const Theme& theme, const QRectF& frame) const {
    if (range_.empty()) {
        return;
    }
    constexpr int bands = 40;
    const double band = frame.height() / bands;
    for (int i = 0; i < bands; ++i) {
        painter.fillRect(QRectF(frame.right() + 8, frame.bottom() - (i + 1) * band, 10, band),
                         theme.ramp((i + 0.5) / bands));
    }
    const ShownUnit unit = units_.fitting(std::max(-range_.from, range_.to), dimension_);
    painter.setPen(theme.ink);
    for (const double share : {0.0, 0.5, 1.0}) {
        draw_formula(painter, {frame.right() + 22, frame.bottom() - 5 - share * (frame.height() - 10)},
                     format_number(std::lerp(range_.from, range_.to, share) / unit.size), figure_font(11));
    }
    draw_formula(painter, {frame.right() + 22, frame.bottom() + 11}, unit.symbol, figure_font(11));
}

}  // namespace centrode
