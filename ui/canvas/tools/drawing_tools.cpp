// The tools that add a part with one stroke.
#include "core/editing/drives.h"
#include "core/editing/fittings.h"
#include "ui/canvas/tools/measuring.h"
#include "ui/canvas/tools/stroke_tool.h"
#include "ui/figures/text.h"

namespace centrode {
namespace {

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
        tools.push_back(
            make_stroke_tool(surface, description, reach, [&surface, step, draw](const Stroke& stroke) {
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
    tools.push_back(make_stroke_tool(
        surface,
        Tool::Description{Text::tr("Measure"), "measure", "M",
                          Text::tr("Drag between two places to read or keep their distance. A second line "
                                   "gives the angle from the first.")},
        Reach::Ruler, [measuring = Measuring(surface)](const Stroke& stroke) mutable {
            measuring.take(stroke.from, stroke.to, stroke.pointer.pixel);
        }));
    tools.push_back(make_stroke_tool(
        surface,
        Tool::Description{Text::tr("Scale picture"), "", "",
                          Text::tr("Click two places on the picture, then type their true distance.")},
        Reach::Span, [&surface](const Stroke& stroke) { scale_picture(surface, stroke); }));
    return tools;
}

}  // namespace centrode
