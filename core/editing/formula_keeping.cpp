#include "core/editing/formula_keeping.h"

#include <fmt/format.h>

#include <charconv>
#include <set>

#include "core/editing/derived.h"
#include "core/editing/derived_settings.h"
#include "core/editing/dimensions.h"
#include "core/editing/fittings.h"
#include "core/editing/law_edits.h"
#include "core/editing/outline.h"
#include "core/editing/rail_edits.h"
#include "core/editing/resketching.h"
#include "core/formulas/parameter_table.h"
#include "core/formulas/settings.h"
#include "core/kinematics/assembly.h"
#include "core/model/text.h"
#include "core/model/validate.h"

namespace centrode {
namespace {

/// Setting one derived number may disturb another, as a rail's angle does its offset.
constexpr int most_passes = 3;

using SettingValues = std::map<SettingPath, Measured>;

/// The present values of the stored numbers that these formulas set.
SettingValues stored_values(const Mechanism& mechanism, const SettingFormulas& formulas) {
    SettingValues values;
    for_each_setting(mechanism, [&](const StoredSetting& setting) {
        if (formulas.contains(setting.path)) {
            values[setting.path] = {setting.value, setting.dimension};
        }
    });
    return values;
}

/// The formulas' results beside the numbers as they are.
class FormulaResults {
public:
    struct Entry {
        SettingPath path;
        Measured present;
        double wanted;
        bool is_stored;
    };

    static Result<FormulaResults> of(const Mechanism& mechanism) {
        return ParameterTable::of(mechanism.parameters)
            .and_then([&](const ParameterTable& table) -> Result<FormulaResults> {
                FormulaResults results;
                results.size_ = mechanism.bounds().diagonal();
                const SettingValues stored = stored_values(mechanism, mechanism.formulas);
                for (const auto& [path, formula] : mechanism.formulas) {
                    const bool is_stored = stored.contains(path);
                    const auto derived = is_stored ? std::nullopt : derived_setting(mechanism, path);
                    if (!is_stored && !derived) {
                        continue;
                    }
                    const Measured present =
                        is_stored ? stored.at(path) : Measured{derived->value, derived->dimension};
                    const Result<double> wanted =
                        table.evaluate(formula, present.dimension, mechanism.units, setting_label(path));
                    if (!wanted) {
                        return fail(wanted.error());
                    }
                    results.entries.push_back({path, present, *wanted, is_stored});
                }
                return results;
            });
    }

    bool agree(Measured a, double b, bool wraps = false) const {
        const double floor =
            a.dimension == Dimension::Length ? size_ : static_cast<double>(a.dimension == Dimension::Angle);
        const double difference =
            wraps && a.dimension == Dimension::Angle ? wrap_angle(a.value - b) : a.value - b;
        return std::abs(difference) <= noise_tolerance * std::max(std::abs(b), floor);
    }

    bool is_met(const Entry& entry) const { return agree(entry.present, entry.wanted, !entry.is_stored); }

