#pragma once

#include <QAction>
#include <QWidget>

#include "ui/document/player.h"

class QToolButton;

namespace centrode {

class NumberBox;
class PositionSlider;

/// Play and pause, the position slider, the position and the driver's speed.
class TransportBar : public QWidget {
public:
    TransportBar(Document& document, Player& player);

    QAction* play_action() const { return play_; }

private:
    void refresh();

    Document& document_;
    QAction* play_;
    PositionSlider* slider_;
    NumberBox* position_;
    NumberBox* speed_;
    NumberBox* duration_;
    QToolButton* mode_;
    QToolButton* cancel_;
};

}  // namespace centrode
