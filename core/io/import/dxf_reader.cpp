// dxflib neither tells a cut-off file from a whole one nor says what it passes over, so the groups are read
// here.
#include "core/io/import/dxf_reader.h"

#include <fmt/format.h>

#include <charconv>
#include <map>
#include <stdexcept>

#include "core/io/encoding.h"
#include "core/model/mechanism.h"
#include "core/model/text.h"

namespace centrode {
namespace {

constexpr int deepest_block = 16;
constexpr std::string_view binary_mark = "AutoCAD Binary DXF";

/// Never leaves this file.
struct Fault : std::runtime_error {
    using std::runtime_error::runtime_error;
};

struct Pair {
    int code = 0;
    std::string_view value;
    Index line = 0;

    double number() const {
        const std::string_view digits = value.substr(value.starts_with('+') ? 1 : 0);
        double result = 0;
        const auto read = std::from_chars(digits.data(), digits.data() + digits.size(), result);
        if (read.ec != std::errc() || read.ptr != digits.data() + digits.size() ||
            !(std::abs(result) < 1e12)) {
            throw Fault(fmt::format("line {} has '{:.30}' in place of a number, or one that is too large.",
                                    line, value));
        }
        return result;
    }
};

/// The pairs from one of code 0 up to the next.
struct Entity {
    std::span<const Pair> pairs;

    std::string_view type() const { return pairs.front().value; }

    const Pair* find(int code) const {
        const auto found = std::ranges::find(pairs, code, &Pair::code);
        return found != pairs.end() ? &*found : nullptr;
    }

    double number(int code, double absent = 0) const {
        return find(code) != nullptr ? find(code)->number() : absent;
    }
    Vec2 point(int code) const { return {number(code), number(code + 10)}; }
    bool has_flag(unsigned bits) const {
        return (static_cast<unsigned long>(std::abs(number(70))) & bits) != 0;
    }
    std::string name() const { return lower_case(find(2) != nullptr ? find(2)->value : ""); }
};

std::vector<Pair> pairs_of(std::string_view text) {
    std::vector<Pair> pairs;
    Index line = 0;
    const auto next_line = [&] {
        const std::string_view taken = text.substr(0, text.find('\n'));
        text.remove_prefix(std::min(text.size(), taken.size() + 1));
        ++line;
        return trimmed(taken);
    };
    while (!trimmed(text).empty()) {
        std::string_view code = next_line();
        while (code.empty() && pairs.empty()) {
            code = next_line();
        }
        Pair pair{.value = next_line(), .line = line};
        const auto read = std::from_chars(code.data(), code.data() + code.size(), pair.code);
        if (read.ec != std::errc() || read.ptr != code.data() + code.size()) {
            throw Fault(pairs.empty()
                            ? "it is not a DXF file."
                            : fmt::format("line {} has '{:.30}' in place of a group code.", line - 1, code));
        }
        if (pair.code == 0 && pair.value == "EOF") {
            return pairs;
        }
        if (!pairs.empty() || pair.code == 0) {
            pairs.push_back(pair);
        }
    }
    throw Fault(pairs.empty() ? "it is not a DXF file." : "it is cut off: its closing EOF is missing.");
}

Contour arc_contour(const Entity& arc) {
    const double start = arc.number(50) * degree;
    const double sweep = full_turn - modulo(start - arc.number(51) * degree, full_turn);
    const auto at = [&](double angle) { return arc.point(10) + arc.number(40) * direction(start + angle); };
    if (sweep <= pi) {
        return {{{at(0), std::tan(sweep / 4)}, {at(sweep)}}};
    }
    return {{{at(0), std::tan(sweep / 8)}, {at(sweep / 2), std::tan(sweep / 8)}, {at(sweep)}}};
}

Contour light_polyline(const Entity& polyline) {
    Contour contour{.closed = polyline.has_flag(1)};
    for (const Pair& pair : polyline.pairs) {
        if (pair.code == 10) {
            contour.vertices.push_back({{pair.number(), 0}});
        } else if (!contour.vertices.empty() && (pair.code == 20 || pair.code == 42)) {
            (pair.code == 20 ? contour.vertices.back().at.y : contour.vertices.back().bulge) = pair.number();
        }
    }
    return contour;
}

/// `entities` begins with the polyline, and its vertices follow.
Contour heavy_polyline(std::span<const Entity> entities) {
    constexpr unsigned spline_frame = 16;
    Contour contour{.closed = entities[0].has_flag(1)};
    for (Index i = 1; i < entities.size() && entities[i].type() == "VERTEX"; ++i) {
        if (!entities[i].has_flag(spline_frame)) {
            contour.vertices.push_back({entities[i].point(10), entities[i].number(42)});
        }
    }
    return contour;
}

class Reader {
public:
    explicit Reader(std::string_view text) : pairs_(pairs_of(text)) {
        for (auto start = pairs_.begin(); start != pairs_.end();) {
            const auto end = std::ranges::find(start + 1, pairs_.end(), 0, &Pair::code);
            entities_.push_back({{start, end}});
            start = end;
        }
    }

