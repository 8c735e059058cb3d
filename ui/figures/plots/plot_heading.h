#pragma once

#include <QPainter>

#include "ui/figures/drawing/theme.h"
#include "ui/figures/plots/plot_data.h"

namespace centrode {

inline constexpr double heading_row_height = 17;

/// A pen for each curve, in its link's color. Curves of one color differ by their dashes; on paper all do.
std::vector<QPen> pens_of(const PlotData& plot, const Theme& theme, bool on_screen);

/// With its unit.
std::string value_text(double value, const PlotAxis& axis);

struct HeadingRoom {
    QRectF rect;
    double reserved = 0;  ///< At the right of the first row, for buttons.
};

/// The title and the key, with each curve's value if there are `values`. Returns the number of rows; with no
/// painter it only counts them.
int paint_heading(QPainter* painter, const Theme& theme, const HeadingRoom& room, const PlotData& plot,
                  const std::vector<QPen>& pens, const std::vector<double>* values);

}  // namespace centrode
