#include "tests/support/fixtures.h"

#include "core/editing/templates.h"
#include "core/io/document.h"
#include "core/io/files.h"
#include "core/kinematics/structure_source.h"

namespace centrode {
namespace {

template <class T>
T must(Result<T> result) {
    if (!result) {
        throw std::runtime_error(result.error().message);
    }
    return std::move(*result);
}

/// Without the template's locks and masses.
Mechanism bare(Mechanism mechanism) {
    for (Link& link : mechanism.links) {
        link.lengths.clear();
        link.shape.reset();
    }
    return mechanism;
}

}  // namespace

std::filesystem::path source_path(const std::string& name) {
    return std::filesystem::path(CENTRODE_SOURCE) / name;
}

std::filesystem::path case_path(const std::string& name) {
    return std::filesystem::path(CENTRODE_SOURCE) / "tests" / "cases" / (name + ".mech");
}

std::filesystem::path import_path(const std::string& name) {
    return std::filesystem::path(CENTRODE_SOURCE) / "tests" / "imports" / name;
}

std::vector<std::string> case_names() {
    std::vector<std::string> names;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(case_path("").parent_path())) {
        if (entry.path().extension() == ".mech" && entry.path().parent_path().filename() != "free-motion" &&
            entry.path().stem() != "a-frame") {
            names.push_back((entry.path().parent_path().filename() / entry.path().stem()).generic_string());
        }
    }
    std::ranges::sort(names);
    return names;
}

void done(const Result<void>& result) {
    must(result.map([] { return true; }));
}

Mechanism load_example_file(const std::string& name) {
    return must(open_document(source_path("resources/examples/" + name + ".mech"))).mechanism;
}

Mechanism load_case(const std::string& name) {
    return must(open_document(case_path(name))).mechanism;
}

Mechanism parse(const std::string& text) {
    return must(read_document(text)).mechanism;
}

Study study_of(const Mechanism& mechanism) {
    return Study(must(states_of(mechanism)));
}

std::string problem_of(const Mechanism& mechanism) {
    const auto motion = Motion::of(mechanism);
    return motion ? "" : motion.error().message;
}

Mechanism four_bar(double frame, double crank, double coupler, double rocker, double angle, bool crossed) {
    return bare(must(linkage_templates()[0].build(
        {frame * mm, 0, crank * mm, coupler * mm, rocker * mm, angle * degree, 0, 0}, {crossed})));
}

Mechanism slider_crank(double crank, double rod, double offset, double angle) {
    return bare(
        must(linkage_templates()[1].build({crank * mm, rod * mm, offset * mm, angle * degree}, {false})));
}

std::vector<double> tame_positions(const Study& study) {
    std::vector<double> positions;
    const double size = study.linkage().size();
    const double unit = study.linkage().travel_unit();
    for (const double share : {0.13, 0.31, 0.52, 0.71, 0.88}) {
        const Interval cycle = study.motion().range().cycle;
        const Pose pose = study.pose(cycle.from + share * cycle.span());
        const auto calm = [&](const LinkState& link) {
            return std::abs(link.second.angular) * square(unit) < 100 &&
                   norm(link.second.linear) * square(unit) < 100 * size;
        };
        if (pose.kind == PoseKind::Regular && cycle.span() > 0.05 * unit &&
            std::ranges::all_of(pose.geometry, calm)) {
            positions.push_back(pose.position);
        }
    }
    return positions;
}

double value_at(const Study& study, const std::string& quantity, double position) {
    const Units& units = study.mechanism().units;
    const Channel channel = must(study.catalogue().find(quantity));
    const double wanted = units.to_si(position, study.source().axis());
    const double reached = study.shared_motion() ? must(study.motion().reach(wanted)) : wanted;
    return units.from_si(channel.read(study.sample(reached, true)), channel.dimension());
}

Mechanism load_input(const std::string& name) {
    return parse(read_file(source_path("tests/inputs/" + name + ".mech")).value());
}

}  // namespace centrode
