#include "core/io/joint_reader.h"

#include <fmt/format.h>

#include "core/io/quantity_reader.h"
#include "core/model/speed_unit.h"

namespace centrode {
namespace {

/// A follower's travel is a length or an angle, as its 'lift' or 'swing' says.
MotionLaw read_segments(Fields& owner, const std::string& key, Dimension duration,
                        std::optional<Dimension> travel) {
    MotionLaw law;
    for (const Json& entry : owner.list(key)) {
        Fields fields = owner.child(entry, fmt::format("segment {}", law.size() + 1));
        LawSegment segment{static_cast<LawShape>(fields.choice("type", law_shape_names())),
                           fields.quantity("duration", duration)};
        if (segment.shape != LawShape::Dwell && travel) {
            segment.travel = fields.quantity("travel", *travel);
        } else if (segment.shape != LawShape::Dwell) {
            segment.travel = fields.has("swing") ? fields.quantity("swing", Dimension::Angle)
                                                 : fields.quantity("lift", Dimension::Length);
        }
        fields.finish();
        law.push_back(segment);
    }
    return law;
}

Profile read_profile(Fields fields) {
    Profile profile;
    profile.kind = static_cast<ProfileKind>(fields.choice("type", {"circle", "line", "spline"}));
    if (profile.kind == ProfileKind::Circle) {
        profile.points = {fields.text("center")};
        profile.radius = fields.quantity("radius", Dimension::Length);
    } else if (profile.kind == ProfileKind::Line) {
        const NamePair line = fields.name_pair("line");
        profile.points = {line[0], line[1]};
    } else if (fields.has("outline")) {
        for (const Json& point : fields.list("outline")) {
            profile.outline.push_back(fields.pair(point, "outline", Dimension::Length, Dimension::Length));
        }
    } else {
        profile.points = fields.names(fields.need("points"), "points");
    }
    fields.finish();
    return profile;
}

Contact read_contact(Fields& fields, const std::string& name) {
    const auto profiles = fields.list(fields.need("profiles"), "profiles", 2);
    Contact contact{.name = name, .links = fields.name_pair("links")};
    contact.profiles[0] = read_profile(fields.child(profiles[0], "profile 1"));
    contact.profiles[1] = read_profile(fields.child(profiles[1], "profile 2"));
    contact.law = read_segments(fields, "law", Dimension::Angle, std::nullopt);
    return contact;
}

NamePair read_link_and_guide(Fields& fields) {
    NamePair links;
    links[0] = fields.text("link");
    links[1] = fields.text("guide");
    return links;
}

double read_pressure_angle(Fields& fields) {
    return fields.optional_quantity("pressure_angle", Dimension::Angle).value_or(Gear().pressure_angle);
}

}  // namespace

std::string read_name(Fields& fields, const std::string& kind) {
    std::string name = fields.text("name");
    fields.set_place(fmt::format("{} '{}'", kind, name));
    return name;
}

Frame read_frame(Fields& fields) {
    return static_cast<Frame>(fields.choice("frame", {"world", "link"}, 0));
}

Joint read_joint(Fields& fields) {
    const std::string name = read_name(fields, "joint");
    const std::vector<std::string> types{"slider", "slot", "arc",   "gear",   "belt",
                                         "chain",  "rack", "wheel", "contact"};
    const std::string& type = types[fields.choice("type", types)];
    if (type == "gear") {
        return Gear{name, fields.name_pair("links"), fields.name_pair("centers"),
                    fields.quantity("ratio", Dimension::None), read_pressure_angle(fields)};
    }
    if (type == "belt" || type == "chain") {
        const Vec2 radii = fields.pair(fields.need("radii"), "radii", Dimension::Length, Dimension::Length);
        return Belt{name,
                    fields.name_pair("links"),
                    fields.name_pair("centers"),
                    {radii.x, radii.y},
                    fields.choice("wrap", {"open", "crossed"}, 0) == 1,
                    type == "chain"};
    }
    if (type == "contact") {
        return read_contact(fields, name);
    }
    const NamePair links = read_link_and_guide(fields);
    if (type == "rack" || type == "wheel") {
        Rolling rolling{name, links, fields.text("center"), fields.name_pair("line"), type == "rack"};
        rolling.pressure_angle = rolling.rack ? read_pressure_angle(fields) : rolling.pressure_angle;
        return rolling;
    }
    const double friction = fields.optional_quantity("friction", Dimension::None).value_or(0);
    if (type == "arc") {
        return ArcSlot{name, links, fields.text("point"), fields.text("center"), friction};
    }
    return Slide{name,
                 type == "slot" ? SlideKind::Slot : SlideKind::Slider,
                 links,
                 fields.text("point"),
                 fields.name_pair("line"),
                 friction};
}

Driver read_driver(Fields& fields) {
    Driver driver;
    driver.kind = static_cast<DriverKind>(fields.choice("type", {"rotary", "linear"}));
    driver.speed = fields.optional_quantity("speed", driver.speed_dimension()).value_or(0);
    if (const Json* speed = fields.find("speed"); speed != nullptr && speed->kind == Json::Kind::Text) {
        set_speed(driver, driver.speed, typed_unit(speed->text, driver.speed_dimension()), fields.units());
    }
    driver.acceleration =
        fields.optional_quantity("acceleration", driver.acceleration_dimension()).value_or(0);
    driver.law = read_segments(fields, "law", Dimension::Time, driver.position_dimension());
    if (!driver.rotary()) {
        driver.joint = fields.text("joint");
        if (const Json* stroke = fields.find("stroke")) {
            const Vec2 ends = fields.pair(*stroke, "stroke", Dimension::Length, Dimension::Length);
            driver.stroke = Interval{ends.x, ends.y};
        }
        return driver;
    }
    driver.link = fields.text("link");
    driver.base = fields.text_or("base", "");
    if (const Json* effort = fields.find("effort")) {
        Fields hand = fields.child(*effort, "effort");
        driver.hand = Hand{hand.text("point"), hand.quantity("angle", Dimension::Angle), read_frame(hand)};
        hand.finish();
    }
    return driver;
}

}  // namespace centrode
