#include "ui/canvas/canvas.h"

#include <QBoxLayout>
#include <QFrame>
#include <QLabel>
#include <QScopedValueRollback>

#include "ui/canvas/tools/drags.h"
#include "ui/figures/drawing/mechanism_drawing.h"
#include "ui/figures/text.h"
#include "ui/widgets/number_box.h"

namespace centrode {
namespace {

constexpr double fit_margin = 44;

Pointer pointer_of(const QMouseEvent& event) {
    return {from_qt(event.position()), event.modifiers()};
}

std::optional<Vec2> way_of(int key) {
    constexpr std::array ways{Vec2{-1, 0}, Vec2{0, 1}, Vec2{1, 0}, Vec2{0, -1}};
    return key >= Qt::Key_Left && key <= Qt::Key_Down
               ? std::optional(ways[static_cast<Index>(key - Qt::Key_Left)])
               : std::nullopt;
}

}  // namespace

Canvas::Canvas(Document& document, Player& player)
    : document_(document), player_(player), banner_(*this, *this), tools_(make_drawing_tools(*this)) {
    setAccessibleName(Text::tr("Canvas"));
    setFocusPolicy(Qt::StrongFocus);
    tools_.insert(tools_.begin(), make_pan_tool(*this));
    tools_.insert(tools_.begin(), make_select_tool(*this));
    tools_.push_back(make_outline_tool(*this));
    tools_.push_back(make_part_tool(*this));
    std::ranges::move(make_design_tools(*this), std::back_inserter(tools_));
    tool_ = tools_.front().get();

    for (const auto signal : {&Document::changed, &Document::drafted, &Document::moved,
                              &Document::selection_changed, &Document::emphasis_changed}) {
        connect(&document, signal, this, [this, signal] {
            if (signal != &Document::moved) {
                painter_.forget_background();
            }
            underlay_.update();
        });
    }
    connect(&document, &Document::edited, this, [this] {
        painter_.forget_background();
        // An undo in mid-gesture may take away the very parts that the gesture holds.
        if (!in_tool_) {
            abort_gesture();
        }
    });
    connect(&document.history(), &QUndoStack::indexChanged, this, [this] {
        banner_.set_welcome("");
        close_question();
    });
    connect(&document, &Document::replaced, this, [this] {
        banner_.set_welcome("");
        close_question();
        fit_all();
    });
}

void Canvas::use_tool(const QString& name) {
    abort_gesture();
    close_question();
    tool_ = std::ranges::find(tools_, name, [](const auto& tool) { return tool->description().name; })->get();
    setCursor(tool_->description().cursor);
    if (tool_ != tools_[0].get() && tool_ != tools_[1].get() && document_.rewind()) {
        player_.set_playing(false);
    }
    setFocus();
    update();
    Q_EMIT tool_changed();
}

void Canvas::abort_gesture() {
    const QScopedValueRollback guard(in_tool_, true);
    tool_->abort();
    player_.hold(false);
    update();
}

void Canvas::escape() {
    setFocus();
    if (tool_->busy()) {
        abort_gesture();
    } else if (tool_ != tools_.front().get()) {
        use_tool(Text::tr("Select"));
    } else {
        document_.select({});
        document_.emphasis().change_overlays([](Overlays& overlays) { overlays.center.pair.reset(); });
    }
}

void Canvas::fit_all() {
    const Study* draft = document_.design_overlay().draft.get();
    const Scene scene =
        draft != nullptr ? Scene::of(*draft, draft->motion().sketched_position()) : document_.scene();
    Box box = mechanism_bounds(scene);
    if (const std::string& task = document_.design_overlay().task;
        task.empty() || task == "path" || task == "guidance") {
        include_design(box, document_.mechanism().design);
    }
    if (const auto& drawing = document_.mechanism().view.drawing) {
        box.include_box(bounds_of(*drawing));
    }
    if (scene.study != nullptr && document_.overlays().centers) {
        // Only as far as the mechanism stays large. The other centers get arrows at the edge.
        const Box centers = center_bounds(scene);
        const double reach = 0.1 * box.diagonal();
        box.include_box(
            {{std::max(centers.x.from, box.x.from - reach), std::min(centers.x.to, box.x.to + reach)},
             {std::max(centers.y.from, box.y.from - reach), std::min(centers.y.to, box.y.to + reach)}});
    }
    if (const auto& picture = scene.mechanism().view.backdrop) {
        box.include_circle(picture->center, picture->width / 3);
        box.x.include(picture->center.x - picture->width / 2);
        box.x.include(picture->center.x + picture->width / 2);
    }
    fit(box, fit_margin);
}

void Canvas::show_welcome(const std::string& text) {
    banner_.set_welcome(text);
    update();
}

const std::vector<Mark>& Canvas::marks() {
    // Drawn afresh, onto nothing, so that they never lag behind the document.
    QImage nothing(1, 1, QImage::Format_RGB32);
    QPainter painter(&nothing);
    const Theme theme = Theme::light();
    Sheet sheet(painter, theme, viewport());
    CanvasPainter::draw_parts(sheet, document_.scene(), document_.overlays());
    marks_ = std::move(sheet.marks);
    return marks_;
}

const Mark* Canvas::mark_under(Vec2 pixel) {
    return mark_at(marks(), pixel);
}

Underlay::Paint Canvas::plan_underlay() {
    if (document_.study() == nullptr || document_.has_draft()) {
        return nullptr;
    }
    const Scene scene = underlay_scenes_.copy_of(document_.scene());
    if (document_.ghost() != nullptr) {
        document_.ghost()->cycle();  // Its traces are then only read.
    }
    return [this, scene, theme = Theme::of(palette()), view = viewport()](QPainter& painter) {
        Sheet sheet(painter, theme, view);
        painter_.draw(sheet, document_, scene);
        underlay_labels_ = std::move(sheet.labels);
    };
}

void Canvas::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    const Theme theme = Theme::of(palette());
    Sheet sheet(painter, theme, viewport());
    if (underlay_.show_on(painter)) {
        sheet.labels = std::exchange(underlay_labels_, {});
    } else {
        painter_.draw(sheet, document_, document_.scene());
    }
    sheet.labels.remember_in(label_places_);
    tool_->paint(sheet);
    banner_.finish(sheet);
}

