#include "ui/views/plot_view.h"

#include <fmt/format.h>

#include <QMouseEvent>
#include <QScrollArea>
#include <QScrollBar>
#include <QToolTip>
#include <QWheelEvent>

#include "core/io/files.h"
#include "core/io/results.h"
#include "core/model/text.h"
#include "ui/figures/pictures/figures.h"
#include "ui/figures/plots/plot_table.h"
#include "ui/figures/text.h"
#include "ui/views/figure_dialog.h"
#include "ui/widgets/icons.h"

namespace centrode {
namespace {

constexpr int button_size = 23;

double interpolated(const std::vector<Vec2>& points, double x) {
    const auto above =
        std::clamp(std::ranges::upper_bound(points, x, {}, &Vec2::x), points.begin() + 1, points.end() - 1);
    const Vec2 below = *(above - 1);
    return std::lerp(below.y, above->y, (x - below.x) / (above->x - below.x));
}

/// The curves at the first one's positions, as a table in the document's units.
void write_curves(std::ostream& out, const PlotData& plot, const Units& units, CsvStyle style) {
    const auto heading = [&](const std::string& name, const PlotAxis& axis) {
        return csv_cell(plain_text(
            axis.unit.empty()
                ? name
                : fmt::format("{} ({})", name, axis.is_angle ? "deg" : units.symbol(axis.dimension))));
    };
    std::string text = heading(plot.x.title, plot.x);
    for (const PlotCurve& curve : plot.curves) {
        text += style.separator + heading(curve.symbol, plot.y[curve.axis]);
    }
    for (const Vec2 row : plot.curves.front().points) {
        style.append(text += '\n', row.x);
        for (const PlotCurve& curve : plot.curves) {
            style.append(text += style.separator,
                         interpolated(curve.points, row.x) * plot.y[curve.axis].scale);
        }
    }
    out << text << '\n';
}

/// A line for each extreme, with its place. The plot itself may have no room for them all.
std::string extremes_text(const PlotData& plot) {
    std::vector<std::string> lines;
    for (const PlotExtreme& extreme : plot.extremes) {
        const PlotCurve& curve = plot.curves[extreme.curve];
        const std::string value = value_text(extreme.at.y, plot.y[curve.axis]);
        const std::string place = value_text(extreme.at.x, plot.x);
        lines.push_back(extreme.greatest ? Text::tr("{}: max {} at {}").with(curve.symbol, value, place)
                                         : Text::tr("{}: min {} at {}").with(curve.symbol, value, place));
    }
    return fmt::format("{}", fmt::join(lines, "\n"));
}

/// Whether the wheel has another job here.
bool is_scrolled(const QWidget* widget) {
    const auto* area = qobject_cast<const QScrollArea*>(widget);
    return widget != nullptr && ((area != nullptr && area->verticalScrollBar()->isVisible()) ||
                                 is_scrolled(widget->parentWidget()));
}

}  // namespace

PlotView::PlotView(Document& document, const QString& name) : document_(document) {
    setObjectName(name);
    setAccessibleName(name);
    setAttribute(Qt::WA_OpaquePaintEvent);
    setMinimumSize(240, 130);
    QToolButton* button = icon_button("export", Text::tr("Export this plot"), this);
    connect(button, &QToolButton::clicked, this, &PlotView::export_plot);
    add_button(button);
    QToolButton* fit = icon_button("fit", Text::tr("Show the whole plot"), this);
    connect(fit, &QToolButton::clicked, this, [this] { zoom_to(std::nullopt); });
    fit_button_ = fit;
    fit->hide();
    connect(&document, &Document::moved, this, [this] { update(); });
}

void PlotView::add_button(QWidget* button) {
    button->setParent(this);
    button->setFixedSize(button_size, button_size);
    buttons_.push_back(button);
}

void PlotView::show_choice(const PlotChoice& choice) {
    show_plot(plot_of(*document_.study(), choice, document_.ghost(), document_.dragging()));
    against_ = choice.against ? choice.against->id() : "";
    for (const Channel& channel : choice.channels) {
        quantities_.push_back(channel.id());
    }
}

void PlotView::show_plot(PlotData plot, bool with_cursor) {
    const bool same_axis = plot.x.range == whole_.x.range && plot.x.title == whole_.x.title;
    whole_ = std::move(plot);
    with_cursor_ = with_cursor;
    quantities_.clear();
    against_.clear();
    zoom_to(same_axis ? zoom_ : std::nullopt);
}

void PlotView::zoom_to(std::optional<Interval> x) {
    const Interval all = whole_.x.range;
    zoom_.reset();
    if (x && x->span() < all.span()) {
        const double from = std::clamp(x->from, all.from, std::max(all.from, all.to - x->span()));
        zoom_ = Interval{from, from + x->span()};
    }
    plot_ = zoom_ ? zoomed(whole_, *zoom_) : whole_;
    fit_button_->setVisible(zoom_.has_value());
    stale_ = true;
    update();
}

void PlotView::wheelEvent(QWheelEvent* event) {
    if (!plot_ || event->angleDelta().y() == 0 ||
        (is_scrolled(this) && !event->modifiers().testFlag(Qt::ControlModifier))) {
        event->ignore();
        return;
    }
    constexpr double closest = 30;  // A dozen samples are then left.
    const Interval x = plot_->x.range;
    const double share = std::clamp((event->position().x() - frame().left()) / frame().width(), 0.0, 1.0);
    const double span =
        std::max(x.span() * std::pow(0.8, event->angleDelta().y() / 120.0), whole_.x.range.span() / closest);
    const double from = x.from + share * (x.span() - span);
    zoom_to(Interval{from, from + span});
}

void PlotView::export_plot() {
    const Study* study = document_.study();
    if (!plot_ || study == nullptr) {
        return;
    }
    PlotData plot = *plot_;
    for (PlotExtreme& extreme : plot.extremes) {
        extreme.curve -=
            std::ranges::count_if(std::span(plot.curves).first(extreme.curve), &PlotCurve::is_fleeting);
    }
    std::erase_if(plot.curves, [](const PlotCurve& curve) { return curve.is_fleeting(); });
    const auto write_curves_table = [&](std::ostream& out, CsvStyle style) {
        if (quantities_.empty()) {
            write_curves(out, plot, document_.units(), style);
            return;
        }
        std::vector<std::string> ids = quantities_;
        ids.insert(ids.begin(), against_.empty() ? 0 : 1, against_);
        write_plot_table(out, *study, ids,
                         plot.design.empty() ? std::span<const ReferenceStudy>() : document_.references(),
                         style);
    };
    export_figure(this, document_,
                  {.name = "plot",
                   .make = [&](const FigureOptions&) { return plot_picture({plot}); },
                   .write_table = write_table ? write_table : write_curves_table});
}

double PlotView::cursor_x() const {
    const Study* study = document_.study();
    if (const auto x = study != nullptr && !against_.empty() ? study->catalogue().find(against_) : fail("")) {
        return document_.units().from_si(
            x->read(study->sample(document_.position(), x->quantity->needs_forces)), x->dimension());
    }
    return document_.units().from_si(document_.position(), document_.mechanism().position_dimension());
}

std::vector<double> PlotView::cursor_values() const {
    std::vector<double> values;
    const Study* study = document_.study();
    for (const PlotCurve& curve : plot_ ? std::span(plot_->curves) : std::span<const PlotCurve>()) {
        if (curve.ghost) {
            continue;
        }
        double value = against_.empty() ? interpolated(curve.points, cursor_x()) : undefined;
        if (const auto channel = study != nullptr && !quantities_.empty()
                                     ? study->catalogue().find(quantities_[values.size()])
                                     : fail("")) {
            const Sample sample = study->sample(document_.position(), channel->quantity->needs_forces);
            const double exact = document_.units().from_si(channel->read(sample), channel->dimension()) /
                                 plot_->y[curve.axis].scale;
            // A direction is shown in the turn that its curve has reached.
            value = channel->component == Component::Angle && std::isfinite(value)
                        ? value + std::remainder(exact - value, 360.0)
                        : exact;
        }
        values.push_back(value);
    }
    return values;
}

void PlotView::paintEvent(QPaintEvent* /*event*/) {
    const Theme theme = Theme::of(palette());
    const QSize pixels = size() * devicePixelRatioF();
    if (std::exchange(stale_, false) || painted_.size() != pixels) {
        painted_ = painted_.size() == pixels ? std::move(painted_) : QPixmap(pixels);
        painted_.setDevicePixelRatio(devicePixelRatioF());
        painted_.fill(theme.paper);
        if (plot_) {
            QPainter painter(&painted_);
            painter_.paint(painter, theme, rect(), *plot_, with_cursor_,
                           button_size * static_cast<double>(buttons_.size() + (zoom_ ? 1 : 0)));
        }
    }
    QPainter painter(this);
    painter.drawPixmap(0, 0, painted_);
    if (plot_ && with_cursor_) {
        painter_.paint_cursor(painter, theme, *plot_, cursor_x(), cursor_values());
    }
    if (stroke_.size() > 1) {
        Sheet(painter, theme, {frame()}).polyline(stroke_, pen(theme.accent, 2));
    }
}

void PlotView::resizeEvent(QResizeEvent* /*event*/) {
    stale_ = true;
    int right = width() - 1;
    for (QWidget* button : buttons_) {
        right -= button_size;
        button->move(right, 1);
    }
    fit_button_->setGeometry(right - button_size, 1, button_size, button_size);
}

void PlotView::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange) {
        stale_ = true;
    }
}

