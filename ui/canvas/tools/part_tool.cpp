#include "core/editing/outline.h"
#include "ui/canvas/tools/tool.h"
#include "ui/figures/text.h"

namespace centrode {
namespace {

/// Makes links of the closed outlines in an imported drawing.
class PartTool final : public Tool {
public:
    explicit PartTool(Surface& surface)
        : Tool(surface,
               {Text::tr("Links from outlines"), "", "",
                Text::tr(
                    "Click inside a closed outline to make it a link. Its round holes become its points."),
                Qt::PointingHandCursor}) {}

    void press(const Pointer& pointer) override { move(pointer); }

    void move(const Pointer& pointer) override {
        if (drawing_ != document().mechanism().view.drawing) {
            drawing_ = document().mechanism().view.drawing;
            loops_ =
                drawing_ && drawing_->size() <= most_outline_pieces ? find_regions(*drawing_) : Regions();
        }
        part_ = part_around(loops_, surface().view().world(pointer.pixel));
    }

    void release(const Pointer& pointer) override {
        move(pointer);
        document().add(Text::tr("Make a link of an outline"), [this](Mechanism& mechanism) -> Result<Part> {
            if (part_.empty()) {
                return fail(Text::tr(
                    "No closed outline lies round this place. The ends of its lines and arcs must meet."));
            }
            return add_outlined_link(mechanism, part_);
        });
        abort();
    }

    bool busy() const override { return false; }
    void abort() override { part_.clear(); }

    void paint(Sheet& sheet) const override {
        for (const Contour& contour : part_) {
            sheet.polyline(sheet.at(flattened(contour)), pen(sheet.theme.accent, 2.5));
        }
    }

private:
    std::shared_ptr<const std::vector<Contour>> drawing_;
    Regions loops_;
    Region part_;
};

}  // namespace

std::unique_ptr<Tool> make_part_tool(Surface& surface) {
    return std::make_unique<PartTool>(surface);
}

}  // namespace centrode
