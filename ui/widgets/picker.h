#pragma once

#include <QWidget>

#include "ui/figures/tables/result_tables.h"

namespace centrode {

struct PickerEntry {
    std::string id;
    TableRow row;       ///< A symbol and a name.
    std::string words;  ///< What a search looks through.
};

struct Picked {
    std::string id;
    Index purpose = 0;
};

/// A list under a search box, at a place on the screen. It shows the entries that hold every word typed.
/// Several `purposes` are offered as buttons above it.
std::optional<Picked> pick(QWidget* parent, QPoint at, const QString& example, const QStringList& purposes,
                           const std::vector<PickerEntry>& entries);

/// Whether the text holds each word of the search, in any letter case.
bool matches(const QString& text, const QString& search);

}  // namespace centrode
