#include "core/analysis/clashes.h"

#include <fmt/format.h>

#include "core/analysis/cutting.h"
#include "core/analysis/stretches.h"

namespace centrode {
namespace {

constexpr Index most_layered_links = 60;

/// The outlines of the links and the pins, and which of them can meet.
class Outlines {
public:
    explicit Outlines(const Study& study)
        : linkage_(study.linkage()), brief_(usual_cutting_brief(study.mechanism())) {
        for (const std::vector<CutPart>& parts : parts_of_links(linkage_, &study, brief_)) {
            PolygonSet all;
            for (const CutPart& part : parts) {
                // A ring's hole leaves room for other links. The holes of pins do not matter.
                Region edge;
                for (const Contour& cut : part.cuts) {
                    if (edge.empty() || cut.vertices.size() > 2) {
                        edge.push_back(
                            polyline_contour(simplified(flattened(cut), 1e-3 * linkage_.size()), true));
                    }
                }
                std::ranges::copy(polygons_of(edge), std::back_inserter(all));
            }
            of_links_.push_back(united(all));
        }
    }

    const PolygonSet& of_link(Index link) const { return of_links_[link]; }

    /// Gears, wheels and cams are meant to touch, and a block runs in its guide.
    bool touch_by_design(Index a, Index b) const {
        return std::ranges::any_of(linkage_.constraints(), [&](const auto& joint) {
            return joint->role().kind == Role::Kind::Joint &&
                   std::ranges::is_permutation(joint->links(), std::array{a, b});
        });
    }

    Clash of_links(Index a, Index b) const { return {a, b, false, {of_links_[a], of_links_[b]}, b}; }

    Clash with_pin(Index link, Index point) const {
        const Anchor anchor = linkage_.anchors(point).front();
        const Pin* pin = linkage_.mechanism().pin_at(linkage_.mechanism().points[point].name);
        const Contour edge = circle_contour(anchor.local, (pin != nullptr ? pin->diameter : brief_.hole) / 2);
        return {link, point, true, {of_links_[link], polygons_of({edge})}, anchor.link};
    }

    /// Whether a pin that this link is not on could run into it.
    bool may_meet_pin(Index link, Index point) const {
        const std::vector<Anchor>& anchors = linkage_.anchors(point);
        return anchors.size() > 1 && std::ranges::none_of(anchors, [&](const Anchor& anchor) {
                   return anchor.link == link ||
                          (anchor.link != ground && touch_by_design(link, anchor.link) &&
                           is_block(anchor.link));
               });
    }

private:
    bool is_block(Index link) const { return linkage_.bodies()[link].points.size() == 1; }

    const Linkage& linkage_;
    CuttingBrief brief_;
    std::vector<PolygonSet> of_links_;
};

bool overlaps(const Clash& clash, const Pose& pose) {
    return area_of(clash.overlap(pose.geometry)) > square(1e-3 * pose.linkage().size());
}

bool ever_overlaps(const Clash& clash, const Sweep& cycle) {
    for (Index i = 0; i < cycle.size(); ++i) {
        if (overlaps(clash, cycle[i])) {
            return true;
        }
    }
    return false;
}

/// Whether a pin passes through a layer on its way between its links. One with no layer yet does not count.
bool passes_through(const std::vector<Anchor>& pin, const std::vector<Index>& layers, Index layer) {
    const auto is_below = [&](const Anchor& anchor) {
        return anchor.link == ground || (layers[anchor.link] != 0 && layers[anchor.link] < layer);
    };
    return std::ranges::any_of(pin, is_below) &&
           std::ranges::any_of(pin, [&](const Anchor& anchor) { return layers[anchor.link] > layer; });
}

/// Gives the links layers one after another, and goes back where one finds none.
class LayerSearch {
public:
    explicit LayerSearch(const Study& study) : linkage_(study.linkage()), count_(linkage_.bodies().size()) {
        const Outlines outlines(study);
        for (Index link = 1; link < count_; ++link) {
            for (Index other = 1; other < link; ++other) {
                if (!outlines.touch_by_design(link, other) &&
                    ever_overlaps(outlines.of_links(link, other), study.cycle())) {
                    apart_.push_back({link, other});
                }
            }
            for (Index point = 0; point < linkage_.mechanism().points.size(); ++point) {
                if (outlines.may_meet_pin(link, point) &&
                    ever_overlaps(outlines.with_pin(link, point), study.cycle())) {
                    swept_pins_.push_back({link, point});
                }
            }
        }
        for (Index joint = 0; joint < linkage_.mechanism().joints.size(); ++joint) {
            const std::array<Index, 2> links = linkage_.joint(joint).links();
            const Joint& kind = linkage_.mechanism().joints[joint];
            if (!std::holds_alternative<Slide>(kind) && !std::holds_alternative<ArcSlot>(kind) &&
                std::ranges::count(links, ground) == 0) {
                together_.push_back(links);
            }
        }
    }

