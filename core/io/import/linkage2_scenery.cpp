// What of a Linkage file becomes drawing here.
#include <fmt/format.h>

#include <numeric>

#include "core/editing/structure.h"
#include "core/io/import/linkage2.h"
#include "core/io/import/picture_size.h"
#include "core/kinematics/diagnosis.h"
#include "core/kinematics/motion.h"
#include "core/model/text.h"

namespace centrode::linkage2 {
namespace {

void add_to_drawing(View& view, std::vector<Contour> contours) {
    std::erase_if(contours, [](const Contour& contour) { return contour.vertices.size() < 2; });
    if (view.drawing) {
        contours.insert(contours.begin(), view.drawing->begin(), view.drawing->end());
    }
    if (!contours.empty()) {
        view.drawing = std::make_shared<const std::vector<Contour>>(std::move(contours));
    }
}

Contour hull_contour(const std::vector<Vec2>& points) {
    const std::vector<Vec2> hull = convex_hull(points);
    return polyline_contour(hull, hull.size() > 2);
}

void add_picture(const File& file, OpenedDocument& document) {
    std::string base64 = file.picture;
    std::erase_if(base64, [](unsigned char c) { return c <= ' '; });
    if (base64.empty()) {
        return;
    }
    const std::optional<double> width = picture_width(base64);
    if (!width) {
        document.warnings.emplace_back("The background picture is left out: it is no PNG, JPEG, BMP or GIF.");
        return;
    }
    const double scale = file.picture_scale > 0 ? file.picture_scale : 1;
    document.mechanism.view.backdrop =
        Backdrop{std::make_shared<const std::string>(std::move(base64)), {}, *width * scale * pixel};
}

/// Links that pins and joints connect other than through the ground.
struct Cluster {
    std::vector<std::string> links;
    bool grounded = false;
    bool driven = false;
};

std::vector<Cluster> clusters_of(const Linkage& linkage) {
    const Mechanism& mechanism = linkage.mechanism();
    std::vector<Index> parents(mechanism.links.size());
    std::iota(parents.begin(), parents.end(), 0);
    const auto root = [&](Index link) {
        while (parents[link] != link) {
            link = parents[link] = parents[parents[link]];
        }
        return link;
    };
    std::vector<Index> grounded;
    const auto join = [&](Index a, Index b) {
        if (a == ground || b == ground) {
            grounded.push_back(a + b);
        } else {
            parents[root(a)] = root(b);
        }
    };
    for (Index point = 0; point < mechanism.points.size(); ++point) {
        for (const Anchor& anchor : linkage.anchors(point)) {
            join(linkage.anchors(point).front().link, anchor.link);
        }
    }
    for (Index joint = 0; joint < mechanism.joints.size(); ++joint) {
        join(linkage.joint(joint).links()[0], linkage.joint(joint).links()[1]);
    }
    std::vector<Cluster> clusters(parents.size());
    for (Index link = 1; link < parents.size(); ++link) {
        clusters[root(link)].links.push_back(mechanism.links[link].name);
    }
    for (const Index link : grounded) {
        clusters[root(link)].grounded = true;
    }
    for (Index driver = 0; driver < mechanism.drivers.size(); ++driver) {
        clusters[root(linkage.driver(driver).links()[0])].driven = true;
    }
    std::erase_if(clusters, [](const Cluster& cluster) { return cluster.links.empty(); });
    return clusters;
}

std::vector<std::string> dangling_links(const Linkage& linkage) {
    std::vector<std::string> names;
    for (Index link = 1; link < linkage.bodies().size(); ++link) {
        if (dangles(linkage, link)) {
            names.push_back(linkage.mechanism().links[link].name);
        }
    }
    return names;
}

OpenedDocument without(OpenedDocument document, const std::vector<std::string>& links,
                       const std::string& why) {
    Mechanism& mechanism = document.mechanism;
    std::vector<Contour> outlines;
    for (const std::string& name : links) {
        outlines.push_back(hull_contour(mechanism.positions(mechanism.link(name))));
        mechanism.link(name).points.clear();
    }
    if (!links.empty()) {
        prune(mechanism);
        add_to_drawing(mechanism.view, outlines);
        document.warnings.push_back(fmt::format("Kept only as drawing, {}: {}.", why, quoted_list(links)));
    }
    return document;
}

}  // namespace

void add_scenery(const File& file, OpenedDocument& document) {
    std::vector<Contour> contours;
    std::vector<std::string> texts;
    Index items = 0;
    Index moving_circles = 0;
    const auto count = [&](const Element& element) {
        ++items;
        if (!element.name.empty()) {
            texts.push_back(fmt::format("{:.60}", element.name));
        }
    };
    for (const auto& [id, connector] : file.connectors) {
        if (connector.circle > 0 && (connector.is_drawing || connector.anchor)) {
            contours.push_back(circle_contour(connector.at, connector.circle));
        } else if (connector.circle > 0) {
            ++moving_circles;
        }
        if (connector.is_drawing) {
            count(connector);
        }
    }
    for (const auto& [id, link] : file.links) {
        if (link.is_drawing) {
            std::vector<Vec2> points;
            for (const Id member : link.connectors) {
                if (file.connectors.contains(member)) {
                    points.push_back(file.connectors.at(member).at);
                }
            }
            contours.push_back(link.polyline ? polyline_contour(points, false) : hull_contour(points));
            count(link);
        }
    }
    add_to_drawing(document.mechanism.view, contours);
    if (items > 0) {
        document.warnings.push_back(
            fmt::format("Of the drawing layer's {} items, lines and circles are kept as a drawing that does "
                        "not move. Points and measurements' figures are left out{}.",
                        items, texts.empty() ? "" : ", and the texts " + quoted_list(texts)));
    }
    if (moving_circles > 0) {
        document.warnings.push_back(
            fmt::format("Left out: {} circles drawn about moving connectors.", moving_circles));
    }
    add_picture(file, document);
}

void set_strays_aside(OpenedDocument& document) {
    const std::vector<Cluster> clusters = clusters_of(Linkage(document.mechanism));
    const auto those = [&](const auto& is_stray) {
        std::vector<std::string> names;
        for (const Cluster& cluster : clusters) {
            if (is_stray(cluster)) {
                names.insert(names.end(), cluster.links.begin(), cluster.links.end());
            }
        }
        return names;
    };
    if (std::ranges::any_of(clusters, &Cluster::grounded)) {
        document = without(document, those([](const Cluster& cluster) { return !cluster.grounded; }),
                           "since nothing joins them to the ground");
    }
    if (document.mechanism.drivers.empty() || Motion::of(document.mechanism)) {
        return;
    }
    // These are given up only where the rest then moves, and is more than a bare crank.
    OpenedDocument rest =
        without(document, those([](const Cluster& cluster) { return cluster.grounded && !cluster.driven; }),
                "since no input moves them");
    if (!Motion::of(rest.mechanism)) {
        rest = without(rest, dangling_links(Linkage(rest.mechanism)), "since they dangle from a single pin");
    }
    if (rest.mechanism.links.size() > 2 && Motion::of(rest.mechanism)) {
        document = std::move(rest);
    }
}

}  // namespace centrode::linkage2
