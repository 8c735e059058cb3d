#pragma once
// What a link of the program PMKS+ holds, in its own units and with its own ids.

#include "core/model/mechanism.h"
#include "core/model/problem.h"

namespace centrode::pmks {

struct Joint {
    std::string id;
    std::string name;
    Vec2 at;
    bool slides = false;
    bool is_input = false;
    bool is_grounded = false;
    bool is_welded = false;  ///< Where it slides, its link cannot turn.
    bool is_traced = false;
    double rail_angle = 0;
    std::string guide;  ///< The link that it slides on; empty for the ground.
    NamePair line;      ///< Two joints of the guide.
    double speed = 0;   ///< Zero for the model's.
    double mass = 0;    ///< Of its block.
};

struct Body {
    std::string id;
    std::string name;
    bool is_block = false;  ///< It lists a pin and a sliding joint at one place.
    double mass = 0;
    double inertia = 0;
    Vec2 center;
    std::vector<std::string> joints;
    std::vector<std::string> members;  ///< The bodies that were welded into this one.
};

struct Force {
    std::string name;
    std::string body;
    Vec2 at;
    Vec2 along;
    double magnitude = 0;
    bool turns_with_body = false;
};

enum class Unit { Inch, Centimetre, Metre };

struct Model {
    Unit unit = Unit::Centimetre;
    double rpm = 0;  ///< Counter-clockwise.
    double sliding_speed = 0;
    bool has_gravity = false;
    std::vector<Joint> joints;
    std::vector<Body> bodies;
    std::vector<Force> forces;
    std::vector<std::string> notes;
};

/// `query` is all that follows the link's question mark.
Result<Model> decode(std::string_view query);

}  // namespace centrode::pmks
