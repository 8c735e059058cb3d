// One loop solved for its position. The known vectors are summed to D, and the unknown ones must span it.
#include <fmt/format.h>

#include "core/analysis/working/kinematics.h"
#include "core/model/linkage_kind.h"
#include "core/model/text.h"

namespace centrode::worked {
namespace {

/// A vector of known length that turns with an unknown angle.
struct Arm {
    Index spin = 0;
    double sign = 1;
    Expression length;
    Expression angle;
    Expression offset;  ///< Its angle less that of its spin.
};

/// The formula with the whole turns that take it to `degrees`.
Expression turned_to(const Expression& formula, double degrees) {
    const double turns = std::round((degrees - formula.value()) / 360);
    return turns == 0 ? formula : formula + Expression::degrees(360 * turns);
}

class ClosedForm {
public:
    ClosedForm(Page& page, const LoopModel& model, const Stage& stage)
        : page_(page), model_(model), stage_(stage), unit_(model.length_unit(0)) {
        const Chain& loop = model.loops()[stage.loops[0]];
        const auto is_sought = [this](const LoopTerm& term) {
            return is_unknown(leg_of(term).spin) || is_unknown(leg_of(term).stretch.value_or(ground));
        };
        const double way =
            std::ranges::find_if(loop, is_sought)->sign;  // So that the first unknown is positive.
        for (LoopTerm term : loop) {
            const Leg& leg = leg_of(term);
            term.sign *= way;
            const Expression vector = signed_by(term.sign, Expression::named(subscript("R", leg.mark), 0));
            sought_ += is_sought(term) ? vector : Expression();
            rest_ += is_sought(term) ? Expression() : -vector;
            if (leg.stretch && is_unknown(*leg.stretch)) {
                slide_ = term;
            } else if (is_unknown(leg.spin)) {
                turning_[leg.spin].push_back(term);
            } else {
                known_.push_back(term);
            }
        }
    }

    /// With D of no length, the unknown vectors could point anywhere.
    bool is_determinate() const {
        const bool along_known_line = slide_ && !is_unknown(leg_of(*slide_).spin);
        const double span = std::hypot(sum_of(known_, Axis::X).value(), sum_of(known_, Axis::Y).value());
        return along_known_line ||
               span > half_digits_tolerance *
                          model_.units().from_si(model_.pose().linkage().size(), Dimension::Length);
    }

    std::vector<Index> write() {
        page_.note("Take the known vectors to the right side, and call their sum D:");
        page_.equation("", sought_, rest_);
        d_x_ = page_.calculate(subscript("D", "x"), -sum_of(known_, Axis::X), unit_);
        d_y_ = page_.calculate(subscript("D", "y"), -sum_of(known_, Axis::Y), unit_);
        if (!slide_ && turning_.size() == 1) {
            const Arm arm = arm_of(turning_.begin()->first);
            finish(arm, arc_tangent(signed_by(arm.sign, d_y_), signed_by(arm.sign, d_x_)));
        } else if (!slide_) {
            write_two_arms();
        } else if (is_unknown(leg_of(*slide_).spin)) {
            write_turning_guide();
        } else {
            write_arm_and_guide();
        }
        return found_;
    }

private:
    bool is_unknown(Index variable) const { return std::ranges::count(stage_.unknowns, variable) > 0; }
    const Leg& leg_of(const LoopTerm& term) const { return model_.legs()[term.vector]; }

    Expression sum_of(const Chain& chain, Axis axis,
                      const std::function<Expression(const Leg&)>& angle_of) const {
        Expression sum;
        for (const LoopTerm& term : chain) {
            const Expression angle = angle_of(leg_of(term));
            sum += signed_by(
                term.sign, model_.length_of(leg_of(term)) * (axis == Axis::X ? cosine(angle) : sine(angle)));
        }
        return sum;
    }

    Expression sum_of(const Chain& chain, Axis axis) const {
        return sum_of(chain, axis, [this](const Leg& leg) { return model_.angle_of(leg); });
    }

    /// The sum of legs that turn together, along and across a line at the angle `from` in their link.
    Components resultant(const Chain& chain, double from) {
        const auto angle = [from](const Leg& leg) {
            return Expression::degrees(wrap_angle(leg.offset - from) / degree);
        };
        return {page_.calculate("p", sum_of(chain, Axis::X, angle), unit_),
                page_.calculate("q", sum_of(chain, Axis::Y, angle), unit_)};
    }

