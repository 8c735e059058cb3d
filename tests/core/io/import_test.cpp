#include <gmock/gmock.h>

#include "core/editing/dimensions.h"
#include "core/editing/outline.h"
#include "core/io/document.h"
#include "core/io/dxf_writer.h"
#include "core/io/files.h"
#include "core/io/import/dxf_reader.h"
#include "core/kinematics/assembly.h"
#include "tests/support/fixtures.h"

namespace centrode {
namespace {

using testing::AllOf;
using testing::Contains;
using testing::HasSubstr;

std::string bytes_of(const std::string& name) {
    return read_file(import_path(name)).value();
}

std::string import_refusal(const std::string& bytes) {
    const auto opened = read_any(bytes);
    return opened ? "opened" : opened.error().message;
}

TEST(Linkage2, AnUntidyFileMovesAtTrueSizeAndSaysWhatChanged) {
    const OpenedDocument opened = read_any(bytes_of("untidy-four-bar.linkage2")).value();
    const Study study = study_of(parse(write_document(opened.mechanism)));
    EXPECT_EQ(describe_motion(study.motion()), "Crank-rocker · 1 degree of freedom · turns fully");
    EXPECT_EQ(study.mechanism().units.length, "in");
    // 30 rpm clockwise with the crank upright: its pin, an inch up, goes right at π in/s.
    EXPECT_NEAR(value_at(study, "points.B.velocity.x", 90), pi, 1e-12);
    EXPECT_NEAR(value_at(study, "points.3\" knuckle & pin.position.y", 90), 2, 1e-12);
    EXPECT_THAT(traced_points(study.mechanism()), testing::ElementsAre("G"));
    EXPECT_NEAR(study.mechanism().view.backdrop.value().width, 2 * inch, 1e-12);
    EXPECT_EQ(study.mechanism().view.drawing->size(), 3) << "the circle, the floor and the stray link";
    for (const char* note : {"'link A–F' is part of the ground", "single connector: 'link F'",
                             "on no link: 'J'", "'H' lies on 'B'", "'floor'", "to the ground: 'link H–I'"}) {
        EXPECT_THAT(opened.warnings, Contains(HasSubstr(note)));
    }
}

TEST(Linkage2, InputsActuatorsAndGearsShareOneClock) {
    const Study study = study_of(parse(write_document(read_any(bytes_of("drives.linkage2"))->mechanism)));
    // Both go out and home in 2 s. The pinion, at 60°/s, has 40° of its swing left.
    EXPECT_NEAR(study.motion().track().period, 2, 1e-9);
    for (const auto& [time, turn, length] :
         {std::array{0.5, 30.0, 44.45}, {1.0, 20.0, 38.1}, {1.75, -15.0, 47.625}}) {
        EXPECT_NEAR(value_at(study, "links.pinion.angle", time), turn, 1e-9);
        EXPECT_NEAR(value_at(study, "links.arm.angle", time), 90 - turn / 2, 1e-9);
        EXPECT_NEAR(value_at(study, "links.sprocket.angle", time), -2 * turn, 1e-9);
        EXPECT_NEAR(value_at(study, "joints.ram.position", time), length, 1e-9);
        EXPECT_EQ(value_at(study, "links.handle.angle", time), 0);
    }
    EXPECT_NEAR(value_at(study, "links.pinion.omega", 1), -pi / 3, 1e-12);
}

TEST(Linkage2, SlidersKeepToStraightAndCurvedTracks) {
    const OpenedDocument opened = read_any(bytes_of("sliders.linkage2")).value();
    const Study study = study_of(opened.mechanism);
    ASSERT_TRUE(study.motion().range().full_turn);
    EXPECT_NEAR(value_at(study, "points.C.position.x", 0), 12.7 + std::hypot(50.8, 12.7), 1e-6);
    EXPECT_NEAR(std::hypot(value_at(study, "points.F.position.x", 200) + 50.8,
                           value_at(study, "points.F.position.y", 200)),
                25.4, 1e-9);
    EXPECT_THAT(opened.warnings, testing::ElementsAre(HasSubstr("'C' runs beyond the end")));
}

TEST(Linkage2, AnActuatorCanBeATrackAndALinkCanBeginWithTwoConnectorsAtOnePlace) {
    const OpenedDocument opened = read_any(R"(<linkage2>
        <connector id="0" x="0" y="0" anchor="true"/><connector id="1" x="192" y="0"/>
        <connector id="2" x="96" y="0" anchor="true" slider="true"><slidelimit id="1"/><slidelimit id="0"/></connector>
        <connector id="3" x="192" y="0"/><connector id="4" x="288" y="96"/><connector id="5" x="384" y="0" anchor="true"/>
        <Link id="0" actuator="true" throw="96" cpm="15"><connector id="0"/><connector id="1"/></Link>
        <Link id="1"><connector id="1"/><connector id="3"/><connector id="4"/></Link>
        <Link id="2"><connector id="4"/><connector id="5"/></Link></linkage2>)")
                                      .value();
    // After 2 s the actuator is out by its inch, and the tent's half base is half an inch.
    EXPECT_NEAR(value_at(study_of(opened.mechanism), "points.E.position.y", 2), 25.4 * std::sqrt(1.75), 1e-9);
    EXPECT_THAT(opened.warnings, testing::Not(Contains(HasSubstr("beyond the end"))));
}

TEST(Linkage2, WithNoDriverItOpensAndSaysSo) {
    std::string bytes = bytes_of("sliders.linkage2");
    bytes.replace(bytes.find("input=\"true\""), 12, "");
    const Mechanism mechanism = read_any(bytes)->mechanism;
    EXPECT_EQ(mechanism.links.size(), 4);
    EXPECT_THAT(problem_of(mechanism), HasSubstr("river"));
}

TEST(Linkage2, BadFilesAreRefusedAndEntitiesStayText) {
    const std::string whole = bytes_of("drives.linkage2");
    for (Index length = 12; length < whole.rfind('>'); length += 7) {
        ASSERT_THAT(import_refusal(whole.substr(0, length)), HasSubstr("cut off")) << length;
    }
    EXPECT_THAT(import_refusal("<html><p/></html>"), HasSubstr("another kind"));
    EXPECT_THAT(import_refusal(R"(<linkage2><connector id="1" x="nan" y="0"/></linkage2>)"),
                HasSubstr("no number"));
    EXPECT_THAT(import_refusal(R"(<linkage2><connector id="1" x="0"/></linkage2>)"),
                HasSubstr("lacks its 'y'"));
    EXPECT_THAT(import_refusal(R"(<linkage2><Link id="1"/><Link id="1"/></linkage2>)"),
                HasSubstr("two links"));
    std::string many = "<linkage2>";
    for (int id = 0; id <= 2000; ++id) {
        many += "<Link id=\"" + std::to_string(id) + "\"/>";
    }
    EXPECT_THAT(import_refusal(many + "</linkage2>"), HasSubstr("limit"));

    const auto opened = read_any(
        R"(<!DOCTYPE linkage2 [<!ENTITY a "boom">]><linkage2><connector id="0" name="&a;&lt;" x="0" y="0" anchor="true"/></linkage2>)");
    EXPECT_EQ(opened.value().mechanism.points.at(0).name, "&a;<");
    EXPECT_THAT(opened->warnings, Contains(HasSubstr("not expanded")));
}

/// bracket.dxf, in inches: a stadium from (0, 0) to (4, 0), 1 wide, of two lines and two arcs, one of them
/// seen from behind; a hole of ½ at each end, inserted as a block; a text; and a stray line.
Region bracket() {
    const DxfDrawing dxf = read_dxf(bytes_of("bracket.dxf")).value();
    EXPECT_THAT(dxf.notes, testing::ElementsAre("Left out: 1 TEXT."));
    const Regions found = find_regions(dxf.in_metres(dxf.unit.value()));
    EXPECT_EQ(found.open_pieces, 1);
    EXPECT_EQ(found.regions.size(), 1);
    return found.regions.at(0);
}

TEST(Dxf, AnOutlineGivesItsLinkTheExactMassAndMovesWithIt) {
    Mechanism mechanism = four_bar(120, 30, 101.6, 70, 60);
    const Region region = bracket();
    ASSERT_EQ(likely_placing(mechanism, 2, region), Placing::OnHoles);
    ASSERT_TRUE(set_outline(mechanism, 2, region, Placing::OnHoles));
    mechanism.links[2].shape->thickness = 5 * mm;
    const Study study = study_of(parse(write_document(mechanism)));

    // A rectangle; two half disks, each about the middle of its flat side; less two holes.
    const double area = 4 + pi * 0.25 - 2 * pi * 0.0625;
    const double half_disk = pi * 0.25 / 2 * (0.25 / 2 + 4 + 2 * 2 * 4 * 0.5 / (3 * pi));
    const double polar = 4 * (16 + 1) / 12.0 + 2 * half_disk - 2 * pi * 0.0625 * (0.0625 / 2 + 4);
    const MassProperties mass = mass_of(study.linkage(), 2);
    EXPECT_NEAR(mass.mass, 7850 * 5 * mm * area * square(inch), 1e-12);
    EXPECT_NEAR(mass.inertia / mass.mass, polar / area * square(inch), 1e-14);
    EXPECT_NEAR(2 * value_at(study, "links.coupler.center.position.x", 200),
                value_at(study, "points.A.position.x", 200) + value_at(study, "points.B.position.x", 200),
                1e-9);

    Mechanism later = posed(study.linkage(), study.pose(2).geometry);
    ASSERT_TRUE(transform_points(later, {"O2", "O4", "A", "B"}, {.angle = 1, .scale = 2, .mirror = true}));
    const Region moved = sketched_outline(later, 2);
    EXPECT_TRUE(encloses(moved[1], later.position("A")) || encloses(moved[2], later.position("A")));
    EXPECT_NEAR(moments_of(moved).area, 4 * area * square(inch), 1e-12);
}

TEST(Dxf, OurOwnPartsComeBackWhole) {
    const Study study = study_of(load_case("motion/jansen"));
    const std::string bytes =
        write_dxf(lay_out_parts(study.linkage(), &study, {2 * mm, 6 * mm, 2 * mm, 0.3}).value(), {});
    const DxfDrawing dxf = read_dxf(bytes).value();
    const Regions found = find_regions(dxf.in_metres(dxf.unit.value()));
    ASSERT_EQ(found.regions.size(), 8);
    EXPECT_NEAR(moments_of(found.regions.back()).area, (15 * 6 + pi * 9 - 2 * pi) * square(mm), 1e-12)
        << "the crank";
}

TEST(Dxf, BadFilesAreRefused) {
    const std::string whole = bytes_of("bracket.dxf");
    EXPECT_THAT(import_refusal(whole.substr(0, whole.size() * 3 / 4)),
                testing::AnyOf(HasSubstr("cut off"), HasSubstr("group code")));
    EXPECT_THAT(import_refusal("AutoCAD Binary DXF\r\n"), HasSubstr("cut off"));
    const std::string start = "0\nSECTION\n2\nENTITIES\n";
    EXPECT_THAT(import_refusal(start + "0\nSPLINE\n0\nENDSEC\n0\nEOF\n"),
                AllOf(HasSubstr("no line"), HasSubstr("1 SPLINE")));
    EXPECT_THAT(import_refusal(start + "0\nLINE\n10\n1,5\n0\nENDSEC\n0\nEOF\n"), HasSubstr("line 8"));
    EXPECT_THAT(import_refusal("0\nSECTION\n0\nBLOCK\n2\na\n0\nINSERT\n2\na\n0\nENDBLK\n" + start +
                               "0\nINSERT\n2\na\n0\nENDSEC\n0\nEOF\n"),
                HasSubstr("deep"));
    EXPECT_THAT(read_any(start + "0\nLINE\n11\n5\n0\nENDSEC\n0\nEOF\n")->warnings,
                Contains(HasSubstr("no unit")));
}

}  // namespace
}  // namespace centrode
