#pragma once

#include <QPainter>
#include <QString>

#include <string>
#include <vector>

#include "ui/figures/text.h"

// Formulas are text with subscript and superscript marks: see core/model/text.h.

namespace centrode {

QSizeF formula_size(const std::string& formula, const QFont& font);

/// Draws with the painter's pen. `alignment` says which side or corner of the text lies at `at`.
void draw_formula(QPainter& painter, QPointF at, const std::string& formula, const QFont& font,
                  Qt::Alignment alignment = Qt::AlignLeft | Qt::AlignVCenter);

/// For widgets that read HTML. Everything but the marks is escaped, so a name stays text.
QString formula_html(const std::string& formula);

/// For menus, which take & as a mark.
QString menu_text(const std::string& text);

/// Four digits or more, with its trailing zeros, so that a changing number keeps its length.
std::string steady_number(double value);

/// Breaks at blanks outside subscripts; a length and its name stay together where there are double blanks.
std::vector<std::string> wrapped(const std::string& formula, const QFont& font, double width);

/// Cut short with an ellipsis, if it is wider than `width`.
std::string elided(std::string formula, const QFont& font, double width);

}  // namespace centrode
