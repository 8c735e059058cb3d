#pragma once

#include <fmt/format.h>

#include <QCoreApplication>
#include <QString>

#include <string>

namespace centrode {

inline QString qt(const std::string& text) {
    return QString::fromStdString(text);
}

/// Words for the user, in their language. The core and the figures take it as a string, and Qt as a QString.
class Text : public std::string {
public:
    Text(std::string text) : std::string(std::move(text)) {}
    Text(const char* text) : std::string(text) {}

    static Text tr(const char* english) {
        return QCoreApplication::translate("centrode::Text", english).toStdString();
    }

    /// With these in place of its {} marks.
    template <class... Values>
    Text with(const Values&... values) const {
        return fmt::format(fmt::runtime(std::string_view(*this)), values...);
    }

    operator QString() const { return qt(*this); }
};

}  // namespace centrode

template <>
struct fmt::formatter<centrode::Text> : fmt::formatter<std::string> {};

template <>
struct fmt::formatter<QString> : fmt::formatter<std::string> {
    auto format(const QString& text, format_context& context) const {
        return formatter<std::string>::format(text.toStdString(), context);
    }
};
