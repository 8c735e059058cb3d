// Time and memory of the whole program, each in a fresh process: scale_bench PROGRAM
#include <fmt/format.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <QTemporaryDir>

#include <chrono>

#include "core/io/document.h"
#include "core/io/files.h"
#include "tests/support/fixtures.h"

namespace centrode {
namespace {

struct Cost {
    double seconds = infinity;
    double megabytes = 0;
};

/// The best of several runs of `work`, less what a process costs that does nothing.
Cost cost_of(const std::function<void()>& work, int runs) {
    Cost best;
    for (int run = 0; run < runs; ++run) {
        const auto start = std::chrono::steady_clock::now();
        const pid_t child = fork();
        if (child == 0) {
            work();
            _exit(0);
        }
        int status = 0;
        rusage usage{};
        if (wait4(child, &status, 0, &usage) != child || status != 0) {
            throw std::runtime_error("A run failed.\n");
        }
        const std::chrono::duration<double> time = std::chrono::steady_clock::now() - start;
        best = {std::min(best.seconds, time.count()), static_cast<double>(usage.ru_maxrss) / 1024};
    }
    return best;
}

/// A four-bar whose coupler has so many points.
Mechanism with_points(Index count) {
    Mechanism mechanism = four_bar(100, 30, 90, 70, 60);
    while (mechanism.points.size() < count) {
        const auto i = static_cast<double>(mechanism.points.size());
        mechanism.points.push_back(
            {fmt::format("Q{}", i), Vec2{0.05, 0.06} + 3e-4 * std::sqrt(i) * direction(2.4 * i)});
        mechanism.link("coupler").points.push_back(mechanism.points.back().name);
    }
    return mechanism;
}

void time_large_inputs(const std::string& program, const QTemporaryDir& folder) {
    const auto input = [](const std::string& name) {
        return source_path("tests/inputs/" + name + ".mech").string();
    };
    const auto own = [&](const char* name) { return folder.filePath(name).toStdString(); };
    if (!write_file(own("points.mech"), write_document(with_points(9990)))) {
        throw std::runtime_error("An input cannot be written.\n");
    }
    const std::vector<std::array<std::string, 4>> jobs{
        {"solve, one group of 100 links", "solve", input("group100-lock"), ""},
        {"solve, one group of 300 links", "solve", input("group300"), ""},
        {"sweep, 13 joints with friction", "sweep", input("friction13"), own("out.csv")},
        {"report, 9,990 points", "report", own("points.mech"), own("out.pdf")}};
    for (const auto& job : jobs) {
        const auto work = [&] {
            if (std::freopen("/dev/null", "w", stdout) != nullptr &&
                std::freopen("/dev/null", "w", stderr) != nullptr) {
                execl(program.c_str(), program.c_str(), job[1].c_str(), job[2].c_str(),
                      job[3].empty() ? nullptr : "-o", job[3].c_str(), nullptr);
            }
            _exit(1);
        };
        std::fflush(stdout);
        fmt::print("{}: {:.2f} s\n", job[0], cost_of(work, 3).seconds);
    }
}

void run(const std::string& program) {
    const QTemporaryDir folder;
    const std::string csv = folder.filePath("out.csv").toStdString();
    const auto file = [&](Index legs) {
        return fmt::format("{}/{}.mech", folder.path().toStdString(), legs);
    };
    // In a process of its own, so that the runs below find no warm memory.
    cost_of(
        [&] {
            for (const Index legs : {1, 12, 120}) {
                write_file(file(legs), write_document(jansen_legs(legs))).map_error([](const Problem&) {
                    _exit(1);
                });
            }
        },
        1);

    const Cost idle = cost_of([] {}, 15);
    std::vector<Cost> costs;
    for (const Index legs : {12, 120}) {
        const Cost cost = cost_of(
            [&] {
                const Study study(Motion::of(open_document(file(legs)).value().mechanism).value());
                study.cycle_forces();
            },
            15);
        costs.push_back({cost.seconds - idle.seconds, cost.megabytes - idle.megabytes});
        fmt::print("{:>3} legs, load, plan and sweep with forces: {:6.1f} ms {:6.1f} MB\n", legs,
                   1000 * costs.back().seconds, costs.back().megabytes);
    }
    fmt::print("growth: time {:.1f}, memory {:.1f}\n", costs[1].seconds / costs[0].seconds,
               costs[1].megabytes / costs[0].megabytes);

    const Cost million = cost_of(
        [&] {
            execl(program.c_str(), program.c_str(), "sweep", file(1).c_str(), "--steps", "1000000", "--y",
                  "drivers.0.effort", "--y", "points.F1.position.y", "-o", csv.c_str(), nullptr);
            _exit(1);
        },
        1);
    fmt::print("a million steps to CSV: {:.2f} s, {:.0f} MB\n", million.seconds, million.megabytes);
    time_large_inputs(program, folder);
}

}  // namespace
}  // namespace centrode

int main(int argc, char** argv) {
    try {
        centrode::run(argc > 1 ? argv[1] : "centrode");
    } catch (const std::exception& error) {
        std::fputs(error.what(), stderr);
        return 1;
    }
}
