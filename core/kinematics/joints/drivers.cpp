#include "core/kinematics/joints/constraints.h"
#include "core/kinematics/joints/linear_driver.h"
#include "core/kinematics/joints/rotary_driver.h"

namespace centrode {

std::unique_ptr<Constraint> make_driver(const Linkage& linkage, Index driver) {
    const Mechanism& mechanism = linkage.mechanism();
    const Driver& definition = mechanism.drivers[driver];
    if (!definition.rotary()) {
        const auto& slide = std::get<Slide>(mechanism.joints[mechanism.find_joint(definition.joint).value()]);
        return std::make_unique<LinearDriver>(driver, linkage.guideway(slide),
                                              linkage.sketched_position(driver));
    }
    const NamePair names = links_of(mechanism, definition);
    const std::array links{linkage.link_index(names[0]), linkage.link_index(names[1])};
    std::optional<HandForce> hand;
    if (definition.hand) {
        const bool turns = definition.hand->frame == Frame::Link;
        const double angle = definition.hand->angle + (turns ? linkage.bodies()[links[0]].angle : 0);
        hand =
            HandForce{linkage.anchor(definition.link, definition.hand->point).local, direction(angle), turns};
    }
    return std::make_unique<RotaryDriver>(driver, links, hand, linkage.size());
}

}  // namespace centrode
