#pragma once

#include "core/analysis/cutting.h"

namespace centrode {

/// A DXF file of release 12, which every cutter's program reads, with the layers CUT, MARK and NAME.
/// It is in inches for a document in inches or feet, and else in millimetres.
std::string write_dxf(const std::vector<CutPart>& parts, const Units& units);

}  // namespace centrode
