#include <fstream>

#include "core/io/document.h"
#include "core/io/files.h"
#include "core/io/quantity_reader.h"
#include "core/io/results.h"
#include "core/io/table_reader.h"
#include "core/model/text.h"
#include "tests/support/fixtures.h"

namespace centrode {
namespace {

using testing::AllOf;
using testing::HasSubstr;

std::string replaced(std::string text, const std::string& from, const std::string& to) {
    for (Index at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size())) {
        text.replace(at, from.size(), to);
    }
    return text;
}

std::string sample() {
    return read_file(case_path("forces/fourbar")).value();
}

std::string refusal(const std::string& text) {
    const auto opened = read_document(text);
    return opened ? "opened" : opened.error().message;
}

std::string utf16(const std::string& ascii) {
    std::string wide = "\xFF\xFE";
    for (const char c : ascii) {
        wide += {c, '\0'};
    }
    return wide;
}

TEST(Quantity, TakesUnitsArithmeticAndDecimalCommas) {
    const auto read = [](const std::string& text, Dimension dimension = Dimension::Length) {
        return read_quantity(text, dimension, {}).value();
    };
    EXPECT_DOUBLE_EQ(read("2 5/16 in"), 2.3125 * inch);
    EXPECT_DOUBLE_EQ(read("-2 1/2\""), -2.5 * inch);
    EXPECT_DOUBLE_EQ(read("4*25.4"), 101.6 * mm);
    EXPECT_DOUBLE_EQ(read("1,5"), 1.5 * mm);
    EXPECT_DOUBLE_EQ(read("1 IN + 2 mm"), 27.4 * mm);
    EXPECT_DOUBLE_EQ(read("(1+2)/4 ft"), 9 * inch);
    EXPECT_DOUBLE_EQ(read("−1.5e2"), -0.15);
    EXPECT_DOUBLE_EQ(read("600 rpm", Dimension::AngularSpeed), 20 * pi);
    EXPECT_DOUBLE_EQ(read("90 °/s", Dimension::AngularSpeed), pi / 2);
    EXPECT_DOUBLE_EQ(read("pi/2 rad", Dimension::Angle), pi / 2);
    EXPECT_NEAR(read("0.3 lb/in^3", Dimension::Density), 8303.971, 1e-3);
    EXPECT_NEAR(read("1 blob·in²", Dimension::Inertia), 0.112984829, 1e-9);
    EXPECT_NEAR(read("10 lb-ft", Dimension::Torque), 13.55817948, 1e-8);
}

TEST(Quantity, NamesWhatIsWrong) {
    const auto why = [](const std::string& text) {
        return read_quantity(text, Dimension::Length, {}).error().message;
    };
    EXPECT_THAT(why("1,500"), HasSubstr("decimals or thousands"));
    EXPECT_THAT(why("5 kg"), HasSubstr("wrong kind of unit"));
    EXPECT_THAT(why("5 furlong"), HasSubstr("not a known unit"));
    EXPECT_THAT(why("1/0"), HasSubstr("no finite value"));
    EXPECT_THAT(why("1 000"), HasSubstr("side by side"));
    EXPECT_THAT(why(""), HasSubstr("number is missing"));
}

TEST(Quantity, ReadsBackWhatIsShown) {
    const Units units{"in", "blob", "lbf"};
    for (int i = 0; i <= static_cast<int>(Dimension::Stress); ++i) {
        const auto dimension = static_cast<Dimension>(i);
        for (const double value : {-1.25e-9, 0.375, 4.5e11}) {
            if (dimension != Dimension::PerLength) {  // Only ever a result.
                EXPECT_NEAR(read_quantity(units.format(value, dimension, 9), dimension, {}).value() / value,
                            1, 1e-7)
                    << units.symbol(dimension);
            }
        }
    }
}

TEST(Document, SavesTheSameBytesAgainAndLosesNothing) {
    for (const std::string& name : case_names()) {
        const Mechanism original = load_case(name);
        const std::string saved = write_document(original);
        const auto again = read_document(saved).value();
        EXPECT_EQ(write_document(again.mechanism), saved) << name;
        EXPECT_TRUE(again.warnings.empty());
        const Study before = study_of(original);
        const Study after = study_of(again.mechanism);
        const double effort = before.forces(before.motion().sketched_position()).efforts[0];
        EXPECT_NEAR(after.forces(after.motion().sketched_position()).efforts[0], effort,
                    1e-9 * std::abs(effort))
            << name;
    }
}

TEST(Document, OpensAsPeopleSaveIt) {
    const Mechanism clean = parse(sample());
    for (const std::string& text :
         {"\xEF\xBB\xBF" + sample(), utf16(sample()), replaced(sample(), "\n", "\r\n"),
          replaced(sample(), "\"mass\"", "\"MASS\""), replaced(sample(), "\"lbf\"", "\"LBF\""),
          "// mine\n" + replaced(sample(), "\"links\"", "/* , ] */ \"links\""),
          replaced(sample(), "\"inertia\": 0.5", "\"inertia\": \"0,5\""),
          replaced(sample(), "25}", "25,},")}) {
        EXPECT_EQ(parse(text), clean);
    }
    EXPECT_TRUE(parse(replaced(sample(), "rocker", "коромысло 摇杆")).find_link("коромысло 摇杆"));
    EXPECT_TRUE(parse(replaced(sample(), "rocker", "Schwinge \xE4\x80")).find_link("Schwinge ä€"));
}

TEST(Document, SaysWhereItIsWrong) {
    EXPECT_THAT(refusal(replaced(sample(), R"(["O4", "B"])", R"(["O4", "C"])")),
                HasSubstr("link 'rocker' lists point 'C', which does not exist"));
    EXPECT_THAT(refusal(replaced(sample(), "0.02", "-0.02")),
                HasSubstr("link 'coupler' has a negative 'mass'"));
    EXPECT_THAT(refusal(replaced(sample(), R"("point": "B")", R"("point": "A")")),
                AllOf(HasSubstr("load 'F4'"), HasSubstr("not on link 'rocker'")));
    EXPECT_THAT(refusal(replaced(sample(), "\"version\": 1", "\"version\": 3")),
                HasSubstr("format version 3"));
    EXPECT_THAT(refusal(replaced(sample(), "\"O4\": [", "\"O2\": [")),
                HasSubstr("point 'O2' is there twice"));
    EXPECT_THAT(refusal(sample().substr(0, 300)), AllOf(HasSubstr("line"), HasSubstr("cut off")));
    EXPECT_THAT(refusal(""), HasSubstr("empty"));
    EXPECT_THAT(refusal("{}"), HasSubstr("not a Centrode document"));
    EXPECT_THAT(read_document(replaced(sample(), "\"inertia\": 0.5", "\"intertia\": 0.5"))->warnings,
                testing::ElementsAre(AllOf(HasSubstr("link 'rocker'"), HasSubstr("Did you mean 'inertia'"))));
}

TEST(Document, HasStatedLimits) {
    EXPECT_THAT(refusal(std::string(100000, '[')), HasSubstr("64"));
    Mechanism many = parse(sample());
    many.links.resize(max_links + 1, many.links.back());
    EXPECT_THAT(refusal(write_document(many)), HasSubstr("2,000 links"));
    const std::filesystem::path path = testing::TempDir() + "centrode-too-large.mech";
    std::ofstream(path) << sample();
    std::filesystem::resize_file(path, max_file_size + 1);
    EXPECT_THAT(open_document(path).error().message, AllOf(HasSubstr("too-large.mech"), HasSubstr("32 MB")));
    std::filesystem::remove(path);
}

TEST(Table, IsReadAsSpreadsheetsGiveIt) {
    for (const std::string& text :
         {std::string("0\t1500\n90.5\t-2250\n"),
          std::string("Test 3\r\n\r\nangle;force (kN)\r\n0;1,500\r\n;\r\n90,5;-2,25\r\n"),
          std::string("angle,force\ndeg,kN\n\"0\",\"1.5\"\n90.5,-2.25,\n"),
          std::string("  0   1,5 \n 90,5 -2,25").insert(0, "x [kN]\n"), utf16("0,1.5 kN\n90.5,-2250")}) {
        const auto rows = read_table(text, {Dimension::Angle, Dimension::Force}, {});
        ASSERT_TRUE(rows) << text << rows.error().message;
        ASSERT_EQ(rows->size(), 2U);
        EXPECT_DOUBLE_EQ(rows->at(0).y, 1500) << text;
        EXPECT_LT(distance(rows->at(1), {90.5 * degree, -2250}), 1e-9) << text;
    }
}

TEST(Table, PointsAreTakenFromTheColumnsHeadedXAndY) {
    const auto read = [](const char* text) {
        return read_table(text, {Dimension::Length, Dimension::Length}, {});
    };
    for (const char* text : {",x,y\n0,25.4,50.8\n1,0,0\n", "y;note;x\n50,8;first;25,4\n0;;0\n",
                             "x (in) y (in)\n1 2\n0 0\n", "x,y,z\ncm,cm,cm\n2.54,5.08,0\n0,0,0\n",
                             "x and y\n25.4 50.8\n0 0\n", "x（in）,y（in）\n1,2\n0,0\n"}) {
        EXPECT_LT(distance(read(text).value().at(0), {0.0254, 0.0508}), 1e-15) << text;
    }
    EXPECT_THAT(read("x,y\n1,5,2,5\n3,5,4,5\n").error().message, HasSubstr("Row 2"));
    EXPECT_THAT(read("n,x,y\n1,2,3\n4,5\n").error().message, HasSubstr("Row 3"));
    EXPECT_THAT(read("n,x,y\n1,2,\n2,5,\n").error().message, HasSubstr("no cell under y"));
    EXPECT_THAT(read("n,x\n1,2\n2,5\n").error().message, HasSubstr("none is headed y"));
}

TEST(Table, NamesTheRowThatIsWrong) {
    const auto why = [](const std::string& text) {
        return read_table(text, {Dimension::Angle, Dimension::Force}, {}).error().message;
    };
    EXPECT_THAT(why("0\t1\n10\tn/a\n"), HasSubstr("Row 2"));
    EXPECT_THAT(why("0\t1,500\n10\t2\n"), HasSubstr("decimals or thousands"));
    EXPECT_THAT(why("0,1,5\n10,2,5\n"), HasSubstr("Row 1"));
    EXPECT_THAT(why("0,1,first\n10,2,second\n"), HasSubstr("Row 1"));
    EXPECT_THAT(why("#N/A,1\n10,2\n20,3\n"), HasSubstr("Row 1"));
    EXPECT_THAT(why("0,1\n10,(2.5)\n"), HasSubstr("negative"));
    EXPECT_THAT(why("a\tforce (kg)\n0\t1\n1\t2"), HasSubstr("wrong kind of unit"));
}

TEST(Csv, NamesStayText) {
    EXPECT_EQ(csv_cell("=1+1"), "'=1+1");
    EXPECT_EQ(csv_cell("a,\"b\""), "\"a,\"\"b\"\"\"");
}

}  // namespace
}  // namespace centrode
