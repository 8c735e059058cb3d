#include <nlohmann/json.hpp>

#include <fstream>
#include <map>
#include <sstream>

#include "core/io/results.h"
#include "core/simulation/simulation.h"
#include "tests/support/fixtures.h"

namespace centrode {
namespace {

using Json = nlohmann::json;

struct Leaf {
    Json::json_pointer path;
    Vec2 value;
};

Vec2 vector_of(const Json& value) {
    return value.is_array() ? Vec2{value.at(0), value.at(1)} : Vec2{value.get<double>(), 0};
}

void collect(const Json& tree, const Json::json_pointer& path, std::vector<Leaf>& leaves) {
    if (tree.is_number() || (tree.is_array() && tree[0].is_number())) {
        leaves.push_back({path, vector_of(tree)});
        return;
    }
    for (const auto& item : tree.items()) {
        collect(item.value(), path / item.key(), leaves);
    }
}

/// Values of one kind are compared on the scale of the largest.
std::string kind_of(const Leaf& leaf) {
    const std::string path = leaf.path.to_string();
    if (path.starts_with("/instant_centers") || path.starts_with("/loads") || path == "/position") {
        return path;
    }
    if (path.find("force") != std::string::npos) {
        return "force";
    }
    return leaf.path.back() == "coriolis" ? "acceleration" : leaf.path.back();
}

void expect_agreement(const Json& wanted, const Json& found, double tolerance = 1e-6) {
    std::vector<Leaf> leaves;
    collect(wanted, Json::json_pointer(), leaves);
    std::map<std::string, double> largest;
    for (const Leaf& leaf : leaves) {
        largest[kind_of(leaf)] = std::max({largest[kind_of(leaf)], norm(leaf.value), 1e-2});
    }
    for (const Leaf& leaf : leaves) {
        const Vec2 value = vector_of(found.at(leaf.path));
        double error = distance(value, leaf.value);
        double scale = largest[kind_of(leaf)];
        if (leaf.path.back() == "angle") {
            error = std::abs(std::remainder(value.x - leaf.value.x, 360.0));
            scale = 100;
        } else if (leaf.path.back() == "direction") {
            error = std::abs(cross(value, leaf.value)) + std::abs(norm(value) - 1);
        } else if (kind_of(leaf).starts_with("/instant_centers")) {
            scale = std::max(largest["position"], square(scale) / largest["position"]);
        }
        EXPECT_LE(error, tolerance * scale)
            << leaf.path.to_string() << " at " << wanted.value("position", 0.0);
    }
}

class ReferenceCase : public testing::TestWithParam<std::string> {};

TEST_P(ReferenceCase, Agrees) {
    const Study study = study_of(load_case(GetParam()));
    const Units& units = study.mechanism().units;
    const Json expected =
        Json::parse(std::ifstream(case_path(GetParam()).replace_extension(".expected.json")));
    for (const Json& pose : expected["poses"]) {
        std::ostringstream out;
        write_pose_json(out, study,
                        study.motion()
                            .reach(units.to_si(pose["position"], study.mechanism().position_dimension()))
                            .value());
        expect_agreement(pose, Json::parse(out.str()));
    }
    SweepRequest request{study.motion().range().cycle, 4};
    if (expected.contains("flywheel")) {
        request.flywheel = flywheel_need(study.motion(), 0.05).value();
    }
    std::ostringstream out;
    write_sweep_json(out, study, request);
    const Json sweep = Json::parse(out.str());
    EXPECT_EQ(sweep["poses"].size(), 5U);
    const Json range = expected.value("range", Json::object());
    for (const auto& item : range.items()) {
        if (item.value().is_boolean()) {
            EXPECT_EQ(sweep["range"][item.key()], item.value());
        } else {
            EXPECT_NEAR(sweep["range"][item.key()], item.value(), 1e-4);
        }
    }
    const Json flywheel = expected.value("flywheel", Json::object());
    for (const auto& item : flywheel.items()) {
        const double wanted = item.value();
        EXPECT_NEAR(sweep["flywheel"][item.key()], wanted, 2e-5 * std::abs(wanted) + 1e-9) << item.key();
    }
}

TEST(ReferenceRuns, Agree) {
    int count = 0;
    for (const auto& file : std::filesystem::directory_iterator(case_path("free-motion/any").parent_path())) {
        if (file.path().extension() != ".mech") {
            continue;
        }
        SCOPED_TRACE(file.path().stem().string());
        const Json expected = Json::parse(
            std::ifstream(std::filesystem::path(file.path()).replace_extension(".expected.json")));
        const double duration = expected["simulate"]["duration"];
        const Study study(
            Simulation::of(load_case("free-motion/" + file.path().stem().string()), {duration}).value());
        std::ostringstream out;
        write_run_json(out, study, steps_of_run(study, expected["simulate"]["steps"]));
        const Json found = Json::parse(out.str());
        ASSERT_EQ(found["poses"].size(), expected["poses"].size());
        for (Index i = 0; i < found["poses"].size(); ++i) {
            expect_agreement(expected["poses"][i], found["poses"][i], 1e-5);
        }
        for (Index i = 0;
             expected.contains("events") && i < std::max(expected["events"].size(), found["events"].size());
             ++i) {
            EXPECT_EQ(found["events"].at(i)["type"], expected["events"].at(i)["type"]);
            EXPECT_NEAR(found["events"].at(i)["time"], expected["events"].at(i)["time"], 1e-6 * duration);
        }
        ++count;
    }
    EXPECT_EQ(count, 13);
}

TEST(ReferenceStructure, Agrees) {
    std::ostringstream out;
    write_pose_json(out, study_of(load_case("strength/a-frame")), 0);
    const Json expected =
        Json::parse(std::ifstream(case_path("strength/a-frame").replace_extension(".expected.json")));
    expect_agreement(expected["poses"][0], Json::parse(out.str()));
    EXPECT_FALSE(Json::parse(out.str()).contains("position"));
}

INSTANTIATE_TEST_SUITE_P(All, ReferenceCase, testing::ValuesIn(case_names()), [](const auto& entry) {
    std::string name = entry.param;
    std::ranges::replace_if(name, [](char c) { return c == '/' || c == '-'; }, '_');
    return name;
});

}  // namespace
}  // namespace centrode
