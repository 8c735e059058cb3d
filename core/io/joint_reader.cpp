#include "core/io/joint_reader.h"

#include <fmt/format.h>

#include "core/io/fitting_io.h"
#include "core/io/quantity_reader.h"
#include "core/kinds.h"
#include "core/model/speed_unit.h"
#include "core/model/text.h"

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

Magnitude read_magnitude(Fields& fields, Dimension dimension, Dimension position) {
    Magnitude magnitude;
    for (const Json& row : fields.list("table")) {
        magnitude.table.push_back(fields.pair(row, "table", position, dimension));
    }
    if (magnitude.table.empty() || fields.has("magnitude")) {
        magnitude.value = fields.quantity("magnitude", dimension);
    }
    magnitude.with_motion = fields.optional_quantity("magnitude_with_motion", dimension);
    if (const Json* active = fields.find("active")) {
        const Vec2 ends = fields.pair(*active, "active", position, position);
        magnitude.active = Interval{ends.x, ends.y};
    }
    return magnitude;
}

/// Fills a joint or load from the file.
class PartReader final : public Description {
public:
    /// `position` is the dimension of the first column of a load's table.
    PartReader(Fields& fields, Dimension position) : fields_(fields), position_(position) {}

    void link(const char* key, std::string& name) override { name = fields_.text(key); }
    void links(const char* key, NamePair& names) override { names = fields_.name_pair(key); }
    void point(const char* key, std::string& name, const std::string& /*on_link*/) override {
        link(key, name);
    }
    void points(const char* key, NamePair& names, const NamePair& /*on_links*/) override {
        links(key, names);
    }

    void profiles(std::array<Profile, 2>& pair, const NamePair& /*on_links*/) override {
        const auto entries = fields_.list(fields_.need("profiles"), "profiles", 2);
        pair[0] = read_profile(fields_.child(entries[0], "profile 1"));
        pair[1] = read_profile(fields_.child(entries[1], "profile 2"));
    }

    void number(const NumberField& field, double& value) override {
        if (field.presence == Presence::Required || fields_.has(field.key)) {
            value = fields_.quantity(field.key, field.dimension);
        }
    }

    void numbers(const NumberField& field, std::array<double, 2>& values, const NamePair& /*at*/) override {
        const Vec2 pair = fields_.pair(fields_.need(field.key), field.key, field.dimension, field.dimension);
        values = {pair.x, pair.y};
    }

    void flag(const FlagField& field, bool& value) override {
        value = fields_.choice(field.key, {field.words[0], field.words[1]}, 0) == 1;
    }

    void frame(Frame& value) override { value = read_frame(fields_); }

    void magnitude(Magnitude& value, Dimension dimension) override {
        value = read_magnitude(fields_, dimension, position_);
    }

    void table(const TableField& field, std::vector<Vec2>& rows) override {
        for (const Json& row : fields_.list(field.key)) {
            rows.push_back(fields_.pair(row, field.key, field.dimensions[0], field.dimensions[1]));
        }
    }

    void follows(const char* /*key*/, double& value, double wanted) override { value = wanted; }

    void cam_law(MotionLaw& law, const std::string& /*follower*/) override {
        law = read_segments(fields_, "law", Dimension::Angle, std::nullopt);
    }

    bool mentions(const char* key, const char* instead_of) override {
        if (fields_.has(key) && instead_of != nullptr && fields_.has(instead_of)) {
            fields_.reject(key, fmt::format("and '{}' are both given. Keep one.", instead_of));
        }
        return fields_.has(key);
    }

private:
    Fields& fields_;
    Dimension position_;
};

template <class Part>
Part read_part(Fields& fields, const std::string& what, const std::vector<Part>& blanks, Dimension position) {
    const std::string name = read_name(fields, what);
    std::vector<std::string> types;
    for (const Part& blank : blanks) {
        types.emplace_back(traits_of(blank).type);
    }
    if constexpr (std::is_same_v<Part, Joint>) {
        types.emplace_back("stop");  // For the message. One that is a stop does not come here.
    }
    const Index type = fields.choice("type", types);
    if (type == blanks.size()) {
        fields.reject("type", "is a stop, which read_stop() reads.");
    }
    Part part = blanks[type];
    std::visit([&](auto& alternative) { alternative.name = name; }, part);
    PartReader reader(fields, position);
    describe(part, reader);
    return part;
}

/// Last, since a motor's units depend on what kind of effort the driver gives.
Driver with_motor(Driver driver, Fields& fields) {
    if (const Json* motor = fields.find("motor")) {
        driver.motor = read_motor(fields.child(*motor, "'motor'"), driver);
    }
    return driver;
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
    return read_part(fields, "joint", blank_joints(), Dimension::None);
}

Load read_load(Fields& fields, Dimension position) {
    return read_part(fields, "load", blank_loads(), position);
}

Driver read_driver(Fields& fields) {
    Driver driver;
    driver.kind = static_cast<DriverKind>(fields.choice("type", {"rotary", "linear"}));
    driver.speed = fields.optional_quantity("speed", driver.speed_dimension()).value_or(0);
    if (const Json* speed = fields.find("speed");
        speed != nullptr && speed->kind == Json::Kind::Text && !trimmed(speed->text).starts_with('=')) {
        set_speed(driver, driver.speed, typed_unit(speed->text, driver.speed_dimension()), fields.units());
    }
    driver.acceleration =
        fields.optional_quantity("acceleration", driver.acceleration_dimension()).value_or(0);
    driver.law = read_segments(fields, "law", Dimension::Time, driver.position_dimension());
    if (const Json* stroke = fields.find("stroke")) {
        const Vec2 ends =
            fields.pair(*stroke, "stroke", driver.position_dimension(), driver.position_dimension());
        driver.stroke = Interval{ends.x, ends.y};
    }
    if (!driver.rotary()) {
        driver.joint = fields.text("joint");
        driver.bore = fields.optional_quantity("bore", Dimension::Length).value_or(0);
        driver.rod = fields.optional_quantity("rod", Dimension::Length).value_or(0);
        return with_motor(driver, fields);
    }
    driver.link = fields.text("link");
    driver.base = fields.text_or("base", "");
    if (const Json* effort = fields.find("effort")) {
        Fields hand = fields.child(*effort, "effort");
        driver.hand = Hand{hand.text("point"), hand.quantity("angle", Dimension::Angle), read_frame(hand)};
        hand.finish();
    }
    return with_motor(driver, fields);
}

}  // namespace centrode
