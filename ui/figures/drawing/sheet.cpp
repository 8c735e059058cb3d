#include "ui/figures/drawing/sheet.h"

#include <QPaintEngine>
#include <QPainterPath>

#include <unordered_set>

namespace centrode {
namespace {

QPolygonF polygon_of(std::span<const Vec2> pixels) {
    QPolygonF points;
    for (const Vec2 pixel : pixels) {
        points << to_qt(pixel);
    }
    return points;
}

/// Round joins are slow to paint, and on a smooth line they cannot be seen.
QPen bevelled(QPen pen) {
    pen.setJoinStyle(Qt::BevelJoin);
    return pen;
}

void fill_and_stroke(QPainter& painter, const QPainterPath& path, const QPen& pen, const QBrush& brush) {
    // The outline covers the fill's edge, which then needs no smoothing.
    painter.setRenderHint(QPainter::Antialiasing, pen.style() == Qt::NoPen);
    painter.fillPath(path, brush);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.strokePath(path, bevelled(pen));
}

QPainterPath path_around(const std::vector<Vec2>& hull, double radius) {
    QPainterPath path;
    for (Index i = 0; i < hull.size(); ++i) {
        const Vec2 corner = hull[i];
        const double start = angle_of(-perp(corner - hull[(i + hull.size() - 1) % hull.size()]));
        const double sweep =
            std::abs(wrap_angle(angle_of(-perp(hull[(i + 1) % hull.size()] - corner)) - start));
        if (i == 0) {
            path.moveTo(to_qt(corner + radius * direction(start)));
        }
        path.arcTo(corner.x - radius, corner.y - radius, 2 * radius, 2 * radius, -start / degree,
                   -sweep / degree);
    }
    path.closeSubpath();
    return path;
}

constexpr Index longest_stroke = 1500;

/// One stroke that crosses itself thousands of times takes seconds to paint. Pieces do not, and those that
/// bring no new pixel are left out.
void stroke_in_pieces(QPainter& painter, std::span<const Vec2> run) {
    constexpr Index piece_size = 40;
    std::unordered_set<long long> painted;
    for (Index start = 0; start + 1 < run.size(); start += piece_size) {
        const std::span piece = run.subspan(start, std::min(piece_size + 1, run.size() - start));
        const Index known = painted.size();
        for (const Vec2 pixel : piece) {
            painted.insert(std::llround(pixel.x) * 1000000 + std::llround(pixel.y));
        }
        if (painted.size() > known) {
            painter.drawPolyline(polygon_of(simplified(piece, curve_tolerance)));
        }
    }
}

bool drawable(std::span<const Vec2> pixels) {
    return !pixels.empty() && std::ranges::all_of(pixels, [](Vec2 pixel) { return norm(pixel) < 1e6; });
}

}  // namespace

QPen pen(const QColor& color, double width, Qt::PenStyle style) {
    // Round ends are slow to paint, and on a thin line they cannot be seen.
    return {color, width, style, style == Qt::SolidLine && width > 3 ? Qt::RoundCap : Qt::FlatCap,
            Qt::RoundJoin};
}

bool paints_whole_pixels(const QPainter& painter) {
    return painter.paintEngine()->type() == QPaintEngine::Raster && !painter.deviceTransform().isScaling();
}

const Mark* mark_at(const std::vector<Mark>& marks, Vec2 pixel) {
    const auto found = std::find_if(marks.rbegin(), marks.rend(), [pixel](const Mark& mark) {
        return distance(nearest_on_segment(mark.at, pixel), pixel) <= mark.radius;
    });
    return found == marks.rend() ? nullptr : &*found;
}

Sheet::Sheet(QPainter& target, const Theme& colors, const Viewport& viewport)
    : painter(target), theme(colors), view(viewport) {
    painter.setRenderHint(QPainter::Antialiasing);
}

std::vector<Vec2> Sheet::at(std::span<const Vec2> world) const {
    std::vector<Vec2> pixels;
    pixels.reserve(world.size());
    for (const Vec2 point : world) {
        pixels.push_back(at(point));
    }
    return pixels;
}

bool Sheet::shows(Vec2 pixel, double margin) const {
    return box_of(view.rect.adjusted(margin, margin, -margin, -margin)).contains(pixel);
}

void Sheet::line(Vec2 from, Vec2 to, const QPen& pen) {
    if (const auto part = clip({from, to}, box_of(view.rect))) {
        painter.setPen(pen);
        painter.drawLine(to_qt(part->front()), to_qt(part->back()));
    }
}

void Sheet::endless_line(const Line& world, const QPen& pen) {
    const Vec2 middle = at(world.nearest(view.center));
    const Vec2 half = (view.rect.width() + view.rect.height()) * on_screen(world.along);
    line(middle - half, middle + half, pen);
}

void Sheet::polyline(std::span<const Vec2> pixels, const QPen& pen) {
    painter.setPen(bevelled(pen));
    painter.setBrush(Qt::NoBrush);
    for (const std::vector<Vec2>& run : clip_polyline(pixels, box_of(view.rect))) {
        if (run.size() > longest_stroke && pen.style() == Qt::SolidLine) {
            stroke_in_pieces(painter, run);
        } else {
            painter.drawPolyline(polygon_of(simplified(run, curve_tolerance)));
        }
    }
}

void Sheet::polygon(std::span<const Vec2> pixels, const QPen& pen, const QBrush& brush) {
    if (drawable(pixels)) {
        painter.setPen(pen);
        painter.setBrush(brush);
        painter.drawPolygon(polygon_of(pixels));
    }
}

void Sheet::wash(std::span<const Vec2> pixels, const QPen& pen, const QBrush& brush) {
    painter.setRenderHint(QPainter::Antialiasing, false);
    polygon(pixels, Qt::NoPen, brush);
    painter.setRenderHint(QPainter::Antialiasing);
    polygon(pixels, bevelled(pen), Qt::NoBrush);
}

void Sheet::region(const std::vector<std::vector<Vec2>>& rings, const QPen& pen, const QBrush& brush) {
    QPainterPath path;
    for (const std::vector<Vec2>& ring : rings) {
        if (const std::vector<Vec2> pixels = at(ring); drawable(pixels)) {
            path.addPolygon(polygon_of(simplified(pixels, curve_tolerance)));
        }
    }
    fill_and_stroke(painter, path, pen, brush);
}

void Sheet::circle(Vec2 center, double radius, const QPen& pen, const QBrush& brush) {
    if (radius < 1e5 && shows(center, -radius)) {
        painter.setPen(pen);
        painter.setBrush(brush);
        painter.drawEllipse(to_qt(center), radius, radius);
    }
}

void Sheet::rounded_hull(std::span<const Vec2> pixels, double radius, const QPen& pen, const QBrush& brush) {
    if (!drawable(pixels)) {
        return;
    }
    const std::vector<Vec2> hull = convex_hull({pixels.begin(), pixels.end()});
    if (hull.size() == 1) {
        circle(hull[0], radius, pen, brush);
        return;
    }
    const double spread = (pen.widthF() - 1) / 2;
    if (pen.style() == Qt::SolidLine && spread > 0 && spread < 0.3 && paints_whole_pixels(painter)) {
        // Two hairlines look like one wider line, and are painted in a third of its time.
        const QPen hairline = centrode::pen(pen.color());
        fill_and_stroke(painter, path_around(hull, radius + spread), hairline, brush);
        painter.strokePath(path_around(hull, radius - spread), hairline);
    } else {
        fill_and_stroke(painter, path_around(hull, radius), pen, brush);
    }
}

void Sheet::arrowhead(Vec2 tip, Vec2 along, double length, const QColor& color) {
    if (shows(tip)) {
        const Vec2 base = tip - length * along;
        const Vec2 half = 0.36 * length * perp(along);
        polygon(std::array{tip, base + half, base - half}, Qt::NoPen, color);
    }
}

void Sheet::arrow(Vec2 from, Vec2 to, const QPen& pen) {
    const double length = distance(from, to);
    if (!(length > 1.5)) {
        return;
    }
    const Vec2 along = (to - from) / length;
    const double head = std::min(6 + 2 * pen.widthF(), 0.8 * length);
    line(from, to - 0.8 * head * along, pen);
    arrowhead(to, along, head, pen.color());
    labels.avoid(Segment{from, to});
}

void Sheet::curved_arrow(Vec2 center, double radius, double start, double sweep, const QPen& pen) {
    constexpr int pieces = 16;
    const double head = 6 + 2 * pen.widthF();
    const double shaft = sweep - std::copysign(0.8 * head / radius, sweep);
    const auto on_arc = [&](double angle) { return center + radius * on_screen(direction(start + angle)); };
    std::vector<Vec2> arc;
    for (int i = 0; i <= pieces; ++i) {
        arc.push_back(on_arc(shaft * i / pieces));
        if (i % 4 == 0 && i > 0) {
            labels.avoid(Segment{arc[arc.size() - 5], arc.back()});
        }
    }
    polyline(arc, pen);
    arrowhead(on_arc(sweep), unit(on_arc(sweep) - arc.back()), head, pen.color());
}

void Sheet::hatch(Vec2 from, Vec2 to, Vec2 outward) {
    const auto part = clip({from, to}, box_of(view.rect));
    if (!part) {
        return;
    }
    constexpr double spacing = 6;
    const Vec2 along = unit(to - from);
    const auto strokes = static_cast<int>(distance(part->front(), part->back()) / spacing);
    for (int i = 1; i <= strokes; ++i) {
        const Vec2 foot = part->front() + i * spacing * along;
        line(foot, foot + spacing * (outward - along), pen(theme.faint));
    }
    line(from, to, pen(theme.ink, 1.3));
    labels.avoid(Segment{from + 3 * outward, to + 3 * outward});
}

void Sheet::mass_center(Vec2 center, const QColor& color) {
    constexpr double radius = 5;
    if (!shows(center)) {
        return;
    }
    circle(center, radius, pen(color), theme.paper);
    painter.setPen(Qt::NoPen);
    painter.setBrush(color);
    const QRectF square(center.x - radius, center.y - radius, 2 * radius, 2 * radius);
    for (const int start : {0, 180}) {
        painter.drawPie(square, 16 * start, 16 * 90);
    }
    keep_clear(center, radius);
}

void Sheet::coil(Vec2 from, Vec2 to, const QPen& pen) {
    constexpr int bends = 12;
    const Vec2 span = to - from;
    std::vector<Vec2> points{from, from + 0.2 * span};
    for (int i = 0; i < bends; ++i) {
        points.push_back(from + (0.2 + 0.6 * (i + 0.5) / bends) * span +
                         (i % 2 == 0 ? 6 : -6) * perp(unit(span)));
    }
    points.insert(points.end(), {from + 0.8 * span, to});
    polyline(points, pen);
    labels.avoid(Segment{from, to});
}

QRectF Sheet::text(Vec2 pixel, const std::string& formula, const QColor& color, Qt::Alignment alignment,
                   int size, bool bold) {
    const QFont font = figure_font(size, bold);
    QRectF area({}, formula_size(formula, font));
    area.moveCenter(to_qt(pixel));
    if (alignment.testFlag(Qt::AlignLeft)) {
        area.moveLeft(pixel.x);
    } else if (alignment.testFlag(Qt::AlignRight)) {
        area.moveRight(pixel.x);
    }
    painter.setPen(color);
    draw_formula(painter, area.center(), formula, font, Qt::AlignCenter);
    labels.avoid(area);
    return area;
}

void Sheet::scale_bar(double pixels_per_unit, Dimension dimension, const Units& units, int row) {
    const double size = units.to_si(round_step(units.from_si(36 / pixels_per_unit, dimension)), dimension);
    const Vec2 left{view.rect.left() + 12, view.rect.bottom() - 13 - 18 * row};
    const Vec2 right = left + Vec2{size * pixels_per_unit, 0};
    line(left, right, pen(theme.faint));
    for (const Vec2 end : {left, right}) {
        line(end - Vec2{0, 3}, end + Vec2{0, 3}, pen(theme.faint));
    }
    labels.avoid(QRectF(to_qt(left - Vec2{0, 4}), to_qt(right + Vec2{0, 4})));
    text(right + Vec2{6, 0}, units.fitted(size, dimension), theme.faint, Qt::AlignLeft, 11);
}

void Sheet::keep_clear(Vec2 center, double radius) {
    labels.avoid(QRectF(center.x - radius, center.y - radius, 2 * radius, 2 * radius));
}

}  // namespace centrode
