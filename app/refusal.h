#pragma once

#include <stdexcept>

#include "app/arguments.h"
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

inline CsvStyle csv_style(const Arguments& arguments) {
    const bool comma = arguments.decimal_mark == "comma";
    if (comma && arguments.separator == "comma") {
        throw Refusal("A comma cannot be both the separator and the decimal mark.", wrong_call);
    }
    const char separator = comma || arguments.separator == "semicolon" ? ';' : ',';
    return {arguments.separator == "tab" ? '\t' : separator, comma ? ',' : '.'};
}

}  // namespace centrode
