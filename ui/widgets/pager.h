#pragma once

#include <QLabel>
#include <QPushButton>

#include <functional>

#include "core/geometry/vec2.h"

namespace centrode {

/// "Page 2 of 9", between two buttons that turn the page.
class Pager : public QWidget {
public:
    explicit Pager(std::function<void(Index)> show_page);

    void set_count(Index count);

private:
    void turn_to(Index page);

    std::function<void(Index)> show_page_;
    QPushButton* back_;
    QLabel* place_;
    QPushButton* on_;
    Index page_ = 0;
    Index count_ = 0;
};

}  // namespace centrode
