#include "ui/design/candidate_strip.h"

#include <QMouseEvent>

#include "ui/figures/drawing/sheet.h"
#include "ui/figures/text.h"

namespace centrode {
namespace {

constexpr Index film_frames = 48;
constexpr double strip_cells = 5;

}  // namespace

CandidateStrip::Film::Film(const PathCandidate& candidate) : mechanism(candidate.mechanism) {
    const std::shared_ptr<const Motion> motion = Motion::of(mechanism).value();
    PoseSolver solver(*motion);
    const double start = candidate.positions.front();
    const double sweep = candidate.positions.back() - start;
    for (Index frame = 0; frame <= film_frames; ++frame) {
        // An open path is run there and back.
        const double turn = full_turn * static_cast<double>(frame) / film_frames;
        const Pose pose =
            solver.solve(start + (mechanism.design.path.closed ? std::copysign(turn, sweep)
                                                               : sweep * square(std::sin(turn / 2))));
        std::vector<Vec2>& places = frames.emplace_back();
        for (Index point = 0; point < mechanism.points.size(); ++point) {
            places.push_back(pose.point(point).position);
        }
        box.include_box(box_around(places));
        trace.push_back(places[motion->linkage().point_index("P")]);
    }
}

CandidateStrip::CandidateStrip() {
    setObjectName("Candidate pictures");
    setAccessibleName(Text::tr("Candidate pictures"));
    setFixedHeight(84);
    setCursor(Qt::PointingHandCursor);
    timer_.setInterval(50);
    connect(&timer_, &QTimer::timeout, this, [this] {
        frame_ = (frame_ + 1) % film_frames;
        update();
    });
}

void CandidateStrip::show_candidates(std::span<const PathCandidate> candidates) {
    films_ = std::vector<Film>(candidates.begin(), candidates.end());
    setVisible(!films_.empty());
    update();
}

void CandidateStrip::mark(std::optional<Index> chosen) {
    chosen_ = chosen;
    update();
}

QRectF CandidateStrip::cell(Index index) const {
    const double pitch = (width() - 12) / std::max(strip_cells, static_cast<double>(films_.size()));
    return {8 + pitch * static_cast<double>(index), 2, pitch - 4, height() - 4.0};
}

void CandidateStrip::mousePressEvent(QMouseEvent* event) {
    for (Index index = 0; index < films_.size(); ++index) {
        if (cell(index).contains(event->position())) {
            on_click(index);
            return;
        }
    }
}

void CandidateStrip::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    const Theme theme = Theme::of(palette());
    for (Index index = 0; index < films_.size(); ++index) {
        const Film& film = films_[index];
        Sheet sheet(painter, theme, Viewport::fitting(cell(index), film.box, 5));
        painter.setPen(index == chosen_ ? pen(theme.accent, 1.6) : pen(theme.tint(theme.faint, 0.4)));
        painter.setBrush(theme.paper);
        painter.drawRoundedRect(cell(index), 4, 4);
        sheet.polyline(sheet.at(film.trace), pen(theme.warning, 1));
        for (Index link = film.mechanism.links.size(); link-- > 0;) {
            std::vector<Vec2> corners;
            for (const std::string& point : film.mechanism.links[link].points) {
                corners.push_back(sheet.at(film.frames[frame_][film.mechanism.find_point(point).value()]));
            }
            if (link != ground && corners.size() > 1) {
                sheet.polygon(corners, pen(theme.link(link), 1.5), translucent(theme.link(link), 0.15));
                continue;
            }
            for (const Vec2 corner : corners) {
                sheet.circle(corner, link == ground ? 2 : 3, Qt::NoPen,
                             link == ground ? theme.ink : theme.link(link));
            }
        }
        sheet.text(from_qt(cell(index).topLeft()) + Vec2{4, 9}, std::to_string(index + 1), theme.faint,
                   Qt::AlignLeft, 10);
    }
}

}  // namespace centrode
