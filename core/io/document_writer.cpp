#include <fmt/format.h>

#include "core/formulas/settings.h"
#include "core/io/design_io.h"
#include "core/io/document.h"
#include "core/io/format_version.h"
#include "core/io/formula_io.h"
#include "core/io/json.h"
#include "core/io/json_members.h"
#include "core/io/quantity_reader.h"
#include "core/kinds.h"
#include "core/model/motor_fields.h"
#include "core/model/speed_unit.h"
#include "core/model/text.h"
#include "core/synthesis/variables.h"

namespace centrode {
namespace {

std::string name_list(std::span<const std::string> names) {
    Texts items;
    for (const std::string& name : names) {
        items.push_back(json_string(name));
    }
    return inline_list(items);
}

/// One item on each line.
std::string block(const Texts& items, char open, char close) {
    if (items.empty()) {
        return {open, close};
    }
    return fmt::format("{}\n    {}\n  {}", open, fmt::join(items, ",\n    "), close);
}

class Writer {
public:
    explicit Writer(const Mechanism& mechanism)
        : mechanism_(mechanism), units_(mechanism.units), unwritten_(mechanism.formulas) {
        if (!unwritten_.empty()) {
            for_each_setting(mechanism, [this](const StoredSetting& setting) {
                if (unwritten_.contains(setting.path)) {
                    set_by_formula_[&setting.value] = setting.path;
                }
            });
        }
    }

    std::string document() const {
        JsonMembers root;
        root.text("format", "centrode").raw("version", number(version_for(mechanism_)));
        if (!mechanism_.name.empty()) {
            root.text("name", mechanism_.name);
        }
        root.raw("units", JsonMembers()
                              .text("length", units_.length)
                              .text("mass", units_.mass)
                              .text("force", units_.force)
                              .line());
        if (!mechanism_.parameters.empty()) {
            root.raw("parameters", block(write_parameters(mechanism_).items(), '{', '}'));
        }
        JsonMembers points;
        for (const Point& point : mechanism_.points) {
            points.raw(point.name, vector(point.position, Dimension::Length));
        }
        root.raw("points", block(points.items(), '{', '}'));
        root.raw("links", lines(mechanism_.links));
        add_joints_and_pins(root);
        root.raw("drivers", lines(mechanism_.drivers));
        if (!mechanism_.loads.empty()) {
            root.raw("loads", lines(mechanism_.loads));
        }
        if (mechanism_.gravity != Vec2{}) {
            root.raw("gravity", vector(mechanism_.gravity, Dimension::Acceleration));
        }
        if (mechanism_.time != 0) {
            root.raw("time", value(mechanism_.time, Dimension::Time));
        }
        if (mechanism_.flywheel != FlywheelBrief{}) {
            root.raw("flywheel", members(mechanism_.flywheel).line());
        }
        add_the_rest(root);
        return fmt::format("{{\n  {}\n}}\n", fmt::join(root.items(), ",\n  "));
    }

private:
    void add_joints_and_pins(JsonMembers& root) const {
        Texts joints = items(mechanism_.joints);
        std::ranges::copy(items(mechanism_.stops), std::back_inserter(joints));
        if (!joints.empty()) {
            root.raw("joints", block(joints, '[', ']'));
        }
        JsonMembers pins;
        for (const Pin& pin : mechanism_.pins) {
            pins.raw(pin.point, members(pin).line());
        }
        if (!mechanism_.pins.empty()) {
            root.raw("pins", block(pins.items(), '{', '}'));
        }
    }

    /// The view is written first, since the list of formulas holds those that are left.
    void add_the_rest(JsonMembers& root) const {
        const Texts view = members(mechanism_.view).items();
        if (!unwritten_.empty()) {
            root.raw("formulas", block(write_formula_list(unwritten_), '[', ']'));
        }
        if (!mechanism_.measures.empty()) {
            root.raw("measures", block(write_measures(mechanism_), '[', ']'));
        }
        if (mechanism_.design != DesignBrief{}) {
            const auto dimension = [this](const std::string& id) {
                return variable_dimension(mechanism_, id);
            };
            root.raw("design", block(write_design(mechanism_.design, units_, dimension), '{', '}'));
        }
        if (!view.empty()) {
            root.raw("view", block(view, '{', '}'));
        }
    }

