#include "ui/document/document.h"

#include <spdlog/spdlog.h>

#include "core/editing/outline.h"
#include "core/io/results.h"
#include "core/kinematics/assembly.h"
#include "core/model/validate.h"

namespace centrode {

namespace {

/// Links times knots, beyond which solving would hold up a drag: about 25 Jansen legs.
constexpr Index most_work_at_once = 20000;
constexpr Index usual_knots = 130;

Result<std::shared_ptr<const Study>> study_of(const Mechanism& mechanism) {
    return Motion::of(mechanism).map([](std::shared_ptr<const Motion> motion) {
        return std::make_shared<const Study>(std::move(motion));
    });
}

double within(const Range& range, double position) {
    if (range.cycle.contains(position)) {
        return position;
    }
    return range.full_turn ? range.cycle.from + modulo(position - range.cycle.from, range.cycle.span())
                           : std::clamp(position, range.cycle.from, range.cycle.to);
}

/// A change of units may round the brief's sizes anew, but asks for nothing else.
bool changes_brief(const Edit& change, const Mechanism& mechanism) {
    Mechanism changed = mechanism;
    return change(changed) && changed.design != mechanism.design && changed.units == mechanism.units;
}

/// What nearly every view asks for.
void prepare(const Study& study) {
    study.figures();
    study.catalogue();
    if (study.force_model().loaded()) {
        study.cycle_forces();
    }
}

}  // namespace

/// Undo keeps whole values, so no edit can be missed.
class Document::Step : public QUndoCommand {
public:
    Step(Document& document, const QString& name, State before, State after)
        : QUndoCommand(name), document_(document), before_(std::move(before)), after_(std::move(after)) {}

    void undo() override { restore(before_); }

    void redo() override {
        if (!std::exchange(fresh_, false)) {
            restore(after_);
        }
    }

private:
    void restore(const State& state) {
        document_.before_preview_.reset();
        document_.trial_.clear();
        document_.show(state);
    }

