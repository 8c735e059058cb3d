#include "core/model/motor_fields.h"

#include <QApplication>

#include "core/editing/letting_go.h"
#include "ui/inspector/dialogs.h"
#include "ui/inspector/field_list.h"

namespace centrode {
namespace {

void add_curve_button(FieldList& fields, Index index, const Driver& driver) {
    const auto edit = [&document = fields.document(), index, rows = driver.motor->rows,
                       dimensions = motor_table(driver).dimensions] {
        const TableTexts texts{
            Text::tr("Motor curve"),
            Text::tr("Paste two columns: the motor's speed ({}) and its effort ({}). A heading such as "
                     "'speed (rpm)' sets another unit.")
                .with(document.units().symbol(dimensions[0]), document.units().symbol(dimensions[1]))};
        if (const auto pasted =
                ask_table(QApplication::activeWindow(), rows, dimensions, document.units(), texts)) {
            document.edit(Text::tr("Change motor curve"), Document::Scope::Values,
                          always([&](Mechanism& m) { m.drivers[index].motor.value().rows = *pasted; }));
        }
    };
    fields.add(Field::button(Text::tr("Edit the curve…"), edit));
}

}  // namespace

void add_motor_fields(FieldList& fields, Index index) {
    const Driver& driver = fields.mechanism().drivers[index];
    std::vector<std::string> kinds{Text::tr("none"), Text::tr("off"), Text::tr("constant"), Text::tr("curve"),
                                   Text::tr("DC")};
    if (driver.effort_dimension() == Dimension::Torque) {
        kinds.emplace_back(Text::tr("induction"));
    }
    fields.choice(Text::tr("Motor"), kinds, driver.motor ? static_cast<Index>(driver.motor->kind) + 1 : 0,
                  [index](Mechanism& m, Index which) {
                      if (which == 0) {
                          m.drivers[index].motor.reset();
                      } else {
                          choose_motor(m, index, static_cast<MotorKind>(which - 1));
                      }
                  });
    if (!driver.motor) {
        fields.note(Text::tr("With no motor it keeps to its motion."));
        return;
    }
    for (const MotorField& number : motor_fields(driver, driver.motor->kind)) {
        const auto set = [index, value = number.value](Mechanism& m, double typed) {
            m.drivers[index].motor.value().*value = typed;
        };
        Field& field =
            fields.setting(Text::tr(number.field.label), driver_setting(index, {"motor", number.field.key}),
                           (*driver.motor).*number.value, number.field.dimension, set);
        if (number.field.dimension == Dimension::AngularSpeed || number.field.dimension == Dimension::Power) {
            field.unit = number.field.dimension == Dimension::Power ? "W" : "rpm";
        }
    }
    if (driver.motor->kind == MotorKind::Table) {
        add_curve_button(fields, index, driver);
    }
    fields.note(Text::tr("The speed below is that at the start."));
}

}  // namespace centrode
