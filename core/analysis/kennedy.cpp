#include "core/analysis/kennedy.h"

#include "core/kinds.h"

namespace centrode {
namespace {

constexpr double distinct = 1e-7;

class Construction {
public:
    explicit Construction(const Pose& pose)
        : pose_(pose),
          count_(pose.geometry.size()),
          size_(pose.linkage().size()),
          centers_(count_ * count_) {}

    std::map<LinkPair, KennedyStep> run() {
        inspect();
        // Each round uses only what earlier rounds found, so that constructions stay short.
        for (int order = 1;;) {
            std::map<LinkPair, KennedyStep> found;
            for (const LinkPair pair : all_pairs(count_)) {
                if (const auto lines = steps_.contains(pair) ? std::nullopt : locate(pair)) {
                    found[pair] = {order++, *lines};
                }
            }
            if (found.empty()) {
                return steps_;
            }
            for (const auto& entry : found) {
                learn(entry.first, entry.second);
            }
        }
    }

private:
    void learn(LinkPair pair, const KennedyStep& step) {
        steps_[pair] = step;
        centers_[pair[0] * count_ + pair[1]] = centers_[pair[1] * count_ + pair[0]] =
            instant_center(pose_, pair[0], pair[1]);
    }

    void inspect() {
        const Linkage& linkage = pose_.linkage();
        for (Index point = 0; point < pose_.mechanism().points.size(); ++point) {
            const std::vector<Anchor>& anchors = linkage.anchors(point);
            for (const LinkPair pair : all_pairs(anchors.size())) {
                learn({anchors[pair[0]].link, anchors[pair[1]].link}, {});
            }
        }
        const std::vector<Drive> drives;
        for (Index index = 0; index < pose_.mechanism().joints.size(); ++index) {
            const Constraint& joint = linkage.joint(index);
            const LinkPair pair = sorted_pair(joint.links()[0], joint.links()[1]);
            // A joint that may both turn and slip gives only a line: its normal.
            if (!traits_of(pose_.mechanism().joints[index]).turns_and_slips) {
                learn(pair, {});
                continue;
            }
            std::array<Equation, 1> equation{};
            joint.evaluate(pose_.geometry, drives, equation);
            normals_.emplace(pair, Line{joint.location(pose_.geometry), unit(equation[0].gradient[0].force)});
        }
    }

    /// Nothing unless both centers are known and apart.
    std::optional<KennedyLine> line_through(LinkPair pair, Index third) const {
        Center a = centers_[pair[0] * count_ + third];
        Center b = centers_[pair[1] * count_ + third];
        if (a.kind == Center::Kind::Undefined || b.kind == Center::Kind::Undefined) {
            return std::nullopt;
        }
        if (!a.finite()) {
            std::swap(a, b);
        }
        if (!a.finite()) {
            return std::abs(cross(a.value, b.value)) > distinct ? std::optional(KennedyLine{third, {}})
                                                                : std::nullopt;
        }
        if (b.finite() && distance(a.value, b.value) < distinct * size_) {
            return std::nullopt;
        }
        return KennedyLine{third, Line{a.value, b.finite() ? unit(b.value - a.value) : b.value}};
    }

    bool differ(const KennedyLine& a, const KennedyLine& b) const {
        if (!a.line || !b.line) {
            return a.line || b.line;
        }
        return std::abs(cross(a.line->along, b.line->along)) > distinct ||
               distance(a.line->nearest(b.line->point), b.line->point) > 100 * distinct * size_;
    }

    std::optional<std::array<KennedyLine, 2>> locate(LinkPair pair) const {
        std::vector<KennedyLine> lines;
        const auto normals = normals_.equal_range(pair);
        for (auto normal = normals.first; normal != normals.second; ++normal) {
            lines.push_back({std::nullopt, normal->second});
        }
        for (Index third = 0; third < count_; ++third) {
            if (const auto line = line_through(pair, third)) {
                lines.push_back(*line);
            }
        }
        for (const KennedyLine& line : lines) {
            if (differ(lines.front(), line)) {
                return std::array{lines.front(), line};
            }
        }
        return std::nullopt;
    }

    const Pose& pose_;
    Index count_;
    double size_;
    std::vector<Center> centers_;
    std::multimap<LinkPair, Line> normals_;
    std::map<LinkPair, KennedyStep> steps_;
};

}  // namespace

std::map<LinkPair, KennedyStep> kennedy_construction(const Pose& pose) {
    if (pose.geometry.size() > most_kennedy_links) {
        return {};
    }
    return Construction(pose).run();
}

}  // namespace centrode
