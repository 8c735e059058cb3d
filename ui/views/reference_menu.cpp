#include "ui/views/reference_menu.h"

#include <QInputDialog>

#include "core/editing/formula_edits.h"
#include "core/editing/structure.h"
#include "ui/widgets/icons.h"

namespace centrode {
namespace {

void ask_to_keep(Document& document, QWidget* parent) {
    const std::vector<ReferenceDesign>& kept = document.mechanism().view.references;
    std::string free_name;
    for (Index number = kept.size() + 1;
         free_name.empty() || std::ranges::count(kept, free_name, &ReferenceDesign::name) > 0; ++number) {
        free_name = Text::tr("design {}").with(number);
    }
    bool accepted = false;
    const QString name = QInputDialog::getText(parent, Text::tr("Keep as a reference"),
                                               Text::tr("Its curves stay on the plots, under this name:"),
                                               QLineEdit::Normal, qt(free_name), &accepted);
    if (accepted) {
        document.edit(Text::tr("Keep reference"), Document::Scope::View,
                      [&](Mechanism& m) { return keep_reference(m, name.trimmed().toStdString()); });
    }
}

/// The plots, the references and the design's brief stay.
void go_back_to(Document& document, const ReferenceDesign& reference) {
    document.edit(Text::tr("Go back to a reference"), Document::Scope::Values, always([&](Mechanism& m) {
                      Mechanism earlier = comparable(m, reference);
                      earlier.design = m.design;
                      earlier.view = m.view;
                      earlier.view.automatic = {};
                      prune(earlier);
                      m = std::move(earlier);
                  }));
}

}  // namespace

QMenu* make_reference_menu(Document& document, QWidget* parent) {
    auto* menu = new QMenu(Text::tr("References"), parent);
    menu->setIcon(icon("reference"));
    menu->setObjectName("References");
    QObject::connect(menu, &QMenu::aboutToShow, menu, [menu, parent, &document] {
        menu->clear();
        menu->addAction(Text::tr("Keep this design as a reference…"), menu,
                        [parent, &document] { ask_to_keep(document, parent); })
            ->setEnabled(document.study() != nullptr);
        for (const ReferenceDesign& reference : document.mechanism().view.references) {
            menu->addSeparator();
            menu->addAction(menu_text(Text::tr("Go back to {}").with(reference.name)), menu,
                            [reference, &document] { go_back_to(document, reference); });
            menu->addAction(
                menu_text(Text::tr("Remove {}").with(reference.name)), menu, [reference, &document] {
                    document.edit(Text::tr("Remove reference"), Document::Scope::View,
                                  always([&](Mechanism& m) { std::erase(m.view.references, reference); }));
                });
        }
    });
    return menu;
}

}  // namespace centrode
