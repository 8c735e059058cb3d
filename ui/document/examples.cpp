#include "ui/document/examples.h"

#include <QFile>

#include "core/io/document.h"

namespace centrode {

std::vector<Example> examples() {
    std::vector<Example> all;
    QString group;
    const auto add = [&](const QString& name, const QString& about) { all.push_back({name, group, about}); };

    group = "Four-bars";
    add("four-bar",
        "The crank turns fully, the rocker swings, and a point of the coupler draws its curve against a "
        "load.");
    add("drag-link", "Both links on the ground turn fully, and the follower speeds up and slows down.");
    add("triple-rocker", "No link can turn fully, so the driver locks at both ends of its swing.");
    add("antiparallelogram", "Its centrodes are two equal ellipses that roll on each other.");
    add("coupled-wheels", "A spare crank carries the parallelogram through its change points.");

    group = "Sliders and quick returns";
    add("slider-crank", "The mechanism of an engine or a compressor: a crank, a rod and a piston.");
    add("quick-return", "A block slides on a swinging lever, which gives a Coriolis acceleration.");
    add("shaper", "A slotted lever drives the ram slowly one way and quickly back.");
    add("scotch-yoke", "A crank in a slot moves the yoke in a pure sine.");
    add("trammel", "Two sliders at right angles make a point of the bar draw an ellipse.");

    group = "Straight lines and walking";
    add("hoeken", "A turning crank gives a nearly straight line at a nearly even speed.");
    add("chebyshev", "Two crossed rockers guide the middle of the coupler along a nearly straight line.");
    add("peaucellier", "Eight links draw an exactly straight line with no slider.");
    add("jansen-leg", "Eight links move a foot along a flat stride and lift it for the return.");
    add("walking-beam", "Parallel cranks lift a beam, carry it forward and set it down.");

    group = "Six links and more";
    add("stephenson-six-bar", "Four of its links must be solved together, since it has no dyad.");
    add("double-butterfly", "Eight links with instant centers that Kennedy's rule cannot reach.");

    group = "Hand tools and levers";
    add("crimping-tool", "A toggle turns the squeeze of a hand into a ton of force at the die.");
    add("can-crusher", "Six links multiply the push on a handle to flatten a can.");
    add("brake-linkage", "Levers pass a small force on to a brake shoe.");
    add("hatch", "A spring takes part of the weight off the hand that lifts the lid.");

    group = "Machines and their forces";
    add("oil-pump", "A counterweighted crank rocks the beam that lifts the rod of a well.");
    add("hacksaw", "The blade cuts on one stroke only, so the motor needs a flywheel.");
    add("loom", "A heavy bar swings at speed and shakes the frame.");
    add("grinder-table", "The inertia of a table that goes to and fro loads its crank.");
    add("shaking-four-bar", "Counterweights on the crank and the rocker cancel its shaking force.");

    group = "Gears, cams and cylinders";
    add("geared-five-bar", "Two geared cranks draw a curve that no four-bar can.");
    add("planetary-train", "A planet rolls round a sun wheel on a turning arm.");
    add("cam-and-rocker",
        "A cam swings its follower, and the contact force shows whether they stay together.");
    add("air-cylinder", "A cylinder tilts a loaded fork.");
    add("excavator", "Two cylinders move the boom and the stick, each by its own motion law.");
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
