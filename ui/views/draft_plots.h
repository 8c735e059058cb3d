#pragma once

#include "ui/views/plot_view.h"

namespace centrode {

/// The transmission angles of a design that is not yet applied, the speed of its P, and its driving torque.
class DraftPlots : public QWidget {
public:
    explicit DraftPlots(Document& document);

protected:
    void showEvent(QShowEvent* /*event*/) override { catch_up(); }

private:
    void catch_up();

    Document& document_;
    std::vector<PlotView*> plots_;
    std::shared_ptr<const Study> plotted_;
};

}  // namespace centrode
