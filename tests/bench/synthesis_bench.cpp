// Times a study, recovers linkages from points of their own coupler curves, and tries some curves that no
// four-bar has.
#include <fmt/format.h>

#include <chrono>

#include "core/synthesis/cases.h"
#include "core/synthesis/path.h"
#include "tests/support/fixtures.h"

namespace centrode {
namespace {

struct Outcome {
    double miss = infinity;
    double seconds = 0;
};

Outcome search(const std::vector<Vec2>& points, bool closed) {
    const auto start = std::chrono::steady_clock::now();
    const auto found = synthesize_path({points, closed});
    const std::chrono::duration<double> time = std::chrono::steady_clock::now() - start;
    return {found ? miss_of(found->front().mechanism, points) : infinity, time.count()};
}

/// Gives how many came within 0.5 %.
Index recover(const char* title, unsigned count, bool uneven, double share) {
    std::vector<double> misses;
    std::vector<double> times;
    for (unsigned seed = 0; seed < count; ++seed) {
        const Outcome outcome = search(random_coupler_points(seed, 30, uneven, share), share == 1);
        misses.push_back(outcome.miss);
        times.push_back(outcome.seconds);
    }
    std::ranges::sort(misses);
    std::ranges::sort(times);
    const auto good = static_cast<Index>(std::ranges::lower_bound(misses, 0.005) - misses.begin());
    fmt::print("{:<28} {} of {} within 0.5 %; median {:.4f} %, worst {:.3f} %; median {:.2f} s\n", title,
               good, count, 100 * misses[count / 2], 100 * misses.back(), times[count / 2]);
    return good;
}

void try_shape(const char* title, bool closed, const std::function<Vec2(double)>& at) {
    std::vector<Vec2> points;
    for (int i = 0; i < 40; ++i) {
        points.push_back(0.05 * at(full_turn * i / 40));
    }
    const Outcome outcome = search(points, closed);
    fmt::print("{:<28} {:.3f} % in {:.2f} s\n", title, 100 * outcome.miss, outcome.seconds);
}

/// Gives the seconds for 10 × 10 cases of a six-bar, with its driving torque and shaking force.
double time_study() {
    const Mechanism six_bar = load_case("forces/stephenson-triad");
    CaseRequest request{.quantities = {"drivers.0.effort", "shaking_force.magnitude"}};
    for (const Parameter& size : parameters_of(Linkage(six_bar))) {
        if (size.kind == Parameter::Kind::Length && request.variations.size() < 2) {
            request.variations.push_back({size.id, {0.98 * size.value, 1.02 * size.value}, 10});
        }
    }
    const auto start = std::chrono::steady_clock::now();
    const CaseTable table = study_cases(six_bar, request).value();
    const std::chrono::duration<double> time = std::chrono::steady_clock::now() - start;
    const auto moving = std::ranges::count(table.cases, "", &DesignCase::error);
    fmt::print("{:<28} {} of 100 cases move; {:.3f} s\n", "study of a six-bar", moving, time.count());
    return moving == 100 ? time.count() : infinity;
}

}  // namespace
}  // namespace centrode

int main() try {
    using namespace centrode;
    const bool is_quick = time_study() < 0.5;
    const Index good = recover("closed, evenly timed", 50, false, 1);
    recover("closed, unevenly timed", 20, true, 1);
    recover("open, unevenly timed", 20, true, 0.55);
    try_shape("ellipse 2:1", true, [](double t) { return Vec2{2 * std::cos(t), std::sin(t)}; });
    try_shape("figure of eight", true, [](double t) { return Vec2{2 * std::cos(t), 0.7 * std::sin(2 * t)}; });
    try_shape("letter D", true, [](double t) { return Vec2{std::cos(t), 0.6 * std::max(0.0, std::sin(t))}; });
    try_shape("straight line", false, [](double t) { return Vec2{t, 0}; });
    try_shape("one wave of a sine", false, [](double t) { return Vec2{t, std::sin(t)}; });
    try_shape("five-pointed star", true, [](double t) { return (1 + 0.4 * std::cos(5 * t)) * direction(t); });
    return good >= 45 && is_quick ? 0 : 1;
} catch (const std::exception& error) {
    std::fputs(error.what(), stderr);
    return 1;
}
