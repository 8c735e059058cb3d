#pragma once

#include <map>
#include <optional>
#include <string_view>

#include "core/geometry/vec2.h"
#include "core/model/problem.h"

/// A file of the program Linkage, as it stands there, but in SI.
namespace centrode::linkage2 {

using Id = long;

/// What connectors and links share.
struct Element {
    Id id = 0;
    std::string name;
    bool is_drawing = false;
    bool is_measurement = false;
    bool manual = false;
    std::optional<Id> fastened_to_link;
    std::optional<Id> fastened_to_connector;
};

struct Connector : Element {
    Vec2 at;
    bool anchor = false;
    bool input = false;
    bool traced = false;
    double speed = 0;  ///< Counter-clockwise.
    double swing = 0;  ///< Above zero for an input that goes back and forth.
    double start_offset = 0;
    double circle = 0;  ///< The radius of one that is drawn about it.
    bool slider = false;
    std::vector<Id> track;
    double track_radius = 0;
};

struct Bar : Element {
    std::vector<Id> connectors;
    bool gear = false;
    bool polyline = false;
    bool actuator = false;
    double stroke = 0;
    double frequency = 0;  ///< Cycles in a second; positive where it lengthens first.
    double start_offset = 0;
};

struct Ratio {
    bool chain = false;
    bool sizes_are_radii = false;
    std::vector<Id> gears;
    std::vector<double> sizes;
};

struct File {
    bool inches = false;
    std::map<Id, Connector> connectors;
    std::map<Id, Bar> links;
    std::vector<Ratio> ratios;
    std::string picture;  ///< Base64.
    double picture_scale = 1;
    std::vector<std::string> notes;
};

/// Every stored length is in these.
inline constexpr double pixel = 0.0254 / 96;

/// `text` is UTF-8. Unknown attributes are passed over, and unknown elements noted.
Result<File> parse(std::string_view text);

}  // namespace centrode::linkage2
