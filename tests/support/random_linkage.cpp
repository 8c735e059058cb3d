#include <random>

#include "tests/support/fixtures.h"

namespace centrode {
namespace {

class Generator {
public:
    explicit Generator(unsigned seed) : engine_(seed) {}

    Mechanism build() {
        const std::string pivot = point_on(ground);
        const std::string tip =
            new_point(mechanism_.position(pivot) + between(0.01, 0.03) * direction(between(-pi, pi)));
        mechanism_.drivers.push_back(
            {.link = add_link({pivot, tip}), .speed = between(-20, 20), .acceleration = between(-50, 50)});
        for (Index groups = 1 + below(3); groups > 0; --groups) {
            add_group();
        }
        for (Link& link : std::span(mechanism_.links).subspan(1)) {
            link.mass = between(0.1, 2);
            link.inertia = between(1e-4, 2e-3);
        }
        const Link& last = mechanism_.links.back();
        mechanism_.gravity = {0, -9.81};
        mechanism_.loads.emplace_back(Force{.name = "F",
                                            .link = last.name,
                                            .point = last.points.back(),
                                            .angle = between(-pi, pi),
                                            .magnitude = {between(5, 50)}});
        mechanism_.loads.emplace_back(Torque{"T", mechanism_.links[2].name, {between(-1, 1)}});
        return mechanism_;
    }

private:
    // The standard distributions differ between libraries; the engine does not.
    double between(double low, double high) {
        return std::lerp(low, high, static_cast<double>(engine_()) / 4294967296.0);
    }
    Index below(Index count) { return engine_() % count; }
    Vec2 anywhere() { return {between(-0.1, 0.1), between(-0.1, 0.1)}; }

    std::string new_point(Vec2 position) {
        mechanism_.points.push_back({"P" + std::to_string(mechanism_.points.size()), position});
        return mechanism_.points.back().name;
    }

    std::string point_on(Index link, std::optional<Vec2> position = {}) {
        mechanism_.links[link].points.push_back(new_point(position.value_or(anywhere())));
        return mechanism_.links[link].points.back();
    }

    /// Often a pin that is already there, so that three links meet.
    std::string pin_on(Index link) {
        return link != ground && below(2) == 0 ? mechanism_.links[link].points.back() : point_on(link);
    }

    std::string add_link(std::vector<std::string> points) {
        mechanism_.links.push_back(
            {.name = "L" + std::to_string(mechanism_.links.size()), .points = std::move(points)});
        return mechanism_.links.back().name;
    }

    void add_slide(SlideKind kind, const std::string& link, const std::string& point, Index guide) {
        const Vec2 half = 0.05 * direction(between(-pi, pi));
        const Vec2 at = mechanism_.position(point);
        Slide slide{"J" + std::to_string(mechanism_.joints.size()),
                    kind,
                    {link, mechanism_.links[guide].name},
                    point};
        slide.line[0] = point_on(guide, at - half);
        slide.line[1] = point_on(guide, at + half);
        mechanism_.joints.emplace_back(slide);
    }

    void add_group() {
        const Index last = mechanism_.links.size() - 1;
        const Index other = below(2) == 0 ? ground : below(last);
        const std::string held = pin_on(last);
        const Index kind = below(6);
        if (kind == 0) {  // RRR
            const std::string elbow = new_point(anywhere());
            add_link({held, elbow});
            add_link({point_on(other), elbow});
        } else if (kind == 1) {  // RRP, on a fixed or a moving guide
            const std::string wrist = new_point(anywhere());
            add_link({held, wrist});
            add_slide(SlideKind::Slider, add_link({wrist}), wrist, other);
        } else if (kind == 2) {  // RPR
            add_link({point_on(other)});
            add_slide(SlideKind::Slider, add_link({held}), held, last + 1);
        } else if (kind == 3) {  // A slotted lever
            add_link({point_on(other)});
            add_slide(SlideKind::Slot, mechanism_.links[last].name, held, last + 1);
        } else if (kind == 4) {  // A yoke
            const std::string foot = new_point(anywhere());
            add_slide(SlideKind::Slider, add_link({foot}), foot, other);
            add_slide(SlideKind::Slot, mechanism_.links[last].name, held, last + 1);
        } else {  // A triad, which has no closed form
            const std::vector corners{new_point(anywhere()), new_point(anywhere()), new_point(anywhere())};
            add_link({held, corners[0]});
            add_link({point_on(other), corners[1]});
            add_link({point_on(ground), corners[2]});
            add_link(corners);
        }
    }

    std::mt19937 engine_;
    Mechanism mechanism_;
};

}  // namespace

Mechanism random_linkage(unsigned seed) {
    return Generator(seed).build();
}

}  // namespace centrode
