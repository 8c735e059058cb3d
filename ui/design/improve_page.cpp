
#include <QScopedValueRollback>

#include <mutex>

#include "core/synthesis/improve.h"
#include "ui/design/design_page.h"
#include "ui/document/plots.h"
#include "ui/figures/text.h"
#include "ui/widgets/formula_table.h"

namespace centrode {
namespace {

constexpr Index most_listed = 120;

/// The newest better design. The window takes it when it has time, so those in between are never painted.
struct Mailbox {
    std::mutex mutex;
    std::optional<Improvement> newest;
};

/// While it searches, and until the user keeps or discards the result, the document is on trial.
class ImprovePage final : public DesignPage {
public:
    ImprovePage(Document& document, Canvas& canvas)
        : DesignPage(document, canvas, "improve",
                     Text::tr("Choose a goal, and tick below what may vary. The canvas and the plots follow "
                              "the search.")),
          table_(new FormulaTable(Text::tr("Changes"),
                                  {Text::tr("Varied"), Text::tr("Before"), Text::tr("Now")}, {2, 1, 1})) {
        start_ = add_button(Text::tr("Start"), [this] { start(); });
        keep_ = add_button(Text::tr("Keep"), [this] { finish(true); });
        discard_ = add_button(Text::tr("Discard"), [this] { finish(false); });
        add_result(table_);
        connect(&document, &Document::edited, this, [this] {
            if (!showing_) {  // Someone else has taken the document over.
                stop_search();
                best_.reset();
                failure_.clear();
            }
        });
    }

private:
    /// With a goal where the user has chosen none: the effort, or else the first plot's quantity.
    ImprovementBrief brief() const {
        ImprovementBrief filled = design().improvement;
        const Study& study = *document().study();
        if (!study.catalogue().find(filled.quantity)) {
            filled.quantity = study.force_model().loaded()
                                  ? "drivers.0.effort"
                                  : plot_choice(study, plots_of(document()).front()).channels.front().id();
        }
        if (!study.mechanism().find_point(filled.point)) {
            const std::vector<std::string> traced = traced_points(study.mechanism());
            filled.point = traced.empty() ? study.mechanism().points.back().name : traced.front();
        }
        return filled;
    }

    void start() {
        document().cancel_preview();
        if (document().study() == nullptr) {
            return;
        }
        Mechanism mechanism = document().mechanism();
        mechanism.design.improvement = brief();
        before_ = parameters_of(document().study()->linkage());
        best_.reset();
        failure_.clear();
        search([this, mechanism](const Progress& progress, const Worker::Task& task) {
            const auto mailbox = std::make_shared<Mailbox>();
            const auto on_better = [&](const Improvement& better) {
                const std::scoped_lock lock(mailbox->mutex);
                if (!std::exchange(mailbox->newest, better)) {
                    task.post([this, mailbox] { show_design(take(*mailbox)); });
                }
            };
            return [this, result = improve(mechanism, progress, on_better)] {
                failure_ = result ? "" : result.error().message;
                result ? show_design(*result) : refresh();
            };
        });
        refresh();
    }

    static Improvement take(Mailbox& mailbox) {
        const std::scoped_lock lock(mailbox.mutex);
        return std::exchange(mailbox.newest, std::nullopt).value();
    }

    void show_design(const Improvement& design) {
        const QScopedValueRollback guard(showing_, true);
        best_ = design;
        document().try_out(design.mechanism, Text::tr("Improve"));
        show_trial_buttons();
    }

    void show_trial_buttons() {
        keep_->setEnabled(document().on_trial());
        discard_->setEnabled(document().on_trial());
    }

    void finish(bool keep) {
        stop_search();
        if (keep) {
            const QScopedValueRollback guard(showing_, true);  // What changed stays listed.
            document().keep_trial();
        } else {
            best_.reset();
            document().cancel_preview();
        }
        refresh();
    }

