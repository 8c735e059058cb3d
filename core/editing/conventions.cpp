#include "core/editing/conventions.h"

#include <algorithm>
#include <numeric>

#include "core/editing/link_axis.h"
#include "core/editing/rail_edits.h"
#include "core/editing/structure.h"
#include "core/kinematics/rails.h"
#include "core/model/link_graph.h"
#include "core/model/linkage_kind.h"
#include "core/model/text.h"

namespace centrode {
namespace {

using Names = std::vector<std::string>;

/// Beyond this, nobody counts around loops, and the search would hold up an edit.
constexpr Index most_numbered_links = 100;

bool has_stem(const std::string& name, const std::string& stem) {
    return name.starts_with(stem) && name.find_first_not_of("0123456789", stem.size()) == std::string::npos;
}

/// Renames automatic parts, which stay automatic. One that has the wanted name already makes room.
class Namer {
public:
    explicit Namer(Mechanism& mechanism) : mechanism_(mechanism) {}

    void offer(Part::Kind kind, Index index, const std::string& name) {
        const std::string old_name =
            kind == Part::Kind::Link ? mechanism_.links[index].name : mechanism_.points[index].name;
        const bool taken = Part{kind, name}.find_in(mechanism_).has_value();
        if (old_name == name || !among(automatic(kind), old_name) ||
            (taken && !among(automatic(kind), name))) {
            return;
        }
        if (taken) {
            const std::string spare = numbered_name(mechanism_, kind, "spare");
            rename({kind, name}, spare);
            rename({kind, old_name}, name);
            rename({kind, spare}, old_name);
        } else {
            rename({kind, old_name}, name);
        }
    }

    Renamings take() { return std::move(renamings_); }

private:
    Names& automatic(Part::Kind kind) {
        return kind == Part::Kind::Link ? mechanism_.view.automatic.links : mechanism_.view.automatic.points;
    }

    void rename(const Part& part, const std::string& name) {
        Names names = automatic(part.kind);
        std::ranges::replace(names, part.name, name);
        rename_part(mechanism_, part, name);
        automatic(part.kind) = std::move(names);
        renamings_.push_back({part, name});
    }

