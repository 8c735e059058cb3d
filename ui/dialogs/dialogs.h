#pragma once

#include <QWidget>

#include "core/model/mechanism.h"

// Each gives nothing where the user cancels.

namespace centrode {

/// A linkage from a textbook's numbers, with a live preview.
std::optional<Mechanism> ask_dimensions(QWidget* parent, const Units& units);

/// The mechanism with this contact's cam made from a follower's motion law.
std::optional<Mechanism> ask_cam(QWidget* parent, const Mechanism& mechanism, Index joint);

/// The gallery. Gives an example's name.
std::optional<QString> ask_example(QWidget* parent);

/// A load's table of positions and magnitudes, pasted from a spreadsheet. An empty one removes it.
std::optional<std::vector<Vec2>> ask_table(QWidget* parent, const std::vector<Vec2>& table,
                                           std::array<Dimension, 2> dimensions, const Units& units);

class Document;

/// Reads a DXF file, and asks whether it is to be a drawing or a link's outline. True if it was taken.
bool import_dxf(QWidget* parent, Document& document, const QString& path);

/// The built-in manual, in a window of its own.
void show_manual(QWidget* parent);

}  // namespace centrode
