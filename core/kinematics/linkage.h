#pragma once

#include <memory>
#include <unordered_map>
#include <vector>

#include "core/kinematics/joints/slide.h"
#include "core/model/mechanism.h"

namespace centrode {

/// A joint counts as closed within this share of the mechanism's size.
inline constexpr double closure_tolerance = 2e-8;

/// A link as a rigid body.
struct Body {
    Vec2 origin;       ///< In the sketch.
    double angle = 0;  ///< Of its frame, in the sketch.
    double reach = 0;  ///< From its origin to its farthest point; the mechanism's size if it has just one.
    std::vector<Index> points;
    std::vector<Vec2> locals;
};

/// A valid mechanism with its names resolved: bodies, and the equations of its joints and drivers.
/// It can be drawn even where it cannot move.
class Linkage {
public:
    /// `outlines`, where given, replaces the positions of each link's points, so that they need not meet.
    explicit Linkage(Mechanism mechanism, const std::vector<std::vector<Vec2>>& outlines = {});

    const Mechanism& mechanism() const { return mechanism_; }
    const std::vector<Body>& bodies() const { return bodies_; }
    double size() const { return size_; }

    Index link_index(const std::string& name) const { return link_indices_.at(name); }
    Index point_index(const std::string& name) const { return point_indices_.at(name); }

    /// A point as each of the links that list it holds it.
    const std::vector<Anchor>& anchors(Index point) const { return anchors_[point]; }
    Anchor anchor(Index link, Index point) const;
    Anchor anchor(const std::string& link, const std::string& point) const;
    Guideway guideway(const Slide& slide) const;
    Vec2 sketched(Anchor anchor) const { return bodies_[anchor.link].origin + anchor.local; }

    /// The joints in the document's order, then the drivers. Pins are not among them.
    const std::vector<std::unique_ptr<Constraint>>& constraints() const { return constraints_; }
    const Constraint& joint(Index index) const { return *constraints_[index]; }
    const Constraint& driver(Index index) const { return *constraints_[mechanism_.joints.size() + index]; }

    /// A driver's position in the sketch.
    double sketched_position(Index driver) const;

    /// "The position" in the sketch: the first driver's, or with a motion law the time.
    double sketched_position() const { return on_time_ ? mechanism_.time : sketched_position(0); }
    bool runs_on_time() const { return on_time_; }

    /// A driver after the position has gone on by `travel`, with derivatives with respect to the position.
    Drive drive(Index driver, double travel) const;

    /// The same with derivatives with respect to time.
    Drive timed_drive(Index driver, double travel) const;

    /// The travel that counts as large: one radian, the mechanism's size, or the time for about as much.
    double travel_unit() const { return travel_unit_; }

    /// The travel after which the motion may first repeat: a turn, or a law's period. 0 for a linear driver.
    double lap() const;

    std::vector<LinkState> sketched_states() const;

    /// The slots and sliders, by their index among the joints.
    std::vector<std::pair<Index, const Slide*>> slides() const;

private:
    void add_body(Index link, const std::vector<Vec2>& outline);
    double find_travel_unit() const;

    Mechanism mechanism_;
    double size_;
    bool on_time_ = mechanism_.runs_on_time();
    double travel_unit_ = 1;
    std::unordered_map<std::string, Index> link_indices_;
    std::unordered_map<std::string, Index> point_indices_;
    std::vector<Body> bodies_;
    std::vector<std::vector<Anchor>> anchors_;
    std::vector<std::unique_ptr<Constraint>> constraints_;
};

}  // namespace centrode
