#include "core/kinematics/joints/slide.h"

#include "core/kinematics/joints/shared_fields.h"

namespace centrode {
namespace {

void describe_slide(Slide& slide, Description& part) {
    part.link("link", slide.links[0]);
    part.point("point", slide.point, slide.links[0]);
    describe_guide(slide.links[1], slide.line, part);
    describe_friction(slide.friction, part);
}

std::unique_ptr<Constraint> constrain_slide(const Linkage& linkage, Index joint, const Slide& slide) {
    return std::make_unique<SlideConstraint>(joint, linkage.guideway(slide), slide.kind == SlideKind::Slider,
                                             slide.friction, linkage.size());
}

std::vector<PartQuantity> slide_quantities(const Linkage& linkage, Index /*joint*/, const Slide& slide) {
    const auto slip = [way = linkage.guideway(slide)](const Pose& pose) { return way.slip(pose.timed); };
    std::vector<PartQuantity> quantities = slip_quantities(slip, slide.point);
    const auto position = [slip](const Pose& pose) { return slip(pose).position; };
    quantities.insert(quantities.begin(),
                      {"position", "position", subscript("s", slide.point), Dimension::Length, position});
    return quantities;
}

}  // namespace

double Slip::heading(double sense, double size) const {
    const double negligible = standstill_tolerance * size;
    if (std::abs(first) > negligible) {
        return std::copysign(1.0, sense * first);
    }
    return std::abs(second) > negligible ? std::copysign(1.0, second) : 0.0;
}

Slip Guideway::slip(Links links) const {
    const LinkState& guide = links[start.link];
    Slip slip = slip_of(along(links), links[point.link], guide);
    slip.along = guide.arm(axis);
    slip.coriolis = 2 * guide.first.angular * slip.first * perp(slip.along);
    return slip;
}

SlideConstraint::SlideConstraint(Index joint, Guideway way, bool holds_angle, double friction, double size)
    : Constraint({Role::Kind::Joint, joint}, {way.point.link, way.start.link}, holds_angle ? 2 : 1),
      way_(way),
      friction_(friction),
      size_(size) {}

void SlideConstraint::evaluate(Links links, Drives /*drives*/, std::span<Equation> equations) const {
    equations[0] = way_.across(links);
    if (count() == 2) {
        equations[1] = relative_turn(links[way_.point.link], links[way_.start.link], size_);
    }
}

void SlideConstraint::react(Links links, double sense, std::span<Reaction> reactions) const {
    if (friction_ == 0) {
        return;
    }
    const double drag = -friction_ * way_.slip(links).heading(sense, size_);
    const Equation travel = way_.along(links);
    reactions[0].aside = {drag * travel.gradient[0], drag * travel.gradient[1]};
}

JointKind<Slide> slider_kind() {
    return {
        .traits = {.type = "slider", .title = "Slider", .normal_force = "side load", .has_friction = true},
        .describe = describe_slide,
        .constrain = constrain_slide,
        .quantities = slide_quantities};
}

JointKind<Slide> slot_kind() {
    JointKind<Slide> kind = slider_kind();
    kind.traits.type = "slot";
    kind.traits.title = "Slot";
    kind.traits.turns_and_slips = true;
    kind.blank.kind = SlideKind::Slot;
    kind.fits = [](const Slide& slide) { return slide.kind == SlideKind::Slot; };
    return kind;
}

}  // namespace centrode
