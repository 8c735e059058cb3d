#include "core/io/case_results.h"

#include <fmt/format.h>

#include "core/io/json_members.h"
#include "core/io/json_writer.h"
#include "core/model/text.h"

namespace centrode {
namespace {

constexpr std::array<std::pair<const char*, double CurveSummary::*>, 4> summary_keys{
    {{"min", &CurveSummary::least},
     {"max", &CurveSummary::greatest},
     {"mean", &CurveSummary::mean},
     {"rms", &CurveSummary::rms}}};

std::string name_of_variable(const Parameter& variable) {
    return variable.kind == Parameter::Kind::Named ? variable.label : variable.id;
}

/// The cases in rows of numbers. A case that cannot move has only its variables.
struct CaseRows {
    CaseRows(const Mechanism& mechanism, const CaseRequest& request, const CaseTable& table) {
        const Units& units = mechanism.units;
        const auto add_heading = [&](const std::string& name, Dimension dimension) {
            const std::string unit = dimension == Dimension::Angle ? "deg" : units.symbol(dimension);
            headings.push_back(unit.empty() ? name : fmt::format("{} ({})", name, unit));
        };
        for (const Parameter& variable : table.variables) {
            add_heading(name_of_variable(variable), variable.dimension());
        }
        add_heading("from", mechanism.position_dimension());
        add_heading("to", mechanism.position_dimension());
        for (Index i = 0; i < request.quantities.size(); ++i) {
            for (const auto& key : summary_keys) {
                add_heading(request.quantities[i] + "." + key.first, table.dimensions[i]);
            }
        }
        for (const DesignCase& one : table.cases) {
            std::vector<double>& row = rows.emplace_back();
            for (Index i = 0; i < table.variables.size(); ++i) {
                row.push_back(units.from_si(one.values[i], table.variables[i].dimension()));
            }
            row.insert(row.end(), {tidy_position(mechanism, one.range.cycle.from),
                                   tidy_position(mechanism, one.range.cycle.to)});
            for (Index i = 0; i < one.summaries.size(); ++i) {
                for (const auto& key : summary_keys) {
                    row.push_back(units.from_si(one.summaries[i].*key.second, table.dimensions[i]));
                }
            }
            row.resize(headings.size(), undefined);
        }
    }

    std::vector<std::string> headings;
    std::vector<std::vector<double>> rows;
};

}  // namespace

void write_cases_json(std::ostream& out, const Mechanism& mechanism, const CaseRequest& request,
                      const CaseTable& table) {
    const Units& units = mechanism.units;
    JsonWriter json;
    json.open('{').key("cases").open('[');
    for (const DesignCase& one : table.cases) {
        json.open('{').key("parameters").open('{');
        for (Index i = 0; i < table.variables.size(); ++i) {
            const Parameter& variable = table.variables[i];
            json.key(name_of_variable(variable))
                .raw(number(units.from_si(one.values[i], variable.dimension())));
        }
        json.close();
        if (!one.error.empty()) {
            out << json.key("error").text(one.error).close().take() << '\n';
            continue;
        }
        write_range_json(json, units, mechanism.position_dimension(), one.range);
        json.key("results").open('{');
        for (Index i = 0; i < one.summaries.size(); ++i) {
            json.key(request.quantities[i]).open('{');
            for (const auto& key : summary_keys) {
                json.key(key.first).number(units.from_si(one.summaries[i].*key.second, table.dimensions[i]));
            }
            json.close();
        }
        out << json.close().close().take() << '\n';
    }
    out << json.close().close().take() << '\n';
}

void write_cases_csv(std::ostream& out, const Mechanism& mechanism, const CaseRequest& request,
                     const CaseTable& table, CsvStyle style) {
    const CaseRows cases(mechanism, request, table);
    for (const std::string& heading : cases.headings) {
        out << csv_cell(heading) << style.separator;
    }
    out << "error\n";
    for (Index i = 0; i < cases.rows.size(); ++i) {
        std::string line;
        for (const double value : cases.rows[i]) {
            style.append(line, value);
            line += style.separator;
        }
        out << line << csv_cell(table.cases[i].error) << '\n';
    }
}

void write_cases_text(std::ostream& out, const Mechanism& mechanism, const CaseRequest& request,
                      const CaseTable& table) {
    constexpr Index least_width = 12;
    const CaseRows cases(mechanism, request, table);
    const auto width = [&](Index column) { return std::max(least_width, cases.headings[column].size()) + 2; };
    for (Index column = 0; column < cases.headings.size(); ++column) {
        out << fmt::format("{:<{}}", cases.headings[column], width(column));
    }
    out << '\n';
    for (Index i = 0; i < cases.rows.size(); ++i) {
        const std::string& error = table.cases[i].error;
        for (Index column = 0; column < (error.empty() ? cases.headings.size() : table.variables.size());
             ++column) {
            out << fmt::format("{:<{}}", format_number(cases.rows[i][column], 6), width(column));
        }
        out << error << '\n';
    }
}

}  // namespace centrode
