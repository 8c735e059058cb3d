#pragma once

#include <QObject>
#include <QUndoStack>

#include "core/editing/part.h"
#include "ui/document/draft.h"
#include "ui/document/emphasis.h"
#include "ui/document/solution.h"
#include "ui/figures/plots/reference_curves.h"

namespace centrode {

/// Changes a copy of the mechanism, or says why not.
using Edit = std::function<Result<void>(Mechanism&)>;

/// The open document: a mechanism, the current position and the selection. Every view watches it, and every
/// change goes through it as one undo step. Solving, emphasis, drafts and plots have files of their own.
class Document : public QObject {
    Q_OBJECT

public:
    /// An edit of Geometry starts from the pose on screen, which becomes the sketch, and what depends on it
    /// follows. Placing starts there too, but says itself where everything stands. Others leave the sketch
    /// alone.
    enum class Scope { Geometry, Placing, Values, View };

    Document();
    ~Document() override;

    /// Starts afresh, with no undo history.
    void reset(Mechanism mechanism);

    const Mechanism& mechanism() const { return mechanism_; }
    const Units& units() const { return mechanism_.units; }

    /// Null where the mechanism cannot move; problem() then says why.
    const Study* study() const { return solution_.study().get(); }
    const std::optional<Problem>& problem() const { return solution_.problem(); }

    /// Whether it has results, and is no structure.
    bool moves() const { return study() != nullptr && !study()->source().is_structure(); }
    /// Whether it shows the motion that the forces give. The position is then the time, and edits start from
    /// the sketch.
    bool runs_free() const { return mechanism_.view.runs_free; }
    void set_free(bool is_free);
    /// See Solution.
    bool running() const { return solution_.running(); }
    void stop_running() { solution_.stop_running(); }
    /// In a free motion, goes back to the start. False if it stood there.
    bool rewind();
    /// A large mechanism is solved off the interface thread. Meanwhile it has neither a study nor a problem.
    bool solving() const { return study() == nullptr && !problem(); }

    /// The design before the last change of a size or value, until the selection changes.
    const Study* ghost() const { return ghost_.get(); }

    /// Those of the references that can move.
    const std::vector<ReferenceStudy>& references() const { return references_.of(mechanism_); }

    Scene scene() const;

    /// The mechanism, sketched in the pose on screen.
    Mechanism posed_mechanism() const { return edit_start().sketch; }
    /// The same, also in a free motion.
    Mechanism shown_mechanism() const;

    double position() const { return position_; }

    /// A full turn wraps round, and a range holds the position at its ends.
    void set_position(double position);

    /// A failure changes nothing, and is announced.
    Result<void> edit(const QString& name, Scope scope, const Edit& change);

    /// An edit that sets one number. That then has this formula, or none if it is empty.
    Result<void> edit_setting(const QString& name, Scope scope, const SettingPath& setting,
                              const std::string& formula, const Edit& change);
    /// Empty if it has none.
    std::string formula_of(const SettingPath& setting) const;

    /// An edit of geometry whose new part is then selected.
    Result<void> add(const QString& name, const std::function<Result<Part>(Mechanism&)>& change);

    /// An edit that renames parts itself. They stay selected.
    Result<void> rename(const QString& name, const std::function<Result<Renamings>(Mechanism&)>& change);
    /// The points that the last edit added.
    const std::vector<std::string>& dropped() const { return dropped_; }

    /// A gesture shows previews, and ends as one undo step or as nothing. Each is an edit of the pose in
    /// which the gesture began, and holds still.
    Result<void> preview(Mechanism mechanism);
    bool previewing() const { return before_preview_ && !preview_runs_; }
    /// Whether more previews are about to follow, so that views may take short cuts.
    bool dragging() const { return before_preview_ && !on_trial(); }
    /// A preview that is shown as it is given, and can be played.
    void preview_running(Mechanism mechanism);
    void commit(const QString& name);
    void cancel_preview();

    /// A trial is a preview that outlasts gestures. An edit or a save first keeps it, as the undo step
    /// `name`, so that what is on screen is never lost. Only a change of the design's brief drops it.
    void try_out(Mechanism mechanism, const QString& name);
    bool on_trial() const { return !trial_.isEmpty(); }
    void keep_trial();

    QUndoStack& history() { return history_; }

    /// The last state that was committed, which is what is saved.
    const Mechanism& committed() const { return before_preview_ ? before_preview_->mechanism : mechanism_; }

    const Selection& selection() const { return selection_; }
    void select(Selection selection);

    Emphasis& emphasis() { return emphasis_; }
    const Overlays& overlays() const { return emphasis_.overlays(); }

    const DesignOverlay& design_overlay() const { return draft_.overlay(); }
    void show_design(DesignOverlay overlay);

    /// What the canvas shows, and Play and the slider move: the overlay's draft, or else study().
    const Study* shown() const { return has_draft() ? draft_.study() : study(); }
    bool has_draft() const { return draft_.study() != nullptr; }
    double shown_position() const { return has_draft() ? draft_.position() : position_; }
    void set_shown_position(double position);

    /// Whether the user has looked at this document's flywheel, or has set its brief.
    bool wants_flywheel() const { return flywheel_seen_ || mechanism_.flywheel != FlywheelBrief(); }
    void note_flywheel_seen() { flywheel_seen_ = true; }
    /// Until the user has looked, the sections are only those that a new link gets.
    bool wants_strength() const { return strength_seen_ || !mechanism_.pins.empty(); }
    void note_strength_seen() { strength_seen_ = true; }

    void announce(const std::string& message, bool is_error = true);

Q_SIGNALS:
    void replaced();

    /// The mechanism is another. changed() follows; and comes once more with the results, where they are
    /// late.
    void edited();
    void changed();
    void moved();
    void selection_changed();
    void drafted();

    /// The overlays or the lit link.
    void emphasis_changed();
    void plot_wanted(centrode::Index plot);
    void formulas_wanted();
    void announced(const QString& message, bool is_error);

private:
    struct State {
        Mechanism mechanism;
        std::optional<double> position;  ///< Nothing for the sketched one.
    };
    class Step;

    void show(State state, std::shared_ptr<const Study> ghost = nullptr);
    void show_edited(Mechanism mechanism, const Aftermath& aftermath, std::shared_ptr<const Study> ghost);
    /// `own` is read after `change`, which may fill it with the names that it has given.
    Result<Renamings> apply(const QString& name, Scope scope, const Edit& change, const Renamings& own);
    void begin_preview(bool runs);
    EditStart edit_start() const;
    void go_to(std::optional<double> position);
    State state() const { return {mechanism_, moves() ? std::optional(position_) : std::nullopt}; }

    Mechanism mechanism_;
    Solution solution_;
    std::shared_ptr<const Study> ghost_;
    mutable ReferenceStudies references_;
    double position_ = 0;
    Selection selection_;
    Emphasis emphasis_;
    Draft draft_;
    std::optional<State> before_preview_;
    std::shared_ptr<const Study> study_before_preview_;
    bool preview_runs_ = false;
    EditStart preview_start_;
    std::string preview_note_;  ///< It is said again at the end, when the user has time to read it.
    std::vector<std::string> dropped_;
    QString trial_;
    bool flywheel_seen_ = false;
    bool strength_seen_ = false;
    QUndoStack history_;
};

/// An edit that cannot fail.
template <class Change>
Edit always(const Change& change) {
    return [change](Mechanism& mechanism) {
        change(mechanism);
        return Result<void>();
    };
}

}  // namespace centrode
