#include <fmt/format.h>

#include "core/model/text.h"
#include "ui/figures/pictures/figures.h"
#include "ui/figures/text.h"
#include "ui/inspector/plotting.h"
#include "ui/views/panel.h"
#include "ui/widgets/figure_view.h"
#include "ui/widgets/formula_table.h"

namespace centrode {
namespace {

using Steps = std::map<LinkPair, KennedyStep>;

constexpr Index most_links_listed = 12;
constexpr int least_height_for_advice = 200;

std::string construction_text(const Pose& pose, const Steps& steps, LinkPair pair) {
    const std::string symbol = center_symbol(pair);
    const auto step = steps.find(pair);
    if (instant_center(pose, pair[0], pair[1]).kind == Center::Kind::Undefined) {
        return symbol + Text::tr(" does not exist here: the two links move as one.");
    }
    if (pose.geometry.size() > most_kennedy_links) {
        return Text::tr("Constructions are shown for up to 40 links. ") + symbol +
               Text::tr(" comes from the links' velocities.");
    }
    if (step == steps.end()) {
        return Text::tr("Kennedy's rule cannot reach ") + symbol +
               Text::tr(
                   " here: no two different lines through known centers hold it. It is shown from the links' "
                   "velocities.");
    }
    if (step->second.order == 0) {
        return symbol + Text::tr(" is seen by inspection, from the joint between the two links.");
    }
    return Text::tr("{} is where {} (blue) meets {} (red).")
        .with(symbol, line_text(pair, step->second.lines[0]), line_text(pair, step->second.lines[1]));
}

std::string ratio_text(const Pose& pose, LinkPair pair) {
    const SpeedRatio speeds = speed_ratio(pose, pair);
    const Units& units = pose.mechanism().units;
    const auto omega = [&](Index side) { return subscript("ω", pair[side] + 1); };
    const auto arm = [&](Index side) { return center_symbol({ground, pair[side]}) + center_symbol(pair); };
    const auto length = [&](Index side) {
        return units.format(without_noise(speeds.arms[side], pose.linkage().size()), Dimension::Length);
    };
    if (std::isfinite(speeds.ratio) && speeds.common.finite()) {
        const std::string sign = speeds.ratio < -noise_tolerance ? "−" : "";
        return fmt::format("{}/{} = {}{} / {} = {}{} / {} = {}", omega(1), omega(0), sign, arm(0), arm(1),
                           sign, length(0), length(1), format_number(without_noise(speeds.ratio, 1)));
    }
    if (std::isfinite(speeds.ratio)) {
        return Text::tr("{} = {}, since their common center is at infinity.").with(omega(1), omega(0));
    }
    for (Index side = 0; side < 2; ++side) {
        if (std::isfinite(speeds.arms[side]) && speeds.poles[1 - side].kind == Center::Kind::AtInfinity) {
            const double spin = std::abs(pose.timed[pair[side]].first.angular);
            return Text::tr("Link {} translates at {} · {} = {} · {} = {}")
                .with(pair[1 - side] + 1, omega(side), arm(side), units.fitted(spin, Dimension::AngularSpeed),
                      length(side), units.fitted(spin * speeds.arms[side], Dimension::Speed));
        }
    }
    return "";
}

std::string speed_text(const Scene& scene, const std::string& point, Index link) {
    const Pose pose = scene.pose();
    const Units& units = scene.units();
    const Center pole = instant_center(pose, ground, link);
    const std::string speed = subscript("v", point);
    if (!pole.finite()) {
        return Text::tr("Link {} translates here, so {} = {}, like all its points.")
            .with(link + 1, speed,
                  units.fitted(norm(pose.point(scene.linkage->point_index(point)).first), Dimension::Speed));
    }
    const double spin = std::abs(pose.timed[link].first.angular);
    const double radius = distance(pole.value, scene.point(point));
    return fmt::format("{} = |{}| · {}{} = {} · {} = {}", speed, subscript("ω", link + 1),
                       center_symbol({ground, link}), point_symbol(point),
                       units.fitted(spin, Dimension::AngularSpeed), units.format(radius, Dimension::Length),
                       units.fitted(spin * radius, Dimension::Speed));
}

class CentersPanel final : public Panel {
public:
    explicit CentersPanel(Document& document)
        : Panel(document),
          explanation_(prose_label("Explanation")),
          table_(linked(new FormulaTable(Text::tr("Instant centers"),
                                         {Text::tr("Center"), "x", "y", Text::tr("Found")}, {17, 25, 25, 33}),
                        document)) {
        diagram_ = new FigureView(Text::tr("Circle diagram"),
                                  [this](QPainter& painter, const Theme& theme, const QRectF& rect) {
                                      Sheet sheet(painter, theme, {rect});
                                      if (ready()) {
                                          draw_circle_diagram(sheet, this->document().scene(), choice().pair);
                                      }
                                      sheet.finish();
                                      return sheet.marks;
                                  });
        diagram_->on_click = [this](const Mark* mark) {
            choose(mark != nullptr ? std::optional(mark->links) : std::nullopt);
        };
        table_->align_numbers(1);
        table_->drop_last_column_below(320);
        connect(table_, &FormulaTable::row_selected, this, [this] {
            if (const auto row = table_->selected_row()) {
                choose(pairs_[*row]);
            }
        });
        auto* row = new QHBoxLayout;
        row->addWidget(diagram_);
        row->addWidget(table_, 1);
        content().addLayout(row, 1);
        content().addWidget(explanation_);
        add_options([this](QMenu& menu) { fill_options(menu); });
    }

