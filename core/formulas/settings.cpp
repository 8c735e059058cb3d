#include "core/formulas/settings.h"

#include <fmt/format.h>

#include "core/model/motor_fields.h"
#include "core/model/text.h"

namespace centrode {
namespace {

class SettingWalk final : private Description {
public:
    SettingWalk(Mechanism& mechanism, const std::function<void(const StoredSetting&)>& use)
        : mechanism_(mechanism), use_(use) {}

    void run() {
        for (Point& point : mechanism_.points) {
            owner_ = {"points", point.name};
            vector({}, point.position, Dimension::Length, Affects::Motion);
        }
        for (Link& link : mechanism_.links) {
            walk(link);
        }
        for (Joint& joint : mechanism_.joints) {
            owner_ = {"joints", name_of(joint)};
            describe(joint, *this);
        }
        for (Index driver = 0; driver < mechanism_.drivers.size(); ++driver) {
            owner_ = driver_setting(driver, {});
            walk(mechanism_.drivers[driver]);
        }
        for (Load& load : mechanism_.loads) {
            owner_ = {"loads", name_of(load)};
            describe(load, *this);
        }
        walk_fittings();
        walk_the_rest();
    }

private:
    void add(const SettingPath& steps, double& value, Dimension dimension,
             Affects affects = Affects::Forces) {
        path_ = owner_;
        path_.insert(path_.end(), steps.begin(), steps.end());
        use_({path_, dimension, affects, value});
    }

    void add(const SettingPath& steps, std::optional<double>& value, Dimension dimension) {
        if (value) {
            add(steps, *value, dimension);
        }
    }

    void vector(SettingPath steps, Vec2& value, Dimension dimension, Affects affects = Affects::Forces) {
        steps.emplace_back("x");
        add(steps, value.x, dimension, affects);
        steps.back() = "y";
        add(steps, value.y, dimension, affects);
    }

    void range(const char* key, std::optional<Interval>& ends, Dimension dimension, Affects affects) {
        if (ends) {
            add({key, "from"}, ends->from, dimension, affects);
            add({key, "to"}, ends->to, dimension, affects);
        }
    }

    void segments(MotionLaw& law, Dimension duration, Dimension travel) {
        for (Index i = 0; i < law.size(); ++i) {
            add({"law", std::to_string(i), "duration"}, law[i].duration, duration);
            add({"law", std::to_string(i), "travel"}, law[i].travel, travel);
        }
    }

    void walk(Link& link) {
        owner_.clear();
        for (LockedLength& locked : link.lengths) {
            add(length_setting(link.name, locked.points), locked.length, Dimension::Length, Affects::Motion);
        }
        owner_ = {"links", link.name};
        add({"mass"}, link.mass, Dimension::Mass);
        add({"inertia"}, link.inertia, Dimension::Inertia);
        if (link.center) {
            vector({"center"}, *link.center, Dimension::Length);
        }
        if (link.shape) {
            add({"width"}, link.shape->width, Dimension::Length);
            add({"thickness"}, link.shape->thickness, Dimension::Length);
            add({"diameter"}, link.shape->diameter, Dimension::Length);
            add({"density"}, link.shape->density, Dimension::Density);
            add({"modulus"}, link.shape->modulus, Dimension::Stress);
            add({"yield_strength"}, link.shape->yield_strength, Dimension::Stress);
        }
        for (Index i = 0; i < link.lumps.size(); ++i) {
            add({"lumps", std::to_string(i), "mass"}, link.lumps[i].mass, Dimension::Mass);
            if (link.lumps[i].point.empty()) {
                vector({"lumps", std::to_string(i)}, link.lumps[i].at, Dimension::Length);
            }
        }
    }

    void walk(Driver& driver) {
        add({"speed"}, driver.speed, driver.speed_dimension());
        add({"acceleration"}, driver.acceleration, driver.acceleration_dimension());
        range("stroke", driver.stroke, driver.position_dimension(), Affects::Motion);
        segments(driver.law, Dimension::Time, driver.position_dimension());
        if (driver.bore > 0) {
            add({"bore"}, driver.bore, Dimension::Length);
            add({"rod"}, driver.rod, Dimension::Length);
        }
        if (driver.motor) {
            for (const auto& [field, value] : motor_fields(driver, driver.motor->kind)) {
                add({"motor", field.key}, (*driver.motor).*value, field.dimension);
            }
        }
        if (driver.hand) {
            add({"effort", "angle"}, driver.hand->angle, Dimension::Angle);
        }
    }

    void walk_fittings() {
        for (EndStop& stop : mechanism_.stops) {
            owner_ = {"stops", stop.name};
            const Dimension dimension = stop.on_turning() ? Dimension::Angle : Dimension::Length;
            add({"from"}, stop.range.from, dimension, Affects::Motion);
            add({"to"}, stop.range.to, dimension, Affects::Motion);
            add({"restitution"}, stop.restitution, Dimension::None);
        }
        for (Pin& pin : mechanism_.pins) {
            owner_ = {"pins", pin.point};
            add({"diameter"}, pin.diameter, Dimension::Length);
            add({"friction"}, pin.friction, Dimension::None);
            add({"yield_strength"}, pin.yield_strength, Dimension::Stress);
        }
    }

