#include "core/analysis/loops.h"

#include <algorithm>
#include <deque>
#include <map>

namespace centrode {
namespace {

/// A graph whose nodes are the points, then the links. A link is joined to each of its points, and a joint
/// joins two points. Each edge that closes a ring gives a loop: the shortest way round.
class LoopFinder {
public:
    explicit LoopFinder(const StateSource& source)
        : source_(source),
          linkage_(source.linkage()),
          point_count_(source.mechanism().points.size()),
          edges_(point_count_ + linkage_.bodies().size()) {}

    Loops run() {
        add_link(ground);
        for (const auto& group : source_.plan().groups) {
            for (const Index link : group->links()) {
                add_link(link);
            }
            for (const Constraint* constraint : group->constraints()) {
                if (constraint->role().kind == Role::Kind::Joint) {
                    add_joint(constraint->role().index);
                }
            }
        }
        return std::move(result_);
    }

private:
    void add_link(Index link) {
        for (const Index point : linkage_.bodies()[link].points) {
            connect(point, point_count_ + link);
        }
    }

    void add_joint(Index index) {
        const Joint& joint = source_.mechanism().joints[index];
        LoopVector vector{.link = linkage_.joint(index).links()[1], .joint = index};
        if (const auto* slide = std::get_if<Slide>(&joint)) {
            vector.kind = LoopVector::Kind::Sliding;
            vector.from = linkage_.point_index(slide->line[0]);
            vector.to = linkage_.point_index(slide->point);
        } else if (const auto* contact = std::get_if<Contact>(&joint)) {
            vector.kind = LoopVector::Kind::Contact;
            const auto reference = [&](Index side) {
                const Profile& profile = contact->profiles[side];
                return linkage_.point_index(profile.kind == ProfileKind::Spline
                                                ? source_.mechanism().link(contact->links[side]).points.at(0)
                                                : profile.points[0]);
            };
            vector.from = reference(1);
            vector.to = reference(0);
        } else if (const auto* slot = std::get_if<ArcSlot>(&joint)) {
            vector.kind = LoopVector::Kind::Contact;
            vector.from = linkage_.point_index(slot->center);
            vector.to = linkage_.point_index(slot->point);
        } else if (const auto* wheel = std::get_if<Rolling>(&joint)) {
            vector.kind = LoopVector::Kind::Contact;
            vector.from = linkage_.point_index(wheel->line[0]);
            vector.to = linkage_.point_index(wheel->center);
        }
        if (vector.from != vector.to) {
            crossings_[std::minmax(vector.from, vector.to)] = vector;
            connect(vector.from, vector.to);
        }
    }

    void connect(Index a, Index b) {
        if (const std::vector<Index> ring = shortest_path(a, b); ring.size() > 2) {
            add_loop(ring);
        }
        edges_[a].push_back(b);
        edges_[b].push_back(a);
    }

    std::vector<Index> shortest_path(Index from, Index to) const {
        if (edges_[from].empty()) {
            return {from};
        }
        std::map<Index, Index> came_from{{to, to}};
        for (std::deque<Index> queue{to}; !queue.empty() && !came_from.contains(from); queue.pop_front()) {
            for (const Index next : edges_[queue.front()]) {
                if (came_from.emplace(next, queue.front()).second) {
                    queue.push_back(next);
                }
            }
        }
        std::vector<Index> path{from};
        while (came_from.contains(from) && path.back() != to) {
            path.push_back(came_from.at(path.back()));
        }
        return path;
    }

    bool runs_to(const LoopVector& sliding, Index point) const {
        return linkage_.point_index(std::get<Slide>(source_.mechanism().joints[sliding.joint]).line[1]) ==
               point;
    }

