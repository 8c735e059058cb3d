// Positions by SolveSpace's solver: the crank's pins are fixed parameters, and the last pose is the guess.
// clang-format off
#include <cstring>  // slvs.h needs it first.
#include <slvs.h>
// clang-format on

#include "tests/bench/contender.h"

namespace centrode {
namespace {

constexpr Slvs_hGroup given = 1;
constexpr Slvs_hGroup unknown = 2;
constexpr Slvs_hEntity plane = 3;
constexpr Index plane_parameters = 7;
constexpr double millimetres = 1000;  // Its tolerance is made for them.

class SolveSpace final : public Contender {
public:
    explicit SolveSpace(const Linkage& linkage) : crank_(linkage.bodies()[linkage.driver(0).links()[0]]) {
        for (const double value : {0, 0, 0, 1, 0, 0, 0}) {
            add_parameter(given, value);
        }
        entities_ = {Slvs_MakePoint3d(1, given, 1, 2, 3), Slvs_MakeNormal3d(2, given, 4, 5, 6, 7),
                     Slvs_MakeWorkplane(plane, given, 1, 2)};
        const Index crank = linkage.driver(0).links()[0];
        for (Index point = 0; point < linkage.mechanism().points.size(); ++point) {
            const auto fixes = [&](Anchor anchor) { return anchor.link == ground || anchor.link == crank; };
            const Slvs_hGroup group = std::ranges::any_of(linkage.anchors(point), fixes) ? given : unknown;
            const Vec2 at = millimetres * linkage.mechanism().points[point].position;
            const Slvs_hParam x = add_parameter(group, at.x);
            entities_.push_back(
                Slvs_MakePoint2d(entity_of(point), group, plane, x, add_parameter(group, at.y)));
        }
        for (Index link = 1; link < linkage.bodies().size(); ++link) {
            const Body& body = linkage.bodies()[link];
            for (Index to = 1; link != crank && to < body.points.size(); ++to) {
                for (Index from = 0; from < std::min<Index>(to, 2); ++from) {
                    constraints_.push_back(
                        Slvs_MakeConstraint(static_cast<Slvs_hConstraint>(constraints_.size() + 1), unknown,
                                            SLVS_C_PT_PT_DISTANCE, plane,
                                            millimetres * distance(body.locals[from], body.locals[to]),
                                            entity_of(body.points[from]), entity_of(body.points[to]), 0, 0));
                }
            }
        }
    }

    void sweep() override {
        Slvs_System system{};
        system.param = parameters_.data();
        system.params = static_cast<int>(parameters_.size());
        system.entity = entities_.data();
        system.entities = static_cast<int>(entities_.size());
        system.constraint = constraints_.data();
        system.constraints = static_cast<int>(constraints_.size());
        for (Index step = 0; step <= bench_steps; ++step) {
            const Vec2 rotation = direction(bench_travel(step));
            for (Index i = 0; i < crank_.points.size(); ++i) {
                const Vec2 at = millimetres * (crank_.origin + rotate(crank_.locals[i], rotation));
                parameters_[plane_parameters + 2 * crank_.points[i]].val = at.x;
                parameters_[plane_parameters + 2 * crank_.points[i] + 1].val = at.y;
            }
            Slvs_Solve(&system, unknown);
            answers_[step].point.position =
                Vec2{parameters_[parameters_.size() - 2].val, parameters_.back().val} / millimetres;
        }
    }

    Answer answer(Index step) const override { return answers_[step]; }

private:
    static Slvs_hEntity entity_of(Index point) { return static_cast<Slvs_hEntity>(plane + 1 + point); }

    Slvs_hParam add_parameter(Slvs_hGroup group, double value) {
        parameters_.push_back(Slvs_MakeParam(static_cast<Slvs_hParam>(parameters_.size() + 1), group, value));
        return parameters_.back().h;
    }

    Body crank_;
    std::vector<Slvs_Param> parameters_;
    std::vector<Slvs_Entity> entities_;
    std::vector<Slvs_Constraint> constraints_;
    std::array<Answer, bench_steps + 1> answers_{};
};

}  // namespace

std::unique_ptr<Contender> solvespace(const Linkage& linkage) {
    return std::make_unique<SolveSpace>(linkage);
}

}  // namespace centrode
