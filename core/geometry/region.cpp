#include "core/geometry/region.h"

#include <map>

namespace centrode {
namespace {

/// Of the size. Drawing programs round the ends of pieces that are meant to meet.
constexpr double widest_seam = 1e-5;

/// An arc with less is weighed as a line, since its own formulas would cancel.
constexpr double straight_bulge = 1e-4;

void add(AreaMoments& sum, const AreaMoments& part, double weight = 1) {
    sum = {sum.area + weight * part.area, sum.first + weight * part.first, sum.polar + weight * part.polar};
}

/// The triangle between the origin and an edge; negative where that runs clockwise.
AreaMoments triangle(Vec2 a, Vec2 b) {
    const double area = cross(a, b) / 2;
    return {area, area / 3 * (a + b), area / 6 * (dot(a, a) + dot(a, b) + dot(b, b))};
}

/// Between an arc and its chord: the sector less the triangle, moved from the arc's center to the origin.
AreaMoments segment(const Vertex& from, Vec2 to) {
    const Arc arc = arc_of(from, to);
    const double r2 = square(arc.radius);
    AreaMoments own{r2 * arc.sweep / 2, r2 / 3 * perp(from.at - to), square(r2) * arc.sweep / 4};
    add(own, triangle(from.at - arc.center, to - arc.center), -1);
    return {own.area, own.first + own.area * arc.center,
            own.polar + 2 * dot(arc.center, own.first) + own.area * dot(arc.center, arc.center)};
}

bool polygon_holds(std::span<const Vec2> ring, Vec2 point) {
    bool inside = false;
    for (Index i = 1; i < ring.size(); ++i) {
        const Vec2 a = ring[i - 1] - point;
        const Vec2 b = ring[i] - point;
        inside = inside != ((a.y > 0) != (b.y > 0) && (cross(a, b) > 0) == (b.y > 0));
    }
    return inside;
}

Contour reversed(const Contour& open) {
    Contour back;
    for (Index i = open.vertices.size(); i-- > 0;) {
        back.vertices.push_back({open.vertices[i].at, i > 0 ? -open.vertices[i - 1].bulge : 0});
    }
    return back;
}

/// Follows open pieces from end to end.
class Chainer {
public:
    Chainer(std::span<const Contour> pieces, double tolerance)
        : pieces_(pieces), tolerance_(tolerance), used_(pieces.size(), false) {
        for (Index i = 0; i < pieces.size(); ++i) {
            if (!pieces[i].closed) {
                ends_.emplace(key(pieces[i].vertices.front().at), i);
                ends_.emplace(key(pieces[i].vertices.back().at), i);
            }
        }
    }

    std::vector<Contour> loops(Index& open_pieces) {
        std::vector<Contour> found;
        for (Index start = 0; start < pieces_.size(); ++start) {
            if (used_[start]) {
                continue;
            }
            used_[start] = true;
            Contour chain = pieces_[start];
            Index count = 1;
            while (!chain.closed && extend(chain)) {
                count += chain.closed ? 0 : 1;
            }
            if (chain.closed) {
                found.push_back(std::move(chain));
            } else {
                open_pieces += count;
            }
        }
        return found;
    }

private:
    /// Along a slant, so that the ends on one upright edge differ.
    static double key(Vec2 point) { return dot(point, {0.8, 0.6}); }

    bool extend(Contour& chain) {
        const Vec2 end = chain.vertices.back().at;
        if (chain.vertices.size() > 2 && distance(end, chain.vertices.front().at) <= tolerance_) {
            chain.vertices.pop_back();
            chain.closed = true;
            return true;
        }
        for (auto near = ends_.lower_bound(key(end) - tolerance_);
             near != ends_.end() && near->first <= key(end) + tolerance_; ++near) {
            const Contour& piece = pieces_[near->second];
            const bool forward = distance(piece.vertices.front().at, end) <= tolerance_;
            if (!used_[near->second] && (forward || distance(piece.vertices.back().at, end) <= tolerance_)) {
                used_[near->second] = true;
                chain.vertices.pop_back();
                std::ranges::copy((forward ? piece : reversed(piece)).vertices,
                                  std::back_inserter(chain.vertices));
                return true;
            }
        }
        return false;
    }

