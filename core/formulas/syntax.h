// A formula as a tree, before its names mean anything.
#pragma once

#include <functional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "core/model/problem.h"
#include "core/model/units.h"

namespace centrode {

using NamePath = std::vector<std::string>;

struct Syntax {
    enum class Kind { Number, Name, Call, Negation, Sum, Difference, Product, Quotient, Power };

    Kind kind = Kind::Number;
    std::array<std::size_t, 2> place{};  ///< Its bytes in the formula: the first, and the end.
    double number = 0;                   ///< In SI.
    Powers powers{};

    /// A name's steps; a call's function, then any member such as "x"; or the words of a number's unit.
    NamePath path;
    std::vector<Syntax> operands;
};

/// Thrown while a formula is read or compiled. caught() makes a Problem of it.
struct FormulaError : std::runtime_error {
    FormulaError(const std::string& complaint, std::array<std::size_t, 2> at)
        : std::runtime_error(complaint), place(at) {}

    std::array<std::size_t, 2> place;
};

/// Runs `work`. A fault's message begins with `subject`, such as "measure 'gap'", and quotes the formula.
Result<void> caught(const std::string& subject, std::string_view formula, const std::function<void()>& work);

/// A leading "=" is passed over. Throws FormulaError.
Syntax parse_formula(std::string_view formula);

/// A path as a formula must write it, with odd names in brackets: "links.[left arm].angle".
std::string spelled(const NamePath& path);
/// The same as a quantity's id, with no brackets.
std::string joined(const NamePath& path);

/// What a name stands for, which its place in the formula tells.
enum class NameRole { Value, Point, Link };

/// Shows each name to `change`, and gives the formula with the changed ones. One that cannot be read stays.
std::string with_names(const std::string& formula, const std::function<void(NameRole, NamePath&)>& change);

}  // namespace centrode
