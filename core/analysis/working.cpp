#include "core/analysis/working.h"

#include <fmt/format.h>

#include <algorithm>

#include "core/analysis/free_body.h"
#include "core/analysis/loops.h"
#include "core/model/text.h"

namespace centrode {
namespace {

using Lines = std::vector<WorkingLine>;
using Kind = WorkingLine::Kind;

struct Factor {
    std::string symbol;
    std::string number;
    double value = 1;
};

Factor factor(std::string symbol, double value) {
    const std::string number = format_number(value);
    return {std::move(symbol), value < 0 ? "(" + number + ")" : number, value};
}

Factor squared(const Factor& base) {
    return {base.symbol + superscript("", "2"), base.number + superscript("", "2"), square(base.value)};
}

/// An equation of the form "sum of products = 0", kept both in symbols and in numbers.
class Sum {
public:
    explicit Sum(const std::string& tag) : symbols_{Kind::Equation, tag}, numbers_{Kind::Numbers} {}

    void add(double sign, const std::vector<Factor>& factors) {
        std::vector<std::string> symbols;
        std::vector<std::string> numbers;
        double value = sign;
        for (const Factor& each : factors) {
            symbols.push_back(each.symbol);
            numbers.push_back(each.number);
            value *= each.value;
        }
        const bool first = symbols_.pieces.empty();
        const std::array<std::string, 2> signs{first ? "" : "+ ", first ? "−" : "− "};
        symbols_.pieces.push_back(fmt::format("{}{}", signs[sign < 0 ? 1 : 0], fmt::join(symbols, " ")));
        numbers_.pieces.push_back(fmt::format("{}{}", signs[sign < 0 ? 1 : 0], fmt::join(numbers, "·")));
        total_ += value;
        largest_ = std::max(largest_, std::abs(value));
    }

    /// `floor` is the size below which the whole equation is only rounding.
    void finish(Lines& lines, double floor) {
        if (symbols_.pieces.empty()) {
            return;
        }
        numbers_.sum = total_ == 0 ? 0 : total_ / std::max(largest_, floor);
        symbols_.pieces.emplace_back("= 0");
        numbers_.pieces.push_back("= " + format_number(std::abs(numbers_.sum) < 1e-6 ? 0 : total_));
        lines.push_back(symbols_);
        if (std::isfinite(total_)) {
            lines.push_back(numbers_);
        }
    }

private:
    WorkingLine symbols_;
    WorkingLine numbers_;
    double total_ = 0;
    double largest_ = 0;
};

class LoopWriter {
public:
    explicit LoopWriter(const Pose& pose)
        : pose_(pose), units_(pose.mechanism().units), loops_(find_loops(*pose.motion)) {
        for (const LinkState& link : pose.timed) {
            pace_ = std::max(pace_, std::abs(link.first.angular) + std::sqrt(std::abs(link.second.angular)));
        }
    }

    Lines write() {
        if (loops_.loops.empty()) {
            lines_.push_back({Kind::Note, "", {"The links form no closed loop."}});
        }
        write_vectors();
        for (Index loop = 0; loop < loops_.loops.size(); ++loop) {
            write_loop(loop);
        }
        for (const Joint& joint : pose_.mechanism().joints) {
            write_rolling(joint);
        }
        return std::move(lines_);
    }

private:
    double length(double si) const { return units_.from_si(si, Dimension::Length); }
    std::string point(Index index) const { return point_symbol(pose_.mechanism().points[index].name); }
    static bool turns(const LoopVector& vector) {
        return vector.link != ground || vector.kind == LoopVector::Kind::Contact;
    }

    static std::string spin_mark(const LoopVector& vector) {
        return vector.kind == LoopVector::Kind::Contact ? vector.mark : std::to_string(vector.link + 1);
    }

    PolarState state_of(const LoopVector& vector) const {
        const PolarState s = polar_state(pose_, vector);
        const double size = pose_.linkage().size();
        return {without_noise(s.r, size),
                without_noise(s.r_rate, size * pace_),
                without_noise(s.r_acceleration, size * square(pace_)),
                without_noise(s.theta, 1),
                without_noise(s.omega, pace_),
                without_noise(s.alpha, square(pace_))};
    }