    Mechanism& mechanism_;
    Renamings renamings_;
};

/// A pin, or a point that runs in a slot.
bool is_joint(const Mechanism& mechanism, const std::string& point) {
    return mechanism.links_at(point).size() > 1 ||
           std::ranges::any_of(mechanism.joints, [&](const Joint& joint) {
               const auto* slide = std::get_if<Slide>(&joint);
               return slide != nullptr && slide->point == point;
           });
}

/// O₂ is the pivot of link 2.
void name_pivots(Mechanism& mechanism, Namer& namer) {
    for (Index pivot = 0; pivot < mechanism.points.size(); ++pivot) {
        const std::string& name = mechanism.points[pivot].name;
        if (!mechanism.links[ground].has(name)) {
            continue;
        }
        if (const Index link = mechanism.links_at(name).back(); link != ground) {
            namer.offer(Part::Kind::Point, pivot, "O" + std::to_string(link + 1));
        }
    }
}

/// Whether no link hangs by one end, as one does while its loop is being drawn.
bool has_only_loops(const Mechanism& mechanism) {
    std::vector<Index> joins(mechanism.links.size());
    for (const Connection& connection : connections_of(mechanism)) {
        std::ranges::for_each(connection.links, [&](Index link) { ++joins[link]; });
    }
    return std::ranges::min(joins) > 1;
}

/// Pins are lettered around the loop, and other points after them.
void name_points(Mechanism& mechanism, Namer& namer) {
    std::vector<Index> lettered;
    for (Index link = 1; link < mechanism.links.size(); ++link) {
        for (const std::string& name : mechanism.links[link].points) {
            const Index point = mechanism.find_point(name).value();
            if (!mechanism.links[ground].has(name) && is_joint(mechanism, name) &&
                std::ranges::count(lettered, point) == 0) {
                lettered.push_back(point);
            }
        }
    }
    for (Index point = 0; point < mechanism.points.size(); ++point) {
        const std::string& name = mechanism.points[point].name;
        const bool is_tracer = name >= "P";
        if (!mechanism.links[ground].has(name) && !is_tracer && std::ranges::count(lettered, point) == 0) {
            lettered.push_back(point);
        }
    }
    constexpr std::string_view letters = "ABCDEFHJKLMN";
    for (Index i = 0; i < std::min(lettered.size(), letters.size()); ++i) {
        namer.offer(Part::Kind::Point, lettered[i], {letters[i]});
    }
}

Renamings name_parts(Mechanism& mechanism) {
    Namer namer(mechanism);
    const auto known = recognise(mechanism);
    for (const LinkRole& role : known ? known->roles : std::vector<LinkRole>()) {
        namer.offer(Part::Kind::Link, role.link, role.name);
    }
    std::vector<Index> plain;
    for (Index link = 1; link < mechanism.links.size(); ++link) {
        if (has_stem(mechanism.links[link].name, "link")) {
            plain.push_back(link);
        }
    }
    for (const Index link : plain) {
        namer.offer(Part::Kind::Link, link, "link" + std::to_string(link + 1));
    }
    if (known || has_only_loops(mechanism)) {
        name_pivots(mechanism, namer);
    }
    if (known) {
        name_points(mechanism, namer);
    }
    return namer.take();
}

std::vector<Index> textbook_order(const Mechanism& mechanism) {
    const auto known = recognise(mechanism);
    if (!known) {
        return loop_order(mechanism);
    }
    std::vector<Index> order{ground};
    std::ranges::transform(known->roles, std::back_inserter(order), &LinkRole::link);
    return order;
}

/// From the ground pivot, or else from the driven end; toward the pin of the next link in `order`.
std::optional<NamePair> textbook_axis(const Mechanism& mechanism, Index link,
                                      const std::vector<Index>& order) {
    const Link& part = mechanism.links[link];
    Names pins = pins_of(mechanism, link);
    const auto slides = [&](const Joint& joint) {
        return holds_angle(joint) && links_of(joint)[0] == part.name;
    };
    if (pins.empty() || part.points.size() < 2 || (part.shape && part.shape->kind == ShapeKind::Disk) ||
        std::ranges::any_of(mechanism.joints, slides)) {
        return std::nullopt;
    }
    const auto place_of_neighbour = [&](const std::string& pin) {
        std::vector<Index> links = mechanism.links_at(pin);
        std::erase(links, link);
        return std::ranges::find_first_of(order, links);
    };
    std::ranges::stable_sort(pins, {}, place_of_neighbour);
    if (pins.size() > 1) {
        return NamePair{pins[0], pins[1]};
    }
    return NamePair{pins[0], part.points[part.points[0] == pins[0] ? 1 : 0]};
}

/// In a document that was not sketched here, only a link that this edit has just joined is measured anew.
bool is_newly_joined(const Mechanism& before, const Mechanism& after, Index link) {
    const std::string& name = after.links[link].name;
    const auto old = before.find_link(name);
    if (!old || *old == ground) {
        return true;
    }
    const Index old_pins = pins_of(before, *old).size();
    return (old_pins < 2 && pins_of(after, link).size() > old_pins) ||
           (ground_pivot_of(after, name) && !ground_pivot_of(before, name));
}

void measure_links(const Mechanism& before, Mechanism& after) {
    const std::vector<Index> order = textbook_order(after);
    for (Index link = 1; link < after.links.size(); ++link) {
        const std::string& name = after.links[link].name;
        const bool automatic = after.view.automatic.numbers || among(after.view.automatic.links, name);
        if (!among(after.view.own_axes, name) && (automatic || is_newly_joined(before, after, link))) {
            if (const auto axis = textbook_axis(after, link, order)) {
                set_axis(after, link, *axis);
            }
        }
    }
}

/// A slider counts from the foot of the perpendicular, and away from it. A ram swings to both sides of that,
/// so it counts to the right, or upward.
void zero_rails(Mechanism& mechanism) {
    const auto known = recognise(mechanism);
    for (const Joint& joint : std::vector(mechanism.joints)) {
        const auto* slide = std::get_if<Slide>(&joint);
        const auto place = slide != nullptr ? rail_place(mechanism, *slide) : std::nullopt;
        if (!place || !among(mechanism.view.automatic.points, slide->line[0]) ||
            !only_marks_a_rail(mechanism, slide->line[0]) || !only_marks_a_rail(mechanism, slide->line[1]) ||
            std::ranges::count(mechanism.drivers, slide->name, &Driver::joint) > 0 ||
            std::ranges::count(mechanism.stops, slide->name, &EndStop::joint) > 0) {
            continue;
        }
        const Vec2 along = line_of(mechanism, *slide).along;
        const Vec2 to_slider = mechanism.position(slide->point) - mechanism.position(place->pivot);
        double side = without_noise(dot(to_slider, along), norm(to_slider));
        if (side == 0 || (known && known->kind == LinkageKind::QuickReturn)) {
            side = without_noise(along.x, 1) != 0 ? along.x : along.y;
        }
        zero_at_foot(mechanism, slide->name, std::copysign(1.0, side) * along);
    }
}

}  // namespace

Selection after_renamings(Selection selection, const Renamings& renamings) {
    for (const Renaming& renaming : renamings) {
        std::ranges::replace(selection, renaming.part, Part{renaming.part.kind, renaming.name});
    }
    return selection;
}

void mark_as_automatic(const Mechanism& before, Mechanism& after) {
    Automatic& automatic = after.view.automatic;
    automatic.numbers = automatic.numbers || (before.links.size() == 1 && after.links.size() > 1);
    for (const Link& link :
         std::span(after.links).subspan(std::min(before.links.size(), after.links.size()))) {
        if (has_stem(link.name, "link") || has_stem(link.name, "block")) {
            automatic.links.push_back(link.name);
        }
    }
    for (const Point& point : after.points) {
        if (!before.find_point(point.name)) {
            automatic.points.push_back(point.name);
        }
    }
}

Renamings follow_conventions(const Mechanism& before, Mechanism& after) {
    if (after.links.size() > most_numbered_links) {
        return {};
    }
    measure_links(before, after);
    zero_rails(after);
    if (after.view.automatic.numbers) {
        renumber_links(after, textbook_order(after));
    }
    return name_parts(after);
}

Renamings adopt_conventions(Mechanism& mechanism) {
    mechanism.view.own_axes.clear();
    mechanism.view.automatic.numbers = true;
    const bool known = recognise(mechanism).has_value();
    for (const Link& link : std::span(mechanism.links).subspan(1)) {
        if ((known || has_stem(link.name, "link")) && !among(mechanism.view.automatic.links, link.name)) {
            mechanism.view.automatic.links.push_back(link.name);
        }
    }
    return follow_conventions(Mechanism(mechanism), mechanism);
}

Result<Renamings> move_link(Mechanism& mechanism, Index from, Index to) {
    if (from == ground || to == ground) {
        return fail("Link 1 is the ground. To hold another link still, use \"Make this the ground\".");
    }
    if (from == to) {
        return Renamings();
    }
    std::vector<Index> order(mechanism.links.size());
    std::iota(order.begin(), order.end(), 0);
    std::erase(order, from);
    order.insert(order.begin() + static_cast<std::ptrdiff_t>(to), from);
    renumber_links(mechanism, order);
    mechanism.view.automatic.numbers = false;
    return name_parts(mechanism);
}

}  // namespace centrode
