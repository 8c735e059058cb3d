#pragma once

#include <filesystem>
#include <iostream>
#include <stdexcept>

#include "app/arguments.h"
#include "core/io/quantity_reader.h"
#include "core/io/results.h"

namespace centrode {

/// Ends a command early.
struct Refusal : std::runtime_error {
    Refusal(const std::string& message, ExitStatus exit_status)
        : std::runtime_error(message), status(exit_status) {}

    ExitStatus status;
};

template <class T>
T checked(Result<T> result, ExitStatus status = cannot_do, const std::string& prefix = "") {
    if (!result) {
        throw Refusal(prefix + result.error().message, status);
    }
    if constexpr (!std::is_void_v<T>) {
        return std::move(*result);
    }
}

inline void warn(const std::string& warning) {
    std::cerr << "centrode: warning: " << warning << '\n';
}

inline void refuse_to_overwrite(const Arguments& arguments) {
    if (std::error_code error; std::filesystem::equivalent(arguments.file, arguments.output, error)) {
        throw Refusal("That would write over the original. Give the output another name.", cannot_do);
    }
}

/// Zero where the option is absent.
inline double read_size(const std::string& text, const std::string& option, Dimension dimension,
                        const Units& units) {
    if (text.empty()) {
        return 0;
    }
    const double size = checked(read_quantity(text, dimension, units), wrong_call, option + ": ");
    if (!(size > 0)) {
        throw Refusal(option + " must be above zero.", wrong_call);
    }
    return size;
}

inline CsvStyle csv_style(const Arguments& arguments) {
    const bool comma = arguments.decimal_mark == "comma";
    if (comma && arguments.separator == "comma") {
        throw Refusal("A comma cannot be both the separator and the decimal mark.", wrong_call);
    }
    const char separator = comma || arguments.separator == "semicolon" ? ';' : ',';
    return {arguments.separator == "tab" ? '\t' : separator, comma ? ',' : '.'};
}

}  // namespace centrode
