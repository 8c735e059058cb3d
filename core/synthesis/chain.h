#pragma once
// The linkages that the searches try. Each is a crank and one or two dyads, so its motion has a closed form.

#include "core/synthesis/four_bar.h"

namespace centrode {

/// What holds the far end of the coupler.
enum class Closure {
    Rocker,
    Slider,        ///< B slides on the ground, on the line through O₄.
    SwingingBlock  ///< The coupler slides through a block at O₄, on the line through B.
};

enum class ChainLink { Ground, Crank, Coupler, Rocker };

struct ChainType {
    Closure closure = Closure::Rocker;
    /// A six-bar has a second dyad, C-D-E. These links carry C and E.
    std::optional<std::array<ChainLink, 2>> hosts;

    std::string name() const;
    bool operator==(const ChainType&) const = default;
};

/// Every type of this linkage whose P is on a floating link.
std::vector<ChainType> chain_types(PathLinkage linkage);

/// A linkage as its points in one pose. P is on the coupler AB, or in a six-bar on the link CD.
struct Chain {
    ChainType type;
    Vec2 o2;
    Vec2 a;
    Vec2 b;
    Vec2 o4;
    Vec2 p;
    Vec2 c;
    Vec2 d;
    Vec2 e;

    /// The members that hold its points.
    std::span<Vec2 Chain::* const> points() const;

    /// Each point z becomes shift + factor z, in complex numbers.
    Chain mapped(Vec2 factor, Vec2 shift) const;

    /// For each link, the least and greatest distance of its pins. P counts only for the greatest.
    std::array<Interval, 6> spans() const;
    double size() const;
};

/// Whether each pin of one lies near a pin of the other. The two may be driven from opposite sides.
bool look_alike(const Chain& one, const Chain& other);

/// A chain, ready to be posed. Where its links cannot meet, they come as near as they can.
class ChainMotion {
public:
    struct State {
        Vec2 a;
        Vec2 b;
        Vec2 c;
        Vec2 d;
        Vec2 e;
        Vec2 p;
        Vec2 tracer_turn;                 ///< Of the link that carries P, from the chain's own pose.
        Vec2 output_turn;                 ///< Of the link DE.
        std::array<double, 2> cosines{};  ///< Of each dyad's transmission angle: beyond ±1 past a lock.
    };

    explicit ChainMotion(const Chain& chain);

    /// `turn` is e^(iθ), where θ is the crank's turn from the chain's own pose.
    State state(Vec2 turn) const;
    Vec2 at(Vec2 turn) const { return state(turn).p; }
    /// P and dP/dθ.
    std::array<Vec2, 2> with_rate(Vec2 turn) const;
    Chain posed(double angle) const;

private:
    /// Two links that are pinned to each other.
    struct Elbow {
        Elbow(Vec2 first, Vec2 middle, Vec2 second);
        Vec2 between(Vec2 first, Vec2 second, double& cosine) const;

        std::array<double, 2> squares;  ///< Of the links' lengths.
        std::array<Vec2, 2> inverses;   ///< Of the arms to the middle pin, as complex numbers.
        double side;
        double per_product;
    };

    void close_first_dyad(State& state) const;

    Chain chain_;
    Elbow first_;
    Elbow second_;
    Vec2 rail_;
};

/// An ordinary document, with steel links and its crank at 60 rpm.
Mechanism mechanism_of_chain(const Chain& chain, const std::string& name);

/// The least of all dyads between these positions, by the ordinary solver.
double least_transmission_over(const Motion& motion, Interval positions);

}  // namespace centrode
