#pragma once

#include <QPainter>

#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "ui/figures/drawing/theme.h"
#include "ui/figures/drawing/viewport.h"

namespace centrode {

/// In pixels.
struct Label {
    std::string text;
    Vec2 anchor;
    QColor color;
    Vec2 toward{0.7, -0.7};  ///< The side that it would rather be on.
    double gap = 7;
    int priority = 0;  ///< Higher ones are placed first. Below zero, it is left out if there is no room.
    int size = 12;
    bool bold = false;

    /// The line that it names. It is then nearer to this line than to any other, or has a leader.
    std::optional<Segment> own;
    bool beside = true;  ///< Along that line; or else at the anchor, as at an arrow's tip.
};

struct PlacedLabel {
    std::string text;
    QRectF rect;
    std::optional<Segment> leader;  ///< From what it names.
};

/// For each label's text, the number of the place that it had. It keeps labels from flitting in a moving
/// figure.
using LabelMemory = std::unordered_map<std::string, Index>;

/// Collects a figure's labels, and puts each where it hides the least.
class Labels {
public:
    void add(Label label) { labels_.push_back(std::move(label)); }
    void avoid(const Segment& line) { lines_.push_back(line); }
    void avoid(const QRectF& area) { areas_.push_back(area); }
    /// One of several marks that look alike. A label that is nearer to it than to its own gets a leader.
    void add_dot(Vec2 at) { dots_.push_back(at); }
    void remember_in(LabelMemory& memory) { memory_ = &memory; }

    /// How much text in this area would hide: 1.5 for each line, and 8 or more for each symbol or text.
    double crowding(const QRectF& rect) const;

    std::vector<PlacedLabel> draw(QPainter& painter, const Theme& theme, const QRectF& bounds);

private:
    /// A way to put a label: from a place on what it names, so far in a direction.
    struct Offer {
        Vec2 from;
        Vec2 way;
        double gap = 0;
        double cost = 0;
    };

    struct Place {
        QRectF rect;
        double cost = infinity;
        bool crowded = false;
        std::optional<Segment> leader;
    };

    static Offer offer(const Label& label, Index number);
    double area_cost(const QRectF& rect) const;
    double line_cost(const QRectF& rect, double enough = infinity) const;
    bool is_misread(const QRectF& rect, const Segment& own) const;
    bool is_by_another_dot(const QRectF& rect, Vec2 own) const;
    double leader_cost(const Segment& leader) const;
    Place weigh(const Label& label, const Offer& offer, QSizeF size, const QRectF& bounds,
                double enough) const;
    Place best_place(const Label& label, const QRectF& bounds, LabelMemory& chosen) const;

    std::vector<Label> labels_;
    std::vector<Segment> lines_;
    std::vector<Segment> leaders_;
    std::vector<QRectF> areas_;
    std::vector<Vec2> dots_;
    LabelMemory* memory_ = nullptr;
};

}  // namespace centrode
