#include "core/analysis/pair_quantities.h"

#include <fmt/format.h>

#include <charconv>

#include "core/model/text.h"

namespace centrode {
namespace {

constexpr std::array<std::string_view, 3> relative_names{"velocity", "normal", "tangential"};

std::optional<Quantity> center_quantity(const Linkage& linkage, const std::string& id) {
    constexpr std::string_view start = "instant_centers.";
    if (!id.starts_with(start) || id.find('-') == std::string::npos) {
        return std::nullopt;
    }
    LinkPair numbers{};
    std::from_chars(id.data() + start.size(), id.data() + id.size(), numbers[0]);
    std::from_chars(id.data() + id.find('-') + 1, id.data() + id.size(), numbers[1]);
    const LinkPair pair{numbers[0] - 1, numbers[1] - 1};
    if (pair[0] >= pair[1] || pair[1] >= linkage.bodies().size() || id != center_id(pair)) {
        return std::nullopt;
    }
    const auto read = [pair](const Sample& sample) {
        const Center center = instant_center(sample.pose, pair[0], pair[1]);
        return center.finite() ? center.value : Vec2{undefined, undefined};
    };
    return Quantity{.path = {"instant_centers", fmt::format("{}-{}", numbers[0], numbers[1]), "position"},
                    .label = "instant center " + center_symbol(pair),
                    .symbol = center_symbol(pair),
                    .dimension = Dimension::Length,
                    .is_vector = true,
                    .read = read};
}

/// Takes "key.NAME." off the front of an id. A name may hold dots, so the longest that fits is taken.
template <class Named>
std::optional<Index> take_name(std::string_view& id, std::string_view key, const std::vector<Named>& parts) {
    std::optional<Index> found;
    for (Index i = 0; id.starts_with(key) && i < parts.size(); ++i) {
        const bool longer = !found || parts[i].name.size() > parts[*found].name.size();
        if (longer && id.substr(key.size()).starts_with(parts[i].name + ".")) {
            found = i;
        }
    }
    id.remove_prefix(found ? key.size() + parts[*found].name.size() + 1 : 0);
    return found;
}

/// The motion of the link's place at one point, as seen from its place at another: ω × r, −ω² r or α × r.
std::optional<Quantity> relative_quantity(const Linkage& linkage, std::string_view id) {
    const Mechanism& mechanism = linkage.mechanism();
    const auto link = take_name(id, "links.", mechanism.links);
    const auto from = take_name(id, "from.", mechanism.points);
    const auto to = take_name(id, "to.", mechanism.points);
    const auto part = static_cast<Index>(std::ranges::find(relative_names, id) - relative_names.begin());
    if (!link || !from || !to || part == relative_names.size()) {
        return std::nullopt;
    }
    const auto read = [link = *link, from = *from, to = *to, part](const Sample& sample) {
        const LinkState& state = sample.pose.timed[link];
        const Vec2 arm = sample.pose.point(to).position - sample.pose.point(from).position;
        const std::array parts{state.first.angular * perp(arm), -square(state.first.angular) * arm,
                               state.second.angular * perp(arm)};
        return parts[part];
    };
    const std::string& owner = mechanism.links[*link].name;
    const NamePair ends{mechanism.points[*from].name, mechanism.points[*to].name};
    constexpr std::array labels{"velocity", "normal acceleration", "tangential acceleration"};
    const std::string mark = ends[1] + "/" + ends[0];
    return Quantity{
        .path = {"links", owner, "from", ends[0], "to", ends[1], std::string(id)},
        .label = fmt::format("{} of {} about {}", labels[part], ends[1], ends[0]),
        .owner = owner,
        .symbol = part == 0 ? subscript("v", mark) : superscript(subscript("a", mark), id.substr(0, 1)),
        .dimension = part == 0 ? Dimension::Speed : Dimension::Acceleration,
        .is_vector = true,
        .link = link,
        .read = read};
}

}  // namespace

std::string center_id(LinkPair pair) {
    return fmt::format("instant_centers.{}-{}.position", pair[0] + 1, pair[1] + 1);
}

std::string arrow_id(const Mechanism& mechanism, const Polygon& polygon, PolygonKind kind,
                     const PolygonArrow& arrow) {
    using Piece = PolygonArrow::Part;
    const std::string& tip = mechanism.points[polygon.images[arrow.tip].point].name;
    const char* rate = kind == PolygonKind::Velocity ? "velocity" : "acceleration";
    if (!arrow.tail) {
        return fmt::format("points.{}.{}", tip, rate);
    }
    const PolygonImage& tail = polygon.images[*arrow.tail];
    if (tail.joint) {
        const std::string& joint = name_of(mechanism.joints[*tail.joint]);
        return arrow.part == Piece::Normal
                   ? ""
                   : fmt::format("joints.{}.{}", joint, arrow.part == Piece::Slip ? rate : "coriolis");
    }
    const Index accelerated = arrow.part == Piece::Normal ? 1 : 2;
    return fmt::format("links.{}.from.{}.to.{}.{}", mechanism.links[arrow.link].name,
                       mechanism.points[tail.point].name, tip,
                       relative_names[kind == PolygonKind::Velocity ? 0 : accelerated]);
}

std::optional<Quantity> pair_quantity(const Linkage& linkage, const std::string& id) {
    return id.starts_with("links.") ? relative_quantity(linkage, id) : center_quantity(linkage, id);
}

}  // namespace centrode
