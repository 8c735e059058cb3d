// The tasks whose answer comes at once from a few numbers: quick return, function and cognates.
#include <fmt/format.h>

#include "core/synthesis/function.h"
#include "core/synthesis/quick_return.h"
#include "ui/design/design_page.h"
#include "ui/figures/tables/input_tables.h"
#include "ui/figures/text.h"
#include "ui/views/plot_view.h"
#include "ui/widgets/formula_table.h"

namespace centrode {
namespace {

/// The draft's lengths and cycle figures.
void show_figures(FormulaTable& table, const Document& document) {
    TableRows rows;
    if (const Study* draft = document.design_overlay().draft.get()) {
        const Mechanism& mechanism = draft->mechanism();
        for (Index link = 0; link < mechanism.links.size(); ++link) {
            for (const std::string& length : length_texts(mechanism, link)) {
                rows.push_back({{mechanism.links[link].name, length}, link});
            }
        }
        std::ranges::copy(cycle_rows(*draft), std::back_inserter(rows));
    }
    table.show_rows(std::move(rows));
    table.fit_height();
}

class QuickReturnPage final : public DesignPage {
public:
    QuickReturnPage(Document& document, Canvas& canvas)
        : DesignPage(
              document, canvas, "quick-return",
              Text::tr("Of all linkages with this swing or stroke and time ratio, this one has the best "
                       "transmission angle.")),
          table_(new FormulaTable(Text::tr("Draft's figures"), {}, {1, 1})) {
        add_apply_button(Text::tr("Quick return"));
        add_result(table_);
    }

private:
    void refresh() override {
        const QuickReturnBrief& brief = design().quick_return;
        FieldList fields(document());
        const auto add = [&](const std::string& label, const char* key, double QuickReturnBrief::* member,
                             Dimension dimension) {
            fields.setting(
                label, {"design", "quick_return", key}, brief.*member, dimension,
                [member](Mechanism& m, double value) { m.design.quick_return.*member = value; }, brief_scope);
        };
        fields.choice(
            Text::tr("Linkage"), {Text::tr("crank-rocker"), Text::tr("slider-crank")}, brief.slider ? 1 : 0,
            [](Mechanism& m, Index kind) { m.design.quick_return.slider = kind == 1; }, brief_scope);
        if (!brief.slider) {
            add(Text::tr("Swing"), "swing", &QuickReturnBrief::swing, Dimension::Angle);
        }
        add(brief.slider ? Text::tr("Stroke") : Text::tr("Rocker's length"), "length",
            &QuickReturnBrief::length, Dimension::Length);
        add(Text::tr("Time ratio"), "time_ratio", &QuickReturnBrief::time_ratio, Dimension::None);
        show_settings(fields);

        const Result<Mechanism> result = design_quick_return(brief);
        offer(result ? std::optional(*result) : std::nullopt, true);
        show_figures(*table_, document());
        const Study* draft = document().design_overlay().draft.get();
        const bool poor = draft != nullptr && least_transmission(*draft) < poor_transmission;
        const std::string caution =
            poor ? Text::tr(
                       "Even the best has a poor transmission angle. A smaller swing or ratio does better.")
                 : "";
        show_verdict(result ? caution : result.error().message, true);
    }

    FormulaTable* table_;
};

PlotData error_plot(const FunctionDesign& result) {
    const auto in_degrees = [](std::vector<Vec2> points) {
        std::ranges::transform(points, points.begin(), [](Vec2 point) { return point / degree; });
        return points;
    };
    const std::vector<Vec2> curve = in_degrees(result.error_curve);
    PlotData plot{.title = Text::tr("the output's error"),
                  .x = {Text::tr("input angle"), "°", box_around(curve).x, true},
                  .y = {{Text::tr("error"), "°", box_around(curve).y}},
                  .curves = {{"ε", Text::tr("error"), curve, Index{3}}}};
    for (const Vec2 pair : result.errors.size() <= 12 ? in_degrees(result.errors) : std::vector<Vec2>()) {
        plot.markers.push_back({pair.x, Text::tr("pair")});
    }
    return finished(std::move(plot));
}

class FunctionPage final : public DesignPage {
public:
    FunctionPage(Document& document, Canvas& canvas)
        : DesignPage(
              document, canvas, "function",
              Text::tr(
                  "Give the output link's angle for three or more angles of the crank, both from the line of "
                  "the ground pivots. "
                  "Between the pairs, the error is taken from a smooth curve through them.")),
          plot_(new PlotView(document, Text::tr("Function error"))) {
        add_button(Text::tr("Add a pair"), [this] { change_pairs(Text::tr("Add a pair"), add_pair); });
        remove_ = add_button(Text::tr("Remove last pair"), [this] {
            change_pairs(Text::tr("Remove a pair"), [](std::vector<Vec2>& all) { all.pop_back(); });
        });
        add_apply_button(Text::tr("Follow a function"));
        plot_->setFixedHeight(190);
        add_result(plot_);
    }

private:
    static void add_pair(std::vector<Vec2>& pairs) {
        pairs.push_back(2 * pairs.back() - pairs[pairs.size() - 2]);
    }

