#include "ui/window/layouts.h"

#include <algorithm>

#include "ui/figures/text.h"

namespace centrode {

bool Layout::has(const std::string& view) const {
    const auto holds = [&](const Tabs& tabs) { return std::ranges::count(tabs, view) > 0; };
    return std::ranges::any_of(rows, [&](const Row& row) { return std::ranges::any_of(row, holds); });
}

std::vector<Layout> named_layouts() {
    using Row = Layout::Row;
    using Tabs = Layout::Tabs;
    using enum Layout::Plots;
    const Row centers_and_links{Tabs{"centers"}, Tabs{"links", "cycle", "working"}};
    const Row polygons{Tabs{"velocity"}, Tabs{"acceleration"}};
    const Row forces{Tabs{"forces", "pins", "strength", "effort", "polar", "flywheel", "balance"}};
    return {{"sketch",
             Text::tr("Sketch"),
             {Row{Tabs{"links"}}, Row{Tabs{"cycle", "working"}}},
             0.24,
             Hidden,
             "links"},
            {"motion", Text::tr("Motion"), {centers_and_links, polygons}, 0.47, UnderAll, "links"},
            {"forces", Text::tr("Forces"), {forces}, 0.36, UnderCanvas, "forces"},
            {"design", Text::tr("Design"), {Row{Tabs{"design", "cycle"}}}, 0.3, UnderCanvas, "links"}};
}

void arrange(QMainWindow& window, const Layout& layout, const QList<QDockWidget*>& docks,
             const DockOfView& dock) {
    for (QDockWidget* each : docks) {
        each->setFloating(false);
        window.removeDockWidget(each);
    }
    window.setCorner(Qt::BottomLeftCorner, Qt::LeftDockWidgetArea);
    window.setCorner(Qt::BottomRightCorner, layout.plots == Layout::Plots::UnderAll
                                                ? Qt::BottomDockWidgetArea
                                                : Qt::RightDockWidgetArea);
    const auto place = [&](const std::string& view, Qt::DockWidgetArea area) {
        window.addDockWidget(area, dock(view), Qt::Vertical);
        dock(view)->show();
    };
    place("parts", Qt::LeftDockWidgetArea);
    place("inspector", Qt::LeftDockWidgetArea);
    window.tabifyDockWidget(dock("parts"), dock("formulas"));
    dock("formulas")->show();
    place("plots", Qt::BottomDockWidgetArea);
    dock("plots")->setVisible(layout.plots != Layout::Plots::Hidden);
    for (const Layout::Row& row : layout.rows) {
        place(row[0][0], Qt::RightDockWidgetArea);
    }
    // Qt moves only the docks that a saved state names, so the hidden ones need a place too.
    for (QDockWidget* each : docks) {
        const auto key = each->objectName().section(' ', 0, 0).toStdString();
        if (window.dockWidgetArea(each) == Qt::NoDockWidgetArea && !layout.has(key)) {
            window.addDockWidget(Qt::RightDockWidgetArea, each, Qt::Vertical);
            each->hide();
        }
    }
    for (const Layout::Row& row : layout.rows) {
        for (std::size_t i = 1; i < row.size(); ++i) {
            window.splitDockWidget(dock(row[i - 1][0]), dock(row[i][0]), Qt::Horizontal);
            dock(row[i][0])->show();
        }
        for (const Layout::Tabs& tabs : row) {
            for (std::size_t i = 1; i < tabs.size(); ++i) {
                window.tabifyDockWidget(dock(tabs[i - 1]), dock(tabs[i]));
                dock(tabs[i])->show();
            }
        }
    }
}

void share_out(QMainWindow& window, const Layout& layout, const DockOfView& dock) {
    const auto wide = [&](double share) { return static_cast<int>(share * window.width()); };
    const auto high = [&](double share) { return static_cast<int>(share * window.height()); };
    const int plots = layout.plots == Layout::Plots::Hidden ? 0 : std::clamp(high(0.28), 196, 340);
    window.resizeDocks({dock("parts")}, {std::clamp(wide(0.135), 224, 280)}, Qt::Horizontal);
    window.resizeDocks({dock("parts"), dock("inspector")}, {high(0.36), high(0.64)}, Qt::Vertical);
    if (plots > 0) {
        window.resizeDocks({dock("plots")}, {plots}, Qt::Vertical);
    }
    for (const Layout::Row& row : layout.rows) {
        QList<QDockWidget*> docks;
        for (const Layout::Tabs& tabs : row) {
            docks << dock(tabs[0]);
        }
        window.resizeDocks(docks,
                           QList<int>(docks.size(), wide(layout.width / static_cast<double>(row.size()))),
                           Qt::Horizontal);
    }
    if (layout.rows.size() == 2) {
        const int height = window.height() - plots;
        const int upper = std::max(172, height * 34 / 100);
        window.resizeDocks({dock(layout.rows[0][0][0]), dock(layout.rows[1][0][0])}, {upper, height - upper},
                           Qt::Vertical);
    }
}

}  // namespace centrode
