#include "core/synthesis/chain.h"

#include "core/editing/sketching.h"

namespace centrode {
namespace {

constexpr std::array chain_points{&Chain::o2, &Chain::a, &Chain::b, &Chain::o4,
                                  &Chain::p,  &Chain::c, &Chain::d, &Chain::e};

/// Two points on the guide, a little beyond where the block goes.
void add_rail(Mechanism& mechanism, const Chain& chain) {
    const bool on_ground = chain.type.closure == Closure::Slider;
    const Vec2 block = on_ground ? chain.b : chain.o4;
    const Vec2 along = unit(chain.b - chain.o4);
    const ChainMotion motion(chain);
    Interval travel;
    for (int step = 0; step < 72; ++step) {
        const ChainMotion::State state = motion.state(direction(5 * degree * step));
        const Vec2 place = on_ground ? state.b : chain.a + unrotate(chain.o4 - state.a, state.tracer_turn);
        travel.include(dot(place - block, along));
    }
    const double margin = 0.3 * distance(chain.o2, chain.a);
    mechanism.points.push_back({"rail1", block + (travel.from - margin) * along});
    mechanism.points.push_back({"rail2", block + (travel.to + margin) * along});

    const std::string guide = on_ground ? "ground" : "coupler";
    const std::string pin = on_ground ? "B" : "O4";
    const std::string unused = on_ground ? "O4" : "B";
    std::erase_if(mechanism.points, [&](const Point& point) { return point.name == unused; });
    std::vector<std::string>& points = mechanism.link(guide).points;
    std::erase(points, unused);
    points.insert(points.end(), {"rail1", "rail2"});
    mechanism.links.pop_back();
    const std::string name = add_block(mechanism, pin);
    mechanism.joints.emplace_back(Slide{"slide", SlideKind::Slider, {name, guide}, pin, {"rail1", "rail2"}});
}

}  // namespace

std::string ChainType::name() const {
    if (!hosts) {
        return std::array{"four-bar", "slider-crank", "inverted slider-crank"}[static_cast<Index>(closure)];
    }
    // Watt's two links with three pins are neighbours in the loop, and Stephenson's lie opposite.
    const bool are_opposite = (static_cast<int>(hosts->front()) - static_cast<int>(hosts->back())) % 2 == 0;
    return are_opposite ? "Stephenson six-bar" : "Watt six-bar";
}

std::vector<ChainType> chain_types(PathLinkage linkage) {
    using enum ChainLink;
    if (linkage == PathLinkage::SliderCrank) {
        return {{Closure::Slider}, {Closure::SwingingBlock}};
    }
    if (linkage == PathLinkage::FourBar) {
        return {{}};
    }
    std::vector<ChainType> types;
    for (const std::array<ChainLink, 2> hosts : {std::array{Coupler, Ground},
                                                 {Crank, Rocker},
                                                 {Rocker, Crank},
                                                 {Coupler, Rocker},
                                                 {Rocker, Coupler},
                                                 {Coupler, Crank},
                                                 {Crank, Coupler}}) {
        types.push_back({Closure::Rocker, hosts});
    }
    return types;
}

std::span<Vec2 Chain::* const> Chain::points() const {
    return std::span(chain_points).first(type.hosts ? 8 : 5);
}

Chain Chain::mapped(Vec2 factor, Vec2 shift) const {
    Chain result = *this;
    for (Vec2 Chain::* point : points()) {
        result.*point = shift + rotate(this->*point, factor);
    }
    return result;
}

std::array<Interval, 6> Chain::spans() const {
    std::array<Segment, 4> bars{{{o2, o4}, {o2, a}, {a, b}, {o4, b}}};
    if (type.closure == Closure::Slider) {
        bars = {{{o2, a}, {o2, a}, {a, b}, {a, b}}};
    } else if (type.closure == Closure::SwingingBlock) {
        bars = {{{o2, o4}, {o2, a}, {a, o4}, {a, o4}}};
    }
    std::array<Interval, 6> found;
    for (Index link = 0; link < found.size(); ++link) {
        const Segment& bar = bars[std::min<Index>(link, 3)];
        found[link].include(distance(bar[0], bar[1]));
    }
    if (!type.hosts) {
        found[2].to = std::max({found[2].to, distance(p, bars[2][0]), distance(p, bars[2][1])});
        return found;
    }
    for (Index end = 0; end < 2; ++end) {
        const auto host = static_cast<Index>((*type.hosts)[end]);
        const Vec2 pin = end == 0 ? c : e;
        found[host].include(distance(pin, bars[host][0]));
        found[host].include(distance(pin, bars[host][1]));
        found[4 + end] = {distance(pin, d), distance(pin, d)};
    }
    found[4].to = std::max({found[4].to, distance(p, c), distance(p, d)});
    return found;
}

double Chain::size() const {
    return std::ranges::max(spans(), {}, &Interval::to).to;
}

bool look_alike(const Chain& one, const Chain& other) {
    const double reach = 0.3 * std::max(one.size(), other.size());
    const auto is_real = [](const Chain& chain, Vec2 Chain::* point) {
        return point != &Chain::p && !(chain.type.closure == Closure::Slider && point == &Chain::o4) &&
               !(chain.type.closure == Closure::SwingingBlock && point == &Chain::b);
    };
    const auto is_matched = [&](Vec2 Chain::* point) {
        return !is_real(one, point) || distance(one.*point, other.*point) < reach;
    };
    const bool is_reversed =
        one.type == ChainType{} && std::max({distance(one.o2, other.o4), distance(one.o4, other.o2),
                                             distance(one.a, other.b), distance(one.b, other.a)}) < reach;
    return one.type == other.type && (is_reversed || std::ranges::all_of(one.points(), is_matched));
}

ChainMotion::Elbow::Elbow(Vec2 first, Vec2 middle, Vec2 second)
    : squares{dot(middle - first, middle - first), dot(middle - second, middle - second)},
      inverses{unrotate({1, 0}, middle - first) / squares[0], unrotate({1, 0}, middle - second) / squares[1]},
      side(std::copysign(1.0, cross(second - first, middle - first))),
      per_product(0.5 / std::sqrt(squares[0] * squares[1])) {}

Vec2 ChainMotion::Elbow::between(Vec2 first, Vec2 second, double& cosine) const {
    const Vec2 span = second - first;
    const double per_square = 1 / dot(span, span);
    const double along = 0.5 + 0.5 * (squares[0] - squares[1]) * per_square;
    const double across = std::sqrt(std::max(rounding_tolerance, squares[0] * per_square - square(along)));
    cosine = (squares[0] + squares[1] - dot(span, span)) * per_product;
    return first + rotate(span, {along, side * across});
}

ChainMotion::ChainMotion(const Chain& chain)
    : chain_(chain),
      first_(chain.a, chain.b, chain.o4),
      second_(chain.c, chain.d, chain.e),
      rail_(unit(chain.b - chain.o4)) {}

void ChainMotion::close_first_dyad(State& state) const {
    const Chain& own = chain_;
    if (own.type.closure == Closure::SwingingBlock) {
        const Vec2 span = own.o4 - state.a;
        const double offset = cross(rail_, own.o4 - own.a);
        const double free_square = dot(span, span) - square(offset);
        const double along = std::copysign(std::sqrt(std::max(0.0, free_square)), dot(rail_, own.o4 - own.a));
        state.tracer_turn = unrotate(along * span - offset * perp(span), rail_) / dot(span, span);
        state.b = state.a + rotate(own.b - own.a, state.tracer_turn);
        // A crank pin that comes close to the block whips the coupler round, which counts as a poor angle
        // too.
        const double reach = std::max(dot(span, span), dot(own.a - own.o2, own.a - own.o2));
        state.cosines[0] = std::sqrt(std::max(0.0, 1 - free_square / reach));
        return;
    }
    if (own.type.closure == Closure::Slider) {
        const double height = cross(rail_, state.a - own.b);
        const double along = std::sqrt(std::max(0.0, first_.squares[0] - square(height)));
        state.b = state.a + rotate({std::copysign(along, dot(rail_, own.b - own.a)), -height}, rail_);
        state.cosines[0] = height / std::sqrt(first_.squares[0]);
    } else {
        state.b = first_.between(state.a, own.o4, state.cosines[0]);
    }
    state.tracer_turn = rotate(state.b - state.a, first_.inverses[0]);
}

ChainMotion::State ChainMotion::state(Vec2 turn) const {
    const Chain& own = chain_;
    State state{.a = own.o2 + rotate(own.a - own.o2, turn)};
    close_first_dyad(state);
    if (!own.type.hosts) {
        state.p = state.a + rotate(own.p - own.a, state.tracer_turn);
        return state;
    }
    const auto carried = [&](ChainLink host, Vec2 pin) {
        switch (host) {
        case ChainLink::Crank:
            return own.o2 + rotate(pin - own.o2, turn);
        case ChainLink::Coupler:
            return state.a + rotate(pin - own.a, state.tracer_turn);
        case ChainLink::Rocker:
            return own.o4 + rotate(pin - own.o4, rotate(state.b - own.o4, first_.inverses[1]));
        default:
            return pin;
        }
    };
    state.c = carried(own.type.hosts->front(), own.c);
    state.e = carried(own.type.hosts->back(), own.e);
    state.d = second_.between(state.c, state.e, state.cosines[1]);
    state.tracer_turn = rotate(state.d - state.c, second_.inverses[0]);
    state.output_turn = rotate(state.d - state.e, second_.inverses[1]);
    state.p = state.c + rotate(own.p - own.c, state.tracer_turn);
    return state;
}

std::array<Vec2, 2> ChainMotion::with_rate(Vec2 turn) const {
    constexpr double step = 1e-7;
    const Vec2 here = at(turn);
    return {here, (at(rotate(turn, {1, step})) - here) / step};
}

Chain ChainMotion::posed(double angle) const {
    const State now = state(direction(angle));
    const Vec2 o4 = chain_.type.closure == Closure::Slider ? chain_.o4 + now.b - chain_.b : chain_.o4;
    const Vec2 b =
        chain_.type.closure == Closure::SwingingBlock ? o4 + rotate(chain_.b - o4, now.tracer_turn) : now.b;
    return {chain_.type, chain_.o2, now.a, b, o4, now.p, now.c, now.d, now.e};
}

Mechanism mechanism_of_chain(const Chain& chain, const std::string& name) {
    Mechanism mechanism = mechanism_of(FourBar{chain.o2, chain.a, chain.b, chain.o4, chain.p}, name);
    for (Link& link : mechanism.links) {
        link.shape.reset();
    }
    if (chain.type.closure != Closure::Rocker) {
        add_rail(mechanism, chain);
    }
    if (const auto& hosts = chain.type.hosts) {
        const std::string end = hosts->back() == ChainLink::Ground ? "O6" : "E";
        mechanism.points.insert(mechanism.points.end(), {{"C", chain.c}, {"D", chain.d}, {end, chain.e}});
        mechanism.link("coupler").points.pop_back();
        mechanism.links[static_cast<Index>(hosts->front())].points.emplace_back("C");
        mechanism.links[static_cast<Index>(hosts->back())].points.push_back(end);
        mechanism.links.insert(mechanism.links.end(),
                               {{"second coupler", {"C", "D", "P"}}, {"arm", {end, "D"}}});
    }
    add_usual_shapes(mechanism);
    return mechanism;
}

double least_transmission_over(const Motion& motion, Interval positions) {
    constexpr Index steps = 360;
    PoseSolver solver(motion);
    double least = pi / 2;
    for (Index step = 0; step <= steps; ++step) {
        const Links states = solver.solve(position_at_step(positions, step, steps)).geometry;
        for (const auto& group : motion.plan().groups) {
            least = std::fmin(least, group->transmission_angle(states));
        }
    }
    return least;
}

}  // namespace centrode
