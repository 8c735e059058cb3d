#pragma once

#include <QKeyEvent>

#include "ui/document/document.h"
#include "ui/figures/drawing/sheet.h"
#include "ui/widgets/number_box.h"

namespace centrode {

struct Pointer {
    Vec2 pixel;
    Qt::KeyboardModifiers modifiers;

    bool snaps() const { return !modifiers.testAnyFlags(Qt::ControlModifier | Qt::AltModifier); }
    bool adds() const { return modifiers.testFlag(Qt::ShiftModifier); }
};

/// What a tool may ask of the canvas.
class Surface {
public:
    virtual ~Surface() = default;

    virtual Document& document() = 0;
    virtual Viewport view() const = 0;
    virtual const Mark* mark_under(Vec2 pixel) = 0;
    virtual void pan_by(Vec2 pixels) = 0;
    virtual void fit_all() = 0;
    virtual void use_tool(const QString& name) = 0;
    virtual QString tool_name() const = 0;

    /// Opens a number box at a pixel. `formula` is as for NumberBox::show_formula.
    virtual void ask(Vec2 pixel, const QString& prompt, double value, Dimension dimension,
                     std::function<Result<void>(const Typed&)> take,
                     const std::optional<std::string>& formula) = 0;

    /// Shows buttons beside a pixel, until one is pressed or something else is done.
    using Offer = std::pair<QString, std::function<void()>>;
    virtual void offer(Vec2 pixel, const std::vector<Offer>& offers) = 0;
};

/// What the mouse does on the canvas.
class Tool {
public:
    /// The tools of a family share one button of the tool bar.
    enum class Family { None, Drives, Springs };

    struct Description {
        QString name;
        QString icon;
        QString shortcut;
        QString hint;
        Qt::CursorShape cursor = Qt::CrossCursor;
        Family family = Family::None;
    };

    Tool(Surface& surface, Description description)
        : surface_(surface), description_(std::move(description)) {}
    virtual ~Tool() = default;

    const Description& description() const { return description_; }

    virtual void press(const Pointer& pointer) = 0;
    virtual void move(const Pointer& pointer) = 0;
    virtual void release(const Pointer& pointer) = 0;
    virtual void double_click(const Pointer& pointer) { press(pointer); }

    /// Whether a gesture is under way. The mechanism then holds still.
    virtual bool busy() const = 0;

    /// Whether this key is the tool's, even if it is a shortcut.
    virtual bool wants(const QKeyEvent& /*event*/) const { return busy(); }
    /// True if the key was used.
    virtual bool key(const QKeyEvent& /*event*/) { return false; }

    /// Ends the gesture with nothing changed.
    virtual void abort() = 0;

    virtual void paint(Sheet& /*sheet*/) const {}

protected:
    Surface& surface() const { return surface_; }
    Document& document() const { return surface_.document(); }

private:
    Surface& surface_;
    Description description_;
};

/// A press that has moved this many pixels is a drag.
inline constexpr double drag_threshold = 4;

std::unique_ptr<Tool> make_select_tool(Surface& surface);
std::unique_ptr<Tool> make_pan_tool(Surface& surface);
std::unique_ptr<Tool> make_outline_tool(Surface& surface);
std::unique_ptr<Tool> make_part_tool(Surface& surface);

/// The tools that add parts and loads, and those that measure, in the tool bar's order.
std::vector<std::unique_ptr<Tool>> make_drawing_tools(Surface& surface);

/// Those that the Design panel hands out: for poses, a path, and the pivots' region.
std::vector<std::unique_ptr<Tool>> make_design_tools(Surface& surface);

}  // namespace centrode
