#include "core/kinematics/diagnosis.h"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <set>

#include "core/kinematics/limits.h"
#include "core/model/description.h"
#include "core/model/text.h"

namespace centrode {
namespace {

std::string degrees_of_freedom(Index count) {
    return fmt::format("{} degree{} of freedom", count, count == 1 ? "" : "s");
}

/// The links that no chain of pins and joints ties to the ground.
std::vector<Index> loose_links(const Linkage& linkage) {
    std::vector<Index> parent(linkage.bodies().size());
    std::iota(parent.begin(), parent.end(), 0);
    const auto root = [&parent](Index link) {
        while (parent[link] != link) {
            link = parent[link] = parent[parent[link]];
        }
        return link;
    };
    for (Index point = 0; point < linkage.mechanism().points.size(); ++point) {
        for (const Anchor& anchor : linkage.anchors(point)) {
            parent[root(anchor.link)] = root(linkage.anchors(point).front().link);
        }
    }
    for (Index joint = 0; joint < linkage.mechanism().joints.size(); ++joint) {
        parent[root(linkage.joint(joint).links()[0])] = root(linkage.joint(joint).links()[1]);
    }
    std::vector<Index> loose;
    for (Index link = 1; link < parent.size(); ++link) {
        if (root(link) != root(ground)) {
            loose.push_back(link);
        }
    }
    return loose;
}

struct PointsApart final : Description {
    std::vector<std::pair<NamePair, std::string_view>> found;

