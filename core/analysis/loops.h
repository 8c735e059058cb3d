#pragma once

#include "core/kinematics/motion.h"

namespace centrode {

/// One vector of a loop: between two points of a link, along a guide, or across a contact.
struct LoopVector {
    enum class Kind { Rigid, Sliding, Contact };

    Kind kind = Kind::Rigid;
    std::string mark;  ///< The subscript of its R, r and θ.
    Index link = 0;    ///< The link that it turns with, unless it crosses a contact.
    Index from = 0;    ///< Points.
    Index to = 0;
    Index joint = 0;
};

struct LoopTerm {
    Index vector = 0;
    double sign = 1;
};

/// A set of independent, short loops, in the order in which they are solved.
struct Loops {
    std::vector<LoopVector> vectors;
    std::vector<std::vector<LoopTerm>> loops;
};

Loops find_loops(const StateSource& source);

/// A loop vector in polar form, with time derivatives.
struct PolarState {
    double r = 0;
    double r_rate = 0;
    double r_acceleration = 0;
    double theta = 0;
    double omega = 0;
    double alpha = 0;
};

PolarState polar_state(const Pose& pose, const LoopVector& vector);

}  // namespace centrode
