#include "core/io/import/linkage2_file.h"

#include <fmt/format.h>
#include <pugixml.hpp>

#include <charconv>
#include <set>
#include <stdexcept>

#include "core/model/mechanism.h"
#include "core/model/text.h"

namespace centrode::linkage2 {
namespace {

using Node = pugi::xml_node;

constexpr unsigned drawing_layers = 0xF;

/// Never leaves this file.
struct Fault : std::runtime_error {
    using std::runtime_error::runtime_error;
};

bool is_letter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

/// Whether the tag ends here, or its next attribute begins.
bool value_has_ended(std::string_view rest) {
    rest = rest.substr(0, 200);
    rest.remove_prefix(std::min(rest.size(), rest.find_first_not_of(" \t\n")));
    const auto name = static_cast<Index>(
        std::ranges::find_if_not(rest,
                                 [](char c) { return is_letter(c) || c == '_' || (c >= '0' && c <= '9'); }) -
        rest.begin());
    const std::string_view after = trimmed(rest.substr(name));
    return name > 0 ? after.starts_with('=')
                    : rest.starts_with('>') || rest.starts_with("/>") || rest.starts_with("?>");
}

/// Linkage writes names as they were typed, quotes and all, and some files lack the blank between attributes.
std::string well_formed(std::string_view text) {
    std::string out;
    bool in_value = false;
    for (Index i = 0; i < text.size(); ++i) {
        if (text[i] == '"' && in_value) {
            in_value = !value_has_ended(text.substr(i + 1));
            out += in_value ? "&quot;" : "\" ";
        } else {
            in_value = in_value || (text[i] == '"' && i > 0 && text[i - 1] == '=');
            out += text[i];
        }
    }
    return out;
}

bool flag(Node node, const char* name) {
    return std::string_view(node.attribute(name).value()) == "true";
}

std::optional<double> number(Node node, const char* name) {
    std::string text(trimmed(node.attribute(name).value()));
    if (text.empty()) {
        return std::nullopt;
    }
    std::ranges::replace(text, ',', '.');
    double value = 0;
    const auto read = std::from_chars(text.data(), text.data() + text.size(), value);
    if (read.ec != std::errc() || read.ptr != text.data() + text.size() || !(std::abs(value) < 1e10)) {
        throw Fault(fmt::format("<{} id=\"{:.20}\"> has {}=\"{:.40}\", which is no number or is too large.",
                                node.name(), node.attribute("id").value(), name, text));
    }
    return value;
}

double needed(Node node, const char* name) {
    const std::optional<double> value = number(node, name);
    if (!value) {
        throw Fault(fmt::format("<{} id=\"{:.20}\"> lacks its '{}'.", node.name(),
                                node.attribute("id").value(), name));
    }
    return *value;
}

std::optional<Id> id_in(Node node, const char* name) {
    const std::optional<double> value = number(node, name);
    return value ? std::optional(static_cast<Id>(*value)) : std::nullopt;
}

Id id_of(Node node) {
    return static_cast<Id>(needed(node, "id"));
}

void read_element(Node node, Element& element) {
    const auto layer = static_cast<unsigned long>(id_in(node, "layer").value_or(0));
    element = {id_of(node),
               node.attribute("name").value(),
               layer != 0 && layer <= drawing_layers,
               flag(node, "measurementelement"),
               flag(node, "alwaysmanual"),
               id_in(node, node.attribute("fastenlink").empty() ? "fasten" : "fastenlink"),
               id_in(node, "fastenconnector")};
}

Connector read_connector(Node node) {
    Connector connector;
    read_element(node, connector);
    connector.at = pixel * Vec2{needed(node, "x"), needed(node, "y")};
    connector.anchor = flag(node, "anchor");
    connector.input = flag(node, "input");
    connector.traced = flag(node, "draw");
    connector.speed = 0 - number(node, "rpm").value_or(0) * full_turn / 60;
    connector.swing = number(node, "limitangle").value_or(0) * degree;
    connector.start_offset = number(node, "startoffset").value_or(0) * degree;
    connector.circle = pixel * std::abs(number(node, "drawcircle").value_or(0));
    connector.slider = flag(node, "slider");
    connector.track_radius = pixel * std::abs(number(node, "slideradius").value_or(0));
    for (const Node end : node.children("slidelimit")) {
        connector.track.push_back(id_of(end));
    }
    return connector;
}

Bar read_link(Node node) {
    Bar link;
    read_element(node, link);
    for (const Node member : node.children("connector")) {
        link.connectors.push_back(id_of(member));
    }
    link.gear = flag(node, "gear");
    link.polyline =
        flag(node, "polyline") || std::string_view(node.attribute("shapetype").value()) == "polyline";
    link.actuator = flag(node, "actuator");
    link.stroke = pixel * std::abs(number(node, "throw").value_or(0));
    link.frequency = number(node, "cpm").value_or(15) / 60;
    link.start_offset = pixel * number(node, "startoffset").value_or(0);
    return link;
}

Ratio read_ratio(Node node) {
    Ratio ratio{std::string_view(node.attribute("type").value()) != "gears"};
    ratio.sizes_are_radii = ratio.chain && flag(node, "sizeassize");
    for (const Node gear : node.children("link")) {
        ratio.gears.push_back(id_of(gear));
        ratio.sizes.push_back(number(gear, "size").value_or(0));
    }
    return ratio;
}

template <class Kind>
void add(std::map<Id, Kind>& all, const Kind& element, const char* kind, Index limit) {
    if (!all.emplace(element.id, element).second) {
        throw Fault(fmt::format("two {}s have the id {}.", kind, element.id));
    }
    if (all.size() > limit) {
        throw Fault(fmt::format("it has more than {} {}s, which is the limit.", limit, kind));
    }
}

File read_root(Node root) {
    File file;
    std::set<std::string> unknown;
    for (const Node node : root.children()) {
        const std::string name = node.name();
        if (name == "connector") {
            add(file.connectors, read_connector(node), "connector", max_points);
        } else if (name == "Link" || name == "element") {
            add(file.links, read_link(node), "link", max_links);
        } else if (name == "ratios") {
            std::ranges::transform(node.children("ratio"), std::back_inserter(file.ratios), read_ratio);
        } else if (name == "program") {
            file.inches = lower_case(node.attribute("units").value()) == "inches";
            file.picture_scale = number(node, "backgroundscale").value_or(1);
        } else if (name == "background") {
            file.picture = node.text().get();
        } else if (node.type() == pugi::node_doctype ||
                   (node.type() == pugi::node_element && name != "selected")) {
            unknown.insert(name);
        }
    }
    if (!unknown.empty()) {
        file.notes.push_back("Left out, as not known: the elements " +
                             quoted_list(std::vector(unknown.begin(), unknown.end())) + ".");
    }
    return file;
}

}  // namespace

Result<File> parse(std::string_view text) {
    // pugixml reads no document type, so it neither expands an entity nor opens another file.
    const std::string repaired = well_formed(text);
    pugi::xml_document xml;
    const pugi::xml_parse_result parsed =
        xml.load_buffer(repaired.data(), repaired.size(), pugi::parse_default, pugi::encoding_utf8);
    if (const std::string_view root = xml.document_element().name();
        root != "linkage2" && (parsed || !root.empty())) {
        return fail(
            fmt::format("it is XML of another kind: its root is <{:.40}>, not Linkage's <linkage2>.", root));
    }
    if (!parsed && text.find("</linkage2>") == std::string_view::npos) {
        return fail("it is cut off: </linkage2> is missing.");
    }
    if (!parsed) {
        const auto line = std::count(repaired.begin(),
                                     repaired.begin() + std::min(parsed.offset, std::ssize(repaired)), '\n') +
                          1;
        return fail(
            fmt::format("its XML is damaged in line {}: {}.", line, lower_case(parsed.description())));
    }
    try {
        File file = read_root(xml.document_element());
        if (text.find("<!ENTITY") != std::string_view::npos) {
            file.notes.emplace_back("It defines XML entities. They are not expanded.");
        }
        return file;
    } catch (const Fault& fault) {
        return fail(fault.what());
    }
}

}  // namespace centrode::linkage2
