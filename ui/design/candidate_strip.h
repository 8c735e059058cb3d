#pragma once

#include <QTimer>
#include <QWidget>

#include "core/synthesis/path.h"

namespace centrode {

/// The candidates for a path, side by side as small moving pictures. A click chooses one.
class CandidateStrip : public QWidget {
public:
    CandidateStrip();

    void show_candidates(std::span<const PathCandidate> candidates);
    void mark(std::optional<Index> chosen);

    std::function<void(Index)> on_click;

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void showEvent(QShowEvent* /*event*/) override { timer_.start(); }
    void hideEvent(QHideEvent* /*event*/) override { timer_.stop(); }

private:
    struct Film {
        explicit Film(const PathCandidate& candidate);

        Mechanism mechanism;
        std::vector<std::vector<Vec2>> frames;  ///< The places of its points.
        std::vector<Vec2> trace;
        Box box;
    };

    QRectF cell(Index index) const;

    std::vector<Film> films_;
    std::optional<Index> chosen_;
    Index frame_ = 0;
    QTimer timer_;
};

}  // namespace centrode