    /// A number is known by its place in the mechanism, so these take it by reference.
    std::optional<std::string> formula_of(const double& stored) const {
        const auto found = set_by_formula_.find(&stored);
        if (found == set_by_formula_.end()) {
            return std::nullopt;
        }
        unwritten_.erase(found->second);
        return json_string("=" + mechanism_.formulas.at(found->second));
    }

    std::string value(const double& si, Dimension dimension) const {
        return formula_of(si).value_or(number(units_.from_si(si, dimension)));
    }
    std::string length(const double& si) const { return value(si, Dimension::Length); }

    std::string pair(const double& first, const double& second, Dimension dimension) const {
        return inline_list({value(first, dimension), value(second, dimension)});
    }
    std::string vector(const Vec2& si, Dimension dimension) const { return pair(si.x, si.y, dimension); }

    /// Keeps a value in the unit in which it is round: "60 rpm" reads better than 6.2831853071796.
    std::string roundest(const double& si, Dimension dimension,
                         std::initializer_list<std::pair<const char*, double>> others) const {
        constexpr Index few_digits = 7;
        std::string plain = value(si, dimension);
        for (const auto& other : others) {
            const std::string text = number(si / other.second);
            if (!formula_of(si) && plain.size() > few_digits && text.size() <= few_digits) {
                return json_string(text + " " + other.first);
            }
        }
        return plain;
    }

    std::string speed(const Driver& driver) const {
        const Dimension dimension = driver.speed_dimension();
        const std::string unit = speed_unit_of(driver, units_);
        const Result<double> size = read_unit(unit, dimension);
        if (!size || formula_of(driver.speed) ||
            (driver.speed_unit.empty() && unit == units_.symbol(dimension))) {
            return value(driver.speed, dimension);
        }
        return json_string(number(driver.speed / *size) + " " + unit);
    }

    std::string mass(const double& si) const {
        return roundest(si, Dimension::Mass,
                        {{"kg", 1.0}, {"lb", Units{.mass = "lb"}.of(Dimension::Mass).size}});
    }

    template <class Part>
    Texts items(const std::vector<Part>& parts) const {
        Texts texts;
        for (const Part& part : parts) {
            texts.push_back(members(part).line());
        }
        return texts;
    }

    template <class Part>
    std::string lines(const std::vector<Part>& parts) const {
        return block(items(parts), '[', ']');
    }

    void add_unless_zero(JsonMembers& out, const char* key, const double& si, Dimension dimension) const {
        if (si != 0) {
            out.raw(key, value(si, dimension));
        }
    }

    void add_stress(JsonMembers& out, const char* key, const std::optional<double>& stress) const {
        if (stress) {
            out.raw(key, roundest(*stress, Dimension::Stress, {{"MPa", 1e6}}));
        }
    }

    void add_rows(JsonMembers& out, const char* key, const std::vector<Vec2>& table,
                  std::array<Dimension, 2> dimensions) const {
        Texts rows;
        for (const Vec2& row : table) {
            rows.push_back(inline_list({value(row.x, dimensions[0]), value(row.y, dimensions[1])}));
        }
        if (!rows.empty()) {
            out.raw(key, inline_list(rows));
        }
    }

    JsonMembers members(const EndStop& stop) const {
        JsonMembers out = JsonMembers().text("type", "stop").text("name", stop.name);
        stop.on_turning() ? out.raw("links", name_list(stop.links)) : out.text("joint", stop.joint);
        out.raw("range", pair(stop.range.from, stop.range.to,
                              stop.on_turning() ? Dimension::Angle : Dimension::Length));
        add_unless_zero(out, "restitution", stop.restitution, Dimension::None);
        return out;
    }

    JsonMembers members(const Pin& pin) const {
        JsonMembers out = JsonMembers().raw("diameter", length(pin.diameter));
        add_unless_zero(out, "friction", pin.friction, Dimension::None);
        if (!pin.fixed_in.empty()) {
            out.text("fixed_in", pin.fixed_in);
        }
        if (pin.material != Pin().material) {
            out.text("material", pin.material);
        }
        add_stress(out, "yield_strength", pin.yield_strength);
        return out;
    }

    /// Collects the members of a joint or load.
    class PartWriter final : public Description {
    public:
        PartWriter(const Writer& writer, JsonMembers& out) : writer_(writer), out_(out) {}

