#pragma once

#include <array>
#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "core/geometry/contour.h"
#include "core/geometry/shapes.h"
#include "core/model/design_brief.h"
#include "core/model/fittings.h"
#include "core/model/formulas.h"
#include "core/model/motion_law.h"
#include "core/model/motor.h"
#include "core/model/units.h"

// The document, as plain values in SI units and radians. Parts refer to each other by name.
// docs/format.md gives the meaning of every field.

namespace centrode {

using NamePair = std::array<std::string, 2>;

inline constexpr Index ground = 0;
inline constexpr Index max_links = 2000;
inline constexpr Index max_points = 10000;
inline constexpr Index max_steps = 1000000;
inline constexpr Index max_layer = 99;
inline constexpr double max_duration = 1e5;

struct Point {
    std::string name;
    Vec2 position;  ///< In the sketched pose.

    bool operator==(const Point&) const = default;
};

struct LockedLength {
    NamePair points;
    double length = 0;

    bool joins(const std::string& a, const std::string& b) const {
        return points == NamePair{a, b} || points == NamePair{b, a};
    }
    bool operator==(const LockedLength&) const = default;
};

inline constexpr Index max_vertices = 200000;  ///< Of a drawing or an outline.

enum class ShapeKind { Bar, Rod, Plate, Disk, Outline, Bent };

struct Shape {
    ShapeKind kind = ShapeKind::Bar;
    double width = 0;
    double thickness = 0;
    double diameter = 0;
    double density = 0;
    std::string material;              ///< Empty where the density was typed.
    std::vector<Contour> outline;      ///< Closed, in the link's frame: the outside, then its holes.
    std::vector<std::string> through;  ///< The points that a bent bar runs through, in order.
    bool weighed = true;               ///< False for a form that is only drawn and cut.
    std::optional<double> modulus;     ///< These two replace the material's.
    std::optional<double> yield_strength;

    /// Whether the link is drawn in this very shape, and not as the hull of its points.
    bool is_form() const { return kind == ShapeKind::Outline || kind == ShapeKind::Bent; }
    bool operator==(const Shape&) const = default;
};

struct Lump {
    std::string point;  ///< Empty for a counterweight, which sits at `at` in the link's frame.
    double mass = 0;
    Vec2 at;

    bool operator==(const Lump&) const = default;
};

struct Link {
    std::string name;
    std::vector<std::string> points;  ///< A point that several links list is a pin.
    std::vector<LockedLength> lengths;
    std::optional<double> mass;
    std::optional<double> inertia;  ///< About the mass center.
    std::optional<Vec2> center;     ///< In the link's frame.
    std::optional<Shape> shape;
    std::vector<Lump> lumps;
    Index layer = 0;           ///< Counted from the ground plate. 0 for none.
    bool shows_sweep = false;  ///< The area that it sweeps is drawn.

    bool has(const std::string& point) const;
    const LockedLength* lock_between(const std::string& a, const std::string& b) const;

    /// Whether locked lengths put this point on the line through the link's first two.
    bool locked_in_line(const std::string& point) const;
    bool operator==(const Link&) const = default;
};

enum class SlideKind { Slider, Slot };

/// A point of one link that stays on a line of another.
struct Slide {
    std::string name;
    SlideKind kind = SlideKind::Slider;
    NamePair links;  ///< The sliding link, then its guide.
    std::string point;
    NamePair line;
    double friction = 0;

    bool operator==(const Slide&) const = default;
};

struct Gear {
    std::string name;
    NamePair links;
    NamePair centers;
    double ratio = -1;
    double pressure_angle = 20 * degree;
    std::array<double, 2> teeth{};  ///< Zeros where they are not given. Else the ratio's size is theirs.
    double backlash = 0;            ///< Along the pitch circle. It shapes the teeth, and not the motion.

    bool is_geneva = false;  ///< It then has these two in place of a ratio and teeth.
    std::string pin;
    double slots = 0;

