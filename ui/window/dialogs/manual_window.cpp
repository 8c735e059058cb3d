#include <QBoxLayout>
#include <QDialog>
#include <QListWidget>
#include <QPushButton>
#include <QTextBlock>
#include <QTextBrowser>

#include "ui/figures/text.h"
#include "ui/window/dialogs/dialogs.h"

namespace centrode {
namespace {

class PageBrowser final : public QTextBrowser {
    /// Qt's Markdown has no anchors at headings, and no room between paragraphs.
    void doSetSource(const QUrl& url, QTextDocument::ResourceType type) override {
        QTextBrowser::doSetSource(url, type);
        QTextCursor cursor(document());
        cursor.beginEditBlock();
        for (QTextBlock block = document()->begin(); block.isValid(); block = block.next()) {
            cursor.setPosition(block.position());
            QTextBlockFormat format = block.blockFormat();
            if (cursor.currentTable() == nullptr && !format.hasProperty(QTextFormat::BlockCodeFence)) {
                format.setTopMargin(format.headingLevel() > 1 ? 18 : 7);
                format.setBottomMargin(format.headingLevel() > 0 ? 8 : 7);
                cursor.setBlockFormat(format);
            }
            if (format.headingLevel() > 0) {
                QTextCharFormat anchor;
                anchor.setAnchor(true);
                anchor.setAnchorNames({block.text().toLower().replace(' ', '-')});
                cursor.movePosition(QTextCursor::NextCharacter, QTextCursor::KeepAnchor);
                cursor.mergeCharFormat(anchor);
            }
        }
        cursor.endEditBlock();
        scrollToAnchor(url.fragment());
    }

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
    auto* back = new QPushButton(Text::tr("Back"));
    back->setAutoDefault(false);
    back->setEnabled(false);
    QObject::connect(back, &QPushButton::clicked, browser, &QTextBrowser::backward);
    QObject::connect(browser, &QTextBrowser::backwardAvailable, back, &QWidget::setEnabled);
    QObject::connect(browser, &QTextBrowser::sourceChanged, contents, [=](const QUrl& url) {
        const QSignalBlocker quiet(contents);
        contents->setCurrentRow(static_cast<int>(pages.indexOf(url.fileName().remove(".md"))));
    });
    auto* side = new QVBoxLayout;
    side->addWidget(contents);
    side->addWidget(back);
    auto* row = new QHBoxLayout(window);
    row->addLayout(side);
    row->addWidget(browser);
    QObject::connect(contents, &QListWidget::currentRowChanged, browser,
                     [=](int page) { browser->setSource(QUrl("qrc:/docs/" + pages[page] + ".md")); });
    contents->setCurrentRow(0);
    window->show();
}

}  // namespace centrode
