#include "core/io/import/dxf_groups.h"

#include <bit>
#include <utility>

namespace centrode::dxf {
namespace {

enum class Storage { Text, Chunk, Real, Byte, Short, Long, Huge };

Storage storage_of(std::uint64_t code) {
    using enum Storage;
    // Each holds up to and with its code.
    constexpr std::array<std::pair<std::uint64_t, Storage>, 28> ranges{
        {{9, Text},    {59, Real},   {79, Short},   {99, Long},   {109, Text},  {149, Real},   {169, Huge},
         {179, Short}, {239, Real},  {289, Short},  {299, Byte},  {309, Text},  {319, Chunk},  {369, Text},
         {389, Short}, {399, Text},  {409, Short},  {419, Text},  {429, Long},  {439, Text},   {459, Long},
         {469, Real},  {1003, Text}, {1004, Chunk}, {1009, Text}, {1059, Real}, {1070, Short}, {1071, Long}}};
    const auto range = std::ranges::lower_bound(ranges, code, {}, &std::pair<std::uint64_t, Storage>::first);
    if (range == ranges.end()) {
        throw Fault(fmt::format("it has the unknown group code {}.", code));
    }
    return range->second;
}

class ByteStream {
public:
    explicit ByteStream(std::string_view bytes) : rest_(bytes) {}

    std::string_view take(Index count) {
        if (count > rest_.size()) {
            throw Fault("it is cut off: its closing EOF is missing.");
        }
        return std::exchange(rest_, rest_.substr(count)).substr(0, count);
    }

    /// The least byte comes first.
    std::uint64_t whole(Index size) {
        std::uint64_t value = 0;
        Index shift = 0;
        for (const char byte : take(size)) {
            value |= std::uint64_t{static_cast<unsigned char>(byte)} << std::exchange(shift, shift + 8);
        }
        return value;
    }

    std::string value(Storage storage) {
        switch (storage) {
        case Storage::Text: {
            std::string text(take(rest_.find('\0')));
            take(1);
            std::ranges::replace(text, '\n', ' ');
            return text;
        }
        case Storage::Chunk:
            take(whole(1));
            return "";
        case Storage::Real:
            return fmt::format("{}", std::bit_cast<double>(whole(8)));
        case Storage::Short:
            return std::to_string(static_cast<std::int16_t>(whole(2)));
        case Storage::Long:
            return std::to_string(static_cast<std::int32_t>(whole(4)));
        default:
            return std::to_string(whole(storage == Storage::Byte ? 1 : 8));
        }
    }

private:
    std::string_view rest_;
};

}  // namespace

std::vector<Pair> pairs_of(std::string_view text) {
    std::vector<Pair> pairs;
    Index line = 0;
    const auto next_line = [&] {
        const std::string_view taken = text.substr(0, text.find('\n'));
        text.remove_prefix(std::min(text.size(), taken.size() + 1));
        ++line;
        return trimmed(taken);
    };
    while (!trimmed(text).empty()) {
        std::string_view code = next_line();
        while (code.empty() && pairs.empty()) {
            code = next_line();
        }
        Pair pair{.value = next_line(), .line = line};
        const auto read = std::from_chars(code.data(), code.data() + code.size(), pair.code);
        if (read.ec != std::errc() || read.ptr != code.data() + code.size()) {
            throw Fault(pairs.empty()
                            ? "it is not a DXF file."
                            : fmt::format("line {} has '{:.30}' in place of a group code.", line - 1, code));
        }
        if (pair.code == 0 && pair.value == "EOF") {
            return pairs;
        }
        if (!pairs.empty() || pair.code == 0) {
            pairs.push_back(pair);
        }
    }
    throw Fault(pairs.empty() ? "it is not a DXF file." : "it is cut off: its closing EOF is missing.");
}

std::string text_of_binary(std::string_view bytes) {
    constexpr Index mark_size = 22;
    ByteStream stream(bytes);
    stream.take(mark_size);
    // Up to release 12 a code is one byte, or 255 and then two. The first code is 0.
    const bool has_short_codes = bytes.size() > mark_size + 1 && bytes[mark_size + 1] != '\0';
    std::string text;
    for (;;) {
        std::uint64_t code = stream.whole(has_short_codes ? 1 : 2);
        code = has_short_codes && code == 255 ? stream.whole(2) : code;
        const std::string value = stream.value(storage_of(code));
        text += fmt::format("{}\n{}\n", code, value);
        if (code == 0 && value == "EOF") {
            return text;
        }
    }
}

}  // namespace centrode::dxf
