#include "core/geometry/involute.h"

#include <functional>

namespace centrode {
namespace {

constexpr double dedendum = 1.25;  // In modules.

double involute(double angle) {
    return std::tan(angle) - angle;
}

/// Half the angle of a tooth at a radius, where it is `thickness` along the pitch circle. Below the base
/// circle it is radial.
double involute_half_angle(const ToothForm& form, double thickness, double radius) {
    const double pressure = std::acos(std::min(1.0, form.base_radius() / radius));
    return thickness / (2 * form.pitch_radius()) + involute(form.pressure_angle) - involute(pressure);
}

/// The same for the trochoid that the corner of a mating rack draws, one module below the pitch circle.
double trochoid_half_angle(const ToothForm& form, double thickness, double radius) {
    const double depth = form.pitch_radius() - form.module;
    const double aside = std::sqrt(std::max(0.0, square(radius) - square(depth)));
    const double corner = thickness / 2 + form.module * std::tan(form.pressure_angle);
    return corner / form.pitch_radius() - std::abs(std::atan(aside / depth) - aside / form.pitch_radius());
}

std::vector<Vec2> toothed_circle(double teeth, Interval radii, Index steps,
                                 const std::function<double(double)>& half_angle) {
    const double pitch = full_turn / teeth;
    std::vector<Vec2> tooth;  // (radius, angle)
    for (Index i = 0; i <= steps; ++i) {
        const double radius =
            std::lerp(radii.from, radii.to, static_cast<double>(i) / static_cast<double>(steps));
        tooth.push_back({radius, -std::clamp(half_angle(radius), 0.01 * pitch, 0.49 * pitch)});
    }
    for (Index i = steps + 1; i-- > 0;) {
        tooth.push_back({tooth[i].x, -tooth[i].y});
    }
    std::vector<Vec2> outline;
    for (int i = 0; i < static_cast<int>(teeth); ++i) {
        for (const Vec2 corner : tooth) {
            outline.push_back(corner.x * direction(i * pitch + corner.y));
        }
    }
    return outline;
}

}  // namespace

std::vector<Vec2> gear_outline(const ToothForm& form, Index steps) {
    const double thickness = (pi * form.module - form.backlash) / 2;
    const Interval radii{form.pitch_radius() - dedendum * form.module, form.pitch_radius() + form.module};
    return toothed_circle(form.teeth, radii, steps, [&](double radius) {
        return std::min(involute_half_angle(form, thickness, radius),
                        trochoid_half_angle(form, thickness, radius));
    });
}

std::vector<Vec2> ring_outline(const ToothForm& form, double pinion_teeth, Index steps) {
    // Its tips must not reach past the place where the line of action leaves the pinion's base circle.
    const double span = form.module * (form.teeth - pinion_teeth) / 2;
    const double tips = std::max(form.pitch_radius() - form.module,
                                 std::hypot(form.base_radius(), span * std::sin(form.pressure_angle)));
    const double gap = (pi * form.module + form.backlash) / 2;
    return toothed_circle(form.teeth, {tips, form.pitch_radius() + dedendum * form.module}, steps,
                          [&](double radius) { return involute_half_angle(form, gap, radius); });
}

std::vector<Vec2> rack_edge(const ToothForm& form, Interval along) {
    const double pitch = pi * form.module;
    const double half = (pitch - form.backlash) / 4;
    const double slope = std::tan(form.pressure_angle);
    const auto height = [&](double x) {
        return std::clamp((half - std::abs(std::remainder(x, pitch))) / slope, -dedendum * form.module,
                          form.module);
    };
    const double tip = half - slope * form.module;
    const double root = half + slope * dedendum * form.module;
    std::vector<Vec2> edge{{along.from, height(along.from)}};
    for (auto tooth = std::lround(along.from / pitch); tooth <= std::lround(along.to / pitch); ++tooth) {
        for (const double offset : {-root, -tip, tip, root}) {
            if (const double x = static_cast<double>(tooth) * pitch + offset;
                x > edge.back().x && x < along.to) {
                edge.push_back({x, height(x)});
            }
        }
    }
    edge.push_back({along.to, height(along.to)});
    return edge;
}

}  // namespace centrode
