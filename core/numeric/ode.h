#pragma once
// Boost's odeint stays behind this header.

#include <array>
#include <functional>
#include <memory>
#include <span>
#include <vector>

#include "core/geometry/vec2.h"

namespace centrode {

using OdeState = std::vector<double>;

/// The solution between the steps: a quartic for each component in each step.
class Trajectory {
public:
    explicit Trajectory(Index size) : size_(size) {}

    Index steps() const { return starts_.size(); }
    double start_of(Index step) const { return starts_[step]; }
    /// The last step that starts at or before this time.
    Index step_at(double time) const;
    void state_at(Index step, double time, std::span<double> y) const;

    /// From the values at its start, middle and end, and the slopes at its start and end.
    void add_step(double start, double length, std::array<const OdeState*, 5> known);

private:
    Index size_;
    std::vector<double> starts_;
    std::vector<double> lengths_;
    std::vector<double> coefficients_;
};

/// Dormand and Prince's method of fifth order, whose step follows its estimate of the error.
class OdeStepper {
public:
    using Slope = std::function<void(const OdeState& y, OdeState& slope, double time)>;
    /// A step's error over what is allowed.
    using ErrorNorm = std::function<double(const OdeState& error)>;

    OdeStepper(Slope slope, ErrorNorm norm);
    ~OdeStepper();

    /// If the step is good, moves `time`, `y` and `slope` on and adds the step to the trajectory. Either way
    /// `length` becomes the one to try next.
    bool try_step(double& time, OdeState& y, OdeState& slope, double& length, Trajectory& trajectory);

private:
    struct Method;
    std::unique_ptr<Method> method_;
};

}  // namespace centrode
