// Times a 360-step sweep by each contender, after checking that they agree. Arguments go to Google Benchmark.
#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include <map>

#include "core/io/document.h"
#include "tests/bench/contender.h"
#include "tests/support/fixtures.h"

namespace centrode {
namespace {

/// As the window does it: a new Study for each design.
class Ours final : public Contender {
public:
    Ours(const Mechanism& mechanism, bool with_forces, bool with_planning)
        : mechanism_(mechanism),
          motion_(Motion::of(mechanism).value()),
          with_forces_(with_forces),
          with_planning_(with_planning) {}

    void sweep() override {
        study_.emplace(with_planning_ ? Motion::of(mechanism_).value() : motion_);
        benchmark::DoNotOptimize(study_->cycle());
        if (with_forces_) {
            benchmark::DoNotOptimize(study_->cycle_forces());
        }
    }

    /// Our cycle starts at 0°, not at the sketch.
    Answer answer(Index step) const override {
        const Index index =
            (step + static_cast<Index>(std::lround(motion_->sketched_position() / degree))) % bench_steps;
        return {study_->cycle()[index].point(mechanism_.points.size() - 1),
                with_forces_ ? study_->cycle_forces()[index].efforts[0] : undefined};
    }

private:
    Mechanism mechanism_;
    std::shared_ptr<const Motion> motion_;
    bool with_forces_;
    bool with_planning_;
    std::optional<Study> study_;
};

/// The worst difference in each kind of value, over the largest of that kind.
double disagreement(const Contender& reference, const Contender& other) {
    std::array<double, 4> largest{};
    std::array<double, 4> worst{};
    const auto values = [](const Answer& answer) {
        return std::array{answer.point.position, answer.point.first, answer.point.second,
                          Vec2{answer.effort, 0}};
    };
    for (Index step = 0; step <= bench_steps; ++step) {
        const auto wanted = values(reference.answer(step));
        const auto found = values(other.answer(step));
        if (!is_finite(found[0]) || !std::ranges::all_of(wanted, is_finite)) {
            return infinity;
        }
        for (Index kind = 0; kind < wanted.size(); ++kind) {
            largest[kind] = std::max(largest[kind], norm(wanted[kind]));
            worst[kind] = std::max(worst[kind], distance(wanted[kind], found[kind]));
        }
    }
    std::ranges::transform(worst, largest, worst.begin(), std::divides());
    return std::ranges::max(worst);
}

using Field = std::map<std::string, std::shared_ptr<Contender>>;

Field contenders_for(const std::string& name, Mechanism mechanism) {
    mechanism.drivers[0].acceleration = 0;
    const Linkage linkage(mechanism);
    Field field{{"ours", std::make_shared<Ours>(mechanism, false, false)},
                {"ours_forces", std::make_shared<Ours>(mechanism, true, false)},
                {"ours_planning_forces", std::make_shared<Ours>(mechanism, true, true)},
                {"solvespace", solvespace(linkage)},
                {"simbody", simbody(linkage)}};
    if (name == "four_bar" || name == "jansen") {
        field["by_hand"] = name == "jansen" ? jansen_by_hand(mechanism) : four_bar_by_hand(mechanism);
    }
    return field;
}

/// Keeps each benchmark's median, in µs for each pose.
class Medians final : public benchmark::ConsoleReporter {
public:
    void ReportRuns(const std::vector<Run>& runs) override {
        for (const Run& run : runs) {
            if (run.aggregate_name == "median" || run.repetitions == 1) {
                times[run.run_name.function_name] = run.GetAdjustedCPUTime() / (bench_steps + 1);
            }
        }
    }

    double of(const std::string& name) const { return times.contains(name) ? times.at(name) : undefined; }

    std::map<std::string, double> times;
};

void register_sweep(const std::string& name, const std::shared_ptr<Contender>& contender) {
    const auto time = [contender](benchmark::State& state) {
        while (state.KeepRunning()) {
            contender->sweep();
            benchmark::ClobberMemory();
        }
    };
    benchmark::RegisterBenchmark(name.c_str(), time)->Unit(benchmark::kMicrosecond);
}

/// The peers are set up for pins only, so these are timed alone. Each has a cycle of one turn.
void register_other_joints() {
    const std::vector<std::pair<std::string, Mechanism>> cases{
        {"slider_crank", load_case("forces/slider-crank")},
        {"shaper", open_document(source_path("resources/examples/shaper.mech")).value().mechanism},
        {"gears", load_case("drives/geared-fivebar")},
        {"cam", load_case("drives/cam-roller")}};
    for (const auto& [name, mechanism] : cases) {
        if (study_of(mechanism).cycle().size() != bench_steps + 1) {
            throw std::runtime_error("The cycle of " + name + " is not one turn.\n");
        }
        register_sweep(name + "/ours", std::make_shared<Ours>(mechanism, false, false));
        register_sweep(name + "/ours_forces", std::make_shared<Ours>(mechanism, true, false));
        register_sweep(name + "/ours_planning_forces", std::make_shared<Ours>(mechanism, true, true));
    }
}

int run() {
    const std::vector<std::pair<std::string, Mechanism>> cases{
        {"four_bar", load_case("forces/fourbar")},
        {"jansen", load_case("forces/jansen")},
        {"12_legs", jansen_legs(12)},
        {"stephenson", load_case("forces/stephenson-triad")}};
    for (const auto& [name, mechanism] : cases) {
        const Field field = contenders_for(name, mechanism);
        field.at("ours_forces")->sweep();
        for (const auto& [who, contender] : field) {
            contender->sweep();
            const double miss = disagreement(*field.at("ours_forces"), *contender);
            if (!(miss < 1e-6)) {
                fmt::print(stderr, "{} differs from ours by {:.1e} on {}.\n", who, miss, name);
                return 1;
            }
            register_sweep(fmt::format("{}/{}", name, who), contender);
        }
    }
    register_other_joints();
    fmt::print("All contenders agree to 1e-6.\n");
    Medians medians;
    benchmark::RunSpecifiedBenchmarks(&medians);
    fmt::print("\nµs for each pose\n");
    for (const auto& [name, time] : medians.times) {
        fmt::print("{:<36} {:10.4f}\n", name, time);
    }
    fmt::print("\n{:<12} {:>16} {:>18} {:>16}\n", "", "ours / by hand", "SolveSpace / ours",
               "Simbody / ours");
    for (const auto& entry : cases) {
        const auto ratio = [&](const char* a, const char* b) {
            return medians.of(entry.first + a) / medians.of(entry.first + b);
        };
        const double by_hand = ratio("/ours", "/by_hand");
        fmt::print("{:<12} {:>16} {:18.0f} {:16.0f}\n", entry.first,
                   std::isnan(by_hand) ? "-" : fmt::format("{:.2f}", by_hand), ratio("/solvespace", "/ours"),
                   ratio("/simbody", "/ours_forces"));
    }
    return 0;
}

}  // namespace
}  // namespace centrode

int main(int argc, char** argv) {
    benchmark::Initialize(&argc, argv);
    try {
        return centrode::run();
    } catch (const std::exception& error) {
        std::fputs(error.what(), stderr);
        return 1;
    }
}
