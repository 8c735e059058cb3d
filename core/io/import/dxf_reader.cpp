// dxflib neither tells a cut-off file from a whole one nor says what it passes over, so the groups are read
// here.
#include "core/io/import/dxf_reader.h"

#include <fmt/format.h>

#include <map>
#include <set>

#include "core/io/encoding.h"
#include "core/io/import/drawing.h"
#include "core/io/import/dxf_shapes.h"
#include "core/model/mechanism.h"
#include "core/model/text.h"

namespace centrode {
namespace {

constexpr int deepest_block = 16;

struct Piece {
    Contour contour;
    std::string_view layer;
};

class Reader {
public:
    explicit Reader(std::string_view text) : pairs_(dxf::pairs_of(text)) {
        for (auto start = pairs_.begin(); start != pairs_.end();) {
            const auto end = std::ranges::find(start + 1, pairs_.end(), 0, &dxf::Pair::code);
            entities_.push_back({{start, end}});
            start = end;
        }
    }

    Result<DxfDrawing> read() {
        std::span<const dxf::Entity> model;
        for (Index i = 0; i < entities_.size(); ++i) {
            const dxf::Entity& entity = entities_[i];
            if (entity.type() == "SECTION" && entity.name() == "header") {
                read_unit(entity);
            } else if (entity.type() == "SECTION" && entity.name() == "entities" && model.empty()) {
                model = from(i, "ENDSEC");
            } else if (entity.type() == "LAYER" && (entity.number(62) < 0 || entity.has_flag(1))) {
                hidden_layers_.insert(entity.name());
            } else if (entity.type() == "BLOCK") {
                i += (blocks_[entity.name()] = from(i, "ENDBLK")).size() - 1;
            }
        }
        const dxf::Plane plane = dxf::Plane::of(model);
        if (!plane.is_xy()) {
            drawing_.notes.emplace_back("The drawing does not lie in the xy plane, and was turned into it.");
        }
        for (const Piece& piece : contours_of(model, plane, 0)) {
            drawing_.contours.push_back(piece.contour);
            drawing_.layers.emplace_back(piece.layer);
        }
        return with_note_of(drawing_, left_out_);
    }

private:
    std::span<const dxf::Entity> from(Index start, std::string_view end) const {
        const std::span rest = std::span(entities_).subspan(start);
        return {rest.begin(), std::ranges::find(rest, end, &dxf::Entity::type)};
    }

    void read_unit(const dxf::Entity& header) {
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
            throw dxf::Fault("it has more than 200,000 points, which is the limit.");
        }
    }

    std::vector<Piece> inserted(const dxf::Entity& insert, int depth) {
        if (depth >= deepest_block) {
            throw dxf::Fault("its blocks lie more than 16 deep in each other, which is the limit.");
        }
        const auto block = blocks_.find(insert.name());
        if (block == blocks_.end()) {
            ++left_out_["INSERT of a missing block"];
            return {};
        }
        count_work(block->second.size());
        const Vec2 scale{insert.number(41, 1), insert.number(42, 1)};
        std::vector<Piece> pieces = contours_of(block->second, dxf::Plane(), depth + 1);
        for (auto& [contour, layer] : pieces) {
            layer = layer == "0" ? insert.layer_as_written() : layer;
            if (std::abs(std::abs(scale.x) - std::abs(scale.y)) > noise_tolerance * std::abs(scale.x)) {
                contour = polyline_contour(flattened(contour), contour.closed);  // Its arcs become ellipses.
                count_work(contour.vertices.size());
            }
            for (Vertex& vertex : contour.vertices) {
                const Vec2 local = vertex.at - block->second.front().point(10);
                vertex = {{scale.x * local.x, scale.y * local.y},
                          scale.x * scale.y < 0 ? -vertex.bulge : vertex.bulge};
            }
        }
        return arrayed(insert, pieces);
    }

