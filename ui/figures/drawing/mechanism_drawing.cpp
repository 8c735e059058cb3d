#include "ui/figures/drawing/mechanism_drawing.h"

#include "core/analysis/safety.h"
#include "core/model/text.h"
#include "ui/figures/drawing/drive_drawing.h"
#include "ui/figures/drawing/fitting_drawing.h"
#include "ui/figures/drawing/strength_drawing.h"

namespace centrode {
namespace {

constexpr Index most_labelled_links = 40;

class MechanismPainter {
public:
    MechanismPainter(Sheet& sheet, const Scene& scene)
        : sheet_(sheet),
          scene_(scene),
          theme_(sheet.theme),
          mechanism_(scene.mechanism()),
          linkage_(*scene.linkage) {}

    void draw(bool labelled) {
        draw_form(ground);
        draw_wheels(sheet_, scene_);
        draw_ground();
        for (const Index link : drawing_order(mechanism_)) {
            draw_link(link);
        }
        for (const auto& entry : linkage_.slides()) {
            draw_guide(sheet_, scene_, *entry.second);
        }
        for (const auto& entry : linkage_.slides()) {
            draw_block(*entry.second);
        }
        draw_cylinders_and_arcs(sheet_, scene_);
        draw_stops(sheet_, scene_);
        for (Index driver = 0; driver < mechanism_.drivers.size(); ++driver) {
            draw_driver(driver);
        }
        for (Index point = 0; point < mechanism_.points.size(); ++point) {
            if (!scene_.hides(point)) {
                draw_point(point);
            }
        }
        if (labelled) {
            draw_contact_normals(sheet_, scene_);
            add_labels();
        }
    }

    void draw_alone(Index link) {
        alone_ = true;
        draw_wheels(sheet_, scene_, link);
        draw_link(link);
        for (const auto& entry : linkage_.slides()) {
            if (entry.second->links[0] == mechanism_.links[link].name) {
                draw_block(*entry.second);
            }
        }
        for (const Index point : linkage_.bodies()[link].points) {
            draw_point(point);
        }
    }

private:
    bool at_fault(const std::vector<std::string> Problem::* names, const std::string& name) const {
        return scene_.problem != nullptr && std::ranges::count(scene_.problem->*names, name) > 0;
    }

    /// The glow round a part that is selected, pointed at or at fault.
    std::optional<QColor> glow_of(Index link) const {
        const std::string& name = mechanism_.links[link].name;
        if (scene_.selected(Part::link(name))) {
            return translucent(theme_.accent, 0.35);
        }
        if (at_fault(&Problem::links, name)) {
            return translucent(theme_.warning, 0.35);
        }
        return scene_.lit_link == link ? std::optional(translucent(theme_.link(link), 0.35)) : std::nullopt;
    }

    QColor fill_of(Index link) const {
        if (!scene_.by_safety) {
            return translucent(theme_.tint(theme_.link(link), 0.28), 0.74);
        }
        const std::optional<double> factor =
            least_factor(scene_.study->safety(), Part::link(mechanism_.links[link].name));
        return translucent(factor ? theme_.tint(factor_color(theme_, *factor), 0.6) : theme_.paper, 0.85);
    }

    bool is_block(Index link) const {
        const auto holds = [&](const auto& entry) {
            return entry.second->kind == SlideKind::Slider &&
                   entry.second->links[0] == mechanism_.links[link].name;
        };
        return linkage_.bodies()[link].points.size() == 1 && std::ranges::any_of(linkage_.slides(), holds);
    }

    void draw_ground() {
        const Region frame = form_of(linkage_, ground);
        double mean_height = 0;
        for (const Point& point : mechanism_.points) {
            mean_height += point.position.y / static_cast<double>(mechanism_.points.size());
        }
        for (const Index point : linkage_.bodies()[ground].points) {
            const Vec2 world = scene_.point(point);
            const bool on_frame = !frame.empty() && encloses(frame.front(), world);
            if (on_frame || (linkage_.anchors(point).size() == 1 && ends_a_line(point))) {
                continue;
            }
            const bool hanging =
                linkage_.anchors(point).size() > 1 && world.y > mean_height + 0.22 * linkage_.size();
            if (const auto glow = glow_of(ground)) {
                sheet_.circle(sheet_.at(world) + Vec2{0, hanging ? -11.0 : 11.0}, 22, Qt::NoPen, *glow);
            }
            draw_support(sheet_, sheet_.at(world), hanging);
            const Vec2 stand = sheet_.at(world) + Vec2{0, hanging ? -17.0 : 17.0};
            sheet_.marks.push_back(
                {.at = {stand, stand}, .radius = 9, .part = Part::point(mechanism_.points[point].name)});
        }
    }

