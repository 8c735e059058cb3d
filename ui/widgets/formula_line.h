#pragma once

#include <QLineEdit>

#include <functional>

#include "core/model/formulas.h"
#include "core/model/problem.h"

namespace centrode {

/// A window whose boxes may name parameters. A box looks for one among its ancestors.
class ParameterScope {
public:
    virtual ~ParameterScope() = default;
    virtual const std::vector<NamedValue>& parameters() const = 0;
};

/// Empty outside such a window.
std::vector<NamedValue> parameters_around(const QWidget& widget);

/// A line in which a formula is typed. It offers the names that hold the word at the cursor.
class FormulaLine : public QLineEdit {
    Q_OBJECT

public:
    explicit FormulaLine(QWidget* parent = nullptr);

    /// All that can be named. By default these are the parameters and the usual functions, after a "=".
    std::function<std::vector<std::string>()> words;

    /// Underlines the bytes that a problem names, until the text changes.
    void mark_fault(const Problem& problem);

protected:
    void keyPressEvent(QKeyEvent* event) override;
    bool is_offering() const;

private:
    QString word_at_cursor() const;
    void offer_words();
    void take_word(const QString& word);
    void underline(qsizetype from, qsizetype length);

    QCompleter* offers_ = nullptr;  ///< Made when it is first needed.
    QString marked_;
};

}  // namespace centrode
