#include "ui/figures/drawing/drive_drawing.h"

#include "core/analysis/contact.h"
#include "core/analysis/toothing.h"
#include "core/editing/drives.h"
#include "core/geometry/spline.h"
#include "core/kinematics/joints/constraints.h"
#include "core/kinematics/joints/geneva.h"
#include "core/model/link_graph.h"
#include "core/model/text.h"

namespace centrode {
namespace {

/// A pulley, sprocket, wheel or round cam; or the pitch circle of a gear.
struct Wheel {
    enum class Rim { Smooth, Sprocket, Gear };
    Index link = 0;
    Vec2 center;
    double radius = 0;
    Rim rim = Rim::Smooth;
};

std::vector<Wheel> wheels_of(const Scene& scene, const Joint& joint) {
    const Mechanism& mechanism = scene.mechanism();
    std::vector<Wheel> wheels;
    for (Index side = 0; side < 2; ++side) {
        const Index link = scene.linkage->link_index(links_of(joint)[side]);
        if (const auto* gear = std::get_if<Gear>(&joint)) {
            const GenevaSize size(mechanism, *gear);
            const auto radii = gear->is_geneva ? std::array{size.crank_radius(), size.wheel_radius()}
                                               : pitch_radii(mechanism, *gear);
            wheels.push_back({link, scene.point(gear->centers[side]), radii[side], Wheel::Rim::Gear});
        } else if (const auto* belt = std::get_if<Belt>(&joint)) {
            wheels.push_back({link, scene.point(belt->centers[side]), belt->radii[side],
                              belt->chain ? Wheel::Rim::Sprocket : Wheel::Rim::Smooth});
        } else if (const auto* rolling = std::get_if<Rolling>(&joint); rolling != nullptr && side == 0) {
            wheels.push_back({link, scene.point(rolling->center),
                              std::abs(rolling_offset(mechanism, *rolling)),
                              rolling->rack ? Wheel::Rim::Gear : Wheel::Rim::Smooth});
        } else if (const auto* contact = std::get_if<Contact>(&joint);
                   contact != nullptr && contact->profiles[side].kind == ProfileKind::Circle) {
            wheels.push_back(
                {link, scene.point(contact->profiles[side].points[0]), contact->profiles[side].radius});
        }
    }
    return wheels;
}

std::vector<Vec2> cam_outline(const Scene& scene, const Contact& contact, Index side) {
    const ClosedSpline spline(spline_points(*scene.linkage, contact.links[side], contact.profiles[side]));
    const LinkState& state = scene.states[scene.linkage->link_index(contact.links[side])];
    std::vector<Vec2> outline;
    for (const CurvePoint& sample : spline.samples()) {
        outline.push_back(state.at(sample.position));
    }
    return outline;
}

class WheelPainter {
public:
    WheelPainter(Sheet& sheet, const Scene& scene, std::optional<Index> only)
        : sheet_(sheet), scene_(scene), only_(only) {}

    void draw_teeth() {
        for (const Toothed& part : toothing_of(*scene_.linkage).parts) {
            if (only_.value_or(part.link) != part.link) {
                continue;
            }
            // In pixels. Smaller teeth would only blur the rim.
            const double module = part.form.module * sheet_.view.scale;
            if (module > 0.7) {
                draw_region(part.link, part.region(static_cast<Index>(std::clamp(module, 3.0, 16.0))));
            }
            if (part.kind == Toothed::Kind::Rack) {
                continue;
            }
            const Vec2 center = sheet_.at(scene_.states[part.link].at(part.center));
            const double radius = part.form.pitch_radius() * sheet_.view.scale;
            sheet_.circle(
                center, radius,
                module > 0.7 ? pen(sheet_.theme.tint(sheet_.theme.link(part.link), 0.6), 0.7, Qt::DashDotLine)
                             : edge(part.link),
                Qt::NoBrush);
            if (part.kind == Toothed::Kind::Gear && part.link != ground) {
                mark_wheel(part.link, center, radius);
            }
        }
    }

