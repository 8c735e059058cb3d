
#include "core/model/text.h"
#include "core/synthesis/tolerance.h"
#include "ui/design/design_page.h"
#include "ui/document/plots.h"
#include "ui/figures/text.h"
#include "ui/views/plot_view.h"
#include "ui/widgets/formula_table.h"

namespace centrode {
namespace {

constexpr std::array magnifications{1, 10, 100};

std::string path_id(const std::string& point) {
    return "points." + point + ".position";
}

/// The band about the output's own curve, or else about zero.
PlotData band_plot(const Study& study, const ToleranceStudy& result, const std::string& name,
                   bool about_value) {
    const Units& units = study.mechanism().units;
    PlotData plot = over_cycle(study, about_value ? name + Text::tr(", with its band") : "");
    plot.y = {{about_value ? Text::tr("value") : Text::tr("deviation"), units.symbol(result.dimension)}};
    const auto curve = [&](const std::function<double(Index)>& change) {
        std::vector<Vec2> points;
        for (const Vec2 nominal : result.nominal) {
            const double value = change(points.size()) + (about_value ? nominal.y : 0);
            points.push_back({units.from_si(nominal.x, study.mechanism().position_dimension()),
                              units.from_si(value, result.dimension)});
            plot.y[0].range.include(points.back().y);
        }
        return points;
    };
    const std::vector<Vec2> upper = curve([&](Index i) { return result.band[i].to; });
    const std::vector<Vec2> lower = curve([&](Index i) { return result.band[i].from; });
    for (Index from = 0; from < upper.size(); ++from) {
        PlotArea area{.positive = true};
        for (; from < upper.size() && is_finite(upper[from]); ++from) {
            area.outline.push_back(upper[from]);
            area.outline.insert(area.outline.begin(), lower[from]);
        }
        plot.areas.push_back(std::move(area));
    }
    if (about_value) {
        plot.curves = {{Text::tr("nominal"), "", curve([](Index) { return 0.0; })}};
    } else {
        plot.curves = {{Text::tr("most"), "", upper, Index{1}},
                       {Text::tr("least"), "", lower, Index{4}},
                       {"RSS", "", curve([&](Index i) { return result.root_sum_square[i]; })}};
    }
    return finished(std::move(plot));
}

class TolerancePage final : public DesignPage {
public:
    TolerancePage(Document& document, Canvas& canvas)
        : DesignPage(
              document, canvas, "tolerances",
              Text::tr("The band is the sum of what each length and pivot does at its tolerance. RSS, their "
                       "root sum of squares, is likelier.")),
          value_(new PlotView(document, Text::tr("Output with its band"))),
          deviation_(new PlotView(document, Text::tr("Deviation"))),
          table_(new FormulaTable(
              Text::tr("Influences"),
              {Text::tr("Length or pivot"), Text::tr("Most for each unit"), Text::tr("At its tolerance")},
              {1, 1, 1})) {
        for (PlotView* plot : {value_, deviation_}) {
            plot->setFixedHeight(180);
            add_result(plot);
        }
        add_result(table_);
    }

private:
    void hideEvent(QHideEvent* event) override {
        DesignPage::hideEvent(event);
        stop_search();
        asked_.reset();
    }

    /// The chosen one; or else the first traced path, or the first plot's quantity.
    std::string output() const {
        const Study& study = *document().study();
        const std::string& chosen = design().tolerance.output;
        if (study.catalogue().find(chosen) || study.catalogue().find_vector(chosen) != nullptr) {
            return chosen;
        }
        const std::vector<std::string> traced = traced_points(study.mechanism());
        return traced.empty() ? plot_choice(study, plots_of(document()).front()).channels.front().id()
                              : path_id(traced.front());
    }

    void show_brief() {
        const Study& study = *document().study();
        const Result<Channel> channel = study.catalogue().find(output());
        std::vector<std::string> labels{Text::tr("a quantity")};
        std::vector<std::string> ids{plot_choice(study, plots_of(document()).front()).channels.front().id()};
        for (const Point& point : study.mechanism().points) {
            if (!study.mechanism().links[ground].has(point.name)) {
                labels.push_back(Text::tr("the path of {}").with(point.name));
                ids.push_back(path_id(point.name));
            }
        }
        FieldList fields(document());
        fields.choice(
            Text::tr("Output"), labels, index_in(ids, output()) % ids.size(),
            [ids](Mechanism& m, Index which) { m.design.tolerance.output = ids[which]; }, brief_scope);
        if (channel) {
            fields.add(
                quantity_button(channel->label() + "…", false,
                                [](Mechanism& m, const std::string& id) { m.design.tolerance.output = id; }));
        } else {
            fields.add(Field::choice(
                Text::tr("Band on the canvas"),
                {Text::tr("true size"), Text::tr("10 times as wide"), Text::tr("100 times as wide")},
                magnification_, [this](Index which) {
                    magnification_ = which;
                    refresh();
                }));
        }
        fields.setting(
            Text::tr("Usual tolerance ±"), {"design", "usual_tolerance"}, design().tolerance.usual,
            Dimension::Length, [](Mechanism& m, double value) { m.design.tolerance.usual = value; },
            brief_scope);
        show_settings(fields);
    }

