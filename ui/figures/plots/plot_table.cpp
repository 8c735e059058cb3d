#include "ui/figures/plots/plot_table.h"

#include <sstream>

namespace centrode {
namespace {

/// The header and the rows. Nothing if the design lacks one of the quantities.
std::vector<std::string> table_lines(const Study& study, const std::vector<std::string>& ids,
                                     CsvStyle style) {
    SweepRequest request{
        .positions = study.cycle().positions(), .steps = study.cycle().size() - 1, .csv = style};
    for (const std::string& id : ids) {
        const std::optional<Channel> channel = study.catalogue().look_up(id);
        if (!channel) {
            return {};
        }
        request.channels.push_back(*channel);
    }
    std::stringstream text;
    write_sweep_csv(text, study, request);
    std::vector<std::string> lines;
    for (std::string line; std::getline(text, line);) {
        lines.push_back(line);
    }
    return lines;
}

}  // namespace

void write_plot_table(std::ostream& out, const Study& study, const std::vector<std::string>& ids,
                      std::span<const ReferenceStudy> references, CsvStyle style) {
    const auto write = [&](const std::string& design, std::span<const std::string> lines) {
        const std::string first_cell = references.empty() ? "" : csv_cell(design) + style.separator;
        for (const std::string& line : lines) {
            out << first_cell << line << '\n';
        }
    };
    const std::vector<std::string> own = table_lines(study, ids, style);
    if (own.empty()) {
        return;
    }
    write("design", std::span(own).first(1));
    write(design_name(study, references), std::span(own).subspan(1));
    for (const ReferenceStudy& reference : references) {
        const std::vector<std::string> lines = table_lines(*reference.study, ids, style);
        if (!lines.empty() && lines[0] == own[0] &&
            !is_same_design(study.mechanism(), reference.study->mechanism())) {
            write(reference.name, std::span(lines).subspan(1));
        }
    }
}

}  // namespace centrode