    void draw(const Joint& joint, Index index) {
        part_ = Part::joint(name_of(joint));
        if (const auto* rolling = std::get_if<Rolling>(&joint)) {
            draw_track(*rolling);
        }
        const auto* gear = std::get_if<Gear>(&joint);
        if (gear != nullptr && gear->is_geneva) {
            draw_geneva(*gear);
        }
        for (const Wheel& wheel : wheels_of(scene_, joint)) {
            draw_wheel(wheel, joint);
        }
        const auto* contact = std::get_if<Contact>(&joint);
        for (Index side = 0; contact != nullptr && side < 2; ++side) {
            draw_profile(*contact, side);
        }
        if (only_ || std::holds_alternative<Slide>(joint) || std::holds_alternative<ArcSlot>(joint)) {
            return;
        }
        if (const auto* belt = std::get_if<Belt>(&joint)) {
            draw_belt(*belt);
            return;
        }
        const Vec2 touch = sheet_.at(scene_.linkage->joint(index).location(scene_.states));
        if (scene_.selected(part_)) {
            sheet_.circle(touch, 10, Qt::NoPen, translucent(sheet_.theme.accent, 0.45));
        }
        sheet_.marks.push_back({.at = {touch, touch}, .radius = 8, .part = part_});
    }

private:
    QPen edge(Index link) const {
        const bool marked = scene_.selected(Part::link(scene_.mechanism().links[link].name));
        return marked ? pen(sheet_.theme.accent, 2.4)
                      : pen(sheet_.theme.link(link), scene_.lit_link == link ? 2.2 : 1.3);
    }

    QColor fill(Index link) const { return translucent(sheet_.theme.link(link), 0.15); }

    void mark_wheel(Index link, Vec2 center, double radius) {
        const Part part = link == ground ? part_ : Part::link(scene_.mechanism().links[link].name);
        sheet_.marks.push_back(
            {.kind = Mark::Kind::Wheel, .at = {center, center}, .radius = radius, .part = part});
    }

    void draw_region(Index link, const Region& region) {
        std::vector<std::vector<Vec2>> rings;
        for (const Contour& contour : region) {
            rings.push_back(
                flattened(placed(contour, scene_.states[link].rotation, scene_.states[link].origin)));
        }
        sheet_.region(rings, edge(link), fill(link));
    }

    void draw_geneva(const Gear& drive) {
        const std::array<Region, 2> regions = geneva_regions(*scene_.linkage, drive);
        const GenevaSize size(scene_.mechanism(), drive);
        for (Index side = 0; side < 2; ++side) {
            const Index link = scene_.linkage->link_index(drive.links[side]);
            if (only_.value_or(link) != link) {
                continue;
            }
            draw_region(link, regions.at(side));
            mark_wheel(link, sheet_.at(scene_.point(drive.centers[side])),
                       size.disk_radius() * sheet_.view.scale);
            if (side == 0) {
                sheet_.circle(sheet_.at(scene_.point(drive.pin)), size.pin_radius() * sheet_.view.scale,
                              edge(link), sheet_.theme.tint(sheet_.theme.link(link), 0.6));
            }
        }
    }

    void draw_wheel(const Wheel& wheel, const Joint& joint) {
        if (only_.value_or(wheel.link) != wheel.link || wheel.rim == Wheel::Rim::Gear) {
            return;
        }
        const Vec2 center = sheet_.at(wheel.center);
        const double radius = wheel.radius * sheet_.view.scale;
        mark_wheel(wheel.link, center, radius);
        if (wheel.rim == Wheel::Rim::Smooth) {
            sheet_.circle(center, radius, edge(wheel.link), fill(wheel.link));
            return;
        }
        // A sprocket's teeth are only a picture.
        const double teeth =
            std::min(200.0, std::round(14 * wheel.radius / std::ranges::min(std::get<Belt>(joint).radii)));
        std::vector<Vec2> outline = gear_outline({teeth, 2 * wheel.radius / teeth, 30 * degree}, 1);
        for (Vec2& corner : outline) {
            corner = sheet_.at(wheel.center + scene_.states[wheel.link].arm(corner));
        }
        sheet_.polygon(outline, edge(wheel.link), fill(wheel.link));
    }

