#include "core/model/validate.h"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "core/geometry/region.h"
#include "core/model/materials.h"
#include "core/model/motor_fields.h"
#include "core/model/references.h"
#include "core/model/text.h"

namespace centrode {
namespace {

constexpr double shortest_segment = 1e-4;  ///< Of its law.

constexpr Index longest_name = 200;
constexpr Index max_segments = 100;
constexpr double most_working_turns = 12;
/// In m. It is no round number, since a value typed right at the limit could be saved just beyond it.
constexpr double farthest = 1.000001e6;
constexpr double largest_value = 1e15;

/// Walks the document and keeps the first fault that it meets.
class Validator final : private Description {
public:
    explicit Validator(const Mechanism& mechanism) : mechanism_(mechanism) {}

    Result<void> run() {
        check_limits();
        check_all(mechanism_.points);
        check_all(mechanism_.links);
        check_all(mechanism_.joints);
        check_all(mechanism_.stops, true);
        check_all(mechanism_.pins);
        check_all(mechanism_.drivers);
        check_all(mechanism_.loads);
        check_all(mechanism_.parameters);
        check_all(mechanism_.measures);
        check_settings();
        return fault_.empty() ? Result<void>() : fail(fault_);
    }

private:
    /// Visits the names that a part refers to.
    struct Names {
        Validator& validator;

        void link(const std::string& name) const { validator.check_link(name); }
        void point(const std::string& name, const std::string& on_link) const {
            validator.check_point(name, on_link);
        }
    } references_{*this};

    void check_link(const std::string& name) {
        if (fault_.empty() && !links_.contains(name)) {
            require(false, fmt::format("refers to link '{}', which does not exist.{}", name,
                                       suggestion(name, names_of(mechanism_.links))));
        }
    }

    void check_point(const std::string& name, const std::string& on_link) {
        if (!fault_.empty()) {
            return;
        }
        const Link& holder = on_link.empty() ? mechanism_.links[ground] : *links_.at(on_link);
        if (!holder.has(name)) {
            require(false,
                    fmt::format("uses point '{}', which is not on link '{}'. Use one of its points ({}).",
                                name, holder.name, quoted_list(holder.points)));
        }
    }

    template <class Part>
    static std::vector<std::string> names_of(const std::vector<Part>& parts) {
        std::vector<std::string> names;
        names.reserve(parts.size());
        for (const Part& part : parts) {
            names.push_back(part.name);
        }
        return names;
    }

    template <class Part>
    void check_all(const std::vector<Part>& parts, bool shares_names = false) {
        if (!shares_names) {
            names_.clear();
        }
        for (const Part& part : parts) {
            if (fault_.empty()) {
                check(part);
            }
        }
    }

    void require(bool holds, std::string_view complaint) override {
        if (!holds && fault_.empty()) {
            fault_ = fmt::format("{} {}", subject_, complaint);
        }
    }

    void finite(double value, std::string_view field) {
        if (!(std::abs(value) <= largest_value)) {
            require(false, fmt::format("has a value of '{}' that is too large.", field));
        }
    }

    void not_negative(double value, std::string_view field) {
        if (value < 0) {
            require(false, fmt::format("has a negative '{}'. Give zero or more.", field));
        }
        finite(value, field);
    }

    void positive(double value, std::string_view field) {
        if (!(value > 0)) {
            require(false, fmt::format("needs a '{}' above zero.", field));
        }
        finite(value, field);
    }

    static bool printable(const std::string& text) {
        return std::ranges::none_of(text, [](unsigned char c) { return c < 0x20; });
    }

    void begin(std::string_view kind, const std::string& name) {
        subject_ = fmt::format("a {}", kind);
        require(!trimmed(name).empty(), "has no name.");
        require(name.size() <= longest_name, "has a name of more than 200 bytes.");
        require(printable(name), "has a name with a line break or other control character.");
        subject_ = fmt::format("{} '{}'", kind, name);
        require(names_.insert(name).second, "is there twice. Give each its own name.");
    }

