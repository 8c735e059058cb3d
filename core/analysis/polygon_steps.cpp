#include "core/analysis/polygon_steps.h"

#include <fmt/format.h>

#include <algorithm>

#include "core/model/text.h"

namespace centrode {
namespace {

using Piece = PolygonArrow::Part;

/// A line that an image must lie on, with what is said and drawn to get it.
struct Clue {
    PolygonLocus locus;
    std::string sentence;
    std::optional<Index> known_part;  ///< The arrow that leads to the line.
    std::optional<Index> base;  ///< The image that the link turns about, where the line is square to an arm.
};

/// Spreads what is known: a link's turning and one of its images give its others, and two lines give an
/// image.
class Draughtsman {
public:
    Draughtsman(const Pose& pose, PolygonKind kind, const Polygon& polygon)
        : pose_(pose),
          linkage_(pose.linkage()),
          polygon_(polygon),
          kind_(kind),
          unit_(unit_of(polygon, kind, pose.mechanism().units)),
          known_(polygon.images.size()),
          drawn_(polygon.arrows.size()),
          turning_known_(pose.timed.size()),
          images_of_(pose.timed.size()) {
        for (Index image = 0; image < polygon.images.size(); ++image) {
            for (const Index link : links_at(image)) {
                images_of_[link].push_back(image);
            }
        }
    }

    std::vector<PolygonStep> run() {
        turning_known_[ground] = true;
        finish_step("Start at the pole, the open circle. It is the image of every point of the ground.",
                    images_of_[ground]);
        while (std::ranges::count(known_, 0) > 0) {
            spread_turning();
            if (!follow_link() && !follow_driven_slide() && !meet_two_lines()) {
                take_from_equations();
            }
        }
        return std::move(steps_);
    }

private:
    bool velocity() const { return kind_ == PolygonKind::Velocity; }
    Vec2 at(Index image) const { return polygon_.images[image].at; }
    Vec2 place(Index image) const { return pose_.point(polygon_.images[image].point).position; }
    const std::string& name(Index image) const { return polygon_.images[image].name; }
    const std::string& point_name(Index image) const {
        return pose_.mechanism().points[polygon_.images[image].point].name;
    }
    std::string arm(Index from, Index to) const {
        return point_symbol(point_name(from)) + point_symbol(point_name(to));
    }
    std::string size(Vec2 vector) const { return unit_.format(norm(vector)); }

    std::vector<Index> links_at(Index image) const {
        if (const auto joint = polygon_.images[image].joint) {
            return {linkage_.joint(*joint).links()[1]};
        }
        std::vector<Index> links;
        for (const Anchor& anchor : linkage_.anchors(image)) {
            links.push_back(anchor.link);
        }
        return links;
    }

    /// The link's image that was found first.
    std::optional<Index> base_of(Index link) const {
        std::optional<Index> base;
        for (const Index image : images_of_[link]) {
            if (known_[image] > 0 && (!base || known_[image] < known_[*base])) {
                base = image;
            }
        }
        return base;
    }

    /// "ω₃ = 5.991 rad/s clockwise"
    std::string turning(Index link) const {
        const LinkState& state = pose_.timed[link];
        const double scale = velocity() ? 1 : 1 + square(state.first.angular);
        const double rate = without_noise(velocity() ? state.first.angular : state.second.angular, scale);
        const char* sense = rate > 0 ? " counter-clockwise" : " clockwise";
        const Dimension dimension = velocity() ? Dimension::AngularSpeed : Dimension::AngularAcceleration;
        return fmt::format("{} = {}{}", subscript(velocity() ? "ω" : "α", link + 1),
                           pose_.mechanism().units.fitted(std::abs(rate), dimension), rate == 0 ? "" : sense);
    }

    Vec2 normal_part(Index link, Index base, Index image) const {
        return velocity() ? Vec2{} : square(pose_.timed[link].first.angular) * (place(base) - place(image));
    }

    std::string normal_text(Index link, Index base, Index image) const {
        return fmt::format("From {}, draw the normal part {}² · {} = {}, in the direction {} to {}.",
                           name(base), subscript("ω", link + 1), arm(base, image),
                           size(normal_part(link, base, image)), point_symbol(point_name(image)),
                           point_symbol(point_name(base)));
    }

