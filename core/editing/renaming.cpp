#include "core/editing/renaming.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <functional>

#include "core/editing/formula_edits.h"
#include "core/editing/structure.h"
#include "core/formulas/settings.h"
#include "core/model/text.h"

namespace centrode {
namespace {

void change_ids(Mechanism& mechanism, const std::function<void(std::string&)>& change) {
    for (std::vector<std::string>& plot : mechanism.view.plots) {
        std::ranges::for_each(plot, change);
    }
    DesignBrief& design = mechanism.design;
    change(design.improvement.quantity);
    change(design.tolerance.output);
    change(design.study.quantity);
    change(design.study.against);
    for (Variation& variation : design.study.variations) {
        change(variation.id);
    }
    for (CurveLimit& limit : design.improvement.limits) {
        change(limit.quantity);
    }
    if (design.improvement.held_travel) {
        change(*design.improvement.held_travel);
    }
    if (design.improvement.target) {
        change(design.improvement.target->against);
    }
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
        return {"points", "pins", "pin_forces", "transmission_angles", "from", "to"};
    case Part::Kind::Link:
        return {"links"};
    case Part::Kind::Joint:
        return {"joints"};
    case Part::Kind::Load:
        return {"loads"};
    case Part::Kind::Stop:
        return {"stops"};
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
    for (Variation& variation : design.study.variations) {
        variation.id = variation.id == id ? new_id : variation.id;
    }
}

void replace_id(Mechanism& mechanism, const std::string& id, const std::string& new_id) {
    change_ids(mechanism, [&](std::string& one) {
        // The quantity that a plot is drawn against has a mark before it.
        if (one.ends_with(id) && one.find('.') == one.size() - id.size() + id.find('.')) {
            one.replace(one.size() - id.size(), id.size(), new_id);
        }
    });
}

void change_references(Mechanism& mechanism, const std::function<bool(Mechanism&)>& change) {
    for (ReferenceDesign& reference : mechanism.view.references) {
        if (Mechanism copy = *reference.mechanism; change(copy)) {
            reference.mechanism = std::make_shared<const Mechanism>(std::move(copy));
        }
    }
}

void rename_in_formulas(Mechanism& mechanism, const Part& part, const std::string& name) {
    const std::vector<std::string> parents = parents_of(part.kind);
    const auto rename_steps = [&](std::vector<std::string>& path) {
        for (Index i = 1; i < path.size(); ++i) {
            path[i] = path[i] == part.name && among(parents, path[i - 1]) ? name : path[i];
        }
    };
    change_formula_names(mechanism, [&](NameRole role, NamePath& path) {
        if (role == NameRole::Value) {
            rename_steps(path);
        } else if (part.kind == (role == NameRole::Point ? Part::Kind::Point : Part::Kind::Link) &&
                   joined(path) == part.name) {
            path = {name};
        }
    });
    SettingFormulas renamed;
    for (const auto& [old_path, formula] : mechanism.formulas) {
        SettingPath path = old_path;
        if (is_length_setting(path) && part.kind == Part::Kind::Point) {
            std::replace(path.begin() + 2, path.begin() + 4, part.name, name);
            path = length_setting(path[1], {path[2], path[3]});
        } else {
            rename_steps(path);
        }
        renamed[path] = formula;
    }
    mechanism.formulas = std::move(renamed);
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
    rename_in_formulas(mechanism, part, name);
    change_references(mechanism, [&](Mechanism& reference) {
        return part.find_in(reference) && rename_part(reference, part, name);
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
    const auto renumber = [&](std::string& id) {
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
    };
    change_ids(mechanism, renumber);
    change_formula_names(mechanism, [&](NameRole /*role*/, NamePath& path) {
        if (path.size() > 1 && path[0] + "." == parent) {
            std::string id = parent + path[1];
            renumber(id);
            path[1] = id.substr(parent.size());
        }
    });
}

}  // namespace centrode
