#include "ui/figures/drawing/design_drawing.h"

#include "core/model/text.h"
#include "ui/figures/text.h"

namespace centrode {
namespace {

void draw_handle(Sheet& sheet, Vec2 pixel, const QColor& color) {
    sheet.circle(pixel, 8, pen(color, 1.6), translucent(color, 0.25));
    sheet.keep_clear(pixel, 8);
}

/// That of the crank, or of the rocker.
QColor pivot_color(const Sheet& sheet, Index side) {
    return sheet.theme.link(2 * side + 1);
}

void draw_region(Sheet& sheet, const std::optional<Box>& box) {
    if (box) {
        const std::array corners{Vec2{box->x.from, box->y.to}, Vec2{box->x.to, box->y.to},
                                 Vec2{box->x.to, box->y.from}, Vec2{box->x.from, box->y.from}};
        sheet.polygon(sheet.at(corners), pen(sheet.theme.faint, 1, Qt::DashLine),
                      translucent(sheet.theme.faint, 0.07));
        sheet.labels.add(
            {Text::tr("ground pivots"), sheet.at(corners[0]), sheet.theme.faint, {1, 0.5}, 3, 0, 11});
    }
}

/// The circle-point curve and the center-point curve. Thick stretches suit the pivot of their color.
void draw_pivot_curves(Sheet& sheet, const std::vector<PivotCurvePiece>& pieces) {
    const auto draw = [&](const Segment& piece, const QPen& style) {
        if (is_finite(piece[0] + piece[1])) {
            sheet.line(sheet.at(piece[0]), sheet.at(piece[1]), style);
        }
    };
    for (Index side = 0; side < 2; ++side) {
        const QPen thick =
            pen(sheet.theme.tint(pivot_color(sheet, side), side == 0 ? 0.3 : 0.5), side == 0 ? 8 : 4);
        for (const PivotCurvePiece& piece : pieces) {
            if (piece.suits[side]) {
                draw(piece.moving, thick);
                draw(piece.fixed, thick);
            }
        }
    }
    for (const PivotCurvePiece& piece : pieces) {
        draw(piece.moving, pen(sheet.theme.accent, 0.9));
        draw(piece.fixed, pen(sheet.theme.ink, 0.9));
    }
    if (!pieces.empty()) {
        const Vec2 corner = from_qt(sheet.view.rect.bottomRight());
        sheet.text(corner - Vec2{10, 29}, Text::tr("circle-point curve, for the moving pivots"),
                   sheet.theme.accent, Qt::AlignRight, 11);
        sheet.text(corner - Vec2{10, 13}, Text::tr("center-point curve, for the ground pivots"),
                   sheet.theme.ink, Qt::AlignRight, 11);
    }
}

void draw_poses(Sheet& sheet, const GuidanceBrief& brief, const DesignOverlay& overlay) {
    const bool active = overlay.task == "guidance";
    const QColor color = sheet.theme.tint(sheet.theme.accent, active ? 1 : 0.5);
    const std::array<Vec2, 2> pivots = overlay.moving_pivots.value_or(brief.pivots);
    const bool has_free_pivots = brief.poses.size() <= 4;
    if (active) {
        draw_region(sheet, brief.region);
        draw_pivot_curves(sheet, overlay.pivot_curves);
    }
    for (Index index = 0; index < brief.poses.size(); ++index) {
        const BodyPose& pose = brief.poses[index];
        const Vec2 origin = sheet.at(pose.at);
        const Vec2 tip = origin + pose_arrow * on_screen(direction(pose.angle));
        const std::array corners{origin, sheet.at(pose.world(pivots[0])), sheet.at(pose.world(pivots[1]))};
        if (has_free_pivots) {
            sheet.polygon(corners, pen(color, 0.8, Qt::DashLine), translucent(color, 0.06));
        }
        sheet.arrow(origin, tip, pen(color, 1.8));
        sheet.labels.add(
            {Text::tr("pose ") + std::to_string(index + 1), origin, color, origin - mean_of(corners), 10, 2});
        if (!active) {
            continue;
        }
        draw_handle(sheet, origin, color);
        sheet.circle(tip, 5, pen(color), Qt::NoBrush);
        for (Index side = 0; side < 2 && has_free_pivots; ++side) {
            draw_handle(sheet, corners[side + 1], pivot_color(sheet, side));
            if (!overlay.fixed_pivots.empty()) {
                sheet.line(sheet.at(overlay.fixed_pivots[side]), corners[side + 1],
                           pen(sheet.theme.faint, 0.7, Qt::DotLine));
            }
        }
    }
    for (Index side = 0; side < overlay.fixed_pivots.size(); ++side) {
        draw_handle(sheet, sheet.at(overlay.fixed_pivots[side]), pivot_color(sheet, side));
    }
}

void draw_path(Sheet& sheet, const PathBrief& path, bool active) {
    std::vector<Vec2> pixels = sheet.at(path.points);
    const QColor color = sheet.theme.tint(sheet.theme.warning, active ? 1 : 0.6);
    for (Index i = 0; i < pixels.size() && pixels.size() <= 80; ++i) {
        sheet.circle(pixels[i], i == 0 ? 3.5 : 2, Qt::NoPen, color);
    }
    if (path.closed && !pixels.empty()) {
        pixels.push_back(pixels.front());
    }
    sheet.polyline(pixels, pen(color, 1, Qt::DashLine));
    if (active) {
        draw_region(sheet, path.region);
    }
}

}  // namespace

void draw_design_brief(Sheet& sheet, const DesignBrief& design, const DesignOverlay& overlay) {
    // Each task shows its own brief alone.
    if (overlay.task.empty() || overlay.task == "guidance") {
        draw_poses(sheet, design.guidance, overlay);
    }
    if (overlay.task.empty() || overlay.task == "path" || overlay.task == "improve") {
        draw_path(sheet, design.path, overlay.task == "path");
    }
}

void draw_band(Sheet& sheet, const DesignOverlay& overlay) {
    const std::vector<Vec2> left = sheet.at(overlay.band[0]);
    const std::vector<Vec2> right = sheet.at(overlay.band[1]);
    if (left.empty()) {
        return;
    }
    sheet.painter.setRenderHint(QPainter::Antialiasing, false);  // Else the pieces would show their seams.
    for (Index i = 1; i < left.size(); ++i) {
        sheet.polygon(std::array{left[i - 1], left[i], right[i], right[i - 1]}, Qt::NoPen,
                      sheet.theme.tint(sheet.theme.warning, 0.18));
    }
    sheet.painter.setRenderHint(QPainter::Antialiasing);
    for (const std::vector<Vec2>& edge : {left, right}) {
        sheet.polyline(edge, pen(sheet.theme.tint(sheet.theme.warning, 0.6), 0.8));
    }
    sheet.text(from_qt(sheet.view.rect.bottomRight()) - Vec2{10, 13}, overlay.band_note, sheet.theme.warning,
               Qt::AlignRight, 11);
}

void include_design(Box& box, const DesignBrief& design) {
    box.include_box(box_around(design.path.points));
    for (const BodyPose& pose : design.guidance.poses) {
        box.include_box(box_around(std::array{pose.at, pose.world(design.guidance.pivots[0]),
                                              pose.world(design.guidance.pivots[1])}));
    }
}

}  // namespace centrode