    std::optional<Index> find_arrow(Piece part, Index tail, Index tip) const {
        const auto found = std::ranges::find_if(polygon_.arrows, [&](const PolygonArrow& arrow) {
            return arrow.part == part && arrow.tail == tail && arrow.tip == tip;
        });
        return found == polygon_.arrows.end()
                   ? std::nullopt
                   : std::optional(static_cast<Index>(found - polygon_.arrows.begin()));
    }

    /// Adds a step that finds these images, and with them every arrow whose two ends are now known.
    void finish_step(std::string sentence, const std::vector<Index>& images) {
        PolygonStep step{std::move(sentence), images};
        for (const Index image : images) {
            known_[image] = steps_.size() + 1;
        }
        for (Index i = 0; i < polygon_.arrows.size(); ++i) {
            const PolygonArrow& arrow = polygon_.arrows[i];
            if (!drawn_[i] && known_[arrow.tip] > 0 && (!arrow.tail || known_[*arrow.tail] > 0)) {
                drawn_[i] = true;
                step.arrows.push_back(i);
            }
        }
        steps_.push_back(std::move(step));
    }

    /// A motor gives its link's turning, and a block turns with its guide.
    void spread_turning() {
        std::vector<std::array<Index, 2>> pairs;
        for (Index driver = 0; driver < pose_.mechanism().drivers.size(); ++driver) {
            if (pose_.mechanism().drivers[driver].rotary()) {
                pairs.push_back(linkage_.driver(driver).links());
            }
        }
        for (const auto& entry : linkage_.slides()) {
            if (entry.second->kind == SlideKind::Slider) {
                pairs.push_back(linkage_.joint(entry.first).links());
            }
        }
        for (Index round = 0; round < pairs.size(); ++round) {
            for (const auto& pair : pairs) {
                const bool either = turning_known_[pair[0]] || turning_known_[pair[1]];
                turning_known_[pair[0]] = turning_known_[pair[1]] = either;
            }
        }
    }

    std::string following_text(Index link, Index base, Index image) const {
        const Vec2 across = at(image) - at(base) - normal_part(link, base, image);
        const std::string known = fmt::format("Link {} is known: {}.", link + 1, turning(link));
        if (velocity()) {
            return fmt::format("{} From {}, draw {} · {} = {} square to {}. That gives {}.", known,
                               name(base), subscript("ω", link + 1), arm(base, image), size(across),
                               arm(base, image), name(image));
        }
        const std::string tangential =
            without_noise(norm(across), norm(at(image) - at(base))) == 0
                ? "It has no tangential part."
                : fmt::format("Add {} · {} = {} square to it.", subscript("α", link + 1), arm(base, image),
                              size(across));
        return fmt::format("{} {} {} That gives {}.", known, normal_text(link, base, image), tangential,
                           name(image));
    }

    bool follow_link() {
        for (Index link = 1; link < images_of_.size(); ++link) {
            const std::optional<Index> base = turning_known_[link] ? base_of(link) : std::nullopt;
            for (const Index image : images_of_[link]) {
                if (base && known_[image] == 0) {
                    finish_step(following_text(link, *base, image), {image});
                    return true;
                }
            }
        }
        return false;
    }

    bool is_driven(const Slide& slide) const {
        return std::ranges::count(pose_.mechanism().drivers, slide.name, &Driver::joint) > 0;
    }

    /// The image of the guide's place under a slider; for the ground, that of any of its points.
    Index under(Index joint, const Slide& slide) const {
        const auto found = std::ranges::find(polygon_.images, joint, &PolygonImage::joint);
        return found != polygon_.images.end() ? static_cast<Index>(found - polygon_.images.begin())
                                              : linkage_.point_index(slide.line[0]);
    }

