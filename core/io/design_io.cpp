#include "core/io/design_io.h"

#include "core/formulas/parameter_table.h"
#include "core/io/json_members.h"
#include "core/model/text.h"
#include "core/model/usual_design.h"

namespace centrode {
namespace {

std::vector<Vec2> read_pairs(Fields& fields, const std::string& key, Dimension dimension) {
    std::vector<Vec2> pairs;
    for (const Json& row : fields.list(key)) {
        pairs.push_back(fields.pair(row, key, dimension, dimension));
    }
    return pairs;
}

std::optional<Box> read_region(Fields& fields) {
    if (!fields.has("region")) {
        return std::nullopt;
    }
    fields.list(fields.need("region"), "region", 2);
    return box_around(read_pairs(fields, "region", Dimension::Length));
}

void read_into(double& value, Fields& fields, const std::string& key, Dimension dimension) {
    value = fields.optional_quantity(key, dimension).value_or(value);
}

Margins read_margins(Fields& fields, const std::string& key, const DimensionOf& dimension_of) {
    Margins margins;
    for (const Json& row : fields.list(key)) {
        const auto items = fields.list(row, key, 2);
        const std::string id = fields.text(items[0], key);
        margins[id] = fields.quantity(items[1], key, dimension_of(id));
    }
    return margins;
}

void read(Fields& fields, GuidanceBrief& brief) {
    for (const Json& row : fields.list("poses")) {
        const auto items = fields.list(row, "poses", 3);
        const auto item = [&](Index index, Dimension dimension) {
            return fields.quantity(items[index], "poses", dimension);
        };
        brief.poses.push_back(
            {{item(0, Dimension::Length), item(1, Dimension::Length)}, item(2, Dimension::Angle)});
    }
    const auto pivots = fields.list(fields.need("pivots"), "pivots", 2);
    brief.pivots = {fields.pair(pivots[0], "pivots", Dimension::Length, Dimension::Length),
                    fields.pair(pivots[1], "pivots", Dimension::Length, Dimension::Length)};
    if (const Json* offsets = fields.find("offsets")) {
        const Vec2 both = fields.pair(*offsets, "offsets", Dimension::Length, Dimension::Length);
        brief.offsets = {both.x, both.y};
    }
    brief.driving_dyad = fields.flag("driving_dyad", false);
    if (fields.has("ground_pivots")) {
        fields.list(fields.need("ground_pivots"), "ground_pivots", 2);
        const std::vector<Vec2> both = read_pairs(fields, "ground_pivots", Dimension::Length);
        brief.ground_pivots = {both[0], both[1]};
    }
    brief.region = read_region(fields);
    brief.pair = static_cast<Index>(
        std::clamp(fields.optional_quantity("pair", Dimension::None).value_or(0), 0.0, 100.0));
}

void read(Fields& fields, QuickReturnBrief& brief) {
    brief.slider = fields.flag("slider", brief.slider);
    read_into(brief.swing, fields, "swing", Dimension::Angle);
    read_into(brief.length, fields, "length", Dimension::Length);
    read_into(brief.time_ratio, fields, "time_ratio", Dimension::None);
}

void read(Fields& fields, FunctionBrief& brief) {
    brief.pairs = read_pairs(fields, "pairs", Dimension::Angle);
    read_into(brief.frame, fields, "frame", Dimension::Length);
    brief.six_bar = fields.flag("six_bar", false);
}

void read(Fields& fields, PathBrief& brief) {
    brief.points = read_pairs(fields, "points", Dimension::Length);
    brief.closed = fields.flag("closed", brief.closed);
    read_into(brief.max_size, fields, "max_size", Dimension::Length);
    brief.region = read_region(fields);
    brief.linkage = static_cast<PathLinkage>(fields.choice("linkage", path_linkage_names(), 0));
    brief.least_transmission = fields.optional_quantity("least_transmission", Dimension::Angle);
    if (fields.has("plain_crank")) {
        brief.plain_crank = fields.flag("plain_crank", false);
    }
    for (const Json& angle : fields.list("angles")) {
        brief.angles.push_back(fields.quantity(angle, "angles", Dimension::Angle));
    }
}

/// The dimension of a quantity is not known before it is solved, so its values name their unit.
Measured read_with_unit(Fields& fields, const std::string& key, const std::string& before = "") {
    const std::string text = fields.text_or(key, "");
    const Result<Measured> value = read_measured(text.empty() ? "1" : before + text);
    if (!value) {
        fields.reject(key, "is wrong: " + value.error().message);
    }
    return *value;
}

CurveLimit read_limit(Fields fields) {
    CurveLimit limit{fields.text("quantity"),
                     static_cast<CurveFigure>(fields.choice("of", curve_figure_names())),
                     static_cast<LimitKind>(fields.choice("is", limit_kind_names()))};
    if (limit.kind != LimitKind::Held) {
        fields.need("bound");
        const Measured bound = read_with_unit(fields, "bound");
        limit.bound = bound.value;
        limit.dimension = bound.dimension;
    }
    fields.finish();
    return limit;
}

TargetCurve read_target(Fields fields) {
    const Measured x = read_with_unit(fields, "x_unit", "1 ");
    const Measured y = read_with_unit(fields, "y_unit", "1 ");
    TargetCurve target{read_pairs(fields, "points", Dimension::None),
                       fields.text_or("against", ""),
                       {x.dimension, y.dimension}};
    for (Vec2& point : target.points) {
        point = {point.x * x.value, point.y * y.value};
    }
    fields.finish();
    return target;
}

void read(Fields& fields, StudyBrief& brief, const DimensionOf& dimension_of) {
    for (const Json& row : fields.list("vary")) {
        const auto items = fields.list(row, "vary", 4);
        const std::string id = fields.text(items[0], "vary");
        const Interval range{fields.quantity(items[1], "vary", dimension_of(id)),
                             fields.quantity(items[2], "vary", dimension_of(id))};
        const double count =
            std::clamp(fields.quantity(items[3], "vary", Dimension::None), 0.0, max_cases + 1.0);
        brief.variations.push_back({id, range, static_cast<Index>(count)});
    }
    brief.quantity = fields.text_or("quantity", "");
    brief.against = fields.text_or("against", "");
}

void read(Fields& fields, ImprovementBrief& brief, const DimensionOf& dimension_of) {
    brief.freedoms = read_margins(fields, "vary", dimension_of);
    for (const Json& entry : fields.list("limits")) {
        brief.limits.push_back(read_limit(fields.child(entry, "limits")));
    }
    if (fields.has("held_travel")) {
        brief.held_travel = fields.text("held_travel");
    }
    if (const Json* target = fields.find("target")) {
        brief.target = read_target(fields.child(*target, "target"));
    }
    brief.measure = static_cast<Measure>(fields.choice("measure", measure_names(), 0));
    brief.quantity = fields.text_or("quantity", "");
    brief.point = fields.text_or("point", "");
    brief.maximise = fields.flag("maximise", brief.maximise);
    read_into(brief.least_transmission, fields, "least_transmission", Dimension::Angle);
    brief.full_turn = fields.flag("full_turn", brief.full_turn);
}

void read(Fields& fields, ToleranceBrief& brief) {
    brief.output = fields.text_or("output", "");
    read_into(brief.usual, fields, "usual", Dimension::Length);
    brief.tolerances = read_margins(fields, "own", parameter_dimension);
}

/// For the briefs in which nothing varies.
void read(Fields& fields, auto& brief, const DimensionOf& /*dimension_of*/) {
    read(fields, brief);
}

/// Calls `use` with the key and the member pointer of each brief.
void for_each_brief(const auto& use) {
    use("guidance", &DesignBrief::guidance);
    use("quick_return", &DesignBrief::quick_return);
    use("function", &DesignBrief::function);
    use("path", &DesignBrief::path);
    use("improvement", &DesignBrief::improvement);
    use("tolerances", &DesignBrief::tolerance);
    use("study", &DesignBrief::study);
}

struct BriefWriter {
    const Units& units;
    DimensionOf dimension_of = parameter_dimension;