    void write_vectors() {
        if (!loops_.vectors.empty()) {
            lines_.push_back({Kind::Heading, "", {"Vectors"}});
        }
        for (const LoopVector& vector : loops_.vectors) {
            const PolarState state = state_of(vector);
            WorkingLine line{Kind::Equation,
                             subscript("R", vector.mark),
                             {point(vector.from) + " → " + point(vector.to) + ":"}};
            const auto show = [&](const std::string& symbol, double value, Dimension dimension) {
                line.pieces.push_back(symbol + " = " + units_.format(value, dimension) + ",");
            };
            show(subscript("r", vector.mark), state.r, Dimension::Length);
            show(subscript("θ", vector.mark), state.theta, Dimension::Angle);
            if (turns(vector)) {
                show(subscript("ω", spin_mark(vector)), state.omega, Dimension::AngularSpeed);
                show(subscript("α", spin_mark(vector)), state.alpha, Dimension::AngularAcceleration);
            }
            if (vector.kind != LoopVector::Kind::Rigid) {
                show(subscript("ṙ", vector.mark), state.r_rate, Dimension::Speed);
                show(subscript("r̈", vector.mark), state.r_acceleration, Dimension::Acceleration);
            }
            line.pieces.back().pop_back();
            lines_.push_back(std::move(line));
        }
    }

    /// The x or y part of one vector, differentiated `order` times:
    ///   R = r e^iθ,   R′ = (ṙ + i r ω) e^iθ,   R″ = (r̈ − r ω² + i (r α + 2 ṙ ω)) e^iθ.
    void add_term(Sum& sum, const LoopTerm& term, int order, bool is_x) const {
        const LoopVector& vector = loops_.vectors[term.vector];
        const PolarState state = state_of(vector);
        const std::string theta = subscript("θ", vector.mark);
        const std::string degrees = units_.format(state.theta, Dimension::Angle);
        const std::string angle = state.theta < 0 ? "(" + degrees + ")" : " " + degrees;
        const Factor cosine{"cos " + theta, "cos" + angle, std::cos(state.theta)};
        const Factor sine{"sin " + theta, "sin" + angle, std::sin(state.theta)};
        const Factor& along = is_x ? cosine : sine;
        const Factor& across = is_x ? sine : cosine;
        const double turned = is_x ? -term.sign : term.sign;
        const Factor r = factor(subscript("r", vector.mark), length(state.r));
        const Factor rate = factor(subscript("ṙ", vector.mark), length(state.r_rate));
        const Factor omega = factor(subscript("ω", spin_mark(vector)), state.omega);
        const bool stretches = vector.kind != LoopVector::Kind::Rigid;
        if (order == 0) {
            sum.add(term.sign, {r, along});
            return;
        }
        if (stretches) {
            sum.add(term.sign,
                    {order == 1 ? rate : factor(subscript("r̈", vector.mark), length(state.r_acceleration)),
                     along});
        }
        if (turns(vector)) {
            sum.add(turned,
                    {r, order == 1 ? omega : factor(subscript("α", spin_mark(vector)), state.alpha), across});
        }
        if (order == 2 && turns(vector)) {
            sum.add(-term.sign, {r, squared(omega), along});
            if (stretches) {
                sum.add(turned, {factor("2", 2), rate, omega, across});
            }
        }
    }

    void write_loop(Index index) {
        const std::vector<LoopTerm>& loop = loops_.loops[index];
        lines_.push_back({Kind::Heading,
                          "",
                          {loops_.loops.size() == 1 ? "Loop closure" : fmt::format("Loop {}", index + 1)}});
        Sum closure("");
        for (const LoopTerm& term : loop) {
            closure.add(term.sign, {{subscript("R", loops_.vectors[term.vector].mark), "", undefined}});
        }
        closure.finish(lines_, 0);
        constexpr std::array titles{"Position", "Velocity: the first derivative",
                                    "Acceleration: the second derivative"};
        constexpr std::array dimensions{Dimension::Length, Dimension::Speed, Dimension::Acceleration};
        for (int order = 0; order < 3; ++order) {
            const auto at = static_cast<Index>(order);
            lines_.push_back(
                {Kind::Note, "", {fmt::format("{} ({})", titles[at], units_.symbol(dimensions[at]))}});
            for (const bool is_x : {true, false}) {
                Sum sum(is_x ? "x" : "y");
                for (const LoopTerm& term : loop) {
                    add_term(sum, term, order, is_x);
                }
                sum.finish(lines_, 0.01 * length(pose_.linkage().size()) * std::pow(pace_, order));
            }
        }
    }

    Factor omega_of(const std::string& name) const {
        const Index link = pose_.linkage().link_index(name);
        return factor(subscript("ω", link + 1), without_noise(pose_.timed[link].first.angular, pace_));
    }

