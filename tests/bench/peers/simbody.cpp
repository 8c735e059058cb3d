#include "tests/bench/contender.h"
#include "tests/bench/peers/simbody_rig.h"

namespace centrode {
namespace {

rig::Pair pair_of(Vec2 vector) {
    return {vector.x, vector.y};
}

rig::Station station_of(Anchor anchor) {
    return {anchor.link, pair_of(anchor.local)};
}

/// Breadth first from the ground, which keeps the tree shallow.
std::vector<std::array<rig::Station, 2>> pins_of(const Linkage& linkage) {
    std::vector<std::array<rig::Station, 2>> pins;
    std::vector<Index> order{ground};
    std::vector<bool> pinned(linkage.mechanism().points.size(), false);
    for (Index next = 0; next < order.size(); ++next) {
        const Index parent = order[next];
        for (const Index point : linkage.bodies()[parent].points) {
            for (const Anchor& child : linkage.anchors(point)) {
                if (!pinned[point] && child.link != parent) {
                    pins.push_back({station_of(linkage.anchor(parent, point)), station_of(child)});
                    order.push_back(child.link);
                }
            }
            pinned[point] = true;
        }
    }
    return pins;
}

rig::Model model_of(const Linkage& linkage) {
    const Mechanism& mechanism = linkage.mechanism();
    rig::Model model{.pins = pins_of(linkage),
                     .gravity = pair_of(mechanism.gravity),
                     .crank = linkage.driver(0).links()[0],
                     .omega = mechanism.drivers[0].speed,
                     .step = bench_travel(1) / mechanism.drivers[0].speed,
                     .watched = station_of(linkage.anchors(mechanism.points.size() - 1).front())};
    for (Index link = 0; link < mechanism.links.size(); ++link) {
        const MassProperties mass = mass_of(linkage, link);
        model.bodies.push_back({mass.mass, mass.inertia, pair_of(mass.center)});
    }
    for (const Load& load : mechanism.loads) {
        if (const auto* spring = std::get_if<Spring>(&load)) {
            model.springs.push_back({{station_of(linkage.anchor(spring->links[0], spring->points[0])),
                                      station_of(linkage.anchor(spring->links[1], spring->points[1]))},
                                     spring->stiffness,
                                     spring->free_length});
            continue;
        }
        const double size = magnitude_of(load)->value;
        if (const auto* force = std::get_if<Force>(&load)) {
            model.loads.push_back({station_of(linkage.anchor(force->link, force->point)),
                                   pair_of(size * direction(force->angle))});
        } else {
            model.loads.push_back(
                {.station = {linkage.link_index(std::get<Torque>(load).link)}, .torque = size});
        }
    }
    return model;
}

class Simbody final : public Contender {
public:
    explicit Simbody(const Linkage& linkage) : sweep_(rig::make_sweep(model_of(linkage))) {}

    void sweep() override { sweep_(readings_); }

    Answer answer(Index step) const override {
        const auto vector = [&](Index order) {
            return Vec2{readings_[step].point[order][0], readings_[step].point[order][1]};
        };
        return {{vector(0), vector(1), vector(2)}, readings_[step].effort};
    }

private:
    std::function<void(std::vector<rig::Reading>&)> sweep_;
    std::vector<rig::Reading> readings_{bench_steps + 1};
};

}  // namespace

FreeRunner simbody_running_free(const Linkage& linkage) {
    rig::Model model = model_of(linkage);
    // The benchmark's motors have straight curves.
    const std::vector<Vec2> curve = curve_at_driver(*linkage.mechanism().drivers[0].motor);
    model.stall_torque = effort_at(curve, 0);
    model.droop = model.stall_torque - effort_at(curve, 1);
    return [run = rig::make_free_run(model)](double duration, double tolerance) {
        const rig::Pair end = run(duration, tolerance);
        return Vec2{end[0], end[1]};
    };
}

std::unique_ptr<Contender> simbody(const Linkage& linkage) {
    return std::make_unique<Simbody>(linkage);
}

}  // namespace centrode