    Arm arm_of(const LoopTerm& term) {
        const Leg& leg = leg_of(term);
        found_.push_back(term.vector);
        return {leg.spin, term.sign, model_.length_of(leg), model_.angle_of(leg), model_.offset_of(leg)};
    }

    Arm arm_of(Index spin) {
        const Chain& chain = turning_.at(spin);
        if (chain.size() == 1 && model_.length_of(leg_of(chain[0])).value() > 0) {
            return arm_of(chain[0]);
        }
        const Expression theta = model_.value(spin, 0).number;
        const std::string mark = model_.variables()[spin].mark + "s";
        page_.note(
            fmt::format("The vectors that turn with {} add up to {}, with p along its axis and q across it:",
                        theta.symbols(), subscript("R", mark)));
        const auto [p, q] = resultant(chain, 0);
        Arm arm{.spin = spin,
                .length = page_.calculate(subscript("r", mark), root(squared(p) + squared(q)), unit_)};
        arm.offset = page_.calculate_angle(subscript("β", mark), arc_tangent(q, p));
        arm.angle = Expression::angle(subscript("θ", mark), theta.value() + arm.offset.value());
        return arm;
    }

    /// The arm's angle, and from it that of its link.
    void finish(const Arm& arm, const Expression& formula) {
        page_.derive({arm.angle}, turned_to(formula, arm.angle.value()), arm.offset.empty());
        if (!arm.offset.empty()) {
            page_.derive(model_.value(arm.spin, 0), arm.angle - arm.offset);
        }
    }

    /// The link's angle in the other assembly, where `formula` gives the arm's.
    void write_other(const Arm& arm, const Expression& formula) {
        const Expression angle = formula - arm.offset;
        page_.calculate_angle(subscript("θ′", model_.variables()[arm.spin].mark),
                              turned_to(angle, wrap_angle(angle.value() * degree) / degree));
    }

    void write_other_length(const Expression& formula) {
        page_.calculate(subscript("r′", leg_of(*slide_).mark), formula, unit_);
    }

    /// D's length and direction.
    Components write_polar() {
        return {page_.calculate("d", root(squared(d_x_) + squared(d_y_)), unit_),
                page_.calculate_angle("φ", arc_tangent(d_y_, d_x_))};
    }

    /// For a four-bar, the textbook's word for the assembly.
    std::string assembly_name() const {
        const auto known = recognise(model_.pose().mechanism());
        const Chain& loop = model_.loops()[stage_.loops[0]];
        if (!known || known->kind != LinkageKind::FourBar || loop.size() != 4) {
            return "";
        }
        // Two sides of a quadrilateral cross where it turns left at two corners and right at two.
        int left_turns = 0;
        for (Index i = 0; i < 4; ++i) {
            const LoopTerm& next = loop[(i + 1) % 4];
            const double turn =
                model_.angle_of(leg_of(next)).value() - model_.angle_of(leg_of(loop[i])).value();
            const double side = without_noise(loop[i].sign * next.sign * std::sin(turn * degree), 1);
            if (side == 0) {
                return "";
            }
            left_turns += side > 0 ? 1 : 0;
        }
        return left_turns == 2 ? ", the crossed one" : ", the open one";
    }

    /// A triangle of three known sides.
    void write_two_arms() {
        const Arm a = arm_of(turning_.begin()->first);
        const Arm b = arm_of(turning_.rbegin()->first);
        const auto [d, phi] = write_polar();
        page_.note(
            fmt::format("{0}, {1} and d form a triangle. The law of cosines gives γ, between {0} and d:",
                        a.length.symbols(), b.length.symbols()));
        const Expression two = Expression::constant(2);
        const Expression cos_gamma = page_.calculate_ratio(
            "cos γ", (squared(a.length) + squared(d) - squared(b.length)) / (two * a.length * d));
        const Expression gamma = page_.calculate_angle("γ", arc_cosine(cos_gamma));

        const Expression base = a.sign < 0 ? phi + Expression::degrees(180) : phi;
        const double side = std::sin((a.angle.value() - base.value()) * degree) < 0 ? -1 : 1;
        page_.note(fmt::format("The two assemblies have +γ and −γ. This is that with {}γ{}:",
                               side < 0 ? "−" : "+", assembly_name()));
        finish(a, base + signed_by(side, gamma));
        const auto rest = [&](const Expression& whole, const Expression& of_a, const Expression& of_b) {
            return page_.calculate((b.length * of_b).symbols(),
                                   signed_by(b.sign, whole - signed_by(a.sign, a.length * of_a)), unit_);
        };
        const Expression x = rest(d_x_, cosine(a.angle), cosine(b.angle));
        const Expression y = rest(d_y_, sine(a.angle), sine(b.angle));
        finish(b, arc_tangent(y, x));

        if (std::abs(cos_gamma.value()) == 1) {
            page_.note("The triangle is flat, so the two assemblies are one here.");
            return;
        }
        page_.note("The other assembly is the mirror image in D:");
        write_other(a, base - signed_by(side, gamma));
        write_other(b, two * phi - b.angle);
    }

