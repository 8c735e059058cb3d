#include "core/synthesis/path.h"
#include "ui/canvas/tools/snapping.h"
#include "ui/figures/text.h"

namespace centrode {
namespace {

constexpr double handle_reach = 10;

/// A tool whose drags change the design's brief, each as one undo step.
class BriefTool : public Tool {
public:
    using Tool::Tool;

    void press(const Pointer& pointer) override {
        document().cancel_preview();
        start_ = document().mechanism();
        drag_ = begin(pointer, start_->design);
        move(pointer);
    }

    void move(const Pointer& pointer) override {
        if (drag_) {
            Mechanism changed = *start_;
            drag_(pointer, changed.design);
            document().preview_running(std::move(changed));
        }
    }

    void release(const Pointer& /*pointer*/) override {
        if (std::exchange(drag_, nullptr)) {
            document().commit(description().name);
        }
    }

    bool busy() const override { return drag_ != nullptr; }

    void abort() override {
        if (std::exchange(drag_, nullptr)) {
            document().cancel_preview();
        }
    }

protected:
    /// Changes the brief as it stood at the press.
    using Drag = std::function<void(const Pointer&, DesignBrief&)>;

    virtual Drag begin(const Pointer& pointer, const DesignBrief& design) = 0;

    Vec2 snapped(const Pointer& pointer) const {
        return snap(surface(), pointer, {.to_links = false}).spot.position;
    }

    bool holds(const Pointer& pointer, Vec2 world) const {
        return distance(surface().view().pixel(world), pointer.pixel) <= handle_reach;
    }

private:
    std::optional<Mechanism> start_;
    Drag drag_;
};

class PoseTool final : public BriefTool {
public:
    explicit PoseTool(Surface& surface)
        : BriefTool(
              surface,
              {Text::tr("Poses"), "", "",
               Text::tr(
                   "Press to place a pose, and drag its direction. Drag any round handle to change it.")}) {}

private:
    void aim(BodyPose& pose, const Pointer& pointer) const {
        if (distance(surface().view().pixel(pose.at), pointer.pixel) > handle_reach) {
            const double angle = angle_of(surface().view().world(pointer.pixel) - pose.at);
            pose.angle = pointer.snaps() ? degree * std::round(angle / degree) : angle;
        }
    }

    /// With two poses, a fixed pivot slides along its bisector.
    Drag drag_fixed_pivot(const GuidanceBrief& brief, Index held) const {
        std::array<Line, 2> bisectors;
        std::array<double, 2> offsets{};
        for (Index side = 0; side < 2; ++side) {
            const Vec2 from = brief.poses[0].world(brief.pivots[side]);
            const Vec2 to = brief.poses[1].world(brief.pivots[side]);
            bisectors[side] = {(from + to) / 2, perp(unit(to - from))};
            offsets[side] = dot(document().design_overlay().fixed_pivots[side] - bisectors[side].point,
                                bisectors[side].along);
        }
        return [=, this](const Pointer& pointer, DesignBrief& design) {
            design.guidance.offsets = offsets;
            (*design.guidance.offsets)[held] =
                dot(surface().view().world(pointer.pixel) - bisectors[held].point, bisectors[held].along);
        };
    }

    /// With three poses it goes where it is put, and with four it slides along the center-point curve.
    Drag drag_ground_pivot(Index held) const {
        const DesignOverlay& overlay = document().design_overlay();
        return [this, held, curves = overlay.pivot_curves,
                fixed = std::array{overlay.fixed_pivots[0], overlay.fixed_pivots[1]}](const Pointer& pointer,
                                                                                      DesignBrief& design) {
            GuidanceBrief& brief = design.guidance;
            if (brief.poses.size() == 3) {
                brief.ground_pivots = fixed;
                (*brief.ground_pivots)[held] = snapped(pointer);
                return;
            }
            const Vec2 wanted = surface().view().world(pointer.pixel);
            Vec2 nearest = curves.empty() ? wanted : fixed[held];
            for (const PivotCurvePiece& piece : curves) {
                const Vec2 on_curve = nearest_on_segment(piece.fixed, wanted);
                nearest = distance(on_curve, wanted) < distance(nearest, wanted) ? on_curve : nearest;
            }
            if (const Vec2 moving = dyad_with_fixed_pivot(brief.poses, nearest).moving; is_finite(moving)) {
                brief.pivots[held] = moving;
            }
        };
    }

    Drag drag_pose(const Pointer& pressed, const GuidanceBrief& brief, Index index) const {
        const BodyPose pose = brief.poses[index];
        const std::array pivots = document().design_overlay().moving_pivots.value_or(brief.pivots);
        for (Index side = 0; side < 2; ++side) {
            if (brief.poses.size() <= 4 && holds(pressed, pose.world(pivots[side]))) {
                return [=, this](const Pointer& pointer, DesignBrief& design) {
                    design.guidance.pivots = pivots;
                    design.guidance.ground_pivots.reset();
                    design.guidance.pivots[side] = pose.local(surface().view().world(pointer.pixel));
                };
            }
        }
        if (holds(pressed, pose.at + pose_arrow / surface().view().scale * direction(pose.angle))) {
            return [=, this](const Pointer& pointer, DesignBrief& design) {
                aim(design.guidance.poses[index], pointer);
            };
        }
        if (holds(pressed, pose.at)) {
            return [=, this](const Pointer& pointer, DesignBrief& design) {
                design.guidance.poses[index].at = snapped(pointer);
            };
        }
        return nullptr;
    }

