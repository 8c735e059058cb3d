#include "ui/figures/pictures/figures.h"

#include <fmt/format.h>

#include <numeric>

#include "core/analysis/polygon_steps.h"
#include "core/model/text.h"
#include "ui/figures/drawing/fitting_drawing.h"
#include "ui/figures/drawing/force_drawing.h"
#include "ui/figures/drawing/formula.h"
#include "ui/figures/drawing/measure_drawing.h"
#include "ui/figures/drawing/mechanism_drawing.h"
#include "ui/figures/drawing/polygon_drawing.h"
#include "ui/figures/drawing/strength_drawing.h"
#include "ui/figures/drawing/working_drawing.h"
#include "ui/figures/plots/plot_choice.h"
#include "ui/figures/plots/plot_painter.h"
#include "ui/figures/tables/cell_drawing.h"
#include "ui/figures/text.h"

namespace centrode {
namespace {

constexpr double page_width = 660;
constexpr double caption_height = 28;
constexpr double polygon_margin = 50;

/// Puts a figure of this scene under a line that names the mechanism, the view and the position.
Picture captioned(const Scene& scene, const std::string& view, Picture body, bool with_caption = true) {
    std::vector<std::string> parts{scene.mechanism().name, view};
    if (scene.study != nullptr && !scene.study->source().is_structure()) {
        parts.push_back(position_text(*scene.study, scene.position));
    }
    std::erase(parts, "");
    const std::string caption = with_caption ? fmt::format("{}", fmt::join(parts, "  ·  ")) : "";
    const double top = with_caption ? caption_height : 0;
    body.size.rheight() += top;
    body.least_size.rheight() += top;
    if (body.height_for) {
        body.height_for = [top, height_for = body.height_for](double width) {
            return top + height_for(width);
        };
    }
    body.paint = [=, paint = body.paint](QPainter& painter, const Theme& theme, const QRectF& rect) {
        if (scene.study != nullptr) {
            scene.pose();  // The scene's states are the study's, which may have moved on.
        }
        paint(painter, theme, rect.adjusted(0, top, 0, 0));
        painter.setPen(theme.ink);
        draw_formula(painter, rect.topLeft() + QPointF(10, 15),
                     elided(caption, figure_font(13), rect.width() - 20), figure_font(13));
    };
    return body;
}

/// A figure as tall as its content needs. With a `scale` in pixels for one SI unit, it is not fitted.
Picture fitted(const Box& box, double margin, const std::function<void(Sheet&)>& draw, double scale = 0) {
    const double aspect = box.x.span() > 0 ? box.y.span() / box.x.span() : 1;
    Picture picture{
        {page_width, std::ceil(std::clamp(aspect * (page_width - 2 * margin) + 2 * margin, 280.0, 600.0))}};
    if (scale > 0 && !box.empty()) {
        const QSizeF needed(scale * box.x.span() + 2 * margin, scale * box.y.span() + 2 * margin);
        picture.least_size = picture.least_size.expandedTo(needed);
        picture.size.setHeight(picture.least_size.height());
    }
    picture.paint = [=](QPainter& painter, const Theme& theme, const QRectF& rect) {
        const double room = std::min(margin, 0.22 * std::min(rect.width(), rect.height()));
        Sheet sheet(painter, theme, Viewport::fitting(rect, box, room));
        sheet.view.scale = scale > 0 ? scale : sheet.view.scale;
        draw(sheet);
        sheet.finish();
    };
    return picture;
}

/// Without the selection and other marks of editing.
Scene plain(const Scene& scene) {
    return {scene.linkage, scene.states, scene.study, scene.position};
}

/// What a still figure shows: this pose, and the rails and traces of the whole cycle.
Box pose_bounds(const Scene& scene) {
    Box box = mechanism_bounds({scene.linkage, scene.states});
    if (scene.study == nullptr) {
        return box;
    }
    const Box whole = mechanism_bounds(scene);
    std::vector<std::string> points = traced_points(scene.mechanism());
    for (const auto& entry : scene.linkage->slides()) {
        if (entry.second->links[1] == scene.mechanism().links[ground].name) {
            points.push_back(entry.second->point);
        }
    }
    for (const std::string& point : points) {
        for (const Vec2 place : scene.study->path(scene.linkage->point_index(point))) {
            box.include({std::clamp(place.x, whole.x.from, whole.x.to),
                         std::clamp(place.y, whole.y.from, whole.y.to)});
        }
    }
    return box;
}

struct Ghosts {
    std::vector<std::vector<LinkState>> poses;
    std::string note;
};

/// A crank's start from the pose shown; a rocker's run from end to end.
Ghosts ghosts_of(const Scene& scene, Index count) {
    Ghosts ghosts;
    if (scene.study == nullptr || count == 0) {
        return ghosts;
    }
    const StateSource& source = scene.study->source();
    const Interval cycle = source.range().cycle;
    const bool round = source.period() > 0;
    const double step = cycle.span() / static_cast<double>(round ? count + 1 : std::max<Index>(count - 1, 1));
    const double first = round ? scene.position + step : cycle.from;
    const std::unique_ptr<StateReader> reader = source.reader(Pace::AsGiven);
    for (Index i = 0; i < count; ++i) {
        const Links states = reader->solve(first + step * static_cast<double>(i)).geometry;
        ghosts.poses.emplace_back(states.begin(), states.end());
    }
    const auto text = [&](double value) { return scene.units().format(value, source.axis()); };
    ghosts.note =
        Text::tr("faint: every ") + text(step) + (round ? "" : Text::tr(" from {}").with(text(first)));
    return ghosts;
}

void draw_ghosts(Sheet& sheet, const Scene& scene, const Ghosts& ghosts) {
    Sheet faint(sheet.painter, sheet.theme, sheet.view);  // Of its own, so that labels need not avoid them.
    sheet.painter.setOpacity(0.22);
    for (const std::vector<LinkState>& states : ghosts.poses) {
        for (Index link = 1; link < states.size(); ++link) {
            draw_lone_link(faint, {scene.linkage, states}, link);
        }
    }
    sheet.painter.setOpacity(1);
    sheet.text(from_qt(sheet.view.rect.bottomRight()) - Vec2{10, 13}, ghosts.note, sheet.theme.faint,
               Qt::AlignRight, 11);
}

/// The figure's pixels in a centimetre or an inch of paper.
double pixels_per_step(const FigureOptions& options) {
    return pixels_per_inch / (options.per_inch ? 1 : 2.54) / options.zoom;
}

}  // namespace

std::string position_text(const Study& study, double position) {
    const Channel channel = study.catalogue().position();
    if (study.source().is_structure()) {
        return Text::tr("rest");
    }
    return channel.symbol() + " = " +
           study.mechanism().units.format(without_noise(position, 1), channel.dimension());
}

Picture mechanism_picture(const Scene& scene, const FigureOptions& options) {
    const Ghosts ghosts = ghosts_of(scene, options.ghosts);
    Box box = pose_bounds(scene);
    for (const std::vector<LinkState>& states : ghosts.poses) {
        box.include_box(mechanism_bounds({scene.linkage, states}));
    }
    for (Index link = 1; link < scene.states.size(); ++link) {
        box.include(scene.states[link].at(bare_mass_of(*scene.linkage, link).center));
    }
    Scene shown = plain(scene);
    if (options.ground_dimensions) {
        shown.selection = {Part::link(scene.mechanism().links[ground].name)};
    }
    const auto draw = [scene = plain(scene), shown, ghosts, options](Sheet& sheet) {
        draw_ghosts(sheet, scene, ghosts);
        if (scene.study != nullptr) {
            draw_traces(sheet, *scene.study);
        }
        draw_mechanism(sheet, scene);
        draw_loads(sheet, scene, true);
        if (scene.study != nullptr) {
            draw_clashes(sheet, scene);
        }
        if (scene.study != nullptr && scene.study->source().is_structure()) {
            draw_member_forces(sheet, scene);
        }
        sheet.scale_bar(sheet.view.scale, Dimension::Length, scene.units());
        draw_dimensions(sheet, shown, options.dimensions);
        if (options.dimensions) {
            draw_measures(sheet, scene);
        }
    };
    return captioned(scene, "", fitted(box, 62, draw), options.captioned);
}

Picture link_picture(const Scene& scene, Index link) {
    Box box = box_around(scene.outline(link));
    for (const std::vector<Vec2>& ring : scene.drawn_outline(link)) {
        box.include_box(box_around(ring));
    }
    const auto draw = [scene = plain(scene), link, box](Sheet& sheet) {
        const Link& definition = scene.mechanism().links[link];
        sheet.text(from_qt(sheet.view.rect.topLeft()) + Vec2{8, 13}, link_label(scene.mechanism(), link),
                   sheet.theme.link(link), Qt::AlignLeft, 12, true);
        draw_lone_link(sheet, {scene.linkage, scene.states}, link);
        draw_dimensions(
            sheet,
            {.linkage = scene.linkage, .states = scene.states, .selection = {Part::link(definition.name)}},
            false);
        for (const std::string& point : definition.points) {
            sheet.labels.add({point_symbol(point), sheet.at(scene.point(point)), sheet.theme.ink,
                              on_screen(scene.point(point) - box.center()), 9});
        }
    };
    return captioned(scene, "", fitted(box, 58, draw), false);
}

Picture centers_picture(const Scene& scene, const CenterChoice& choice, const FigureOptions& options) {
    const auto draw = [=](Sheet& sheet) {
        draw_mechanism(sheet, plain(scene));
        draw_centers(sheet, scene, choice);
        sheet.scale_bar(sheet.view.scale, Dimension::Length, scene.units());
    };
    return captioned(scene, Text::tr("instant centers"), fitted(center_bounds(scene), 64, draw),
                     options.captioned);
}

double round_polygon_scale(const Scene& scene, PolygonKind kind, QSizeF size, const FigureOptions& options) {
    const QRectF rect(0, 0, size.width(), size.height() - (options.captioned ? caption_height : 0));
    const double least =
        pixels_per_step(options) /
        Viewport::fitting(rect, PolygonFigure::whole(scene.pose(), kind).bounds(), polygon_margin).scale;
    const double shown = scene.units().from_si(least, dimension_of(kind));
    const double decade = std::pow(10.0, std::floor(std::log10(shown)));
    for (const double step : {1.0, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 8.0}) {
        if (step * decade >= shown) {
            return scene.units().to_si(step * decade, dimension_of(kind));
        }
    }
    return scene.units().to_si(10 * decade, dimension_of(kind));
}

Picture polygon_picture(const Scene& scene, PolygonKind kind, const FigureOptions& options) {
    return polygon_picture(scene, PolygonFigure::whole(scene.pose(), kind), options);
}

Picture polygon_picture(const Scene& scene, const PolygonFigure& figure, const FigureOptions& options) {
    const PolygonKind kind = figure.kind;
    const auto draw = [scene = plain(scene), figure, kind, options](Sheet& sheet) {
        if (options.scale > 0) {
            const std::string scale = unit_of(figure.polygon, kind, scene.units()).format(options.scale, 7);
            sheet.text(from_qt(sheet.view.rect.bottomLeft()) + Vec2{12, -30},
                       (options.per_inch ? Text::tr("1 in = ") : Text::tr("1 cm = ")) + scale,
                       sheet.theme.ink);
        }
        draw_polygon(sheet, scene, figure);
    };
    const double scale = options.scale > 0 ? pixels_per_step(options) / options.scale : 0;
    Picture picture = fitted(figure.bounds(), polygon_margin, draw, scale);
    picture.least_size = picture.least_size.expandedTo({kind == PolygonKind::Velocity ? 260.0 : 300.0, 0});
    return captioned(
        scene,
        kind == PolygonKind::Velocity ? Text::tr("velocity polygon") : Text::tr("acceleration polygon"),
        picture, options.captioned);
}

Picture free_body_picture(const Scene& scene) {
    Picture picture{free_bodies_size(scene, page_width)};
    picture.least_size.setWidth(300);
    picture.height_for = [scene](double width) { return free_bodies_size(scene, width).height(); };
    picture.paint = [scene = plain(scene)](QPainter& painter, const Theme& theme, const QRectF& rect) {
        draw_free_bodies(painter, theme, rect.adjusted(1, 0, -1, 0), scene);
    };
    return captioned(scene, Text::tr("free bodies"), picture);
}

Picture beam_picture(const Scene& scene, Index link, const FigureOptions& options) {
    const auto paint = [scene = plain(scene), link](QPainter& painter, const Theme& theme,
                                                    const QRectF& rect) {
        draw_beam_diagrams(painter, theme, rect, scene, link);
    };
    return captioned(scene, Text::tr("internal forces"), {{page_width, 360}, paint, {300, 260}},
                     options.captioned);
}

Picture working_picture(const Scene& scene) {
    const std::vector<WorkingLine> lines = working(*scene.study, scene.position);
    Picture picture{.least_size = {340, 170}};
    picture.height_for = [lines](double width) {
        return draw_working(nullptr, Theme::light(), {0, 0, width, 0}, lines);
    };
    picture.size = {page_width, picture.height_for(page_width)};
    picture.paint = [lines](QPainter& painter, const Theme& theme, const QRectF& rect) {
        draw_working(&painter, theme, rect, lines);
    };
    return captioned(scene, "working", picture);
}

Picture table_picture(const Scene& scene, const std::string& title, const TableRows& rows,
                      const std::vector<int>& shares) {
    constexpr double row_height = 21;
    Picture picture{.least_size = {300, 0}};
    picture.height_for = [count = rows.size()](double) {
        return row_height * static_cast<double>(count) + 8;
    };
    picture.size = {page_width, picture.height_for(page_width)};
    picture.paint = [=](QPainter& painter, const Theme& theme, const QRectF& rect) {
        const double share = (rect.width() - 8) / std::accumulate(shares.begin(), shares.end(), 0);
        QRectF cell(0, rect.top(), 0, row_height);
        for (const TableRow& row : rows) {
            cell.moveLeft(rect.left() + 4);
            for (Index column = 0; column < row.cells.size(); ++column) {
                cell.setWidth(share * shares[column]);
                draw_cell(painter, theme, cell, row, column, column > 0);
                cell.translate(cell.width(), 0);
            }
            cell.translate(0, row_height);
        }
    };
    return captioned(scene, title, picture);
}

Picture plot_picture(std::vector<PlotData> plots) {
    const auto count = static_cast<double>(plots.size());
    return {{page_width, count == 1 ? 380 : 270 * count},
            [count, plots = std::move(plots)](QPainter& painter, const Theme& theme, const QRectF& rect) {
                QRectF part(rect.topLeft(), QSizeF(rect.width(), rect.height() / count));
                for (const PlotData& plot : plots) {
                    PlotPainter().paint(painter, theme, part.adjusted(4, 4, -4, -2), plot);
                    part.translate(0, part.height());
                }
            },
            {240, 150 * count}};
}

Picture plot_picture(const Study& study, const std::vector<Channel>& channels,
                     std::optional<Channel> against) {
    std::vector<PlotData> plots;
    ReferenceStudies references;
    for (const std::vector<Channel>& group : group_by_units(channels)) {
        plots.push_back(plot_of(study, {group, against, {}, references.of(study.mechanism())}));
    }
    return plot_picture(std::move(plots));
}

Picture view_picture(const Scene& scene, const std::string& view, const FigureOptions& options) {
    if (view == "centers") {
        return centers_picture(scene, {}, options);
    }
    if (view == "velocity" || view == "acceleration") {
        return polygon_picture(scene, view == "velocity" ? PolygonKind::Velocity : PolygonKind::Acceleration,
                               options);
    }
    if (view == "free-body") {
        return free_body_picture(scene);
    }
    return view == "working" ? working_picture(scene) : mechanism_picture(scene, options);
}

}  // namespace centrode
