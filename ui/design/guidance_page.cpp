#include <fmt/format.h>

#include "core/synthesis/guidance.h"
#include "ui/canvas/canvas.h"
#include "ui/design/design_page.h"
#include "ui/figures/text.h"

namespace centrode {
namespace {

class GuidancePage final : public DesignPage {
public:
    GuidancePage(Document& document, Canvas& canvas)
        : DesignPage(
              document, canvas, "guidance",
              Text::tr("Press on the canvas where the body is to be, and drag its direction: two or three "
                       "times. Then drag the "
                       "moving pivots, the two other corners of any pose. The fixed pivots follow.")) {
        add_tool_button(Text::tr("Place and drag"), Text::tr("Poses"));
        remove_ = add_button(Text::tr("Remove last pose"), [&document] {
            document.edit(Text::tr("Remove pose"), brief_scope, always([](Mechanism& m) {
                              m.design.guidance.poses.pop_back();
                              m.design.guidance.offsets.reset();
                          }));
        });
        add_apply_button(Text::tr("Guide a body"));
    }

private:
    void showEvent(QShowEvent* event) override {
        DesignPage::showEvent(event);
        canvas().use_tool(Text::tr("Poses"));
    }

    void show_values(const Result<Guidance>& result) {
        const GuidanceBrief& brief = design().guidance;
        FieldList fields(document());
        if (result && result->no_dyad.empty()) {
            fields.check(
                Text::tr("Add a driving dyad"), brief.driving_dyad,
                [](Mechanism& m, bool wanted) { m.design.guidance.driving_dyad = wanted; }, brief_scope);
        } else if (result && !result->turns_fully) {
            fields.note(result->no_dyad);
        }
        const auto add_place = [&](const std::string& name, Vec2 value,
                                   const std::function<Vec2&(GuidanceBrief&)>& place) {
            fields.number(
                name + " x", value.x, Dimension::Length,
                [=](Mechanism& m, double x) { place(m.design.guidance).x = x; }, brief_scope);
            fields.number(
                name + " y", value.y, Dimension::Length,
                [=](Mechanism& m, double y) { place(m.design.guidance).y = y; }, brief_scope);
        };
        for (Index i = 0; i < brief.poses.size(); ++i) {
            const std::string name = Text::tr("Pose {}").with(i + 1);
            add_place(name, brief.poses[i].at, [i](GuidanceBrief& own) -> Vec2& { return own.poses[i].at; });
            fields.number(
                name + Text::tr(" angle"), brief.poses[i].angle, Dimension::Angle,
                [i](Mechanism& m, double angle) { m.design.guidance.poses[i].angle = angle; }, brief_scope);
        }
        if (!brief.poses.empty()) {
            fields.heading(Text::tr("Moving pivots, in the body's frame"));
            add_place(Text::tr("First"), brief.pivots[0],
                      [](GuidanceBrief& own) -> Vec2& { return own.pivots[0]; });
            add_place(Text::tr("Second"), brief.pivots[1],
                      [](GuidanceBrief& own) -> Vec2& { return own.pivots[1]; });
        }
        show_details(fields);
    }

    std::string verdict_on(const Guidance& result) const {
        if (result.defect == Defect::Branch) {
            return Text::tr(
                "Branch defect: the linkage must be taken apart, or pass a lock, to reach every pose. "
                "Drag a moving pivot.");
        }
        if (result.defect == Defect::Order) {
            return Text::tr(
                "Order defect: the linkage reaches all three poses, but not in the order 1, 2, 3. Drag a "
                "moving pivot.");
        }
        std::vector<std::string> positions;
        for (const double position : result.positions) {
            positions.push_back(text(result.turns_fully ? modulo(without_noise(position, 1), full_turn)
                                                        : without_noise(position, 1),
                                     Dimension::Angle));
        }
        return Text::tr(
                   "No defect. The crank {} and meets the poses at {}. The least transmission angle between "
                   "them is "
                   "{}{}.")
            .with(result.turns_fully ? Text::tr("turns fully") : Text::tr("rocks"),
                  fmt::join(positions, ", "), text(result.least_transmission, Dimension::Angle),
                  result.least_transmission < poor_transmission ? Text::tr(", which is poor") : "");
    }

    void refresh() override {
        const Result<Guidance> result = guide_body(design().guidance);
        remove_->setEnabled(!design().guidance.poses.empty());
        show_values(result);
        if (!result) {
            show_verdict(result.error().message, design().guidance.poses.size() >= 2);
            offer(std::nullopt, false);
            return;
        }
        show_verdict(verdict_on(*result), result->defect != Defect::None);
        // The view holds still under a drag, but a dyad's motor may lie far off.
        const bool dyad = design().guidance.driving_dyad;
        offer(result->mechanism, std::exchange(had_dyad_, dyad) != dyad,
              {.fixed_pivots = {result->fixed_pivots.begin(), result->fixed_pivots.end()}});
    }

    QPushButton* remove_;
    bool had_dyad_ = false;
};

}  // namespace

DesignPage* make_guidance_page(Document& document, Canvas& canvas) {
    return new GuidancePage(document, canvas);
}

}  // namespace centrode
