#include "core/editing/renaming.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <functional>

namespace centrode {
namespace {

void change_ids(Mechanism& mechanism, const std::function<void(std::string&)>& change) {
    for (std::vector<std::string>& plot : mechanism.view.plots) {
        std::ranges::for_each(plot, change);
    }
    DesignBrief& design = mechanism.design;
    change(design.improvement.quantity);
    change(design.tolerance.output);
    for (Margins* margins : {&design.improvement.freedoms, &design.tolerance.tolerances}) {
        Margins changed;
        for (const auto& margin : *margins) {
            std::string id = margin.first;
            change(id);
            changed[id] = margin.second;
        }
        *margins = std::move(changed);
    }
}

/// The steps of a path after which the name of such a part can stand.
std::vector<std::string> parents_of(Part::Kind kind) {
    switch (kind) {
    case Part::Kind::Point:
        return {"points", "pin_forces", "transmission_angles", "from", "to"};
    case Part::Kind::Link:
        return {"links"};
    case Part::Kind::Joint:
        return {"joints"};
    case Part::Kind::Load:
        return {"loads"};
    case Part::Kind::Driver:
        break;
    }
    return {};
}

void rename_in_lengths(Mechanism& mechanism, const std::string& old_name, const std::string& name) {
    for (const Index index : mechanism.links_at(name)) {
        const Link& link = mechanism.links[index];
        const auto id = [&](const std::string& from, const std::string& to) {
            return fmt::format("links.{}.{}.{}.length", link.name, from, to);
        };
        for (const std::string& other : link.points) {
            rename_parameter(mechanism.design, id(old_name, other), id(name, other));
            rename_parameter(mechanism.design, id(other, old_name), id(other, name));
        }
    }
}

}  // namespace

void rename_parameter(DesignBrief& design, const std::string& id, const std::string& new_id) {
    for (Margins* margins : {&design.improvement.freedoms, &design.tolerance.tolerances}) {
        if (auto entry = margins->extract(id)) {
            entry.key() = new_id;
            margins->insert(std::move(entry));
        }
    }
}

void rename_in_ids(Mechanism& mechanism, const Part& part, const std::string& name) {
    change_ids(mechanism, [&](std::string& id) {
        for (const std::string& parent : parents_of(part.kind)) {
            const Index at = (id + ".").find(fmt::format("{}.{}.", parent, part.name));
            if (at != std::string::npos) {
                id.replace(at + parent.size() + 1, part.name.size(), name);
            }
        }
    });
    if (part.kind == Part::Kind::Point) {
        rename_in_lengths(mechanism, part.name, name);
        if (mechanism.design.improvement.point == part.name) {
            mechanism.design.improvement.point = name;
        }
    }
}

void renumber_in_ids(Mechanism& mechanism, const std::vector<Index>& order) {
    const std::string parent = "instant_centers.";
    const auto renumbered = [&](Index number) {
        return static_cast<Index>(std::ranges::find(order, number - 1) - order.begin()) + 1;
    };
    change_ids(mechanism, [&](std::string& id) {
        const Index at = id.find(parent);
        if (at == std::string::npos) {
            return;
        }
        std::array<Index, 2> pair{};
        const char* start = id.data() + at + parent.size();
        const char* end = id.data() + id.size();
        const char* dash = std::from_chars(start, end, pair[0]).ptr;
        const char* rest = std::from_chars(std::min(dash + 1, end), end, pair[1]).ptr;
        pair = {renumbered(pair[0]), renumbered(pair[1])};
        std::ranges::sort(pair);
        id = fmt::format("{}{}-{}{}", id.substr(0, at + parent.size()), pair[0], pair[1], rest);
    });
}

}  // namespace centrode
