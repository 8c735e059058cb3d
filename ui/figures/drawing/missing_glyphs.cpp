#include "ui/figures/drawing/missing_glyphs.h"

#include <fmt/format.h>

#include <QFontMetrics>

#include <set>

#include "core/model/text.h"
#include "ui/figures/drawing/theme.h"
#include "ui/figures/text.h"

namespace centrode {

std::optional<std::string> missing_glyphs_warning(const Mechanism& mechanism) {
    std::string texts = mechanism.name;
    std::ranges::for_each(mechanism.points, [&](const Point& point) { texts += point.name; });
    std::ranges::for_each(mechanism.links, [&](const Link& link) { texts += link.name; });
    std::ranges::for_each(mechanism.joints, [&](const Joint& joint) { texts += name_of(joint); });
    std::ranges::for_each(mechanism.loads, [&](const Load& load) { texts += name_of(load); });
    for (const PlotLabels& labels : mechanism.view.plot_labels) {
        texts += labels.title + labels.x + labels.y + labels.right;
    }
    const std::u32string letters = qt(texts).toStdU32String();
    const QFontMetrics metrics(figure_font());
    std::vector<std::string> missing;
    for (const char32_t letter : std::set(letters.begin(), letters.end())) {
        if (letter > 0x7F && QChar::category(letter) != QChar::Other_Format && !metrics.inFontUcs4(letter)) {
            missing.push_back(QString::fromUcs4(&letter, 1).toStdString());
        }
    }
    if (missing.empty()) {
        return std::nullopt;
    }
    return Text::tr(
               "No installed font has {}, so figures show boxes there. Install a font for that script, such "
               "as Noto.")
        .with(quoted_list(missing));
}

}  // namespace centrode