    bool has_teeth() const { return teeth != std::array<double, 2>{}; }
    bool operator==(const Gear&) const = default;
};

/// A belt or chain between two wheels. Its slack side carries no force.
struct Belt {
    std::string name;
    NamePair links;
    NamePair centers;
    std::array<double, 2> radii{};
    bool crossed = false;
    bool chain = false;

    bool operator==(const Belt&) const = default;
};

/// A wheel that rolls on a line without slipping. Its radius is its center's sketched distance from the line.
struct Rolling {
    std::string name;
    NamePair links;  ///< The wheel, then the link with the line.
    std::string center;
    NamePair line;
    bool rack = false;  ///< A rack and pinion are held at their distance by other joints.
    double pressure_angle = 20 * degree;
    double teeth = 0;  ///< A pinion's, where they are given.
    double backlash = 0;

    bool operator==(const Rolling&) const = default;
};

/// A pin in a slot that is a circle about a point of the guide, through the pin as sketched.
struct ArcSlot {
    std::string name;
    NamePair links;  ///< The pin's link, then the guide.
    std::string point;
    std::string center;
    double friction = 0;

    bool operator==(const ArcSlot&) const = default;
};

enum class ProfileKind { Circle, Line, Spline };

struct Profile {
    ProfileKind kind = ProfileKind::Circle;
    std::vector<std::string>
        points;  ///< A circle's center, two points of a line, or those that a spline passes through.
    double radius = 0;
    std::vector<Vec2> outline;  ///< A spline's points in the link's frame, in place of named ones.

    bool operator==(const Profile&) const = default;
};

struct Contact {
    std::string name;
    NamePair links;
    std::array<Profile, 2> profiles;
    MotionLaw law;  ///< What the cam was made from, to start from when it is made again.
    double restitution = 0;

    bool operator==(const Contact&) const = default;
};

using Joint = std::variant<Slide, Gear, Contact, Belt, Rolling, ArcSlot>;

enum class Frame { World, Link };

/// A force that works a rotary driver in place of a torque.
struct Hand {
    std::string point;
    double angle = 0;
    Frame frame = Frame::World;

    bool operator==(const Hand&) const = default;
};

enum class DriverKind { Rotary, Linear };

struct Driver {
    DriverKind kind = DriverKind::Rotary;
    std::string link;   ///< Rotary only.
    std::string base;   ///< Rotary only; empty for the ground.
    std::string joint;  ///< Linear only.
    double speed = 0;
    double acceleration = 0;
    std::optional<Hand> hand;
    std::optional<Interval> stroke;  ///< The positions between which it works.
    MotionLaw law;                   ///< Its travel against time, in place of a steady speed.
    std::string speed_unit;          ///< As it was typed, where that is not the usual one: see speed_unit.h.
    double bore = 0;                 ///< A cylinder's diameters, where they are given.
    double rod = 0;
    std::optional<Motor> motor;

    bool rotary() const { return kind == DriverKind::Rotary; }
    Dimension position_dimension() const { return rotary() ? Dimension::Angle : Dimension::Length; }
    Dimension speed_dimension() const { return rotary() ? Dimension::AngularSpeed : Dimension::Speed; }
    Dimension acceleration_dimension() const {
        return rotary() ? Dimension::AngularAcceleration : Dimension::Acceleration;
    }
    Dimension inertia_dimension() const { return rotary() ? Dimension::Inertia : Dimension::Mass; }
    Dimension effort_dimension() const { return rotary() && !hand ? Dimension::Torque : Dimension::Force; }
    bool operator==(const Driver&) const = default;
};

/// How large a force or torque is through the cycle.
struct Magnitude {
    double value = 0;
    std::optional<double> with_motion;  ///< Replaces the value while the link moves along the load.
    std::optional<Interval> active;     ///< The driver positions between which the load acts.
    std::vector<Vec2> table;            ///< (driver position, magnitude); replaces the value.

