#include <numbers>

#include "core/formulas/parameter_table.h"
#include "tests/support/fixtures.h"

namespace centrode {
namespace {

using testing::HasSubstr;

ParameterTable usual_table() {
    return ParameterTable::of({{"crank", "45 mm"}, {"ratio", "3"}, {"rod", "=ratio * crank"}, {"s", "2"}})
        .value();
}

std::string fault_of(const std::vector<NamedValue>& parameters) {
    const Result<ParameterTable> table = ParameterTable::of(parameters);
    return table ? "" : table.error().message;
}

TEST(Formulas, FollowTheRulesOfArithmeticAndOfUnits) {
    struct Row {
        const char* formula;
        double value;
        Dimension dimension = Dimension::None;
    };
    for (const Row& row : std::vector<Row>{
             {"1 + 2 * 3", 7},
             {"-2^2", -4},
             {"2^3^2", 512},
             {"2^-1", 0.5},
             {"8 / 4 / 2", 1},
             {"8 − 3 × 2", 2},
             {"max(1, 5, 3) - min(4, 2)", 3},
             {"ln(exp(2)) + log10(1000)", 5},
             {"cos(60 deg) + sin(30°)", 1},
             {"rod + 1 in", 0.1604, Dimension::Length},
             {"parameters.rod / crank", 3},
             {"hypot(3 cm, 40 mm)", 0.05, Dimension::Length},
             {"sqrt(crank * 5 mm)", 0.015, Dimension::Length},
             {"atan2(crank, -crank)", 0.75 * pi, Dimension::Angle},
             {"asin(0.5)", pi / 6, Dimension::Angle},
             {"2 MPa * pi * (3 cm)² / 4", 450 * pi, Dimension::Force},
             {"15 kg * 9.81 N/kg", 147.15, Dimension::Force},
             {"60 rpm * crank", 0.09 * pi, Dimension::Speed},
             {"6 mm / s", 0.003, Dimension::Length},
             {"max(crank - 1 m, 0)", 0, Dimension::Length},
         }) {
        const Result<Measured> result = usual_table().evaluate(row.formula);
        ASSERT_TRUE(result) << result.error().message;
        EXPECT_NEAR(result->value, row.value, 1e-12 * (1 + std::abs(row.value))) << row.formula;
        EXPECT_EQ(result->dimension, row.dimension) << row.formula;
    }
}

TEST(Formulas, APlainResultIsInTheDocumentsUnit) {
    EXPECT_DOUBLE_EQ(usual_table().evaluate("ratio * 10", Dimension::Length, {}).value(), 30 * mm);
    EXPECT_DOUBLE_EQ(usual_table().evaluate("ratio * 10", Dimension::Angle, {}).value(), 30 * degree);
    EXPECT_THAT(usual_table().evaluate("crank", Dimension::Force, {}).error().message,
                HasSubstr("is a length, but a force is needed"));
}

TEST(Formulas, AFaultIsNamedAndItsPlaceIsMarked) {
    struct Row {
        std::string formula;
        const char* complaint;
        std::string marked;
    };
    for (const Row& row : std::vector<Row>{
             {"2 * crnak", "Did you mean 'crank'", "crnak"},
             {"2 * (crank + 3 N)", "a length and a force are unlike", "crank + 3 N"},
             {"crank + 3", "give the number a unit", "crank + 3"},
             {"cos(30)", "write 30 deg", "30"},
             {"sqrt(crank)", "no unit fits", "sqrt(crank)"},
             {"sqr(4)", "'sqrt'", "sqr(4)"},
             {"1 / (ratio - 3)", "no finite value", "1 / (ratio - 3"},
             {"2 crank", "may be missing", "crank"},
             {"1,5 * crank", "decimals with a point", ",5 * crank"},
             {"(1 + 2", "not closed", "(1 + 2"},
             {"1 +", "missing at its end", "+"},
             {"6 mm/s", "may be a unit or the parameter", "6 mm/s"},
             {"links.crank.angle", "only a measure", "links.crank.angle"},
             {"hypot(1)", "takes 2 values", "hypot(1)"},
         }) {
        const Result<Measured> result = usual_table().evaluate(row.formula);
        ASSERT_FALSE(result) << row.formula;
        EXPECT_THAT(result.error().message, testing::AllOf(HasSubstr(row.complaint), HasSubstr(row.formula)));
        const auto [from, to] = result.error().in_text;
        EXPECT_THAT(row.formula.substr(from, to - from), testing::StartsWith(row.marked));
        EXPECT_LE(to - from, row.marked.size() + 1) << row.formula;
    }
}

TEST(Formulas, CannotRunOnWithoutEnd) {
    EXPECT_THAT(fault_of({{"a", "=b + 1"}, {"b", "=c"}, {"c", "=2 * a"}}), HasSubstr("a → b → c → a"));
    EXPECT_THAT(fault_of({{"a", "=" + std::string(400, '(') + "1" + std::string(400, ')')}}),
                testing::AllOf(HasSubstr("parameter 'a'"), HasSubstr("nested more than 40")));
    EXPECT_THAT(fault_of({{"a", "=" + std::string(100000, '-') + "1"}}), HasSubstr("longer than"));

    std::vector<NamedValue> chain;
    chain.reserve(100);
    for (int i = 0; i < 99; ++i) {
        chain.push_back({"p" + std::to_string(i), "=p" + std::to_string(i + 1)});
    }
    chain.push_back({"p99", "1"});
    EXPECT_THAT(fault_of(chain), HasSubstr("more than 50 deep"));

    // Each measure doubles the work of the last.
    Mechanism doubling = four_bar(100, 30, 90, 70, 60);
    doubling.measures = {{"m0", "position"}};
    for (int i = 1; i < 45; ++i) {
        const std::string last = doubling.measures.back().name;
        doubling.measures.push_back({"m" + std::to_string(i), std::string(last).append(" + ").append(last)});
    }
    const Study study = study_of(doubling);
    EXPECT_NEAR(value_at(study, "measures.m5", 10), 320, 1e-9);
    EXPECT_THAT(study.catalogue().find("measures.m44").error().message, HasSubstr("too much work"));
}

}  // namespace
}  // namespace centrode
