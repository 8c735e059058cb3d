#include "ui/window/status_line.h"

#include "ui/figures/text.h"

namespace centrode {
namespace {

constexpr int message_milliseconds = 12000;

QString summary_of(const Document& document) {
    if (const Study* study = document.shown()) {
        return (document.has_draft() ? Text::tr("Draft: ") : "") + qt(describe_motion(study->source()));
    }
    return document.solving() ? Text::tr("Solving…") : Text::tr("It cannot move yet");
}

}  // namespace

StatusLine::StatusLine(Document& document, Canvas& canvas)
    : canvas_(canvas), summary_(new QLabel), hint_(new QLabel) {
    summary_->setObjectName("Summary");
    hint_->setObjectName("Hint");
    for (QLabel* label : {summary_, hint_}) {
        label->setTextFormat(Qt::PlainText);
        label->setContentsMargins(6, 0, 6, 0);
        label->setFont(figure_font(12));
    }
    hint_->setForegroundRole(QPalette::PlaceholderText);
    hint_->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    hint_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    setSizeGripEnabled(false);
    addPermanentWidget(summary_);
    addPermanentWidget(hint_, 1);
    timer_.setSingleShot(true);
    connect(&timer_, &QTimer::timeout, this, &StatusLine::show_hint);
    connect(&canvas, &Canvas::tool_changed, this, &StatusLine::show_hint);
    for (const auto signal : {&Document::changed, &Document::drafted}) {
        connect(&document, signal, this, [this, &document] { summary_->setText(summary_of(document)); });
    }
    connect(&document, &Document::changed, this, &StatusLine::show_hint);
    connect(&document, &Document::announced, this, [this](const QString& message, bool is_error) {
        const Theme theme = Theme::of(palette());
        QPalette colors;
        colors.setColor(QPalette::PlaceholderText, is_error ? theme.warning : theme.accent);
        hint_->setPalette(colors);
        hint_->setText(hint_->fontMetrics().elidedText(message, Qt::ElideRight, hint_->width() - 14));
        hint_->setToolTip(formula_html(message.toStdString()));
        timer_.start(message_milliseconds);
    });
    show_hint();
}

void StatusLine::show_hint() {
    timer_.stop();
    hint_->setPalette({});
    hint_->setToolTip({});
    hint_->setText(canvas_.tool().description().hint);
}

}  // namespace centrode
