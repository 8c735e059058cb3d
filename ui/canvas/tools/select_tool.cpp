#include "core/editing/derived_settings.h"
#include "core/editing/dimensions.h"
#include "core/editing/forms.h"
#include "core/editing/outline.h"
#include "core/editing/rail_edits.h"
#include "core/formulas/settings.h"
#include "ui/canvas/tools/drags.h"
#include "ui/figures/text.h"

namespace centrode {
namespace {

class SelectTool final : public Tool {
public:
    explicit SelectTool(Surface& surface)
        : Tool(surface,
               {Text::tr("Select"), "select", "V",
                Text::tr(
                    "Drag a pivot to reshape, a link to move it by hand. Double-click a length to type it."),
                Qt::ArrowCursor}) {}

    void press(const Pointer& pointer) override { pressed_ = pointer; }

    void move(const Pointer& pointer) override {
        if (!pressed_) {
            document().emphasis().light_link(link_under(document().scene(), surface().view(), pointer.pixel));
            return;
        }
        if (!drag_ && distance(pointer.pixel, pressed_->pixel) > drag_threshold) {
            const std::optional<Part> part = part_under(surface(), pressed_->pixel);
            drag_ = begin_drag(surface(), *pressed_);
            if (part && part->kind != Part::Kind::Link && !document().scene().selected(*part)) {
                document().select({*part});
            }
        }
        if (drag_) {
            drag_->move(pointer);
        }
    }

    void release(const Pointer& pointer) override {
        const std::optional<Pointer> pressed = std::exchange(pressed_, std::nullopt);
        if (const std::unique_ptr<Drag> drag = std::move(drag_)) {
            drag->finish(pointer);
        } else if (pressed) {
            click(*pressed);
        }
    }

    void double_click(const Pointer& pointer) override {
        const Mark* mark = surface().mark_under(pointer.pixel);
        if (mark != nullptr && mark->is_handle()) {
            add_or_remove_corner(*mark);
            return;
        }
        if (mark != nullptr && mark->kind == Mark::Kind::Dimension) {
            ask_length(pointer.pixel, mark->part.name, mark->points);
            return;
        }
        if (mark != nullptr &&
            (mark->kind == Mark::Kind::RailOffset || mark->kind == Mark::Kind::RailAngle)) {
            ask_rail(pointer.pixel, mark->part, mark->kind == Mark::Kind::RailAngle);
            return;
        }
        const std::optional<Part> part = part_under(surface(), pointer.pixel);
        if (part && part->kind == Part::Kind::Link &&
            document().mechanism().link(part->name).points.size() > 1) {
            const Mechanism now = document().posed_mechanism();
            ask_length(pointer.pixel, part->name,
                       nearest_line(now, now.link(part->name), surface().view().world(pointer.pixel)));
        }
    }

    bool busy() const override { return pressed_.has_value(); }

    void abort() override {
        pressed_.reset();
        if (const std::unique_ptr<Drag> drag = std::move(drag_)) {
            drag->abort();
        }
    }

    void paint(Sheet& sheet) const override {
        if (drag_) {
            drag_->paint(sheet);
        }
    }

private:
    void click(const Pointer& pointer) {
        const Mark* mark = surface().mark_under(pointer.pixel);
        const bool on_center = mark != nullptr && mark->kind == Mark::Kind::Center;
        if (on_center) {
            document().emphasis().change_overlays(
                [pair = mark->links](Overlays& overlays) { overlays.center.pair = pair; });
        }
        const std::optional<Part> part = part_under(surface(), pointer.pixel);
        Selection selection = pointer.adds() ? document().selection() : Selection();
        if (part && std::erase(selection, *part) == 0) {
            selection.push_back(*part);
        }
        if (!on_center || (part && part->kind == Part::Kind::Point)) {
            document().select(std::move(selection));
        }
    }

    void add_or_remove_corner(const Mark& handle) {
        const bool adds = handle.kind == Mark::Kind::Edge;
        document().edit(adds ? Text::tr("Add corner") : Text::tr("Remove corner"), Document::Scope::Values,
                        [=](Mechanism& mechanism) {
                            const Index link = handle.part.find_in(mechanism).value();
                            Region region = sketched_outline(mechanism, link);
                            Contour& contour = region[handle.links[0]];
                            if (adds) {
                                split_edge(contour, handle.links[1]);
                            } else if (Result<void> removed = remove_corner(contour, handle.links[1]);
                                       !removed) {
                                return removed;
                            }
                            return draw_form(mechanism, link, region);
                        });
    }

    /// Opens a box for a number of the sketch.
    void ask_setting(Vec2 pixel, const QString& prompt, const QString& step, const SettingPath& path,
                     const DerivedSetting& setting) {
        const auto take = [=, this](const Typed& typed) {
            return document().edit_setting(
                step, Document::Scope::Geometry, path, typed.formula,
                [&](Mechanism& mechanism) { return setting.set(mechanism, typed.value); });
        };
        surface().ask(pixel, prompt, setting.value, setting.dimension, take, document().formula_of(path));
    }

    void ask_length(Vec2 pixel, const std::string& link, const NamePair& points) {
        const Mechanism& now = document().scene().mechanism();
        const auto set = [=](Mechanism& mechanism, double length) {
            return set_length(mechanism, link, points, length);
        };
        ask_setting(pixel, qt(points[0] + "–" + points[1]), Text::tr("Set length"),
                    length_setting(link, points),
                    {Dimension::Length, length_between(now, now.link(link), points), set});
    }

    void ask_rail(Vec2 pixel, const Part& joint, bool for_angle) {
        const SettingPath path{"joints", joint.name, for_angle ? "angle" : "offset"};
        ask_setting(pixel, for_angle ? Text::tr("Angle") : Text::tr("Offset"), Text::tr("Move rail"), path,
                    derived_setting(document().scene().mechanism(), path).value());
    }

    std::optional<Pointer> pressed_;
    std::unique_ptr<Drag> drag_;
};

class PanTool final : public Tool {
public:
    explicit PanTool(Surface& surface)
        : Tool(surface,
               {Text::tr("Pan"), "pan", "H",
                Text::tr(
                    "Drag to move the view. The middle button does so with any tool, and the wheel zooms."),
                Qt::OpenHandCursor}) {}

    void press(const Pointer& pointer) override { grip_ = pointer.pixel; }

    void move(const Pointer& pointer) override {
        if (grip_) {
            surface().pan_by(pointer.pixel - *grip_);
            grip_ = pointer.pixel;
        }
    }

    void release(const Pointer& /*pointer*/) override { abort(); }
    bool busy() const override { return grip_.has_value(); }
    void abort() override { grip_.reset(); }

private:
    std::optional<Vec2> grip_;
};

}  // namespace

std::unique_ptr<Tool> make_select_tool(Surface& surface) {
    return std::make_unique<SelectTool>(surface);
}

std::unique_ptr<Tool> make_pan_tool(Surface& surface) {
    return std::make_unique<PanTool>(surface);
}

}  // namespace centrode