    bool ends_a_line(Index point) const {
        const auto ends = [&](const auto& entry) {
            return std::ranges::count(entry.second->line, mechanism_.points[point].name) > 0;
        };
        const auto aims = [&](const Load& load) {
            const auto* force = std::get_if<Force>(&load);
            return force != nullptr && force->fixed_line && force->point == mechanism_.points[point].name;
        };
        const auto guides = [&](const Joint& joint) {
            const std::string& name = mechanism_.points[point].name;
            const auto* rolling = std::get_if<Rolling>(&joint);
            const auto* slot = std::get_if<ArcSlot>(&joint);
            return (rolling != nullptr && std::ranges::count(rolling->line, name) > 0) ||
                   (slot != nullptr && slot->center == name);
        };
        return std::ranges::any_of(linkage_.slides(), ends) ||
               std::ranges::any_of(mechanism_.joints, guides) || std::ranges::any_of(mechanism_.loads, aims);
    }

    /// False for a link that has none.
    bool draw_form(Index link) {
        const std::vector<std::vector<Vec2>> rings = scene_.drawn_outline(link);
        if (rings.empty()) {
            return false;
        }
        if (const auto glow = glow_of(link)) {
            sheet_.region(rings, pen(*glow, 8), Qt::NoBrush);
        }
        // Solid enough to hide what lies behind it.
        const QColor fill = translucent(theme_.tint(theme_.link(link), link == ground ? 0.14 : 0.28), 0.9);
        sheet_.region(rings, pen(theme_.link(link), link == ground ? 1 : 1.4), fill);
        const std::vector<Vec2> rim = simplified(sheet_.at(rings.front()), 4);
        for (Index i = 1; i < rim.size() && link != ground; ++i) {
            sheet_.labels.avoid(Segment{rim[i - 1], rim[i]});
        }
        // A point that lies off the part must still be seen to belong to it.
        const Contour edge = polyline_contour(rings.front(), true);
        for (const Vec2 point : link == ground ? std::vector<Vec2>() : scene_.outline(link)) {
            if (!encloses(edge, point)) {
                const Vec2 nearest = std::ranges::min(
                    rings.front(), {}, [point](Vec2 corner) { return distance(corner, point); });
                sheet_.line(sheet_.at(nearest), sheet_.at(point), pen(theme_.link(link), 0.8, Qt::DashLine));
            }
        }
        return true;
    }

    void draw_link(Index link) {
        if (draw_form(link)) {
            return;
        }
        if (is_block(link) || (!alone_ && has_own_outline(mechanism_, link))) {
            return;
        }
        const std::vector<Vec2> pixels = sheet_.at(scene_.outline(link));
        const double radius = pixels.size() == 1 ? 2 * link_half_width : link_half_width;
        if (const auto glow = glow_of(link)) {
            sheet_.rounded_hull(pixels, radius + 4, Qt::NoPen, *glow);
        }
        // Hairlines and solid fills keep a crowd of links apart, and are painted several times as fast.
        if (mechanism_.links.size() > most_labelled_links && !alone_) {
            sheet_.rounded_hull(pixels, radius, pen(theme_.link(link)), theme_.tint(theme_.link(link), 0.21));
        } else {
            sheet_.rounded_hull(pixels, radius, pen(theme_.link(link), 1.4), fill_of(link));
        }
        for (Index i = 0; pixels.size() > 1 && i < pixels.size(); ++i) {
            const Segment edge{pixels[i], pixels[(i + 1) % pixels.size()]};
            const Vec2 side = 5 * perp(unit(edge[1] - edge[0]));
            sheet_.labels.avoid(Segment{edge[0] + side, edge[1] + side});
        }
    }

