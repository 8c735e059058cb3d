#include <fmt/format.h>

#include <QMessageBox>

#include "core/editing/outline.h"
#include "core/io/files.h"
#include "core/io/import/drawing.h"
#include "core/model/validate.h"
#include "ui/document/document.h"
#include "ui/figures/drawing/formula.h"
#include "ui/figures/drawing/mechanism_drawing.h"
#include "ui/figures/pictures/picture.h"
#include "ui/figures/text.h"
#include "ui/widgets/settings_dialog.h"
#include "ui/window/dialogs/dialogs.h"

namespace centrode {
namespace {

constexpr Index most_parts = 100;
constexpr Index most_layers = 12;

class DrawingDialog final : public SettingsDialog {
public:
    DrawingDialog(QWidget* parent, Document& document, DxfDrawing dxf)
        : SettingsDialog(parent, Text::tr("Import a drawing"), true),
          document_(document),
          start_(document.posed_mechanism()),
          dxf_(std::move(dxf)),
          link_(document.scene().selected_link().value_or(ground)) {
        use_unit(dxf_.unit.value_or(1e-3));
        add_action(Text::tr("Import"), [this] {
            const auto edit = [this](Mechanism& mechanism) {
                return imported().map([&](Mechanism result) { mechanism = std::move(result); });
            };
            return document_
                .edit(link_ == ground ? Text::tr("Import drawing") : Text::tr("Import outline"),
                      Document::Scope::Geometry, edit)
                .has_value();
        });
        refresh();
    }

private:
    void use_unit(double size) {
        unit_ = size;
        contours_ = without_layers(dxf_, left_out_).in_metres(size);
        parts_ = contours_.size() <= most_outline_pieces ? find_regions(contours_) : Regions();
        part_ = 0;
        placing_.reset();
    }

    Placing placing() const {
        return placing_.value_or(likely_placing(start_, link_, parts_.regions[part_]));
    }

    Result<Mechanism> imported() const {
        Mechanism mechanism = start_;
        if (contours_.empty()) {
            return fail(Text::tr("Choose at least one layer."));
        }
        if (link_ == ground) {
            std::vector<Contour> all =
                mechanism.view.drawing ? *mechanism.view.drawing : std::vector<Contour>();
            all.insert(all.end(), contours_.begin(), contours_.end());
            mechanism.view.drawing = std::make_shared<const std::vector<Contour>>(std::move(all));
        } else if (parts_.regions.empty()) {
            return fail(Text::tr(
                "An outline needs a closed loop, in a file of up to 20,000 pieces. Join the ends of its "
                "lines and arcs."));
        } else if (const auto set = set_outline(mechanism, link_, parts_.regions[part_], placing()); !set) {
            return fail(set.error());
        }
        return validate(mechanism).map([&] { return mechanism; });
    }

    std::string size_text(std::span<const Contour> contours) const {
        const Box box = bounds_of(contours);
        return start_.units.format(box.x.span(), Dimension::Length) + " × " +
               start_.units.format(box.y.span(), Dimension::Length);
    }

    /// How far the link's second point is from the nearest hole, where it should be in one.
    double hole_miss(const Mechanism& mechanism) const {
        if (link_ == ground || placing() != Placing::OnHoles || mechanism.links[link_].points.size() < 2) {
            return 0;
        }
        const Vec2 pin = mechanism.position(mechanism.links[link_].points[1]);
        const Region outline = sketched_outline(mechanism, link_);
        double least = infinity;
        for (Index hole = 1; hole < outline.size(); ++hole) {
            const Box box = bounds_of(std::span(outline).subspan(hole, 1));
            least = std::min(least, distance(pin, {box.x.middle(), box.y.middle()}));
        }
        return least;
    }

    /// Shows it, and says what it is.
    std::string show_result(const Mechanism& mechanism) {
        const Linkage linkage(mechanism);
        const std::vector<LinkState> states = linkage.sketched_states();
        const Scene scene{&linkage, states};
        const std::span<const Contour> drawing =
            link_ == ground ? std::span(contours_) : std::span<const Contour>();
        Box box = mechanism_bounds(scene);
        box.include_box(bounds_of(drawing));
        const Picture picture{{600, 480}, [&](QPainter& painter, const Theme& theme, const QRectF& rect) {
                                  Sheet sheet(painter, theme, Viewport::fitting(rect, box, 40));
                                  for (const Contour& contour : drawing) {
                                      sheet.polyline(sheet.at(flattened(contour)), pen(theme.faint));
                                  }
                                  draw_mechanism(sheet, scene);
                                  sheet.scale_bar(sheet.view.scale, Dimension::Length, mechanism.units);
                                  sheet.finish();
                              }};
        show_preview(render_picture(picture, preview_scale(picture.size)));

        std::vector<std::string> sentences{
            Text::tr("It measures ") + size_text(link_ == ground ? contours_ : parts_.regions[part_]) + "."};
        if (!dxf_.unit) {
            sentences.emplace_back(Text::tr("The file gives no unit, so check that."));
        }
        if (link_ != ground) {
            sentences.push_back(
                Text::tr("The link's mass becomes {}; set its thickness and material in the inspector.")
                    .with(mechanism.units.fitted(bare_mass_of(linkage, link_).mass, Dimension::Mass)));
        }
        if (link_ != ground && parts_.open_pieces > 0) {
            sentences.push_back(
                Text::tr("Pieces that close no loop are left out: {}.").with(parts_.open_pieces));
        }
        if (const double miss = hole_miss(mechanism); miss > 1e-4 * linkage.size()) {
            sentences.insert(sentences.begin(), Text::tr("The holes do not fit: {} misses its hole by {}. "
                                                         "Check the unit, or change the link's length.")
                                                    .with(mechanism.links[link_].points[1],
                                                          mechanism.units.format(miss, Dimension::Length)));
        }
        sentences.insert(sentences.end(), dxf_.notes.begin(), dxf_.notes.end());
        return fmt::format("{}", fmt::join(sentences, " "));
    }

