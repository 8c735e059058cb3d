#include "ui/panels/panel.h"

#include "ui/widgets/formula_table.h"

namespace centrode {

Panel::Panel(Document& document)
    : document_(document), body_(new QWidget), content_(new QVBoxLayout(body_)), placeholder_(new QLabel) {
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->addWidget(body_);
    layout->addWidget(placeholder_);
    content_->setContentsMargins(0, 0, 0, 0);
    content_->setSpacing(2);
    placeholder_->setAlignment(Qt::AlignCenter);
    placeholder_->setWordWrap(true);
    placeholder_->setMargin(16);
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
        return "Apply the draft to see its results here.";
    }
    if (document_.study() == nullptr) {
        return document_.solving() ? "Solving…" : "Results appear here once the mechanism can move.";
    }
    return lacking();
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
        placeholder_->setVisible(!reason.empty());
        if (reason.empty()) {
            rebuild();
        }
        body_->setVisible(reason.empty());
    }
    if (!body_->isHidden() && document_.study() != nullptr) {
        refresh();
    }
}

FormulaTable* Panel::lighting(FormulaTable* table) const {
    connect(table, &FormulaTable::link_pointed_at, &document_, &Document::light_link);
    return table;
}

QScrollArea* scrolling(QWidget* widget) {
    auto* area = new QScrollArea;
    area->setWidget(widget);
    area->setWidgetResizable(true);
    area->setFrameShape(QFrame::NoFrame);
    area->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    return area;
}

QLabel* prose_label(const QString& name) {
    auto* label = new QLabel;
    label->setObjectName(name);
    label->setWordWrap(true);
    label->setMargin(6);
    label->setTextFormat(Qt::RichText);
    label->setAlignment(Qt::AlignLeft | Qt::AlignTop);
    label->setFont(figure_font(12));
    label->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    return label;
}

}  // namespace centrode
