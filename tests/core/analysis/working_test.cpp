#include <gmock/gmock.h>

#include "core/io/document.h"
#include "core/model/text.h"
#include "core/simulation/simulation.h"
#include "tests/support/calculator.h"
#include "tests/support/fixtures.h"
#include "tests/support/printed_working.h"

namespace centrode {
namespace {

using testing::AllOf;
using testing::Contains;
using testing::EndsWith;
using testing::HasSubstr;
using testing::Not;
using testing::StartsWith;

std::vector<std::string> sketched_working(const Mechanism& mechanism) {
    const Study study = study_of(mechanism);
    return working_text(study, study.source().sketched_position());
}

/// The result of the last line that finds this symbol.
double result_of(const std::vector<std::string>& lines, const std::string& symbol) {
    std::string found;
    for (const std::string& line : lines) {
        found = line.starts_with(symbol + " = ") ? line.substr(line.rfind("= ") + 2) : found;
    }
    return reckon(found.substr(0, found.find(' '))).value;
}

TEST(Calculator, FollowsTheUsualRules) {
    EXPECT_NEAR(reckon("−2·(−3)" + superscript("", "2") + "·cos 60° + (1 − 7) / 2").value, -12, 1e-12);
    EXPECT_NEAR(reckon("atan2(−1, −1) + arccos(0) − √(9 + 16)").value, -50, 1e-12);
    EXPECT_EQ(reckon("(100 − 99) / 4").largest, 25);
    EXPECT_THROW(reckon("2 r"), std::runtime_error);
}

TEST(Working, EveryLineCanBeReckonedFromItsPrintedNumbers) {
    std::vector<Mechanism> mechanisms;
    std::ranges::transform(case_names(), std::back_inserter(mechanisms), load_case);
    for (const auto& file : std::filesystem::directory_iterator(source_path("resources/examples"))) {
        mechanisms.push_back(open_document(file.path().string()).value().mechanism);
    }
    for (unsigned seed = 0; seed < 100; ++seed) {
        mechanisms.push_back(random_linkage(seed));
        mechanisms.back().name = "seed " + std::to_string(seed);
    }
    int lines = 0;
    for (const Mechanism& mechanism : mechanisms) {
        SCOPED_TRACE(mechanism.name);
        const Study study(shown_states_of(mechanism).value());
        // Also where terms vanish: at right angles, change points and locks.
        for (Index step = 0; step <= 8; ++step) {
            lines += expect_working_holds(study, position_at_step(study.source().range().cycle, step, 8));
        }
        lines += expect_working_holds(study, study.source().sketched_position());
    }
    EXPECT_GT(lines, 50000);
}

TEST(Working, SolvesTheTextbooksProblems) {
    const auto velocities = sketched_working(load_case("motion/fourbar-velocity"));
    EXPECT_NEAR(result_of(velocities, "θ3"), 88.837, 1e-3);
    EXPECT_NEAR(result_of(velocities, "ω3"), -5.991, 1e-3);
    EXPECT_NEAR(result_of(velocities, "vP"), 40.78, 0.01);
    EXPECT_NEAR(result_of(velocities, "∠vP"), 58.2, 0.05);

    const auto quick_return = sketched_working(load_case("motion/quick-return"));
    EXPECT_NEAR(result_of(quick_return, "r̈4"), -4594.7, 0.1);
    EXPECT_NEAR(result_of(quick_return, "α4"), -13.11, 0.01);

    const auto forces = sketched_working(load_case("forces/fourbar"));
    EXPECT_THAT(forces, Contains(HasSubstr("[F12x; F12y; F32x; F32y; F43x; F43y; F14x; F14y; T12]")));
    EXPECT_THAT(forces, Contains("R12x F12y − R12y F12x + R32x F32y − R32y F32x + T12 = I2 α2"));
    EXPECT_NEAR(result_of(forces, "T12"), 166.32, 0.005);

    EXPECT_NEAR(result_of(sketched_working(load_case("forces/can-crusher")), "MAcan"), 4.645, 1e-3);
    EXPECT_NEAR(result_of(sketched_working(load_case("forces/crimping-tool")), "Fhand"), 62.56, 0.005);
}

TEST(Working, GivesBothAssembliesAndSaysWhichThisIs) {
    const auto open = sketched_working(four_bar(100, 40, 120, 80, 40));
    const auto crossed = sketched_working(four_bar(100, 40, 120, 80, 40, true));
    EXPECT_THAT(open, Contains(EndsWith("the open one:")));
    EXPECT_THAT(crossed, Contains(EndsWith("the crossed one:")));
    for (const std::string link : {"3", "4"}) {
        EXPECT_NEAR(result_of(open, "θ′" + link), result_of(crossed, "θ" + link), 0.011);
        EXPECT_NEAR(result_of(crossed, "θ′" + link), result_of(open, "θ" + link), 0.011);
    }

    // s = a cos θ ± √(b² − (a sin θ)²)
    const auto slider = sketched_working(slider_crank(40, 120, 0, 60));
    EXPECT_THAT(slider, Contains(StartsWith("R2 + R3 − R1")));
    EXPECT_NEAR(result_of(slider, "r1") - result_of(slider, "r′1"), 2 * std::sqrt(120 * 120 - 1200), 0.02);
}

TEST(Working, EveryDyadHasAClosedFormAndATriadSaysThatItHasNone) {
    for (const char* name :
         {"motion/jansen", "motion/offset-slider-crank", "drives/air-cylinder", "drives/geared-fivebar",
          "drives/cam-roller", "drives/cam-flat-face", "drives/planet", "drives/two-motors"}) {
        EXPECT_THAT(sketched_working(load_case(name)), Not(Contains(HasSubstr("Newton")))) << name;
    }
    EXPECT_THAT(sketched_working(load_case("forces/stephenson-triad")),
                AllOf(Contains("Loops 1 and 2"), Contains(HasSubstr("Newton's method"))));
}

TEST(Working, ANameThatRepeatsTheNumberIsLeftOut) {
    Mechanism mechanism = four_bar(100, 40, 120, 80, 40);
    mechanism.links[2].name = "link3";
    EXPECT_EQ(link_title(mechanism, 1), "Link 2, crank");
    EXPECT_EQ(link_title(mechanism, 2), "Link 3");
}

TEST(Working, OfALinkThatFliesEndsWithTheReason) {
    Mechanism mechanism = load_example_file("double-pendulum");
    mechanism.points.insert(mechanism.points.end(), {{"X", {1, 1}}, {"Y", {2, 1}}});
    mechanism.links.push_back({.name = "stone", .points = {"X", "Y"}, .mass = 1, .inertia = 1});
    const Study study(Simulation::of(mechanism, {.duration = 0.1}).value());
    EXPECT_THAT(working(study, 0.05).back().text(),
                testing::HasSubstr("no joints lead from the ground to link 4"));
}

}  // namespace
}  // namespace centrode
