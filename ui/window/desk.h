#pragma once

#include <QBoxLayout>
#include <QMenu>
#include <QStackedLayout>

#include "ui/window/layouts.h"
#include "ui/window/view_header.h"

namespace centrode {

/// The canvas and the views round it. Each view can be placed, tabbed, floated or enlarged, and each named
/// layout remembers what the user made of it.
class Desk : public QWidget {
    Q_OBJECT

public:
    struct Entry {
        std::string key;
        QString title;
        QWidget* content;  ///< Its actions become its header's buttons.
        QDockWidget* dock = nullptr;
    };

    /// The transport bar lies under the canvas, or under an enlarged view.
    Desk(QWidget* canvas, QWidget* transport, std::vector<Entry> views);

    const std::vector<Entry>& views() const { return views_; }
    const std::vector<Layout>& layouts() const { return layouts_; }
    std::size_t layout_in_use() const { return layout_; }
    void use_layout(std::size_t layout);
    void reset_layout();

    /// Brings a view to the front: in this layout if it has a place there, or else in one where it has.
    /// An unknown key is ignored.
    void show_view(const std::string& key);
    void close_view(const std::string& key);

    /// The view that was chosen last.
    const std::string& current_view() const { return current_; }

    void enlarge(const std::string& key);
    bool enlarged() const { return enlarged_ != nullptr; }
    void bring_back();

    /// Keeps the arrangements for the next start.
    void remember();

Q_SIGNALS:
    void layout_changed();
    void view_toggled(const std::string& key, bool in_front);

protected:
    void resizeEvent(QResizeEvent* event) override;
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    const Entry& view(const std::string& key) const;
    void make_dock(Entry& entry);
    std::vector<ViewHeader::Tab> tabs_of(const Entry& entry);
    void fill_placing_menu(QMenu& menu, const Entry& entry);
    void put_with(const Entry& entry, const Entry& other, std::optional<Qt::Orientation> split);
    void load_layout();
    void fit_layout();
    void follow_docks();

    QWidget* transport_;
    std::vector<Entry> views_;
    std::vector<Layout> layouts_ = named_layouts();
    std::vector<QByteArray> own_states_;  ///< For each layout; empty while the user has left it as it was.
    std::size_t layout_ = motion_layout;
    bool customised_ = false;
    bool arranging_ = false;
    std::string current_;
    QStackedLayout* pages_;
    QMainWindow* docks_;
    QVBoxLayout* center_;
    const Entry* enlarged_ = nullptr;
};

}  // namespace centrode
