#pragma once

#include <QPageSize>
#include <QPagedPaintDevice>

#include <set>

#include "core/analysis/study.h"
#include "core/model/progress.h"
#include "ui/figures/report/page_flow.h"

namespace centrode {

struct ReportSection {
    std::string key;  ///< As on the command line.
    std::string title;
};

/// In the report's order.
std::vector<ReportSection> report_sections();

/// False for a section that would be empty, such as free bodies with no mass or load.
bool has_something_to_say(const Study& study, const std::string& section);

inline constexpr Index most_report_positions = 36;

struct ReportBrief {
    std::set<std::string> left_out;  ///< The keys of sections.
    std::vector<double> positions;   ///< Within reach. With none, the sketched one.
    bool letter = false;             ///< Else A4.
    bool black_and_white = false;
    std::optional<View> view;  ///< Its plots replace those that the study was made with.
    std::string title;         ///< Empty for the mechanism's name.
    std::string author;
    std::string course;
    std::string date;  ///< Empty for today.
};

/// "24 December 2026"
std::string todays_date();

/// The report's pages at this size, in pixels at 96 to the inch. They refer to the study, which must outlive
/// them.
Result<PageFlow> lay_out_report(QSizeF page, const Study& study, const ReportBrief& brief,
                                const Progress& progress = {});

QPageSize paper_of(const ReportBrief& brief);
Theme ink_of(const ReportBrief& brief);

/// Onto a printer or a PDF writer, whose whole page it may use.
Result<void> print_report(QPagedPaintDevice& device, const Study& study, const ReportBrief& brief,
                          const Progress& progress = {});

/// A failure leaves no broken file.
Result<void> save_report(const Study& study, const ReportBrief& brief, const std::string& path,
                         const Progress& progress = {});

}  // namespace centrode
