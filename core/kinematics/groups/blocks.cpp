#include "core/kinematics/groups/blocks.h"

#include <algorithm>

namespace centrode {
namespace {

class Decomposer {
public:
    Decomposer(Index link_count, std::span<const std::array<Index, 2>> equations)
        : equations_(equations), owned_(link_count), order_(link_count, 0), open_(link_count, false) {}

    std::vector<std::vector<Index>> run() {
        for (Index equation = 0; equation < equations_.size(); ++equation) {
            std::vector<bool> tried(owned_.size(), false);
            assign(equation, tried);
        }
        for (Index link = 0; link < owned_.size(); ++link) {
            if (order_[link] == 0) {
                visit(link);
            }
        }
        return blocks_;
    }

private:
    /// Gives the equation to one of its links, handing that link's equations on where it has three.
    bool assign(Index equation, std::vector<bool>& tried) {
        for (const Index link : equations_[equation]) {
            if (link >= owned_.size() || tried[link]) {
                continue;
            }
            tried[link] = true;
            if (owned_[link].size() < 3) {
                owned_[link].push_back(equation);
                return true;
            }
            for (Index& held : owned_[link]) {
                if (assign(held, tried)) {
                    held = equation;
                    return true;
                }
            }
        }
        return false;
    }

    /// Tarjan's strong components: a link needs the other links of the equations that it owns.
    Index visit(Index link) {
        Index lowest = order_[link] = ++visited_;
        const auto depth = static_cast<std::ptrdiff_t>(stack_.size());
        stack_.push_back(link);
        open_[link] = true;
        for (const Index equation : owned_[link]) {
            for (const Index other : equations_[equation]) {
                if (other < owned_.size() && order_[other] == 0) {
                    lowest = std::min(lowest, visit(other));
                } else if (other < owned_.size() && open_[other]) {
                    lowest = std::min(lowest, order_[other]);
                }
            }
        }
        if (lowest == order_[link]) {
            blocks_.emplace_back(stack_.begin() + depth, stack_.end());
            stack_.erase(stack_.begin() + depth, stack_.end());
            for (const Index member : blocks_.back()) {
                open_[member] = false;
            }
        }
        return lowest;
    }

    std::span<const std::array<Index, 2>> equations_;
    std::vector<std::vector<Index>> owned_;
    std::vector<Index> order_;
    std::vector<bool> open_;
    std::vector<Index> stack_;
    Index visited_ = 0;
    std::vector<std::vector<Index>> blocks_;
};

}  // namespace

std::vector<std::vector<Index>> triangular_blocks(Index link_count,
                                                  std::span<const std::array<Index, 2>> equations) {
    return Decomposer(link_count, equations).run();
}

}  // namespace centrode
