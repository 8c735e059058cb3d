#pragma once

#include "core/geometry/region.h"
#include "core/model/mechanism.h"
#include "core/model/problem.h"

namespace centrode {

// Edits of how a link looks. Where its mass came from its shape, it comes from the new one.

enum class LinkForm { Hull, Bent, Outline };

LinkForm form_kind(const Link& link);

/// An outline starts as the link's present edge, with few corners, so that it can be dragged.
Result<void> set_form(Mechanism& mechanism, Index link, LinkForm form);

/// The names of a bent link's points, in the order in which it runs through them.
std::vector<std::string> bend_names(const Mechanism& mechanism, Index link);

/// Gives the link this edge and these holes, which are where they lie in the sketch. A tangle is refused.
Result<void> draw_form(Mechanism& mechanism, Index link, const Region& region);

/// The bulge of the arc from `from` through `through` to `to`, for up to about three quarters of a turn.
double bulge_through(Vec2 from, Vec2 through, Vec2 to);

Vec2 middle_of_edge(const Contour& contour, Index edge);

/// Puts a corner in the middle of an edge, which keeps its course.
void split_edge(Contour& contour, Index edge);

/// The two edges at the corner become one straight edge.
Result<void> remove_corner(Contour& contour, Index corner);

void bring_to_front(Mechanism& mechanism, const std::vector<std::string>& links);
void send_to_back(Mechanism& mechanism, const std::vector<std::string>& links);

}  // namespace centrode
