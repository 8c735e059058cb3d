#include "core/io/import/drawing.h"

#include <fmt/format.h>

#include "core/io/encoding.h"
#include "core/model/text.h"
#include "core/model/usual_design.h"
#include "core/model/validate.h"

namespace centrode {

bool looks_like_drawing(std::string_view bytes) {
    const Result<DecodedText> decoded = decode_text(bytes);
    const std::string_view text = decoded ? decoded->text : bytes;
    return looks_like_svg(text) || looks_like_dxf(text) || bytes.starts_with("AC10");
}

Result<DxfDrawing> read_drawing(std::string_view bytes) {
    const Result<DecodedText> decoded = decode_text(bytes);
    if (decoded && looks_like_svg(decoded->text)) {
        return read_svg(decoded->text);
    }
    if (trimmed(bytes).empty()) {
        return fail("it is empty.");
    }
    return looks_like_drawing(bytes) ? read_dxf(bytes) : fail("it is not a DXF or SVG drawing.");
}

Result<DxfDrawing> with_note_of(DxfDrawing drawing, const std::map<std::string, Index>& left_out) {
    constexpr Index most_kinds = 40;
    std::vector<std::string> kinds;
    for (const auto& [kind, count] : left_out) {
        if (kinds.size() < most_kinds) {
            kinds.push_back(fmt::format("{} {:.30}", count, kind));
        }
    }
    if (!kinds.empty()) {
        drawing.notes.push_back("Left out: " + listed(kinds) + ".");
    }
    if (drawing.contours.empty()) {
        return fail("it holds no line, polyline, arc or circle, and no other curve." +
                    (kinds.empty() ? "" : " " + drawing.notes.back()));
    }
    return drawing;
}

DxfDrawing without_layers(const DxfDrawing& drawing, const std::set<std::string>& layers) {
    DxfDrawing kept{.unit = drawing.unit, .notes = drawing.notes};
    for (Index i = 0; i < drawing.contours.size(); ++i) {
        if (!layers.contains(drawing.layers[i])) {
            kept.contours.push_back(drawing.contours[i]);
            kept.layers.push_back(drawing.layers[i]);
        }
    }
    return kept;
}

Result<OpenedDocument> drawing_document(const DxfDrawing& drawing) {
    OpenedDocument document{.warnings = drawing.notes, .imported = true};
    if (!drawing.unit) {
        document.warnings.emplace_back("It gives no unit, and is taken to be in millimetres.");
    }
    set_units(document.mechanism, {.length = drawing.unit == 0.0254 ? "in" : "mm"});
    document.mechanism.view.drawing =
        std::make_shared<const std::vector<Contour>>(drawing.in_metres(drawing.unit.value_or(1e-3)));
    return validate(document.mechanism).map([&] { return document; });
}

}  // namespace centrode