    void check_limits() {
        subject_ = "the document";
        require(!mechanism_.links.empty(), "has no links. The first link is the ground.");
        require(mechanism_.links.size() <= max_links, "has more than 2,000 links, which is the limit.");
        require(mechanism_.points.size() <= max_points, "has more than 10,000 points, which is the limit.");
        require(std::max({mechanism_.joints.size(), mechanism_.drivers.size(), mechanism_.loads.size(),
                          mechanism_.stops.size()}) <= max_links,
                "has more than 2,000 joints, drivers or loads, which is the limit.");
        require(printable(mechanism_.name), "has a name with a line break or other control character.");
    }

    void check(const NamedValue& parameter) {
        begin("parameter", parameter.name);
        require(printable(parameter.text), "has a line break or other control character.");
        require(!parameter.slider || parameter.slider->span() > 0,
                "has a slider that ends before it starts.");
    }

    void check(const NamedFormula& measure) {
        begin("measure", measure.name);
        require(printable(measure.formula), "has a line break or other control character.");
    }

    void check_settings() {
        subject_ = "the document";
        finite(norm(mechanism_.gravity), "gravity");
        finite(mechanism_.time, "time");
        for (const std::string& name : mechanism_.view.traces.value_or(std::vector<std::string>{})) {
            require(points_.contains(name), fmt::format("traces point '{}', which does not exist.", name));
        }
        if (mechanism_.view.backdrop) {
            positive(mechanism_.view.backdrop->width, "width");
            finite(norm(mechanism_.view.backdrop->center), "center");
        }
        if (mechanism_.view.drawing) {
            check_values(*mechanism_.view.drawing);
        }
        require(std::max(mechanism_.parameters.size(), mechanism_.measures.size()) <= max_definitions,
                "has more than 500 parameters or measures, which is the limit.");
        require(mechanism_.view.references.size() <= max_references,
                "has more than 8 references, which is the limit.");
        names_.clear();
        for (const ReferenceDesign& reference : mechanism_.view.references) {
            begin("reference", reference.name);
        }
        check_design(mechanism_.design);
        subject_ = "the view";
        require(mechanism_.view.duration > 0 && mechanism_.view.duration <= max_duration,
                "needs a 'duration' from above 0 to 100,000 s.");
        subject_ = "the flywheel";
        const FlywheelBrief& flywheel = mechanism_.flywheel;
        require(flywheel.fluctuation > 0 && flywheel.fluctuation < 2,
                "needs a 'fluctuation' between 0 and 2.");
        require(find_material(flywheel.material).has_value(), "has an unknown 'material'.");
        positive(flywheel.max_radius, "max_radius");
        positive(flywheel.max_stress, "max_stress");
    }

    void check_design(const DesignBrief& design) {
        subject_ = "the design";
        require(design.guidance.poses.size() <= max_poses, "has more than 100 'poses', which is the limit.");
        require(design.path.angles.empty() || design.path.angles.size() == design.path.points.size(),
                "needs one of the 'angles' for each point of its path.");
        require(Interval{0, 80 * degree}.contains(design.path.least_transmission.value_or(0)),
                "needs a 'least_transmission' from 0 to 80°.");
        require(design.path.points.size() <= max_points && design.function.pairs.size() <= 100,
                "has more than 10,000 points on its path or 100 pairs of angles, which are the limits.");
        std::vector<Vec2> values = design.path.points;
        values.insert(values.end(), design.function.pairs.begin(), design.function.pairs.end());
        values.insert(values.end(), design.guidance.pivots.begin(), design.guidance.pivots.end());
        for (const BodyPose& pose : design.guidance.poses) {
            values.insert(values.end(), {pose.at, {pose.angle, 0}});
        }
        const std::array<double, 2> offsets = design.guidance.offsets.value_or(std::array<double, 2>{});
        const std::array<Vec2, 2> pivots = design.guidance.ground_pivots.value_or(std::array<Vec2, 2>{});
        values.insert(values.end(), {{offsets[0], offsets[1]}, pivots[0], pivots[1]});
        for (const std::optional<Box>& box : {design.path.region, design.guidance.region}) {
            const Box region = box.value_or(Box{{0, 0}, {0, 0}});
            values.insert(values.end(), {{region.x.from, region.y.from}, {region.x.to, region.y.to}});
        }
        for (const double angle : design.path.angles) {
            values.push_back({angle, 0});
        }
        require(std::ranges::all_of(values, [](Vec2 value) { return norm(value) <= farthest; }),
                "has a value that is too large.");
        if (const std::optional<TargetCurve>& target = design.improvement.target) {
            require(
                target->points.size() <= max_points && std::ranges::is_sorted(target->points, {}, &Vec2::x),
                "needs a 'target' of up to 10,000 points, by rising x.");
        }
        for (const Variation& variation : design.study.variations) {
            require(variation.count >= 1 && variation.count <= max_cases,
                    "needs from 1 to 10,000 steps for a study.");
        }
        positive(design.quick_return.swing, "swing");
        positive(design.quick_return.length, "length");
        positive(design.quick_return.time_ratio, "time_ratio");
        positive(design.function.frame, "frame");
        not_negative(design.path.max_size, "max_size");
        not_negative(design.improvement.least_transmission, "least_transmission");
        not_negative(design.tolerance.usual, "tolerance");
        for (const Margins* margins : {&design.improvement.freedoms, &design.tolerance.tolerances}) {
            for (const auto& margin : *margins) {
                not_negative(margin.second, "±");
            }
        }
    }

