#include "core/kinds.h"

#include <tuple>

#include "core/kinematics/joints/constraints.h"

namespace centrode {

JointKind<Slide> slider_kind();
JointKind<Slide> slot_kind();
JointKind<ArcSlot> arc_slot_kind();
JointKind<Gear> gear_kind();
JointKind<Gear> geneva_kind();
JointKind<Belt> belt_kind();
JointKind<Belt> chain_kind();
JointKind<Rolling> rack_kind();
JointKind<Rolling> wheel_kind();
JointKind<Contact> contact_kind();

LoadKind<Force> force_kind();
LoadKind<Torque> torque_kind();
LoadKind<Spring> spring_kind();
LoadKind<Spring> gas_spring_kind();
LoadKind<Spring> torsion_spring_kind();

namespace {

const auto& joint_kinds() {
    static const std::tuple kinds{slider_kind(), slot_kind(), arc_slot_kind(), gear_kind(),    belt_kind(),
                                  chain_kind(),  rack_kind(), wheel_kind(),    contact_kind(), geneva_kind()};
    return kinds;
}

const auto& load_kinds() {
    static const std::tuple kinds{force_kind(), torque_kind(), spring_kind(), gas_spring_kind(),
                                  torsion_spring_kind()};
    return kinds;
}

/// The last one that fits.
template <class Kind, class Kinds, class Part>
const Kind& find_kind(const Kinds& kinds, const Part& part) {
    const Kind* found = nullptr;
    const auto consider =
        Overloaded{[&](const Kind& kind) { found = kind.fits == nullptr || kind.fits(part) ? &kind : found; },
                   [](const auto& /*of_another_struct*/) {}};
    std::apply([&](const auto&... kind) { (consider(kind), ...); }, kinds);
    return *found;
}

template <class Part>
const auto& kind_of(const Part& part) {
    if constexpr (std::is_constructible_v<Joint, Part>) {
        return find_kind<JointKind<Part>>(joint_kinds(), part);
    } else {
        return find_kind<LoadKind<Part>>(load_kinds(), part);
    }
}

template <class Variant, class Kinds>
std::vector<Variant> blanks_of(const Kinds& kinds) {
    return std::apply([](const auto&... kind) { return std::vector<Variant>{kind.blank...}; }, kinds);
}

}  // namespace

const JointTraits& traits_of(const Joint& joint) {
    return *std::visit([](const auto& part) { return &kind_of(part).traits; }, joint);
}

const LoadTraits& traits_of(const Load& load) {
    return *std::visit([](const auto& part) { return &kind_of(part).traits; }, load);
}

Dimension dimension_of(const Load& load) {
    return traits_of(load).dimension;
}

const std::vector<Joint>& blank_joints() {
    static const std::vector<Joint> blanks = blanks_of<Joint>(joint_kinds());
    return blanks;
}

const std::vector<Load>& blank_loads() {
    static const std::vector<Load> blanks = blanks_of<Load>(load_kinds());
    return blanks;
}

template <class Part>
void describe(Part& part, Description& description) {
    if constexpr (std::is_same_v<Part, Joint> || std::is_same_v<Part, Load>) {
        std::visit([&](auto& alternative) { describe(alternative, description); }, part);
    } else {
        kind_of(part).describe(part, description);
    }
}

template void describe(Joint&, Description&);
template void describe(Slide&, Description&);
template void describe(ArcSlot&, Description&);
template void describe(Gear&, Description&);
template void describe(Belt&, Description&);
template void describe(Rolling&, Description&);
template void describe(Contact&, Description&);
template void describe(Load&, Description&);
template void describe(Force&, Description&);
template void describe(Torque&, Description&);
template void describe(Spring&, Description&);

std::unique_ptr<Constraint> make_joint(const Linkage& linkage, Index joint) {
    return std::visit([&](const auto& part) { return kind_of(part).constrain(linkage, joint, part); },
                      linkage.mechanism().joints[joint]);
}

std::vector<PartQuantity> motion_quantities(const Linkage& linkage, Index joint) {
    const auto quantities = [&](const auto& part) {
        const auto list = kind_of(part).quantities;
        return list != nullptr ? list(linkage, joint, part) : std::vector<PartQuantity>();
    };
    return std::visit(quantities, linkage.mechanism().joints[joint]);
}

std::vector<PartQuantity> motion_quantities(const Linkage& linkage, const Load& load) {
    const auto quantities = [&](const auto& part) {
        const auto list = kind_of(part).quantities;
        return list != nullptr ? list(linkage, part) : std::vector<PartQuantity>();
    };
    return std::visit(quantities, load);
}

std::unique_ptr<LoadEquations> make_load(const Linkage& linkage, const Load& load) {
    return std::visit([&](const auto& part) { return kind_of(part).equations(linkage, part); }, load);
}

}  // namespace centrode
