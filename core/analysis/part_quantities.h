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

/// For each pin that has a diameter.
void add_pin_quantities(QuantityList& list, const std::shared_ptr<const ForceModel>& model);

/// Whether any joint, pin or gas spring has dry friction.
bool has_friction(const Linkage& linkage);

/// +1 or −1: the way of the position in which the first gas spring extends. 0 where there is none.
double opening_sense(const StateSource& source);

/// The length over which a pin bears on a link: the link's thickness. Nothing where that is not known.
std::optional<double> bearing_length(const Link& link);

}  // namespace centrode