    bool follow_driven_slide() {
        return std::ranges::any_of(linkage_.slides(), [this](const auto& entry) {
            const Index slider = linkage_.point_index(entry.second->point);
            const Index guide = under(entry.first, *entry.second);
            if (!is_driven(*entry.second) || known_[slider] > 0 || known_[guide] == 0) {
                return false;
            }
            const Slip slip = linkage_.guideway(*entry.second).slip(pose_.timed);
            const std::string coriolis = velocity() || !polygon_.images[guide].joint
                                             ? ""
                                             : ", with the Coriolis part " + size(slip.coriolis);
            finish_step(
                fmt::format("The driver gives the sliding of {}: {} along its guide{}. That gives {}.",
                            point_symbol(entry.second->point),
                            size((velocity() ? slip.first : slip.second) * slip.along), coriolis,
                            name(slider)),
                {slider});
            return true;
        });
    }

    Clue turning_clue(Index link, Index base, Index image) const {
        const Line line{at(base) + normal_part(link, base, image), perp(unit(place(image) - place(base)))};
        const std::string sentence =
            velocity() ? fmt::format(
                             "Link {} is rigid, so {} moves square to {} as seen from {}. Only the direction "
                             "is known: draw that line through {}.",
                             link + 1, point_symbol(point_name(image)), arm(base, image),
                             point_symbol(point_name(base)), name(base))
                       : normal_text(link, base, image) +
                             " Of the tangential part only the direction is known: draw a line square to it.";
        return {{line, image, link}, sentence, find_arrow(Piece::Normal, base, image), base};
    }

    /// The line along a guide, for whichever of its two images is sought.
    std::optional<Clue> sliding_clue(Index joint, const Slide& slide, Index image) const {
        const Guideway way = linkage_.guideway(slide);
        const Slip slip = way.slip(pose_.timed);
        const Index slider = linkage_.point_index(slide.point);
        const Index guide = under(joint, slide);
        if (way.start.link == ground) {
            const bool translates =
                slide.kind == SlideKind::Slider && std::ranges::count(links_at(image), way.point.link) > 0;
            if (image != slider && !translates) {
                return std::nullopt;
            }
            return Clue{{{{}, slip.along}, image, way.point.link},
                        fmt::format("Link {} slides on the ground, so the direction is known: draw a line "
                                    "along its guide through the pole.",
                                    way.point.link + 1)};
        }
        const Index other = image == slider ? guide : slider;
        if ((image != slider && image != guide) || known_[other] == 0) {
            return std::nullopt;
        }
        const Vec2 coriolis = velocity() ? Vec2{} : slip.coriolis;
        Clue clue{
            {{at(other) + (image == slider ? coriolis : -coriolis), slip.along}, image, way.point.link}};
        clue.known_part = find_arrow(Piece::Coriolis, guide, slider);
        clue.sentence =
            velocity()
                ? fmt::format(
                      "{} slips along link {}. Only the direction is known: draw that line through {}.",
                      point_symbol(slide.point), way.start.link + 1, name(other))
                : fmt::format(
                      "Draw the Coriolis part 2 {} · slip = {} square to the guide, {} {}. Of the slip only "
                      "the direction is known: draw a line along the guide.",
                      subscript("ω", way.start.link + 1), size(coriolis),
                      image == slider ? "from" : "to end at", name(other));
        return clue;
    }

    std::vector<Clue> clues_to(Index image) const {
        std::vector<Clue> clues;
        for (const Index link : links_at(image)) {
            if (const auto base = base_of(link)) {
                clues.push_back(turning_clue(link, *base, image));
            }
        }
        for (const auto& entry : linkage_.slides()) {
            if (auto clue = is_driven(*entry.second) ? std::nullopt
                                                     : sliding_clue(entry.first, *entry.second, image)) {
                clues.push_back(std::move(*clue));
            }
        }
        return clues;
    }

    bool meet_two_lines() {
        for (Index image = 0; image < known_.size(); ++image) {
            const std::vector<Clue> clues = known_[image] > 0 ? std::vector<Clue>() : clues_to(image);
            if (clues.size() < 2) {
                continue;
            }
            std::vector<std::string> results;
            for (const Clue& clue : std::span(clues).first(2)) {
                PolygonStep& step =
                    steps_.emplace_back(PolygonStep{.sentence = clue.sentence, .locus = clue.locus});
                if (clue.known_part) {
                    drawn_[*clue.known_part] = true;
                    step.arrows.push_back(*clue.known_part);
                }
                const std::string measured = size(at(image) - clue.locus.line.point);
                results.push_back(clue.base ? fmt::format("{} over {} gives {}", measured,
                                                          arm(*clue.base, image), turning(clue.locus.link))
                                            : "the sliding is " + measured);
                turning_known_[clue.locus.link] = turning_known_[clue.locus.link] || clue.base;
            }
            finish_step(fmt::format("The two lines meet at {}. Measure along them: {}; {}.", name(image),
                                    results[0], results[1]),
                        {image});
            return true;
        }
        return false;
    }

