#include "core/synthesis/four_bar.h"

#include "core/editing/sketching.h"

namespace centrode {
namespace {

bool crank_turns_fully(const FourBar& bar) {
    const double frame = distance(bar.o2, bar.o4);
    const double crank = distance(bar.o2, bar.a);
    const double coupler = distance(bar.a, bar.b);
    const double rocker = distance(bar.o4, bar.b);
    return coupler + rocker >= frame + crank && std::abs(coupler - rocker) <= std::abs(frame - crank);
}

FourBar driven_best(const FourBar& bar) {
    const FourBar other{bar.o4, bar.b, bar.a, bar.o2, bar.p};
    return !crank_turns_fully(bar) && crank_turns_fully(other) ? other : bar;
}

}  // namespace

void add_usual_shapes(Mechanism& mechanism) {
    for (Link& link : std::span(mechanism.links).subspan(1)) {
        const std::vector<Vec2> points = mechanism.positions(link);
        const Segment ends = farthest_pair(points);
        const auto in_line = [&](Vec2 point) {
            return distance(nearest_on_segment(ends, point), point) <= 0.02 * distance(ends[0], ends[1]);
        };
        const ShapeKind kind = std::ranges::all_of(points, in_line) ? ShapeKind::Bar : ShapeKind::Plate;
        if (!link.shape) {
            link.shape = default_shape(mechanism, link, points.size() == 1 ? ShapeKind::Disk : kind);
        }
    }
}

Mechanism mechanism_of(const FourBar& bar, const std::string& name) {
    Mechanism mechanism{.name = name,
                        .points = {{"O2", bar.o2}, {"O4", bar.o4}, {"A", bar.a}, {"B", bar.b}},
                        .links = {{"ground", {"O2", "O4"}},
                                  {"crank", {"O2", "A"}},
                                  {"coupler", {"A", "B"}},
                                  {"rocker", {"O4", "B"}}},
                        .drivers = {{.link = "crank", .speed = full_turn}}};
    if (bar.p) {
        mechanism.points.push_back({"P", *bar.p});
        mechanism.link("coupler").points.emplace_back("P");
    }
    add_usual_shapes(mechanism);
    return mechanism;
}

Result<FourBar> four_bar_of(const Mechanism& mechanism) {
    const auto refusal =
        fail("Cognates are for a four-bar: three moving links and four pins, with a crank on the ground.");
    if (mechanism.links.size() != 4 || !mechanism.joints.empty() || mechanism.drivers.size() != 1) {
        return refusal;
    }
    // Round the loop from the ground, through the driven link first.
    std::vector<Index> order{ground, mechanism.find_link(mechanism.drivers[0].link).value(), 0, 0, ground};
    for (Index link = 1; link < 4; ++link) {
        if (link != order[1]) {
            order[ground_pivot_of(mechanism, mechanism.links[link].name) ? 3 : 2] = link;
        }
    }
    std::vector<std::string> pins;
    for (Index i = 0; i < 4 && order[i] != order[i + 1]; ++i) {
        const std::vector<std::string>& own = mechanism.links[order[i]].points;
        if (const auto pin = std::ranges::find_first_of(own, mechanism.links[order[i + 1]].points);
            pin != own.end()) {
            pins.push_back(*pin);
        }
    }
    if (pins.size() != 4 || order[2] == ground) {
        return refusal;
    }
    FourBar bar{mechanism.position(pins[0]), mechanism.position(pins[1]), mechanism.position(pins[2]),
                mechanism.position(pins[3])};
    const Link& coupler = mechanism.links[order[2]];
    std::vector<std::string> choices = traced_points(mechanism);
    choices.insert(choices.end(), coupler.points.begin(), coupler.points.end());
    for (const std::string& point : choices) {
        if (!bar.p && coupler.has(point) && std::ranges::count(pins, point) == 0) {
            bar.p = mechanism.position(point);
        }
    }
    return bar;
}

Result<std::array<FourBar, 2>> cognates(const FourBar& bar) {
    const Vec2 coupler = bar.b - bar.a;
    if (!bar.p ||
        std::min(distance(*bar.p, bar.a), distance(*bar.p, bar.b)) < sketch_tolerance * norm(coupler)) {
        return fail(
            "Cognates share a coupler curve. Add a tracer point (T) to the coupler, away from its pins.");
    }
    // As a complex number, m = AP / AB gives the coupler's triangle, which recurs throughout Cayley's
    // diagram.
    const Vec2 m = unrotate(*bar.p - bar.a, coupler) / dot(coupler, coupler);
    const Vec2 third_pivot = bar.o2 + rotate(bar.o4 - bar.o2, m);
    const Vec2 first = bar.o2 + *bar.p - bar.a;
    const Vec2 second = bar.o4 + *bar.p - bar.b;
    return std::array{
        driven_best({bar.o2, first, first + rotate(bar.a - bar.o2, m), third_pivot, bar.p}),
        driven_best({third_pivot, second + rotate(bar.b - bar.o4, Vec2{1, 0} - m), second, bar.o4, bar.p})};
}

double least_transmission(const Study& study) {
    const std::vector<Transmission>& all = study.figures().transmissions;
    return all.empty() ? undefined : std::ranges::min(all, {}, &Transmission::least).least;
}

Mechanism adopted(const Mechanism& document, Mechanism design) {
    design.units = document.units;
    design.design = document.design;
    design.view.backdrop = document.view.backdrop;
    design.view.drawing = document.view.drawing;
    design.view.references = document.view.references;
    design.parameters = document.parameters;
    design.formulas = document.formulas;
    std::erase_if(design.formulas, [](const auto& entry) {
        return entry.first[0] != "design" && entry.first[0] != "picture";
    });
    return design;
}

}  // namespace centrode