    LoopTerm term_for(LoopVector vector, Index start) {
        const double sign = vector.from == start ? 1 : -1;
        // θ₂ is the angle of link 2 everywhere, so only a vector along a link's own axis has the plain
        // number.
        const std::vector<Index>& points = linkage_.bodies()[vector.link].points;
        const bool from_origin = points.size() > 1 && vector.from == points[0];
        const bool on_axis = vector.kind == LoopVector::Kind::Sliding
                                 ? from_origin && runs_to(vector, points[1])
                                 : from_origin && vector.to == points[1];
        bool plain_taken = vector.kind == LoopVector::Kind::Contact || !(on_axis || vector.link == ground);
        Index namesakes = 1;
        for (Index i = 0; i < result_.vectors.size(); ++i) {
            const LoopVector& known = result_.vectors[i];
            if (known.kind == vector.kind && known.link == vector.link && known.from == vector.from &&
                known.to == vector.to) {
                return {i, sign};
            }
            namesakes += known.link == vector.link && known.mark != std::to_string(vector.link + 1) ? 1 : 0;
            plain_taken = plain_taken || known.mark == std::to_string(vector.link + 1);
        }
        vector.mark = std::to_string(vector.link + 1);
        if (plain_taken) {
            vector.mark += namesakes < 26 ? std::string(1, static_cast<char>('a' + namesakes))
                                          : "." + std::to_string(namesakes);
        }
        result_.vectors.push_back(vector);
        return {result_.vectors.size() - 1, sign};
    }

    /// A link's vectors point away from its earlier point.
    LoopVector along_link(Index link, Index a, Index b) const {
        const std::vector<Index>& points = linkage_.bodies()[link].points;
        const bool forward = std::ranges::find(points, a) < std::ranges::find(points, b);
        return {.link = link, .from = forward ? a : b, .to = forward ? b : a};
    }

    /// The zero of a rail with no offset lies on the crank's pivot, and no vector leads to it.
    bool apart(Index a, Index b) const {
        const std::vector<Point>& points = source_.mechanism().points;
        return without_noise(distance(points[a].position, points[b].position), linkage_.size()) != 0;
    }

    void add_loop(std::vector<Index> ring) {
        // Begin at the lowest link and leave it toward the lower of its neighbours, as textbooks do.
        const auto rank = [this](Index node) { return node < point_count_ ? edges_.size() : node; };
        std::ranges::rotate(ring, std::ranges::min_element(ring, {}, rank));
        if (ring.size() > 3 && rank(ring[2]) > rank(ring[ring.size() - 2])) {
            std::reverse(ring.begin() + 1, ring.end());
        }
        std::ranges::rotate(ring, ring.begin() + 1);
        std::vector<LoopTerm> loop;
        for (Index i = 0; i < ring.size(); ++i) {
            const Index here = ring[i];
            const Index next = ring[(i + 1) % ring.size()];
            if (here < point_count_ && next < point_count_) {
                loop.push_back(term_for(crossings_.at(std::minmax(here, next)), here));
            } else if (const Index beyond = ring[(i + 2) % ring.size()];
                       here < point_count_ && apart(here, beyond)) {
                loop.push_back(term_for(along_link(next - point_count_, here, beyond), here));
            }
        }
        result_.loops.push_back(std::move(loop));
    }

    const StateSource& source_;
    const Linkage& linkage_;
    Index point_count_;
    std::vector<std::vector<Index>> edges_;
    std::map<std::pair<Index, Index>, LoopVector> crossings_;
    Loops result_;
};

}  // namespace

Loops find_loops(const StateSource& source) {
    return LoopFinder(source).run();
}

PolarState polar_state(const Pose& pose, const LoopVector& vector) {
    const PointState from = pose.point(vector.from);
    const PointState to = pose.point(vector.to);
    const Vec2 span = to.position - from.position;
    const LinkState& link = pose.timed[vector.link];
    PolarState state{
        .r = norm(span), .theta = angle_of(span), .omega = link.first.angular, .alpha = link.second.angular};
    if (vector.kind == LoopVector::Kind::Sliding) {
        const Slip slip =
            pose.linkage().guideway(std::get<Slide>(pose.mechanism().joints[vector.joint])).slip(pose.timed);
        state.r = slip.position;
        state.r_rate = slip.first;
        state.r_acceleration = slip.second;
        state.theta = angle_of(slip.along);
    } else if (vector.kind == LoopVector::Kind::Contact) {
        const Vec2 velocity = unrotate(to.first - from.first, unit(span));
        const Vec2 acceleration = unrotate(to.second - from.second, unit(span));
        state.r_rate = velocity.x;
        state.omega = velocity.y / state.r;
        state.r_acceleration = acceleration.x + state.r * square(state.omega);
        state.alpha = (acceleration.y - 2 * state.r_rate * state.omega) / state.r;
    }
    return state;
}

}  // namespace centrode
