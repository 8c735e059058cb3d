#pragma once

#include <QWidget>

namespace centrode {

enum class Appearance { System, Light, Dark };

/// Gives the application our flat style and our font, in the appearance that the user chose last.
void apply_look();

Appearance chosen_appearance();
void choose_appearance(Appearance appearance);

}  // namespace centrode
