#include "ui/inspector/parts_list.h"

#include <fmt/format.h>

#include "ui/widgets/icons.h"

namespace centrode {
namespace {

QIcon swatch(const Theme& theme, Index link) {
    QPixmap pixmap(32, 32);
    pixmap.fill(Qt::transparent);
    QPainter painter(&pixmap);
    Sheet(painter, theme, {pixmap.rect()})
        .rounded_hull(std::array{Vec2{9, 23}, Vec2{23, 9}}, 6, pen(theme.link(link), 2.5),
                      theme.tint(theme.link(link), 0.4));
    return pixmap;
}

}  // namespace

PartsList::PartsList(Document& document) : document_(document) {
    setObjectName("Parts");
    setAccessibleName("Parts");
    setSelectionMode(ExtendedSelection);
    setUniformItemSizes(true);
    setIconSize({16, 16});
    setFrameShape(NoFrame);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    connect(&document, &Document::changed, this, &PartsList::rebuild);
    connect(&document, &Document::selection_changed, this, &PartsList::show_selection);
    connect(this, &QListWidget::itemSelectionChanged, this, [this] {
        Selection selection;
        for (const QListWidgetItem* chosen : selectedItems()) {
            selection.push_back(parts_[static_cast<Index>(row(chosen))]);
        }
        document_.select(std::move(selection));
    });
    rebuild();
}

void PartsList::rebuild() {
    const Mechanism& mechanism = document_.mechanism();
    std::vector<Part> parts;
    QStringList texts;
    QStringList icons;
    const auto add = [&](Part part, const std::string& text, const QString& icon_name) {
        parts.push_back(std::move(part));
        texts << qt(text);
        icons << icon_name;
    };
    for (const Link& link : mechanism.links) {
        add(Part::link(link.name), fmt::format("{}  {}", parts.size() + 1, link.name), "");
    }
    for (const Joint& joint : mechanism.joints) {
        constexpr std::array joint_icons{"slot", "gear", "cam", "belt", "wheel", "arc"};
        static_assert(joint_icons.size() == std::variant_size_v<Joint>);
        add(Part::joint(name_of(joint)), name_of(joint),
            holds_angle(joint) ? "slider" : joint_icons[joint.index()]);
    }
    for (Index driver = 0; driver < mechanism.drivers.size(); ++driver) {
        add(Part::driver(driver),
            "driver of " + mechanism.drivers[driver].link + mechanism.drivers[driver].joint, "driver");
    }
    for (const Load& load : mechanism.loads) {
        constexpr std::array load_icons{"force", "torque", "spring"};
        add(Part::load(name_of(load)), name_of(load), load_icons[load.index()]);
    }
    for (const Point& point : mechanism.points) {
        add(Part::point(point.name), point.name, "point");
    }
    if (parts != parts_ || texts != texts_) {
        const QSignalBlocker quiet(this);
        const Theme theme = Theme::of(palette());
        parts_ = std::move(parts);
        texts_ = texts;
        clear();
        for (int i = 0; i < texts.size(); ++i) {
            addItem(new QListWidgetItem(
                icons[i].isEmpty() ? swatch(theme, static_cast<Index>(i)) : icon(icons[i]), texts[i]));
        }
    }
    show_selection();
}

void PartsList::show_selection() {
    const QSignalBlocker quiet(this);
    const Selection& selection = document_.selection();
    for (int i = 0; i < count(); ++i) {
        const bool chosen = std::ranges::count(selection, parts_[static_cast<Index>(i)]) > 0;
        if (chosen != item(i)->isSelected()) {
            item(i)->setSelected(chosen);
            if (chosen) {
                scrollToItem(item(i));
            }
        }
    }
}

}  // namespace centrode
