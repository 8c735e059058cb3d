#include "core/io/import/linkage2.h"

#include <fmt/format.h>

#include <set>

#include "core/editing/part.h"
#include "core/io/import/link_numbers.h"
#include "core/kinematics/motion.h"
#include "core/model/text.h"
#include "core/model/usual_design.h"
#include "core/model/validate.h"

namespace centrode {
namespace {

/// In m. A point that moves farther has left its place.
constexpr double noticed_shift = 1e-5;

/// Of the stroke. A shorter part of it is only the file's rounding.
constexpr double sliver_share = 1e-3;

}  // namespace
namespace linkage2 {
namespace {

constexpr Id ground_id = std::numeric_limits<Id>::min();
constexpr double same_place = 1e-6;  // m

/// A, B, … Z, AA, AB, as Linkage shows them.
std::string letters(Id id) {
    return id < 0 ? "P" + std::to_string(-id)
                  : (id >= 26 ? letters(id / 26 - 1) : "") + static_cast<char>('A' + id % 26);
}

/// Out and home at a constant speed, starting `offset` into the round trip.
MotionLaw shuttle(double stroke, double speed, double offset) {
    const double way = std::copysign(1.0, speed);
    const double done = modulo(offset, 2 * stroke);
    const double into_leg = modulo(done, stroke);
    const double first = done < stroke ? way : -way;
    MotionLaw law;
    for (const double travel : {first * (stroke - into_leg), -first * stroke, first * into_leg}) {
        law.push_back({LawShape::Uniform, std::abs(travel / speed), travel});
    }
    // A sliver of a leg joins the other piece of its leg.
    for (const Index sliver : {2, 0}) {
        if (law.size() == 3 && std::abs(law[sliver].travel) < sliver_share * stroke) {
            law[2 - sliver] = {LawShape::Uniform, std::abs(stroke / speed), first * stroke};
            law.erase(law.begin() + static_cast<std::ptrdiff_t>(sliver));
        }
    }
    return law;
}

/// Linkage has no ground link and no rigid groups. Several of its links may be one body here.
class Importer {
public:
    explicit Importer(const File& file) : file_(file), document_{.warnings = file.notes, .imported = true} {}

    OpenedDocument run() {
        set_units(mechanism(), {.length = file_.inches ? "in" : "mm"});
        name_connectors();
        choose_links();
        join_bodies();
        add_links();
        for (const auto& entry : bars_) {
            if (entry.second.actuator) {
                add_actuator(entry.second);
            }
        }
        add_points();
        for (const auto& entry : points_) {
            add_slider(file_.connectors.at(entry.first));
            add_input(file_.connectors.at(entry.first));
        }
        give_links_directions();
        std::ranges::for_each(file_.ratios, [this](const Ratio& ratio) { add_ratio(ratio); });
        order_drivers();
        return std::move(document_);
    }

    /// For name_by_number().
    const std::map<std::string, std::string>& stems() const { return stems_; }

private:
    Mechanism& mechanism() { return document_.mechanism; }
    void note(const std::string& text) { document_.warnings.push_back(text); }

    /// The element's own name where that can be had, or else the usual one.
    std::string unique_name(const Element& element, const std::string& usual, std::set<std::string>& taken) {
        std::string wanted = element.name;
        std::ranges::replace_if(wanted, [](unsigned char c) { return c < 0x20; }, ' ');
        wanted = trimmed(wanted);
        const std::string stem = wanted.empty() || wanted.size() > 180 ? usual : wanted;
        std::string name = stem;
        for (int number = 2; !taken.insert(name).second; ++number) {
            name = fmt::format("{} {}", stem, number);
        }
        if (!wanted.empty() && name != wanted) {
            note(fmt::format("'{:.40}' is named '{}' here: a name must be short and its own.", wanted, name));
        }
        return name;
    }

    void name_connectors() {
        // Given names first, so that they are the ones that stay.
        for (const bool named : {true, false}) {
            for (const auto& [id, connector] : file_.connectors) {
                if (!connector.is_drawing && connector.name.empty() != named) {
                    points_[id] = unique_name(connector, letters(id), point_names_);
                }
            }
        }
    }

    bool is_anchor(Id connector) const { return file_.connectors.at(connector).anchor; }