        void link(const char* key, std::string& name) override { out_.text(key, name); }
        void links(const char* key, NamePair& names) override { out_.raw(key, name_list(names)); }
        void point(const char* key, std::string& name, const std::string& /*on_link*/) override {
            link(key, name);
        }
        void points(const char* key, NamePair& names, const NamePair& /*on_links*/) override {
            links(key, names);
        }

        void profiles(std::array<Profile, 2>& both, const NamePair& /*on_links*/) override {
            out_.raw("profiles",
                     inline_list({writer_.members(both[0]).line(), writer_.members(both[1]).line()}));
        }

        void number(const NumberField& field, double& value) override {
            if (field.presence != Presence::OmittedAtZero || value != 0) {
                out_.raw(field.key, writer_.value(value, field.dimension));
            }
        }

        void numbers(const NumberField& field, std::array<double, 2>& values,
                     const NamePair& /*at*/) override {
            out_.raw(field.key, writer_.pair(values[0], values[1], field.dimension));
        }

        void flag(const FlagField& field, bool& value) override {
            if (value) {
                out_.text(field.key, field.words[1]);
            }
        }

        void table(const TableField& field, std::vector<Vec2>& rows) override {
            writer_.add_rows(out_, field.key, rows, field.dimensions);
        }

        void frame(Frame& value) override { add_frame(out_, value); }

        void magnitude(Magnitude& value, Dimension dimension) override {
            writer_.add_magnitude(out_, value, dimension);
        }

        void cam_law(MotionLaw& law, const std::string& follower) override {
            const bool swings = ground_pivot_of(writer_.mechanism_, follower).has_value();
            writer_.add_law(out_, law, Dimension::Angle, swings ? "swing" : "lift",
                            swings ? Dimension::Angle : Dimension::Length);
        }

    private:
        const Writer& writer_;
        JsonMembers& out_;
    };

    template <class... Alternatives>
    JsonMembers members(const std::variant<Alternatives...>& part) const {
        JsonMembers out;
        out.text("type", traits_of(part).type).text("name", name_of(part));
        PartWriter writer(*this, out);
        describe(part, writer);
        return out;
    }

    JsonMembers members(const Shape& shape) const {
        constexpr std::array types{"bar", "rod", "plate", "disk", "outline", "bent"};
        JsonMembers out;
        out.text("type", types[static_cast<Index>(shape.kind)]);
        if (shape.kind == ShapeKind::Bar || shape.kind == ShapeKind::Bent) {
            out.raw("width", length(shape.width));
        }
        if (shape.kind == ShapeKind::Rod || shape.kind == ShapeKind::Disk) {
            out.raw("diameter", length(shape.diameter));
        }
        if (!shape.through.empty()) {
            out.raw("through", name_list(shape.through));
        }
        if (shape.kind != ShapeKind::Rod && shape.weighed) {
            out.raw("thickness", length(shape.thickness));
        }
        if (shape.kind == ShapeKind::Outline) {
            out.raw("contours", write_contours(shape.outline, units_));
        }
        if (!shape.weighed) {
            return out;
        }
        add_stress(out, "modulus", shape.modulus);
        add_stress(out, "yield_strength", shape.yield_strength);
        if (!shape.material.empty()) {
            return out.text("material", shape.material);
        }
        const double imperial = Units{.length = "in", .mass = "lb"}.of(Dimension::Density).size;
        return out.raw("density",
                       roundest(shape.density, Dimension::Density, {{"kg/m^3", 1.0}, {"lb/in^3", imperial}}));
    }

    JsonMembers members(const Link& link) const {
        JsonMembers out;
        out.text("name", link.name).raw("points", name_list(link.points));
        Texts lengths;
        for (const LockedLength& locked : link.lengths) {
            lengths.push_back(inline_list(
                {json_string(locked.points[0]), json_string(locked.points[1]), length(locked.length)}));
        }
        if (!lengths.empty()) {
            out.raw("lengths", inline_list(lengths));
        }
        if (link.mass) {
            out.raw("mass", mass(*link.mass));
        }
        if (link.inertia) {
            out.raw("inertia", value(*link.inertia, Dimension::Inertia));
        }
        if (link.center) {
            out.raw("center", vector(*link.center, Dimension::Length));
        }
        if (link.shape) {
            out.raw(link.shape->weighed ? "shape" : "form", members(*link.shape).line());
        }
        Texts lumps;
        for (const Lump& lump : link.lumps) {
            JsonMembers place = lump.point.empty()
                                    ? JsonMembers().raw("at", vector(lump.at, Dimension::Length))
                                    : JsonMembers().text("point", lump.point);
            lumps.push_back(place.raw("mass", mass(lump.mass)).line());
        }
        return lumps.empty() ? out : out.raw("lumps", inline_list(lumps));
    }

