#include <fmt/format.h>

#include "core/io/path_reader.h"
#include "core/synthesis/guidance.h"
#include "core/synthesis/pivot_choice.h"
#include "ui/canvas/canvas.h"
#include "ui/design/design_page.h"
#include "ui/figures/text.h"
#include "ui/widgets/formula_table.h"

namespace centrode {
namespace {

Result<std::string> read_poses_into(Mechanism& mechanism, const std::string& file) {
    return open_pose_table(file).map([&](const PoseTableReading& table) {
        mechanism.design.guidance = with_poses(mechanism.design.guidance, table.points.rows, table.angles);
        return table.points.notes();
    });
}

Result<void> choose_best_pivots(Mechanism& mechanism) {
    return with_best_pivots(mechanism.design.guidance).map([&](GuidanceBrief best) {
        mechanism.design.guidance = std::move(best);
    });
}

class GuidancePage final : public DesignPage {
public:
    GuidancePage(Document& document, Canvas& canvas)
        : DesignPage(
              document, canvas, "guidance",
              Text::tr(
                  "Press on the canvas where the body is to be, and drag its direction: two times or more. "
                  "With up to four poses, you can then drag the pivots.")),
          pairs_(new FormulaTable(Text::tr("Pairs of dyads"),
                                  {Text::tr("Dyads"), Text::tr("Defect"), Text::tr("Least μ"),
                                   Text::tr("Miss"), Text::tr("Crank")},
                                  {18, 22, 18, 26, 16})) {
        add_tool_button(Text::tr("Place"), Text::tr("Poses"));
        add_button(Text::tr("Load…"), [this] { load_table(Text::tr("Load poses"), read_poses_into); });
        remove_ = add_button(Text::tr("Remove last"), [&document] {
            document.edit(Text::tr("Remove pose"), brief_scope, always([](Mechanism& m) {
                              m.design.guidance.poses.pop_back();
                              m.design.guidance.offsets.reset();
                          }));
        });
        add_apply_button(Text::tr("Guide a body"));
        add_result(pairs_);
        connect(pairs_, &FormulaTable::row_selected, this, [this, &document] {
            if (const auto row = pairs_->selected_row(); row && !is_filling_) {
                document.edit(Text::tr("Choose dyads"), brief_scope,
                              always([&](Mechanism& m) { m.design.guidance.pair = *row; }));
                this->canvas().fit_all();
            }
        });
    }

private:
    void showEvent(QShowEvent* event) override {
        DesignPage::showEvent(event);
        canvas().use_tool(Text::tr("Poses"));
    }

    void show_choices(const Result<Guidance>& result) {
        const GuidanceBrief& brief = design().guidance;
        FieldList fields(document());
        if (result && result->no_dyad.empty()) {
            fields.check(
                Text::tr("Add a driving dyad"), brief.driving_dyad,
                [](Mechanism& m, bool wanted) { m.design.guidance.driving_dyad = wanted; }, brief_scope);
        }
        if (brief.poses.size() == 3 && (result || brief.ground_pivots)) {
            const auto hold = [result](Mechanism& m, bool held) {
                GuidanceBrief& own = m.design.guidance;
                own.ground_pivots = held ? std::optional(result->fixed_pivots) : std::nullopt;
                own.pivots =
                    result ? std::array{result->dyads[0].moving, result->dyads[1].moving} : own.pivots;
            };
            fields.check(Text::tr("The ground pivots are given"), brief.ground_pivots.has_value(), hold,
                         brief_scope);
        }
        if (brief.poses.size() >= 2 && brief.poses.size() <= 4) {
            fields.button(Text::tr("Choose good pivots for me"), choose_best_pivots, brief_scope);
        }
        add_region_field(fields, brief.region.has_value(),
                         [](Mechanism& m) { m.design.guidance.region.reset(); });
        show_settings(fields);
    }

    void show_pairs(const Result<Guidance>& result) {
        TableRows rows;
        const std::array<Text, 3> defects{Text::tr("none"), Text::tr("branch"), Text::tr("order")};
        for (const DyadPair& pair : result ? result->pairs : std::vector<DyadPair>()) {
            const bool is_met = pair.defect != Defect::Branch;
            const bool is_only_outside = pair.defect == Defect::None && !pair.is_in_region;
            const double miss =
                pair.miss < half_digits_tolerance * extent_of(design().guidance.poses) ? 0 : pair.miss;
            rows.push_back(
                {{fmt::format("{} + {}", pair.dyads[0] + 1, pair.dyads[1] + 1),
                  is_only_outside ? Text::tr("outside") : defects[static_cast<Index>(pair.defect)],
                  is_met ? document().units().format(pair.least_transmission, Dimension::Angle, 3) : "",
                  is_met ? document().units().format(miss, Dimension::Length, 2) : "",
                  pair.turns_fully ? Text::tr("turns") : Text::tr("rocks")},
                 std::nullopt,
                 pair.defect != Defect::None || is_only_outside});
        }
        const Index chosen = design().guidance.pair < rows.size() ? design().guidance.pair : 0;
        is_filling_ = true;
        pairs_->setVisible(!rows.empty());
        pairs_->show_rows(std::move(rows));
        pairs_->fit_height();
        pairs_->selectRow(static_cast<int>(chosen));
        is_filling_ = false;
    }