    DxfDrawing read() {
        std::span<const Entity> model;
        for (Index i = 0; i < entities_.size(); ++i) {
            const Entity& entity = entities_[i];
            if (entity.type() == "SECTION" && entity.name() == "header") {
                read_unit(entity);
            } else if (entity.type() == "SECTION" && entity.name() == "entities" && model.empty()) {
                model = from(i, "ENDSEC");
            } else if (entity.type() == "BLOCK") {
                i += (blocks_[entity.name()] = from(i, "ENDBLK")).size() - 1;
            }
        }
        drawing_.contours = contours_of(model, 0);
        std::vector<std::string> kinds;
        for (const auto& entry : left_out_) {
            kinds.push_back(fmt::format("{} {:.30}", entry.second, entry.first));
        }
        if (!kinds.empty()) {
            drawing_.notes.push_back(
                "Left out: " + listed(std::span(kinds).first(std::min<Index>(kinds.size(), 40))) + ".");
        }
        if (drawing_.contours.empty()) {
            throw Fault("it holds no line, polyline, arc or circle." +
                        (kinds.empty() ? "" : " " + drawing_.notes.back()));
        }
        return drawing_;
    }

private:
    std::span<const Entity> from(Index start, std::string_view end) const {
        const std::span rest = std::span(entities_).subspan(start);
        return {rest.begin(), std::ranges::find(rest, end, &Entity::type)};
    }

    void read_unit(const Entity& header) {
        // By the value of $INSUNITS: none, inch, foot, mile, mm, cm, m, km, µin, mil, yard, Å, nm, µm, dm.
        constexpr std::array sizes{0.0,     0.0254,  0.3048, 1609.344, 1e-3, 1e-2, 1.0, 1e3,
                                   2.54e-8, 2.54e-5, 0.9144, 1e-10,    1e-9, 1e-6, 0.1};
        for (Index i = 0; i + 1 < header.pairs.size(); ++i) {
            if (header.pairs[i].value == "$INSUNITS") {
                const double code = header.pairs[i + 1].number();
                drawing_.unit = code >= 1 && code < sizes.size()
                                    ? std::optional(sizes[static_cast<Index>(code)])
                                    : std::nullopt;
            }
        }
    }

    void count_work(Index vertices) {
        vertices_ += vertices;
        if (vertices_ > max_vertices) {
            throw Fault("it has more than 200,000 points, which is the limit.");
        }
    }

