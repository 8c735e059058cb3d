#include "ui/window/edit_commands.h"

#include <QApplication>
#include <QClipboard>

#include "core/analysis/clashes.h"
#include "core/analysis/pair_quantities.h"
#include "core/editing/clipboard.h"
#include "core/editing/dimensions.h"
#include "core/editing/forms.h"
#include "core/editing/link_axis.h"
#include "core/editing/structure.h"
#include "core/io/document.h"
#include "core/io/import/web_programs.h"
#include "core/kinematics/assembly.h"
#include "core/kinematics/flip.h"
#include "ui/canvas/tools/snapping.h"
#include "ui/figures/plots/quantity_list.h"
#include "ui/figures/text.h"
#include "ui/inspector/plotting.h"
#include "ui/window/actions.h"
#include "ui/window/tracing_commands.h"

namespace centrode {
namespace {

using Kind = Part::Kind;

void propose_layers(Document& document) {
    const Result<Layering> found = document.study() != nullptr
                                       ? propose_layers(*document.study())
                                       : fail(Text::tr("Layers can be proposed once it moves."));
    if (!found) {
        document.announce(found.error().message);
        return;
    }
    document.edit(Text::tr("Propose layers"), Document::Scope::Values, always([&](Mechanism& m) {
                      for (Index link = 1; link < m.links.size(); ++link) {
                          m.links[link].layer = found->layers[link];
                      }
                      m.view.order.clear();
                      for (const Link& link : std::span(m.links).subspan(1)) {
                          m.view.order.push_back(link.name);
                      }
                      std::ranges::stable_sort(m.view.order, {},
                                               [&](const std::string& link) { return m.link(link).layer; });
                  }));
    document.announce(
        (found->pins_are_clear ? Text::tr("In {} layers nothing collides. The parts list gives each link's.")
                               : Text::tr("{} layers keep the links apart, but a link still hits a pin. Bend "
                                          "that link round the pin, or move the pin."))
            .with(std::ranges::max(found->layers)),
        false);
}

}  // namespace

EditCommands::EditCommands(Document& document, Canvas& canvas) : document_(document), canvas_(canvas) {
    connect(&document, &Document::changed, this, &EditCommands::update_enabled);
    connect(&document, &Document::selection_changed, this, &EditCommands::update_enabled);
}

void EditCommands::add(QMenu& menu, const QString& text, const QKeySequence& shortcut,
                       std::function<bool()> applies, const std::function<void()>& run) {
    commands_.push_back({add_command(menu, text, shortcut, run), std::move(applies)});
    commands_.back().action->setEnabled(commands_.back().applies());
}

void EditCommands::update_enabled() {
    for (const Command& command : commands_) {
        command.action->setEnabled(command.applies());
    }
}

void EditCommands::fill_edit_menu(QMenu& menu, const std::function<void()>& rename) {
    const auto has_links = [this] { return !selected(Kind::Link).empty(); };
    const auto any_time = [] { return true; };
    add(menu, Text::tr("Cu&t"), QKeySequence::Cut, has_links, [this] {
        copy();
        remove(Text::tr("Cut"));
    });
    add(menu, Text::tr("&Copy"), QKeySequence::Copy, has_links, [this] { copy(); });
    add(menu, Text::tr("&Paste"), QKeySequence::Paste, any_time, [this] { paste(); });
    add(
        menu, Text::tr("&Delete"), QKeySequence::Delete, [this] { return !document_.selection().empty(); },
        [this] { remove(Text::tr("Delete")); });
    add(
        menu, Text::tr("Re&name"), Qt::Key_F2,
        [this] { return document_.selection().size() == 1 && !only(Kind::Driver); }, rename);
    add(menu, Text::tr("Select &all"), QKeySequence::SelectAll, any_time, [this] { select_all(); });
    menu.addSeparator();
    add_transforms(menu);
}

void EditCommands::add_transforms(QMenu& menu) {
    const auto has_extent = [this] {
        return points_of(document_.mechanism(), document_.selection()).size() > 1;
    };
    const auto middle = [this] { return from_qt(QRectF(canvas_.rect()).center()); };
    add(menu, Text::tr("R&otate…"), {"Ctrl+R"}, has_extent, [=, this] {
        canvas_.ask(
            middle(), Text::tr("Rotate by"), pi / 2, Dimension::Angle,
            [this](const Typed& angle) { return transform(Text::tr("Rotate"), angle.value, 1, false); },
            std::nullopt);
    });
    add(menu, Text::tr("&Scale…"), {}, has_extent, [=, this] {
        canvas_.ask(
            middle(), Text::tr("Scale by"), 2, Dimension::None,
            [this](const Typed& factor) { return transform(Text::tr("Scale"), 0, factor.value, false); },
            std::nullopt);
    });
    add(menu, Text::tr("Mirror &left to right"), {"Ctrl+M"}, has_extent,
        [this] { transform(Text::tr("Mirror"), 0, 1, true); });
    add(menu, Text::tr("Mirror top to &bottom"), {}, has_extent,
        [this] { transform(Text::tr("Mirror"), pi, 1, true); });
}

const Slide* EditCommands::selected_slide() const {
    for (const Joint& joint : document_.mechanism().joints) {
        const auto* slide = std::get_if<Slide>(&joint);
        const bool its_block = slide != nullptr && only(Kind::Link) && slide->links[0] == first_name() &&
                               document_.mechanism().link(first_name()).points.size() == 1;
        if (its_block || (slide != nullptr && only(Kind::Joint) && slide->name == first_name())) {
            return slide;
        }
    }
    return nullptr;
}

void EditCommands::add_point_commands(QMenu& menu) {
    const auto fixed = [this] { return document_.mechanism().links[ground].has(first_name()); };
    const auto is_pin = [this] {
        return only(Kind::Point) && document_.mechanism().links_at(first_name()).size() > 1;
    };
    const auto is_moving = [=, this] { return only(Kind::Point) && !fixed(); };
    add(menu, Text::tr("&Fix to the ground"), {}, is_moving, [this] {
        document_.add(Text::tr("Fix to the ground"),
                      [this](Mechanism& m) { return add_ground_pivot(m, {.point = first_name()}); });
    });
    add(menu, Text::tr("Trace its &path"), {}, is_moving, [this] {
        const bool traced = std::ranges::count(traced_points(document_.mechanism()), first_name()) > 0;
        document_.edit(traced ? Text::tr("Stop tracing") : Text::tr("Trace"), Document::Scope::View,
                       always([&](Mechanism& m) { set_traced(m, first_name(), !traced); }));
    });
    add(
        menu, Text::tr("&Join the pivots"), {"Ctrl+J"},
        [this] { return selected(Kind::Point).size() == 2 && document_.selection().size() == 2; },
        [this] {
            const std::vector<std::string> points = selected(Kind::Point);
            edit(Text::tr("Join pivots"), [&](Mechanism& m) {
                return join_points(m, points[1], points[0]).map([&] { m = assemble(m).value_or(m); });
            });
        });
    QMenu* detach = menu.addMenu(Text::tr("Detac&h"));
    commands_.push_back({detach->menuAction(), is_pin});
    connect(detach, &QMenu::aboutToShow, this, [=, this] {
        detach->clear();
        for (const Index link :
             is_pin() ? document_.mechanism().links_at(first_name()) : std::vector<Index>()) {
            const std::string name = document_.mechanism().links[link].name;
            detach->addAction(menu_text(name), this, [name, this] {
                document_.add(Text::tr("Detach"),
                              [&](Mechanism& m) { return detach_link(m, name, first_name()); });
            });
        }
    });
}

void EditCommands::add_link_commands(QMenu& menu) {
    const auto index = [this] { return document_.mechanism().find_link(first_name()).value(); };
    const auto is_moving = [=, this] { return only(Kind::Link) && index() != ground; };
    add(
        menu, Text::tr("Make this the &driver"), {},
        [=, this] { return is_moving() || selected_slide() != nullptr; },
        [this] {
            const std::string slide = selected_slide() != nullptr ? selected_slide()->name : "";
            document_.add(Text::tr("Change driver"), [&](Mechanism& m) {
                return slide.empty() ? drive_link(m, first_name()) : drive_slide(m, slide);
            });
        });
    add(menu, Text::tr("Make this the &ground"), {}, is_moving, [this] {
        edit(Text::tr("Change ground"), [this](Mechanism& m) { return make_ground(m, first_name()); });
    });
    add(
        menu, Text::tr("&Measure from the other end"), {},
        [=, this] { return is_moving() && document_.mechanism().links[index()].points.size() > 1; },
        [this] {
            document_.edit(Text::tr("Measure from the other end"), Document::Scope::Placing,
                           [this](Mechanism& m) { return reverse_axis(m, first_name()); });
        });
    add(
        menu, Text::tr("&Weld the links"), {"Ctrl+G"}, [this] { return selected(Kind::Link).size() > 1; },
        [this] {
            document_.add(Text::tr("Weld"),
                          [this](Mechanism& m) { return weld_links(m, selected(Kind::Link)); });
        });
    // A dyad is chosen by either of its links, or by the pin between them.
    const auto dyad_link = [this]() -> std::optional<Index> {
        const Scene scene = document_.scene();
        std::optional<Index> link = only(Kind::Link) ? scene.selected_link() : std::nullopt;
        if (scene.study != nullptr && only(Kind::Point)) {
            link = scene.study->source().plan().holders[scene.linkage->point_index(first_name())].link;
        }
        return scene.study != nullptr && scene.study->shared_motion() && link && can_flip(scene.pose(), *link)
                   ? link
                   : std::nullopt;
    };
    add(
        menu, Text::tr("Flip to the other &assembly"), {"Ctrl+F"}, [=] { return dyad_link().has_value(); },
        [=, this] {
            edit(Text::tr("Flip"), [link = dyad_link().value()](Mechanism& m) {
                return Motion::of(m).and_then([&](const std::shared_ptr<const Motion>& motion) {
                    PoseSolver solver(*motion);
                    return flipped(solver.solve(motion->sketched_position()), link).map([&](Mechanism other) {
                        m = std::move(other);
                    });
                });
            });
        });
    for (const SlideKind kind : {SlideKind::Slot, SlideKind::Slider}) {
        add(
            menu, kind == SlideKind::Slot ? Text::tr("Change to a slo&t") : Text::tr("Change to a s&lider"),
            {}, [=, this] { return selected_slide() != nullptr && selected_slide()->kind != kind; },
            [=, this] {
                edit(Text::tr("Change joint"), always([&, name = selected_slide()->name](Mechanism& m) {
                         change_slide_kind(m, name, kind);
                     }));
            });
    }
}

void EditCommands::add_form_commands(QMenu& menu) {
    const auto has_links = [this] { return !selected(Kind::Link).empty(); };
    const auto can_bend = [this] {
        const Link* link = only(Kind::Link) ? &document_.mechanism().link(first_name()) : nullptr;
        return link != nullptr && link->points.size() > 2 && form_kind(*link) != LinkForm::Bent;
    };
    add(menu, Text::tr("B&end through its points"), {}, can_bend, [this] {
        edit(Text::tr("Bend link"),
             [this](Mechanism& m) { return set_form(m, m.find_link(first_name()).value(), LinkForm::Bent); });
    });
    add(
        menu, Text::tr("Draw its &outline"), {}, [this] { return only(Kind::Link); },
        [this] { canvas_.use_tool(Text::tr("Outline")); });
    add(menu, Text::tr("Bring to f&ront"), {"Ctrl+]"}, has_links, [this] {
        document_.edit(Text::tr("Bring to front"), Document::Scope::View,
                       always([this](Mechanism& m) { bring_to_front(m, selected(Kind::Link)); }));
    });
    add(menu, Text::tr("Send to bac&k"), {"Ctrl+["}, has_links, [this] {
        document_.edit(Text::tr("Send to back"), Document::Scope::View,
                       always([this](Mechanism& m) { send_to_back(m, selected(Kind::Link)); }));
    });
}

/// The numbers of the center under the pointer, and of the one selected part.
void EditCommands::add_plots(QMenu& menu, Vec2 pixel) {
    const Study* study = document_.study();
    std::vector<std::string> ids;
    if (study != nullptr && document_.selection().size() == 1) {
        const Part& part = document_.selection().front();
        for (const Channel& channel : channels_of(*study, part)) {
            ids.push_back(channel.id());
        }
        if (part.kind == Kind::Point && !study->mechanism().links[ground].has(part.name)) {
            ids.insert(ids.end(),
                       {"points." + part.name + ".position.x", "points." + part.name + ".position.y"});
        }
    }
    if (const Mark* mark = is_finite(pixel) ? canvas_.mark_under(pixel) : nullptr;
        mark != nullptr && mark->kind == Mark::Kind::Center) {
        ids.insert(ids.end(), {center_id(mark->links) + ".x", center_id(mark->links) + ".y"});
    }
    if (!ids.empty()) {
        offer_plots(*menu.addMenu(Text::tr("Plot")), document_, ids);
        menu.addSeparator();
    }
}

void EditCommands::fill_mechanism_menu(QMenu& menu) {
    add_point_commands(*menu.addMenu(Text::tr("Selected &point")));
    add_link_commands(*menu.addMenu(Text::tr("Selected &link")));
    add_form_commands(*menu.addMenu(Text::tr("Link's &form")));
    menu.addSeparator();
    add_command(menu, Text::tr("&Number and name as textbooks do"), {}, [this] {
        document_.rename(Text::tr("Number and name"),
                         [](Mechanism& m) { return Result<Renamings>(adopt_conventions(m)); });
    });
    add_command(menu, Text::tr("Propose la&yers for cutting"), {}, [this] { propose_layers(document_); });
    add_tracing_menus(menu, document_, canvas_);
    update_enabled();
}

void EditCommands::fill_context_menu(QMenu& menu, Vec2 pixel) {
    const std::optional<Part> part = is_finite(pixel) ? part_under(canvas_, pixel) : std::nullopt;
    if (is_finite(pixel) && (!part || !document_.scene().selected(*part))) {
        document_.select(part ? Selection{*part} : Selection());
    }
    add_plots(menu, pixel);
    if (is_finite(pixel) && !(document_.runs_free() && document_.position() > 0)) {
        const Spot spot = snap(canvas_, {pixel}, {}).spot;
        if (const auto crossing = crossing_under(document_.scene(), canvas_.view(), pixel)) {
            add_command(menu, Text::tr("Pin these links here"), {}, [=, this] {
                document_.add(Text::tr("Pin links"),
                              [&](Mechanism& m) { return pin_links(m, crossing->links, crossing->at); });
            });
        }
        if (!spot.link.empty()) {
            add_command(menu, Text::tr("Add a point here"), {}, [=, this] {
                document_.add(Text::tr("Add point"), [&](Mechanism& m) {
                    return add_link_point(m, spot.link, spot.position, false);
                });
            });
        } else if (!part) {
            add_command(menu, Text::tr("Add a ground pivot here"), {}, [=, this] {
                document_.add(Text::tr("Add ground pivot"),
                              [&](Mechanism& m) { return add_ground_pivot(m, spot); });
            });
        }
    }
    const QObject* section = nullptr;
    std::vector<const Command*> ordered;
    for (const Command& command : commands_) {
        ordered.push_back(&command);
    }
    // What changes the mechanism comes before the Edit menu's commands.
    std::ranges::stable_partition(ordered, [this](const Command* command) {
        return command->action->parent() != commands_[0].action->parent();
    });
    for (const Command* command : ordered) {
        const QKeySequence keys = command->action->shortcut();
        const bool general =
            keys == QKeySequence(QKeySequence::Paste) || keys == QKeySequence(QKeySequence::SelectAll);
        if (command->applies() && general == document_.selection().empty()) {
            if (command->action->menu() == nullptr &&
                std::exchange(section, command->action->parent()) != command->action->parent()) {
                menu.addSeparator();
            }
            menu.addAction(command->action);
        }
    }
}

void EditCommands::select_all() {
    Selection all;
    for (const Link& link : std::span(document_.mechanism().links).subspan(1)) {
        all.push_back(Part::link(link.name));
    }
    for (const Point& point : document_.mechanism().points) {
        all.push_back(Part::point(point.name));
    }
    document_.select(std::move(all));
}

void EditCommands::copy() {
    QApplication::clipboard()->setText(
        qt(write_document(copy_parts(document_.posed_mechanism(), document_.selection()))));
}

void EditCommands::paste() {
    const QString text = QApplication::clipboard()->text();
    if (looks_like_pmks_link(text.toStdString())) {
        Q_EMIT link_pasted(text);
        return;
    }
    const auto pasted = read_document(text.toStdString());
    if (!pasted) {
        document_.announce(Text::tr("The clipboard holds no parts of a mechanism, and no PMKS+ link."));
        return;
    }
    const double shift =
        document_.mechanism().points.empty() ? 0 : 2 * grid_step(canvas_.view(), document_.units());
    Selection added;
    edit(Text::tr("Paste"),
         always([&](Mechanism& m) { added = paste_parts(m, pasted->mechanism, {shift, -shift}); }));
    document_.select(added);
    if (!box_of(canvas_.rect()).contains(canvas_.view().pixel(pasted->mechanism.bounds().center()))) {
        canvas_.fit_all();
    }
}

void EditCommands::remove(const QString& name) {
    const Selection parts = document_.selection();
    document_.select({});
    edit(name, always([&](Mechanism& m) { remove_parts(m, parts); }));
}

Result<void> EditCommands::transform(const QString& name, double angle, double scale, bool mirror) {
    return document_.edit(name, Document::Scope::Placing, [&](Mechanism& m) {
        const std::vector<std::string> points = points_of(m, document_.selection());
        Box box;
        for (const std::string& point : points) {
            box.include(m.position(point));
        }
        // About the first ground pivot among them, so that it stays where it is.
        const auto pivot = std::ranges::find_first_of(m.links[ground].points, points);
        const Vec2 center =
            pivot != m.links[ground].points.end() && !mirror ? m.position(*pivot) : box.center();
        return transform_points(m, points, {center, angle, scale, mirror});
    });
}

}  // namespace centrode
