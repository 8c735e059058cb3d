#include "ui/figures/plots/quantity_list.h"

#include <fmt/format.h>

#include "core/analysis/pair_quantities.h"
#include "core/model/text.h"

namespace centrode {
namespace {

constexpr Index most_links_with_pairs = 12;

void add_components(std::vector<Channel>& channels, const Quantity& quantity) {
    if (!quantity.is_vector) {
        channels.push_back({&quantity});
        return;
    }
    for (const Component component : {Component::Magnitude, Component::X, Component::Y, Component::Angle}) {
        channels.push_back({&quantity, component});
    }
}

bool never_changes(const Quantity& quantity) {
    const bool at_rest = quantity.link == ground && !quantity.needs_forces && quantity.path[0] != "joints";
    return at_rest || quantity.dimension == Dimension::Mass || quantity.dimension == Dimension::Inertia;
}

/// The user's measures come first, plain numbers before vectors, and motion before forces.
int rank_of(const Channel& channel) {
    const Quantity& quantity = *channel.quantity;
    if (quantity.path[0] == "measures") {
        return -1;
    }
    return (quantity.is_vector ? 2 : 0) + (quantity.needs_forces ? 1 : 0) + (quantity.link == ground ? 4 : 0);
}

void add_pairs(std::vector<Channel>& channels, const Study& study) {
    const Catalogue& catalogue = study.catalogue();
    for (const LinkPair pair : all_pairs(study.mechanism().links.size())) {
        channels.push_back({catalogue.find_vector(center_id(pair)), Component::X});
        channels.push_back({catalogue.find_vector(center_id(pair)), Component::Y});
    }
    for (const PolygonKind kind : {PolygonKind::Velocity, PolygonKind::Acceleration}) {
        const Polygon polygon = make_polygon(study.cycle()[0], kind, false);
        for (const PolygonArrow& arrow : polygon.arrows) {
            if (const std::string id = arrow_id(study.mechanism(), polygon, kind, arrow);
                id.starts_with("links.")) {
                channels.push_back({catalogue.find_vector(id), Component::Magnitude});
            }
        }
    }
}

/// The starts of the paths of a part's quantities. A block speaks for its slider too.
std::vector<std::array<std::string, 2>> owners_of(const Study& study, const Part& part) {
    constexpr std::array folders{"points", "links", "joints", "drivers", "loads", "stops"};
    std::vector<std::array<std::string, 2>> owners{{folders[static_cast<Index>(part.kind)], part.name}};
    if (part.kind == Part::Kind::Point) {
        owners.push_back({"pins", part.name});
    }
    for (const auto& entry : study.linkage().slides()) {
        if (part == Part::link(entry.second->links[0]) &&
            study.mechanism().link(part.name).points.size() == 1) {
            owners.push_back({"joints", entry.second->name});
        }
    }
    return owners;
}

bool is_asked_first(const Quantity& quantity) {
    constexpr std::array names{"angle",          "omega",     "alpha",      "position", "velocity",
                               "acceleration",   "speed",     "effort",     "power",    "force",
                               "pressure_angle", "magnitude", "advantage",  "length",   "torque",
                               "shear",          "bearing",   "power_lost", "pressure", "flow"};
    const bool is_place = quantity.is_vector && quantity.dimension == Dimension::Length;
    return quantity.path.size() == 3 && !is_place && std::ranges::count(names, quantity.path[2]) > 0;
}

}  // namespace

std::vector<Channel> plottable_channels(const Study& study) {
    std::vector<Channel> channels;
    for (const Quantity& quantity : std::span(study.catalogue().quantities()).subspan(1)) {
        if (quantity.path[0] == "measures" ||
            (quantity.dimension != Dimension::Time && !never_changes(quantity))) {
            add_components(channels, quantity);
        }
    }
    std::ranges::stable_sort(channels, {}, rank_of);
    if (study.mechanism().links.size() <= most_links_with_pairs) {
        add_pairs(channels, study);
    }
    return channels;
}

std::vector<Channel> channels_of(const Study& study, const Part& part) {
    const auto owners = owners_of(study, part);
    const auto point = part.kind == Part::Kind::Point ? part.find_in(study.mechanism()) : std::nullopt;
    std::vector<Channel> channels;
    for (const Quantity& quantity : study.catalogue().quantities()) {
        const std::vector<std::string>& path = quantity.path;
        const auto owns = [&](const auto& owner) { return path[0] == owner[0] && path[1] == owner[1]; };
        // A spring's own force says the same as its size, with the usual sign.
        const bool is_twice =
            path[0] == "loads" && (path[2] == "magnitude" || path[2] == "advantage") &&
            magnitude_of(study.mechanism().loads[study.mechanism().find_load(path[1]).value()]) == nullptr;
        bool wanted = is_asked_first(quantity) && !is_twice && std::ranges::any_of(owners, owns) &&
                      !never_changes(quantity);
        if (point && path.size() == 4 && path[2] == "pin_forces" && path[3] == part.name) {
            const std::vector<Anchor>& anchors = study.linkage().anchors(*point);
            wanted = anchors.size() > 2 || quantity.link == anchors[anchors[0].link == ground ? 1 : 0].link;
        }
        if (wanted && (!quantity.needs_forces || study.force_model().loaded())) {
            channels.push_back({&quantity, quantity.is_vector ? Component::Magnitude : Component::Scalar});
        }
    }
    return channels;
}

std::string search_words(const Channel& channel) {
    constexpr std::array<Spelling, 5> greek{
        {{"θ", "theta"}, {"ω", "omega"}, {"α", "alpha"}, {"μ", "mu"}, {"φ", "phi"}}};
    const std::string symbol = plain_text(channel.quantity->symbol);
    const bool is_speed =
        channel.dimension() == Dimension::Speed || channel.dimension() == Dimension::AngularSpeed;
    return fmt::format("{} {} {} {} {}", plain_text(channel.label()), symbol, respelled(symbol, greek),
                       channel.id(), is_speed ? "speed" : "");
}

}  // namespace centrode