    Drag begin(const Pointer& pressed, const DesignBrief& before) override {
        const GuidanceBrief& brief = before.guidance;
        for (Index index = 0; index < brief.poses.size(); ++index) {
            if (Drag drag = drag_pose(pressed, brief, index)) {
                return drag;
            }
        }
        const std::vector<Vec2>& fixed = document().design_overlay().fixed_pivots;
        for (Index side = 0; side < fixed.size(); ++side) {
            if (holds(pressed, fixed[side])) {
                return brief.poses.size() == 2 ? drag_fixed_pivot(brief, side) : drag_ground_pivot(side);
            }
        }
        if (brief.poses.size() == max_poses) {
            document().announce(
                Text::tr("There are 100 poses, which is the most. Drag their handles, or remove one."));
            return nullptr;
        }
        const double reach = 2 * grid_step(surface().view(), document().units());
        return [this, reach, at = snapped(pressed)](const Pointer& pointer, DesignBrief& design) {
            if (design.guidance.poses.empty()) {
                design.guidance.pivots = {Vec2{-reach, -reach}, Vec2{reach, -reach}};
            }
            design.guidance.pair = 0;
            aim(design.guidance.poses.emplace_back(BodyPose{at}), pointer);
        };
    }
};

class PathTool final : public BriefTool {
public:
    explicit PathTool(Surface& surface)
        : BriefTool(surface,
                    {Text::tr("Draw path"), "", "",
                     Text::tr("Drag to draw freehand. Or click point after point, and on the first to close "
                              "it; drag one to move it.")}) {}

private:
    /// More are a freehand stroke, which a drag replaces.
    static constexpr Index most_movable_points = 40;

    Drag drag_point(const Pointer& pressed, Index index, bool closes) const {
        return [=, this](const Pointer& pointer, DesignBrief& design) {
            if (distance(pressed.pixel, pointer.pixel) > drag_threshold) {
                design.path.points[index] = snapped(pointer);
            } else if (closes) {
                design.path.closed = true;
            }
        };
    }

    Drag begin(const Pointer& pressed, const DesignBrief& before) override {
        const bool closes = before.path.points.size() > 2 && holds(pressed, before.path.points.front());
        const std::vector<Vec2>& points = before.path.points;
        const auto held = std::ranges::find_if(points, [&](Vec2 point) { return holds(pressed, point); });
        if (held != points.end() && points.size() <= most_movable_points) {
            return drag_point(pressed, static_cast<Index>(held - points.begin()), closes);
        }
        stroke_ = {surface().view().world(pressed.pixel)};
        return [this, closes, clicked = snapped(pressed)](const Pointer& pointer, DesignBrief& design) {
            if (distance(surface().view().pixel(stroke_.back()), pointer.pixel) > 2 * drag_threshold) {
                stroke_.push_back(surface().view().world(pointer.pixel));
            }
            if (stroke_.size() > 1) {
                design.path.points = stroke_;
                design.path.closed = stroke_.size() > fewest_path_points && looks_closed(stroke_);
                design.path.angles.clear();
                return;
            }
            design.path.closed = closes;
            if (!closes) {
                design.path.points.push_back(clicked);
                if (std::vector<double>& angles = design.path.angles; !angles.empty()) {
                    angles.push_back(angles.size() > 1 ? 2 * angles.back() - angles[angles.size() - 2]
                                                       : angles[0] + 30 * degree);
                }
            }
        };
    }

    std::vector<Vec2> stroke_;
};

class RegionTool final : public BriefTool {
public:
    explicit RegionTool(Surface& surface)
        : BriefTool(surface, {Text::tr("Pivot region"), "", "",
                              Text::tr("Drag a box in which the ground pivots must lie.")}) {}

private:
    Drag begin(const Pointer& pressed, const DesignBrief& /*before*/) override {
        return [this, corner = snapped(pressed)](const Pointer& pointer, DesignBrief& design) {
            if (const Box box = box_around(std::array{corner, snapped(pointer)});
                box.x.span() * box.y.span() > 0) {
                (document().design_overlay().task == "guidance" ? design.guidance.region
                                                                : design.path.region) = box;
            }
        };
    }
};

}  // namespace

std::vector<std::unique_ptr<Tool>> make_design_tools(Surface& surface) {
    std::vector<std::unique_ptr<Tool>> tools;
    tools.push_back(std::make_unique<PoseTool>(surface));
    tools.push_back(std::make_unique<PathTool>(surface));
    tools.push_back(std::make_unique<RegionTool>(surface));
    return tools;
}

}  // namespace centrode
