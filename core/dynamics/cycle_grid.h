#pragma once

#include <span>
#include <vector>

#include "core/kinematics/motion.h"
#include "core/numeric/strips.h"

namespace centrode {

/// Where the cycle is sampled, so that nothing falls between samples: even steps, and further ones about the
/// ends of loads and of laws' segments, at the rows of tables, and where the mechanism changes quickly.
class CycleGrid {
public:
    /// `steps` is a multiple of Strip::steps. Of more than `most_rows` rows of tables, the sharpest corners
    /// are taken.
    CycleGrid(const StateSource& source, Index steps, Index most_rows);

    /// Where samples are to be taken besides the even steps.
    const std::vector<double>& further_positions() const { return further_; }
    /// `values` has those of the even steps, both ends included, and then those of the further positions.
    std::vector<Strip> strips(std::span<const double> values) const;

private:
    struct Stretch {
        Interval x;
        Index first_value = 0;
    };

    std::vector<Stretch> stretches_;
    std::vector<double> further_;
};

}  // namespace centrode
