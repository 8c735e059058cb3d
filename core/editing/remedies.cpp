#include "core/editing/remedies.h"

#include <fmt/format.h>

#include <algorithm>
#include <ranges>

#include "core/analysis/contact.h"
#include "core/editing/conventions.h"
#include "core/editing/derived.h"
#include "core/editing/dimensions.h"
#include "core/editing/fittings.h"
#include "core/editing/near_misses.h"
#include "core/editing/resketching.h"
#include "core/editing/sketching.h"
#include "core/editing/structure.h"
#include "core/kinematics/assembly.h"
#include "core/kinematics/diagnosis.h"
#include "core/kinematics/structure_source.h"
#include "core/model/link_graph.h"
#include "core/model/validate.h"

namespace centrode {
namespace {

using Remedies = std::vector<Remedy>;

// Trying a remedy solves the mechanism.
constexpr Index most_tried_links = 60;
constexpr Index most_tries = 24;

template <class Change>
Remedy remedy(std::string label, const Change& change) {
    return {std::move(label), [change](Mechanism& mechanism) -> Result<void> {
                if constexpr (std::is_void_v<std::invoke_result_t<Change, Mechanism&>>) {
                    change(mechanism);
                    return {};
                } else {
                    return change(mechanism).map([](const Part&) {});
                }
            }};
}

Remedy removal(const std::string& label, const Part& part) {
    return remedy(label, [part](Mechanism& m) { remove_parts(m, {part}); });
}

Remedy grounding(const std::string& point) {
    return remedy(fmt::format("Fix {} to the ground", point),
                  [point](Mechanism& m) { return add_ground_pivot(m, {.point = point}); });
}

/// The moving links that the problem names, or else all; the newest first.
std::vector<Link> suspects(const Mechanism& mechanism, const Problem& problem) {
    std::vector<Link> links(mechanism.links.rbegin(), mechanism.links.rend() - 1);
    std::erase_if(links, [&](const Link& link) {
        return !problem.links.empty() && std::ranges::count(problem.links, link.name) == 0;
    });
    return links;
}

void add_constraints(const Mechanism& mechanism, const Problem& problem, Remedies& remedies) {
    const std::vector<Link> links = suspects(mechanism, problem);
    for (const Crossing& crossing : crossings_of(mechanism)) {
        remedies.push_back(
            remedy(fmt::format("Pin '{}' and '{}' where they cross", crossing.links[0], crossing.links[1]),
                   [crossing](Mechanism& m) { return pin_links(m, crossing.links, crossing.at); }));
    }
    const Linkage linkage(mechanism);
    for (const Link& link : links) {
        const auto is_free = [&](const std::string& point) { return mechanism.links_at(point).size() == 1; };
        const auto end = std::ranges::find_if(link.points, is_free);
        if (end != link.points.end() && dangles(linkage, linkage.link_index(link.name)) &&
            !ground_pivot_of(mechanism, link.name)) {
            remedies.push_back(grounding(*end));
        }
    }
}

void add_drivers(const Mechanism& mechanism, const Problem& problem, Remedies& remedies) {
    std::vector<Link> links = suspects(mechanism, problem);
    std::ranges::reverse(links);
    std::ranges::stable_partition(
        links, [&](const Link& link) { return ground_pivot_of(mechanism, link.name).has_value(); });
    for (const Link& link : links) {
        if (std::ranges::count(mechanism.drivers, link.name, &Driver::link) == 0) {
            remedies.push_back(
                remedy(fmt::format("Drive '{}'{}", link.name, mechanism.drivers.empty() ? "" : " too"),
                       [name = link.name](Mechanism& m) { return drive_link(m, name, true); }));
        }
    }
}

/// A link that was drawn to the middle of a bar may have been meant to slide along it, as in a shaper.
void add_slidings(const Mechanism& mechanism, const Problem& problem, Remedies& remedies) {
    for (const std::string& pin : problem.points) {
        if (const std::optional<std::string> bar = bar_through(mechanism, pin)) {
            remedies.push_back(
                remedy(fmt::format("Let {} slide along '{}'", pin, *bar), [pin, bar](Mechanism& m) {
                    const Mechanism before = m;
                    const Spot end{farthest_pair(m.positions(m.link(*bar)))[0]};
                    Result<Part> slider = add_slide(m, SlideKind::Slider, {m.position(pin), pin}, end);
                    mark_as_automatic(before, m);
                    return slider;
                }));
        }
    }
}

/// A closed chain that nothing holds needs a whole link for its frame.
void add_frames(const Mechanism& mechanism, Remedies& remedies) {
    if (!mechanism.links[ground].points.empty()) {
        return;
    }
    const auto length_of = [&](const Link& link) {
        const Segment ends = farthest_pair(mechanism.positions(link));
        return distance(ends[0], ends[1]);
    };
    const std::string frame = std::ranges::max(std::span(mechanism.links).subspan(1), {}, length_of).name;
    const auto hold = [frame](Mechanism& m) {
        return make_ground(m, frame).map([&] {
            const auto is_pivoted = [&](const Link& link) {
                return ground_pivot_of(m, link.name).has_value();
            };
            const auto crank = std::find_if(m.links.begin() + 1, m.links.end(), is_pivoted);
            if (m.drivers.empty() && crank != m.links.end()) {
                drive_link(m, crank->name);
                m.view.automatic.driver = true;
            }
        });
    };
    remedies.push_back({fmt::format("Make '{}' the ground", frame), hold});
}

void add_removals(const Mechanism& mechanism, const Problem& problem, Remedies& remedies) {
    for (Index driver = 0; mechanism.drivers.size() > 1 && driver < mechanism.drivers.size(); ++driver) {
        const Driver& fighting = mechanism.drivers[driver];
        remedies.push_back(removal(fmt::format("Remove the driver of '{}'", fighting.link + fighting.joint),
                                   Part::driver(driver)));
    }
    add_slidings(mechanism, problem, remedies);
    for (const std::string& pin : problem.points) {
        if (mechanism.links[ground].has(pin) && mechanism.links_at(pin).size() > 2) {
            remedies.push_back(remedy(fmt::format("Free {} from the ground", pin), [pin](Mechanism& m) {
                return detach_link(m, m.links[ground].name, pin);
            }));
        }
    }
    for (const Link& link : suspects(mechanism, problem)) {
        remedies.push_back(removal(fmt::format("Remove '{}'", link.name), Part::link(link.name)));
    }
    for (const Joint& joint : std::views::reverse(mechanism.joints)) {
        remedies.push_back(removal(fmt::format("Remove '{}'", name_of(joint)), Part::joint(name_of(joint))));
    }
}

/// Lets the drivers go until the lengths close, and then moves clear of the lock at which they first do.
Result<void> close_elsewhere(Mechanism& mechanism) {
    const std::vector<Driver> drivers = std::exchange(mechanism.drivers, {});
    return assemble(mechanism).and_then([&](Mechanism closed) {
        closed.drivers = drivers;
        return Motion::of(closed).map([&](const std::shared_ptr<const Motion>& motion) {
            mechanism = resketched(*motion, motion->range().cycle.middle());
        });
    });
}

void add_closings(const Mechanism& mechanism, Remedies& remedies) {
    if (!mechanism.runs_on_time()) {
        remedies.push_back({"Move the driver to where it closes", close_elsewhere});
    }
    for (const Link& link : mechanism.links) {
        for (const LockedLength& locked : link.lengths) {
            const double sketched =
                distance(mechanism.position(locked.points[0]), mechanism.position(locked.points[1]));
            if (without_noise(sketched - locked.length, locked.length) != 0) {
                remedies.push_back(remedy(
                    fmt::format("Take {}–{} back to {}", locked.points[0], locked.points[1],
                                mechanism.units.format(sketched, Dimension::Length)),
                    [name = link.name, locked](Mechanism& m) { unlock_length(m, name, locked.points); }));
            }
        }
    }
}

void widen_strokes(Mechanism& mechanism) {
    const Linkage linkage(mechanism);
    for (Index driver = 0; driver < mechanism.drivers.size(); ++driver) {
        if (std::optional<Interval>& stroke = mechanism.drivers[driver].stroke) {
            stroke->include(linkage.sketched_position(driver));
        }
    }
}

Remedies candidates(const Mechanism& mechanism, const Problem& problem) {
    Remedies remedies;
    switch (problem.cause) {
    case Cause::StrayPoint:
        return {removal(fmt::format("Delete {}", problem.points[0]), Part::point(problem.points[0]))};
    case Cause::Loose:
        remedies.push_back(grounding(mechanism.link(problem.links[0]).points[0]));
        add_frames(mechanism, remedies);
        break;
    case Cause::OutsideStroke:
        if (mechanism.working_range() && problem.links.size() == 1) {
            return {remedy("Drop the working range", [](Mechanism& m) { m.drivers[0].stroke.reset(); })};
        }
        return {remedy("Move it into its stroke", fit_strokes), remedy("Widen the stroke", widen_strokes)};
    case Cause::OutsideLimit:
        return {remedy("Move it into range", move_into_limits), remedy("Widen the range", widen_limits)};
    case Cause::Coincidence:
        return {remedy("Move them apart", [point = problem.points[1]](Mechanism& m) {
            m.position(point).x += 0.1 * Linkage(m).size();
        })};
    case Cause::TooFree:
        add_constraints(mechanism, problem, remedies);
        add_drivers(mechanism, problem, remedies);
        break;
    case Cause::UnworkableJoint:
        for (const Joint& joint : mechanism.joints) {
            if (std::ranges::equal(links_of(joint), problem.links)) {
                remedies.push_back(
                    removal(fmt::format("Remove '{}'", name_of(joint)), Part::joint(name_of(joint))));
            }
        }
        break;
    case Cause::Rigid:
    case Cause::TooConstrained:
        add_removals(mechanism, problem, remedies);
        break;
    case Cause::CannotClose:
        add_closings(mechanism, remedies);
        break;
    case Cause::Cancelled:
    case Cause::Other:
        break;
    }
    return remedies;
}

}  // namespace

std::optional<Remedy> remedy_for(const Mechanism& mechanism, const Problem& problem) {
    Remedies remedies = candidates(mechanism, problem);
    remedies.resize(std::min(remedies.size(), most_tries));
    if (!remedies.empty() && mechanism.links.size() > most_tried_links) {
        return remedies.front();
    }
    std::optional<Remedy> step_nearer;
    for (const Remedy& tried : remedies) {
        Mechanism mended = mechanism;
        if (!tried.apply(mended) || !validate(mended) || mended == mechanism) {
            continue;
        }
        const auto motion = states_of(mended);
        if (motion) {
            return tried;
        }
        const Cause next = motion.error().cause;
        if (!step_nearer && (next == Cause::TooFree || next == Cause::Loose || remedies.size() == 1)) {
            step_nearer = tried;
        }
    }
    return step_nearer;
}

std::optional<Remedy> structure_remedy(const Mechanism& mechanism) {
    const Remedy undrive = remedy("Solve it as a structure", [](Mechanism& m) { m.drivers.clear(); });
    Mechanism still = mechanism;
    const bool helps = mechanism.links.size() <= most_tried_links && !mechanism.drivers.empty() &&
                       undrive.apply(still) && Structure::of(still);
    return helps ? std::optional(undrive) : std::nullopt;
}

std::optional<Remedy> lift_off_remedy(const Study& study) {
    const Mechanism& mechanism = study.mechanism();
    for (Index joint = 0; joint < mechanism.joints.size(); ++joint) {
        const auto* contact = std::get_if<Contact>(&mechanism.joints[joint]);
        if (contact == nullptr || study.source().is_free() || lift_off(study, joint).empty()) {
            continue;
        }
        double pull = 0;
        for (const Forces& forces : study.cycle_forces()) {
            pull = std::max(pull, -forces.joints[joint].normal);
        }
        const Profile& face = contact->profiles[1];
        const std::string point =
            face.points.empty() ? mechanism.link(contact->links[1]).points.back() : face.points.back();
        PoseSolver solver(study.motion());
        const Line normal = contact_geometry(solver.solve(study.motion().sketched_position()), joint).normal;
        const double size = mechanism.units.to_si(
            round_step(mechanism.units.from_si(2 * pull, Dimension::Force)), Dimension::Force);
        for (const double magnitude : {size, -size, 5 * size, -5 * size}) {
            const Force force{.name = free_name(mechanism, Part::Kind::Load, "preload"),
                              .link = contact->links[1],
                              .point = point,
                              .angle = angle_of(magnitude * normal.along),
                              .magnitude = {std::abs(magnitude)}};
            Mechanism held = mechanism;
            held.loads.emplace_back(force);
            if (const auto motion = Motion::of(held); motion && lift_off(Study(*motion), joint).empty()) {
                return remedy(
                    "Hold it on with " + mechanism.units.fitted(force.magnitude.value, Dimension::Force),
                    [force](Mechanism& m) { m.loads.emplace_back(force); });
            }
        }
    }
    return std::nullopt;
}

}  // namespace centrode
