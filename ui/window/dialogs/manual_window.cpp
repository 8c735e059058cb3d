#include <QBoxLayout>
#include <QDialog>
#include <QListWidget>
#include <QTextBrowser>

#include "ui/figures/text.h"
#include "ui/window/dialogs/dialogs.h"

namespace centrode {

void show_manual(QWidget* parent) {
    const QStringList pages{"tutorial",     "window",     "analysis", "forces",      "drives",
                            "formulas",     "design",     "exports",  "imports",     "format",
                            "commands",     "python",     "limits",   "performance", "mathematics",
                            "architecture", "development"};
    auto* window = new QDialog(parent);
    window->setWindowTitle(Text::tr("Centrode manual"));
    window->setAttribute(Qt::WA_DeleteOnClose);
    window->resize(940, 660);
    auto* contents = new QListWidget;
    contents->setAccessibleName(Text::tr("Contents"));
    contents->setFixedWidth(130);
    for (const QString& page : pages) {
        contents->addItem(page.left(1).toUpper() + page.mid(1));
    }
    auto* browser = new QTextBrowser;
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
