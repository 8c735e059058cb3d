#pragma once

#include <QWidget>

#include "core/model/progress.h"
#include "ui/document/document.h"

namespace centrode {

/// Whether the mechanism can move. If not, it says that the export needs that.
bool moves(Document& document);

/// Asks for the file, and writes it with progress.
bool save_as(QWidget* parent, Document& document, const QString& filter,
             const std::function<Result<void>(const std::string&, const Progress&)>& save);

}  // namespace centrode
