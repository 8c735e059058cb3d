#include "ui/window/tracing_commands.h"

#include <QFileDialog>

#include "core/io/files.h"
#include "ui/figures/text.h"
#include "ui/widgets/file_dialogs.h"
#include "ui/window/actions.h"

namespace centrode {
namespace {

constexpr Index largest_picture = Index{16} << 20U;  // So that the document stays under its own limit.

void load_picture(Document& document, Canvas& canvas) {
    const QString path = QFileDialog::getOpenFileName(&canvas, Text::tr("Background picture"), last_folder(),
                                                      Text::tr("Pictures (*.png *.jpg *.jpeg *.bmp *.gif)"));
    if (path.isEmpty()) {
        return;
    }
    const Viewport view = canvas.view();
    const auto load = [&](Mechanism& m) -> Result<void> {
        const auto bytes = read_file(path.toStdString());
        if (!bytes) {
            return fail(path.toStdString() + ": " + bytes.error().message);
        }
        const QByteArray data = QByteArray::fromStdString(*bytes);
        if (bytes->size() > largest_picture || QImage::fromData(data).isNull()) {
            return fail(path.toStdString() +
                        Text::tr(" is not a PNG, JPEG, BMP or GIF picture of up to 16 MB."));
        }
        m.view.backdrop = Backdrop{std::make_shared<const std::string>(data.toBase64().toStdString()),
                                   view.center, 0.8 * view.rect.width() / view.scale};
        return {};
    };
    if (document.edit(Text::tr("Load picture"), Document::Scope::View, load)) {
        canvas.use_tool(Text::tr("Scale picture"));
    }
}

}  // namespace

void add_tracing_menus(QMenu& menu, Document& document, Canvas& canvas) {
    QMenu& drawing = *menu.addMenu(Text::tr("Dra&wing"));
    add_command(drawing, Text::tr("Make &links of its outlines"), {},
                [&canvas] { canvas.use_tool(Text::tr("Links from outlines")); });
    add_command(drawing, Text::tr("&Remove the drawing"), {}, [&document] {
        document.edit(Text::tr("Remove drawing"), Document::Scope::View,
                      always([](Mechanism& m) { m.view.drawing.reset(); }));
    });
    QMenu& picture = *menu.addMenu(Text::tr("&Background picture"));
    add_command(picture, Text::tr("&Load picture…"), {}, [&] { load_picture(document, canvas); });
    QAction* scale = add_command(picture, Text::tr("&Scale by two points"), {},
                                 [&canvas] { canvas.use_tool(Text::tr("Scale picture")); });
    QAction* drop = add_command(picture, Text::tr("&Remove picture"), {}, [&document] {
        document.edit(Text::tr("Remove picture"), Document::Scope::View,
                      always([](Mechanism& m) { m.view.backdrop.reset(); }));
    });
    QObject::connect(&document, &Document::changed, &menu, [=, &document, &drawing] {
        drawing.menuAction()->setVisible(document.mechanism().view.drawing != nullptr);
        scale->setVisible(document.mechanism().view.backdrop.has_value());
        drop->setVisible(scale->isVisible());
    });
}

}  // namespace centrode