    Document& document_;
    State before_;
    State after_;
    bool fresh_ = true;
};

Document::Document() {
    solve(std::nullopt);
}

Document::~Document() {
    history_.blockSignals(true);  // It clears itself, when its watchers are already gone.
}

void Document::reset(Mechanism mechanism) {
    before_preview_.reset();
    trial_.clear();
    knots_ = 0;
    selection_.clear();
    overlays_.center = {};
    history_.clear();
    show({std::move(mechanism), std::nullopt});
    Q_EMIT selection_changed();
    Q_EMIT replaced();
}

void Document::solve(std::optional<double> position) {
    worker_.cancel();
    if (mechanism_.links.size() * std::max(knots_, usual_knots) <= most_work_at_once) {
        take(study_of(mechanism_), position);
        return;
    }
    study_.reset();
    problem_.reset();
    still_ = std::make_unique<Linkage>(mechanism_);
    still_states_ = still_->sketched_states();
    worker_.start([this, position, mechanism = mechanism_](const Worker::Task& task) {
        const auto study = study_of(mechanism);
        if (study && task.wanted()) {
            prepare(**study);
        }
        task.post([this, position, study] {
            take(study, position);
            Q_EMIT changed();
        });
    });
}

void Document::take(Result<std::shared_ptr<const Study>> study, std::optional<double> position) {
    study_ = study.value_or(nullptr);
    problem_ = study_ ? std::nullopt : std::optional(study.error());
    if (!study_) {
        still_ = std::make_unique<Linkage>(assemble(mechanism_).value_or(mechanism_));
        still_states_ = still_->sketched_states();
        return;
    }
    const Motion& motion = study_->motion();
    knots_ = motion.track().knots.size();
    position_ = position && motion.reaches(*position) ? *position : motion.sketched_position();
    if (motion.track().period > 0 && !motion.range().cycle.contains(position_)) {
        position_ = modulo(position_, motion.track().period);
    }
}

void Document::show(State state, std::shared_ptr<const Study> ghost) {
    mechanism_ = std::move(state.mechanism);
    solve(state.position);
    const bool comparable = ghost && ghost->mechanism().links.size() == mechanism_.links.size() &&
                            ghost->mechanism().points.size() == mechanism_.points.size();
    ghost_ = comparable ? std::move(ghost) : nullptr;
    forget_missing_parts();
    Q_EMIT edited();
    Q_EMIT changed();
}

void Document::forget_missing_parts() {
    std::erase_if(selection_, [this](const Part& part) { return !part.find_in(mechanism_); });
    lit_link_.reset();
    if (overlays_.center.pair && overlays_.center.pair->back() >= mechanism_.links.size()) {
        overlays_.center.pair.reset();
    }
}

Scene Document::scene() const {
    Scene scene = study_ ? Scene::of(*study_, position_) : Scene{still_.get(), still_states_};
    scene.selection = selection_;
    scene.lit_link = lit_link_;
    scene.problem = problem_ ? &*problem_ : nullptr;
    return scene;
}

Mechanism Document::posed_mechanism() const {
    if (!study_) {
        return still_->mechanism();
    }
    const Motion& motion = study_->motion();
    const double unit = motion.linkage().travel_unit();
    const double travel = position_ - motion.sketched_position();
    if (std::abs(motion.track().period > 0 ? std::remainder(travel, motion.track().period) : travel) <
        1e-13 * unit) {
        return study_->mechanism();
    }
    double position = position_;
    if (study_->pose(position).kind == PoseKind::Locked) {
        // A sketch exactly at a lock would not say which assembly it belongs to.
        position += std::copysign(1e-6 * unit, motion.range().cycle.middle() - position);
    }
    return posed(study_->linkage(), study_->pose(position).geometry, position);
}

void Document::set_position(double position) {
    if (!study_ || (before_preview_ && !preview_runs_) || !std::isfinite(position)) {
        return;
    }
    position = within(study_->motion().range(), position);
    if (position != position_) {
        position_ = position;
        Q_EMIT moved();
    }
}

Result<void> Document::edit(const QString& name, Scope scope, const Edit& change) {
    if (on_trial() && (scope != Scope::View || !changes_brief(change, mechanism_))) {
        keep_trial();
    }
    cancel_preview();
    const Mechanism start = scope == Scope::Geometry ? posed_mechanism() : mechanism_;
    Mechanism result = start;
    Result<void> outcome =
        change(result).and_then([&] { return validate(result); }).map([&] { keep_outlines(start, result); });
    if (!outcome) {
        announce(outcome.error().message);
        return outcome;
    }
    if (result != start) {
        State before{mechanism_, study_ ? std::optional(position_) : std::nullopt};
        const bool same_drive = result.position_dimension() == start.position_dimension();
        const bool stays = scope != Scope::Geometry && same_drive;
        show({std::move(result), stays ? before.position : std::nullopt},
             scope == Scope::View ? nullptr : study_);
        spdlog::debug("edit: {}", name.toStdString());
        history_.push(new Step(*this, name, std::move(before),
                               {mechanism_, study_ ? std::optional(position_) : std::nullopt}));
    }
    return {};
}

Result<void> Document::add(const QString& name, const std::function<Result<Part>(Mechanism&)>& change) {
    Part added;
    Result<void> outcome = edit(name, Scope::Geometry, [&](Mechanism& mechanism) {
        return change(mechanism).map([&](Part part) { added = std::move(part); });
    });
    if (outcome) {
        select({added});
    }
    return outcome;
}

void Document::show_design(DesignOverlay overlay) {
    design_overlay_ = std::move(overlay);
    draft_travel_ = design_overlay_.draft ? draft_travel_ : 0;
    Q_EMIT drafted();
}

double Document::shown_position() const {
    if (!has_draft()) {
        return position_;
    }
    const Motion& motion = design_overlay_.draft->motion();
    return within(motion.range(), motion.sketched_position() + draft_travel_);
}

void Document::set_shown_position(double position) {
    if (!has_draft()) {
        set_position(position);
        return;
    }
    draft_travel_ = position - design_overlay_.draft->motion().sketched_position();
    Q_EMIT moved();
}

void Document::try_out(Mechanism mechanism, const QString& name) {
    if (validate(mechanism)) {
        trial_.clear();  // The next one takes its place.
        preview(std::move(mechanism), true);
        trial_ = name;
    }
}

void Document::keep_trial() {
    if (on_trial()) {
        announce("The improved design is kept. Undo takes it back.", false);
        commit(trial_);
        Q_EMIT edited();
        Q_EMIT changed();
    }
}

void Document::preview(Mechanism mechanism, bool runs) {
    if (!validate(mechanism)) {
        return;
    }
    keep_trial();
    if (!before_preview_) {
        before_preview_ = State{mechanism_, study_ ? std::optional(position_) : std::nullopt};
        study_before_preview_ = study_;
    }
    preview_runs_ = runs;
    show({std::move(mechanism), runs && study_ ? std::optional(position_) : std::nullopt},
         study_before_preview_);
}

void Document::commit(const QString& name) {
    std::optional<State> before = std::exchange(before_preview_, std::nullopt);
    if (before && before->mechanism != mechanism_) {
        spdlog::debug("gesture: {}", name.toStdString());
        history_.push(new Step(*this, name, std::move(*before), {mechanism_, std::nullopt}));
    }
    trial_.clear();
}

void Document::cancel_preview() {
    trial_.clear();
    if (std::optional<State> before = std::exchange(before_preview_, std::nullopt)) {
        show(std::move(*before));
    }
}

void Document::select(Selection selection) {
    std::erase_if(selection, [this](const Part& part) { return !part.find_in(mechanism_); });
    if (selection == selection_ && !(ghost_ && selection.empty())) {
        return;
    }
    selection_ = std::move(selection);
    if (ghost_) {
        ghost_.reset();
        Q_EMIT changed();
    }
    Q_EMIT selection_changed();
}

void Document::light_link(std::optional<Index> link) {
    if (link != lit_link_) {
        lit_link_ = link;
        Q_EMIT emphasis_changed();
    }
}

void Document::change_overlays(const std::function<void(Overlays&)>& change) {
    const Overlays before = overlays_;
    change(overlays_);
    if (overlays_ != before) {
        Q_EMIT emphasis_changed();
    }
}

std::vector<std::vector<std::string>> Document::plots() const {
    return study_ ? chosen_plots(*study_, mechanism_.view) : std::vector<std::vector<std::string>>();
}

void Document::add_plot(const std::vector<std::string>& quantities) {
    std::vector<std::vector<std::string>> all = plots();
    if (std::ranges::find(all, quantities) == all.end()) {
        all.push_back(quantities);
        edit("Add plot", Scope::View, always([&](Mechanism& mechanism) { mechanism.view.plots = all; }));
    }
}

void Document::announce(const std::string& message, bool is_error) {
    spdlog::info("{}", message);
    Q_EMIT announced(qt(message), is_error);
}

}  // namespace centrode
