
#include <ranges>

#include "core/analysis/noise.h"
#include "core/editing/dimensions.h"
#include "core/editing/drives.h"
#include "core/editing/fittings.h"
#include "core/io/quantity_reader.h"
#include "core/model/text.h"
#include "ui/canvas/tools/measuring.h"
#include "ui/canvas/tools/snapping.h"
#include "ui/figures/drawing/mechanism_drawing.h"
#include "ui/figures/text.h"

namespace centrode {
namespace {

/// A finished gesture. After a click its two spots are the same.
struct Stroke {
    Spot from;
    Spot to;
    Pointer pointer;
    bool length_typed = false;

    double angle_or(double after_click) const {
        return from.position == to.position ? after_click : angle_of(to.position - from.position);
    }
};

/// How a tool's gesture goes, and what it shows meanwhile.
enum class Reach {
    Click,      ///< One spot.
    FromLast,   ///< One spot, whose distance and angle from the last ground pivot can be typed.
    Direction,  ///< A spot, and a drag that gives a direction.
    Guide,      ///< The same, or the drag ends on a link.
    Bar,        ///< Two spots, by a drag or by two clicks. Length and angle can be typed.
    Span,       ///< The same, shown as a thin line.
};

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
        typed_ = {};
        typing_ = 0;
    }

    void paint(Sheet& sheet) const override {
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
    bool two_spots() const { return reach_ == Reach::Bar || reach_ == Reach::Span; }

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
        finish_(stroke);
    }

    Reach reach_;
    Finish finish_;
    std::optional<Spot> from_;
    std::optional<Snap> to_;
    Pointer pointer_;
    Vec2 pressed_at_;
    NamePair typed_;  ///< The length and the angle.
    Index typing_ = 0;
};

Result<Part> draw_link(Mechanism& mechanism, const Stroke& stroke) {
    return add_link(mechanism, stroke.from, stroke.to).map([&](const Part& link) {
        if (stroke.length_typed) {
            Link& added = mechanism.link(link.name);
            added.lengths.push_back(
                {{added.points[0], added.points[1]}, distance(stroke.from.position, stroke.to.position)});
        }
        return link;
    });
}

/// The link that a tracer in open space belongs to: the nearest one, a coupler before a link on the ground.
std::optional<std::string> nearest_link(const Mechanism& mechanism, Vec2 position) {
    std::optional<std::string> best;
    double least = infinity;
    for (const Link& link : std::span(mechanism.links).subspan(1)) {
        const bool grounded = ground_pivot_of(mechanism, link.name).has_value();
        const double gap = distance_to_hull(convex_hull(mechanism.positions(link)), position) *
                           (grounded || link.points.size() == 1 ? 4 : 1);
        if (gap < least) {
            least = gap;
            best = link.name;
        }
    }
    return best;
}

Result<Part> draw_tracer(Mechanism& mechanism, const Stroke& stroke) {
    if (!stroke.from.point.empty() && stroke.from.position == stroke.to.position) {
        set_traced(mechanism, stroke.from.point,
                   std::ranges::count(traced_points(mechanism), stroke.from.point) == 0);
        return Part::point(stroke.from.point);
    }
    const auto link =
        stroke.from.link.empty() ? nearest_link(mechanism, stroke.to.position) : stroke.from.link;
    if (!link) {
        return fail(Text::tr("A tracer point belongs to a link. Draw one first."));
    }
    return add_link_point(mechanism, *link, stroke.to.position, true);
}

Result<Part> draw_driver(Mechanism& mechanism, const Stroke& stroke) {
    const std::string link = stroke.from.point.empty()
                                 ? stroke.from.link
                                 : moving_link_at(mechanism, stroke.from.point).value_or("");
    if (link.empty()) {
        return fail(Text::tr("Click the link that is to be driven."));
    }
    for (const Joint& joint : mechanism.joints) {
        if (std::holds_alternative<Slide>(joint) && links_of(joint)[0] == link &&
            mechanism.link(link).points.size() == 1) {
            return drive_slide(mechanism, name_of(joint), stroke.pointer.adds());
        }
    }
    return drive_link(mechanism, link, stroke.pointer.adds(), stroke.to.link == link ? "" : stroke.to.link);
}

Result<Part> draw_torque(Mechanism& mechanism, const Stroke& stroke) {
    return add_torque(mechanism, stroke.from.point.empty()
                                     ? stroke.from.link
                                     : moving_link_at(mechanism, stroke.from.point).value_or(""));
}

