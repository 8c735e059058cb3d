#pragma once

#include <QImage>

#include <tuple>

#include "ui/document/document.h"

namespace centrode {

/// The layers of the canvas, from the back to the front.
class CanvasPainter {
public:
    /// All of the canvas but its labels, its tool and its banner. `scene` is the document's, or a copy of it.
    void draw(Sheet& sheet, const Document& document, const Scene& scene);

    /// For any change of the document but its position.
    void forget_background() { background_view_.reset(); }

    /// The mechanism and its overlays. This leaves the marks on the sheet.
    static void draw_parts(Sheet& sheet, const Scene& scene, const Overlays& overlays);

private:
    using ViewKey = std::tuple<QRectF, Vec2, double, double, bool>;
    static ViewKey key_of(const Sheet& sheet);

    /// The paper, the picture to trace, the grid and the traces.
    void draw_background(Sheet& sheet, const Document& document);
    void paint_background(Sheet& sheet, const Document& document);
    static void draw_overlays(Sheet& sheet, const Scene& scene, const Overlays& overlays);
    void draw_backdrop(Sheet& sheet, const Backdrop& backdrop);

    void draw_drawing(Sheet& sheet, const std::shared_ptr<const std::vector<Contour>>& drawing);

    std::optional<ViewKey> background_view_;
    QImage background_;

    // A drawing can be large, so it is painted once for each view of it.
    std::shared_ptr<const std::vector<Contour>> painted_drawing_;
    ViewKey painted_view_;
    QImage drawing_layer_;

    std::shared_ptr<const std::string> decoded_from_;
    QImage picture_;
};

}  // namespace centrode
