#include "ui/figures/tables/latex.h"

#include <fmt/format.h>

#include <algorithm>

#include "core/model/text.h"

namespace centrode {
namespace {

constexpr auto escapes = std::to_array<Spelling>({{"\\", "\\textbackslash{}"},
                                                  {"{", "\\{"},
                                                  {"}", "\\}"},
                                                  {"$", "\\$"},
                                                  {"&", "\\&"},
                                                  {"#", "\\#"},
                                                  {"%", "\\%"},
                                                  {"_", "\\_"},
                                                  {"^", "\\textasciicircum{}"},
                                                  {"~", "\\textasciitilde{}"},
                                                  {"<", "\\textless{}"},
                                                  {">", "\\textgreater{}"},
                                                  {"|", "\\textbar{}"},
                                                  {"[", "{[}"},
                                                  {"]", "{]}"},
                                                  {"*", "{*}"},
                                                  {"\u00a0", "~"},
                                                  {"–", "--"},
                                                  {"—", "---"}});

/// Signs that pdfLaTeX knows only in mathematics.
constexpr auto signs = std::to_array<Spelling>(
    {{"α", "\\alpha"},   {"β", "\\beta"},   {"γ", "\\gamma"},   {"δ", "\\delta"},  {"ε", "\\varepsilon"},
     {"ζ", "\\zeta"},    {"η", "\\eta"},    {"θ", "\\theta"},   {"ι", "\\iota"},   {"κ", "\\kappa"},
     {"λ", "\\lambda"},  {"μ", "\\mu"},     {"ν", "\\nu"},      {"ξ", "\\xi"},     {"π", "\\pi"},
     {"ρ", "\\rho"},     {"σ", "\\sigma"},  {"τ", "\\tau"},     {"φ", "\\varphi"}, {"χ", "\\chi"},
     {"ψ", "\\psi"},     {"ω", "\\omega"},  {"Γ", "\\Gamma"},   {"Δ", "\\Delta"},  {"Θ", "\\Theta"},
     {"Λ", "\\Lambda"},  {"Π", "\\Pi"},     {"Σ", "\\Sigma"},   {"Φ", "\\Phi"},    {"Ψ", "\\Psi"},
     {"Ω", "\\Omega"},   {"ṙ", "\\dot{r}"}, {"r̈", "\\ddot{r}"}, {"ṡ", "\\dot{s}"}, {"s̈", "\\ddot{s}"},
     {"−", "-"},         {"·", "\\cdot"},   {"×", "\\times"},   {"±", "\\pm"},     {"≥", "\\geq"},
     {"≤", "\\leq"},     {"∞", "\\infty"},  {"∠", "\\angle"},   {"→", "\\to"},     {"√", "\\surd"},
     {"°", "{}^\\circ"}, {"²", "{}^2"},     {"³", "{}^3"},      {"′", "{}'"},      {"↺", "\\text{ccw}"},
     {"↻", "\\text{cw}"}});

constexpr std::array<std::string_view, 6> functions{"cos", "sin", "arccos", "arcsin", "arctan", "atan2"};

/// Takes a spelling's first from the front of the text, and gives its second.
std::optional<std::string_view> take(std::string_view& text, std::span<const Spelling> spellings) {
    const auto found =
        std::ranges::find_if(spellings, [text](const Spelling& each) { return text.starts_with(each[0]); });
    if (found == spellings.end()) {
        return std::nullopt;
    }
    text.remove_prefix(found->front().size());
    return found->back();
}

std::string_view take_up_to(std::string_view& text, std::size_t end) {
    const std::string_view front = text.substr(0, end);
    text.remove_prefix(front.size());
    return front;
}

/// A subscript or superscript from the front of the text, if it has one.
std::optional<std::string> take_script(std::string_view& text) {
    if (text.front() != subscript_mark && text.front() != superscript_mark) {
        return std::nullopt;
    }
    const char sign = take_up_to(text, 1).front() == subscript_mark ? '_' : '^';
    const std::string_view inside = take_up_to(text, text.find(end_mark));
    take_up_to(text, 1);
    return fmt::format("{}{{\\text{{{}}}}}", sign, latex_text(inside));
}

bool is_letter(char letter) {
    return (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z');
}

bool is_digit(char letter) {
    return letter >= '0' && letter <= '9';
}

/// A function's name, or else one letter.
std::string take_word(std::string_view& text) {
    for (const std::string_view function : functions) {
        if (text.starts_with(function)) {
            return fmt::format("\\operatorname{{{}}}", take_up_to(text, function.size()));
        }
    }
    return std::string(take_up_to(text, 1));
}

/// A number, with its power of ten written out.
std::string take_number(std::string_view& text) {
    std::string number(take_up_to(text, text.find_first_not_of("0123456789.")));
    if (text.size() > 1 && text[0] == 'e' && (is_digit(text[1]) || text[1] == '-')) {
        take_up_to(text, 1);
        number +=
            fmt::format("{{\\times}}10^{{{}}}", take_up_to(text, text.find_first_not_of("0123456789", 1)));
    }
    return number;
}

/// What stands in the brackets that open the text.
std::string_view take_bracketed(std::string_view& text) {
    std::size_t end = 0;
    bool in_script = false;
    for (int depth = 0; end < text.size() && (end == 0 || depth > 0); ++end) {
        in_script = text[end] == subscript_mark || (in_script && text[end] != end_mark);
        if (!in_script) {
            depth += static_cast<int>(text[end] == '(') - static_cast<int>(text[end] == ')');
        }
    }
    return take_up_to(text, end).substr(1, end - 2);
}

std::string latex_rows(const std::vector<std::vector<std::string>>& rows,
                       std::string (*convert)(std::string_view)) {
    std::string text;
    for (const std::vector<std::string>& row : rows) {
        std::vector<std::string> cells;
        std::ranges::transform(row, std::back_inserter(cells), convert);
        text += fmt::format("{} \\\\\n", fmt::join(cells, " & "));
    }
    return text;
}

std::string latex_grids(const std::vector<WorkingGrid>& grids) {
    const std::vector<std::vector<std::string>>& first = grids.front().rows;
    if (grids.front().kind == WorkingGrid::Kind::Table) {
        TableRows rows;
        for (const std::vector<std::string>& cells : std::span(first).subspan(1)) {
            rows.push_back({cells});
        }
        return "\\begin{center}\n" + latex_table(first.front(), rows) + "\\end{center}\n";
    }
    std::string text;
    for (const WorkingGrid& grid : grids) {
        text += grid.kind == WorkingGrid::Kind::Sign
                    ? latex_math(grid.rows[0][0]) + "\n"
                    : fmt::format("\\left[\\begin{{array}}{{{}}}\n{}\\end{{array}}\\right]\n",
                                  std::string(grid.rows[0].size(), 'c'), latex_rows(grid.rows, latex_math));
    }
    const bool is_wide = first.front().size() > 6;
    return fmt::format("{{{}\\[\n{}\\]}}\n", is_wide ? "\\scriptsize\\setlength{\\arraycolsep}{2pt}" : "",
                       text);
}

/// TeX breaks it at its signs. A list of values has a unit after each.
std::string latex_equation(const WorkingLine& line) {
    const bool is_list = line.pieces.front().ends_with(',');
    std::vector<std::string> statements;
    for (const std::string& statement : is_list ? line.pieces : std::vector{line.text()}) {
        statements.push_back(latex_math(statement));
    }
    const std::string tag = line.tag.empty() ? "" : latex_math(line.tag) + "\\colon\\ ";
    return fmt::format("\\hangindent=2em \\({}{}\\)\n\n", tag, fmt::join(statements, "\\quad\\allowbreak "));
}

}  // namespace

std::string latex_text(std::string_view formula) {
    std::string text;
    while (!formula.empty()) {
        if (const auto script = take_script(formula)) {
            text += "\\({}" + *script + "\\)";
        } else if (const auto escape = take(formula, escapes)) {
            text += *escape;
        } else if (const auto sign = take(formula, signs)) {
            text += fmt::format("\\({}\\)", *sign);
        } else {
            text += take_up_to(formula, 1);
        }
    }
    return respelled(text, std::array<Spelling, 1>{{{"\\)\\(", ""}}});
}

std::string latex_math(std::string_view formula) {
    constexpr std::string_view root = "√";
    constexpr std::string_view plain = " +=/(),";
    std::string text;
    while (!formula.empty()) {
        if (const auto script = take_script(formula)) {
            text += *script;
        } else if (formula.starts_with(unit_mark)) {
            text += "\\text{" + latex_text(take_up_to(formula, formula.size())) + "}";
        } else if (formula.starts_with(std::string(root) + "(")) {
            take_up_to(formula, root.size());
            text += "\\sqrt{" + latex_math(take_bracketed(formula)) + "}";
        } else if (const auto sign = take(formula, signs)) {
            text += fmt::format("{} ", *sign);
        } else if (is_letter(formula.front())) {
            text += take_word(formula);
        } else if (is_digit(formula.front())) {
            text += take_number(formula);
        } else if (plain.find(formula.front()) != std::string_view::npos) {
            text += take_up_to(formula, 1);
        } else {
            // One whole character of UTF-8.
            const auto* end = std::find_if(formula.begin() + 1, formula.end(),
                                           [](char byte) { return (byte & 0xC0) != 0x80; });
            text += "\\text{" +
                    latex_text(take_up_to(formula, static_cast<std::size_t>(end - formula.begin()))) + "}";
        }
    }
    return text;
}

std::string latex_table(const std::vector<std::string>& headings, const TableRows& rows) {
    const Index columns = rows.empty() ? headings.size() : rows.front().cells.size();
    std::string text = fmt::format("\\begin{{tabular}}{{{}}}\n", std::string(columns, 'l'));
    if (!headings.empty()) {
        text += latex_rows({headings}, latex_text) + "\\hline\n";
    }
    for (const TableRow& row : rows) {
        text += latex_rows({row.cells}, latex_text) + (row.is_heading ? "\\hline\n" : "");
    }
    return text + "\\end{tabular}\n";
}

std::string latex_working(const std::vector<WorkingLine>& lines) {
    std::string text = "% This needs \\usepackage{amsmath}.\n\\begin{flushleft}\n";
    for (const WorkingLine& line : lines) {
        if (!line.grids.empty()) {
            text += latex_grids(line.grids);
        } else if (line.kind == WorkingLine::Kind::Heading) {
            text += fmt::format("\\{}section*{{{}}}\n", line.is_minor ? "subsub" : "sub",
                                latex_text(line.text()));
        } else if (line.kind == WorkingLine::Kind::Note) {
            text += latex_text(line.text()) + "\n\n";
        } else {
            text += latex_equation(line);
        }
    }
    return text + "\\end{flushleft}\n";
}

}  // namespace centrode
