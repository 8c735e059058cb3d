#include "ui/figures/drawing/formula.h"

#include <QFontMetricsF>

#include <cmath>
#include <locale>
#include <vector>

#include "core/model/text.h"
#include "ui/figures/drawing/typeface.h"

namespace centrode {
namespace {

struct TextRun {
    QString text;
    char level = end_mark;
    double x = 0;
};

struct Layout {
    std::vector<TextRun> runs;
    Typeface* large = nullptr;
    Typeface* small = nullptr;
    double width = 0;

    Typeface& face(char level) const { return level == end_mark ? *large : *small; }
};

/// Our font sets a combining mark for the second rate beside its letter, so the two dots are set apart.
void add_run(Layout& layout, TextRun run) {
    Typeface& face = layout.face(run.level);
    const QString dots = "¨";
    std::vector<TextRun> marks;
    for (qsizetype at = 0; (at = run.text.indexOf(QChar(0x0308), 1)) > 0;) {
        run.text.remove(at, 1);
        const double middle = face.width(run.text.first(at)) - face.width(run.text.sliced(at - 1, 1)) / 2;
        marks.push_back({dots, run.level, run.x + middle - face.width(dots) / 2});
    }
    layout.width = std::max(layout.width, run.x + face.width(run.text));
    layout.runs.insert(layout.runs.end(), marks.begin(), marks.end());
    layout.runs.push_back(std::move(run));
}

Layout lay_out(const std::string& formula, const QFont& font) {
    Layout layout{.large = &Typeface::of(font)};
    layout.small = &layout.large->smaller();
    const std::string marks{subscript_mark, superscript_mark, end_mark};
    char level = end_mark;
    for (std::size_t start = 0; start < formula.size();) {
        const std::size_t end = std::min(formula.find_first_of(marks, start), formula.size());
        if (end > start) {
            TextRun run{qt(formula.substr(start, end - start)), level, layout.width};
            if (level == superscript_mark && !layout.runs.empty() &&
                layout.runs.back().level == subscript_mark) {
                run.x = layout.runs.back().x;  // The two stand above each other.
            }
            add_run(layout, std::move(run));
        }
        level = end < formula.size() ? formula[end] : end_mark;
        start = end + 1;
    }
    return layout;
}

/// Whether this space stands between a number and a word, which is most often its unit.
bool is_before_unit(const std::string& formula, std::size_t space) {
    const std::locale& ascii = std::locale::classic();
    return space > 0 && std::isdigit(formula[space - 1], ascii) && std::isalpha(formula[space + 1], ascii);
}

double line_height(const QFont& font) {
    return 1.3 * font.pixelSize();
}

}  // namespace

QSizeF formula_size(const std::string& formula, const QFont& font) {
    return {lay_out(formula, font).width, line_height(font)};
}

void draw_formula(QPainter& painter, QPointF at, const std::string& formula, const QFont& font,
                  Qt::Alignment alignment) {
    const Layout layout = lay_out(formula, font);
    const double size = font.pixelSize();
    if (alignment.testFlag(Qt::AlignHCenter)) {
        at.rx() -= layout.width / 2;
    } else if (alignment.testFlag(Qt::AlignRight)) {
        at.rx() -= layout.width;
    }
    if (alignment.testFlag(Qt::AlignTop)) {
        at.ry() += line_height(font) / 2;
    } else if (alignment.testFlag(Qt::AlignBottom)) {
        at.ry() -= line_height(font) / 2;
    }
    for (const TextRun& run : layout.runs) {
        double baseline = 0.34 * size;
        if (run.level != end_mark) {
            baseline += (run.level == subscript_mark ? 0.27 : -0.42) * size;
        }
        layout.face(run.level).draw(painter, at + QPointF(run.x, baseline), run.text);
    }
}

QString formula_html(const std::string& formula) {
    QString html = "<span>";
    QString closer;
    for (const QChar c : qt(formula).toHtmlEscaped()) {
        if (c == QChar(subscript_mark) || c == QChar(superscript_mark)) {
            html += c == QChar(subscript_mark) ? "<sub>" : "<sup>";
            closer = c == QChar(subscript_mark) ? "</sub>" : "</sup>";
        } else if (c == QChar(end_mark)) {
            html += closer;
        } else {
            html += c == '\n' ? QString("<br>") : QString(c);
        }
    }
    return html + "</span>";
}

QString menu_text(const std::string& text) {
    return qt(plain_text(text)).replace("&", "&&");
}

std::string steady_number(double value) {
    std::string text = format_number(value);
    const double size = std::abs(value);
    if (size >= 1e-3 && size < 1000 && text.find('e') == std::string::npos) {
        const auto digits =
            std::count_if(text.begin() + static_cast<std::ptrdiff_t>(text.find_first_of("123456789")),
                          text.end(), [](char letter) { return letter != '.'; });
        text += digits < 4 && text.find('.') == std::string::npos ? "." : "";
        text.append(static_cast<std::size_t>(std::max<std::ptrdiff_t>(4 - digits, 0)), '0');
    }
    return text;
}

std::vector<std::string> wrapped(const std::string& formula, const QFont& font, double width) {
    const bool in_phrases = formula.find(",  ") != std::string::npos;
    std::vector<std::string> words(1);
    bool marked = false;
    for (std::size_t i = 0; i < formula.size(); ++i) {
        const char c = formula[i];
        marked = c == subscript_mark || c == superscript_mark || (marked && c != end_mark);
        const bool breaks = c == ' ' && !marked && !is_before_unit(formula, i) &&
                            (!in_phrases || words.back().ends_with(' '));
        words.back() += c;
        if (breaks) {
            words.emplace_back();
        }
    }
    std::vector<std::string> lines(1);
    for (const std::string& word : words) {
        if (!lines.back().empty() &&
            formula_size(lines.back() + std::string(trimmed(word)), font).width() > width) {
            lines.emplace_back();
        }
        lines.back() += word;
    }
    for (std::string& line : lines) {
        line = elided(std::string(trimmed(line)), font, width);
    }
    return lines;
}

std::string elided(std::string formula, const QFont& font, double width) {
    if (formula_size(formula, font).width() <= width) {
        return formula;
    }
    return QFontMetricsF(font).elidedText(qt(plain_text(formula)), Qt::ElideRight, width).toStdString();
}

}  // namespace centrode
