#include "ui/figures/drawing/strength_drawing.h"

#include "core/analysis/beam.h"
#include "core/analysis/noise.h"
#include "core/analysis/safety.h"
#include "core/model/text.h"
#include "ui/figures/drawing/mechanism_drawing.h"
#include "ui/figures/text.h"

namespace centrode {
namespace {

constexpr double highest_shown_factor = 99;

/// One of the three diagrams.
struct Diagram {
    std::string title;
    Cubic Beam::Span::* kind;
    Dimension dimension;
};

void draw_diagram(Sheet& sheet, const QRectF& area, const Scene& scene, const Beam& beam,
                  const Diagram& diagram, const QColor& color) {
    constexpr Index pieces = 16;
    const NoiseFloor noise(scene.study->sample(scene.position, true));
    const Vec2 peak = beam.peak(diagram.kind);
    const double greatest = noise.tidy(peak.y, diagram.dimension);
    std::vector<Vec2> curve{{0, 0}};
    for (const Beam::Span& span : beam.spans) {
        for (Index i = 0; i <= pieces && std::abs(greatest) > 0; ++i) {
            const double s = position_at_step(span.s, i, pieces);
            curve.push_back({s, (span.*diagram.kind).at(s)});
        }
    }
    curve.push_back({beam.length(), 0});
    const Interval values = box_around(curve).y;
    const auto pixel = [&](Vec2 point) {
        const double height = values.span() > 0 ? (point.y - values.from) / values.span() : 0.5;
        return Vec2{area.left() + area.width() * point.x / beam.length(),
                    area.bottom() - (area.height() - 20) * height};
    };
    std::ranges::transform(curve, curve.begin(), pixel);
    sheet.polygon(curve, pen(color, 1.5), translucent(color, 0.16));
    sheet.line(curve.front(), curve.back(), pen(sheet.theme.ink));
    sheet.text({area.left(), area.top() + 8}, diagram.title, sheet.theme.faint, Qt::AlignLeft, 11);
    const std::string value =
        std::isnan(greatest)
            ? Text::tr("not known")
            : Text::tr("greatest {}").with(scene.units().fitted(greatest, diagram.dimension));
    sheet.text({area.right(), area.top() + 8}, value, sheet.theme.ink, Qt::AlignRight, 11);
    if (std::abs(greatest) > 0) {
        sheet.circle(pixel(peak), 2.5, Qt::NoPen, color);
    }
}

}  // namespace

QColor factor_color(const Theme& theme, double factor) {
    if (factor < 1) {
        return theme.warning;
    }
    return factor < comfortable_factor ? QColor(0xd98e04) : QColor(0x2a9d6f);
}

std::string factor_text(double factor) {
    return factor > highest_shown_factor ? "> 99" : format_number(factor, factor < 10 ? 3 : 2);
}

void draw_safety(Sheet& sheet, const Scene& scene) {
    if (!scene.study->force_model().loaded()) {
        return;
    }
    const Mechanism& mechanism = scene.mechanism();
    const auto label = [&](Vec2 pixel, double factor, Vec2 toward) {
        if (factor <= highest_shown_factor) {
            sheet.labels.add({"n = " + factor_text(factor), pixel, factor_color(sheet.theme, factor), toward,
                              12, 2, 12, true});
        }
    };
    for (Index link = 1; link < mechanism.links.size(); ++link) {
        if (const std::optional<double> factor =
                least_factor(scene.study->safety(), Part::link(mechanism.links[link].name))) {
            const std::vector<Vec2> ends = sheet.at(farthest_pair(scene.outline(link)));
            label(ends[0] + 0.3 * (ends[1] - ends[0]), *factor, perp(ends[1] - ends[0]));
        }
    }
    for (Index point = 0; point < mechanism.points.size(); ++point) {
        const std::optional<double> factor =
            least_factor(scene.study->safety(), Part::point(mechanism.points[point].name));
        if (factor) {
            sheet.circle(sheet.at(scene.point(point)), pin_radius + 2, pen(sheet.theme.ink, 1.2),
                         factor_color(sheet.theme, *factor));
            label(sheet.at(scene.point(point)), *factor, {1, 1});
        }
    }
}

void draw_member_forces(Sheet& sheet, const Scene& scene) {
    const Sample sample = scene.study->sample(scene.position, true);
    const NoiseFloor noise(sample);
    for (Index link = 1; link < scene.states.size() && scene.study->force_model().loaded(); ++link) {
        const std::optional<double> force = member_force(sample, scene.study->force_model(), link);
        if (!force) {
            continue;
        }
        const double tension = noise.tidy(*force, Dimension::Force);
        std::string text = std::isnan(tension) ? Text::tr("indeterminate")
                                               : scene.units().fitted(std::abs(tension), Dimension::Force);
        QColor color = sheet.theme.faint;
        if (std::abs(tension) > 0) {
            text += tension > 0 ? Text::tr(" tension") : Text::tr(" compression");
            color = tension > 0 ? sheet.theme.accent : sheet.theme.warning;
        }
        const std::vector<Vec2> ends = sheet.at(farthest_pair(scene.outline(link)));
        sheet.line(ends[0] + 0.15 * (ends[1] - ends[0]), ends[1] + 0.15 * (ends[0] - ends[1]),
                   pen(color, 3, tension < 0 ? Qt::SolidLine : Qt::DashLine));
        sheet.labels.add({text, mean_of(ends), color, perp(ends[1] - ends[0]), 11, 2, 11});
    }
}

void draw_beam_diagrams(QPainter& painter, const Theme& theme, const QRectF& rect, const Scene& scene,
                        Index link) {
    const Beam beam =
        beam_of(scene.pose(), scene.study->force_model(), scene.study->forces(scene.position), link);
    const QColor color = theme.link(link);
    Sheet sheet(painter, theme, {rect});
    const QRectF all = rect.adjusted(22, 66, -22, -6);
    sheet.text({rect.left() + 8, rect.top() + 13}, link_label(scene.mechanism(), link), color, Qt::AlignLeft,
               12, true);
    const Vec2 stress = beam.peak_stress();
    if (stress.y > 0) {
        sheet.text({rect.right() - 8, rect.top() + 13},
                   Text::tr("σ = {} at {} from the left")
                       .with(scene.units().fitted(stress.y, Dimension::Stress),
                             scene.units().format(stress.x, Dimension::Length)),
                   theme.ink, Qt::AlignRight, 11);
    }
    const double bar = all.top() - 14;
    sheet.rounded_hull(std::array{Vec2{all.left(), bar}, Vec2{all.right(), bar}}, 6, pen(color, 1.4),
                       theme.tint(color, 0.25));
    for (const std::string& point : scene.mechanism().links[link].points) {
        const Vec2 at{all.left() + all.width() *
                                       dot(scene.point(point) - beam.ends[0], beam.ends[1] - beam.ends[0]) /
                                       square(beam.length()),
                      bar};
        sheet.line(at, {at.x, all.bottom()}, pen(theme.tint(theme.faint, 0.3), 0.8, Qt::DashLine));
        sheet.circle(at, 3, pen(theme.ink, 1.2), theme.paper);
        sheet.labels.add({point_symbol(point), at, theme.ink, {0, -1}, 7});
    }
    const std::array diagrams{
        Diagram{Text::tr("Axial force N, tension upward"), &Beam::Span::axial, Dimension::Force},
        Diagram{Text::tr("Shear V"), &Beam::Span::shear, Dimension::Force},
        Diagram{Text::tr("Bending moment M"), &Beam::Span::bending, Dimension::Torque}};
    QRectF area(all.topLeft(), QSizeF(all.width(), all.height() / 3));
    for (const Diagram& diagram : diagrams) {
        draw_diagram(sheet, area.adjusted(0, 2, 0, -4), scene, beam, diagram, color);
        area.translate(0, area.height());
    }
    sheet.finish();
}

}  // namespace centrode
