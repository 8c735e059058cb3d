#pragma once

#include <QFrame>
#include <QPointer>

#include "ui/canvas/banner.h"
#include "ui/canvas/canvas_painter.h"
#include "ui/canvas/tools/tool.h"
#include "ui/document/player.h"
#include "ui/widgets/underlay.h"
#include "ui/widgets/zoom_view.h"

namespace centrode {

/// Shows the mechanism, and hands the mouse and the keys to the current tool.
class Canvas : public ZoomView, public Surface {
    Q_OBJECT

public:
    Canvas(Document& document, Player& player);

    const std::vector<std::unique_ptr<Tool>>& tools() const { return tools_; }
    const Tool& tool() const { return *tool_; }
    void use_tool(const QString& name) override;

    void fit_all() override;
    QString tool_name() const override { return tool_->description().name; }

    /// A line of advice at the top, until the first edit.
    void show_welcome(const std::string& text);

    /// Ends the gesture; with none, goes back to selecting; when selecting, clears the selection.
    void escape();

    Document& document() override { return document_; }
    Viewport view() const override { return viewport(); }
    const Mark* mark_under(Vec2 pixel) override;
    void pan_by(Vec2 pixels) override { pan(pixels); }
    void ask(Vec2 pixel, const QString& prompt, double value, Dimension dimension,
             std::function<Result<void>(const Typed&)> take,
             const std::optional<std::string>& formula) override;
    void offer(Vec2 pixel, const std::vector<Offer>& offers) override;

    /// The symbols as they are now drawn.
    const std::vector<Mark>& marks();

Q_SIGNALS:
    void tool_changed();
    void menu_wanted(QPoint global_position, centrode::Vec2 pixel);

protected:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;
    void leaveEvent(QEvent* event) override;

private:
    Underlay::Paint plan_underlay();
    void send(void (Tool::*action)(const Pointer&), const Pointer& pointer);
    void abort_gesture();
    QFrame* new_question();
    void show_question(QFrame* frame, Vec2 middle);
    void step_by_key(Vec2 way, Qt::KeyboardModifiers modifiers);
    void close_question();

    Document& document_;
    Player& player_;
    CanvasPainter painter_;
    Banner banner_;
    std::vector<std::unique_ptr<Tool>> tools_;
    Tool* tool_;
    bool in_tool_ = false;
    Pointer pointer_;
    std::vector<Mark> marks_;
    Underlay underlay_{*this, [this] { return plan_underlay(); }};
    SceneCopier underlay_scenes_;
    Labels underlay_labels_;  ///< They are placed once the tool and the banner have added theirs.
    LabelMemory label_places_;
    QPointer<QWidget> question_;
};

}  // namespace centrode
