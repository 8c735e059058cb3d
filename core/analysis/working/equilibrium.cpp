// Each link's equations of motion:  ΣF = m a,  ΣM = I α,  with moments about its mass center.
#include <fmt/format.h>

#include <ranges>

#include "core/analysis/working/kinetics.h"
#include "core/kinds.h"
#include "core/model/text.h"

namespace centrode::worked {
namespace {

/// Σ coefficient · unknown + loads = inertia
struct Balance {
    std::string tag;
    Dimension dimension = Dimension::Force;
    std::map<Index, Expression> coefficients;
    Expression written;  ///< Its whole left side.
    Expression loads;
    Expression inertia;
};

/// The equations of one link, or of a pin that several share.
struct Block {
    std::string title;
    std::vector<Balance> balances;
    Index group = 0;
};

std::string direction_reason(const Joint& joint) {
    if (const char* line = traits_of(joint).line_of_action) {
        return line;
    }
    const Expression lean = friction_angle(joint);
    return lean.empty()
               ? std::string("square to the guide")
               : "square to the guide, but leaning against the slip by λ = arctan μ = " + lean.result();
}

class Equilibrium {
public:
    Equilibrium(Page& page, const LoopModel& model, const Study& study, const Forces& forces,
                const KnownForces& known)
        : page_(page),
          pose_(model.pose()),
          units_(model.units()),
          force_model_(study.force_model()),
          forces_(forces),
          known_(known),
          noise_(Sample{pose_, &forces}),
          blocks_(known.bodies.size()),
          is_all_given_(model.is_all_given()) {}

    void write() {
        page_.heading("Equations of motion");
        page_.note(fmt::format(
            "{} is the force of link i on link j, so {} = −{}. Its arm {} runs from the point about "
            "which link j's moments are taken to the place where it acts.",
            subscript("F", "ij"), subscript("F", "ji"), subscript("F", "ij"), subscript("R", "ij")));
        add_links();
        for (const Index point : pins_in_order()) {
            add_pin(point);
        }
        for (Index joint = 0; joint < forces_.joints.size(); ++joint) {
            add_joint(joint);
        }
        for (Index driver = 0; driver < forces_.drivers.size(); ++driver) {
            add_driver(driver);
        }
        std::ranges::for_each(known_.loads, [this](const KnownForces::Applied& load) { add_load(load); });

        write_arms();
        for (const Block& block : std::span(blocks_).subspan(1)) {
            page_.note(block.title);
            for (const Balance& balance : block.balances) {
                page_.equation(balance.tag, balance.written, balance.inertia);
            }
        }
        if (const auto trouble = force_trouble(pose_, forces_)) {
            page_.note(trouble->message);
            return;
        }
        is_all_given_ ? check() : solve();
        write_resultants();
    }

private:
    static std::vector<Balance> force_balances() {
        return {{"Σ" + subscript("F", "x")}, {"Σ" + subscript("F", "y")}};
    }

    /// Round the loop from the crank, as the textbook has them: F₁₂, F₃₂, F₄₃, F₁₄.
    std::vector<Index> pins_in_order() const {
        std::vector<Index> points;
        for (const Body& body : std::span(pose_.linkage().bodies()).subspan(1)) {
            std::ranges::copy_if(body.points, std::back_inserter(points), [&](Index point) {
                return pose_.linkage().anchors(point).size() > 1 && std::ranges::count(points, point) == 0;
            });
        }
        return points;
    }

    void add_links() {
        for (Index link = 1; link < blocks_.size(); ++link) {
            const KnownForces::Body& body = known_.bodies[link];
            Block& block = blocks_[link];
            block = {fmt::format("{}, with moments about {}:", link_title(pose_.mechanism(), link),
                                 point_symbol(body.center)),
                     force_balances(), pose_.plan().group_of[link]};
            block.balances.push_back({"ΣM", Dimension::Torque});
            for (Index axis = 0; axis < 2; ++axis) {
                block.balances[axis].inertia = body.inertia.at(axis);
            }
            block.balances[2].inertia = body.moment;
        }
    }

    /// The subscript itself, unless two joints between the same links would share it.
    static std::string unused(std::set<std::string>& used, const std::string& letter, std::string mark) {
        while (!used.insert(letter + mark).second) {
            mark += "′";
        }
        return mark;
    }

    Index add_unknown(const std::string& symbol, double si, Dimension dimension) {
        // A light link's equations have terms that are tiny beside the largest force, and yet no rounding.
        const double value = units_.from_si(without_noise(si, 0.01 * noise_.scale(dimension)), dimension);
        unknowns_.push_back({Expression::named(symbol, value), units_.symbol(dimension)});
        return unknowns_.size() - 1;
    }

