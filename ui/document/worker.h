#pragma once

#include <QObject>
#include <QThreadPool>

#include <atomic>
#include <functional>

#include "core/model/problem.h"

namespace centrode {

/// Runs one job at a time off the interface thread. A new job makes the earlier ones stale: those that have
/// not begun are dropped, and nothing more is heard of the one that has.
class Worker : public QObject {
public:
    /// A job's link with the interface thread.
    class Task {
    public:
        Task(Worker& worker, unsigned number) : worker_(worker), number_(number) {}

        bool wanted() const { return worker_.newest_ == number_; }

        /// Has this called on the interface thread, unless the job is stale by then.
        void post(const std::function<void()>& call) const;

    private:
        Worker& worker_;
        unsigned number_;
    };

    Worker();
    ~Worker() override;

    /// An exception in the job ends only the job: `failed` is then told on the interface thread.
    void start(const std::function<void(const Task&)>& job,
               const std::function<void(const Problem&)>& failed);
    void cancel();

private:
    std::atomic<unsigned> newest_ = 0;
    QThreadPool thread_;  // Not Qt's global pool, on which painting waits.
};

}  // namespace centrode
