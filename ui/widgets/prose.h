#pragma once

#include <QLabel>
#include <QScrollArea>

namespace centrode {

/// Puts a widget into a frameless area that scrolls up and down.
QScrollArea* scrolling(QWidget* widget);

/// A label for formulas that wraps, on the figures' paper.
QLabel* prose_label(const QString& name);

}  // namespace centrode
