#include "ui/widgets/pager.h"

#include <QHBoxLayout>

#include "ui/figures/text.h"

namespace centrode {

Pager::Pager(std::function<void(Index)> show_page)
    : show_page_(std::move(show_page)),
      back_(new QPushButton(Text::tr("Previous"))),
      place_(new QLabel),
      on_(new QPushButton(Text::tr("Next"))) {
    back_->setObjectName("Previous page");
    on_->setObjectName("Next page");
    place_->setObjectName("Page");
    place_->setAlignment(Qt::AlignCenter);
    place_->setMinimumWidth(110);
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(0, 0, 0, 0);
    row->addWidget(back_);
    row->addWidget(place_);
    row->addWidget(on_);
    back_->setAutoDefault(false);
    on_->setAutoDefault(false);
    connect(back_, &QPushButton::clicked, this, [this] { turn_to(page_ - 1); });
    connect(on_, &QPushButton::clicked, this, [this] { turn_to(page_ + 1); });
}

void Pager::set_count(Index count) {
    count_ = count;
    turn_to(std::min(page_, std::max<Index>(count, 1) - 1));
}

void Pager::turn_to(Index page) {
    page_ = page;
    back_->setEnabled(page > 0);
    on_->setEnabled(page + 1 < count_);
    place_->setText(count_ > 0 ? Text::tr("Page {} of {}").with(page + 1, count_) : Text(""));
    if (count_ > 0) {
        show_page_(page);
    }
}

}  // namespace centrode
