#include "core/editing/driver_choice.h"

#include <fmt/format.h>

#include <algorithm>

#include "core/editing/resketching.h"
#include "core/editing/sketching.h"
#include "core/kinematics/motion.h"

namespace centrode {
namespace {

/// Each candidate is solved, so only small linkages are searched.
constexpr Index most_searched_links = 40;

/// The links that turn on the ground, in the order in which their pivots were placed.
std::vector<std::string> pivoted_links(const Mechanism& mechanism) {
    std::vector<std::string> links;
    for (const std::string& pivot : mechanism.links[ground].points) {
        for (const Index link : mechanism.links_at(pivot)) {
            if (link != ground) {
                links.push_back(mechanism.links[link].name);
            }
        }
    }
    return links;
}

/// Whether the driver is as the program made it.
bool is_untouched(const Driver& driver) {
    return driver == Driver{.link = driver.link, .speed = driver.speed} &&
           std::abs(driver.speed - full_turn) < noise_tolerance;
}

std::string let_cylinder_take_over(const Mechanism& before, Mechanism& after) {
    const auto is_linear = [](const Driver& driver) { return !driver.rotary(); };
    const bool new_cylinder =
        after.joints.size() > before.joints.size() &&
        std::ranges::count_if(after.drivers, is_linear) > std::ranges::count_if(before.drivers, is_linear);
    if (after.drivers.size() < 2 || std::ranges::none_of(after.drivers, is_linear) || Motion::of(after)) {
        return "";
    }
    for (Index motor = 0; motor < after.drivers.size(); ++motor) {
        const Driver driver = after.drivers[motor];
        const bool automatic = motor == 0 && after.view.automatic.driver && is_untouched(driver);
        if (!driver.rotary() || !(new_cylinder || automatic)) {
            continue;
        }
        Mechanism trial = after;
        trial.drivers.erase(trial.drivers.begin() + static_cast<std::ptrdiff_t>(motor));
        // A cylinder that was added beside a motor was held still.
        if (const Driver first = trial.drivers[0]; !first.rotary() && first.speed == 0 && first.law.empty()) {
            Mechanism fresh = trial;
            fresh.drivers.clear();
            drive_slide(fresh, first.joint);
            trial.drivers[0].speed = fresh.drivers[0].speed;
        }
        if (Motion::of(trial)) {
            after = std::move(trial);
            return fmt::format("The cylinder takes over from the driver of '{}'.", driver.link);
        }
    }
    return "";
}

/// The first link that can turn fully; or else the one at the first pivot.
std::string hand_to_crank(Mechanism& mechanism) {
    std::optional<std::string> best;
    Mechanism trial = mechanism;
    for (const std::string& link : pivoted_links(mechanism)) {
        trial.drivers[0].link = link;
        const auto motion = Motion::of(trial);
        if (motion && (*motion)->range().full_turn) {
            best = link;
            break;
        }
        best = motion ? best.value_or(link) : best;
    }
    if (!best || *best == mechanism.drivers[0].link) {
        return "";
    }
    mechanism.drivers[0].link = *best;
    return "The driver has moved to the likely crank. To drive another link, click it with the Driver tool.";
}

}  // namespace

std::string slow_down_for_hand(const Mechanism& before, Mechanism& after) {
    if (before.drivers.empty() || after.drivers.empty() || !is_untouched(before.drivers[0]) ||
        !after.drivers[0].hand) {
        return "";
    }
    after.drivers[0].speed = 0;
    return "A hand works slowly, so the speed is now 0 and the forces are static. Type a speed to add "
           "inertia.";
}

std::string choose_drivers(const Mechanism& before, Mechanism& after) {
    if (after.links.size() > most_searched_links) {
        return "";
    }
    const std::vector<std::string> pivoted = pivoted_links(after);
    if (before.drivers.empty() && pivoted_links(before).empty() && !pivoted.empty() &&
        after.joints.size() == before.joints.size()) {
        if (after.drivers.empty()) {
            drive_link(after, pivoted.front());
        }
        after.view.automatic.driver = true;
    }
    if (std::string note = let_cylinder_take_over(before, after); !note.empty()) {
        after.view.automatic.driver = false;
        return note;
    }
    const bool is_free_to_move = after.view.automatic.driver && after.drivers.size() == 1 &&
                                 is_untouched(after.drivers[0]) && !has_scheduled_loads(after);
    const auto is_slide = [](const Joint& joint) { return std::holds_alternative<Slide>(joint); };
    return is_free_to_move && std::ranges::all_of(after.joints, is_slide) ? hand_to_crank(after) : "";
}

}  // namespace centrode
