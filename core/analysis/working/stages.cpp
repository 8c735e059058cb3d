// The order in which a loop model's equations can be solved.
#include "core/analysis/working/loop_model.h"

namespace centrode::worked {
namespace {

/// A loop, which is two equations, or a relation, which is one.
struct Pending {
    bool is_loop = false;
    Index index = 0;
    std::set<Index> unknowns;

    Index equations() const { return is_loop ? 2 : 1; }
};

/// Grows from one of them, always by the one that brings the fewest new unknowns, until it can be solved.
std::pair<std::vector<Pending>, std::set<Index>> solvable_set(std::vector<Pending> rest, Index first) {
    std::vector<Pending> taken;
    std::set<Index> unknowns;
    Index equations = 0;
    const auto cost = [&](const Pending& each) {
        const auto shared = static_cast<Index>(
            std::ranges::count_if(each.unknowns, [&](Index unknown) { return unknowns.contains(unknown); }));
        return std::pair{shared == 0, each.unknowns.size() - shared + 2 - each.equations()};
    };
    for (auto next = rest.begin() + static_cast<std::ptrdiff_t>(first); next != rest.end();
         next = std::ranges::min_element(rest, {}, cost)) {
        unknowns.insert(next->unknowns.begin(), next->unknowns.end());
        equations += next->equations();
        taken.push_back(*next);
        rest.erase(next);
        if (equations >= unknowns.size()) {
            break;
        }
    }
    return {taken, unknowns};
}

Stage next_stage(const std::vector<Pending>& pending) {
    auto best = solvable_set(pending, 0);
    for (Index first = 1; first < pending.size(); ++first) {
        if (auto other = solvable_set(pending, first); other.second.size() < best.second.size()) {
            best = std::move(other);
        }
    }
    Stage stage{.unknowns = {best.second.begin(), best.second.end()}};
    for (const Pending& each : best.first) {
        (each.is_loop ? stage.loops : stage.relations).push_back(each.index);
    }
    return stage;
}

}  // namespace

std::vector<Stage> stages_of(const LoopModel& model) {
    std::vector<Pending> pending;
    for (Index loop = 0; loop < model.loops().size(); ++loop) {
        pending.push_back({true, loop, model.variables_in(model.loops()[loop])});
    }
    for (Index relation = 0; relation < model.relations().size(); ++relation) {
        pending.push_back({false, relation, LoopModel::variables_in(model.relations()[relation])});
    }
    std::vector<Stage> stages;
    while (true) {
        for (Pending& each : pending) {
            std::erase_if(each.unknowns, [&](Index variable) {
                return model.variables()[variable].given ||
                       (!stages.empty() && std::ranges::count(stages.back().unknowns, variable) > 0);
            });
        }
        std::erase_if(pending, [](const Pending& each) { return each.unknowns.empty(); });
        if (pending.empty()) {
            return stages;
        }
        stages.push_back(next_stage(pending));
    }
}

}  // namespace centrode::worked
