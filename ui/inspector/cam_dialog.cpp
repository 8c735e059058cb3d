#include "core/analysis/contact.h"
#include "core/analysis/extremes.h"
#include "core/editing/cam_design.h"
#include "ui/figures/text.h"
#include "ui/inspector/dialogs.h"
#include "ui/inspector/law_fields.h"
#include "ui/inspector/preview_dialog.h"

namespace centrode {
namespace {

class CamDialog final : public PreviewDialog {
public:
    CamDialog(QWidget* parent, Mechanism mechanism, Index joint)
        : PreviewDialog(parent, Text::tr("Make a cam")),
          mechanism_(std::move(mechanism)),
          joint_(joint),
          brief_(cam_brief(mechanism_, joint)) {
        refresh();
    }

private:
    std::string verdict(const Study& study) const override {
        const Units& units = mechanism_.units;
        const auto channel =
            study.catalogue().find("joints." + name_of(mechanism_.joints[joint_]) + ".pressure_angle");
        const Extremes extremes = ExtremeFinder(study).of(channel.value());
        const double greatest = extremes.greatest.value_or(Vec2{undefined, undefined}).y;
        return Text::tr("Greatest pressure angle {}. Least radius of curvature {}.")
            .with(units.format(greatest, Dimension::Angle, 3),
                  units.format(least_cam_radius(study.linkage(), joint_), Dimension::Length));
    }

    /// Every value is taken, since the segments only add up again after the next one.
    Result<void> refresh() {
        std::vector fields{Field::number(Text::tr("Base circle radius"), brief_.base_radius,
                                         Dimension::Length, [this](double radius) {
                                             brief_.base_radius = radius;
                                             return refresh();
                                         })};
        fields.push_back(Field::note(Text::tr(
            "The segments fill one turn from the cam's present angle. A return has a negative travel.")));
        const auto set_law = [this](const MotionLaw& law, const LawNumber& /*typed*/) {
            brief_.law = law;
            return refresh();
        };
        std::ranges::move(
            law_fields(brief_.law, Dimension::Angle, follower_dimension(mechanism_, joint_), set_law),
            std::back_inserter(fields));
        Mechanism made = mechanism_;
        show_design(std::move(fields), mechanism_.units,
                    make_cam(made, joint_, brief_).map([&] { return made; }));
        return {};
    }

    Mechanism mechanism_;
    Index joint_;
    CamBrief brief_;
};

}  // namespace

std::optional<Mechanism> ask_cam(QWidget* parent, const Mechanism& mechanism, Index joint) {
    return CamDialog(parent, mechanism, joint).ask();
}

}  // namespace centrode
