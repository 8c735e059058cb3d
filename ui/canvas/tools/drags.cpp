#include "ui/canvas/tools/drags.h"

#include "core/editing/forms.h"
#include "core/editing/outline.h"
#include "core/editing/structure.h"
#include "core/kinematics/assembly.h"
#include "core/kinematics/diagnosis.h"
#include "core/kinematics/limits.h"
#include "core/kinematics/rails.h"
#include "core/model/link_graph.h"
#include "ui/figures/text.h"

namespace centrode {
namespace {

/// A drag that edits: each move previews a change to the mechanism as it stood at the press.
class EditingDrag : public Drag {
public:
    EditingDrag(Surface& surface, QString name)
        : surface_(surface), name_(std::move(name)), start_(surface.document().posed_mechanism()) {}

    void move(const Pointer& pointer) override {
        Mechanism changed = start_;
        const Result<void> outcome =
            change(changed, pointer).and_then([&] { return show(std::move(changed)); });
        if (!outcome) {
            surface_.document().announce(outcome.error().message);
        }
    }

    void finish(const Pointer& /*pointer*/) override { surface_.document().commit(name_); }
    void abort() override { surface_.document().cancel_preview(); }

protected:
    virtual Result<void> change(Mechanism& mechanism, const Pointer& pointer) = 0;

    Surface& surface() const { return surface_; }
    void rename(QString name) { name_ = std::move(name); }
    void start_from(Mechanism mechanism) { latest_ = start_ = std::move(mechanism); }
    /// What was last shown, as the drag itself made it.
    const Mechanism& latest() const { return latest_; }

    Result<void> show(Mechanism changed) {
        return surface_.document().preview(changed).map([&] { latest_ = std::move(changed); });
    }

private:
    Surface& surface_;
    QString name_;
    Mechanism start_;
    Mechanism latest_ = start_;
};

/// Dropped on another point, it joins it.
class PointDrag final : public EditingDrag {
public:
    PointDrag(Surface& surface, std::string point, Vec2 pressed)
        : EditingDrag(surface, Text::tr("Move pivot")), point_(std::move(point)) {
        surface.document().rewind();
        const Scene scene = surface.document().scene();
        const Vec2 offset = surface.view().pixel(scene.point(point_)) - pressed;
        grip_ = norm(offset) > 10 ? offset : Vec2{};  // Held by its stand.
        for (const Index link : scene.mechanism().links_at(point_)) {
            std::ranges::copy(scene.mechanism().links[link].points, std::back_inserter(mates_));
        }
    }

    void paint(Sheet& sheet) const override { draw_snap(sheet, surface().document().scene(), snap_); }

private:
    Result<void> change(Mechanism& mechanism, const Pointer& pressed) override {
        const Pointer pointer{pressed.pixel + grip_, pressed.modifiers};
        snap_ = snap(surface(), pointer, {.to_links = false, .except = {point_}});
        if (std::ranges::count(mates_, snap_.spot.point) > 0) {
            snap_ = snap(surface(), pointer, {.to_points = false, .to_links = false, .except = {point_}});
        }
        std::vector<Point> moves{{point_, snap_.spot.position}};
        if (!snap_.spot.point.empty()) {
            moves.push_back({snap_.spot.point, snap_.spot.position});
        }
        return reshaped(mechanism, moves).map([&](Mechanism moved) { mechanism = std::move(moved); });
    }

    void finish(const Pointer& pointer) override {
        Mechanism joined = latest();
        const std::string& target = snap_.spot.point;
        if (!target.empty() && join_points(joined, point_, target) &&
            show(assemble(joined).value_or(joined))) {
            rename(Text::tr("Join pivots"));
        }
        EditingDrag::finish(pointer);
    }

    std::string point_;
    std::vector<std::string> mates_;
    Vec2 grip_;
    Snap snap_;
};

class SelectionDrag final : public EditingDrag {
public:
    SelectionDrag(Surface& surface, Vec2 pressed)
        : EditingDrag(surface, Text::tr("Move")),
          from_(surface.view().world(pressed)),
          points_(points_of(surface.document().mechanism(), surface.document().selection())) {}

private:
    Result<void> change(Mechanism& mechanism, const Pointer& pointer) override {
        Vec2 offset = surface().view().world(pointer.pixel) - from_;
        if (pointer.snaps() && surface().document().overlays().grid) {
            const double step = grid_step(surface().view(), mechanism.units);
            offset = step * Vec2{std::round(offset.x / step), std::round(offset.y / step)};
        }
        return shift_points(mechanism, points_, offset);
    }

