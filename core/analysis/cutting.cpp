#include "core/analysis/cutting.h"

#include <fmt/format.h>

#include "core/editing/drives.h"
#include "core/geometry/spline.h"
#include "core/kinematics/joints/constraints.h"
#include "core/kinematics/link_form.h"

namespace centrode {
namespace {

constexpr double smallest_model = 1e-4;  ///< In m.

/// Straight or bent, it has a width of its own.
bool is_bar(const Link& link) {
    return link.shape && (link.shape->kind == ShapeKind::Bar || link.shape->kind == ShapeKind::Bent);
}

/// Collects what one link must hold, as local vectors.
class PartMaker {
public:
    PartMaker(const Linkage& linkage, const Study* study, const CuttingBrief& brief, Index link)
        : linkage_(linkage),
          study_(study),
          brief_(brief),
          index_(link),
          link_(linkage.mechanism().links[link]),
          covered_(linkage.bodies()[link].locals) {}

    Result<CutPart> make() {
        for (const Joint& joint : linkage_.mechanism().joints) {
            for (Index side = 0; side < 2; ++side) {
                if (links_of(joint)[side] == link_.name) {
                    std::visit([&](const auto& kind) { add(kind, side); }, joint);
                }
            }
        }
        if (width() <= brief_.hole) {
            const Units& units = linkage_.mechanism().units;
            return fail(fmt::format("'{}' is {} wide, too narrow for holes of {}. Make the holes smaller.",
                                    link_.name, units.format(width(), Dimension::Length),
                                    units.format(brief_.hole, Dimension::Length)));
        }
        CutPart part{link_.name, form_of(linkage_, index_), marks_};
        if (part.cuts.empty()) {
            part.cuts = {outline()};
        }
        const Region holes(part.cuts.begin() + 1, part.cuts.end());
        for (const std::string& point : link_.points) {
            const bool is_pin = std::ranges::count(undrilled_, point) == 0 ||
                                linkage_.anchors(linkage_.point_index(point)).size() > 1;
            if (is_pin && std::ranges::none_of(
                              holes, [&](const Contour& hole) { return encloses(hole, local(point)); })) {
                part.cuts.push_back(circle_contour(local(point), brief_.hole / 2));
            }
        }
        std::ranges::copy(slots_, std::back_inserter(part.cuts));
        return part;
    }

private:
    Vec2 local(const std::string& point) const { return linkage_.anchor(link_.name, point).local; }

    double width() const { return is_bar(link_) ? link_.shape->width : brief_.width; }

    Contour outline() const {
        if (profile_) {
            return *profile_;
        }
        if (link_.shape && link_.shape->kind == ShapeKind::Disk) {
            const double radius = link_.shape->diameter / 2;
            if (std::ranges::all_of(covered_,
                                    [&](Vec2 point) { return norm(point) + brief_.hole / 2 < radius; })) {
                return circle_contour({}, radius);
            }
        }
        return rounded_contour(covered_, width() / 2);
    }

    /// Where another link's point goes on this link, through the cycle.
    std::vector<Vec2> visits(Anchor pin) const {
        const auto seen = [&](Links states) {
            return unrotate(states[pin.link].at(pin.local) - states[index_].origin, states[index_].rotation);
        };
        std::vector<Vec2> places{seen(linkage_.sketched_states())};
        for (Index i = 0; study_ != nullptr && i < study_->cycle().size(); ++i) {
            if (const Vec2 place = seen(study_->cycle()[i].geometry);
                distance(place, places[0]) < 4 * linkage_.size()) {
                places.push_back(place);
            }
        }
        return places;
    }

    void add(const Slide& slide, Index side) {
        if (side == 0) {
            return;
        }
        std::vector<Vec2> places = visits(linkage_.anchor(slide.links[0], slide.point));
        if (study_ == nullptr) {
            places.insert(places.end(), {local(slide.line[0]), local(slide.line[1])});
        }
        const Segment ends = farthest_pair(places);
        covered_.insert(covered_.end(), ends.begin(), ends.end());
        slots_.push_back(rounded_contour(ends, brief_.hole / 2));
        undrilled_.insert(undrilled_.end(), slide.line.begin(), slide.line.end());
    }

    void add(const ArcSlot& slot, Index side) {
        if (side == 0) {
            return;
        }
        const std::vector<Vec2> places = visits(linkage_.anchor(slot.links[0], slot.point));
        const Vec2 center = local(slot.center);
        const Vec2 arm = places[0] - center;
        Interval swing{-0.01, 0.01};
        for (const Vec2 place : places) {
            swing.include(angle_of(unrotate(place - center, arm)));
            covered_.push_back(place);
        }
        const auto edge = [&](double angle, double outward) {
            return center + rotate(arm + outward * brief_.hole / 2 * unit(arm), direction(angle));
        };
        const double bulge = std::tan(std::min(swing.span(), 1.9 * pi) / 4);
        slots_.push_back({{{edge(swing.from, 1), bulge},
                           {edge(swing.to, 1), 1},
                           {edge(swing.to, -1), -bulge},
                           {edge(swing.from, -1), 1}},
                          true});
        undrilled_.push_back(slot.center);
    }

