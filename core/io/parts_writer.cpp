#include "core/io/parts_writer.h"

#include <fmt/format.h>
#include <pugixml.hpp>

#include <sstream>

#include "core/io/dxf_writer.h"
#include "core/io/files.h"

namespace centrode {
namespace {

std::string millimetres(double metres) {
    return fmt::format("{:.9g}", without_noise(metres * 1000, 1));
}

/// SVG has y downward, from the top of the page.
std::string svg_path(const Contour& contour, double top) {
    const auto place = [top](Vec2 at) { return millimetres(at.x) + "," + millimetres(top - at.y); };
    std::string path = "M" + place(contour.vertices.front().at);
    for (Index edge = 0; edge < contour.edge_count(); ++edge) {
        const Vertex& from = contour.vertices[edge];
        const Vec2 to = contour.end_of(edge);
        if (std::abs(from.bulge) <= sketch_tolerance) {
            path += " L" + place(to);
            continue;
        }
        // In two halves, since the center of a half circle would hang on the last digit of its radius.
        const Arc arc = arc_of(from, to);
        for (const Vec2 end : {arc.center + arc.radius * direction(arc.start + arc.sweep / 2), to}) {
            path += fmt::format(" A{0},{0} 0 0 {1} {2}", millimetres(arc.radius), arc.sweep > 0 ? 0 : 1,
                                place(end));
        }
    }
    return contour.closed ? path + " Z" : path;
}

pugi::xml_node add_element(pugi::xml_node parent, const char* tag, const std::vector<NamePair>& attributes) {
    pugi::xml_node element = parent.append_child(tag);
    for (const NamePair& attribute : attributes) {
        element.append_attribute(attribute[0].c_str()) = attribute[1].c_str();
    }
    return element;
}

}  // namespace

std::string write_parts_svg(const std::vector<CutPart>& parts) {
    constexpr double margin = 1e-3;
    Box box;
    for (const CutPart& part : parts) {
        box.include_box(bounds_of(part.cuts));
        box.include_box(part.label);
    }
    const double top = box.y.to + margin;
    const std::string width = millimetres(box.x.to + margin);
    pugi::xml_document file;
    const pugi::xml_node page =
        add_element(file, "svg",
                    {{"xmlns", "http://www.w3.org/2000/svg"},
                     {"xmlns:inkscape", "http://www.inkscape.org/namespaces/inkscape"},
                     {"width", width + "mm"},
                     {"height", millimetres(top) + "mm"},
                     {"viewBox", "0 0 " + width + " " + millimetres(top)}});
    const auto layer = [&](const std::string& name, const std::string& style) {
        return add_element(page, "g",
                           {{"inkscape:groupmode", "layer"}, {"inkscape:label", name}, {"style", style}});
    };
    const pugi::xml_node cuts = layer("CUT", "fill:none;stroke:#ff0000;stroke-width:0.1");
    const pugi::xml_node marks = layer("MARK", "fill:none;stroke:#0000ff;stroke-width:0.1");
    const pugi::xml_node names = layer("NAME", "fill:#008000;font-family:sans-serif");
    for (const CutPart& part : parts) {
        // A cutter goes in order, and a part must not fall out before its holes are cut.
        std::for_each(part.cuts.rbegin(), part.cuts.rend(),
                      [&](const Contour& cut) { add_element(cuts, "path", {{"d", svg_path(cut, top)}}); });
        for (const Contour& mark : part.marks) {
            add_element(marks, "path", {{"d", svg_path(mark, top)}});
        }
        const pugi::xml_node name =
            add_element(names, "text",
                        {{"x", millimetres(part.label.x.from)},
                         {"y", millimetres(top - part.label.y.from - 0.25 * part.label.y.span())},
                         {"font-size", millimetres(part.label.y.span())}});
        name.text() = part.name.c_str();
    }
    std::ostringstream text;
    file.save(text, " ");
    return text.str();
}

Result<void> save_parts(const std::vector<CutPart>& parts, const Units& units,
                        const std::filesystem::path& path) {
    return write_file(path, ending_of(path) == ".svg" ? write_parts_svg(parts) : write_dxf(parts, units));
}

}  // namespace centrode
