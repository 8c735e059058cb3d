#include "app/synthesis_commands.h"

#include <fmt/format.h>

#include "app/refusal.h"
#include "core/io/document.h"
#include "core/io/files.h"
#include "core/io/json_writer.h"
#include "core/io/path_reader.h"
#include "core/model/validate.h"
#include "core/synthesis/guidance.h"
#include "core/synthesis/path.h"
#include "core/synthesis/pivot_choice.h"

namespace centrode {
namespace {

std::optional<Box> region_of(const Arguments& arguments) {
    if (arguments.region.empty()) {
        return std::nullopt;
    }
    const auto at = [&](Index i) {
        return checked(read_quantity(arguments.region.at(i), Dimension::Length, {}), wrong_call,
                       "--region: ");
    };
    return box_around(std::array{Vec2{at(0), at(1)}, Vec2{at(2), at(3)}});
}

PathBrief path_brief(const Arguments& arguments, const PoseTableReading& table) {
    PathBrief brief{.points = table.points.rows,
                    .max_size = read_size(arguments.max_size, "--max-size", Dimension::Length, {}),
                    .region = region_of(arguments),
                    .linkage = arguments.slider ? PathLinkage::SliderCrank : PathLinkage::FourBar,
                    .angles = table.angles};
    brief.closed = arguments.closed_path || (!arguments.open_path && looks_closed(brief.points));
    if (arguments.links == 6) {
        if (arguments.slider) {
            throw Refusal("--slider is for four links.", wrong_call);
        }
        brief.linkage = PathLinkage::SixBar;
    }
    if (const std::string& angle = arguments.least_transmission; !angle.empty()) {
        brief.least_transmission =
            checked(read_quantity(angle, Dimension::Angle, {}), wrong_call, "--least-transmission: ");
        if (!Interval{0, highest_transmission_limit}.contains(*brief.least_transmission)) {
            throw Refusal("--least-transmission must be from 0 to 80°.", wrong_call);
        }
    }
    return brief;
}

void trace_path(const Arguments& arguments) {
    const PoseTableReading table = arguments.timed
                                       ? checked(open_pose_table(arguments.file))
                                       : PoseTableReading{checked(open_path_with_notes(arguments.file))};
    std::ranges::for_each(table.points.warnings, warn);
    const PathBrief brief = path_brief(arguments, table);
    checked(validate(Mechanism{.design = {.path = brief}}), cannot_do, arguments.file + ": ");
    const std::vector<PathCandidate> found =
        checked(synthesize_path(brief, {}, arguments.seed), cannot_do, arguments.file + ": ");
    checked(write_file(arguments.output, write_document(found.front().mechanism)));

    const Units units;
    std::cout << fmt::format("{} points, taken as {} path. The first linkage is in {}.\n",
                             brief.points.size(), brief.closed ? "a closed" : "an open", arguments.output);
    std::cout << table.points.summary << '\n';
    for (const PathCandidate& candidate : found) {
        std::cout << fmt::format(
            "{} fit: RMS error {} ({:.3f} % of the diagonal), size {}, least transmission angle {}, crank "
            "{}{}\n",
            candidate.verdict(), units.format(candidate.error, Dimension::Length, 3),
            100 * candidate.relative_error, units.format(candidate.size, Dimension::Length),
            units.format(candidate.least_transmission, Dimension::Angle, 3),
            candidate.turns_fully ? "turns fully" : "rocks",
            brief.linkage == PathLinkage::FourBar ? "" : ", " + candidate.chain.type.name());
    }
    if (found.front().verdict() == "poor") {
        warn(fmt::format("even the best fit is poor. No {} may have this curve.",
                         path_linkage_names()[static_cast<Index>(brief.linkage)]));
    }
}

std::string defect_name(Defect defect) {
    return std::array{"none", "branch", "order"}[static_cast<Index>(defect)];
}

std::string motion_json(const std::vector<GuidingDyad>& dyads, const Result<Guidance>& design) {
    const double unit = Units().from_si(1, Dimension::Length);
    JsonWriter json;
    json.open('{').key("dyads").open('[');
    for (const GuidingDyad& dyad : dyads) {
        json.open('{').key("type").text(
            std::array{"pin", "slider", "swinging block"}[static_cast<Index>(dyad.kind)]);
        if (dyad.kind != Closure::Slider) {
            json.key("fixed").vector(unit * dyad.fixed);
        }
        if (dyad.kind != Closure::SwingingBlock) {
            json.key("moving").vector(unit * dyad.moving);
        }
        if (dyad.kind != Closure::Rocker) {
            json.key("direction").vector(dyad.direction);
        }
        json.close();
    }
    json.close().key("pairs").open('[');
    for (const DyadPair& pair : design ? design->pairs : std::vector<DyadPair>()) {
        json.open('{').key("dyads").raw(fmt::format("[{}, {}]", pair.dyads[0], pair.dyads[1]));
        json.key("defect").text(defect_name(pair.defect));
        json.key("least_transmission")
            .number(pair.defect == Defect::Branch ? undefined : pair.least_transmission / degree)
            .close();
    }
    json.close();
    if (design) {
        const bool is_met = design->defect != Defect::Branch;
        json.key("defect").text(defect_name(design->defect)).key("positions").open('[');
        for (const double position : design->positions) {
            json.number(position / degree);
        }
        json.close()
            .key("least_transmission")
            .number(is_met ? design->least_transmission / degree : undefined);
        json.key("miss").number(is_met ? unit * design->miss : undefined);
        json.key("angle_miss").number(is_met ? design->angle_miss / degree : undefined);
    }
    return json.close().take() + '\n';
}

std::string motion_text(const std::vector<GuidingDyad>& dyads, const Guidance& design,
                        const GuidanceBrief& brief) {
    const Units units;
    std::string text;
    for (Index i = 0; i < dyads.size(); ++i) {
        text += fmt::format("dyad {}: {}\n", i + 1, dyad_text(dyads[i], brief.poses, units));
    }
    if (design.defect != Defect::None) {
        return text;
    }
    return text +
           fmt::format(
               "No defect. The crank {}, the least transmission angle is {}, and P misses a pose by "
               "at most {}.\n",
               design.turns_fully ? "turns fully" : "rocks",
               units.format(design.least_transmission, Dimension::Angle, 3),
               units.format(design.miss < half_digits_tolerance * extent_of(brief.poses) ? 0 : design.miss,
                            Dimension::Length, 2));
}

/// The coupler begins with P and a pointer Q along the body's x, so that its angle is the pose's.
Mechanism guided_document(Mechanism mechanism, const GuidanceBrief& brief) {
    std::vector<std::string>& points = mechanism.link("coupler").points;
    std::erase(points, "P");
    points.insert(points.begin(), {"P", "Q"});
    mechanism.points.push_back({"Q", brief.poses[0].world({0.2 * extent_of(brief.poses), 0})});
    mechanism.link("coupler").shape.reset();
    add_usual_shapes(mechanism);
    mechanism.design.guidance = brief;
    return mechanism;
}

void guide_motion(const Arguments& arguments) {
    const PoseTableReading table = checked(open_pose_table(arguments.file));
    std::ranges::for_each(table.points.warnings, warn);
    const GuidanceBrief brief = with_poses({.region = region_of(arguments)}, table.points.rows, table.angles);
    checked(validate(Mechanism{.design = {.guidance = brief}}), cannot_do, arguments.file + ": ");
    const Result<Guidance> design = guide_body(brief);
    std::vector<GuidingDyad> dyads;
    if (design) {
        dyads = brief.poses.size() >= 5 ? design->all_dyads
                                        : std::vector(design->dyads.begin(), design->dyads.end());
    } else {
        // That five poses have no linkage is an answer too.
        const auto exact = brief.poses.size() == 5 && arguments.json && arguments.output.empty()
                               ? burmester_dyads(brief.poses)
                               : std::nullopt;
        dyads = exact ? *exact : checked(design, cannot_do, arguments.file + ": ").all_dyads;
        warn(design.error().message);
    }
    if (!arguments.output.empty()) {
        checked(write_file(arguments.output, write_document(guided_document(design->mechanism, brief))));
    }
    if (design && design->defect != Defect::None) {
        warn(
            design->defect == Defect::Branch
                ? "even the best linkage has a branch defect: it cannot reach all poses in one assembly."
                : "even the best linkage has an order defect: it reaches the poses, but not in their order.");
    }
    if (design && !design->is_in_region) {
        warn("a ground pivot lies outside the region.");
    }
    std::cout << (arguments.json ? motion_json(dyads, design) : motion_text(dyads, *design, brief));
}

}  // namespace

void synthesize(const Arguments& arguments) {
    refuse_to_overwrite(arguments);
    (arguments.goal == "motion" ? guide_motion : trace_path)(arguments);
}

}  // namespace centrode
