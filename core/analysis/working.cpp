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

}  // namespace

std::string WorkingLine::text() const {
    return fmt::format("{}", fmt::join(pieces, " "));
}

std::vector<WorkingLine> motion_working(const Pose& pose) {
    worked::Page page;
    worked::Kinematics kinematics(page, pose);
    write_motion(kinematics);
    return page.take();
}

std::vector<WorkingLine> force_working(const Study& study, double position) {
    worked::Page page;
    worked::Kinematics kinematics(page, study.pose(position));
    write_forces(page, kinematics, study);
    return page.take();
}

std::vector<WorkingLine> working(const Study& study, double position) {
    worked::Page page;
    if (study.mechanism().links.size() > most_worked_links) {
        page.note(
            fmt::format("The working is written out for mechanisms of up to {} links.", most_worked_links));
        return page.take();
    }
    worked::Kinematics kinematics(page, study.pose(position));
    write_motion(kinematics);
    if (study.force_model().loaded()) {
        write_forces(page, kinematics, study);
    }
    return page.take();
}

}  // namespace centrode
