#include <gmock/gmock.h>

#include "core/centrode.h"
#include "tests/support/fixtures.h"

namespace centrode {
namespace {

using testing::HasSubstr;

auto throws(const std::string& words) {
    return testing::ThrowsMessage<Error>(HasSubstr(words));
}

TEST(FrontDoor, GivesTheTextbooksAnswersAfterItsModelIsGone) {
    const Snapshot pose = Model::open(case_path("forces/fourbar")).solve();
    EXPECT_NEAR(pose["drivers.0.effort"], 166.32, 0.005);
    EXPECT_EQ(pose.results().unit("drivers.0.effort"), "lbf·in");
    const Model model = Model::open(case_path("motion/fourbar-velocity"));
    EXPECT_NEAR(model.solve(30.0)["links.rocker.omega"], -3.992, 1e-3);
    EXPECT_NEAR(model.solve("pi/6")["links.rocker.omega"], -3.992, 1e-3);
}

TEST(FrontDoor, SweepsAChangedCopy) {
    const Model model(slider_crank(40, 120, 0, 60));
    const auto stroke = [](const Model& of) {
        const std::vector<double> x = of.sweep(2, 0.0, 360.0).values("points.B.position.x");
        return x[0] - x[1];
    };
    EXPECT_NEAR(stroke(model.set("crank", "1 in")), 50.8, 1e-9);
    EXPECT_NEAR(stroke(model.set("links.crank.O2.A.length", 45.0)), 90, 1e-9);
    EXPECT_NEAR(stroke(model), 80, 1e-9);
    EXPECT_NEAR(model.set("speed", "60 rpm").solve()["links.crank.omega"], full_turn, 1e-12);
}

TEST(FrontDoor, RefusesWhatIsWrongAndNamesIt) {
    Mechanism broken = four_bar(100, 30, 90, 70, 60);
    const Model model(broken);
    broken.links[1].points[1] = "Z";
    EXPECT_THAT([&] { Model{broken}; }, throws("'Z'"));
    EXPECT_THAT([&] { model.solve()["links.rocker.omeg"]; }, throws("omega"));
    EXPECT_THAT([&] { model.solve(undefined); }, throws("finite"));
    EXPECT_THAT([&] { model.sweep(0); }, throws("from 1 to"));
    EXPECT_THAT([&] { return model.set("crnk", 1.0); }, throws("Did you mean 'crank'?"));
    EXPECT_THROW(std::ignore = model.set("crank", 900.0), Error);
    EXPECT_THAT([&] { model.save("a.dxf"); }, throws(".mech"));
}

}  // namespace
}  // namespace centrode
