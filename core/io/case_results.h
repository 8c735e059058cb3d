#pragma once

#include "core/io/results.h"
#include "core/synthesis/cases.h"

// A study's cases as JSON and as a table, in the document's units.

namespace centrode {

void write_cases_json(std::ostream& out, const Mechanism& mechanism, const CaseRequest& request,
                      const CaseTable& table);
void write_cases_csv(std::ostream& out, const Mechanism& mechanism, const CaseRequest& request,
                     const CaseTable& table, CsvStyle style = {});
void write_cases_text(std::ostream& out, const Mechanism& mechanism, const CaseRequest& request,
                      const CaseTable& table);

}  // namespace centrode
