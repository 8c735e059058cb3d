#pragma once

#include <QPainter>

#include "core/editing/part.h"
#include "ui/figures/drawing/formula.h"
#include "ui/figures/drawing/labels.h"

namespace centrode {

/// How far a drawn curve may stray from its points, in pixels: 0.02 mm on paper. Painting takes time by the
/// point.
inline constexpr double curve_tolerance = 0.07;

/// A symbol that can be pointed at: the pixels within `radius` of a segment.
struct Mark {
    enum class Kind {
        Part,
        ForceTip,
        MassCenter,
        Dimension,
        RailOffset,
        RailAngle,
        Center,
        Vector,
        Wheel,
        Corner,
        Edge,
        StopEnd
    };

    Kind kind = Kind::Part;
    Segment at;
    double radius = 6;
    Part part;
    NamePair points;               ///< Of a dimension.
    std::array<Index, 2> links{};  ///< Of a center; of a vector, its link and arrow; of an outline's handle,
                                   ///< its contour and corner; of a stop, which end.

    bool is_handle() const { return kind == Kind::Corner || kind == Kind::Edge; }
};

/// The mark under a pixel, the one drawn last first. Null if there is none.
const Mark* mark_at(const std::vector<Mark>& marks, Vec2 pixel);

/// One figure being drawn, on screen or into a file. Its methods take pixels, so that line widths and symbols
/// keep their size at any zoom. It clips by itself, because SVG output ignores the painter's clipping.
class Sheet {
public:
    Sheet(QPainter& target, const Theme& colors, const Viewport& viewport);

    Vec2 at(Vec2 world) const { return view.pixel(world); }
    std::vector<Vec2> at(std::span<const Vec2> world) const;
    bool shows(Vec2 pixel, double margin = 0) const;

    void line(Vec2 from, Vec2 to, const QPen& pen);
    void endless_line(const Line& world, const QPen& pen);
    void polyline(std::span<const Vec2> pixels, const QPen& pen);
    void polygon(std::span<const Vec2> pixels, const QPen& pen, const QBrush& brush);

    /// The same where a pen covers the edge of the fill, which then needs no smoothing and is much quicker.
    void wash(std::span<const Vec2> pixels, const QPen& pen, const QBrush& brush);

    /// Rings in the world, of which those inside another are holes.
    void region(const std::vector<std::vector<Vec2>>& rings, const QPen& pen, const QBrush& brush);
    void circle(Vec2 center, double radius, const QPen& pen, const QBrush& brush);

    /// The outline at a distance of `radius` round a convex hull.
    void rounded_hull(std::span<const Vec2> pixels, double radius, const QPen& pen, const QBrush& brush);

    /// Labels keep off arrows.
    void arrow(Vec2 from, Vec2 to, const QPen& pen);

    /// An arc with a head. `start` and `sweep` are counter-clockwise, as in the world.
    void curved_arrow(Vec2 center, double radius, double start, double sweep, const QPen& pen);

    /// A line with the ground's hatching on the side of `outward`.
    void hatch(Vec2 from, Vec2 to, Vec2 outward);
    void mass_center(Vec2 center, const QColor& color);
    void coil(Vec2 from, Vec2 to, const QPen& pen);

    /// Text at a fixed place. Labels keep off it. Returns its area.
    QRectF text(Vec2 pixel, const std::string& formula, const QColor& color,
                Qt::Alignment alignment = Qt::AlignLeft | Qt::AlignVCenter, int size = 12, bool bold = false);

    /// A bar of a round length in the lower left corner; `row` counts upward.
    void scale_bar(double pixels_per_unit, Dimension dimension, const Units& units, int row = 0);

    void keep_clear(Vec2 center, double radius);

    /// Draws the labels that were collected, and returns where they went.
    std::vector<PlacedLabel> finish() { return labels.draw(painter, theme, view.rect); }

    QPainter& painter;
    const Theme& theme;
    Viewport view;
    Labels labels;
    std::vector<Mark> marks;

private:
    void arrowhead(Vec2 tip, Vec2 along, double length, const QColor& color);
};

QPen pen(const QColor& color, double width = 1, Qt::PenStyle style = Qt::SolidLine);

/// True on a screen at 100 %; false for a sharper one, and for PDF and SVG.
bool paints_whole_pixels(const QPainter& painter);

}  // namespace centrode
