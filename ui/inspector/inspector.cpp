#include "ui/inspector/inspector.h"

#include <QBoxLayout>
#include <QScrollBar>

#include "ui/figures/tables/motion_tables.h"
#include "ui/figures/text.h"
#include "ui/inspector/field_list.h"
#include "ui/inspector/plotting.h"
#include "ui/widgets/prose.h"

namespace centrode {

Inspector::Inspector(Document& document) : document_(document) {
    setObjectName("Inspector");
    connect(&document, &Document::changed, this, &Inspector::refresh);
    connect(&document, &Document::selection_changed, this, &Inspector::refresh);
    connect(&document, &Document::moved, this, [this] {
        const Selection& selection = document_.selection();
        if (selection.size() == 1 &&
            (selection[0].kind == Part::Kind::Point || selection[0].kind == Part::Kind::Driver)) {
            refresh();
        }
    });
    connect(this, &Form::refused, this,
            [&document](const QString& reason) { document.announce(reason.toStdString()); });
    refresh();
}

void Inspector::refresh() {
    FieldList fields(document_);
    const Selection& selection = document_.selection();
    if (selection.empty()) {
        add_document_fields(fields);
    } else if (selection.size() > 1) {
        fields.heading(Text::tr("{} parts").with(selection.size()));
        fields.note(
            Text::tr("Drag one to move them all. The Edit menu rotates, mirrors, scales and copies them."));
    } else {
        const Index index = selection[0].find_in(fields.mechanism()).value();
        switch (selection[0].kind) {
        case Part::Kind::Point:
            add_point_fields(fields, selection[0].name);
            break;
        case Part::Kind::Link:
            add_link_fields(fields, index);
            break;
        case Part::Kind::Joint:
            add_joint_fields(fields, index);
            break;
        case Part::Kind::Driver:
            add_driver_fields(fields, index);
            break;
        case Part::Kind::Stop:
            add_stop_fields(fields, index);
            break;
        case Part::Kind::Load:
            add_load_fields(fields, index);
            break;
        }
    }
    show_fields(fields.take(), document_.units());
}

QWidget* with_readings(Inspector* inspector, Document& document) {
    auto* page = new QWidget;
    FormulaTable* table = linked(new FormulaTable(Text::tr("Readings"), {}, {1, 4}), document);
    table->align_numbers(1);
    table->setSelectionMode(QAbstractItemView::NoSelection);
    auto* column = new QVBoxLayout(page);
    column->setContentsMargins(0, 0, 0, 0);
    column->setSpacing(0);
    QScrollArea* area = scrolling(inspector);
    QObject::connect(&document, &Document::selection_changed, area,
                     [area] { area->verticalScrollBar()->setValue(0); });
    column->addWidget(area, 1);
    column->addWidget(table);
    const auto refresh = [&document, table] {
        constexpr Index most_rows = 7;
        TableRows rows;
        if (document.study() != nullptr && document.selection().size() == 1) {
            rows = part_rows(*document.study(), document.position(), document.selection().front());
            rows.resize(std::min(rows.size(), most_rows));
        }
        if (!rows.empty()) {
            rows.insert(rows.begin(), {.cells = {Text::tr("Now")}, .is_heading = true});
        }
        table->setVisible(!rows.empty());
        table->show_rows(std::move(rows));
        table->fit_height();
    };
    for (const auto signal : {&Document::changed, &Document::moved, &Document::selection_changed}) {
        QObject::connect(&document, signal, table, refresh);
    }
    return page;
}

}  // namespace centrode
