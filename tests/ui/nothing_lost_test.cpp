#include <sys/resource.h>

#include <QDockWidget>
#include <QMimeData>
#include <QProcess>
#include <QSettings>

#include <csignal>

#include "core/io/document.h"
#include "core/io/files.h"
#include "tests/ui/window_fixture.h"

namespace centrode {
namespace {

using testing::HasSubstr;

class NothingLost : public WindowTest {
protected:
    QString path() const { return folder.filePath("work.mech"); }
    std::string saved() const { return read_file(path().toStdString()).value(); }
};

/// Run in a process of its own by the next test.
TEST_F(NothingLost, DISABLED_SketchAndGetKilled) {
    click({0, 0});
    use("Link");
    drag({0, 0}, {40, 30});
    ASSERT_TRUE(QTest::qWaitFor(
        [] {
            const QFileInfoList copies = QDir(autosave_folder()).entryInfoList({"*.mech"});
            return !copies.empty() &&
                   read_file(copies[0].filePath().toStdString()).value_or("").find("link2") !=
                       std::string::npos;
        },
        60000));
    use("Select");
    press({40, 30});
    move({60, 60});
    std::raise(SIGKILL);
}

TEST_F(NothingLost, ASketchIsRecoveredAfterAKill) {
    QProcess victim;
    victim.start(QCoreApplication::applicationFilePath(),
                 {"--gtest_also_run_disabled_tests", "--gtest_filter=*SketchAndGetKilled"});
    ASSERT_TRUE(victim.waitForFinished(120000));
    ASSERT_EQ(victim.exitStatus(), QProcess::CrashExit);
    answer("Recover");
    ASSERT_TRUE(window.files().offer_recovery());
    EXPECT_THAT(said, HasSubstr("never saved"));
    EXPECT_THAT(where("A"), IsNear(Vec2{40, 30}, 1e-9));
    EXPECT_TRUE(window.isWindowModified());
    EXPECT_TRUE(find_leftovers().work.empty());  // This window's own copy is not offered to another.
}

TEST_F(NothingLost, ADamagedAutosaveIsSetAside) {
    QDir().mkpath(autosave_folder());
    ASSERT_TRUE(write_file(autosave_folder().toStdString() + "/empty.mech", ""));
    answer("OK");
    EXPECT_FALSE(window.files().offer_recovery());
    EXPECT_THAT(said, HasSubstr("set aside"));
    EXPECT_TRUE(QFile::exists(autosave_folder() + "/empty.mech.damaged"));
}

TEST_F(NothingLost, ASaveThatFailsLeavesTheOldFileWhole) {
    open_four_bar();
    ASSERT_TRUE(window.files().save_to(path()));
    const std::string before = saved();
    drag({100, 0}, {110, 0});
    rlimit usual{};
    getrlimit(RLIMIT_FSIZE, &usual);
    const rlimit tight{100, usual.rlim_max};
    answer("OK");
    setrlimit(RLIMIT_FSIZE, &tight);
    key(Qt::Key_S, Qt::ControlModifier);
    setrlimit(RLIMIT_FSIZE, &usual);
    EXPECT_THAT(said, HasSubstr("cannot be written"));
    EXPECT_EQ(saved(), before);
    EXPECT_TRUE(window.isWindowModified());
    EXPECT_EQ(QDir(folder.path()).entryList(QDir::Files | QDir::Hidden).size(), 1);
}

TEST_F(NothingLost, ClosingAsks) {
    click({0, 0});
    answer("Cancel");
    EXPECT_FALSE(window.close());
    on_dialog([this](QWidget& question) {
        QTest::keyClick(&question, Qt::Key_Return);
        answer_file_dialog(folder.filePath("work"));
    });
    EXPECT_TRUE(window.close());
    EXPECT_EQ(parse(saved()).points.size(), 1U);
}

TEST_F(NothingLost, AnUnchangedDocumentKeepsItsBytes) {
    window.files().open_example("loom");
    ASSERT_TRUE(window.files().save_to(path()));
    const std::string before = saved();
    ASSERT_TRUE(window.files().open(path()));
    enter("Position", "77");
    command("Working");
    ASSERT_TRUE(window.files().save());
    EXPECT_EQ(saved(), before);
    EXPECT_EQ(QSettings().value("recent").toStringList(), QStringList{path()});
}

TEST_F(NothingLost, ADroppedFileOpensAndAWrongOneChangesNothing) {
    const auto drop = [this](const QString& file) {
        QMimeData data;
        data.setUrls({QUrl::fromLocalFile(file)});
        QDragEnterEvent enter({500, 300}, Qt::CopyAction, &data, Qt::LeftButton, {});
        QApplication::sendEvent(window.windowHandle(), &enter);
        QDropEvent event({500, 300}, Qt::CopyAction, &data, Qt::LeftButton, {});
        QApplication::sendEvent(window.windowHandle(), &event);
        QApplication::processEvents();
    };
    drop(qt(case_path("motion/jansen").string()));
    ASSERT_TRUE(write_file(path().toStdString(), R"({"format": "centrode", "version": 7})"));
    answer("OK");
    drop(path());
    EXPECT_THAT(said, testing::AllOf(HasSubstr("work.mech"), HasSubstr("version 7")));
    EXPECT_EQ(mechanism(), load_case("motion/jansen"));
}

TEST_F(NothingLost, TheLayoutIsRememberedAndCanBeReset) {
    option("parts", "Close", "Arrange");
    ASSERT_TRUE(window.close());
    MainWindow next;
    next.show();
    EXPECT_FALSE(next.findChild<QDockWidget*>("parts view")->isVisible());
    next.findChild<QAction*>("Reset layout")->trigger();
    EXPECT_TRUE(next.findChild<QDockWidget*>("parts view")->isVisible());
}

}  // namespace
}  // namespace centrode