    /// Two unknowns, of which this gives the first.
    Index add_components(const std::string& mark, Vec2 force) {
        resultants_.emplace_back(mark, unknowns_.size());
        add_unknown(subscript("F", mark + "x"), force.x, Dimension::Force);
        return add_unknown(subscript("F", mark + "y"), force.y, Dimension::Force) - 1;
    }

    /// Nothing where the force acts at the point that moments are taken about.
    Components arm_to(Index link, Vec2 place, const std::string& wanted, const std::string& name) {
        const KnownForces::Body& body = known_.bodies[link];
        const Vec2 arm = place - body.at;
        if (link == ground || noise_.tidy(norm(arm), Dimension::Length) == 0) {
            return {};
        }
        const std::string mark = unused(marks_, "R", wanted);
        const bool ends_in_digit = mark.back() >= '0' && mark.back() <= '9';
        const auto length = [&](const std::string& axis, double si) {
            return Expression::named(subscript("R", mark + (ends_in_digit ? "" : ",") + axis),
                                     units_.from_si(without_noise(si, norm(arm)), Dimension::Length));
        };
        Components parts{length("x", arm.x), length("y", arm.y)};
        arms_.emplace(
            link, std::vector{subscript("R", mark), point_symbol(body.center) + " → " + point_symbol(name),
                              length("", norm(arm)).result(), degrees_text(angle_of(arm) / degree),
                              parts[0].result(), parts[1].result()});
        return parts;
    }

    void add_term(Balance& balance, Index unknown, const Expression& before,
                  const Expression& after = Expression::constant(1)) {
        if (!before.empty()) {
            balance.coefficients[unknown] += before * after;
            balance.written += before * unknowns_[unknown].number * after;
        }
    }

    /// A force whose x and y are these unknowns times these shares.
    void apply(Index link, const Components& arm, std::array<Index, 2> unknowns, const Components& shares) {
        if (link == ground) {
            return;
        }
        std::vector<Balance>& balances = blocks_[link].balances;
        add_term(balances[0], unknowns[0], Expression::constant(1), shares[0]);
        add_term(balances[1], unknowns[1], Expression::constant(1), shares[1]);
        add_term(balances[2], unknowns[1], arm[0], shares[1]);
        add_term(balances[2], unknowns[0], -arm[1], shares[0]);
    }

    void apply_components(Index link, const Components& arm, Index first, double sign) {
        apply(link, arm, {first, first + 1}, {Expression::constant(sign), Expression::constant(sign)});
    }

    void apply_along(Index link, const Components& arm, Index unknown, double sign, const Expression& angle) {
        apply(link, arm, {unknown, unknown}, {signed_by(sign, cosine(angle)), signed_by(sign, sine(angle))});
    }

    void apply_couple(const std::array<Index, 2>& links, Index unknown) {
        for (Index side = 0; side < 2; ++side) {
            if (links.at(side) != ground) {
                add_term(blocks_[links.at(side)].balances[2], unknown,
                         Expression::constant(side == 0 ? 1 : -1));
            }
        }
    }

    void add_pin(Index point) {
        const std::vector<Anchor>& anchors = pose_.linkage().anchors(point);
        const std::string& name = pose_.mechanism().points[point].name;
        const Vec2 place = pose_.point(point).position;
        if (anchors.size() == 2) {
            // The unknown is the force on the earlier moving link: F₁₂, F₃₂, F₄₃, F₁₄.
            const Index on = anchors[anchors[0].link == ground ? 1 : 0].link;
            const Index by = anchors[anchors[0].link == ground ? 0 : 1].link;
            const Index first = add_components(unused(marks_, "F", pair_digits(by, on)),
                                               forces_.pins[force_model_.slot(on, point)]);
            apply_components(on, arm_to(on, place, pair_digits(by, on), name), first, 1);
            apply_components(by, arm_to(by, place, pair_digits(on, by), name), first, -1);
        } else if (anchors.size() > 2) {
            Block pin{"The pin " + point_symbol(name) + ", whose forces on its links cancel:",
                      force_balances(), pose_.plan().group_of.size()};
            for (const Anchor& anchor : std::span(anchors).subspan(anchors[0].link == ground ? 1 : 0)) {
                const std::string mark = fmt::format("{},{}", name, anchor.link + 1);
                const Index first = add_components(mark, forces_.pins[force_model_.slot(anchor.link, point)]);
                apply_components(anchor.link, arm_to(anchor.link, place, mark, name), first, 1);
                add_term(pin.balances[0], first, Expression::constant(1));
                add_term(pin.balances[1], first + 1, Expression::constant(1));
                pin.group = std::min(pin.group, blocks_[anchor.link].group);
            }
            if (anchors[0].link != ground) {
                blocks_.push_back(std::move(pin));
            }
        }
    }

