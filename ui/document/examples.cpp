#include "ui/document/examples.h"

#include <QFile>

#include "core/io/document.h"
#include "ui/figures/text.h"

namespace centrode {

std::vector<Example> examples() {
    std::vector<Example> all;
    QString group;
    const auto add = [&](const QString& name, const QString& about) { all.push_back({name, group, about}); };

    group = Text::tr("Four-bars");
    add("four-bar",
        Text::tr(
            "The crank turns fully, the rocker swings, and a point of the coupler draws its curve against a "
            "load."));
    add("drag-link",
        Text::tr("Both links on the ground turn fully, and the follower speeds up and slows down."));
    add("triple-rocker", Text::tr("No link can turn fully, so the driver locks at both ends of its swing."));
    add("antiparallelogram", Text::tr("Its centrodes are two equal ellipses that roll on each other."));
    add("coupled-wheels", Text::tr("A spare crank carries the parallelogram through its change points."));

    group = Text::tr("Sliders and quick returns");
    add("slider-crank", Text::tr("The mechanism of an engine or a compressor: a crank, a rod and a piston."));
    add("quick-return", Text::tr("A block slides on a swinging lever, which gives a Coriolis acceleration."));
    add("shaper", Text::tr("A slotted lever drives the ram slowly one way and quickly back."));
    add("scotch-yoke", Text::tr("A crank in a slot moves the yoke in a pure sine."));
    add("trammel", Text::tr("Two sliders at right angles make a point of the bar draw an ellipse."));

    group = Text::tr("Straight lines and walking");
    add("hoeken", Text::tr("A turning crank gives a nearly straight line at a nearly even speed."));
    add("chebyshev",
        Text::tr("Two crossed rockers guide the middle of the coupler along a nearly straight line."));
    add("peaucellier", Text::tr("Eight links draw an exactly straight line with no slider."));
    add("jansen-leg", Text::tr("Eight links move a foot along a flat stride and lift it for the return."));
    add("walking-beam", Text::tr("Parallel cranks lift a beam, carry it forward and set it down."));

    group = Text::tr("Six links and more");
    add("stephenson-six-bar", Text::tr("Four of its links must be solved together, since it has no dyad."));
    add("double-butterfly", Text::tr("Eight links with instant centers that Kennedy's rule cannot reach."));

    group = Text::tr("Hand tools and levers");
    add("crimping-tool", Text::tr("A toggle turns the squeeze of a hand into a ton of force at the die."));
    add("can-crusher", Text::tr("Six links multiply the push on a handle to flatten a can."));
    add("brake-linkage", Text::tr("Levers pass a small force on to a brake shoe."));
    add("hatch", Text::tr("A spring takes part of the weight off the hand that lifts the lid."));

    group = Text::tr("Machines and their forces");
    add("oil-pump", Text::tr("A counterweighted crank rocks the beam that lifts the rod of a well."));
    add("hacksaw", Text::tr("The blade cuts on one stroke only, so the motor needs a flywheel."));
    add("loom", Text::tr("A heavy bar swings at speed and shakes the frame."));
    add("grinder-table", Text::tr("The inertia of a table that goes to and fro loads its crank."));
    add("shaking-four-bar", Text::tr("Counterweights on the crank and the rocker cancel its shaking force."));

    group = Text::tr("Measures and parameters");
    add("bicycle-suspension", Text::tr("Three measures give its leverage ratio against the wheel's travel."));
    add("scissor-lift",
        Text::tr("Improve moves the cylinder's mount for the least force, and holds the lift."));

    group = Text::tr("Real parts");
    add("gas-spring-lid",
        Text::tr("A gas spring carries a 15 kg lid between two stops, and its friction holds it there."));
    add("pedal",
        Text::tr("It has a torsion spring, stops, and friction in its pins, which lowers its efficiency."));
    add("truss", Text::tr("A structure does not move. Each member shows its tension or compression, and "
                          "whether it will hold."));

    group = Text::tr("Free motion");
    add("punch-press",
        Text::tr("An induction motor brings a flywheel up to speed, and each punch slows it."));
    add("slamming-lid", Text::tr("It falls onto its stop, and bounces until it rests."));
    add("jumping-cam",
        Text::tr("The spring is too weak for this speed, so the follower leaves the cam and lands again."));
    add("double-pendulum", Text::tr("Two freedoms and no driver. Pull a link, and let it go."));
    add("trebuchet", Text::tr("A falling counterweight whips the sling round."));

    group = Text::tr("Gears, cams and cylinders");
    add("geared-five-bar", Text::tr("Two geared cranks draw a curve that no four-bar can."));
    add("planetary-train", Text::tr("A planet rolls round a sun wheel on a turning arm."));
    add("gears-and-rack", Text::tr("Counted involute teeth with backlash, ready to be cut."));
    add("geneva",
        Text::tr("Each turn of the crank steps the wheel by a sixth, and a disk locks it in between."));
    add("cam-and-rocker",
        Text::tr("A cam swings its follower, and the contact force shows whether they stay together."));
    add("air-cylinder", Text::tr("A cylinder tilts a loaded fork."));
    add("excavator", Text::tr("Two cylinders move the boom and the stick, each by its own motion law."));
    return all;
}

QStringList example_names() {
    QStringList names;
    for (const Example& example : examples()) {
        names << example.name;
    }
    return names;
}

Mechanism load_example(const QString& name) {
    QFile file(":/examples/" + name + ".mech");
    file.open(QIODevice::ReadOnly);
    return read_document(file.readAll().toStdString()).value().mechanism;
}

}  // namespace centrode
