#include "core/numeric/optimise.h"

#include <nlopt.h>
#include <unsupported/Eigen/NonLinearOptimization>

#include <atomic>
#include <future>
#include <mutex>
#include <thread>

#include "core/geometry/tolerances.h"

namespace centrode {
namespace {

/// In the form that Eigen's Levenberg-Marquardt takes. It needs no fewer residuals than unknowns, so zeros
/// follow.
class SquaresProblem {
public:
    SquaresProblem(const Residuals& residuals, Index count, Index unknowns)
        : residuals_(residuals), count_(count), unknowns_(unknowns), scratch_(count) {}

    int values() const { return static_cast<int>(std::max(count_, unknowns_)); }

    int operator()(const Eigen::VectorXd& x, Eigen::VectorXd& out) {
        out.setZero();
        residuals_({x.data(), unknowns_}, {out.data(), count_}, nullptr);
        if (!out.allFinite()) {
            out.setConstant(1e100);
        }
        return 0;
    }

    int df(const Eigen::VectorXd& x, Eigen::MatrixXd& out) {
        slopes_.reset(count_, unknowns_);
        residuals_({x.data(), unknowns_}, scratch_, &slopes_);
        out.setZero();
        for (Index cell = 0; cell < count_ * unknowns_; ++cell) {
            out(static_cast<Eigen::Index>(cell / unknowns_), static_cast<Eigen::Index>(cell % unknowns_)) =
                slopes_.data()[cell];
        }
        return out.allFinite() ? 0 : -1;
    }

private:
    const Residuals& residuals_;
    Index count_;
    Index unknowns_;
    std::vector<double> scratch_;
    Matrix slopes_;
};

using NloptSearch = std::unique_ptr<nlopt_opt_s, void (*)(nlopt_opt)>;

NloptSearch make_search(nlopt_algorithm algorithm, Index unknowns) {
    return {nlopt_create(algorithm, static_cast<unsigned>(unknowns)), nlopt_destroy};
}

double run_search(const NloptSearch& search, std::vector<double>& x, std::span<const Interval> bounds,
                  const Objective& objective, int most_trials, const std::function<bool()>& wanted) {
    std::vector<double> lower;
    std::vector<double> upper;
    std::vector<double> steps;
    std::vector<double> tolerances;
    for (const Interval& range : bounds) {
        lower.push_back(range.from);
        upper.push_back(range.to);
        steps.push_back(range.span() / 6);
        tolerances.push_back(half_digits_tolerance * range.span());
    }
    std::exception_ptr failure;  // It must not pass through NLopt's C code.
    Objective guarded = [&](std::span<const double> at) {
        try {
            if (!wanted || wanted()) {
                return objective(at);
            }
        } catch (...) {
            failure = std::current_exception();
        }
        nlopt_force_stop(search.get());
        return infinity;
    };
    const auto call = [](unsigned size, const double* at, double* /*slopes*/, void* function) {
        return (*static_cast<Objective*>(function))({at, size});
    };
    nlopt_set_min_objective(search.get(), call, &guarded);
    nlopt_set_lower_bounds(search.get(), lower.data());
    nlopt_set_upper_bounds(search.get(), upper.data());
    nlopt_set_initial_step(search.get(), steps.data());
    nlopt_set_xtol_abs(search.get(), tolerances.data());
    nlopt_set_maxeval(search.get(), most_trials);
    double least = infinity;
    nlopt_optimize(search.get(), x.data(), &least);
    if (failure) {
        std::rethrow_exception(failure);
    }
    return least;
}

}  // namespace

double minimise(std::vector<double>& x, std::span<const Interval> bounds, const Objective& objective,
                int most_trials, const std::function<bool()>& wanted) {
    return run_search(make_search(NLOPT_LN_SBPLX, x.size()), x, bounds, objective, most_trials, wanted);
}

double minimise_within(std::vector<double>& x, std::span<const Interval> bounds, Index count,
                       const ConstrainedObjective& objective, int most_trials,
                       const std::function<bool()>& wanted) {
    const NloptSearch search = make_search(NLOPT_LN_COBYLA, x.size());
    // COBYLA asks for the constraints right after the objective, at the same place.
    std::vector<double> excesses(count);
    const auto give = [](unsigned /*count*/, double* out, unsigned /*size*/, const double* /*at*/,
                         double* /*slopes*/, void* last) {
        std::ranges::copy(*static_cast<const std::vector<double>*>(last), out);
    };
    nlopt_add_inequality_mconstraint(search.get(), static_cast<unsigned>(count), give, &excesses, nullptr);
    const auto with_excesses = [&](std::span<const double> at) { return objective(at, excesses); };
    return run_search(search, x, bounds, with_excesses, most_trials, wanted);
}

double fit_least_squares(std::vector<double>& x, Index count, const Residuals& residuals, int most_trials) {
    SquaresProblem problem(residuals, count, x.size());
    Eigen::LevenbergMarquardt<SquaresProblem> search(problem);
    search.parameters.maxfev = most_trials;
    search.parameters.factor = 0.3;  // The first step's bound. The usual 100 leaps out of the start's valley.
    search.parameters.ftol = half_digits_tolerance;
    search.parameters.xtol = rounding_tolerance;
    Eigen::VectorXd at = Eigen::Map<Eigen::VectorXd>(x.data(), static_cast<Eigen::Index>(x.size()));
    search.minimize(at);
    std::copy(at.begin(), at.end(), x.begin());
    return square(search.fnorm);
}

void difference_slopes(std::span<const double> x, std::span<const double> at_x,
                       const std::function<void(std::span<const double>, std::span<double>)>& residuals,
                       Matrix& slopes) {
    constexpr double step = 1e-7;
    std::vector<double> moved(x.begin(), x.end());
    std::vector<double> there(at_x.size());
    for (Index column = 0; column < x.size(); ++column) {
        moved[column] += step;
        residuals(moved, there);
        moved[column] = x[column];
        for (Index row = 0; row < there.size(); ++row) {
            slopes(row, column) = (there[row] - at_x[row]) / step;
        }
    }
}

double fit_by_differences(std::vector<double>& x, Index count,
                          const std::function<void(std::span<const double>, std::span<double>)>& residuals,
                          int most_trials) {
    const auto with_slopes = [&](std::span<const double> at, std::span<double> out, Matrix* slopes) {
        residuals(at, out);
        if (slopes != nullptr) {
            difference_slopes(at, out, residuals, *slopes);
        }
    };
    return fit_least_squares(x, count, with_slopes, most_trials);
}

bool run_in_parallel(Index count, const std::function<void(Index)>& job, const Progress& progress) {
    std::atomic<Index> next = 0;
    std::atomic<bool> wanted = true;
    std::mutex telling;
    Index done = 0;
    const auto work = [&] {
        for (Index index = next++; index < count && wanted; index = next++) {
            job(index);
            const std::scoped_lock lock(telling);
            wanted = wanted && goes_on(progress, static_cast<double>(++done) / static_cast<double>(count));
        }
    };
    std::vector<std::future<void>> helpers;
    while (helpers.size() + 1 < std::min<Index>(count, std::thread::hardware_concurrency())) {
        helpers.push_back(std::async(std::launch::async, work));
    }
    work();
    for (std::future<void>& helper : helpers) {
        helper.get();
    }
    return wanted;
}

}  // namespace centrode
