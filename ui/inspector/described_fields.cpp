#include "ui/inspector/described_fields.h"

#include <QApplication>

#include "core/model/text.h"
#include "ui/figures/text.h"
#include "ui/inspector/dialogs.h"

namespace centrode {
namespace {

/// Where the values of a joint or load are, each list in the order of its description.
struct Places final : Description {
    Places(Mechanism& mechanism, const Part& part) {
        const Index index = part.find_in(mechanism).value();
        if (part.kind == Part::Kind::Joint) {
            describe(mechanism.joints[index], *this);
        } else {
            describe(mechanism.loads[index], *this);
        }
    }

    void number(const NumberField& /*field*/, double& value) override { of_numbers.push_back(&value); }
    void flag(const FlagField& /*field*/, bool& value) override { of_flags.push_back(&value); }
    void wheels(NamePair& names, NamePair& /*centers*/) override { of_wheels = &names; }
    void magnitude(Magnitude& value, Dimension /*dimension*/) override { of_magnitude = &value; }
    void table(const TableField& /*field*/, std::vector<Vec2>& rows) override { of_table = &rows; }
    void follows(const char* /*key*/, double& value, double wanted) override { value = wanted; }

    std::vector<double*> of_numbers;
    std::vector<bool*> of_flags;
    NamePair* of_wheels = nullptr;
    Magnitude* of_magnitude = nullptr;
    std::vector<Vec2>* of_table = nullptr;
};

Magnitude& magnitude_in(Mechanism& mechanism, const Part& load) {
    return *Places(mechanism, load).of_magnitude;
}

void add_magnitude_fields(FieldList& fields, const Part& load, const Magnitude& magnitude,
                          Dimension dimension) {
    const Dimension position = fields.mechanism().position_dimension();
    if (magnitude.table.empty()) {
        fields.setting(Text::tr("Magnitude"), {"loads", load.name, "magnitude"}, magnitude.value, dimension,
                       [load](Mechanism& m, double value) { magnitude_in(m, load).value = value; });
    } else {
        fields.note(Text::tr("The magnitude follows a table of {} rows.").with(magnitude.table.size()));
    }
    fields.check(Text::tr("Differs between strokes"), magnitude.with_motion.has_value(),
                 [load](Mechanism& m, bool on) {
                     magnitude_in(m, load).with_motion = on ? std::optional(0.0) : std::nullopt;
                 });
    if (magnitude.with_motion) {
        fields.setting(Text::tr("With motion"), {"loads", load.name, "magnitude_with_motion"},
                       *magnitude.with_motion, dimension,
                       [load](Mechanism& m, double value) { magnitude_in(m, load).with_motion = value; });
    }
    const Study* study = fields.document().study();
    const Interval cycle =
        study != nullptr && study->shared_motion() ? study->source().range().cycle : Interval{0, full_turn};
    fields.check(Text::tr("Acts only over a range"), magnitude.active.has_value(),
                 [=](Mechanism& m, bool on) {
                     magnitude_in(m, load).active = on ? std::optional(cycle) : std::nullopt;
                 });
    if (magnitude.active) {
        fields.setting(
            Text::tr("From"), {"loads", load.name, "active", "from"}, magnitude.active->from, position,
            [load](Mechanism& m, double value) { magnitude_in(m, load).active.value().from = value; });
        fields.setting(
            Text::tr("To"), {"loads", load.name, "active", "to"}, magnitude.active->to, position,
            [load](Mechanism& m, double value) { magnitude_in(m, load).active.value().to = value; });
    }
    const auto edit_table = [&document = fields.document(), load, dimension, position,
                             table = magnitude.table] {
        const Units& units = document.units();
        const TableTexts texts{Text::tr("Load table"),
                               Text::tr("Paste two columns: the driver's position ({}) and the magnitude "
                                        "({}). A heading such as 'force (kN)' sets another unit. Outside its "
                                        "rows the load is zero. Leave it empty for no table.")
                                   .with(units.symbol(position), units.symbol(dimension))};
        if (const auto rows =
                ask_table(QApplication::activeWindow(), table, {position, dimension}, units, texts)) {
            document.edit(Text::tr("Change table"), Document::Scope::Values,
                          always([&](Mechanism& m) { magnitude_in(m, load).table = *rows; }));
        }
    };
    fields.add(Field::button(
        magnitude.table.empty() ? Text::tr("Paste a table…") : Text::tr("Edit the table…"), edit_table));
}

class FieldMaker final : public Description {
public:
    FieldMaker(FieldList& fields, Part part) : fields_(fields), part_(std::move(part)) {}

