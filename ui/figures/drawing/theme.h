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
    static Theme night();
    static Theme black_and_white();
    static Theme of(const QPalette& palette);

    /// A link has one color everywhere. The ground's is grey.
    QColor link(Index index) const;

    /// From dark blue at 0 to yellow at 1. It grows lighter all the way, so it reads without color too.
    QColor ramp(double share) const;

    /// That of the instant centers.
    QColor center() const { return colorless ? ink : QColor(dark ? 0xc9a7ff : 0x6f2dbd); }

    /// The color, thinned with the paper's.
    QColor tint(const QColor& color, double strength) const;
};

QFont figure_font(int pixels = 12, bool bold = false);

/// With digits of one width, for numbers that change or stand in columns.
QFont table_font(int pixels = 12);

/// Sets the application's font, which all figures use.
void use_own_font();

QColor translucent(QColor color, double opacity);

}  // namespace centrode
