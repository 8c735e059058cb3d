// Keeps the numbers of a document and the formulas that set them in step.
#pragma once

#include "core/editing/aftermath.h"

namespace centrode {

/// Gives every number its formula's value, and lets the sketch follow on its branch. Lengths that cannot
/// assemble are kept, as typed ones are.
Result<void> apply_formulas(Mechanism& mechanism);

/// For a document that has just been read, whose formulas have given their numbers already. Only those that
/// the file holds apart from their numbers are applied. Gives a warning for each that sets nothing.
Result<std::vector<std::string>> settle_formulas(Mechanism& mechanism);

/// What becomes of a formula whose stored number an edit has changed. A derived number is always held.
enum class OnConflict { Hold, Drop };

/// After an edit of `before`. Gives what the user must be told: which formulas held, and which are gone.
Result<std::string> keep_formulas(const Mechanism& before, Mechanism& after, OnConflict rule);

/// The same as the last step of an edit that began at `start`.
Result<Aftermath> keep_formulas(const Mechanism& before, const EditStart& start, Mechanism& after,
                                Aftermath aftermath, OnConflict rule);

/// Drivers have no names, so their formulas go by which links they drive.
void follow_drivers(const Mechanism& before, Mechanism& after);

/// Forgets the formulas whose numbers are gone, and gives their paths.
std::vector<SettingPath> prune_formulas(Mechanism& mechanism);

/// For an item that is taken out of a list, such as {"links", "crank", "lumps"}. Later ones move up.
void forget_item(Mechanism& mechanism, const SettingPath& list, Index item);

}  // namespace centrode
