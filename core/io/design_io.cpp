#include "core/io/design_io.h"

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

void read_into(double& value, Fields& fields, const std::string& key, Dimension dimension) {
    value = fields.optional_quantity(key, dimension).value_or(value);
}

Margins read_margins(Fields& fields, const std::string& key) {
    Margins margins;
    for (const Json& row : fields.list(key)) {
        const auto items = fields.list(row, key, 2);
        const std::string id = fields.text(items[0], key);
        margins[id] = fields.quantity(items[1], key, parameter_dimension(id));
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
}

void read(Fields& fields, PathBrief& brief) {
    brief.points = read_pairs(fields, "points", Dimension::Length);
    brief.closed = fields.flag("closed", brief.closed);
    read_into(brief.max_size, fields, "max_size", Dimension::Length);
    if (fields.has("region")) {
        fields.list(fields.need("region"), "region", 2);
        brief.region = box_around(read_pairs(fields, "region", Dimension::Length));
    }
}

void read(Fields& fields, ImprovementBrief& brief) {
    brief.freedoms = read_margins(fields, "vary");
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
    brief.tolerances = read_margins(fields, "own");
}

/// Calls `use` with the key and the member pointer of each brief.
void for_each_brief(const auto& use) {
    use("guidance", &DesignBrief::guidance);
    use("quick_return", &DesignBrief::quick_return);
    use("function", &DesignBrief::function);
    use("path", &DesignBrief::path);
    use("improvement", &DesignBrief::improvement);
    use("tolerances", &DesignBrief::tolerance);
}

struct BriefWriter {
    const Units& units;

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

    std::string margins(const Margins& all) const {
        Texts items;
        for (const auto& entry : all) {
            items.push_back(inline_list(
                {json_string(entry.first), value(entry.second, parameter_dimension(entry.first))}));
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
        return JsonMembers()
            .raw("frame", value(brief.frame))
            .raw("pairs", pairs(brief.pairs, Dimension::Angle));
    }

    JsonMembers operator()(const PathBrief& brief) const {
        JsonMembers out = JsonMembers().flag("closed", brief.closed).raw("max_size", value(brief.max_size));
        if (const auto& box = brief.region) {
            out.raw("region", pairs(std::array{Vec2{box->x.from, box->y.from}, Vec2{box->x.to, box->y.to}},
                                    Dimension::Length));
        }
        return out.raw("points", pairs(brief.points, Dimension::Length));
    }

    JsonMembers operator()(const ImprovementBrief& brief) const {
        JsonMembers out = JsonMembers().text("measure", measure_names()[static_cast<Index>(brief.measure)]);
        out.text("quantity", brief.quantity).text("point", brief.point).flag("maximise", brief.maximise);
        out.raw("least_transmission", value(brief.least_transmission, Dimension::Angle))
            .flag("full_turn", brief.full_turn);
        return out.raw("vary", margins(brief.freedoms));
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
    DesignBrief design = usual_design(units);
    for_each_brief([&](const std::string& key, auto member) {
        if (const Json* object = fields.find(key)) {
            Fields own = fields.child(*object, key);
            read(own, design.*member);
            own.finish();
        }
    });
    fields.finish();
    return design;
}

std::vector<std::string> write_design(const DesignBrief& design, const Units& units) {
    JsonMembers out;
    for_each_brief([&](const std::string& key, auto member) {
        if (design.*member != usual_design(units).*member) {
            out.raw(key, BriefWriter{units}(design.*member).line());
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
