#include "ui/figures/plots/plot_heading.h"

#include "core/model/text.h"
#include "ui/figures/drawing/sheet.h"

namespace centrode {
namespace {

/// The title, and at its right the value of a curve that stands alone.
void paint_title(QPainter& painter, const Theme& theme, const QRectF& row, const std::string& title,
                 const std::string& value, const QColor& color) {
    const double room = row.width() - formula_size(value, table_font()).width() - 8;
    painter.setPen(theme.ink);
    draw_formula(painter, {row.left(), row.center().y()}, elided(title, figure_font(12), room),
                 figure_font(12));
    painter.setPen(color);
    draw_formula(painter, {row.right(), row.center().y()}, value, table_font(),
                 Qt::AlignRight | Qt::AlignVCenter);
}

/// With the decimals that give the axis's largest value four digits.
std::string short_value_text(double value, const PlotAxis& axis) {
    const double largest = std::max(-axis.range.from, axis.range.to);
    if (!(std::abs(value) < largest)) {
        return steady_number(value);
    }
    const int decimals = std::max(0, 3 - static_cast<int>(std::floor(std::log10(largest))));
    const std::string digits = fmt::format("{:.{}f}", std::abs(value), decimals);
    return value < 0 && digits.find_first_not_of("0.") != std::string::npos ? "−" + digits : digits;
}

/// Among many curves, the axis alone names the unit, and a small value has no more decimals than a large one.
std::string reading_of(const PlotData& plot, const PlotCurve& curve, double value) {
    const bool is_crowded =
        plot.y.size() == 1 && std::ranges::count(plot.curves, false, &PlotCurve::ghost) > 2;
    const PlotAxis& axis = plot.y[curve.axis];
    const bool is_tiny = std::abs(value) < 0.01 * std::max(-axis.range.from, axis.range.to);
    const std::string unit = axis.unit.empty() || axis.is_angle ? axis.unit : " " + axis.unit;
    if (is_crowded || is_tiny) {
        return curve.symbol + " " + short_value_text(value, axis) + (is_crowded ? "" : unit);
    }
    return curve.symbol + " " + value_text(value, axis);
}

struct LegendEntry {
    Index curve = 0;
    std::string text;
    std::string room_for;  ///< A value's room is fixed, so that the entries hold still.
};

/// A curve that stands alone under a title needs an entry only to tell it from the references.
std::vector<LegendEntry> legend_of(const PlotData& plot, bool is_titled_alone,
                                   const std::vector<double>* values) {
    std::vector<LegendEntry> entries;
    Index shown = 0;
    for (Index i = 0; i < plot.curves.size(); ++i) {
        const PlotCurve& curve = plot.curves[i];
        const Interval range = plot.y[curve.axis].range;
        const double largest = std::max(-range.from, range.to);
        if (curve.ghost || is_titled_alone) {
            const std::string name = curve.ghost ? (curve.reference ? curve.name : "") : plot.design;
            entries.push_back({i, name, name});
        } else if (values != nullptr) {
            entries.push_back({i, reading_of(plot, curve, (*values)[shown++]),
                               reading_of(plot, curve, range.from < 0 ? -largest : largest)});
        } else {
            const std::string name = curve.symbol + (curve.name == curve.symbol ? "" : " " + curve.name);
            entries.push_back({i, name, name});
        }
    }
    std::erase_if(entries, [](const LegendEntry& entry) { return entry.text.empty(); });
    return entries;
}

}  // namespace

std::vector<QPen> pens_of(const PlotData& plot, const Theme& theme, bool on_screen) {
    constexpr std::array styles{Qt::SolidLine, Qt::DashLine, Qt::DashDotLine, Qt::DotLine};
    const auto count = std::ranges::count(plot.curves, false, &PlotCurve::ghost);
    const bool many = count > 2;
    const double width = on_screen && count > 6 ? 1 : (many ? 1.4 : 1.8);
    std::vector<QPen> pens;
    Index shown = 0;
    for (const PlotCurve& curve : plot.curves) {
        if (curve.shade) {
            pens.push_back(pen(theme.ramp(*curve.shade), curve.ghost ? 0.7 : 1.6));
            continue;
        }
        if (curve.reference) {
            const QColor color = theme.tint(curve.link ? theme.link(*curve.link) : theme.ink, 0.7);
            pens.push_back(pen(color, 1.2, styles[1 + *curve.reference % (styles.size() - 1)]));
            continue;
        }
        if (curve.ghost) {
            pens.push_back(pen(theme.tint(pens.back().color(), 0.4)));
            continue;
        }
        QColor color = curve.link ? theme.link(*curve.link) : theme.ink;
        const auto alike = [&] { return static_cast<Index>(std::ranges::count(pens, color, &QPen::color)); };
        for (Index other = 2; !curve.link && alike() > 0 && other < 10; ++other) {
            color = theme.link(other);
        }
        const Index style = on_screen && many ? alike() : shown++;
        pens.push_back(pen(color, width, styles[style % styles.size()]));
    }
    return pens;
}

std::string value_text(double value, const PlotAxis& axis) {
    std::string text = steady_number(without_noise(value, axis.range.span()));
    return std::isfinite(value) && !axis.unit.empty() ? text + (axis.is_angle ? "" : " ") + axis.unit : text;
}

int paint_heading(QPainter* painter, const Theme& theme, const HeadingRoom& room, const PlotData& plot,
                  const std::vector<QPen>& pens, const std::vector<double>* values) {
    QRectF row(room.rect.left() + 8, room.rect.top() + 4, room.rect.width() - 16 - room.reserved,
               heading_row_height);
    int rows = 1;
    const auto next_row = [&] {
        row.setRect(room.rect.left() + 8, row.bottom(), room.rect.width() - 8, heading_row_height);
        ++rows;
    };
    const bool alone = !plot.title.empty() && std::ranges::count(plot.curves, false, &PlotCurve::ghost) == 1;
    const std::vector<LegendEntry> legend = legend_of(plot, alone, values);
    if (!plot.title.empty() && painter != nullptr) {
        paint_title(*painter, theme, row, plot.title,
                    alone && values != nullptr ? value_text(values->front(), plot.y[0]) : "",
                    pens[0].color());
    }
    if (!plot.title.empty() && !legend.empty()) {
        next_row();
    }
    const QFont font = values != nullptr ? table_font(11) : figure_font(12);
    const double sample_length = plot.design.empty() ? 12 : 24;  // References differ only by their dashes.
    double x = row.left();
    for (const auto& [curve, text, room_for] : legend) {
        const double width = sample_length + 3 + formula_size(room_for, font).width();
        if (x > row.left() && x + width > row.right() + (rows > 1 ? 4 : 0)) {
            next_row();
            x = row.left();
        }
        if (painter != nullptr) {
            const QPointF at(x, row.center().y());
            painter->setPen(pens[curve]);
            painter->drawLine(at, at + QPointF(sample_length, 0));
            painter->setPen(theme.ink);
            draw_formula(*painter, at + QPointF(sample_length + 3, 0),
                         elided(text, font, room.rect.right() - x - sample_length - 5), font);
        }
        x += width + (values != nullptr ? 8 : 12);
    }
    return rows;
}

}  // namespace centrode