    void add_law(JsonMembers& out, const MotionLaw& law, Dimension duration, std::string_view key,
                 Dimension travel) const {
        Texts segments;
        for (const LawSegment& segment : law) {
            JsonMembers line;
            line.text("type", law_shape_names()[static_cast<Index>(segment.shape)])
                .raw("duration", value(segment.duration, duration));
            segments.push_back(
                (segment.shape == LawShape::Dwell ? line : line.raw(key, value(segment.travel, travel)))
                    .line());
        }
        if (!segments.empty()) {
            out.raw("law", inline_list(segments));
        }
    }

    JsonMembers members(const Profile& profile) const {
        if (profile.kind == ProfileKind::Spline) {
            Texts outline;
            for (const Vec2 point : profile.outline) {
                outline.push_back(vector(point, Dimension::Length));
            }
            JsonMembers out = JsonMembers().text("type", "spline");
            return outline.empty() ? out.raw("points", name_list(profile.points))
                                   : out.raw("outline", inline_list(outline));
        }
        if (profile.kind == ProfileKind::Line) {
            return JsonMembers().text("type", "line").raw("line", name_list(profile.points));
        }
        return JsonMembers()
            .text("type", "circle")
            .text("center", profile.points[0])
            .raw("radius", length(profile.radius));
    }

    static void add_frame(JsonMembers& out, Frame frame) {
        if (frame == Frame::Link) {
            out.text("frame", "link");
        }
    }

    JsonMembers members(const Motor& motor, const Driver& driver) const {
        JsonMembers out;
        out.text("type", motor_types.at(static_cast<Index>(motor.kind)));
        for (const auto& [field, member] : motor_fields(driver, motor.kind)) {
            if (field.presence == Presence::Required || motor.*member != Motor().*member ||
                formula_of(motor.*member)) {
                out.raw(field.key, value(motor.*member, field.dimension));
            }
        }
        if (motor.kind == MotorKind::Table) {
            add_rows(out, "rows", motor.rows, motor_table(driver).dimensions);
        }
        return out;
    }

    JsonMembers members(const Driver& driver) const {
        JsonMembers out;
        if (driver.rotary()) {
            out.text("type", "rotary").text("link", driver.link);
            if (!driver.base.empty()) {
                out.text("base", driver.base);
            }
        } else {
            out.text("type", "linear").text("joint", driver.joint);
        }
        out.raw("speed", speed(driver));
        add_unless_zero(out, "acceleration", driver.acceleration, driver.acceleration_dimension());
        add_unless_zero(out, "bore", driver.bore, Dimension::Length);
        add_unless_zero(out, "rod", driver.rod, Dimension::Length);
        if (driver.stroke) {
            out.raw("stroke", pair(driver.stroke->from, driver.stroke->to, driver.position_dimension()));
        }
        add_law(out, driver.law, Dimension::Time, "travel", driver.position_dimension());
        if (driver.hand) {
            JsonMembers hand;
            hand.text("point", driver.hand->point).raw("angle", value(driver.hand->angle, Dimension::Angle));
            add_frame(hand, driver.hand->frame);
            out.raw("effort", hand.line());
        }
        if (driver.motor) {
            out.raw("motor", members(*driver.motor, driver).line());
        }
        return out;
    }

    void add_magnitude(JsonMembers& out, const Magnitude& magnitude, Dimension dimension) const {
        const Dimension position = mechanism_.position_dimension();
        out.raw("magnitude", value(magnitude.value, dimension));
        if (magnitude.with_motion) {
            out.raw("magnitude_with_motion", value(*magnitude.with_motion, dimension));
        }
        if (magnitude.active) {
            out.raw("active", pair(magnitude.active->from, magnitude.active->to, position));
        }
        add_rows(out, "table", magnitude.table, {position, dimension});
    }

