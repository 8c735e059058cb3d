#include "ui/widgets/formula_line.h"

#include <QAbstractItemView>
#include <QCompleter>
#include <QCoreApplication>
#include <QInputMethodEvent>
#include <QStringListModel>
#include <QTextCharFormat>

#include "core/formulas/term.h"
#include "ui/figures/drawing/theme.h"
#include "ui/figures/text.h"

namespace centrode {
namespace {

constexpr int widest_offer = 420;

}  // namespace

std::vector<NamedValue> parameters_around(const QWidget& widget) {
    for (const QWidget* holder = &widget; holder != nullptr; holder = holder->parentWidget()) {
        if (const auto* scope = dynamic_cast<const ParameterScope*>(holder)) {
            return scope->parameters();
        }
    }
    return {};
}

FormulaLine::FormulaLine(QWidget* parent) : QLineEdit(parent) {
    words = [this] {
        std::vector<std::string> names;
        if (text().trimmed().startsWith('=')) {
            for (const NamedValue& parameter : parameters_around(*this)) {
                names.push_back(spelled({parameter.name}));
            }
            for (const std::string& function : usual_functions()) {
                names.push_back(function + "(");
            }
        }
        return names;
    };
    connect(this, &QLineEdit::textChanged, this, [this] { underline(0, 0); });
    connect(this, &QLineEdit::textEdited, this, &FormulaLine::offer_words);
}

QString FormulaLine::word_at_cursor() const {
    const QString before = text().left(cursorPosition());
    qsizetype start = before.size();
    while (start > 0 &&
           (before[start - 1].isLetterOrNumber() || before[start - 1] == '_' || before[start - 1] == '.')) {
        --start;
    }
    // After a number stands its unit, which is no name.
    const QString earlier = before.left(start).trimmed();
    const bool is_unit = !earlier.isEmpty() && earlier.back().isDigit();
    return start < before.size() && before[start].isLetter() && !is_unit ? before.mid(start) : QString();
}

void FormulaLine::offer_words() {
    const QString typed = word_at_cursor();
    QStringList beginning;
    QStringList holding;
    for (const std::string& word : typed.isEmpty() ? std::vector<std::string>() : words()) {
        if (const QString offer = qt(word); offer.contains(typed, Qt::CaseInsensitive)) {
            (offer.startsWith(typed, Qt::CaseInsensitive) ? beginning : holding) << offer;
        }
    }
    const QStringList found = beginning + (typed.size() > 1 ? holding : QStringList());
    if (found.isEmpty() || found.contains(typed)) {
        if (is_offering()) {
            offers_->popup()->hide();
        }
        return;
    }
    if (offers_ == nullptr) {
        offers_ = new QCompleter(new QStringListModel(this), this);
        offers_->setWidget(this);
        offers_->setCompletionMode(QCompleter::UnfilteredPopupCompletion);
        offers_->setMaxVisibleItems(10);
        connect(offers_, qOverload<const QString&>(&QCompleter::activated), this, &FormulaLine::take_word);
    }
    static_cast<QStringListModel*>(offers_->model())->setStringList(found);
    const int needed = offers_->popup()->sizeHintForColumn(0) + 28;
    offers_->complete(
        QRect(0, 0, std::clamp(needed, std::min(width(), widest_offer), widest_offer), height()));
    offers_->popup()->setCurrentIndex(offers_->completionModel()->index(0, 0));
}

bool FormulaLine::is_offering() const {
    return offers_ != nullptr && offers_->popup()->isVisible();
}

void FormulaLine::take_word(const QString& word) {
    const auto length = static_cast<int>(word_at_cursor().size());
    setSelection(cursorPosition() - length, length);
    insert(word);
}

void FormulaLine::keyPressEvent(QKeyEvent* event) {
    const int key = event->key();
    if (is_offering() &&
        (key == Qt::Key_Return || key == Qt::Key_Enter || key == Qt::Key_Tab || key == Qt::Key_Escape)) {
        event->ignore();  // The list has them.
        return;
    }
    QLineEdit::keyPressEvent(event);
}

void FormulaLine::mark_fault(const Problem& problem) {
    const std::string bytes = text().toStdString();
    const auto characters_before = [&](std::size_t end) { return qt(bytes.substr(0, end)).size(); };
    const qsizetype from = characters_before(problem.in_text[0]);
    underline(from, characters_before(problem.in_text[1]) - from);
}

/// A line edit takes formats only from an input method, which counts from the cursor.
void FormulaLine::underline(qsizetype from, qsizetype length) {
    if (length == 0 && marked_.isEmpty()) {
        return;
    }
    marked_ = text().mid(from, length);
    QTextCharFormat format;
    format.setForeground(Theme::of(palette()).warning);
    format.setUnderlineStyle(QTextCharFormat::WaveUnderline);
    QInputMethodEvent event({}, {{QInputMethodEvent::TextFormat, static_cast<int>(from) - cursorPosition(),
                                  static_cast<int>(length), format}});
    QCoreApplication::sendEvent(this, &event);
}

}  // namespace centrode