    /// Until the user gives some, there are three to start from.
    std::vector<Vec2> pairs() const {
        const std::vector<Vec2>& given = design().function.pairs;
        return given.size() >= 2
                   ? given
                   : std::vector{degree * Vec2{60, 95}, degree * Vec2{100, 112}, degree * Vec2{140, 131}};
    }

    void change_pairs(const QString& step, const std::function<void(std::vector<Vec2>&)>& change) {
        std::vector<Vec2> all = pairs();
        change(all);
        document().edit(step, brief_scope, always([&](Mechanism& m) { m.design.function.pairs = all; }));
    }

    void refresh() override {
        const FunctionBrief brief{pairs(), design().function.frame, design().function.six_bar};
        FieldList fields(document());
        fields.choice(
            Text::tr("Linkage"), {Text::tr("four-bar"), Text::tr("six-bar, which can dwell")},
            brief.six_bar ? 1 : 0, [](Mechanism& m, Index kind) { m.design.function.six_bar = kind == 1; },
            brief_scope);
        fields.setting(
            Text::tr("Ground length"), {"design", "function", "frame"}, brief.frame, Dimension::Length,
            [](Mechanism& m, double value) { m.design.function.frame = value; }, brief_scope);
        for (Index i = 0; i < brief.pairs.size(); ++i) {
            for (double Vec2::* side : {&Vec2::x, &Vec2::y}) {
                const auto set = [i, side, all = brief.pairs](Mechanism& m, double value) {
                    m.design.function.pairs = all;
                    m.design.function.pairs[i].*side = value;
                };
                fields.number(
                    fmt::format("{} {}", side == &Vec2::x ? Text::tr("Input") : Text::tr("Output"), i + 1),
                    brief.pairs[i].*side, Dimension::Angle, set, brief_scope);
            }
        }
        show_settings(fields);
        remove_->setEnabled(brief.pairs.size() > 3);

        if (std::exchange(designed_, brief) != brief) {
            stop_search();
            result_ = brief.six_bar ? cancelled() : design_function(brief);
            if (brief.six_bar) {
                search([this, brief](const Progress& progress, const Worker::Task& /*task*/) {
                    return [this, found = search_function(brief, progress)] { show_result(result_ = found); };
                });
            }
        }
        show_result(result_);
    }

    void show_result(const Result<FunctionDesign>& result) {
        offer(result ? std::optional(result->mechanism) : std::nullopt, true);
        plot_->setVisible(result.has_value());
        if (!result) {
            show_verdict(searching() ? std::string(Text::tr("Searching…")) : result.error().message,
                         !searching());
            return;
        }
        plot_->show_plot(error_plot(*result), false);
        const std::string fit = result->largest_error < half_digits_tolerance
                                    ? Text::tr("Every pair is met.")
                                    : Text::tr("The largest error at a pair is ") +
                                          text(result->largest_error, Dimension::Angle) + ".";
        show_verdict(Text::tr("{}{} From the first input to the last, the least transmission angle is {}.")
                         .with(result->poor ? Text::tr("A poor fit. ") : "", fit,
                               text(result->least_transmission, Dimension::Angle)),
                     result->poor || result->least_transmission < 29.9 * degree);
    }

    PlotView* plot_;
    QPushButton* remove_;
    FunctionBrief designed_;
    Result<FunctionDesign> result_;
};

class CognatesPage final : public DesignPage {
public:
    CognatesPage(Document& document, Canvas& canvas)
        : DesignPage(
              document, canvas, "cognates",
              Text::tr(
                  "Two other four-bars trace the same coupler curve as the open one, from other pivots.")),
          table_(new FormulaTable(Text::tr("Draft's figures"), {}, {1, 1})) {
        add_apply_button(Text::tr("Take the cognate"));
        add_result(table_);
    }

private:
    void refresh() override {
        FieldList fields(document());
        fields.add(Field::choice(Text::tr("Cognate"), {Text::tr("first"), Text::tr("second")}, chosen_,
                                 [this](Index which) {
                                     chosen_ = which;
                                     refresh();
                                 }));
        show_settings(fields);
        const Result<Mechanism> result = four_bar_of(document().posed_mechanism())
                                             .and_then(cognates)
                                             .map([this](const std::array<FourBar, 2>& both) {
                                                 return mechanism_of(both[chosen_], Text::tr("Cognate"));
                                             });
        offer(result ? std::optional(*result) : std::nullopt, true);
        show_figures(*table_, document());
        const Study* draft = document().design_overlay().draft.get();
        const bool rocks = draft != nullptr && !draft->source().range().full_turn;
        const std::string note = rocks ? Text::tr(
                                             "Neither of its side links turns fully, so its driver traces a "
                                             "part of the curve at a time.")
                                       : "";
        show_verdict(result ? note : result.error().message, !result);
    }

    FormulaTable* table_;
    Index chosen_ = 0;
};

}  // namespace

DesignPage* make_quick_return_page(Document& document, Canvas& canvas) {
    return new QuickReturnPage(document, canvas);
}

DesignPage* make_function_page(Document& document, Canvas& canvas) {
    return new FunctionPage(document, canvas);
}

DesignPage* make_cognates_page(Document& document, Canvas& canvas) {
    return new CognatesPage(document, canvas);
}

}  // namespace centrode
