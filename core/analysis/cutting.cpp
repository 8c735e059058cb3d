#include "core/analysis/cutting.h"

#include <fmt/format.h>

#include "core/analysis/toothing.h"
#include "core/editing/drives.h"
#include "core/editing/point_uses.h"
#include "core/geometry/spline.h"
#include "core/kinematics/joints/constraints.h"
#include "core/kinematics/joints/geneva.h"
#include "core/kinematics/link_form.h"
#include "core/model/references.h"
#include "core/model/text.h"

namespace centrode {
namespace {

constexpr double smallest_model = 1e-4;  ///< In m.

/// Straight or bent, it has a width of its own.
bool is_bar(const Link& link) {
    return link.shape && (link.shape->kind == ShapeKind::Bar || link.shape->kind == ShapeKind::Bent);
}

double width_of(const Link& link, const CuttingBrief& brief) {
    return is_bar(link) ? link.shape->width : brief.width;
}

Result<void> check_holes(const Mechanism& mechanism, const Link& link, const CuttingBrief& brief) {
    for (const std::string& point : link.points) {
        const Pin* pin = mechanism.pin_at(point);
        const double hole = pin != nullptr ? pin->diameter : brief.hole;
        if (width_of(link, brief) <= hole) {
            return fail(fmt::format("'{}' is {} wide, too narrow for holes of {}. Make the holes smaller.",
                                    link.name,
                                    mechanism.units.format(width_of(link, brief), Dimension::Length),
                                    mechanism.units.format(hole, Dimension::Length)));
        }
    }
    return {};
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

    std::vector<CutPart> make(const Toothing& toothing) {
        constexpr Index flank_steps = 24;
        for (const Joint& joint : linkage_.mechanism().joints) {
            for (Index side = 0; side < 2; ++side) {
                if (links_of(joint)[side] == link_.name) {
                    std::visit([&](const auto& kind) { add(kind, side); }, joint);
                }
            }
        }
        for (const Toothed& wheel : toothing.parts) {
            if (wheel.link == index_) {
                constexpr std::array kinds{"gear", "ring", "rack"};
                pieces_.push_back({kinds.at(static_cast<Index>(wheel.kind)), wheel.region(flank_steps)});
            }
        }
        const std::vector<Contour> holes = pin_holes();
        std::vector<CutPart> parts{body(holes)};
        for (const CutPart& piece : pieces_) {
            parts.push_back({link_.name + " " + piece.name, piece.cuts});
        }
        for (CutPart& part : parts) {
            drill(part, holes, &part == parts.data());
        }
        std::ranges::copy(slots_, std::back_inserter(parts[0].cuts));
        add_dowel(parts, holes);
        return parts;
    }

private:
    /// A wheel or a cam has points that only mark its center or its turning. They get no hole.
    bool needs_hole(const std::string& point) const {
        const Mechanism& mechanism = linkage_.mechanism();
        if (linkage_.anchors(linkage_.point_index(point)).size() > 1) {
            return true;
        }
        if (among(undrilled_, point)) {
            return false;
        }
        PointUses uses;
        std::ranges::for_each(mechanism.joints, [&](const Joint& joint) { visit_references(joint, uses); });
        std::ranges::for_each(mechanism.loads, [&](const Load& load) { visit_references(load, uses); });
        const bool is_wheel = index_ != ground && (!pieces_.empty() || !profiles_.empty());
        return !is_wheel || point == link_.points.front() || uses.points.contains(point) ||
               (mechanism.view.traces && among(*mechanism.view.traces, point));
    }

    std::vector<Contour> pin_holes() const {
        std::vector<Contour> holes;
        for (const std::string& point : link_.points) {
            if (needs_hole(point)) {
                const Pin* pin = linkage_.mechanism().pin_at(point);
                const auto own = own_holes_.find(point);
                const double usual = own != own_holes_.end() ? own->second : brief_.hole;
                holes.push_back(circle_contour(local(point), (pin != nullptr ? pin->diameter : usual) / 2));
            }
        }
        return holes;
    }

    static Vec2 center_of(const Contour& hole) { return (hole.vertices[0].at + hole.vertices[1].at) / 2; }

    static bool covers(const Region& region, Vec2 place) {
        const auto holds = [&](const Contour& contour) { return encloses(contour, place); };
        return holds(region.front()) && std::none_of(region.begin() + 1, region.end(), holds);
    }

    /// The link's own form; or else a cam's profile or a gear that holds all of its pins; or else the hull of
    /// its points.
    CutPart body(const std::vector<Contour>& holes) {
        CutPart part{link_.name, form_of(linkage_, index_), marks_};
        const auto holds_all = [&](const Region& region) {
            return std::ranges::all_of(holes,
                                       [&](const Contour& hole) { return covers(region, center_of(hole)); });
        };
        for (const Contour& rim : profiles_) {
            (part.cuts.empty() && holds_all({rim}) ? part.cuts : part.marks).push_back(rim);
        }
        const auto piece = std::ranges::find_if(pieces_, holds_all, &CutPart::cuts);
        if (part.cuts.empty() && piece != pieces_.end() && slots_.empty() && index_ != ground) {
            part.cuts = piece->cuts;
            pieces_.erase(piece);
        }
        if (part.cuts.empty()) {
            part.cuts = {outline()};
        }
        return part;
    }

    static void drill(CutPart& part, const std::vector<Contour>& holes, bool is_body) {
        const Region solid = part.cuts;
        for (const Contour& hole : holes) {
            if (covers(solid, center_of(hole)) || (is_body && !encloses(solid.front(), center_of(hole)))) {
                part.cuts.push_back(hole);
            }
        }
    }

    /// Parts that share only their shaft get a second hole, for a dowel that keeps them from turning on each
    /// other.
    void add_dowel(std::vector<CutPart>& parts, const std::vector<Contour>& holes) const {
        if (parts.size() < 2 || holes.size() != 1) {
            return;
        }
        double room = infinity;
        for (const CutPart& part : parts) {
            room = std::min(room, distance_to_polyline(flattened(part.cuts.front()), center_of(holes[0])));
        }
        const double shaft = distance(center_of(holes[0]), holes[0].vertices[0].at);
        const Vec2 place = center_of(holes[0]) + Vec2{(shaft + room) / 2, 0};
        if (room > 2 * shaft &&
            std::ranges::all_of(parts, [&](const CutPart& part) { return covers(part.cuts, place); })) {
            for (CutPart& part : parts) {
                part.cuts.push_back(circle_contour(place, std::min(brief_.hole / 2, (room - shaft) / 5)));
            }
        }
    }

    Vec2 local(const std::string& point) const { return linkage_.anchor(link_.name, point).local; }

    double width() const { return width_of(link_, brief_); }

    Contour outline() const {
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
            profiles_.push_back(rim);
        }
    }

