#include "core/editing/forms.h"
#include "ui/figures/text.h"
#include "ui/inspector/field_list.h"

namespace centrode {
namespace {

/// Names with commas between them, or with spaces where no name has one.
std::vector<std::string> names_in(const std::string& text) {
    std::vector<std::string> names;
    for (const QString& name :
         qt(text).split(text.find(',') == std::string::npos ? ' ' : ',', Qt::SkipEmptyParts)) {
        names.push_back(name.trimmed().toStdString());
    }
    return names;
}

void add_bend_fields(FieldList& fields, Index link) {
    fields.setting(Text::tr("Width"), {"links", fields.mechanism().links[link].name, "width"},
                   fields.mechanism().links[link].shape->width, Dimension::Length,
                   [link](Mechanism& m, double width) { m.links[link].shape.value().width = width; });
    const auto set_order = [&document = fields.document(), link](const std::string& text) {
        return document.edit(Text::tr("Change bend"), Document::Scope::Values, always([&](Mechanism& m) {
                                 m.links[link].shape.value().through = names_in(text);
                             }));
    };
    fields.add({.kind = Field::Kind::Text,
                .label = Text::tr("Through"),
                .text = fmt::format("{}", fmt::join(bend_names(fields.mechanism(), link), ", ")),
                .set_text = set_order});
}

}  // namespace

void add_form_fields(FieldList& fields, Index link) {
    const LinkForm form = form_kind(fields.mechanism().links[link]);
    fields.choice(
        Text::tr("Form"),
        {link == ground ? Text::tr("supports") : Text::tr("hull of its points"), Text::tr("bent bar"),
         Text::tr("outline")},
        static_cast<Index>(form),
        [link](Mechanism& m, Index chosen) { return set_form(m, link, static_cast<LinkForm>(chosen)); },
        Document::Scope::Geometry);
    if (form == LinkForm::Bent) {
        add_bend_fields(fields, link);
    } else if (form == LinkForm::Outline) {
        fields.note(Text::tr(
            "Drag a square to move a corner, and a dot to bow an edge. A double click adds or removes a "
            "corner."));
    }
}

}  // namespace centrode
