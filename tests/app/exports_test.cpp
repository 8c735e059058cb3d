#include <QImageReader>
#include <QRegularExpression>

#include "tests/app/command_fixture.h"

namespace centrode {
namespace {

using testing::AllOf;
using testing::ContainsRegex;
using testing::HasSubstr;
using testing::Not;

/// Exports, read back by programs that share no code with ours.
class Exports : public Commands {
protected:
    void make(const QStringList& words) const {
        const Outcome outcome = run(words);
        ASSERT_EQ(outcome.status, 0) << outcome.error;
    }

    std::string pdf_text(const QString& name) const { return run({"-layout", name, "-"}, "pdftotext").out; }

    QImage through_rsvg(const QString& name, int dpi) const {
        EXPECT_EQ(run({"-d", QString::number(dpi), "-p", QString::number(dpi), name, "-o", "svg.png"},
                      "rsvg-convert")
                      .status,
                  0);
        return QImage(folder.filePath("svg.png"));
    }

    /// Debian's own Python is the one that has ezdxf.
    QJsonDocument through_ezdxf(const QString& name) const {
        const std::string script =
            (case_path("").parent_path().parent_path() / "app" / "read_dxf.py").string();
        const Outcome outcome = run({script.c_str(), name}, "/usr/bin/python3");
        EXPECT_EQ(outcome.error, "");
        return QJsonDocument::fromJson(outcome.out.c_str());
    }
};

TEST_F(Exports, FiguresHaveTheAskedSizeAndNoBitmaps) {
    for (const QString name : {"p.svg", "p.png", "p.pdf"}) {
        make({"plot", four_bar_file, "--y", "links.rocker.omega", "--width", "5in", "--height", "76.2",
              "--dpi", "200", "--black-and-white", "-o", name});
    }
    EXPECT_EQ(QImage(folder.filePath("p.png")).size(), QSize(1000, 600));
    EXPECT_TRUE(QImage(folder.filePath("p.png")).allGray());
    const QImage svg = through_rsvg("p.svg", 100);
    EXPECT_NEAR(svg.width(), 500, 1);
    EXPECT_NEAR(svg.height(), 300, 1);
    EXPECT_TRUE(svg.allGray());
    EXPECT_THAT(run({"p.pdf"}, "pdfinfo").out, HasSubstr("360 x 216 pts"));
    EXPECT_EQ(std::ranges::count(run({"-list", "p.pdf"}, "pdfimages").out, '\n'), 2) << "only the heading";
    EXPECT_THAT(pdf_text("p.pdf"), AllOf(HasSubstr("(rad/s)"), HasSubstr("max "), HasSubstr("min ")));

    const Outcome tiny =
        run({"plot", four_bar_file, "--y", "links.rocker.omega", "--width", "20", "-o", "t.svg"});
    EXPECT_EQ(tiny.status, 1);
    EXPECT_THAT(tiny.error, HasSubstr("needs at least"));
}

TEST_F(Exports, APolygonIsTrueToItsStatedScale) {
    // The crank's tip has 2 cm × 10 rad/s = 20 cm/s, so at 1 cm = 2 cm/s its arrow is 10 cm long, whatever
    // the font.
    make({"draw", four_bar_file, "--view", "velocity", "--at", "0", "--scale", "2 cm/s", "--font-size", "12",
          "-o", "v.svg"});
    EXPECT_THAT(svg_text("v.svg"), HasSubstr("1 cm = 2 cm/s"));
    const QImage image = through_rsvg("v.svg", 254);
    Interval rows;
    for (int y = 0; y < image.height(); ++y) {
        for (int x = 0; x < image.width(); ++x) {
            if (image.pixel(x, y) == QColor(0xd55e00).rgb()) {
                rows.include(y);
            }
        }
    }
    EXPECT_NEAR(rows.span(), 1000, 35) << "the dots at its ends hide 3 mm of it";
}

TEST_F(Exports, TheMechanismHasDimensionsAndGhosts) {
    make({"draw", four_bar_file, "--dimensions", "--ghosts", "5", "-o", "m.svg"});
    EXPECT_THAT(svg_text("m.svg"), AllOf(HasSubstr("7 cm"), HasSubstr("9 cm"), HasSubstr("every 60°")));
}

TEST_F(Exports, TablesTakeASeparatorAndADecimalMark) {
    make({"sweep", four_bar_file, "--from", "30", "--to", "31", "--steps", "2", "--y", "links.rocker.omega",
          "--decimal", "comma", "-o", "t.csv"});
    EXPECT_THAT(written("t.csv"),
                ContainsRegex("\\(deg\\);links.rocker.omega \\(rad/s\\)\n30;-3,99[0-9]*\n30,5;"));
    EXPECT_EQ(
        run({"sweep", four_bar_file, "--decimal", "comma", "--separator", "comma", "-o", "t.csv"}).status, 2);
}

TEST_F(Exports, TheReportHoldsWhatThereIsToSay) {
    make({"report", file("forces/oil-pump"), "-o", "pump.pdf"});
    EXPECT_THAT(run({"pump.pdf"}, "pdfinfo").out, HasSubstr("(A4)"));
    EXPECT_THAT(pdf_text("pump.pdf"),
                AllOf(HasSubstr("Inputs"), HasSubstr("4 rpm"), HasSubstr("Instant centers"),
                      HasSubstr("1 cm = "), HasSubstr("Free bodies"), HasSubstr("Power balance"),
                      HasSubstr("Flywheel"), HasSubstr("page 1 of")));

    make({"report", four_bar_file, "--paper", "Letter", "--at", "30", "--at", "90", "-o", "bar.pdf"});
    EXPECT_THAT(run({"bar.pdf"}, "pdfinfo").out, HasSubstr("(letter)"));
    EXPECT_THAT(pdf_text("bar.pdf"), AllOf(HasSubstr("40.78 cm/s"), HasSubstr("= 90°"),
                                           Not(HasSubstr("Free bodies")), Not(HasSubstr("Flywheel"))));

    make({"report", four_bar_file, "--author", "Student One", "--course", "ME 321", "--title", "Problem 6",
          "-o", "own.pdf"});
    EXPECT_THAT(pdf_text("own.pdf"),
                AllOf(testing::StartsWith("Problem 6"), HasSubstr("Student One"), HasSubstr("ME 321")));

    make({"report", four_bar_file, "--section", "cycle", "-o", "short.pdf"});
    EXPECT_THAT(pdf_text("short.pdf"), AllOf(HasSubstr("crank-rocker"), Not(HasSubstr("Inputs"))));
    EXPECT_EQ(run({"report", four_bar_file, "--section", "flywheel", "-o", "none.pdf"}).status, 1);
    EXPECT_EQ(written("none.pdf"), "missing");
}

TEST_F(Exports, TheAnimationLoops) {
    make({"convert", four_bar_file, "-o", "a.gif"});
    QImageReader reader(folder.filePath("a.gif"));
    EXPECT_EQ(reader.imageCount(), 100);
    EXPECT_EQ(reader.loopCount(), -1);
    const QImage first = reader.read();
    EXPECT_EQ(first.width(), 640);
    EXPECT_EQ(first.pixel(2, 2), qRgb(255, 255, 255));
    EXPECT_NE(first, reader.read());
}

TEST_F(Exports, PartsAreAtTrueSizeAndApart) {
    make({"convert", four_bar_file, "--hole", "3 mm", "-o", "parts.dxf"});
    const QJsonDocument dxf = through_ezdxf("parts.dxf");
    EXPECT_EQ(dxf["faults"].toInt(-1), 0);
    EXPECT_EQ(dxf["units"].toInt(), 4);
    EXPECT_EQ(dxf["overlaps"].toInt(-1), 0);
    EXPECT_EQ(dxf["radii"].toArray(), QJsonArray{1.5});
    EXPECT_EQ(dxf["spans"]["ground"].toArray(), QJsonArray{60});
    EXPECT_EQ(dxf["spans"]["crank"].toArray(), QJsonArray{20});
    EXPECT_EQ(dxf["spans"]["rocker"].toArray(), QJsonArray{90});
    EXPECT_TRUE(dxf["spans"]["coupler"].toArray().contains(70));

    for (const char* name : {"drives/cam-roller", "drives/planet", "motion/quick-return"}) {
        make({"convert", file(name), "-o", "other.dxf"});
        const QJsonDocument other = through_ezdxf("other.dxf");
        EXPECT_EQ(other["faults"].toInt(-1), 0) << name;
        EXPECT_EQ(other["overlaps"].toInt(-1), 0) << name;
    }
}

}  // namespace
}  // namespace centrode
