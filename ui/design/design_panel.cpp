#include "ui/design/design_panel.h"

#include "ui/figures/text.h"

namespace centrode {

DesignPanel::DesignPanel(Document& document, Canvas& canvas)
    : choice_(new QComboBox), pages_(new QStackedWidget) {
    const auto add = [this](const QString& title, DesignPage* page) {
        choice_->addItem(title);
        pages_->addWidget(page);
        connect(page, &DesignPage::applied, this, &DesignPanel::applied);
    };
    add(Text::tr("Guide a body"), make_guidance_page(document, canvas));
    add(Text::tr("Quick return"), make_quick_return_page(document, canvas));
    add(Text::tr("Follow a function"), make_function_page(document, canvas));
    add(Text::tr("Trace a path"), make_path_page(document, canvas));
    add(Text::tr("Cognates"), make_cognates_page(document, canvas));
    add(Text::tr("Study"), make_study_page(document, canvas));
    add(Text::tr("Improve"), make_improve_page(document, canvas));
    add(Text::tr("Tolerances"), make_tolerance_page(document, canvas));
    choice_->setAccessibleName(Text::tr("Design task"));
    connect(choice_, &QComboBox::currentIndexChanged, pages_, &QStackedWidget::setCurrentIndex);

    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(2, 2, 2, 0);
    column->setSpacing(0);
    column->addWidget(choice_);
    column->addWidget(pages_, 1);
}

QStringList DesignPanel::tasks() const {
    QStringList titles;
    for (int i = 0; i < choice_->count(); ++i) {
        titles << choice_->itemText(i);
    }
    return titles;
}

}  // namespace centrode
