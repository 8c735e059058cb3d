#pragma once

#include <QButtonGroup>
#include <QWidget>

namespace centrode {

/// A row of flat buttons of which one is down. Each has its text as its object name.
class Segments : public QWidget {
public:
    explicit Segments(const QStringList& texts);

    QButtonGroup& buttons() { return buttons_; }

private:
    QButtonGroup buttons_;
};

}  // namespace centrode
