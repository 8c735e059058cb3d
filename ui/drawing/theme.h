#pragma once

#include <QColor>
#include <QFont>
#include <QPalette>

#include "core/geometry/vec2.h"

namespace centrode {

/// The colors of every figure. Exports use the light one, whatever the window's palette.
struct Theme {
    QColor paper;
    QColor ink;
    QColor faint;
    QColor grid;
    QColor accent;
    QColor warning;
    bool dark = false;
    bool colorless = false;

    static Theme light();
    static Theme black_and_white();
    static Theme of(const QPalette& palette);

    /// A link has one color everywhere. The ground's is grey.
    QColor link(Index index) const;

    /// The color, thinned with the paper's.
    QColor tint(const QColor& color, double strength) const;
};

QFont figure_font(int pixels = 12, bool bold = false);
QColor translucent(QColor color, double opacity);

}  // namespace centrode
