#pragma once

#include <QWidget>

#include <functional>
#include <optional>

#include "core/geometry/vec2.h"
#include "core/model/problem.h"
#include "core/model/units.h"
#include "ui/widgets/number_box.h"

namespace centrode {

/// One row of a form, as a value.
struct Field {
    enum class Kind { Heading, Note, Number, Text, Choice, Check, Button };

    Kind kind = Kind::Heading;
    std::string label;  ///< A formula.
    std::string text;   ///< Of a Text or a Note.
    double value = 0;   ///< A number in SI; a choice's index; 1 for a tick.
    Dimension dimension = Dimension::None;
    std::string unit;  ///< Shown and assumed in place of the document's.
    std::vector<std::string> choices;
    std::function<Result<void>(double)> set;
    std::function<Result<void>(const std::string&)> set_text;

    /// In place of `set`, for a number that keeps the unit or the formula that it is typed with.
    std::function<Result<void>(const Typed&)> set_typed;
    std::optional<std::string> formula;  ///< Empty for one that can have a formula, and has none.

    /// A number may have a padlock.
    std::optional<bool> locked;
    std::function<void(bool)> set_locked;

    static Field heading(std::string label);
    static Field note(std::string text);
    static Field number(std::string label, double value, Dimension dimension,
                        std::function<Result<void>(double)> set);
    static Field choice(std::string label, std::vector<std::string> choices, Index chosen,
                        const std::function<void(Index)>& set);
    static Field check(std::string label, bool ticked, const std::function<void(bool)>& set);
    static Field button(std::string label, const std::function<void()>& press);
};

/// Shows fields. While the rows stay the same it only updates their values, so typing and focus are not
/// disturbed.
class Form : public QWidget {
    Q_OBJECT

public:
    explicit Form(QWidget* parent = nullptr);

    void show_fields(std::vector<Field> fields, const Units& units);

    /// Puts the keyboard into the row of this label.
    void focus(const QString& label);

Q_SIGNALS:
    void refused(const QString& reason);

private:
    struct Row {
        QWidget* editor = nullptr;
        QWidget* lock = nullptr;
    };

    void rebuild();
    QWidget* make_editor(Index row);
    QWidget* make_lock(Index row);
    void update_row(Index row, const Units& units);

    std::vector<Field> fields_;
    std::vector<Row> rows_;
    QWidget* body_ = nullptr;
};

}  // namespace centrode
