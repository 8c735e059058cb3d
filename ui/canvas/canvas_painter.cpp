#include "ui/canvas/canvas_painter.h"

#include "ui/canvas/tools/snapping.h"
#include "ui/figures/drawing/fitting_drawing.h"
#include "ui/figures/drawing/force_drawing.h"
#include "ui/figures/drawing/measure_drawing.h"
#include "ui/figures/drawing/mechanism_drawing.h"
#include "ui/figures/drawing/polygon_drawing.h"
#include "ui/figures/drawing/strength_drawing.h"
#include "ui/figures/text.h"

namespace centrode {
namespace {

void draw_grid(Sheet& sheet, const Units& units) {
    const double step = grid_step(sheet.view, units);
    const QRectF& rect = sheet.view.rect;
    const Vec2 low = sheet.view.world(from_qt(rect.bottomLeft()));
    const Vec2 high = sheet.view.world(from_qt(rect.topRight()));
    const auto color_of = [&sheet](long long line) {
        return line == 0 ? sheet.theme.tint(sheet.theme.faint, 0.35)
                         : sheet.theme.tint(sheet.theme.grid, line % 5 == 0 ? 1 : 0.45);
    };
    for (auto line = std::llround(low.x / step); line <= std::llround(high.x / step); ++line) {
        const double x = std::floor(sheet.at({static_cast<double>(line) * step, 0}).x);
        sheet.painter.fillRect(QRectF(x, rect.top(), 1, rect.height()).toRect(), color_of(line));
    }
    for (auto line = std::llround(low.y / step); line <= std::llround(high.y / step); ++line) {
        const double y = std::floor(sheet.at({0, static_cast<double>(line) * step}).y);
        sheet.painter.fillRect(QRectF(rect.left(), y, rect.width(), 1).toRect(), color_of(line));
    }
}

QImage layer_for(const Sheet& sheet, QImage::Format format) {
    const double ratio = sheet.painter.device()->devicePixelRatioF();
    QImage layer((sheet.view.rect.size() * ratio).toSize(), format);
    layer.setDevicePixelRatio(ratio);
    return layer;
}

}  // namespace

CanvasPainter::ViewKey CanvasPainter::key_of(const Sheet& sheet) {
    return {sheet.view.rect, sheet.view.center, sheet.view.scale, sheet.painter.device()->devicePixelRatioF(),
            sheet.theme.dark};
}

void CanvasPainter::draw_backdrop(Sheet& sheet, const Backdrop& backdrop) {
    if (backdrop.image != decoded_from_) {
        decoded_from_ = backdrop.image;
        picture_ = QImage::fromData(QByteArray::fromBase64(QByteArray::fromStdString(*backdrop.image)));
    }
    if (picture_.isNull()) {
        sheet.text(sheet.at(backdrop.center), Text::tr("The background picture cannot be read."),
                   sheet.theme.warning, Qt::AlignHCenter);
        return;
    }
    const double width = backdrop.width * sheet.view.scale;
    QRectF area(0, 0, width, width * picture_.height() / picture_.width());
    area.moveCenter(to_qt(sheet.at(backdrop.center)));
    sheet.painter.save();
    sheet.painter.setOpacity(0.5);
    sheet.painter.setRenderHint(QPainter::SmoothPixmapTransform);
    sheet.painter.drawImage(area, picture_);
    sheet.painter.restore();
}

void CanvasPainter::draw_drawing(Sheet& sheet, const std::shared_ptr<const std::vector<Contour>>& drawing) {
    const ViewKey view = key_of(sheet);
    if (drawing != painted_drawing_ || view != painted_view_) {
        painted_drawing_ = drawing;
        painted_view_ = view;
        drawing_layer_ = layer_for(sheet, QImage::Format_ARGB32_Premultiplied);
        drawing_layer_.fill(Qt::transparent);
        QPainter painter(&drawing_layer_);
        Sheet layer(painter, sheet.theme, sheet.view);
        for (const Contour& contour : *drawing) {
            layer.polyline(layer.at(flattened(contour)), pen(sheet.theme.tint(sheet.theme.faint, 0.7)));
        }
    }
    sheet.painter.drawImage(0, 0, drawing_layer_);
}

void CanvasPainter::paint_background(Sheet& sheet, const Document& document) {
    sheet.painter.fillRect(sheet.view.rect, sheet.theme.paper);
    if (document.overlays().grid) {
        draw_grid(sheet, document.units());
    }
    if (const auto& backdrop = document.mechanism().view.backdrop) {
        draw_backdrop(sheet, *backdrop);
    }
    if (const auto& drawing = document.mechanism().view.drawing) {
        draw_drawing(sheet, drawing);
    }
    draw_band(sheet, document.design_overlay());
    if (document.has_draft()) {
        draw_traces(sheet, *document.design_overlay().draft);
        return;
    }
    if (document.ghost() != nullptr) {
        draw_traces(sheet, *document.ghost(), true);
    }
    if (document.study() != nullptr) {
        draw_traces(sheet, *document.study());
    }
}

void CanvasPainter::draw_background(Sheet& sheet, const Document& document) {
    const ViewKey view = key_of(sheet);
    // It is kept from the second paint on, since during a drag each is different.
    if (std::exchange(background_view_, view) != view) {
        background_ = {};
        paint_background(sheet, document);
        return;
    }
    if (background_.isNull()) {
        background_ = layer_for(sheet, QImage::Format_RGB32);
        QPainter painter(&background_);
        Sheet layer(painter, sheet.theme, sheet.view);
        paint_background(layer, document);
    }
    sheet.painter.drawImage(0, 0, background_);
}

void CanvasPainter::draw(Sheet& sheet, const Document& document, const Scene& scene) {
    draw_background(sheet, document);
    // A draft stands before the document's mechanism, which fades.
    if (const Study* draft = document.design_overlay().draft.get()) {
        Sheet faded(sheet.painter, sheet.theme, sheet.view);
        sheet.painter.setOpacity(0.12);
        draw_mechanism(faded, scene, false);
        sheet.painter.setOpacity(1);
        draw_mechanism(sheet, Scene::of(*draft, document.shown_position()));
        sheet.scale_bar(sheet.view.scale, Dimension::Length, document.units());
    } else {
        draw_parts(sheet, scene, document.overlays());
    }
    draw_design_brief(sheet, document.mechanism().design, document.design_overlay());
}

void CanvasPainter::draw_overlays(Sheet& sheet, const Scene& scene, const Overlays& overlays) {
    int scale_row = 1;
    draw_clashes(sheet, scene);
    if (overlays.velocities) {
        draw_point_arrows(sheet, scene, PolygonKind::Velocity, scale_row++);
    }
    if (overlays.accelerations) {
        draw_point_arrows(sheet, scene, PolygonKind::Acceleration, scale_row++);
    }
    if (overlays.forces) {
        draw_force_arrows(sheet, scene, scale_row);
    }
    if (overlays.safety) {
        draw_safety(sheet, scene);
    }
    if (scene.study->source().is_structure()) {
        if (!overlays.safety) {
            draw_member_forces(sheet, scene);
        }
        return;
    }
    if (overlays.centers) {
        draw_centers(sheet, scene, overlays.center);
    }
}

void CanvasPainter::draw_parts(Sheet& sheet, const Scene& scene, const Overlays& overlays) {
    draw_mechanism(sheet, scene);
    draw_loads(sheet, scene, overlays.forces);
    draw_dimensions(sheet, scene, overlays.dimensions);
    if (overlays.measures) {
        draw_measures(sheet, scene);
    }
    sheet.scale_bar(sheet.view.scale, Dimension::Length, scene.units());
    if (scene.study != nullptr) {
        draw_overlays(sheet, scene, overlays);
    }
    draw_outline_handles(sheet, scene);
}

}  // namespace centrode
