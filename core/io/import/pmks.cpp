#include <fmt/format.h>

#include <map>

#include "core/editing/rail_edits.h"
#include "core/editing/sketching.h"
#include "core/io/import/pmks_link.h"
#include "core/io/import/web_programs.h"
#include "core/kinematics/rails.h"
#include "core/model/text.h"
#include "core/model/usual_design.h"
#include "core/model/validate.h"

namespace centrode {
namespace pmks {
namespace {

constexpr Index longest_link = 100000;

/// In SI, and by name.
struct UnitSystem {
    double length = 1;
    double mass = 1;
    double inertia = 1;
    double force = 1;
    const char* length_name = "m";
    const char* other_names = "kg, kg·m² and N";
};

UnitSystem system_of(Unit unit) {
    constexpr double pound = 0.45359237;
    if (unit == Unit::Inch) {
        return {0.0254, pound, pound * square(0.0254), 4.4482216152605, "in", "lb, lb·in² and lbf"};
    }
    return unit == Unit::Centimetre ? UnitSystem{0.01, 1e-3, 1e-4, 1, "cm", "g, kg·cm² and N"} : UnitSystem();
}

/// A link gives 1.571 for a right angle.
double unrounded(double angle) {
    const double round = 15 * degree * std::round(angle / (15 * degree));
    return std::abs(angle - round) <= 0.0005 ? round : angle;
}

class Builder {
public:
    explicit Builder(const Model& model)
        : model_(model),
          units_(system_of(model.unit)),
          document_{.warnings = model.notes, .imported = true} {}

    Result<OpenedDocument> build() {
        if (model_.bodies.empty()) {
            return fail("it holds no link.");
        }
        set_units(mechanism(), {.length = units_.length_name});
        mechanism().name = "PMKS+ mechanism";
        mechanism().gravity = {0, model_.has_gravity ? -9.80665 : 0};
        mechanism().view.traces.emplace();
        std::ranges::for_each(model_.joints, [this](const Joint& joint) { add_joint(joint); });
        std::ranges::for_each(model_.bodies, [this](const Body& body) { add_link(body); });
        if (const Result<void> sound = validate(mechanism()); !sound) {
            return fail(sound.error());
        }
        for (const Joint& joint : model_.joints) {
            if (points_.contains(joint.id)) {
                joint.slides ? add_slider(joint) : add_driver(joint);
            }
        }
        zero_sliders();
        std::ranges::for_each(model_.forces, [this](const Force& force) { add_force(force); });
        note(fmt::format("Masses, inertias and forces are taken to be in {}. Gravity is {}.",
                         units_.other_names, model_.has_gravity ? "on" : "off"));
        return validate(mechanism()).map([this] { return document_; });
    }

private:
    Mechanism& mechanism() { return document_.mechanism; }
    void note(std::string warning) { document_.warnings.push_back(std::move(warning)); }

    std::string name_for(Part::Kind kind, const std::string& wanted) {
        return free_name(mechanism(), kind, wanted.empty() ? "unnamed" : wanted);
    }

    std::string add_point(const std::string& wanted, Vec2 at, const std::string& link) {
        std::string name = name_for(Part::Kind::Point, wanted);
        mechanism().points.push_back({name, at});
        if (!link.empty()) {
            mechanism().link(link).points.push_back(name);
        }
        return name;
    }

    void add_joint(const Joint& joint) {
        const auto holds_it = [&](const Body& body) { return among(body.joints, joint.id); };
        if (std::ranges::none_of(model_.bodies, holds_it) || points_.contains(joint.id)) {
            note(fmt::format("The joint '{:.40}' is on no link, or is there twice, and was left out.",
                             joint.name));
            return;
        }
        const bool is_fixed = joint.is_grounded && !joint.slides;
        points_[joint.id] = add_point(joint.name, units_.length * joint.at, is_fixed ? "ground" : "");
        if (joint.is_traced && !is_fixed) {
            mechanism().view.traces.value().push_back(points_[joint.id]);
        }
    }

    Vec2 heading_of(const Link& link) {
        const std::vector<Vec2> places = mechanism().positions(link);
        return places.size() > 1 ? unit(places[1] - places[0]) : Vec2{1, 0};
    }

    void add_link(const Body& body) {
        Link link{.name = name_for(Part::Kind::Link, body.name),
                  .mass = units_.mass * body.mass,
                  .inertia = units_.inertia * body.inertia};
        for (const std::string& id : body.joints) {
            if (points_.contains(id)) {
                link.points.push_back(points_[id]);
            } else {
                note(fmt::format("The link '{}' names the joint '{:.40}', which is not there.", link.name,
                                 id));
            }
        }
        // A ground pivot first, so that a crank's angle is measured from it.
        std::ranges::stable_partition(
            link.points, [this](const std::string& point) { return mechanism().links[ground].has(point); });
        if (!link.points.empty()) {
            link.center = unrotate(units_.length * body.center - mechanism().position(link.points[0]),
                                   heading_of(link));
        }
        links_[body.id] = link.name;
        for (const std::string& member : body.members) {
            links_[member] = link.name;
        }
        mechanism().links.push_back(link);
    }

