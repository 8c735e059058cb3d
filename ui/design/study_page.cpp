#include <QMouseEvent>

#include "core/io/case_results.h"
#include "ui/design/improve_brief.h"
#include "ui/document/plots.h"
#include "ui/figures/pictures/picture.h"
#include "ui/figures/plots/case_figures.h"
#include "ui/views/figure_dialog.h"
#include "ui/views/plot_view.h"
#include "ui/widgets/formula_table.h"

namespace centrode {
namespace {

constexpr Index most_steps = 100;
constexpr std::array<double CurveSummary::*, 4> mapped_figures{&CurveSummary::greatest, &CurveSummary::least,
                                                               &CurveSummary::mean, &CurveSummary::rms};

class CaseMapView final : public QWidget {
public:
    CaseMapView() {
        setObjectName("Map");
        setAccessibleName(Text::tr("Map of the cases"));
        setMouseTracking(true);
        setFixedHeight(300);
    }

    void show_map(CaseMap map) {
        map_ = std::move(map);
        pointed_at_.reset();
        update();
    }

    const CaseMap& map() const { return map_.value(); }

    std::function<void(Index)> on_click;

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        if (map_) {
            map_->paint(painter, Theme::of(palette()), rect(), pointed_at_);
        }
    }

    void mouseMoveEvent(QMouseEvent* event) override {
        pointed_at_ = map_ ? map_->case_at(rect(), event->position()) : std::nullopt;
        setCursor(pointed_at_ ? Qt::PointingHandCursor : Qt::ArrowCursor);
        update();
    }

    void mousePressEvent(QMouseEvent* event) override {
        mouseMoveEvent(event);
        if (pointed_at_ && event->button() == Qt::LeftButton) {
            on_click(*pointed_at_);
        }
    }

    void leaveEvent(QEvent* /*event*/) override {
        pointed_at_.reset();
        update();
    }

private:
    std::optional<CaseMap> map_;
    std::optional<Index> pointed_at_;
};

/// It works the cases out anew whenever the design or its brief changes.
class StudyPage final : public DesignPage {
public:
    StudyPage(Document& document, Canvas& canvas)
        : DesignPage(document, canvas, "study",
                     Text::tr("Vary one value for a family of curves, or two for a map. Click a row or a "
                              "cell to take that design.")),
          family_(new PlotView(document, Text::tr("Family of curves"))),
          table_(new FormulaTable(Text::tr("Cases"), {}, {5, 6, 4, 4, 4})),
          map_(new CaseMapView) {
        family_->setFixedHeight(270);
        family_->write_table = [this](std::ostream& out, CsvStyle style) { write_cases(out, style); };
        table_->align_numbers(1);
        table_->setSelectionMode(QAbstractItemView::NoSelection);
        connect(table_, &QTableView::clicked, this, [this](const QModelIndex& cell) {
            if (cell.row() > 0) {
                take_case(static_cast<Index>(cell.row() - 1));
            }
        });
        map_->on_click = [this](Index which) { take_case(which); };
        export_ = add_button(Text::tr("Export the map…"), [this] { export_map(); });
        add_result(family_);
        add_result(table_);
        add_result(map_);
    }

private:
    /// What was asked, and what came of it.
    struct Answer {
        Mechanism mechanism;
        CaseRequest request;
        CaseTable table;
    };

    void hideEvent(QHideEvent* event) override {
        DesignPage::hideEvent(event);
        stop_search();
        asked_.reset();
    }

    Variation usual_variation(const Parameter& variable) const {
        const double reach = usual_reach(variable, document().study()->linkage());
        const double unit = document().units().of(variable.dimension()).size;
        const double step = unit * round_step(reach / unit / 10);
        const double middle = step * std::round(variable.value / step);
        return {variable.id, {middle - reach, middle + reach}};
    }

    /// Without what is gone, and with the first plot's quantities where the user has chosen none.
    StudyBrief brief(const std::vector<Parameter>& variables) const {
        const Study& study = *document().study();
        StudyBrief filled = design().study;
        std::erase_if(filled.variations, [&](const Variation& one) {
            return std::ranges::count(variables, one.id, &Parameter::id) == 0;
        });
        filled.variations.resize(std::min<Index>(filled.variations.size(), 2));
        if (!study.catalogue().look_up(filled.quantity)) {
            const PlotChoice first = plot_choice(study, plots_of(document()).front());
            filled.quantity = first.channels.front().id();
            filled.against = first.against ? first.against->id() : "";
        }
        filled.against = study.catalogue().look_up(filled.against) ? filled.against : "";
        return filled;
    }

