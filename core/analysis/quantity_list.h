#pragma once

#include "core/analysis/catalogue.h"

namespace centrode {

/// Collects the quantities of a catalogue, part by part.
class QuantityList {
public:
    using Path = std::vector<std::string>;

    /// The quantities that follow belong to this part.
    void begin(Path path, std::string owner, std::optional<Index> link) {
        common_ = {.path = std::move(path), .owner = std::move(owner), .link = link};
    }
    /// These two hold for the rest of the part's quantities.
    void forget_link() { common_.link.reset(); }
    void append_from_here() { common_.is_appended = true; }

    /// `read` takes a Pose, the Forces or a Sample, and gives a number or a vector.
    template <class Read>
    void add(const Path& path, const std::string& label, const std::string& symbol, Dimension dimension,
             const Read& read) {
        const auto of_sample = [read](const Sample& sample) {
            if constexpr (std::is_invocable_v<Read, const Pose&>) {
                return read(sample.pose);
            } else if constexpr (std::is_invocable_v<Read, const Forces&>) {
                return read(*sample.forces);
            } else {
                return read(sample);
            }
        };
        Quantity& quantity = quantities_.emplace_back(common_);
        quantity.path.insert(quantity.path.end(), path.begin(), path.end());
        quantity.label = label;
        quantity.symbol = symbol;
        quantity.dimension = dimension;
        quantity.needs_forces = !std::is_invocable_v<Read, const Pose&>;
        quantity.is_vector = std::is_same_v<decltype(of_sample(Sample())), Vec2>;
        quantity.read = [of_sample](const Sample& sample) { return Vec2{of_sample(sample)}; };
    }

    std::vector<Quantity> take() { return std::move(quantities_); }

private:
    Quantity common_;
    std::vector<Quantity> quantities_;
};

}  // namespace centrode
