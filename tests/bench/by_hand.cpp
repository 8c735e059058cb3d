// The practical limit: each point's position, velocity and acceleration in closed form, with no checks.
#include "tests/bench/contender.h"

namespace centrode {
namespace {

/// The point at fixed distances from two others, on the side that it has in the sketch.
class Elbow {
public:
    Elbow(const Mechanism& sketch, const char* from, const char* to, const char* elbow) {
        const Vec2 a = sketch.position(elbow) - sketch.position(from);
        const Vec2 b = sketch.position(elbow) - sketch.position(to);
        a2_ = dot(a, a);
        b2_ = dot(b, b);
        side_ = std::copysign(1.0, cross(a, b));
    }

    [[gnu::always_inline]] PointState operator()(const PointState& from, const PointState& to) const {
        const Vec2 d = to.position - from.position;
        const double per_d2 = 1 / dot(d, d);
        const double along = 0.5 + 0.5 * (a2_ - b2_) * per_d2;
        const Vec2 a = along * d + side_ * std::sqrt(a2_ * per_d2 - along * along) * perp(d);
        const Vec2 b = a - d;
        const double per_cross = 1 / cross(a, b);
        const Vec2 velocity = to.first - from.first;
        const double omega_a = dot(velocity, b) * per_cross;
        const double omega_b = dot(velocity, a) * per_cross;
        const double alpha =
            dot(to.second - from.second + square(omega_a) * a - square(omega_b) * b, b) * per_cross;
        return {from.position + a, from.first + omega_a * perp(a),
                from.second + alpha * perp(a) - square(omega_a) * a};
    }

private:
    double a2_;
    double b2_;
    double side_;
};

/// A third point of a rigid link is the same mix of two others in every derivative.
class Corner {
public:
    Corner(const Mechanism& sketch, const char* from, const char* to, const char* corner) {
        const Vec2 d = sketch.position(to) - sketch.position(from);
        mix_ = unrotate(sketch.position(corner) - sketch.position(from), d) / dot(d, d);
    }

    PointState operator()(const PointState& from, const PointState& to) const {
        return {from.position + rotate(to.position - from.position, mix_),
                from.first + rotate(to.first - from.first, mix_),
                from.second + rotate(to.second - from.second, mix_)};
    }

private:
    Vec2 mix_;
};

/// The tip of a crank about the origin.
struct CrankPin {
    Vec2 sketched;
    double omega;

    PointState operator()(Index step) const {
        const Vec2 arm = rotate(sketched, direction(bench_travel(step)));
        return {arm, omega * perp(arm), -square(omega) * arm};
    }
};

class FourBar final : public Contender {
public:
    explicit FourBar(const Mechanism& m)
        : crank_{m.position("A"), m.drivers[0].speed}, pivot_{m.position("O4")}, b_(m, "A", "O4", "B") {}

    void sweep() override {
        for (Index step = 0; step <= bench_steps; ++step) {
            const PointState a = crank_(step);
            poses_[step] = {a, b_(a, pivot_)};
        }
    }

    Answer answer(Index step) const override { return {poses_[step].back()}; }

private:
    CrankPin crank_;
    PointState pivot_;
    Elbow b_;
    std::array<std::array<PointState, 2>, bench_steps + 1> poses_{};
};

class Jansen final : public Contender {
public:
    explicit Jansen(const Mechanism& m)
        : crank_{m.position("A"), m.drivers[0].speed},
          pivot_{m.position("Z")},
          b_(m, "A", "Z", "B"),
          c_(m, "A", "Z", "C"),
          d_(m, "Z", "B", "D"),
          e_(m, "D", "C", "E"),
          f_(m, "C", "E", "F") {}

    void sweep() override {
        for (Index step = 0; step <= bench_steps; ++step) {
            const PointState a = crank_(step);
            const PointState b = b_(a, pivot_);
            const PointState c = c_(a, pivot_);
            const PointState d = d_(pivot_, b);
            const PointState e = e_(d, c);
            poses_[step] = {a, b, c, d, e, f_(c, e)};
        }
    }

    Answer answer(Index step) const override { return {poses_[step].back()}; }

private:
    CrankPin crank_;
    PointState pivot_;
    Elbow b_;
    Elbow c_;
    Corner d_;
    Elbow e_;
    Corner f_;
    std::array<std::array<PointState, 6>, bench_steps + 1> poses_{};
};

}  // namespace

std::unique_ptr<Contender> four_bar_by_hand(const Mechanism& mechanism) {
    return std::make_unique<FourBar>(mechanism);
}

std::unique_ptr<Contender> jansen_by_hand(const Mechanism& mechanism) {
    return std::make_unique<Jansen>(mechanism);
}

}  // namespace centrode