    void check_values(const std::vector<Contour>& contours) {
        Index count = 0;
        for (const Contour& contour : contours) {
            count += contour.vertices.size();
            const auto sane = [](const Vertex& vertex) {
                return dot(vertex.at, vertex.at) <= square(farthest) && std::abs(vertex.bulge) <= 1e6;
            };
            require(contour.vertices.size() >= 2 && std::ranges::all_of(contour.vertices, sane),
                    "has a contour of fewer than two points, or with a value that is too large.");
        }
        require(count <= max_vertices, "has contours of more than 200,000 points, which is the limit.");
    }

    void check(const Point& point) {
        begin("point", point.name);
        require(norm(point.position) <= farthest, "lies more than 1,000 km from the origin.");
        points_.insert(point.name);
    }

    void check(const Link& link) {
        begin("link", link.name);
        require(links_.empty() || !link.points.empty(), "has no points. List at least one.");
        links_[link.name] = &link;
        std::unordered_set<std::string> seen;
        for (const std::string& name : link.points) {
            if (fault_.empty() && !points_.contains(name)) {
                require(false, fmt::format("lists point '{}', which does not exist.{} Add it to 'points' or "
                                           "take it off the link.",
                                           name, suggestion(name, names_of(mechanism_.points))));
            }
            if (!seen.insert(name).second) {
                require(false, fmt::format("lists point '{}' twice.", name));
            }
        }
        visit_references(link, references_);
        for (const LockedLength& locked : link.lengths) {
            require(locked.points[0] != locked.points[1], "locks the length from a point to itself.");
            positive(locked.length, "length");
            require(locked.length <= farthest, "has a length of more than 1,000 km.");
        }
        require(link.layer <= max_layer, "has a layer above 99, which is the limit.");
        check_mass(link);
    }

    void check_mass(const Link& link) {
        not_negative(link.mass.value_or(0), "mass");
        not_negative(link.inertia.value_or(0), "inertia");
        finite(norm(link.center.value_or(Vec2{})), "center");
        for (const Lump& lump : link.lumps) {
            not_negative(lump.mass, "mass");
            finite(norm(lump.at), "at");
        }
        if (!link.shape) {
            return;
        }
        const Shape& shape = *link.shape;
        not_negative(shape.density, "density");
        positive(shape.modulus.value_or(1), "modulus");
        positive(shape.yield_strength.value_or(1), "yield_strength");
        if (shape.kind == ShapeKind::Bar || shape.kind == ShapeKind::Bent) {
            positive(shape.width, "width");
        }
        if (shape.kind == ShapeKind::Rod || shape.kind == ShapeKind::Disk) {
            positive(shape.diameter, "diameter");
        }
        std::vector<std::string> through = shape.through;
        std::ranges::sort(through);
        require(std::ranges::adjacent_find(through) == through.end(), "is bent 'through' one point twice.");
        require(shape.weighed || shape.is_form(), "has a 'form' that is neither bent nor an outline.");
        if (shape.kind != ShapeKind::Rod && shape.weighed) {
            positive(shape.thickness, "thickness");
        }
        require(shape.kind != ShapeKind::Plate || link.points.size() >= 3,
                "has the 'shape' of a plate, which needs three points. Use a bar.");
        check_values(shape.outline);
        require(shape.kind != ShapeKind::Outline ||
                    (!shape.outline.empty() && std::ranges::all_of(shape.outline, &Contour::closed)),
                "needs closed 'contours' for its outline.");
        require(shape.outline.empty() || !fault_.empty() || moments_of(shape.outline).area > 0,
                "has an outline of no area. Its first contour is the outside, and the others are holes.");
        require(shape.kind == ShapeKind::Disk || shape.kind == ShapeKind::Outline || link.points.size() >= 2,
                "has one point, so its 'shape' can only be a disk. Or give its 'mass'.");
    }

