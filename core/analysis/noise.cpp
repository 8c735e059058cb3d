#include "core/analysis/noise.h"

namespace centrode {

NoiseFloor::NoiseFloor(const Sample& sample) : size_(sample.pose.linkage().size()) {
    const auto raise = [](double& largest, double value) {
        largest = std::isfinite(value) ? std::max(largest, value) : largest;
    };
    for (const LinkState& link : sample.pose.timed) {
        raise(rate_, std::abs(link.first.angular) + norm(link.first.linear) / size_);
        raise(second_rate_, std::abs(link.second.angular) + norm(link.second.linear) / size_);
    }
    second_rate_ += square(rate_);
    if (sample.forces != nullptr) {
        for (const Vec2 pin : sample.forces->pins) {
            raise(force_, norm(pin));
        }
        for (const auto& joint : sample.forces->joints) {
            raise(force_, norm(joint.force));
        }
    }
}

double NoiseFloor::scale(Dimension dimension) const {
    switch (dimension) {
    case Dimension::Angle:
    case Dimension::None:
        return 1;
    case Dimension::AngularSpeed:
        return rate_;
    case Dimension::AngularAcceleration:
        return second_rate_;
    case Dimension::Length:
        return size_;
    case Dimension::Speed:
        return rate_ * size_;
    case Dimension::Acceleration:
        return second_rate_ * size_;
    case Dimension::Force:
        return force_;
    case Dimension::Torque:
        return force_ * size_;
    case Dimension::Power:
        return force_ * size_ * rate_;
    default:
        return 0;
    }
}

}  // namespace centrode
