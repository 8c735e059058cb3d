#include "app/parameter_commands.h"

#include <fmt/format.h>

#include <charconv>
#include <iostream>

#include "app/refusal.h"
#include "core/editing/formula_edits.h"
#include "core/editing/formula_keeping.h"
#include "core/io/case_results.h"
#include "core/io/files.h"
#include "core/model/text.h"

namespace centrode {
namespace {

NamePair split_at_equals(const std::string& text, const std::string& usage) {
    const Index equals = text.find('=');
    if (equals == std::string::npos || equals == 0 || trimmed(text).size() == equals + 1) {
        throw Refusal(fmt::format("{}, not '{}'.", usage, text), wrong_call);
    }
    return {std::string(trimmed(text.substr(0, equals))), text.substr(equals + 1)};
}

Variation read_variation(const Linkage& linkage, const std::string& text) {
    const std::string usage = "--vary takes NAME=FROM:TO:COUNT, with a COUNT from 1 to 10,000";
    const auto [name, values] = split_at_equals(text, usage);
    const Index first = values.find(':');
    const Index last = values.rfind(':');
    Variation variation{.id = name, .count = 0};
    const char* end = values.data() + values.size();
    if (std::ranges::count(values, ':') != 2 ||
        std::from_chars(values.data() + last + 1, end, variation.count).ptr != end || variation.count < 1 ||
        variation.count > max_cases) {
        throw Refusal(fmt::format("{}, not '{}'.", usage, text), wrong_call);
    }
    const Dimension dimension = checked(find_variable(linkage, name)).dimension();
    const auto read = [&](const std::string& amount) {
        const Measured value = checked(read_measured(amount), wrong_call, "--vary: ");
        if (value.dimension != dimension && value.dimension != Dimension::None) {
            throw Refusal(fmt::format("--vary: '{}' is not {}.", amount, dimension_name(dimension)),
                          wrong_call);
        }
        return value.dimension == dimension ? value.value
                                            : linkage.mechanism().units.to_si(value.value, dimension);
    };
    variation.range = {read(values.substr(0, first)), read(values.substr(first + 1, last - first - 1))};
    return variation;
}

}  // namespace

void set_parameters(Mechanism& mechanism, const Arguments& arguments) {
    for (const std::string& setting : arguments.settings) {
        const auto [name, value] = split_at_equals(setting, "--set takes NAME=VALUE");
        if (!trimmed(value).starts_with('=')) {
            checked(read_measured(value), wrong_call, "--set: ");
        }
        checked(retype_parameter(mechanism, name, value), cannot_do, arguments.file + ": ");
    }
    if (!arguments.settings.empty()) {
        checked(apply_formulas(mechanism), cannot_do, arguments.file + ": ");
    }
}

void run_study(const Mechanism& mechanism, const Arguments& arguments) {
    const Linkage linkage(mechanism);
    CaseRequest request{.quantities = arguments.quantities};
    for (const std::string& text : arguments.variations) {
        request.variations.push_back(read_variation(linkage, text));
    }
    const CsvStyle style = csv_style(arguments);
    const CaseTable table = checked(study_cases(mechanism, request), cannot_do, arguments.file + ": ");
    if (arguments.output.empty()) {
        (arguments.json ? write_cases_json : write_cases_text)(std::cout, mechanism, request, table);
        return;
    }
    checked(write_file(arguments.output, [&](std::ostream& out) {
        write_cases_csv(out, mechanism, request, table, style);
        return Result<void>();
    }));
}

}  // namespace centrode
