#include "core/analysis/catalogue.h"

#include <fmt/format.h>

#include <algorithm>

#include "core/analysis/measures.h"
#include "core/analysis/pair_quantities.h"
#include "core/analysis/part_quantities.h"
#include "core/analysis/run_figures.h"
#include "core/kinds.h"
#include "core/model/text.h"

namespace centrode {
namespace {

constexpr std::array component_names{"", "x", "y", "magnitude", "angle"};

class Builder : QuantityList {
public:
    explicit Builder(const StateSource& source)
        : source_(source),
          linkage_(source.linkage()),
          mechanism_(source.mechanism()),
          model_(std::make_shared<const ForceModel>(linkage_)) {}

    std::vector<Quantity> build() {
        add_position();
        for (Index point = 0; point < mechanism_.points.size(); ++point) {
            const std::string& name = mechanism_.points[point].name;
            const Anchor holder = source_.plan().holders[point];
            begin({"points", name}, name, holder.link);
            add_point({}, "", name, holder);
        }
        for (Index link = 0; link < mechanism_.links.size(); ++link) {
            add_link(link);
        }
        for (Index joint = 0; joint < mechanism_.joints.size(); ++joint) {
            add_joint(joint);
        }
        add_transmission_angles();
        for (Index driver = 0; driver < mechanism_.drivers.size(); ++driver) {
            add_driver(driver);
        }
        for (Index load = 0; load < mechanism_.loads.size(); ++load) {
            add_load(load);
        }
        add_pin_quantities(*this, model_);
        add_shaking();
        add_run_quantities(*this, source_, *model_);
        return take();
    }

private:
    void add_position() {
        if (source_.is_structure()) {
            add({"position"}, "position", "", Dimension::None,
                [](const Pose& pose) { return pose.position; });
            return;
        }
        if (source_.axis() == Dimension::Time) {
            for (const char* name : {"position", "time"}) {
                add({name}, "time", "t", Dimension::Time, [](const Pose& pose) { return pose.position; });
            }
            return;
        }
        const Driver& driver = mechanism_.drivers[0];
        const Index link = linkage_.driver(0).links()[0];
        begin({}, driver.rotary() ? driver.link : driver.joint, link);
        add({"position"}, driver.rotary() ? "angle" : "position",
            driver.rotary() ? subscript("θ", link + 1) : "s", driver.position_dimension(),
            [](const Pose& pose) { return pose.position; });
        if (driver.speed != 0) {
            const double start = driver.speed > 0 ? source_.range().cycle.from : source_.range().cycle.to;
            begin({}, "", std::nullopt);
            add({"time"}, "time", "t", Dimension::Time,
                [start, speed = driver.speed](const Pose& pose) { return (pose.position - start) / speed; });
        }
    }

    void add_point(Path path, const std::string& prefix, const std::string& mark, Anchor anchor) {
        const auto state = [anchor](const Pose& pose) { return pose.timed[anchor.link].point(anchor.local); };
        path.emplace_back("position");
        add(path, prefix + "position", subscript("r", mark), Dimension::Length,
            [=](const Pose& pose) { return state(pose).position; });
        path.back() = "velocity";
        add(path, prefix + "velocity", subscript("v", mark), Dimension::Speed,
            [=](const Pose& pose) { return state(pose).first; });
        path.back() = "acceleration";
        add(path, prefix + "acceleration", subscript("a", mark), Dimension::Acceleration,
            [=](const Pose& pose) { return state(pose).second; });
    }

    void add_link(Index link) {
        const std::string& name = mechanism_.links[link].name;
        const Index number = link + 1;
        begin({"links", name}, name, link);
        add({"angle"}, "angle", subscript("θ", number), Dimension::Angle,
            [=](const Pose& pose) { return pose.angle(link); });
        add({"omega"}, "angular velocity", subscript("ω", number), Dimension::AngularSpeed,
            [=](const Pose& pose) { return pose.timed[link].first.angular; });
        add({"alpha"}, "angular acceleration", subscript("α", number), Dimension::AngularAcceleration,
            [=](const Pose& pose) { return pose.timed[link].second.angular; });
        for (const Index point : linkage_.bodies()[link].points) {
            if (linkage_.anchors(point).size() > 1) {
                const std::string& pin = mechanism_.points[point].name;
                add({"pin_forces", pin}, "force at pin " + pin, pin_force_symbol(linkage_, link, point),
                    Dimension::Force,
                    [slot = model_->slot(link, point)](const Forces& forces) { return forces.pins[slot]; });
            }
        }
        const MassProperties mass = model_->masses[link];
        if (mass.present() || mechanism_.links[link].mass) {
            add({"mass"}, "mass", subscript("m", number), Dimension::Mass,
                [=](const Pose&) { return mass.mass; });
            add({"inertia"}, "inertia", subscript("I", number), Dimension::Inertia,
                [=](const Pose&) { return mass.inertia; });
            add_point({"center"}, "mass center's ", fmt::format("G{}", number), {link, mass.center});
        }
        add_beam_quantities(*this, model_, link);
    }