    std::string value(double si, Dimension dimension = Dimension::Length) const {
        return number(units.from_si(si, dimension));
    }

    std::string pairs(std::span<const Vec2> rows, Dimension dimension) const {
        Texts items;
        for (const Vec2 row : rows) {
            items.push_back(inline_list({value(row.x, dimension), value(row.y, dimension)}));
        }
        return inline_list(items);
    }

    void add_region(JsonMembers& out, const std::optional<Box>& box) const {
        if (box) {
            out.raw("region", pairs(std::array{Vec2{box->x.from, box->y.from}, Vec2{box->x.to, box->y.to}},
                                    Dimension::Length));
        }
    }

    std::string margins(const Margins& all) const {
        Texts items;
        for (const auto& entry : all) {
            items.push_back(
                inline_list({json_string(entry.first), value(entry.second, dimension_of(entry.first))}));
        }
        return inline_list(items);
    }

    JsonMembers operator()(const GuidanceBrief& brief) const {
        Texts poses;
        for (const BodyPose& pose : brief.poses) {
            poses.push_back(
                inline_list({value(pose.at.x), value(pose.at.y), value(pose.angle, Dimension::Angle)}));
        }
        JsonMembers out = JsonMembers()
                              .raw("poses", inline_list(poses))
                              .raw("pivots", pairs(brief.pivots, Dimension::Length));
        if (brief.offsets) {
            out.raw("offsets", inline_list({value(brief.offsets->front()), value(brief.offsets->back())}));
        }
        if (brief.ground_pivots) {
            out.raw("ground_pivots", pairs(*brief.ground_pivots, Dimension::Length));
        }
        if (brief.pair > 0) {
            out.raw("pair", std::to_string(brief.pair));
        }
        add_region(out, brief.region);
        return out.flag("driving_dyad", brief.driving_dyad);
    }

