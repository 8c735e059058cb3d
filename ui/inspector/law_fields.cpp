#include "ui/inspector/law_fields.h"

#include <fmt/format.h>

#include "ui/figures/text.h"

namespace centrode {

std::vector<Field> law_fields(const MotionLaw& law, Dimension duration, Dimension travel,
                              const std::function<Result<void>(const MotionLaw&)>& set) {
    const auto changed = [law, set](const std::function<void(MotionLaw&)>& change) {
        MotionLaw copy = law;
        change(copy);
        return set(copy);
    };
    std::vector<Field> fields;
    for (Index i = 0; i < law.size(); ++i) {
        const auto label = [i](const std::string& what) { return fmt::format("{} {}", i + 1, what); };
        fields.push_back(Field::choice(
            label(Text::tr("shape")), law_shape_names(), static_cast<Index>(law[i].shape), [=](Index shape) {
                changed([&](MotionLaw& other) { other[i].shape = static_cast<LawShape>(shape); });
            }));
        fields.push_back(Field::number(
            label(Text::tr("lasts")), law[i].duration, duration,
            [=](double value) { return changed([&](MotionLaw& other) { other[i].duration = value; }); }));
        if (law[i].shape != LawShape::Dwell) {
            fields.push_back(Field::number(
                label(Text::tr("travel")), law[i].travel, travel,
                [=](double value) { return changed([&](MotionLaw& other) { other[i].travel = value; }); }));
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
