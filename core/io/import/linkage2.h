#pragma once

#include "core/io/document.h"
#include "core/io/import/linkage2_file.h"

namespace centrode {

/// A .linkage2 file as a document. Its warnings list all that was left out or changed.
Result<OpenedDocument> read_linkage2(std::string_view text);

namespace linkage2 {

/// The drawing layer and the background picture.
void add_scenery(const File& file, OpenedDocument& document);

/// Turns the links that would keep the rest from moving into drawing: those that nothing drives or holds.
void set_strays_aside(OpenedDocument& document);

}  // namespace linkage2

}  // namespace centrode
