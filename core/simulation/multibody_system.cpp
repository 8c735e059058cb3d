// The events of a free motion: impacts, releases, sticking and slipping.

#include <fmt/format.h>

#include "core/kinematics/diagnosis.h"
#include "core/model/text.h"
#include "core/simulation/moving_system.h"
#include "core/simulation/multibody.h"

namespace centrode {
namespace {

/// A bounce this much slower than the first has a hundred-millionth of its energy, and ends in rest.
constexpr double last_bounce = 1e-4;
/// Of the accelerations: a resting touch that has more has let go.
constexpr double letting_go = 1e-8;

class MultibodySystem final : public MovingSystem {
public:
    explicit MultibodySystem(const FreeModel& model)
        : model_(model),
          size_(model.linkage().size()),
          body_(model),
          count_(3 * body_.states().size() - 3),
          hardest_impacts_(model.gaps.size()) {}

    Result<OdeState> start(Mode& mode) override {
        const Linkage& linkage = model_.linkage();
        for (const Gap& gap : model_.gaps) {
            mode.closed.push_back(gap.contact != nullptr);
        }
        mode.headings.assign(model_.rubs.size(), 1);
        mode.schedule = model_.schedule_around(model_.load_position(0, body_.states()));
        body_.set_time(0, mode);
        body_.leave_out_spare_rows();
        if (const std::vector<std::string> links = link_names(linkage, body_.links_without_inertia());
            !links.empty()) {
            return fail(
                fmt::format(
                    "The motion is undetermined: {} can move with no inertia. Give {} a mass and an inertia.",
                    quoted_list(links), links.size() == 1 ? "it" : "one of them"),
                links);
        }
        if (const Rub* rub = body_.indeterminate_rub()) {
            return fail(
                fmt::format("The motion is undetermined: the friction at '{}' depends on how spare joints "
                            "share the load. Remove that friction, or a spare link.",
                            rub->name));
        }
        if (body_.fit_velocities(mode, Multibody::Holding::GapsAndStartSpeeds) >
            1e-5 * size_ * start_pace()) {
            return fail(
                "The drivers cannot have these speeds in this pose: they fight each other, or one stands at "
                "a lock. Change a speed, or move the sketch.");
        }
        mode.closed.assign(model_.gaps.size(), false);
        OdeState y(2 * count_ + account_size);
        store(y);
        return y;
    }

    void find_slope(double time, const OdeState& y, const Mode& mode, OdeState& slope) override {
        load(time, y, mode);
        slope_here(y, mode, slope);
    }

    RunEvent failure() const override {
        if (trouble_ == Multibody::Trouble::NoInertia) {
            return ending(
                RunEvent::Kind::Runaway,
                "Here it can move with no inertia, so its speed has no bound. Give more links a mass.");
        }
        if (trouble_ == Multibody::Trouble::Wedged) {
            return ending(RunEvent::Kind::Jam,
                          "Friction wedges it. Lower the friction, or improve the transmission angle.");
        }
        return at_a_lock();
    }

    double margin(double time, const OdeState& y, const Mode& mode, const RunScale& scale,
                  bool with_forces) override {
        load(time, y, mode);
        double least = schedule_margin(mode, model_.load_position(time, body_.states()));
        bool any_rests = false;
        for (Index i = 0; i < model_.gaps.size(); ++i) {
            any_rests = any_rests || mode.closed[i];
            least = mode.closed[i]
                        ? least
                        : std::min(least,
                                   (body_.row_of(model_.gaps[i]).equation.residual + slack(scale)) / size_);
        }
        for (Index i = 0; i < model_.rubs.size(); ++i) {
            any_rests = any_rests || mode.headings[i] == 0;
            if (mode.headings[i] != 0) {
                least = std::min(least,
                                 (mode.headings[i] * body_.row_of(model_.rubs[i], mode).rate(body_.states()) +
                                  creep(scale)) /
                                     (size_ * scale.pace));
            }
        }
        if (with_forces && any_rests && least >= 0 && body_.accelerate(mode) == Multibody::Trouble::None) {
            for (const Multibody::Touch& touch : body_.touches()) {
                least = touch.heading == 0 && std::abs(touch.acceleration) > 2 * stir(scale) ? -1 : least;
            }
        }
        return least;
    }