    Field choice(const std::string& label, const std::vector<std::string>& choices, Index chosen,
                 const std::function<void(Index)>& set) {
        return Field::choice(label, choices, chosen, [this, set](Index which) {
            set(which);
            refresh();
        });
    }

    /// Of many, those with the fewest pieces share the last row.
    void add_layers(std::vector<Field>& fields) {
        std::map<std::string, Index> counts;
        for (const std::string& layer : dxf_.layers) {
            ++counts[layer];
        }
        std::vector<std::pair<std::string, Index>> layers(counts.begin(), counts.end());
        std::ranges::stable_sort(layers, std::greater(), &std::pair<std::string, Index>::second);
        if (layers.size() < 2) {
            return;
        }
        fields.push_back(Field::heading(Text::tr("Layers")));
        for (Index row = 0; row < std::min(layers.size(), most_layers); ++row) {
            std::vector<std::string> names;
            for (Index i = row; i < (row + 1 < most_layers ? row + 1 : layers.size()); ++i) {
                names.push_back(layers[i].first);
            }
            const std::string label =
                names.size() > 1 ? Text::tr("{} others").with(names.size()) : fmt::format("{:.24}", names[0]);
            fields.push_back(Field::check(label, !left_out_.contains(names[0]),
                                          [this, names](bool wanted) { take_layers(names, wanted); }));
        }
    }

    void take_layers(const std::vector<std::string>& names, bool wanted) {
        for (const std::string& name : names) {
            if (wanted) {
                left_out_.erase(name);
            } else {
                left_out_.insert(name);
            }
        }
        use_unit(unit_);
        refresh();
    }

    void refresh() override {
        std::vector<std::string> units{
            "mm", "cm", "m", Text::tr("inches"), Text::tr("feet"), Text::tr("the file's own")};
        std::vector<double> sizes{1e-3, 1e-2, 1, 0.0254, 0.3048, dxf_.unit.value_or(1e-3)};
        units.resize(std::ranges::count(sizes, sizes.back()) > 1 ? 5 : 6);
        std::vector<std::string> uses{Text::tr("a drawing to trace")};
        for (const Link& link : std::span(start_.links).subspan(1)) {
            uses.push_back(Text::tr("outline of {}").with(link.name));
        }
        std::vector fields{choice(Text::tr("It is in"), units,
                                  static_cast<Index>(std::ranges::find(sizes, unit_) - sizes.begin()),
                                  [this, sizes](Index which) { use_unit(sizes[which]); }),
                           choice(Text::tr("Use it as"), uses, link_, [this](Index which) {
                               link_ = which;
                               placing_.reset();
                           })};
        if (link_ != ground && !parts_.regions.empty()) {
            std::vector<std::string> parts;
            for (Index i = 0; i < std::min(parts_.regions.size(), most_parts); ++i) {
                parts.push_back(fmt::format("{}: {}", i + 1, size_text(parts_.regions[i])));
            }
            fields.push_back(choice(Text::tr("Part"), parts, part_, [this](Index which) {
                part_ = which;
                placing_.reset();
            }));
            fields.push_back(choice(Text::tr("Place it"),
                                    {Text::tr("where it is drawn"), Text::tr("on the link's frame"),
                                     Text::tr("holes on the pins")},
                                    static_cast<Index>(placing()),
                                    [this](Index which) { placing_ = static_cast<Placing>(which); }));
        }
        add_layers(fields);
        show_state(std::move(fields), start_.units,
                   imported().map([this](const Mechanism& mechanism) { return show_result(mechanism); }));
    }

    Document& document_;
    Mechanism start_;
    DxfDrawing dxf_;
    std::set<std::string> left_out_;  ///< Layers.
    double unit_ = 1;
    std::vector<Contour> contours_;
    Regions parts_;
    Index link_;  ///< The ground stands for a drawing.
    Index part_ = 0;
    std::optional<Placing> placing_;
};

}  // namespace

bool import_drawing(QWidget* parent, Document& document, const QString& path) {
    Result<DxfDrawing> dxf = read_file(path.toStdString()).and_then(read_drawing);
    if (!dxf) {
        QMessageBox::warning(parent, Text::tr("Not imported"),
                             formula_html(path.toStdString() + ": " + dxf.error().message));
        return false;
    }
    return DrawingDialog(parent, document, std::move(*dxf)).exec() == QDialog::Accepted;
}

}  // namespace centrode