bool PlotView::event(QEvent* event) {
    if (event->type() == QEvent::ToolTip && !whole_.extremes.empty()) {
        QToolTip::showText(
            static_cast<QHelpEvent*>(event)->globalPos(),
            "<nobr>" + formula_html(std::string(trimmed(whole_.title + "\n" + extremes_text(whole_)))) +
                "</nobr>",
            this);
        return true;
    }
    return QWidget::event(event);
}

void PlotView::mouseDoubleClickEvent(QMouseEvent* event) {
    if (on_retitle && !frame().contains(event->position())) {
        on_retitle();
    }
}

void PlotView::mousePressEvent(QMouseEvent* event) {
    sliding_ = frame().adjusted(-6, 0, 6, 0).contains(event->position());
    if (zoom_) {
        grip_ = zoom_->from + zoom_->span() * (event->position().x() - frame().left()) / frame().width();
    }
    mouseMoveEvent(event);
}

void PlotView::mouseReleaseEvent(QMouseEvent* /*event*/) {
    std::vector<Vec2> points = std::exchange(stroke_, {});
    for (Vec2& point : points) {
        point = {
            std::lerp(plot_->x.range.from, plot_->x.range.to, (point.x - frame().left()) / frame().width()),
            std::lerp(plot_->y[0].range.from, plot_->y[0].range.to,
                      (frame().bottom() - point.y) / frame().height()) *
                plot_->y[0].scale};
    }
    update();
    if (points.size() > 1) {
        on_stroke(points);
    }
}

