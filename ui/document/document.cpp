#include "ui/document/document.h"

#include <spdlog/spdlog.h>

#include "core/editing/formula_keeping.h"
#include "core/editing/letting_go.h"
#include "core/kinematics/assembly.h"
#include "core/model/validate.h"
#include "ui/figures/text.h"

namespace centrode {

namespace {

/// A change of units may round the brief's sizes anew, but asks for nothing else.
bool changes_brief(const Edit& change, const Mechanism& mechanism) {
    Mechanism changed = mechanism;
    return change(changed) && changed.design != mechanism.design && changed.units == mechanism.units;
}

/// Only the document reads its plots, so a study of the one serves the other.
bool differ_only_in_plots(const Mechanism& solved, const Mechanism& mechanism) {
    if (solved.view == mechanism.view) {
        return false;
    }
    Mechanism replotted = solved;
    replotted.view.plots = mechanism.view.plots;
    replotted.view.plot_labels = mechanism.view.plot_labels;
    return replotted == mechanism;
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
    solution_.solve(mechanism_, [](bool) {});
    connect(&emphasis_, &Emphasis::changed, this, &Document::emphasis_changed);
}

Document::~Document() {
    history_.blockSignals(true);  // It clears itself, when its watchers are already gone.
}

void Document::reset(Mechanism mechanism) {
    flywheel_seen_ = false;
    strength_seen_ = false;
    before_preview_.reset();
    trial_.clear();
    solution_.start_afresh();
    selection_.clear();
    emphasis_.forget_center();
    history_.clear();
    show({std::move(mechanism), std::nullopt});
    Q_EMIT selection_changed();
    Q_EMIT replaced();
}

void Document::go_to(std::optional<double> position) {
    if (study() == nullptr) {
        return;
    }
    if (!study()->shared_motion()) {
        position_ = study()->source().is_free() ? std::clamp(position.value_or(0), 0.0,
                                                             running() ? mechanism_.view.duration
                                                                       : study()->source().range().cycle.to)
                                                : 0;
        return;
    }
    const Motion& motion = study()->motion();
    const bool is_kept = position && (motion.reaches(*position) || mechanism_.working_range());
    position_ = motion.nearest_in_range(is_kept ? *position : motion.sketched_position());
}

void Document::show(State state, std::shared_ptr<const Study> ghost) {
    const bool solved = study() != nullptr && differ_only_in_plots(mechanism_, state.mechanism);
    mechanism_ = std::move(state.mechanism);
    dropped_.clear();
    if (solved) {
        go_to(state.position);
    } else {
        solution_.solve(mechanism_, [this, position = state.position](bool late) {
            go_to(late && runs_free() ? position_ : position);
            if (late) {
                Q_EMIT changed();
            }
        });
    }
    const bool comparable = ghost && ghost->mechanism().links.size() == mechanism_.links.size() &&
                            ghost->mechanism().points.size() == mechanism_.points.size();
    ghost_ = comparable ? std::move(ghost) : nullptr;
    std::erase_if(selection_, [this](const Part& part) { return !part.find_in(mechanism_); });
    emphasis_.keep_within(mechanism_.links.size());
    Q_EMIT edited();
    Q_EMIT changed();
}

Scene Document::scene() const {
    Scene scene = solution_.scene(position_);
    scene.selection = selection_;
    scene.is_edited = true;
    scene.by_safety = overlays().safety && study() != nullptr && study()->force_model().loaded();
    scene.lit_link = emphasis_.lit_link();
    return scene;
}

EditStart Document::edit_start() const {
    EditStart start = solution_.edit_start(position_);
    start.sketch.view = mechanism_.view;
    return start;
}

void Document::show_edited(Mechanism mechanism, const Aftermath& aftermath,
                           std::shared_ptr<const Study> ghost) {
    const Selection selected = std::exchange(selection_, after_renamings(selection_, aftermath.renamings));
    show({std::move(mechanism), aftermath.position}, std::move(ghost));
    if (!aftermath.renamings.empty() && selection_ != selected) {
        Q_EMIT selection_changed();
    }
    if (!aftermath.note.empty()) {
        announce(aftermath.note, false);
    }
}

void Document::set_position(double position) {
    if (study() == nullptr || previewing() || !std::isfinite(position)) {
        return;
    }
    position = study()->source().is_structure() ? 0 : within(study()->source().range(), position);
    if (position != position_) {
        position_ = position;
        Q_EMIT moved();
    }
}

Result<void> Document::edit(const QString& name, Scope scope, const Edit& change) {
    return apply(name, scope, change, {}).map([](const Renamings&) {});
}

Result<void> Document::edit_setting(const QString& name, Scope scope, const SettingPath& setting,
                                    const std::string& formula, const Edit& change) {
    return edit(name, scope, [&](Mechanism& mechanism) {
        mechanism.formulas.erase(setting);
        if (!formula.empty()) {
            mechanism.formulas[setting] = formula;
        }
        return change(mechanism);
    });
}

std::string Document::formula_of(const SettingPath& setting) const {
    const auto found = mechanism_.formulas.find(setting);
    return found != mechanism_.formulas.end() ? found->second : "";
}

Result<Renamings> Document::apply(const QString& name, Scope scope, const Edit& change,
                                  const Renamings& own) {
    if (on_trial() && (scope != Scope::View || !changes_brief(change, mechanism_))) {
        keep_trial();
    }
    cancel_preview();
    const bool from_pose = scope == Scope::Geometry || scope == Scope::Placing;
    const EditStart start = from_pose ? edit_start() : EditStart{mechanism_};
    Mechanism result = start.sketch;
    const Result<void> changed = change(result);
    if (changed && result == start.sketch) {
        return Renamings();
    }
    Result<Aftermath> aftermath = changed.and_then([&] {
        if (from_pose) {
            return (scope == Scope::Geometry ? complete_edit : complete_placing)(start, result);
        }
        const bool same_drive = result.position_dimension() == mechanism_.position_dimension();
        return validate(result).map(
            [&] { return Aftermath{.position = same_drive ? state().position : std::nullopt}; });
    });
    aftermath = aftermath.and_then([&](const Aftermath& done) {
        return keep_formulas(mechanism_, start, result, done, OnConflict::Drop);
    });
    if (!aftermath) {
        announce(aftermath.error().message);
        return fail(aftermath.error());
    }
    aftermath->renamings.insert(aftermath->renamings.begin(), own.begin(), own.end());
    State before = state();
    show_edited(std::move(result), *aftermath, scope == Scope::View ? nullptr : solution_.study());
    spdlog::debug("edit: {}", name.toStdString());
    history_.push(new Step(*this, name, std::move(before), {mechanism_, aftermath->position}));
    return aftermath->renamings;
}

Result<void> Document::add(const QString& name, const std::function<Result<Part>(Mechanism&)>& change) {
    Selection parts;  // The new part, then the new points.
    const auto add_part = [&](Mechanism& mechanism) {
        const Mechanism before = mechanism;
        return change(mechanism).map([&](Part part) {
            mark_as_automatic(before, mechanism);
            parts = {std::move(part)};
            for (const Point& point : mechanism.points) {
                if (!before.find_point(point.name)) {
                    parts.push_back(Part::point(point.name));
                }
            }
        });
    };
    return apply(name, Scope::Geometry, add_part, {}).map([&](const Renamings& renamings) {
        parts = after_renamings(std::move(parts), renamings);
        select({parts.front()});
        dropped_ = names_of_kind({parts.begin() + 1, parts.end()}, Part::Kind::Point);
    });
}

Result<void> Document::rename(const QString& name,
                              const std::function<Result<Renamings>(Mechanism&)>& change) {
    Renamings own;
    const auto note_names = [&](Mechanism& mechanism) {
        return change(mechanism).map([&](Renamings made) { own = std::move(made); });
    };
    return apply(name, Scope::Placing, note_names, own).map([](const Renamings&) {});
}

Mechanism Document::shown_mechanism() const {
    return runs_free() && study() != nullptr ? posed(study()->linkage(), study()->pose(position_).geometry)
                                             : posed_mechanism();
}

bool Document::rewind() {
    const bool was_later = runs_free() && study() != nullptr && position_ > 0;
    if (was_later) {
        set_position(0);
    }
    return was_later;
}

void Document::set_free(bool is_free) {
    std::string note;
    edit(is_free ? Text::tr("Let it go") : Text::tr("Drive it"), Scope::Placing, always([&](Mechanism& m) {
             note = is_free ? let_go(m) : "";
             m.view.runs_free = is_free;
         }));
    if (!is_free && !mechanism_.drivers.empty() && !mechanism_.runs_on_time() &&
        mechanism_.drivers[0].speed == 0) {
        note = Text::tr("The driver's speed is 0, so the forces are static. Type a speed beside the slider.");
    }
    if (!note.empty()) {
        announce(note, false);
    }
}

void Document::show_design(DesignOverlay overlay) {
    draft_.show(std::move(overlay));
    Q_EMIT drafted();
}

void Document::set_shown_position(double position) {
    if (!has_draft()) {
        set_position(position);
        return;
    }
    draft_.set_position(position);
    Q_EMIT moved();
}

void Document::try_out(Mechanism mechanism, const QString& name) {
    if (validate(mechanism)) {
        trial_.clear();  // The next one takes its place.
        preview_running(std::move(mechanism));
        trial_ = name;
    }
}

void Document::keep_trial() {
    if (on_trial()) {
        announce(Text::tr("The improved design is kept. Undo takes it back."), false);
        commit(trial_);
        Q_EMIT edited();
    }
}

void Document::begin_preview(bool runs) {
    keep_trial();
    preview_runs_ = runs;
    if (!before_preview_) {
        before_preview_ = state();
        study_before_preview_ = solution_.study();
        preview_start_ = edit_start();
    }
}

void Document::preview_running(Mechanism mechanism) {
    if (validate(mechanism)) {
        begin_preview(true);
        show({std::move(mechanism), state().position}, study_before_preview_);
    }
}

Result<void> Document::preview(Mechanism mechanism) {
    begin_preview(false);
    const auto hold_formulas = [&](const Aftermath& done) {
        return keep_formulas(committed(), preview_start_, mechanism, done, OnConflict::Hold);
    };
    return complete_edit(preview_start_, mechanism)
        .and_then(hold_formulas)
        .map([&](const Aftermath& aftermath) {
            preview_note_ = aftermath.note;
            show_edited(std::move(mechanism), aftermath, study_before_preview_);
        });
}

void Document::commit(const QString& name) {
    std::optional<State> before = std::exchange(before_preview_, std::nullopt);
    if (before && before->mechanism != mechanism_) {
        spdlog::debug("gesture: {}", name.toStdString());
        history_.push(new Step(*this, name, std::move(*before), state()));
    }
    trial_.clear();
    if (before) {
        Q_EMIT changed();  // Views take short cuts during a drag.
    }
    if (const std::string note = std::exchange(preview_note_, ""); !note.empty()) {
        announce(note, false);
    }
}

void Document::cancel_preview() {
    trial_.clear();
    preview_note_.clear();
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

void Document::announce(const std::string& message, bool is_error) {
    spdlog::info("{}", message);
    Q_EMIT announced(qt(message), is_error);
}

}  // namespace centrode
