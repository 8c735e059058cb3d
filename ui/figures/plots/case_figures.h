// What a study's cases look like: a family of curves, a table, and a map.
#pragma once

#include "core/synthesis/cases.h"
#include "ui/figures/drawing/theme.h"
#include "ui/figures/plots/plot_data.h"
#include "ui/figures/tables/result_tables.h"

class QPainter;

namespace centrode {

/// For one variable, with curves. `axes` is a plot of the same quantities, whose titles are kept.
PlotData family_plot(const PlotData& axes, const CaseTable& table, Dimension across, const Units& units);

/// The variable's value, then least, greatest, mean and RMS; under a heading with the unit.
TableRows case_rows(const CaseTable& table, const Units& units);

/// One figure of each case of two variables.
class CaseMap {
public:
    CaseMap(const CaseTable& table, const CaseRequest& request, double CurveSummary::* figure,
            std::string title, Units units);

    void paint(QPainter& painter, const Theme& theme, const QRectF& rect,
               std::optional<Index> pointed_at = {}) const;
    std::optional<Index> case_at(const QRectF& rect, QPointF pixel) const;

private:
    static QRectF frame_in(const QRectF& rect);
    QRectF cell_of(const QRectF& frame, Index which) const;
    void paint_axes(QPainter& painter, const Theme& theme, const QRectF& rect) const;
    void paint_key(QPainter& painter, const Theme& theme, const QRectF& frame) const;
    std::string case_text(Index which) const;

    std::array<Parameter, 2> variables_;
    std::array<Variation, 2> variations_;
    std::vector<std::array<double, 2>> places_;
    std::vector<double> values_;
    Interval range_;
    Dimension dimension_;
    std::string title_;
    Units units_;
};

}  // namespace centrode
