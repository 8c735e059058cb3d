#include "ui/figures/report/report.h"

#include <QAbstractButton>
#include <QApplication>
#include <QClipboard>
#include <QLabel>
#include <QLineEdit>
#include <QMimeData>
#include <QProcess>
#include <QRegularExpression>
#include <QTextDocument>
#include <QTextTable>

#include "core/analysis/noise.h"
#include "core/io/files.h"
#include "core/model/text.h"
#include "tests/ui/window_fixture.h"
#include "ui/figures/drawing/force_triangle.h"
#include "ui/figures/drawing/formula.h"
#include "ui/figures/pictures/figures.h"
#include "ui/figures/tables/latex.h"
#include "ui/widgets/formula_table.h"

namespace centrode {
namespace {

using testing::AllOf;
using testing::HasSubstr;

class Report : public WindowTest {
protected:
    /// The text of each page.
    static QStringList pages_of(const QString& path) {
        QProcess reader;
        reader.start("pdftotext", {"-layout", path, "-"});
        reader.waitForFinished();
        return QString::fromUtf8(reader.readAll()).split('\f', Qt::SkipEmptyParts);
    }

    QStringList pages_of(const Mechanism& mechanism, const ReportBrief& brief = {}) {
        const QString path = folder.filePath("report.pdf");
        EXPECT_TRUE(save_report(study_of(mechanism), brief, path.toStdString()));
        return pages_of(path);
    }

