#include "ui/document/solution.h"

#include <QElapsedTimer>

#include <future>

#include "core/kinematics/assembly.h"
#include "core/kinematics/structure_source.h"
#include "core/simulation/simulator.h"

namespace centrode {
namespace {

/// Links times knots, beyond which solving would hold up a drag: about 25 Jansen legs.
constexpr Index most_work_at_once = 20000;
constexpr Index usual_knots = 130;

/// With fewer links, starting a thread takes longer than it saves.
constexpr Index least_links_for_two_cores = 30;

Result<std::shared_ptr<const Study>> study_of(const Mechanism& mechanism) {
    return states_of(mechanism).map([](std::shared_ptr<const StateSource> source) {
        return std::make_shared<const Study>(std::move(source));
    });
}

/// What nearly every view asks for. The figures and the forces read only the cycle, so each can have a core.
void prepare(const Study& study) {
    study.cycle();
    const auto when = study.source().axis() == Dimension::Time ? std::launch::deferred : std::launch::async;
    std::future<void> figures = std::async(when, [&study] { study.figures(); });
    study.catalogue();
    if (study.force_model().loaded()) {
        study.cycle_forces();
    }
    figures.get();
}

}  // namespace

double within(const Range& range, double position) {
    if (range.cycle.contains(position)) {
        return position;
    }
    return range.full_turn ? range.cycle.from + modulo(position - range.cycle.from, range.cycle.span())
                           : std::clamp(position, range.cycle.from, range.cycle.to);
}

void Solution::solve(const Mechanism& mechanism, const std::function<void(bool late)>& done) {
    worker_.cancel();
    if (mechanism.view.runs_free) {
        run_free(mechanism, done);
        return;
    }
    if (mechanism.links.size() * std::max(knots_, usual_knots) <= most_work_at_once) {
        take(mechanism, study_of(mechanism));
        if (study_ && mechanism.links.size() >= least_links_for_two_cores) {
            prepare(*study_);
        }
        done(false);
        return;
    }
    study_.reset();
    problem_.reset();
    stand_still(mechanism);
    const auto job = [this, mechanism, done](const Worker::Task& task) {
        const auto study = study_of(mechanism);
        if (study && task.wanted()) {
            prepare(**study);
        }
        task.post([this, mechanism, study, done] {
            take(mechanism, study);
            done(true);
        });
    };
    worker_.start(job, [this, done](const Problem& failure) {
        problem_ = failure;
        done(true);
    });
}

void Solution::run_free(const Mechanism& mechanism, const std::function<void(bool late)>& done) {
    constexpr qint64 at_once = 8;  // ms, so that a drag stays live.
    constexpr qint64 first_wait = 150;
    const auto study_so_far = [](const std::shared_ptr<Simulator>& simulator) {
        return simulator->so_far().map([](std::shared_ptr<const Simulation> run) {
            return std::make_shared<const Study>(std::move(run));
        });
    };
    QElapsedTimer clock;
    clock.start();
    const Result<std::shared_ptr<Simulator>> started = Simulator::start(mechanism, {mechanism.view.duration});
    const bool is_finished =
        !started || (*started)->advance([&](double /*share*/) { return clock.elapsed() < at_once; });
    take(mechanism, started.and_then(study_so_far));
    done(false);
    if (is_finished) {
        return;
    }
    is_stopped_ = std::make_shared<std::atomic<bool>>();
    const auto job = [=, this, simulator = *started, is_stopped = is_stopped_](const Worker::Task& task) {
        // Each part is copied and drawn whole, so they come at growing intervals.
        bool is_last = false;
        for (qint64 until = first_wait; !is_last && task.wanted(); until += until / 2) {
            is_last = simulator->advance([&](double /*share*/) {
                return clock.elapsed() < until && task.wanted() && !*is_stopped;
            }) || *is_stopped;
            if (*is_stopped) {
                simulator->cancel();
            }
            const auto study = study_so_far(simulator);
            if (study && task.wanted()) {
                prepare(**study);
            }
            task.post([=, this] {
                take(mechanism, study);
                done(true);
            });
        }
    };
    worker_.start(job, [this, mechanism, done](const Problem& failure) {
        take(mechanism, fail(failure));
        done(true);
    });
}

void Solution::take(const Mechanism& mechanism, const Result<std::shared_ptr<const Study>>& study) {
    study_ = study.value_or(nullptr);
    problem_ = study_ ? std::nullopt : std::optional(study.error());
    if (study_) {
        knots_ = study_->shared_motion() ? study_->motion().track().knots.size() : 0;
    } else {
        stand_still(assemble(mechanism).value_or(mechanism));
    }
}

void Solution::stand_still(Mechanism mechanism) {
    still_ = std::make_unique<Linkage>(std::move(mechanism));
    still_states_ = still_->sketched_states();
}

Scene Solution::scene(double position) const {
    Scene scene = study_ ? Scene::of(*study_, position) : Scene{still_.get(), still_states_};
    scene.problem = problem_ ? &*problem_ : nullptr;
    return scene;
}

EditStart Solution::edit_start(double position) const {
    if (study_ && study_->shared_motion()) {
        return EditStart::at(study_->shared_motion(), position);
    }
    return {study_ ? study_->mechanism() : still_->mechanism()};
}

}  // namespace centrode
