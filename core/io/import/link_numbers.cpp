#include "core/io/import/link_numbers.h"

#include "core/editing/structure.h"
#include "core/model/text.h"

namespace centrode {

void name_by_number(OpenedDocument& document, const std::map<std::string, std::string>& stems) {
    for (Index link = 1; link < document.mechanism.links.size(); ++link) {
        const std::string old = document.mechanism.links[link].name;
        if (!stems.contains(old)) {
            continue;
        }
        const std::string name = stems.at(old) + std::to_string(link + 1);
        if (rename_part(document.mechanism, Part::link(old), name)) {
            const NamePair quoted{"'" + old + "'", "'" + name + "'"};
            for (std::string& warning : document.warnings) {
                warning = respelled(warning, std::vector<Spelling>{{quoted[0], quoted[1]}});
            }
        }
    }
}

}  // namespace centrode
