#pragma once

#include <QWidget>

#include "core/model/mechanism.h"

// Each gives nothing where the user cancels.

namespace centrode {

/// A linkage from a textbook's numbers, with a live preview.
std::optional<Mechanism> ask_dimensions(QWidget* parent, const Units& units);

/// The gallery. Gives an example's name.
std::optional<QString> ask_example(QWidget* parent);

class Document;

/// Reads a DXF or SVG file, and asks whether it is to be a drawing or a link's outline. True if it was taken.
bool import_drawing(QWidget* parent, Document& document, const QString& path);

/// The built-in manual, in a window of its own.
void show_manual(QWidget* parent);

/// Every quantity over the cycle, as one CSV file.
void export_results(QWidget* parent, Document& document);

// These ask for their settings first.
void export_report(QWidget* parent, Document& document);
void export_animation(QWidget* parent, Document& document);
void export_parts(QWidget* parent, Document& document);

}  // namespace centrode