    void add_variation_fields(FieldList& fields, const StudyBrief& now,
                              const std::vector<Parameter>& variables, Index index) {
        const auto changed = [now](Mechanism& m) -> std::vector<Variation>& {
            return (m.design.study = now).variations;
        };
        std::vector<std::string> labels{Text::tr("nothing")};
        std::ranges::transform(variables, std::back_inserter(labels), &Parameter::label);
        const auto chosen = index < now.variations.size()
                                ? std::ranges::find(variables, now.variations[index].id, &Parameter::id)
                                : variables.end();
        const auto choose = [=, this](Mechanism& m, Index which) {
            std::vector<Variation>& all = changed(m);
            all.resize(std::max(all.size(), index + 1));
            all[index] = which > 0 ? usual_variation(variables[which - 1]) : Variation();
            std::erase_if(all, [](const Variation& one) { return one.id.empty(); });
        };
        fields.choice(index == 0 ? Text::tr("Vary") : Text::tr("And"), labels,
                      chosen == variables.end() ? 0 : chosen - variables.begin() + 1, choose, brief_scope);
        if (chosen == variables.end()) {
            return;
        }
        const Variation& one = now.variations[index];
        const std::string again = index == 0 ? "" : " ";  // Rows are told apart by their labels.
        fields.number(
            Text::tr("from") + again, without_noise(one.range.from, std::abs(one.range.span())),
            chosen->dimension(), [=](Mechanism& m, double value) { changed(m)[index].range.from = value; },
            brief_scope);
        fields.number(
            Text::tr("to") + again, without_noise(one.range.to, std::abs(one.range.span())),
            chosen->dimension(), [=](Mechanism& m, double value) { changed(m)[index].range.to = value; },
            brief_scope);
        const auto set_count = [=](Mechanism& m, double count) -> Result<void> {
            if (count < 2 || count > most_steps || count != std::round(count)) {
                return fail(Text::tr("Give a whole number of values from 2 to 100."));
            }
            changed(m)[index].count = static_cast<Index>(count);
            return {};
        };
        fields.number(Text::tr("values") + again, static_cast<double>(one.count), Dimension::None, set_count,
                      brief_scope);
    }

    void show_brief(const StudyBrief& now, const std::vector<Parameter>& variables) {
        const Catalogue& catalogue = document().study()->catalogue();
        FieldList fields(document());
        fields.add(quantity_button(
            catalogue.find(now.quantity)->label() + "…", false,
            [now](Mechanism& m, const std::string& id) { (m.design.study = now).quantity = id; }));
        if (now.variations.size() < 2) {
            const Channel against = catalogue.look_up(now.against).value_or(catalogue.position());
            fields.add(quantity_button(Text::tr("Against {}…").with(against.label()), true,
                                       [now](Mechanism& m, const std::string& id) {
                                           (m.design.study = now).against = id == "position" ? "" : id;
                                       }));
        } else {
            fields.add(Field::choice(Text::tr("Map its"), figure_names(), mapped_, [this](Index which) {
                mapped_ = which;
                refresh();
            }));
        }
        for (Index index = 0; index < std::min<Index>(now.variations.size() + 1, 2); ++index) {
            add_variation_fields(fields, now, variables, index);
        }
        show_settings(fields);
    }

    static std::vector<std::string> figure_names() {
        return {Text::tr("greatest value"), Text::tr("least value"), Text::tr("mean"), Text::tr("RMS")};
    }

