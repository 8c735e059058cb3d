#pragma once

#include <QMenuBar>

#include "ui/document/document.h"

namespace centrode {

/// Lists every command of these menus under a search box, and runs the one that is picked.
void search_commands(QMenuBar& menus, Document& document);

}  // namespace centrode
