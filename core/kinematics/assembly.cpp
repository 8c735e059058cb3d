#include "core/kinematics/assembly.h"

#include <fmt/format.h>

#include <algorithm>

#include "core/kinematics/diagnosis.h"
#include "core/kinematics/joints/pin.h"
#include "core/kinematics/limits.h"
#include "core/kinematics/point_equations.h"
#include "core/model/text.h"
#include "core/numeric/projection.h"

namespace centrode {
namespace {

using Outlines = std::vector<std::vector<Vec2>>;

/// Closes all joints at once, with each link's x, y and turn × reach as the unknowns.
class Assembler {
public:
    /// `is_free` says which drivers are let go.
    explicit Assembler(const Linkage& linkage, const std::function<bool(Index)>& is_free = {})
        : linkage_(linkage), drives_(linkage.mechanism().drivers.size()) {
        for (Index point = 0; point < linkage.mechanism().points.size(); ++point) {
            const std::vector<Anchor>& anchors = linkage.anchors(point);
            for (Index i = 1; i < anchors.size(); ++i) {
                pins_.push_back(std::make_unique<PinConstraint>(point, anchors[i], anchors[0]));
                constraints_.push_back(pins_.back().get());
            }
        }
        for (const auto& constraint : linkage.constraints()) {
            if (!is_free || constraint->role().kind != Role::Kind::Driver ||
                !is_free(constraint->role().index)) {
                constraints_.push_back(constraint.get());
            }
        }
    }

    void set_travel(Index driver, double travel) { drives_[driver].travel = travel; }

    /// Returns the largest gap that is left, over the size.
    double close(std::vector<LinkState>& states) const {
        std::vector<double> x;
        for (Index link = 0; link < states.size(); ++link) {
            x.insert(x.end(),
                     {states[link].origin.x, states[link].origin.y, states[link].turn * reach(link)});
        }
        std::vector<double> mobility(x.size(), 1.0);
        std::fill_n(mobility.begin(), 3, 0.0);
        const auto source = [&](std::span<const double> at, SparseEquations& out) {
            unpack(at, states);
            add_equations(states, out);
        };
        const double gap = project(x, mobility, source, assembly_aim * linkage_.size());
        unpack(x, states);
        return gap / linkage_.size();
    }

    /// The links at the joints that stay open the most.
    std::vector<Index> strained_links(Links states) const {
        std::vector<double> gaps;
        for (const Constraint* constraint : constraints_) {
            std::array<Equation, Constraint::max_equations> equations{};
            constraint->evaluate(states, drives_, equations);
            gaps.push_back(std::hypot(equations[0].residual, equations[1].residual));
        }
        const double widest = std::ranges::max(gaps);
        std::vector<Index> links;
        for (Index i = 0; i < gaps.size(); ++i) {
            if (!(gaps[i] < 0.05 * widest)) {
                std::ranges::copy(constraints_[i]->links(), std::back_inserter(links));
            }
        }
        return links;
    }

private:
    double reach(Index link) const { return linkage_.bodies()[link].reach; }

    void unpack(std::span<const double> x, std::vector<LinkState>& states) const {
        for (Index link = 0; link < states.size(); ++link) {
            states[link].set_place({{x[3 * link], x[3 * link + 1]}, x[3 * link + 2] / reach(link)});
        }
    }

    void add_equations(Links states, SparseEquations& out) const {
        std::array<Equation, Constraint::max_equations> equations{};
        for (const Constraint* constraint : constraints_) {
            constraint->evaluate(states, drives_, equations);
            for (const Equation& equation : std::span(equations).first(constraint->count())) {
                out.add_equation(equation.residual);
                for (Index side = 0; side < 2; ++side) {
                    const Index link = constraint->links()[side];
                    out.add_slope(3 * link, equation.gradient[side].force);
                    out.add_slope(3 * link + 2, equation.gradient[side].moment / reach(link));
                }
            }
        }
    }

