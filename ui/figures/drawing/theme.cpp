#include "ui/figures/drawing/theme.h"

#include <QGuiApplication>

#include <array>

namespace centrode {

Theme Theme::light() {
    return {.paper = Qt::white,
            .ink = QColor(0x22272e),
            .faint = QColor(0x69727d),
            .grid = QColor(0xe9ecf0),
            .accent = QColor(0x1a73e8),
            .warning = QColor(0xc62828)};
}

Theme Theme::black_and_white() {
    return {.paper = Qt::white,
            .ink = Qt::black,
            .faint = QColor(0x666666),
            .grid = QColor(0xe8e8e8),
            .accent = Qt::black,
            .warning = Qt::black,
            .colorless = true};
}

Theme Theme::of(const QPalette& palette) {
    return palette.color(QPalette::Window).lightness() > 128 ? light() : night();
}

Theme Theme::night() {
    return {.paper = QColor(0x1d2025),
            .ink = QColor(0xe6e9ed),
            .faint = QColor(0x9aa3ad),
            .grid = QColor(0x2b3037),
            .accent = QColor(0x6fb0ff),
            .warning = QColor(0xff7b72),
            .dark = true};
}

QColor Theme::link(Index index) const {
    if (colorless && index > 0) {
        return ink;
    }
    // After Okabe and Ito's color-blind-safe set, darkened where it is too pale for text on white.
    constexpr std::array<QRgb, 8> on_light{0xd55e00, 0x0072b2, 0x009e73, 0xb85c97,
                                           0xb88000, 0x3d9fd6, 0x6a4fb3, 0x7a7a1f};
    constexpr std::array<QRgb, 8> on_dark{0xf58a3d, 0x4fa8e0, 0x2fc79d, 0xdc93bd,
                                          0xe6b030, 0x8fd3f7, 0xa892e8, 0xd6d15a};
    return index == 0 ? faint : QColor((dark ? on_dark : on_light)[(index - 1) % on_light.size()]);
}

QColor Theme::ramp(double share) const {
    const std::array<QColor, 4> stops{QColor(dark ? 0x5a55c8 : 0x352a7c), QColor(0x2478a8), QColor(0x35ad7c),
                                      QColor(0xe0c020)};
    const double place = std::clamp(share, 0.0, 1.0) * (stops.size() - 1);
    const Index lower = std::min(static_cast<Index>(place), stops.size() - 2);
    const auto mixed = [&](int (QColor::*part)() const) {
        return static_cast<int>(std::lerp((stops[lower].*part)(), (stops[lower + 1].*part)(),
                                          place - static_cast<double>(lower)));
    };
    const QColor color(mixed(&QColor::red), mixed(&QColor::green), mixed(&QColor::blue));
    const int grey = qGray(color.rgb());
    return colorless ? QColor(grey, grey, grey) : color;
}

QColor Theme::tint(const QColor& color, double strength) const {
    const auto mix = [strength](int from, int to) { return static_cast<int>(std::lerp(from, to, strength)); };
    return {mix(paper.red(), color.red()), mix(paper.green(), color.green()),
            mix(paper.blue(), color.blue())};
}

QFont figure_font(int pixels, bool bold) {
    QFont font = QGuiApplication::font();
    font.setPixelSize(pixels);
    font.setBold(bold);
    font.setHintingPreference(QFont::PreferVerticalHinting);  // The same widths on screen and on paper.
    // With a ligature, a search of a PDF misses "figures".
    font.setStyleStrategy(
        static_cast<QFont::StyleStrategy>(QFont::PreferNoShaping | QFont::NoSubpixelAntialias));
    return font;
}

QFont table_font(int pixels) {
    QFont font = figure_font(pixels);
    font.setKerning(false);
    return font;
}

void use_own_font() {
    QFont font = QGuiApplication::font();
    font.setFamilies({"Inter", "DejaVu Sans"});
    font.setPixelSize(13);
    font.setHintingPreference(QFont::PreferVerticalHinting);
    font.setStyleStrategy(QFont::NoSubpixelAntialias);
    QGuiApplication::setFont(font);
}

QColor translucent(QColor color, double opacity) {
    color.setAlphaF(static_cast<float>(opacity));
    return color;
}

}  // namespace centrode
