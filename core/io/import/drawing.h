#pragma once
// What the readers of DXF and SVG drawings share.

#include <map>
#include <set>

#include "core/io/document.h"
#include "core/io/import/dxf_reader.h"

namespace centrode {

bool looks_like_svg(std::string_view text);

/// The visible paths and shapes, with y upward. The file's unit is that of its view box.
Result<DxfDrawing> read_svg(std::string_view text);

bool looks_like_drawing(std::string_view bytes);
Result<DxfDrawing> read_drawing(std::string_view bytes);

/// Adds the note on what was left out, or refuses a drawing of which nothing is left.
Result<DxfDrawing> with_note_of(DxfDrawing drawing, const std::map<std::string, Index>& left_out);

DxfDrawing without_layers(const DxfDrawing& drawing, const std::set<std::string>& layers);

/// A document that holds only this drawing.
Result<OpenedDocument> drawing_document(const DxfDrawing& drawing);

/// As open_document(), for a drawing whose numbers are in `unit` metres, whatever the file says.
Result<OpenedDocument> open_drawing(const std::filesystem::path& path, double unit);

}  // namespace centrode