    const Linkage& linkage_;
    std::vector<Drive> drives_;
    std::vector<std::unique_ptr<Constraint>> pins_;
    std::vector<const Constraint*> constraints_;
};

/// A link's points with its locked lengths met. Its frame stays, and so do the points that no lock names.
std::optional<std::vector<Vec2>> outline_of(const Linkage& linkage, Index index) {
    const Link& link = linkage.mechanism().links[index];
    const Body& body = linkage.bodies()[index];
    const auto member = [&](const std::string& name) {
        return static_cast<Index>(std::ranges::find(link.points, name) - link.points.begin());
    };
    const auto source = [&](std::span<const double> x, SparseEquations& out) {
        add_locks(link, x, member, out);
    };
    const Vec2 axis = direction(body.angle);
    std::vector<Vec2> points;
    points.reserve(body.locals.size());
    for (const Vec2 local : body.locals) {
        points.push_back(unrotate(local, axis));
    }
    std::vector<double> x = flattened(points);
    std::vector<double> mobility(x.size(), 1.0);
    if (!link.lengths.empty()) {
        mobility[0] = mobility[1] = 0;
        mobility[3] = index == ground ? 1 : 0;
        double gap = project(x, mobility, source, assembly_aim * linkage.size());
        if (gap > fits_already * linkage.size()) {
            // Points sketched in one line cannot leave it by Newton's method alone.
            for (Index point = 2; point < points.size(); ++point) {
                x[2 * point + 1] += 0.01 * body.reach;
            }
            gap = project(x, mobility, source, assembly_aim * linkage.size());
        }
        if (gap > closure_tolerance * linkage.size()) {
            return std::nullopt;
        }
    }
    for (Index point = 0; point < points.size(); ++point) {
        points[point] = body.origin + rotate(point_in(x, point), axis);
    }
    return points;
}

Outlines blended(const Linkage& sketch, Outlines outlines, double share) {
    for (Index link = 0; link < outlines.size(); ++link) {
        const Body& body = sketch.bodies()[link];
        for (Index i = 0; i < body.locals.size(); ++i) {
            outlines[link][i] = share * outlines[link][i] + (1 - share) * (body.origin + body.locals[i]);
        }
    }
    return outlines;
}

bool fits(const Linkage& linkage) {
    const Mechanism& mechanism = linkage.mechanism();
    const double tolerance = fits_already * linkage.size();
    for (const Link& link : mechanism.links) {
        for (const LockedLength& locked : link.lengths) {
            const Vec2 span = linkage.anchor(link.name, locked.points[0]).local -
                              linkage.anchor(link.name, locked.points[1]).local;
            if (std::abs(norm(span) - locked.length) > tolerance) {
                return false;
            }
        }
    }
    const std::vector<LinkState> states = linkage.sketched_states();
    for (Index joint = 0; joint < mechanism.joints.size(); ++joint) {
        std::array<Equation, Constraint::max_equations> equations{};
        linkage.joint(joint).evaluate(states, {}, equations);
        if (std::abs(equations[0].residual) > tolerance) {
            return false;
        }
    }
    return true;
}

Problem cannot_close(const Linkage& linkage, std::vector<Index> links) {
    const Mechanism& mechanism = linkage.mechanism();
    std::erase(links, ground);
    const std::vector<std::string> names = link_names(linkage, links);
    for (const Joint& joint : mechanism.joints) {
        const NamePair& ends = links_of(joint);
        if (std::holds_alternative<Contact>(joint) &&
            std::ranges::count(names, ends[0]) + std::ranges::count(names, ends[1]) == 2) {
            return {fmt::format(
                        "The profiles of '{}' and '{}' cannot touch. Change their size, or move them nearer.",
                        ends[0], ends[1]),
                    names,
                    {},
                    Cause::CannotClose};
        }
    }
    std::string where;
    if (!mechanism.drivers.empty()) {
        where = " with the driver at " + mechanism.units.format(linkage.sketched_position(0),
                                                                mechanism.drivers[0].position_dimension());
    }
    return {fmt::format("The lengths cannot close: {} cannot be joined{}. Change a length, or move a pivot.",
                        quoted_list(names), where),
            names,
            {},
            Cause::CannotClose};
}

}  // namespace

Mechanism posed(const Linkage& linkage, Links states, std::optional<double> position) {
    Mechanism result = linkage.mechanism();
    if (position && linkage.runs_on_time()) {
        result.time = *position;
    }
    for (Index point = 0; point < result.points.size(); ++point) {
        if (!linkage.anchors(point).empty()) {
            const Anchor anchor = linkage.anchors(point).front();
            result.points[point].position = states[anchor.link].at(anchor.local);
        }
    }
    // A link of one point has angle 0 in every sketch, so what is given in its frame must turn instead.
    const auto turn_of = [&](const std::string& name) {
        const Index link = linkage.link_index(name);
        return result.links[link].points.size() == 1 ? states[link].turn : 0.0;
    };
    for (Link& link : result.links) {
        if (link.center) {
            link.center = rotate(*link.center, direction(turn_of(link.name)));
        }
        for (Lump& lump : link.lumps) {
            lump.at = rotate(lump.at, direction(turn_of(link.name)));
        }
        for (Contour& contour : link.shape ? std::span(link.shape->outline) : std::span<Contour>()) {
            contour = placed(contour, direction(turn_of(link.name)), {});
        }
    }
    for (Joint& joint : result.joints) {
        auto* contact = std::get_if<Contact>(&joint);
        for (Index side = 0; contact != nullptr && side < 2; ++side) {
            for (Vec2& point : contact->profiles[side].outline) {
                point = rotate(point, direction(turn_of(contact->links[side])));
            }
        }
    }
    for (Load& load : result.loads) {
        if (auto* force = std::get_if<Force>(&load); force != nullptr && force->frame == Frame::Link) {
            force->angle += turn_of(force->link);
        }
    }
    // An angle between two links lies within a half turn in every sketch, so what counts from it must shift.
    const auto shift_of = [&](const NamePair& links) {
        const double turned =
            states[linkage.link_index(links[0])].turn - states[linkage.link_index(links[1])].turn;
        const double shift = sketched_angle_between(result, links) -
                             sketched_angle_between(linkage.mechanism(), links) - turned;
        const double whole = full_turn * std::round(shift / full_turn);
        return std::abs(shift - whole) < sketch_tolerance ? whole : shift;
    };
    shift_angle_ranges(result, shift_of);
    return result;
}

Result<Mechanism> assemble(const Mechanism& mechanism) {
    const Linkage sketch(mechanism);
    if (fits(sketch)) {
        return mechanism;
    }
    Outlines outlines;
    for (Index link = 0; link < mechanism.links.size(); ++link) {
        auto outline = outline_of(sketch, link);
        if (!outline) {
            const std::string& name = mechanism.links[link].name;
            return fail(Problem{
                fmt::format("The locked lengths of '{}' contradict each other. Change or unlock one.", name),
                {name},
                {},
                Cause::CannotClose});
        }
        outlines.push_back(std::move(*outline));
    }
    return refitted(sketch, outlines);
}

Result<Mechanism> refitted(const Linkage& sketch, const Outlines& outlines) {
    // The links grow to their lengths in stages, which keeps the sketched branch.
    const Mechanism& mechanism = sketch.mechanism();
    constexpr int stages = 8;
    std::vector<LinkState> states = sketch.sketched_states();
    for (int stage = 1; stage < stages; ++stage) {
        const Linkage partway(mechanism, blended(sketch, outlines, static_cast<double>(stage) / stages));
        std::vector<LinkState> trial = states;
        if (Assembler(partway).close(trial) <= closure_tolerance) {
            states = std::move(trial);
        }
    }
    const Linkage linkage(mechanism, outlines);
    const Assembler assembler(linkage);
    if (assembler.close(states) > closure_tolerance) {
        return fail(cannot_close(sketch, assembler.strained_links(states)));
    }
    return posed(linkage, states);
}

Result<Mechanism> driven(const Mechanism& mechanism, Index driver, double travel) {
    const Linkage linkage(mechanism);
    Assembler assembler(linkage);
    std::vector<LinkState> states = linkage.sketched_states();
    const double unit = mechanism.drivers[driver].rotary() ? 1 : linkage.size();
    const int stages = 2 + static_cast<int>(std::min(88.0, std::abs(travel) / (0.01 * unit)));
    for (int stage = 1; stage <= stages; ++stage) {
        assembler.set_travel(driver, travel * stage / stages);
        if (std::abs(travel) > 4 * pi * unit || assembler.close(states) > closure_tolerance) {
            return fail(
                "The driver cannot get there from here: the mechanism locks on the way, or it is too far.");
        }
    }
    return posed(linkage, states);
}

Mechanism pulled(const Mechanism& mechanism, Anchor handle, Vec2 target, std::optional<Index> free_driver) {
    const Linkage linkage(mechanism);
    const Assembler assembler(linkage, [&](Index driver) { return free_driver.value_or(driver) == driver; });
    std::vector<LinkState> states = linkage.sketched_states();
    const double reach = linkage.bodies()[handle.link].reach;
    constexpr int pulls = 25;
    for (int i = 0; i < pulls && handle.link != ground; ++i) {
        std::vector<LinkState> trial = states;
        LinkState& link = trial[handle.link];
        const Vec2 arm = link.arm(handle.local);
        const Vec2 miss = target - link.at(handle.local);
        const Vec2 pull = std::min(0.5 * norm(miss), 0.1 * reach) * unit(miss);
        link.set_place(link.place() + Twist{pull, cross(arm, pull) / square(reach)});
        if (assembler.close(trial) > fits_already) {
            break;
        }
        states = std::move(trial);
    }
    return posed(linkage, states);
}

}  // namespace centrode
