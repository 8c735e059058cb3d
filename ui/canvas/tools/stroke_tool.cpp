#include "ui/canvas/tools/stroke_tool.h"

#include <ranges>

#include "core/analysis/noise.h"
#include "core/editing/dimensions.h"
#include "core/io/quantity_reader.h"
#include "core/model/text.h"
#include "ui/figures/drawing/mechanism_drawing.h"
#include "ui/figures/text.h"

namespace centrode {
namespace {

class StrokeTool final : public Tool {
public:
    using Finish = std::function<void(const Stroke&)>;

    StrokeTool(Surface& surface, Description description, Reach reach, Finish finish)
        : Tool(surface, std::move(description)), reach_(reach), finish_(std::move(finish)) {}

    void press(const Pointer& pointer) override {
        move(pointer);
        if (!from_) {
            from_ = to_->spot;
            pressed_at_ = pointer.pixel;
        }
    }

    void move(const Pointer& pointer) override {
        pointer_ = pointer;
        SnapRules rules;
        if (reach_ == Reach::FromLast) {
            rules.start = origin();
        } else if (from_ && reach_ != Reach::Click) {
            rules = {.to_points = two_spots(),
                     .to_links = reach_ != Reach::Direction,
                     .start = from_,
                     .except = {from_->point}};
        }
        to_ = snap(surface(), pointer, rules);
        apply_typed_values();
    }

    void release(const Pointer& pointer) override {
        if (!from_) {
            return;
        }
        move(pointer);
        const bool dragged = distance(pointer.pixel, pressed_at_) > 2 * drag_threshold;
        if (dragged || typed_ != NamePair{} || one_spot()) {
            finish();
        } else if (!two_spots()) {
            to_ = Snap{*from_};
            finish();
        }
    }

    bool busy() const override { return from_ || is_typing(); }

    bool wants(const QKeyEvent& event) const override {
        const bool starts_number =
            !event.text().isEmpty() && (event.text()[0].isDigit() || event.text() == ".");
        return busy() || (starts_number && reach_ == Reach::FromLast && origin());
    }

    bool key(const QKeyEvent& event) override {
        if (!wants(event) || !takes_values()) {
            return false;
        }
        std::string& text = typed_[typing_];
        const QString letter = event.text();
        if (event.key() == Qt::Key_Return || event.key() == Qt::Key_Enter) {
            finish();
            return true;
        }
        if (event.key() == Qt::Key_Tab || letter == "<" || letter == "@") {
            typing_ = 1 - typing_;
        } else if (event.key() == Qt::Key_Backspace) {
            text = qt(text).chopped(text.empty() ? 0 : 1).toStdString();
        } else if (!letter.isEmpty() && letter[0].isPrint()) {
            text += letter.toStdString();
        } else {
            return false;
        }
        move(pointer_);
        return true;
    }

    void abort() override {
        from_.reset();
        to_.reset();
        ruled_.reset();
        typed_ = {};
        typing_ = 0;
    }

    void paint(Sheet& sheet) const override {
        if (ruled_ && !from_) {
            const std::vector<Vec2> ends = sheet.at(*ruled_);
            sheet.line(ends[0], ends[1], pen(sheet.theme.accent, 2));
            sheet.labels.add(
                {document().units().format(distance((*ruled_)[0], (*ruled_)[1]), Dimension::Length),
                 mean_of(ends), sheet.theme.accent, perp(ends[1] - ends[0]), 6, 9, 13, true});
        }
        if (!to_) {
            return;
        }
        const Scene scene = document().scene();
        const std::optional<Spot> from = reach_ == Reach::Click ? std::nullopt : origin();
        if (from && (reach_ != Reach::FromLast || is_typing() || to_->spot.point.empty())) {
            const Segment pixels{sheet.at(from->position), sheet.at(to_->spot.position)};
            const QColor accent = sheet.theme.accent;
            if (reach_ == Reach::Bar) {
                sheet.rounded_hull(pixels, link_half_width, pen(accent, 1.2), translucent(accent, 0.15));
            } else if (reach_ == Reach::Direction) {
                sheet.arrow(pixels[0], pixels[1], pen(accent, 1.8));
            } else {
                sheet.line(
                    reach_ == Reach::Guide && to_->spot.link.empty() ? 2 * pixels[0] - pixels[1] : pixels[0],
                    pixels[1], pen(accent, 1.4, Qt::DashLine));
            }
            draw_snap(sheet, scene, {*from});
            sheet.labels.add({readout(), pixels[1], accent, {1, -1}, 14, 9, 13, true});
        }
        draw_snap(sheet, scene, *to_);
    }

private:
    bool two_spots() const { return reach_ == Reach::Bar || reach_ == Reach::Span || reach_ == Reach::Ruler; }

