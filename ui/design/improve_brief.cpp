#include "ui/design/improve_brief.h"

#include "core/editing/formula_keeping.h"
#include "core/synthesis/judge.h"
#include "core/synthesis/variables.h"
#include "ui/document/plots.h"
#include "ui/figures/plots/plot_building.h"
#include "ui/inspector/dialogs.h"

namespace centrode {
namespace {

constexpr Index most_listed = 120;
constexpr Document::Scope of_brief = Document::Scope::View;

/// In the list of goals, after those of Measure.
constexpr Index target_goal = 4;

ImprovementBrief& brief_in(Mechanism& mechanism) {
    return mechanism.design.improvement;
}

Channel against_of(const Study& study, const TargetCurve& target) {
    return study.catalogue().look_up(target.against).value_or(study.catalogue().position());
}

std::array<Dimension, 2> target_dimensions(const Study& study, const ImprovementBrief& brief) {
    return {against_of(study, brief.target.value()).dimension(),
            study.catalogue().find(brief.quantity)->dimension()};
}

/// The quantity is stored too, since the target means nothing for another.
void store_target(Document& document, const std::vector<Vec2>& points) {
    const ImprovementBrief brief = filled_brief(document);
    const TargetCurve target{points, brief.target->against, target_dimensions(*document.study(), brief)};
    document.edit(Text::tr("Change target"), of_brief, always([&](Mechanism& m) {
                      brief_in(m).target = target;
                      brief_in(m).quantity = brief.quantity;
                  }));
}

void add_target_fields(FieldList& fields, DesignPage& page, const ImprovementBrief& brief) {
    const Study& study = *fields.document().study();
    const Channel against = against_of(study, brief.target.value());
    fields.add(page.quantity_button(Text::tr("Against {}…").with(against.label()), true,
                                    [](Mechanism& m, const std::string& id) {
                                        brief_in(m).target.value().against = id == "position" ? "" : id;
                                    }));
    const std::array<Dimension, 2> dimensions = target_dimensions(study, brief);
    const Units& units = study.mechanism().units;
    const auto named = [&](const Channel& channel) {
        return channel.label() +
               (channel.dimension() == Dimension::None ? "" : " (" + units.symbol(channel.dimension()) + ")");
    };
    const TableTexts texts{Text::tr("Target curve"),
                           Text::tr("Paste two columns: {} and {}. Straight lines join the rows.")
                               .with(named(against), named(study.catalogue().find(brief.quantity).value()))};
    fields.add(Field::button(
        Text::tr("Paste the target…"), [=, &page, &document = fields.document(), old = brief.target->points] {
            if (const auto rows = ask_table(&page, old, dimensions, document.units(), texts)) {
                store_target(document, *rows);
            }
        }));
}

void add_one_limit(FieldList& fields, DesignPage& page, const CurveLimit& limit, Index index) {
    const Study& study = *fields.document().study();
    const std::optional<Channel> channel = study.catalogue().look_up(limit.quantity);
    // A bound starts at the value that the design has now.
    const auto change = [index, &document = fields.document()](Mechanism& m,
                                                               const std::function<void(CurveLimit&)>& how) {
        CurveLimit& changed = brief_in(m).limits.at(index);
        how(changed);
        if (const auto now = document.study()->catalogue().look_up(changed.quantity)) {
            const double figure = figure_of(*document.study(), *now, changed.figure);
            const bool is_held = changed.kind == LimitKind::Held;
            changed.bound = std::isfinite(figure) && !is_held ? figure : 0;
            changed.dimension = is_held ? Dimension::None : now->dimension();
        }
    };
    fields.heading(Text::tr("Limit {}").with(index + 1));
    fields.add(page.quantity_button(channel ? channel->label() + "…" : Text::tr("Its quantity is gone…"),
                                    true, [=](Mechanism& m, const std::string& id) {
                                        change(m, [&](CurveLimit& one) { one.quantity = id; });
                                    }));
    fields.choice(
        Text::tr("Its"),
        {Text::tr("least value"), Text::tr("greatest value"), Text::tr("range"),
         Text::tr("value at the start"), Text::tr("value at the end")},
        static_cast<Index>(limit.figure),
        [=](Mechanism& m, Index which) {
            change(m, [&](CurveLimit& one) { one.figure = static_cast<CurveFigure>(which); });
        },
        of_brief);
    fields.choice(
        Text::tr("Must be"), {Text::tr("at least"), Text::tr("at most"), Text::tr("held as it is")},
        static_cast<Index>(limit.kind),
        [=](Mechanism& m, Index which) {
            change(m, [&](CurveLimit& one) { one.kind = static_cast<LimitKind>(which); });
        },
        of_brief);
    if (limit.kind != LimitKind::Held) {
        fields.setting(
            Text::tr("Bound {}").with(index + 1), {"design", "limits", std::to_string(index)}, limit.bound,
            limit.dimension,
            [index](Mechanism& m, double bound) { brief_in(m).limits.at(index).bound = bound; }, of_brief);
    }
    fields.button(
        Text::tr("Remove limit {}").with(index + 1), always([index](Mechanism& m) {
            brief_in(m).limits.erase(brief_in(m).limits.begin() + static_cast<std::ptrdiff_t>(index));
            forget_item(m, {"design", "limits"}, index);
        }),
        of_brief);
}

}  // namespace

ImprovementBrief filled_brief(const Document& document) {
    ImprovementBrief filled = document.mechanism().design.improvement;
    const Study& study = *document.study();
    if (!study.catalogue().look_up(filled.quantity)) {
        filled.quantity = study.force_model().loaded() && study.catalogue().look_up("drivers.0.effort")
                              ? "drivers.0.effort"
                              : plot_choice(study, plots_of(document).front()).channels.front().id();
    }
    if (!study.mechanism().find_point(filled.point)) {
        const std::vector<std::string> traced = traced_points(study.mechanism());
        filled.point = traced.empty() ? study.mechanism().points.back().name : traced.front();
    }
    if (!filled.held_travel ||
        (!filled.held_travel->empty() && !study.catalogue().look_up(*filled.held_travel))) {
        // A path says itself how far the output goes, and so does a goal that is about that travel.
        const std::string output = output_travel(study);
        const bool is_the_goal =
            filled.quantity == output || (filled.measure == Measure::PathDistance && !filled.target);
        filled.held_travel = is_the_goal ? "" : output;
    }
    if (filled.target && filled.target->dimensions != target_dimensions(study, filled)) {
        filled.target->points.clear();
    }
    return filled;
}

void add_goal_fields(FieldList& fields, DesignPage& page, const ImprovementBrief& brief) {
    const auto set_goal = [](Mechanism& m, Index which) {
        brief_in(m).measure = which == target_goal ? Measure::Rms : static_cast<Measure>(which);
        brief_in(m).target =
            which == target_goal ? brief_in(m).target.value_or(TargetCurve()) : std::optional<TargetCurve>();
    };
    fields.choice(
        Text::tr("Goal"),
        {Text::tr("peak of a quantity"), Text::tr("RMS of a quantity"), Text::tr("range of a quantity"),
         Text::tr("nearness to the path"), Text::tr("a target curve")},
        brief.target ? target_goal : static_cast<Index>(brief.measure), set_goal, of_brief);
    if (brief.measure == Measure::PathDistance && !brief.target) {
        std::vector<std::string> points;
        std::ranges::transform(fields.mechanism().points, std::back_inserter(points), &Point::name);
        fields.choice(
            Text::tr("Point"), points, index_in(points, brief.point),
            [points](Mechanism& m, Index which) { brief_in(m).point = points[which]; }, of_brief);
        return;
    }
    fields.add(
        page.quantity_button(fields.document().study()->catalogue().find(brief.quantity)->label() + "…",
                             false, [](Mechanism& m, const std::string& id) { brief_in(m).quantity = id; }));
    if (brief.target) {
        add_target_fields(fields, page, brief);
        return;
    }
    fields.choice(
        Text::tr("Make it"), {Text::tr("least"), Text::tr("greatest")}, brief.maximise ? 1 : 0,
        [](Mechanism& m, Index which) { brief_in(m).maximise = which == 1; }, of_brief);
}

void add_limit_fields(FieldList& fields, DesignPage& page, const ImprovementBrief& brief) {
    const Study& study = *fields.document().study();
    const std::string output = output_travel(study).empty() ? brief.quantity : output_travel(study);
    const std::optional<Channel> held = study.catalogue().look_up(brief.held_travel.value_or(""));
    fields.heading(Text::tr("What must hold"));
    fields.check(
        Text::tr("The output's travel"), held.has_value(),
        [output](Mechanism& m, bool on) { brief_in(m).held_travel = on ? output : ""; }, of_brief);
    if (held) {
        fields.add(
            page.quantity_button(Text::tr("The range of {}…").with(held->label()), false,
                                 [](Mechanism& m, const std::string& id) { brief_in(m).held_travel = id; }));
    }
    if (study.linkage().lap() > 0 && !study.mechanism().working_range()) {
        fields.check(
            Text::tr("The driver must turn fully"), brief.full_turn,
            [](Mechanism& m, bool must) { brief_in(m).full_turn = must; }, of_brief);
    }
    if (!study.figures().transmissions.empty() || brief.least_transmission > 0) {
        fields.setting(
            Text::tr("Least transmission angle"), {"design", "least_transmission"}, brief.least_transmission,
            Dimension::Angle, [](Mechanism& m, double angle) { brief_in(m).least_transmission = angle; },
            of_brief);
    }
    for (Index i = 0; i < brief.limits.size(); ++i) {
        add_one_limit(fields, page, brief.limits[i], i);
    }
    fields.add(page.quantity_button(Text::tr("Add a limit…"), true, [](Mechanism& m, const std::string& id) {
        brief_in(m).limits.push_back({id});
    }));
}

/// A length may change by a fifth, a place move by a tenth of the size, an angle by 10°, and the rest by
/// half.
double usual_reach(const Parameter& variable, const Linkage& linkage) {
    const Units& units = linkage.mechanism().units;
    const Dimension dimension = variable.dimension();
    const double size = std::abs(variable.value);
    if (dimension == Dimension::Mass && size > 0) {
        return size / 2;
    }
    double reach = size > 0 ? size / 2 : units.to_si(1, dimension);
    if (dimension == Dimension::Length) {
        reach = variable.is_size() || (variable.own_dimension && size > 0) ? size / 5 : linkage.size() / 10;
    } else if (dimension == Dimension::Angle) {
        reach = 10 * degree;
    }
    return units.to_si(round_step(0.7 * units.from_si(reach, dimension)), dimension);
}

void add_freedom_fields(FieldList& fields, const Margins& freedoms) {
    const Linkage& linkage = fields.document().study()->linkage();
    fields.heading(Text::tr("What may vary"));
    const std::vector<Parameter> all = variables_of(linkage);
    for (const Parameter& variable : std::span(all).first(std::min(all.size(), most_listed))) {
        const auto set = [id = variable.id](Mechanism& m, double reach) { brief_in(m).freedoms[id] = reach; };
        const auto tick = [set, id = variable.id, reach = usual_reach(variable, linkage)](Mechanism& m,
                                                                                          bool varies) {
            set(m, reach);
            if (!varies) {
                brief_in(m).freedoms.erase(id);
            }
        };
        fields.check(variable.label, freedoms.contains(variable.id), tick, of_brief);
        if (freedoms.contains(variable.id)) {
            fields.number(variable.label + Text::tr(" by ±"), freedoms.at(variable.id), variable.dimension(),
                          set, of_brief);
        }
    }
    if (all.size() > most_listed) {
        fields.note(Text::tr("Only the first 120 are listed."));
    }
}

PlotData target_plot(const Study& study, const ImprovementBrief& brief) {
    const TargetCurve& target = brief.target.value();
    const Channel channel = study.catalogue().find(brief.quantity).value();
    PlotData plot = plot_of(study, {{channel}, study.catalogue().look_up(target.against)});
    plot.title = Text::tr("Drag on the plot to draw the target");
    plot.note.clear();
    plot.markers.clear();
    plot.extremes.clear();
    plot.curves[0].symbol = plot.curves[0].name;
    const Interval own = plot.y[0].range;
    plot.y[0].range = {own.from - 0.3 * own.span(), own.to + 0.3 * own.span()};
    std::vector<Vec2> points =
        converted(target.points, study.mechanism().units, target.dimensions[0], target.dimensions[1]);
    for (Vec2& point : points) {
        point.y /= plot.y[0].scale;
        plot.x.range.include(point.x);
    }
    const std::string name = Text::tr("target");
    add_curve(plot, {name, name, std::move(points)});
    return plot;
}

void draw_target(Document& document, std::vector<Vec2> line) {
    const ImprovementBrief brief = filled_brief(document);
    const std::array<Dimension, 2> dimensions = target_dimensions(*document.study(), brief);
    for (Vec2& point : line) {
        point = {document.units().to_si(point.x, dimensions[0]),
                 document.units().to_si(point.y, dimensions[1])};
    }
    const Interval covered = box_around(line).x;
    std::ranges::copy_if(brief.target->points, std::back_inserter(line),
                         [&](Vec2 old) { return !covered.contains(old.x); });
    std::ranges::sort(line, {}, &Vec2::x);
    store_target(document, line);
}

}  // namespace centrode
