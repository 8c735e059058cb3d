#include "ui/figures/drawing/design_drawing.h"

#include "core/model/text.h"
#include "ui/figures/text.h"

namespace centrode {
namespace {

void draw_handle(Sheet& sheet, Vec2 pixel) {
    sheet.circle(pixel, 6, pen(sheet.theme.accent, 1.6), translucent(sheet.theme.accent, 0.25));
    sheet.keep_clear(pixel, 6);
}

void draw_poses(Sheet& sheet, const GuidanceBrief& brief, const DesignOverlay& overlay) {
    const bool active = overlay.task == "guidance";
    const QColor color = sheet.theme.tint(sheet.theme.accent, active ? 1 : 0.5);
    for (Index index = 0; index < brief.poses.size(); ++index) {
        const BodyPose& pose = brief.poses[index];
        const Vec2 origin = sheet.at(pose.at);
        const Vec2 tip = origin + pose_arrow * on_screen(direction(pose.angle));
        const std::array corners{origin, sheet.at(pose.world(brief.pivots[0])),
                                 sheet.at(pose.world(brief.pivots[1]))};
        sheet.polygon(corners, pen(color, 0.8, Qt::DashLine), translucent(color, 0.06));
        sheet.arrow(origin, tip, pen(color, 1.8));
        sheet.labels.add(
            {Text::tr("pose ") + std::to_string(index + 1), origin, color, origin - mean_of(corners), 10, 2});
        if (!active) {
            continue;
        }
        draw_handle(sheet, origin);
        sheet.circle(tip, 5, pen(color), Qt::NoBrush);
        for (Index side = 0; side < 2; ++side) {
            draw_handle(sheet, corners[side + 1]);
            if (!overlay.fixed_pivots.empty()) {
                sheet.line(sheet.at(overlay.fixed_pivots[side]), corners[side + 1],
                           pen(sheet.theme.faint, 0.7, Qt::DotLine));
            }
        }
    }
    for (const Vec2 pivot : brief.poses.size() == 2 ? overlay.fixed_pivots : std::vector<Vec2>()) {
        draw_handle(sheet, sheet.at(pivot));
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
    if (const auto& box = path.region; box && active) {
        const std::array corners{Vec2{box->x.from, box->y.to}, Vec2{box->x.to, box->y.to},
                                 Vec2{box->x.to, box->y.from}, Vec2{box->x.from, box->y.from}};
        sheet.polygon(sheet.at(corners), pen(sheet.theme.faint, 1, Qt::DashLine),
                      translucent(sheet.theme.faint, 0.07));
        sheet.labels.add(
            {Text::tr("ground pivots"), sheet.at(corners[0]), sheet.theme.faint, {1, 0.5}, 3, 0, 11});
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
