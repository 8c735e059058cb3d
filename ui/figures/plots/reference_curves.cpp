#include "ui/figures/plots/reference_curves.h"

#include "core/analysis/extremes.h"
#include "core/editing/formula_edits.h"
#include "core/simulation/simulation.h"
#include "ui/figures/plots/plot_building.h"
#include "ui/figures/text.h"

namespace centrode {
namespace {

/// The references of more could not be told from each other.
constexpr Index most_compared_curves = 3;

/// Beside a pole or a lock, this share of a curve may run off the plot.
constexpr double reference_tails = 0.12;

void make_room(Interval& range, Interval needed) {
    const double margin = 0.05 * std::max(range.span(), needed.span());
    if (!needed.empty()) {
        range = {needed.from < range.from ? needed.from - margin : range.from,
                 needed.to > range.to ? needed.to + margin : range.to};
    }
}

bool has_dimension(const Study& study, const std::string& id, Dimension dimension) {
    const std::optional<Channel> channel = study.catalogue().look_up(id.empty() ? "position" : id);
    return channel && channel->dimension() == dimension;
}

}  // namespace

bool is_same_design(const Mechanism& a, const Mechanism& b) {
    return a.points == b.points && a.links == b.links && a.joints == b.joints && a.drivers == b.drivers &&
           a.loads == b.loads && a.gravity == b.gravity && a.stops == b.stops && a.pins == b.pins &&
           a.parameters == b.parameters;
}

std::string design_name(const Study& study, std::span<const ReferenceStudy> references) {
    for (const ReferenceStudy& reference : references) {
        if (is_same_design(study.mechanism(), reference.study->mechanism())) {
            return reference.name;
        }
    }
    return Text::tr("present design");
}

const std::vector<ReferenceStudy>& ReferenceStudies::of(const Mechanism& document) {
    const double duration = document.view.runs_free ? document.view.duration : 0;
    if (designs_ != document.view.references || measures_ != document.measures || duration_ != duration ||
        units_ != document.units) {
        units_ = document.units;
        duration_ = duration;
        designs_ = document.view.references;
        measures_ = document.measures;
        studies_.clear();
        for (const ReferenceDesign& design : designs_) {
            Mechanism earlier = comparable(document, design);
            earlier.view.runs_free = document.view.runs_free;
            earlier.view.duration = document.view.duration;
            earlier.units = document.units;
            if (const auto motion = shown_states_of(earlier)) {
                studies_.push_back({design.name, std::make_shared<const Study>(*motion)});
            }
        }
    }
    return studies_;
}

void add_reference_curves(PlotData& plot, const Study& study, const std::vector<Channel>& channels,
                          const std::string& against, std::span<const ReferenceStudy> references) {
    const Dimension across =
        against.empty() ? study.source().axis() : study.catalogue().find(against)->dimension();
    for (Index which = 0; which < references.size() && channels.size() <= most_compared_curves; ++which) {
        const Study& earlier = *references[which].study;
        if (is_same_design(study.mechanism(), earlier.mechanism())) {
            continue;
        }
        bool is_named = false;
        for (const Channel& channel : channels) {
            if (!has_dimension(earlier, channel.id(), channel.dimension()) ||
                !has_dimension(earlier, against, across)) {
                continue;
            }
            const Index axis = channel.dimension() == channels[0].dimension() ? 0 : 1;
            std::vector<Vec2> points = converted(curve_against(earlier, channel.id(), against).value(),
                                                 study.mechanism().units, across, channel.dimension());
            for (Vec2& point : points) {
                point.y /= plot.y[axis].scale;
            }
            const Extremes extremes =
                ExtremeFinder(earlier).of(earlier.catalogue().find(channel.id()).value());
            make_room(plot.y[axis].range,
                      value_range(points, extremes.least && extremes.greatest ? 0 : reference_tails));
            if (!against.empty()) {
                make_room(plot.x.range, box_around(points).x);
            }
            plot.curves.push_back({.name = std::exchange(is_named, true) ? "" : references[which].name,
                                   .points = std::move(points),
                                   .link = channel.quantity->link,
                                   .axis = axis,
                                   .ghost = true,
                                   .reference = which});
        }
    }
    plot.design = references.empty() ? "" : design_name(study, references);
}

}  // namespace centrode