    Picture picture() const override { return centers_picture(document().scene(), choice()); }

private:
    const CenterChoice& choice() const { return document().overlays().center; }

    void choose(std::optional<LinkPair> pair) {
        document().emphasis().change_overlays([&](Overlays& overlays) { overlays.center.pair = pair; });
    }

    void resizeEvent(QResizeEvent* /*event*/) override {
        diagram_->setFixedWidth(std::min(height(), width() * 30 / 100));
        renew();
    }

    void fill_options(QMenu& menu) {
        Emphasis& emphasis = document().emphasis();
        add_switch(menu, Text::tr("Show on the canvas"), emphasis.overlays().centers,
                   [&emphasis](bool shown) {
                       emphasis.change_overlays([shown](Overlays& overlays) { overlays.centers = shown; });
                   });
        const LinkPair usual{ground, std::min<Index>(2, study().mechanism().links.size() - 1)};
        add_switch(menu, Text::tr("Centrodes of the selected center"), choice().centrodes,
                   [&emphasis, usual](bool shown) {
                       emphasis.change_overlays([&](Overlays& overlays) {
                           overlays.center.centrodes = shown;
                           overlays.center.pair = overlays.center.pair.value_or(usual);
                       });
                   });
        menu.addSeparator();
        for (const Point& point : study().mechanism().points) {
            if (!study().mechanism().links[ground].has(point.name)) {
                add_switch(menu, menu_text(Text::tr("Speed of {}").with(point.name)),
                           point.name == choice().point, [&emphasis, name = point.name](bool shown) {
                               emphasis.change_overlays(
                                   [&](Overlays& overlays) { overlays.center.point = shown ? name : ""; });
                           });
            }
        }
    }

    void show_table(const Scene& scene, const Steps& steps) {
        pairs_ =
            scene.states.size() <= most_links_listed ? all_pairs(scene.states.size()) : shown_centers(scene);
        const QSignalBlocker quiet(table_);
        table_->show_rows(center_rows(scene.pose(), pairs_, steps));
        const auto chosen = std::ranges::find(pairs_, choice().pair.value_or(LinkPair{}));
        if (chosen == pairs_.end()) {
            table_->clearSelection();
        } else if (const auto row = static_cast<Index>(chosen - pairs_.begin());
                   table_->selected_row() != row) {
            table_->selectRow(static_cast<int>(row));
        }
    }

    void refresh() override {
        const Scene scene = document().scene();
        const Steps steps = kennedy_construction(scene.pose());
        const Index count = scene.states.size();
        std::vector<std::string> sentences;
        if (const auto pair = choice().pair) {
            sentences = {construction_text(scene.pose(), steps, *pair),
                         pair->front() == ground ? "" : ratio_text(scene.pose(), *pair)};
        } else if (height() > least_height_for_advice) {
            sentences = {Text::tr("{} links have {} centers. Select one to see how it is found.")
                             .with(count, count * (count - 1) / 2),
                         count > 6
                             ? Text::tr("The canvas shows those of the selected link, or else of the ground.")
                             : ""};
        }
        if (const auto link = carrier_of(scene, choice().point)) {
            sentences.push_back(speed_text(scene, choice().point, *link));
        }
        std::erase(sentences, "");
        explanation_->setText(formula_html(fmt::format("{}", fmt::join(sentences, "\n"))));
        explanation_->setVisible(!sentences.empty());
        show_table(scene, steps);
        // The diagram changes only where the order of finding does.
        std::vector<Index> orders{count, choice().pair.value_or(LinkPair{})[0],
                                  choice().pair.value_or(LinkPair{})[1]};
        for (const auto& step : steps) {
            const KennedyStep& found = step.second;
            orders.insert(orders.end(),
                          {static_cast<Index>(found.order), found.lines[0].through.value_or(count),
                           found.lines[1].through.value_or(count)});
        }
        if (std::exchange(drawn_orders_, orders) != orders) {
            diagram_->update();
        }
    }

    FigureView* diagram_ = nullptr;
    QLabel* explanation_;
    FormulaTable* table_;
    std::vector<LinkPair> pairs_;
    std::vector<Index> drawn_orders_;
};

}  // namespace

Panel* make_centers_panel(Document& document) {
    return new CentersPanel(document);
}

}  // namespace centrode
