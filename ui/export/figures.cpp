#include "ui/export/figures.h"

#include <fmt/format.h>

#include "ui/drawing/force_drawing.h"
#include "ui/drawing/mechanism_drawing.h"
#include "ui/drawing/polygon_drawing.h"
#include "ui/drawing/working_drawing.h"
#include "ui/plots/plot_painter.h"

namespace centrode {
namespace {

constexpr double page_width = 660;
constexpr double caption_height = 28;

using Paint = std::function<void(QPainter&, const Theme&, const QRectF&)>;

/// A figure under a line that names the mechanism, the view and the position.
Picture captioned(const Scene& scene, const std::string& view, double height, const Paint& paint) {
    std::vector<std::string> parts{scene.mechanism().name, view};
    if (scene.study != nullptr) {
        const Channel position = scene.study->catalogue().position();
        parts.push_back(position.symbol() + " = " +
                        scene.units().format(without_noise(scene.position, 1), position.dimension()));
    }
    std::erase(parts, "");
    const std::string caption = fmt::format("{}", fmt::join(parts, "  ·  "));
    return {{page_width, std::ceil(height + caption_height)},
            [=](QPainter& painter, const Theme& theme, const QRectF& rect) {
                paint(painter, theme, rect.adjusted(0, caption_height, 0, 0));
                painter.setPen(theme.ink);
                draw_formula(painter, rect.topLeft() + QPointF(10, 15),
                             elided(caption, figure_font(13), rect.width() - 20), figure_font(13));
            }};
}

/// A figure as tall as its content needs.
Picture fitted(const Scene& scene, const std::string& view, const Box& box, double margin,
               const std::function<void(Sheet&)>& draw) {
    const double aspect = box.x.span() > 0 ? box.y.span() / box.x.span() : 1;
    const double height = std::clamp(aspect * (page_width - 2 * margin) + 2 * margin, 280.0, 600.0);
    return captioned(scene, view, height, [=](QPainter& painter, const Theme& theme, const QRectF& rect) {
        Sheet sheet(painter, theme, Viewport::fitting(rect, box, margin));
        draw(sheet);
        sheet.finish();
    });
}

/// Without the selection and other marks of editing.
Scene plain(const Scene& scene) {
    return {scene.linkage, scene.states, scene.study, scene.position};
}

}  // namespace

Picture mechanism_picture(const Scene& scene, bool with_dimensions) {
    return fitted(scene, "", mechanism_bounds(scene), 70,
                  [scene = plain(scene), with_dimensions](Sheet& sheet) {
                      if (scene.study != nullptr) {
                          draw_traces(sheet, *scene.study);
                      }
                      draw_mechanism(sheet, scene);
                      draw_loads(sheet, scene, true);
                      draw_dimensions(sheet, scene, with_dimensions);
                      sheet.scale_bar(sheet.view.scale, Dimension::Length, scene.units());
                  });
}

Picture centers_picture(const Scene& scene, const CenterChoice& choice) {
    return fitted(scene, "instant centers", center_bounds(scene), 64, [=](Sheet& sheet) {
        draw_mechanism(sheet, plain(scene));
        draw_centers(sheet, scene, choice);
        sheet.scale_bar(sheet.view.scale, Dimension::Length, scene.units());
    });
}

Picture polygon_picture(const Scene& scene, PolygonKind kind) {
    return fitted(scene, kind == PolygonKind::Velocity ? "velocity polygon" : "acceleration polygon",
                  polygon_bounds(scene.pose(), kind), 56,
                  [scene = plain(scene), kind](Sheet& sheet) { draw_polygon(sheet, scene, kind); });
}

Picture free_body_picture(const Scene& scene) {
    return captioned(scene, "free bodies", free_bodies_size(scene, page_width).height(),
                     [scene = plain(scene)](QPainter& painter, const Theme& theme, const QRectF& rect) {
                         draw_free_bodies(painter, theme, rect.adjusted(1, 0, -1, 0), scene);
                     });
}

Picture working_picture(const Scene& scene) {
    const std::vector<WorkingLine> lines = working(*scene.study, scene.position);
    return captioned(scene, "working", draw_working(nullptr, Theme::light(), {0, 0, page_width, 0}, lines),
                     [lines](QPainter& painter, const Theme& theme, const QRectF& rect) {
                         draw_working(&painter, theme, rect, lines);
                     });
}

Picture plot_picture(std::vector<PlotData> plots) {
    const double each = plots.size() == 1 ? 380 : 270;
    const QSizeF size(page_width, each * static_cast<double>(plots.size()));
    return {size,
            [each, plots = std::move(plots)](QPainter& painter, const Theme& theme, const QRectF& rect) {
                QRectF part(rect.topLeft(), QSizeF(rect.width(), each));
                for (const PlotData& plot : plots) {
                    PlotPainter().paint(painter, theme, part.adjusted(4, 4, -4, -2), plot);
                    part.translate(0, each);
                }
            }};
}

Result<void> export_plot(const Study& study, const std::vector<Channel>& channels, const std::string& path,
                         std::optional<Channel> against) {
    std::vector<PlotData> plots;
    for (const std::vector<Channel>& group : group_by_units(channels)) {
        plots.push_back(against ? plotted_against(cycle_plot(study, group), study, *against)
                                : cycle_plot(study, group));
    }
    return save_picture(plot_picture(std::move(plots)), path);
}

Result<void> export_view(const Study& study, const std::string& view, double position,
                         const std::string& path) {
    const Scene scene = Scene::of(study, position);
    if (view == "centers") {
        return save_picture(centers_picture(scene, {}), path);
    }
    if (view == "velocity" || view == "acceleration") {
        return save_picture(
            polygon_picture(scene, view == "velocity" ? PolygonKind::Velocity : PolygonKind::Acceleration),
            path);
    }
    if (view == "free-body") {
        return save_picture(free_body_picture(scene), path);
    }
    return save_picture(view == "working" ? working_picture(scene) : mechanism_picture(scene), path);
}

}  // namespace centrode
