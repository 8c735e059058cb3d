#include "ui/widgets/segments.h"

#include <QBoxLayout>
#include <QToolButton>

namespace centrode {

Segments::Segments(const QStringList& texts) {
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(0, 0, 0, 0);
    row->setSpacing(0);
    for (int i = 0; i < texts.size(); ++i) {
        auto* button = new QToolButton;
        button->setText(texts[i]);
        button->setObjectName(texts[i]);
        button->setAutoRaise(true);
        button->setCheckable(true);
        button->setChecked(i == 0);
        button->setFocusPolicy(Qt::TabFocus);
        button->setFixedSize(button->fontMetrics().horizontalAdvance(texts[i]) + 16, 28);
        buttons_.addButton(button, i);
        row->addWidget(button);
    }
    row->addStretch();
}

}  // namespace centrode