    void draw_block(const Slide& slide) {
        if (slide.kind != SlideKind::Slider || (!alone_ && is_cylinder(mechanism_, slide))) {
            return;
        }
        const Guideway way = linkage_.guideway(slide);
        const Index link = way.point.link;
        const Vec2 center = sheet_.at(scene_.point(slide.point));
        const Vec2 along = on_screen(scene_.states[way.start.link].arm(way.axis));
        std::vector<Vec2> corners;
        for (const Vec2 corner : {Vec2{1, 1}, Vec2{-1, 1}, Vec2{-1, -1}, Vec2{1, -1}}) {
            corners.push_back(center +
                              rotate({corner.x * (block_half.x - 2), corner.y * (block_half.y - 2)}, along));
        }
        if (const auto glow = glow_of(link)) {
            sheet_.rounded_hull(corners, 6, Qt::NoPen, *glow);
        }
        sheet_.rounded_hull(corners, 2, pen(theme_.link(link), 1.4), fill_of(link));
        sheet_.keep_clear(center, block_half.y + 2);
        sheet_.marks.push_back({.at = {center - 7 * along, center + 7 * along},
                                .radius = 12,
                                .part = Part::link(slide.links[0])});
    }

    void draw_driver(Index index) {
        const Driver& driver = mechanism_.drivers[index];
        const Part part = Part::driver(index);
        const QPen stroke = scene_.selected(part) ? pen(theme_.accent, 2.4) : pen(theme_.ink, 1.5);
        const double sense = driver.speed < 0 ? -1 : 1;
        if (!driver.rotary()) {
            const auto& slide =
                std::get<Slide>(mechanism_.joints[mechanism_.find_joint(driver.joint).value()]);
            const Vec2 along = sense * on_screen(linkage_.guideway(slide).slip(scene_.states).along);
            const std::string& beside = is_cylinder(mechanism_, slide) ? slide.line[1] : slide.point;
            const Vec2 middle = sheet_.at(scene_.point(beside)) - 19 * perp(along);
            sheet_.arrow(middle - 16 * along, middle + 16 * along, stroke);
            sheet_.marks.push_back({.at = {middle - 16 * along, middle + 16 * along}, .part = part});
            return;
        }
        const auto& links = linkage_.driver(index).links();
        Vec2 pivot = scene_.states[links[0]].origin;
        for (const std::string& point : mechanism_.links[links[0]].points) {
            pivot = mechanism_.links[links[1]].has(point) ? scene_.point(point) : pivot;
        }
        constexpr double radius = 25;
        const Vec2 center = sheet_.at(pivot);
        const Vec2 to_body = mean_of(scene_.outline(links[0])) - pivot;
        const double middle = angle_of(to_body == Vec2{} ? scene_.states[links[0]].rotation : to_body);
        sheet_.curved_arrow(center, radius, middle - sense * 0.9, sense * 2.1, stroke);
        for (const double side : {-1.0, 1.0}) {
            const auto on_arc = [&](double angle) {
                return center + radius * on_screen(direction(middle + side * angle));
            };
            sheet_.marks.push_back({.at = {on_arc(0.55), on_arc(1.1)}, .radius = 5, .part = part});
        }
    }

    void draw_point(Index point) {
        const std::string& name = mechanism_.points[point].name;
        const Vec2 pixel = sheet_.at(scene_.point(point));
        const std::vector<Anchor>& anchors = linkage_.anchors(point);
        if (scene_.selected(Part::point(name))) {
            sheet_.circle(pixel, 11, Qt::NoPen, translucent(theme_.accent, 0.4));
        } else if (at_fault(&Problem::points, name)) {
            sheet_.circle(pixel, 11, pen(theme_.warning, 1.5), Qt::NoBrush);
        }
        const auto slides_here = [&](const Joint& joint) {
            const auto* slide = std::get_if<Slide>(&joint);
            const auto* slot = std::get_if<ArcSlot>(&joint);
            return (slide != nullptr && slide->point == name && slide->kind == SlideKind::Slot) ||
                   (slot != nullptr && slot->point == name);
        };
        const bool bare_pivot = anchors.size() == 1 && anchors[0].link == ground && !ends_a_line(point);
        // Only a real pin has a white center, so a joint never just looks joined.
        if (anchors.size() > 1 || bare_pivot || std::ranges::any_of(mechanism_.joints, slides_here)) {
            draw_pin(sheet_, pixel, theme_.ink);
        } else {
            sheet_.circle(pixel, 3, Qt::NoPen,
                          anchors.empty() ? theme_.warning : theme_.link(anchors[0].link));
            sheet_.keep_clear(pixel, 4);
        }
    }

