#include <algorithm>
#include <deque>
#include <unordered_map>
#include <utility>

#include "core/kinematics/diagnosis.h"
#include "core/kinematics/groups/blocks.h"
#include "core/kinematics/groups/closed_forms.h"
#include "core/kinematics/groups/pinned_group.h"
#include "core/kinematics/joints/pin.h"
#include "core/kinematics/plan.h"

namespace centrode {
namespace {

/// A link with less of a free motion is still but for rounding.
constexpr double least_moving_share = 1e-5;

constexpr double rank_tolerance = 1e-7;
constexpr Index largest_tangle = 300;  // Links in one dense rank analysis.

using Pins = std::vector<std::unique_ptr<Constraint>>;

/// Peels off cranks, single links and dyads while it can. What is left is split by its Jacobian.
class Planner {
public:
    Planner(std::shared_ptr<const Linkage> linkage, std::vector<std::unique_ptr<Constraint>> ties)
        : linkage_(*linkage),
          sketch_(linkage_.sketched_states()),
          drives_(linkage_.mechanism().drivers.size()),
          placed_(sketch_.size(), false),
          holders_(linkage_.mechanism().points.size()),
          attached_(sketch_.size()) {
        plan_.linkage = std::move(linkage);
        plan_.group_of.resize(sketch_.size());
        plan_.ties = std::move(ties);
        for (const auto* list : {&linkage_.constraints(), &std::as_const(plan_.ties)}) {
            for (const auto& constraint : *list) {
                for (const Index link : constraint->links()) {
                    attached_[link].push_back(constraint.get());
                }
            }
        }
    }

    Result<Plan> run(bool may_be_rigid) {
        mark_placed(ground);
        Freedom freedom;
        std::vector<bool> given_up(placed_.size(), false);
        for (Index link = 0; link < placed_.size(); ++link) {
            peel();
            if (placed_[link] || given_up[link]) {
                continue;
            }
            const std::vector<Index> tangle = unplaced_around(link);
            if (tangle.size() > largest_tangle) {
                return fail(too_tangled(linkage_, tangle));
            }
            if (!untangle(tangle, freedom)) {
                for (const Index member : tangle) {
                    given_up[member] = true;
                }
            }
        }
        if (freedom.count > 0 || (drives_.empty() && !may_be_rigid)) {
            return fail(too_free(linkage_, freedom));
        }
        for (const auto& holder : holders_) {
            plan_.holders.push_back(holder.value_or(Anchor{}));
        }
        return std::move(plan_);
    }

private:
    void mark_placed(Index link) {
        placed_[link] = true;
        for (const Index point : linkage_.bodies()[link].points) {
            if (!holders_[point]) {
                holders_[point] = linkage_.anchor(link, point);
                for (const Anchor& anchor : linkage_.anchors(point)) {
                    waiting_.push_back(anchor.link);
                }
            }
        }
        for (const Constraint* constraint : attached_[link]) {
            waiting_.push_back(other_end(*constraint, link));
        }
    }

    static Index other_end(const Constraint& constraint, Index link) {
        return constraint.links()[constraint.links()[0] == link ? 1 : 0];
    }

    std::vector<OuterPin> holds_of(Index link) const {
        std::vector<OuterPin> holds;
        for (const Index point : linkage_.bodies()[link].points) {
            if (const auto& holder = holders_[point]) {
                holds.push_back({linkage_.anchor(link, point), *holder});
            }
        }
        return holds;
    }

    /// All the constraints that these links would bring. A pin ties each link to the first that holds it.
    Members gather(const std::vector<Index>& links, Pins& pins) const {
        Members members{.links = links};
        std::unordered_map<Index, Anchor> first_at;
        for (auto link = links.begin(); link != links.end(); ++link) {
            for (const Index point : linkage_.bodies()[*link].points) {
                const Anchor own = linkage_.anchor(*link, point);
                const Anchor holder = first_at.emplace(point, holders_[point].value_or(own)).first->second;
                if (holder.link != *link) {
                    pins.push_back(std::make_unique<PinConstraint>(point, own, holder));
                    members.constraints.push_back(pins.back().get());
                }
            }
            for (const Constraint* constraint : attached_[*link]) {
                const Index other = other_end(*constraint, *link);
                if (placed_[other] || std::find(links.begin(), link, other) != link) {
                    members.constraints.push_back(constraint);
                }
            }
        }
        return members;
    }

    Members adopt(const std::vector<Index>& links) { return gather(links, plan_.pins); }

    bool add(std::unique_ptr<Group> group) {
        for (const Index link : group->links()) {
            plan_.group_of[link] = plan_.groups.size();
            mark_placed(link);
        }
        plan_.groups.push_back(std::move(group));
        return true;
    }

