#include "core/formulas/syntax.h"

#include <fmt/format.h>

#include <charconv>

#include "core/geometry/vec2.h"
#include "core/model/text.h"

namespace centrode {
namespace {

constexpr Index longest_formula = 1000;
constexpr Index longest_quoted = 80;
constexpr int deepest_nesting = 40;

/// Signs that people paste from documents. They are no part of a name, unlike all other letters beyond ASCII.
constexpr auto signs = std::to_array<Spelling>({{"−", "-"},
                                                {"–", "-"},
                                                {"×", "*"},
                                                {"·", "*"},
                                                {"⋅", "*"},
                                                {"÷", "/"},
                                                {"²", "2"},
                                                {"³", "3"},
                                                {"°", "d"},
                                                {"\u00a0", " "},
                                                {"\u202f", " "}});

bool is_numeral(char c) {
    return c >= '0' && c <= '9';
}

const Spelling* sign_at(std::string_view text) {
    const auto* sign =
        std::ranges::find_if(signs, [&](const Spelling& one) { return text.starts_with(one[0]); });
    return sign != signs.end() ? sign : nullptr;
}

/// The number of bytes at the start of the text that can be a name without brackets.
Index word_length(std::string_view text) {
    Index length = 0;
    for (; length < text.size(); ++length) {
        const char c = text[length];
        const bool is_ascii_letter = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
        const bool is_other_letter = (c & 0x80) != 0 && sign_at(text.substr(length)) == nullptr;
        if (!is_ascii_letter && !is_other_letter && !is_numeral(c)) {
            break;
        }
    }
    return length;
}

/// Letter case tells only these from others.
std::optional<Unit> unit_named(std::string_view word) {
    constexpr auto spellings =
        std::to_array<Spelling>({{"mN", "millinewton"}, {"MN", "meganewton"}, {"µ", "u"}, {"μ", "u"}});
    return find_unit(respelled(word, spellings));
}

/// sum = product {(+|-) product};  product = signed {(*|/) signed};  signed = {+|-} atom [^ signed]
class FormulaParser {
public:
    explicit FormulaParser(std::string_view text) : text_(text) {}

    Syntax whole() {
        if (text_.size() > longest_formula) {
            throw FormulaError("it is longer than 1,000 bytes; give its parts names", {0, text_.size()});
        }
        take("=");
        Syntax tree = sum();
        if (skip_spaces(); at_ < text_.size()) {
            const bool is_comma = text_[at_] == ',';
            throw FormulaError(
                is_comma ? "a comma parts a function's values; write decimals with a point"
                         : fmt::format("'{}' is not understood; a sign such as * may be missing before it",
                                       rest()),
                {at_, text_.size()});
        }
        return tree;
    }

private:
    std::string_view rest() const { return text_.substr(at_); }
    bool is_at_numeral(Index ahead = 0) const {
        return at_ + ahead < text_.size() && is_numeral(text_[at_ + ahead]);
    }

    /// With no spaces before it.
    bool take_here(std::string_view wanted) {
        const Spelling* sign = sign_at(rest());
        const std::string_view written = sign != nullptr && (*sign)[1] == wanted ? (*sign)[0] : wanted;
        const bool found = rest().starts_with(written);
        at_ += found ? written.size() : 0;
        return found;
    }

    void skip_spaces() {
        while (take_here(" ") || take_here("\t")) {
        }
    }

    bool take(std::string_view wanted) {
        const Index start = at_;
        skip_spaces();
        const bool found = take_here(wanted);
        at_ = found ? at_ : start;
        return found;
    }

    static Syntax joining(Syntax::Kind kind, Syntax left, Syntax right) {
        Syntax node{.kind = kind, .place = {left.place[0], right.place[1]}};
        node.operands.push_back(std::move(left));
        node.operands.push_back(std::move(right));
        return node;
    }

    Syntax sum() {
        Syntax tree = product();
        for (bool adds = false; (adds = take("+")) || take("-");) {
            tree = joining(adds ? Syntax::Kind::Sum : Syntax::Kind::Difference, std::move(tree), product());
        }
        return tree;
    }

