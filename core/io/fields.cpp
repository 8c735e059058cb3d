#include "core/io/fields.h"

#include <fmt/format.h>

#include <algorithm>

#include "core/io/quantity_reader.h"
#include "core/model/text.h"

namespace centrode {
namespace {

constexpr Index max_warnings = 50;

std::string folded(std::string_view key) {
    return lower_case(trimmed(key));
}

}  // namespace

Fields::Fields(const Json& object, std::string place, ReadingContext& context)
    : object_(object), place_(std::move(place)), context_(context) {
    if (object.kind != Json::Kind::Object) {
        throw FieldError(place_ + " must be an object in braces { }.");
    }
}

const Json* Fields::find(const std::string& key) {
    asked_.push_back(key);
    const Json* found = nullptr;
    for (const Json& member : object_.items) {
        if (folded(member.key) == key) {
            if (found != nullptr) {
                reject(key, "is given twice. Keep one.");
            }
            found = &member;
        }
    }
    return found != nullptr && found->kind != Json::Kind::Null ? found : nullptr;
}

const Json& Fields::need(const std::string& key) {
    if (const Json* found = find(key)) {
        return *found;
    }
    std::vector<std::string> others;
    for (const Json& member : object_.items) {
        if (std::ranges::find(asked_, folded(member.key)) == asked_.end()) {
            others.push_back(member.key);
        }
    }
    const auto misspelt = nearest_word(key, others);
    reject(key,
           misspelt ? fmt::format("is missing. Is '{}' a misspelling of it?", *misspelt) : "is missing.");
}

Fields Fields::child(const Json& object, const std::string& what) const {
    return {object, fmt::format("{}, {}", place_, what), context_};
}

std::span<const Json> Fields::list(const std::string& key) {
    const Json* found = find(key);
    return found != nullptr ? list(*found, key) : std::span<const Json>();
}

std::span<const Json> Fields::list(const Json& value, const std::string& key, Index length) const {
    if (value.kind != Json::Kind::List) {
        reject(key, "must be a list in brackets [ ].");
    }
    if (length != 0 && value.items.size() != length) {
        reject(key, fmt::format("needs a list of {} values, not {}.", length, value.items.size()));
    }
    return value.items;
}

std::string Fields::text(const Json& value, const std::string& key) const {
    if (value.kind == Json::Kind::Number) {
        return fmt::format("{}", value.number);
    }
    if (value.kind != Json::Kind::Text) {
        reject(key, "must be text in quotes.");
    }
    return std::string(trimmed(value.text));
}

std::string Fields::text_or(const std::string& key, const std::string& absent) {
    return has(key) ? text(key) : absent;
}

std::vector<std::string> Fields::names(const Json& value, const std::string& key) const {
    std::vector<std::string> result;
    for (const Json& item : list(value, key)) {
        result.push_back(text(item, key));
    }
    return result;
}

NamePair Fields::name_pair(const std::string& key) {
    const auto items = list(need(key), key, 2);
    return {text(items[0], key), text(items[1], key)};
}

Index Fields::choice(const std::string& key, const std::vector<std::string>& words,
                     std::optional<Index> absent) {
    if (absent && !has(key)) {
        return *absent;
    }
    const std::string word = text(key);
    for (Index i = 0; i < words.size(); ++i) {
        if (lower_case(words[i]) == lower_case(word)) {
            return i;
        }
    }
    reject(key,
           fmt::format("is '{}', but must be {}.{}", word, listed(words, "or"), suggestion(word, words)));
}

bool Fields::flag(const std::string& key, bool absent) {
    const Json* value = find(key);
    if (value != nullptr && value->kind != Json::Kind::Boolean) {
        reject(key, "must be true or false.");
    }
    return value != nullptr ? value->number != 0 : absent;
}

double Fields::quantity(const Json& value, const std::string& key, Dimension dimension) const {
    if (value.kind == Json::Kind::Number) {
        return context_.units.to_si(value.number, dimension);
    }
    if (value.kind != Json::Kind::Text) {
        reject(key, "must be a number, or a number with its unit in quotes.");
    }
    const std::string text(trimmed(value.text));
    const auto result = text.starts_with('=') && context_.evaluate
                            ? context_.evaluate(text, dimension)
                            : read_quantity(text, dimension, context_.units);
    if (!result) {
        reject(key, "is wrong: " + result.error().message);
    }
    return *result;
}

std::optional<double> Fields::optional_quantity(const std::string& key, Dimension dimension) {
    return has(key) ? std::optional(quantity(key, dimension)) : std::nullopt;
}

Vec2 Fields::pair(const Json& value, const std::string& key, Dimension x, Dimension y) const {
    const auto items = list(value, key, 2);
    return {quantity(items[0], key, x), quantity(items[1], key, y)};
}

void Fields::reject(const std::string& key, const std::string& complaint) const {
    throw FieldError(fmt::format("{}: '{}' {}", place_, key, complaint));
}

void Fields::finish() {
    for (const Json& member : object_.items) {
        const bool known = std::ranges::find(asked_, folded(member.key)) != asked_.end();
        if (!known && context_.warnings.size() < max_warnings) {
            context_.warnings.push_back(fmt::format("{}: the key '{}' is not known and is left out.{}",
                                                    place_, member.key, suggestion(member.key, asked_)));
        }
    }
}

}  // namespace centrode