    /// "link A–B", since a link that is left out or merged has no number here.
    std::string described(const Bar& bar) const {
        std::vector<std::string> ends;
        for (const Id member : bar.connectors) {
            if (points_.contains(member) && ends.size() < 3) {
                ends.push_back(fmt::format("{:.12}", points_.at(member)));
            }
        }
        return fmt::format("{} {}", bar.gear ? "gear" : "link",
                           ends.empty() ? "?" : fmt::format("{}", fmt::join(ends, "–")));
    }

    void choose_links() {
        std::set<std::string> taken{"ground"};
        std::vector<std::string> lone;
        for (auto [id, bar] : file_.links) {
            if (bar.is_drawing) {
                continue;
            }
            const bool is_unnamed = trimmed(bar.name).empty() && !bar.actuator;
            bar.name =
                unique_name(bar, bar.actuator ? fmt::format("actuator{}", id + 1) : described(bar), taken);
            if (is_unnamed) {
                stems_[bar.name] = bar.gear ? "gear" : "link";
            }
            std::set<Id> seen;
            if (std::erase_if(bar.connectors, [&](Id member) {
                    return !points_.contains(member) || !seen.insert(member).second;
                }) > 0) {
                note(fmt::format(
                    "'{}' lists a connector twice, or one that the mechanism lacks. That is left out.",
                    bar.name));
            }
            if (bar.actuator && bar.connectors.size() > 2) {
                note(fmt::format("The actuator '{}' has more than two connectors, and is a plain link here.",
                                 bar.name));
                bar.actuator = false;
            }
            if (bar.connectors.size() < (bar.gear && !bar.actuator ? 1U : 2U)) {
                lone.push_back(bar.name);
            } else {
                bars_[id] = bar;
            }
        }
        if (!lone.empty()) {
            note("Left out, as links of a single connector: " + quoted_list(lone) + ".");
        }
    }

    Id body_of(Id link) const {
        while (parents_.contains(link)) {
            link = parents_.at(link);
        }
        return link;
    }

    /// The ground keeps its name, and else the second.
    void weld(Id link, Id onto, const std::string& why) {
        Id from = body_of(link);
        Id to = body_of(onto);
        if (from == ground_id) {
            std::swap(from, to);
        }
        if (from != to) {
            parents_[from] = to;
            note(fmt::format("'{}' is part of {} here: {}.", bars_.at(from).name,
                             to == ground_id ? "the ground" : "'" + bars_.at(to).name + "'", why));
        }
    }

    void fasten(const Bar& bar) {
        const auto link = bar.fastened_to_link;
        const auto connector = bar.fastened_to_connector;
        if (bar.gear && link && bars_.contains(*link) && !bars_.at(*link).actuator) {
            weld(bar.id, *link, "it is fastened to it");
        } else if (bar.gear && connector && points_.contains(*connector) && is_anchor(*connector)) {
            weld(bar.id, ground_id, "it is fastened to an anchor");
        } else if (link || connector) {
            note(fmt::format(
                "The fastening of '{}' is left out: only a gear's, to a link or an anchor, has an effect.",
                bar.name));
        }
    }

    void join_bodies() {
        for (const auto& [id, bar] : bars_) {
            if (!bar.actuator &&
                std::ranges::count_if(bar.connectors, [this](Id member) { return is_anchor(member); }) > 1) {
                weld(id, ground_id, "anchors hold it still");
            }
            fasten(bar);
        }
        // An input turns all that is on it.
        for (const auto& [id, bar] : bars_) {
            for (const Id member : bar.connectors) {
                if (file_.connectors.at(member).input && is_anchor(member) && body_of(id) != ground_id &&
                    !bar.actuator) {
                    weld(id, driven_.emplace(member, id).first->second, "one input turns both");
                }
            }
        }
    }

    Link& link_of(Id bar) { return mechanism().links[indices_.at(body_of(bar))]; }

    void add_links() {
        indices_[ground_id] = ground;
        const auto hold = [this](Link& link, Id connector) {
            if (!link.has(points_.at(connector))) {
                link.points.push_back(points_.at(connector));
            }
        };
        for (const auto& entry : points_) {
            if (is_anchor(entry.first)) {
                hold(mechanism().links[ground], entry.first);
            }
        }
        for (const auto& [id, bar] : bars_) {
            if (bar.actuator) {
                continue;
            }
            if (indices_.emplace(body_of(id), mechanism().links.size()).second) {
                mechanism().links.push_back({.name = bars_.at(body_of(id)).name});
            }
            // An anchor first, so that a crank's angle is measured from its pivot.
            std::vector<Id> members = bar.connectors;
            std::ranges::stable_partition(members, [this](Id member) { return is_anchor(member); });
            for (const Id member : members) {
                hold(link_of(id), member);
            }
        }
    }

