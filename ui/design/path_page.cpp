#include <fmt/format.h>

#include "core/analysis/clashes.h"
#include "core/io/path_reader.h"
#include "ui/canvas/canvas.h"
#include "ui/design/candidate_strip.h"
#include "ui/design/design_page.h"
#include "ui/design/trade_chart.h"
#include "ui/figures/text.h"
#include "ui/widgets/formula_table.h"

namespace centrode {
namespace {

/// What the user has left open is chosen so that the linkage can be built.
PathBrief buildable(PathBrief brief) {
    constexpr double diagonals = 3;
    brief.least_transmission = brief.least_transmission.value_or(30 * degree);
    brief.max_size = brief.max_size > 0 ? brief.max_size : diagonals * box_around(brief.points).diagonal();
    brief.plain_crank = brief.plain_crank.value_or(true);
    return brief;
}

/// Whether its links can be cut from plates and stacked so that none runs into a pin.
bool can_be_stacked(const PathCandidate& candidate) {
    const auto layering = Motion::of(candidate.mechanism).and_then([](const auto& motion) {
        return propose_layers(Study(motion));
    });
    return layering && layering->pins_are_clear;
}

/// A table with a column of angles is a timed path.
Result<std::string> read_path_into(Mechanism& mechanism, const std::string& file) {
    const Result<PoseTableReading> timed = open_pose_table(file);
    const Result<TableReading> plain = open_path_with_notes(file);
    if (!plain) {
        return fail(plain.error());
    }
    PathBrief& path = mechanism.design.path;
    path.points = plain->rows;
    path.closed = looks_closed(path.points);
    const bool is_timed = timed && timed->points.rows == plain->rows &&
                          std::ranges::min(timed->angles) < std::ranges::max(timed->angles);
    path.angles = is_timed ? timed->angles : std::vector<double>();
    return plain->notes();
}

void add_timing_fields(FieldList& fields, const PathBrief& brief) {
    constexpr Index most_typed_angles = 20;
    constexpr Document::Scope scope = Document::Scope::View;
    if (brief.angles.empty()) {
        return;
    }
    fields.heading(Text::tr("The crank's angle at each point"));
    if (!brief.closed) {
        fields.number(
            Text::tr("Evenly over"), brief.angles.back() - brief.angles.front(), Dimension::Angle,
            [](Mechanism& m, double turn) { m.design.path.time_evenly(turn); }, scope);
    }
    for (Index i = 0; i < brief.angles.size() && brief.angles.size() <= most_typed_angles; ++i) {
        fields.number(
            Text::tr("Point {}").with(i + 1), brief.angles[i], Dimension::Angle,
            [i](Mechanism& m, double angle) { m.design.path.angles[i] = angle; }, scope);
    }
}

class PathPage final : public DesignPage {
public:
    PathPage(Document& document, Canvas& canvas)
        : DesignPage(document, canvas, "path",
                     Text::tr("Draw the path that a point is to trace, or load it from a table.")),
          strip_(new CandidateStrip),
          table_(new FormulaTable(Text::tr("Candidates"),
                                  {Text::tr("Fit"), Text::tr("RMS error"), Text::tr("Longest"),
                                   Text::tr("Least μ"), Text::tr("Crank")},
                                  {12, 36, 21, 17, 14})),
          chart_(new TradeChart) {
        add_tool_button(Text::tr("Draw"), Text::tr("Draw path"));
        add_button(Text::tr("Load…"), [this] { load_table(Text::tr("Load path"), read_path_into); });
        search_ = add_button(Text::tr("Search"), [this] {
            chosen_.reset();
            found_.emplace();
            start();
        });
        add_apply_button(Text::tr("Trace a path"));
        for (QWidget* result : std::array<QWidget*, 3>{strip_, table_, chart_}) {
            add_result(result);
        }
        strip_->on_click = [this](Index index) { table_->selectRow(static_cast<int>(index)); };
        chart_->on_click = [this](Index index) { take_traded(index); };
        connect(table_, &FormulaTable::row_selected, this, [this] {
            if (const auto row = table_->selected_row(); row && !is_filling_) {
                chosen_ = found_->at(*row);
                show_choice(true);
            }
        });
        // A search would take the cores from a drag, so it waits for a pause.
        pause_.setSingleShot(true);
        pause_.setInterval(200);
        connect(&pause_, &QTimer::timeout, this, [this] { start(); });
    }

private:
    void showEvent(QShowEvent* event) override {
        DesignPage::showEvent(event);
        if (design().path.points.empty()) {
            canvas().use_tool(Text::tr("Draw path"));
        }
    }