    void add_wheel(const std::string& center, double radius, bool toothed) {
        const Contour rim = circle_contour(local(center), std::abs(radius));
        if (toothed) {
            marks_.push_back(rim);
            std::ranges::copy(flattened(rim), std::back_inserter(covered_));
        } else {
            add_profile(rim);
        }
    }

    void add(const Gear& gear, Index side) {
        add_wheel(gear.centers[side], pitch_radii(linkage_.mechanism(), gear)[side], true);
    }

    void add(const Belt& belt, Index side) { add_wheel(belt.centers[side], belt.radii[side], belt.chain); }

    void add(const Rolling& rolling, Index side) {
        if (side == 0) {
            add_wheel(rolling.center, rolling_offset(linkage_.mechanism(), rolling), rolling.rack);
        }
    }

    void add(const Contact& contact, Index side) {
        const Profile& profile = contact.profiles[side];
        if (profile.kind == ProfileKind::Spline) {
            const ClosedSpline spline(spline_points(linkage_, link_.name, profile));
            Contour rim{.closed = true};
            for (const CurvePoint& place : spline.samples()) {
                rim.vertices.push_back({place.position});
            }
            std::ranges::copy(profile.points, std::back_inserter(undrilled_));
            add_profile(rim);
        } else if (profile.kind == ProfileKind::Circle && profile.radius > 0) {
            add_profile(circle_contour(local(profile.points[0]), profile.radius));
        }
    }

    /// A profile that holds all the link's pins is its outline. Any other, such as a roller, is only marked.
    void add_profile(const Contour& rim) {
        const std::vector<Vec2> hull = convex_hull(flattened(rim));
        const auto inside = [&](const std::string& point) {
            return std::ranges::count(undrilled_, point) > 0 || distance_to_hull(hull, local(point)) == 0;
        };
        if (!profile_ && std::ranges::all_of(link_.points, inside)) {
            profile_ = rim;
        } else {
            marks_.push_back(rim);
        }
    }

    const Linkage& linkage_;
    const Study* study_;
    const CuttingBrief& brief_;
    Index index_;
    const Link& link_;
    std::vector<Vec2> covered_;
    std::vector<std::string> undrilled_;  ///< Points that only give a line or a center.
    std::optional<Contour> profile_;
    std::vector<Contour> slots_;
    std::vector<Contour> marks_;
};

void move_part(CutPart& part, Vec2 rotation, Vec2 shift) {
    for (std::vector<Contour>* contours : {&part.cuts, &part.marks}) {
        for (Contour& contour : *contours) {
            contour = placed(contour, rotation, shift);
        }
    }
}

}  // namespace

CuttingBrief usual_cutting_brief(const Mechanism& mechanism) {
    const Units& units = mechanism.units;
    const auto round = [&](double least) {
        return units.to_si(round_step(units.from_si(least, Dimension::Length)), Dimension::Length);
    };
    const double size = std::max(mechanism.bounds().diagonal(), smallest_model);
    double narrowest = size / 14;
    for (const Link& link : mechanism.links) {
        if (is_bar(link)) {
            narrowest = std::min(narrowest, link.shape->width);
        }
    }
    return {round(narrowest / 4), round(size / 16), round(size / 50), std::max(0.3, round(2 * size))};
}

Result<std::vector<CutPart>> lay_out_parts(const Linkage& linkage, const Study* study,
                                           const CuttingBrief& brief) {
    if (!(brief.hole > 0 && brief.width > 0 && brief.gap > 0 && brief.sheet_width > 0)) {
        return fail("The holes, the width, the gap and the sheet all need a size above zero.");
    }
    const double text_height = brief.width / 3;
    std::vector<CutPart> parts;
    Vec2 corner;
    double row_top = 0;
    for (Index link = 0; link < linkage.bodies().size(); ++link) {
        const std::vector<Vec2>& points = linkage.bodies()[link].locals;
        if (points.empty()) {
            continue;
        }
        Result<CutPart> part = PartMaker(linkage, study, brief, link).make();
        if (!part) {
            return fail(part.error());
        }
        const Segment longest = farthest_pair(points);
        const Vec2 along = unit(longest[1] - longest[0]);
        move_part(*part, {along.x, -along.y}, {});
        std::vector<Contour> all = part->cuts;
        std::ranges::copy(part->marks, std::back_inserter(all));
        const Box box = bounds_of(all);
        const double width = std::max(box.x.span(), text_height * static_cast<double>(part->name.size()));
        if (corner.x > 0 && corner.x + width > brief.sheet_width) {
            corner = {0, row_top + brief.gap};
        }
        part->label = {{corner.x, corner.x + width}, {corner.y, corner.y + text_height}};
        move_part(*part, {1, 0}, corner + Vec2{-box.x.from, 1.5 * text_height - box.y.from});
        row_top = std::max(row_top, corner.y + 1.5 * text_height + box.y.span());
        corner.x += width + brief.gap;
        parts.push_back(std::move(*part));
    }
    if (parts.empty()) {
        return fail("There are no links to cut.");
    }
    return parts;
}

}  // namespace centrode