    bool operator==(const Magnitude&) const = default;
};

struct Force {
    std::string name;
    std::string link;
    std::string point;
    bool fixed_line = false;  ///< The point is the ground's, and the line of action passes through it.
    double angle = 0;
    Frame frame = Frame::World;
    Magnitude magnitude;

    bool operator==(const Force&) const = default;
};

struct Torque {
    std::string name;
    std::string link;
    Magnitude magnitude;

    bool operator==(const Torque&) const = default;
};

/// A gas spring, as a catalogue gives it.
struct GasStrut {
    double extended = 0;
    double stroke = 0;
    double force = 0;        ///< At the length `extended`.
    double progression = 1;  ///< The force at the end of the stroke, over that.
    double friction = 0;

    Interval lengths() const { return {extended - stroke, extended}; }
    double push_at(double length) const {
        return force * (1 + (progression - 1) * (extended - length) / stroke);
    }
    bool operator==(const GasStrut&) const = default;
};

enum class SpringKind { Coil, Gas, Torsion };

struct Spring {
    std::string name;
    NamePair links;
    NamePair points;       ///< A torsion spring has none.
    double stiffness = 0;  ///< A torsion spring's, like its damping, is for each radian.
    double free_length = 0;
    double damping = 0;
    SpringKind kind = SpringKind::Coil;
    std::vector<Vec2> table;  ///< (length, tension); replaces a coil's stiffness and free length.
    GasStrut gas;
    double free_angle = 0;

    bool operator==(const Spring&) const = default;
};

using Load = std::variant<Force, Torque, Spring>;

/// A picture behind the sketch, to trace.
struct Backdrop {
    std::shared_ptr<const std::string> image;  ///< The image file in Base64; undo steps share it.
    Vec2 center;
    double width = 0;

    bool operator==(const Backdrop&) const = default;
};

/// What the user typed in place of a plot's own texts. An empty one leaves the plot's own.
struct PlotLabels {
    std::string title;
    std::string x;
    std::string y;
    std::string right;  ///< The second y axis.

    bool operator==(const PlotLabels&) const = default;
};

/// What the program chose while the user sketched, and chooses anew as the sketch grows. All else is the
/// user's.
struct Automatic {
    bool numbers = false;             ///< The order of the links.
    bool driver = false;              ///< Which link is driven.
    std::vector<std::string> links;   ///< Those that the user has not named.
    std::vector<std::string> points;  ///< The same.
    bool operator==(const Automatic&) const = default;
};

struct Mechanism;

inline constexpr Index max_references = 8;

/// An earlier design, whose curves stay on the plots. It has no references of its own.
struct ReferenceDesign {
    std::string name;
    std::shared_ptr<const Mechanism> mechanism;  ///< Undo steps share it.

    bool operator==(const ReferenceDesign&) const = default;
};

/// What the window shows of a document. It has no effect on results.
struct View {
    std::string panel;
    std::vector<std::vector<std::string>> plots;     ///< The quantities on each plot.
    std::optional<std::vector<std::string>> traces;  ///< The traced points; chosen for the user if absent.
    std::optional<Backdrop> backdrop;
    std::shared_ptr<const std::vector<Contour>> drawing;  ///< To snap to and trace; undo steps share it.
    std::vector<PlotLabels> plot_labels;                  ///< For the first so many plots.
    std::vector<std::string> order;  ///< Links from back to front. Those that it leaves out lie in front.
    Automatic automatic;
    std::vector<std::string> own_axes;  ///< The links for which the user chose the end to measure from.
    std::vector<ReferenceDesign> references;
    bool runs_free = false;  ///< The motion that the forces give is shown, in place of the driven one.
    double duration = 5;     ///< Of that.

    bool operator==(const View&) const = default;
};

/// What a flywheel must achieve, and the limits on its size.
struct FlywheelBrief {
    double fluctuation = 0.05;
    std::string material = "steel";
    bool rim = false;
    double max_radius = 0.25;
    double max_stress = 100e6;

