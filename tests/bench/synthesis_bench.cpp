// Times a study, recovers linkages from points of their own coupler curves, and tries some curves that no
// four-bar has.
#include <fmt/format.h>

#include <chrono>

#include "core/io/path_reader.h"
#include "core/synthesis/cases.h"
#include "core/synthesis/chain_fit.h"
#include "core/synthesis/path.h"
#include "core/synthesis/path_search.h"
#include "tests/support/fixtures.h"

namespace centrode {
namespace {

struct Outcome {
    double miss = infinity;
    double seconds = 0;
};

Outcome search(const std::vector<Vec2>& points, bool closed, PathLinkage linkage = PathLinkage::FourBar) {
    const auto start = std::chrono::steady_clock::now();
    const auto found = synthesize_path({.points = points, .closed = closed, .linkage = linkage});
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

std::vector<Vec2> shape_of(const std::function<Vec2(double)>& at) {
    std::vector<Vec2> points;
    for (int i = 0; i < 40; ++i) {
        points.push_back(0.05 * at(full_turn * i / 40));
    }
    return points;
}

/// With the window's limits, by a four-bar and a six-bar. Also times the step of a drag.
void try_buildable(const char* title, const std::function<Vec2(double)>& at) {
    const std::vector<Vec2> points = shape_of(at);
    for (const PathLinkage linkage : {PathLinkage::FourBar, PathLinkage::SixBar}) {
        PathBrief brief{.points = points,
                        .max_size = 3 * box_around(points).diagonal(),
                        .linkage = linkage,
                        .least_transmission = 30 * degree,
                        .plain_crank = true};
        const PathCandidate best = synthesize_path(brief).value().front();
        brief.points[3].y += 1e-3;
        const auto start = std::chrono::steady_clock::now();
        const bool follows = refined(best, brief).has_value();
        const std::chrono::duration<double, std::milli> time = std::chrono::steady_clock::now() - start;
        fmt::print("{:<28} {:.3f} % by a {}; {} a drag in {:.1f} ms\n", title,
                   100 * miss_of(best.mechanism, points), best.chain.type.name(),
                   follows ? "follows" : "loses", time.count());
    }
}

/// Most curves are ruled out by a few starts, which saves a whole search.
bool fits_a_four_bar(const std::vector<Vec2>& points) {
    const ScaledPath path({points});
    for (unsigned seed = 0; seed < 8; ++seed) {
        for (PathFit& fit : rough_fits(path.target, seed)) {
            refine(fit, path.target, 50);
            if (fit.cost < square(0.009)) {
                return true;
            }
        }
    }
    return search(points, true).miss <= 0.01;
}

/// Ten curves of random Stephenson six-bars that no four-bar fits within 1 %.
Index recover_six_bars() {
    Index good = 0;
    double longest = 0;
    for (unsigned seed = 1000, tried = 0; tried < 10; ++seed) {
        Dice dice(seed);
        Chain chain =
            random_chain(chain_types(PathLinkage::SixBar)[seed % 3], {0, full_turn}, 20 * degree, dice);
        chain.p = chain.c + rotate({dice.between(-0.5, 1.5), dice.between(-1, 1)}, chain.d - chain.c);
        const std::vector<Vec2> points = traced_by(mechanism_of_chain(chain.mapped({0.1, 0}, {}), ""), 30);
        if (!fits_a_four_bar(points)) {
            const Outcome outcome = search(points, true, PathLinkage::SixBar);
            fmt::print("  seed {}: {:.4f} % in {:.1f} s\n", seed, 100 * outcome.miss, outcome.seconds);
            good += outcome.miss < 0.005 ? 1 : 0;
            longest = std::max(longest, outcome.seconds);
            ++tried;
        }
    }
    fmt::print("{:<28} {} of 10 within 0.5 %; longest {:.1f} s\n", "six-bar curves", good, longest);
    return good;
}

void try_timed(const std::string& name, std::optional<double> angle, double size) {
    const PoseTableReading table =
        open_pose_table(source_path("tests/inputs/synthesis/" + name + ".csv")).value();
    const std::vector<Vec2>& points = table.points.rows;
    const PathBrief brief{.points = points,
                          .closed = looks_closed(points),
                          .max_size = size,
                          .least_transmission = angle,
                          .angles = table.angles};
    Outcome worst{0, 0};
    for (unsigned seed = 1; seed <= 20; ++seed) {
        const auto start = std::chrono::steady_clock::now();
        const double error = synthesize_path(brief, {}, seed).value().front().error / mm;
        const std::chrono::duration<double> time = std::chrono::steady_clock::now() - start;
        worst = {std::max(worst.miss, square(error) * static_cast<double>(points.size())),
                 std::max(worst.seconds, time.count())};
    }
    fmt::print("{:<28} worst sum of squares of 20 seeds {:.3e}; longest {:.2f} s\n", name, worst.miss,
               worst.seconds);
}

void try_shape(const char* title, bool closed, const std::function<Vec2(double)>& at) {
    const Outcome outcome = search(shape_of(at), closed);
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
    try_timed("timed-5", {}, 0);
    try_timed("timed-18", {}, 0);
    try_timed("timed-18", 30 * degree, 0);
    try_timed("timed-arc", 30 * degree, 50 * mm);
    const Index six_bars = recover_six_bars();
    try_buildable("figure of eight", [](double t) { return Vec2{2 * std::cos(t), 0.7 * std::sin(2 * t)}; });
    try_buildable("square", [](double t) {
        return direction(t) / std::max(std::abs(std::cos(t)), std::abs(std::sin(t)));
    });
    try_buildable("walking foot",
                  [](double t) { return Vec2{std::cos(t), 0.4 * std::max(0.0, std::sin(t))}; });
    const Index good = recover("closed, evenly timed", 50, false, 1);
    recover("closed, unevenly timed", 20, true, 1);
    recover("open, unevenly timed", 20, true, 0.55);
    try_shape("ellipse 2:1", true, [](double t) { return Vec2{2 * std::cos(t), std::sin(t)}; });
    try_shape("figure of eight", true, [](double t) { return Vec2{2 * std::cos(t), 0.7 * std::sin(2 * t)}; });
    try_shape("letter D", true, [](double t) { return Vec2{std::cos(t), 0.6 * std::max(0.0, std::sin(t))}; });
    try_shape("straight line", false, [](double t) { return Vec2{t, 0}; });
    try_shape("one wave of a sine", false, [](double t) { return Vec2{t, std::sin(t)}; });
    try_shape("five-pointed star", true, [](double t) { return (1 + 0.4 * std::cos(5 * t)) * direction(t); });
    return good >= 45 && six_bars >= 8 && is_quick ? 0 : 1;
} catch (const std::exception& error) {
    std::fputs(error.what(), stderr);
    return 1;
}