    void check(const Joint& joint) {
        begin("joint", name_of(joint));
        visit_references(joint, references_);
        require(links_of(joint)[0] != links_of(joint)[1],
                "joins a link to itself. Name two different links.");
        describe(joint, *this);
    }

    void check(const EndStop& stop) {
        begin("stop", stop.name);
        visit_references(stop, references_);
        require(!stop.on_turning() || stop.links[0] != stop.links[1],
                "joins a link to itself. Name two different links.");
        require(stop.on_turning() || is_slide(stop.joint),
                fmt::format("bounds joint '{}', but there is no slider or slot of that name.", stop.joint));
        finite(std::abs(stop.range.from) + std::abs(stop.range.to), "range");
        require(stop.range.span() > 0, "has a 'range' that ends before it starts.");
        check_restitution(stop.restitution);
    }

    void check_motor(const Driver& driver) {
        Motor motor = driver.motor.value();
        for (const auto& [field, value] : motor_fields(driver, motor.kind)) {
            number(field, motor.*value);
        }
        require(motor.reduction != 0, "has a motor with a 'reduction' of 0. Give 1 for none.");
        require(motor.kind != MotorKind::Induction || driver.effort_dimension() == Dimension::Torque,
                "cannot have an induction motor, since it gives no torque.");
        if (motor.kind == MotorKind::Table) {
            require(!motor.rows.empty(), "has a motor with no 'rows'. Give two or more.");
            table(motor_table(driver), motor.rows);
        }
    }

    void check_restitution(double value) {
        require(value >= 0 && value <= 1, "needs a 'restitution' from 0 to 1.");
    }

    bool is_slide(const std::string& name) const {
        const auto joint = mechanism_.find_joint(name);
        return joint && std::holds_alternative<Slide>(mechanism_.joints[*joint]);
    }

    void check(const Pin& pin) {
        begin("pin", pin.point);
        if (!points_.contains(pin.point)) {
            require(false,
                    "is at no point of that name." + suggestion(pin.point, names_of(mechanism_.points)));
        }
        positive(pin.diameter, "diameter");
        not_negative(pin.friction, "friction");
        positive(pin.yield_strength.value_or(1), "yield_strength");
        require(find_material(pin.material).has_value(), "has an unknown 'material'.");
        if (!pin.fixed_in.empty()) {
            check_link(pin.fixed_in);
            check_point(pin.point, pin.fixed_in);
        }
    }

    void table(const TableField& field, std::vector<Vec2>& rows) override {
        require(rows.size() != 1, fmt::format("has a '{}' of one row. Give two or more.", field.key));
        for (Index i = 0; i < rows.size(); ++i) {
            finite(norm(rows[i]), field.key);
            if (i > 0 && !(rows[i].x > rows[i - 1].x)) {
                require(false,
                        fmt::format("has a '{}' whose {} does not rise at row {}. Put the rows in order.",
                                    field.key, field.first, i + 1));
            }
        }
    }

    void follows(const char* key, double& value, double wanted) override {
        if (without_noise(value - wanted, std::abs(wanted)) != 0) {
            require(false,
                    fmt::format("has a '{}' of {}, but its other values give {}.", key, value, wanted));
        }
    }

