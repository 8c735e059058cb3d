// The kinds of joints and loads. Each has one file, in kinematics/joints or dynamics/loads, that gives its
// keys, fields, references, checks, equations and quantities. kinds.cpp lists them.
#pragma once

#include <functional>
#include <variant>

#include "core/dynamics/loads.h"
#include "core/kinematics/motion.h"
#include "core/model/description.h"

namespace centrode {

/// A result of one part's motion, in SI.
struct PartQuantity {
    using Scalar = std::function<double(const Pose&)>;
    using Vector = std::function<Vec2(const Pose&)>;

    const char* key;
    const char* label;
    std::string symbol;
    Dimension dimension;
    std::variant<Scalar, Vector> read;
};

struct JointTraits {
    const char* type;   ///< In the file.
    const char* title;  ///< In the inspector.

    /// Its links may both turn and slip on each other, so it gives only a line for their instant center.
    bool turns_and_slips = false;
    /// For the working: "along the common normal". Null where the force is square to a guide.
    const char* line_of_action = nullptr;
    /// What its normal force is called, where that is a quantity.
    const char* normal_force = nullptr;
    bool has_friction = false;
};

template <class Part>
struct JointKind {
    JointTraits traits;
    Part blank;  ///< What the reader starts from.

    /// Tells it from an earlier kind in the list that has the same struct.
    bool (*fits)(const Part&) = nullptr;
    void (*describe)(Part&, Description&);
    std::unique_ptr<Constraint> (*constrain)(const Linkage&, Index joint, const Part&);
    std::vector<PartQuantity> (*quantities)(const Linkage&, Index joint, const Part&) = nullptr;
};

struct LoadTraits {
    const char* type;
    const char* title;
    Dimension dimension = Dimension::Force;
    /// It acts between two links. The others come from outside the mechanism.
    bool is_internal = false;
    /// Its force is said as a push, though its magnitude is a tension.
    bool pushes = false;
};

template <class Part>
struct LoadKind {
    LoadTraits traits;
    Part blank;
    bool (*fits)(const Part&) = nullptr;
    void (*describe)(Part&, Description&);
    /// The equations may keep a reference to the part.
    std::unique_ptr<LoadEquations> (*equations)(const Linkage&, const Part&);
    std::vector<PartQuantity> (*quantities)(const Linkage&, const Part&) = nullptr;
};

template <class Equations, class Part>
std::unique_ptr<LoadEquations> make_equations(const Linkage& linkage, const Part& part) {
    return std::make_unique<Equations>(linkage, part);
}

const JointTraits& traits_of(const Joint& joint);
const LoadTraits& traits_of(const Load& load);

/// One of each kind.
const std::vector<Joint>& blank_joints();
const std::vector<Load>& blank_loads();

std::vector<PartQuantity> motion_quantities(const Linkage& linkage, Index joint);
std::vector<PartQuantity> motion_quantities(const Linkage& linkage, const Load& load);
std::unique_ptr<LoadEquations> make_load(const Linkage& linkage, const Load& load);

}  // namespace centrode