void PlotView::extend_stroke(Vec2 pixel) {
    constexpr double least_step = 5;
    pixel = {std::clamp(pixel.x, frame().left(), frame().right()),
             std::clamp(pixel.y, frame().top(), frame().bottom())};
    if (stroke_.empty() || std::abs(pixel.x - stroke_.back().x) > least_step) {
        stroke_.push_back(pixel);
        update();
    }
}

void PlotView::mouseMoveEvent(QMouseEvent* event) {
    if (on_stroke && plot_ && sliding_ && event->buttons().testFlag(Qt::LeftButton)) {
        extend_stroke(from_qt(event->position()));
    }
    if (zoom_ && event->buttons().testFlag(Qt::MiddleButton)) {
        const double from =
            grip_ - zoom_->span() * (event->position().x() - frame().left()) / frame().width();
        zoom_to(Interval{from, from + zoom_->span()});
    }
    if (plot_ && with_cursor_ && event->buttons().testFlag(Qt::LeftButton) && sliding_) {
        const double share = std::clamp((event->position().x() - frame().left()) / frame().width(), 0.0, 1.0);
        const double x = std::lerp(plot_->x.range.from, plot_->x.range.to, share);
        if (against_.empty()) {
            document_.set_position(document_.units().to_si(x, document_.mechanism().position_dimension()));
            return;
        }
        // One x may belong to several positions, so the nearest place on the curve decides.
        const Interval y = plot_->y[0].range;
        const Vec2 wanted{x, y.to - y.span() * (event->position().y() - frame().top()) / frame().height()};
        const auto miss = [&](Vec2 point) {
            return is_finite(point) ? std::hypot((point.x - wanted.x) / plot_->x.range.span(),
                                                 (point.y - wanted.y) / y.span())
                                    : infinity;
        };
        const std::vector<Vec2>& points = plot_->curves[0].points;
        const Study& study = *document_.study();
        const std::vector<Vec2> over_position =
            study.detailed_curve(study.catalogue().find(quantities_.front()).value());
        document_.set_position(
            over_position.at(std::ranges::min_element(points, {}, miss) - points.begin()).x);
    }
}

}  // namespace centrode
