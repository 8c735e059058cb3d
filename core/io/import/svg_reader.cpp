// QtSvg only paints a file, and core/ has no Qt. Outlines at true size, by layer, are read here.
#include <fmt/format.h>
#include <pugixml.hpp>

#include "core/io/import/drawing.h"
#include "core/io/import/svg_syntax.h"
#include "core/model/text.h"

namespace centrode {
namespace svg {
namespace {

constexpr int deepest_group = 64;
constexpr Index most_work = 2 * max_vertices;  ///< Elements and points, with each clone counted anew.

std::string_view tag_of(pugi::xml_node node) {
    const std::string_view name = node.name();
    return name.substr(name.starts_with("svg:") ? 4 : 0);
}

/// From its style, or else from the attribute of that name.
std::string_view property(pugi::xml_node node, const std::string& name) {
    for (std::string_view style = node.attribute("style").value(); !style.empty();) {
        const std::string_view entry = style.substr(0, style.find(';'));
        if (const Index colon = entry.find(':');
            colon != std::string_view::npos && trimmed(entry.substr(0, colon)) == name) {
            return trimmed(entry.substr(colon + 1));
        }
        style.remove_prefix(std::min(entry.size() + 1, style.size()));
    }
    return node.attribute(name.c_str()).value();
}

class Reader : pugi::xml_tree_walker {
public:
    Result<DxfDrawing> read(pugi::xml_node root) {
        // Inkscape counted 90 pixels to the inch before its release 0.92.
        const std::string_view release = root.attribute("inkscape:version").value();
        pixels_per_inch_ = release.starts_with("0.") && release < "0.92" ? 90 : 96;
        root.traverse(*this);
        visit_children(root, page_of(root), "no layer", 0);
        return with_note_of(drawing_, left_out_);
    }

private:
    bool for_each(pugi::xml_node& node) override {
        if (!node.attribute("id").empty()) {
            targets_.emplace(std::string("#") + node.attribute("id").value(), node);
        }
        return true;
    }

    double size(pugi::xml_node node, const char* name) const {
        const Length length = length_of(node.attribute(name).value()).value_or(Length());
        return length.value * (length.inches > 0 ? length.inches * pixels_per_inch_ : 1);
    }

    /// The factors from its view box to its width and height.
    Vec2 stretch_of(pugi::xml_node node, const std::vector<double>& box) const {
        if (box.size() != 4 || !(box[2] > 0 && box[3] > 0)) {
            return {1, 1};
        }
        Vec2 stretch{size(node, "width") / box[2], size(node, "height") / box[3]};
        if (!(stretch.x > 0 && stretch.y > 0) ||
            std::string_view(node.attribute("preserveAspectRatio").value()) != "none") {
            const double least = std::min(stretch.x, stretch.y);
            stretch.x = stretch.y = least > 0 ? least : std::max(stretch.x, stretch.y);
        }
        return stretch.x > 0 ? stretch : Vec2{1, 1};
    }

    /// Sets the unit. The origin is the page's lower left corner.
    Transform page_of(pugi::xml_node root) {
        std::vector<double> box = numbers_in(root.attribute("viewBox").value());
        const Vec2 stretch = stretch_of(root, box);
        if (box.size() != 4) {
            box = {0, 0, 0, size(root, "height")};
        }
        drawing_.unit = 0.0254 * stretch.x / pixels_per_inch_;
        for (const double round : {1e-3, 1e-2, 0.0254}) {
            drawing_.unit = std::abs(*drawing_.unit / round - 1) < 1e-6 ? round : drawing_.unit;
        }
        if (length_of(root.attribute("width").value()).value_or(Length()).inches == 0) {
            drawing_.notes.push_back(fmt::format(
                "It gives its size in pixels, which are taken to be 1/{:g} inch.", pixels_per_inch_));
        }
        const double aspect = stretch.y / stretch.x;
        return {{1, 0}, {0, -aspect}, {-box[0], aspect * (box[1] + box[3])}};
    }

    void count_work(Index amount) {
        work_ += amount;
        if (work_ > most_work) {
            throw Fault("it has more than 400,000 elements and points, which is the limit.");
        }
    }

    std::string box_path(pugi::xml_node node, Vec2 corner, Vec2 extent) const {
        const double given_x = size(node, node.attribute("rx").empty() ? "ry" : "rx");
        const double given_y = size(node, node.attribute("ry").empty() ? "rx" : "ry");
        const Vec2 round{std::min(given_x, extent.x / 2), std::min(given_y, extent.y / 2)};
        const Vec2 side = extent - 2 * round;
        const auto bend = [&](double x, double y) {
            return fmt::format("a{} {} 0 0 1 {} {}", round.x, round.y, x * round.x, y * round.y);
        };
        return fmt::format("M{} {}h{}{}v{}{}h{}{}v{}{}z", corner.x + round.x, corner.y, side.x, bend(1, 1),
                           side.y, bend(-1, 1), -side.x, bend(-1, -1), -side.y, bend(1, -1));
    }

