#include <fmt/format.h>

#include <map>

#include "core/editing/structure.h"
#include "core/io/import/link_numbers.h"
#include "core/io/import/web_programs.h"
#include "core/io/json.h"
#include "core/io/quantity_reader.h"
#include "core/model/usual_design.h"
#include "core/model/validate.h"

namespace centrode {
namespace {

class MotionGenReader {
public:
    Result<OpenedDocument> read(const Json& root) {
        const std::string given = member(member(root, "settings"), "linearUnit").text;
        const Result<double> unit = read_unit(given.empty() ? "cm" : given, Dimension::Length);
        if (!unit) {
            return fail(unit.error());
        }
        if (given.empty()) {
            note("It gives no unit, and is taken to be in centimetres.");
        }
        set_units(mechanism(), {.length = std::abs(*unit - 0.0254) < noise_tolerance ? "in" : "cm"});
        const Json& parts = member(root, "mechanism");
        return read_joints(parts, *unit)
            .and_then([&] { return read_links(parts); })
            .and_then([&] { return validate(mechanism()); })
            .and_then([&] {
                weld_joints();
                name_by_number(document_, stems_);
                read_actuators(parts);
                note_the_rest(root);
                return validate(mechanism());
            })
            .map([&] { return document_; });
    }

private:
    const Json& member(const Json& object, std::string_view key) const {
        const auto found = std::ranges::find(object.items, key, &Json::key);
        return found != object.items.end() ? *found : nothing_;
    }
    bool is_set(const Json& object, std::string_view key) const { return member(object, key).number != 0; }
    Mechanism& mechanism() { return document_.mechanism; }
    void note(std::string warning) { document_.warnings.push_back(std::move(warning)); }

    Result<void> read_joints(const Json& parts, double unit) {
        std::vector<std::string>& traces = mechanism().view.traces.emplace();
        for (const Json& joint : member(parts, "joints").items) {
            const std::string name = fmt::format("J{}", mechanism().points.size() + 1);
            if (member(joint, "x").kind != Json::Kind::Number ||
                member(joint, "y").kind != Json::Kind::Number ||
                !names_.emplace(member(joint, "id").text, name).second) {
                return fail(
                    fmt::format("its joint {} has no x, y or id of its own.", mechanism().points.size() + 1));
            }
            mechanism().points.push_back(
                {name, unit * Vec2{member(joint, "x").number, member(joint, "y").number}});
            if (is_set(joint, "isShowCurve")) {
                traces.push_back(name);
            }
            if (is_set(joint, "isWelded")) {
                welded_.push_back(name);
            }
        }
        return names_.empty() ? fail("it holds no joint.") : Result<void>();
    }

    Result<void> read_links(const Json& parts) {
        mechanism().links = {{.name = "ground"}};
        for (const Json& entry : member(parts, "links").items) {
            if (!is_set(entry, "isGround")) {
                mechanism().links.push_back({.name = fmt::format("entry {}", mechanism().links.size())});
                stems_[mechanism().links.back().name] = "link";
            }
            Link& link = is_set(entry, "isGround") ? mechanism().links.front() : mechanism().links.back();
            for (const Json& id : member(entry, "jointIds").items) {
                if (!names_.contains(id.text)) {
                    return fail("one of its links names a joint that is not there.");
                }
                if (!link.has(names_[id.text])) {
                    link.points.push_back(names_[id.text]);
                }
            }
        }
        std::erase_if(mechanism().links,
                      [](const Link& link) { return link.points.empty() && link.name != "ground"; });
        std::erase_if(mechanism().points, [&](const Point& point) {
            const bool is_loose = mechanism().links_at(point.name).empty();
            if (is_loose) {
                note(fmt::format("The joint {} is on no link, and was left out.", point.name));
                std::erase(mechanism().view.traces.value(), point.name);
            }
            return is_loose;
        });
        return {};
    }

    void weld_joints() {
        for (const std::string& point : welded_) {
            std::vector<std::string> links;
            for (const Index link : mechanism().links_at(point)) {
                links.push_back(mechanism().links[link].name);
            }
            if (links.size() > 1 && !weld_links(mechanism(), links)) {
                note(fmt::format("The weld at {} could not be made, and is a pin.", point));
            }
        }
    }

    std::optional<std::string> link_between(const Json& actuator, std::string_view end) {
        const std::string pivot = names_[member(actuator, "at").text];
        const std::string other = names_[member(actuator, end).text];
        const auto found = std::ranges::find_if(
            mechanism().links, [&](const Link& link) { return link.has(pivot) && link.has(other); });
        return found != mechanism().links.end() ? std::optional(found->name) : std::nullopt;
    }

    void read_actuators(const Json& parts) {
        for (const Json& actuator : member(parts, "actuators").items) {
            const std::optional<std::string> link = link_between(actuator, "to");
            const std::string base = link_between(actuator, "from").value_or("ground");
            if (member(actuator, "type").text != "rotary" || !link || link == base) {
                note("An actuator that does not turn one link on another was left out.");
                continue;
            }
            const double rpm = member(actuator, "velocity").number;
            const bool is_reversed = link == "ground";
            mechanism().drivers.push_back({.link = is_reversed ? base : *link,
                                           .base = is_reversed || base == "ground" ? "" : base,
                                           .speed = (is_reversed ? -rpm : rpm) * full_turn / 60});
            note(fmt::format(
                "The velocity {:g} of the driver of '{}' is taken to be in rpm, counter-clockwise.", rpm,
                mechanism().drivers.back().link));
            if (const double span = member(actuator, "max").number - member(actuator, "min").number;
                span > 0 && span < 360) {
                note(fmt::format("That driver's range of {:g}° was left out.", span));
            }
        }
    }

    void note_the_rest(const Json& root) {
        for (const char* key : {"slots", "cylinders", "measurements", "shapes", "images"}) {
            if (const Index count =
                    member(root, key).items.size() + member(member(root, "mechanism"), key).items.size();
                count > 0) {
                note(fmt::format("Its {} were left out ({}).", key, count));
            }
        }
    }

    OpenedDocument document_{.imported = true};
    std::map<std::string, std::string> names_;  ///< Of the points, by the joints' ids.
    std::vector<std::string> welded_;
    std::map<std::string, std::string> stems_;
    Json nothing_;
};

}  // namespace

bool looks_like_motiongen(std::string_view text) {
    return text.find("\"motiongen") != std::string_view::npos &&
           text.find("\"jointIds\"") != std::string_view::npos &&
           text.find("\"centrode\"") == std::string_view::npos;
}

Result<OpenedDocument> read_motiongen(std::string_view text) {
    return parse_json(std::string(text)).and_then([](const Json& root) {
        return MotionGenReader().read(root);
    });
}

}  // namespace centrode
