#include "core/numeric/skyline.h"

namespace centrode {

Skyline::Skyline(std::vector<Index> first_columns) : first_(std::move(first_columns)) {
    Index size = 0;
    for (Index row = 0; row < first_.size(); ++row) {
        offsets_.push_back(size - first_[row]);
        size += row - first_[row] + 1;
    }
    values_.resize(size);
}

bool Skyline::factor() {
    for (Index row = 0; row < first_.size(); ++row) {
        double* own = &values_[offsets_[row]];
        for (Index column = first_[row] + 1; column < row; ++column) {
            const double* other = &values_[offsets_[column]];
            double sum = 0;
            for (Index k = std::max(first_[row], first_[column]); k < column; ++k) {
                sum += own[k] * other[k];
            }
            own[column] -= sum;
        }
        double pivot = own[row];
        for (Index column = first_[row]; column < row; ++column) {
            const double entry = own[column] * values_[offsets_[column] + column];
            pivot -= entry * own[column];
            own[column] = entry;
        }
        if (!(pivot > 0)) {
            return false;
        }
        own[row] = 1 / pivot;
    }
    return true;
}

void Skyline::solve(std::span<double> x) const {
    for (Index row = 0; row < first_.size(); ++row) {
        double sum = 0;
        for (Index column = first_[row]; column < row; ++column) {
            sum += values_[offsets_[row] + column] * x[column];
        }
        x[row] -= sum;
    }
    for (Index row = 0; row < first_.size(); ++row) {
        x[row] *= values_[offsets_[row] + row];
    }
    for (Index row = first_.size(); row-- > 0;) {
        const double known = x[row];
        for (Index column = first_[row]; column < row; ++column) {
            x[column] -= values_[offsets_[row] + column] * known;
        }
    }
}

}  // namespace centrode