    void walk_the_rest() {
        owner_.clear();
        vector({"gravity"}, mechanism_.gravity, Dimension::Acceleration);
        add({"time"}, mechanism_.time, Dimension::Time);
        add({"flywheel", "fluctuation"}, mechanism_.flywheel.fluctuation, Dimension::None);
        add({"flywheel", "max_radius"}, mechanism_.flywheel.max_radius, Dimension::Length);
        add({"flywheel", "max_stress"}, mechanism_.flywheel.max_stress, Dimension::Stress);
        if (std::optional<Backdrop>& picture = mechanism_.view.backdrop) {
            add({"picture", "width"}, picture->width, Dimension::Length);
            vector({"picture", "center"}, picture->center, Dimension::Length);
        }
        DesignBrief& design = mechanism_.design;
        owner_ = {"design"};
        add({"quick_return", "swing"}, design.quick_return.swing, Dimension::Angle);
        add({"quick_return", "length"}, design.quick_return.length, Dimension::Length);
        add({"quick_return", "time_ratio"}, design.quick_return.time_ratio, Dimension::None);
        add({"function", "frame"}, design.function.frame, Dimension::Length);
        add({"path", "max_size"}, design.path.max_size, Dimension::Length);
        add({"least_transmission"}, design.improvement.least_transmission, Dimension::Angle);
        add({"usual_tolerance"}, design.tolerance.usual, Dimension::Length);
        for (Index i = 0; i < design.improvement.limits.size(); ++i) {
            CurveLimit& limit = design.improvement.limits[i];
            add({"limits", std::to_string(i)}, limit.bound, limit.dimension);
        }
    }

    void number(const NumberField& field, double& value) override {
        if (field.is_offered) {
            add({field.key}, value, field.dimension, field.affects);
        }
    }

    /// A valid part already agrees, so a walk that only reads writes nothing.
    void follows(const char* /*key*/, double& value, double wanted) override {
        if (without_noise(value - wanted, std::abs(wanted)) != 0) {
            value = wanted;
        }
    }

    void table(const TableField& field, std::vector<Vec2>& rows) override {
        for (Index row = 0; row < rows.size(); ++row) {
            add({field.key, std::to_string(row), field.first}, rows[row].x, field.dimensions[0]);
            add({field.key, std::to_string(row), field.second}, rows[row].y, field.dimensions[1]);
        }
    }

    void numbers(const NumberField& field, std::array<double, 2>& values, const NamePair& /*at*/) override {
        for (Index side = 0; side < 2; ++side) {
            add({field.key, std::to_string(side)}, values[side], field.dimension, field.affects);
        }
    }

    void profiles(std::array<Profile, 2>& pair, const NamePair& /*on_links*/) override {
        for (Index side = 0; side < 2; ++side) {
            add({"radius", std::to_string(side)}, pair[side].radius, Dimension::Length, Affects::Motion);
        }
    }

    void magnitude(Magnitude& value, Dimension dimension) override {
        const Dimension position = mechanism_.position_dimension();
        add({"magnitude"}, value.value, dimension);
        add({"magnitude_with_motion"}, value.with_motion, dimension);
        range("active", value.active, position, Affects::Forces);
        for (Index row = 0; row < value.table.size(); ++row) {
            add({"table", std::to_string(row), "position"}, value.table[row].x, position);
            add({"table", std::to_string(row), "magnitude"}, value.table[row].y, dimension);
        }
    }

    Mechanism& mechanism_;
    const std::function<void(const StoredSetting&)>& use_;
    SettingPath owner_;
    SettingPath path_;
};

}  // namespace

void for_each_setting(Mechanism& mechanism, const std::function<void(const StoredSetting&)>& use) {
    SettingWalk(mechanism, use).run();
}

void for_each_setting(const Mechanism& mechanism, const std::function<void(const StoredSetting&)>& use) {
    for_each_setting(const_cast<Mechanism&>(mechanism), use);
}

SettingPath length_setting(const std::string& link, const NamePair& points) {
    return {"links", link, std::min(points[0], points[1]), std::max(points[0], points[1]), "length"};
}

bool is_length_setting(const SettingPath& path) {
    return path.size() == 5 && path[0] == "links" && path[4] == "length";
}

SettingPath driver_setting(Index driver, const SettingPath& rest) {
    SettingPath path{"drivers", std::to_string(driver)};
    path.insert(path.end(), rest.begin(), rest.end());
    return path;
}

std::string setting_label(const SettingPath& path) {
    if (is_length_setting(path)) {
        return fmt::format("{}: {}–{}", path[1], path[2], path[3]);
    }
    const bool is_driver = path[0] == "drivers";
    const bool is_part = is_driver || among({"points", "links", "joints", "loads", "stops", "pins"}, path[0]);
    const Index first = std::min<Index>(is_part ? 2 : 1, path.size());
    std::string label = is_driver ? "driver" : path[first - 1];
    for (Index i = is_driver ? 1 : first; i < path.size(); ++i) {
        // People count from 1.
        const bool is_index = path[i].size() == 1 && path[i][0] >= '0' && path[i][0] <= '9';
        constexpr auto spaced = std::to_array<Spelling>({{"_", " "}});
        label += i == first ? ":" : "";
        label += path[i] == "points"
                     ? ""
                     : " " + (is_index ? std::to_string(path[i][0] - '0' + 1) : respelled(path[i], spaced));
    }
    return label;
}

}  // namespace centrode
