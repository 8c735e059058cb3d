#include "core/io/json.h"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>

namespace centrode {
namespace {

constexpr std::size_t max_nesting = 64;
constexpr std::size_t max_values = 2000000;

/// Builds a Json tree from the parser's events.
class TreeBuilder : public nlohmann::json::json_sax_t {
public:
    Json root;
    std::string fault;

    bool null() override { return add({}); }
    bool boolean(bool value) override {
        return add({.kind = Json::Kind::Boolean, .number = value ? 1.0 : 0.0});
    }
    bool number_integer(number_integer_t value) override { return add_number(static_cast<double>(value)); }
    bool number_unsigned(number_unsigned_t value) override { return add_number(static_cast<double>(value)); }
    bool number_float(double value, const string_t& /*text*/) override { return add_number(value); }
    bool string(string_t& value) override {
        return add({.kind = Json::Kind::Text, .text = std::move(value)});
    }
    bool binary(binary_t& /*value*/) override { return false; }
    bool start_object(std::size_t /*size*/) override { return open(Json::Kind::Object); }
    bool start_array(std::size_t /*size*/) override { return open(Json::Kind::List); }
    bool end_object() override { return close(); }
    bool end_array() override { return close(); }

    bool key(string_t& name) override {
        key_ = std::move(name);
        return true;
    }

    bool parse_error(std::size_t /*position*/, const std::string& /*token*/,
                     const nlohmann::json::exception& error) override {
        std::string_view what = error.what();
        what.remove_prefix(what.find("] ") + 2);
        what = what.substr(0, std::min(what.find("; last read"), std::size_t{200}));
        const bool cut_off = what.find("unexpected end of input") != std::string_view::npos;
        fault =
            fmt::format("it is not valid JSON: {}.{}", what, cut_off ? " The file seems to be cut off." : "");
        return false;
    }

private:
    bool add_number(double value) { return add({.kind = Json::Kind::Number, .number = value}); }

    bool add(Json value) {
        if (++count_ > max_values) {
            fault = "it holds more than 2,000,000 values, which is the limit.";
            return false;
        }
        value.key = std::exchange(key_, {});
        last_ =
            open_.empty() ? &(root = std::move(value)) : &open_.back()->items.emplace_back(std::move(value));
        return true;
    }

    bool open(Json::Kind kind) {
        if (open_.size() == max_nesting) {
            fault = "its brackets are nested more than 64 deep, which is the limit.";
            return false;
        }
        const bool added = add({.kind = kind});
        open_.push_back(last_);
        return added;
    }

    bool close() {
        open_.pop_back();
        return true;
    }

    std::vector<Json*> open_;
    Json* last_ = nullptr;
    std::string key_;
    std::size_t count_ = 0;
};

/// The index of the last character of the string or comment that starts at `at`.
std::size_t skip_string_or_comment(const std::string& text, std::size_t at) {
    if (text[at] == '"') {
        for (++at; at < text.size() && text[at] != '"'; ++at) {
            at += text[at] == '\\' ? 1U : 0U;
        }
        return at;
    }
    if (text.compare(at, 2, "/*") == 0) {
        return std::min(text.find("*/", at + 2), text.size()) + 1;
    }
    return std::min(text.find('\n', at), text.size());
}

/// People who type lists leave a comma after the last item. Blanks keep the columns of later errors right.
void blank_trailing_commas(std::string& text) {
    std::size_t last = std::string::npos;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const char c = text[at];
        if ((c == ']' || c == '}') && last != std::string::npos && text[last] == ',') {
            text[last] = ' ';
        }
        if (std::string_view(" \t\n/").find(c) == std::string_view::npos) {
            last = at;
        }
        if (c == '"' || c == '/') {
            at = skip_string_or_comment(text, at);
        }
    }
}

}  // namespace

Result<Json> parse_json(std::string text) {
    blank_trailing_commas(text);
    TreeBuilder builder;
    constexpr bool strict = true;
    constexpr bool ignore_comments = true;
    if (!nlohmann::json::sax_parse(text, &builder, nlohmann::json::input_format_t::json, strict,
                                   ignore_comments)) {
        return fail(builder.fault);
    }
    return std::move(builder.root);
}

std::string json_string(std::string_view text) {
    return nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

}  // namespace centrode
