#include "ui/figures/tables/safety_table.h"

#include "core/analysis/beam.h"
#include "core/model/text.h"
#include "ui/figures/drawing/strength_drawing.h"
#include "ui/figures/text.h"

namespace centrode {
namespace {

std::string section_text(const Link& link, const Units& units) {
    const Shape& shape = link.shape.value();
    const auto length = [&](double value) { return units.format(value, Dimension::Length); };
    const std::string size = shape.kind == ShapeKind::Rod
                                 ? "⌀ " + length(shape.diameter)
                                 : length(shape.width) + " × " + length(shape.thickness);
    return std::string(trimmed(fmt::format("{} {} {}", link.name, size, shape.material)));
}

std::vector<std::string> pins_without_bearing(const Study& study) {
    std::vector<std::string> pins;
    for (const Pin& pin : study.mechanism().pins) {
        const auto bears = [&](const SafetyCheck& check) {
            return check.mode == SafetyCheck::Mode::Bearing && check.part == Part::point(pin.point);
        };
        if (std::ranges::none_of(study.safety(), bears)) {
            pins.push_back(point_symbol(pin.point));
        }
    }
    return pins;
}

}  // namespace

std::vector<SafetyCheck> ranked_checks(const Study& study) {
    std::vector<SafetyCheck> checks = study.safety();
    std::ranges::stable_sort(checks, {}, [](const SafetyCheck& check) {
        return std::isnan(check.factor()) ? -1 : check.factor();
    });
    return checks;
}

TableRows safety_rows(const Study& study) {
    const Units& units = study.mechanism().units;
    const bool moves = !study.source().is_structure();
    const std::array<Text, 4> modes{Text::tr("yield"), Text::tr("buckling"), Text::tr("shear"),
                                    Text::tr("bearing")};
    TableRows rows{{.cells = {Text::tr("Part"), Text::tr("Check"), Text::tr("Worst"), Text::tr("Allowed"),
                              Text::tr("Factor n"),
                              moves ? Text::tr("at {}").with(study.catalogue().position().symbol()) : ""},
                    .is_heading = true}};
    for (const SafetyCheck& check : ranked_checks(study)) {
        const bool is_link = check.part.kind == Part::Kind::Link;
        const auto text = [&](double value) {
            return std::isnan(value) ? Text::tr("not known")
                                     : Text(units.fitted(value, check.dimension(), 3));
        };
        Text mode = modes.at(static_cast<Index>(check.mode));
        if (check.mode == SafetyCheck::Mode::Yield && std::isfinite(check.worst)) {
            mode = Text::tr("yield at {}")
                       .with(check.near.empty() ? units.format(check.along, Dimension::Length, 3)
                                                : point_symbol(check.near));
        }
        rows.push_back({.cells = {is_link ? Text(check.part.name)
                                          : Text::tr("pin {}").with(point_symbol(check.part.name)),
                                  mode, text(check.worst), text(check.allowed), factor_text(check.factor()),
                                  moves ? position_text(study.source(), check.position, 3) : ""},
                        .link = is_link ? check.part.find_in(study.mechanism()) : std::nullopt,
                        .warning = !(check.factor() >= 1),
                        .quantities = {"", "", check.quantity}});
    }
    return rows;
}

std::string safety_method(const Study& study) {
    std::string text = Text::tr(
        "The factor n is what is allowed over the worst of the cycle. A bar has its full section, and a pin "
        "is in single shear. "
        "Buckling is checked for two-force members, by Euler or, if they are stocky, by Johnson, with pinned "
        "ends and about the weaker axis. Notches, "
        "holes, fatigue, loads out of the plane and plates are left out.");
    const Mechanism& mechanism = study.mechanism();
    std::vector<std::string> sections;
    std::vector<std::string> unchecked;
    for (Index link = 1; link < mechanism.links.size(); ++link) {
        if (section_of(study.linkage(), link)) {
            sections.push_back(section_text(mechanism.links[link], mechanism.units));
        } else if (mechanism.links[link].points.size() > 1) {
            unchecked.push_back(mechanism.links[link].name);
        }
    }
    if (!sections.empty()) {
        text = Text::tr("The sections are: {}. ").with(listed(sections)) + text;
    }
    if (!unchecked.empty()) {
        text += Text::tr(" Only bars and rods are checked, and not {}.").with(quoted_list(unchecked));
    }
    if (const std::vector<std::string> pins = pins_without_bearing(study); !pins.empty()) {
        text += Text::tr(" Bearing is not checked at {}, where no link has a thickness.").with(listed(pins));
    }
    return text;
}

}  // namespace centrode