    Layering run() {
        // What cannot be had is given up: first that meshing links share a layer, and then that the pins are
        // missed.
        Layering result;
        for (std::vector<std::array<Index, 2>>* wish : {&together_, &swept_pins_}) {
            if (search()) {
                break;
            }
            result.pins_are_clear = wish != &swept_pins_;
            wish->clear();
        }
        search();
        result.layers = layers_;
        return result;
    }

private:
    static constexpr Index most_tries = 50000;

    bool search() {
        for (Index most = 1; most < count_; ++most) {
            layers_.assign(count_, 0);
            tries_ = 0;
            if (assign(1, most)) {
                return true;
            }
        }
        return false;
    }

    bool assign(Index link, Index most) {
        if (link == count_) {
            return true;
        }
        for (Index layer = 1; layer <= most && ++tries_ < most_tries; ++layer) {
            layers_[link] = layer;
            if (is_allowed() && assign(link + 1, most)) {
                return true;
            }
        }
        layers_[link] = 0;
        return false;
    }

    bool is_allowed() const {
        const auto are_set = [&](const auto& pair) { return layers_[pair[0]] != 0 && layers_[pair[1]] != 0; };
        return std::ranges::none_of(
                   apart_,
                   [&](const auto& pair) { return are_set(pair) && layers_[pair[0]] == layers_[pair[1]]; }) &&
               std::ranges::none_of(
                   together_,
                   [&](const auto& pair) { return are_set(pair) && layers_[pair[0]] != layers_[pair[1]]; }) &&
               std::ranges::none_of(swept_pins_, [&](const auto& pair) {
                   return layers_[pair[0]] != 0 &&
                          passes_through(linkage_.anchors(pair[1]), layers_, layers_[pair[0]]);
               });
    }

    const Linkage& linkage_;
    Index count_;
    std::vector<std::array<Index, 2>> apart_;
    std::vector<std::array<Index, 2>> together_;
    std::vector<std::array<Index, 2>> swept_pins_;  ///< A link, and a point that it passes over.
    std::vector<Index> layers_;
    Index tries_ = 0;
};

}  // namespace

PolygonSet Clash::overlap(Links states) const {
    const PolygonSet first = moved(outlines[0], states[link].rotation, states[link].origin);
    const PolygonSet second = moved(outlines[1], states[carrier].rotation, states[carrier].origin);
    const Box a = bounds_of(first);
    const Box b = bounds_of(second);
    const bool are_apart = a.x.to < b.x.from || b.x.to < a.x.from || a.y.to < b.y.from || b.y.to < a.y.from;
    return are_apart ? PolygonSet() : overlap_of(first, second);
}

std::vector<Clash> find_clashes(const Study& study) {
    std::vector<Index> layers;
    std::ranges::transform(study.mechanism().links, std::back_inserter(layers), &Link::layer);
    layers[ground] = 0;
    if (std::ranges::max(layers) == 0) {
        return {};
    }
    const Outlines outlines(study);
    std::vector<Clash> clashes;
    const auto check = [&](Clash clash) {
        clash.stretches = stretches_where(study, [&](const Pose& pose) { return overlaps(clash, pose); });
        if (!clash.stretches.empty()) {
            clashes.push_back(std::move(clash));
        }
    };
    for (Index link = 1; link < layers.size(); ++link) {
        for (Index other = link + 1; other < layers.size() && layers[link] != 0; ++other) {
            if (layers[other] == layers[link] && !outlines.touch_by_design(link, other)) {
                check(outlines.of_links(link, other));
            }
        }
        for (Index point = 0; point < study.mechanism().points.size() && layers[link] != 0; ++point) {
            if (passes_through(study.linkage().anchors(point), layers, layers[link]) &&
                outlines.may_meet_pin(link, point)) {
                check(outlines.with_pin(link, point));
            }
        }
    }
    return clashes;
}

std::string clash_text(const Mechanism& mechanism, const Clash& clash) {
    return fmt::format(
        "{} hits {}", mechanism.links[clash.link].name,
        clash.with_pin ? "pin " + mechanism.points[clash.other].name : mechanism.links[clash.other].name);
}

Result<Layering> propose_layers(const Study& study) {
    if (study.mechanism().links.size() > most_layered_links) {
        return fail(fmt::format("Layers are proposed for up to {} links.", most_layered_links));
    }
    return LayerSearch(study).run();
}

PolygonSet swept_area(const Study& study, Index link) {
    const PolygonSet outline = Outlines(study).of_link(link);
    const Sweep& cycle = study.cycle();
    std::vector<PolygonSet> pieces;
    for (Index i = 0; i < cycle.size(); ++i) {
        pieces.push_back(moved(outline, cycle[i].geometry[link].rotation, cycle[i].geometry[link].origin));
    }
    // Neighbours are united in pairs, so that few edges cross in any one union.
    for (Index stride = 1; stride < pieces.size(); stride *= 2) {
        for (Index i = 0; i + stride < pieces.size(); i += 2 * stride) {
            std::ranges::move(pieces[i + stride], std::back_inserter(pieces[i]));
            pieces[i] = united(pieces[i]);
        }
    }
    return pieces.front();
}

}  // namespace centrode