    void add_own(const std::vector<PartQuantity>& quantities) {
        for (const PartQuantity& own : quantities) {
            std::visit([&](const auto& read) { add({own.key}, own.label, own.symbol, own.dimension, read); },
                       own.read);
        }
    }

    void add_joint(Index joint) {
        const std::string& name = name_of(mechanism_.joints[joint]);
        begin({"joints", name}, name, linkage_.link_index(links_of(mechanism_.joints[joint])[0]));
        add_own(motion_quantities(linkage_, joint));
        const JointTraits& traits = traits_of(mechanism_.joints[joint]);
        add({"force"}, "force", joint_force_symbol(linkage_, joint), Dimension::Force,
            [=](const Forces& forces) { return forces.joints[joint].force; });
        if (traits.normal_force != nullptr) {
            add({"normal"}, traits.normal_force, joint_force_symbol(linkage_, joint, "N"), Dimension::Force,
                [=](const Forces& forces) { return forces.joints[joint].normal; });
        }
        if (traits.has_friction) {
            add({"friction"}, "friction", joint_force_symbol(linkage_, joint, "f"), Dimension::Force,
                [=](const Forces& forces) { return forces.joints[joint].friction; });
        }
        if (holds_angle(mechanism_.joints[joint])) {
            add({"moment"}, "moment", joint_force_symbol(linkage_, joint, "M"), Dimension::Torque,
                [=](const Forces& forces) { return forces.joints[joint].moment; });
        }
        add_joint_loss(*this, linkage_, joint);
    }

    void add_transmission_angles() {
        for (const auto& group : source_.plan().groups) {
            if (const auto elbow = group->elbow()) {
                const std::string& name = mechanism_.points[*elbow].name;
                begin({"transmission_angles"}, name, group->links().back());
                add({name}, "transmission angle", subscript("μ", name), Dimension::Angle,
                    [dyad = group.get()](const Pose& pose) {
                        return dyad->transmission_angle(pose.geometry);
                    });
            }
        }
    }

    void add_driver(Index index) {
        const Driver& driver = mechanism_.drivers[index];
        const Dimension effort = driver.effort_dimension();
        const std::string what = effort == Dimension::Torque ? "driving torque" : "driving force";
        const std::string letter = effort == Dimension::Torque ? "T" : "F";
        begin({"drivers", std::to_string(index)}, driver.rotary() ? driver.link : driver.joint,
              linkage_.driver(index).links()[0]);
        const std::string symbol = driver.rotary() ? "θ" : "s";
        add({"position"}, "position", symbol, driver.position_dimension(),
            [=](const Pose& pose) { return pose.driver(index).travel; });
        add({"speed"}, "speed", driver.rotary() ? "ω" : "ṡ", driver.speed_dimension(),
            [=](const Pose& pose) { return pose.driver(index).first; });
        add({"acceleration"}, "acceleration", driver.rotary() ? "α" : "s̈", driver.acceleration_dimension(),
            [=](const Pose& pose) { return pose.driver(index).second; });
        add({"effort"}, what, effort_symbol(linkage_, index), effort,
            [=](const Forces& forces) { return forces.efforts[index]; });
        forget_link();
        add({"effort_by_virtual_work"}, what + " by virtual work", subscript(letter, "vw"), effort,
            [=](const Forces& forces) { return forces.balances[index].total; });
        add({"power"}, "driving power", "P", Dimension::Power, [index](const Forces& forces) {
            return forces.efforts[index] * forces.balances[index].lever * forces.balances[index].speed;
        });
        const auto add_share = [&](const std::string& source, double PowerBalance::* share) {
            add({"shares", source}, what + " for " + source, subscript(letter, source), effort,
                [=](const Forces& forces) { return forces.balances[index].*share; });
        };
        add_share("inertia", &PowerBalance::inertia);
        add_share("gravity", &PowerBalance::gravity);
        add_share("friction", &PowerBalance::friction);
        for (Index load = 0; load < mechanism_.loads.size(); ++load) {
            const std::string& name = name_of(mechanism_.loads[load]);
            add({"shares", "loads", name}, fmt::format("{} for {}", what, name), subscript(letter, name),
                effort, [=](const Forces& forces) { return forces.balances[index].loads[load]; });
        }
        add_drive_quantities(*this, source_, *model_, index);
    }

