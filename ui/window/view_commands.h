#pragma once

#include <QMenu>

#include "ui/canvas/canvas.h"
#include "ui/views/result_views.h"
#include "ui/window/desk.h"

namespace centrode {

/// Zoom, overlays, views, layouts and the appearance. Returns the Fit command.
QAction* fill_view_menu(QMenu& menu, Canvas& canvas, Desk& desk, const std::vector<ResultView>& results);

/// A button for each named layout.
QWidget* make_layout_switch(Desk& desk);

}  // namespace centrode
