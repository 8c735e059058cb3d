#include <fmt/format.h>

#include "core/io/document.h"
#include "core/io/files.h"
#include "tests/support/fixtures.h"

namespace centrode {
namespace {

using testing::Contains;
using testing::HasSubstr;

constexpr std::string_view pmks_digits = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_-";

std::string pmks_link(const std::string& query) {
    return "https://app.pmksplus.com/?" + query + pmks_digits[query.size() % 62];
}

/// In metres: a crank of 3 that stands upright, and a rod of 5 to a slider at x = 4.
void expect_slider_crank(const Mechanism& mechanism, double rpm) {
    const Study study = study_of(parse(write_document(mechanism)));
    EXPECT_NEAR(value_at(study, "points.C.position.x", 0), 8, 1e-9);
    EXPECT_NEAR(value_at(study, "points.C.velocity.x", 90), -3 * rpm * pi / 30, 1e-9);
}

TEST(Pmks, ALinkInATextFileKeepsItsSenseMassesAndForce) {
    const OpenedDocument opened = open_document(import_path("slider-crank.txt")).value();
    expect_slider_crank(opened.mechanism, -30);
    EXPECT_EQ(opened.mechanism.link("Rod").mass, 2);
    // At 0° the 10 N are in line with the crank, which only holds up the rod's 2 kg on its pin.
    Mechanism still = opened.mechanism;
    still.drivers[0].speed = 0;
    EXPECT_NEAR(value_at(study_of(still), "drivers.0.effort", 0), 2 * 9.80665 * 3, 1e-9);
    EXPECT_NEAR(value_at(study_of(still), "drivers.0.effort", 90), 10 * 3, 1e-9);
}

TEST(Pmks, NewerLinksHaveOneJointForASliderAndASpeedForEachInput) {
    const std::string link = pmks_link(
        "6P.Fe.U,0.2011.6A,A,0,0,0,,,,EfW.0B,B,0,ku,0.5C,C,_W,0,0,,,,,VG..1RAB,AB,0,0,0,0,,A,B,,.ARBC,BC,0,0,"
        "0,0,,B,C,,...N_.JA");
    const OpenedDocument opened = open_document(link).value();
    expect_slider_crank(opened.mechanism, 60);
    EXPECT_EQ(opened.mechanism.link("block").mass, 2);
    EXPECT_EQ(opened.mechanism.gravity, Vec2());
    EXPECT_THAT(opened.warnings, Contains(HasSubstr("The PMKS+ link: Its locks")));
    EXPECT_THAT(open_document(link + "*000000").error().message, HasSubstr("cut short or changed"));
}

TEST(Pmks, ACylinderDrivesItsBoom) {
    // The barrel is pinned at (3, 0), and the rod at the top of a boom of 4.
    const std::string link = pmks_link(
        "2P.Fe,Fe.U,0.2011.4O,O,0,0,0.0C,C,0,_W,0.4G,G,ku,0,0.0N,N,Bk,ku,0.hP,P,NS,VG,0,GN,G,N.."
        "YROC,boom,0,0,0,0,,O,C,,.YRGN,barrel,0,0,0,0,,G,N,,.YRPC,rod,0,0,0,0,,P,C,,...N_");
    const Study study = study_of(read_any(link).value().mechanism);
    // s² = 9 + 16 − 24 cos θ, so θ' = s s' / (12 sin θ). The pin P is halfway along.
    EXPECT_NEAR(value_at(study, "links.boom.omega", 2.5), 5.0 / 12, 1e-9);
}

TEST(Pmks, BothFormsOfOlderLinksAreRead) {
    const std::string start = "https://pmksplus.example/?j=";
    expect_slider_crank(
        read_any(start + "A,0,0,AB,R,t,0,0.1,t,%0AB,0,3,AB%7CBC,R,f,0,0.1,f,%0AC,4,0,BC,P,t,0,0.1,f,%0A"
                         "&l=AB,1,1,0,1,A%7CB,,l%0ABC,1,1,2,1,B%7CC,,l%0A&f=&pp=&tp=&s=10,false,false,m")
            .value()
            .mechanism,
        10);
    const std::string other =
        start +
        "A,0,0,AB,R,t,Null,t%0AB,0,3,AB,R,f,Null,f%0AC,4,0,BC,R,f,Null,f%0AD,4,0,CD,P,t,0,f%0A"
        "&l=AB,R,1,1,0,1,A%7CB%0ABC,R,1,1,2,1,B%7CC%0ACD,P,Null,Null,Null,Null,C%7CD%0A&f=&s=10,true,false,m";
    expect_slider_crank(read_any(other).value().mechanism, -10);
    EXPECT_THAT(read_any(other.substr(0, other.size() - 9)).error().message, HasSubstr("cut short"));
}

TEST(Imports, AnEmptyFileOfAnyKindIsCalledEmpty) {
    for (const char* ending : {".mech", ".motiongen", ".linkage2", ".dxf", ".svg"}) {
        EXPECT_EQ(read_any(" \n", ending).error().message, "it is empty.") << ending;
    }
}

TEST(Pmks, ASliderCountsFromTheCranksPivot) {
    const Mechanism engine = open_document(import_path("slider-crank.txt")).value().mechanism;
    const auto& slide = std::get<Slide>(engine.joints.at(0));
    const Vec2 pivot = engine.position(ground_pivot_of(engine, engine.drivers.at(0).link).value());
    EXPECT_NEAR(engine.position(slide.line[0]).x, pivot.x, 1e-12);
}

TEST(Pmks, ALinkIsRefusedWhereverItIsCut) {
    const std::string whole = read_file(import_path("slider-crank.txt")).value();
    for (Index length = whole.find('?') + 1; length + 1 < whole.size(); ++length) {
        const auto opened = read_any(whole.substr(0, length));
        ASSERT_FALSE(opened) << length;
        EXPECT_THAT(opened.error().message, HasSubstr("cut short")) << length;
    }
}

TEST(MotionGen, WeldsDriversAndTracesAreKeptAndSlotsAreSaidToBeLeftOut) {
    const OpenedDocument opened = open_document(import_path("four-bar.motiongen")).value();
    ASSERT_EQ(opened.mechanism.links.size(), 4);
    // With the crank and the rocker upright, the coupler does not turn: 3 cm × π rad/s = 5 cm × ω.
    const Study study = study_of(opened.mechanism);
    EXPECT_NEAR(value_at(study, "links.link4.omega", 90), 0.6 * pi, 1e-12);
    EXPECT_THAT(traced_points(opened.mechanism), testing::ElementsAre("J3"));
    EXPECT_THAT(opened.warnings, Contains(HasSubstr("driver of 'link3'")));
    EXPECT_THAT(opened.warnings, Contains(HasSubstr("slots were left out (1)")));
}

TEST(Linkage2, NamesAgreeWithThePicturesNumbers) {
    const OpenedDocument opened = open_document(import_path("link-numbers.linkage2")).value();
    for (Index link = 1; link < 4; ++link) {
        EXPECT_EQ(opened.mechanism.links.at(link).name, fmt::format("link{}", link + 1));
    }
    EXPECT_THAT(opened.warnings, testing::ElementsAre(HasSubstr("'link A–D' is part of the ground")));
}

}  // namespace
}  // namespace centrode
