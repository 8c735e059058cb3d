#include "ui/figures/tables/formula_tables.h"

#include "core/analysis/noise.h"
#include "core/formulas/parameter_table.h"
#include "core/formulas/settings.h"
#include "core/synthesis/cases.h"
#include "ui/figures/drawing/formula.h"

namespace centrode {

std::optional<std::string> measure_text(const Study& study, double position, const std::string& name) {
    const std::optional<Channel> channel = study.catalogue().look_up("measures." + name);
    if (!channel) {
        return std::nullopt;
    }
    const Sample sample = study.sample(position, channel->quantity->needs_forces);
    const Dimension dimension = channel->dimension();
    const double value = NoiseFloor(sample).tidy(channel->read(sample), dimension);
    const ShownUnit unit = study.mechanism().units.fitting(value, dimension);
    const bool stands_apart = !unit.symbol.empty() && dimension != Dimension::Angle;
    return steady_number(value / unit.size) +
           (std::isfinite(value) ? (stands_apart ? " " : "") + unit.symbol : "");
}

TableRows measure_rows(const Study& study, double position) {
    TableRows rows;
    for (const NamedFormula& measure : study.mechanism().measures) {
        const std::optional<std::string> text = measure_text(study, position, measure.name);
        rows.push_back({.cells = {measure.name, text.value_or(Text::tr("has a fault"))},
                        .warning = !text,
                        .quantities = {"", "measures." + measure.name}});
    }
    return rows;
}

TableRows definition_rows(const Mechanism& mechanism) {
    TableRows rows;
    const ParameterTable table = ParameterTable::of(mechanism.parameters).value_or(ParameterTable());
    for (const NamedValue& parameter : mechanism.parameters) {
        const Measured* value = parameter.is_formula() ? table.find({parameter.name}) : nullptr;
        rows.push_back(
            {{parameter.name,
              parameter.text +
                  (value != nullptr ? " = " + mechanism.units.fitted(value->value, value->dimension) : "")}});
    }
    for (const auto& [path, formula] : mechanism.formulas) {
        rows.push_back({{setting_label(path), "=" + formula}});
    }
    for (const NamedFormula& measure : mechanism.measures) {
        rows.push_back({{measure.name, "=" + measure.formula}});
    }
    return rows;
}

TableRows measure_summary_rows(const Study& study) {
    TableRows rows;
    for (const NamedFormula& measure : study.mechanism().measures) {
        if (const std::optional<Channel> channel = study.catalogue().look_up("measures." + measure.name)) {
            const CurveSummary summary = summary_of(study, *channel);
            TableRow& row = rows.emplace_back(TableRow{{measure.name}});
            for (const double value : {summary.least, summary.greatest, summary.mean, summary.rms}) {
                row.cells.push_back(
                    study.mechanism().units.fitted(without_noise(value, summary.rms), channel->dimension()));
            }
        }
    }
    return rows;
}

}  // namespace centrode