    void take_from_equations() {
        for (const auto& group : pose_.plan().groups) {
            for (const Index link : group->links()) {
                const auto sought = [this](Index image) { return known_[image] == 0; };
                if (!turning_known_[link] && base_of(link) && std::ranges::any_of(images_of_[link], sought)) {
                    turning_known_[link] = true;
                    finish_step(fmt::format("No two lines fix link {}. The equations of its joints give {}.",
                                            link + 1, turning(link)),
                                {});
                    return;
                }
            }
        }
        const auto image = static_cast<Index>(std::ranges::find(known_, 0) - known_.begin());
        finish_step(fmt::format("No two lines fix {}. The equations of the joints put it {} from the pole.",
                                name(image), size(at(image))),
                    {image});
    }

    const Pose& pose_;
    const Linkage& linkage_;
    const Polygon& polygon_;
    PolygonKind kind_;
    ShownUnit unit_;
    std::vector<Index> known_;  ///< For each image, the number of the step that found it, or 0.
    std::vector<bool> drawn_;
    std::vector<bool> turning_known_;
    std::vector<std::vector<Index>> images_of_;  ///< For each link.
    std::vector<PolygonStep> steps_;
};

}  // namespace

Polygon polygon_by_hand(const Pose& pose, PolygonKind kind) {
    Polygon polygon = make_polygon(pose, kind);
    const Plan& plan = pose.plan();
    for (Index i = 0; i + 1 < polygon.arrows.size(); ++i) {
        PolygonArrow& coriolis = polygon.arrows[i];
        PolygonArrow& slip = polygon.arrows[i + 1];
        if (coriolis.part != Piece::Coriolis || slip.part != Piece::Slip || slip.tail != coriolis.tail) {
            continue;
        }
        const Index guide = pose.linkage().joint(polygon.images[*slip.tail].joint.value()).links()[1];
        const Index holder = plan.holders[slip.tip].link;
        if (holder == ground || plan.group_of[holder] < plan.group_of[guide]) {
            slip.from = coriolis.from;
            coriolis.from = slip.to();
            std::swap(coriolis, slip);
        }
    }
    return polygon;
}

std::vector<PolygonStep> polygon_steps(const Pose& pose, PolygonKind kind, const Polygon& polygon) {
    return Draughtsman(pose, kind, polygon).run();
}

ShownUnit unit_of(const Polygon& polygon, PolygonKind kind, const Units& units) {
    Interval sizes{0, 0};
    for (const PolygonArrow& arrow : polygon.arrows) {
        sizes.include(norm(arrow.vector));
    }
    // Feet could not be measured off a figure whose scale is in inches.
    return units.fitting(units.imperial() ? 0 : sizes.to, dimension_of(kind));
}

Polygon part_of(Polygon polygon, std::span<const Index> links, std::span<const Index> points) {
    const auto among = [](std::span<const Index> list, Index wanted) {
        return std::ranges::count(list, wanted) > 0;
    };
    std::erase_if(polygon.arrows, [&](const PolygonArrow& arrow) {
        return arrow.tail ? !among(links, arrow.link) || !among(points, polygon.images[arrow.tip].point)
                          : !among(points, arrow.tip);
    });
    std::erase_if(polygon.plates,
                  [&](const auto& plate) { return links.size() > 1 || plate.first != links.front(); });
    std::vector<bool> used(polygon.images.size());
    for (const PolygonArrow& arrow : polygon.arrows) {
        used[arrow.tip] = used[arrow.tail.value_or(arrow.tip)] = true;
    }
    for (Index image = 0; image < used.size(); ++image) {
        if (!used[image] && !among(points, image)) {
            polygon.images[image].at = {undefined, undefined};
        }
    }
    return polygon;
}

}  // namespace centrode
