#include <cmath>
#include <cstdint>
#include <cstdlib>

#include "core/io/quantity_reader.h"

/// Whatever is read must be finite.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace centrode;
    for (const Dimension dimension :
         {Dimension::None, Dimension::Length, Dimension::AngularSpeed, Dimension::Density}) {
        const auto value = read_quantity({reinterpret_cast<const char*>(data), size}, dimension, {});
        if (value && !std::isfinite(*value)) {
            std::abort();
        }
    }
    return 0;
}
