#include <QBoxLayout>
#include <QDialog>
#include <QListWidget>
#include <QTextBrowser>

#include "ui/figures/text.h"
#include "ui/window/dialogs/dialogs.h"

namespace centrode {
namespace {

class PageBrowser final : public QTextBrowser {
    /// A picture is shrunk to the column, so that no page scrolls sideways.
    QVariant loadResource(int type, const QUrl& name) override {
        constexpr double column = 730;
        QVariant resource = QTextBrowser::loadResource(type, name);
        if (type != QTextDocument::ImageResource) {
            return resource;
        }
        QImage picture = QImage::fromData(resource.toByteArray());
        const double width = std::min<double>(picture.width(), column) * devicePixelRatioF();
        picture = picture.scaledToWidth(qRound(width), Qt::SmoothTransformation);
        picture.setDevicePixelRatio(devicePixelRatioF());
        return picture;
    }
};

}  // namespace

void show_manual(QWidget* parent) {
    const QStringList pages{"tutorial",    "window",      "analysis",     "forces",     "drives",
                            "parts",       "free-motion", "formulas",     "design",     "exports",
                            "imports",     "format",      "commands",     "python",     "limits",
                            "performance", "mathematics", "architecture", "development"};
    auto* window = new QDialog(parent);
    window->setWindowTitle(Text::tr("Centrode manual"));
    window->setAttribute(Qt::WA_DeleteOnClose);
    window->resize(940, 660);
    auto* contents = new QListWidget;
    contents->setAccessibleName(Text::tr("Contents"));
    contents->setFixedWidth(130);
    for (const QString& page : pages) {
        contents->addItem(page.left(1).toUpper() + page.mid(1).replace('-', ' '));
    }
    auto* browser = new PageBrowser;
    browser->setAccessibleName(Text::tr("Manual"));
    browser->document()->setDocumentMargin(14);
    auto* row = new QHBoxLayout(window);
    row->addWidget(contents);
    row->addWidget(browser);
    QObject::connect(contents, &QListWidget::currentRowChanged, browser,
                     [=](int page) { browser->setSource(QUrl("qrc:/docs/" + pages[page] + ".md")); });
    contents->setCurrentRow(0);
    window->show();
}

}  // namespace centrode