    void show_values(const Result<Guidance>& result) {
        constexpr Index most_typed_poses = 12;
        const GuidanceBrief& brief = design().guidance;
        FieldList fields(document());
        if (result && !result->no_dyad.empty() && !result->turns_fully) {
            fields.note(result->no_dyad);
        }
        for (Index i = 0; result && i < result->all_dyads.size(); ++i) {
            fields.note(Text::tr("Dyad {} is {}.")
                            .with(i + 1, dyad_text(result->all_dyads[i], brief.poses, document().units())));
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
        for (Index i = 0; i < std::min(brief.poses.size(), most_typed_poses); ++i) {
            const std::string name = Text::tr("Pose {}").with(i + 1);
            add_place(name, brief.poses[i].at, [i](GuidanceBrief& own) -> Vec2& { return own.poses[i].at; });
            fields.number(
                name + Text::tr(" angle"), brief.poses[i].angle, Dimension::Angle,
                [i](Mechanism& m, double angle) { m.design.guidance.poses[i].angle = angle; }, brief_scope);
        }
        if (brief.poses.size() == 3 && brief.ground_pivots) {
            fields.heading(Text::tr("Ground pivots"));
            for (Index side = 0; side < 2; ++side) {
                add_place(side == 0 ? Text::tr("First") : Text::tr("Second"), (*brief.ground_pivots)[side],
                          [side](GuidanceBrief& own) -> Vec2& { return own.ground_pivots.value()[side]; });
            }
        } else if (!brief.poses.empty() && brief.poses.size() <= 4) {
            const std::array pivots =
                result ? std::array{result->dyads[0].moving, result->dyads[1].moving} : brief.pivots;
            fields.heading(Text::tr("Moving pivots, in the body's frame"));
            add_place(Text::tr("First"), pivots[0],
                      [](GuidanceBrief& own) -> Vec2& { return own.pivots[0]; });
            add_place(Text::tr("Second"), pivots[1],
                      [](GuidanceBrief& own) -> Vec2& { return own.pivots[1]; });
        }
        show_details(fields);
    }

    std::string verdict_on(const Guidance& result) const {
        const Index count = design().guidance.poses.size();
        if (result.defect != Defect::None) {
            const std::array<Text, 3> remedies{Text::tr("Drag a moving pivot."),
                                               Text::tr("Slide a pivot to a thick stretch of its color."),
                                               Text::tr("Move a pose, or choose another pair.")};
            const std::string remedy = remedies[std::clamp<Index>(count, 3, 5) - 3];
            return result.defect == Defect::Branch
                       ? Text::tr(
                             "Branch defect: the linkage must be taken apart, or pass a lock, to reach every "
                             "pose. {}")
                             .with(remedy)
                       : Text::tr("Order defect: the linkage reaches all poses, but not in their order. {}")
                             .with(remedy);
        }
        const std::string outside =
            result.is_in_region ? "" : Text::tr("A ground pivot lies outside the region. ");
        if (count > 5) {
            return Text::
                tr("{}No defect. It misses a pose by at most {} and {}. The least transmission angle is {}.")
                    .with(outside, document().units().format(result.miss, Dimension::Length, 2),
                          document().units().format(result.angle_miss, Dimension::Angle, 2),
                          text(result.least_transmission, Dimension::Angle));
        }
        std::vector<std::string> positions;
        for (const double position : result.positions) {
            positions.push_back(text(result.turns_fully ? modulo(without_noise(position, 1), full_turn)
                                                        : without_noise(position, 1),
                                     Dimension::Angle));
        }
        return Text::
            tr("{}No defect. The crank {} and meets the poses at {}. The least transmission angle between "
               "them is "
               "{}{}.")
                .with(outside, result.turns_fully ? Text::tr("turns fully") : Text::tr("rocks"),
                      fmt::join(positions, ", "), text(result.least_transmission, Dimension::Angle),
                      result.least_transmission < poor_transmission ? Text::tr(", which is poor") : "");
    }

    void refresh() override {
        const Result<Guidance> result = guide_body(design().guidance);
        remove_->setEnabled(!design().guidance.poses.empty());
        show_choices(result);
        show_pairs(result);
        show_values(result);
        if (!result) {
            show_verdict(result.error().message, design().guidance.poses.size() >= 2);
            offer(std::nullopt, false);
            return;
        }
        show_verdict(verdict_on(*result), result->defect != Defect::None || !result->is_in_region);
        // The view holds still under a drag, but a dyad's motor may lie far off.
        const bool dyad = design().guidance.driving_dyad;
        DesignOverlay overlay;
        if (const Index count = design().guidance.poses.size(); count <= 4) {
            overlay.fixed_pivots = {result->fixed_pivots.begin(), result->fixed_pivots.end()};
            overlay.moving_pivots = {result->dyads[0].moving, result->dyads[1].moving};
            overlay.pivot_curves =
                count == 4 ? pivot_curves(design().guidance, result->dyads) : std::vector<PivotCurvePiece>();
        }
        offer(result->mechanism, std::exchange(had_dyad_, dyad) != dyad, std::move(overlay));
    }

    FormulaTable* pairs_;
    QPushButton* remove_;
    bool is_filling_ = false;
    bool had_dyad_ = false;
};

}  // namespace

DesignPage* make_guidance_page(Document& document, Canvas& canvas) {
    return new GuidancePage(document, canvas);
}

}  // namespace centrode