    void number(const NumberField& field, double& value) override {
        if (field.bound == Bound::NotNegative) {
            not_negative(value, field.key);
        } else if (field.bound == Bound::Positive) {
            positive(value, field.key);
        }
        finite(value, field.key);
    }

    void cam_law(MotionLaw& law, const std::string& /*follower*/) override { check_values(law); }

    void check_values(const MotionLaw& law) {
        require(law.size() <= max_segments, "has a 'law' of more than 100 segments, which is the limit.");
        for (const LawSegment& segment : law) {
            positive(segment.duration, "duration");
            finite(segment.travel, "travel");
            require(segment.duration >= shortest_segment * period_of(law),
                    "has a segment that lasts less than a 10,000th of its 'law'.");
        }
    }

    void profiles(std::array<Profile, 2>& pair, const NamePair& /*on_links*/) override {
        for (const Profile& profile : pair) {
            not_negative(profile.radius, "radius");
            const Index count = profile.points.size() + profile.outline.size();
            require(profile.kind != ProfileKind::Spline || (count >= 3 && count <= max_points),
                    "needs from 3 to 10,000 points for its spline.");
            require(profile.kind != ProfileKind::Circle || profile.points.size() == 1,
                    "needs one 'center' for its circle.");
            require(profile.kind != ProfileKind::Line || profile.points.size() == 2,
                    "needs two points for its 'line'.");
            for (const Vec2 point : profile.outline) {
                finite(norm(point), "outline");
            }
        }
    }

    void check(const Driver& driver) {
        subject_ = fmt::format("driver {}", &driver - mechanism_.drivers.data() + 1);
        visit_references(driver, references_);
        finite(driver.speed, "speed");
        check_values(driver.law);
        if (driver.stroke) {
            finite(driver.stroke->span(), "stroke");
            require(driver.stroke->span() > 0, "has a 'stroke' that ends before it starts.");
            require(!driver.rotary() || driver.stroke->span() <= most_working_turns * full_turn,
                    "has a working range of more than 12 turns, which is the limit.");
        }
        finite(driver.acceleration, "acceleration");
        if (driver.motor) {
            check_motor(driver);
        }
        if (driver.rotary()) {
            const NamePair links = links_of(mechanism_, driver);
            require(links[0] != links[1],
                    fmt::format("turns '{}' against itself. Drive a moving link.", links[0]));
            finite(driver.hand ? driver.hand->angle : 0, "angle");
            return;
        }
        not_negative(driver.bore, "bore");
        not_negative(driver.rod, "rod");
        require(driver.rod == 0 || driver.rod < driver.bore,
                "needs a 'rod' that is thinner than its 'bore'.");
        require(is_slide(driver.joint),
                fmt::format("drives joint '{}', but there is no slider of that name.", driver.joint));
    }

    void check(const Load& load) {
        begin("load", name_of(load));
        visit_references(load, references_);
        describe(load, *this);
    }

    void magnitude(Magnitude& magnitude, Dimension /*dimension*/) override {
        finite(magnitude.value, "magnitude");
        finite(magnitude.with_motion.value_or(0), "magnitude_with_motion");
        if (magnitude.active) {
            finite(magnitude.active->span(), "active");
            require(magnitude.active->span() > 0,
                    "has an 'active' range that ends before it starts. For one across 0°, write -30 to 30.");
        }
        require(magnitude.table.size() != 1, "has a 'table' of one row. Give two or more.");
        for (Index i = 0; i < magnitude.table.size(); ++i) {
            finite(norm(magnitude.table[i]), "table");
            if (i > 0 && magnitude.table[i].x < magnitude.table[i - 1].x) {
                require(false,
                        fmt::format("has a 'table' whose positions fall at row {}. Put them in rising order.",
                                    i + 1));
            }
        }
    }

    const Mechanism& mechanism_;
    std::string subject_;
    std::string fault_;
    std::unordered_set<std::string> names_;
    std::unordered_set<std::string> points_;
    std::unordered_map<std::string, const Link*> links_;
};

}  // namespace

Result<void> validate(const Mechanism& mechanism) {
    return Validator(mechanism).run();
}

}  // namespace centrode
