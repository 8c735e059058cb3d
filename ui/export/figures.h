#pragma once

#include "ui/drawing/center_drawing.h"
#include "ui/export/picture.h"
#include "ui/plots/plot_data.h"

// The figures for a report. Those that take a scene refer to its study, which must outlive them.

namespace centrode {

Picture mechanism_picture(const Scene& scene, bool with_dimensions = false);
Picture centers_picture(const Scene& scene, const CenterChoice& choice);
Picture polygon_picture(const Scene& scene, PolygonKind kind);
Picture free_body_picture(const Scene& scene);
Picture working_picture(const Scene& scene);

/// The plots one above another.
Picture plot_picture(std::vector<PlotData> plots);

Result<void> export_plot(const Study& study, const std::vector<Channel>& channels, const std::string& path,
                         std::optional<Channel> against = {});

/// `view` is mechanism, centers, velocity, acceleration, free-body or working.
Result<void> export_view(const Study& study, const std::string& view, double position,
                         const std::string& path);

}  // namespace centrode
