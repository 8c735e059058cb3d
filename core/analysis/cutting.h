#pragma once

#include "core/analysis/study.h"
#include "core/geometry/contour.h"

namespace centrode {

struct CuttingBrief {
    double hole = 0;         ///< The pins' diameter, and the slots' width.
    double width = 0;        ///< Of a link that has no width of its own.
    double gap = 0;          ///< Between parts.
    double sheet_width = 0;  ///< A part that is wider gets a row of its own.
};

/// One link, flat on the sheet and at true size.
struct CutPart {
    std::string name;
    std::vector<Contour> cuts;   ///< The outline comes first.
    std::vector<Contour> marks;  ///< The pitch circles of sprockets, and rollers.
    Box label;                   ///< Room for the name, below the part.
};

/// Round sizes, in the document's unit, that suit the mechanism.
CuttingBrief usual_cutting_brief(const Mechanism& mechanism);

/// The flat parts that make up each link, where they lie on it as local vectors. A gear, ring, rack or
/// locking disk that cannot be the link's own outline is a part beside it.
std::vector<std::vector<CutPart>> parts_of_links(const Linkage& linkage, const Study* study,
                                                 const CuttingBrief& brief);

/// Every link, with the ground first, in rows. With a `study`, slots are as long as their pins travel.
Result<std::vector<CutPart>> lay_out_parts(const Linkage& linkage, const Study* study,
                                           const CuttingBrief& brief);

}  // namespace centrode
