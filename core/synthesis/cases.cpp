#include "core/synthesis/cases.h"

#include <fmt/format.h>

#include <mutex>

#include "core/analysis/extremes.h"
#include "core/kinematics/assembly.h"
#include "core/numeric/optimise.h"

namespace centrode {
namespace {

Result<Mechanism> design_at(const Linkage& linkage, std::vector<Parameter> variables,
                            std::span<const double> values) {
    for (Index i = 0; i < variables.size(); ++i) {
        variables[i].value = values[i];
    }
    return with_variables(linkage, variables);
}

Result<CaseTable> empty_cases(const Linkage& linkage, const CaseRequest& request) {
    CaseTable table{.dimensions = std::vector(request.quantities.size(), Dimension::None),
                    .cases = {DesignCase{}}};
    for (const Variation& variation : request.variations) {
        const Result<Parameter> variable = find_variable(linkage, variation.id);
        if (!variable) {
            return fail(variable.error());
        }
        if (std::ranges::count(table.variables, variable->id, &Parameter::id) > 0) {
            return fail(fmt::format("'{}' is to vary twice. Keep one.", variation.id));
        }
        if (variation.count < 1 || variation.count > max_cases / table.cases.size()) {
            return fail("A study has from 1 to 10,000 cases.");
        }
        table.variables.push_back(*variable);
        std::vector<DesignCase> cases;
        for (const DesignCase& earlier : table.cases) {
            for (Index step = 0; step < variation.count; ++step) {
                const double value = step == 0 ? variation.range.from
                                               : position_at_step(variation.range, step, variation.count - 1);
                cases.emplace_back(earlier).values.push_back(value);
            }
        }
        table.cases = std::move(cases);
    }
    return table;
}

/// Gives the quantities' dimensions.
Result<std::vector<Dimension>> measure_case(const Study& study, const CaseRequest& request,
                                            DesignCase& measured) {
    std::vector<Dimension> dimensions;
    measured.range = study.source().range();
    for (const std::string& id : request.quantities) {
        const Result<Channel> channel = study.catalogue().find(id);
        if (!channel) {
            return fail(channel.error());
        }
        dimensions.push_back(channel->dimension());
        measured.summaries.push_back(summary_of(study, *channel));
    }
    if (!request.with_curves) {
        return dimensions;
    }
    return curve_against(study, request.quantities.front(), request.against)
        .map([&](std::vector<Vec2> curve) {
            measured.curve = std::move(curve);
            return dimensions;
        });
}

}  // namespace

CurveSummary summary_of(const Study& study, const Channel& channel) {
    ExtremeFinder finder(study);
    const Extremes extremes = finder.of(channel);
    const Statistics means = finder.statistics(channel);
    constexpr Vec2 none{undefined, undefined};
    return {extremes.least.value_or(none).y, extremes.greatest.value_or(none).y, means.mean, means.rms};
}

Result<CaseTable> study_cases(const Mechanism& mechanism, const CaseRequest& request,
                              const Progress& progress) {
    const Linkage linkage(assemble(mechanism).value_or(mechanism));
    Result<CaseTable> table = empty_cases(linkage, request);
    if (!table) {
        return table;
    }
    std::mutex telling;
    bool any_measured = false;
    std::optional<Problem> unknown_quantity;
    const auto run = [&](Index index) {
        DesignCase& one = table->cases[index];
        const auto motion = design_at(linkage, table->variables, one.values).and_then(Motion::of);
        if (!motion) {
            one.error = motion.error().message;
            return;
        }
        const Result<std::vector<Dimension>> dimensions = measure_case(Study(*motion), request, one);
        const std::scoped_lock lock(telling);
        if (dimensions) {
            table->dimensions = *dimensions;
            any_measured = true;
        } else {
            unknown_quantity = dimensions.error();
            one = {one.values, dimensions.error().message};
        }
    };
    if (!run_in_parallel(table->cases.size(), run, progress)) {
        return cancelled();
    }
    return unknown_quantity && !any_measured ? fail(*unknown_quantity) : table;
}

Result<Mechanism> design_of(const Mechanism& mechanism, const CaseTable& table, Index which) {
    return design_at(Linkage(assemble(mechanism).value_or(mechanism)), table.variables,
                     table.cases[which].values);
}

}  // namespace centrode