    /// With no force to show it, the direction in which the joint could push.
    Vec2 direction_of(Index joint) const {
        const Vec2 force = forces_.joints[joint].force;
        if (noise_.tidy(norm(force), Dimension::Force) > 0) {
            return force;
        }
        const Constraint& constraint = pose_.linkage().joint(joint);
        std::array<Equation, Constraint::max_equations> equations{};
        constraint.evaluate(pose_.geometry, {}, equations);
        const Vec2 pushed = equations[0].gradient[0].force;
        return pushed != Vec2{}
                   ? pushed
                   : perp(forces_.joints[joint].at - pose_.geometry[constraint.links()[0]].origin);
    }

    void add_joint(Index index) {
        const Joint& joint = pose_.mechanism().joints[index];
        const JointForce& force = forces_.joints[index];
        const std::array links{pose_.linkage().link_index(links_of(joint)[0]),
                               pose_.linkage().link_index(links_of(joint)[1])};
        const std::string mark = unused(marks_, "F", pair_digits(links[1], links[0]));
        const auto arm = [&](Index side) {
            const auto* slide = std::get_if<Slide>(&joint);
            const std::string place = slide != nullptr ? slide->point : name_of(joint);
            return arm_to(links.at(side), force.at, pair_digits(links.at(1 - side), links.at(side)), place);
        };
        if (const auto* wheel = std::get_if<Rolling>(&joint); wheel != nullptr && !wheel->rack) {
            const Index first = add_components(mark, force.force);
            apply_components(links[0], arm(0), first, 1);
            apply_components(links[1], arm(1), first, -1);
            return;
        }
        const Expression angle =
            Expression::angle(subscript("ψ", mark), angle_of(direction_of(index)) / degree);
        const Index size = add_unknown(subscript("F", mark), norm(force.force), Dimension::Force);
        page_.note(
            fmt::format("At {}, {} acts {}: {} = {}.", name_of(joint), subscript("F", mark),
                        direction_reason(joint) + (pose_.source().is_free() && !friction_angle(joint).empty()
                                                       ? ", or by less while it sticks"
                                                       : ""),
                        angle.symbols(), angle.result()));
        apply_along(links[0], arm(0), size, 1, angle);
        apply_along(links[1], arm(1), size, -1, angle);
        if (holds_angle(joint)) {
            apply_couple(links, add_unknown(subscript("M", mark), force.moment, Dimension::Torque));
        }
    }

    void add_driver(Index index) {
        const Driver& driver = pose_.mechanism().drivers[index];
        const auto& links = pose_.linkage().driver(index).links();
        const Index effort = add_unknown(effort_symbol(pose_.linkage(), index), forces_.efforts[index],
                                         driver.effort_dimension());
        const Expression angle = push_angle(pose_, index);
        if (angle.empty()) {
            apply_couple(links, effort);
            return;
        }
        page_.note(fmt::format("The driver pushes with {} at {} = {}.", unknowns_[effort].number.symbols(),
                               angle.symbols(), angle.result()));
        const Vec2 place = pose_.linkage().driver(index).location(pose_.geometry);
        for (Index side = 0; side < (driver.hand ? 1U : 2U); ++side) {
            const std::string mark = driver.hand ? "hand" : fmt::format("P,{}", links.at(side) + 1);
            const Components arm =
                arm_to(links.at(side), place, mark, driver.hand ? driver.hand->point : driver.joint);
            apply_along(links.at(side), arm, effort, side == 0 ? 1 : -1, angle);
        }
    }

    void add_known(Index link, const std::array<Expression, 3>& parts) {
        for (Index row = 0; row < parts.size() && link != ground; ++row) {
            blocks_[link].balances[row].written += parts.at(row);
            blocks_[link].balances[row].loads += parts.at(row);
        }
    }

    void add_load(const KnownForces::Applied& load) {
        const Components arm =
            load.couple.empty() ? arm_to(load.link, load.at, load.name, load.place) : Components();
        add_known(load.link, {load.force[0], load.force[1],
                              load.couple + arm[0] * load.force[1] - arm[1] * load.force[0]});
    }