    /// Where a link's number goes: on a bent one, the middle of its longest stretch.
    Vec2 middle_of(Index link) const {
        const Link& definition = mechanism_.links[link];
        const std::vector<Vec2> points = scene_.outline(link);
        if (!definition.shape || definition.shape->kind != ShapeKind::Bent) {
            return mean_of(points);
        }
        const std::vector<Index> order = bend_order(definition, points);
        Segment longest{points[0], points[0]};
        for (Index i = 1; i < order.size(); ++i) {
            const Segment stretch{points[order[i - 1]], points[order[i]]};
            longest = distance(stretch[0], stretch[1]) > distance(longest[0], longest[1]) ? stretch : longest;
        }
        return mean_of(longest);
    }

    void add_labels() {
        std::vector<Vec2> middles(mechanism_.links.size());
        for (Index link = 1; link < middles.size(); ++link) {
            middles[link] = mean_of(scene_.outline(link));
        }
        const bool crowded = mechanism_.links.size() > most_labelled_links;
        for (Index point = 0; point < mechanism_.points.size(); ++point) {
            const std::string& name = mechanism_.points[point].name;
            if ((crowded && !scene_.selected(Part::point(name))) || scene_.hides(point)) {
                continue;
            }
            const Vec2 world = scene_.point(point);
            Vec2 away{-1e-3, 1e-3};
            for (const Anchor& anchor : linkage_.anchors(point)) {
                const Vec2 outward = world - middles[anchor.link];
                away += anchor.link == ground || outward == Vec2{} ? Vec2{} : unit(outward);
            }
            sheet_.labels.add({point_symbol(name), sheet_.at(world), theme_.ink, on_screen(away), 9, 1, 13});
        }
        const Vec2 middle = mechanism_.bounds().center();
        for (Index link = 1; link < mechanism_.links.size() && !crowded; ++link) {
            const std::vector<Vec2> outline = scene_.outline(link);
            const Vec2 center = middle_of(link);
            Vec2 side = outline.size() > 1 ? perp(outline[1] - outline[0]) : Vec2{0, 1};
            side = dot(side, center - middle) < 0 ? -side : side;
            sheet_.labels.add({std::to_string(link + 1), sheet_.at(center), theme_.link(link),
                               on_screen(side), outline.size() > 2 ? 0.0 : 10.0, -1, 12, true});
        }
    }

    Sheet& sheet_;
    const Scene& scene_;
    const Theme& theme_;
    const Mechanism& mechanism_;
    const Linkage& linkage_;
    bool alone_ = false;
};

}  // namespace

void draw_traces(Sheet& sheet, const Study& study, bool ghost) {
    const bool crowded = study.mechanism().links.size() > most_labelled_links;
    if (ghost && crowded) {
        return;  // They could not be told from the present paths.
    }
    if (!ghost) {
        draw_swept_areas(sheet, study);
    }
    const double width = crowded ? 1 : 1.5;
    for (const std::string& name : traced_points(study.mechanism())) {
        const Index point = study.linkage().point_index(name);
        const QColor color = sheet.theme.link(study.linkage().anchors(point).front().link);
        sheet.polyline(sheet.at(study.path(point)),
                       ghost ? pen(sheet.theme.tint(color, 0.35), 1) : pen(color, width));
    }
}

void draw_mechanism(Sheet& sheet, const Scene& scene, bool labelled) {
    MechanismPainter(sheet, scene).draw(labelled);
}

void draw_lone_link(Sheet& sheet, const Scene& scene, Index link) {
    MechanismPainter(sheet, scene).draw_alone(link);
}

void draw_support(Sheet& sheet, Vec2 pixel, bool hanging) {
    const Vec2 down{0, hanging ? -1.0 : 1.0};
    const Vec2 foot = pixel + 19 * down;
    sheet.polygon(std::array{pixel, foot + Vec2{11, 0}, foot - Vec2{11, 0}}, pen(sheet.theme.ink, 1.2),
                  sheet.theme.tint(sheet.theme.faint, 0.2));
    sheet.hatch(foot - Vec2{18, 0}, foot + Vec2{18.5, 0}, down);
    sheet.labels.avoid(
        QRectF(to_qt(pixel + 9 * down - Vec2{13, 0}), to_qt(pixel + 25 * down + Vec2{13, 0})).normalized());
}

void draw_pin(Sheet& sheet, Vec2 pixel, const QColor& color) {
    sheet.circle(pixel, pin_radius, pen(color, 1.4), sheet.theme.paper);
    sheet.keep_clear(pixel, pin_radius + 1);
}

}  // namespace centrode
