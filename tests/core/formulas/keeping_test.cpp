#include "core/editing/clipboard.h"
#include "core/editing/dimensions.h"
#include "core/editing/formula_edits.h"
#include "core/editing/formula_keeping.h"
#include "core/editing/structure.h"
#include "core/formulas/settings.h"
#include "core/io/document.h"
#include "core/model/validate.h"
#include "tests/support/fixtures.h"

namespace centrode {
namespace {

using testing::HasSubstr;

Mechanism engine() {
    return load_case("formulas/parameters");
}

Mechanism with_parameter(Mechanism mechanism, const std::string& name, const std::string& text) {
    done(retype_parameter(mechanism, name, text));
    done(apply_formulas(mechanism));
    return mechanism;
}

TEST(Settings, FollowTheirParameters) {
    const Study study = study_of(with_parameter(with_parameter(engine(), "crank", "50"), "bore", "=crank"));
    EXPECT_NEAR(value_at(study, "points.B.position.x", 0), 200, 1e-9);
    EXPECT_NEAR(value_at(study, "drivers.0.effort", 90), -2 * pi * 50 * 50 / 4 * 50, 1e-6);
}

TEST(Settings, EveryNumberOfEveryCaseKeepsItsFormulaThroughAFile) {
    for (const std::string& name : case_names()) {
        Mechanism mechanism = load_case(name);
        mechanism.parameters.push_back({"one", "1"});
        for_each_setting(mechanism, [&](const StoredSetting& setting) {
            if (setting.value != 0 && setting.path[0] != "design") {
                mechanism.formulas[setting.path] =
                    "one * " + measured_text({setting.value, setting.dimension}, mechanism.units);
            }
        });
        const std::string text = write_document(mechanism);
        const OpenedDocument again = read_document(text).value();
        EXPECT_EQ(again.mechanism.formulas, mechanism.formulas) << name;
        EXPECT_THAT(again.warnings, testing::IsEmpty()) << name;
        EXPECT_THAT(text, HasSubstr("\"version\": 2"));
    }
}

TEST(Settings, OnlyWhatAffectsResultsNeedsTheSecondVersion) {
    Mechanism plain = four_bar(100, 30, 90, 70, 60);
    plain.design.study = {{{"links.crank.O2.A.length", {20 * mm, 40 * mm}, 3}}, "links.rocker.omega"};
    plain.design.improvement.limits = {
        {"links.rocker.angle", CurveFigure::Least, LimitKind::AtLeast, 90 * degree, Dimension::Angle}};
    done(keep_reference(plain, "first"));
    EXPECT_THAT(write_document(plain), HasSubstr("\"version\": 1"));
    EXPECT_THAT(write_document(plain), testing::Not(HasSubstr("\"version\": 2")));
    const Mechanism again = parse(write_document(plain));
    EXPECT_EQ(again.design, plain.design);
    EXPECT_EQ(again.view.references.at(0).mechanism->links, plain.links);
    plain.drivers[0].stroke = Interval{0, 1};
    EXPECT_THAT(write_document(plain), HasSubstr("\"version\": 2"));
}

TEST(Settings, FollowRenaming) {
    Mechanism mechanism = engine();
    mechanism.measures = {{"gap", "distance(O2, B) + crank * cos(links.crank.angle)"},
                          {"pole", "center(ground, rod).y / gap"}};
    mechanism.view.plots = {{"measures.gap"}};
    const double before = value_at(study_of(mechanism), "measures.pole", 40);
    done(rename_part(mechanism, Part::point("B"), "wrist pin"));
    done(rename_part(mechanism, Part::link("crank"), "web"));
    done(rename_part(mechanism, Part::link("rod"), "con-rod"));
    done(rename_part(mechanism, Part::load("work"), "gas"));
    done(rename_definition(mechanism, "crank", "radius"));
    done(rename_definition(mechanism, "gap", "span"));
    EXPECT_EQ(mechanism.measures[0].formula, "distance(O2, [wrist pin]) + radius * cos(links.web.angle)");
    EXPECT_EQ(mechanism.view.plots[0][0], "measures.span");
    EXPECT_DOUBLE_EQ(value_at(study_of(mechanism), "measures.pole", 40), before);
    const Study longer = study_of(with_parameter(with_parameter(mechanism, "radius", "50"), "bore", "1 cm"));
    EXPECT_NEAR(value_at(longer, "points.wrist pin.position.x", 0), 200, 1e-9);
    EXPECT_NEAR(value_at(longer, "loads.gas.magnitude", 0), 50 * pi, 1e-9);
    EXPECT_THAT(remove_definition(mechanism, "radius").error().message, HasSubstr("rod"));
    EXPECT_FALSE(rename_definition(mechanism, "radius", "span"));
}

TEST(Settings, KeepTheirValuesInOtherUnits) {
    Mechanism mechanism = engine();
    mechanism.formulas[length_setting("rod", {"A", "B"})] = "ratio * 40 + 5";
    done(apply_formulas(mechanism));
    Units inches = mechanism.units;
    inches.length = "in";
    change_units(mechanism, inches);
    EXPECT_NEAR(value_at(study_of(parse(write_document(mechanism))), "points.B.position.x", 0), 170 / 25.4,
                1e-9);
}

TEST(Settings, AreCopiedWithTheirParameters) {
    const Mechanism original = engine();
    const Mechanism copy =
        parse(write_document(copy_parts(original, {Part::link("crank"), Part::link("rod")})));
    Mechanism other;
    other.parameters = {{"crank", "7 N"}};
    paste_parts(other, copy, {0.1, 0});
    ASSERT_TRUE(validate(other));
    EXPECT_FALSE(other.find_parameter("bore"));
    other = with_parameter(other, "ratio", "4");
    EXPECT_NEAR(distance(other.position("A"), other.position("B")), 180 * mm, 1e-12);
    EXPECT_EQ(other.parameters[0].text, "7 N");
}

TEST(Settings, AnEditHoldsAFormulaOrSaysThatItIsGone) {
    const Mechanism before = engine();
    Mechanism edited = before;
    done(set_length(edited, "rod", {"A", "B"}, 150 * mm));
    Mechanism held = edited;
    EXPECT_THAT(keep_formulas(before, held, OnConflict::Hold).value(), HasSubstr("holds rod: A–B (=rod)"));
    EXPECT_NEAR(distance(held.position("A"), held.position("B")), 135 * mm, 1e-12);
    EXPECT_THAT(keep_formulas(before, edited, OnConflict::Drop).value(),
                HasSubstr("drops the formula of rod"));
    EXPECT_EQ(edited.formulas.size(), before.formulas.size() - 1);
}

}  // namespace
}  // namespace centrode