    void write_arms() {
        for (Index link = 1; link < known_.bodies.size(); ++link) {
            add_known(link, {known_.bodies[link].weight[0], known_.bodies[link].weight[1]});
        }
        const auto with_unit = [&](const char* name) { return fmt::format("{} ({})", name, units_.length); };
        Cells rows{{"Arm", "Runs", with_unit("Length"), "Angle", with_unit("x"), with_unit("y")}};
        for (const auto& entry : arms_) {
            rows.push_back(entry.second);
        }
        page_.table(std::move(rows));
    }

    /// The system of these groups. Unknowns that are `solved` go to its right side, and its own join them.
    LinearSystem system_of(const std::set<Index>& groups, std::set<Index>& solved) const {
        std::vector<const Balance*> balances;
        std::set<Index> own;
        for (const Block& block : std::span(blocks_).subspan(1)) {
            for (Index row = 0; row < block.balances.size() && groups.contains(block.group); ++row) {
                balances.push_back(&block.balances[row]);
                std::ranges::copy(std::views::keys(block.balances[row].coefficients),
                                  std::inserter(own, own.end()));
            }
        }
        std::erase_if(own, [&](Index unknown) { return solved.contains(unknown); });
        LinearSystem system;
        for (const Index unknown : own) {
            system.unknowns.push_back(unknowns_[unknown]);
        }
        for (const Balance* balance : balances) {
            LinearRow row{.right_side = balance->inertia - balance->loads,
                          .unit = units_.symbol(balance->dimension)};
            for (const auto& [unknown, coefficient] : balance->coefficients) {
                if (own.contains(unknown)) {
                    row.coefficients[static_cast<Index>(std::distance(own.begin(), own.find(unknown)))] =
                        coefficient;
                } else {
                    row.right_side += -(unknowns_[unknown].number * coefficient);
                }
            }
            system.rows.push_back(std::move(row));
        }
        solved.merge(own);
        return system;
    }

    /// There are more equations than forces, since they gave the accelerations too.
    void check() {
        page_.heading("The forces, and a check");
        page_.note("The run has solved these equations for the accelerations and the forces together:");
        for (const Value& unknown : unknowns_) {
            page_.state({unknown}, true);
        }
        for (const Block& block : std::span(blocks_).subspan(1)) {
            for (const Balance& balance : block.balances) {
                page_.check(balance.tag, balance.written - balance.inertia);
            }
        }
    }

    void solve() {
        std::set<Index> groups;
        for (const Block& block : std::span(blocks_).subspan(1)) {
            groups.insert(block.group);
        }
        std::set<Index> solved;
        page_.heading("The matrix and its solution");
        if (unknowns_.size() <= most_matrix_columns) {
            write_solution(page_, system_of(groups, solved));
            return;
        }
        page_.note(fmt::format(
            "The {} equations fall into blocks, which are solved from the last links back to the driver.",
            unknowns_.size()));
        for (const Index group : std::views::reverse(groups)) {
            const std::vector<Index>& links = pose_.plan().groups[group]->links();
            std::vector<std::string> numbers;
            for (const Index link : std::set(links.begin(), links.end())) {
                numbers.push_back(std::to_string(link + 1));
            }
            page_.subheading((numbers.size() == 1 ? "Link " : "Links ") + listed(numbers));
            write_solution(page_, system_of({group}, solved));
        }
    }

    void write_resultants() {
        if (!resultants_.empty()) {
            page_.subheading("Sizes and directions");
        }
        for (const auto& [mark, first] : resultants_) {
            const Expression& x = unknowns_[first].number;
            const Expression& y = unknowns_[first + 1].number;
            const Expression size = root(squared(x) + squared(y));
            page_.derive({Expression::named(subscript("F", mark), size.value()), units_.force}, size);
            if (size.value() > 0) {
                page_.calculate_angle(subscript("∠F", mark), arc_tangent(y, x));
            }
        }
    }

    Page& page_;
    const Pose& pose_;
    const Units& units_;
    const ForceModel& force_model_;
    const Forces& forces_;
    const KnownForces& known_;
    NoiseFloor noise_;
    std::vector<Block> blocks_;  ///< One for each link, then those of pins.
    bool is_all_given_;
    std::vector<Value> unknowns_;
    std::vector<std::pair<std::string, Index>>
        resultants_;  ///< The subscript and the x of each force with an x and a y.
    std::multimap<Index, std::vector<std::string>> arms_;  ///< The rows of their table, by link.
    std::set<std::string> marks_;
};

}  // namespace

void write_equilibrium(Page& page, const LoopModel& model, const Study& study, const Forces& forces,
                       const KnownForces& known) {
    Equilibrium(page, model, study, forces, known).write();
}

}  // namespace centrode::worked