    void add_load(Index index) {
        const Load& load = mechanism_.loads[index];
        const Dimension dimension = dimension_of(load);
        const Dimension effort =
            mechanism_.drivers.empty() ? dimension : mechanism_.drivers[0].effort_dimension();
        Dimension ratio = Dimension::None;
        if (dimension != effort) {
            ratio = dimension == Dimension::Force ? Dimension::PerLength : Dimension::Length;
        }
        begin({"loads", name_of(load)}, name_of(load), std::nullopt);
        add({"magnitude"}, "size", name_of(load), dimension,
            [=](const Forces& forces) { return forces.loads[index].magnitude; });
        if (!mechanism_.drivers.empty()) {
            add({"advantage"}, "mechanical advantage", subscript("MA", name_of(load)), ratio,
                [=](const Forces& forces) { return forces.advantages[index]; });
        }
        add({"joint_force_index"}, "joint force index", subscript("JFI", name_of(load)),
            dimension == Dimension::Force ? Dimension::None : Dimension::PerLength,
            [=](const Forces& forces) { return joint_force_index(forces, index); });
        append_from_here();
        add_own(motion_quantities(linkage_, load));
        add_spring_quantities(*this, load, index);
    }

    void add_shaking() {
        begin({}, "", std::nullopt);
        add({"shaking_force"}, "shaking force", subscript("F", "s"), Dimension::Force,
            [](const Forces& forces) { return forces.shaking_force; });
        add({"shaking_torque"}, "shaking torque", subscript("T", "s"), Dimension::Torque,
            [](const Forces& forces) { return forces.shaking_torque; });
        add({"shaking_moment"}, "shaking moment", subscript("M", "s"), Dimension::Torque,
            [](const Forces& forces) { return forces.shaking_moment; });
    }

