#include "core/analysis/toothing.h"

#include <fmt/format.h>

#include "core/editing/drives.h"
#include "core/model/text.h"

namespace centrode {
namespace {

constexpr double most_teeth = 1000;

/// A wheel as one joint has it.
struct PitchCircle {
    Anchor axle;
    double radius = 0;
    bool is_ring = false;

    bool is_same(const PitchCircle& other) const {
        return axle.link == other.axle.link && axle.local == other.axle.local && is_ring == other.is_ring &&
               std::abs(radius - other.radius) < sketch_tolerance * radius;
    }
};

/// Two for gears, one for a rack, and else none.
std::vector<PitchCircle> pitch_circles(const Linkage& linkage, const Joint& joint) {
    std::vector<PitchCircle> circles;
    if (const auto* gear = std::get_if<Gear>(&joint); gear != nullptr && !gear->is_geneva) {
        const std::array<double, 2> radii = pitch_radii(linkage.mechanism(), *gear);
        for (Index side = 0; side < 2; ++side) {
            circles.push_back({linkage.anchor(gear->links[side], gear->centers[side]), radii[side],
                               gear->ratio > 0 && radii[side] > radii[1 - side]});
        }
    } else if (const auto* rack = std::get_if<Rolling>(&joint); rack != nullptr && rack->rack) {
        circles.push_back({linkage.anchor(rack->links[0], rack->center),
                           std::abs(rolling_offset(linkage.mechanism(), *rack))});
    }
    const bool has_size = std::ranges::all_of(circles, [&](const PitchCircle& circle) {
        return circle.radius > sketch_tolerance * linkage.size();
    });
    return has_size ? circles : std::vector<PitchCircle>();
}

/// The teeth of its first wheel, or 0; and what else a joint says of them.
ToothForm typed_form(const Joint& joint) {
    if (const auto* gear = std::get_if<Gear>(&joint)) {
        return {gear->teeth[0], 0, gear->pressure_angle, gear->backlash};
    }
    const auto& rack = std::get<Rolling>(joint);
    return {rack.teeth, 0, rack.pressure_angle, rack.backlash};
}

/// The module that comes nearest to whole teeth on all of these, with no undercut.
double likely_module(const std::vector<double>& radii) {
    double best = 0;
    double least = infinity;
    for (int teeth = 18; teeth <= 60; ++teeth) {
        const double module = 2 * std::ranges::min(radii) / teeth;
        double error = 1e-4 * teeth;
        for (const double radius : radii) {
            error += std::abs(std::remainder(2 * radius / module, 1.0));
        }
        best = error < least ? module : best;
        least = std::min(least, error);
    }
    return best;
}

class ToothSetter {
public:
    explicit ToothSetter(const Linkage& linkage) : linkage_(linkage), joints_(linkage.mechanism().joints) {
        for (Index joint = 0; joint < joints_.size(); ++joint) {
            if (std::vector<PitchCircle> circles = pitch_circles(linkage, joints_[joint]); !circles.empty()) {
                circles_[joint] = std::move(circles);
            }
        }
    }

    Toothing run() {
        while (!circles_.empty()) {
            const std::vector<Index> train = train_of(circles_.begin()->first);
            const double module = module_of(train);
            for (const Index joint : train) {
                add_mesh(joint, module);
            }
            for (const Index joint : train) {
                circles_.erase(joint);
            }
        }
        return std::move(toothing_);
    }

private:
    /// The joints that share wheels with this one, each after one that it shares with.
    std::vector<Index> train_of(Index first) const {
        std::vector<Index> train{first};
        for (Index next = 0; next < train.size(); ++next) {
            for (const auto& [joint, circles] : circles_) {
                const bool shares = std::ranges::find_first_of(circles, circles_.at(train[next]),
                                                               &PitchCircle::is_same) != circles.end();
                if (shares && std::ranges::count(train, joint) == 0) {
                    train.push_back(joint);
                }
            }
        }
        return train;
    }