    void apart(const NamePair& names, std::string_view lacking) override {
        found.emplace_back(names, lacking);
    }
};

std::optional<Problem> find_coincidence(const Linkage& linkage) {
    const Mechanism& mechanism = linkage.mechanism();
    std::optional<Problem> fault;
    const auto check = [&](const std::string& link, const NamePair& points, const std::string& lacking) {
        const auto at = [&](Index which) {
            return mechanism.points[linkage.point_index(points[which])].position;
        };
        if (!fault && distance(at(0), at(1)) <= noise_tolerance * linkage.size()) {
            fault = Problem{fmt::format("Points '{}' and '{}' lie on each other, so {}. Move one of them.",
                                        points[0], points[1], lacking),
                            {link},
                            {points[0], points[1]},
                            Cause::Coincidence};
        }
    };
    for (const Link& link : std::span(mechanism.links).subspan(1)) {
        if (link.points.size() > 1) {
            check(link.name, {link.points[0], link.points[1]}, "link '" + link.name + "' has no direction");
        }
    }
    for (const Joint& joint : mechanism.joints) {
        PointsApart pairs;
        describe(joint, pairs);
        for (const auto& [points, lacking] : pairs.found) {
            check(links_of(joint)[1], points, fmt::format("joint '{}' has no {}", name_of(joint), lacking));
        }
    }
    return fault;
}

}  // namespace

std::vector<std::string> link_names(const Linkage& linkage, const std::vector<Index>& links) {
    std::vector<std::string> names;
    for (const Index link : std::set(links.begin(), links.end())) {
        names.push_back(linkage.mechanism().links[link].name);
    }
    return names;
}

bool dangles(const Linkage& linkage, Index link) {
    const auto is_pin = [&](Index point) { return linkage.anchors(point).size() > 1; };
    const auto touches = [&](const auto& joint) {
        return joint->links()[0] == link || joint->links()[1] == link;
    };
    return std::ranges::count_if(linkage.bodies()[link].points, is_pin) == 1 &&
           std::ranges::none_of(linkage.constraints(), touches);
}

std::optional<Problem> find_sketch_fault(const Linkage& linkage) {
    return find_sketch_fault(linkage, false);
}

std::optional<Problem> find_sketch_fault(const Linkage& linkage, bool may_be_loose) {
    const Mechanism& mechanism = linkage.mechanism();
    if (mechanism.links.size() == 1) {
        return Problem{"There is nothing to move yet. Add a link."};
    }
    for (Index point = 0; point < mechanism.points.size(); ++point) {
        if (linkage.anchors(point).empty()) {
            const std::string& name = mechanism.points[point].name;
            return Problem{fmt::format("Point '{}' is on no link. Add it to one, or delete it.", name),
                           {},
                           {name},
                           Cause::StrayPoint};
        }
    }
    const std::vector<std::string> loose = link_names(linkage, loose_links(linkage));
    if (!loose.empty() && !may_be_loose) {
        const bool one = loose.size() == 1;
        return Problem{
            fmt::format("{} {} loose: nothing joins {} to the ground. Add a ground pivot, or join {} to "
                        "another link.",
                        quoted_list(loose), one ? "is" : "are", one ? "it" : "them", one ? "it" : "them"),
            loose,
            {},
            Cause::Loose};
    }
    if (const auto driver = overrun_driver(linkage, 0)) {
        const Driver& definition = mechanism.drivers[*driver];
        const auto length = [&](double value) {
            return mechanism.units.format(value, definition.position_dimension());
        };
        const NamePair links = links_of(mechanism, definition);
        return Problem{
            fmt::format("'{}' stands at {}, outside its stroke of {} to {}. Move it, or widen the stroke.",
                        definition.link + definition.joint, length(linkage.sketched_position(*driver)),
                        length(definition.stroke->from), length(definition.stroke->to)),
            {links[0], links[1]},
            {},
            Cause::OutsideStroke};
    }
    std::optional<Problem> fault = find_coincidence(linkage);
    const std::vector<LinkState> sketch = linkage.sketched_states();
    for (Index joint = 0; joint < mechanism.joints.size() && !fault; ++joint) {
        fault = objection_to(linkage, joint, sketch);
    }
    return fault ? fault : find_passed_limit(linkage);
}

std::optional<Problem> objection_to(const Linkage& linkage, Index joint, Links states) {
    const auto objection = linkage.joint(joint).objection(states);
    if (!objection) {
        return std::nullopt;
    }
    const Joint& definition = linkage.mechanism().joints[joint];
    const NamePair& links = links_of(definition);
    return Problem{fmt::format("Joint '{}' between '{}' and '{}' cannot work: {}.", name_of(definition),
                               links[0], links[1], *objection),
                   {links[0], links[1]},
                   {},
                   Cause::UnworkableJoint};
}

std::optional<Index> overrun_driver(const Linkage& linkage, double travel) {
    const std::vector<Driver>& drivers = linkage.mechanism().drivers;
    const double slack = 10 * rounding_tolerance * linkage.size();
    for (Index i = linkage.mechanism().working_range() ? 1 : 0; i < drivers.size(); ++i) {
        const auto& stroke = drivers[i].stroke;
        if (stroke && !Interval{stroke->from - slack, stroke->to + slack}.contains(
                          linkage.sketched_position(i) + linkage.drive(i, travel).travel)) {
            return i;
        }
    }
    return std::nullopt;
}

Problem too_free(const Linkage& linkage, const Freedom& freedom) {
    const Index drivers = linkage.mechanism().drivers.size();
    if (freedom.count == 0) {
        std::vector<Index> all(linkage.bodies().size() - 1);
        std::iota(all.begin(), all.end(), 1);
        return {fmt::format("Nothing can move: the joints make a rigid structure of {}. Remove a link or a "
                            "pivot, then add a driver.",
                            quoted_list(link_names(linkage, all))),
                {},
                {},
                Cause::Rigid};
    }
    const std::vector<std::string> names = link_names(linkage, freedom.links);
    if (drivers == 0) {
        return {fmt::format("There is no driver, and {} can move with {}. {}", quoted_list(names),
                            degrees_of_freedom(freedom.count),
                            freedom.count == 1 ? "Add a driver to a link."
                                               : "Join the free ends, then add a driver."),
                {},
                {},
                Cause::TooFree};
    }
    Problem problem{fmt::format("Too few constraints: with {} and {} driver{}, {} can still move. ",
                                degrees_of_freedom(freedom.count + drivers), drivers, drivers == 1 ? "" : "s",
                                quoted_list(names)),
                    names,
                    {},
                    Cause::TooFree};
    const auto dangling =
        std::ranges::find_if(freedom.links, [&](Index link) { return dangles(linkage, link); });
    if (dangling == freedom.links.end()) {
        problem.message += "Add a link, a joint or a driver.";
    } else {
        problem.message += fmt::format("Join the free end of '{}' to a link or a ground pivot.",
                                       linkage.mechanism().links[*dangling].name);
    }
    return problem;
}

Problem too_tangled(const Linkage& linkage, const std::vector<Index>& links) {
    const std::vector<std::string> names = link_names(linkage, links);
    return {fmt::format("{} do not split into dyads, and the limit for that is 300 links. Look for a missing "
                        "joint or driver.",
                        quoted_list(names)),
            names};
}

Problem too_constrained(const Linkage& linkage, const Group& group, std::optional<double> position) {
    const Mechanism& mechanism = linkage.mechanism();
    Problem problem{.links = link_names(linkage, group.links()), .cause = Cause::TooConstrained};
    std::vector<std::string> holders;
    std::vector<Index> neighbours;
    for (const Constraint* constraint : group.constraints()) {
        const Role role = constraint->role();
        if (role.kind == Role::Kind::Pin) {
            problem.points.push_back(mechanism.points[role.index].name);
            holders.push_back(problem.points.back());
        } else if (role.kind == Role::Kind::Joint) {
            holders.push_back(name_of(mechanism.joints[role.index]));
        }
        std::ranges::copy_if(constraint->links(), std::back_inserter(neighbours), [&](Index link) {
            return std::ranges::find(group.links(), link) == group.links().end();
        });
    }
    const std::string when =
        position ? " beyond " + mechanism.units.format(*position, mechanism.position_dimension()) : "";
    problem.message = fmt::format(
        "Too many constraints: {} cannot follow the driver{}, held to {} at {}. Remove a link, a joint{}.",
        quoted_list(problem.links), when, quoted_list(link_names(linkage, neighbours)), quoted_list(holders),
        mechanism.drivers.size() > 1 ? " or a driver" : " or a ground pivot");
    std::vector<std::string> driven;
    for (const Driver& driver : mechanism.drivers) {
        driven.push_back(driver.link + driver.joint);
    }
    if (driven.size() > 1) {
        problem.message += fmt::format(" The drivers of {} may be fighting each other.", quoted_list(driven));
    } else if (position) {
        problem.message += " A spare link must match the others exactly.";
    }
    return problem;
}

}  // namespace centrode
