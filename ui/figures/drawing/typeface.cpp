#include "ui/figures/drawing/typeface.h"

#include <QCoreApplication>
#include <QFontMetricsF>
#include <QGlyphRun>
#include <QPaintEngine>
#include <QThread>
#include <QThreadStorage>
#include <QVarLengthArray>

#include <map>

namespace centrode {
namespace {

using Typefaces = std::map<std::tuple<int, bool, bool>, Typeface>;

/// A font's glyphs belong to the thread that looked them up.
Typefaces& typefaces() {
    static QThreadStorage<Typefaces> of_threads;
    if (!of_threads.hasLocalData()) {
        QFontMetricsF(QFont()).height();  // Qt's own store of fonts is made first, so that it goes last.
    }
    return of_threads.localData();
}

}  // namespace

Typeface& Typeface::of(const QFont& font) {
    Typefaces& all = typefaces();
    if (all.empty() && QThread::currentThread() == QCoreApplication::instance()->thread()) {
        qAddPostRoutine([] { typefaces().clear(); });  // Glyphs cannot outlive the application's fonts.
    }
    return all.try_emplace({font.pixelSize(), font.bold(), font.kerning()}, font).first->second;
}

Typeface::Typeface(const QFont& font) : font_(font), raw_(QRawFont::fromFont(font)) {}

Typeface& Typeface::smaller() {
    if (smaller_ == nullptr) {
        QFont small = font_;
        small.setPixelSize(std::max(8, font_.pixelSize() * 4 / 5));
        smaller_ = &of(small);
    }
    return *smaller_;
}

Typeface::Glyph Typeface::glyph(QChar letter) {
    if (const auto known = glyphs_.constFind(letter); known != glyphs_.cend()) {
        return *known;
    }
    Glyph found;
    // Marks and other scripts need Qt's shaping.
    const bool simple =
        !letter.isMark() && !letter.isSurrogate() && (letter.script() <= QChar::Script_Cyrillic);
    if (simple && raw_.isValid() && raw_.supportsCharacter(letter)) {
        found.index = raw_.glyphIndexesForString(letter).value(0);
        found.advance = QFontMetricsF(font_).horizontalAdvance(QString(letter));
    }
    if (letter.isDigit() && !font_.kerning()) {
        const double cell = QFontMetricsF(font_).horizontalAdvance(QStringLiteral("0"));
        found.bearing = (cell - found.advance) / 2;
        found.advance = cell;
    }
    return glyphs_[letter] = found;
}

bool Typeface::has_all(QStringView text) {
    return std::ranges::all_of(text, [this](QChar letter) { return glyph(letter).index != 0; });
}

double Typeface::width(QStringView text) {
    double total = 0;
    for (const QChar letter : text) {
        const Glyph found = glyph(letter);
        if (found.index == 0) {
            return QFontMetricsF(font_).horizontalAdvance(text.toString());
        }
        total += found.advance;
    }
    return total;
}

void Typeface::draw(QPainter& painter, QPointF at, QStringView text) {
    if (painter.paintEngine()->type() != QPaintEngine::Raster || !has_all(text)) {
        painter.setFont(font_);
        painter.drawText(at, text.toString());
        return;
    }
    QVarLengthArray<quint32, 64> indices;
    QVarLengthArray<QPointF, 64> places;
    double x = 0;
    for (const QChar letter : text) {
        const Glyph found = glyph(letter);
        indices.append(found.index);
        places.append({x + found.bearing, 0});
        x += found.advance;
    }
    QGlyphRun run;
    run.setRawFont(raw_);
    run.setRawData(indices.data(), places.data(), static_cast<int>(indices.size()));
    painter.drawGlyphRun(at, run);
}

}  // namespace centrode
