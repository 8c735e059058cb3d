#pragma once

#include <QFont>
#include <QHash>
#include <QPainter>
#include <QRawFont>

#include <optional>

namespace centrode {

/// A font's glyphs and their widths, looked up once. Qt lays out a text anew each time that it measures or
/// draws it, which would take most of a frame. In a font without kerning, all digits have one width.
class Typeface {
public:
    /// For figure_font() and table_font(). It is for the calling thread, and lasts as long as that.
    static Typeface& of(const QFont& font);

    explicit Typeface(const QFont& font);

    /// The same, for subscripts.
    Typeface& smaller();

    double width(QStringView text);

    /// From a place on the baseline, with the painter's pen. In a PDF or SVG it stays text.
    void draw(QPainter& painter, QPointF at, QStringView text);

private:
    struct Glyph {
        quint32 index = 0;  ///< 0 where the font lacks it, so that Qt must find another.
        double advance = 0;
        double bearing = 0;  ///< Centers a narrow digit in its cell.
    };

    Glyph glyph(QChar letter);
    bool has_all(QStringView text);

    QFont font_;
    QRawFont raw_;
    Typeface* smaller_ = nullptr;
    QHash<QChar, Glyph> glyphs_;
};

}  // namespace centrode
