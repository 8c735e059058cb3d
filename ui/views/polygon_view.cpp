#include "ui/views/polygon_view.h"

#include <QContextMenuEvent>
#include <QMouseEvent>

#include "ui/figures/text.h"
#include "ui/inspector/plotting.h"

namespace centrode {
namespace {

constexpr double easing_time = 0.12;         // s, for all but 1/e of the way.
constexpr double longest_frame = 0.04;       // s
constexpr int idle_frame_milliseconds = 25;  // Longer than a frame of play, which eases by itself.

/// How far the view may lag behind a shrinking polygon on each side, as a share of its diagonal.
constexpr double greatest_lag = 0.2;

/// Each end moves by `share` of its way in, and is never inside `wanted` or more than `lag` outside it.
Interval eased(Interval shown, Interval wanted, double share, double lag) {
    return {wanted.from - (1 - share) * std::clamp(wanted.from - shown.from, 0.0, lag),
            wanted.to + (1 - share) * std::clamp(shown.to - wanted.to, 0.0, lag)};
}

}  // namespace

PolygonView::PolygonView(Document& document, const QString& name) : document_(document) {
    setObjectName(name);
    setAccessibleName(name);
    setMinimumSize(120, 60);
    clock_.start();
    timer_.setSingleShot(true);
    connect(&timer_, &QTimer::timeout, this, &PolygonView::ease);
    connect(&document, &Document::replaced, this, &PolygonView::fit_now);
}

void PolygonView::show_figure(PolygonFigure figure, const Box& room, std::string caption) {
    figure_ = std::move(figure);
    caption_ = std::move(caption);
    room_ = room;
    ease();
    underlay_.update();
}

void PolygonView::fit_now() {
    shown_ = {};
    fit(room_, 0);
}

void PolygonView::ease() {
    if (!fitted()) {
        return;
    }
    const double seconds = std::min(static_cast<double>(clock_.restart()) / 1000, longest_frame);
    const double share = 1 - std::exp(-seconds / easing_time);
    const double lag = greatest_lag * room_.diagonal();
    shown_ = {eased(shown_.x, room_.x, share, lag), eased(shown_.y, room_.y, share, lag)};
    if (shown_.diagonal() > 1.002 * room_.diagonal()) {
        timer_.start(idle_frame_milliseconds);
    } else {
        shown_ = room_;
    }
    fit(shown_, 0);
}

Underlay::Paint PolygonView::plan_underlay() {
    if (document_.study() == nullptr) {
        return nullptr;
    }
    const Scene scene = underlay_scenes_.copy_of(document_.scene());
    return [this, scene, theme = Theme::of(palette()), view = viewport()](QPainter& painter) {
        paint(painter, theme, view, scene);
    };
}

void PolygonView::paint(QPainter& painter, const Theme& theme, const Viewport& view, const Scene& scene) {
    painter.fillRect(view.rect, theme.paper);
    Sheet sheet(painter, theme, view);
    sheet.labels.remember_in(label_places_);
    if (scene.study != nullptr && !figure_.polygon.images.empty()) {
        sheet.text({view.rect.width() - 8, 12}, caption_, theme.faint, Qt::AlignRight, 11);
        draw_polygon(sheet, scene, figure_);
    }
    labels_ = sheet.finish();
    marks_ = std::move(sheet.marks);
}

void PolygonView::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    if (!underlay_.show_on(painter)) {
        paint(painter, Theme::of(palette()), viewport(), document_.scene());
    }
}

void PolygonView::mouseMoveEvent(QMouseEvent* event) {
    ZoomView::mouseMoveEvent(event);
    const Mark* mark = mark_at(marks_, from_qt(event->position()));
    document_.emphasis().light_link(mark != nullptr && !panning() ? std::optional(mark->links[0])
                                                                  : std::nullopt);
}

void PolygonView::mouseDoubleClickEvent(QMouseEvent* /*event*/) {
    fit_now();
}

void PolygonView::contextMenuEvent(QContextMenuEvent* event) {
    QMenu menu(this);
    if (const Mark* mark = mark_at(marks_, from_qt(event->pos()))) {
        const TableRows rows = polygon_rows(document_.mechanism(), figure_.polygon, figure_.kind);
        offer_plots(
            menu, document_,
            mark->links[1] < rows.size() ? rows[mark->links[1]].quantities : std::vector<std::string>());
    }
    menu.addAction(Text::tr("Fit"), this, &PolygonView::fit_now);
    menu.exec(event->globalPos());
}

void PolygonView::leaveEvent(QEvent* /*event*/) {
    document_.emphasis().light_link(std::nullopt);
}

}  // namespace centrode
