#include "ui/widgets/underlay.h"

#include <QPainter>
#include <QThreadPool>

#include <mutex>
#include <utility>

namespace centrode {

/// Whichever thread takes the mutex first does the painting.
struct Underlay::Job {
    std::mutex mutex;
    Paint paint;
    QImage image;
    bool painted = false;

    void run() {
        const std::scoped_lock lock(mutex);
        if (const Paint own = std::exchange(paint, nullptr)) {
            QPainter painter(&image);
            try {
                own(painter);
                painted = true;
            } catch (const std::exception&) {
                painted = false;  // The widget then meets the same fault on the interface thread.
            }
        }
    }

    /// Waits for a painting that has begun, and tells whether there is one.
    bool close() {
        const std::scoped_lock lock(mutex);
        paint = nullptr;
        return std::exchange(painted, false);
    }
};

Underlay::Underlay(QWidget& widget, std::function<Paint()> plan)
    : QObject(&widget), widget_(widget), plan_(std::move(plan)), job_(std::make_shared<Job>()) {}

void Underlay::update() {
    stale_ = true;
    widget_.update();
}

bool Underlay::show_on(QPainter& painter) {
    stale_ = false;
    if (!job_->close()) {
        return false;
    }
    painter.drawImage(0, 0, job_->image);
    return true;
}

PaintRound::PaintRound(const QList<Underlay*>& underlays) {
    for (Underlay* underlay : underlays) {
        const QWidget& widget = underlay->widget_;
        // A floating view is painted in a round of its own.
        const bool is_due =
            underlay->stale_ && widget.isVisible() && !widget.window()->inherits("QDockWidget");
        Underlay::Paint paint = is_due ? underlay->plan_() : nullptr;
        if (!paint) {
            continue;
        }
        Underlay::Job& job = *underlay->job_;
        const std::scoped_lock lock(job.mutex);
        if (const QSize size = widget.size() * widget.devicePixelRatioF(); job.image.size() != size) {
            job.image = QImage(size, QImage::Format_RGB32);
        }
        job.image.setDevicePixelRatio(widget.devicePixelRatioF());
        job.paint = std::move(paint);
        jobs_.push_back(underlay->job_);
    }
    if (jobs_.empty()) {
        return;
    }
    // In a thread of this pool Qt fills shapes at once, where elsewhere it would hand them out in pieces.
    QThreadPool::globalInstance()->start([jobs = jobs_] {
        for (const auto& job : jobs) {
            job->run();
        }
    });
}

PaintRound::~PaintRound() {
    for (const auto& job : jobs_) {
        job->close();
    }
}

}  // namespace centrode
