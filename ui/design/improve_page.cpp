
#include <QScopedValueRollback>

#include <mutex>

#include "core/synthesis/improve.h"
#include "core/synthesis/variables.h"
#include "ui/design/improve_brief.h"
#include "ui/figures/text.h"
#include "ui/views/plot_view.h"
#include "ui/widgets/formula_table.h"

namespace centrode {
namespace {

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
          target_(new PlotView(document, Text::tr("Target"))),
          figures_(new FormulaTable(Text::tr("Figures"),
                                    {Text::tr("Result"), Text::tr("Before"), Text::tr("Now")}, {2, 1, 1})),
          table_(new FormulaTable(Text::tr("Changes"),
                                  {Text::tr("Varied"), Text::tr("Before"), Text::tr("Now")}, {2, 1, 1})) {
        start_ = add_button(Text::tr("Start"), [this] { start(); });
        keep_ = add_button(Text::tr("Keep"), [this] { finish(true); });
        discard_ = add_button(Text::tr("Discard"), [this] { finish(false); });
        target_->setFixedHeight(230);
        target_->setCursor(Qt::CrossCursor);
        target_->on_stroke = [&document](const std::vector<Vec2>& line) { draw_target(document, line); };
        add_result(target_);
        add_result(figures_);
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
    void start() {
        document().cancel_preview();
        if (document().study() == nullptr) {
            return;
        }
        Mechanism mechanism = document().mechanism();
        mechanism.design.improvement = filled_brief(document());
        before_ = variables_of(document().study()->linkage());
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

    std::string limit_text(const Comparison& figure) const {
        if (!figure.limit || figure.limit->kind == LimitKind::Held) {
            return figure.limit ? Text::tr("held: {}").with(figure.label) : figure.label;
        }
        return fmt::format("{} {} {}", figure.label, figure.limit->kind == LimitKind::AtLeast ? "≥" : "≤",
                           text(figure.limit->bound, figure.dimension));
    }

    TableRows figure_rows() const {
        TableRows rows{{{Text::tr("the goal"), text(best_->before, best_->dimension),
                         text(best_->after, best_->dimension)}}};
        for (const Comparison& figure : best_->comparisons) {
            rows.push_back({{limit_text(figure), text(figure.before, figure.dimension),
                             text(figure.after, figure.dimension)}});
        }
        return rows;
    }

    TableRows change_rows() const {
        TableRows rows;
        for (Index i = 0; i < best_->parameters.size(); ++i) {
            const Parameter& now = best_->parameters[i];
            const double before = std::ranges::find(before_, now.id, &Parameter::id)->value;
            const bool is_held_back = i < best_->at_bound.size() && best_->at_bound[i];
            rows.push_back({.cells = {is_held_back ? Text::tr("{}, at its bound").with(now.label) : now.label,
                                      text(before, now.dimension()),
                                      text(without_noise(now.value, std::abs(before)), now.dimension())},
                            .warning = is_held_back});
        }
        return rows;
    }

    void show_result() {
        for (FormulaTable* table : {figures_, table_}) {
            table->setVisible(best_.has_value());
            if (best_) {
                table->show_rows(table == figures_ ? figure_rows() : change_rows());
                table->fit_height();
            }
        }
        if (!best_) {
            show_verdict(searching() ? Text::tr("Searching…") : failure_, !searching());
        } else if (best_->after == best_->before) {
            show_verdict(Text::tr("Nothing better than ") + text(best_->before, best_->dimension) +
                         Text::tr(" was found. Let more vary, or further, or hold less."));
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
        target_->setVisible(moves && design().improvement.target);
        if (moves) {
            const ImprovementBrief brief = filled_brief(document());
            FieldList goal(document());
            add_goal_fields(goal, *this, brief);
            show_settings(goal);
            FieldList details(document());
            add_limit_fields(details, *this, brief);
            add_freedom_fields(details, brief.freedoms);
            show_details(details);
            if (brief.target) {
                target_->show_plot(target_plot(*document().study(), brief), false);
            }
        } else if (!document().solving()) {
            FieldList none(document());
            show_settings(none);
            show_details(none);
            show_verdict(Text::tr("Open or draw a mechanism that can move."));
        }
    }

    PlotView* target_;
    FormulaTable* figures_;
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
