#include <fmt/format.h>

#include "core/kinematics/motion.h"

namespace centrode {
namespace {

std::vector<double> even_positions(Interval interval, Index steps) {
    std::vector<double> positions(steps + 1);
    for (Index i = 0; i <= steps; ++i) {
        positions[i] = position_at_step(interval, i, steps);
    }
    return positions;
}

}  // namespace

void StateReader::solve(std::span<const double> positions, Room room) {
    for (const double position : positions) {
        const Pose pose = solve(position);
        room.geometry = std::ranges::copy(pose.geometry, room.geometry).out;
        room.timed = std::ranges::copy(pose.timed, room.timed).out;
        *room.kinds++ = pose.kind;
    }
}

Result<double> StateSource::reach(double position) const {
    const Interval cycle = range().cycle;
    if (cycle.contains(position)) {
        return position;
    }
    const auto text = [this](double value) { return mechanism().units.format(value, axis(), 7); };
    return fail(fmt::format("The position {} is out of reach: the motion runs from {} to {}.", text(position),
                            text(cycle.from), text(cycle.to)));
}

Index StateSource::laps() const {
    constexpr long most_laps = 12;
    const bool has_laps = range().full_turn || mechanism().working_range();
    return has_laps ? static_cast<Index>(
                          std::clamp(std::lround(range().cycle.span() / linkage().lap()), 1L, most_laps))
                    : 1;
}

Drive drive_in(const Linkage& linkage, Index driver, Links states) {
    const Driver& definition = linkage.mechanism().drivers[driver];
    const auto [link, base] = linkage.driver(driver).links();
    if (definition.rotary()) {
        const Slip turning =
            slip_of(relative_turn(states[link], states[base], 1), states[link], states[base]);
        return {turning.position, turning.first, turning.second};
    }
    const Joint& joint = linkage.mechanism().joints[linkage.mechanism().find_joint(definition.joint).value()];
    const Slip slip = linkage.guideway(std::get<Slide>(joint)).slip(states);
    return {slip.position - linkage.sketched_position(driver), slip.first, slip.second};
}

Drive Pose::driver(Index index) const {
    Drive drive = source().is_free() ? drive_in(linkage(), index, timed) : source().drive(index, position);
    drive.travel += linkage().sketched_position(index);
    return drive;
}

double Pose::sense() const {
    const bool on_time = source().axis() == Dimension::Time;
    if (mechanism().drivers.empty() || (on_time && mechanism().drivers.size() != 1)) {
        return 1;
    }
    const Drive drive = source().is_free() ? driver(0) : source().drive(0, position);
    const double way = drive.first == 0 && on_time ? drive.second : drive.first;
    return way < 0 ? -1 : 1;
}

double position_at_step(Interval interval, Index index, Index steps) {
    return index == steps
               ? interval.to
               : interval.from + interval.span() * static_cast<double>(index) / static_cast<double>(steps);
}

Sweep::Sweep(std::shared_ptr<const StateSource> source, Interval positions, Index steps, Pace pace)
    : Sweep(std::move(source), even_positions(positions, steps), pace) {
    positions_ = positions;
}

Sweep::Sweep(std::shared_ptr<const StateSource> source, std::vector<double> positions, Pace pace)
    : source_(std::move(source)),
      motion_(dynamic_cast<const Motion*>(source_.get())),
      positions_(positions.empty() ? Interval() : Interval{positions.front(), positions.back()}),
      steps_(std::move(positions)),
      kinds_(steps_.size()),
      links_(source_->linkage().bodies().size()) {
    // Not a vector: clearing the memory first would take as long as a quarter of the sweep.
    const Index count = size() * links_;
    states_ = {std::allocator<LinkState>().allocate(2 * count),
               [count](LinkState* states) { std::allocator<LinkState>().deallocate(states, 2 * count); }};
    source_->reader(pace)->solve(steps_, {states_.get(), states_.get() + count, kinds_.data()});
}

}  // namespace centrode