    void show_answer() {
        const Index varied = answer_ ? answer_->table.variables.size() : 0;
        const auto failed = [](const DesignCase& one) { return !one.error.empty(); };
        const bool any_moves = answer_ && !std::ranges::all_of(answer_->table.cases, failed);
        family_->setVisible(varied == 1 && any_moves);
        table_->setVisible(varied == 1);
        map_->setVisible(varied == 2);
        export_->setVisible(varied == 2);
        if (!answer_) {
            show_verdict(failure_, true);
            return;
        }
        const CaseTable& table = answer_->table;
        const Study& study = *document().study();
        const Channel channel = study.catalogue().find(answer_->request.quantities[0]).value();
        const std::optional<Channel> against = study.catalogue().look_up(answer_->request.against);
        if (varied == 2) {
            map_->show_map({table, answer_->request, mapped_figures[mapped_],
                            channel.label() + ", " + figure_names()[mapped_], document().units()});
        } else {
            family_->show_plot(
                family_plot(plot_of(study, {{channel}, against}), table,
                            against ? against->dimension() : study.source().axis(), document().units()),
                false);
            table_->show_rows(case_rows(table, document().units()));
            table_->fit_height();
        }
        const auto first = std::ranges::find_if(table.cases, failed);
        show_verdict(first == table.cases.end()
                         ? failure_
                         : std::string(Text::tr("{} of {} cases cannot move. The first: {}")
                                           .with(std::ranges::count_if(table.cases, failed),
                                                 table.cases.size(), first->error)),
                     !failure_.empty());
    }

    void take_case(Index which) {
        if (!answer_ || searching()) {
            return;
        }
        const std::string& error = answer_->table.cases[which].error;
        document().edit(Text::tr("Take a case"), Document::Scope::Values, [&](Mechanism& m) -> Result<void> {
            return error.empty() ? design_of(m, answer_->table, which).map([&](Mechanism taken) {
                m = std::move(taken);
            })
                                 : fail(error);
        });
    }

    void write_cases(std::ostream& out, CsvStyle style) const {
        write_cases_csv(out, answer_->mechanism, answer_->request, answer_->table, style);
    }

    void export_map() {
        Picture picture{{560, 420},
                        [map = map_->map()](QPainter& painter, const Theme& theme, const QRectF& rect) {
                            map.paint(painter, theme, rect);
                        }};
        export_figure(
            this, document(),
            {.name = "map",
             .make = [&](const FigureOptions&) { return picture; },
             .write_table = [this](std::ostream& out, CsvStyle style) { write_cases(out, style); }});
    }

    void start(const Mechanism& mechanism, const StudyBrief& now) {
        const CaseRequest request{now.variations, {now.quantity}, now.variations.size() == 1, now.against};
        // The old figures stay until the new ones come, unless they are of something else.
        if (answer_ && (answer_->request.quantities != request.quantities ||
                        answer_->request.against != request.against ||
                        answer_->mechanism.measures != mechanism.measures ||
                        answer_->table.variables.size() != now.variations.size())) {
            answer_.reset();
        }
        stop_search();
        failure_.clear();
        is_fresh_ = now.variations.empty();
        if (is_fresh_) {
            return;
        }
        search([this, mechanism, request](const Progress& progress, const Worker::Task& /*task*/) {
            return [this, mechanism, request, table = study_cases(mechanism, request, progress)] {
                answer_ = table ? std::optional(Answer{mechanism, request, *table}) : std::nullopt;
                failure_ = table ? "" : table.error().message;
                is_fresh_ = true;
                refresh();
            };
        });
    }

    void refresh() override {
        if (document().study() == nullptr) {
            stop_search();
            asked_.reset();
            answer_.reset();
            failure_ = document().solving() ? "" : Text::tr("Open or draw a mechanism that can move.");
            FieldList none(document());
            show_settings(none);
            show_answer();
            return;
        }
        if (document().dragging()) {
            return;
        }
        const std::vector<Parameter> variables = variables_of(document().study()->linkage());
        const StudyBrief now = brief(variables);
        show_brief(now, variables);
        Mechanism mechanism = document().mechanism();
        mechanism.view = {};
        mechanism.design = {.study = now};
        std::erase_if(mechanism.formulas, [](const auto& entry) { return entry.first[0] == "design"; });
        if (asked_ != mechanism) {
            asked_ = mechanism;
            start(mechanism, now);
        } else if (!searching() && !is_fresh_) {
            answer_.reset();
            failure_ = Text::tr("Cancelled. Any change starts it again.");
        }
        show_answer();
    }

    PlotView* family_;
    FormulaTable* table_;
    CaseMapView* map_;
    QPushButton* export_;
    Index mapped_ = 0;
    std::optional<Mechanism> asked_;
    std::optional<Answer> answer_;
    std::string failure_;
    bool is_fresh_ = false;
};

}  // namespace

DesignPage* make_study_page(Document& document, Canvas& canvas) {
    return new StudyPage(document, canvas);
}

}  // namespace centrode