    JsonMembers operator()(const QuickReturnBrief& brief) const {
        return JsonMembers()
            .flag("slider", brief.slider)
            .raw("swing", value(brief.swing, Dimension::Angle))
            .raw("length", value(brief.length))
            .raw("time_ratio", number(brief.time_ratio));
    }

    JsonMembers operator()(const FunctionBrief& brief) const {
        JsonMembers out =
            JsonMembers().raw("frame", value(brief.frame)).raw("pairs", pairs(brief.pairs, Dimension::Angle));
        return brief.six_bar ? out.flag("six_bar", true) : out;
    }

    JsonMembers operator()(const PathBrief& brief) const {
        JsonMembers out = JsonMembers().flag("closed", brief.closed).raw("max_size", value(brief.max_size));
        add_region(out, brief.region);
        if (brief.linkage != PathLinkage::FourBar) {
            out.text("linkage", path_linkage_names()[static_cast<Index>(brief.linkage)]);
        }
        if (brief.least_transmission) {
            out.raw("least_transmission", value(*brief.least_transmission, Dimension::Angle));
        }
        if (brief.plain_crank) {
            out.flag("plain_crank", *brief.plain_crank);
        }
        Texts angles;
        for (const double angle : brief.angles) {
            angles.push_back(value(angle, Dimension::Angle));
        }
        if (!angles.empty()) {
            out.raw("angles", inline_list(angles));
        }
        return out.raw("points", pairs(brief.points, Dimension::Length));
    }

    JsonMembers operator()(const ImprovementBrief& brief) const {
        JsonMembers out = JsonMembers().text("measure", measure_names()[static_cast<Index>(brief.measure)]);
        out.text("quantity", brief.quantity).text("point", brief.point).flag("maximise", brief.maximise);
        out.raw("least_transmission", value(brief.least_transmission, Dimension::Angle))
            .flag("full_turn", brief.full_turn);
        out.raw("vary", margins(brief.freedoms));
        Texts limits;
        std::ranges::transform(brief.limits, std::back_inserter(limits),
                               [this](const CurveLimit& one) { return limit(one); });
        if (!limits.empty()) {
            out.raw("limits", inline_list(limits));
        }
        if (brief.held_travel) {
            out.text("held_travel", *brief.held_travel);
        }
        return brief.target ? out.raw("target", target(*brief.target)) : out;
    }

