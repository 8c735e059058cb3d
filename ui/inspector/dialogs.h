#pragma once

#include <QWidget>

#include "core/model/mechanism.h"

namespace centrode {

// Each gives nothing where the user cancels.

/// The mechanism with this contact's cam made from a follower's motion law.
std::optional<Mechanism> ask_cam(QWidget* parent, const Mechanism& mechanism, Index joint);

struct TableTexts {
    std::string title;
    std::string advice;
};

/// Two columns, pasted from a spreadsheet. The first rises.
std::optional<std::vector<Vec2>> ask_table(QWidget* parent, const std::vector<Vec2>& table,
                                           std::array<Dimension, 2> dimensions, const Units& units,
                                           const TableTexts& texts);

}  // namespace centrode