    Syntax product() {
        Syntax tree = signed_power();
        for (bool times = false; (times = take("*")) || take("/");) {
            tree = joining(times ? Syntax::Kind::Product : Syntax::Kind::Quotient, std::move(tree),
                           signed_power());
        }
        return tree;
    }

    /// Every way back into the grammar passes through here.
    Syntax signed_power() {
        skip_spaces();
        const Index start = at_;
        if (++depth_ > deepest_nesting) {
            throw FormulaError("it is nested more than 40 deep", {start, text_.size()});
        }
        Syntax tree;
        if (take("-")) {
            tree.kind = Syntax::Kind::Negation;
            tree.operands.push_back(signed_power());
            tree.place = {start, at_};
        } else {
            tree = take("+") ? signed_power() : power();
        }
        --depth_;
        return tree;
    }

    Syntax power() {
        Syntax base = atom();
        const Index end = at_;
        if (const int raised = raised_digit(); raised != 0) {
            return joining(Syntax::Kind::Power, std::move(base),
                           {.place = {end, at_}, .number = 1.0 * raised});
        }
        return take("**") || take("^") ? joining(Syntax::Kind::Power, std::move(base), signed_power()) : base;
    }

    int raised_digit() {
        if (take_here("²")) {
            return 2;
        }
        return take_here("³") ? 3 : 0;
    }

    void close_bracket(Index opened) {
        if (!take(")")) {
            throw FormulaError("a bracket is not closed", {opened, std::max(at_, opened + 1)});
        }
    }

    Syntax atom() {
        const Index start = at_;
        if (take("(")) {
            Syntax inner = sum();
            close_bracket(start);
            return inner;
        }
        if (is_at_numeral() || (rest().starts_with('.') && is_at_numeral(1))) {
            return number();
        }
        if (word_length(rest()) == 0 && !rest().starts_with('[')) {
            throw FormulaError(at_ == text_.size() ? "a value is missing at its end" : "a value is missing",
                               {std::min(at_, std::max<Index>(text_.size(), 1) - 1), text_.size()});
        }
        Syntax node{.kind = Syntax::Kind::Name, .path = {step(false)}};
        if (text_[start] != '[' && take("(")) {
            node.kind = Syntax::Kind::Call;
            do {
                node.operands.push_back(sum());
            } while (take(",") || take(";"));
            close_bracket(start);
        }
        while (take_here(".")) {
            node.path.push_back(step(node.path.back() == "instant_centers"));
        }
        node.place = {start, at_};
        return node;
    }

    /// A word, a name in brackets where "]]" stands for "]", or a pair of links such as "1-3".
    std::string step(bool is_pair) {
        const Index start = at_;
        if (take_here("[")) {
            std::string name;
            while (!take_here("]") || rest().starts_with(']')) {
                if (at_ == text_.size()) {
                    throw FormulaError("a square bracket is not closed", {start, at_});
                }
                name += text_[at_++];
            }
            return name;
        }
        at_ += word_length(rest());
        if (is_pair && rest().starts_with('-') && is_at_numeral(1)) {
            at_ += 1 + word_length(rest().substr(1));
        }
        if (at_ == start) {
            throw FormulaError("a name is missing after the dot", {start - 1, start});
        }
        return std::string(text_.substr(start, at_ - start));
    }

    Syntax number() {
        const Index start = at_;
        Syntax node;
        const auto read = std::from_chars(text_.data() + at_, text_.data() + text_.size(), node.number);
        at_ = static_cast<Index>(read.ptr - text_.data());
        if (read.ec != std::errc{}) {
            throw FormulaError("a number is too large or too small to be held", {start, at_});
        }
        const Index end = at_;
        skip_spaces();
        const bool is_per = at_ > end && take_here("1/");
        if (!take_factor(node, is_per ? -1 : 1)) {
            at_ = end;
        }
        // The factors of a unit have no spaces between them, so "6 mm / t" divides by a parameter t.
        while (!node.path.empty()) {
            const Index before = at_;
            const bool divides = take_here("/");
            if ((!divides && !take_here("*")) || !take_factor(node, divides ? -1 : 1)) {
                at_ = before;
                break;
            }
        }
        node.place = {start, at_};
        return node;
    }

