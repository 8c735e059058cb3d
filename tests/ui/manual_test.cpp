#include <QDir>
#include <QListWidget>
#include <QRegularExpression>
#include <QScrollBar>
#include <QTextBlock>
#include <QTextBrowser>

#include "tests/ui/window_fixture.h"

namespace centrode {
namespace {

using Manual = WindowTest;

QString page_text(const QString& name) {
    QFile file(":/docs/" + name);
    return file.open(QIODevice::ReadOnly) ? file.readAll() : QString();
}

bool has_heading(const QString& page, QString anchor) {
    const QRegularExpression heading("\n#+ " + anchor.replace('-', ' ') + "\n",
                                     QRegularExpression::CaseInsensitiveOption);
    return page_text(page).contains(heading);
}

TEST_F(Manual, EveryLinkLeadsToAPageOrPictureThatIsBuiltIn) {
    const QRegularExpression link(R"(\]\(([^)#]*)#?([^)]*)\))");
    int links = 0;
    for (const QString& page : QDir(":/docs").entryList({"*.md"})) {
        for (const QRegularExpressionMatch& match : link.globalMatch(page_text(page))) {
            SCOPED_TRACE((page + ": " + match.captured()).toStdString());
            const QString target = match.captured(1).isEmpty() ? page : match.captured(1);
            EXPECT_TRUE(QFile::exists(":/docs/" + target));
            EXPECT_TRUE(match.captured(2).isEmpty() || has_heading(target, match.captured(2)));
            ++links;
        }
    }
    EXPECT_GT(links, 50);
}

TEST_F(Manual, ListsEveryPageAndFitsItsPictures) {
    command("Manual");
    auto* contents = find<QListWidget>("Contents");
    const auto* browser = contents->window()->findChild<QTextBrowser*>();
    QStringList shown;
    for (int row = 0; row < contents->count(); ++row) {
        contents->setCurrentRow(row);
        QApplication::processEvents();
        shown << browser->source().fileName();
        EXPECT_EQ(browser->horizontalScrollBar()->maximum(), 0) << shown.back().toStdString();
    }
    const QDir pages(QString::fromStdString(source_path("docs").string()));
    EXPECT_THAT(shown, testing::UnorderedElementsAreArray(pages.entryList({"*.md"})));
}

TEST_F(Manual, ALinkLeadsToItsSectionAndTheListFollows) {
    command("Manual");
    auto* contents = find<QListWidget>("Contents");
    auto* browser = contents->window()->findChild<QTextBrowser*>();
    browser->setSource(QUrl("qrc:/docs/window.md#exact-values"));
    QApplication::processEvents();
    EXPECT_EQ(browser->cursorForPosition({30, 8}).block().text(), "Exact values");
    EXPECT_EQ(contents->currentItem()->text(), "Window");
}

}  // namespace
}  // namespace centrode
