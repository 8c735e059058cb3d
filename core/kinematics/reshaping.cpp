#include "core/kinematics/assembly.h"
#include "core/kinematics/point_equations.h"

namespace centrode {
namespace {

/// The equations that tie points together when links may change their shape.
void add_point_equations(const Linkage& linkage, std::span<const double> x, SparseEquations& out) {
    const Mechanism& mechanism = linkage.mechanism();
    const auto index = [&](const std::string& name) { return linkage.point_index(name); };
    for (const Link& link : mechanism.links) {
        add_locks(link, x, index, out);
    }
    for (const auto& entry : linkage.slides()) {
        const Slide& slide = *entry.second;
        add_on_line(x, index(slide.point), index(slide.line[0]), index(slide.line[1]), out);
    }
}

}  // namespace

Result<Mechanism> reshaped(const Mechanism& mechanism, const std::vector<Point>& moves) {
    const Linkage linkage(mechanism);
    std::vector<double> x;
    std::vector<double> mobility;
    for (const Point& point : mechanism.points) {
        x.insert(x.end(), {point.position.x, point.position.y});
        mobility.insert(mobility.end(), 2, mechanism.links[ground].has(point.name) ? 0.0 : 1.0);
    }
    const std::vector<double> start = x;
    const auto source = [&](std::span<const double> at, SparseEquations& out) {
        add_point_equations(linkage, at, out);
    };
    const auto settle = [&](std::vector<double>& trial, double yielding) {
        for (const Point& move : moves) {
            const Index point = linkage.point_index(move.name);
            mobility[2 * point] = mobility[2 * point + 1] = yielding;
        }
        return project(trial, mobility, source, assembly_aim * linkage.size()) <=
               fits_already * linkage.size();
    };
    // Short stages keep the branch on a fast drag.
    constexpr int stages = 6;
    bool settled = false;
    for (int stage = 1; stage <= stages; ++stage) {
        std::vector<double> wanted = x;
        for (const Point& move : moves) {
            const Index point = linkage.point_index(move.name);
            const double left = static_cast<double>(stages - stage) / stages;
            const Vec2 position = move.position + left * (point_in(start, point) - move.position);
            wanted[2 * point] = position.x;
            wanted[2 * point + 1] = position.y;
        }
        for (const double yielding : {0.0, 0.1}) {
            if (std::vector<double> trial = wanted; settle(trial, yielding)) {
                x = std::move(trial);
                settled = true;
                break;
            }
        }
    }
    if (!settled) {
        return fail("The locked lengths do not allow that move. Unlock or change one of them.");
    }
    Mechanism result = mechanism;
    for (Index point = 0; point < result.points.size(); ++point) {
        result.points[point].position = point_in(x, point);
    }
    return assemble(result).value_or(result);
}

}  // namespace centrode
