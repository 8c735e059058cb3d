#include "ui/views/panel.h"

#include "ui/figures/text.h"
#include "ui/widgets/icons.h"

namespace centrode {
namespace {

std::string next_step(const Mechanism& mechanism) {
    if (mechanism.points.empty()) {
        return Text::tr("To begin, click on the canvas to place two ground pivots.");
    }
    if (mechanism.links.size() == 1) {
        return Text::tr("Next, press L and drag links between the pivots.");
    }
    return Text::tr("It cannot move yet. The note on the canvas says what it needs.");
}

}  // namespace

Panel::Panel(Document& document)
    : document_(document), body_(new QWidget), content_(new QVBoxLayout(body_)), placeholder_(new QLabel) {
    setBackgroundRole(QPalette::Base);
    setAutoFillBackground(true);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->addWidget(body_);
    layout->addWidget(placeholder_);
    content_->setContentsMargins(0, 0, 0, 0);
    content_->setSpacing(0);
    placeholder_->setAlignment(Qt::AlignCenter);
    placeholder_->setWordWrap(true);
    placeholder_->setMargin(12);
    placeholder_->setObjectName("Placeholder");
    placeholder_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    placeholder_->setTextFormat(Qt::PlainText);
    placeholder_->setForegroundRole(QPalette::PlaceholderText);
    connect(&document, &Document::changed, this, &Panel::renew);
    connect(&document, &Document::drafted, this, [this] {
        if (std::exchange(under_draft_, document_.has_draft()) != document_.has_draft()) {
            renew();
        }
    });
    for (const auto signal : {&Document::moved, &Document::selection_changed, &Document::emphasis_changed}) {
        connect(&document, signal, this, &Panel::catch_up);
    }
}

std::string Panel::need() const {
    if (document_.has_draft()) {  // The document's figures would be taken for the draft's.
        return Text::tr("Apply the draft to see its results here.");
    }
    if (document_.study() == nullptr) {
        return document_.solving() ? Text::tr("Solving…")
                                   : promise_.toStdString() + "\n" + next_step(document_.mechanism());
    }
    if (!document_.moves() && !shows_structures_) {
        return Text::tr(
            "A structure does not move. Its results are under Forces: Free bodies, Pin loads and Strength.");
    }
    return lacking();
}

void Panel::set_draft_view(QWidget* view) {
    draft_view_ = view;
    view->hide();
    placeholder_->parentWidget()->layout()->addWidget(view);
}

void Panel::renew() {
    stale_ = true;
    catch_up();
}

void Panel::showEvent(QShowEvent* /*event*/) {
    catch_up();
}

void Panel::catch_up() {
    if (!isVisible()) {
        return;
    }
    if (std::exchange(stale_, false)) {
        const std::string reason = need();
        placeholder_->setText(qt(reason));
        placeholder_->setVisible(!reason.empty() && (draft_view_ == nullptr || !document_.has_draft()));
        if (draft_view_ != nullptr) {
            draft_view_->setVisible(document_.has_draft());
        }
        if (reason.empty()) {
            rebuild();
        }
        body_->setVisible(reason.empty());
    }
    if (!body_->isHidden() && document_.study() != nullptr) {
        refresh();
    }
}

void Panel::export_as(const QString& name) {
    if (ready()) {
        export_figure(this, document_, figure(name));
    } else {
        document_.announce(document_.has_draft() ? Text::tr("Apply the draft first.")
                                                 : Text::tr("This view has nothing to export yet."));
    }
}

void Panel::add_options(const std::function<void(QMenu&)>& fill) {
    auto* menu = new QMenu(Text::tr("Options"), this);
    menu->setIcon(icon("options"));
    connect(menu, &QMenu::aboutToShow, this, [this, menu, fill] {
        menu->clear();
        if (ready()) {
            fill(*menu);
        } else {
            menu->addAction(Text::tr("The options need a mechanism that moves"))->setEnabled(false);
        }
    });
    addAction(menu->menuAction());
}

void add_switch(QMenu& menu, const QString& text, bool on, const std::function<void(bool)>& set) {
    QAction* action = menu.addAction(text);
    action->setCheckable(true);
    action->setChecked(on);
    QObject::connect(action, &QAction::triggered, action, set);
}

}  // namespace centrode