    /// One unit with its power, as in "s^2". False if none stands here.
    bool take_factor(Syntax& node, int side) {
        const std::string_view word = rest().starts_with("°") ? "°" : rest().substr(0, word_length(rest()));
        const std::optional<Unit> unit = unit_named(word);
        const std::string_view after = rest().substr(word.size());
        if (!unit || after.starts_with('(') || after.starts_with('.')) {
            return false;
        }
        const Index start = at_;
        at_ += word.size();
        int power = raised_digit();
        const Index minus = rest().starts_with("^-") ? 1 : 0;
        if (power == 0 && rest().starts_with('^') && is_at_numeral(1 + minus)) {
            power = (text_[at_ + 1 + minus] - '0') * (minus == 1 ? -1 : 1);
            at_ += 2 + minus;
        } else if (power == 0) {
            power = 1;
        }
        node.number *= std::pow(unit->size, side * power);
        for (Index i = 0; i < node.powers.size(); ++i) {
            node.powers[i] += side * power * unit->powers[i];
            if (std::abs(node.powers[i]) > highest_power) {
                throw FormulaError("a unit has too high a power", {start, at_});
            }
        }
        node.path.emplace_back(word);
        return true;
    }

    std::string_view text_;
    Index at_ = 0;
    int depth_ = 0;
};

NameRole role_of_operands(const Syntax& node) {
    if (node.kind != Syntax::Kind::Call) {
        return NameRole::Value;
    }
    if (node.path[0] == "center") {
        return NameRole::Link;
    }
    return node.path[0] == "distance" || node.path[0] == "angle" ? NameRole::Point : NameRole::Value;
}

/// From the right, so that the places of the names before stay true.
void change_names(const Syntax& node, NameRole role, const std::function<void(NameRole, NamePath&)>& change,
                  std::string& formula) {
    if (node.kind == Syntax::Kind::Name) {
        NamePath path = node.path;
        change(role, path);
        if (path != node.path) {
            formula.replace(node.place[0], node.place[1] - node.place[0], spelled(path));
        }
    }
    for (Index i = node.operands.size(); i-- > 0;) {
        change_names(node.operands[i], role_of_operands(node), change, formula);
    }
}

}  // namespace

Result<void> caught(const std::string& subject, std::string_view formula, const std::function<void()>& work) {
    try {
        work();
        return {};
    } catch (const FormulaError& error) {
        const std::string quoted =
            formula.size() > longest_quoted ? "the formula" : fmt::format("'{}'", formula);
        const std::string_view complaint = error.what();
        return fail(Problem{.message = fmt::format("{}{} {}, {}{}", subject, subject.empty() ? "In" : ": in",
                                                   quoted, complaint, complaint.ends_with('?') ? "" : "."),
                            .in_text = error.place});
    }
}

Syntax parse_formula(std::string_view formula) {
    return FormulaParser(formula).whole();
}

std::string spelled(const NamePath& path) {
    NamePath steps;
    for (const std::string& step : path) {
        const bool is_word =
            !step.empty() && word_length(step) == step.size() && (!steps.empty() || !is_numeral(step[0]));
        const bool is_pair = steps.size() == 1 && steps[0] == "instant_centers";
        constexpr auto doubled = std::to_array<Spelling>({{"]", "]]"}});
        steps.push_back(is_word || is_pair ? step : "[" + respelled(step, doubled) + "]");
    }
    return joined(steps);
}

std::string joined(const NamePath& path) {
    return fmt::format("{}", fmt::join(path, "."));
}

std::string with_names(const std::string& formula, const std::function<void(NameRole, NamePath&)>& change) {
    std::string changed = formula;
    const auto work = [&] { change_names(parse_formula(formula), NameRole::Value, change, changed); };
    return caught("", formula, work) ? changed : formula;
}

}  // namespace centrode
