#include "core/editing/forms.h"
#include "core/editing/outline.h"
#include "ui/canvas/tools/snapping.h"
#include "ui/figures/text.h"

namespace centrode {
namespace {

constexpr double closing_reach = 9;

/// Draws the selected link's outline, corner by corner.
class OutlineTool final : public Tool {
public:
    explicit OutlineTool(Surface& surface)
        : Tool(surface,
               {Text::tr("Outline"), "outline", "N",
                Text::tr("Click the selected link's corners, and the first again to close it. Drag from a "
                         "corner to bow its edge. Shift: a hole.")}) {}

    void press(const Pointer& pointer) override {
        if (!document().scene().selected_link()) {
            choose_link(pointer);
            return;
        }
        pressed_ = pointer.pixel;
        contour_.closed = corners().size() > 1 && distance(surface().view().pixel(corners().front().at),
                                                           pointer.pixel) < closing_reach;
        if (!contour_.closed && (corners().empty() || distance(surface().view().pixel(corners().back().at),
                                                               pointer.pixel) > drag_threshold)) {
            corners().push_back({snapped(pointer).spot.position});
        }
    }

    void move(const Pointer& pointer) override {
        next_ = snapped(pointer);
        if (pressed_ && contour_.edge_count() > 0 && distance(*pressed_, pointer.pixel) > drag_threshold) {
            const Index edge = contour_.edge_count() - 1;
            corners()[edge].bulge = bulge_through(corners()[edge].at, surface().view().world(pointer.pixel),
                                                  contour_.end_of(edge));
        }
    }

    void release(const Pointer& pointer) override {
        pressed_.reset();
        if (contour_.closed) {
            finish(pointer.adds());
        }
    }

    void double_click(const Pointer& pointer) override {
        const bool on_last = !corners().empty() && distance(surface().view().pixel(corners().back().at),
                                                            pointer.pixel) < closing_reach;
        on_last&& corners().size() > 2 ? finish(pointer.adds()) : press(pointer);
    }

    bool busy() const override { return !contour_.vertices.empty(); }

    bool key(const QKeyEvent& event) override {
        if (busy() && event.key() == Qt::Key_Backspace) {
            corners().pop_back();
            if (busy()) {
                corners().back().bulge = 0;
            }
            return true;
        }
        if (corners().size() > 2 && (event.key() == Qt::Key_Return || event.key() == Qt::Key_Enter)) {
            finish(event.modifiers().testFlag(Qt::ShiftModifier));
            return true;
        }
        return false;
    }

    void abort() override {
        contour_ = {};
        pressed_.reset();
        next_.reset();
    }

    void paint(Sheet& sheet) const override {
        const QPen stroke = pen(sheet.theme.accent, 1.5);
        if (busy()) {
            sheet.polyline(sheet.at(flattened(contour_)), stroke);
            sheet.circle(sheet.at(contour_.vertices.front().at), 5, stroke, sheet.theme.paper);
        }
        if (next_ && !pressed_) {
            if (busy()) {
                sheet.line(sheet.at(contour_.vertices.back().at), sheet.at(next_->spot.position),
                           pen(sheet.theme.accent, 1, Qt::DashLine));
            }
            draw_snap(sheet, document().scene(), *next_);
        }
    }

private:
    std::vector<Vertex>& corners() { return contour_.vertices; }
    Snap snapped(const Pointer& pointer) const {
        return snap(surface(), pointer, {.to_points = false, .to_links = false});
    }

    void choose_link(const Pointer& pointer) {
        const Scene scene = document().scene();
        if (const auto link = link_under(scene, surface().view(), pointer.pixel)) {
            document().select({Part::link(scene.mechanism().links[*link].name)});
        } else {
            document().announce(Text::tr(
                "First click the link that is to get the outline, or select the ground under Parts."));
        }
    }

    /// A tangle is refused, and stays to be mended with Backspace.
    void finish(bool as_hole) {
        const std::optional<Index> link = document().scene().selected_link();
        Contour closed = contour_;
        closed.closed = true;
        contour_.closed = false;
        const auto draw = [&](Mechanism& mechanism) -> Result<void> {
            if (!link) {
                return fail(Text::tr("Select the link that is to get the outline."));
            }
            Region region = as_hole ? sketched_outline(mechanism, *link) : Region();
            region.push_back(closed);
            return draw_form(mechanism, *link, region);
        };
        if (document().edit(Text::tr("Draw outline"), Document::Scope::Geometry, draw)) {
            surface().use_tool(Text::tr("Select"));
        }
    }

    Contour contour_;
    std::optional<Vec2> pressed_;
    std::optional<Snap> next_;
};

}  // namespace

std::unique_ptr<Tool> make_outline_tool(Surface& surface) {
    return std::make_unique<OutlineTool>(surface);
}

}  // namespace centrode