    /// ω_b − ω_c = k (ω_a − ω_c)
    void write_wheel_pair(const std::string& name, const NamePair& links, const NamePair& centers,
                          double ratio) {
        const Linkage& linkage = pose_.linkage();
        const LoopVector line{.kind = LoopVector::Kind::Contact,
                              .from = linkage.point_index(centers[0]),
                              .to = linkage.point_index(centers[1])};
        const Factor carrier = factor(subscript("ω", "c"), state_of(line).omega);
        lines_.push_back({Kind::Heading, "", {"Speed ratio of " + name}});
        lines_.push_back({Kind::Note, "", {"k is the ratio, and c the line of centers (rad/s)"}});
        Sum sum("");
        sum.add(1, {omega_of(links[1])});
        sum.add(-1, {carrier});
        sum.add(-1, {factor("k", ratio), omega_of(links[0])});
        sum.add(1, {factor("k", ratio), carrier});
        sum.finish(lines_, pace_);
    }

    void write_rolling(const Joint& joint) {
        if (const auto* gear = std::get_if<Gear>(&joint)) {
            write_wheel_pair(gear->name, gear->links, gear->centers, gear->ratio);
        } else if (const auto* belt = std::get_if<Belt>(&joint)) {
            write_wheel_pair(belt->name, belt->links, belt->centers,
                             (belt->crossed ? -1 : 1) * belt->radii[0] / belt->radii[1]);
        } else if (const auto* wheel = std::get_if<Rolling>(&joint)) {
            const Slip slip =
                pose_.linkage()
                    .guideway({.links = wheel->links, .point = wheel->center, .line = wheel->line})
                    .slip(pose_.timed);
            const Factor radius = factor("r", length(rolling_offset(pose_.mechanism(), *wheel)));
            lines_.push_back({Kind::Heading, "", {"No slip at " + wheel->name}});
            lines_.push_back({Kind::Note,
                              "",
                              {fmt::format("ṡ is the center's speed along the line ({})",
                                           units_.symbol(Dimension::Speed))}});
            Sum sum("");
            sum.add(1, {factor("ṡ", length(slip.first))});
            sum.add(1, {radius, omega_of(wheel->links[0])});
            sum.add(-1, {radius, omega_of(wheel->links[1])});
            sum.finish(lines_, std::abs(radius.value) * pace_);
        }
    }

