#include <unistd.h>

#include <fstream>
#include <sstream>

#include "core/io/document.h"
#include "core/io/files.h"
#include "core/io/path_reader.h"
#include "core/io/quantity_reader.h"
#include "core/io/results.h"
#include "tests/support/fixtures.h"

namespace centrode {
namespace {

using testing::HasSubstr;
using enum Dimension;

constexpr double pound_force = 4.4482216152605;
constexpr double rpm = full_turn / 60;

TEST(TypedValues, AreTakenAsEngineersWriteThem) {
    const std::vector<std::tuple<std::string, Dimension, double>> cases{
        {"1-1/2 in", Length, 1.5 * inch},
        {"-1-1/2\"", Length, -1.5 * inch},
        {"1 - 1/2 in", Length, 0.5 * inch},
        {"1-1/2", Length, 0.5 * mm},
        {"4-3/2 in", Length, 2.5 * inch},
        {"3/4-1/2 in", Length, 0.25 * inch},
        {"1-1/2 ft", Length, 6 * inch},
        {"1.5 in.", Length, 1.5 * inch},
        {"1½ in", Length, 1.5 * inch},
        {"1-¾ in", Length, 1.75 * inch},
        {"1/½", Length, 2 * mm},
        {"1 ft 6 in", Length, 18 * inch},
        {"1ft6in", Length, 18 * inch},
        {"-1'-6 1/2\"", Length, -18.5 * inch},
        {"1 ft - 6 in", Length, 6 * inch},
        {"2 metres", Length, 2},
        {"50 µm", Length, 50e-6},
        {"3 in/2", Length, 1.5 * inch},
        {"pi/2", Angle, pi / 2},
        {"3π/4", Angle, 0.75 * pi},
        {"pi/2 + 10 deg", Angle, 100 * degree},
        {"90 degrees", Angle, pi / 2},
        {"90º", Angle, pi / 2},
        {"30°30'", Angle, 30.5 * degree},
        {"-30° 30′ 36″", Angle, -30.51 * degree},
        {"2π rad/s", AngularSpeed, full_turn},
        {"90 r/min", AngularSpeed, 90 * rpm},
        {"1500 1/min", AngularSpeed, 1500 * rpm},
        {"1500/min", AngularSpeed, 1500 * rpm},
        {"1500 min⁻¹", AngularSpeed, 1500 * rpm},
        {"10 lbs", Force, 10 * pound_force},
        {"10 lbs", Mass, 4.5359237},
        {"5 mN", Force, 5e-3},
        {"5 MN", Force, 5e6},
        {"3 in-lbs", Torque, 3 * inch * pound_force},
        {"3 ft. lbs.", Torque, 36 * inch * pound_force},
        {"16 oz-in", Torque, inch * pound_force},
        {"2 kNm", Torque, 2000},
        {"40 Ncm", Torque, 0.4},
        {"40 mNm", Torque, 0.04},
        {"10 kg·cm", Torque, 0.980665},
        {"3 kgm²", Inertia, 3},
        {"3 kgmm2", Inertia, 3e-6},
        {"3 Ns/m", Damping, 3},
        {"2 kW", Power, 2000}};
    for (const auto& [text, dimension, value] : cases) {
        const Result<double> read = read_quantity(text, dimension, {});
        EXPECT_NEAR(read.value_or(undefined) / value, 1, 1e-12)
            << text << ": " << (read ? "" : read.error().message);
    }
    EXPECT_DOUBLE_EQ(read_quantity("1-1/2", Length, {.length = "in"}).value(), 1.5 * inch);
}

TEST(TypedValues, WithTwoReadingsAreRefusedWithBoth) {
    EXPECT_THAT(read_quantity("1ft-6in", Length, {}).error().message, HasSubstr("1 ft 6 in or 1 ft - 6 in"));
    EXPECT_THAT(read_quantity("25 1/s", AngularSpeed, {}).error().message, HasSubstr("rad/s or rev/s"));
    EXPECT_THAT(read_quantity("1/2π", Angle, {}).error().message, HasSubstr("(1/2)*π or 1/(2*π)"));
    EXPECT_FALSE(read_quantity("5 ft 6", Length, {}));
    EXPECT_FALSE(read_quantity("5 mm 6 m", Length, {}));
}

TEST(PointTables, GiveTheirFirstPointInMillimetres) {
    const std::vector<std::pair<std::string, Vec2>> cases{
        {"numpy-header", {38.1, 0}}, {"inch-marks", {38.1, 0}},         {"feet-header", {457.2, 0}},
        {"numpy-yx", {1.5, 0}},      {"german-thousands", {1500, 0.5}}, {"xyz", {1.5, 0}},
        {"labels", {1.5, 0}}};
    for (const auto& [name, first] : cases) {
        const auto points = open_path(source_path("tests/inputs/" + name + ".csv"));
        ASSERT_TRUE(points) << points.error().message;
        EXPECT_LT(distance(points->at(0) / mm, first), 1e-9) << name;
    }
    for (const char* text :
         {"x meters y meters\n0.0254 0.0508\n0 0\n", "# x (in), y (in)\n1 2\n0 0\n", "#x_in,y_in\n1,2\n0,0\n",
          "1\",2\"\n0\",0\"\n", "# All in inches\nx,y\n1,2\n0,0\n", "1,25.4,50.8\n2,0,0\n3,1,1\n",
          "Py;Px\n50,8;25,4\n0;0\n", "A 25.4 50.8 7\nB 0 0 7\n", "# foot path\n25.4 50.8\n0 0\n",
          "name,x [cm],y [cm]\nA,2.54,5.08\nB,0,0\n"}) {
        const auto points = read_table(text, {Length, Length}, {});
        ASSERT_TRUE(points) << text << points.error().message;
        EXPECT_LT(distance(points->at(0), {inch, 2 * inch}), 1e-15) << text;
    }
}

TEST(PointTables, SayWhatWasTakenAndWhatWasNot) {
    const auto notes = [](const char* text) {
        return read_table_with_notes(text, {Length, Length}, {}).value().notes();
    };
    EXPECT_EQ(notes("t,y (in),x (in)\n0,1,2\n1,3,4\n"),
              "Took columns 3 and 2 ('x (in)' and 'y (in)'), in inches.");
    EXPECT_THAT(notes("x_px,y_px\n1,2\n3,4\n"), HasSubstr("no known unit"));
    EXPECT_THAT(notes("Scale 1 to 5\n1,2\n3,4\n"), HasSubstr("'Scale 1 to 5' was passed over"));
    EXPECT_THAT(notes("Fu\xDF\n1,2\n3,4\n"), HasSubstr("Windows-1252"));
    EXPECT_THAT(read_table("5,2,3\n4,5,6\n", {Length, Length}, {}).error().message,
                HasSubstr("three columns"));
}

TEST(PointTables, ASweepsOwnTableIsRead) {
    const Study study = study_of(four_bar(100, 30, 90, 70, 60));
    for (const CsvStyle style : {CsvStyle{}, CsvStyle{';', ','}}) {
        std::ostringstream text;
        write_sweep_csv(text, study,
                        {study.motion().range().cycle, 36, study.catalogue().all_channels(false), {}, style});
        const auto points = read_table(text.str(), {Length, Length}, {});
        ASSERT_TRUE(points) << points.error().message;
        EXPECT_NEAR(distance(points->at(7), {0.1, 0}), 0.07, 1e-12);
    }
}

TEST(Encodings, ADeclaredOneIsHonoured) {
    const Mechanism mechanism =
        open_document(source_path("tests/inputs/cyrillic.linkage2")).value().mechanism;
    EXPECT_TRUE(mechanism.find_link("Шатун"));
}

TEST(Writing, LeavesNoDraftInSightAndFollowsADanglingLink) {
    namespace fs = std::filesystem;
    const fs::path folder = fs::path(testing::TempDir()) / ("centrode-" + std::to_string(getpid()));
    fs::create_directories(folder);
    fs::create_symlink("real.txt", folder / "link.txt");
    const auto write = [&](std::ostream& out) {
        out << "whole" << std::flush;
        EXPECT_EQ(std::distance(fs::directory_iterator(folder), {}), 1);
        return Result<void>();
    };
    ASSERT_TRUE(write_file(folder / "link.txt", write));
    EXPECT_TRUE(fs::is_symlink(folder / "link.txt"));
    EXPECT_EQ(read_file(folder / "real.txt").value(), "whole");
    fs::remove_all(folder);
}

}  // namespace

}  // namespace centrode