    /// Nothing for an element that is no shape.
    std::optional<std::string> path_of(pugi::xml_node node) const {
        const std::string_view tag = tag_of(node);
        const auto pair = [&](const char* x, const char* y) { return Vec2{size(node, x), size(node, y)}; };
        if (tag == "path") {
            return node.attribute("d").value();
        }
        if (tag == "rect") {
            return box_path(node, pair("x", "y"), pair("width", "height"));
        }
        if (tag == "circle" || tag == "ellipse") {
            const Vec2 radii = tag == "circle" ? pair("r", "r") : pair("rx", "ry");
            return fmt::format("M{0} {1}a{2} {3} 0 0 0 {4} 0a{2} {3} 0 0 0 {5} 0z",
                               size(node, "cx") + radii.x, size(node, "cy"), radii.x, radii.y, -2 * radii.x,
                               2 * radii.x);
        }
        if (tag == "line") {
            return fmt::format("M{} {} {} {}", size(node, "x1"), size(node, "y1"), size(node, "x2"),
                               size(node, "y2"));
        }
        if ((tag == "polyline" || tag == "polygon") && !trimmed(node.attribute("points").value()).empty()) {
            return fmt::format("M{}{}", node.attribute("points").value(), tag == "polygon" ? "z" : "");
        }
        return std::nullopt;
    }

    void visit_children(pugi::xml_node group, const Transform& transform, const std::string& layer,
                        int level) {
        if (level > deepest_group) {
            throw Fault("its groups and clones lie more than 64 deep in each other, which is the limit.");
        }
        for (const pugi::xml_node child : group.children()) {
            if (child.type() == pugi::node_element && tag_of(child) != "symbol") {
                visit(child, transform, layer, level + 1);
            }
        }
    }

    /// Only an element of the same file can be cloned.
    void visit_clone(pugi::xml_node node, const Transform& transform, const std::string& layer, int level) {
        const auto target =
            targets_.find(node.attribute(node.attribute("href").empty() ? "xlink:href" : "href").value());
        if (target == targets_.end()) {
            ++left_out_["clone of a missing element"];
        } else if (level > deepest_group) {
            throw Fault("its clones lie more than 64 deep in each other, which is the limit.");
        } else {
            visit(target->second, transform * Transform{.shift = {size(node, "x"), size(node, "y")}}, layer,
                  level + 1);
        }
    }

    /// Of a page within the page.
    Transform inner_page(pugi::xml_node node) const {
        std::vector<double> box = numbers_in(node.attribute("viewBox").value());
        const Vec2 stretch = stretch_of(node, box);
        box.resize(4);
        return Transform{{stretch.x, 0}, {0, stretch.y}, {size(node, "x"), size(node, "y")}} *
               Transform{.shift = {-box[0], -box[1]}};
    }

    void add_shape(const std::string& path, const Transform& transform, const std::string& layer) {
        count_work(path.size() / 100);
        for (const Contour& contour : contours_of_path(path, transform)) {
            count_work(contour.vertices.size());
            if (contour.vertices.size() > 1 &&
                std::ranges::all_of(contour.vertices, is_finite, &Vertex::at)) {
                drawing_.contours.push_back(contour);
                drawing_.layers.push_back(layer);
            }
        }
    }

    void visit(pugi::xml_node node, const Transform& outer, const std::string& layer, int level) {
        count_work(1);
        const std::string tag(tag_of(node));
        const bool draws_nothing = tag.find(':') != std::string::npos ||
                                   among({"defs", "title", "desc", "metadata", "style", "clipPath", "mask",
                                          "marker", "pattern", "linearGradient", "radialGradient", "filter"},
                                         tag);
        if (draws_nothing) {
            return;
        }
        if (property(node, "display") == "none" || property(node, "visibility") == "hidden") {
            ++left_out_[tag == "g" ? "hidden layer or group" : "invisible"];
            return;
        }
        if (const std::string_view clip = property(node, "clip-path"); !clip.empty() && clip != "none") {
            ++left_out_["clipping of a shape"];
        }
        const Transform transform = outer * transform_of(node.attribute("transform").value());
        if (const std::optional<std::string> path = path_of(node)) {
            add_shape(*path, transform, layer);
        } else if (tag == "use") {
            visit_clone(node, transform, layer, level);
        } else if (tag == "svg") {
            visit_children(node, transform * inner_page(node), layer, level);
        } else if (among({"g", "a", "switch", "symbol"}, tag)) {
            const bool is_layer = std::string_view(node.attribute("inkscape:groupmode").value()) == "layer";
            visit_children(node, transform,
                           is_layer ? node.attribute("inkscape:label").as_string("layer") : layer, level);
        } else {
            ++left_out_[tag];
        }
    }

    double pixels_per_inch_ = 96;
    std::map<std::string, pugi::xml_node> targets_;
    std::map<std::string, Index> left_out_;
    Index work_ = 0;
    DxfDrawing drawing_;
};

}  // namespace
}  // namespace svg

bool looks_like_svg(std::string_view text) {
    return trimmed(text).starts_with('<') && text.find("<svg") < text.find("<linkage2");
}

Result<DxfDrawing> read_svg(std::string_view text) {
    pugi::xml_document file;
    if (const auto parsed =
            file.load_buffer(text.data(), text.size(), pugi::parse_default, pugi::encoding_utf8);
        !parsed) {
        const auto line = std::ranges::count(text.substr(0, static_cast<Index>(parsed.offset)), '\n') + 1;
        return fail(fmt::format("it is cut off or damaged, at line {}.", line));
    }
    if (svg::tag_of(file.document_element()) != "svg") {
        return fail("it is XML of another kind than SVG.");
    }
    try {
        return svg::Reader().read(file.document_element());
    } catch (const svg::Fault& fault) {
        return fail(fault.what());
    }
}

}  // namespace centrode
