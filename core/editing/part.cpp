#include "core/editing/part.h"

#include <algorithm>

namespace centrode {

std::optional<Index> Part::find_in(const Mechanism& mechanism) const {
    switch (kind) {
    case Kind::Point:
        return mechanism.find_point(name);
    case Kind::Link:
        return mechanism.find_link(name);
    case Kind::Joint:
        return mechanism.find_joint(name);
    case Kind::Load:
        return mechanism.find_load(name);
    case Kind::Stop:
        return mechanism.find_stop(name);
    case Kind::Driver:
        break;
    }
    const Index index = std::stoul(name);
    return index < mechanism.drivers.size() ? std::optional(index) : std::nullopt;
}

bool Part::is_taken_in(const Mechanism& mechanism) const {
    if (kind == Kind::Joint || kind == Kind::Stop) {
        return mechanism.find_joint(name) || mechanism.find_stop(name);
    }
    return find_in(mechanism).has_value();
}

std::vector<std::string> names_of_kind(const Selection& selection, Part::Kind kind) {
    std::vector<std::string> names;
    for (const Part& part : selection) {
        if (part.kind == kind) {
            names.push_back(part.name);
        }
    }
    return names;
}

std::vector<std::string> points_of(const Mechanism& mechanism, const Selection& selection) {
    std::vector<std::string> points = names_of_kind(selection, Part::Kind::Point);
    for (const std::string& link : names_of_kind(selection, Part::Kind::Link)) {
        std::ranges::copy(mechanism.link(link).points, std::back_inserter(points));
    }
    std::ranges::sort(points);
    points.erase(std::unique(points.begin(), points.end()), points.end());
    return points;
}

std::string numbered_name(const Mechanism& mechanism, Part::Kind kind, const std::string& stem, Index first,
                          Index stride) {
    Index number = first;
    while (Part{kind, stem + std::to_string(number)}.is_taken_in(mechanism)) {
        number += stride;
    }
    return stem + std::to_string(number);
}

std::string free_name(const Mechanism& mechanism, Part::Kind kind, const std::string& wanted) {
    if (!Part{kind, wanted}.is_taken_in(mechanism)) {
        return wanted;
    }
    return numbered_name(mechanism, kind, wanted.substr(0, wanted.find_last_not_of("0123456789") + 1), 2);
}

}  // namespace centrode