    void peel() {
        while (!waiting_.empty()) {
            const Index link = waiting_.front();
            waiting_.pop_front();
            if (!placed_[link] && !try_single(link)) {
                try_dyad(link);
            }
        }
    }

    bool apart(Vec2 a, Vec2 b) const { return distance(a, b) > sketch_tolerance * linkage_.size(); }

    bool try_single(Index link) {
        const std::vector<OuterPin> holds = holds_of(link);
        bool jointed = false;
        for (const Constraint* constraint : attached_[link]) {
            if (!placed_[other_end(*constraint, link)]) {
                continue;
            }
            jointed = true;
            const Role role = constraint->role();
            if (!holds.empty() && role.kind == Role::Kind::Driver &&
                linkage_.mechanism().drivers[role.index].rotary()) {
                return add(make_crank(linkage_, adopt({link}), holds[0], *constraint));
            }
        }
        for (const OuterPin& hold : holds) {
            if (apart(hold.own.local, holds[0].own.local)) {
                return add(make_spanning_link(linkage_, adopt({link}), {holds[0], hold}));
            }
        }
        if (!jointed) {
            return false;
        }
        Pins pins;
        const Group trial(linkage_, gather({link}, pins));
        return rank_of(trial, sketch_).independent_rows.size() == 3 &&
               add(std::make_unique<Group>(linkage_, adopt({link})));
    }

    /// The direction of a constraint's line, if it is a slider.
    std::optional<Vec2> slider_axis(const Constraint& constraint) const {
        if (constraint.role().kind != Role::Kind::Joint) {
            return std::nullopt;
        }
        const auto* slide = std::get_if<Slide>(&linkage_.mechanism().joints[constraint.role().index]);
        if (slide == nullptr || slide->kind != SlideKind::Slider) {
            return std::nullopt;
        }
        return linkage_.guideway(*slide).axis;
    }

    bool try_dyad(Index link) {
        for (const Index point : linkage_.bodies()[link].points) {
            if (holders_[point]) {
                continue;
            }
            for (const Anchor& other : linkage_.anchors(point)) {
                if (other.link != link &&
                    (try_elbow(link, other.link, point) || try_elbow(other.link, link, point))) {
                    return true;
                }
            }
        }
        return std::ranges::any_of(attached_[link],
                                   [&](const Constraint* joint) { return try_sliding_pair(*joint); });
    }

    /// Whether a tie holds the link to its partner or to a solved link. Their dyad is then flat, and has no
    /// closed form.
    bool is_tied(Index link, Index partner) const {
        return std::ranges::any_of(attached_[link], [&](const Constraint* constraint) {
            const Index other = other_end(*constraint, link);
            return constraint->role().kind == Role::Kind::Tie && (other == partner || placed_[other]);
        });
    }

    bool try_elbow(Index rod, Index other, Index elbow) {
        const std::vector<OuterPin> rod_holds = holds_of(rod);
        const Anchor on_rod = linkage_.anchor(rod, elbow);
        const Anchor on_other = linkage_.anchor(other, elbow);
        if (rod_holds.empty() || !apart(rod_holds[0].own.local, on_rod.local) || is_tied(rod, other) ||
            is_tied(other, rod)) {
            return false;
        }
        for (const OuterPin& hold : holds_of(other)) {
            if (apart(hold.own.local, on_other.local) &&
                apart(linkage_.sketched(hold.own), linkage_.sketched(rod_holds[0].own))) {
                return add(make_rrr_dyad(linkage_, adopt({rod, other}), {rod_holds[0], hold}, elbow));
            }
        }
        for (const Constraint* constraint : attached_[other]) {
            const Index guide = other_end(*constraint, other);
            if (const auto axis = slider_axis(*constraint); axis && placed_[guide]) {
                return add(
                    make_rrp_dyad(linkage_, adopt({rod, other}), rod_holds[0], other, elbow, guide, *axis));
            }
        }
        return false;
    }

    bool try_sliding_pair(const Constraint& joint) {
        const auto axis = slider_axis(joint);
        const auto [a, b] = joint.links();
        if (!axis || placed_[a] || placed_[b]) {
            return false;
        }
        const std::vector<OuterPin> holds_a = holds_of(a);
        const std::vector<OuterPin> holds_b = holds_of(b);
        if (holds_a.empty() || holds_b.empty() ||
            !apart(linkage_.sketched(holds_a[0].own), linkage_.sketched(holds_b[0].own))) {
            return false;
        }
        return add(make_rpr_dyad(linkage_, adopt({a, b}), {holds_a[0], holds_b[0]}, *axis));
    }

