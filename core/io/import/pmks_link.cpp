// A packed query is  flags.decimals.integers.enums.  and then the joints, the links and the forces. Each item
// ends in a point, so an empty one ends a list. Numbers are in base 64, and decimals count thousandths.
// An older, plain query is  j=…&l=…&f=…&s=…  with a line for each item.
#include "core/io/import/pmks_link.h"

#include <fmt/format.h>

#include <charconv>
#include <map>

#include "core/model/text.h"

namespace centrode::pmks {
namespace {

constexpr std::string_view digits = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_-";
constexpr unsigned check_base = 62;

std::vector<std::string> parted(std::string_view text, char separator) {
    std::vector<std::string> parts(1);
    for (const char letter : text) {
        if (letter == separator) {
            parts.emplace_back();
        } else {
            parts.back() += letter;
        }
    }
    return parts;
}

std::string percent_decoded(std::string_view text) {
    std::string plain;
    for (Index i = 0; i < text.size(); ++i) {
        unsigned byte = 0;
        const bool is_coded =
            text[i] == '%' && i + 2 < text.size() &&
            std::from_chars(&text[i + 1], &text[i + 1] + 2, byte, 16).ptr == &text[i + 1] + 2;
        plain += is_coded ? static_cast<char>(byte) : text[i];
        i += is_coded ? 2 : 0;
    }
    return plain;
}

/// A leading 0 is a minus sign. Undefined for what is no number.
double packed_number(std::string_view text) {
    double value = text.size() > 8 ? undefined : 0;
    for (const char digit : text) {
        const Index place = digits.find(digit);
        value = place != std::string_view::npos ? 64 * value + static_cast<double>(place) : undefined;
    }
    return text.starts_with('0') ? 0 - value : value;
}

bool has_bit(std::string_view flags, int bit) {
    return std::fmod(std::floor(std::ldexp(packed_number(flags), -bit)), 2) == 1;
}

/// The fields of one item. One that is missing is empty.
class Row {
public:
    explicit Row(std::string_view text) : fields_(parted(text, ',')) {}

    Index size() const { return fields_.size(); }
    std::string text(Index field) const { return field < fields_.size() ? fields_[field] : ""; }
    double packed(Index field) const { return packed_number(text(field)) / 1000; }
    Vec2 packed_pair(Index field) const { return {packed(field), packed(field + 1)}; }

    double plain(Index field) const {
        const std::string number = text(field);
        double value = undefined;
        std::from_chars(number.data(), number.data() + number.size(), value);
        return number == "Null" ? 0 : value;
    }
    Vec2 plain_pair(Index field) const { return {plain(field), plain(field + 1)}; }
    bool is_true(Index field) const { return text(field).starts_with('t'); }

