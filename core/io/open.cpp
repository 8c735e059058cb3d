#include "core/io/encoding.h"
#include "core/io/files.h"
#include "core/io/import/dxf_reader.h"
#include "core/io/import/linkage2.h"
#include "core/model/text.h"
#include "core/model/usual_design.h"
#include "core/model/validate.h"

namespace centrode {
namespace {

Result<OpenedDocument> drawing_document(const DxfDrawing& dxf) {
    OpenedDocument document{.warnings = dxf.notes, .imported = true};
    if (!dxf.unit) {
        document.warnings.emplace_back("It gives no unit, and is taken to be in millimetres.");
    }
    set_units(document.mechanism, {.length = dxf.unit == 0.0254 ? "in" : "mm"});
    document.mechanism.view.drawing =
        std::make_shared<const std::vector<Contour>>(dxf.in_metres(dxf.unit.value_or(1e-3)));
    return validate(document.mechanism).map([&] { return document; });
}

}  // namespace

Result<OpenedDocument> read_any(std::string_view bytes, const std::string& ending) {
    const Result<DecodedText> decoded = decode_text(bytes);
    if (decoded && trimmed(decoded->text).starts_with('<')) {
        Result<OpenedDocument> linkage = read_linkage2(decoded->text);
        if (linkage && decoded->guessed) {
            linkage->warnings.emplace_back(guessed_encoding_warning);
        }
        return linkage;
    }
    if (looks_like_dxf(decoded ? decoded->text : bytes) || bytes.starts_with("AC10")) {
        return read_dxf(bytes).and_then(drawing_document);
    }
    Result<OpenedDocument> ours = read_document(bytes);
    if (!ours && (ending == ".linkage2" || ending == ".dxf") && !trimmed(bytes).empty()) {
        return fail("it is not a " + ending + " file, whatever its name says.");
    }
    return ours;
}

Result<OpenedDocument> open_document(const std::filesystem::path& path) {
    auto opened =
        read_file(path).and_then([&](const std::string& bytes) { return read_any(bytes, ending_of(path)); });
    const std::string prefix = path.string() + ": ";

    if (!opened) {
        return fail(prefix + opened.error().message);
    }
    for (std::string& warning : opened->warnings) {
        warning.insert(0, prefix);
    }
    if (opened->imported) {
        // A file's name need not be UTF-8, nor printable.
        std::string name = decode_text(path.stem().string()).value_or(DecodedText{}).text;
        std::erase_if(name, [](unsigned char c) { return c < 0x20; });
        opened->mechanism.name = name;
    }
    return opened;
}

}  // namespace centrode