    Vec2 from_;
    std::vector<std::string> points_;
};

class MassCenterDrag final : public EditingDrag {
public:
    MassCenterDrag(Surface& surface, std::string link)
        : EditingDrag(surface, Text::tr("Move mass center")), link_(std::move(link)) {}

private:
    Result<void> change(Mechanism& mechanism, const Pointer& pointer) override {
        const Line frame = frame_of(mechanism, mechanism.find_link(link_).value());
        Vec2 center = unrotate(surface().view().world(pointer.pixel) - frame.point, frame.along);
        if (pointer.snaps() && std::abs(center.y) * surface().view().scale < drag_threshold) {
            center.y = 0;
        }
        mechanism.link(link_).center = center;
        return {};
    }

    std::string link_;
};

/// Moves a corner of an outline, or bows an edge.
class OutlineDrag final : public EditingDrag {
public:
    OutlineDrag(Surface& surface, Mark handle)
        : EditingDrag(surface, Text::tr("Change outline")), handle_(std::move(handle)) {}

private:
    Result<void> change(Mechanism& mechanism, const Pointer& pointer) override {
        const Index link = handle_.part.find_in(mechanism).value();
        Region region = sketched_outline(mechanism, link);
        Contour& contour = region[handle_.links[0]];
        Vertex& corner = contour.vertices[handle_.links[1]];
        if (handle_.kind == Mark::Kind::Corner) {
            corner.at = snap(surface(), pointer, {.to_points = false, .to_links = false}).spot.position;
        } else {
            const Segment chord{corner.at, contour.end_of(handle_.links[1])};
            const Vec2 through = surface().view().world(pointer.pixel);
            const bool straight = pointer.snaps() && distance(nearest_on_segment(chord, through), through) *
                                                             surface().view().scale <
                                                         drag_threshold;
            corner.bulge = straight ? 0 : bulge_through(chord[0], through, chord[1]);
        }
        return draw_form(mechanism, link, region);
    }

    Mark handle_;
};

class ForceDrag final : public EditingDrag {
public:
    ForceDrag(Surface& surface, Part part, Vec2 pressed)
        : EditingDrag(surface, Text::tr("Turn force")), part_(std::move(part)), pressed_(pressed) {}

private:
    Result<void> change(Mechanism& mechanism, const Pointer& pointer) override {
        const Index index = part_.find_in(mechanism).value();
        const auto turn = [&](const std::string& link, const std::string& point, Frame frame, double& angle) {
            const Vec2 at = mechanism.position(point);
            const double base = frame == Frame::Link
                                    ? angle_of(frame_of(mechanism, mechanism.find_link(link).value()).along)
                                    : 0;
            // The arrow of a negative force is drawn reversed, and is dragged so.
            const bool reversed = dot(surface().view().world(pressed_) - at, direction(base + angle)) < 0;
            angle =
                wrap_angle(angle_of(surface().view().world(pointer.pixel) - at) - base + (reversed ? pi : 0));
            angle = pointer.snaps() ? 15 * degree * std::round(angle / (15 * degree)) : angle;
        };
        if (part_.kind == Part::Kind::Load) {
            auto& force = std::get<Force>(mechanism.loads[index]);
            turn(force.link, force.point, force.frame, force.angle);
        } else if (auto& hand = mechanism.drivers[index].hand) {
            turn(mechanism.drivers[index].link, hand->point, hand->frame, hand->angle);
        }
        return {};
    }

