#include "core/dynamics/mass.h"
#include "core/editing/outline.h"
#include "core/io/files.h"
#include "core/io/import/drawing.h"
#include "core/io/parts_writer.h"
#include "tests/support/fixtures.h"

namespace centrode {
namespace {

using testing::HasSubstr;

std::string svg_page(const std::string& body) {
    return R"(<svg width="10cm" height="100mm" viewBox="0 0 100 100">)" + body + "</svg>";
}

/// In mm², of the first part.
double svg_area(const std::string& body) {
    const DxfDrawing drawing = read_drawing(svg_page(body)).value();
    return moments_of(find_regions(drawing.in_metres(drawing.unit.value())).regions.at(0)).area / square(mm);
}

TEST(Svg, ShapesAndPathsHaveTheirAreas) {
    const std::vector<std::pair<std::string, double>> areas{
        {R"(<rect width="40" height="10" ry="2"/>)", 400 - (4 - pi) * 4},
        {R"*(<circle r="10" transform="skewX(30) rotate(40 5 5) scale(2 1)"/>)*", 200 * pi},
        {R"*(<g transform="matrix(0,2,-2,0,5,5)"><ellipse rx="3" ry="1"/></g>)*", 12 * pi},
        {R"(<polygon points="0,0 30,0 0,20"/>)", 300},
        {R"(<path d="M0 0Q15 30 30 0z"/>)", 2.0 / 3 * 30 * 15},
        {R"(<path d="M0 0q5 10 10 0t10 0v-20h-20z"/>)", 400},
        {R"(<path d="M0 0C0 10 30 10 30 0S0-10 0 0"/>)", 2 * 0.6 * 30 * 10},
        {R"(<path d="M10 0A10 10 0 110-10V0z"/>)", 75 * pi},
        {R"(<path d="M0 0a1 1 0 0 0 20 0zm8 2h2v2h-2z"/>)", 50 * pi - 4},
        {R"(<path d="m.5.5 1e1,0 0,1E+1-10-0z"/>)", 100}};
    for (const auto& [body, area] : areas) {
        EXPECT_NEAR(svg_area(body), area, 5e-4 * area) << body;
    }
}

TEST(Svg, PixelsAreAsLargeAsInkscapeMeantThem) {
    const std::string line = R"(><line x2="90"/></svg>)";
    EXPECT_NEAR(read_drawing(R"(<svg width="900")" + line).value().unit.value(), inch / 96, 1e-15);
    const DxfDrawing old = read_drawing(R"(<svg inkscape:version="0.48.4")" + line).value();
    EXPECT_NEAR(old.unit.value(), inch / 90, 1e-15);
    EXPECT_THAT(old.notes, testing::ElementsAre(HasSubstr("1/90 inch")));
}

TEST(Svg, BadFilesAreRefusedWithTheCause) {
    const std::vector<NamePair> refusals{{"<svg><g>", "cut off"},
                                         {svg_page("<text/>"), "1 text"},
                                         {svg_page(R"(<path d="M0 0L5"/>)"), "in place of a number"},
                                         {svg_page(R"(<path d="M0 0X5"/>)"), "command"},
                                         {svg_page(R"(<g id="a"><use href="#a"/></g>)"), "deep"},
                                         {svg_page(R"(<use href="other.svg#a"/>)"), "missing element"},
                                         {svg_page(R"(<g transform="spin"/>)"), "transform"}};
    for (const NamePair& refusal : refusals) {
        EXPECT_THAT(read_any(refusal[0]).error().message, HasSubstr(refusal[1]));
    }
}

TEST(Svg, OurOwnPartsComeBackWhole) {
    const Study study = study_of(load_case("motion/jansen"));
    const std::vector<CutPart> parts =
        lay_out_parts(study.linkage(), &study, {2 * mm, 6 * mm, 2 * mm, 0.3}).value();
    const DxfDrawing drawing = read_drawing(write_parts_svg(parts)).value();
    const Regions found = find_regions(drawing.in_metres(drawing.unit.value()));
    ASSERT_EQ(found.regions.size(), 8);
    const AreaMoments crank = moments_of(found.regions.back());
    EXPECT_NEAR(crank.area, (15 * 6 + pi * 9 - 2 * pi) * square(mm), 1e-10);
    EXPECT_LT(distance(crank.first / crank.area, bounds_of(parts[1].cuts).center()), 1e-8);
}

TEST(Outlines, OverlappingPartsInAFrameBecomeLinksThatShareAHole) {
    const DxfDrawing drawing = read_drawing(read_file(import_path("wheel.svg")).value()).value();
    EXPECT_THAT(drawing.notes, testing::ElementsAre("Left out: 1 invisible and 1 text."));
    EXPECT_EQ(without_layers(drawing, {"Parts"}).contours.size(), 1);
    const Regions loops = find_regions(drawing.in_metres(drawing.unit.value()));
    Mechanism mechanism;
    ASSERT_TRUE(add_outlined_link(mechanism, part_around(loops, {120 * mm, 50 * mm}))) << "a click in a hole";
    ASSERT_TRUE(add_outlined_link(mechanism, part_around(loops, {20 * mm, 30 * mm})));
    EXPECT_FALSE(add_outlined_link(mechanism, part_around(loops, {80 * mm, 50 * mm}))) << "it is one already";
    EXPECT_TRUE(part_around(loops, {300 * mm, 0}).empty());

    ASSERT_EQ(mechanism.points.size(), 3);
    const auto pin = std::ranges::find_first_of(mechanism.links[1].points, mechanism.links[2].points);
    ASSERT_NE(pin, mechanism.links[1].points.end());
    EXPECT_LT(distance(mechanism.position(*pin), {30 * mm, 50 * mm}), 1e-9);
    const double area = (90 * 10 + 25 * pi - 2 * 4 * pi) * square(mm);
    EXPECT_NEAR(mass_of(Linkage(mechanism), 1).mass, 7850 * mechanism.links[1].shape.value().thickness * area,
                1e-9);
}

}  // namespace
}  // namespace centrode
