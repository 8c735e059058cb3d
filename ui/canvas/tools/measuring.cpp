#include "ui/canvas/tools/measuring.h"

#include "core/editing/formula_edits.h"
#include "ui/figures/text.h"

namespace centrode {

void Measuring::take(const Spot& from, const Spot& to, Vec2 pixel) {
    Document& document = surface_->document();
    const Units& units = document.units();
    const Vec2 span = to.position - from.position;
    const auto length = [&](double value) {
        return units.format(without_noise(value, norm(span)), Dimension::Length, 6);
    };
    const auto angle = [&](double value) {
        return units.format(without_noise(wrap_angle(value), 1), Dimension::Angle, 5);
    };
    std::string reading =
        Text::tr("Distance {} at {};  Δx {},  Δy {}")
            .with(length(norm(span)), angle(angle_of(span)), length(span.x), length(span.y));
    const auto keeping = [this](const std::string& name, const std::string& function,
                                const std::vector<Spot>& spots) {
        return [=, self = *this] { self.keep(name, function, spots); };
    };
    std::vector<Surface::Offer> offers{
        {Text::tr("Keep distance"), keeping("distance", "distance", {from, to})},
        {Text::tr("Keep direction"), keeping("direction", "angle", {from, to})}};
    const NamePair line{from.point, to.point};
    const std::optional<NamePair> last =
        std::exchange(last_line_, line[0].empty() || line[1].empty() ? std::nullopt : std::optional(line));
    if (last && last != line && document.mechanism().find_point(last->front()) &&
        document.mechanism().find_point(last->back())) {
        const Scene scene = document.scene();
        const std::string name = last->front() + "→" + last->back();
        reading += Text::tr(";  {} from {}")
                       .with(angle(angle_of(span) -
                                   angle_of(scene.point(last->back()) - scene.point(last->front()))),
                             name);
        offers.emplace_back(
            Text::tr("Keep angle from {}").with(name),
            keeping("angle", "angle", {{.point = last->front()}, {.point = last->back()}, from, to}));
    }
    document.announce(reading, false);
    if (span != Vec2{} && !document.mechanism().points.empty()) {
        surface_->offer(pixel, offers);
    }
}

void Measuring::keep(const std::string& name, const std::string& function, std::vector<Spot> spots) const {
    const auto add = [&](Mechanism& mechanism) {
        std::vector<std::string> points;
        for (Spot& spot : spots) {
            spot.link = spot.link.empty() ? mechanism.links[ground].name : spot.link;
            points.push_back(spelled({point_at(mechanism, spot)}));
        }
        mechanism.measures.push_back(
            {free_formula_name(mechanism, name), fmt::format("{}({})", function, fmt::join(points, ", "))});
    };
    const bool adds_points = std::ranges::any_of(spots, [](const Spot& spot) { return spot.point.empty(); });
    Document& document = surface_->document();
    if (document.edit(Text::tr("Add measure"),
                      adds_points ? Document::Scope::Geometry : Document::Scope::View, always(add))) {
        Q_EMIT document.formulas_wanted();
    }
}

}  // namespace centrode
