#include "core/model/linkage_kind.h"

#include <algorithm>
#include <array>

#include "core/model/link_graph.h"

namespace centrode {
namespace {

/// A joint between two of a pattern's links, where 0 is the ground. In a slide the first one slides.
struct Tie {
    enum class Kind { Pin, Slider, Slot };
    Kind kind;
    Index first;
    Index second;
};

struct Pattern {
    LinkageKind kind;
    std::vector<std::string> names;
    std::vector<Tie> ties;
};

std::vector<Pattern> patterns() {
    using enum Tie::Kind;
    using enum LinkageKind;
    return {
        {FourBar, {"crank", "coupler", "rocker"}, {{Pin, 0, 1}, {Pin, 1, 2}, {Pin, 2, 3}, {Pin, 3, 0}}},
        {SliderCrank, {"crank", "rod", "block"}, {{Pin, 0, 1}, {Pin, 1, 2}, {Pin, 2, 3}, {Slider, 3, 0}}},
        {SliderCrank, {"crank", "rod"}, {{Pin, 0, 1}, {Pin, 1, 2}, {Slot, 2, 0}}},
        {InvertedSliderCrank,
         {"crank", "block", "lever"},
         {{Pin, 0, 1}, {Pin, 1, 2}, {Slider, 2, 3}, {Pin, 3, 0}}},
        {InvertedSliderCrank, {"crank", "lever"}, {{Pin, 0, 1}, {Slot, 1, 2}, {Pin, 2, 0}}},
        {InvertedSliderCrank,
         {"crank", "rod", "block"},
         {{Pin, 0, 1}, {Pin, 1, 2}, {Slider, 3, 2}, {Pin, 3, 0}}},
        {QuickReturn,
         {"crank", "block", "lever", "rod", "ram"},
         {{Pin, 0, 1}, {Pin, 1, 2}, {Slider, 2, 3}, {Pin, 3, 0}, {Pin, 3, 4}, {Pin, 4, 5}, {Slider, 5, 0}}},
        {QuickReturn,
         {"crank", "lever", "rod", "ram"},
         {{Pin, 0, 1}, {Slot, 1, 2}, {Pin, 2, 0}, {Pin, 2, 3}, {Pin, 3, 4}, {Slider, 4, 0}}},
    };
}

/// Nothing if there is a joint that no pattern has.
std::optional<std::vector<Tie>> ties_of(const Mechanism& mechanism) {
    std::vector<Tie> ties;
    Index joint = 0;
    for (const Connection& connection : connections_of(mechanism)) {
        const Slide* slide =
            connection.pin.empty() ? std::get_if<Slide>(&mechanism.joints[joint++]) : nullptr;
        if (connection.links.size() > 2 || (connection.pin.empty() && slide == nullptr)) {
            return std::nullopt;
        }
        Tie::Kind kind = Tie::Kind::Pin;
        if (slide != nullptr) {
            kind = slide->kind == SlideKind::Slider ? Tie::Kind::Slider : Tie::Kind::Slot;
        }
        ties.push_back({kind, connection.links[0], connection.links[1]});
    }
    return ties;
}

bool matches(const Pattern& pattern, const std::vector<Tie>& ties, const std::vector<Index>& links) {
    return std::ranges::all_of(pattern.ties, [&](const Tie& wanted) {
        const std::array ends{links[wanted.first], links[wanted.second]};
        return std::ranges::any_of(ties, [&](const Tie& tie) {
            const bool reversed = tie.kind == Tie::Kind::Pin && ends == std::array{tie.second, tie.first};
            return tie.kind == wanted.kind && (reversed || ends == std::array{tie.first, tie.second});
        });
    });
}

}  // namespace

std::optional<KnownLinkage> recognise(const Mechanism& mechanism) {
    constexpr Index most_links = 6;
    if (mechanism.links.size() > most_links || mechanism.drivers.size() != 1) {
        return std::nullopt;
    }
    const auto ties = ties_of(mechanism);
    // A cylinder between two links is a drive, not a block on a lever.
    const bool cylinder = !mechanism.drivers[0].rotary() &&
                          mechanism.find_link(links_of(mechanism, mechanism.drivers[0])[1]) != ground;
    if (!ties || cylinder) {
        return std::nullopt;
    }
    const std::vector<Index> order = loop_order(mechanism);
    for (const Pattern& pattern : patterns()) {
        if (pattern.names.size() + 1 != order.size() || pattern.ties.size() != ties->size()) {
            continue;
        }
        // The first arrangement to be tried starts at the driver, which settles a four-bar's two ends.
        std::vector<Index> links = order;
        const auto earlier = [&](Index a, Index b) {
            return std::ranges::find(order, a) < std::ranges::find(order, b);
        };
        do {
            if (matches(pattern, *ties, links)) {
                KnownLinkage known{pattern.kind};
                for (Index i = 0; i < pattern.names.size(); ++i) {
                    known.roles.push_back({links[i + 1], pattern.names[i]});
                }
                return known;
            }
        } while (std::next_permutation(links.begin() + 1, links.end(), earlier));
    }
    return std::nullopt;
}

}  // namespace centrode