void Canvas::send(void (Tool::*action)(const Pointer&), const Pointer& pointer) {
    const QScopedValueRollback guard(in_tool_, true);
    const bool was_busy = tool_->busy();
    pointer_ = pointer;
    (tool_->*action)(pointer);
    player_.hold(tool_->busy() || !question_.isNull());
    if (was_busy || tool_->busy() || tool_ != tools_.front().get()) {
        update();
    }
}

void Canvas::mousePressEvent(QMouseEvent* event) {
    close_question();
    if (event->button() == Qt::MiddleButton) {
        ZoomView::mousePressEvent(event);
    } else if (event->button() == Qt::LeftButton) {
        // Parts are added to the sketch, which is the start of a free motion.
        const bool draws = tool_ != tools_[0].get() && tool_ != tools_[1].get() && !tool_->busy();
        if (draws && document_.rewind()) {
            player_.set_playing(false);
            document_.announce(Text::tr("Back at the start of the run, where parts are drawn."), false);
            return;
        }
        send(&Tool::press, pointer_of(*event));
    }
}

void Canvas::mouseMoveEvent(QMouseEvent* event) {
    if (panning()) {
        ZoomView::mouseMoveEvent(event);
    } else {
        send(&Tool::move, pointer_of(*event));
    }
}

void Canvas::mouseReleaseEvent(QMouseEvent* event) {
    if (event->button() == Qt::MiddleButton) {
        ZoomView::mouseReleaseEvent(event);
    } else if (event->button() == Qt::LeftButton) {
        send(&Tool::release, pointer_of(*event));
    }
}

void Canvas::mouseDoubleClickEvent(QMouseEvent* event) {
    if (event->button() == Qt::LeftButton) {
        send(&Tool::double_click, pointer_of(*event));
    }
}

void Canvas::leaveEvent(QEvent* /*event*/) {
    document_.emphasis().light_link(std::nullopt);
    if (!tool_->busy() && question_.isNull()) {
        abort_gesture();
    }
}

void Canvas::contextMenuEvent(QContextMenuEvent* event) {
    if (tool_->busy()) {
        abort_gesture();
        return;
    }
    const bool by_mouse = event->reason() == QContextMenuEvent::Mouse;
    Q_EMIT menu_wanted(event->globalPos(), by_mouse ? from_qt(event->pos()) : Vec2{undefined, undefined});
}

bool Canvas::event(QEvent* event) {
    const bool is_key = event->type() == QEvent::ShortcutOverride || event->type() == QEvent::KeyPress;
    // In mid-gesture, letters and Tab are typed values, not shortcuts.
    if (is_key && tool_->wants(*static_cast<QKeyEvent*>(event)) &&
        !static_cast<QKeyEvent*>(event)->modifiers().testFlag(Qt::ControlModifier)) {
        event->accept();
        if (event->type() == QEvent::KeyPress) {
            keyPressEvent(static_cast<QKeyEvent*>(event));
        }
        return true;
    }
    return ZoomView::event(event);
}

