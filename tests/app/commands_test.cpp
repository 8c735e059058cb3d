#include "core/geometry/region.h"
#include "core/io/document.h"
#include "tests/app/command_fixture.h"

namespace centrode {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

TEST_F(Commands, SolvePrintsResultsOnlyAndLogsApart) {
    const Outcome outcome = run({"solve", four_bar_file, "--json", "--verbose"});
    ASSERT_EQ(outcome.status, 0);
    EXPECT_NEAR(QJsonDocument::fromJson(outcome.out.c_str())["links"]["coupler"]["omega"].toDouble(), -5.991,
                1e-3);
    EXPECT_THAT(outcome.error, HasSubstr("Crank-rocker"));
    EXPECT_THAT(written("centrode/centrode.log"), HasSubstr("Crank-rocker"));
    EXPECT_THAT(run({"solve", four_bar_file}).out,
                AllOf(HasSubstr("88.837°"), HasSubstr("cm/s at 58.2°"), HasSubstr("I13")));
}

TEST_F(Commands, SweepGivesNullAtLocksAndFigures) {
    const QJsonDocument sweep =
        QJsonDocument::fromJson(run({"sweep", file("motion/triple-rocker"), "--json"}).out.c_str());
    ASSERT_EQ(sweep["poses"].toArray().size(), 361);
    EXPECT_TRUE(sweep["poses"][0]["links"]["rocker"]["omega"].isNull());
    EXPECT_TRUE(sweep["poses"][1]["links"]["rocker"]["omega"].isDouble());
    EXPECT_EQ(sweep["figures"]["grashof"]["class"], "triple rocker");
    EXPECT_NEAR(sweep["figures"]["locking_positions"][1].toDouble(),
                std::acos((9.5 * 9.5 + 5 * 5 - 9.4 * 9.4) / (2 * 9.5 * 5)) / degree, 1e-8);
}

TEST_F(Commands, SweepWritesCsv) {
    ASSERT_EQ(run({"sweep", four_bar_file, "--from", "30", "--to", "-30", "--steps", "2", "--y",
                   "links.rocker.omega", "--y", "points.P.velocity.magnitude", "-o", "t.csv"})
                  .status,
              0);
    EXPECT_THAT(
        written("t.csv"),
        testing::MatchesRegex(
            "position \\(deg\\),links.rocker.omega \\(rad/s\\),points.P.velocity.magnitude \\(cm/s\\)\n"
            "30,-3.99[0-9]*,40.7[0-9]*\n0,.*\n-30,.*\n"));
}

TEST_F(Commands, PlotAndDrawNeedNoDisplay) {
    for (const QString name : {"p.svg", "p.png", "p.pdf"}) {
        ASSERT_EQ(run({"plot", four_bar_file, "--y", "links.rocker.omega", "-o", name}).status, 0);
    }
    EXPECT_THAT(svg_text("p.svg"),
                AllOf(HasSubstr("rocker: angular velocity"), HasSubstr("(rad/s)"), HasSubstr("360")));
    EXPECT_THAT(written("p.svg"), AllOf(Not(HasSubstr("<image")), Not(HasSubstr("nan"))));
    EXPECT_GT(QImage(folder.filePath("p.png")).width(), 1500);
    EXPECT_THAT(run({"p.pdf", "-"}, "pdftotext").out, HasSubstr("angular velocity"));
    const std::map<QString, std::string> shown{{"mechanism", "can = 100 lbf"},
                                               {"centers", "I16"},
                                               {"velocity", "vB/A"},
                                               {"acceleration", "tangential"},
                                               {"free-body", "two-force member"},
                                               {"working", "Power balance"}};
    for (const auto& view : shown) {
        ASSERT_EQ(run({"draw", file("forces/can-crusher"), "--view", view.first, "-o", "d.svg"}).status, 0);
        EXPECT_THAT(svg_text("d.svg"), HasSubstr(view.second));
    }
}

TEST_F(Commands, NamesStayTextInFigures) {
    Mechanism mechanism = load_case("motion/fourbar-velocity");
    mechanism.name = mechanism.links[3].name = "<img src='x'>&amp;";
    ASSERT_TRUE(write_file(path("odd.mech"), write_document(mechanism)));
    ASSERT_EQ(run({"plot", "odd.mech", "--y", "links.<img src='x'>&amp;.angle", "-o", "p.svg"}).status, 0);
    EXPECT_THAT(svg_text("p.svg"), HasSubstr("<img src='x'>&amp;: angle"));
}

TEST_F(Commands, FailuresNameTheCauseAndTouchNothing) {
    ASSERT_TRUE(write_file(path("old.csv"), "old"));
    const auto expect_failure = [&](const QStringList& words, int status, const std::string& cause) {
        const Outcome outcome = run(words);
        EXPECT_EQ(outcome.status, status) << cause;
        EXPECT_EQ(outcome.out, "");
        EXPECT_THAT(outcome.error, HasSubstr(cause));
    };
    expect_failure({"solve", "none.mech"}, 1, "none.mech");
    expect_failure({"solve", file("motion/triple-rocker"), "--at", "120"}, 1, "73.55752°");
    expect_failure({"sweep", four_bar_file, "--y", "links.rocker.omgea", "-o", "old.csv"}, 1,
                   "links.rocker.omega");
    expect_failure({"sweep", file("motion/triple-rocker"), "--fluctuation", "0.05"}, 1, "turns fully");
    expect_failure({"draw", four_bar_file, "-o", "no/folder.svg"}, 1, "cannot be written");
    expect_failure({}, 1, "no display");
    expect_failure({"sweep", four_bar_file, "--steps", "1000001"}, 2, "1,000,000");
    expect_failure({"solve", four_bar_file, "--at", "north"}, 2, "--at");
    expect_failure({"draw", four_bar_file, "-o", "a.doc"}, 2, ".svg");
    expect_failure({"slove"}, 2, "neither a command nor a file");
    EXPECT_EQ(written("old.csv"), "old");
}

TEST_F(Commands, AFullDiskLeavesTheOldFileWhole) {
    ASSERT_TRUE(write_file(path("old.csv"), "old"));
    const Outcome outcome =
        run({"-c", R"(ulimit -f 8; exec "$0" sweep "$1" -o old.csv)", CENTRODE_PROGRAM, four_bar_file}, "sh");
    EXPECT_EQ(outcome.status, 1);
    EXPECT_THAT(outcome.error, HasSubstr("too large"));
    EXPECT_EQ(written("old.csv"), "old");
}

TEST_F(Commands, SynthesizeWritesALinkageForThePoints) {
    const std::vector<Vec2> points = random_coupler_points(7, 30);
    std::string table = "y (in);x (in)\n";
    for (const Vec2 point : points) {
        table += std::to_string(point.y / inch) + ";" + std::to_string(point.x / inch) + "\n";
    }
    ASSERT_TRUE(write_file(path("points.csv"), table));
    const Outcome outcome = run({"synthesize", "path", "points.csv", "-o", "found.mech"});
    EXPECT_THAT(outcome.out, AllOf(HasSubstr("a closed path"), HasSubstr("good fit")));
    EXPECT_LT(miss_of(parse(written("found.mech")), points), 0.005);

    ASSERT_TRUE(write_file(path("few.csv"), "0,0\n1,1\n2,0\n"));
    const Outcome few =
        run({"synthesize", "path", "few.csv", "--region", "-5", "-5", "5", "5", "-o", "none.mech"});
    EXPECT_EQ(few.status, 1);
    EXPECT_THAT(few.error, HasSubstr("five different points"));
    EXPECT_EQ(written("none.mech"), "missing");
    EXPECT_EQ(run({"synthesize"}).status, 2);
}

TEST_F(Commands, TakeLinkageFilesAndLeaveThemAlone) {
    const std::string bytes = read_file(import_path("untidy-four-bar.linkage2")).value();
    ASSERT_TRUE(write_file(path("bar.linkage2"), bytes));
    const Outcome solved = run({"solve", "bar.linkage2", "--json"});
    EXPECT_NEAR(QJsonDocument::fromJson(solved.out.c_str())["links"]["crank"]["omega"].toDouble(), -pi,
                1e-12);
    EXPECT_THAT(solved.error, HasSubstr("Kept only as drawing"));
    ASSERT_EQ(run({"convert", "bar.linkage2", "-o", "bar.mech"}).status, 0);
    EXPECT_EQ(run({"sweep", "bar.mech"}).error, "");

    ASSERT_TRUE(write_file(path("misnamed.mech"), bytes));
    EXPECT_EQ(run({"convert", "misnamed.mech", "-o", "misnamed.mech"}).status, 1);
    EXPECT_EQ(written("misnamed.mech"), bytes);
    ASSERT_TRUE(write_file(path("notes.linkage2"), "shopping list"));
    EXPECT_THAT(run({"solve", "notes.linkage2"}).error, HasSubstr("not a .linkage2 file"));
}

TEST_F(Commands, HelpAndVersion) {
    EXPECT_THAT(run({"--help"}).out,
                AllOf(HasSubstr("solve"), HasSubstr("sweep"), HasSubstr("plot"), HasSubstr("draw")));
    EXPECT_THAT(run({"--version"}).out, testing::MatchesRegex("centrode [0-9.]+\n"));
}

QString input(const std::string& name) {
    return QString::fromStdString(source_path("tests/inputs/" + name).string());
}

TEST_F(Commands, ATableNamesTheCauseOfItsEmptyCells) {
    const Outcome outcome =
        run({"sweep", file("hard/carriage-on-two-rails"), "--y", "joints.upper.force.y", "-o", "t.csv"});
    EXPECT_EQ(outcome.status, 0);
    EXPECT_THAT(outcome.error, HasSubstr("indeterminate"));
    EXPECT_EQ(std::ranges::count(outcome.error, '\n'), 1);
}

TEST_F(Commands, AnUnfinishedSketchIsDrawn) {
    const Outcome outcome = run({"draw", input("unfinished-arm.mech"), "-o", "arm.svg"});
    EXPECT_EQ(outcome.status, 0);
    EXPECT_THAT(outcome.error, HasSubstr("as it was sketched"));
    EXPECT_THAT(written("arm.svg"), HasSubstr("<path"));
    EXPECT_EQ(run({"draw", input("unfinished-arm.mech"), "--view", "velocity", "-o", "v.svg"}).status, 1);
}

TEST_F(Commands, SynthesisKeepsItsInputAndSaysWhatItTook) {
    const std::string table = "# x (in),y (in)\n0,0\n1,0.2\n2,1\n1.5,2\n0.2,1.4\n";
    ASSERT_TRUE(write_file(path("path.mech"), table));
    EXPECT_EQ(run({"synthesize", "path", "path.mech", "-o", "./path.mech"}).status, 1);
    EXPECT_EQ(written("path.mech"), table);
    EXPECT_THAT(run({"synthesize", "path", "path.mech", "-o", "found.mech"}).out, HasSubstr("in inches"));
    EXPECT_EQ(run({"-c", "\"$0\" synthesize path path.mech -o found.mech >/dev/full", CENTRODE_PROGRAM}, "sh")
                  .status,
              1);
}

TEST_F(Commands, ADxfTextIsNoLongerThanTheFormatAllows) {
    ASSERT_EQ(run({"convert", input("long-name.mech"), "-o", "parts.dxf"}).status, 0);
    const QStringList lines = QString::fromStdString(written("parts.dxf")).split('\n');
    EXPECT_THAT(std::ranges::max(lines, {}, &QString::size).size(),
                AllOf(testing::Gt(240), testing::Le(255)));
}

TEST_F(Commands, ACharacterThatNoFontHasIsNamed) {
    Mechanism mechanism = four_bar(100, 30, 90, 70, 60);
    mechanism.name = "Шатун";
    ASSERT_TRUE(write_file(path("a.mech"), write_document(mechanism)));
    EXPECT_THAT(run({"draw", "a.mech", "-o", "a.pdf"}).error, Not(HasSubstr("font")));
    mechanism.name = "\U00050000";  // Not assigned to any script.
    ASSERT_TRUE(write_file(path("a.mech"), write_document(mechanism)));
    EXPECT_THAT(run({"draw", "a.mech", "-o", "a.pdf"}).error, HasSubstr("No installed font has"));
}

TEST_F(Commands, ADrawingsUnitCanBeOverridden) {
    const QString bracket = QString::fromStdString(import_path("bracket.dxf").string());
    ASSERT_EQ(run({"convert", bracket, "--unit", "cm", "-o", "small.mech"}).status, 0);
    const Mechanism small = parse(written("small.mech"));
    EXPECT_NEAR(bounds_of(find_regions(*small.view.drawing).regions.at(0)).x.span(), 50 * mm, 1e-9);
    EXPECT_EQ(run({"convert", bracket, "--unit", "kg", "-o", "small.mech"}).status, 2);
    EXPECT_THAT(run({"convert", four_bar_file, "--unit", "mm", "-o", "small.mech"}).error,
                HasSubstr("not a DXF or SVG"));
}

TEST_F(Commands, ALinkOfPmksBecomesPartsToCut) {
    const QString link = QString::fromStdString(read_file(import_path("slider-crank.txt")).value()).trimmed();
    ASSERT_EQ(run({"convert", link, "-o", "parts.svg"}).status, 0);
    EXPECT_THAT(svg_text("parts.svg"), HasSubstr("Crank"));
}

}  // namespace
}  // namespace centrode
