#pragma once

#include <span>
#include <string_view>

#include "core/model/mechanism.h"

namespace centrode {

enum class Bound { Any, NotNegative, Positive };

enum class Presence {
    Required,
    Optional,       ///< A file may leave it out, and it is always written.
    OmittedAtZero,  ///< It is written only where it is not zero.
};

/// What a change of a value asks for.
enum class Affects { Forces, Motion };

struct NumberField {
    const char* key;    ///< In the file.
    const char* label;  ///< In the inspector.
    Dimension dimension = Dimension::None;
    Bound bound = Bound::Any;
    Presence presence = Presence::Required;
    Affects affects = Affects::Forces;
    bool is_offered = true;  ///< False where it follows from other values, and is neither typed nor varied.
};

/// Rows of two values, by rising first value. It may be empty.
struct TableField {
    const char* key;
    const char* first;  ///< What the columns are called.
    const char* second;
    std::array<Dimension, 2> dimensions;
};

/// A yes or no, which the file holds as one of two words. The first means no, and is not written.
struct FlagField {
    const char* key;
    const char* label;
    std::array<const char*, 2> words;
};

/// A joint or load tells this its fields, in the order of the file: see core/kinds.h. The reader, the writer,
/// the checks, renaming and the inspector each override the calls that concern them.
class Description {
public:
    virtual ~Description() = default;

    virtual void link(const char* /*key*/, std::string& /*name*/) {}
    /// `on_link` must list the point. It is empty for the ground.
    virtual void point(const char* /*key*/, std::string& /*name*/, const std::string& /*on_link*/) {}

    virtual void links(const char* key, NamePair& names) {
        link(key, names[0]);
        link(key, names[1]);
    }

    virtual void points(const char* key, NamePair& names, const NamePair& on_links) {
        point(key, names[0], on_links[0]);
        point(key, names[1], on_links[1]);
    }

    /// Two links that each turn about a center.
    virtual void wheels(NamePair& names, NamePair& centers) {
        links("links", names);
        points("centers", centers, names);
    }

    /// The outlines of two links that touch.
    virtual void profiles(std::array<Profile, 2>& pair, const NamePair& on_links) {
        for (Index side = 0; side < 2; ++side) {
            for (std::string& name : pair[side].points) {
                point("profiles", name, on_links[side]);
            }
        }
    }

    virtual void number(const NumberField& /*field*/, double& /*value*/) {}

    /// One value at each of two points.
    virtual void numbers(const NumberField& field, std::array<double, 2>& values, const NamePair& /*at*/) {
        number(field, values[0]);
        number(field, values[1]);
    }

    virtual void flag(const FlagField& /*field*/, bool& /*value*/) {}
    virtual void frame(Frame& /*value*/) {}
    virtual void magnitude(Magnitude& /*value*/, Dimension /*dimension*/) {}
    virtual void cam_law(MotionLaw& /*law*/, const std::string& /*follower*/) {}

    virtual void table(const TableField& /*field*/, std::vector<Vec2>& /*rows*/) {}

    /// A value that others decide. Whatever changes a part sets it.
    virtual void follows(const char* /*key*/, double& /*value*/, double /*wanted*/) {}

    /// A check. The complaint goes on from the part's name: "needs two different 'points'."
    virtual void require(bool /*holds*/, std::string_view /*complaint*/) {}

    /// Two points that must not lie on each other, or the part has no such thing as `lacking`.
    virtual void apart(const NamePair& /*names*/, std::string_view /*lacking*/) {}

    /// Whether the file that is being read has this key. It must then not have the key `instead_of`.
    virtual bool mentions(const char* /*key*/, const char* /*instead_of*/) { return false; }
};

/// For a Joint, a Load, or any of their alternatives.
template <class Part>
void describe(Part& part, Description& description);

/// For a description that changes nothing.
template <class Part>
void describe(const Part& part, Description& description) {
    describe(const_cast<Part&>(part), description);
}

}  // namespace centrode
