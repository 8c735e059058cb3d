#include "core/io/encoding.h"
#include "core/io/files.h"
#include "core/io/import/drawing.h"
#include "core/io/import/linkage2.h"
#include "core/io/import/web_programs.h"
#include "core/model/text.h"

namespace centrode {
namespace {

Result<OpenedDocument> named_after(const std::filesystem::path& path, Result<OpenedDocument> opened) {
    const std::string prefix = source_name(path.string()) + ": ";
    if (!opened) {
        return fail(prefix + opened.error().message);
    }
    for (std::string& warning : opened->warnings) {
        warning.insert(0, prefix);
    }
    if (opened->imported && !looks_like_pmks_link(path.string())) {
        // A file's name need not be UTF-8, nor printable.
        std::string name = decode_text(path.stem().string()).value_or(DecodedText{}).text;
        std::erase_if(name, [](unsigned char c) { return c < 0x20; });
        opened->mechanism.name = name;
    }
    return opened;
}

}  // namespace

bool is_foreign_ending(const std::string& ending) {
    return among({".linkage2", ".motiongen", ".dxf", ".svg"}, ending);
}

std::string source_name(const std::string& file) {
    return looks_like_pmks_link(file) ? "The PMKS+ link" : file;
}

Result<OpenedDocument> read_any(std::string_view bytes, const std::string& ending) {
    if (looks_like_drawing(bytes)) {
        return read_drawing(bytes).and_then(drawing_document);
    }
    const Result<DecodedText> decoded = decode_text(bytes);
    if (decoded && trimmed(decoded->text).empty()) {
        return fail("it is empty.");
    }
    if (decoded && trimmed(decoded->text).starts_with('<')) {
        Result<OpenedDocument> linkage = read_linkage2(decoded->text);
        if (linkage && decoded->guessed) {
            linkage->warnings.emplace_back(guessed_encoding_warning);
        }
        return linkage;
    }
    if (decoded && looks_like_pmks_link(decoded->text)) {
        return read_pmks_link(decoded->text);
    }
    if (decoded && (looks_like_motiongen(decoded->text) || ending == ".motiongen")) {
        return read_motiongen(decoded->text);
    }
    Result<OpenedDocument> ours = read_document(bytes);
    if (!ours && is_foreign_ending(ending)) {
        return fail("it is not a " + ending + " file, whatever its name says.");
    }
    return ours;
}

Result<OpenedDocument> open_document(const std::filesystem::path& path) {
    if (looks_like_pmks_link(path.string())) {
        return named_after(path, read_pmks_link(path.string()));
    }
    const auto read = [&](const std::string& bytes) { return read_any(bytes, ending_of(path)); };
    return named_after(path, read_file(path).and_then(read));
}

Result<OpenedDocument> open_drawing(const std::filesystem::path& path, double unit) {
    const auto in_unit = [unit](DxfDrawing drawing) {
        drawing.unit = unit;
        return drawing_document(drawing);
    };
    return named_after(path, read_file(path).and_then(read_drawing).and_then(in_unit));
}

}  // namespace centrode