    void show_goal(const ImprovementBrief& now) {
        FieldList fields(document());
        fields.choice(
            Text::tr("Goal"),
            {Text::tr("peak of a quantity"), Text::tr("RMS of a quantity"), Text::tr("range of a quantity"),
             Text::tr("nearness to the path")},
            static_cast<Index>(now.measure),
            [](Mechanism& m, Index which) { m.design.improvement.measure = static_cast<Measure>(which); },
            brief_scope);
        if (now.measure == Measure::PathDistance) {
            std::vector<std::string> points;
            std::ranges::transform(document().mechanism().points, std::back_inserter(points), &Point::name);
            fields.choice(
                Text::tr("Point"), points, index_in(points, now.point),
                [points](Mechanism& m, Index which) { m.design.improvement.point = points[which]; },
                brief_scope);
        } else {
            fields.add(quantity_button(
                document().study()->catalogue().find(now.quantity)->label() + "…",
                [](Mechanism& m, const std::string& id) { m.design.improvement.quantity = id; }));
            fields.choice(
                Text::tr("Make it"), {Text::tr("least"), Text::tr("greatest")}, now.maximise ? 1 : 0,
                [](Mechanism& m, Index which) { m.design.improvement.maximise = which == 1; }, brief_scope);
        }
        fields.number(
            Text::tr("Least transmission angle"), now.least_transmission, Dimension::Angle,
            [](Mechanism& m, double angle) { m.design.improvement.least_transmission = angle; }, brief_scope);
        if (document().study()->linkage().lap() > 0) {
            fields.check(
                Text::tr("The driver must turn fully"), now.full_turn,
                [](Mechanism& m, bool must) { m.design.improvement.full_turn = must; }, brief_scope);
        }
        show_settings(fields);
    }

    /// As a start, a mass may change by half, a length change by a fifth, and a place move by a tenth of
    /// the size.
    double usual_reach(const Parameter& parameter) const {
        if (parameter.dimension() == Dimension::Mass) {
            return parameter.value > 0 ? parameter.value / 2 : document().units().to_si(1, Dimension::Mass);
        }
        const double reach =
            parameter.is_size() ? parameter.value / 5 : document().study()->linkage().size() / 10;
        return document().units().to_si(
            round_step(0.7 * document().units().from_si(reach, Dimension::Length)), Dimension::Length);
    }

    void show_freedoms(const Margins& freedoms) {
        FieldList fields(document());
        fields.heading(Text::tr("What may vary"));
        const std::vector<Parameter> all = parameters_of(document().study()->linkage());
        for (const Parameter& parameter : std::span(all).first(std::min(all.size(), most_listed))) {
            const auto set = [id = parameter.id](Mechanism& m, double reach) {
                m.design.improvement.freedoms[id] = reach;
            };
            const auto tick = [set, id = parameter.id, reach = usual_reach(parameter)](Mechanism& m,
                                                                                       bool varies) {
                set(m, reach);
                if (!varies) {
                    m.design.improvement.freedoms.erase(id);
                }
            };
            fields.check(parameter.label, freedoms.contains(parameter.id), tick, brief_scope);
            if (freedoms.contains(parameter.id)) {
                fields.number(parameter.label + Text::tr(" by ±"), freedoms.at(parameter.id),
                              parameter.dimension(), set, brief_scope);
            }
        }
        if (all.size() > most_listed) {
            fields.note(Text::tr("Only the first 120 are listed."));
        }
        show_details(fields);
    }

    void show_result() {
        TableRows rows;
        for (const Parameter& now : best_ ? std::span(best_->parameters) : std::span<Parameter>()) {
            const double before = std::ranges::find(before_, now.id, &Parameter::id)->value;
            rows.push_back({{now.label, text(before, now.dimension()),
                             text(without_noise(now.value, std::abs(before)), now.dimension())}});
        }
        table_->setVisible(!rows.empty());
        table_->show_rows(std::move(rows));
        table_->fit_height();
        if (!best_) {
            show_verdict(searching() ? Text::tr("Searching…") : failure_, !searching());
        } else if (best_->after == best_->before) {
            show_verdict(Text::tr("Nothing better than ") + text(best_->before, best_->dimension) +
                         Text::tr(" was found. Let more vary, or further."));
        } else {
            show_verdict(
                Text::tr("The goal was {} and is now {}.")
                    .with(text(best_->before, best_->dimension), text(best_->after, best_->dimension)));
        }
    }

    void refresh() override {
        const bool moves = document().study() != nullptr;
        start_->setEnabled(moves && !searching());
        show_trial_buttons();
        show_result();
        if (moves) {
            show_goal(brief());
            show_freedoms(design().improvement.freedoms);
        } else if (!document().solving()) {
            FieldList none(document());
            show_settings(none);
            show_details(none);
            show_verdict(Text::tr("Open or draw a mechanism that can move."));
        }
    }

    FormulaTable* table_;
    QPushButton* start_;
    QPushButton* keep_;
    QPushButton* discard_;
    std::vector<Parameter> before_;
    std::optional<Improvement> best_;
    std::string failure_;
    bool showing_ = false;
};

}  // namespace

DesignPage* make_improve_page(Document& document, Canvas& canvas) {
    return new ImprovePage(document, canvas);
}

}  // namespace centrode