    /// Which of the links at each center carries the wheel.
    void wheels(NamePair& names, NamePair& centers) override {
        for (Index side = 0; side < 2; ++side) {
            std::vector<std::string> choices;
            for (const Index link : fields_.mechanism().links_at(centers[side])) {
                choices.push_back(fields_.mechanism().links[link].name);
            }
            const auto set = [=, part = part_](Mechanism& m, Index which) {
                (*Places(m, part).of_wheels)[side] = choices[which];
            };
            fields_.choice(Text::tr("Wheel at {}").with(point_symbol(centers[side])), choices,
                           index_in(choices, names[side]), set, Document::Scope::Geometry);
        }
    }

    void number(const NumberField& field, double& value) override {
        add_number(field, Text::tr(field.label), {field.key}, value);
    }

    void numbers(const NumberField& field, std::array<double, 2>& values, const NamePair& at) override {
        for (Index side = 0; side < 2; ++side) {
            add_number(field, Text::tr(field.label).with(point_symbol(at[side])),
                       {field.key, std::to_string(side)}, values[side]);
        }
    }

    void flag(const FlagField& field, bool& value) override {
        const auto set = [part = part_, place = flag_count_++](Mechanism& m, bool on) {
            *Places(m, part).of_flags.at(place) = on;
        };
        fields_.check(Text::tr(field.label), value, set, Document::Scope::Geometry);
    }

    void table(const TableField& field, std::vector<Vec2>& rows) override {
        const auto edit_table = [&document = fields_.document(), part = part_, field, rows] {
            const Units& units = document.units();
            const TableTexts texts{
                Text::tr("Table"),
                Text::tr("Paste two columns: the {} ({}) and the {} ({}). Beyond its rows the table goes on "
                         "in a straight line. Leave it empty for no table.")
                    .with(field.first, units.symbol(field.dimensions[0]), field.second,
                          units.symbol(field.dimensions[1]))};
            if (const auto pasted =
                    ask_table(QApplication::activeWindow(), rows, field.dimensions, units, texts)) {
                document.edit(Text::tr("Change table"), Document::Scope::Values,
                              always([&](Mechanism& m) { *Places(m, part).of_table = *pasted; }));
            }
        };
        fields_.add(Field::button(rows.empty() ? Text::tr("Paste a table…")
                                               : Text::tr("Edit the table of {} rows…").with(rows.size()),
                                  edit_table));
    }

    void magnitude(Magnitude& value, Dimension dimension) override {
        add_magnitude_fields(fields_, part_, value, dimension);
    }

private:
    void add_number(const NumberField& field, const std::string& label, SettingPath path, double value) {
        path.insert(path.begin(), {part_.kind == Part::Kind::Joint ? "joints" : "loads", part_.name});
        const auto set = [part = part_, place = number_count_++](Mechanism& m, double typed) {
            *Places(m, part).of_numbers.at(place) = typed;
            const Places again(m, part);  // What follows from it is set on the way.
        };
        if (!field.is_offered) {
            return;
        }
        fields_.setting(
            label, path, field.dimension == Dimension::Angle ? without_noise(value, 1) : value,
            field.dimension, set,
            field.affects == Affects::Motion ? Document::Scope::Geometry : Document::Scope::Values);
    }

    FieldList& fields_;
    Part part_;
    Index number_count_ = 0;
    Index flag_count_ = 0;
};

}  // namespace

void add_described_fields(FieldList& fields, const Part& part) {
    const Mechanism& mechanism = fields.mechanism();
    const Index index = part.find_in(mechanism).value();
    FieldMaker maker(fields, part);
    if (part.kind == Part::Kind::Joint) {
        describe(mechanism.joints[index], maker);
    } else {
        describe(mechanism.loads[index], maker);
    }
}

}  // namespace centrode
