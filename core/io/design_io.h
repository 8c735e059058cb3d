#pragma once

#include "core/io/fields.h"
#include "core/model/mechanism.h"

namespace centrode {

// The parts of a document that are not the mechanism itself: the design's brief, and contours.

/// The dimension of a value that may vary, by its id.
using DimensionOf = std::function<Dimension(const std::string&)>;

DesignBrief read_design(Fields fields, const Units& units);
DesignBrief read_design(Fields fields, const Units& units, const DimensionOf& dimension_of);

/// One member of "design" for each brief that is not the usual one.
std::vector<std::string> write_design(const DesignBrief& design, const Units& units);
std::vector<std::string> write_design(const DesignBrief& design, const Units& units,
                                      const DimensionOf& dimension_of);

std::vector<Contour> read_contours(Fields& owner, const std::string& key);
std::string write_contours(const std::vector<Contour>& contours, const Units& units);

}  // namespace centrode
