#pragma once

#include <QStringList>

#include "core/model/mechanism.h"

namespace centrode {

/// The names of the built-in examples, in the gallery's order.
QStringList example_names();
Mechanism load_example(const QString& name);

}  // namespace centrode