    /// Up to the next empty field.
    std::vector<std::string> run(Index field) const {
        std::vector<std::string> found;
        for (; !text(field).empty(); ++field) {
            found.push_back(text(field));
        }
        return found;
    }

private:
    std::vector<std::string> fields_;
};

/// The 32-bit FNV-1a hash, in six digits.
std::string digest_of(std::string_view text) {
    std::uint32_t hash = 0x811c9dc5;
    for (const char letter : text) {
        hash = (hash ^ static_cast<unsigned char>(letter)) * 0x01000193;
    }
    std::string digest;
    for (; digest.size() < 6; hash /= check_base) {
        digest.insert(0, 1, digits[hash % check_base]);
    }
    return digest;
}

/// The check character counts the letters before it. Newer links add a star and a digest.
Result<std::string> without_checks(const std::string& query) {
    const Index star = query.rfind('*');
    const bool has_digest = star != std::string::npos && query.size() - star <= 7;
    const std::string body = query.substr(0, has_digest ? star : query.size());
    // They are counted and hashed as UTF-16, which has the bytes' values only within ASCII.
    const auto letters =
        static_cast<Index>(std::ranges::count_if(body, [](unsigned char c) { return (c & 0xC0U) != 0x80; }) +
                           std::ranges::count_if(body, [](unsigned char c) { return c >= 0xF0; }));
    if (letters == 0 || body.back() != digits[(letters - 1) % check_base] ||
        (has_digest && letters == body.size() && query.substr(star + 1) != digest_of(body))) {
        return fail("it is cut short or changed: its check character is wrong. Copy the whole link again.");
    }
    return body.substr(0, body.size() - 1);
}

void add_packed_joint(Model& model, const std::string& item) {
    const std::string flags = item.substr(0, 1);
    const Row row(item.substr(1));
    model.joints.push_back({.id = row.text(0),
                            .name = row.text(1),
                            .at = row.packed_pair(2),
                            .slides = has_bit(flags, 0),
                            .is_input = has_bit(flags, 1),
                            .is_grounded = has_bit(flags, 2),
                            .is_welded = has_bit(flags, 3),
                            .is_traced = has_bit(flags, 4),
                            .rail_angle = row.packed(4),
                            .guide = row.text(5),
                            .line = {row.text(6), row.text(7)},
                            .speed = row.packed(8),
                            .mass = row.packed(9)});
}

void add_packed_body(Model& model, const std::string& item) {
    const Row row(item.substr(std::min<Index>(item.size(), 2)));
    if (std::string_view("Namg4567").find(item[0]) != std::string_view::npos) {
        return;  // It is welded into another, which lists all its joints.
    }
    if (item.size() < 2 || std::string_view("YAMG0123").find(item[0]) == std::string_view::npos) {
        model.notes.push_back(
            fmt::format("The link '{:.40}' is of an unknown kind, and was left out.", row.text(1)));
        return;
    }
    model.bodies.push_back({.id = row.text(0),
                            .name = row.text(1),
                            .is_block = item[1] == 'P',
                            .mass = row.packed(2),
                            .inertia = row.packed(3),
                            .center = row.packed_pair(4),
                            .joints = row.run(7),
                            .members = row.run(8 + row.run(7).size())});
}

void add_packed_force(Model& model, const std::string& item) {
    const std::string flags = item.substr(0, 1);
    const Row row(item.substr(1));
    model.forces.push_back({.name = row.text(2),
                            .body = row.text(1),
                            .at = row.packed_pair(3),
                            .along = (has_bit(flags, 1) ? 1 : -1) * (row.packed_pair(5) - row.packed_pair(3)),
                            .magnitude = row.packed(7),
                            .turns_with_body = has_bit(flags, 0)});
}

Result<Model> decode_packed(const std::string& query) {
    constexpr int clockwise = 0;
    constexpr int gravity_off = 8;
    constexpr double usual_sliding_speed = 5;
    const std::vector<std::string> items = parted(query, '.');
    const Index unit = items.size() > 4 ? digits.find(items[3][0]) : digits.size();
    if (unit > 2) {
        return fail("it holds no mechanism of PMKS+.");
    }
    const double sliding_speed = Row(items[1]).packed(1);
    Model model{.unit = static_cast<Unit>(unit),
                .rpm = (has_bit(items[0], clockwise) ? -1 : 1) * packed_number(Row(items[2]).text(0)),
                .sliding_speed = sliding_speed != 0 ? sliding_speed : usual_sliding_speed,
                .has_gravity = !has_bit(items[0], gravity_off)};
    Index next = 4;
    for (const auto add : {add_packed_joint, add_packed_body, add_packed_force}) {
        for (; next < items.size() && !items[next].empty(); ++next) {
            add(model, items[next]);
        }
        if (next++ >= items.size()) {
            return fail("it is cut short: a list in it has no end. Copy the whole link again.");
        }
    }
    if (next + 1 < items.size()) {  // The selection comes first.
        model.notes.emplace_back(
            "Its locks, colors, design poses and digits beyond the third were left out.");
    }
    return model;
}

std::vector<Row> rows_of(const std::string& list) {
    std::vector<Row> rows;
    for (const std::string& line : parted(list, '\n')) {
        if (!trimmed(line).empty()) {
            rows.emplace_back(trimmed(line));
        }
    }
    return rows;
}

/// Two releases wrote it. One has a field more in each joint and force, and the other one more in each link.
Result<Model> decode_plain(const std::string& query) {
    std::map<std::string, std::string> lists;
    for (const std::string& part : parted(query, '&')) {
        lists[part.substr(0, part.find('='))] = part.substr(part.find('=') + 1);
    }
    const Row settings(trimmed(lists["s"]));
    const std::map<std::string, Unit> units{{"in", Unit::Inch}, {"cm", Unit::Centimetre}, {"m", Unit::Metre}};
    if (!units.contains(settings.text(3))) {
        return fail("it is cut short: it does not end in its unit. Copy the whole link again.");
    }
    Model model{.unit = units.at(settings.text(3)),
                .rpm = (settings.is_true(1) ? -1 : 1) * settings.plain(0),
                .sliding_speed = 1,
                .has_gravity = settings.is_true(2),
                .notes = {"It is a link of an older PMKS+. Check the directions of its sliders and forces."}};
    for (const Row& row : rows_of(lists["j"])) {
        model.joints.push_back({.id = row.text(0),
                                .name = row.text(0),
                                .at = row.plain_pair(1),
                                .slides = row.text(4) == "P",
                                .is_input = row.is_true(row.size() > 8 ? 8 : 7),
                                .is_grounded = row.is_true(5),
                                .rail_angle = row.plain(6)});
    }
    for (const Row& row : rows_of(lists["l"])) {
        const Index mass = row.text(1) == "R" || row.text(1) == "P" ? 2 : 1;
        model.bodies.push_back({.id = row.text(0),
                                .name = row.text(0),
                                .is_block = row.text(1) == "P",
                                .mass = row.plain(mass),
                                .inertia = row.plain(mass + 1),
                                .center = row.plain_pair(mass + 2),
                                .joints = parted(row.text(mass + 4), '|')});
    }
    for (const Row& row : rows_of(lists["f"])) {
        model.forces.push_back({.name = row.text(0),
                                .body = row.text(1),
                                .at = row.plain_pair(2),
                                .along = (row.is_true(7) ? 1 : -1) * (row.plain_pair(4) - row.plain_pair(2)),
                                .magnitude = row.size() > 9 ? norm(row.plain_pair(8)) : row.plain(8),
                                .turns_with_body = !row.is_true(6)});
    }
    if (!lists["pp"].empty() || !lists["tp"].empty()) {
        model.notes.emplace_back("Its design points and poses were left out.");
    }
    return model;
}

/// Makes one sliding joint of each block, its pin and its sliding joint, as newer links have it.
Model without_blocks(Model model) {
    for (const Body& block : model.bodies) {
        const auto member = [&](bool slides) {
            return std::ranges::find_if(model.joints, [&](const Joint& joint) {
                return joint.slides == slides && among(block.joints, joint.id);
            });
        };
        if (!block.is_block) {
            continue;
        }
        const auto pin = member(false);
        const auto rail = member(true);
        if (pin == model.joints.end() || rail == model.joints.end()) {
            model.notes.push_back(
                fmt::format("The block '{:.40}' lacks a pin or a rail, and was left out.", block.name));
            continue;
        }
        rail->id = pin->id;
        rail->name = pin->name;
        rail->at = pin->at;
        rail->is_welded = pin->is_welded;
        rail->is_traced = pin->is_traced;
        rail->is_input = rail->is_input || pin->is_input;
        rail->is_grounded = rail->is_grounded || pin->is_grounded;
        rail->mass = block.mass;
        model.joints.erase(pin);
    }
    std::erase_if(model.bodies, [](const Body& body) { return body.is_block; });
    return model;
}

}  // namespace

Result<Model> decode(std::string_view query) {
    if (query.starts_with("j=")) {
        return decode_plain(percent_decoded(query)).map(without_blocks);
    }
    const std::string line = percent_decoded(trimmed(query.substr(0, query.find_first_of("#\n"))));
    return without_checks(line).and_then(decode_packed).map(without_blocks);
}

}  // namespace centrode::pmks
