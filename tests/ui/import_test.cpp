#include <QClipboard>

#include "core/editing/outline.h"
#include "core/io/files.h"
#include "tests/ui/window_fixture.h"
#include "ui/figures/drawing/formula.h"

namespace centrode {
namespace {

using testing::HasSubstr;
using Importing = WindowTest;

TEST_F(Importing, ALinkageFileOpensWithItsNotesAndIsNeverWrittenOver) {
    const QString original = folder.filePath("old.linkage2");
    const std::string bytes = read_file(import_path("untidy-four-bar.linkage2")).value();
    ASSERT_TRUE(write_file(original.toStdString(), bytes));
    answer("OK");
    ASSERT_TRUE(window.files().open(original));
    EXPECT_THAT(said, HasSubstr("Kept only as drawing"));
    EXPECT_EQ(text_of("Summary"), "Crank-rocker · 1 degree of freedom · turns fully");

    answer("OK");
    EXPECT_FALSE(window.files().save_to(original));
    answer_file_dialog(folder.filePath("new.mech"));
    command("Save");
    EXPECT_THAT(read_file(folder.filePath("new.mech").toStdString()).value(), HasSubstr("\"drawing\""));
    EXPECT_EQ(read_file(original.toStdString()).value(), bytes);
}

TEST_F(Importing, ADrawingIsSnappedTo) {
    on_dialog([this](QWidget&) {
        EXPECT_THAT(text_of("Verdict"), HasSubstr("1 TEXT"));
        click(find("Import"));
    });
    ASSERT_TRUE(window.files().open(qt(import_path("bracket.dxf").string())));
    click(Vec2{101.6, 0} + 4 * pixel_size() * Vec2{1, 1});
    EXPECT_THAT(mechanism().points.at(0).position / mm, IsNear(Vec2{101.6, 0}, 1e-9));
    document().history().undo();
    document().history().undo();
    EXPECT_EQ(mechanism().view.drawing, nullptr);
}

TEST_F(Importing, HolesThatMissThePinsAreSaidTo) {
    document().reset(four_bar(120, 30, 100, 70, 60));
    select("coupler");
    on_dialog([this](QWidget&) {
        choose("Place it", "holes on the pins");
        EXPECT_THAT(text_of("Verdict"), HasSubstr("B misses its hole by 1.6 mm"));  // They are 4 in apart.
        click(find("Import"));
    });
    ASSERT_TRUE(window.files().open(qt(import_path("bracket.dxf").string())));
}

TEST_F(Importing, AnOutlineStaysPutWhenItsLinkGetsAnotherFrame) {
    Mechanism start = four_bar(120, 30, 101.6, 70, 60);
    start.points.push_back({"P", {0.05, 0.09}});
    start.links[2].points = {"P", "A", "B"};
    document().reset(start);
    select("coupler");
    on_dialog([this](QWidget&) {
        choose("Place it", "on the link's frame");
        click(find("Import"));
    });
    ASSERT_TRUE(window.files().open(qt(import_path("bracket.dxf").string())));
    const AreaMoments before = moments_of(sketched_outline(mechanism(), 2));
    EXPECT_NEAR(distance(before.first / before.area, {0.05, 0.09}), 2 * inch, 1e-12);

    select("P");
    key(Qt::Key_Delete);
    ASSERT_EQ(mechanism().links[2].points.size(), 2);
    EXPECT_THAT(moments_of(sketched_outline(mechanism(), 2)).first, IsNear(before.first, 1e-15));
}

TEST_F(Importing, LayersAreChosenAndAClickMakesALinkOfAnOutline) {
    on_dialog([this](QWidget&) {
        EXPECT_THAT(text_of("Verdict"), HasSubstr("198 mm × 98 mm"));
        click(find("Frame"), QPoint(6, 10));
        EXPECT_THAT(text_of("Verdict"), HasSubstr("120 mm × 50 mm"));
        click(find("Import"));
    });
    ASSERT_TRUE(window.files().open(qt(import_path("wheel.svg").string())));
    click(find("Remedy"));
    click(Vec2{80, 50});
    ASSERT_EQ(mechanism().links.size(), 2);
    EXPECT_NEAR(length("A", "B"), 90, 1e-9);
    document().history().undo();
    EXPECT_TRUE(mechanism().points.empty());
}

TEST_F(Importing, APastedLinkOpensItsMechanism) {
    QApplication::clipboard()->setText(qt(read_file(import_path("slider-crank.txt")).value()));
    answer("OK");
    command("Paste");
    EXPECT_THAT(said, HasSubstr("Gravity is on"));
    EXPECT_NEAR(length("B", "C"), 5, 1e-9);
}

}  // namespace
}  // namespace centrode
