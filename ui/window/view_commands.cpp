#include "ui/window/view_commands.h"

#include <QAbstractButton>
#include <QActionGroup>

#include "ui/figures/text.h"
#include "ui/widgets/look.h"
#include "ui/widgets/segments.h"
#include "ui/window/actions.h"

namespace centrode {
namespace {

void add_overlay_switches(QMenu& menu, Document& document) {
    const auto add = [&](const QString& text, const QKeySequence& shortcut, bool Overlays::* member) {
        QAction* action = add_command(menu, text, shortcut, [=, &document] {
            document.emphasis().change_overlays(
                [&](Overlays& overlays) { overlays.*member = !(overlays.*member); });
        });
        action->setCheckable(true);
        action->setChecked(document.overlays().*member);
        QObject::connect(&document, &Document::emphasis_changed, action,
                         [=, &document] { action->setChecked(document.overlays().*member); });
    };
    add(Text::tr("&Grid"), {"Ctrl+'"}, &Overlays::grid);
    add(Text::tr("&Dimensions"), {"Ctrl+D"}, &Overlays::dimensions);
    add(Text::tr("&Measures"), {}, &Overlays::measures);
    add(Text::tr("Instant &centers"), {"Ctrl+I"}, &Overlays::centers);
    add(Text::tr("&Velocity arrows"), {}, &Overlays::velocities);
    add(Text::tr("&Acceleration arrows"), {}, &Overlays::accelerations);
    add(Text::tr("F&orce arrows"), {}, &Overlays::forces);
    add(Text::tr("Factors of safe&ty"), {}, &Overlays::safety);
}

void add_views(QMenu& menu, Desk& desk, const std::vector<ResultView>& results) {
    constexpr Index keyed_views = 10;
    const auto add = [&](const std::string& key, const QString& title, const QKeySequence& shortcut) {
        add_command(menu, title, shortcut, [&desk, key] { desk.show_view(key); });
    };
    for (Index i = 0; i < results.size(); ++i) {
        add(results[i].key, results[i].title,
            i < keyed_views ? QString("Ctrl+%1").arg((i + 1) % keyed_views) : "");
    }
    menu.addSeparator();
    add("parts", Text::tr("Parts"), {});
    add("formulas", Text::tr("Formulas"), {});
    add("inspector", Text::tr("Inspector"), {});
}

void add_layouts(QMenu& menu, Desk& desk) {
    auto* group = new QActionGroup(&menu);
    for (Index i = 0; i < desk.layouts().size(); ++i) {
        QAction* action = add_command(menu, desk.layouts()[i].title, QString("Alt+%1").arg(i + 1),
                                      [&desk, i] { desk.use_layout(i); });
        action->setCheckable(true);
        action->setChecked(desk.layout_in_use() == i);
        group->addAction(action);
        QObject::connect(&desk, &Desk::layout_changed, action,
                         [&desk, action, i] { action->setChecked(desk.layout_in_use() == i); });
    }
    menu.addSeparator();
    add_command(menu, Text::tr("&Reset layout"), {}, [&desk] { desk.reset_layout(); });
}

void add_appearances(QMenu& menu) {
    auto* group = new QActionGroup(&menu);
    const auto add = [&](const QString& text, Appearance appearance) {
        QAction* action = add_command(menu, text, {}, [appearance] { choose_appearance(appearance); });
        action->setCheckable(true);
        group->addAction(action);
        QObject::connect(&menu, &QMenu::aboutToShow, action,
                         [=] { action->setChecked(chosen_appearance() == appearance); });
    };
    add(Text::tr("&Light"), Appearance::Light);
    add(Text::tr("&Dark"), Appearance::Dark);
    add(Text::tr("&As the desktop"), Appearance::System);
}

}  // namespace

QAction* fill_view_menu(QMenu& menu, Canvas& canvas, Desk& desk, const std::vector<ResultView>& results) {
    const auto zoom = [&canvas](double factor) {
        canvas.zoom(factor, from_qt(QRectF(canvas.rect()).center()));
    };
    QAction* fit = add_command(menu, Text::tr("&Fit"), Qt::Key_F, [&canvas] { canvas.fit_all(); }, "fit");
    add_command(menu, Text::tr("Zoom &in"), QKeySequence::ZoomIn, [=] { zoom(1.25); });
    add_command(menu, Text::tr("Zoom o&ut"), QKeySequence::ZoomOut, [=] { zoom(0.8); });
    menu.addSeparator();
    add_overlay_switches(menu, canvas.document());
    menu.addSeparator();
    add_views(*menu.addMenu(Text::tr("&Show")), desk, results);
    add_layouts(*menu.addMenu(Text::tr("&Layout")), desk);
    add_appearances(*menu.addMenu(Text::tr("A&ppearance")));
    return fit;
}

QWidget* make_layout_switch(Desk& desk) {
    QStringList titles;
    for (const Layout& layout : desk.layouts()) {
        titles << layout.title;
    }
    auto* segments = new Segments(titles);
    const auto follow = [&desk, segments] {
        segments->buttons().button(static_cast<int>(desk.layout_in_use()))->setChecked(true);
    };
    follow();
    QObject::connect(&desk, &Desk::layout_changed, segments, follow);
    QObject::connect(&segments->buttons(), &QButtonGroup::idClicked, &desk,
                     [&desk](int layout) { desk.use_layout(static_cast<Index>(layout)); });
    return segments;
}

}  // namespace centrode
