#pragma once

#include "core/editing/aftermath.h"
#include "ui/document/worker.h"
#include "ui/figures/drawing/scene.h"

namespace centrode {

/// A mechanism's results, or why it has none. A large one is solved off the interface thread.
class Solution {
public:
    /// `done` is called when the study or the problem is known; `late` says that this is after solve()
    /// returned.
    void solve(const Mechanism& mechanism, const std::function<void(bool late)>& done);

    /// Whether a free motion is still being found. The study then has its first part, and `done` is called
    /// for each further one.
    bool running() const { return study_ && !study_->source().range().planned.empty(); }
    /// Ends that where it stands.
    void stop_running() { *is_stopped_ = true; }
    /// The next mechanism is another, whose work cannot be judged from the last.
    void start_afresh() { knots_ = 0; }

    const std::shared_ptr<const Study>& study() const { return study_; }
    const std::optional<Problem>& problem() const { return problem_; }

    /// Without a study, the sketch as it stands.
    Scene scene(double position) const;

    EditStart edit_start(double position) const;

private:
    void take(const Mechanism& mechanism, const Result<std::shared_ptr<const Study>>& study);
    void run_free(const Mechanism& mechanism, const std::function<void(bool late)>& done);
    void stand_still(Mechanism mechanism);

    std::shared_ptr<const Study> study_;
    std::optional<Problem> problem_;
    std::unique_ptr<Linkage> still_;
    std::vector<LinkState> still_states_;
    Index knots_ = 0;  ///< On the last track, which tells how much work the next will be.
    std::shared_ptr<std::atomic<bool>> is_stopped_ = std::make_shared<std::atomic<bool>>();
    Worker worker_;
};

/// A full turn wraps round, and a range holds the position at its ends.
double within(const Range& range, double position);

}  // namespace centrode