    /// In the insert's columns and rows.
    std::vector<Piece> arrayed(const dxf::Entity& insert, const std::vector<Piece>& pieces) {
        const auto count = [&](int code) {
            return static_cast<Index>(std::clamp(insert.number(code, 1), 1.0, 1e6));
        };
        const Vec2 turn = direction(insert.number(50) * degree);
        const Index columns = count(70);
        std::vector<Piece> all;
        for (Index cell = 0; cell < columns * count(71) && !pieces.empty(); ++cell) {
            const Index row = cell / columns;
            const Vec2 step{static_cast<double>(cell % columns) * insert.number(44),
                            static_cast<double>(row) * insert.number(45)};
            for (const auto& [contour, layer] : pieces) {
                count_work(cell > 0 ? contour.vertices.size() : 0);
                all.push_back({placed(contour, turn, insert.point(10) + rotate(step, turn)), layer});
            }
        }
        return all;
    }

    /// Empty for one that is to be read. In a block, the layer 0 stands for that of the insert.
    std::string why_left_out(const dxf::Entity& entity, const dxf::Plane& plane, int depth) const {
        if (entity.number(67) != 0) {
            return "of the paper space";
        }
        if (entity.number(60) != 0) {
            return "invisible";
        }
        if (hidden_layers_.contains(entity.layer()) && (depth == 0 || entity.layer() != "0")) {
            return "on layers off or frozen";
        }
        if (entity.type() == "ARC" && entity.number(50) == entity.number(51)) {
            return "ARC of no length";
        }
        return (dxf::has_own_plane(entity) || entity.type() == "ELLIPSE") && plane.facing(entity) == 0
                   ? "out of the xy plane"
                   : "";
    }

    /// `entities` begins with the one that is meant.
    std::vector<Piece> shapes_of(std::span<const dxf::Entity> entities, const dxf::Plane& plane, int depth) {
        if (entities.front().type() == "INSERT") {
            return inserted(entities.front(), depth);
        }
        const Contour contour = dxf::contour_of(entities, plane);
        count_work(contour.vertices.size());
        if (contour.vertices.size() < 2 || !std::ranges::all_of(contour.vertices, is_finite, &Vertex::at)) {
            const std::string type(entities.front().type());
            ++left_out_[type == "SPLINE" && contour.vertices.size() == 1 ? "SPLINE of no length" : type];
            return {};
        }
        return {{contour, entities.front().layer_as_written()}};
    }

    /// The first entity only heads the list.
    std::vector<Piece> contours_of(std::span<const dxf::Entity> entities, const dxf::Plane& plane,
                                   int depth) {
        std::vector<Piece> all;
        for (Index i = 1; i < entities.size(); ++i) {
            const dxf::Entity& entity = entities[i];
            if (entity.type() == "VERTEX" || entity.type() == "SEQEND") {
                continue;
            }
            if (const std::string reason = why_left_out(entity, plane, depth); !reason.empty()) {
                ++left_out_[reason];
                continue;
            }
            const bool is_seen_from_behind = dxf::has_own_plane(entity) && plane.facing(entity) < 0;
            for (const auto& [contour, layer] : shapes_of(entities.subspan(i), plane, depth)) {
                all.push_back({is_seen_from_behind ? mirrored(contour) : contour, layer});
            }
        }
        return all;
    }

    std::set<std::string> hidden_layers_;
    std::vector<dxf::Pair> pairs_;
    std::vector<dxf::Entity> entities_;
    std::map<std::string, std::span<const dxf::Entity>> blocks_;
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
    return start.starts_with(dxf::binary_mark) || ((start.starts_with('0') || start.starts_with("999")) &&
                                                   start.find("SECTION") != std::string_view::npos);
}

Result<DxfDrawing> read_dxf(std::string_view bytes) {
    if (bytes.starts_with("AC10")) {
        return fail("it is a DWG file. Save it as DXF.");
    }
    try {
        if (bytes.starts_with(dxf::binary_mark)) {
            return Reader(dxf::text_of_binary(bytes)).read();
        }
        return decode_text(bytes).and_then([](const auto& decoded) { return Reader(decoded.text).read(); });
    } catch (const dxf::Fault& fault) {
        return fail(fault.what());
    }
}

}  // namespace centrode
