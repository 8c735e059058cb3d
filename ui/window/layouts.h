#pragma once

#include <QDockWidget>
#include <QMainWindow>

#include <functional>
#include <string>
#include <vector>

namespace centrode {

/// One of the named arrangements, as it is until the user changes it. Views go by their keys.
struct Layout {
    using Tabs = std::vector<std::string>;  ///< The first is in front.
    using Row = std::vector<Tabs>;

    QString key;  ///< In the settings.
    QString title;
    std::vector<Row> rows;  ///< At the right of the canvas.
    double width = 0;       ///< Of those, as a share of the window's.
    enum class Plots { Hidden, UnderCanvas, UnderAll } plots = Plots::Hidden;
    std::string lead;  ///< The view that brings a saved document back to it.

    bool has(const std::string& view) const;
};

std::vector<Layout> named_layouts();

inline constexpr std::size_t motion_layout = 1;

using DockOfView = std::function<QDockWidget*(const std::string& view)>;

/// Takes all docks out, and puts them back as the layout has them. Those that it lacks are hidden.
void arrange(QMainWindow& window, const Layout& layout, const QList<QDockWidget*>& docks,
             const DockOfView& dock);

/// Shares out the window's present size among docks that arrange() has placed.
void share_out(QMainWindow& window, const Layout& layout, const DockOfView& dock);

}  // namespace centrode