void scale_picture(Surface& surface, const Stroke& stroke) {
    const double drawn = distance(stroke.from.position, stroke.to.position);
    const auto rescale = [stroke, drawn](Mechanism& mechanism, double length) -> Result<void> {
        if (!mechanism.view.backdrop || drawn == 0) {
            return fail(Text::tr("Load a background picture first, then click two different places on it."));
        }
        Backdrop& picture = *mechanism.view.backdrop;
        picture.center = stroke.from.position + length / drawn * (picture.center - stroke.from.position);
        picture.width *= length / drawn;
        return {};
    };
    surface.ask(
        stroke.pointer.pixel, Text::tr("True length"), drawn, Dimension::Length,
        [&surface, rescale](const Typed& length) {
            const auto scale = [&](Mechanism& mechanism) { return rescale(mechanism, length.value); };
            return surface.document().edit(Text::tr("Scale picture"), Document::Scope::View, scale).map([&] {
                surface.fit_all();
                surface.use_tool(Text::tr("Ground pivot"));
            });
        },
        std::nullopt);
}

}  // namespace

std::vector<std::unique_ptr<Tool>> make_drawing_tools(Surface& surface) {
    using Draw = std::function<Result<Part>(Mechanism&, const Stroke&)>;
    std::vector<std::unique_ptr<Tool>> tools;
    const auto add = [&](const Tool::Description& description, Reach reach, const Draw& draw) {
        const QString step = Text::tr("Add {}").with(description.name.toLower());
        tools.push_back(std::make_unique<StrokeTool>(
            surface, description, reach, [&surface, step, draw](const Stroke& stroke) {
                surface.document().add(step, [&](Mechanism& mechanism) { return draw(mechanism, stroke); });
            }));
    };
    const auto slide = [](SlideKind kind) {
        return [kind](Mechanism& mechanism, const Stroke& stroke) {
            return add_slide(mechanism, kind, stroke.from, stroke.to);
        };
    };
    add({Text::tr("Link"), "link", "L",
         Text::tr(
             "Drag from end to end; start or end on a pivot to join it. Type a length, Tab, an angle, Enter. "
             "Ctrl: no snapping.")},
        Reach::Bar, draw_link);
    add({Text::tr("Ground pivot"), "pivot", "G",
         Text::tr("Click to place a ground pivot, or to fix a link's end. Or type its distance from the "
                  "last, Tab, an angle, Enter.")},
        Reach::FromLast,
        [](Mechanism& mechanism, const Stroke& stroke) { return add_ground_pivot(mechanism, stroke.from); });
    add({Text::tr("Slider"), "slider", "S",
         Text::tr("Press on a pivot and drag along its rail, or onto the link that guides it.")},
        Reach::Guide, slide(SlideKind::Slider));
    add({Text::tr("Slot"), "slot", "O",
         Text::tr("Press on a pin and drag along its slot, or onto the link that has the slot.")},
        Reach::Guide, slide(SlideKind::Slot));
    add({Text::tr("Tracer point"), "tracer", "T",
         Text::tr(
             "Click near a link, or drag out from it, to trace a new point. Click a pivot to trace it.")},
        Reach::Direction, draw_tracer);
    add({Text::tr("Driver"), "driver", "D",
         Text::tr(
             "Click the driven link, or drag from it to the link that it turns against. Shift adds a further "
             "driver.")},
        Reach::Guide, draw_driver);
    add({Text::tr("Stop"), "stop", "X",
         Text::tr("Press on a pinned link or a slider, and drag as far as it may go. Its ends can be dragged "
                  "later.")},
        Reach::Direction, [](Mechanism& mechanism, const Stroke& stroke) {
            return add_stop(mechanism, stroke.from, stroke.to);
        });
    add({Text::tr("Gears"), "gear", "E",
         Text::tr("Drag from one gear's center to the other's. With Shift the first is a ring gear."),
         Qt::CrossCursor, Tool::Family::Drives},
        Reach::Span, [](Mechanism& mechanism, const Stroke& stroke) {
            return add_gears(mechanism, stroke.from, stroke.to, stroke.pointer.adds());
        });
    add({Text::tr("Belt or chain"), "belt", "B",
         Text::tr("Drag from one wheel's center to the other's. With Shift it is a chain."), Qt::CrossCursor,
         Tool::Family::Drives},
        Reach::Span, [](Mechanism& mechanism, const Stroke& stroke) {
            return add_belt(mechanism, stroke.from, stroke.to, stroke.pointer.adds());
        });
    add({Text::tr("Rack and pinion"), "rack", "R",
         Text::tr("Drag from the pinion's center to the rack: onto a link, or into the open for a new one."),
         Qt::CrossCursor, Tool::Family::Drives},
        Reach::Span, [](Mechanism& mechanism, const Stroke& stroke) {
            return add_rolling(mechanism, stroke.from, stroke.to, true);
        });
    add({Text::tr("Rolling wheel"), "wheel", "I",
         Text::tr("Drag from the wheel's center to where it touches: a link, or the ground."),
         Qt::CrossCursor, Tool::Family::Drives},
        Reach::Span, [](Mechanism& mechanism, const Stroke& stroke) {
            return add_rolling(mechanism, stroke.from, stroke.to, false);
        });
    add({Text::tr("Cylinder"), "cylinder", "Y",
         Text::tr("Drag from the cylinder's base to the place that it pushes."), Qt::CrossCursor,
         Tool::Family::Drives},
        Reach::Span, [](Mechanism& mechanism, const Stroke& stroke) {
            return add_cylinder(mechanism, stroke.from, stroke.to);
        });
    add({Text::tr("Cam"), "cam", "C",
         Text::tr("Drag from the cam's pivot to a point (roller), a link (flat face) or the open (sliding "
                  "follower)."),
         Qt::CrossCursor, Tool::Family::Drives},
        Reach::Span, [](Mechanism& mechanism, const Stroke& stroke) {
            return add_cam(mechanism, stroke.from, stroke.to);
        });
    add({Text::tr("Curved slot"), "arc", "U",
         Text::tr("Drag from the pin to the arc's center: on the link that has the slot, or on the ground."),
         Qt::CrossCursor, Tool::Family::Drives},
        Reach::Span, [](Mechanism& mechanism, const Stroke& stroke) {
            return add_arc_slot(mechanism, stroke.from, stroke.to);
        });
    add({Text::tr("Geneva drive"), "geneva", "J",
         Text::tr("Drag from the crank's center to the slotted wheel's."), Qt::CrossCursor,
         Tool::Family::Drives},
        Reach::Span, [](Mechanism& mechanism, const Stroke& stroke) {
            return add_geneva(mechanism, stroke.from, stroke.to);
        });
    add({Text::tr("Force"), "force", "W",
         Text::tr("Press on a link or point, and drag in the force's direction.")},
        Reach::Direction, [](Mechanism& mechanism, const Stroke& stroke) {
            return add_force(mechanism, stroke.from, stroke.angle_or(-pi / 2));
        });
    add({Text::tr("Torque"), "torque", "Q", Text::tr("Click the link that the torque acts on.")},
        Reach::Click, draw_torque);
    add({Text::tr("Spring"), "spring", "K",
         Text::tr("Drag between two links, or from a link to the ground. Add damping in the inspector."),
         Qt::CrossCursor, Tool::Family::Springs},
        Reach::Span, [](Mechanism& mechanism, const Stroke& stroke) {
            return add_spring(mechanism, stroke.from, stroke.to);
        });
    add({Text::tr("Gas spring"), "strut", "Z",
         Text::tr("Drag from its mount on the frame to that on the lid. It is sized for the range between "
                  "the stops."),
         Qt::CrossCursor, Tool::Family::Springs},
        Reach::Span, [](Mechanism& mechanism, const Stroke& stroke) {
            return add_gas_spring(mechanism, stroke.from, stroke.to);
        });
    add({Text::tr("Torsion spring"), "torsion", "P", Text::tr("Click the pin at which it sits."),
         Qt::CrossCursor, Tool::Family::Springs},
        Reach::Click, [](Mechanism& mechanism, const Stroke& stroke) {
            return add_torsion_spring(mechanism, stroke.from);
        });
    add({Text::tr("Hand force"), "hand", "A",
         Text::tr("Press where the hand holds a link, and drag the way that it pushes. Within 10° of square "
                  "to the link, it pushes square.")},
        Reach::Direction, [](Mechanism& mechanism, const Stroke& stroke) {
            return add_hand(mechanism, stroke.from, stroke.angle_or(-pi / 2));
        });
    tools.push_back(std::make_unique<StrokeTool>(
        surface,
        Tool::Description{Text::tr("Measure"), "measure", "M",
                          Text::tr("Drag between two places to read or keep their distance. A second line "
                                   "gives the angle from the first.")},
        Reach::Span, [measuring = Measuring(surface)](const Stroke& stroke) mutable {
            measuring.take(stroke.from, stroke.to, stroke.pointer.pixel);
        }));
    tools.push_back(std::make_unique<StrokeTool>(
        surface,
        Tool::Description{Text::tr("Scale picture"), "", "",
                          Text::tr("Click two places on the picture, then type their true distance.")},
        Reach::Span, [&surface](const Stroke& stroke) { scale_picture(surface, stroke); }));
    return tools;
}

}  // namespace centrode
