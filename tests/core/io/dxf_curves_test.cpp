#include "core/io/files.h"
#include "core/io/import/dxf_reader.h"
#include "tests/support/fixtures.h"

namespace centrode {
namespace {

using testing::HasSubstr;

DxfDrawing input_drawing(const std::string& name) {
    return read_dxf(read_file(source_path("tests/inputs/" + name + ".dxf")).value()).value();
}

/// `groups` has blanks for the ends of lines.
Result<DxfDrawing> drawing_of_groups(std::string groups) {
    std::ranges::replace(groups, ' ', '\n');
    return read_dxf("0\nSECTION\n2\nENTITIES\n" + groups + "\n0\nENDSEC\n0\nEOF\n");
}

TEST(DxfCurves, ARationalSplineAndAnEllipseStayOnTheirCurves) {
    const Contour quarter = drawing_of_groups(
                                "0 SPLINE 71 2 40 0 40 0 40 0 40 1 40 1 40 1 41 1 41 0.7071067811865476 41 1 "
                                "10 10 20 0 10 10 20 10 10 0 20 10")
                                ->contours.at(0);
    EXPECT_NEAR(quarter.vertices.at(0).bulge, std::tan(pi / 8), 1e-12);
    EXPECT_EQ(quarter.vertices.back().at, (Vec2{0, 10}));

    const Contour ellipse = drawing_of_groups("0 ELLIPSE 10 0 20 0 11 0 21 20 40 0.25")->contours.at(0);
    EXPECT_TRUE(ellipse.closed);
    for (const Vec2 point : flattened(ellipse)) {
        const double slope = 2 * norm({point.x / 25, point.y / 400});
        EXPECT_LT(std::abs(square(point.x / 5) + square(point.y / 20) - 1) / slope, 1e-4 * 20);
    }
}

TEST(DxfCurves, AClosedSplineThroughPointsOfACircleIsRound) {
    std::string groups = "0 SPLINE 70 1";
    for (int step = 0; step < 12; ++step) {
        groups += " 11 " + std::to_string(10 * std::cos(step * pi / 6)) + " 21 " +
                  std::to_string(10 * std::sin(step * pi / 6));
    }
    const Contour loop = drawing_of_groups(groups)->contours.at(0);
    EXPECT_TRUE(loop.closed);
    for (const Vec2 point : flattened(loop)) {
        EXPECT_NEAR(norm(point), 10, 0.005);
    }
}

TEST(DxfCurves, SheetsComeInAsTheyWereDrawn) {
    EXPECT_NEAR(bounds_of(input_drawing("spline-end").contours).x.to, 67.5, 0.005);
    const Box circle = bounds_of(std::span<const Contour>(input_drawing("round-ellipse").contours).last(1));
    EXPECT_NEAR(distance(circle.center(), {30, 5}), 0, 1e-9);
    EXPECT_NEAR(circle.x.span(), 6, 1e-9);
    const Box holes = bounds_of(std::span<const Contour>(input_drawing("block-array").contours).last(3));
    EXPECT_NEAR(holes.x.from, 8, 1e-9);
    EXPECT_NEAR(holes.x.to, 52, 1e-9);
    const Box upright = bounds_of(input_drawing("xz-plane").contours);
    EXPECT_NEAR(distance({upright.x.span(), upright.y.span()}, {60, 10}), 0, 1e-9);
    EXPECT_THAT(input_drawing("hidden-layer").notes.at(0), HasSubstr("off or frozen"));
    EXPECT_THAT(input_drawing("zero-length-arc").notes.at(0), HasSubstr("no length"));
}

TEST(DxfCurves, ABinaryFileIsReadAndAnEndlessArrayRefused) {
    using namespace std::string_literals;
    const std::string two = "\0\0\0\0\0\0\0\x40"s;
    const std::string binary = "AutoCAD Binary DXF\r\n\x1a\0\0\0SECTION\0\2\0ENTITIES\0\0\0CIRCLE\0\x28\0"s +
                               two + "\0\0ENDSEC\0\0\0EOF\0"s;
    EXPECT_NEAR(bounds_of(read_dxf(binary).value().contours).x.span(), 4, 1e-12);
    EXPECT_THAT(read_dxf(binary.substr(0, binary.size() - 9)).error().message, HasSubstr("cut off"));
    EXPECT_THAT(drawing_of_groups("0 INSERT 2 dot 70 30000 71 30000 0 ENDSEC 0 SECTION 2 BLOCKS 0 BLOCK 2 "
                                  "dot 0 CIRCLE 40 1 0 ENDBLK")
                    .error()
                    .message,
                HasSubstr("200,000"));
}

}  // namespace
}  // namespace centrode
