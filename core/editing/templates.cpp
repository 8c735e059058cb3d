#include "core/editing/templates.h"

#include <fmt/format.h>

#include "core/editing/dimensions.h"
#include "core/editing/sketching.h"

namespace centrode {
namespace {

using Values = std::vector<double>;
using Choices = std::vector<bool>;

/// Builds a linkage one group at a time. After a failure the remaining steps still run, and are ignored.
class Layout {
public:
    Layout(std::string name, double crank, double crank_angle) {
        mechanism_.name = std::move(name);
        add_pivot("O2", {});
        mechanism_.points.push_back({"A", positive(crank) * direction(crank_angle)});
        add_bar("crank", "O2", "A");
        mechanism_.drivers.push_back({.link = "crank", .speed = full_turn});
    }

    void add_pivot(const std::string& name, Vec2 position) { add_to("ground", name, position); }

    /// The open assembly has the elbow to the left of the way from `from` to `to`.
    void add_dyad(const NamePair& links, const NamePair& pins, const std::string& elbow, Vec2 lengths,
                  bool crossed) {
        const Vec2 from = mechanism_.position(pins[0]);
        const Vec2 span = mechanism_.position(pins[1]) - from;
        const double along =
            (dot(span, span) + square(positive(lengths.x)) - square(positive(lengths.y))) / (2 * norm(span));
        const double across = root(square(lengths.x) - square(along),
                                   fmt::format("'{}' and '{}' cannot meet", links[0], links[1]));
        mechanism_.points.push_back({elbow, from + rotate({along, crossed ? -across : across}, unit(span))});
        add_bar(links[0], pins[0], elbow);
        add_bar(links[1], pins[1], elbow);
    }

    /// In polar form, in the link's frame.
    void add_point(const std::string& link, const std::string& name, double radius, double angle) {
        const Line frame = frame_of(mechanism_, mechanism_.find_link(link).value());
        add_to(link, name, frame.point + positive(radius) * rotate(direction(angle), frame.along));
    }

    void add_slider_dyad(double rod, double offset, bool crossed) {
        const Vec2 pin = mechanism_.position("A");
        const double run =
            root(square(positive(rod)) - square(offset - pin.y), "'rod' cannot reach the slider's line");
        mechanism_.points.push_back({"B", {pin.x + (crossed ? -run : run), offset}});
        add_bar("rod", "A", "B");
        add_pivot("rail1", {0, offset});
        add_pivot("rail2", {(crossed ? -1 : 1) * (rod + norm(pin)), offset});
        add_slider("B", "ground", crossed ? NamePair{"rail2", "rail1"} : NamePair{"rail1", "rail2"});
    }

    /// The slide leaves the rocker's end B at the angle `gamma`. With no offset it runs through the pivot.
    void add_swinging_guide(double offset, double gamma, bool crossed) {
        const Vec2 pivot = mechanism_.position("O4");
        const Vec2 span = mechanism_.position("A") - pivot;
        const double miss = offset * std::sin(gamma);
        const double run = root(dot(span, span) - square(miss), "the slide cannot reach the crank pin");
        const Vec2 along = unit((crossed ? -run : run) * span + miss * perp(span));
        const Vec2 start = pivot + offset * rotate(along, direction(-gamma));
        const double reach = 1.1 * (norm(pivot) + norm(mechanism_.position("A")));
        mechanism_.links.push_back({.name = "rocker", .points = {"O4"}});
        if (offset != 0) {
            add_to("rocker", "B", start);
        }
        add_to("rocker", "C", start + (crossed ? -reach : reach) * along);
        add_slider("A", "rocker", {offset != 0 ? "B" : "O4", "C"});
    }

    Result<Mechanism> finish() {
        if (!fault_.empty()) {
            return fail(fault_);
        }
        for (Index index = 1; index < mechanism_.links.size(); ++index) {
            Link& link = mechanism_.links[index];
            const bool flat = convex_hull(mechanism_.positions(link)).size() < 3;
            for (const NamePair& pair : dimension_pairs(mechanism_, index)) {
                const double length = length_between(mechanism_, link, pair);
                if (length > 0) {
                    link.lengths.push_back({pair, length});
                }
            }
            if (link.points.size() > 1) {
                link.shape = default_shape(mechanism_, link, flat ? ShapeKind::Bar : ShapeKind::Plate);
            }
        }
        return mechanism_;
    }

private:
    double positive(double length) {
        if (!(length > 0) && fault_.empty()) {
            fault_ = "Every link needs a length above zero.";
        }
        return length;
    }

    double root(double squared, const std::string& complaint) {
        if (!(squared >= 0) && fault_.empty()) {
            fault_ = complaint + " at this crank angle. Change a length or the angle.";
        }
        return squared >= 0 ? std::sqrt(squared) : 0;
    }

    void add_to(const std::string& link, const std::string& name, Vec2 position) {
        mechanism_.points.push_back({name, position});
        mechanism_.link(link).points.push_back(name);
    }

    void add_bar(const std::string& name, const std::string& from, const std::string& to) {
        mechanism_.links.push_back({.name = name, .points = {from, to}});
    }

