#include "core/synthesis/tolerance.h"

#include "core/numeric/optimise.h"

namespace centrode {
namespace {

constexpr Index most_parameters = 200;

/// The output of a changed design, less the nominal one, at the nominal one's positions.
class Gauge {
public:
    Gauge(const Study& study, const ToleranceStudy& nominal)
        : linkage_(study.linkage()), nominal_(nominal), output_(study.mechanism().design.tolerance.output) {}

    std::vector<double> changes(Parameter parameter, double shift) const {
        parameter.value += shift;
        std::vector<double> found(nominal_.nominal.size(), undefined);
        const auto motion = with_values(linkage_, {&parameter, 1}).and_then(Motion::of);
        if (!motion) {
            return found;
        }
        const Study study(*motion);
        const Quantity* point = study.catalogue().find_vector(output_);
        const Result<Channel> channel = point != nullptr ? Channel{point} : study.catalogue().find(output_);
        for (Index i = 0; i < found.size() && channel; ++i) {
            const Result<double> position = study.motion().reach(nominal_.nominal[i].x);
            if (!position) {
                continue;
            }
            const Sample sample = study.sample(*position, channel->quantity->needs_forces);
            found[i] = point != nullptr ? dot(point->read(sample) - nominal_.path[i], nominal_.normals[i])
                                        : channel->read(sample) - nominal_.nominal[i].y;
            found[i] = nominal_.dimension == Dimension::Angle ? wrap_angle(found[i]) : found[i];
        }
        return found;
    }

private:
    const Linkage& linkage_;
    const ToleranceStudy& nominal_;
    const std::string& output_;
};

Result<ToleranceStudy> nominal_of(const Study& study) {
    const std::string& output = study.mechanism().design.tolerance.output;
    const Quantity* vector = study.catalogue().find_vector(output);
    if (vector == nullptr || vector->path[0] != "points" || vector->path.back() != "position") {
        return study.catalogue().find(output).map([&](const Channel& channel) {
            return ToleranceStudy{channel.dimension(), study.curve(channel)};
        });
    }
    ToleranceStudy result{.path = study.vectors(*vector)};
    const Anchor anchor = study.motion().plan().holders[study.linkage().point_index(vector->owner)];
    for (Index i = 0; i < study.cycle().size(); ++i) {
        result.nominal.push_back({study.cycle()[i].position, 0});
        result.normals.push_back(
            perp(unit(study.cycle()[i].geometry[anchor.link].point(anchor.local).first)));
    }
    return result;
}

}  // namespace

Result<ToleranceStudy> study_tolerances(const Mechanism& mechanism, const Progress& progress) {
    const auto motion = Motion::of(mechanism);
    if (!motion) {
        return fail(motion.error());
    }
    const Study study(*motion);
    Result<ToleranceStudy> result = nominal_of(study);
    if (!result) {
        return result;
    }
    const ToleranceBrief& brief = mechanism.design.tolerance;
    std::vector<Influence> influences;
    for (const Parameter& parameter : parameters_of(study.linkage())) {
        if (parameter.is_geometry()) {
            influences.push_back({parameter, brief.tolerances.contains(parameter.id)
                                                 ? brief.tolerances.at(parameter.id)
                                                 : brief.usual});
        }
    }
    if (influences.size() > most_parameters) {
        return fail("Tolerances are studied for up to 200 lengths and pivot coordinates.");
    }

    const Gauge gauge(study, *result);
    const double nudge = sketch_tolerance * study.linkage().size();
    std::vector<std::array<std::vector<double>, 2>> ends(influences.size());
    const auto measure = [&](Index index) {
        Influence& influence = influences[index];
        ends[index] = {gauge.changes(influence.parameter, influence.tolerance),
                       gauge.changes(influence.parameter, -influence.tolerance)};
        influence.slopes = gauge.changes(influence.parameter, nudge);
        std::ranges::transform(influence.slopes, gauge.changes(influence.parameter, -nudge),
                               influence.slopes.begin(),
                               [&](double up, double down) { return (up - down) / (2 * nudge); });
    };
    if (!run_in_parallel(influences.size(), measure, progress)) {
        return cancelled();
    }

    for (Index i = 0; i < result->nominal.size(); ++i) {
        Interval band{0, 0};
        double squares = 0;
        for (Index index = 0; index < influences.size(); ++index) {
            const double up = ends[index][0][i];
            const double down = ends[index][1][i];
            const double most = std::isfinite(up + down) ? std::max(std::abs(up), std::abs(down)) : undefined;
            band = {band.from + std::min({0.0, up, down}), band.to + std::max({0.0, up, down})};
            squares += square(most);
            influences[index].worst = std::max(influences[index].worst, most);
            influences[index].locks =
                influences[index].locks || (std::isnan(most) && std::isfinite(result->nominal[i].y));
        }
        result->band.push_back(std::isfinite(squares) ? band : Interval{undefined, undefined});
        result->root_sum_square.push_back(std::sqrt(squares));
    }
    std::ranges::stable_sort(influences, std::greater(), &Influence::worst);
    result->influences = std::move(influences);
    return result;
}

}  // namespace centrode
