#include "ui/document/worker.h"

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

void Worker::start(const std::function<void(const Task&)>& job) {
    cancel();
    thread_.start([job, task = Task(*this, newest_)] { job(task); });
}

void Worker::cancel() {
    ++newest_;
    thread_.clear();
}

}  // namespace centrode
