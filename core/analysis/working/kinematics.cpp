#include "core/analysis/working/kinematics.h"

#include <fmt/format.h>

#include "core/kinematics/joints/geneva.h"
#include "core/model/text.h"

namespace centrode::worked {
namespace {

constexpr Index most_worked_points = 6;

/// Adds coefficient · variable to a row: on its left if the variable is unknown, else on its right.
void add_term(LinearRow& row, const std::vector<Index>& unknowns, Index variable,
              const Expression& coefficient, const Expression& whole) {
    const auto found = std::ranges::find(unknowns, variable);
    if (found == unknowns.end()) {
        row.right_side += -whole;
    } else {
        row.coefficients[static_cast<Index>(found - unknowns.begin())] += coefficient;
    }
}

std::string stage_title(const LoopModel& model, const Stage& stage) {
    if (stage.loops.empty() && stage.relations.size() == 1) {
        return model.relations()[stage.relations[0]].title;
    }
    if (stage.loops.empty()) {
        return "Speed ratios";
    }
    if (model.loops().size() == 1) {
        return "Loop closure";
    }
    std::vector<std::string> numbers;
    for (const Index loop : std::set(stage.loops.begin(), stage.loops.end())) {
        numbers.push_back(std::to_string(loop + 1));
    }
    return (numbers.size() == 1 ? "Loop " : "Loops ") + listed(numbers);
}

/// Its wheel then counts as given.
void write_geneva(Page& page, const Pose& pose, const Gear& drive) {
    const auto at = [&](const std::string& point) {
        return pose.point(pose.linkage().point_index(point)).position;
    };
    const double crank = centrode::angle_of(
        unrotate(at(drive.pin) - at(drive.centers[0]), at(drive.centers[1]) - at(drive.centers[0])));
    const Expression beta = Expression::angle("β", crank / degree);
    page.heading("Geneva drive " + drive.name);
    page.note("β is the crank's angle from the line of centers:");
    page.state({{beta}});
    if (std::abs(crank) >= GenevaSize(pose.mechanism(), drive).half_engagement()) {
        page.note(
            "The pin is out of the slots, and the disk holds the wheel still against the line of centers.");
        return;
    }
    const Expression one = Expression::constant(1);
    const Expression lambda = page.calculate("λ", sine(Expression::degrees(180 / drive.slots)));
    const Expression reach =
        page.calculate("q", one - Expression::constant(2) * lambda * cosine(beta) + squared(lambda));
    page.note(
        "Seen from the line of centers, the wheel's ω is k times the crank's. Its α is k times the crank's "
        "α, plus h times the square of the crank's ω.");
    page.calculate("k", lambda * (lambda - cosine(beta)) / reach);
    page.calculate("h", lambda * (one - squared(lambda)) * sine(beta) / squared(reach));
}

Chain legs_of(const LoopModel& model, const Stage& stage) {
    Chain all;
    for (const Index loop : stage.loops) {
        all.insert(all.end(), model.loops()[loop].begin(), model.loops()[loop].end());
    }
    return all;
}

}  // namespace

bool Kinematics::moves(int order) const {
    for (Index variable = 0; variable < model_.variables().size(); ++variable) {
        if (model_.value(variable, order).number.value() != 0) {
            return true;
        }
    }
    return false;
}

std::vector<Value> Kinematics::values_of(const std::vector<Index>& variables, int order) const {
    std::vector<Value> values;
    for (const Index variable : variables) {
        values.push_back(model_.value(variable, order));
    }
    return values;
}

/// R = r e^iθ,   R′ = (ṙ + i r ω) e^iθ,   R″ = (r̈ − r ω² + i (r α + 2 ṙ ω)) e^iθ.
Kinematics::Equation Kinematics::equation_of(const Chain& chain, Axis axis, int order,
                                             const std::vector<Index>& unknowns) const {
    Equation equation{.tag = axis == Axis::X ? "x" : "y", .row = {.unit = model_.length_unit(order)}};
    const auto add = [&](Index variable, const Expression& coefficient, const Expression& whole) {
        equation.sum += whole;
        add_term(equation.row, unknowns, variable, coefficient, whole);
    };
    for (const LoopTerm& term : chain) {
        const Leg& leg = model_.legs()[term.vector];
        const Expression theta = model_.angle_of(leg);
        const Expression along = signed_by(term.sign, axis == Axis::X ? cosine(theta) : sine(theta));
        const Expression across = signed_by(term.sign, axis == Axis::X ? -sine(theta) : cosine(theta));
        const Expression r = model_.length_of(leg);
        if (order == 0 || leg.stretch) {
            const Expression size = leg.stretch ? model_.value(*leg.stretch, order).number : r;
            add(leg.stretch.value_or(ground), along, size * along);
        }
        if (order == 0 || leg.spin == ground) {
            continue;
        }
        add(leg.spin, r * across, r * model_.value(leg.spin, order).number * across);
        const Expression omega = model_.value(leg.spin, 1).number;
        if (order == 2) {
            add(ground, {}, -r * squared(omega) * along);
        }
        if (order == 2 && leg.stretch) {
            add(ground, {}, Expression::constant(2) * model_.value(*leg.stretch, 1).number * omega * across);
        }
    }
    return equation;
}

/// For the position, each variable counts from its value in the sketch.
Kinematics::Equation Kinematics::equation_of(const Relation& relation, int order,
                                             const std::vector<Index>& unknowns) const {
    const bool is_length = !model_.variables()[relation.terms[0].second].is_angle;
    Equation equation{.row = {.unit = model_.value(relation.terms[0].second, order).unit}};
    for (auto [coefficient, index] : relation.terms) {
        if (index == ground) {
            continue;
        }
        const Variable& variable = model_.variables()[index];
        const Expression value = model_.value(index, order).number;
        Expression start;
        if (order == 0 && variable.is_angle) {
            start = Expression::angle(subscript("θ", variable.mark + ",0"), variable.sketched / degree);
            coefficient =
                coefficient * (is_length ? Expression::named("(π/180°)", degree) : Expression::constant(1));
        } else if (order == 0) {
            start = Expression::named(subscript("r", variable.mark + ",0"),
                                      model_.units().from_si(variable.sketched, Dimension::Length));
        }
        equation.sum += coefficient * (value - start);
        add_term(equation.row, unknowns, index, coefficient, coefficient * value);
        equation.row.right_side += coefficient * start;
    }
    return equation;
}

std::vector<Kinematics::Equation> Kinematics::equations_of(const Stage& stage, int order) const {
    std::vector<Equation> equations;
    for (const Index loop : stage.loops) {
        for (const Axis axis : {Axis::X, Axis::Y}) {
            equations.push_back(equation_of(model_.loops()[loop], axis, order, stage.unknowns));
        }
    }
    for (const Index relation : stage.relations) {
        equations.push_back(equation_of(model_.relations()[relation], order, stage.unknowns));
    }
    return equations;
}

LinearSystem Kinematics::system_of(const Stage& stage, int order) const {
    LinearSystem system{values_of(stage.unknowns, order)};
    for (Equation& equation : equations_of(stage, order)) {
        system.rows.push_back(std::move(equation.row));
    }
    return system;
}

void Kinematics::write_equations(const Stage& stage, int order) {
    for (const Equation& equation : equations_of(stage, order)) {
        page_.equation(equation.tag, equation.sum);
    }
}

void Kinematics::introduce(const Chain& chain) {
    Cells rows{{"Vector", "Runs", fmt::format("r ({})", model_.length_unit(0)), "θ"}};
    for (const LoopTerm& term : chain) {
        if (!introduced_.insert(term.vector).second) {
            continue;
        }
        const Leg& leg = model_.legs()[term.vector];
        std::string angle =
            leg.spin == ground ? model_.angle_of(leg).result() : model_.value(leg.spin, 0).number.symbols();
        if (const Expression offset = model_.offset_of(leg); !offset.empty()) {
            angle += fmt::format(" + {0}, where {0} = {1}", offset.symbols(), offset.result());
        }
        const Expression length = model_.length_of(leg);
        rows.push_back(
            {subscript("R", leg.mark), leg.meaning, leg.stretch ? length.symbols() : length.result(), angle});
    }
    page_.table(std::move(rows));
}

void Kinematics::write_angles(const Chain& chain, const std::vector<Index>& unknowns) {
    for (const LoopTerm& term : chain) {
        const Leg& leg = model_.legs()[term.vector];
        const Expression offset = model_.offset_of(leg);
        if (!offset.empty() && std::ranges::count(unknowns, leg.spin) == 0 &&
            angled_.insert(term.vector).second) {
            page_.derive({model_.angle_of(leg)}, model_.value(leg.spin, 0).number + offset, false);
        }
    }
}

void Kinematics::write_givens() {
    page_.heading("Vectors");
    Chain all;
    for (const Chain& loop : model_.loops()) {
        all.insert(all.end(), loop.begin(), loop.end());
    }
    page_.note(all.empty() ? "The links form no closed loop."
                           : "Each vector R has a length r, and an angle θ from the x axis.");
    introduce(all);
    if (std::ranges::any_of(model_.legs(), &Leg::only_now)) {
        page_.note("At this instant a cam acts as a circle about its center of curvature.");
    }
    for (Index link = 1; link < model_.pose().timed.size(); ++link) {
        if (const Index spin = model_.spin_of(link); spin == ground) {
            page_.note(fmt::format("Link {} slides without turning.", link + 1));
        } else if (spin != link) {
            page_.note(fmt::format("Link {} turns with link {}, and has its ω and α.", link + 1, spin + 1));
        }
    }
    page_.note(model_.pose().source().is_free() ? "Given by the run of the free motion:" : "Given:");
    for (Index variable = 1; variable < model_.variables().size(); ++variable) {
        if (model_.variables()[variable].given) {
            page_.state({model_.value(variable, 0), model_.value(variable, 1), model_.value(variable, 2)});
        }
    }
}

void Kinematics::write_position(const Stage& stage) {
    const Chain legs = legs_of(model_, stage);
    const auto leg_is = [&](const auto& test) {
        return std::ranges::any_of(legs,
                                   [&](const LoopTerm& term) { return test(model_.legs()[term.vector]); });
    };
    const bool on_cam = leg_is([](const Leg& leg) { return leg.only_now; });
    const bool is_linear =
        !leg_is([&](const Leg& leg) { return std::ranges::count(stage.unknowns, leg.spin) > 0; });

    page_.subheading("Position");
    if (!stage.relations.empty()) {
        page_.note("The subscript 0 marks a value in the sketch.");
    }
    write_equations(stage, 0);
    write_angles(legs, stage.unknowns);
    if (is_linear && !on_cam) {
        write_solution(page_, system_of(stage, 0));
        return;
    }
    if (const auto found = on_cam ? std::nullopt : write_closed_form(page_, model_, stage)) {
        angled_.insert(found->begin(), found->end());
        write_angles(legs);
        return;
    }
    page_.note(on_cam ? "The cam's profile sets the position:"
                      : "These have no closed form here. Newton's method, starting from the sketch, gives:");
    page_.state(values_of(stage.unknowns, 0), true);
    write_angles(legs);
    page_.note("Put back in, they satisfy each equation:");
    for (const Equation& equation : equations_of(stage, 0)) {
        page_.check(equation.tag, equation.sum);
    }
}

void Kinematics::write_stage(const Stage& stage) {
    page_.heading(stage_title(model_, stage));
    std::set<Index> known;
    for (const Index loop : stage.loops) {
        Expression closure;
        for (const LoopTerm& term : model_.loops()[loop]) {
            closure +=
                signed_by(term.sign, Expression::named(subscript("R", model_.legs()[term.vector].mark), 0));
        }
        page_.equation("", closure);
        known.merge(model_.variables_in(model_.loops()[loop]));
    }
    for (const Index relation : stage.relations) {
        page_.note(model_.relations()[relation].explanation);
        known.merge(LoopModel::variables_in(model_.relations()[relation]));
    }
    std::erase_if(known, [&](Index variable) { return std::ranges::count(stage.unknowns, variable) > 0; });
    page_.note(fmt::format("Known: the dimensions{}{}. Unknown: {}.", known.empty() ? "" : ", and ",
                           listed_symbols(values_of({known.begin(), known.end()}, 0)),
                           listed_symbols(values_of(stage.unknowns, 0))));
    write_position(stage);
    for (const int order : {1, 2}) {
        if (moves(order) || (order == 2 && moves(1))) {
            page_.subheading(order == 1 ? "Velocity: the first derivative"
                                        : "Acceleration: the second derivative");
            write_equations(stage, order);
            write_solution(page_, system_of(stage, order), order == 2 && moves(1));
        }
    }
}

void Kinematics::write_loops() {
    for (const Joint& joint : model_.pose().mechanism().joints) {
        if (const auto* gear = std::get_if<Gear>(&joint); gear != nullptr && gear->is_geneva) {
            write_geneva(page_, model_.pose(), *gear);
        }
    }
    write_givens();
    if (!moves(1)) {
        page_.note(moves(2) ? "The mechanism starts from rest, so every velocity is zero."
                            : "The mechanism is at rest, so every velocity and acceleration is zero.");
    }
    for (const Stage& stage : stages_of(model_)) {
        write_stage(stage);
    }
}

void Kinematics::write_virtual_motion() {
    for (const Chain& loop : model_.loops()) {
        for (const LoopTerm& term : loop) {
            introduced_.insert(term.vector);
            angled_.insert(term.vector);
        }
    }
    for (const Stage& stage : stages_of(model_)) {
        write_equations(stage, 1);
        write_solution(page_, system_of(stage, 1));
    }
}

Components Kinematics::rate_of(Index link, Vec2 place, const std::string& name, int order) {
    const auto [entry, is_new] = rates_.try_emplace({link, name, order});
    if (!is_new || link == ground) {
        return entry->second;
    }
    const Chain chain = model_.chain_to(link, place, name).second;
    introduce(chain);
    write_angles(chain);
    const std::string letter = order == 2 ? "a" : "v";
    for (const Axis axis : {Axis::X, Axis::Y}) {
        const Equation equation = equation_of(chain, axis, order, {});
        const std::string symbol = model_.is_virtual() ? subscript("δ" + equation.tag, name)
                                                       : subscript(letter, name + equation.tag);
        entry->second.at(static_cast<Index>(axis)) = page_.calculate(symbol, equation.sum, equation.row.unit);
    }
    return entry->second;
}

void Kinematics::write_point(const std::string& name) {
    const Pose& pose = model_.pose();
    const Index point = pose.linkage().point_index(name);
    const Index link = pose.plan().holders[point].link;
    const Vec2 place = pose.point(point).position;
    const auto [start, chain] = model_.chain_to(link, place, name);
    if (chain.empty()) {
        return;
    }
    page_.heading("Point " + point_symbol(name));
    introduce(chain);
    write_angles(chain);
    const Point& origin = pose.mechanism().points[start];
    for (const Axis axis : {Axis::X, Axis::Y}) {
        const Equation equation = equation_of(chain, axis, 0, {});
        const double from =
            without_noise(axis == Axis::X ? origin.position.x : origin.position.y, pose.linkage().size());
        const Expression first = Expression::named(subscript(equation.tag, origin.name),
                                                   model_.units().from_si(from, Dimension::Length));
        page_.calculate(subscript(equation.tag, name), first + equation.sum, equation.row.unit);
    }
    for (const int order : {1, 2}) {
        if (!moves(order) && !moves(1)) {
            continue;
        }
        const auto [x, y] = rate_of(link, place, name, order);
        const std::string symbol = subscript(order == 2 ? "a" : "v", name);
        const Expression size = root(squared(x) + squared(y));
        page_.derive({Expression::named(symbol, size.value()), model_.length_unit(order)}, size);
        if (size.value() > 0) {
            page_.derive({Expression::angle("∠" + symbol, arc_tangent(y, x).value())}, arc_tangent(y, x));
        }
    }
}

void Kinematics::write_points() {
    const std::vector<std::string> traced = traced_points(model_.pose().mechanism());
    for (const std::string& name : std::span(traced).first(std::min(traced.size(), most_worked_points))) {
        write_point(name);
    }
}

}  // namespace centrode::worked
