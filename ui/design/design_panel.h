#pragma once

#include <QComboBox>
#include <QStackedWidget>

#include "ui/design/design_page.h"

namespace centrode {

/// The design tasks, one in front at a time.
class DesignPanel : public QWidget {
    Q_OBJECT

public:
    DesignPanel(Document& document, Canvas& canvas);

    QStringList tasks() const;
    void show_task(const QString& title) { choice_->setCurrentText(title); }

Q_SIGNALS:
    void applied();

private:
    QComboBox* choice_;
    QStackedWidget* pages_;
};

}  // namespace centrode
