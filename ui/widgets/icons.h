#pragma once

#include <QIcon>
#include <QToolButton>

namespace centrode {

/// One of our SVG icons, sharp at any scale and in the palette's text color.
QIcon icon(const QString& name);

/// A flat button with an icon. `tip` is its accessible name too.
QToolButton* icon_button(const QString& icon_name, const QString& tip, QWidget* parent);

}  // namespace centrode
