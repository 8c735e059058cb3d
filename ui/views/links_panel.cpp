#include "ui/figures/pictures/figures.h"
#include "ui/figures/tables/motion_tables.h"
#include "ui/figures/text.h"
#include "ui/inspector/plotting.h"
#include "ui/views/panel.h"

namespace centrode {
namespace {

/// Every link's, slider's and traced point's motion at the present position.
class LinksPanel final : public Panel {
public:
    explicit LinksPanel(Document& document)
        : Panel(document), table_(linked(new FormulaTable(Text::tr("Links"), {}, shares_), document)) {
        table_->align_numbers(1);
        table_->setSelectionMode(QAbstractItemView::NoSelection);
        connect(table_, &QTableView::clicked, this, [this](const QModelIndex& cell) {
            if (const auto link = table_->rows()[static_cast<Index>(cell.row())].link) {
                this->document().select({Part::link(study().mechanism().links[*link].name)});
            }
        });
        content().addWidget(table_);
    }

    Picture picture() const override {
        return table_picture(document().scene(), Text::tr("links"),
                             motion_rows(study(), document().position()), shares_);
    }

private:
    void refresh() override {
        const Scene scene = document().scene();
        table_->show_rows(motion_rows(study(), scene.position),
                          scene.lit_link ? scene.lit_link : scene.selected_link());
    }

    std::vector<int> shares_{27, 21, 25, 27};
    FormulaTable* table_;
};

}  // namespace

Panel* make_links_panel(Document& document) {
    return new LinksPanel(document);
}

}  // namespace centrode
