#pragma once

#include <tl/expected.hpp>

#include <array>
#include <string>
#include <vector>

namespace centrode {

/// The kinds of fault that keep a sketch from moving. Each has its own remedies.
enum class Cause {
    Other,
    StrayPoint,
    Loose,
    OutsideStroke,
    Coincidence,
    UnworkableJoint,
    Rigid,
    TooFree,
    TooConstrained,
    CannotClose,
    Cancelled,  ///< No fault: the user stopped long work.
    OutsideLimit,
};

/// Why something cannot be done: one line for the user, and the parts to mark on the canvas.
struct Problem {
    std::string message;
    std::vector<std::string> links;
    std::vector<std::string> points;
    Cause cause = Cause::Other;
    std::array<std::size_t, 2>
        in_text{};  ///< The bytes of a formula that are at fault: the first, and the end.
};

template <class T>
using Result = tl::expected<T, Problem>;

inline tl::unexpected<Problem> fail(Problem problem) {
    return tl::unexpected<Problem>(std::move(problem));
}

inline tl::unexpected<Problem> fail(std::string message, std::vector<std::string> links = {},
                                    std::vector<std::string> points = {}) {
    return fail(Problem{std::move(message), std::move(links), std::move(points)});
}

}  // namespace centrode
