#include "core/analysis/working.h"

#include <fmt/format.h>

#include <algorithm>

#include "core/analysis/loops.h"
#include "core/analysis/working_sum.h"
#include "core/kinematics/rails.h"

namespace centrode {
namespace {

using worked::factor;
using worked::Factor;
using worked::Kind;
using worked::Lines;
using worked::squared;
using worked::Sum;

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
    /// A rail's zero has no name that the figure shows, so its vectors are told by their meaning.
    std::string description(const LoopVector& vector) const {
        for (const auto& entry : pose_.linkage().slides()) {
            const Slide& slide = *entry.second;
            const Index zero = pose_.linkage().point_index(slide.line[0]);
            const auto rail = rail_place(pose_.mechanism(), slide);
            if (!rail || !only_marks_a_rail(pose_.linkage(), zero) ||
                (vector.from != zero && vector.to != zero)) {
                continue;
            }
            if (vector.kind == LoopVector::Kind::Sliding) {
                return "the distance of " + point(vector.to) + " along its rail";
            }
            const Vec2 span = pose_.point(vector.to).position - pose_.point(vector.from).position;
            if (without_noise(dot(span, direction(rail->angle)), norm(span)) == 0) {
                return vector.to == zero ? "the offset, from " + point(vector.from) + " square to the rail"
                                         : "the offset, from the rail to " + point(vector.to);
            }
        }
        return point(vector.from) + " → " + point(vector.to);
    }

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
            WorkingLine line{Kind::Equation, subscript("R", vector.mark), {description(vector) + ":"}};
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

}  // namespace

std::string WorkingLine::text() const {
    return fmt::format("{}", fmt::join(pieces, " "));
}

Lines motion_working(const Pose& pose) {
    return LoopWriter(pose).write();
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
