#include "tests/app/command_fixture.h"

namespace centrode {
namespace {

using testing::HasSubstr;

QJsonObject object_in(const Outcome& outcome) {
    EXPECT_EQ(outcome.status, 0) << outcome.error;
    return QJsonDocument::fromJson(QByteArray::fromStdString(outcome.out)).object();
}

TEST_F(Commands, SetChangesAParameterForOneCall) {
    const QString engine = file("formulas/parameters");
    const QJsonObject pose =
        object_in(run({"solve", engine, "--at", "0", "--json", "--set", "crank=2 in", "--set", "ratio=4"}));
    EXPECT_NEAR(pose["joints"]["slide"]["position"].toDouble(), 254, 1e-9);
    EXPECT_EQ(run({"convert", engine, "--set", "crank=50", "-o", "longer.mech"}).status, 0);
    EXPECT_THAT(written("longer.mech"), HasSubstr(R"("crank": "50 mm")"));

    const Outcome unknown = run({"solve", engine, "--set", "crnk=3"});
    EXPECT_EQ(unknown.status, 1);
    EXPECT_THAT(unknown.error, HasSubstr("'crank'"));
    EXPECT_EQ(run({"solve", engine, "--set", "crank=3 N"}).status, 1);
    EXPECT_EQ(run({"solve", engine, "--set", "crank"}).status, 2);
}

TEST_F(Commands, AStudyGivesOneCaseForEachCombination) {
    const QStringList study{
        "study", file("formulas/parameters"), "--vary", "crank=30:50:3", "--vary", "ratio=0:4:2",
        "--y",   "points.B.position.x"};
    const QJsonArray cases = object_in(run(study + QStringList{"--json"}))["cases"].toArray();
    ASSERT_EQ(cases.size(), 6);
    EXPECT_TRUE(cases[2]["error"].isString());
    EXPECT_EQ(cases[3]["parameters"]["crank"].toDouble(), 40);
    EXPECT_TRUE(cases[3]["range"]["full_turn"].toBool());
    EXPECT_NEAR(cases[3]["results"]["points.B.position.x"]["max"].toDouble(), 200, 1e-7);
    EXPECT_EQ(run(study + QStringList{"-o", "cases.csv"}).status, 0);
    EXPECT_EQ(std::ranges::count(written("cases.csv"), '\n'), 7);
    EXPECT_EQ(run(study + QStringList{"--vary", "bore=1:2"}).status, 2);
    EXPECT_THAT(run(study + QStringList{"--vary", "bore=1:2:5000"}).error, HasSubstr("10,000"));
}

TEST_F(Commands, SimulateGivesPosesInTimeAndEvents) {
    const QString lid = file("free-motion/lid-bounce");
    const QJsonObject found = object_in(run({"simulate", lid, "--duration", "1", "--steps", "4", "--json"}));
    ASSERT_EQ(found["poses"].toArray().size(), 5);
    EXPECT_EQ(found["poses"][3]["time"].toDouble(), 0.75);
    EXPECT_EQ(found["events"][0]["type"].toString(), "impact");
    EXPECT_EQ(run({"simulate", lid, "--duration", "1", "--y", "energy.lost", "-o", "run.csv"}).status, 0);
    EXPECT_EQ(std::ranges::count(written("run.csv"), '\n'), 362);
    EXPECT_EQ(run({"simulate", lid}).status, 2);
    EXPECT_NE(run({"simulate", lid, "--duration", "0"}).status, 0);
}

TEST_F(Commands, SynthesizeMotionGivesACouplerAtThePosesAngle) {
    const QString poses =
        QString::fromStdString(source_path("tests/inputs/synthesis/poses-with-slider.csv").string());
    const QJsonObject found = object_in(run({"synthesize", "motion", poses, "--json", "-o", "guide.mech"}));
    EXPECT_EQ(found["dyads"].toArray().size(), 4);
    const QString last = QString::number(found["positions"][1].toDouble(), 'g', 15);
    const QJsonObject pose = object_in(run({"solve", "guide.mech", "--at", last, "--json"}));
    EXPECT_NEAR(pose["links"]["coupler"]["angle"].toDouble(), 57.45578356, 1e-5);
    EXPECT_NEAR(pose["points"]["P"]["position"][0].toDouble(), 5.05087057, 1e-5);
}

TEST_F(Commands, APlotShowsMeasuresAndReferences) {
    Mechanism mechanism = load_case("formulas/measures");
    mechanism.view.references = {{"first try", std::make_shared<const Mechanism>(mechanism)}};
    done(write_file(path("kept.mech"), write_document(mechanism)));
    EXPECT_EQ(run({"plot", "kept.mech", "--y", "measures.gap", "-o", "gap.svg"}).status, 0);
    EXPECT_THAT(svg_text("gap.svg"), testing::AllOf(HasSubstr("gap"), HasSubstr("first try")));
}

}  // namespace
}  // namespace centrode
