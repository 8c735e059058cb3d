#pragma once

#include <QStringList>

#include "core/model/mechanism.h"

namespace centrode {

struct Example {
    QString name;  ///< Of its file.
    QString group;
    QString about;
};

/// In the gallery's order.
std::vector<Example> examples();

/// The names of the built-in examples, in the gallery's order.
QStringList example_names();
Mechanism load_example(const QString& name);

}  // namespace centrode
