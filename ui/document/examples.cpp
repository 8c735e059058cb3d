#include "ui/document/examples.h"

#include <QDir>

#include "core/io/document.h"

namespace centrode {

QStringList example_names() {
    QStringList names{"four-bar", "slider-crank", "quick-return", "jansen-leg"};
    for (const QFileInfo& file : QDir(":/examples").entryInfoList(QDir::Files, QDir::Name)) {
        names << file.baseName();
    }
    names.removeDuplicates();
    return names;
}

Mechanism load_example(const QString& name) {
    QFile file(":/examples/" + name + ".mech");
    file.open(QIODevice::ReadOnly);
    return read_document(file.readAll().toStdString()).value().mechanism;
}

}  // namespace centrode
