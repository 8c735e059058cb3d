// A mechanism at one pose as a textbook sets it up: vectors in loops, and the angles and lengths that vary.
#pragma once

#include <set>

#include "core/analysis/loops.h"
#include "core/analysis/noise.h"
#include "core/analysis/working/page.h"

namespace centrode::worked {

/// An angle or a length that varies.
struct Variable {
    bool is_angle = true;
    std::string mark;                ///< The subscript of its symbols.
    std::array<double, 3> values{};  ///< Itself and its two rates, in SI.
    double sketched = undefined;
    bool given = false;  ///< By a driver.
};

/// One vector. It turns with the variable `spin`, which for a fixed one is the ground's.
struct Leg {
    std::string mark;
    std::string meaning;  ///< "A → B"
    Index spin = ground;
    double offset = 0;  ///< Its angle less that of its spin.
    double length = 0;
    std::optional<Index> stretch;  ///< The variable that is its length.
    bool only_now = false;  ///< It belongs to a cam's equivalent linkage, which holds for this instant.
};

/// Legs from head to tail. A term's `vector` counts in the legs.
using Chain = std::vector<LoopTerm>;

/// Σ coefficient · variable is constant: gears, rolling, or a driver between two moving links.
struct Relation {
    std::string title;
    std::string explanation;
    std::vector<std::pair<Expression, Index>> terms;
};

/// Equations that must be solved together, and what they give.
struct Stage {
    std::vector<Index> loops;
    std::vector<Index> relations;
    std::vector<Index> unknowns;
};

/// Thrown for a link that no chain of joints leads to, as one that flies in a free motion. It never leaves
/// working.cpp.
struct Unreached : std::exception {
    explicit Unreached(Index loose) : link(loose) {}
    Index link;
};

class LoopModel {
public:
    /// A virtual model reads the pose's velocities as virtual displacements, and names them so.
    explicit LoopModel(const Pose& pose, bool is_virtual = false);

    const Pose& pose() const { return pose_; }
    const Units& units() const { return pose_.mechanism().units; }
    bool is_virtual() const { return is_virtual_; }
    /// Whether it is a free motion in which the drivers do not set all the links.
    bool is_all_given() const;

    const std::vector<Variable>& variables() const { return variables_; }
    const std::vector<Leg>& legs() const { return legs_; }
    const std::vector<Chain>& loops() const { return loops_; }
    const std::vector<Relation>& relations() const { return relations_; }

    /// A link's angle. Links that slide on each other share one.
    Index spin_of(Index link) const { return spins_[link]; }
    /// The variable that a driver sets.
    Index input_of(Index driver) const { return inputs_[driver]; }

    /// The variables in a loop or a relation. The ground's is none.
    std::set<Index> variables_in(const Chain& chain) const;
    static std::set<Index> variables_in(const Relation& relation);

    /// From a point of the ground to the place of a link, which is called `name`. It adds the legs that it
    /// lacks.
    std::pair<Index, Chain> chain_to(Index link, Vec2 place, const std::string& name);

    /// A variable, or its first or second rate, in the document's units.
    Value value(Index variable, int order) const;
    /// The unit of a length's rate of this order.
    std::string length_unit(int order) const;
    Expression length_of(const Leg& leg) const;
    Expression angle_of(const Leg& leg) const;
    /// Nothing for a leg whose angle is the variable itself.
    Expression offset_of(const Leg& leg) const;

private:
    struct Ways;
    Ways ways_from_ground();

    /// The legs across a joint, from one point to another.
    struct Crossing {
        Index from = 0;
        Index to = 0;
        Chain chain;
    };

    /// A place that moves with a link.
    struct Place {
        Index link = 0;
        Vec2 at;
        std::string name;
    };

    void add_spins();
    void add_loops();
    void add_inputs();
    void add_relation(Index joint);
    void add_wheel_pair(Index joint, const NamePair& links, const NamePair& centers, double ratio);

    const Crossing& crossing(Index joint, const std::string& mark = "");
    Crossing cross_contact(Index joint, const Contact& contact, const std::string& mark);
    Chain along_face(const Place& center, Index link, const NamePair& line, const std::string& mark);
    Place center_of_curvature(Index joint, const Contact& contact, Index side) const;

    Place place_of(Index link, Index point) const;
    Place place_of(const std::string& link, const std::string& point) const;
    Index add_leg(Leg leg, double angle);
    Chain rigid_leg(const Place& from, const Place& to, const std::string& mark);
    LoopTerm sliding_leg(const Guideway& way, const std::string& mark, const std::string& meaning);
    LoopTerm swinging_leg(const Place& from, const Place& to, const std::string& mark);
    Variable line_between(const Place& from, const Place& to) const;

    Pose pose_;
    bool is_virtual_;
    NoiseFloor noise_;
    std::vector<Variable> variables_;  ///< First one for each link.
    std::vector<Index> spins_;
    std::vector<Index> inputs_;
    std::vector<Leg> legs_;
    std::vector<Chain> loops_;
    std::vector<Relation> relations_;
    std::map<Index, Crossing> crossings_;
    std::map<std::tuple<Index, std::string, std::string>, Index> rigid_legs_;  ///< By link and ends.
};

/// In the order of solving, each as small as it can be.
std::vector<Stage> stages_of(const LoopModel& model);

}  // namespace centrode::worked
