#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "core/model/mechanism.h"
#include "core/model/problem.h"

// The .mech format. docs/format.md is its reference.

namespace centrode {

/// A document is saved in the first version, unless its results depend on a key that only the newest has.
inline constexpr int format_version = 1;
inline constexpr int newest_format_version = 2;

struct OpenedDocument {
    Mechanism mechanism;  ///< It has passed validate().
    std::vector<std::string> warnings;
    bool imported = false;  ///< It came from another program's file, which must not be written over.
};

Result<OpenedDocument> read_document(std::string_view bytes);

/// A document, a Linkage or MotionGen file, a PMKS+ link or a drawing, told apart by their content. The file
/// name's ending only words a refusal.
Result<OpenedDocument> read_any(std::string_view bytes, const std::string& ending = "");

/// Any file that read_any() takes, or a PMKS+ link itself. Messages and warnings begin with source_name().
Result<OpenedDocument> open_document(const std::filesystem::path& path);

/// The file's name; or a few words in place of a PMKS+ link.
std::string source_name(const std::string& file);

/// Whether files with this ending, such as ".dxf", are another program's.
bool is_foreign_ending(const std::string& ending);

/// Reading this text and writing it again gives the same bytes.
std::string write_document(const Mechanism& mechanism);

}  // namespace centrode
