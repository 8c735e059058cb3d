#include "ui/canvas/banner.h"

#include <QFontMetricsF>

#include "core/analysis/contact.h"
#include "core/analysis/part_figures.h"
#include "core/editing/letting_go.h"
#include "core/editing/near_misses.h"
#include "core/io/results.h"
#include "ui/figures/drawing/formula.h"
#include "ui/figures/drawing/typeface.h"
#include "ui/figures/text.h"
#include "ui/widgets/prose.h"

namespace centrode {
namespace {

constexpr int text_flags = static_cast<int>(Qt::AlignCenter) | Qt::TextWordWrap;
/// In pixels: a little over twice the reach of snapping.
constexpr double near_miss_reach = 24;

}  // namespace

Banner::Banner(Surface& surface, QWidget& canvas)
    : surface_(surface),
      document_(surface.document()),
      canvas_(canvas),
      button_(new QPushButton(&canvas)),
      other_button_(new QPushButton(&canvas)) {
    button_->setObjectName("Remedy");
    other_button_->setObjectName("Other remedy");
    for (QPushButton* button : {button_, other_button_}) {
        button->setCursor(Qt::ArrowCursor);
        button->setFocusPolicy(Qt::TabFocus);
        button->hide();
    }
    timer_.setSingleShot(true);
    connect(&timer_, &QTimer::timeout, this, &Banner::find_remedy);
    connect(button_, &QPushButton::clicked, this, [this] {
        offers_outlines() ? surface_.use_tool(Text::tr("Links from outlines")) : mend(remedy_);
    });
    connect(other_button_, &QPushButton::clicked, this, [this] { mend(other_remedy_); });
    connect(&document_, &Document::changed, this, &Banner::forget_remedy);
    connect(&document_, &Document::drafted, this, &Banner::forget_remedy);
    connect(&document_.history(), &QUndoStack::indexChanged, this, &Banner::forget_remedy);
}

void Banner::forget_remedy() {
    near_miss_.reset();
    remedy_.reset();
    button_->hide();
    other_button_->hide();
    timer_.start(0);
}

bool Banner::offers_outlines() const {
    return document_.mechanism().links.size() == 1 && document_.mechanism().view.drawing &&
           document_.design_overlay().task.empty();
}

void Banner::find_remedy() {
    const Mechanism& mechanism = document_.mechanism();
    if (offers_outlines()) {
        show_button(Text::tr("Make links of outlines"));
    }
    if (document_.previewing() || document_.on_trial() || document_.has_draft() || document_.solving() ||
        mechanism.links.size() == 1) {
        return;
    }
    const std::optional<Problem>& problem = document_.problem();
    const bool unfinished = problem && (problem->cause == Cause::TooFree || problem->cause == Cause::Loose ||
                                        problem->cause == Cause::StrayPoint);
    if (unfinished || !document_.dropped().empty()) {
        near_miss_ = find_near_miss(document_.posed_mechanism(), near_miss_reach / surface_.view().scale,
                                    document_.dropped(), unfinished);
    }
    if (near_miss_) {
        remedy_ = {Text::tr("Join them"),
                   [points = *near_miss_](Mechanism& m) { return join_near_miss(m, points); }};
    } else {
        remedy_ =
            problem ? remedy_for(document_.posed_mechanism(), *problem) : lift_off_remedy(*document_.study());
        const bool is_rigid =
            problem && (problem->cause == Cause::Rigid || problem->cause == Cause::TooConstrained);
        other_remedy_ = is_rigid ? structure_remedy(document_.posed_mechanism()) : std::nullopt;
        if (problem && problem->cause == Cause::TooFree) {
            other_remedy_ = free_motion_remedy(mechanism);
        }
        other_button_->setText(other_remedy_ ? menu_text(other_remedy_->label) : "");
        other_button_->adjustSize();
        other_button_->setVisible(other_remedy_.has_value());
    }
    if (remedy_ || (problem && document_.history().canUndo())) {
        show_button(remedy_ ? remedy_->label : Text::tr("Undo the last step"));
    }
}

void Banner::show_button(const std::string& label) {
    button_->setText(menu_text(label));
    button_->adjustSize();
    button_->show();
    canvas_.repaint();  // That also puts the button in its place.
}

void Banner::mend(const std::optional<Remedy>& offered) {
    if (offered) {
        // The edit replaces what is offered, so it runs from a copy.
        document_.edit(qt(offered->label), Document::Scope::Geometry, Edit(offered->apply));
    } else {
        document_.history().undo();
    }
    canvas_.setFocus();
}

std::string Banner::text() const {
    if (document_.has_draft()) {
        return Text::tr("This is a draft. Play and the slider move it, and Apply makes it the document.");
    }
    if (document_.on_trial()) {
        return Text::tr("This is a trial. Keep or discard it in the Design panel.");
    }
    if (document_.mechanism().links.size() == 1 && !document_.design_overlay().task.empty()) {
        return "";
    }
    if (surface_.tool_name() == Text::tr("Scale picture")) {
        return Text::tr("To scale the picture, click two places on it and type their true distance.");
    }
    if (offers_outlines()) {
        return Text::tr("Trace the drawing with pivots (G) and links (L), or click its closed outlines.");
    }
    if (document_.mechanism().links.size() == 1) {
        return Text::tr("Place ground pivots (G), then press and drag to draw links (L) between them.");
    }
    if (document_.solving()) {
        return Text::tr("Solving…");
    }
    if (near_miss_) {
        return Text::tr("{} is close to {}, but is not joined to it.")
            .with((*near_miss_)[0], (*near_miss_)[1]);
    }
    if (document_.problem()) {
        return document_.problem()->message;
    }
    if (document_.overlays().forces || !document_.moves()) {
        const Sample sample = document_.study()->sample(document_.position(), true);
        if (const auto trouble = force_trouble(sample.pose, *sample.forces)) {
            return trouble->message;
        }
    }
    const std::optional<std::string> lift_off = lift_off_warning(*document_.study());
    return lift_off ? *lift_off : part_warning(*document_.study()).value_or(welcome_);
}

void Banner::finish(Sheet& sheet) {
    const std::string line = text();
    if (line.empty()) {
        sheet.finish();
        return;
    }
    const bool advice = document_.mechanism().links.size() == 1 || document_.solving() ||
                        document_.has_draft() || document_.on_trial() || line == welcome_ ||
                        surface_.tool_name() == Text::tr("Scale picture");
    const QColor color = advice ? sheet.theme.accent : sheet.theme.warning;
    for (const std::string& point :
         near_miss_ ? std::span<const std::string>(*near_miss_) : std::span<const std::string>()) {
        sheet.circle(sheet.at(document_.scene().point(point)), 12, pen(color, 2), Qt::NoBrush);
    }
    // The buttons stand inside the banner, at its right end.
    const QSize first = button_->isHidden() ? QSize(0, 0) : button_->size();
    const QSize second = other_button_->isHidden() ? QSize(0, 0) : other_button_->size() + QSize(0, 3);
    const QSizeF stack(std::max(first.width(), second.width()), first.height() + second.height());
    const QSizeF button = stack.isEmpty() ? stack : stack + QSizeF(6, 8);
    const QRectF room = sheet.view.rect.adjusted(24, 0, -24 - button.width(), 0);
    const QSizeF words =
        QFontMetricsF(figure_font(12)).boundingRect(room, text_flags, qt(line)).size() + QSizeF(20, 10);
    QRectF area(0, 8, words.width() + button.width(), std::max(words.height(), button.height()));
    area.moveLeft(sheet.view.rect.center().x() - area.width() / 2);
    const QPoint corner =
        QPointF(area.right() - button.width(), area.center().y() - stack.height() / 2).toPoint();
    button_->move(corner);
    other_button_->move(corner + QPoint(0, first.height() + 3));
    sheet.labels.avoid(area);
    sheet.finish();
    sheet.painter.setPen(pen(sheet.theme.tint(color, 0.45)));
    sheet.painter.setBrush(sheet.theme.tint(color, 0.09));
    sheet.painter.drawRoundedRect(area, 5, 5);
    sheet.painter.setPen(sheet.theme.ink);
    sheet.painter.setFont(figure_font(12));
    sheet.painter.drawText(area.adjusted(8, 0, -8 - button.width(), 0), text_flags, qt(line));
}

}  // namespace centrode