    void add(const Gear& gear, Index side) {
        if (gear.is_geneva) {
            pieces_.push_back(
                {side == 0 ? "locking disk" : "wheel", geneva_regions(linkage_, gear).at(side)});
            own_holes_[gear.pin] = 2 * GenevaSize(linkage_.mechanism(), gear).pin_radius();
        }
    }

    void add(const Belt& belt, Index side) { add_wheel(belt.centers[side], belt.radii[side], belt.chain); }

    void add(const Rolling& rolling, Index side) {
        if (side == 0 && !rolling.rack) {
            add_wheel(rolling.center, rolling_offset(linkage_.mechanism(), rolling), false);
        } else if (side == 1 && rolling.rack) {
            undrilled_.insert(undrilled_.end(), rolling.line.begin(), rolling.line.end());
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
            profiles_.push_back(rim);
        } else if (profile.kind == ProfileKind::Circle && profile.radius > 0) {
            profiles_.push_back(circle_contour(local(profile.points[0]), profile.radius));
            if (side == 0) {
                undrilled_.push_back(profile.points[0]);
            }
        }
    }

    const Linkage& linkage_;
    const Study* study_;
    const CuttingBrief& brief_;
    Index index_;
    const Link& link_;
    std::vector<Vec2> covered_;
    std::vector<std::string> undrilled_;  ///< Points that only give a line or a center.
    std::vector<Contour> profiles_;  ///< Of cams and smooth wheels. One that is not the outline, such as a
                                     ///< roller, is only marked.
    std::vector<CutPart> pieces_;    ///< Gears and the like.
    std::map<std::string, double> own_holes_;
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

/// Lays parts in rows, each above the room for its name.
class Shelves {
public:
    explicit Shelves(const CuttingBrief& brief) : brief_(brief) {}

