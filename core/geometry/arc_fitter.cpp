#include "core/geometry/arc_fitter.h"

namespace centrode {
namespace {

constexpr double fitting_share = 1e-4;
constexpr int deepest_split = 8;

}  // namespace

ArcFitter::ArcFitter(double size) : tolerance_(fitting_share * size) {}

void ArcFitter::add(const Curve& curve, Interval piece, int depth) {
    const Vec2 from = curve(piece.from);
    const Vec2 middle = curve(piece.middle());
    end_ = curve(piece.to);
    const double half_sweep = angle_of(unrotate(end_ - middle, middle - from));
    const double length = distance(from, end_);
    const double curvature = 2 * std::sin(half_sweep) / length;
    const Vec2 inward = perp(rotate((end_ - from) / length, direction(-half_sweep)));
    const auto is_near = [&](double share) {
        const Vec2 arm = curve(std::lerp(piece.from, piece.to, share)) - from;
        return std::abs(dot(arm, inward) - curvature * dot(arm, arm) / 2) < tolerance_ / 2;
    };
    const bool fits = std::abs(half_sweep) < 1 &&
                      std::ranges::all_of(std::array{0.12, 0.25, 0.38, 0.62, 0.75, 0.88}, is_near);
    if (!fits && depth < deepest_split && distance(from, middle) + length > tolerance_) {
        add(curve, {piece.from, piece.middle()}, depth + 1);
        add(curve, {piece.middle(), piece.to}, depth + 1);
    } else if (length > 0) {
        contour_.vertices.push_back({from, fits ? without_noise(std::tan(half_sweep / 2), 1) : 0});
    }
}

Contour ArcFitter::finish() {
    contour_.closed =
        contour_.vertices.size() > 2 && distance(contour_.vertices.front().at, end_) < tolerance_ / 100;
    if (!contour_.closed) {
        contour_.vertices.push_back({end_});
    }
    return contour_;
}

}  // namespace centrode