    void show_band(const ToleranceStudy& result) {
        const int times = magnifications[magnification_];
        DesignOverlay overlay{.band_note = times == 1 ? Text::tr("band at true size")
                                                      : Text::tr("band {} times as wide").with(times)};
        for (Index i = 0; i < result.path.size(); ++i) {
            overlay.band[0].push_back(result.path[i] + times * result.band[i].from * result.normals[i]);
            overlay.band[1].push_back(result.path[i] + times * result.band[i].to * result.normals[i]);
        }
        offer(std::nullopt, false, overlay);
    }

    void show_influences(const ToleranceStudy& result) {
        const Units& units = document().units();
        TableRows rows;
        for (const Influence& influence : result.influences) {
            double steepest = 0;
            for (const double slope : influence.slopes) {
                steepest = std::max(steepest, std::abs(slope));
            }
            const std::string each =
                units.format(steepest * units.of(Dimension::Length).size, result.dimension, 3) + " / " +
                units.length;
            rows.push_back({{influence.parameter.label, each,
                             influence.locks ? Text::tr("it locks")
                                             : units.fitted(influence.worst, result.dimension, 3)},
                            std::nullopt,
                            influence.locks});
        }
        table_->show_rows(std::move(rows));
        table_->fit_height();

        std::vector<Influence> in_order = result.influences;
        std::ranges::sort(in_order, {}, [](const Influence& influence) { return influence.parameter.id; });
        FieldList fields(document());
        fields.heading(Text::tr("Each one's tolerance"));
        for (const Influence& influence : in_order) {
            const auto set = [id = influence.parameter.id](Mechanism& m, double value) {
                m.design.tolerance.tolerances[id] = value;
            };
            fields.number(influence.parameter.label + " ±", influence.tolerance, Dimension::Length, set,
                          brief_scope);
        }
        show_details(fields);
    }

    void show_result() {
        const bool known = result_ && *result_ && document().study() != nullptr;
        value_->setVisible(known && (*result_)->path.empty());
        deviation_->setVisible(known);
        table_->setVisible(known);
        if (!known) {
            offer(std::nullopt, false);
            show_verdict(result_ && !*result_ ? result_->error().message : "", true);
            return;
        }
        const ToleranceStudy& result = **result_;
        const Result<Channel> channel = document().study()->catalogue().find(output());
        value_->show_plot(band_plot(*document().study(), result, channel ? channel->label() : "", true));
        deviation_->show_plot(band_plot(*document().study(), result, "", false));
        show_band(result);
        show_influences(result);
        double widest = 0;
        for (const Interval band : result.band) {
            widest = std::max({widest, band.to, -band.from});
        }
        const bool locks = std::ranges::any_of(result.influences, &Influence::locks);
        show_verdict(
            Text::tr("The {} by up to {}.{}")
                .with(channel ? Text::tr("output differs") : Text::tr("point leaves its path"),
                      document().units().fitted(widest, result.dimension, 3),
                      locks ? Text::tr(" In the gaps, some linkages within the tolerances lock.") : ""),
            locks);
    }

    void refresh() override {
        if (document().study() == nullptr) {
            stop_search();
            asked_.reset();
            result_.reset();
            show_result();
            FieldList none(document());
            show_settings(none);
            show_details(none);
            show_verdict(document().solving() ? Text::tr("Solving…")
                                              : Text::tr("Open or draw a mechanism that can move."));
            return;
        }
        show_brief();
        Mechanism mechanism = document().mechanism();
        mechanism.design.tolerance.output = output();
        if (asked_ != mechanism) {
            // The old figures stay until the new ones come, unless they are of something else.
            if (!asked_ || asked_->design.tolerance.output != output() ||
                asked_->drivers != mechanism.drivers) {
                result_.reset();
            }
            asked_ = mechanism;
            fresh_ = false;
            search([this, mechanism](const Progress& progress, const Worker::Task& /*task*/) {
                return [this, result = study_tolerances(mechanism, progress)] {
                    result_ = result;
                    fresh_ = true;
                    refresh();
                };
            });
        } else if (!searching() && !fresh_) {
            result_ = fail(Text::tr("Cancelled. Any change starts it again."));
        }
        show_result();
    }

    PlotView* value_;
    PlotView* deviation_;
    FormulaTable* table_;
    Index magnification_ = 1;
    std::optional<Mechanism> asked_;
    std::optional<Result<ToleranceStudy>> result_;
    bool fresh_ = false;
};

}  // namespace

DesignPage* make_tolerance_page(Document& document, Canvas& canvas) {
    return new TolerancePage(document, canvas);
}

}  // namespace centrode
