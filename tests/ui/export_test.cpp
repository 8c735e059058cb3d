#include <QClipboard>
#include <QDir>
#include <QFileInfo>
#include <QMimeData>
#include <QPrinter>
#include <QProcess>
#include <QPushButton>
#include <QTableView>

#include "core/io/files.h"
#include "tests/ui/window_fixture.h"
#include "ui/figures/pictures/animation.h"
#include "ui/figures/report/report.h"
#include "ui/figures/tables/result_tables.h"
#include "ui/views/plot_view.h"

namespace centrode {
namespace {

using testing::HasSubstr;
using Exporting = WindowTest;

TEST_F(Exporting, TheDialogCopiesAtTheTypedSize) {
    open_four_bar();
    on_dialog([this](QWidget&) {
        enter("Width", "10");
        EXPECT_THAT(text_of("Verdict"), HasSubstr("needs at least"));
        EXPECT_FALSE(find("Copy")->isEnabled());
        choose("Size in", "inches");
        enter("Width", "6");
        enter("Height", "4");
        enter("Resolution (dpi)", "100");
        enter("Ghosted positions", "3");
        click(find("Dimensions"));
        click(find("Copy"));
    });
    command("Export mechanism");
    EXPECT_EQ(QApplication::clipboard()->image().size(), QSize(600, 400));
    const std::string svg = QApplication::clipboard()->mimeData()->data("image/svg+xml").toStdString();
    EXPECT_THAT(svg, testing::AllOf(HasSubstr("152.4mm"), HasSubstr("every 90°"), HasSubstr("90 mm")));
}

TEST_F(Exporting, APolygonGetsARoundScale) {
    open_four_bar();
    window.desk().show_view("velocity");
    on_dialog([this](QWidget&) {
        click(find("At a stated scale"));
        enter("1 cm =", "50 mm/s");
        click(find("Copy"));
    });
    command("Export velocity");
    EXPECT_THAT(QApplication::clipboard()->mimeData()->data("image/svg+xml").toStdString(),
                HasSubstr("1 cm = 50 mm/s"));
}

TEST_F(Exporting, ATableCopiesAsNumbersAndUnits) {
    open_four_bar();
    window.desk().show_view("centers");
    QTest::keyClick(find("Instant centers"), Qt::Key_C, Qt::ControlModifier);
    EXPECT_THAT(QApplication::clipboard()->text().toStdString(),
                testing::AllOf(testing::StartsWith("Center\tx\t\ty\t"),
                               HasSubstr("\nI14\t100.0\tmm\t0\tmm\tby inspection")));
    EXPECT_EQ(spreadsheet_text({}, {{{"=a", "−1.5°"}}}, ','), "'=a\t-1,5\t°\n");
}

TEST_F(Exporting, TheWheelZoomsAPlot) {
    open_four_bar();
    auto* plot = static_cast<PlotView*>(find("Plot 1"));
    plot->repaint();
    const QPointF middle = plot->frame().center();
    QWheelEvent wheel(middle, plot->mapToGlobal(middle), {}, {0, 120}, {}, {}, Qt::NoScrollPhase, false);
    QApplication::sendEvent(plot, &wheel);
    EXPECT_NEAR(plot->plot()->x.range.from, 36, 1e-6);
    EXPECT_NEAR(plot->plot()->x.range.to, 324, 1e-6);
    click(find("Show the whole plot", plot));
    EXPECT_EQ(plot->plot()->x.range.span(), 360);

    // The rocker stops where crank and coupler are in line: 120 and 60 from the crank's pivot.
    const auto limit = [](double reach) {
        return 180 - std::acos((100 * 100 + 70 * 70 - reach * reach) / (2 * 100 * 70)) / degree;
    };
    EXPECT_NEAR(plot->plot()->extremes.at(0).at.y, limit(60), 1e-6);
    EXPECT_NEAR(plot->plot()->extremes.at(1).at.y, limit(120), 1e-6);
}

TEST_F(Exporting, TheReportTheAnimationAndThePartsAreInTheMenu) {
    open_four_bar();
    const auto save = [this](const QString& action, const QString& button, const QString& name) {
        on_dialog([&, this](QWidget&) {
            if (name.endsWith(".pdf")) {
                enter("Positions", "0; 90");
                click(find("The working"));
            }
            answer_file_dialog(folder.filePath(name));
            click(find(button));
        });
        command(action);
        EXPECT_GT(QFileInfo(folder.filePath(name)).size(), 2000) << name.toStdString();
    };
    save("Report", "Save PDF", "report.pdf");
    save("Export animation", "Save GIF", "loop.gif");
    save("Export parts to cut", "Save DXF", "parts.dxf");
}

TEST_F(Exporting, ACancelledExportLeavesTheOldFile) {
    const Study study = study_of(four_bar(100, 30, 90, 70, 60));
    const std::string path = folder.filePath("old").toStdString();
    ASSERT_TRUE(write_file(path, "old"));
    const Progress halfway = [](double share) { return share < 0.5; };
    EXPECT_TRUE(was_cancelled(save_animation(study, {}, path, halfway).error()));
    EXPECT_TRUE(was_cancelled(save_report(study, {}, path, halfway).error()));
    EXPECT_EQ(read_file(path).value(), "old");
    EXPECT_EQ(QDir(folder.path()).entryList(QDir::Files | QDir::Hidden), QStringList{"old"});
}

TEST_F(Exporting, TheReportPrintsAtAPrintersResolution) {
    QPrinter printer(QPrinter::HighResolution);
    printer.setOutputFileName(folder.filePath("printed.pdf"));
    printer.setFullPage(true);
    ASSERT_TRUE(print_report(printer, study_of(four_bar(100, 30, 90, 70, 60)), {}));
    QProcess reader;
    reader.start("pdftotext", {printer.outputFileName(), "-"});
    reader.waitForFinished();
    EXPECT_THAT(reader.readAll().toStdString(),
                testing::AllOf(HasSubstr("Cycle figures"), HasSubstr("page 1 of")));
}

}  // namespace
}  // namespace centrode
