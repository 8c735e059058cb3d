#include "core/synthesis/parameters.h"

#include <fmt/format.h>

#include "core/dynamics/mass.h"
#include "core/kinematics/assembly.h"
#include "core/model/text.h"

namespace centrode {
namespace {

using Kind = Parameter::Kind;

Vec2 center_in_frame(const Linkage& linkage, Index link) {
    return unrotate(bare_mass_of(linkage, link).center, direction(linkage.bodies()[link].angle));
}

void add_lengths(const Linkage& linkage, Index index, std::vector<Parameter>& all) {
    const Link& link = linkage.mechanism().links[index];
    const std::vector<Vec2>& locals = linkage.bodies()[index].locals;
    const auto add = [&](Kind kind, Index from, Index to) {
        all.push_back({fmt::format("links.{}.{}.{}.length", link.name, link.points[from], link.points[to]),
                       fmt::format("{}: {}{}", link.name, point_symbol(link.points[from]),
                                   point_symbol(link.points[to])),
                       distance(locals[from], locals[to]), kind, index, to});
    };
    for (Index point = 1; point < locals.size(); ++point) {
        if (norm(locals[point]) > noise_tolerance * linkage.size()) {
            add(Kind::Length, 0, point);
        }
        if (std::abs(cross(unit(locals[1]), locals[point])) > sketch_tolerance * linkage.size()) {
            add(Kind::CrossLength, 1, point);
        }
    }
}

void add_masses(const Linkage& linkage, Index index, std::vector<Parameter>& all) {
    const Link& link = linkage.mechanism().links[index];
    const auto add = [&](Kind kind, const std::string& id, const std::string& label, double value,
                         Index lump = 0) {
        all.push_back({fmt::format("links.{}.{}", link.name, id), fmt::format("{}: {}", link.name, label),
                       value, kind, index, lump});
    };
    if (const double mass = bare_mass_of(linkage, index).mass; mass > 0) {
        add(Kind::Mass, "mass", "mass", mass);
        add(Kind::CenterX, "center.x", "G along", center_in_frame(linkage, index).x);
        add(Kind::CenterY, "center.y", "G across", center_in_frame(linkage, index).y);
    }
    for (Index i = 0; i < link.lumps.size(); ++i) {
        const Lump& lump = link.lumps[i];
        const std::string number = link.lumps.size() > 1 ? fmt::format(" {}", i + 1) : "";
        const std::string name = (lump.point.empty() ? "counterweight" : "lump") + number;
        add(Kind::LumpMass, fmt::format("lumps.{}.mass", i), name, lump.mass, i);
        if (lump.point.empty()) {
            add(Kind::LumpX, fmt::format("lumps.{}.x", i), name + " along", lump.at.x, i);
            add(Kind::LumpY, fmt::format("lumps.{}.y", i), name + " across", lump.at.y, i);
        }
    }
}

/// For each point of a link: its distances from the link's first and second points.
using Triangles = std::vector<std::array<double, 2>>;

/// A point on the link's axis stays on it; any other keeps its side.
std::vector<Vec2> outline_of(const Body& body, const Triangles& sides, double size) {
    std::vector<Vec2> outline;
    for (Index point = 0; point < body.locals.size(); ++point) {
        Vec2 local = sides[point][0] * unit(body.locals[point]);
        if (const double height = point > 1 ? cross(unit(body.locals[1]), body.locals[point]) : 0;
            std::abs(height) > sketch_tolerance * size) {
            const double along =
                (square(sides[1][0]) + square(sides[point][0]) - square(sides[point][1])) / (2 * sides[1][0]);
            local = rotate({along, std::copysign(std::sqrt(square(sides[point][0]) - square(along)), height)},
                           unit(body.locals[1]));
        }
        outline.push_back(body.origin + local);
    }
    return outline;
}

Result<Mechanism> with_geometry(const Linkage& linkage, std::span<const Parameter> parameters) {
    std::vector<Triangles> sides;
    for (const Body& body : linkage.bodies()) {
        sides.emplace_back();
        for (const Vec2 local : body.locals) {
            sides.back().push_back(
                {norm(local), body.locals.size() > 1 ? distance(local, body.locals[1]) : 0});
        }
    }
    std::vector<std::vector<Vec2>> outlines{linkage.bodies()[ground].locals};
    for (const Parameter& parameter : parameters) {
        if (parameter.kind == Kind::PivotX || parameter.kind == Kind::PivotY) {
            Vec2& pivot = outlines[ground][parameter.member];
            (parameter.kind == Kind::PivotX ? pivot.x : pivot.y) = parameter.value;
        } else if (parameter.is_geometry()) {
            sides[parameter.link][parameter.member][parameter.kind == Kind::Length ? 0 : 1] = parameter.value;
        }
    }
    for (Index link = 1; link < sides.size(); ++link) {
        outlines.push_back(outline_of(linkage.bodies()[link], sides[link], linkage.size()));
        if (!std::ranges::all_of(outlines.back(), is_finite)) {
            return fail(
                fmt::format("The lengths of '{}' make no triangle.", linkage.mechanism().links[link].name));
        }
    }
    return refitted(linkage, outlines).map([](Mechanism mechanism) {
        for (Link& link : mechanism.links) {
            for (LockedLength& locked : link.lengths) {
                const double length =
                    distance(mechanism.position(locked.points[0]), mechanism.position(locked.points[1]));
                locked.length =
                    std::abs(length - locked.length) > rounding_tolerance * length ? length : locked.length;
            }
        }
        return mechanism;
    });
}

void set_mass(const Linkage& linkage, const Parameter& parameter, Link& link) {
    if (parameter.kind == Kind::Mass) {
        link.mass = parameter.value;
    } else if (parameter.kind == Kind::CenterX || parameter.kind == Kind::CenterY) {
        link.center = link.center.value_or(center_in_frame(linkage, parameter.link));
        (parameter.kind == Kind::CenterX ? link.center->x : link.center->y) = parameter.value;
    } else if (parameter.kind == Kind::LumpMass) {
        link.lumps[parameter.member].mass = parameter.value;
    } else if (parameter.kind == Kind::LumpX || parameter.kind == Kind::LumpY) {
        Vec2& at = link.lumps[parameter.member].at;
        (parameter.kind == Kind::LumpX ? at.x : at.y) = parameter.value;
    }
}

}  // namespace

std::vector<Parameter> parameters_of(const Linkage& linkage) {
    std::vector<Parameter> all;
    const std::vector<std::string>& pivots = linkage.mechanism().links[ground].points;
    for (Index i = 0; i < pivots.size(); ++i) {
        const Vec2 at = linkage.bodies()[ground].locals[i];
        all.push_back(
            {"points." + pivots[i] + ".x", point_symbol(pivots[i]) + ": x", at.x, Kind::PivotX, ground, i});
        all.push_back(
            {"points." + pivots[i] + ".y", point_symbol(pivots[i]) + ": y", at.y, Kind::PivotY, ground, i});
    }
    for (Index link = 1; link < linkage.bodies().size(); ++link) {
        add_lengths(linkage, link, all);
        add_masses(linkage, link, all);
    }
    return all;
}

Result<Mechanism> with_values(const Linkage& linkage, std::span<const Parameter> parameters) {
    Result<Mechanism> result = std::ranges::any_of(parameters, &Parameter::is_geometry)
                                   ? with_geometry(linkage, parameters)
                                   : linkage.mechanism();
    for (const Parameter& parameter : result ? parameters : std::span<const Parameter>()) {
        set_mass(linkage, parameter, result->links[parameter.link]);
    }
    return result;
}

}  // namespace centrode
