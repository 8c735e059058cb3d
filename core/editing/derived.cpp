#include "core/editing/derived.h"

#include <fmt/format.h>

#include <algorithm>

#include "core/editing/cam_design.h"
#include "core/editing/drives.h"
#include "core/editing/point_uses.h"
#include "core/editing/sketching.h"
#include "core/geometry/region.h"
#include "core/geometry/spline.h"
#include "core/kinematics/assembly.h"
#include "core/kinematics/joints/geneva.h"
#include "core/model/references.h"

namespace centrode {
namespace {

bool is_same(double a, double b) {
    return without_noise(a - b, std::abs(a) + std::abs(b)) == 0;
}

struct Wheel {
    std::string link;
    double radius = 0;
};

std::vector<Wheel> wheels_of(const Mechanism& mechanism, const Joint& joint) {
    if (const auto* gear = std::get_if<Gear>(&joint)) {
        if (gear->is_geneva) {
            const GenevaSize size(mechanism, *gear);
            return {{gear->links[0], size.disk_radius()}, {gear->links[1], size.wheel_radius()}};
        }
        const std::array<double, 2> radii = pitch_radii(mechanism, *gear);
        return {{gear->links[0], radii[0]}, {gear->links[1], radii[1]}};
    }
    if (const auto* belt = std::get_if<Belt>(&joint)) {
        return {{belt->links[0], belt->radii[0]}, {belt->links[1], belt->radii[1]}};
    }
    if (const auto* rolling = std::get_if<Rolling>(&joint)) {
        return {{rolling->links[0], std::abs(rolling_offset(mechanism, *rolling))}};
    }
    return {};
}

/// The point that only shows a wheel's turning keeps its place on the wheel.
void move_turning_mark(const Mechanism& before, Mechanism& after, const Link& wheel, double growth) {
    PointUses uses;
    visit_references(std::as_const(after), uses);
    if (wheel.points.size() < 2 || wheel.points != before.link(wheel.name).points) {
        return;
    }
    const std::string& mark = wheel.points[1];
    if (after.links_at(mark).size() == 1 && !uses.points.contains(mark) &&
        before.position(mark) == after.position(mark)) {
        const Vec2 spoke = before.position(mark) - before.position(wheel.points[0]);
        after.position(mark) = after.position(wheel.points[0]) + growth * spoke;
    }
}

/// A Geneva drive's pin has only one radius at which it enters the slots.
void fit_geneva_pin(Mechanism& mechanism, const Gear& drive) {
    const Vec2 center = mechanism.position(drive.centers[0]);
    const Vec2 arm = mechanism.position(drive.pin) - center;
    const double radius = GenevaSize(mechanism, drive).crank_radius();
    if (!is_same(norm(arm), radius)) {
        mechanism.position(drive.pin) = center + radius * unit(arm);
        std::erase_if(mechanism.link(drive.links[0]).lengths,
                      [&](const LockedLength& locked) { return locked.joins(drive.centers[0], drive.pin); });
    }
}

/// A plate of a cam's profile, in the cam's frame.
struct Plate {
    double area = 0;
    Vec2 center;
    double gyration2 = 0;
};

std::optional<Plate> plate_of(const Mechanism& mechanism, const Contact& contact) {
    const Profile& profile = contact.profiles[0];
    const Line frame = frame_of(mechanism, mechanism.find_link(contact.links[0]).value());
    std::vector<Vec2> points = profile.outline;
    for (const std::string& point : profile.points) {
        points.push_back(unrotate(mechanism.position(point) - frame.point, frame.along));
    }
    Contour rim = circle_contour(points.front(), profile.radius);
    if (profile.kind == ProfileKind::Spline) {
        const ClosedSpline spline(points);
        points.clear();
        std::ranges::transform(spline.samples(), std::back_inserter(points), &CurvePoint::position);
        rim = polyline_contour(points, true);
    }
    const AreaMoments moments = moments_of(std::array{rim});
    if (profile.kind == ProfileKind::Line || !(moments.area > 0)) {
        return std::nullopt;
    }
    const Vec2 center = moments.first / moments.area;
    return Plate{moments.area, center, moments.polar / moments.area - dot(center, center)};
}

/// The mass of each unit of a cam's area: that of before, if it was a plate of its profile; or steel for a
/// cam that is new, or newly made from a law.
std::optional<double> areal_density(const Mechanism& before, const Mechanism& after, const Contact& contact) {
    const Link& cam = after.link(contact.links[0]);
    const auto joint = before.find_joint(contact.name);
    const auto* old = joint ? std::get_if<Contact>(&before.joints[*joint]) : nullptr;
    if (!cam.mass && !cam.shape && !cam.inertia) {
        const bool is_new = !before.find_link(cam.name) || (old != nullptr && !contact.law.empty() &&
                                                            old->profiles[0] != contact.profiles[0]);
        const Shape steel = default_shape(after, cam, ShapeKind::Disk);
        return is_new ? std::optional(steel.density * steel.thickness) : std::nullopt;
    }
    const auto plate = old != nullptr ? plate_of(before, *old) : std::nullopt;
    if (plate && cam.mass && cam.inertia && cam.center &&
        is_same(*cam.inertia, *cam.mass * plate->gyration2) &&
        without_noise(distance(*cam.center, plate->center), std::sqrt(plate->area)) == 0) {
        return *cam.mass / plate->area;
    }
    return std::nullopt;
}

void weigh_cam(const Mechanism& before, Mechanism& after, const Contact& contact) {
    const auto density =
        after.find_link(contact.links[0]) != ground ? areal_density(before, after, contact) : std::nullopt;
    if (const auto plate = density ? plate_of(after, contact) : std::nullopt) {
        Link& cam = after.link(contact.links[0]);
        cam.mass = *density * plate->area;
        cam.inertia = *cam.mass * plate->gyration2;
        cam.center = plate->center;
    }
}

/// Whether the driver's position is measured between the same points as before, or between their heirs.
bool is_measured_alike(const Mechanism& before, const Mechanism& after, const Driver& driver) {
    return std::ranges::all_of(links_of(after, driver), [&](const std::string& name) {
        const std::vector<std::string>& was = before.link(name).points;
        const std::vector<std::string>& is = after.link(name).points;
        const Index axis = std::min({was.size(), is.size(), Index{2}});
        return after.find_link(name) == ground || was.size() == is.size() ||
               std::ranges::equal(std::span(was).first(axis), std::span(is).first(axis));
    });
}

}  // namespace

void fit_wheels(const Mechanism& before, Mechanism& after) {
    for (const Joint& joint : after.joints) {
        if (const auto* gear = std::get_if<Gear>(&joint); gear != nullptr && gear->is_geneva) {
            fit_geneva_pin(after, *gear);
        }
        const auto old_joint = before.find_joint(name_of(joint));
        const std::vector<Wheel> old =
            old_joint ? wheels_of(before, before.joints[*old_joint]) : std::vector<Wheel>();
        const std::vector<Wheel> wheels = wheels_of(after, joint);
        for (Index i = 0; i < std::min(old.size(), wheels.size()); ++i) {
            Link& link = after.link(wheels[i].link);
            if (old[i].link == link.name && link.shape && link.shape->kind == ShapeKind::Disk &&
                is_same(link.shape->diameter, 2 * old[i].radius) &&
                !is_same(old[i].radius, wheels[i].radius) && wheels[i].radius > 0) {
                link.shape->diameter = 2 * wheels[i].radius;
                move_turning_mark(before, after, link, wheels[i].radius / old[i].radius);
            }
        }
    }
}

Result<void> fit_cams(const Mechanism& before, Mechanism& after) {
    for (Index joint = 0; joint < after.joints.size(); ++joint) {
        if (!std::holds_alternative<Contact>(after.joints[joint])) {
            continue;
        }
        const Contact contact = std::get<Contact>(after.joints[joint]);
        const auto old_joint = before.find_joint(contact.name);
        const auto* old = old_joint ? std::get_if<Contact>(&before.joints[*old_joint]) : nullptr;
        if (old != nullptr && old->links == contact.links && old->profiles[0] == contact.profiles[0]) {
            if (Result<void> made = remake_cam(before, after, contact.name); !made) {
                return made;
            }
        }
        weigh_cam(before, after, std::get<Contact>(after.joints[joint]));
    }
    return {};
}

Result<void> hold_laws(const Mechanism& before, Mechanism& after) {
    for (Index index = 0; index < std::min(before.drivers.size(), after.drivers.size()); ++index) {
        const Driver driver = after.drivers[index];
        if (driver.law.empty() || driver != before.drivers[index] ||
            !is_measured_alike(before, after, driver)) {
            continue;
        }
        const Linkage edited(after);
        const double drift = edited.sketched_position(index) - Linkage(before).sketched_position(index);
        const double travel = driver.rotary() ? -wrap_angle(drift) : -drift;
        if (std::abs(travel) < rounding_tolerance * (driver.rotary() ? 1 : edited.size()) ||
            !assemble(after)) {
            continue;
        }
        auto moved = driven(after, index, travel);
        if (!moved) {
            return fail(fmt::format(
                "'{}' could then not be where its motion law has it. Change the law's ends first.",
                driver.link + driver.joint));
        }
        after = std::move(*moved);
    }
    return {};
}

void fit_strokes(Mechanism& mechanism) {
    for (Index index = 0; index < mechanism.drivers.size(); ++index) {
        const std::optional<Interval> stroke = mechanism.drivers[index].stroke;
        if (!stroke || mechanism.drivers[index].rotary() || !mechanism.drivers[index].law.empty()) {
            continue;
        }
        const Linkage linkage(mechanism);
        const double position = linkage.sketched_position(index);
        const double travel = std::clamp(position, stroke->from, stroke->to) - position;
        if (std::abs(travel) > rounding_tolerance * linkage.size()) {
            mechanism = driven(mechanism, index, travel).value_or(mechanism);
        }
    }
}

}  // namespace centrode
