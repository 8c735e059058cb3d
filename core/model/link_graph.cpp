#include "core/model/link_graph.h"

#include <algorithm>
#include <unordered_map>

namespace centrode {
namespace {

class LoopWalker {
public:
    explicit LoopWalker(const Mechanism& mechanism)
        : connections_(connections_of(mechanism)),
          at_link_(mechanism.links.size()),
          numbered_(mechanism.links.size(), false) {
        for (Index connection = 0; connection < connections_.size(); ++connection) {
            for (const Index link : connections_[connection].links) {
                at_link_[link].push_back(connection);
            }
        }
    }

    void number(Index link) {
        if (!numbered_[link]) {
            numbered_[link] = true;
            order_.push_back(link);
        }
    }

    /// Numbers the shortest chain that leaves a numbered moving link and comes back to a numbered link.
    bool close_a_loop() {
        std::vector<Index> shortest;
        for (const Index from : std::span(order_).subspan(1)) {
            for (const Index connection : at_link_[from]) {
                std::vector<Index> chain =
                    holds_ground(connection) ? std::vector<Index>() : chain_from(connection);
                if (!chain.empty() && (shortest.empty() || chain.size() < shortest.size())) {
                    shortest = std::move(chain);
                }
            }
        }
        std::ranges::for_each(shortest, [this](Index link) { number(link); });
        return !shortest.empty();
    }

    const std::vector<Index>& order() const { return order_; }

private:
    struct Step {
        Index link;
        Index entered_by;
        std::optional<Index> before;
    };

    bool holds_ground(Index connection) const {
        return std::ranges::count(connections_[connection].links, ground) > 0;
    }

    bool is_reached(Index connection) const {
        return std::ranges::any_of(connections_[connection].links,
                                   [this](Index link) { return numbered_[link]; });
    }

    std::vector<Index> chain_from(Index start) const {
        std::vector<Step> steps;
        std::vector<bool> seen = numbered_;
        const auto enter = [&](Index connection, std::optional<Index> before) {
            for (const Index link : connections_[connection].links) {
                if (!seen[link]) {
                    seen[link] = true;
                    steps.push_back({link, connection, before});
                }
            }
        };
        enter(start, std::nullopt);
        for (Index next = 0; next < steps.size(); ++next) {
            for (const Index connection : at_link_[steps[next].link]) {
                if (connection != start && is_reached(connection)) {
                    std::vector<Index> chain;
                    for (std::optional<Index> step = next; step; step = steps[*step].before) {
                        chain.insert(chain.begin(), steps[*step].link);
                    }
                    return chain;
                }
                enter(connection, next);
            }
        }
        return {};
    }

    std::vector<Connection> connections_;
    std::vector<std::vector<Index>> at_link_;
    std::vector<bool> numbered_;
    std::vector<Index> order_;
};

}  // namespace

std::vector<Connection> connections_of(const Mechanism& mechanism) {
    std::unordered_map<std::string, std::vector<Index>> holders;
    for (Index link = 0; link < mechanism.links.size(); ++link) {
        for (const std::string& point : mechanism.links[link].points) {
            holders[point].push_back(link);
        }
    }
    std::vector<Connection> connections;
    for (const Point& point : mechanism.points) {
        if (holders[point.name].size() > 1) {
            connections.push_back({point.name, holders[point.name]});
        }
    }
    for (const Joint& joint : mechanism.joints) {
        const NamePair& links = links_of(joint);
        connections.push_back(
            {"", {mechanism.find_link(links[0]).value(), mechanism.find_link(links[1]).value()}});
    }
    return connections;
}

const std::string* slot_pin_of(const Joint& joint) {
    if (const auto* slide = std::get_if<Slide>(&joint)) {
        return slide->kind == SlideKind::Slot ? &slide->point : nullptr;
    }
    const auto* slot = std::get_if<ArcSlot>(&joint);
    return slot != nullptr ? &slot->point : nullptr;
}

bool has_pin(const Mechanism& mechanism, const std::string& point) {
    const auto runs_here = [&](const Joint& joint) {
        return slot_pin_of(joint) != nullptr && *slot_pin_of(joint) == point;
    };
    return mechanism.links_at(point).size() > 1 || std::ranges::any_of(mechanism.joints, runs_here);
}

std::optional<std::string> pin_between(const Mechanism& mechanism, const NamePair& links) {
    const std::vector<std::string>& points = mechanism.link(links[0]).points;
    const auto shared = std::ranges::find_first_of(points, mechanism.link(links[1]).points);
    return shared != points.end() ? std::optional(*shared) : std::nullopt;
}

Vec2 hinge_place(const Mechanism& mechanism, const NamePair& links) {
    const std::optional<std::string> pin = pin_between(mechanism, links);
    const Link& moving = mechanism.link(links[mechanism.find_link(links[0]) == ground ? 1 : 0]);
    return pin ? mechanism.position(*pin) : mean_of(mechanism.positions(moving));
}

std::vector<std::string> pins_of(const Mechanism& mechanism, Index link) {
    std::vector<std::string> pins = mechanism.links[link].points;
    std::erase_if(pins, [&](const std::string& point) { return mechanism.links_at(point).size() < 2; });
    return pins;
}

std::vector<Index> loop_order(const Mechanism& mechanism) {
    LoopWalker walker(mechanism);
    walker.number(ground);
    for (const Driver& driver : mechanism.drivers) {
        const NamePair links = links_of(mechanism, driver);
        walker.number(mechanism.find_link(links[1]).value());
        walker.number(mechanism.find_link(links[0]).value());
        while (walker.close_a_loop()) {
        }
    }
    for (Index link = 1; link < mechanism.links.size(); ++link) {
        walker.number(link);
    }
    return walker.order();
}

}  // namespace centrode