    void switch_mode(double time, OdeState& y, Mode& mode, const RunScale& scale,
                     std::vector<RunEvent>& events) override {
        const Mode before = mode;
        load(time, y, mode);
        mode.schedule = model_.schedule_around(model_.load_position(time, body_.states()));
        body_.set_time(time, mode);
        for (Index i = 0; i < model_.gaps.size(); ++i) {
            mode.closed[i] = mode.closed[i] || body_.row_of(model_.gaps[i]).equation.residual < slack(scale);
        }
        body_.close_joints(mode);
        // A law's speed may jump here, which is its driver's work.
        const double energy = model_.kinetic_energy(body_.states());
        body_.fit_velocities(mode, Multibody::Holding::Nothing);
        y[2 * count_] += model_.linkage().runs_on_time() ? model_.kinetic_energy(body_.states()) - energy : 0;

        if (!strike(y, mode, scale, events)) {
            return;
        }
        find_resting(mode, scale);
        body_.fit_velocities(mode, Multibody::Holding::GapsAndStuckRubs);
        let_go(mode, scale, events);
        if (time > 0 && (events.empty() || !events.back().ends_the_run())) {
            note_changes(before, mode, events);
        }
        store(y);
    }

    std::optional<RunEvent> tidy(double time, OdeState& y, const Mode& mode, OdeState& slope) override {
        load(time, y, mode);
        if (!(body_.close_joints(mode) < closure_tolerance * size_)) {
            return at_a_lock();
        }
        body_.leave_out_spare_rows();
        body_.fit_velocities(mode, Multibody::Holding::GapsAndStuckRubs);
        for (Index joint = 0; joint < model_.mechanism().joints.size(); ++joint) {
            // A cam's objection is about its shape, and was heard at the start.
            const bool is_cam = std::holds_alternative<Contact>(model_.mechanism().joints[joint]);
            if (const std::optional<Problem> fault =
                    is_cam ? std::nullopt : objection_to(model_.linkage(), joint, body_.states())) {
                return ending(RunEvent::Kind::Jam, fault->message);
            }
        }
        store(y);
        slope_here(y, mode, slope);
        return std::nullopt;
    }

    Links states_at(double time, const OdeState& y, const Mode& mode) override {
        load(time, y, mode);
        body_.leave_out_spare_rows();
        body_.close_joints(mode);
        body_.fit_velocities(mode, Multibody::Holding::GapsAndStuckRubs);
        const bool is_solved = body_.accelerate(mode) == Multibody::Trouble::None;
        // A link that rests on a stop must not show rounding errors as its motion.
        const auto cleaned = [this](Twist twist, double scale) {
            return norm(twist.linear) + size_ * std::abs(twist.angular) < noise_tolerance * scale ? Twist{}
                                                                                                  : twist;
        };
        const double acceleration = is_solved ? body_.acceleration_scale() : 0;
        for (LinkState& state : std::span(body_.states()).subspan(1)) {
            state.first = cleaned(state.first, std::sqrt(acceleration * size_));
            state.second = is_solved ? cleaned(state.second, acceleration) : undefined * state.second;
        }
        return body_.states();
    }

private:
    /// How deep a gap may close unnoticed, how slow a touch counts as still, and how small its acceleration
    /// as none.
    double slack(const RunScale& scale) const {
        return std::max(scale.tolerance / 10, 100 * rounding_tolerance) * size_;
    }
    double creep(const RunScale& scale) const {
        return std::max(scale.tolerance, noise_tolerance) * size_ * scale.pace;
    }
    double stir(const RunScale& scale) const {
        return letting_go * std::max(body_.acceleration_scale(), size_ / square(scale.duration));
    }