    const Pose& pose_;
    const Units& units_;
    Loops loops_;
    double pace_ = 0;
    Lines lines_;
};

void write_equilibrium(const Pose& pose, const FreeBody& body, Lines& lines) {
    const Units& units = pose.mechanism().units;
    const Link& link = pose.mechanism().links[body.link];
    const Vec2 datum = pose.geometry[body.link].origin;
    const double size = pose.linkage().size();
    double largest = 0;
    for (const Action& action : body.actions) {
        largest = std::max({largest, norm(action.force), std::abs(action.couple) / size});
    }
    lines.push_back(
        {Kind::Heading, "", {fmt::format("Equilibrium of link {}, {}", body.link + 1, link.name)}});
    lines.push_back({Kind::Note,
                     "",
                     {fmt::format("Forces in {}; moments about {} in {}", units.symbol(Dimension::Force),
                                  point_symbol(link.points[0]), units.symbol(Dimension::Torque))}});
    std::array sums{Sum("Σ" + subscript("F", "x")), Sum("Σ" + subscript("F", "y")), Sum("ΣM")};
    for (const Action& action : body.actions) {
        // An inertia term's own minus sign becomes the term's.
        const bool negated = action.source == Action::Source::Inertia;
        const double sign = negated ? -1 : 1;
        const std::string symbol = negated ? action.symbol.substr(std::string("−").size()) : action.symbol;
        const auto force = [&](double si) {
            return sign * units.from_si(without_noise(si, largest), Dimension::Force);
        };
        if (action.is_couple) {
            sums[2].add(sign,
                        {factor(symbol, sign * units.from_si(without_noise(action.couple, largest * size),
                                                             Dimension::Torque))});
            continue;
        }
        const Factor x = factor(symbol + subscript("", "x"), force(action.force.x));
        const Factor y = factor(symbol + subscript("", "y"), force(action.force.y));
        sums[0].add(sign, {x});
        sums[1].add(sign, {y});
        if (const Vec2 arm = action.at - datum; norm(arm) > 1e-9 * size) {
            sums[2].add(sign,
                        {factor("Δx", units.from_si(without_noise(arm.x, size), Dimension::Length)), y});
            sums[2].add(-sign,
                        {factor("Δy", units.from_si(without_noise(arm.y, size), Dimension::Length)), x});
        }
    }
    sums[0].finish(lines, units.from_si(largest, Dimension::Force));
    sums[1].finish(lines, units.from_si(largest, Dimension::Force));
    sums[2].finish(lines, units.from_si(largest * size, Dimension::Torque));
}

void write_power_balance(const Pose& pose, const std::vector<FreeBody>& bodies, const Forces& forces,
                         Lines& lines) {
    const Mechanism& mechanism = pose.mechanism();
    const Units& units = mechanism.units;
    const bool at_rest =
        std::ranges::all_of(forces.balances, [](const PowerBalance& balance) { return balance.speed == 0; });
    const Links motion = at_rest ? pose.geometry : pose.timed;
    lines.push_back({Kind::Heading, "", {"Power balance"}});
    lines.push_back(
        {Kind::Note,
         "",
         {fmt::format("Pins do no work. v is each point's speed along its force ({}){}",
                      units.symbol(Dimension::Power), at_rest ? ", for a virtual driver speed of 1" : "")}});
    Sum sum("ΣP");
    double largest = 0;
    for (const FreeBody& body : bodies) {
        for (const Action& action : body.actions) {
            if (action.source == Action::Source::Pin || action.source == Action::Source::Joint ||
                (action.force == Vec2{} && action.couple == 0)) {
                continue;
            }
            const std::string symbol =
                action.source == Action::Source::Inertia ? "(" + action.symbol + ")" : action.symbol;
            if (action.is_couple) {
                sum.add(1, {factor(symbol, units.from_si(action.couple, Dimension::Torque)),
                            factor(subscript("ω", body.link + 1),
                                   without_noise(motion[body.link].first.angular, 1))});
                continue;
            }
            const double speed =
                without_noise(dot(unit(action.force), motion[body.link].point_under(action.at).first),
                              pose.linkage().size());
            sum.add(1, {factor(symbol, units.from_si(norm(action.force), Dimension::Force)),
                        factor("v", units.from_si(speed, Dimension::Speed))});
            largest = std::max(largest, norm(action.force) * pose.linkage().size());
        }
    }
    for (Index joint = 0; joint < mechanism.joints.size(); ++joint) {
        if (const auto sliding = pose.linkage().joint(joint).sliding(pose.geometry)) {
            const auto& links = pose.linkage().joint(joint).links();
            const double slip = rate_of(*sliding, motion[links[0]], motion[links[1]]);
            sum.add(1, {factor(joint_force_symbol(pose.linkage(), joint, "f"),
                               units.from_si(forces.joints[joint].friction, Dimension::Force)),
                        factor(subscript("v", "slip"), units.from_si(slip, Dimension::Speed))});
        }
    }
    sum.finish(lines, units.from_si(largest, Dimension::Power));
    for (Index driver = 0; driver < forces.efforts.size(); ++driver) {
        const Dimension effort = mechanism.drivers[driver].effort_dimension();
        lines.push_back({Kind::Equation,
                         effort_symbol(pose.linkage(), driver),
                         {"= " + units.format(forces.balances[driver].total, effort) + " by virtual work,",
                          units.format(forces.efforts[driver], effort) + " by equilibrium"}});
    }
}

}  // namespace

std::string WorkingLine::text() const {
    return fmt::format("{}", fmt::join(pieces, " "));
}

Lines motion_working(const Pose& pose) {
    return LoopWriter(pose).write();
}

Lines force_working(const Study& study, double position) {
    const Pose pose = study.pose(position);
    const Forces& forces = study.forces(position);
    const std::vector<FreeBody> bodies = free_bodies(pose, study.force_model(), forces);
    Lines lines;
    for (const FreeBody& body : bodies) {
        write_equilibrium(pose, body, lines);
    }
    write_power_balance(pose, bodies, forces, lines);
    if (const auto trouble = force_trouble(pose, forces)) {
        lines.push_back({Kind::Note, "", {trouble->message}});
    }
    return lines;
}

Lines working(const Study& study, double position) {
    if (study.mechanism().links.size() > most_worked_links) {
        return {{Kind::Note, "", {"The working is written out for mechanisms of up to 30 links."}}};
    }
    Lines lines = motion_working(study.pose(position));
    if (study.force_model().loaded()) {
        std::ranges::move(force_working(study, position), std::back_inserter(lines));
    }
    return lines;
}

}  // namespace centrode