    /// The unsolved links that are joined to this one other than through solved ones.
    std::vector<Index> unplaced_around(Index start) const {
        std::vector<Index> found;
        std::vector<bool> seen = placed_;
        const auto reach = [&](Index link) {
            if (!seen[link]) {
                seen[link] = true;
                found.push_back(link);
            }
        };
        reach(start);
        for (Index next = 0; next < found.size();) {
            const Index link = found[next++];
            for (const Index point : linkage_.bodies()[link].points) {
                for (const Anchor& anchor :
                     holders_[point] ? std::span<const Anchor>() : linkage_.anchors(point)) {
                    reach(anchor.link);
                }
            }
            for (const Constraint* constraint : attached_[link]) {
                reach(other_end(*constraint, link));
            }
        }
        return found;
    }

    Rank rank_of(const Group& group, Links states) const {
        Workspace work;
        group.linearize(states, drives_, work);
        return find_rank(work.jacobian, rank_tolerance);
    }

    /// The sketch with every link nudged off any special position.
    std::vector<LinkState> jostled() const {
        std::vector<LinkState> states = sketch_;
        for (Index link = 1; link < states.size(); ++link) {
            const auto seed = static_cast<double>(link);
            const Twist nudge{linkage_.size() * direction(seed * seed), std::sin(7 * seed)};
            states[link].set_place(states[link].place() + 0.05 * nudge);
        }
        return states;
    }

    /// Places all of these links, or adds what leaves them free to `freedom`.
    bool untangle(const std::vector<Index>& tangle, Freedom& freedom) {
        Pins pins;
        const Group whole(linkage_, gather(tangle, pins));
        Rank rank = rank_of(whole, sketch_);
        if (rank.independent_rows.size() < whole.unknown_count()) {
            Freedom here{.count = whole.unknown_count() - rank.independent_rows.size()};
            for (Index member = 0; member < tangle.size(); ++member) {
                const double* share = &rank.freedom[3 * member];
                if (share[0] + share[1] + share[2] > least_moving_share) {
                    here.links.push_back(tangle[member]);
                }
            }
            rank = rank_of(whole, jostled());
            if (rank.independent_rows.size() < whole.unknown_count() || drives_.empty()) {
                freedom.count += here.count;
                freedom.links.insert(freedom.links.end(), here.links.begin(), here.links.end());
                return false;
            }
            plan_.doubt = too_free(linkage_, here);
        }
        place_blocks(whole, rank.independent_rows);
        return true;
    }

    void place_blocks(const Group& whole, const std::vector<Index>& independent_rows) {
        const std::vector<Index>& tangle = whole.links();
        const auto member_of = [&](Index link) {
            return static_cast<Index>(std::ranges::find(tangle, link) - tangle.begin());
        };
        std::vector<std::array<Index, 2>> rows;
        for (const Constraint* constraint : whole.constraints()) {
            rows.insert(rows.end(), constraint->count(),
                        {member_of(constraint->links()[0]), member_of(constraint->links()[1])});
        }
        std::vector<std::array<Index, 2>> independent;
        independent.reserve(independent_rows.size());
        for (const Index row : independent_rows) {
            independent.push_back(rows[row]);
        }
        for (const std::vector<Index>& block : triangular_blocks(tangle.size(), independent)) {
            std::vector<Index> links;
            for (const Index member : block) {
                if (!placed_[tangle[member]]) {
                    links.push_back(tangle[member]);
                }
            }
            if (!links.empty()) {
                add(make_group(linkage_, adopt(links)));
                peel();
            }
        }
    }

    const Linkage& linkage_;
    std::vector<LinkState> sketch_;
    std::vector<Drive> drives_;
    std::vector<bool> placed_;
    std::vector<std::optional<Anchor>> holders_;
    std::vector<std::vector<const Constraint*>> attached_;
    std::deque<Index> waiting_;
    Plan plan_;
};

}  // namespace

Result<Plan> make_plan(std::shared_ptr<const Linkage> linkage) {
    return make_tied_plan(std::move(linkage), {});
}

Result<Plan> make_tied_plan(std::shared_ptr<const Linkage> linkage,
                            std::vector<std::unique_ptr<Constraint>> ties) {
    if (const auto fault = find_sketch_fault(*linkage)) {
        return fail(*fault);
    }
    return Planner(std::move(linkage), std::move(ties)).run(false);
}

Result<Plan> make_structure_plan(std::shared_ptr<const Linkage> linkage) {
    if (const auto fault = find_sketch_fault(*linkage)) {
        return fail(*fault);
    }
    return Planner(std::move(linkage), {}).run(true);
}

}  // namespace centrode