    void draw_track(const Rolling& rolling) {
        if (rolling.rack || only_ || scene_.linkage->link_index(rolling.links[1]) != ground) {
            return;
        }
        const Segment ends{sheet_.at(scene_.point(rolling.line[0])),
                           sheet_.at(scene_.point(rolling.line[1]))};
        const Vec2 along = unit(ends[1] - ends[0]);
        sheet_.hatch(ends[0] - 1e4 * along, ends[1] + 1e4 * along,
                     std::copysign(1.0, rolling_offset(scene_.mechanism(), rolling)) * perp(along));
    }

    void draw_profile(const Contact& contact, Index side) {
        const Index link = scene_.linkage->link_index(contact.links[side]);
        const Profile& profile = contact.profiles[side];
        if (only_.value_or(link) != link) {
            return;
        }
        if (profile.kind == ProfileKind::Spline) {
            const std::vector<Vec2> outline = sheet_.at(cam_outline(scene_, contact, side));
            sheet_.polygon(outline, edge(link), fill(link));
            mark_wheel(link, mean_of(outline), 0.8 * distance(mean_of(outline), outline[0]));
        } else if (profile.kind == ProfileKind::Line) {
            // The face is endless, so it is drawn at least as far as it touches.
            const Vec2 touch =
                scene_.linkage->joint(part_.find_in(scene_.mechanism()).value()).location(scene_.states);
            const std::vector<Vec2> ends = sheet_.at(farthest_pair(
                std::array{touch, scene_.point(profile.points[0]), scene_.point(profile.points[1])}));
            sheet_.line(ends[0], ends[1], pen(sheet_.theme.link(link), 2.2));
        }
    }

    void draw_belt(const Belt& belt) {
        const std::array centers{sheet_.at(scene_.point(belt.centers[0])),
                                 sheet_.at(scene_.point(belt.centers[1]))};
        const std::array radii{belt.radii[0] * sheet_.view.scale,
                               (belt.crossed ? -1 : 1) * belt.radii[1] * sheet_.view.scale};
        const double opening = std::acos((radii[0] - radii[1]) / distance(centers[0], centers[1]));
        const double heading = angle_of(centers[1] - centers[0]);
        constexpr int pieces = 32;
        std::vector<Vec2> loop;
        for (Index side = 0; side < 2; ++side) {
            const double sweep = side == 0 || belt.crossed ? full_turn - 2 * opening : 2 * opening;
            const double start = heading + (side == 0 ? opening : -opening);
            for (int i = 0; i <= pieces; ++i) {
                loop.push_back(centers[side] +
                               radii[side] * direction(start + (side == 1 && belt.crossed ? -1 : 1) * sweep *
                                                                   i / pieces));
            }
        }
        loop.push_back(loop.front());
        const QColor color = scene_.selected(part_) ? sheet_.theme.accent : sheet_.theme.ink;
        sheet_.polyline(loop, pen(color, belt.chain ? 1 : 2.4));
        if (belt.chain) {
            QPen rollers = pen(color, 4.5, Qt::DotLine);
            rollers.setCapStyle(Qt::RoundCap);
            rollers.setDashPattern({0.1, 2});
            rollers.setDashOffset(
                modulo(radii[0] * scene_.states[scene_.linkage->link_index(belt.links[0])].turn / 4.5, 2.1));
            sheet_.polyline(loop, rollers);
        }
        sheet_.marks.push_back({.at = {loop[pieces], loop[pieces + 1]}, .part = part_});
        sheet_.marks.push_back({.at = {loop[loop.size() - 2], loop.back()}, .part = part_});
    }

    Sheet& sheet_;
    const Scene& scene_;
    std::optional<Index> only_;