    void place(CutPart& part) {
        const double text_height = std::min(brief_.width / 3, brief_.sheet_width / 40);
        std::vector<Contour> all = part.cuts;
        std::ranges::copy(part.marks, std::back_inserter(all));
        const Box box = bounds_of(all);
        const double width = std::max(box.x.span(), text_height * static_cast<double>(part.name.size()));
        if (corner_.x > 0 && corner_.x + width > brief_.sheet_width) {
            corner_ = {0, row_top_ + brief_.gap};
        }
        part.label = {{corner_.x, corner_.x + width}, {corner_.y, corner_.y + text_height}};
        move_part(part, {1, 0}, corner_ + Vec2{-box.x.from, 1.5 * text_height - box.y.from});
        row_top_ = std::max(row_top_, corner_.y + 1.5 * text_height + box.y.span());
        corner_.x += width + brief_.gap;
    }

private:
    const CuttingBrief& brief_;
    Vec2 corner_;
    double row_top_ = 0;
};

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
    double thickest = 0;
    for (const Pin& pin : mechanism.pins) {
        thickest = std::max(thickest, pin.diameter);
    }
    return {round(narrowest / 4), round(std::max(size / 16, 2 * thickest)), round(size / 50),
            std::max(0.3, round(2 * size))};
}

std::vector<std::vector<CutPart>> parts_of_links(const Linkage& linkage, const Study* study,
                                                 const CuttingBrief& brief) {
    const Toothing toothing = toothing_of(linkage);
    std::vector<std::vector<CutPart>> parts(linkage.bodies().size());
    for (Index link = 0; link < parts.size(); ++link) {
        if (!linkage.bodies()[link].points.empty()) {
            parts[link] = PartMaker(linkage, study, brief, link).make(toothing);
        }
    }
    return parts;
}

Result<std::vector<CutPart>> lay_out_parts(const Linkage& linkage, const Study* study,
                                           const CuttingBrief& brief) {
    if (!(brief.hole > 0 && brief.width > 0 && brief.gap > 0 && brief.sheet_width > 0)) {
        return fail("The holes, the width, the gap and the sheet all need a size above zero.");
    }
    Shelves shelves(brief);
    std::vector<std::vector<CutPart>> all = parts_of_links(linkage, study, brief);
    std::vector<CutPart> parts;
    for (Index link = 0; link < all.size(); ++link) {
        if (const Result<void> fits =
                check_holes(linkage.mechanism(), linkage.mechanism().links[link], brief);
            !fits) {
            return fail(fits.error());
        }
        for (CutPart& part : all[link]) {
            const Segment longest = farthest_pair(linkage.bodies()[link].locals);
            const Vec2 along = unit(longest[1] - longest[0]);
            move_part(part, {along.x, -along.y}, {});
            if (const Index layer = linkage.mechanism().links[link].layer; layer > 0) {
                part.name += fmt::format(", layer {}", layer);
            }
            shelves.place(part);
            parts.push_back(std::move(part));
        }
    }
    if (parts.empty()) {
        return fail("There are no links to cut.");
    }
    return parts;
}

}  // namespace centrode