    /// False where the joint has neither a guide nor the ground to slide on.
    bool find_rail(const Joint& joint, Slide& slide) {
        if (links_.contains(joint.guide) && points_.contains(joint.line[0]) &&
            points_.contains(joint.line[1])) {
            slide.links[1] = links_[joint.guide];
            slide.line = {points_[joint.line[0]], points_[joint.line[1]]};
        } else if (joint.guide.empty() && joint.is_grounded) {
            const Vec2 half = 0.3 * mechanism().bounds().diagonal() * direction(unrounded(joint.rail_angle));
            const Vec2 at = mechanism().position(slide.point);
            slide.links[1] = "ground";
            slide.line = add_rail(mechanism(), at, at + half);
        }
        return !slide.links[1].empty();
    }

    void add_slider(const Joint& joint) {
        Slide slide{.name = name_for(Part::Kind::Joint, "slider " + points_[joint.id]),
                    .point = points_[joint.id]};
        if (!find_rail(joint, slide)) {
            note(fmt::format("The slider at {} has no rail, and is a pin here.", slide.point));
            return;
        }
        const auto rider = joint.is_welded ? moving_link_at(mechanism(), slide.point) : std::nullopt;
        slide.links[0] = rider ? *rider : add_block(mechanism(), slide.point);
        Link& block = mechanism().link(slide.links[0]);
        if (!rider) {
            block.shape.reset();
            block.mass = units_.mass * joint.mass;
        } else if (joint.mass > 0) {
            block.lumps.push_back({slide.point, units_.mass * joint.mass});
        }
        mechanism().joints.emplace_back(slide);
        if (joint.is_input) {
            const double speed = joint.speed != 0 ? joint.speed : model_.sliding_speed;
            mechanism().drivers.push_back(
                {.kind = DriverKind::Linear, .joint = slide.name, .speed = units_.length * speed});
            note(fmt::format("The slider at {} is taken to be driven at {:g} {}/s. Check its direction.",
                             slide.point, speed, units_.length_name));
        }
    }

    /// As in a sketch, a slider counts from the foot of the perpendicular from the crank's pivot.
    void zero_sliders() {
        if (!validate(mechanism())) {
            return;
        }
        for (const centrode::Joint& joint : std::vector(mechanism().joints)) {
            const auto* slide = std::get_if<Slide>(&joint);
            if (slide != nullptr && rail_place(mechanism(), *slide)) {
                zero_at_foot(mechanism(), slide->name, line_of(mechanism(), *slide).along);
            }
        }
    }

    void add_driver(const Joint& joint) {
        if (!joint.is_input) {
            return;
        }
        const std::vector<Index> links = mechanism().links_at(points_[joint.id]);
        if (links.size() < 2) {
            note(fmt::format("The input at {} joins no two links, and was left out.", points_[joint.id]));
            return;
        }
        const std::string link = mechanism().links[links[1]].name;
        const std::string base = links[0] == ground ? "" : mechanism().links[links[0]].name;
        const double rpm = joint.speed != 0 ? joint.speed : model_.rpm;
        mechanism().drivers.push_back({.link = link, .base = base, .speed = rpm * full_turn / 60});
        if (links.size() > 2 || !base.empty()) {
            note(fmt::format("The input at {} is taken to turn '{}' against '{}'.", points_[joint.id], link,
                             mechanism().links[links[0]].name));
        }
    }

    void add_force(const Force& given) {
        if (!links_.contains(given.body)) {
            note(
                fmt::format("The force '{:.40}' is on no link that was read, and was left out.", given.name));
            return;
        }
        centrode::Force force{.name = name_for(Part::Kind::Load, given.name), .link = links_[given.body]};
        const Link& link = mechanism().link(force.link);
        const Vec2 at = units_.length * given.at;
        const auto there = std::ranges::find(
            link.points, at, [this](const std::string& point) { return mechanism().position(point); });
        force.point = there != link.points.end()
                          ? *there
                          : add_point(numbered_name(mechanism(), Part::Kind::Point, "P"), at, force.link);
        force.frame = given.turns_with_body ? Frame::Link : Frame::World;
        force.angle = angle_of(given.turns_with_body ? unrotate(given.along, heading_of(link)) : given.along);
        force.magnitude.value = units_.force * given.magnitude;
        mechanism().loads.emplace_back(force);
    }

    const Model& model_;
    UnitSystem units_;
    OpenedDocument document_;
    std::map<std::string, std::string> points_;  ///< The names here, by the ids there.
    std::map<std::string, std::string> links_;
};

}  // namespace
}  // namespace pmks

bool looks_like_pmks_link(std::string_view text) {
    const std::string start = lower_case(trimmed(text).substr(0, 2000));
    const Index mark = start.find('?');
    const Index host = start.rfind("pmks", mark);
    const bool is_other_text = start.starts_with('{') || start.starts_with('<') || start.starts_with('/');
    return mark != std::string::npos && host != std::string::npos &&
           start.find_first_of(" \n", host) > mark && !is_other_text;
}

Result<OpenedDocument> read_pmks_link(std::string_view text) {
    if (text.size() > pmks::longest_link) {
        return fail("it has more than 100,000 characters, which is the limit.");
    }
    return pmks::decode(text.substr(text.find('?') + 1)).and_then([](const pmks::Model& model) {
        return pmks::Builder(model).build();
    });
}

}  // namespace centrode
