#include <random>

#include "core/editing/aftermath.h"
#include "core/editing/dimensions.h"
#include "core/editing/link_axis.h"
#include "core/editing/structure.h"
#include "core/io/document.h"
#include "core/kinematics/assembly.h"
#include "core/model/usual_design.h"
#include "tests/support/fixtures.h"

namespace centrode {
namespace {

using Change = std::function<Result<void>(Mechanism&, std::mt19937&)>;

/// With a load over a range, one from a table, and a force and a counterweight in a link's own frame.
Mechanism loaded_linkage(unsigned seed) {
    Mechanism mechanism = random_linkage(seed);
    const Interval cycle = study_of(mechanism).motion().range().cycle;
    const auto at = [&](double share) { return cycle.from + share * cycle.span(); };
    Link& crank = mechanism.links[1];
    crank.lumps.push_back({.mass = 0.3, .at = {-0.01, 0.004}});
    mechanism.loads.emplace_back(
        Torque{"ranged", crank.name, {.value = 2, .active = Interval{at(0.31), at(0.83)}}});
    mechanism.loads.emplace_back(Force{.name = "tabled",
                                       .link = crank.name,
                                       .point = crank.points[1],
                                       .angle = 0.7,
                                       .frame = Frame::Link,
                                       .magnitude = {.table = {{at(0.1), 0}, {at(0.6), 40}, {at(0.9), 0}}}});
    return mechanism;
}

Index any_link(const Mechanism& mechanism, std::mt19937& random) {
    return 1 + random() % (mechanism.links.size() - 1);
}

/// Results that depend on no name, number or axis, each over its usual size.
std::vector<double> physics_at(const Study& study, double position) {
    const Sample sample = study.sample(position, true);
    const Forces& forces = *sample.forces;
    std::vector<double> values{forces.efforts[0], forces.shaking_force.x, forces.shaking_force.y};
    for (Index point = 0; point < study.mechanism().points.size(); ++point) {
        double pin = 0;
        for (const Anchor& anchor : study.linkage().anchors(point)) {
            pin += norm(forces.pins[study.force_model().slot(anchor.link, point)]);
        }
        const PointState state = sample.pose.point(point);
        values.insert(values.end(), {pin, state.position.x, state.position.y, state.first.x, state.first.y,
                                     state.second.x, state.second.y});
    }
    return values;
}

/// Edits 60 mechanisms, each at a random position, and compares the results over the cycle.
void expect_same_physics(const Change& change, double tolerance, bool keeps_position = true,
                         decltype(&complete_edit) complete = complete_edit) {
    int compared = 0;
    for (unsigned seed = 1; seed <= 60; ++seed) {
        SCOPED_TRACE(seed);
        std::mt19937 random(seed);
        const Study before = study_of(loaded_linkage(seed));
        const std::vector<double> positions = tame_positions(before);
        if (positions.empty()) {
            continue;
        }
        const EditStart start = EditStart::at(before.shared_motion(), positions[random() % positions.size()]);
        Mechanism edited = start.sketch;
        if (!change(edited, random)) {
            continue;
        }
        const Aftermath aftermath = complete(start, edited).value();
        const Study after = study_of(edited);
        double shift = aftermath.position.value_or(after.motion().sketched_position()) - start.position;
        if (keeps_position) {
            const double period = before.motion().track().period;
            EXPECT_NEAR(period > 0 ? std::remainder(shift, period) : shift, 0, tolerance);
            EXPECT_NEAR(after.motion().range().cycle.from, before.motion().range().cycle.from, tolerance);
            shift = 0;
        }
        for (const double position : positions) {
            const std::vector<double> was = physics_at(before, position);
            const std::vector<double> is = physics_at(after, position + shift);
            for (Index i = 0; i < was.size(); ++i) {
                ASSERT_NEAR(is[i], was[i], tolerance * (1 + std::abs(was[i]))) << i << " at " << position;
            }
        }
        ++compared;
    }
    EXPECT_GE(compared, 40);
}

Result<void> nudge(Mechanism& mechanism, std::mt19937& random, double by) {
    const Point& point = mechanism.points[random() % mechanism.points.size()];
    return reshaped(mechanism, {{point.name, point.position + Vec2{by, -by}}}).map([&](Mechanism moved) {
        mechanism = std::move(moved);
    });
}

TEST(HarmlessEdits, Renaming) {
    expect_same_physics(
        [](Mechanism& m, std::mt19937& random) {
            return rename_part(m, Part::point(m.points[random() % m.points.size()].name), "Zed")
                .and_then(
                    [&] { return rename_part(m, Part::link(m.links[any_link(m, random)].name), "arm"); });
        },
        1e-7, true, complete_placing);
}

TEST(HarmlessEdits, Renumbering) {
    expect_same_physics(
        [](Mechanism& m, std::mt19937& random) {
            return move_link(m, any_link(m, random), any_link(m, random)).map([](const Renamings&) {});
        },
        1e-7);
}

TEST(HarmlessEdits, MeasuringAnyLinkFromItsOtherEnd) {
    expect_same_physics(
        [](Mechanism& m, std::mt19937& random) { return reverse_axis(m, m.links[any_link(m, random)].name); },
        1e-7, false);
}

TEST(HarmlessEdits, MeasuringTheDrivenLinkFromItsOtherEnd) {
    expect_same_physics([](Mechanism& m, std::mt19937&) { return reverse_axis(m, m.drivers[0].link); }, 1e-7,
                        false);
}

TEST(HarmlessEdits, ChangingUnitsThenSavingAndOpening) {
    expect_same_physics(
        [](Mechanism& m, std::mt19937&) {
            set_units(m, {"in", "lb", "lbf"});
            m = parse(write_document(m));
            return Result<void>();
        },
        1e-6);
}

TEST(HarmlessEdits, ADragOfNoLength) {
    expect_same_physics([](Mechanism& m, std::mt19937& random) { return nudge(m, random, 0); }, 1e-7);
}

TEST(HarmlessEdits, ATinyDragChangesLittle) {
    expect_same_physics([](Mechanism& m, std::mt19937& random) { return nudge(m, random, 1e-9); }, 1e-3);
}

}  // namespace

}  // namespace centrode
