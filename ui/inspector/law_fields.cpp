#include "ui/inspector/law_fields.h"

#include <fmt/format.h>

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
        const auto label = [i](const char* what) { return fmt::format("{} {}", i + 1, what); };
        fields.push_back(Field::choice(
            label("shape"), law_shape_names(), static_cast<Index>(law[i].shape), [=](Index shape) {
                changed([&](MotionLaw& other) { other[i].shape = static_cast<LawShape>(shape); });
            }));
        fields.push_back(Field::number(label("lasts"), law[i].duration, duration, [=](double value) {
            return changed([&](MotionLaw& other) { other[i].duration = value; });
        }));
        if (law[i].shape != LawShape::Dwell) {
            fields.push_back(Field::number(label("travel"), law[i].travel, travel, [=](double value) {
                return changed([&](MotionLaw& other) { other[i].travel = value; });
            }));
        }
    }
    fields.push_back(Field::button("Add a segment", [=] {
        changed([](MotionLaw& other) { other.push_back({LawShape::Dwell, other.back().duration}); });
    }));
    if (law.size() > 1) {
        fields.push_back(Field::button("Remove the last segment",
                                       [=] { changed([](MotionLaw& other) { other.pop_back(); }); }));
    }
    return fields;
}

}  // namespace centrode
