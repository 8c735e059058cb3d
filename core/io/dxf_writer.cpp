#include "core/io/dxf_writer.h"

#include <fmt/format.h>

namespace centrode {
namespace {

/// DXF's escape for each character beyond ASCII: \U+00E9. What a text has no room for is cut off.
std::string escaped(std::string_view utf8) {
    constexpr Index longest_text = 255;
    std::string text;
    Index cut = 0;  // The longest start that leaves room for "...".
    for (Index i = 0; i < utf8.size();) {
        cut = text.size() + 3 <= longest_text ? text.size() : cut;
        unsigned code = static_cast<unsigned char>(utf8[i++]);
        if (code >= 0x80) {
            code &= code < 0xE0 ? 0x1FU : 0x0FU;
            while (i < utf8.size() && (static_cast<unsigned char>(utf8[i]) & 0xC0U) == 0x80) {
                code = (code << 6U) | (static_cast<unsigned char>(utf8[i++]) & 0x3FU);
            }
        }
        if (code < 0x80 && code != '^' && code != '\\' && code != '%') {
            text += static_cast<char>(code);
        } else {
            text += fmt::format("\\U+{:04X}", std::min(code, 0xFFFDU));
        }
    }
    return text.size() <= longest_text ? text : text.substr(0, cut) + "...";
}

/// Each method writes pairs of a group code and a value.
class DxfWriter {
public:
    explicit DxfWriter(bool inches) : inches_(inches) {}

    std::string file(const std::vector<CutPart>& parts) {
        add(0, "SECTION").add(2, "HEADER").add(9, "$ACADVER").add(1, "AC1009");
        add(9, "$INSUNITS").add(70, inches_ ? 1 : 4).add(9, "$MEASUREMENT").add(70, inches_ ? 0 : 1);
        add(0, "ENDSEC");
        tables();
        add(0, "SECTION").add(2, "ENTITIES");
        for (const CutPart& part : parts) {
            // A cutter goes in order, and a part must not fall out before its holes are cut.
            std::for_each(part.cuts.rbegin(), part.cuts.rend(),
                          [this](const Contour& cut) { contour(cut, "CUT"); });
            for (const Contour& mark : part.marks) {
                contour(mark, "MARK");
            }
            add(0, "TEXT").add(8, "NAME").point({part.label.x.from, part.label.y.from});
            length(40, part.label.y.span()).add(1, escaped(part.name));
        }
        add(0, "ENDSEC").add(0, "EOF");
        return text_;
    }

private:
    template <class Value>
    DxfWriter& add(int code, const Value& value) {
        text_ += fmt::format("{:>3}\n{}\n", code, value);
        return *this;
    }

    DxfWriter& number(int code, double value) { return add(code, fmt::format("{:.9f}", value)); }
    DxfWriter& length(int code, double si) { return number(code, si / (inches_ ? 0.0254 : 0.001)); }
    DxfWriter& point(Vec2 at) { return length(10, at.x).length(20, at.y).length(30, 0); }

    void tables() {
        add(0, "SECTION").add(2, "TABLES").add(0, "TABLE").add(2, "LTYPE").add(70, 1);
        add(0, "LTYPE")
            .add(2, "CONTINUOUS")
            .add(70, 0)
            .add(3, "Solid line")
            .add(72, 65)
            .add(73, 0)
            .number(40, 0);
        add(0, "ENDTAB").add(0, "TABLE").add(2, "LAYER").add(70, 4);
        for (const auto& layer : {std::pair{"0", 7}, {"CUT", 1}, {"MARK", 5}, {"NAME", 3}}) {
            add(0, "LAYER").add(2, layer.first).add(70, 0).add(62, layer.second).add(6, "CONTINUOUS");
        }
        add(0, "ENDTAB").add(0, "ENDSEC");
    }

    void contour(const Contour& shape, std::string_view layer) {
        const std::vector<Vertex>& vertices = shape.vertices;
        if (vertices.size() == 2 && vertices[0].bulge == 1 && vertices[1].bulge == 1) {
            const Arc arc = arc_of(vertices[0], vertices[1].at);
            add(0, "CIRCLE").add(8, layer).point(arc.center).length(40, arc.radius);
            return;
        }
        add(0, "POLYLINE").add(8, layer).add(66, 1).point({}).add(70, shape.closed ? 1 : 0);
        for (const Vertex& vertex : vertices) {
            add(0, "VERTEX").add(8, layer).point(vertex.at).number(42, vertex.bulge);
        }
        add(0, "SEQEND").add(8, layer);
    }

    bool inches_;
    std::string text_;
};

}  // namespace

std::string write_dxf(const std::vector<CutPart>& parts, const Units& units) {
    return DxfWriter(units.imperial()).file(parts);
}

}  // namespace centrode