    double module_of(const std::vector<Index>& train) const {
        std::vector<double> radii;
        for (const Index joint : train) {
            if (const double teeth = typed_form(joints_[joint]).teeth; teeth != 0) {
                return 2 * circles_.at(joint)[0].radius / teeth;
            }
            std::ranges::transform(circles_.at(joint), std::back_inserter(radii), &PitchCircle::radius);
        }
        return likely_module(radii);
    }

    Index part_for(const PitchCircle& circle, ToothForm form) {
        form.teeth = std::clamp(std::round(2 * circle.radius / form.module), 6.0, most_teeth);
        form.module = 2 * circle.radius / form.teeth;
        for (Index i = 0; i < toothing_.parts.size(); ++i) {
            const Toothed& part = toothing_.parts[i];
            if (part.kind != Toothed::Kind::Rack && part.form.teeth == form.teeth &&
                circle.is_same(
                    {{part.link, part.center}, part.form.pitch_radius(), part.kind == Toothed::Kind::Ring})) {
                return i;
            }
        }
        toothing_.parts.push_back({circle.is_ring ? Toothed::Kind::Ring : Toothed::Kind::Gear,
                                   circle.axle.link, circle.axle.local, form});
        return toothing_.parts.size() - 1;
    }

    void add_mesh(Index joint, double module) {
        const std::vector<PitchCircle>& circles = circles_.at(joint);
        ToothForm form = typed_form(joints_[joint]);
        const bool is_counted = form.teeth != 0;
        form.module = is_counted ? 2 * circles[0].radius / form.teeth : module;
        form.pressure_angle = std::clamp(form.pressure_angle, 10 * degree, 30 * degree);
        std::array<Index, 2>& pair = toothing_.meshes[joint] = {part_for(circles[0], form), 0};
        if (circles.size() == 1) {
            pair[1] = add_rack(std::get<Rolling>(joints_[joint]), toothing_.parts[pair[0]]);
        } else {
            pair[1] = part_for(circles[1], form);
            mesh(joint, toothing_.parts[pair[0]], toothing_.parts[pair[1]]);
        }
        for (const Index part : pair) {
            check_undercut(joint, toothing_.parts[part]);
        }
    }

    /// How many pitches a direction lies counter-clockwise of the wheel's phase. A wheel with none gets its
    /// link's angle.
    double pitches_to(Toothed& wheel, Vec2 way) const {
        wheel.phase = std::isnan(wheel.phase) ? linkage_.bodies()[wheel.link].angle : wheel.phase;
        return (angle_of(way) - wheel.phase) * wheel.form.teeth / full_turn;
    }

    void mesh(Index joint, Toothed& first, Toothed& second) {
        Toothed& leader = std::isnan(first.phase) && !std::isnan(second.phase) ? second : first;
        Toothed& follower = &leader == &first ? second : first;
        const Vec2 touch = linkage_.joint(joint).location(linkage_.sketched_states());
        const auto way = [&](const Toothed& wheel) {
            return touch - linkage_.sketched({wheel.link, wheel.center});
        };
        const bool internal = first.kind == Toothed::Kind::Ring || second.kind == Toothed::Kind::Ring;
        // A tooth meets a gap. Seen from the two centers, external gears count along the rim in opposite
        // ways.
        const double wanted =
            internal ? pitches_to(leader, way(leader)) : 0.5 - pitches_to(leader, way(leader));
        if (std::isnan(follower.phase)) {
            follower.phase = angle_of(way(follower)) - wanted * full_turn / follower.form.teeth;
        }
        if (std::abs(std::remainder(pitches_to(follower, way(follower)) - wanted, 1.0)) > 0.01) {
            warn(joint, "they do not meet",
                 "The teeth of '{}' do not meet, since other meshes have set both wheels. Move a wheel "
                 "round, or change a count.");
        }
        if (std::abs(first.form.module / second.form.module - 1) > 1e-4) {
            warn(joint, "not whole for this ratio",
                 "No whole teeth give the ratio of '{}'. It is drawn and cut with the nearest. Count its "
                 "teeth to make it exact.");
        }
        if (internal) {
            fit_ring(joint, first.kind == Toothed::Kind::Ring ? first : second,
                     std::min(first.form.teeth, second.form.teeth));
        }
    }

