#pragma once

#include <functional>

#include "core/dynamics/forces.h"

namespace centrode {

/// Everything that is known at one position. `forces` may be null for quantities that need none.
struct Sample {
    Pose pose;
    const Forces* forces = nullptr;
};

/// One result that the program can give. Plots, tables, CSV and JSON all take theirs from here.
struct Quantity {
    std::vector<std::string> path;  ///< Its place in a pose in JSON.
    std::string label;              ///< "angular velocity"
    std::string owner;              ///< "rocker"
    std::string symbol;             ///< A formula: see text.h.
    Dimension dimension = Dimension::None;
    bool is_vector = false;
    bool needs_forces = false;
    std::optional<Index> link;                ///< The link whose color it wears.
    std::function<Vec2(const Sample&)> read;  ///< In SI. A scalar is in x.
    bool is_appended =
        false;  ///< In a table of all quantities it comes last, so that older columns keep their places.

    std::string id() const;
};

enum class Component { Scalar, X, Y, Magnitude, Angle };

/// A scalar quantity, or one component of a vector: what a curve or a column shows.
struct Channel {
    const Quantity* quantity = nullptr;
    Component component = Component::Scalar;

    std::string id() const;
    std::string label() const;  ///< "velocity of P, x"
    std::string symbol() const;
    Dimension dimension() const {
        return component == Component::Angle ? Dimension::Angle : quantity->dimension;
    }
    double read(const Sample& sample) const;
};

class Catalogue {
public:
    explicit Catalogue(const StateSource& source);

    /// Those that share the start of their path stand together. The first is the position.
    const std::vector<Quantity>& quantities() const { return quantities_; }
    Channel position() const { return {&quantities_.front()}; }

    /// By a path such as "links.rocker.omega" or "points.P.velocity.x"; also those of pair_quantities.h.
    Result<Channel> find(const std::string& id) const;

    /// The same, without working out a message.
    std::optional<Channel> look_up(const std::string& id) const;

    /// Why the first measure that is not among the quantities has no value.
    Result<void> check_measures() const;

    /// The vector quantity of that path, or null.
    const Quantity* find_vector(const std::string& id) const;

    /// The position, then every scalar and the x and y of every vector.
    std::vector<Channel> all_channels(bool with_forces) const;

private:
    std::vector<Quantity> quantities_;
    std::unordered_map<std::string, Index> by_id_;
    const Linkage* linkage_;
    std::map<std::string, Problem> measure_problems_;
    mutable std::unordered_map<std::string, Quantity> of_pairs_;  ///< Those that have been asked for.
};

/// The two digits of a pair of links, as in I₁₃ and F₃₂; with a comma where one has two digits itself.
std::string pair_digits(Index first, Index second);

/// The textbook's name of the force that a pin puts on a link: F₃₂, or F_A,2 where more than two links meet.
std::string pin_force_symbol(const Linkage& linkage, Index link, Index point);

/// The same for a joint's force on its first link, and for a driver's effort.
std::string joint_force_symbol(const Linkage& linkage, Index joint, const std::string& letter = "F");
std::string effort_symbol(const Linkage& linkage, Index driver);

}  // namespace centrode