    void start() {
        pause_.stop();
        search([this, brief = searched_, followed = found_.value_or(std::vector<PathCandidate>())](
                   const Progress& progress, const Worker::Task& task) {
            const auto show_best = [&](const PathCandidate& best) {
                if (followed.empty()) {
                    task.post([this, best] { show_found(std::vector{best}, true); });
                }
            };
            Result<std::vector<PathCandidate>> found =
                search_path(brief, [&](double share) { return progress(0.9 * share); }, 1, show_best);
            const PathTrade trade =
                found ? path_trade(*found, brief, [&](double share) { return progress(0.9 + 0.1 * share); })
                      : PathTrade();
            std::vector<Mechanism> clashing;
            if (found && brief.linkage == PathLinkage::SixBar && brief.plain_crank == true) {
                for (const PathCandidate& candidate : std::ranges::stable_partition(*found, can_be_stacked)) {
                    clashing.push_back(candidate.mechanism);
                }
            }
            if (found && !followed.empty()) {
                // The design under the pen stays the first.
                std::erase_if(*found, [&](const PathCandidate& other) {
                    return look_alike(other.chain, followed.front().chain);
                });
                found->insert(found->begin(), followed.front());
                found->resize(std::min<Index>(found->size(), 5));
            }
            return [this, found, trade, clashing, is_fresh = followed.empty()] {
                clashing_ = clashing;
                trade_ = trade;
                show_found(found, is_fresh);
            };
        });
        show_all(false);
    }

    void show_found(Result<std::vector<PathCandidate>> found, bool fit) {
        found_ = std::move(found);
        chosen_ = found_ ? std::optional(found_->front()) : std::nullopt;
        show_all(fit);
    }

    void take_traded(Index index) {
        chosen_ = trade_.designs[index];
        show_all(true);
    }

    void show_brief() {
        const PathBrief& brief = design().path;
        FieldList fields(document());
        fields.choice(
            Text::tr("Linkage"), {Text::tr("four-bar"), Text::tr("slider-crank"), Text::tr("six-bar")},
            static_cast<Index>(brief.linkage),
            [](Mechanism& m, Index kind) { m.design.path.linkage = static_cast<PathLinkage>(kind); },
            brief_scope);
        if (brief.linkage == PathLinkage::SixBar) {
            fields.check(
                Text::tr("It will be cut from flat plates"), searched_.plain_crank == true,
                [](Mechanism& m, bool plain) { m.design.path.plain_crank = plain; }, brief_scope);
        }
        fields.number(
            Text::tr("Least transmission angle"), searched_.least_transmission.value_or(0), Dimension::Angle,
            [](Mechanism& m, double angle) { m.design.path.least_transmission = angle; }, brief_scope);
        if (!brief.points.empty()) {
            fields.setting(
                Text::tr("Longest link"), {"design", "path", "max_size"}, searched_.max_size,
                Dimension::Length, [](Mechanism& m, double size) { m.design.path.max_size = size; },
                brief_scope);
        }
        const auto set_timed = [](Mechanism& m, bool timed) {
            PathBrief& path = m.design.path;
            path.time_evenly(path.closed ? full_turn : pi);
            path.angles.resize(timed ? path.points.size() : 0);
        };
        fields.check(
            Text::tr("The path is closed"), brief.closed,
            [](Mechanism& m, bool closed) { m.design.path.closed = closed; }, brief_scope);
        if (!brief.points.empty()) {
            fields.check(Text::tr("The points are timed"), !brief.angles.empty(), set_timed, brief_scope);
        }
        show_settings(fields);

        FieldList details(document());
        add_region_field(details, brief.region.has_value(),
                         [](Mechanism& m) { m.design.path.region.reset(); });
        if (!brief.points.empty()) {
            details.button(Text::tr("Clear the path"), always([](Mechanism& m) {
                               m.design.path.points.clear();
                               m.design.path.angles.clear();
                           }),
                           brief_scope);
        }
        add_timing_fields(details, brief);
        show_details(details);
    }