    Part part_;
    Vec2 pressed_;
};

/// Moves one end of a stop.
class StopDrag final : public EditingDrag {
public:
    StopDrag(Surface& surface, Mark handle, Vec2 pressed)
        : EditingDrag(surface, Text::tr("Move stop")),
          handle_(std::move(handle)),
          last_(surface.view().world(pressed)) {}

private:
    Result<void> change(Mechanism& mechanism, const Pointer& pointer) override {
        EndStop& stop = mechanism.stops[handle_.part.find_in(mechanism).value()];
        const Vec2 place = surface().view().world(pointer.pixel);
        double step = degree;
        if (stop.on_turning()) {
            const Vec2 hinge = hinge_place(mechanism, stop.links);
            travel_ += angle_of(unrotate(place - hinge, last_ - hinge));
        } else {
            travel_ +=
                dot(place - last_,
                    line_of(mechanism,
                            std::get<Slide>(mechanism.joints[mechanism.find_joint(stop.joint).value()]))
                        .along);
            step = grid_step(surface().view(), mechanism.units) / 5;
        }
        last_ = place;
        double& end = handle_.links[0] == 0 ? stop.range.from : stop.range.to;
        const double wanted = pointer.snaps() ? step * std::round((end + travel_) / step) : end + travel_;
        end = handle_.links[0] == 0 ? std::min(wanted, stop.range.to - step)
                                    : std::max(wanted, stop.range.from + step);
        return {};
    }

    Mark handle_;
    Vec2 last_;
    double travel_ = 0;
};

/// A link of a sketch that has no motion yet, or of a driver that is held still: it follows as far as its
/// joints let it.
class LooseDrag final : public EditingDrag {
public:
    LooseDrag(Surface& surface, Anchor handle, std::optional<Index> driver = {})
        : EditingDrag(surface, Text::tr("Move link")), link_(handle.link), driver_(driver) {
        const LinkState& state = surface.document().scene().states[link_];
        handle.local = state.arm(handle.local);
        start_from(surface.document().shown_mechanism());
        const Line frame = frame_of(latest(), link_);
        in_frame_ = unrotate(handle.local, frame.along);
    }

private:
    Result<void> change(Mechanism& mechanism, const Pointer& pointer) override {
        const Mechanism& now = latest();
        mechanism = pulled(now, {link_, rotate(in_frame_, frame_of(now, link_).along)},
                           surface().view().world(pointer.pixel), driver_);
        if (const Linkage linkage(mechanism);
            (driver_ && overrun_driver(linkage, 0)) ||
            (find_passed_limit(linkage) && !find_passed_limit(Linkage(now)))) {
            mechanism = now;
        }
        return {};
    }

    Index link_;
    std::optional<Index> driver_;
    Vec2 in_frame_;
};

/// Moves the driver so that the held place of a link comes as near to the pointer as it can.
class HandDrag final : public Drag {
public:
    HandDrag(Surface& surface, Anchor handle)
        : surface_(surface), handle_(handle), start_(surface.document().position()) {}

    void move(const Pointer& pointer) override {
        Document& document = surface_.document();
        const Motion& motion = document.study()->motion();
        const Vec2 target = surface_.view().world(pointer.pixel);
        PoseSolver solver(motion);
        const auto miss = [&](double at) {
            return distance(solver.solve(at).geometry[handle_.link].at(handle_.local), target);
        };
        double position = document.position();
        double least = miss(position);
        double step = 0.05 * motion.linkage().travel_unit();
        for (int i = 0; i < 200 && std::abs(step) > sketch_tolerance * motion.linkage().travel_unit(); ++i) {
            const Interval& cycle = motion.range().cycle;
            const double next =
                motion.period() > 0 ? position + step : std::clamp(position + step, cycle.from, cycle.to);
            if (const double there = miss(next); there < least) {
                position = next;
                least = there;
            } else {
                step *= -0.7;
            }
        }
        document.set_position(position);
    }

    void finish(const Pointer& /*pointer*/) override {}
    void abort() override { surface_.document().set_position(start_); }

private:
    Surface& surface_;
    Anchor handle_;
    double start_;
};

/// The last driver that is held still and would move this link. The slider does not move it, so the hand
/// does.
std::optional<Index> held_driver_of(const Scene& scene, Index link) {
    const std::vector<Driver>& drivers = scene.mechanism().drivers;
    PlanSolver solver(scene.study->source().plan());
    std::vector<LinkState> states(scene.states.begin(), scene.states.end());
    for (Index driver = drivers.size(); driver-- > (scene.linkage->runs_on_time() ? 0U : 1U);) {
        if (drivers[driver].speed == 0 && drivers[driver].law.empty()) {
            std::vector<Drive> drives(drivers.size());
            drives[driver].first = drivers[driver].rotary() ? 1 : scene.linkage->size();
            solver.differentiate(states, drives);
            if (std::abs(states[link].first.angular) +
                    norm(states[link].first.linear) / scene.linkage->size() >
                sketch_tolerance) {
                return driver;
            }
        }
    }
    return std::nullopt;
}

class BoxDrag final : public Drag {
public:
    BoxDrag(Surface& surface, Vec2 corner) : surface_(surface), from_(corner), to_(corner) {}

