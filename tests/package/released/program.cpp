// A program as it was written against the first release. It must go on compiling and passing, so it is never
// changed.
#include <iostream>

#include "headers.h"

using namespace centrode;

namespace {

void require(bool holds, const std::string& what) {
    if (!holds) {
        throw std::runtime_error(what);
    }
}

/// Members in the order of that release.
Mechanism built_slider_crank() {
    Mechanism mechanism;
    mechanism.points = {Point{"O", {0, 0}}, Point{"R", {1, 0}}, Point{"A", {0, 0.3}}, Point{"B", {0.4, 0}}};
    mechanism.links = {Link{"ground", {"O", "R"}}, Link{"crank", {"O", "A"}}, Link{"rod", {"A", "B"}},
                       Link{"block", {"B"}, {}, 2.0}};
    mechanism.joints = {Slide{"way", SlideKind::Slider, {"block", "ground"}, "B", {"O", "R"}, 0}};
    mechanism.drivers = {Driver{DriverKind::Rotary, "crank", "", "", 10, 0}};
    mechanism.loads = {Force{"push", "block", "B", false, pi, Frame::World, Magnitude{100}}};
    return mechanism;
}

void solve_built_mechanism() {
    const Mechanism mechanism = built_slider_crank();
    require(validate(mechanism).has_value(), "it is valid");
    const std::shared_ptr<const Motion> motion = Motion::of(mechanism).value();
    PoseSolver poses(*motion);
    const Pose pose = poses.solve(pi / 2);
    const PointState slider = pose.point(motion->linkage().point_index("B"));
    // With the crank upright, v = −r ω and a = r² ω² / x.
    require(std::abs(slider.first.x + 3) < 1e-9, "the slider's speed");
    require(std::abs(slider.second.x - 22.5) < 1e-9, "the slider's acceleration");
    ForceSolver forces(*motion);
    require(std::abs(forces.solve(pose).efforts[0] + 0.3 * (100 + 2 * 22.5)) < 1e-9, "the torque");
    require(std::abs(instant_center(pose, 1, 3).value.y - 0.3) < 1e-9, "the instant center");
    require(Sweep(motion, motion->range().cycle, 36).size() == 37, "the sweep");
}

Index count_parts(const Mechanism& mechanism) {
    const auto one = Overloaded{
        [](const Slide&) { return 1U; }, [](const Gear&) { return 1U; },    [](const Contact&) { return 1U; },
        [](const Belt&) { return 1U; },  [](const Rolling&) { return 1U; }, [](const ArcSlot&) { return 1U; },
        [](const Force&) { return 1U; }, [](const Torque&) { return 1U; },  [](const Spring&) { return 1U; }};
    Index count = 0;
    for (const Joint& joint : mechanism.joints) {
        count += std::visit(one, joint);
    }
    for (const Load& load : mechanism.loads) {
        count += std::visit(one, load);
    }
    return count;
}

void open_saved_document(const std::filesystem::path& path) {
    const OpenedDocument opened = open_document(path).value();
    require(opened.warnings.empty(), path.string() + " opens with no warning");
    require(write_document(opened.mechanism) == read_file(path).value(), path.string() + " opens whole");
    require(count_parts(opened.mechanism) == opened.mechanism.joints.size() + opened.mechanism.loads.size(),
            "the visit");

    const Study study(Motion::of(opened.mechanism).value());
    const double position = study.motion().sketched_position();
    const Channel effort = study.catalogue().find("drivers.0.effort").value();
    require(study.curve(effort).size() == study.cycle().size(), "the curve");
    require(!make_polygon(study.pose(position), PolygonKind::Velocity).arrows.empty(), "the polygon");
    for (const WorkingLine& line : working(study, position)) {
        require(std::abs(line.sum) < 1e-6, line.text());
    }
}

}  // namespace

int main(int argc, char** argv) {
    try {
        solve_built_mechanism();
        int count = 0;
        for (const auto& file : std::filesystem::directory_iterator(argc > 1 ? argv[1] : "")) {
            open_saved_document(file.path());
            ++count;
        }
        require(count > 0, "there are documents");
    } catch (const std::exception& error) {
        std::cerr << "Broken: " << error.what() << '\n';
        return 1;
    }
}
