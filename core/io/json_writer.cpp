#include "core/io/json_writer.h"

#include <fmt/format.h>

#include <utility>

#include "core/io/json.h"

namespace centrode {

void JsonWriter::separate() {
    if (std::exchange(comma_due_, true)) {
        out_ += ", ";
    }
}

JsonWriter& JsonWriter::raw(std::string_view json) {
    separate();
    out_ += json;
    return *this;
}

JsonWriter& JsonWriter::key(std::string_view name) {
    text(name);
    out_ += ": ";
    comma_due_ = false;
    return *this;
}

JsonWriter& JsonWriter::open(char bracket) {
    separate();
    out_ += bracket;
    closers_ += bracket == '[' ? ']' : '}';
    comma_due_ = false;
    return *this;
}

JsonWriter& JsonWriter::close() {
    out_ += closers_.back();
    closers_.pop_back();
    comma_due_ = true;
    return *this;
}

JsonWriter& JsonWriter::number(double value) {
    return std::isfinite(value) ? raw(fmt::format("{}", value + 0.0)) : raw("null");
}

JsonWriter& JsonWriter::vector(Vec2 value) {
    return is_finite(value) ? open('[').number(value.x).number(value.y).close() : raw("null");
}

JsonWriter& JsonWriter::text(std::string_view value) {
    return raw(json_string(value));
}

std::string JsonWriter::take() {
    return std::exchange(out_, {});
}

}  // namespace centrode
