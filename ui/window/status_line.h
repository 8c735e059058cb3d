#pragma once

#include <QLabel>
#include <QStatusBar>
#include <QTimer>

#include "ui/canvas/canvas.h"

namespace centrode {

/// At the left, what kind of mechanism this is. At the right, the tool's hint, or for a while a message.
class StatusLine : public QStatusBar {
public:
    StatusLine(Document& document, Canvas& canvas);

private:
    void show_hint();

    Canvas& canvas_;
    QLabel* summary_;
    QLabel* hint_;
    QTimer timer_;
};

}  // namespace centrode
