#include "core/analysis/working.h"

#include <fmt/format.h>

#include "core/analysis/working/kinetics.h"

namespace centrode {
namespace {

void write_motion(worked::Kinematics& kinematics) {
    if (kinematics.model().pose().source().is_structure()) {
        return;
    }
    kinematics.write_loops();
    kinematics.write_points();
}

void write_forces(worked::Page& page, worked::Kinematics& kinematics, const Study& study) {
    const Forces& forces = study.forces(kinematics.model().pose().position);
    const worked::KnownForces known = write_known_forces(page, kinematics, study, forces);
    write_equilibrium(page, kinematics.model(), study, forces, known);
    write_virtual_work(page, kinematics, forces, known);
}

std::vector<WorkingLine> written(const Pose& pose,
                                 const std::function<void(worked::Page&, worked::Kinematics&)>& write) {
    worked::Page page;
    try {
        worked::Kinematics kinematics(page, pose);
        write(page, kinematics);
    } catch (const worked::Unreached& loose) {
        page.note(fmt::format("The working ends here, since no joints lead from the ground to link {}.",
                              loose.link + 1));
    }
    return page.take();
}

}  // namespace

std::string WorkingLine::text() const {
    return fmt::format("{}", fmt::join(pieces, " "));
}

std::vector<WorkingLine> motion_working(const Pose& pose) {
    return written(pose, [](worked::Page&, worked::Kinematics& kinematics) { write_motion(kinematics); });
}

std::vector<WorkingLine> force_working(const Study& study, double position) {
    return written(study.pose(position), [&](worked::Page& page, worked::Kinematics& kinematics) {
        write_forces(page, kinematics, study);
    });
}

std::vector<WorkingLine> working(const Study& study, double position) {
    if (study.mechanism().links.size() > most_worked_links) {
        worked::Page page;
        page.note(
            fmt::format("The working is written out for mechanisms of up to {} links.", most_worked_links));
        return page.take();
    }
    return written(study.pose(position), [&](worked::Page& page, worked::Kinematics& kinematics) {
        write_motion(kinematics);
        if (study.force_model().loaded()) {
            write_forces(page, kinematics, study);
        }
    });
}

}  // namespace centrode