    double start_pace() const {
        double pace = 0;
        for (const Driver& driver : model_.mechanism().drivers) {
            pace = std::max(pace, std::abs(driver.speed) / (driver.rotary() ? 1 : size_));
        }
        return model_.linkage().runs_on_time() ? pace + 1 / model_.linkage().travel_unit() : pace;
    }

    static RunEvent ending(RunEvent::Kind kind, std::string message) {
        return {.kind = kind, .message = std::move(message)};
    }

    RunEvent at_a_lock() const {
        const bool is_forced = std::ranges::any_of(
            model_.motor_curves, [](const std::vector<Vec2>& curve) { return curve.empty(); });
        return ending(
            RunEvent::Kind::Jam,
            is_forced
                ? "It comes to a lock, where a driver cannot keep to its speed. Give that driver a motor."
                : "Its joints cannot follow any farther.");
    }

    void load(double time, const OdeState& y, const Mode& mode) {
        body_.set_time(time, mode);
        for (Index link = 1; link < body_.states().size(); ++link) {
            const double* place = &y[3 * link - 3];
            const double* rate = place + count_;
            body_.states()[link].set_place({size_ * Vec2{place[0], place[1]}, place[2]});
            body_.states()[link].first = {size_ * Vec2{rate[0], rate[1]}, rate[2]};
        }
    }

    void put(Twist twist, double* to) const {
        std::ranges::copy(std::array{twist.linear.x / size_, twist.linear.y / size_, twist.angular}, to);
    }

    void store(OdeState& y) {
        for (Index link = 1; link < body_.states().size(); ++link) {
            put(body_.states()[link].place(), &y[3 * link - 3]);
            put(body_.states()[link].first, &y[count_ + 3 * link - 3]);
        }
    }

    void slope_here(const OdeState& y, const Mode& mode, OdeState& slope) {
        if (const Multibody::Trouble trouble = body_.accelerate(mode); trouble != Multibody::Trouble::None) {
            trouble_ = std::isfinite(y[count_]) ? trouble : trouble_;
            std::ranges::fill(slope, undefined);
            return;
        }
        std::copy_n(&y[count_], count_, slope.begin());
        for (Index link = 1; link < body_.states().size(); ++link) {
            put(body_.states()[link].second, &slope[count_ + 3 * link - 3]);
        }
        const PowerFlow flow = body_.powers();
        std::ranges::copy(std::array{flow.put_in, flow.taken, flow.lost}, &slope[2 * count_]);
    }

    RunEvent jam_on(const Gap& gap) const {
        RunEvent jam = ending(RunEvent::Kind::Jam,
                              fmt::format("It is driven against '{}', which cannot give way.", gap.name));
        jam.part = gap.name;
        return jam;
    }

