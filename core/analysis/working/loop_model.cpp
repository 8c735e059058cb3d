// The variables of a loop model, its relations, and the symbols for them. loop_legs.cpp has its vectors.
#include "core/analysis/working/loop_model.h"

#include <fmt/format.h>

#include <numeric>

#include "core/model/text.h"
#include "core/simulation/simulation.h"

namespace centrode::worked {

LoopModel::LoopModel(const Pose& pose, bool is_virtual)
    : pose_(pose), is_virtual_(is_virtual), noise_(Sample{pose}) {
    add_spins();
    add_loops();
    add_inputs();
    for (Index joint = 0; joint < pose.mechanism().joints.size(); ++joint) {
        add_relation(joint);
    }
    for (Variable& variable : variables_) {
        variable.given = variable.given || is_all_given();
    }
    // An angle is within one turn, as in the table of links, unless wheels count its turns.
    std::set<Index> counted;
    for (const Relation& relation : relations_) {
        counted.merge(variables_in(relation));
    }
    for (Index link = 1; link < spins_.size(); ++link) {
        if (!counted.contains(link)) {
            variables_[link].values[0] = std::fmod(variables_[link].values[0], full_turn);
        }
    }
}

bool LoopModel::is_all_given() const {
    const Simulation* run = as_simulation(pose_.source());
    const auto is_contact = [](const Joint& joint) { return std::holds_alternative<Contact>(joint); };
    return run != nullptr &&
           (!run->record().model->is_determined || std::ranges::any_of(pose_.mechanism().joints, is_contact));
}

void LoopModel::add_spins() {
    const Linkage& linkage = pose_.linkage();
    variables_.push_back({.mark = "1", .given = true});
    for (Index link = 1; link < pose_.timed.size(); ++link) {
        const LinkState& state = pose_.timed[link];
        variables_.push_back({.mark = std::to_string(link + 1),
                              .values = {pose_.angle(link), state.first.angular, state.second.angular},
                              .sketched = linkage.bodies()[link].angle});
    }
    const auto is_set = [&](Index link) {
        return link == ground || std::ranges::any_of(pose_.mechanism().drivers, [&](const Driver& driver) {
                   return driver.rotary() && driver.link == pose_.mechanism().links[link].name;
               });
    };
    spins_.resize(variables_.size());
    std::iota(spins_.begin(), spins_.end(), 0);
    for (const auto& entry : linkage.slides()) {
        if (entry.second->kind == SlideKind::Slider) {
            Index block = spins_[linkage.joint(entry.first).links()[0]];
            Index guide = spins_[linkage.joint(entry.first).links()[1]];
            if (guide != ground && is_set(block)) {
                std::swap(block, guide);
            }
            std::ranges::replace(spins_, block, guide);
        }
    }
}

void LoopModel::add_inputs() {
    const Mechanism& mechanism = pose_.mechanism();
    for (Index index = 0; index < mechanism.drivers.size(); ++index) {
        const Driver& driver = mechanism.drivers[index];
        const auto& links = pose_.linkage().driver(index).links();
        const Index link = spin_of(links[0]);
        const Index base = spin_of(links[1]);
        if (!driver.rotary()) {
            const Chain& slide = crossing(mechanism.find_joint(driver.joint).value()).chain;
            inputs_.push_back(legs_[slide[0].vector].stretch.value());
        } else if (base == ground) {
            inputs_.push_back(link);
        } else {
            Variable between{.mark = fmt::format("{}/{}", link + 1, base + 1),
                             .sketched = variables_[link].sketched - variables_[base].sketched};
            std::ranges::transform(variables_[link].values, variables_[base].values, between.values.begin(),
                                   std::minus());
            inputs_.push_back(variables_.size());
            variables_.push_back(between);
            const Expression one = Expression::constant(1);
            relations_.push_back({fmt::format("The driver of link {}", link + 1),
                                  fmt::format("It turns link {} against link {}.", link + 1, base + 1),
                                  {{one, link}, {-one, base}, {-one, inputs_.back()}}});
        }
        variables_[inputs_.back()].given = true;
    }
}

/// ω_b − ω_c = k (ω_a − ω_c), where c carries the centers.
void LoopModel::add_wheel_pair(Index joint, const NamePair& links, const NamePair& centers, double ratio) {
    const Linkage& linkage = pose_.linkage();
    Index carrier = spin_of(linkage.joint(joint).witness());
    const Variable line = line_between(place_of(links[0], centers[0]), place_of(links[1], centers[1]));
    if (carrier == ground && (noise_.tidy(line.values[1], Dimension::AngularSpeed) != 0 ||
                              noise_.tidy(line.values[2], Dimension::AngularAcceleration) != 0)) {
        carrier = variables_.size();
        variables_.push_back({.mark = "c", .values = line.values, .given = true});
    }
    const Expression one = Expression::constant(1);
    const Expression k = Expression::named("k", ratio);
    const Index first = linkage.link_index(links[0]);
    const Index second = linkage.link_index(links[1]);
    relations_.push_back(
        {"Speed ratio of " + name_of(pose_.mechanism().joints[joint]),
         fmt::format("Seen from the line of centers, link {} turns k = {} times as far as link {}.",
                     second + 1, k.result(), first + 1),
         {{one, spin_of(second)}, {-one, carrier}, {-k, spin_of(first)}, {k, carrier}}});
}

void LoopModel::add_relation(Index index) {
    const Joint& joint = pose_.mechanism().joints[index];
    if (const auto* gear = std::get_if<Gear>(&joint)) {
        if (gear->is_geneva) {
            variables_[spin_of(pose_.linkage().link_index(gear->links[1]))].given = true;
        } else {
            add_wheel_pair(index, gear->links, gear->centers, gear->ratio);
        }
    } else if (const auto* belt = std::get_if<Belt>(&joint)) {
        add_wheel_pair(index, belt->links, belt->centers,
                       (belt->crossed ? -1 : 1) * belt->radii[0] / belt->radii[1]);
    } else if (const auto* wheel = std::get_if<Rolling>(&joint)) {
        const double offset = units().from_si(rolling_offset(pose_.mechanism(), *wheel), Dimension::Length);
        const Expression radius = Expression::named("ρ", std::abs(offset));
        const auto& links = pose_.linkage().joint(index).links();
        const Chain& along = crossing(index).chain;
        relations_.push_back(
            {"No slip at " + wheel->name,
             fmt::format("The wheel's radius is ρ = {} {}.", radius.result(), length_unit(0)),
             {{Expression::constant(1), legs_[along[0].vector].stretch.value()},
              {signed_by(offset, radius), spin_of(links[0])},
              {signed_by(-offset, radius), spin_of(links[1])}}});
    }
}

std::set<Index> LoopModel::variables_in(const Chain& chain) const {
    std::set<Index> found;
    for (const LoopTerm& term : chain) {
        found.insert({legs_[term.vector].spin, legs_[term.vector].stretch.value_or(ground)});
    }
    found.erase(ground);
    return found;
}

std::set<Index> LoopModel::variables_in(const Relation& relation) {
    std::set<Index> found;
    for (const auto& term : relation.terms) {
        found.insert(term.second);
    }
    found.erase(ground);
    return found;
}

std::string LoopModel::length_unit(int order) const {
    constexpr std::array dimensions{Dimension::Length, Dimension::Speed, Dimension::Acceleration};
    return units().symbol(dimensions.at(is_virtual_ ? 0 : static_cast<Index>(order)));
}

Value LoopModel::value(Index index, int order) const {
    using enum Dimension;
    const Variable& variable = variables_[index];
    const auto at = static_cast<Index>(order);
    const Dimension dimension = variable.is_angle
                                    ? std::array{Angle, AngularSpeed, AngularAcceleration}.at(at)
                                    : std::array{Length, Speed, Acceleration}.at(at);
    const double number = units().from_si(noise_.tidy(variable.values.at(at), dimension), dimension);
    if (dimension == Angle) {
        return {Expression::angle(subscript("θ", variable.mark), number)};
    }
    if (is_virtual_ && order > 0) {
        return {Expression::named(subscript(variable.is_angle ? "δθ" : "δr", variable.mark), number),
                variable.is_angle ? "rad" : length_unit(0)};
    }
    const auto letters = variable.is_angle ? std::array{"θ", "ω", "α"} : std::array{"r", "ṙ", "r̈"};
    return {Expression::named(subscript(letters.at(at), variable.mark), number), units().symbol(dimension)};
}

Expression LoopModel::length_of(const Leg& leg) const {
    if (leg.stretch) {
        return value(*leg.stretch, 0).number;
    }
    return Expression::named(subscript("r", leg.mark), units().from_si(leg.length, Dimension::Length));
}

Expression LoopModel::angle_of(const Leg& leg) const {
    if (leg.spin != ground && leg.offset == 0) {
        return value(leg.spin, 0).number;
    }
    return Expression::angle(subscript("θ", leg.mark),
                             (variables_[leg.spin].values[0] + leg.offset) / degree);
}

Expression LoopModel::offset_of(const Leg& leg) const {
    if (leg.spin == ground || leg.offset == 0) {
        return {};
    }
    return Expression::angle(subscript("β", leg.mark), leg.offset / degree);
}

}  // namespace centrode::worked
