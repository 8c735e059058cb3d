#include "ui/inspector/parts_list.h"

#include <fmt/format.h>

#include <QMouseEvent>

#include "core/kinds.h"
#include "core/model/text.h"
#include "ui/figures/text.h"
#include "ui/widgets/icons.h"

namespace centrode {
namespace {

constexpr int row_height = 20;
constexpr int first_link_row = 1;  // Below its heading.

QIcon swatch(const Theme& theme, Index link) {
    QPixmap pixmap(32, 32);
    pixmap.fill(Qt::transparent);
    QPainter painter(&pixmap);
    Sheet(painter, theme, {pixmap.rect()})
        .rounded_hull(std::array{Vec2{9, 23}, Vec2{23, 9}}, 6, pen(theme.link(link), 2.5),
                      theme.tint(theme.link(link), 0.4));
    return pixmap;
}

using Entries = std::vector<PartsList::Entry>;

Entries entries_of(const Mechanism& mechanism) {
    Entries entries;
    const auto begin_group = [&](bool any, const QString& heading) {
        if (any) {
            entries.push_back({std::nullopt, heading});
        }
    };
    begin_group(true, Text::tr("Links"));
    for (Index link = 0; link < mechanism.links.size(); ++link) {
        const std::string& name = mechanism.links[link].name;
        const Index layer = mechanism.links[link].layer;
        entries.push_back(
            {Part::link(name), qt(fmt::format("{}  {}{}", link + 1, name,
                                              layer != 0 ? Text::tr("  ·  layer {}").with(layer) : ""))});
    }
    begin_group(!mechanism.joints.empty() || !mechanism.stops.empty(), Text::tr("Joints"));
    for (const Joint& joint : mechanism.joints) {
        constexpr std::array icons{"slot", "gear", "cam", "belt", "wheel", "arc"};
        static_assert(icons.size() == std::variant_size_v<Joint>);
        const char* type = traits_of(joint).type;
        const bool is_own_icon = among({"slider", "geneva", "rack"}, type);
        entries.push_back(
            {Part::joint(name_of(joint)), qt(name_of(joint)), is_own_icon ? type : icons[joint.index()]});
    }
    for (const EndStop& stop : mechanism.stops) {
        entries.push_back({Part::stop(stop.name), qt(stop.name), "stop"});
    }
    begin_group(!mechanism.drivers.empty() || !mechanism.loads.empty(), Text::tr("Drivers and loads"));
    for (Index index = 0; index < mechanism.drivers.size(); ++index) {
        const Driver& driver = mechanism.drivers[index];
        entries.push_back(
            {Part::driver(index), qt(Text::tr("driver of {}").with(driver.link + driver.joint)), "driver"});
    }
    for (const Load& load : mechanism.loads) {
        constexpr std::array icons{"force", "torque", "spring", "strut", "torsion"};
        const auto* spring = std::get_if<Spring>(&load);
        const Index kind = load.index() + (spring != nullptr ? static_cast<Index>(spring->kind) : 0);
        entries.push_back({Part::load(name_of(load)), qt(name_of(load)), icons.at(kind)});
    }
    begin_group(!mechanism.points.empty(), Text::tr("Points"));
    for (const Point& point : mechanism.points) {
        entries.push_back({Part::point(point.name), qt(point.name), "point"});
    }
    return entries;
}

}  // namespace

PartsList::PartsList(Document& document) : document_(document) {
    setObjectName("Parts");
    setAccessibleName(Text::tr("Parts"));
    setSelectionMode(ExtendedSelection);
    setMouseTracking(true);
    viewport()->setBackgroundRole(QPalette::Window);
    setVerticalScrollMode(ScrollPerPixel);
    setIconSize({16, 16});
    setFrameShape(NoFrame);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    connect(&document, &Document::changed, this, &PartsList::rebuild);
    connect(&document, &Document::selection_changed, this, &PartsList::show_selection);
    connect(this, &QListWidget::itemSelectionChanged, this, [this] {
        Selection selection;
        for (const QListWidgetItem* chosen : selectedItems()) {
            selection.push_back(entries_[static_cast<Index>(row(chosen))].part.value());
        }
        document_.select(std::move(selection));
    });
    connect(this, &QListWidget::itemClicked, this, [this](const QListWidgetItem* clicked) {
        if (const Entry& entry = entries_[static_cast<Index>(row(clicked))]; !entry.part) {
            if (!folded_.remove(entry.text)) {
                folded_.insert(entry.text);
            }
            fold();
        }
    });
    rebuild();
}

void PartsList::rebuild() {
    if (Entries entries = entries_of(document_.mechanism()); entries != entries_) {
        entries_ = std::move(entries);
        held_link_.reset();
        fill();
    }
    show_selection();
}

void PartsList::fill() {
    const QSignalBlocker quiet(this);
    const Theme theme = Theme::of(palette());
    clear();
    Index link = 0;
    for (const Entry& entry : entries_) {
        auto* line = new QListWidgetItem(entry.text, this);
        line->setSizeHint({0, row_height});
        if (entry.part) {
            line->setStatusTip(entry.icon.isEmpty() ? Text::tr("Drag a link up or down to renumber it.")
                                                    : Text(""));
            line->setIcon(entry.icon.isEmpty() ? swatch(theme, link++) : icon(entry.icon));
        } else {
            line->setFlags(Qt::ItemIsEnabled);
            line->setFont(figure_font(11));
            line->setForeground(theme.faint);
        }
    }
    fold();
}

void PartsList::fold() {
    bool folded = false;
    for (int i = 0; i < count(); ++i) {
        const Entry& entry = entries_[static_cast<Index>(i)];
        if (entry.part) {
            setRowHidden(i, folded);
        } else {
            folded = folded_.contains(entry.text);
            item(i)->setIcon(icon(folded ? "next" : "unfolded"));
        }
    }
}

void PartsList::changeEvent(QEvent* event) {
    QListWidget::changeEvent(event);
    if (event->type() == QEvent::PaletteChange) {
        fill();
        show_selection();
    }
}

void PartsList::mousePressEvent(QMouseEvent* event) {
    QListWidget::mousePressEvent(event);
    const int pressed = indexAt(event->pos()).row() - first_link_row;
    const bool is_moving_link =
        pressed > 0 && static_cast<Index>(pressed) < document_.mechanism().links.size();
    if (is_moving_link && event->button() == Qt::LeftButton && event->modifiers() == Qt::NoModifier) {
        held_link_ = new_place_ = static_cast<Index>(pressed);
    }
}

void PartsList::mouseMoveEvent(QMouseEvent* event) {
    if (!held_link_) {
        QListWidget::mouseMoveEvent(event);
        return;
    }
    const int top = visualItemRect(item(first_link_row)).top();
    const int last = static_cast<int>(document_.mechanism().links.size()) - 1;
    const int place = std::clamp((event->pos().y() - top) / row_height, 1, last);
    new_place_ = static_cast<Index>(place);
    scrollToItem(item(first_link_row + place));
    viewport()->update();
}

void PartsList::mouseReleaseEvent(QMouseEvent* event) {
    const std::optional<Index> held = std::exchange(held_link_, std::nullopt);
    QListWidget::mouseReleaseEvent(event);
    if (held && *held != new_place_) {
        document_.rename(Text::tr("Renumber"), [&](Mechanism& m) { return move_link(m, *held, new_place_); });
    }
}

void PartsList::paintEvent(QPaintEvent* event) {
    QListWidget::paintEvent(event);
    if (held_link_ && *held_link_ != new_place_) {
        const QRect target = visualItemRect(item(first_link_row + static_cast<int>(new_place_)));
        const int y = new_place_ < *held_link_ ? target.top() : target.bottom();
        QPainter(viewport()).fillRect(4, y - 1, viewport()->width() - 8, 2, Theme::of(palette()).accent);
    }
}

void PartsList::show_selection() {
    const QSignalBlocker quiet(this);
    const Selection& selection = document_.selection();
    for (int i = 0; i < count(); ++i) {
        const std::optional<Part>& part = entries_[static_cast<Index>(i)].part;
        const bool chosen = part && std::ranges::count(selection, *part) > 0;
        if (chosen != item(i)->isSelected()) {
            item(i)->setSelected(chosen);
            if (chosen) {
                scrollToItem(item(i));
            }
        }
    }
}

}  // namespace centrode
