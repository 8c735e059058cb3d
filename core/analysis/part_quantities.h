#pragma once
// The quantities of real parts: stress, losses to friction, and what a cylinder or a spring must do.

#include "core/analysis/quantity_list.h"

namespace centrode {

/// These add to the part that the list has begun.
void add_beam_quantities(QuantityList& list, const std::shared_ptr<const ForceModel>& model, Index link);
void add_joint_loss(QuantityList& list, const Linkage& linkage, Index joint);
void add_drive_quantities(QuantityList& list, const StateSource& source, const ForceModel& model,
                          Index driver);
void add_spring_quantities(QuantityList& list, const Load& load, Index index);

/// The force between a pin and one link that it passes through.
struct PinLoad {
    Index link = 0;
    std::function<double(const Forces&)> size;
};

/// Those of the links that list the point, and of the slots that it runs in.
std::vector<PinLoad> pin_loads(const ForceModel& model, Index point);

/// For each pin that has a diameter.
void add_pin_quantities(QuantityList& list, const std::shared_ptr<const ForceModel>& model);

/// Whether any joint, pin or gas spring has dry friction.
bool has_friction(const Linkage& linkage);

/// +1 or −1: the way of the position in which the first gas spring extends. 0 where there is none.
double opening_sense(const StateSource& source);

/// The length over which a pin bears on a link: the link's thickness. Nothing where that is not known.
std::optional<double> bearing_length(const Link& link);

}  // namespace centrode
