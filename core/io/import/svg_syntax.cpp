#include "core/io/import/svg_syntax.h"

#include <fmt/format.h>

#include <charconv>
#include <map>

#include "core/geometry/arc_fitter.h"
#include "core/model/mechanism.h"
#include "core/model/text.h"

namespace centrode::svg {
namespace {

/// Numbers need nothing between them where a sign or a second point tells them apart.
class Scanner {
public:
    explicit Scanner(std::string_view text) : rest_(text) {}

    std::string_view rest() {
        rest_.remove_prefix(std::min(rest_.find_first_not_of(" ,\t\r\n"), rest_.size()));
        return rest_;
    }
    bool at_number() { return rest().find_first_of("0123456789+-.") == 0; }

    char letter() {
        const char found = rest().empty() ? ' ' : rest_.front();
        rest_.remove_prefix(rest_.empty() ? 0 : 1);
        return found;
    }

    double number() {
        rest_.remove_prefix(rest().starts_with('+') ? 1 : 0);
        double value = 0;
        const auto read = std::from_chars(rest_.data(), rest_.data() + rest_.size(), value);
        if (read.ec != std::errc() || !(std::abs(value) < 1e12)) {
            throw Fault(
                fmt::format("it has '{:.20}' in place of a number, or one that is too large.", rest_));
        }
        rest_.remove_prefix(static_cast<Index>(read.ptr - rest_.data()));
        return value;
    }

    Vec2 pair() {
        const double x = number();
        return {x, number()};
    }

private:
    std::string_view rest_;
};

Transform named_transform(std::string_view name, std::vector<double> values) {
    const Index count = values.size();
    values.resize(6);
    const Vec2 turn = direction(values[0] * degree);
    if (name == "matrix" && count == 6) {
        return {{values[0], values[1]}, {values[2], values[3]}, {values[4], values[5]}};
    }
    if (name == "translate") {
        return {.shift = {values[0], values[1]}};
    }
    if (name == "scale") {
        return {{values[0], 0}, {0, values[count > 1 ? 1 : 0]}};
    }
    if (name == "rotate") {
        const Vec2 center{values[1], values[2]};
        return {turn, perp(turn), center - rotate(center, turn)};
    }
    if (name == "skewX") {
        return {.y = {turn.y / turn.x, 1}};
    }
    if (name == "skewY") {
        return {.x = {1, turn.y / turn.x}};
    }
    throw Fault(fmt::format("its transform '{:.20}' is not understood.", name));
}

class PathReader {
public:
    PathReader(std::string_view path, const Transform& transform) : scanner_(path), transform_(transform) {}

    std::vector<Contour> read() {
        char command = ' ';
        while (!scanner_.rest().empty()) {
            command = scanner_.at_number() && command != ' ' ? command : scanner_.letter();
            const bool is_relative = command >= 'a';
            const char kind = static_cast<char>(command - (is_relative ? 'a' - 'A' : 0));
            follow(kind, is_relative ? here_ : Vec2{});
            last_kind_ = kind;
            // Further numbers repeat the command. After a move they draw lines.
            if (kind == 'M') {
                command = is_relative ? 'l' : 'L';
            } else if (kind == 'Z') {
                command = ' ';
            }
        }
        end_subpath();
        return contours_;
    }

private:
    void follow(char kind, Vec2 origin) {
        const auto point = [&] { return origin + scanner_.pair(); };
        const auto reflected = [&](std::string_view kinds) {
            return kinds.find(last_kind_) != std::string_view::npos ? 2 * here_ - handle_ : here_;
        };
        if (kind == 'M') {
            end_subpath();
            here_ = start_ = point();
        } else if (kind == 'Z') {
            line_to(start_);
            end_subpath();
        } else if (kind == 'L') {
            line_to(point());
        } else if (kind == 'H') {
            line_to({origin.x + scanner_.number(), here_.y});
        } else if (kind == 'V') {
            line_to({here_.x, origin.y + scanner_.number()});
        } else if (kind == 'C' || kind == 'S') {
            const Vec2 first = kind == 'C' ? point() : reflected("CS");
            handle_ = point();
            cubic_to(first, handle_, point());
        } else if (kind == 'Q' || kind == 'T') {
            handle_ = kind == 'Q' ? point() : reflected("QT");
            const Vec2 to = point();
            cubic_to((here_ + 2 * handle_) / 3, (to + 2 * handle_) / 3, to);
        } else if (kind == 'A') {
            read_arc(origin);
        } else {
            throw Fault("a path has a command that is not understood.");
        }
    }

