#pragma once

#include "core/editing/derived_settings.h"
#include "core/formulas/settings.h"
#include "ui/document/document.h"
#include "ui/widgets/form.h"

namespace centrode {

/// Collects form fields whose changes are edits of the document, each one named undo step.
/// A setter takes the mechanism and the new value, and returns nothing or a Result.
class FieldList {
public:
    using Scope = Document::Scope;

    explicit FieldList(Document& document) : document_(document), scene_(document.scene()) {}

    Document& document() const { return document_; }
    const Scene& scene() const { return scene_; }
    const Mechanism& mechanism() const { return scene_.mechanism(); }

    void heading(const std::string& label) { fields_.push_back(Field::heading(label)); }
    void note(const std::string& text) { fields_.push_back(Field::note(text)); }
    void add(Field field) { fields_.push_back(std::move(field)); }

    template <class Set>
    Field& number(const std::string& label, double value, Dimension dimension, const Set& set,
                  Scope scope = Scope::Values) {
        return fields_.emplace_back(
            Field::number(label, value, dimension, editing(label, scope, as_setter<double>(set))));
    }

    /// A number that can keep a formula.
    template <class Set>
    Field& setting(const std::string& label, const SettingPath& path, double value, Dimension dimension,
                   const Set& set, Scope scope = Scope::Values) {
        return add_setting(label, path, {dimension, value, as_setter<double>(set)}, scope);
    }

    /// The same for one that core/editing/derived_settings.h knows.
    void derived(const std::string& label, const SettingPath& path, Scope scope = Scope::Geometry) {
        add_setting(label, path, derived_setting(mechanism(), path).value(), scope);
    }

    template <class Set>
    void choice(const std::string& label, const std::vector<std::string>& choices, Index chosen,
                const Set& set, Scope scope = Scope::Values) {
        fields_.push_back({.kind = Field::Kind::Choice,
                           .label = label,
                           .value = static_cast<double>(chosen),
                           .choices = choices,
                           .set = editing(label, scope, as_setter<Index>(set))});
    }

    template <class Set>
    void check(const std::string& label, bool ticked, const Set& set, Scope scope = Scope::Values) {
        fields_.push_back({.kind = Field::Kind::Check,
                           .label = label,
                           .value = ticked ? 1.0 : 0.0,
                           .set = editing(label, scope, as_setter<bool>(set))});
    }

    void button(const std::string& label, const Edit& change, Scope scope = Scope::Values);

    /// The part's kind as a heading, and its name, which can be changed.
    void title(const std::string& kind, const Part& part);

    std::vector<Field> take() { return std::move(fields_); }

private:
    using Setter = std::function<Result<void>(Mechanism&, double)>;

    template <class Value, class Set>
    static Setter as_setter(const Set& set) {
        return [set](Mechanism& mechanism, double value) -> Result<void> {
            if constexpr (std::is_void_v<std::invoke_result_t<Set, Mechanism&, Value>>) {
                set(mechanism, static_cast<Value>(value));
                return {};
            } else {
                return set(mechanism, static_cast<Value>(value));
            }
        };
    }

    Field& add_setting(const std::string& label, const SettingPath& path, const DerivedSetting& setting,
                       Scope scope);
    std::function<Result<void>(double)> editing(const std::string& label, Scope scope,
                                                const Setter& set) const;

    Document& document_;
    Scene scene_;
    std::vector<Field> fields_;
};

inline Index index_in(const std::vector<std::string>& choices, const std::string& chosen) {
    return static_cast<Index>(std::ranges::find(choices, chosen) - choices.begin());
}

/// For a box that shows a driver's speed.
Result<void> take_speed(Document& document, Index driver, const Typed& typed);

void add_document_fields(FieldList& fields);
void add_point_fields(FieldList& fields, const std::string& point);
void add_link_fields(FieldList& fields, Index link);
void add_form_fields(FieldList& fields, Index link);
void add_mass_fields(FieldList& fields, Index link);
void add_joint_fields(FieldList& fields, Index joint);
void add_driver_fields(FieldList& fields, Index driver);
void add_motor_fields(FieldList& fields, Index index);
void add_load_fields(FieldList& fields, Index load);
void add_stop_fields(FieldList& fields, Index index);
void add_pin_fields(FieldList& fields, const std::string& point);
void add_strength_fields(FieldList& fields, Index link);
void add_layer_fields(FieldList& fields, Index link);

}  // namespace centrode