    std::string add_point(Link& link, const std::string& stem, Vec2 at) {
        const std::string name = unique_name({}, stem, point_names_);
        mechanism().points.push_back({name, at});
        link.points.push_back(name);
        return name;
    }

    void add_actuator(const Bar& bar) {
        Id base = bar.connectors[0];
        Id tip = bar.connectors[1];
        if (is_anchor(tip) && !is_anchor(base)) {
            std::swap(base, tip);
        }
        const Vec2 from = file_.connectors.at(base).at;
        const Vec2 span = file_.connectors.at(tip).at - from;
        Link barrel{.name = free_name(mechanism(), Part::Kind::Link, bar.name + " barrel"),
                    .points = {points_.at(base)}};
        const std::string mouth = add_point(barrel, points_.at(base) + "′", from + 0.6 * span);
        const Link piston{.name = free_name(mechanism(), Part::Kind::Link, bar.name + " piston"),
                          .points = {points_.at(tip)}};
        indices_[bar.id] = mechanism().links.size();
        driven_.emplace(base, bar.id);
        mechanism().links.insert(mechanism().links.end(), {barrel, piston});
        mechanism().joints.emplace_back(Slide{bar.name,
                                              SlideKind::Slider,
                                              {piston.name, barrel.name},
                                              points_.at(tip),
                                              {points_.at(base), mouth}});

        Driver driver{.kind = DriverKind::Linear, .joint = bar.name};
        const double speed = 2 * bar.stroke * bar.frequency;
        if (bar.stroke > 0 && !bar.manual && speed != 0) {
            driver.law = shuttle(bar.stroke, speed, bar.start_offset);
        } else if (bar.stroke > 0) {
            const double out = bar.stroke - std::abs(bar.stroke - modulo(bar.start_offset, 2 * bar.stroke));
            const double shortest = norm(span) - (bar.frequency < 0 ? bar.stroke - out : out);
            driver.stroke = Interval{shortest, shortest + bar.stroke};
        }
        add_driver(driver, bar.name, bar.manual, speed);
    }

    void add_driver(Driver driver, const std::string& name, bool manual, double speed) {
        if (manual) {
            note(
                fmt::format("'{}' is worked by hand in Linkage. Here its speed is 0; the slider moves it if "
                            "it is the first driver, and else a drag.",
                            name));
        }
        driver.speed = manual ? 0 : speed;
        mechanism().drivers.push_back(driver);
    }

    void add_points() {
        std::set<std::string> held;
        for (const Link& link : mechanism().links) {
            held.insert(link.points.begin(), link.points.end());
        }
        std::vector<Point> points;
        std::vector<std::string> loose;
        std::vector<std::string> traces;
        std::map<std::pair<long, long>, std::string> places;
        for (const auto& [id, name] : std::map(points_)) {
            const Connector& connector = file_.connectors.at(id);
            if (!held.contains(name)) {
                loose.push_back(name);
                points_.erase(id);
                continue;
            }
            points.push_back({name, connector.at});
            if (connector.traced) {
                traces.push_back(name);
            }
            if (const auto other = places.emplace(std::pair(std::lround(connector.at.x / same_place),
                                                            std::lround(connector.at.y / same_place)),
                                                  name);
                !other.second) {
                note(fmt::format("'{}' lies on '{}' but is not joined to it, as in Linkage.", name,
                                 other.first->second));
            }
        }
        mechanism().points.insert(mechanism().points.begin(), points.begin(), points.end());
        mechanism().view.traces = traces;
        if (!loose.empty()) {
            note("Left out, as connectors on no link: " + quoted_list(loose) + ".");
        }
    }

    /// A link's first two points set its direction, so they must be apart.
    void give_links_directions() {
        for (Link& link : std::span(mechanism().links).subspan(1)) {
            const Vec2 first = mechanism().position(link.points.front());
            std::stable_partition(link.points.begin() + 1, link.points.end(), [&](const std::string& point) {
                return distance(mechanism().position(point), first) > same_place;
            });
        }
    }