    bool operator==(const FlywheelBrief&) const = default;
};

struct Mechanism {
    std::string name;
    Units units;
    std::vector<Point> points;
    std::vector<Link> links{Link{.name = "ground"}};
    std::vector<Joint> joints;
    std::vector<Driver> drivers;
    std::vector<Load> loads;
    Vec2 gravity;
    double time = 0;  ///< The moment of the motion laws that the sketch shows.
    FlywheelBrief flywheel;
    DesignBrief design;
    View view;
    std::vector<NamedValue> parameters;
    std::vector<NamedFormula> measures;
    SettingFormulas formulas;
    std::vector<EndStop> stops;
    std::vector<Pin> pins;

    std::optional<Index> find_point(const std::string& wanted) const;
    std::optional<Index> find_link(const std::string& wanted) const;
    std::optional<Index> find_joint(const std::string& wanted) const;
    std::optional<Index> find_load(const std::string& wanted) const;
    std::optional<Index> find_stop(const std::string& wanted) const;
    /// Null where the point's pin has no size.
    const Pin* pin_at(const std::string& point) const;
    std::optional<Index> find_parameter(const std::string& wanted) const;
    std::optional<Index> find_measure(const std::string& wanted) const;

    /// These throw std::bad_optional_access for a name that is not there.
    const Link& link(const std::string& wanted) const { return links[find_link(wanted).value()]; }
    Link& link(const std::string& wanted) { return links[find_link(wanted).value()]; }
    Vec2 position(const std::string& point) const { return points[find_point(point).value()].position; }
    Vec2& position(const std::string& point) { return points[find_point(point).value()].position; }

    std::vector<Index> links_at(const std::string& point) const;
    std::vector<Vec2> positions(const Link& of) const;
    Box bounds() const;

    /// Whether a driver follows a motion law. "The position" is then the time.
    bool runs_on_time() const;

    /// The stroke of a first driver that turns steadily. Unlike a cylinder's it only says what is looked at,
    /// so the sketch may lie outside it.
    std::optional<Interval> working_range() const;

    /// The dimension of "the position": that of the first driver, or time.
    Dimension position_dimension() const;

    bool operator==(const Mechanism&) const = default;
};

const std::string& name_of(const Joint& joint);
const std::string& name_of(const Load& load);
const NamePair& links_of(const Joint& joint);

/// Whether the joint is a slider, the one kind that carries a moment.
bool holds_angle(const Joint& joint);

/// Nothing for a spring.
const Magnitude* magnitude_of(const Load& load);
Dimension dimension_of(const Load& load);
/// Null for any other load.
const Spring* as_spring(const Load& load, SpringKind kind);

/// The two links that a driver moves against each other: the driven one, then its base.
NamePair links_of(const Mechanism& mechanism, const Driver& driver);

/// A link's own frame in the sketch: its origin, and its x axis.
Line frame_of(const Mechanism& mechanism, Index link);

/// The first point at which a link is pinned to the ground.
std::optional<std::string> ground_pivot_of(const Mechanism& mechanism, const std::string& link);

/// The signed distance of a wheel's center to the left of its line: its radius, and its side.
double rolling_offset(const Mechanism& mechanism, const Rolling& rolling);

/// The points whose paths are drawn.
std::vector<std::string> traced_points(const Mechanism& mechanism);

/// "Link 2, crank". A name that only repeats the number is left out.
std::string link_title(const Mechanism& mechanism, Index link);

/// "2  crank", for a table or a figure; or just "2".
std::string link_label(const Mechanism& mechanism, Index link);

/// The moving links from back to front.
std::vector<Index> drawing_order(const Mechanism& mechanism);

/// Lets one call of std::visit take a lambda for each kind.
template <class... Cases>
struct Overloaded : Cases... {
    using Cases::operator()...;
};
template <class... Cases>
Overloaded(Cases...) -> Overloaded<Cases...>;

}  // namespace centrode
