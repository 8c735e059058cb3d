// A formula's tree becomes a Term: a function with a dimension. Every check is made then, once, and the work
// that a term can ask for has a bound.
#pragma once

#include "core/formulas/jet.h"
#include "core/formulas/syntax.h"
#include "core/model/text.h"

namespace centrode {

/// A state at which a measure is read: see core/analysis/motion_terms.h. A constant needs none.
struct Evaluation;

struct Term {
    std::function<Jet(const Evaluation*)> at;  ///< In SI.
    Powers powers{};
    bool is_constant = false;
    bool needs_forces = false;
    int exact_derivatives = 2;  ///< How many of the jet's are known.
    double work = 1;            ///< About the number of operations for one value.

    static Term constant(double value, const Powers& powers);
    double constant_value() const { return at(nullptr).value; }
    Dimension dimension() const { return dimension_with(powers); }
};

/// Whether the two can be added. A radian may be left out beside other units, as in v / r and ω.
bool are_alike(const Powers& a, const Powers& b);

/// Of a product, where `sign` is 1, or of a quotient. Radians vanish beside a length, as in r ω.
Powers combined(const Powers& a, const Powers& b, int sign, const Syntax& where);

/// A term of `operands`, with what follows from theirs. One of constants is worked out at once.
Term made_of(std::span<const Term> operands, const Powers& powers, std::function<Jet(const Evaluation*)> at);

/// Makes terms. A derived class says what names mean. All of it throws FormulaError.
class Compiler {
public:
    virtual ~Compiler() = default;

    Term compile(const Syntax& node);

protected:
    virtual std::optional<Term> named(const Syntax& name) = 0;
    /// A function beyond the usual ones.
    virtual std::optional<Term> called(const Syntax& call) = 0;

    virtual bool is_parameter(const std::string& name) const = 0;
    /// For the hint after an unknown name.
    virtual std::vector<std::string> known_names() const = 0;

    /// Notes, while it lives, that this name is being defined, and refuses a circle.
    class Defining {
    public:
        Defining(Compiler& compiler, const std::string& name, const Syntax& use);
        ~Defining() { chain_.pop_back(); }
        Defining(const Defining&) = delete;
        Defining& operator=(const Defining&) = delete;

    private:
        std::vector<std::string>& chain_;
    };

private:
    Term term_of(const Syntax& node);
    Term number_of(const Syntax& node) const;
    Term name_of(const Syntax& node);
    Term call_of(const Syntax& node);

    std::vector<std::string> chain_;
};

void check_count(const Syntax& call, Index count);

/// The usual functions, and then those of measures.
std::vector<std::string> usual_functions();
std::vector<std::string> motion_functions();

}  // namespace centrode