    std::string limit(const CurveLimit& limit) const {
        JsonMembers out = JsonMembers().text("quantity", limit.quantity);
        out.text("of", curve_figure_names()[static_cast<Index>(limit.figure)]);
        out.text("is", limit_kind_names()[static_cast<Index>(limit.kind)]);
        if (limit.kind != LimitKind::Held) {
            out.text("bound", measured_text({limit.bound, limit.dimension}, units));
        }
        return out.line();
    }

    std::string target(const TargetCurve& curve) const {
        Texts rows;
        for (const Vec2 point : curve.points) {
            rows.push_back(
                inline_list({value(point.x, curve.dimensions[0]), value(point.y, curve.dimensions[1])}));
        }
        JsonMembers out = JsonMembers().text("against", curve.against);
        out.text("x_unit", units.symbol(curve.dimensions[0]))
            .text("y_unit", units.symbol(curve.dimensions[1]));
        return out.raw("points", inline_list(rows)).line();
    }

    JsonMembers operator()(const StudyBrief& brief) const {
        Texts rows;
        for (const Variation& one : brief.variations) {
            const Dimension dimension = dimension_of(one.id);
            rows.push_back(inline_list({json_string(one.id), value(one.range.from, dimension),
                                        value(one.range.to, dimension), std::to_string(one.count)}));
        }
        return JsonMembers()
            .text("quantity", brief.quantity)
            .text("against", brief.against)
            .raw("vary", inline_list(rows));
    }

    JsonMembers operator()(const ToleranceBrief& brief) const {
        return JsonMembers()
            .text("output", brief.output)
            .raw("usual", value(brief.usual))
            .raw("own", margins(brief.tolerances));
    }
};

}  // namespace

DesignBrief read_design(Fields fields, const Units& units) {
    return read_design(std::move(fields), units, parameter_dimension);
}

DesignBrief read_design(Fields fields, const Units& units, const DimensionOf& dimension_of) {
    DesignBrief design = usual_design(units);
    for_each_brief([&](const std::string& key, auto member) {
        if (const Json* object = fields.find(key)) {
            Fields own = fields.child(*object, key);
            read(own, design.*member, dimension_of);
            own.finish();
        }
    });
    fields.finish();
    return design;
}

std::vector<std::string> write_design(const DesignBrief& design, const Units& units) {
    return write_design(design, units, parameter_dimension);
}

std::vector<std::string> write_design(const DesignBrief& design, const Units& units,
                                      const DimensionOf& dimension_of) {
    JsonMembers out;
    for_each_brief([&](const std::string& key, auto member) {
        if (design.*member != usual_design(units).*member) {
            out.raw(key, BriefWriter{units, dimension_of}(design.*member).line());
        }
    });
    return out.items();
}

std::vector<Contour> read_contours(Fields& owner, const std::string& key) {
    std::vector<Contour> contours;
    for (const Json& entry : owner.list(key)) {
        Fields fields = owner.child(entry, key);
        Contour& contour = contours.emplace_back(Contour{.closed = fields.flag("closed", false)});
        for (const Json& row : fields.list("points")) {
            const auto items = fields.list(row, "points", row.items.size() == 3 ? 3 : 2);
            contour.vertices.push_back(
                {{fields.quantity(items[0], "points", Dimension::Length),
                  fields.quantity(items[1], "points", Dimension::Length)},
                 items.size() == 3 ? fields.quantity(items[2], "points", Dimension::None) : 0});
        }
        fields.finish();
    }
    return contours;
}

std::string write_contours(const std::vector<Contour>& contours, const Units& units) {
    const BriefWriter writer{units};
    Texts items;
    for (const Contour& contour : contours) {
        Texts rows;
        for (const Vertex& vertex : contour.vertices) {
            Texts row{writer.value(vertex.at.x), writer.value(vertex.at.y)};
            if (vertex.bulge != 0) {
                row.push_back(number(vertex.bulge));
            }
            rows.push_back(inline_list(row));
        }
        items.push_back(JsonMembers().flag("closed", contour.closed).raw("points", inline_list(rows)).line());
    }
    return inline_list(items);
}

}  // namespace centrode
