#pragma once

#include <QMenu>

#include "core/analysis/catalogue.h"

namespace centrode {

/// Fills a menu with the catalogue: by kind of part, then by part, then by quantity.
void add_quantities(QMenu& menu, const Catalogue& catalogue,
                    const std::function<void(const std::string& id)>& choose);

}  // namespace centrode
