#include "core/editing/derived_settings.h"

#include "core/dynamics/mass.h"
#include "core/editing/dimensions.h"
#include "core/editing/law_edits.h"
#include "core/editing/rail_edits.h"
#include "core/kinematics/rails.h"

namespace centrode {
namespace {

using MaybeSetting = std::optional<DerivedSetting>;

/// One of the two numbers of a place in polar form, where `set` takes both.
MaybeSetting polar_setting(Polar polar, const std::string& key,
                           const std::function<Result<void>(Mechanism&, Polar)>& set) {
    if (key == "distance") {
        return {{Dimension::Length, polar.radius,
                 [=](Mechanism& m, double radius) { return set(m, {radius, polar.angle}); }}};
    }
    if (key == "angle") {
        return {{Dimension::Angle, without_noise(polar.angle, 1),
                 [=](Mechanism& m, double angle) { return set(m, {polar.radius, angle}); }}};
    }
    return std::nullopt;
}

MaybeSetting link_setting(const Mechanism& mechanism, Index link, const SettingPath& path) {
    const std::vector<std::string>& points = mechanism.links[link].points;
    if (path.size() == 5 && path[2] == "points" && mechanism.links[link].has(path[3]) &&
        path[3] != points[0] && path[3] != points[1]) {
        return polar_setting(
            polar_in_link(mechanism, path[1], path[3]), path[4],
            [path](Mechanism& m, Polar polar) { return set_polar(m, path[1], path[3], polar); });
    }
    if (path.size() != 4 || path[2] != "center") {
        return std::nullopt;
    }
    const Linkage linkage(mechanism);
    Vec2 center = unrotate(bare_mass_of(linkage, link).center, direction(linkage.bodies()[link].angle));
    center = {without_noise(center.x, linkage.size()), without_noise(center.y, linkage.size())};
    return polar_setting({norm(center), angle_of(center)}, path[3], [link](Mechanism& m, Polar polar) {
        m.links[link].center = polar.radius * direction(polar.angle);
        return Result<void>();
    });
}

MaybeSetting rail_setting(const Mechanism& mechanism, const Slide& slide, const std::string& key) {
    const std::optional<RailPlace> place = rail_place(mechanism, slide);
    if (place && key == "offset") {
        return {{Dimension::Length, place->offset, [=](Mechanism& m, double offset) {
                     return place_rail(m, slide.name, offset, place->angle);
                 }}};
    }
    if (place && key == "angle") {
        return {{Dimension::Angle, place->angle, [=](Mechanism& m, double angle) {
                     return place_rail(m, slide.name, place->offset, angle);
                 }}};
    }
    return std::nullopt;
}

/// A radius is changed by moving its center along `outward`.
DerivedSetting radius_setting(double radius, const std::string& center, Vec2 outward) {
    return {Dimension::Length, radius, [=](Mechanism& m, double wanted) -> Result<void> {
                if (wanted <= 0) {
                    return fail("A radius must be above zero.");
                }
                m.position(center) += (wanted - radius) * outward;
                return {};
            }};
}

MaybeSetting joint_setting(const Mechanism& mechanism, const Joint& joint, const std::string& key) {
    if (const auto* slide = std::get_if<Slide>(&joint)) {
        return rail_setting(mechanism, *slide, key);
    }
    if (const auto* slot = std::get_if<ArcSlot>(&joint); slot != nullptr && key == "radius") {
        const Vec2 spoke = mechanism.position(slot->center) - mechanism.position(slot->point);
        return radius_setting(norm(spoke), slot->center, unit(spoke));
    }
    if (const auto* wheel = std::get_if<Rolling>(&joint); wheel != nullptr && key == "radius") {
        const double offset = rolling_offset(mechanism, *wheel);
        const Vec2 left = perp(unit(mechanism.position(wheel->line[1]) - mechanism.position(wheel->line[0])));
        return radius_setting(std::abs(offset), wheel->center, std::copysign(1.0, offset) * left);
    }
    return std::nullopt;
}

MaybeSetting law_setting(const Mechanism& mechanism, Index driver, const std::string& key) {
    const MotionLaw law = mechanism.drivers[driver].law;
    const Dimension dimension = mechanism.drivers[driver].position_dimension();
    const Linkage linkage(mechanism);
    const double scale = dimension == Dimension::Angle ? 1 : linkage.size();
    const double start = linkage.sketched_position(driver) - law_travel_now(mechanism, driver);
    const double travel = law[0].travel;
    const double period = period_of(law);
    if (key == "from") {
        return {{dimension, without_noise(start, scale), [=](Mechanism& m, double from) {
                     return set_law(
                         m, driver,
                         is_back_and_forth(law) ? back_and_forth(start + travel - from, period) : law,
                         from - start);
                 }}};
    }
    if (key == "to" && is_back_and_forth(law)) {
        return {{dimension, without_noise(start + travel, scale), [=](Mechanism& m, double to) {
                     return set_law(m, driver, back_and_forth(to - start, period));
                 }}};
    }
    if (key == "period" && is_back_and_forth(law)) {
        return {{Dimension::Time, period, [=](Mechanism& m, double time) {
                     return set_law(m, driver, back_and_forth(travel, time));
                 }}};
    }
    return std::nullopt;
}

}  // namespace

std::optional<DerivedSetting> derived_setting(const Mechanism& mechanism, const SettingPath& path) {
    if (path.size() < 3) {
        return std::nullopt;
    }
    if (const auto link = path[0] == "links" ? mechanism.find_link(path[1]) : std::nullopt) {
        return *link != ground ? link_setting(mechanism, *link, path) : std::nullopt;
    }
    if (const auto joint =
            path[0] == "joints" && path.size() == 3 ? mechanism.find_joint(path[1]) : std::nullopt) {
        return joint_setting(mechanism, mechanism.joints[*joint], path[2]);
    }
    const auto driver =
        path[0] == "drivers" ? Part{Part::Kind::Driver, path[1]}.find_in(mechanism) : std::nullopt;
    if (driver && path.size() == 4 && path[2] == "law" && !mechanism.drivers[*driver].law.empty()) {
        return law_setting(mechanism, *driver, path[3]);
    }
    return std::nullopt;
}

}  // namespace centrode
