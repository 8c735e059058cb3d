#pragma once

#include "core/editing/part.h"
#include "core/model/problem.h"

// Edits that change how parts are joined, named or removed. Each leaves a valid document.

namespace centrode {

/// Removes the parts, and whatever cannot stay without them.
void remove_parts(Mechanism& mechanism, const Selection& parts);

/// Drops every part that refers to something that is gone, and every point that is on no link.
void prune(Mechanism& mechanism);

Result<void> rename_part(Mechanism& mechanism, const Part& part, const std::string& name);

/// Makes one pin of two points. The links of `gone` take `kept` in its place.
Result<void> join_points(Mechanism& mechanism, const std::string& gone, const std::string& kept);

/// Gives the link a point of its own in place of this pin, a little way off so that it looks detached.
Result<Part> detach_link(Mechanism& mechanism, const std::string& link, const std::string& point);

/// Makes one rigid link of several, keeping their masses.
Result<Part> weld_links(Mechanism& mechanism, std::vector<std::string> links);

/// A slider's block goes when it becomes a slot, and a slot gets one.
void change_slide_kind(Mechanism& mechanism, const std::string& joint, SlideKind kind);

/// Kinematic inversion: this link is held, and the old ground moves.
Result<void> make_ground(Mechanism& mechanism, const std::string& link);

/// `order` has each link's present index, in the order wanted.
void renumber_links(Mechanism& mechanism, const std::vector<Index>& order);

}  // namespace centrode
