#include "core/analysis/stretches.h"

#include "core/model/text.h"

namespace centrode {

std::vector<Interval> stretches_where(const Study& study, const std::function<bool(const Pose&)>& holds) {
    constexpr int halvings = 20;
    const Sweep& cycle = study.cycle();
    const std::unique_ptr<StateReader> reader = study.source().reader(Pace::AsGiven);
    const auto edge = [&](double inside, double outside) {
        for (int i = 0; i < halvings; ++i) {
            const double middle = (inside + outside) / 2;
            (holds(reader->solve(middle)) ? inside : outside) = middle;
        }
        return inside;
    };
    std::vector<Interval> stretches;
    bool held = false;
    for (Index i = 0; i < cycle.size(); ++i) {
        const bool holds_here = holds(cycle[i]);
        if (holds_here && !held) {
            stretches.push_back({i == 0 ? cycle[i].position : edge(cycle[i].position, cycle[i - 1].position),
                                 cycle.positions().to});
        } else if (held && !holds_here) {
            stretches.back().to = edge(cycle[i - 1].position, cycle[i].position);
        }
        held = holds_here;
    }
    return stretches;
}

std::string stretches_text(const StateSource& source, const std::vector<Interval>& stretches) {
    constexpr Index most_named = 4;
    if (stretches.size() == 1 && stretches[0] == source.range().cycle) {
        return "throughout";
    }
    std::vector<std::string> texts;
    for (const Interval stretch : std::span(stretches).first(std::min(stretches.size(), most_named))) {
        texts.push_back(stretch_text(source, stretch));
    }
    if (stretches.size() > most_named) {
        texts.emplace_back("elsewhere");
    }
    return listed(texts);
}

}  // namespace centrode
