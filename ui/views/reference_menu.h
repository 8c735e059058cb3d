#pragma once

#include <QMenu>

#include "ui/document/document.h"

namespace centrode {

/// Keeps the present design as a reference; and goes back to one, or removes it.
QMenu* make_reference_menu(Document& document, QWidget* parent);

}  // namespace centrode
