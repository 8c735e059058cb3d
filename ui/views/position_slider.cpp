#include "ui/views/position_slider.h"

#include <fmt/format.h>

#include <QMouseEvent>

#include "core/analysis/part_figures.h"
#include "core/formulas/settings.h"
#include "core/model/text.h"
#include "core/simulation/simulation.h"
#include "ui/figures/plots/plot_data.h"
#include "ui/figures/text.h"

namespace centrode {
namespace {

constexpr int steps = 360;  // For the keyboard and the wheel.
constexpr double inset = 16;
constexpr double groove_y = 13;
constexpr double bracket_gap = 11;  // From the end of the range, which leaves room for the handle.

std::span<const Output> marked_outputs(const CycleFigures& figures) {
    return std::span(figures.outputs).first(std::min<Index>(figures.outputs.size(), 2));
}

/// An event is taken a moment early, so that an impact shows the speeds with which the parts meet.
std::vector<double> marked_positions(const Study& study) {
    std::vector<double> positions;
    if (const Simulation* run = as_simulation(study.source())) {
        for (const RunEvent& event : run->events()) {
            positions.push_back(event.time * (1 - 1e-9));
        }
        return positions;
    }
    positions = study.figures().change_points;
    for (const Output& output : marked_outputs(study.figures())) {
        std::ranges::copy(output.limit_positions, std::back_inserter(positions));
    }
    return positions;
}

}  // namespace

PositionSlider::PositionSlider(Document& document, Player& player) : document_(document), player_(player) {
    setObjectName("Position slider");
    setAccessibleName(Text::tr("Position slider"));
    setToolTip(
        Text::tr("Triangles: limit positions. Red bars: locks. Black bars: stops. Diamonds: change points. "
                 "Red stretch: transmission "
                 "angle below 40°. Drag a bracket to set a working range. In a free motion, red triangles "
                 "are impacts and white ones other events."));
    setMouseTracking(true);
    setAttribute(Qt::WA_Hover);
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
    setEnabled(document_.has_draft() || document_.moves());
    if (isEnabled()) {
        setValue(static_cast<int>(
            std::lround(steps * (document_.shown_position() - range().from) / range().span())));
    }
    update();
}

Interval PositionSlider::scale() const {
    const std::shared_ptr<const Motion>& driven = document_.shown()->shared_motion();
    if (grip_ || !driven || !driven->mechanism().working_range()) {
        const Interval planned = document_.shown()->source().range().planned;
        const Interval whole = planned.empty() ? range() : planned;
        return grip_ ? grip_->scale : whole;
    }
    const Motion& motion = *driven;
    Interval whole = motion.whole_range().cycle;
    if (motion.whole_range().full_turn && !(whole.contains(range().from) && whole.contains(range().to))) {
        constexpr double quarter = pi / 2;
        const double start = quarter * std::floor((range().middle() - whole.span() / 2) / quarter + 0.5);
        whole = {start, start + whole.span()};
    }
    // A short range keeps at least half of the groove, so that it can still be scrubbed.
    const double room = range().span() / 2;
    return {std::clamp(whole.from, range().from - room, range().from),
            std::clamp(whole.to, range().to, range().to + room)};
}

double PositionSlider::pixel_of(double position) const {
    return inset + (width() - 2 * inset) * (position - scale().from) / scale().span();
}

/// In whole degrees, where there are enough of them.
double PositionSlider::position_at(double x) const {
    const Interval all = scale();
    const double share = std::clamp((x - inset) / (width() - 2 * inset), 0.0, 1.0);
    const double position = std::lerp(all.from, all.to, share);
    const bool rounds = document_.shown()->source().axis() == Dimension::Angle && all.span() > pi / 2 &&
                        share > 0 && share < 1;
    return rounds ? std::clamp(std::round(position / degree) * degree, all.from, all.to) : position;
}

bool PositionSlider::has_brackets() const {
    return document_.study() != nullptr && !document_.has_draft() &&
           document_.study()->source().axis() == Dimension::Angle;
}

double PositionSlider::bracket_pixel(Index end) const {
    return end == 0 ? pixel_of(range().from) - bracket_gap : pixel_of(range().to) + bracket_gap;
}

std::optional<Index> PositionSlider::bracket_at(QPointF pixel) const {
    for (Index end = 0; end < 2 && has_brackets(); ++end) {
        if (std::abs(pixel.x() - bracket_pixel(end)) < 4.5 && pixel.y() < 2 * groove_y - 2) {
            return end;
        }
    }
    return std::nullopt;
}

void PositionSlider::mousePressEvent(QMouseEvent* event) {
    player_.set_playing(false);
    if (const std::optional<Index> end = bracket_at(event->position())) {
        grip_ = Grip{*end, scale(), pixel_of(*end == 0 ? range().from : range().to) - event->position().x()};
    } else {
        move_handle(event->position());
    }
}

void PositionSlider::mouseMoveEvent(QMouseEvent* event) {
    if (event->buttons() == Qt::NoButton) {
        setCursor(bracket_at(event->position()) ? Qt::SplitHCursor : Qt::ArrowCursor);
    } else if (grip_) {
        grip_->moved = true;
        move_bracket(grip_->end, event->position().x() + grip_->offset);
    } else {
        move_handle(event->position());
    }
}

void PositionSlider::mouseReleaseEvent(QMouseEvent* event) {
    if (const std::optional<Grip> grip = std::exchange(grip_, std::nullopt)) {
        grip->moved ? document_.commit(Text::tr("Change working range")) : move_handle(event->position());
        update();
    }
}

/// With both brackets at the groove's ends there is no working range.
void PositionSlider::move_bracket(Index end, double x) {
    if (const std::string formula =
            document_.formula_of(driver_setting(0, {"stroke", end == 0 ? "from" : "to"}));
        !formula.empty()) {
        document_.announce(
            Text::tr("A formula holds this end (={}). Change its parameter, or type a number in its box.")
                .with(formula),
            false);
        return;
    }
    if (!has_brackets()) {
        return;
    }
    Interval wanted = range();
    (end == 0 ? wanted.from : wanted.to) = position_at(x);
    if (wanted.span() < scale().span() / 200) {
        return;
    }
    Mechanism changed = document_.mechanism();
    const bool is_whole =
        wanted.span() >= document_.study()->motion().whole_range().cycle.span() - rounding_tolerance &&
        document_.formula_of(driver_setting(0, {"stroke", end == 0 ? "to" : "from"})).empty();
    changed.drivers[0].stroke = is_whole ? std::nullopt : std::optional(wanted);
    document_.preview_running(std::move(changed));
}

void PositionSlider::move_handle(QPointF pixel) {
    if (document_.shown() == nullptr) {
        return;
    }
    const double x = pixel.x();
    double position = std::clamp(position_at(x), range().from, range().to);
    // Above the groove, the handle catches on the nearest mark, so that its position can be had exactly.
    double least = 5;
    for (const double mark :
         pixel.y() < groove_y - 3 ? marked_positions(*document_.shown()) : std::vector<double>()) {
        if (const double gap = std::abs(pixel_of(mark) - x); gap < least) {
            least = gap;
            position = mark;
        }
    }
    document_.set_shown_position(position);
}

void PositionSlider::paint_marks(Sheet& sheet, const Study& study) const {
    const Theme& theme = sheet.theme;
    if (const Simulation* run = as_simulation(study.source())) {
        paint_events(sheet, run->events());
        return;
    }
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
    for (const Output& output : marked_outputs(figures)) {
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
    for (Index end = 0; end < 2; ++end) {
        if (study.source().range().stops.at(end) == Stop::Stroke &&
            !end_reason(study.source(), end).empty()) {
            const double x = pixel_of(end == 0 ? range().from : range().to);
            sheet.line({x, groove_y - 8}, {x, groove_y + 7}, pen(theme.ink, 2.5));
        }
    }
    for (const double position : figures.locking_positions) {
        sheet.line({pixel_of(position), groove_y - 8}, {pixel_of(position), groove_y + 7},
                   pen(theme.warning, 2.5));
    }
}

void PositionSlider::paint_events(Sheet& sheet, const std::vector<RunEvent>& events) const {
    double last = -infinity;
    for (const RunEvent& event : events) {
        const Vec2 tip{pixel_of(event.time), groove_y - 3};
        if (event.ends_the_run()) {
            sheet.line(tip - Vec2{0, 5}, tip + Vec2{0, 10}, pen(sheet.theme.warning, 2.5));
        } else if (tip.x > last + 1) {
            const bool is_impact = event.kind == RunEvent::Kind::Impact;
            sheet.polygon(std::array{tip, tip + Vec2{3, -7}, tip + Vec2{-3, -7}},
                          pen(is_impact ? sheet.theme.warning : sheet.theme.ink, 0.8),
                          is_impact ? sheet.theme.warning : sheet.theme.paper);
            last = tip.x;
        }
    }
}

void PositionSlider::paint_scale(Sheet& sheet, const Study& study) const {
    const Units& units = study.mechanism().units;
    const Dimension dimension = study.source().axis();
    if (study.mechanism().working_range() &&
        !study.source().is_free()) {  // Each end's number stands outside it, as far as there is room.
        const std::array texts{units.format(without_noise(range().from, 1), dimension),
                               units.format(without_noise(range().to, 1), dimension)};
        const double room = formula_size(texts[0], figure_font(10)).width();
        const double first =
            std::clamp(pixel_of(range().from) - room, 2.0, std::max(2.0, width() - 2.5 * room - 8));
        sheet.text({first, 29}, texts[0], sheet.theme.faint, Qt::AlignLeft, 10);
        sheet.text({std::min(std::max(pixel_of(range().to), first + room + 8) + room, width() - 2.0), 29},
                   texts[1], sheet.theme.faint, Qt::AlignRight, 10);
        return;
    }
    if (!study.source().range().full_turn || dimension != Dimension::Angle) {
        for (Index end = 0; end < 2; ++end) {
            const std::string number =
                units.format(without_noise(end == 0 ? scale().from : scale().to, 1), dimension);
            const std::string reason = end_reason(study.source(), end);
            sheet.text({end == 0 ? 2 : width() - 2.0, 29},
                       elided(reason.empty() ? number : fmt::format("{}  {}", number, reason),
                              figure_font(10), width() / 2.0 - 8),
                       sheet.theme.faint, end == 0 ? Qt::AlignLeft : Qt::AlignRight, 10);
        }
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

/// Without a working range they show only under the pointer, so that the first screen stays plain.
void PositionSlider::paint_brackets(Sheet& sheet) const {
    const bool is_set = document_.mechanism().working_range().has_value();
    for (Index end = 0; end < 2 && has_brackets() && (is_set || underMouse()); ++end) {
        const double x = bracket_pixel(end);
        const double inward = end == 0 ? 4 : -4;
        sheet.polyline(std::array{Vec2{x + inward, groove_y - 7}, Vec2{x, groove_y - 7},
                                  Vec2{x, groove_y + 7}, Vec2{x + inward, groove_y + 7}},
                       pen(is_set ? sheet.theme.accent : sheet.theme.faint, 1.8));
    }
}

void PositionSlider::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    const Theme theme = Theme::of(palette());
    Sheet sheet(painter, theme, {rect()});
    sheet.line({inset, groove_y}, {width() - inset, groove_y}, pen(theme.tint(theme.faint, 0.15), 4));
    if (const Study* study = document_.shown(); study != nullptr && isEnabled()) {
        sheet.line({pixel_of(range().from), groove_y}, {pixel_of(range().to), groove_y},
                   pen(theme.tint(theme.faint, 0.4), 4));
        paint_brackets(sheet);
        paint_marks(sheet, *study);
        paint_scale(sheet, *study);
        sheet.circle({pixel_of(document_.shown_position()), groove_y}, 7,
                     pen(hasFocus() ? theme.ink : theme.paper, 1.5), theme.accent);
    }
}

}  // namespace centrode
