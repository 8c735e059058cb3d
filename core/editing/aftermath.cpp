#include "core/editing/aftermath.h"

#include <algorithm>
#include <cmath>

#include "core/editing/derived.h"
#include "core/editing/driver_choice.h"
#include "core/editing/fittings.h"
#include "core/editing/outline.h"
#include "core/editing/rail_edits.h"
#include "core/editing/resketching.h"
#include "core/model/link_graph.h"
#include "core/model/validate.h"

namespace centrode {
namespace {

bool drive_the_same(const Driver& a, const Driver& b) {
    return a.link == b.link && a.base == b.base && a.joint == b.joint;
}

/// Whether "the position" means something else than before.
bool has_other_position(const Mechanism& before, const Mechanism& after) {
    if (before.drivers.empty() || after.drivers.empty() ||
        before.links[ground].name != after.links[ground].name) {
        return false;
    }
    return before.position_dimension() != after.position_dimension() ||
           (!after.runs_on_time() && !drive_the_same(before.drivers[0], after.drivers[0]));
}

Result<Aftermath> follow_edit(const Mechanism& before, Mechanism& after) {
    Aftermath aftermath;
    fit_wheels(before, after);
    keep_zeros_at_foot(before, after);
    if (auto done = hold_laws(before, after).and_then([&] { return fit_cams(before, after); }); !done) {
        return fail(done.error());
    }
    fit_strokes(after);
    fit_limits(before, after);
    const bool rejoined = before.links.size() != after.links.size() ||
                          connections_of(before) != connections_of(after) ||
                          !std::ranges::equal(before.drivers, after.drivers, drive_the_same);
    if (rejoined) {
        aftermath.note = choose_drivers(before, after);
    }
    if (aftermath.note.empty()) {
        aftermath.note = slow_down_for_hand(before, after);
    }
    if (has_scheduled_loads(after) && has_other_position(before, after)) {
        aftermath.note += aftermath.note.empty() ? "" : " ";
        aftermath.note += "The loads' ranges and tables now count the new driver's position. Check them.";
    }
    if (rejoined) {
        aftermath.renamings = follow_conventions(before, after);
        keep_turns_of_limits(before, after);
    }
    return aftermath;
}

}  // namespace

EditStart EditStart::at(std::shared_ptr<const Motion> motion, double position) {
    const double unit = motion->linkage().travel_unit();
    const double period = motion->track().period;
    const double travel = position - motion->sketched_position();
    if (std::abs(period > 0 ? std::remainder(travel, period) : travel) < rounding_tolerance / 10 * unit) {
        return {motion->mechanism(), motion, motion->sketched_position()};
    }
    if (PoseSolver solver(*motion); solver.solve(position).kind == PoseKind::Locked) {
        // A sketch exactly at a lock would not say which assembly it belongs to.
        position += std::copysign(sketch_tolerance * unit, motion->range().cycle.middle() - position);
    }
    return {resketched(*motion, position), std::move(motion), position};
}

Result<Aftermath> complete_placing(const EditStart& start, Mechanism& edited) {
    return validate(edited).map([&] {
        keep_outlines(start.sketch, edited);
        return Aftermath{.position = restore_turns(start.motion.get(), start.position, start.sketch, edited)};
    });
}

Result<Aftermath> complete_edit(const EditStart& start, Mechanism& edited) {
    Result<Aftermath> aftermath = validate(edited).and_then([&] {
        keep_outlines(start.sketch, edited);
        return follow_edit(start.sketch, edited);
    });
    return aftermath.and_then([&](Aftermath done) {
        return validate(edited).map([&] {
            done.position = restore_turns(start.motion.get(), start.position, start.sketch, edited);
            return done;
        });
    });
}

}  // namespace centrode