    /// A track along an actuator is its barrel's axis.
    NamePair track_of(const Connector& slider) {
        if (slider.track.size() < 2 || !points_.contains(slider.track[0]) ||
            !points_.contains(slider.track[1]) || slider.track[0] == slider.track[1]) {
            return {};
        }
        NamePair ends{points_.at(slider.track[0]), points_.at(slider.track[1])};
        for (const Joint& joint : mechanism().joints) {
            const auto* ram = std::get_if<Slide>(&joint);
            if (ram != nullptr && ram->kind == SlideKind::Slider && slider.track_radius == 0 &&
                std::ranges::is_permutation(ends, NamePair{ram->line[0], ram->point})) {
                return ram->line;
            }
        }
        return ends;
    }

    /// Sliders on one arc share its center.
    std::string arc_center(Link& guide, const std::string& slider, Vec2 at) {
        const auto there = std::ranges::find_if(guide.points, [&](const std::string& point) {
            return distance(mechanism().position(point), at) < rounding_tolerance;
        });
        return there != guide.points.end() ? *there : add_point(guide, slider + "c", at);
    }

    /// The stored places are rounded, and now and then a little off.
    void put_on_track(const std::string& point, Vec2 place) {
        Vec2& at = mechanism().position(point);
        if (distance(at, place) > noticed_shift) {
            note(fmt::format("The slider '{}' lay {} off its track, and is moved onto it.", point,
                             mechanism().units.format(distance(at, place), Dimension::Length)));
        }
        at = place;
    }

    void add_slider(const Connector& slider) {
        const std::string& point = points_.at(slider.id);
        if (!slider.slider) {
            return;
        }
        const NamePair ends = track_of(slider);
        const auto guide = std::ranges::find_if(
            mechanism().links, [&](const Link& link) { return link.has(ends[0]) && link.has(ends[1]); });
        if (guide == mechanism().links.end() || guide->has(point)) {
            note(fmt::format("'{}' does not slide here: its track is not on one other rigid link.", point));
            return;
        }
        const NamePair links{mechanism().links[mechanism().links_at(point).front()].name, guide->name};
        const std::string name = free_name(mechanism(), Part::Kind::Joint, "slider " + point);
        const Vec2 from = mechanism().position(ends[0]);
        const Vec2 chord = mechanism().position(ends[1]) - from;
        if (slider.track_radius == 0) {
            put_on_track(point, Line{from, unit(chord)}.nearest(slider.at));
            mechanism().joints.emplace_back(Slide{name, SlideKind::Slot, links, point, ends});
            return;
        }
        const double radius = std::max(slider.track_radius, norm(chord) / 2);
        const Vec2 rise =
            std::sqrt(std::max(0.0, square(radius) - dot(chord, chord) / 4)) * perp(unit(chord));
        const auto miss = [&](Vec2 center) { return std::abs(distance(center, slider.at) - radius); };
        const Vec2 center = std::ranges::min({from + chord / 2 + rise, from + chord / 2 - rise}, {}, miss);
        put_on_track(point, center + radius * unit(slider.at - center));
        mechanism().joints.emplace_back(ArcSlot{name, links, point, arc_center(*guide, point, center)});
    }

    void add_input(const Connector& input) {
        const std::string& point = points_.at(input.id);
        if (!input.input) {
            return;
        }
        if (!input.anchor || !driven_.contains(input.id) || body_of(driven_.at(input.id)) == ground_id) {
            note(fmt::format("The input at '{}' is left out: it is no anchor, or has no link that can turn.",
                             point));
            return;
        }
        Driver driver{.link = link_of(driven_.at(input.id)).name};
        if (input.swing > 0 && !input.manual && input.speed != 0) {
            driver.law = shuttle(input.swing, input.speed, input.start_offset);
        } else if (input.swing > 0) {
            note(fmt::format("The limit angle of '{}' is left out, as that input does not run by itself.",
                             point));
        }
        add_driver(driver, point, input.manual, input.speed);
    }

