#pragma once

#include "core/analysis/working/linear_system.h"
#include "core/analysis/working/loop_model.h"

namespace centrode::worked {

enum class Axis { X, Y };

using Components = std::array<Expression, 2>;

/// Writes how a loop model is solved. It remembers which vectors the page has been told of.
class Kinematics {
public:
    Kinematics(Page& page, const Pose& pose, bool is_virtual = false)
        : page_(page), model_(pose, is_virtual) {}

    const LoopModel& model() const { return model_; }

    /// Whether any variable has a rate of this order.
    bool moves(int order) const;

    /// Each stage's position, velocity and acceleration.
    void write_loops();
    /// Each stage's first rates alone, on a page that has the loops already.
    void write_virtual_motion();
    /// The traced points' places, velocities and accelerations.
    void write_points();

    /// The x and y of the velocity (order 1) or acceleration (2) of a link's place. A second call writes
    /// nothing.
    Components rate_of(Index link, Vec2 place, const std::string& name, int order);

private:
    void write_givens();
    void write_stage(const Stage& stage);
    void write_position(const Stage& stage);
    void write_equations(const Stage& stage, int order);
    void write_point(const std::string& name);

    /// The table of those legs that the page has not had.
    void introduce(const Chain& chain);
    /// The angles of the legs that turn with a link, unless that one is among the unknowns.
    void write_angles(const Chain& chain, const std::vector<Index>& unknowns = {});

    /// One equation, as a sum that is zero and as a row for these unknowns.
    struct Equation {
        std::string tag;
        Expression sum;
        LinearRow row;
    };
    Equation equation_of(const Chain& chain, Axis axis, int order, const std::vector<Index>& unknowns) const;
    Equation equation_of(const Relation& relation, int order, const std::vector<Index>& unknowns) const;
    std::vector<Equation> equations_of(const Stage& stage, int order) const;
    LinearSystem system_of(const Stage& stage, int order) const;
    std::vector<Value> values_of(const std::vector<Index>& variables, int order) const;

    Page& page_;
    LoopModel model_;
    std::set<Index> introduced_;
    std::set<Index> angled_;
    std::map<std::tuple<Index, std::string, int>, Components> rates_;
};

/// Solves a loop for its one or two unknowns by the textbook's formulas, with both assemblies. Gives the legs
/// whose angles it has found on the way; or nothing, with nothing written, where there is no closed form.
std::optional<std::vector<Index>> write_closed_form(Page& page, const LoopModel& model, const Stage& stage);

}  // namespace centrode::worked
