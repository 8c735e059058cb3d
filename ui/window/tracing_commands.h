#pragma once

#include <QMenu>

#include "ui/canvas/canvas.h"

namespace centrode {

/// The commands for what lies behind the sketch: an imported drawing, and a picture.
void add_tracing_menus(QMenu& menu, Document& document, Canvas& canvas);

}  // namespace centrode
