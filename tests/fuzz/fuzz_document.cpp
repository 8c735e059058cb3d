#include <cstdint>
#include <cstdlib>

#include "core/io/document.h"

/// Whatever opens must save, open again, and save to the same bytes.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace centrode;
    if (const auto opened = read_document({reinterpret_cast<const char*>(data), size})) {
        const std::string saved = write_document(opened->mechanism);
        const auto again = read_document(saved);
        if (!again || write_document(again->mechanism) != saved) {
            std::abort();
        }
    }
    return 0;
}
