#include <QDirIterator>
#include <QRegularExpression>

#include "tests/support/fixtures.h"

namespace centrode {
namespace {

/// Each may include only itself and those before it.
const QStringList layers{"figures",   "document", "widgets", "canvas",
                         "inspector", "views",    "design",  "window"};

TEST(Layers, AFolderOfTheInterfaceIncludesOnlyThoseBelowIt) {
    const QDir root(QString::fromStdString(source_path("ui").string()));
    EXPECT_THAT(root.entryList(QDir::Dirs | QDir::NoDotAndDotDot),
                testing::UnorderedElementsAreArray(layers));
    const QRegularExpression include("#include \"ui/(\\w+)/");
    const QRegularExpression widget("#include <Q(Widget|Application|Dialog|Label|Menu)>");
    int includes = 0;
    for (QDirIterator files(root.path(), {"*.h", "*.cpp"}, QDir::Files, QDirIterator::Subdirectories);
         files.hasNext();) {
        QFile file(files.next());
        ASSERT_TRUE(file.open(QIODevice::ReadOnly));
        const QString text = file.readAll();
        const QString name = root.relativeFilePath(file.fileName());
        const QString folder = name.section('/', 0, 0);
        for (const QRegularExpressionMatch& match : include.globalMatch(text)) {
            const QString other = match.captured(1);
            EXPECT_LE(layers.indexOf(other), layers.indexOf(folder))
                << name.toStdString() << " includes " << other.toStdString();
            EXPECT_FALSE(folder == "widgets" && other == "document") << name.toStdString();
            ++includes;
        }
        EXPECT_FALSE(folder == "figures" && text.contains(widget)) << name.toStdString();
    }
    EXPECT_GT(includes, 300);
}

}  // namespace
}  // namespace centrode