    /// By Newton's rule of restitution, for all touching gaps at once. False where that ends the run.
    bool strike(OdeState& y, const Mode& mode, const RunScale& scale, std::vector<RunEvent>& events) {
        std::vector<Index> gaps;
        std::vector<double> approaches;
        std::vector<double> rebounds;
        for (Index i = 0; i < model_.gaps.size(); ++i) {
            if (mode.closed[i]) {
                const double approach = -body_.row_of(model_.gaps[i]).rate(body_.states());
                hardest_impacts_[i] = std::max(hardest_impacts_[i], approach);
                gaps.push_back(i);
                approaches.push_back(approach);
                rebounds.push_back(is_a_blow(i, approach, scale) ? model_.gaps[i].restitution * approach : 0);
            }
        }
        if (gaps.empty() || std::ranges::max(approaches) <= creep(scale)) {
            return true;
        }
        const double energy = model_.kinetic_energy(body_.states());
        double work = 0;
        const std::optional<std::vector<double>> impulses = body_.strike(gaps, rebounds, work);
        if (!impulses) {
            events.push_back(jam_on(model_.gaps[gaps[static_cast<Index>(std::ranges::max_element(approaches) -
                                                                        approaches.begin())]]));
            return false;
        }
        y[2 * count_] += work;
        y[2 * count_ + 2] += work + energy - model_.kinetic_energy(body_.states());
        for (Index i = 0; i < gaps.size(); ++i) {
            const Gap& gap = model_.gaps[gaps[i]];
            const bool is_turning =
                gap.contact == nullptr && model_.limits[gap.limit].kind == Limit::Kind::Angle;
            const double arm = is_turning ? size_ : 1;
            if (is_a_blow(gaps[i], approaches[i], scale)) {
                events.push_back({RunEvent::Kind::Impact, 0, gap.name, approaches[i] / arm,
                                  (*impulses)[i] * arm, is_turning});
            }
        }
        return true;
    }

    /// Each impact lifts a part out of the slack. That would feed a bounce of about that height for ever.
    bool is_a_blow(Index gap, double approach, const RunScale& scale) const {
        const double least_height = 100 * slack(scale);
        return approach > std::max({last_bounce * hardest_impacts_[gap],
                                    std::sqrt(scale.tolerance) / 10 * size_ * scale.pace,
                                    std::sqrt(2 * least_height * body_.acceleration_scale())});
    }

    void find_resting(Mode& mode, const RunScale& scale) {
        for (Index i = 0; i < model_.gaps.size(); ++i) {
            mode.closed[i] =
                mode.closed[i] && body_.row_of(model_.gaps[i]).rate(body_.states()) <= 3 * creep(scale);
        }
        for (Index i = 0; i < model_.rubs.size(); ++i) {
            const double slip = body_.row_of(model_.rubs[i], mode).rate(body_.states());
            mode.headings[i] = std::abs(slip) <= 3 * creep(scale) ? 0 : std::copysign(1.0, slip);
        }
    }

    void let_go(Mode& mode, const RunScale& scale, std::vector<RunEvent>& events) {
        trouble_ = body_.accelerate(mode);
        if (trouble_ != Multibody::Trouble::None) {
            events.push_back(failure());
            return;
        }
        for (const Multibody::Touch& touch : body_.touches()) {
            if (touch.heading != 0 || std::abs(touch.acceleration) <= stir(scale)) {
                continue;
            }
            if (!touch.is_gap) {
                mode.headings[touch.index] = std::copysign(1.0, touch.acceleration);
            } else if (touch.acceleration > 0) {
                mode.closed[touch.index] = false;
            } else {
                events.push_back(jam_on(model_.gaps[touch.index]));
                return;
            }
        }
    }

    void note_changes(const Mode& before, const Mode& mode, std::vector<RunEvent>& events) const {
        for (Index i = 0; i < model_.gaps.size(); ++i) {
            if (before.closed[i] && !mode.closed[i]) {
                events.push_back({RunEvent::Kind::Release, 0, model_.gaps[i].name});
            }
        }
        for (Index i = 0; i < model_.rubs.size(); ++i) {
            if ((before.headings[i] == 0) != (mode.headings[i] == 0)) {
                events.push_back({mode.headings[i] == 0 ? RunEvent::Kind::Stick : RunEvent::Kind::Slip, 0,
                                  model_.rubs[i].name});
            }
        }
    }

    const FreeModel& model_;
    double size_;
    Multibody body_;
    Index count_;  ///< Of the places.
    Multibody::Trouble trouble_ = Multibody::Trouble::None;
    std::vector<double> hardest_impacts_;
};

}  // namespace

std::unique_ptr<MovingSystem> make_multibody_system(const FreeModel& model) {
    return std::make_unique<MultibodySystem>(model);
}

}  // namespace centrode