    std::vector<Entry> entries;

private:
    double size_ = 0;
};

/// Gives whether the sketch must follow.
bool store_results(const FormulaResults& results, Mechanism& mechanism) {
    std::map<SettingPath, double> wanted;
    for (const FormulaResults::Entry& entry : results.entries) {
        if (entry.is_stored) {
            wanted[entry.path] = entry.wanted;
        }
    }
    bool reshapes = false;
    for_each_setting(mechanism, [&](const StoredSetting& setting) {
        if (const auto found = wanted.find(setting.path); found != wanted.end()) {
            reshapes = reshapes || (setting.affects == Affects::Motion &&
                                    !results.agree({setting.value, setting.dimension}, found->second));
            setting.value = found->second;
        }
    });
    return reshapes;
}

/// A straight link stays straight, as it does for a typed length. Gives whether there was one.
bool stretch_straight_links(const FormulaResults& results, Mechanism& mechanism) {
    bool stretched = false;
    for (const FormulaResults::Entry& entry : results.entries) {
        if (is_length_setting(entry.path) && !results.is_met(entry)) {
            const Link& link = mechanism.link(entry.path[1]);
            const auto later_points = std::span(link.points).subspan(2);
            if (std::ranges::any_of(later_points,
                                    [&](const std::string& point) { return link.locked_in_line(point); })) {
                stretched = set_length(mechanism, entry.path[1], {entry.path[2], entry.path[3]}, entry.wanted)
                                .has_value() ||
                            stretched;
            }
        }
    }
    return stretched;
}

/// Gives whether any had to be set.
Result<bool> set_derived(const FormulaResults& results, Mechanism& mechanism) {
    for (int pass = 0; pass < most_passes; ++pass) {
        bool changed = false;
        for (const FormulaResults::Entry& entry : results.entries) {
            const auto setting = entry.is_stored ? std::nullopt : derived_setting(mechanism, entry.path);
            if (!setting || results.agree({setting->value, setting->dimension}, entry.wanted, true)) {
                continue;
            }
            if (const Result<void> done = setting->set(mechanism, entry.wanted); !done) {
                return fail(fmt::format("{} cannot be '{}'. {}", setting_label(entry.path),
                                        mechanism.formulas.at(entry.path), done.error().message));
            }
            changed = true;
        }
        if (!changed) {
            return pass > 0;
        }
    }
    return true;
}

/// A law whose segments have changed starts where it did.
Result<void> keep_law_starts(const Mechanism& before, Mechanism& after) {
    for (Index driver = 0; driver < after.drivers.size(); ++driver) {
        if (auto moved =
                move_driver(after, driver, law_travel_now(after, driver) - law_travel_now(before, driver));
            !moved) {
            return moved;
        }
    }
    return {};
}

Result<void> follow_reshaping(const Mechanism& before, Mechanism& after) {
    keep_outlines(before, after);
    fit_wheels(before, after);
    keep_zeros_at_foot(before, after);
    return hold_laws(before, after).and_then([&] { return fit_cams(before, after); }).map([&] {
        fit_strokes(after);
        fit_limits(before, after);
    });
}

Result<void> apply_results(const FormulaResults& results, Mechanism& mechanism) {
    if (std::ranges::all_of(results.entries, [&](const auto& entry) { return results.is_met(entry); })) {
        return {};
    }
    const Mechanism before = assemble(mechanism).value_or(mechanism);
    const bool stretched = stretch_straight_links(results, mechanism);
    const bool reshapes = store_results(results, mechanism) || stretched;
    if (Result<void> valid = validate(mechanism); !valid) {
        return valid;
    }
    if (reshapes) {
        mechanism = assemble(mechanism).value_or(mechanism);
    }
    return keep_law_starts(before, mechanism)
        .and_then([&] { return set_derived(results, mechanism); })
        .and_then([&](bool edited) {
            return reshapes || edited ? follow_reshaping(before, mechanism) : Result<void>();
        })
        .and_then([&] { return validate(mechanism); });
}

bool has_owner(const Mechanism& mechanism, const SettingPath& path) {
    if (is_length_setting(path)) {
        return mechanism.find_link(path[1]) && mechanism.link(path[1]).has(path[2]) &&
               mechanism.link(path[1]).has(path[3]);
    }
    return (path[0] == "links" && mechanism.find_link(path[1])) ||
           (path[0] == "joints" && mechanism.find_joint(path[1])) ||
           (path[0] == "loads" && mechanism.find_load(path[1])) || path[0] == "drivers" ||
           (path[0] == "stops" && mechanism.find_stop(path[1])) ||
           (path[0] == "pins" && mechanism.pin_at(path[1]) != nullptr);
}

/// `renumbered` gives an item's new index, or nothing for one that is gone.
void renumber_items(Mechanism& mechanism, const SettingPath& list,
                    const std::function<std::optional<Index>(Index)>& renumbered) {
    SettingFormulas kept;
    for (const auto& [old_path, formula] : mechanism.formulas) {
        SettingPath path = old_path;
        if (path.size() > list.size() && std::equal(list.begin(), list.end(), path.begin())) {
            std::string& step = path[list.size()];
            Index item = 0;
            std::from_chars(step.data(), step.data() + step.size(), item);
            const std::optional<Index> number = renumbered(item);
            if (!number) {
                continue;
            }
            step = std::to_string(*number);
        }
        kept[path] = formula;
    }
    mechanism.formulas = std::move(kept);
}

bool sets_a_moving_point(const Mechanism& mechanism) {
    return std::ranges::any_of(mechanism.formulas, [&](const auto& entry) {
        return entry.first[0] == "points" && !mechanism.links[ground].has(entry.first[1]);
    });
}

std::string sentence_about(const std::vector<std::string>& items, std::string_view opening,
                           std::string_view advice) {
    constexpr Index most_named = 2;
    if (items.empty()) {
        return "";
    }
    std::vector<std::string> named(
        items.begin(), items.begin() + static_cast<std::ptrdiff_t>(std::min(items.size(), most_named)));
    if (items.size() > most_named) {
        named.push_back(fmt::format("{} more", items.size() - most_named));
    }
    return fmt::format("{} {}. {} ", opening, listed(named), advice);
}

}  // namespace

Result<void> apply_formulas(Mechanism& mechanism) {
    return FormulaResults::of(mechanism).and_then(
        [&](const FormulaResults& results) { return apply_results(results, mechanism); });
}

Result<std::vector<std::string>> settle_formulas(Mechanism& mechanism) {
    std::vector<std::string> warnings;
    if (mechanism.formulas.empty()) {
        return warnings;
    }
    for (const SettingPath& path : prune_formulas(mechanism)) {
        warnings.push_back(fmt::format("There is no number '{}', so its formula is left out.", joined(path)));
    }
    return apply_formulas(mechanism).map([&] { return warnings; });
}

std::vector<SettingPath> prune_formulas(Mechanism& mechanism) {
    const SettingValues stored = stored_values(mechanism, mechanism.formulas);
    std::vector<SettingPath> gone;
    std::erase_if(mechanism.formulas, [&](const auto& entry) {
        const bool is_gone = !stored.contains(entry.first) && !derived_setting(mechanism, entry.first);
        if (is_gone) {
            gone.push_back(entry.first);
        }
        return is_gone;
    });
    return gone;
}

void follow_drivers(const Mechanism& before, Mechanism& after) {
    renumber_items(after, {"drivers"}, [&](Index old) -> std::optional<Index> {
        if (old >= before.drivers.size()) {
            return old;
        }
        const auto is_it = [&](const Driver& driver) {
            const Driver& was = before.drivers[old];
            return driver.link == was.link && driver.base == was.base && driver.joint == was.joint;
        };
        const bool is_in_place = old < after.drivers.size() && is_it(after.drivers[old]);
        if (const auto found = std::ranges::find_if(after.drivers, is_it);
            !is_in_place && found != after.drivers.end()) {
            return found - after.drivers.begin();
        }
        // Its link may have another name now.
        return is_in_place || after.drivers.size() >= before.drivers.size() ? std::optional(old)
                                                                            : std::nullopt;
    });
}

void forget_item(Mechanism& mechanism, const SettingPath& list, Index item) {
    renumber_items(mechanism, list, [item](Index old) {
        return old == item ? std::nullopt : std::optional(old > item ? old - 1 : old);
    });
}

Result<std::string> keep_formulas(const Mechanism& before, Mechanism& after, OnConflict rule) {
    if (after.formulas.empty()) {
        return "";
    }
    follow_drivers(before, after);
    const SettingFormulas all = after.formulas;
    const auto title = [&](const SettingPath& path) {
        return fmt::format("{} (={})", setting_label(path), all.at(path));
    };
    std::vector<std::string> held;
    std::vector<std::string> dropped;
    for (const SettingPath& path : prune_formulas(after)) {
        if (has_owner(after, path)) {
            dropped.push_back(title(path));
        }
    }
    return FormulaResults::of(after).and_then([&](FormulaResults results) {
        const SettingValues earlier = stored_values(before, all);
        std::erase_if(results.entries, [&](const FormulaResults::Entry& entry) {
            const auto was = earlier.find(entry.path);
            if (results.is_met(entry)) {
                return false;
            }
            // Locked lengths may have moved a point from where its formula sketches it.
            if (was != earlier.end() && results.agree(was->second, entry.present.value)) {
                return true;
            }
            const bool drops = entry.is_stored && rule == OnConflict::Drop;
            (drops ? dropped : held).push_back(title(entry.path));
            return drops && after.formulas.erase(entry.path) > 0;
        });
        return apply_results(results, after).map([&] {
            return std::string(
                trimmed(sentence_about(dropped, "This drops the formula of", "Undo brings it back.") +
                        sentence_about(held, "A formula holds",
                                       "Change its parameter, or type a number in its box.")));
        });
    });
}

Result<Aftermath> keep_formulas(const Mechanism& before, const EditStart& start, Mechanism& after,
                                Aftermath aftermath, OnConflict rule) {
    // A formula for a moving point holds only in the pose that was sketched, so the sketch goes back there.
    if (start.motion && start.position != start.motion->sketched_position() && sets_a_moving_point(after)) {
        const double sketched = start.motion->sketched_position();
        if (const auto motion = Motion::of(after).value_or(nullptr)) {
            aftermath.position = aftermath.position.value_or(motion->sketched_position());
            after = resketched(*motion, motion->reach(sketched).value_or(motion->sketched_position()));
        }
    }
    return keep_formulas(before, after, rule).map([&](const std::string& note) {
        aftermath.note += aftermath.note.empty() || note.empty() ? note : " " + note;
        return aftermath;
    });
}

}  // namespace centrode
