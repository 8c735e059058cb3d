#pragma once

#include <functional>
#include <stdexcept>

#include "core/io/json.h"
#include "core/model/mechanism.h"

namespace centrode {

/// Thrown by Fields. It never leaves the document reader.
struct FieldError : std::runtime_error {
    using std::runtime_error::runtime_error;
};

/// What all the objects of one document share while it is read.
struct ReadingContext {
    Units units;
    std::vector<std::string> warnings;
    /// Gives the value, in SI, of a text that begins with "=".
    std::function<Result<double>(const std::string& formula, Dimension)> evaluate;
};

/// Reads the members of one JSON object, in any letter case, and says where a wrong one is.
class Fields {
public:
    /// `place` names the object in messages: "link 'rocker'".
    Fields(const Json& object, std::string place, ReadingContext& context);

    const Units& units() const { return context_.units; }
    void set_place(std::string place) { place_ = std::move(place); }

    /// Nothing for a key that is absent or null.
    const Json* find(const std::string& key);
    const Json& need(const std::string& key);
    bool has(const std::string& key) { return find(key) != nullptr; }

    Fields child(const Json& object, const std::string& what) const;

    /// An absent list is empty.
    std::span<const Json> list(const std::string& key);
    std::span<const Json> list(const Json& value, const std::string& key, Index length = 0) const;

    std::string text(const std::string& key) { return text(need(key), key); }
    std::string text(const Json& value, const std::string& key) const;
    std::string text_or(const std::string& key, const std::string& absent);
    std::vector<std::string> names(const Json& value, const std::string& key) const;
    NamePair name_pair(const std::string& key);

    /// Which of the words the value is. Where `absent` is given the key may be left out.
    Index choice(const std::string& key, const std::vector<std::string>& words,
                 std::optional<Index> absent = {});

    bool flag(const std::string& key, bool absent);

    /// In SI.
    double quantity(const std::string& key, Dimension dimension) {
        return quantity(need(key), key, dimension);
    }
    double quantity(const Json& value, const std::string& key, Dimension dimension) const;
    std::optional<double> optional_quantity(const std::string& key, Dimension dimension);
    Vec2 pair(const Json& value, const std::string& key, Dimension x, Dimension y) const;

    [[noreturn]] void reject(const std::string& key, const std::string& complaint) const;

    /// Warns of the keys that were never asked for.
    void finish();

private:
    const Json& object_;
    std::string place_;
    ReadingContext& context_;
    std::vector<std::string> asked_;
};

}  // namespace centrode