void Canvas::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Escape) {
        escape();
        return;
    }
    if (const QScopedValueRollback guard(in_tool_, true); tool_->key(*event)) {
        player_.hold(tool_->busy() || !question_.isNull());
        update();
        return;
    }
    const bool drawing = tool_ != tools_.front().get();
    if (const auto way = way_of(event->key())) {
        step_by_key(*way, event->modifiers());
    } else if (drawing && (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter)) {
        send(&Tool::press, pointer_);
        send(&Tool::release, pointer_);
    } else {
        event->ignore();
    }
}

/// The arrow keys move the pointer while drawing, else the selection, else the driver.
void Canvas::step_by_key(Vec2 way, Qt::KeyboardModifiers modifiers) {
    const double step =
        grid_step(viewport(), document_.units()) * (modifiers.testFlag(Qt::ShiftModifier) ? 0.2 : 1);
    const std::vector<std::string> points = points_of(document_.mechanism(), document_.selection());
    if (tool_ != tools_.front().get()) {
        const Vec2 from = pointer_.pixel == Vec2{} ? from_qt(QRectF(rect()).center()) : pointer_.pixel;
        send(&Tool::move, {from + step * viewport().scale * on_screen(way), {}});
    } else if (!points.empty()) {
        document_.edit(Text::tr("Move"), Document::Scope::Geometry,
                       [&](Mechanism& mechanism) { return shift_points(mechanism, points, step * way); });
    } else if (const Study* study = document_.shown()) {
        document_.set_shown_position(document_.shown_position() +
                                     (way.x + way.y) * degree * study->linkage().travel_unit());
    }
}

QFrame* Canvas::new_question() {
    close_question();
    auto* frame = new QFrame(this);
    frame->setFrameShape(QFrame::StyledPanel);
    frame->setAutoFillBackground(true);
    frame->setCursor(Qt::ArrowCursor);
    frame->setAttribute(Qt::WA_NoMousePropagation);
    (new QHBoxLayout(frame))->setContentsMargins(4, 3, 4, 3);
    return frame;
}

void Canvas::show_question(QFrame* frame, Vec2 middle) {
    frame->adjustSize();
    const QPoint corner = to_qt(middle).toPoint() - frame->rect().center();
    frame->move(std::max(0, std::min(corner.x(), width() - frame->width())),
                std::max(0, std::min(corner.y(), height() - frame->height())));
    frame->show();
    question_ = frame;
    player_.hold(true);
}

void Canvas::ask(Vec2 pixel, const QString& prompt, double value, Dimension dimension,
                 std::function<Result<void>(const Typed&)> take, const std::optional<std::string>& formula) {
    QFrame* frame = new_question();
    auto* box = new NumberBox;
    box->setObjectName("Question");
    box->setAccessibleName(prompt);
    box->setFixedWidth(formula.value_or("").empty() ? 110 : 170);
    box->show_value(value, dimension, document_.units());
    if (formula) {
        box->show_formula(*formula);
    }
    box->on_value = [this, frame, take = std::move(take)](const Typed& typed) {
        return question_ != frame ? Result<void>() : take(typed).map([this] { close_question(); });
    };
    connect(box, &NumberBox::dismissed, this, &Canvas::close_question);
    connect(box, &QLineEdit::returnPressed, box, &NumberBox::submit);  // Also a value that was not retyped.
    frame->layout()->addWidget(new QLabel(formula_html(prompt.toStdString())));
    frame->layout()->addWidget(box);
    show_question(frame, pixel);
    box->setFocus();
    box->selectAll();
}

void Canvas::offer(Vec2 pixel, const std::vector<Offer>& offers) {
    constexpr double clear_of_pointer = 36;
    QFrame* frame = new_question();
    for (const Offer& one : offers) {
        auto* button = new QPushButton(menu_text(one.first.toStdString()));
        button->setObjectName(one.first);
        button->setFocusPolicy(Qt::NoFocus);
        connect(button, &QPushButton::clicked, this, [this, take = one.second] {
            close_question();
            take();
        });
        frame->layout()->addWidget(button);
    }
    // What is offered is about this pose, with this tool.
    for (const auto signal : {&Document::moved, &Document::edited}) {
        connect(&document_, signal, frame, [this, frame] { question_ == frame ? close_question() : void(); });
    }
    show_question(frame, pixel + Vec2{0, pixel.y + 2 * clear_of_pointer < height() ? clear_of_pointer
                                                                                   : -clear_of_pointer});
}

void Canvas::close_question() {
    if (QWidget* question = std::exchange(question_, nullptr)) {
        question->hide();
        question->deleteLater();
        setFocus();
        player_.hold(false);
    }
}

}  // namespace centrode
