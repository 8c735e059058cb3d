#include "ui/document/worker.h"

#include "ui/figures/text.h"

namespace centrode {

void Worker::Task::post(const std::function<void()>& call) const {
    const auto deliver = [task = *this, call] {
        if (task.wanted()) {
            call();
        }
    };
    QMetaObject::invokeMethod(&worker_, deliver, Qt::QueuedConnection);
}

Worker::Worker() {
    thread_.setMaxThreadCount(1);
}

Worker::~Worker() {
    cancel();
    thread_.waitForDone();
}

void Worker::start(const std::function<void(const Task&)>& job,
                   const std::function<void(const Problem&)>& failed) {
    cancel();
    thread_.start([job, failed, task = Task(*this, newest_)] {
        try {
            job(task);
        } catch (const std::exception& error) {
            const Problem problem{
                Text::tr("An internal error stopped the calculation: {}. Your document is unharmed.")
                    .with(error.what())};
            task.post([failed, problem] { failed(problem); });
        }
    });
}

void Worker::cancel() {
    ++newest_;
    thread_.clear();
}

}  // namespace centrode