    Part part_;
};

void draw_cylinder(Sheet& sheet, const Scene& scene, const Slide& slide) {
    const Index piston = scene.linkage->link_index(slide.links[0]);
    const Index barrel = scene.linkage->link_index(slide.links[1]);
    const Vec2 base = sheet.at(scene.point(slide.line[0]));
    const Vec2 mouth = sheet.at(scene.point(slide.line[1]));
    const Vec2 eye = sheet.at(scene.point(slide.point));
    const Vec2 along = unit(mouth - base);
    const auto box = [&](Vec2 from, Vec2 to, double half, Index link) {
        const Vec2 side = half * perp(along);
        const bool marked = scene.selected(Part::link(scene.mechanism().links[link].name)) ||
                            scene.selected(Part::joint(slide.name));
        sheet.polygon(std::array{from + side, to + side, to - side, from - side},
                      marked ? pen(sheet.theme.accent, 2.2) : pen(sheet.theme.link(link), 1.4),
                      sheet.theme.tint(sheet.theme.link(link), 0.22));
        sheet.labels.avoid(Segment{from, to});
    };
    const auto& stroke = std::ranges::find(scene.mechanism().drivers, slide.name, &Driver::joint)->stroke;
    const double bore = std::max(distance(base, mouth) - 14, 0.0);
    const double out =
        stroke ? (distance(base, eye) / sheet.view.scale - stroke->from) / stroke->span() : 0.5;
    const Vec2 head = base + (9 + bore * std::clamp(out, 0.0, 1.0)) * along;
    box(base + 5 * along, mouth, 8, barrel);
    box(head, eye, 2.5, piston);
    box(head - 2 * along, head + 2 * along, 6.5, piston);
    sheet.marks.push_back({.at = {mouth, eye}, .radius = 5, .part = Part::link(slide.links[0])});
}

void draw_arc(Sheet& sheet, const Scene& scene, const ArcSlot& slot) {
    const Anchor pin = scene.linkage->anchor(slot.links[0], slot.point);
    const Anchor center = scene.linkage->anchor(slot.links[1], slot.center);
    const auto angle_in_guide = [&](Links states) {
        return angle_of(unrotate(states[pin.link].at(pin.local) - states[center.link].at(center.local),
                                 states[center.link].rotation));
    };
    const double now = angle_in_guide(scene.states);
    Interval used{now - 0.5, now + 0.5};
    if (scene.study != nullptr) {
        double angle = angle_in_guide(scene.study->cycle()[0].geometry);
        used = {};
        for (Index i = 0; i < scene.study->cycle().size(); i += 3) {
            angle += wrap_angle(angle_in_guide(scene.study->cycle()[i].geometry) - angle);
            used.include(angle);
        }
    }
    const double radius = distance(scene.point(slot.point), scene.point(slot.center));
    const Part part = Part::joint(slot.name);
    constexpr int pieces = 36;
    std::vector<Vec2> arc;
    for (int i = 0; i <= pieces; ++i) {
        const double angle =
            used.from + std::min(used.span(), full_turn) * i / pieces + scene.states[center.link].turn;
        arc.push_back(sheet.at(scene.point(slot.center) + radius * direction(angle)));
        sheet.marks.push_back(
            {.at = {arc[i > 0 ? arc.size() - 2 : 0], arc.back()}, .radius = 5, .part = part});
    }
    sheet.polyline(arc, pen(scene.selected(part) ? sheet.theme.accent : sheet.theme.link(center.link), 13));
    sheet.polyline(arc, pen(sheet.theme.paper, 10));
    sheet.line(sheet.at(scene.point(slot.center)), arc[pieces / 2],
               pen(sheet.theme.tint(sheet.theme.link(center.link), 0.6), 0.8, Qt::DashDotLine));
}

}  // namespace

bool is_cylinder(const Mechanism& mechanism, const Slide& slide) {
    return slide.kind == SlideKind::Slider &&
           std::ranges::count(mechanism.drivers, slide.name, &Driver::joint) > 0 &&
           mechanism.find_link(slide.links[1]) != ground &&
           mechanism.link(slide.links[0]).points.size() == 1 &&
           mechanism.link(slide.links[1]).points.size() == 2;
}

bool has_own_outline(const Mechanism& mechanism, Index link) {
    const Link& definition = mechanism.links[link];
    return std::ranges::any_of(mechanism.joints, [&](const Joint& joint) {
        if (const auto* slide = std::get_if<Slide>(&joint)) {
            return std::ranges::count(slide->links, definition.name) > 0 && is_cylinder(mechanism, *slide);
        }
        if (const auto* rolling = std::get_if<Rolling>(&joint)) {
            return rolling->rack && rolling->links[1] == definition.name &&
                   convex_hull(mechanism.positions(definition)).size() == 2;
        }
        if (const auto* gear = std::get_if<Gear>(&joint)) {
            return gear->is_geneva && gear->links[1] == definition.name && definition.points.size() <= 2 &&
                   pins_of(mechanism, link).size() < 2;
        }
        const auto* contact = std::get_if<Contact>(&joint);
        return contact != nullptr && contact->links[0] == definition.name &&
               contact->profiles[0].kind == ProfileKind::Spline &&
               definition.points.size() <= contact->profiles[0].points.size() + 2;
    });
}

void draw_wheels(Sheet& sheet, const Scene& scene, std::optional<Index> only) {
    WheelPainter painter(sheet, scene, only);
    painter.draw_teeth();
    for (Index joint = 0; joint < scene.mechanism().joints.size(); ++joint) {
        painter.draw(scene.mechanism().joints[joint], joint);
    }
}

void draw_cylinders_and_arcs(Sheet& sheet, const Scene& scene) {
    for (const Joint& joint : scene.mechanism().joints) {
        if (const auto* slide = std::get_if<Slide>(&joint);
            slide != nullptr && is_cylinder(scene.mechanism(), *slide)) {
            draw_cylinder(sheet, scene, *slide);
        } else if (const auto* slot = std::get_if<ArcSlot>(&joint)) {
            draw_arc(sheet, scene, *slot);
        }
    }
}

void draw_contact_normals(Sheet& sheet, const Scene& scene) {
    for (Index joint = 0; scene.study != nullptr && joint < scene.mechanism().joints.size(); ++joint) {
        if (!std::holds_alternative<Contact>(scene.mechanism().joints[joint])) {
            continue;
        }
        const ContactGeometry contact = contact_geometry(scene.pose(), joint);
        const SpeedRatio& speeds = contact.speeds;
        const QColor color = sheet.theme.faint;
        const Vec2 touch = sheet.at(contact.normal.point);
        const Vec2 reach = 60 * on_screen(contact.normal.along);
        const Vec2 k = speeds.common.finite() ? sheet.at(speeds.common.value) : touch;
        const Segment ends = farthest_pair(std::array{touch - reach, touch + reach, k});
        sheet.line(ends[0], ends[1], pen(sheet.theme.ink, 0.9, Qt::DashLine));
        sheet.circle(touch, 2.5, Qt::NoPen, sheet.theme.ink);
        sheet.labels.add({"φ = " + scene.units().format(contact.pressure_angle, Dimension::Angle, 3), touch,
                          sheet.theme.ink, perp(reach), 16, -1, 11});
        for (const Center& pole : speeds.poles) {
            if (pole.finite() && speeds.common.finite()) {
                sheet.line(sheet.at(pole.value), k, pen(color, 0.8, Qt::DashDotLine));
            }
        }
        if (speeds.common.finite()) {
            sheet.circle(k, 3, Qt::NoPen, sheet.theme.warning);
            sheet.labels.add({"k", k, sheet.theme.warning, {0.7, 0.7}, 4, 1});
        }
    }
}

void include_wheels(Box& box, const Scene& scene) {
    for (const Joint& joint : scene.mechanism().joints) {
        for (const Wheel& wheel : wheels_of(scene, joint)) {
            box.include_circle(wheel.center, (wheel.rim == Wheel::Rim::Smooth ? 1 : 1.08) * wheel.radius);
        }
        const auto* contact = std::get_if<Contact>(&joint);
        for (Index side = 0; contact != nullptr && side < 2; ++side) {
            const LinkState& state = scene.states[scene.linkage->link_index(contact->links[side])];
            for (const Vec2 point :
                 spline_points(*scene.linkage, contact->links[side], contact->profiles[side])) {
                box.include(state.at(point));
            }
        }
    }
}

}  // namespace centrode
