#include "ui/document/player.h"

#include <QApplication>

namespace centrode {
namespace {

constexpr int frame_milliseconds = 16;
constexpr double longest_frame = 0.1;  // s

}  // namespace

Player::Player(Document& document) : document_(document) {
    timer_.setInterval(frame_milliseconds);
    timer_.setTimerType(Qt::PreciseTimer);
    connect(&timer_, &QTimer::timeout, this, [this] {
        const double seconds = std::min(longest_frame, static_cast<double>(clock_.restart()) / 1000);
        if (QApplication::activeModalWidget() == nullptr) {  // A dialog is about the pose that it opened on.
            advance(seconds);
        }
    });
    connect(&document, &Document::changed, this, &Player::run_if_needed);
    connect(&document, &Document::drafted, this, &Player::run_if_needed);
}

void Player::set_playing(bool playing) {
    if (playing && document_.shown() == nullptr && document_.problem()) {
        document_.announce(document_.problem()->message);
        playing = false;
    }
    playing_ = playing;
    run_if_needed();
    Q_EMIT playing_changed(playing_);
}

void Player::hold(bool held) {
    held_ = held;
    run_if_needed();
}

void Player::run_if_needed() {
    if (!playing_ || held_ || document_.shown() == nullptr) {
        timer_.stop();
    } else if (!timer_.isActive()) {
        clock_.start();
        timer_.start();
    }
}

void Player::advance(double seconds) {
    const Study* study = document_.shown();
    if (study == nullptr || study->source().is_structure()) {
        return;
    }
    const Range& range = study->source().range();
    if (study->source().is_free()) {
        // At the usual rate a run plays in its own time, but takes at least a few seconds.
        constexpr double usual_rate = 0.2;
        constexpr double shortest_play = 3;
        const double pace = rate_ > 0 ? rate_ / usual_rate *
                                            std::min(1.0, document_.mechanism().view.duration / shortest_play)
                                      : 1;
        const bool is_over = document_.position() >= range.cycle.to && !document_.running();
        document_.set_position(is_over ? 0 : document_.position() + seconds * pace);
        return;
    }
    const double speed = study->linkage().runs_on_time() ? 1 : study->mechanism().drivers[0].speed;
    const double cycle = range.full_turn ? study->linkage().lap() : 1.5 * range.cycle.span();
    const double step = seconds * (rate_ > 0 ? std::copysign(rate_ * cycle, speed) : speed);
    const double next = document_.shown_position() + (range.full_turn ? step : swing_ * step);
    if (!range.full_turn && !range.cycle.contains(next)) {
        swing_ = -swing_;
    }
    document_.set_shown_position(next);
}

}  // namespace centrode
