#include "ui/views/position_slider.h"

#include <QMouseEvent>

#include "core/model/text.h"
#include "ui/figures/plots/plot_data.h"
#include "ui/figures/text.h"

namespace centrode {
namespace {

constexpr int steps = 360;  // For the keyboard and the wheel.
constexpr double inset = 16;
constexpr double groove_y = 13;

}  // namespace

PositionSlider::PositionSlider(Document& document, Player& player) : document_(document), player_(player) {
    setObjectName("Position slider");
    setAccessibleName(Text::tr("Position slider"));
    setToolTip(Text::tr(
        "Triangles: limit positions. Red bars: locks. Diamonds: change points. Red stretch: transmission "
        "angle below 40°."));
    setOrientation(Qt::Horizontal);
    setFocusPolicy(Qt::StrongFocus);
    setRange(0, steps);
    setPageStep(15);
    connect(this, &QAbstractSlider::actionTriggered, this, [this] {
        if (document_.shown() != nullptr) {
            player_.set_playing(false);
            document_.set_shown_position(
                position_at_step(range(), static_cast<Index>(sliderPosition()), steps));
        }
    });
    for (const auto signal : {&Document::changed, &Document::moved, &Document::drafted}) {
        connect(&document, signal, this, &PositionSlider::follow);
    }
    follow();
}

void PositionSlider::follow() {
    setEnabled(document_.shown() != nullptr);
    if (isEnabled()) {
        setValue(static_cast<int>(
            std::lround(steps * (document_.shown_position() - range().from) / range().span())));
    }
    update();
}

double PositionSlider::pixel_of(double position) const {
    return inset + (width() - 2 * inset) * (position - range().from) / range().span();
}

void PositionSlider::mousePressEvent(QMouseEvent* event) {
    player_.set_playing(false);
    mouseMoveEvent(event);
}

void PositionSlider::mouseMoveEvent(QMouseEvent* event) {
    if (document_.shown() == nullptr) {
        return;
    }
    const double x = event->position().x();
    const double share = std::clamp((x - inset) / (width() - 2 * inset), 0.0, 1.0);
    double position = std::lerp(range().from, range().to, share);
    if (document_.shown()->source().axis() == Dimension::Angle && range().span() > pi / 2 && share > 0 &&
        share < 1) {
        position = std::clamp(std::round(position / degree) * degree, range().from, range().to);
    }
    // Above the groove, the handle catches on the marks, so that a limit position can be had exactly.
    const std::vector<Output>& outputs = document_.shown()->figures().outputs;
    for (const double limit : outputs.empty() ? std::vector<double>() : outputs.front().limit_positions) {
        position =
            event->position().y() < groove_y - 3 && std::abs(pixel_of(limit) - x) < 5 ? limit : position;
    }
    document_.set_shown_position(position);
}

void PositionSlider::paint_marks(Sheet& sheet, const Study& study) const {
    const Theme& theme = sheet.theme;
    const Sweep& cycle = study.cycle();
    const auto& groups = study.source().plan().groups;
    for (Index i = 2; i < cycle.size(); i += 2) {
        const auto poor = [&](const auto& group) {
            return group->transmission_angle(cycle[i - 1].geometry) < poor_transmission;
        };
        if (std::ranges::any_of(groups, poor)) {
            const QRectF stretch(QPointF(pixel_of(cycle[i - 2].position), groove_y - 2),
                                 QPointF(pixel_of(cycle[i].position) + 0.7, groove_y + 2));
            sheet.painter.fillRect(stretch, theme.tint(theme.warning, 0.5));
        }
    }
    const CycleFigures& figures = study.figures();
    for (const Output& output :
         std::span(figures.outputs).first(std::min<Index>(figures.outputs.size(), 2))) {
        for (const double position : output.limit_positions) {
            const Vec2 tip{pixel_of(position), groove_y - 3};
            sheet.polygon(std::array{tip, tip + Vec2{4, -7}, tip + Vec2{-4, -7}}, Qt::NoPen,
                          theme.link(output.link));
        }
    }
    for (const double position : figures.change_points) {
        const Vec2 at{pixel_of(position), groove_y};
        sheet.polygon(std::array{at + Vec2{5, 0}, at + Vec2{0, 5}, at - Vec2{5, 0}, at - Vec2{0, 5}},
                      pen(theme.ink), theme.paper);
    }
    for (const double position : figures.locking_positions) {
        sheet.line({pixel_of(position), groove_y - 8}, {pixel_of(position), groove_y + 7},
                   pen(theme.warning, 2.5));
    }
}

void PositionSlider::paint_scale(Sheet& sheet, const Study& study) const {
    const Units& units = study.mechanism().units;
    const Dimension dimension = study.source().axis();
    if (!study.source().range().full_turn || dimension != Dimension::Angle) {
        sheet.text({2, 29}, units.format(range().from, dimension), sheet.theme.faint, Qt::AlignLeft, 10);
        sheet.text({width() - 2.0, 29}, units.format(range().to, dimension), sheet.theme.faint,
                   Qt::AlignRight, 10);
        return;
    }
    const double step =
        degree * tick_step({.range = {0, range().span() / degree}, .is_angle = true}, width() / 55.0);
    for (int i = 0; i * step < range().span() + noise_tolerance; ++i) {
        const double position = without_noise(range().from + i * step, 1);
        const double x = pixel_of(position);
        sheet.line({x, groove_y + 4}, {x, groove_y + 8}, pen(sheet.theme.faint));
        sheet.text({x, 29}, units.format(position, dimension), sheet.theme.faint, Qt::AlignHCenter, 10);
    }
}

void PositionSlider::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    const Theme theme = Theme::of(palette());
    Sheet sheet(painter, theme, {rect()});
    sheet.line({inset, groove_y}, {width() - inset, groove_y}, pen(theme.tint(theme.faint, 0.4), 4));
    if (const Study* study = document_.shown()) {
        paint_marks(sheet, *study);
        paint_scale(sheet, *study);
        sheet.circle({pixel_of(document_.shown_position()), groove_y}, 7,
                     pen(hasFocus() ? theme.ink : theme.paper, 1.5), theme.accent);
    }
}

}  // namespace centrode