    void fit_ring(Index joint, Toothed& ring, double pinion_teeth) {
        constexpr double least_difference = 10;
        ring.mate_teeth = ring.mate_teeth == 0 ? pinion_teeth : std::min(ring.mate_teeth, pinion_teeth);
        if (ring.form.teeth - pinion_teeth < least_difference) {
            warn(joint, "tips may collide",
                 "The tips of '{}' may collide. Give the ring at least 10 teeth more than its pinion.");
        }
    }

    Index add_rack(const Rolling& rolling, Toothed& pinion) {
        const Anchor start = linkage_.anchor(rolling.links[1], rolling.line[0]);
        const Vec2 line = linkage_.anchor(rolling.links[1], rolling.line[1]).local - start.local;
        const double side = std::copysign(1.0, rolling_offset(linkage_.mechanism(), rolling));
        const double touch =
            dot(linkage_.sketched({pinion.link, pinion.center}) - linkage_.sketched(start), unit(line));
        const double gap = touch - side * pitches_to(pinion, -side * perp(line)) * pi * pinion.form.module;
        const Toothed rack{.kind = Toothed::Kind::Rack,
                           .link = start.link,
                           .center = start.local,
                           .form = pinion.form,
                           .phase = gap + pi * pinion.form.module / 2,
                           .line = line,
                           .side = side};
        toothing_.parts.push_back(rack);
        return toothing_.parts.size() - 1;
    }

    void check_undercut(Index joint, const Toothed& wheel) {
        if (wheel.kind == Toothed::Kind::Gear && wheel.form.teeth < wheel.form.fewest_whole_teeth()) {
            const std::string& link = linkage_.mechanism().links[wheel.link].name;
            toothing_.warnings.push_back(
                {name_of(joints_[joint]), "undercut on " + link,
                 fmt::format("The {} teeth of '{}' are undercut, which weakens them. Use {} or more, or a "
                             "larger pressure angle.",
                             wheel.form.teeth, link, wheel.form.fewest_whole_teeth())});
        }
    }

    void warn(Index joint, const char* brief, fmt::format_string<const std::string&> message) {
        toothing_.warnings.push_back(
            {name_of(joints_[joint]), brief, fmt::format(message, name_of(joints_[joint]))});
    }

    const Linkage& linkage_;
    const std::vector<Joint>& joints_;
    std::map<Index, std::vector<PitchCircle>> circles_;
    Toothing toothing_;
};

}  // namespace

Region Toothed::region(Index steps) const {
    constexpr double backing = 3.5;  // From the pitch line to the back of a ring or a rack, in modules.
    if (kind == Kind::Rack) {
        const double length = std::min(norm(line), most_teeth * pi * form.module);
        std::vector<Vec2> edge = rack_edge(form, {-phase, length - phase});
        edge.insert(edge.end(), {{length - phase, -backing * form.module}, {-phase, -backing * form.module}});
        for (Vec2& corner : edge) {
            corner = center + rotate({corner.x + phase, side * corner.y}, unit(line));
        }
        return {polyline_contour(edge, true)};
    }
    const std::vector<Vec2> edge =
        kind == Kind::Ring ? ring_outline(form, mate_teeth, steps) : gear_outline(form, steps);
    Region region{placed(polyline_contour(edge, true), direction(phase), center)};
    if (kind == Kind::Ring) {
        region.insert(region.begin(), circle_contour(center, form.pitch_radius() + backing * form.module));
    }
    return region;
}

Toothing toothing_of(const Linkage& linkage) {
    return ToothSetter(linkage).run();
}

}  // namespace centrode
