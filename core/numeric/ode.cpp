#include "core/numeric/ode.h"

#include <boost/numeric/odeint/stepper/controlled_runge_kutta.hpp>
#include <boost/numeric/odeint/stepper/runge_kutta_dopri5.hpp>

namespace centrode {
namespace {

constexpr Index quartic_terms = 5;

}  // namespace

Index Trajectory::step_at(double time) const {
    return static_cast<Index>(std::upper_bound(starts_.begin() + 1, starts_.end(), time) - starts_.begin()) -
           1;
}

void Trajectory::state_at(Index step, double time, std::span<double> y) const {
    const double s = (time - starts_[step]) / lengths_[step];
    const double* c = &coefficients_[step * size_ * quartic_terms];
    for (double& value : y) {
        value = c[0] + s * (c[1] + s * (c[2] + s * (c[3] + s * c[4])));
        c += quartic_terms;
    }
}

void Trajectory::add_step(double start, double length, std::array<const OdeState*, 5> known) {
    const auto [first, middle, last, first_slope, last_slope] = known;
    starts_.push_back(start);
    lengths_.push_back(length);
    for (Index i = 0; i < size_; ++i) {
        // What the middle, the end and the end's slope lack from the tangent at the start.
        const double c1 = length * (*first_slope)[i];
        const double at_middle = (*middle)[i] - (*first)[i] - c1 / 2;
        const double at_end = (*last)[i] - (*first)[i] - c1;
        const double in_slope = length * (*last_slope)[i] - c1;
        const double c4 = 16 * at_middle - 8 * at_end + 2 * in_slope;
        const double c3 = in_slope - 2 * at_end - 2 * c4;
        coefficients_.insert(coefficients_.end(), {(*first)[i], c1, at_end - c3 - c4, c3, c4});
    }
}

struct OdeStepper::Method {
    struct ErrorChecker {
        const OdeStepper::ErrorNorm* norm;

        template <class Algebra>
        double error(Algebra& /*algebra*/, const OdeState& /*y*/, const OdeState& /*slope*/,
                     OdeState& estimate, double /*length*/) const {
            return (*norm)(estimate);
        }
    };

    Slope slope;
    ErrorNorm norm;
    boost::numeric::odeint::controlled_runge_kutta<boost::numeric::odeint::runge_kutta_dopri5<OdeState>,
                                                   ErrorChecker>
        stepper{ErrorChecker{&norm}};
    OdeState next;
    OdeState next_slope;
    OdeState middle;
};

OdeStepper::OdeStepper(Slope slope, ErrorNorm norm)
    : method_(std::make_unique<Method>(std::move(slope), std::move(norm))) {}

OdeStepper::~OdeStepper() = default;

bool OdeStepper::try_step(double& time, OdeState& y, OdeState& slope, double& length,
                          Trajectory& trajectory) {
    Method& m = *method_;
    for (OdeState* room : {&m.next, &m.next_slope, &m.middle}) {
        room->resize(y.size());
    }
    const double start = time;
    if (m.stepper.try_step(std::ref(m.slope), y, slope, time, m.next, m.next_slope, length) !=
        boost::numeric::odeint::success) {
        return false;
    }
    m.stepper.stepper().calc_state((start + time) / 2, m.middle, y, slope, start, m.next, m.next_slope, time);
    trajectory.add_step(start, time - start, {&y, &m.middle, &m.next, &slope, &m.next_slope});
    y.swap(m.next);
    slope.swap(m.next_slope);
    return true;
}

}  // namespace centrode