    void add_ratio(const Ratio& ratio) {
        const auto usable = [&](Index side) {
            return bars_.contains(ratio.gears[side]) && !bars_.at(ratio.gears[side]).actuator &&
                   ratio.sizes[side] > 0;
        };
        if (ratio.gears.size() != 2 || !usable(0) || !usable(1) ||
            body_of(ratio.gears[0]) == body_of(ratio.gears[1])) {
            note(
                "A gear ratio is left out: it does not join two gears of some size that can turn against "
                "each other.");
            return;
        }
        const NamePair links{link_of(ratio.gears[0]).name, link_of(ratio.gears[1]).name};
        const auto center = [&](Index side) { return points_.at(bars_.at(ratio.gears[side]).connectors[0]); };
        const NamePair centers{center(0), center(1)};
        const std::string name =
            numbered_name(mechanism(), Part::Kind::Joint, ratio.chain ? "chain" : "mesh");
        if (!ratio.chain) {
            mechanism().joints.emplace_back(Gear{name, links, centers, -ratio.sizes[0] / ratio.sizes[1]});
            return;
        }
        const double apart = distance(mechanism().position(centers[0]), mechanism().position(centers[1]));
        double scale = 0.5 * apart / (ratio.sizes[0] + ratio.sizes[1]);
        if (ratio.sizes_are_radii && pixel * std::abs(ratio.sizes[0] - ratio.sizes[1]) < apart) {
            scale = pixel;
        }
        mechanism().joints.emplace_back(
            Belt{name, links, centers, {scale * ratio.sizes[0], scale * ratio.sizes[1]}, false, true});
    }

    /// The first driver is "the position", so it must be one that runs. The slowest makes the cycle fewest
    /// turns.
    void order_drivers() {
        std::vector<Driver>& drivers = mechanism().drivers;
        std::ranges::stable_sort(drivers, {}, [](const Driver& driver) {
            return driver.speed == 0 ? infinity : std::abs(driver.speed) * (driver.rotary() ? 1 : 1e9);
        });
        if (std::ranges::any_of(drivers, [](const Driver& driver) { return !driver.law.empty(); })) {
            note(
                "An actuator or a swinging input runs on time, so the position is in seconds. It turns back "
                "at once, and the jolt is not in the forces.");
        }
    }

    const File& file_;
    OpenedDocument document_;
    std::map<Id, std::string> points_;  ///< The mechanism's connectors, with their names here.
    std::set<std::string> point_names_;
    std::map<std::string, std::string> stems_;
    std::map<Id, Bar> bars_;
    std::map<Id, Id> parents_;     ///< The link that another is welded to.
    std::map<Id, Index> indices_;  ///< Each body's place among the links.
    std::map<Id, Id> driven_;      ///< For a connector, the link that an input there turns.
};

/// Linkage stops where a slider meets its track's end. A slot here has no ends.
void note_overruns(const Motion& motion, std::vector<std::string>& notes) {
    const Sweep cycle(motion.shared_from_this(), motion.range().cycle, 360);
    for (const auto& entry : motion.linkage().slides()) {
        const Slide& slide = *entry.second;
        const Guideway way = motion.linkage().guideway(slide);
        const double length =
            distance(motion.mechanism().position(slide.line[0]), motion.mechanism().position(slide.line[1]));
        // An actuator's length changes, so its barrel does not show where its track ends.
        const bool on_actuator = std::ranges::any_of(motion.linkage().slides(), [&](const auto& other) {
            return other.second->kind == SlideKind::Slider && other.second->line == slide.line;
        });
        bool overruns = false;
        for (Index i = 0; i < cycle.size() && !on_actuator; ++i) {
            overruns =
                overruns || std::abs(way.along(cycle[i].geometry).residual - length / 2) > 0.5001 * length;
        }
        if (overruns) {
            notes.push_back(
                fmt::format("'{}' runs beyond the end of its track, where Linkage would stop.", slide.point));
        }
    }
}

}  // namespace
}  // namespace linkage2

Result<OpenedDocument> read_linkage2(std::string_view text) {
    const auto file = linkage2::parse(text);
    if (!file) {
        return fail(file.error());
    }
    linkage2::Importer importer(*file);
    OpenedDocument document = importer.run();
    linkage2::add_scenery(*file, document);
    if (const auto valid = validate(document.mechanism); !valid) {
        return fail(valid.error());
    }
    linkage2::set_strays_aside(document);
    name_by_number(document, importer.stems());
    if (const auto motion = Motion::of(document.mechanism)) {
        linkage2::note_overruns(**motion, document.warnings);
    }
    return document;
}

}  // namespace centrode
