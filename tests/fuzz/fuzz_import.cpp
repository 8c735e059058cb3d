#include <cstdint>
#include <cstdlib>

#include "core/geometry/region.h"
#include "core/io/document.h"

/// Whatever is imported must be a document that can be saved and opened again.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace centrode;
    const auto opened = read_any({reinterpret_cast<const char*>(data), size});
    if (opened && opened->imported) {
        if (!read_document(write_document(opened->mechanism))) {
            std::abort();
        }
        if (const auto& drawing = opened->mechanism.view.drawing) {
            find_regions(*drawing);
        }
    }
    return 0;
}