    JsonMembers members(const FlywheelBrief& brief) const {
        JsonMembers out;
        out.raw("fluctuation", value(brief.fluctuation, Dimension::None))
            .text("type", brief.rim ? "rim" : "disk");
        out.text("material", brief.material).raw("max_radius", length(brief.max_radius));
        return out.raw("max_stress", roundest(brief.max_stress, Dimension::Stress, {{"MPa", 1e6}}));
    }

    static JsonMembers members(const PlotLabels& labels) {
        JsonMembers out;
        const auto add = [&out](std::string_view key, const std::string& text) {
            if (!text.empty()) {
                out.text(key, text);
            }
        };
        add("title", labels.title);
        add("x", labels.x);
        add("y", labels.y);
        add("right", labels.right);
        return out;
    }

    static JsonMembers members(const Automatic& automatic) {
        JsonMembers out;
        out.raw("numbers", automatic.numbers ? "true" : "false");
        out.raw("driver", automatic.driver ? "true" : "false");
        return out.raw("links", name_list(automatic.links)).raw("points", name_list(automatic.points));
    }

    void add_link_views(JsonMembers& out) const {
        JsonMembers layers;
        std::vector<std::string> swept;
        for (const Link& link : mechanism_.links) {
            if (link.layer > 0) {
                layers.raw(link.name, std::to_string(link.layer));
            }
            if (link.shows_sweep) {
                swept.push_back(link.name);
            }
        }
        if (!layers.items().empty()) {
            out.raw("layers", layers.line());
        }
        if (!swept.empty()) {
            out.raw("swept", name_list(swept));
        }
    }

    JsonMembers members(const View& view) const {
        JsonMembers out;
        if (!view.panel.empty()) {
            out.text("panel", view.panel);
        }
        if (view.runs_free) {
            out.raw("free", "true");
        }
        if (view.duration != View().duration) {
            out.raw("duration", value(view.duration, Dimension::Time));
        }
        Texts plots;
        for (const Texts& plot : view.plots) {
            plots.push_back(name_list(plot));
        }
        if (!plots.empty()) {
            out.raw("plots", inline_list(plots));
        }
        Texts labels;
        for (const PlotLabels& typed : view.plot_labels) {
            labels.push_back(members(typed).line());
        }
        if (!labels.empty()) {
            out.raw("plot_labels", inline_list(labels));
        }
        if (!view.order.empty()) {
            out.raw("order", name_list(view.order));
        }
        if (view.automatic != Automatic{}) {
            out.raw("automatic", members(view.automatic).line());
        }
        if (!view.own_axes.empty()) {
            out.raw("own_axes", name_list(view.own_axes));
        }
        add_link_views(out);
        if (view.traces) {
            out.raw("traces", name_list(*view.traces));
        }
        if (view.drawing) {
            out.raw("drawing", write_contours(*view.drawing, units_));
        }
        if (view.backdrop) {
            JsonMembers picture;
            picture.raw("center", vector(view.backdrop->center, Dimension::Length));
            picture.raw("width", length(view.backdrop->width)).text("image", *view.backdrop->image);
            out.raw("picture", picture.line());
        }
        if (const JsonMembers sliders = write_sliders(mechanism_); !sliders.items().empty()) {
            out.raw("sliders", sliders.line());
        }
        Texts references;
        for (const ReferenceDesign& reference : view.references) {
            constexpr auto on_one_line = std::to_array<Spelling>(
                {{",\n    ", ", "}, {",\n  ", ", "}, {"\n    ", ""}, {"\n  ", ""}, {"\n", ""}});
            const std::string text = respelled(Writer(*reference.mechanism).document(), on_one_line);
            references.push_back(JsonMembers().text("name", reference.name).raw("document", text).line());
        }
        if (!references.empty()) {
            out.raw("references", fmt::format("[\n      {}\n    ]", fmt::join(references, ",\n      ")));
        }
        return out;
    }

    const Mechanism& mechanism_;
    const Units& units_;
    std::map<const double*, SettingPath> set_by_formula_;
    mutable SettingFormulas unwritten_;
};

}  // namespace

std::string write_document(const Mechanism& mechanism) {
    return Writer(mechanism).document();
}

}  // namespace centrode