    void add_slider(const std::string& point, const std::string& guide, const NamePair& line) {
        const std::string block = add_block(mechanism_, point);
        mechanism_.joints.emplace_back(
            Slide{.name = "slider", .links = {block, guide}, .point = point, .line = line});
    }

    Mechanism mechanism_;
    std::string fault_;
};

TemplateValue length(std::string label, double millimetres) {
    return {std::move(label), Dimension::Length, millimetres / 1000};
}

TemplateValue angle(std::string label, double degrees) {
    return {std::move(label), Dimension::Angle, degrees * degree};
}

/// The four-bar's six values come first in every family that is built on one.
std::vector<TemplateValue> four_bar_and(const std::vector<TemplateValue>& more) {
    std::vector values{length("Ground O2–O4", 100), angle("Ground's angle", 0), length("Crank O2–A", 30),
                       length("Coupler A–B", 100),  length("Rocker O4–B", 70),  angle("Crank angle", 60)};
    values.insert(values.end(), more.begin(), more.end());
    return values;
}

Layout four_bar(const std::string& name, const Values& v, bool crossed) {
    Layout layout(name, v[2], v[5]);
    layout.add_pivot("O4", v[0] * direction(v[1]));
    layout.add_dyad({"coupler", "rocker"}, {"A", "O4"}, "B", {v[3], v[4]}, crossed);
    return layout;
}

/// A four-bar, and a dyad from point C of `carrier` to a third ground pivot.
LinkageTemplate grounded_six_bar(const std::string& name, const std::string& carrier, double radius,
                                 double degrees, Vec2 pivot) {
    const auto build = [=](const Values& v, const Choices& crossed) {
        Layout layout = four_bar(name, v, crossed[0]);
        layout.add_point(carrier, "C", v[6], v[7]);
        layout.add_pivot("O6", {v[8], v[9]});
        layout.add_dyad({"rod", "output"}, {"C", "O6"}, "D", {v[10], v[11]}, crossed[1]);
        return layout.finish();
    };
    return {name,
            four_bar_and({length("C on the " + carrier + ": distance", radius), angle("C: angle", degrees),
                          length("O6: x", pivot.x), length("O6: y", pivot.y), length("Rod C–D", 100),
                          length("Output O6–D", 75)}),
            {"Assembly at B", "Assembly at D"},
            build};
}

LinkageTemplate watt_one() {
    const auto build = [](const Values& v, const Choices& crossed) {
        Layout layout = four_bar("Watt I six-bar", v, crossed[0]);
        layout.add_point("coupler", "C", v[6], v[7]);
        layout.add_point("crank", "D", v[8], v[9]);
        layout.add_dyad({"rod", "output"}, {"D", "C"}, "E", {v[10], v[11]}, crossed[1]);
        return layout.finish();
    };
    return {"Watt I six-bar",
            four_bar_and({length("C on the coupler: distance", 70), angle("C: angle", 40),
                          length("D on the crank: distance", 25), angle("D: angle", 80),
                          length("Rod D–E", 80), length("Output C–E", 70)}),
            {"Assembly at B", "Assembly at E"},
            build};
}

Result<Mechanism> build_four_bar(const Values& v, const Choices& crossed) {
    Layout layout = four_bar("Four-bar", v, crossed[0]);
    if (v[6] != 0) {
        layout.add_point("coupler", "P", v[6], v[7]);
    }
    return layout.finish();
}

Result<Mechanism> build_slider_crank(const Values& v, const Choices& crossed) {
    Layout layout("Slider-crank", v[0], v[3]);
    layout.add_slider_dyad(v[1], v[2], crossed[0]);
    return layout.finish();
}

Result<Mechanism> build_inverted_slider_crank(const Values& v, const Choices& crossed) {
    Layout layout("Inverted slider-crank", v[2], v[5]);
    layout.add_pivot("O4", v[0] * direction(v[1]));
    layout.add_swinging_guide(v[3], v[4], crossed[0]);
    return layout.finish();
}

}  // namespace

std::vector<LinkageTemplate> linkage_templates() {
    return {
        {"Four-bar",
         four_bar_and({length("Coupler point A–P (0: none)", 0), angle("P: angle", 35)}),
         {"Assembly"},
         build_four_bar},
        {"Slider-crank",
         {length("Crank O2–A", 40), length("Rod A–B", 120), length("Offset", 0), angle("Crank angle", 60)},
         {"Assembly"},
         build_slider_crank},
        {"Inverted slider-crank",
         {length("Ground O2–O4", 100), angle("Ground's angle", 0), length("Crank O2–A", 35),
          length("Rocker O4–B (0: none)", 30), angle("Slide's angle to O4–B", 90), angle("Crank angle", 60)},
         {"Assembly"},
         build_inverted_slider_crank},
        watt_one(),
        grounded_six_bar("Watt II six-bar", "rocker", 55, -45, {210, 0}),
        grounded_six_bar("Stephenson III six-bar", "coupler", 70, 40, {130, 110}),
    };
}

}  // namespace centrode
