#include "ui/inspector/field_list.h"

#include "core/editing/structure.h"
#include "core/model/text.h"
#include "ui/figures/text.h"

namespace centrode {

std::function<Result<void>(double)> FieldList::editing(const std::string& label, Scope scope,
                                                       const Setter& set) const {
    return [&document = document_, name = Text::tr("Change ") + qt(plain_text(label)), scope,
            set](double value) {
        return document.edit(name, scope, [&](Mechanism& mechanism) { return set(mechanism, value); });
    };
}

Field& FieldList::add_setting(const std::string& label, const SettingPath& path,
                              const DerivedSetting& setting, Scope scope) {
    Field& field = fields_.emplace_back(Field::number(label, setting.value, setting.dimension, {}));
    field.formula = document_.formula_of(path);
    field.set_typed = [&document = document_, name = Text::tr("Change ") + qt(plain_text(label)), scope, path,
                       set = setting.set](const Typed& typed) {
        return document.edit_setting(name, scope, path, typed.formula,
                                     [&](Mechanism& mechanism) { return set(mechanism, typed.value); });
    };
    return field;
}

void FieldList::button(const std::string& label, const Edit& change, Scope scope) {
    fields_.push_back(Field::button(
        label, [&document = document_, label, change, scope] { document.edit(qt(label), scope, change); }));
}

void FieldList::title(const std::string& kind, const Part& part) {
    heading(kind);
    const auto rename = [&document = document_, part](const std::string& name) {
        Selection selection = document.selection();
        std::ranges::replace(selection, part, Part{part.kind, name});
        return document
            .edit(Text::tr("Rename"), Scope::View,
                  [&](Mechanism& mechanism) { return rename_part(mechanism, part, name); })
            .map([&] {
                // Unless the user has clicked on to something else.
                if (document.selection().empty()) {
                    document.select(selection);
                }
            });
    };
    fields_.push_back(
        {.kind = Field::Kind::Text, .label = Text::tr("Name"), .text = part.name, .set_text = rename});
}

}  // namespace centrode