    void move(const Pointer& pointer) override { to_ = pointer.pixel; }

    void finish(const Pointer& pointer) override {
        const Scene scene = surface_.document().scene();
        const auto inside = [this](Vec2 world) {
            return area().contains(to_qt(surface_.view().pixel(world)));
        };
        Selection chosen = pointer.adds() ? scene.selection : Selection();
        const auto choose = [&](const Part& part) {
            if (std::ranges::count(chosen, part) == 0) {
                chosen.push_back(part);
            }
        };
        for (Index link = 1; link < scene.states.size(); ++link) {
            if (std::ranges::all_of(scene.outline(link), inside)) {
                choose(Part::link(scene.mechanism().links[link].name));
            }
        }
        for (const Point& point : scene.mechanism().points) {
            if (inside(scene.point(point.name))) {
                choose(Part::point(point.name));
            }
        }
        surface_.document().select(std::move(chosen));
    }

    void abort() override {}

    void paint(Sheet& sheet) const override {
        sheet.painter.setPen(pen(sheet.theme.accent));
        sheet.painter.setBrush(translucent(sheet.theme.accent, 0.08));
        sheet.painter.drawRect(area());
    }

private:
    QRectF area() const { return QRectF(to_qt(from_), to_qt(to_)).normalized(); }

    Surface& surface_;
    Vec2 from_;
    Vec2 to_;
};

}  // namespace

Result<void> shift_points(Mechanism& mechanism, const std::vector<std::string>& points, Vec2 offset) {
    std::vector<Point> moves;
    moves.reserve(points.size());
    for (const std::string& point : points) {
        moves.push_back({point, mechanism.position(point) + offset});
    }
    return reshaped(mechanism, moves).map([&](Mechanism moved) { mechanism = std::move(moved); });
}

std::unique_ptr<Drag> begin_drag(Surface& surface, const Pointer& start) {
    const std::optional<Part> part = part_under(surface, start.pixel);
    const Mark* mark = surface.mark_under(start.pixel);
    const Scene scene = surface.document().scene();
    if (!part) {
        return std::make_unique<BoxDrag>(surface, start.pixel);
    }
    if (scene.selection.size() > 1 && scene.selected(*part)) {
        return std::make_unique<SelectionDrag>(surface, start.pixel);
    }
    if (mark != nullptr && mark->is_handle() && part == mark->part) {
        return std::make_unique<OutlineDrag>(surface, *mark);
    }
    if (part->kind == Part::Kind::Point) {
        return std::make_unique<PointDrag>(surface, part->name, start.pixel);
    }
    if (mark != nullptr && mark->kind == Mark::Kind::StopEnd) {
        return std::make_unique<StopDrag>(surface, *mark, start.pixel);
    }
    if (mark != nullptr && mark->kind == Mark::Kind::MassCenter) {
        return std::make_unique<MassCenterDrag>(surface, part->name);
    }
    if (mark != nullptr && mark->kind == Mark::Kind::ForceTip) {
        return std::make_unique<ForceDrag>(surface, *part, start.pixel);
    }
    const auto link = part->kind == Part::Kind::Link ? part->find_in(scene.mechanism())
                                                     : link_under(scene, surface.view(), start.pixel);
    if (!link || *link == ground) {
        return std::make_unique<BoxDrag>(surface, start.pixel);
    }
    const LinkState& state = scene.states[*link];
    const Anchor handle{*link, unrotate(surface.view().world(start.pixel) - state.origin, state.rotation)};
    const bool is_driven = scene.study != nullptr && scene.study->shared_motion();
    const std::optional<Index> held = is_driven ? held_driver_of(scene, *link) : std::nullopt;
    if (is_driven && !held) {
        return std::make_unique<HandDrag>(surface, handle);
    }
    return std::make_unique<LooseDrag>(surface, handle, held);
}

}  // namespace centrode
