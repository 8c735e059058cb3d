#pragma once

#include <array>
#include <functional>
#include <vector>

// Simbody's headers do not compile as C++20, and ours need it. These plain values pass between the two.
namespace rig {

using Pair = std::array<double, 2>;

struct Station {
    std::size_t body = 0;  ///< The ground is 0.
    Pair at{};
};

struct Body {
    double mass = 0;
    double inertia = 0;
    Pair center{};
};

struct Load {
    Station station;
    Pair force{};
    double torque = 0;
};

struct Spring {
    std::array<Station, 2> ends;
    double stiffness = 0;
    double free_length = 0;
};

struct Model {
    std::vector<Body> bodies;
    std::vector<std::array<Station, 2>>
        pins;  ///< The first station's body is the ground, or in an earlier pin.
    std::vector<Load> loads;
    Pair gravity{};
    std::size_t crank = 0;
    double omega = 0;
    double step = 0;  ///< s
    Station watched;
    std::vector<Spring> springs;
    double stall_torque = 0;  ///< In free motion the motor gives stall_torque - droop * omega.
    double droop = 0;
};

struct Reading {
    std::array<Pair, 3> point{};
    double effort = 0;
};

/// Gives a function that fills a reading for each step.
std::function<void(std::vector<Reading>&)> make_sweep(const Model& model);

/// Gives a function that lets the model go, and tells where the watched station is at the end.
std::function<Pair(double duration, double tolerance)> make_free_run(const Model& model);

}  // namespace rig
