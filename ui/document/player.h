#pragma once

#include <QElapsedTimer>
#include <QTimer>

#include "ui/document/document.h"

namespace centrode {

/// Moves the driver with time: a crank goes round, and a rocker swings between its limits.
class Player : public QObject {
    Q_OBJECT

public:
    explicit Player(Document& document);

    bool playing() const { return playing_; }
    void set_playing(bool playing);

    /// Holds the mechanism still during a gesture, without ending the play.
    void hold(bool held);

    /// Cycles in a second; 0 for the driver's own speed.
    void set_rate(double rate) { rate_ = rate; }

    void advance(double seconds);

Q_SIGNALS:
    void playing_changed(bool playing);

private:
    void run_if_needed();

    Document& document_;
    QTimer timer_;
    QElapsedTimer clock_;
    double rate_ = 0.2;
    double swing_ = 1;
    bool playing_ = false;
    bool held_ = false;
};

}  // namespace centrode
