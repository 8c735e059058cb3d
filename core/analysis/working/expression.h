#pragma once

#include <string>
#include <vector>

#include "core/geometry/vec2.h"

namespace centrode::worked {

/// Stands for a blank at which a line may be broken. No name can hold it.
inline constexpr char break_mark = '\x1f';

/// Five digits, so that a line can be reckoned again from its printed numbers.
std::string number_text(double value);

/// Near a multiple of 90° it has further digits, since a sine or cosine is then made of the difference.
std::string degrees_text(double degrees);

/// A formula that is kept three ways at once: in symbols, with the numbers put in, and as its value.
/// Angles are in degrees, as they are printed.
class Expression {
public:
    /// Nothing: it drops out of a sum, and takes a product with it.
    Expression() = default;

    static Expression named(std::string symbol, double value);
    static Expression angle(std::string symbol, double degrees);
    /// A sine or cosine, with further digits near ±1, where its angle depends on them.
    static Expression ratio(std::string symbol, double value);
    static Expression constant(double value);
    static Expression degrees(double degrees);
    /// A factor between units, which stands only among the numbers.
    static Expression conversion(double value) { return value == 1 ? constant(1) : named("", value); }

    bool empty() const { return terms_.empty(); }
    bool is_sum() const { return terms_.size() > 1; }
    /// One symbol or number, perhaps with a minus sign: there is nothing to reckon.
    bool is_plain() const { return empty() || (!is_sum() && !terms_[0].plain.empty()); }

    double value() const;
    /// The size of its largest term.
    double largest() const;
    std::string symbols() const { return joined(&Term::symbols); }
    std::string numbers() const { return joined(&Term::numbers); }
    /// Its value alone.
    std::string result() const;

    Expression& operator+=(const Expression& other);
    friend Expression operator-(Expression a);
    friend Expression operator*(const Expression& a, const Expression& b);
    friend Expression operator/(const Expression& a, const Expression& b);

    friend Expression squared(const Expression& a);
    friend Expression root(const Expression& a);
    friend Expression cosine(const Expression& a);
    friend Expression sine(const Expression& a);
    friend Expression arc_cosine(const Expression& a);
    friend Expression arc_sine(const Expression& a);
    friend Expression arc_tangent(const Expression& y, const Expression& x);

private:
    struct Term {
        bool negative = false;
        std::string symbols;
        std::string numbers;
        double value = 0;   ///< Without the term's own sign.
        double size = 0;    ///< Of the largest part that went into it.
        std::string plain;  ///< The number without brackets, where the term is only a number.
    };

    explicit Expression(Term term) : terms_{std::move(term)} {}
    static Expression leaf(std::string symbol, const std::string& number, double value);

    std::string joined(std::string Term::* text) const;
    /// As one term: a sum gets brackets.
    Term as_factor() const;
    Expression call(const std::string& function, double value) const;
    Expression trigonometric(const std::string& function, double value) const;

    std::vector<Term> terms_;
};

inline Expression operator+(Expression a, const Expression& b) {
    return a += b;
}
inline Expression operator-(Expression a, const Expression& b) {
    return a += -b;
}

/// With the sign of `sign`.
inline Expression signed_by(double sign, const Expression& a) {
    return sign < 0 ? -a : a;
}

}  // namespace centrode::worked
