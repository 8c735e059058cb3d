#include "ui/window/dialogs/exporting.h"

#include "ui/figures/text.h"
#include "ui/views/figure_dialog.h"
#include "ui/widgets/file_dialogs.h"

namespace centrode {

bool moves(Document& document) {
    if (document.study() == nullptr) {
        document.announce(Text::tr("This export needs a mechanism that can move."));
    }
    return document.study() != nullptr;
}

bool save_as(QWidget* parent, Document& document, const QString& filter,
             const std::function<Result<void>(const std::string&, const Progress&)>& save) {
    const std::string& name = document.mechanism().name;
    const QString suggested = name.empty() ? "mechanism" : qt(name).replace('/', '-');
    const std::string path = ask_save_path(parent, Text::tr("Export"), suggested, {filter}).toStdString();
    return !path.empty() && run_export(parent, document, Text::tr("Saved {}").with(path),
                                       [&](const Progress& progress) { return save(path, progress); });
}

}  // namespace centrode
