#include "ui/inspector/law_fields.h"

#include <fmt/format.h>

#include "ui/figures/text.h"

namespace centrode {

std::vector<Field> law_fields(const MotionLaw& law, Dimension duration, Dimension travel,
                              const std::function<Result<void>(const MotionLaw&, const LawNumber&)>& set,
                              const std::function<std::string(const LawNumber&)>& formula_of) {
    const auto changed = [law, set](const std::function<void(MotionLaw&)>& change) {
        MotionLaw copy = law;
        change(copy);
        return set(copy, {});
    };
    std::vector<Field> fields;
    for (Index i = 0; i < law.size(); ++i) {
        const auto label = [i](const std::string& what) { return fmt::format("{} {}", i + 1, what); };
        fields.push_back(Field::choice(
            label(Text::tr("shape")), law_shape_names(), static_cast<Index>(law[i].shape), [=](Index shape) {
                changed([&](MotionLaw& other) { other[i].shape = static_cast<LawShape>(shape); });
            }));
        const auto add_number = [&](const std::string& what, const char* key, double LawSegment::* member,
                                    Dimension dimension) {
            Field& field = fields.emplace_back(Field::number(label(what), law[i].*member, dimension, {}));
            field.formula = formula_of ? std::optional(formula_of({i, key})) : std::nullopt;
            field.set_typed = [=](const Typed& typed) {
                MotionLaw copy = law;
                copy[i].*member = typed.value;
                return set(copy, {i, key, typed.formula});
            };
        };
        add_number(Text::tr("lasts"), "duration", &LawSegment::duration, duration);
        if (law[i].shape != LawShape::Dwell) {
            add_number(Text::tr("travel"), "travel", &LawSegment::travel, travel);
        }
    }
    fields.push_back(Field::button(Text::tr("Add a segment"), [=] {
        changed([](MotionLaw& other) { other.push_back({LawShape::Dwell, other.back().duration}); });
    }));
    if (law.size() > 1) {
        fields.push_back(Field::button(Text::tr("Remove the last segment"),
                                       [=] { changed([](MotionLaw& other) { other.pop_back(); }); }));
    }
    return fields;
}

}  // namespace centrode
