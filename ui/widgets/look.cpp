#include "ui/widgets/look.h"

#include <QApplication>
#include <QSettings>
#include <QToolTip>

#include "ui/figures/drawing/theme.h"
#include "ui/widgets/flat_style.h"

namespace centrode {
namespace {

constexpr auto desktop_is_dark = "desktop is dark";

QPalette palette_of(const Theme& theme) {
    const QColor frame = theme.tint(theme.faint, 0.06);
    QPalette palette(theme.paper, frame);
    for (const auto role : {QPalette::WindowText, QPalette::Text, QPalette::ButtonText,
                            QPalette::HighlightedText, QPalette::ToolTipText}) {
        palette.setColor(role, theme.ink);
        palette.setColor(QPalette::Disabled, role, theme.tint(theme.faint, 0.6));
    }
    for (const auto role : {QPalette::Base, QPalette::Button, QPalette::ToolTipBase}) {
        palette.setColor(role, theme.paper);
    }
    palette.setColor(QPalette::AlternateBase, frame);
    palette.setColor(QPalette::PlaceholderText, theme.faint);
    palette.setColor(QPalette::Highlight, theme.tint(theme.accent, theme.dark ? 0.28 : 0.16));
    palette.setColor(QPalette::Link, theme.accent);
    palette.setColor(QPalette::Midlight, theme.tint(theme.faint, 0.2));  // Hairlines.
    palette.setColor(QPalette::Mid, theme.tint(theme.faint, 0.34));      // The edges of controls.
    return palette;
}

void use(Appearance appearance) {
    const bool dark = appearance == Appearance::System ? qApp->property(desktop_is_dark).toBool()
                                                       : appearance == Appearance::Dark;
    const QPalette palette = palette_of(dark ? Theme::night() : Theme::light());
    QApplication::setPalette(palette);
    QToolTip::setPalette(palette);
}

}  // namespace

void apply_look() {
    qApp->setProperty(desktop_is_dark, Theme::of(QApplication::palette()).dark);
    QApplication::setStyle(new FlatStyle);
    use_own_font();
    QApplication::setFont(QGuiApplication::font());
    use(chosen_appearance());
}

Appearance chosen_appearance() {
    return static_cast<Appearance>(std::clamp(QSettings().value("appearance").toInt(), 0, 2));
}

void choose_appearance(Appearance appearance) {
    QSettings().setValue("appearance", static_cast<int>(appearance));
    use(appearance);
}

}  // namespace centrode
