#pragma once

#include <string>
#include <vector>

#include "core/editing/part.h"
#include "core/model/problem.h"

namespace centrode {

// The textbook's way to number, name and measure links, in whatever order they were drawn. Only what is
// Automatic is renumbered or renamed.

struct Renaming {
    Part part;
    std::string name;
};

/// In the order in which they were made.
using Renamings = std::vector<Renaming>;

Selection after_renamings(Selection selection, const Renamings& renamings);

/// Notes that the parts which a drawing tool has just added have names that the program chose.
void mark_as_automatic(const Mechanism& before, Mechanism& after);

/// For an edit that changed how links are joined or driven.
Renamings follow_conventions(const Mechanism& before, Mechanism& after);

/// Numbers and measures every link anew, and names those of a recognised linkage.
Renamings adopt_conventions(Mechanism& mechanism);

/// Gives a link another number, as the user's own choice. Both are indices.
Result<Renamings> move_link(Mechanism& mechanism, Index from, Index to);

}  // namespace centrode