    std::vector<Contour> inserted(const Entity& insert, int depth) {
        if (depth >= deepest_block) {
            throw Fault("its blocks lie more than 16 deep in each other, which is the limit.");
        }
        const auto block = blocks_.find(insert.name());
        if (block == blocks_.end() || insert.number(70, 1) * insert.number(71, 1) > 1) {
            ++left_out_[block == blocks_.end() ? "INSERT of a missing block" : "INSERT as an array"];
            return {};
        }
        count_work(block->second.size());
        const Vec2 scale{insert.number(41, 1), insert.number(42, 1)};
        std::vector<Contour> contours = contours_of(block->second, depth + 1);
        for (Contour& contour : contours) {
            if (std::abs(std::abs(scale.x) - std::abs(scale.y)) > noise_tolerance * std::abs(scale.x)) {
                contour = polyline_contour(flattened(contour), contour.closed);  // Its arcs become ellipses.
                count_work(contour.vertices.size());
            }
            for (Vertex& vertex : contour.vertices) {
                const Vec2 local = vertex.at - block->second.front().point(10);
                vertex = {{scale.x * local.x, scale.y * local.y},
                          scale.x * scale.y < 0 ? -vertex.bulge : vertex.bulge};
            }
            contour = placed(contour, direction(insert.number(50) * degree), insert.point(10));
        }
        return contours;
    }

    /// In the entity's own plane. `entities` begins with it.
    std::vector<Contour> shapes_of(std::span<const Entity> entities, int depth) {
        constexpr unsigned mesh = 16 | 64;
        const Entity& entity = entities.front();
        const std::string_view type = entity.type();
        if (type == "INSERT") {
            return inserted(entity, depth);
        }
        Contour contour;
        if (type == "LINE") {
            contour = {{{entity.point(10)}, {entity.point(11)}}};
        } else if (type == "CIRCLE") {
            contour = circle_contour(entity.point(10), entity.number(40));
        } else if (type == "ARC") {
            contour = arc_contour(entity);
        } else if (type == "LWPOLYLINE") {
            contour = light_polyline(entity);
        } else if (type == "POLYLINE" && !entity.has_flag(mesh)) {
            contour = heavy_polyline(entities);
        }
        count_work(contour.vertices.size());
        if (contour.vertices.size() < 2) {
            ++left_out_[std::string(type)];
            return {};
        }
        return {contour};
    }

    /// The first entity only heads the list.
    std::vector<Contour> contours_of(std::span<const Entity> entities, int depth) {
        std::vector<Contour> all;
        for (Index i = 1; i < entities.size(); ++i) {
            const Entity& entity = entities[i];
            if (entity.type() == "VERTEX" || entity.type() == "SEQEND") {
                continue;
            }
            // A line's points are in the world. The others lie in a plane that may be seen from behind.
            const bool has_plane = entity.type() != "LINE";
            if (entity.number(67) != 0 ||
                (has_plane && std::hypot(entity.number(210), entity.number(220)) > sketch_tolerance)) {
                ++left_out_[entity.number(67) != 0 ? "of the paper space" : "out of the xy plane"];
                continue;
            }
            for (const Contour& contour : shapes_of(entities.subspan(i), depth)) {
                all.push_back(has_plane && entity.number(230, 1) < 0 ? mirrored(contour) : contour);
            }
        }
        return all;
    }

    std::vector<Pair> pairs_;
    std::vector<Entity> entities_;
    std::map<std::string, std::span<const Entity>> blocks_;
    std::map<std::string, Index> left_out_;
    Index vertices_ = 0;
    DxfDrawing drawing_;
};

}  // namespace

std::vector<Contour> DxfDrawing::in_metres(double unit_size) const {
    std::vector<Contour> scaled;
    for (const Contour& contour : contours) {
        scaled.push_back(placed(contour, {unit_size, 0}, {}));
    }
    return scaled;
}

bool looks_like_dxf(std::string_view text) {
    const std::string_view start = trimmed(text.substr(0, 2000));
    return start.starts_with(binary_mark) || ((start.starts_with('0') || start.starts_with("999")) &&
                                              start.find("SECTION") != std::string_view::npos);
}

Result<DxfDrawing> read_dxf(std::string_view bytes) {
    if (bytes.starts_with(binary_mark) || bytes.starts_with("AC10")) {
        return fail("it is a binary DXF or a DWG file. Save it as ASCII DXF.");
    }
    const auto decoded = decode_text(bytes);
    if (!decoded) {
        return fail(decoded.error());
    }
    try {
        return Reader(decoded->text).read();
    } catch (const Fault& fault) {
        return fail(fault.what());
    }
}

}  // namespace centrode
