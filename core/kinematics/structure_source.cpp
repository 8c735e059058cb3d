#include "core/kinematics/structure_source.h"

#include <fmt/format.h>

#include "core/kinematics/assembly.h"

namespace centrode {
namespace {

class StillReader final : public StateReader {
public:
    explicit StillReader(const Structure& structure)
        : structure_(structure), states_(structure.linkage().sketched_states()) {}

    using StateReader::solve;
    Pose solve(double position) override {
        return {.position = position, .geometry = states_, .timed = states_, .other_source = &structure_};
    }

private:
    const Structure& structure_;
    std::vector<LinkState> states_;
};

}  // namespace

Result<std::shared_ptr<const Structure>> Structure::of(const Mechanism& mechanism) {
    return assemble(mechanism)
        .and_then([](Mechanism assembled) {
            return make_structure_plan(std::make_shared<const Linkage>(std::move(assembled)));
        })
        .and_then([&](Plan plan) {
            return check_loads_without_driver(mechanism).map(
                [&] { return std::make_shared<const Structure>(std::move(plan)); });
        });
}

Result<double> Structure::reach(double /*position*/) const {
    return fail("A structure does not move, so it has no position.");
}

std::unique_ptr<StateReader> Structure::reader(Pace /*pace*/) const {
    return std::make_unique<StillReader>(*this);
}

Result<std::shared_ptr<const StateSource>> states_of(const Mechanism& mechanism) {
    const auto general = [](std::shared_ptr<const StateSource> source) { return source; };
    return mechanism.drivers.empty() ? Structure::of(mechanism).map(general)
                                     : Motion::of(mechanism).map(general);
}

Result<void> check_loads_without_driver(const Mechanism& mechanism) {
    for (const Load& load : mechanism.loads) {
        const Magnitude* magnitude = magnitude_of(load);
        if (mechanism.drivers.empty() && magnitude != nullptr &&
            (magnitude->active || !magnitude->table.empty())) {
            return fail(
                fmt::format("The load '{}' follows a driver's position, and there is no driver. Give it "
                            "one magnitude, with no range.",
                            name_of(load)));
        }
    }
    return {};
}

}  // namespace centrode