    void add(ArcFitter::Curve curve, Vec2 to) {
        if (pieces_.size() >= max_vertices) {
            throw Fault("it has more than 200,000 points, which is the limit.");
        }
        pieces_.emplace_back([this, curve = std::move(curve)](double t) { return transform_(curve(t)); });
        here_ = to;
    }

    void line_to(Vec2 to) {
        add([from = here_, to](double t) { return (1 - t) * from + t * to; }, to);
    }

    void cubic_to(Vec2 first, Vec2 second, Vec2 to) {
        const auto bezier = [=, from = here_](double t) {
            const double s = 1 - t;
            return s * s * (s * from + 3 * t * first) + t * t * (3 * s * second + t * to);
        };
        add(bezier, to);
    }

    /// It is worked out in the frame in which the ellipse is a circle of radius 1.
    void read_arc(Vec2 origin) {
        const Vec2 radii = scanner_.pair();
        const Vec2 axis = direction(scanner_.number() * degree);
        const bool is_large = scanner_.letter() == '1';
        const double sense = scanner_.letter() == '1' ? 1 : -1;
        const Vec2 to = origin + scanner_.pair();
        if (radii.x == 0 || radii.y == 0 || to == here_) {
            line_to(to);
            return;
        }
        const Vec2 span = unrotate(to - here_, axis);
        Vec2 chord{span.x / std::abs(radii.x), span.y / std::abs(radii.y)};
        const double growth = std::max(1.0, norm(chord) / 2);  // Radii that are too small grow to fit.
        chord = chord / growth;
        const Transform ellipse{growth * std::abs(radii.x) * axis, growth * std::abs(radii.y) * perp(axis),
                                here_};
        const double small = std::asin(std::min(1.0, norm(chord) / 2));
        const double half_sweep = sense * (is_large ? pi - small : small);
        const Vec2 radial = -sense * perp(rotate(unit(chord), direction(-half_sweep)));
        add([=](double t) { return ellipse(rotate(radial, direction(2 * half_sweep * t)) - radial); }, to);
    }

    void end_subpath() {
        Box box;
        for (const ArcFitter::Curve& piece : pieces_) {
            for (const double t : {0.0, 0.5, 1.0}) {
                box.include(piece(t));
            }
        }
        if (box.diagonal() > 0) {
            ArcFitter fitter(box.diagonal());
            for (const ArcFitter::Curve& piece : pieces_) {
                // Rounding leaves a sliver between the last curve and the close of its path.
                const bool is_sliver = distance(piece(0), piece(0.5)) + distance(piece(0), piece(1)) <
                                       rounding_tolerance * box.diagonal();
                if (!is_sliver) {
                    fitter.add(piece, {0, 1});
                }
            }
            contours_.push_back(fitter.finish());
        }
        pieces_.clear();
    }

    Scanner scanner_;
    Transform transform_;
    Vec2 start_;
    Vec2 here_;
    Vec2 handle_;  ///< The last control point.
    char last_kind_ = 'M';
    std::vector<ArcFitter::Curve> pieces_;
    std::vector<Contour> contours_;
};

}  // namespace

std::optional<Length> length_of(std::string_view text) {
    text = trimmed(text);
    if (text.empty() || text.ends_with('%') || text == "auto") {
        return std::nullopt;
    }
    const std::map<std::string_view, double> inches{{"", 0},          {"px", 0},         {"mm", 1 / 25.4},
                                                    {"cm", 1 / 2.54}, {"m", 1 / 0.0254}, {"in", 1},
                                                    {"pt", 1 / 72.0}, {"pc", 1 / 6.0}};
    Scanner scanner(text);
    const double value = scanner.number();
    if (!inches.contains(scanner.rest())) {
        throw Fault(fmt::format("the unit of its length '{:.20}' is not understood.", text));
    }
    return Length{value, inches.at(scanner.rest())};
}

std::vector<double> numbers_in(std::string_view text) {
    std::vector<double> numbers;
    for (Scanner scanner(text); !scanner.rest().empty();) {
        numbers.push_back(scanner.number());
    }
    return numbers;
}

Transform transform_of(std::string_view text) {
    Transform whole;
    while (!(text = Scanner(text).rest()).empty() && text != "none") {
        const Index open = text.find('(');
        const Index close = text.find(')', open);
        if (close == std::string_view::npos) {
            throw Fault(fmt::format("its transform '{:.20}' is not understood.", text));
        }
        whole = whole * named_transform(trimmed(text.substr(0, open)),
                                        numbers_in(text.substr(open + 1, close - open - 1)));
        text.remove_prefix(close + 1);
    }
    return whole;
}

std::vector<Contour> contours_of_path(std::string_view path, const Transform& transform) {
    return PathReader(path, transform).read();
}

}  // namespace centrode::svg
