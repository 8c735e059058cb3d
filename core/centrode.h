// The few calls that a program needs: open, solve, sweep, set and save.
//
// Numbers are in the document's units, with angles in degrees. Quantities have the names that `centrode
// quantities` lists, such as "links.rocker.omega". Every object owns what it needs, and can be kept or copied
// freely, but an object and those that come from it are for one thread at a time.
#pragma once

#include <cstddef>
#include <filesystem>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <variant>
#include <vector>

namespace centrode {

struct Mechanism;
class Study;

/// What every call here throws, with a message for the user.
class Error : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// A number in the document's unit, or a text with a unit of its own, such as "2 in".
using Amount = std::variant<double, std::string>;

/// `type` is "impact", "release", "stick" or "slip"; or for the end of a run "jam", "stall", "runaway" or
/// "limit".
struct Event {
    double time = 0;
    std::string type;
    std::string joint;
    double speed = 0;  ///< These two are an impact's.
    double impulse = 0;
};

/// The results at a number of positions. Each is computed when it is asked for.
class Results {
public:
    std::size_t size() const { return steps_ + 1; }

    /// Every quantity's name, beginning with the position.
    std::vector<std::string> names() const;
    bool has(const std::string& quantity) const;
    /// "mm/s"
    std::string unit(const std::string& quantity) const;

    /// One value for each position. A value that does not exist, such as a speed at a lock, is NaN.
    std::vector<double> values(const std::string& quantity) const;

    /// Of a free motion: its impacts and other events, and why it ended early if it did.
    std::vector<Event> events() const;
    std::string warning() const;

private:
    friend class Model;
    Results(std::shared_ptr<const Study> study, double from, double to, std::size_t steps);

    std::shared_ptr<const Study> study_;
    double from_;
    double to_;
    std::size_t steps_;
};

/// The results at one position.
class Snapshot {
public:
    double operator[](const std::string& quantity) const { return results_.values(quantity).front(); }
    const Results& results() const { return results_; }

private:
    friend class Model;
    explicit Snapshot(Results results) : results_(std::move(results)) {}

    Results results_;
};

/// A valid mechanism. It need not be able to move until it is solved.
class Model {
public:
    /// Any file that the window opens.
    static Model open(const std::filesystem::path& path);
    /// One that a program has built: see core/model/mechanism.h.
    explicit Model(const Mechanism& mechanism);

    const Mechanism& mechanism() const { return *mechanism_; }
    /// What the file's reader had to assume or leave out.
    const std::vector<std::string>& warnings() const { return warnings_; }

    /// At this position of the driver, or else as sketched.
    Snapshot solve(const std::optional<Amount>& at = {}) const;
    /// At steps + 1 even positions of the whole cycle.
    Results sweep(std::size_t steps = 360) const;
    Results sweep(std::size_t steps, const Amount& from, const Amount& to) const;

    /// The motion that the forces give, at steps + 1 even times. A run that jams or stalls gives those before
    /// that,
    /// and Results::warning() says why.
    Results simulate(double duration, std::size_t steps = 360, std::optional<double> tolerance = {}) const;

    /// The names that set() takes: the parameters, each other link that has a length, "speed" for the
    /// driver's, and the paths of all dimensions, masses and loads that no formula sets.
    std::vector<std::string> settings() const;
    /// A copy with one value changed, assembled on the same branch.
    [[nodiscard]] Model set(const std::string& name, const Amount& value) const;

    /// As a .mech file. A failure leaves any old file whole.
    void save(const std::filesystem::path& path) const;

private:
    const std::shared_ptr<const Study>& study() const;

    std::shared_ptr<const Mechanism> mechanism_;
    std::vector<std::string> warnings_;
    mutable std::shared_ptr<const Study> study_;  ///< Made when it is first needed.
};

}  // namespace centrode