    void in_report_dialog(const std::function<void()>& act) {
        on_dialog([&](QWidget& dialog) {
            act();
            dialog.close();
        });
        command("Report");
    }
};

TEST_F(Report, TheFirstPageHasTheNameWhatIsGivenAndTheAnswers) {
    for (const bool letter : {false, true}) {
        const ReportBrief brief{
            .letter = letter, .author = "Student One", .course = "ME 321", .date = "1 May"};
        EXPECT_THAT(
            pages_of(load_case("forces/fourbar"), brief).front().toStdString(),
            AllOf(HasSubstr("Student One"), HasSubstr("ME 321"), HasSubstr("1 May"), HasSubstr("AB = 12 in"),
                  HasSubstr("0.02 blob"), HasSubstr("166.3 lbf·in"), HasSubstr("shaking force")));
        EXPECT_THAT(pages_of(load_case("forces/can-crusher"), brief).front().toStdString(),
                    HasSubstr("4.645"));
    }
}

TEST_F(Report, NoPageOfATextbookProblemIsNearlyEmptyOrEndsInAHeading) {
    const QRegularExpression heading(
        "^ *([0-9]+ +[A-Z][a-z ,]+|At θ.*|Position|Loop .*|Link [0-9]+, [a-z]+)$");
    for (const char* name : {"motion/fourbar-velocity", "motion/offset-slider-crank", "motion/quick-return",
                             "forces/crimping-tool", "forces/slider-crank", "forces/plate-coupler",
                             "forces/oil-pump", "forces/hacksaw"}) {
        for (const QString& page : pages_of(load_case(name))) {
            const QStringList lines = page.split('\n', Qt::SkipEmptyParts);
            EXPECT_GT(lines.size(), 7) << name << page.toStdString();
            EXPECT_FALSE(heading.match(lines[lines.size() - 2]).hasMatch()) << name << page.toStdString();
        }
    }
}

TEST_F(Report, PowerHasOneUnit) {
    Mechanism saw = load_case("forces/hacksaw");
    saw.drivers[0].speed *= 15;  // The peak is then over a kilowatt, and the mean under it.
    const QString text = pages_of(saw).join('\n');
    EXPECT_TRUE(text.contains(QRegularExpression("[0-9] kW")));
    EXPECT_FALSE(text.contains(QRegularExpression("[0-9] W\\b|N·mm/s")));
}

TEST_F(Report, APolygonsScaleHasTheUnitOfItsTable) {
    // At 1 m and 10 rad/s the crank's tip has 100 m/s², too much to be written in mm/s².
    Mechanism large = four_bar(3000, 1000, 3000, 2500, 60);
    large.drivers[0].speed = 10;
    const QString text = pages_of(large).join('\n');
    EXPECT_TRUE(text.contains(QRegularExpression("1 cm = [0-9.]+ m/s²")));
    EXPECT_TRUE(text.contains("100 m/s²"));
}

TEST_F(Report, ADirectionToTheLeftIsPlus180Degrees) {
    EXPECT_EQ(shown_direction({-1, -1e-16}), pi);
    EXPECT_EQ(shown_direction({1, -1e-16}), 0);
    EXPECT_DOUBLE_EQ(shown_direction({-1, -1}), -135 * degree);
    EXPECT_FALSE(pages_of(load_case("motion/offset-slider-crank")).join('\n').contains("−180°"));
}

TEST_F(Report, ANumberIsNotPartedFromItsUnit) {
    const double width = formula_size("it turns at 5.991 r", figure_font()).width();
    EXPECT_THAT(wrapped("it turns at 5.991 rad/s", figure_font(), width),
                testing::ElementsAre("it turns at", "5.991 rad/s"));
}

TEST_F(Report, AnAddedMassIsAmongWhatIsGiven) {
    Mechanism weighted = four_bar(100, 30, 90, 70, 60);
    weighted.links[3].lumps = {{"B", 2.5}};
    EXPECT_THAT(pages_of(weighted).front().toStdString(), HasSubstr("2.5 kg at B, counted in the mass"));
}

TEST_F(Report, AFlywheelThatCannotBeBuiltSaysSo) {
    EXPECT_TRUE(pages_of(load_case("forces/oil-pump")).join('\n').contains("thicker than it is wide"));
    const QString saw = pages_of(load_case("forces/hacksaw")).join('\n');
    EXPECT_FALSE(saw.contains("thicker than it is wide"));
    // 250 N one way and 50 N back, over a stroke of 157.2 mm, in one turn.
    EXPECT_TRUE(saw.contains(QRegularExpression("Mean torque +7.50[0-9] N·m\\b")));
}

TEST_F(Report, ALabelBesideAnotherMarkHasALeader) {
    Labels labels;
    const std::array marks{Vec2{50, 8}, Vec2{50, 20}, Vec2{36, 14}, Vec2{64, 14}};
    for (const Vec2 mark : marks) {
        labels.add_dot(mark);
        labels.avoid(QRectF(mark.x - 3, mark.y - 3, 6, 6));
    }
    labels.add({"196.2", marks[0], Qt::black, {0, -1}, 5});
    QImage image(100, 60, QImage::Format_RGB32);
    QPainter painter(&image);
    const PlacedLabel label = labels.draw(painter, Theme::light(), {0, 0, 100, 60}).at(0);
    EXPECT_EQ(label.leader.value().front(), marks[0]);
}

TEST_F(Report, AFigureOnPaperHasNoPadlock) {
    Mechanism locked = four_bar(100, 30, 90, 70, 60);
    const auto picture = [](const Mechanism& mechanism) {
        const Study study = study_of(mechanism);
        return render_picture(mechanism_picture(Scene::of(study, 60 * degree), {.dimensions = true}), 1);
    };
    for (Link& link : locked.links) {
        link.lengths.clear();
    }
    const QImage free = picture(locked);
    locked.links[2].lengths = {{{"A", "B"}, 90 * mm}};
    EXPECT_EQ(picture(locked), free);
}

TEST_F(Report, TheForceTriangleCloses) {
    const Study study = study_of(load_case("forces/crimping-tool"));
    const double position = study.motion().sketched_position();
    const auto bodies = free_bodies(study.pose(position), study.force_model(), study.forces(position));
    const std::vector<Action> sides = force_triangle(bodies[0]);
    ASSERT_EQ(sides.size(), 3);
    EXPECT_THAT(sides[2].at + sides[2].force, IsNear(Vec2{}, 1e-6));
    EXPECT_TRUE(force_triangle(bodies[1]).empty());
}

TEST_F(Report, TheDialogRemembersTheAuthorAndShowsEachPage) {
    open_four_bar();
    in_report_dialog([this] {
        enter("Author", "Student One");
        const QImage first = find<QLabel>("Preview")->pixmap().toImage();
        click(find("Next page"));
        EXPECT_THAT(text_of("Page"), HasSubstr("Page 2 of"));
        EXPECT_NE(find<QLabel>("Preview")->pixmap().toImage(), first);
    });
    in_report_dialog([this] { EXPECT_EQ(find<QLineEdit>("Author")->text(), "Student One"); });
}

TEST_F(Report, TheFlywheelIsTickedOnceItHasBeenAskedFor) {
    document().reset(load_case("forces/fourbar"));
    in_report_dialog([this] { EXPECT_FALSE(find<QAbstractButton>("Flywheel")->isChecked()); });
    window.desk().show_view("flywheel");
    QApplication::processEvents();
    in_report_dialog([this] { EXPECT_TRUE(find<QAbstractButton>("Flywheel")->isChecked()); });
}

TEST_F(Report, NamesStayTextWhereverATableIsCopied) {
    Mechanism mechanism = four_bar(100, 30, 90, 70, 60);
    mechanism.links[2].name = R"(<b>$x_1 & \rod%)";
    document().reset(mechanism);
    auto* table = find<FormulaTable>("Links");

    right_click(table->viewport(), {10, 30}, "Copy as LaTeX");
    EXPECT_THAT(QApplication::clipboard()->text().toStdString(),
                AllOf(HasSubstr(R"(\begin{tabular}{llll})"),
                      HasSubstr(R"(\textless{}b\textgreater{}\$x\_1 \& \textbackslash{}rod\% & )")));

    right_click(table->viewport(), {10, 30}, "Copy for a word processor");
    QTextDocument pasted;
    pasted.setHtml(QApplication::clipboard()->mimeData()->html());
    const auto* cells = qobject_cast<QTextTable*>(pasted.rootFrame()->childFrames().value(0));
    ASSERT_NE(cells, nullptr);
    EXPECT_EQ(cells->columns(), 4);
    EXPECT_THAT(cells->cellAt(2, 0).firstCursorPosition().block().text().toStdString(),
                HasSubstr(mechanism.links[2].name));
}

TEST_F(Report, TheWorkingIsCopiedAsLatex) {
    EXPECT_EQ(latex_math("√(" + superscript(subscript("ω", "a_b"), "2") + ") cos 1.5e-5°"),
              R"(\sqrt{\omega _{\text{a\_b}}^{\text{2}}} \operatorname{cos} 1.5{\times}10^{-5}{}^\circ )");
    document().reset(load_case("forces/slider-crank-friction"));
    window.desk().show_view("working");
    right_click(find("Working", &window), {40, 40}, "Copy as LaTeX");
    const QString text = QApplication::clipboard()->text();
    EXPECT_THAT(text.toStdString(),
                AllOf(HasSubstr(R"(\begin{array}{ccccccccc})"), HasSubstr(R"(\ddot{r})"),
                      HasSubstr(R"(\sqrt{F_{\text{12x}}^{\text{2}} + F_{\text{12y}}^{\text{2}}})")));
    EXPECT_FALSE(text.contains(QRegularExpression("[^\n -~]"))) << "pdfLaTeX knows no other signs";
    EXPECT_EQ(text.count('{'), text.count('}'));
}

TEST_F(Report, AllResultsGoIntoOneFile) {
    document().reset(load_case("forces/fourbar"));
    answer_file_dialog(folder.filePath("all.csv"));
    command("Export all results");
    const std::string text = read_file(folder.filePath("all.csv").toStdString()).value();
    EXPECT_THAT(text.substr(0, text.find('\n')),
                AllOf(HasSubstr("links.rocker.omega"), HasSubstr("drivers.0.effort")));
    EXPECT_EQ(std::ranges::count(text, '\n'), 362);
}

}  // namespace
}  // namespace centrode
