#pragma once

#include <vector>

#include "core/model/mechanism.h"

namespace centrode {

/// Something that a user can select. A driver's name is its index, written out.
struct Part {
    enum class Kind { Point, Link, Joint, Driver, Load, Stop };

    Kind kind = Kind::Point;
    std::string name;

    static Part point(std::string name) { return {Kind::Point, std::move(name)}; }
    static Part link(std::string name) { return {Kind::Link, std::move(name)}; }
    static Part joint(std::string name) { return {Kind::Joint, std::move(name)}; }
    static Part driver(Index index) { return {Kind::Driver, std::to_string(index)}; }
    static Part load(std::string name) { return {Kind::Load, std::move(name)}; }
    static Part stop(std::string name) { return {Kind::Stop, std::move(name)}; }

    /// Its place in its list, if it is there.
    std::optional<Index> find_in(const Mechanism& mechanism) const;
    /// Whether a new part could not have this name. Joints and stops share their names.
    bool is_taken_in(const Mechanism& mechanism) const;

    bool operator==(const Part&) const = default;
};

using Selection = std::vector<Part>;

std::vector<std::string> names_of_kind(const Selection& selection, Part::Kind kind);

/// The selected points, and those of the selected links; each once.
std::vector<std::string> points_of(const Mechanism& mechanism, const Selection& selection);

/// `stem` with the first number from `first` on that makes it a free name of its kind.
std::string numbered_name(const Mechanism& mechanism, Part::Kind kind, const std::string& stem,
                          Index first = 1, Index stride = 1);

/// `wanted` if it is free, or else a numbered form of it.
std::string free_name(const Mechanism& mechanism, Part::Kind kind, const std::string& wanted);

}  // namespace centrode