    /// The offset slider-crank: the arm alone must span the part of D that lies across the guide.
    void write_arm_and_guide() {
        const Arm arm = arm_of(turning_.begin()->first);
        const Leg& guide = leg_of(*slide_);
        const Expression psi = model_.angle_of(guide);
        page_.note(fmt::format(
            "D has the part u along the guide and h across it. {} must span h, at γ to the guide:",
            arm.length.symbols()));
        const Expression u = page_.calculate("u", d_x_ * cosine(psi) + d_y_ * sine(psi), unit_);
        const Expression h = page_.calculate("h", d_y_ * cosine(psi) - d_x_ * sine(psi), unit_);
        const Expression sin_gamma = page_.calculate_ratio("sin γ", signed_by(arm.sign, h) / arm.length);
        const Expression gamma = page_.calculate_angle("γ", arc_sine(sin_gamma));

        const double side = std::cos((arm.angle.value() - psi.value()) * degree) < 0 ? -1 : 1;
        const auto angle = [&](double way) {
            return way < 0 ? psi + Expression::degrees(180) - gamma : psi + gamma;
        };
        const auto length = [&](double way) {
            return signed_by(slide_->sign, u - signed_by(way * arm.sign, arm.length * cosine(gamma)));
        };
        page_.note(fmt::format("The two assemblies have γ and 180° − γ. This is that with {}:",
                               side < 0 ? "180° − γ" : "γ"));
        finish(arm, angle(side));
        page_.derive(model_.value(*guide.stretch, 0), length(side));
        page_.note("The other assembly has the slider on the other side:");
        write_other(arm, angle(-side));
        write_other_length(length(-side));
    }

    /// The inverted slider-crank: a right triangle with D as its longest side.
    void write_turning_guide() {
        const Leg& guide = leg_of(*slide_);
        const Arm arm = arm_of(*slide_);
        const auto [d, phi] = write_polar();
        Expression p;
        Expression q;
        Expression reach = d;
        if (turning_.contains(guide.spin)) {
            page_.note(
                "The other vectors that turn with the guide have the parts p along it and q across it. That "
                "leaves u as the part of D along it:");
            const Components parts = resultant(turning_.at(guide.spin), guide.offset);
            p = parts[0];
            q = parts[1];
            reach =
                page_.calculate("u", root(page_.calculate("w", squared(d) - squared(q), unit_ + "²")), unit_);
        }
        const double side = arm.sign * arm.length.value() + p.value() < 0 ? -1 : 1;
        const auto angle = [&, phi = phi](double way) {
            if (q.empty()) {
                return way < 0 ? phi + Expression::degrees(180) : phi;
            }
            return phi - arc_tangent(q, signed_by(way, reach));
        };
        const auto length = [&](double way) { return signed_by(arm.sign, signed_by(way, reach) - p); };
        page_.note(
            fmt::format("The two assemblies have +{0} and −{0} along the guide. This is that with {1}{0}:",
                        reach.symbols(), side < 0 ? "−" : "+"));
        finish(arm, angle(side));
        page_.derive(model_.value(*guide.stretch, 0), length(side));
        page_.note("The other assembly has the guide turned round:");
        write_other(arm, angle(-side));
        write_other_length(length(-side));
    }

    Page& page_;
    const LoopModel& model_;
    const Stage& stage_;
    std::string unit_;
    Chain known_;
    std::map<Index, Chain> turning_;  ///< The legs of known length, by their unknown spin.
    std::optional<LoopTerm> slide_;   ///< The leg of unknown length.
    Expression sought_;
    Expression rest_;
    Expression d_x_;
    Expression d_y_;
    std::vector<Index> found_;
};

}  // namespace

std::optional<std::vector<Index>> write_closed_form(Page& page, const LoopModel& model, const Stage& stage) {
    if (stage.loops.size() != 1 || !stage.relations.empty() || stage.unknowns.size() > 2) {
        return std::nullopt;
    }
    ClosedForm form(page, model, stage);
    return form.is_determinate() ? std::optional(form.write()) : std::nullopt;
}

}  // namespace centrode::worked