    std::string verdict_on(const PathCandidate& candidate) const {
        std::string verdict =
            Text::tr("This {} misses by {:.2f} %, at a transmission angle of {}.")
                .with(candidate.chain.type.name(), 100 * candidate.relative_error,
                      document().units().format(candidate.least_transmission, Dimension::Angle, 3));
        if (trade_.costly != PathTrade::Limit::None && trade_.error_without < candidate.relative_error / 2) {
            const std::array<Text, 3> limits{Text::tr("transmission angle"), Text::tr("longest link"),
                                             Text::tr("pivots' region")};
            verdict += Text::tr(" The limit on the {} costs most: without it, {:.2f} % is reached.")
                           .with(std::string(limits[static_cast<Index>(trade_.costly) - 1]),
                                 100 * trade_.error_without);
        } else if (candidate.verdict() == "poor" && !searching()) {
            verdict += searched_.linkage == PathLinkage::SixBar
                           ? Text::tr(" That is a poor fit.")
                           : Text::tr(" That is a poor fit. A six-bar may do better.");
        }
        if (std::ranges::count(clashing_, candidate.mechanism) > 0) {
            verdict += Text::tr(" Cut from flat plates, one of its links would run into a pin.");
        }
        return verdict;
    }

    void show_choice(bool fit) {
        const auto place_of = [](const PathCandidate& one) {
            return Vec2{one.least_transmission, one.relative_error};
        };
        const bool is_shown = chosen_ && found_ && !found_->empty();
        std::vector<Vec2> traded;
        std::ranges::transform(trade_.designs, std::back_inserter(traded), place_of);
        chart_->show_designs(std::move(traded), is_shown ? std::optional(place_of(*chosen_)) : std::nullopt);
        strip_->mark(table_->selected_row());
        if (is_shown) {
            show_verdict(verdict_on(*chosen_), chosen_->verdict() == "poor");
        }
        offer(is_shown ? std::optional(chosen_->mechanism) : std::nullopt, fit);
    }

    void show_all(bool fit) {
        show_brief();
        search_->setEnabled(!searching());
        const std::span<const PathCandidate> candidates =
            found_ ? std::span(*found_) : std::span<PathCandidate>();
        TableRows rows;
        for (const PathCandidate& candidate : candidates) {
            const std::string error = document().units().format(
                candidate.relative_error < half_digits_tolerance ? 0 : candidate.error, Dimension::Length, 2);
            rows.push_back(
                {{candidate.verdict(), fmt::format("{}, {:.2f} %", error, 100 * candidate.relative_error),
                  text(candidate.size, Dimension::Length),
                  document().units().format(candidate.least_transmission, Dimension::Angle, 3),
                  candidate.turns_fully ? Text::tr("turns") : Text::tr("rocks")},
                 std::nullopt,
                 candidate.verdict() == "poor"});
        }
        is_filling_ = true;
        table_->setVisible(!rows.empty());
        table_->show_rows(std::move(rows));
        table_->fit_height();
        table_->clearSelection();
        for (Index row = 0; row < candidates.size() && chosen_; ++row) {
            if (candidates[row].positions == chosen_->positions) {
                table_->selectRow(static_cast<int>(row));
            }
        }
        is_filling_ = false;
        strip_->show_candidates(candidates);
        const std::string state = searching()
                                      ? Text::tr("Searching…")
                                      : Text::tr("The path has {} points.").with(design().path.points.size());
        show_verdict(found_ ? state : found_.error().message, !found_);
        show_choice(fit);
    }

    /// The chosen design follows a change of the brief at once, and a full search comes after.
    void follow(const PathBrief& brief) {
        stop_search();
        pause_.stop();
        found_.emplace();
        trade_ = {};
        if (!chosen_ || brief.points.size() != searched_.points.size()) {
            chosen_.reset();
            return;
        }
        const bool is_same_kind =
            brief.linkage == searched_.linkage && brief.plain_crank == searched_.plain_crank;
        if (auto better = is_same_kind ? refined(*chosen_, brief) : std::nullopt) {
            chosen_ = std::move(better);
            found_->push_back(*chosen_);
        } else if (!is_same_kind) {
            chosen_.reset();
        }
        pause_.start();
    }

    void refresh() override {
        if (PathBrief brief = buildable(design().path); brief != searched_) {
            follow(brief);
            searched_ = std::move(brief);
        }
        show_all(false);
    }

    CandidateStrip* strip_;
    FormulaTable* table_;
    TradeChart* chart_;
    QPushButton* search_;
    QTimer pause_;
    PathBrief searched_;
    Result<std::vector<PathCandidate>> found_;
    std::optional<PathCandidate> chosen_;
    PathTrade trade_;
    std::vector<Mechanism> clashing_;  ///< The candidates that cannot be stacked.
    bool is_filling_ = false;
};

}  // namespace

DesignPage* make_path_page(Document& document, Canvas& canvas) {
    return new PathPage(document, canvas);
}

}  // namespace centrode