    const StateSource& source_;
    const Linkage& linkage_;
    const Mechanism& mechanism_;
    std::shared_ptr<const ForceModel> model_;
};

}  // namespace

std::string Quantity::id() const {
    return fmt::format("{}", fmt::join(path, "."));
}

std::string Channel::id() const {
    return component == Component::Scalar
               ? quantity->id()
               : quantity->id() + "." + component_names[static_cast<Index>(component)];
}

std::string Channel::label() const {
    std::string text = quantity->owner.empty() ? quantity->label : quantity->owner + ": " + quantity->label;
    if (component != Component::Scalar && component != Component::Magnitude) {
        text += fmt::format(", {}", component == Component::Angle
                                        ? "direction"
                                        : component_names[static_cast<Index>(component)]);
    }
    return text;
}

std::string Channel::symbol() const {
    const std::string& symbol = quantity->symbol;
    switch (component) {
    case Component::X:
    case Component::Y:
        return symbol + subscript("", component == Component::X ? "x" : "y");
    case Component::Magnitude:
        return "|" + symbol + "|";
    case Component::Angle:
        return "∠" + symbol;
    default:
        return symbol;
    }
}

double Channel::read(const Sample& sample) const {
    const Vec2 value = quantity->read(sample);
    switch (component) {
    case Component::Y:
        return value.y;
    case Component::Magnitude:
        return norm(value);
    case Component::Angle:
        return value == Vec2{} ? undefined : angle_of(value);
    default:
        return value.x;
    }
}

Catalogue::Catalogue(const StateSource& source)
    : quantities_(Builder(source).build()), linkage_(&source.linkage()) {
    for (Index i = 0; i < quantities_.size(); ++i) {
        by_id_.emplace(quantities_[i].id(), i);
    }
    std::vector<Result<Quantity>> measures = compile_measures(source, *this);
    for (Index i = 0; i < measures.size(); ++i) {
        if (measures[i]) {
            by_id_.emplace(measures[i]->id(), quantities_.size());
            quantities_.push_back(std::move(*measures[i]));
        } else {
            measure_problems_.emplace(source.mechanism().measures[i].name, measures[i].error());
        }
    }
}

const Quantity* Catalogue::find_vector(const std::string& id) const {
    if (const auto found = by_id_.find(id); found != by_id_.end()) {
        return quantities_[found->second].is_vector ? &quantities_[found->second] : nullptr;
    }
    if (const auto made = of_pairs_.find(id); made != of_pairs_.end()) {
        return &made->second;
    }
    std::optional<Quantity> quantity = pair_quantity(*linkage_, id);
    return quantity ? &of_pairs_.emplace(id, std::move(*quantity)).first->second : nullptr;
}

std::optional<Channel> Catalogue::look_up(const std::string& id) const {
    if (const auto found = by_id_.find(id); found != by_id_.end() && !quantities_[found->second].is_vector) {
        return Channel{&quantities_[found->second]};
    }
    const Index dot = id.rfind('.');
    if (const Quantity* vector = find_vector(id.substr(0, dot))) {
        const auto* name = std::ranges::find(component_names, id.substr(dot + 1));
        if (name != component_names.begin() && name != component_names.end()) {
            return Channel{vector, static_cast<Component>(name - component_names.begin())};
        }
    }
    return std::nullopt;
}

Result<Channel> Catalogue::find(const std::string& id) const {
    if (find_vector(id) != nullptr) {
        return fail(fmt::format("'{}' is a vector. Add .x, .y, .magnitude or .angle.", id));
    }
    if (const std::optional<Channel> channel = look_up(id)) {
        return *channel;
    }
    for (const auto& [name, problem] : measure_problems_) {
        if (id == "measures." + name) {
            return fail(problem);
        }
    }
    std::vector<std::string> known;
    for (const Channel& channel : all_channels(true)) {
        known.push_back(channel.id());
    }
    return fail(fmt::format("There is no quantity '{}'.{} 'centrode quantities FILE' lists them.", id,
                            suggestion(id, known)));
}

Result<void> Catalogue::check_measures() const {
    return measure_problems_.empty() ? Result<void>() : fail(measure_problems_.begin()->second);
}

std::vector<Channel> Catalogue::all_channels(bool with_forces) const {
    std::vector<Channel> channels;
    for (const Quantity& quantity : quantities_) {
        if (quantity.needs_forces && !with_forces) {
            continue;
        }
        channels.push_back({&quantity, quantity.is_vector ? Component::X : Component::Scalar});
        if (quantity.is_vector) {
            channels.push_back({&quantity, Component::Y});
        }
    }
    std::ranges::stable_partition(channels,
                                  [](const Channel& channel) { return !channel.quantity->is_appended; });
    return channels;
}

std::string pair_digits(Index first, Index second) {
    return fmt::format("{}{}{}", first + 1, std::max(first, second) >= 9 ? "," : "", second + 1);
}

std::string pin_force_symbol(const Linkage& linkage, Index link, Index point) {
    const std::vector<Anchor>& anchors = linkage.anchors(point);
    if (anchors.size() != 2) {
        return subscript("F", fmt::format("{},{}", linkage.mechanism().points[point].name, link + 1));
    }
    return subscript("F", pair_digits(anchors[anchors[0].link == link ? 1 : 0].link, link));
}

std::string joint_force_symbol(const Linkage& linkage, Index joint, const std::string& letter) {
    const NamePair& links = links_of(linkage.mechanism().joints[joint]);
    return subscript(letter, pair_digits(linkage.link_index(links[1]), linkage.link_index(links[0])));
}

std::string effort_symbol(const Linkage& linkage, Index driver) {
    const Driver& definition = linkage.mechanism().drivers[driver];
    const auto& links = linkage.driver(driver).links();
    if (definition.hand) {
        return subscript("F", "hand");
    }
    return subscript(definition.rotary() ? "T" : "P", pair_digits(links[1], links[0]));
}

}  // namespace centrode