    bool one_spot() const { return reach_ == Reach::Click || reach_ == Reach::FromLast; }
    bool takes_values() const { return two_spots() || (reach_ == Reach::FromLast && origin()); }
    bool is_typing() const { return typed_ != NamePair{} || typing_ == 1; }

    /// What lengths and angles are measured from.
    std::optional<Spot> origin() const {
        if (reach_ != Reach::FromLast) {
            return from_;
        }
        const Mechanism& mechanism = document().mechanism();
        for (const std::string& pivot : std::views::reverse(mechanism.links[ground].points)) {
            if (!only_marks_a_rail(mechanism, pivot)) {
                return Spot{mechanism.position(pivot)};
            }
        }
        return std::nullopt;
    }

    Result<double> typed_value(Index which) const {
        return read_quantity(typed_[which], which == 0 ? Dimension::Length : Dimension::Angle,
                             document().units());
    }

    void apply_typed_values() {
        if (const std::optional<Spot> from = origin(); from && to_ && typed_ != NamePair{}) {
            const Vec2 span = to_->spot.position - from->position;
            to_ = Snap{{from->position + typed_value(0).value_or(norm(span)) *
                                             direction(typed_value(1).value_or(angle_of(span)))}};
        }
    }

    std::string readout() const {
        const Vec2 span = to_->spot.position - origin().value().position;
        NamePair texts{document().units().format(norm(span), Dimension::Length),
                       document().units().format(shown_direction(span), Dimension::Angle)};
        for (Index i = 0; i < 2; ++i) {
            if (!typed_[i].empty() || (i == 1 && typing_ == 1)) {
                texts[i] = "[" + typed_[i] + (typing_ == i ? "_]" : "]");
            }
        }
        return takes_values() ? texts[0] + "  ∠ " + texts[1] : texts[1];
    }

    void finish() {
        for (Index i = 0; i < 2; ++i) {
            if (const auto value = typed_value(i);
                !typed_[i].empty() && (!value || (i == 0 && *value <= 0))) {
                document().announce(value ? Text::tr("A length must be above zero.") : value.error().message);
                return;
            }
        }
        const Spot from = one_spot() && is_typing() ? to_->spot : *from_;
        const Stroke stroke{from, one_spot() ? from : to_->spot, pointer_, !typed_[0].empty()};
        abort();
        if (reach_ == Reach::Ruler) {
            ruled_ = Segment{stroke.from.position, stroke.to.position};
        }
        finish_(stroke);
    }

    Reach reach_;
    Finish finish_;
    std::optional<Spot> from_;
    std::optional<Snap> to_;
    std::optional<Segment> ruled_;
    Pointer pointer_;
    Vec2 pressed_at_;
    NamePair typed_;  ///< The length and the angle.
    Index typing_ = 0;
};

}  // namespace

std::unique_ptr<Tool> make_stroke_tool(Surface& surface, Tool::Description description, Reach reach,
                                       std::function<void(const Stroke&)> finish) {
    return std::make_unique<StrokeTool>(surface, std::move(description), reach, std::move(finish));
}

}  // namespace centrode
