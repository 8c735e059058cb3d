#pragma once

#include "ui/figures/drawing/center_drawing.h"
#include "ui/figures/drawing/polygon_drawing.h"
#include "ui/figures/pictures/picture.h"
#include "ui/figures/plots/plot_data.h"
#include "ui/figures/tables/result_tables.h"

namespace centrode {

// The figures for a report. Those that take a scene refer to its study, which must outlive them.

inline constexpr Index most_ghosts = 36;

/// The choices that only some figures have.
struct FigureOptions {
    bool dimensions = false;
    bool ground_dimensions = false;
    Index ghosts = 0;       ///< The number of further positions, evenly spaced over the cycle.
    double scale = 0;       ///< What a centimetre of a polygon stands for, in SI; 0 fits it to the figure.
    bool per_inch = false;  ///< The scale is for an inch, not a centimetre.
    double zoom = 1;        ///< The style's, which a true scale must undo.
    bool captioned = true;
};

Picture mechanism_picture(const Scene& scene, const FigureOptions& options = {});

/// One link with its dimensions, for where they would crowd the whole mechanism.
Picture link_picture(const Scene& scene, Index link);

Picture centers_picture(const Scene& scene, const CenterChoice& choice, const FigureOptions& options = {});
Picture polygon_picture(const Scene& scene, PolygonKind kind, const FigureOptions& options = {});
Picture polygon_picture(const Scene& scene, const PolygonFigure& figure, const FigureOptions& options);
Picture free_body_picture(const Scene& scene);
Picture beam_picture(const Scene& scene, Index link, const FigureOptions& options = {});
Picture working_picture(const Scene& scene);

/// A table with its numbers to the right of their columns, whose widths are in proportion to `shares`.
Picture table_picture(const Scene& scene, const std::string& title, const TableRows& rows,
                      const std::vector<int>& shares);

/// The plots one above another.
Picture plot_picture(std::vector<PlotData> plots);

/// One plot for each two units.
Picture plot_picture(const Study& study, const std::vector<Channel>& channels,
                     std::optional<Channel> against = {});

/// `view` is mechanism, centers, velocity, acceleration, free-body or working.
Picture view_picture(const Scene& scene, const std::string& view, const FigureOptions& options);

/// The least round scale at which the polygon fits a figure of this size.
double round_polygon_scale(const Scene& scene, PolygonKind kind, QSizeF size, const FigureOptions& options);

/// "θ₂ = 30°"
std::string position_text(const Study& study, double position);

}  // namespace centrode
