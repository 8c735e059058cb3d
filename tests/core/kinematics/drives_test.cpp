#include "core/editing/drives.h"

#include "core/analysis/contact.h"
#include "core/analysis/free_body.h"
#include "core/analysis/working.h"
#include "core/editing/cam_design.h"
#include "core/io/document.h"
#include "core/kinematics/assembly.h"
#include "core/model/validate.h"
#include "tests/support/fixtures.h"
#include "tests/support/printed_working.h"

namespace centrode {
namespace {

using testing::HasSubstr;

/// In mm. It is on a point if there is one.
Spot at(const Mechanism& mechanism, double x, double y, const std::string& link = "") {
    const auto point = std::ranges::find_if(mechanism.points, [&](const Point& each) {
        return distance(each.position, mm * Vec2{x, y}) < 1e-12;
    });
    return {mm * Vec2{x, y}, point != mechanism.points.end() ? point->name : "", link};
}

/// link2, 100 mm long on a ground pivot.
Mechanism lever(Vec2 pivot = {}, Vec2 tip = {100, 0}) {
    Mechanism m;
    add_ground_pivot(m, at(m, pivot.x, pivot.y));
    add_link(m, at(m, pivot.x, pivot.y), at(m, tip.x, tip.y));
    return m;
}

/// A fixed sun of 2/3, a planet of 1/3 and a ring of 4/3 of the arm's length.
Mechanism planetary() {
    Mechanism m = lever();
    add_gears(m, at(m, 0, 0), at(m, 100, 0), false);
    add_gears(m, at(m, 0, 0), at(m, 100, 0), true);
    return m;
}

Mechanism belt_on_an_arm(bool crossed, double second_radius) {
    Mechanism m = lever();
    add_belt(m, at(m, 0, 0), at(m, 100, 0), false);
    std::get<Belt>(m.joints[0]).radii = {20 * mm, second_radius * mm};
    std::get<Belt>(m.joints[0]).crossed = crossed;
    return m;
}

Mechanism rolling(bool rack) {
    Mechanism m;
    add_rolling(m, at(m, 0, 20), at(m, 0, 0), rack);
    return m;
}

/// A four-bar whose rocker is replaced by a slot.
Mechanism arc_slot(double friction) {
    Mechanism m = four_bar(100, 30, 90, 70, 60);
    m.links.pop_back();
    m.joints.emplace_back(ArcSlot{"arc", {"coupler", "ground"}, "B", "O4", friction});
    return m;
}

/// An eccentric cam at the origin.
Mechanism cam(bool swinging, bool flat) {
    Mechanism m;
    if (swinging) {
        m = lever({120, 50}, {flat ? -80.0 : 0.0, 50});
    } else if (flat) {
        add_link(m, at(m, -60, 50), at(m, 60, 50));
        add_slide(m, SlideKind::Slider, at(m, 10, 50, "link2"), at(m, 10, 90));
    }
    add_cam(m, at(m, 0, 0), at(m, 0, 50, flat ? "link2" : ""));
    return m;
}

MotionLaw rise_dwell_return(double travel) {
    return {{LawShape::Cycloidal, 120 * degree, travel},
            {LawShape::Dwell, 60 * degree},
            {LawShape::Polynomial345, 150 * degree, -travel},
            {LawShape::Dwell, 30 * degree}};
}

Mechanism hand_drawn_cam(bool flat) {
    Mechanism m = cam(true, flat);
    set_cam_kind(m, 0, ProfileKind::Spline);
    m.points.back().position += {2 * mm, -1 * mm};
    return m;
}

Mechanism cylinder() {
    Mechanism m = lever();
    add_cylinder(m, at(m, 0, -100), at(m, 100, 0));
    return m;
}

Mechanism arm_with_laws() {
    Mechanism m = lever();
    add_link(m, at(m, 100, 0), at(m, 160, 30));
    drive_link(m, "link3", true, "link2");
    m.drivers[0].law = back_and_forth(40 * degree, 2);
    m.drivers[1].law = {
        {LawShape::Cycloidal, 1, 1}, {LawShape::Dwell, 0.5}, {LawShape::Polynomial345, 1.5, -1}};
    return m;
}

std::vector<Mechanism> every_kind() {
    Mechanism curved_lever = load_case("motion/quick-return");
    curved_lever.links.erase(curved_lever.links.begin() + 2);
    curved_lever.points.push_back({"K", {0.15, 0.05}});
    curved_lever.link("lever").points.emplace_back("K");
    curved_lever.joints = {ArcSlot{"arc", {"crank", "lever"}, "D", "K", 0.1}};
    return {planetary(),
            belt_on_an_arm(false, 30),
            belt_on_an_arm(true, 10),
            rolling(true),
            rolling(false),
            arc_slot(0.1),
            curved_lever,
            cam(false, false),
            hand_drawn_cam(false),
            hand_drawn_cam(true),
            cylinder(),
            arm_with_laws()};
}

TEST(EveryDrive, MatchesFiniteDifferencesAndVirtualWorkAndSaves) {
    int index = 0;
    for (Mechanism mechanism : every_kind()) {
        SCOPED_TRACE(index++);
        mechanism.gravity = {0, -9.81};
        mechanism.links.back().mass = 2;
        mechanism.links.back().center = Vec2{0.01, 0.005};
        const std::string saved = write_document(mechanism);
        ASSERT_EQ(write_document(parse(saved)), saved);
        const Study study = study_of(parse(saved));
        ASSERT_GE(tame_positions(study).size(), 3U);
        for (const double position : tame_positions(study)) {
            const double h = 1e-6 * study.linkage().travel_unit();
            const Sweep near(Motion::of(study.mechanism()).value(), {position - h, position + h}, 2);
            for (Index link = 1; link < mechanism.links.size(); ++link) {
                const auto point = [&](Index i) { return near[i].progress()[link].point({0.05, 0.02}); };
                EXPECT_LT(distance((point(2).position - point(0).position) / (2 * h), point(1).first),
                          1e-6 * (1 + norm(point(1).first)));
                EXPECT_LT(distance((point(2).first - point(0).first) / (2 * h), point(1).second),
                          1e-5 * (1 + norm(point(1).second)));
            }
            const Forces& forces = study.forces(position);
            for (Index driver = 0; driver < forces.efforts.size(); ++driver) {
                EXPECT_NEAR(forces.efforts[driver], forces.balances[driver].total,
                            1e-9 * (1 + std::abs(forces.efforts[driver])));
            }
            EXPECT_GT(expect_working_holds(study, position), 0);
            for (const WorkingLine& line : working(study, position)) {
                EXPECT_LT(std::abs(line.kind == WorkingLine::Kind::Numbers ? line.sum : 0), 1e-7)
                    << line.text();
            }
        }
    }
}

TEST(Gears, APlanetaryTrainHasWillissRatio) {
    const Study study = study_of(planetary());
    EXPECT_NEAR(value_at(study, "links.gear2.omega", 77), full_turn * (1 + 2.0 / 4), 1e-9);
    EXPECT_NEAR(study.motion().track().period, 2 * full_turn, 1e-12);
}

TEST(Belts, EqualPulleysKeepThePlanetUprightAndPullAlongTheirSpan) {
    Mechanism mechanism = belt_on_an_arm(false, 20);
    mechanism.loads.emplace_back(Torque{"T", "pulley", {1}});
    const Study study = study_of(mechanism);
    EXPECT_NEAR(value_at(study, "links.pulley.omega", 250), 0, 1e-12);
    EXPECT_NEAR(value_at(study, "joints.belt.force.x", 0), 1 / 0.02, 1e-9);
    EXPECT_THAT(problem_of(belt_on_an_arm(true, 90)), HasSubstr("too large"));
}

TEST(Rolling, ARimPointTracesACycloid) {
    const Study study = study_of(rolling(false));
    const double turn = 100 * degree;
    EXPECT_NEAR(value_at(study, "points.B.position.x", 190), -20 * turn - 14 * std::sin(turn), 1e-9);
    EXPECT_NEAR(value_at(study, "points.B.position.y", 190), 20 + 14 * std::cos(turn), 1e-9);
}

TEST(Rolling, ARackMovesWithThePitchCircleAndIsPushedOff) {
    Mechanism mechanism = rolling(true);
    mechanism.link("rack").shape.reset();
    mechanism.loads.emplace_back(Force{.name = "F", .link = "rack", .point = "B", .magnitude = {50}});
    const Study study = study_of(mechanism);
    EXPECT_NEAR(value_at(study, "points.B.velocity.x", 10), 20 * full_turn, 1e-9);
    EXPECT_NEAR(value_at(study, "joints.teeth.force.y", 10), 50 * std::tan(20 * degree), 1e-9);
}

TEST(ArcSlots, MoveLikeARocker) {
    EXPECT_NEAR(value_at(study_of(arc_slot(0)), "points.B.acceleration.x", 200),
                value_at(study_of(four_bar(100, 30, 90, 70, 60)), "points.B.acceleration.x", 200), 1e-8);
}

TEST(Cams, AnEccentricLiftsAFlatFaceHarmonically) {
    const Study study = study_of(cam(false, true));
    for (double angle = 0; angle < 360; angle += 40) {
        EXPECT_NEAR(value_at(study, "points.A.position.y", angle), 50 + 10 * std::sin(angle * degree), 1e-9);
        EXPECT_NEAR(value_at(study, "joints.contact.pressure_angle", angle), 0, 1e-9);
    }
}

TEST(Cams, TheSpeedRatioIsThatOfTheDistancesToK) {
    const Study study = study_of(load_case("drives/cam-flat-face"));
    EXPECT_NEAR(value_at(study, "joints.cam.speed_ratio", 40), -1.209892392 / 12, 1e-8);
}

TEST(Cams, AMadeCamGivesBackItsLaw) {
    for (const int kind : {0, 1, 2, 3}) {
        SCOPED_TRACE(kind);
        const bool swinging = kind >= 2;
        Mechanism mechanism = cam(swinging, kind % 2 == 1);
        const double sense = kind == 0 || kind == 3 ? 1 : -1;
        mechanism.drivers[0].speed = sense;
        const double travel = swinging ? 6 * degree : 12 * mm;
        const Index joint = mechanism.find_joint("contact").value();
        const auto made = make_cam(mechanism, joint, {rise_dwell_return(travel), 45 * mm});
        ASSERT_TRUE(made) << made.error().message;
        const Study study = study_of(parse(write_document(mechanism)));
        const Index follower = study.linkage().link_index(links_of(mechanism.joints[joint])[1]);
        for (double angle = 0.1; angle < full_turn; angle += 0.37) {
            const LinkState state =
                study.pose(study.motion().sketched_position() + sense * angle).timed[follower];
            const LawValue wanted = law_at(rise_dwell_return(travel), angle);
            EXPECT_NEAR(swinging ? -state.turn : state.origin.y - study.linkage().bodies()[follower].origin.y,
                        wanted.travel, 1e-6 * travel);
            EXPECT_NEAR(swinging ? -state.second.angular : state.second.linear.y, wanted.second,
                        5e-3 * travel);
        }
    }
}

TEST(Cams, UndercutLiftOffAndHollowsAreReported) {
    for (const bool flat : {false, true}) {
        Mechanism mechanism = cam(false, flat);
        const MotionLaw steep{{LawShape::Cycloidal, 30 * degree, 30 * mm},
                              {LawShape::Cycloidal, 330 * degree, -30 * mm}};
        EXPECT_THAT(
            make_cam(mechanism, mechanism.find_joint("contact").value(), {steep, 20 * mm}).error().message,
            HasSubstr("Undercut"));
    }
    // The follower leaves when e ω² passes g.
    Mechanism mechanism = cam(false, true);
    mechanism.gravity = {0, -10};
    mechanism.drivers[0].speed = 0.99 * std::sqrt(10 / 0.01);
    EXPECT_FALSE(lift_off_warning(study_of(mechanism)));
    mechanism.drivers[0].speed *= 1.02;
    EXPECT_THAT(lift_off_warning(study_of(mechanism)).value(), HasSubstr("'link2' would lift off"));

    Mechanism dented = hand_drawn_cam(true);
    dented.points.back().position = 0.3 * dented.points.back().position;
    EXPECT_THAT(problem_of(dented), HasSubstr("cannot touch"));
    Mechanism apart = load_case("drives/cam-roller");
    std::get<Contact>(apart.joints[0]).profiles[0].radius = 0.5 * mm;
    std::get<Contact>(apart.joints[0]).profiles[1].radius = 0.5 * mm;
    EXPECT_THAT(problem_of(apart), HasSubstr("'cam' and 'follower' cannot touch"));
}

TEST(Cylinders, StopAtTheirStroke) {
    Mechanism mechanism = cylinder();
    mechanism.drivers.at(0).stroke = Interval{0.1, 0.17};
    const Study study = study_of(mechanism);
    EXPECT_NEAR(study.motion().range().cycle.from, 0.1, 1e-10);
    EXPECT_NEAR(study.motion().range().cycle.to, 0.17, 1e-10);
    EXPECT_NEAR(value_at(study, "links.link2.angle", 100), -30, 1e-7);
    mechanism.drivers[0].stroke = Interval{0.15, 0.17};
    EXPECT_THAT(problem_of(mechanism), HasSubstr("outside its stroke"));
}

TEST(Laws, RunOnTimeUntilAllRepeat) {
    const Study study = study_of(arm_with_laws());
    EXPECT_NEAR(study.motion().track().period, 6, 1e-12);
    EXPECT_NEAR(value_at(study, "links.link2.angle", 0.5), 20, 1e-9);
    EXPECT_NEAR(value_at(study, "links.link3.omega", 0.5), 20 * degree * pi + 2, 1e-9);
    const Study resketched = study_of(posed(study.linkage(), study.pose(1.7).geometry, 1.7));
    EXPECT_NEAR(value_at(resketched, "links.link3.angle", 4.2), value_at(study, "links.link3.angle", 4.2),
                1e-9);
}

TEST(Cams, ADwellIsOneLimitPositionAndHasNoTimeRatio) {
    Mechanism mechanism = cam(false, false);
    ASSERT_TRUE(
        make_cam(mechanism, mechanism.find_joint("contact").value(), {rise_dwell_return(12 * mm), 45 * mm}));
    const Study study = study_of(mechanism);
    const Output& follower = study.figures().outputs.at(0);
    EXPECT_THAT(follower.limit_positions, testing::ElementsAre(testing::DoubleNear(150 * degree, 0.03),
                                                               testing::DoubleNear(345 * degree, 0.03)));
    EXPECT_NEAR(follower.travel, 12 * mm, 1e-8);
    EXPECT_TRUE(std::isnan(follower.time_ratio));
}

TEST(Laws, TogglesAreThoseOfTheFirstDriverAlone) {
    // A weight at the tip has a lever arm about the shoulder all the time, however the elbow moves.
    Mechanism mechanism = arm_with_laws();
    mechanism.loads.emplace_back(
        Force{.name = "W", .link = "link3", .point = "B", .angle = -pi / 2, .magnitude = {1}});
    EXPECT_THAT(toggle_positions(study_of(mechanism).cycle(), 0), testing::IsEmpty());
}

TEST(Laws, CentersAndStaticsWorkInADwell) {
    Mechanism mechanism = load_case("forces/crimping-tool");
    mechanism.drivers[0].law = {
        {LawShape::Dwell, 1}, {LawShape::Harmonic, 1, 0.2}, {LawShape::Harmonic, 1, -0.2}};
    const Study study = study_of(mechanism);
    EXPECT_NEAR(value_at(study, "drivers.0.effort_by_virtual_work", 0.5), 62.56073234, 1e-6);
    EXPECT_NEAR(instant_center(study.pose(0.5), 0, 2).value.x / inch, 1.362150136, 1e-8);
}

TEST(Laws, ALawThatOverreachesMeetsTheLock) {
    Mechanism mechanism = four_bar(100, 55, 50, 60, 40);
    mechanism.drivers[0].law = back_and_forth(90 * degree, 2);
    const double lock = std::acos((100.0 * 100 + 55 * 55 - 110 * 110) / (2 * 100 * 55));
    EXPECT_NEAR(study_of(mechanism).motion().range().cycle.to,
                std::acos(1 - (lock - 40 * degree) / (45 * degree)) / pi, 1e-8);
}

}  // namespace
}  // namespace centrode