    std::span<const Contour> pieces_;
    double tolerance_;
    std::vector<bool> used_;
    std::multimap<double, Index> ends_;
};

}  // namespace

AreaMoments moments_of(std::span<const Contour> region) {
    AreaMoments total;
    for (const Contour& contour : region) {
        AreaMoments own;
        for (Index edge = 0; edge < contour.edge_count(); ++edge) {
            add(own, triangle(contour.vertices[edge].at, contour.end_of(edge)));
            if (std::abs(contour.vertices[edge].bulge) > straight_bulge) {
                add(own, segment(contour.vertices[edge], contour.end_of(edge)));
            }
        }
        add(total, own, (own.area > 0) == (&contour == region.data()) ? 1 : -1);
    }
    return total;
}

bool encloses(const Contour& closed, Vec2 point) {
    return polygon_holds(flattened(closed), point);
}

Regions find_regions(std::span<const Contour> pieces) {
    struct Loop {
        Contour contour;
        double area = 0;
        std::vector<Vec2> ring;
        Box box;
        std::optional<Index> region;  ///< Of which it is the outside; a hole has none.
    };
    Regions found;
    const double size = bounds_of(pieces).diagonal();
    std::vector<Loop> loops;
    for (const Contour& contour : Chainer(pieces, widest_seam * size).loops(found.open_pieces)) {
        const std::vector<Vec2> ring = flattened(contour);
        if (const double area = moments_of({&contour, 1}).area; area > rounding_tolerance * square(size)) {
            loops.push_back({contour, area, ring, box_around(ring)});
        }
    }
    std::ranges::stable_sort(loops, std::greater(), &Loop::area);
    for (auto loop = loops.begin(); loop != loops.end(); ++loop) {
        // The smallest loop round it says whether it is a hole or a part. One that is drawn twice counts
        // once.
        const auto doubles = [&](const Loop& other) {
            return other.area < (1 + sketch_tolerance) * loop->area &&
                   distance(other.box.center(), loop->box.center()) < sketch_tolerance * size;
        };
        const auto holds = [&](const Loop& other) {
            return doubles(other) ||
                   (other.box.contains(loop->ring[0]) && polygon_holds(other.ring, loop->ring[0]));
        };
        const auto around = std::find_if(std::make_reverse_iterator(loop), loops.rend(), holds);
        if (around != loops.rend() && doubles(*around)) {
            loop->region = around->region;
        } else if (around != loops.rend() && around->region) {
            found.regions[*around->region].push_back(loop->contour);
        } else {
            loop->region = found.regions.size();
            found.regions.push_back({loop->contour});
        }
    }
    return found;
}

std::optional<Vec2> center_if_round(const Contour& closed) {
    const AreaMoments moments = moments_of({&closed, 1});
    const Vec2 center = moments.first / moments.area;
    const double radius = std::sqrt(moments.area / pi);
    const auto is_on_circle = [&](Vec2 point) {
        return std::abs(distance(point, center) / radius - 1) < 0.02;
    };
    return std::ranges::all_of(flattened(closed), is_on_circle) ? std::optional(center) : std::nullopt;
}

Region part_around(const Regions& found, Vec2 point) {
    std::vector<const Contour*> loops;
    for (const Region& region : found.regions) {
        for (const Contour& loop : region) {
            loops.push_back(&loop);
        }
    }
    std::multimap<double, const Contour*> around;
    for (const Contour* loop : loops) {
        if (encloses(*loop, point)) {
            around.emplace(moments_of({loop, 1}).area, loop);
        }
    }
    for (const auto& entry : around) {
        const std::vector<Vec2> ring = flattened(*entry.second);
        const Box box = box_around(ring);
        const auto is_inside = [&](const Vertex& vertex) {
            return box.contains(vertex.at) && polygon_holds(ring, vertex.at);
        };
        std::vector<Contour> within{*entry.second};
        for (const Contour* loop : loops) {
            if (loop != entry.second && std::ranges::all_of(loop->vertices, is_inside)) {
                within.push_back(*loop);
            }
        }
        if (within.size() > 1 || !center_if_round(within[0]) || around.size() == 1) {
            return find_regions(within).regions.front();  // This leaves out what lies in a hole.
        }
    }
    return {};
}

}  // namespace centrode
