#include <QSplitter>

#include "core/model/text.h"
#include "ui/figures/drawing/force_drawing.h"
#include "ui/figures/pictures/figures.h"
#include "ui/figures/tables/motion_tables.h"
#include "ui/figures/text.h"
#include "ui/inspector/plotting.h"
#include "ui/views/panel.h"
#include "ui/views/plot_view.h"
#include "ui/widgets/figure_view.h"
#include "ui/widgets/form.h"
#include "ui/widgets/formula_table.h"

namespace centrode {
namespace {

/// A panel that has nothing to show without masses or loads.
class LoadedPanel : public Panel {
public:
    using Panel::Panel;

protected:
    std::string lacking() const override {
        return study().force_model().loaded()
                   ? ""
                   : Text::tr(
                         "There are no forces yet. Select a link to give it a mass, "
                         "or add a force (W), torque (Q) or spring (K).");
    }

    Sample sample() const { return study().sample(document().position(), true); }
};

class FreeBodyPanel final : public LoadedPanel {
public:
    explicit FreeBodyPanel(Document& document)
        : LoadedPanel(document),
          table_(linked(new FormulaTable(Text::tr("Forces"), {}, {16, 41, 43}), document)) {
        bodies_ = new FigureView(Text::tr("Free-body diagrams"), [this](QPainter& painter, const Theme& theme,
                                                                        const QRectF& rect) {
            return ready() ? draw_free_bodies(painter, theme, rect, this->document().scene())
                           : std::vector<Mark>();
        });
        bodies_->on_hover = [&document](const Mark* mark) {
            document.emphasis().light_link(mark != nullptr ? std::optional(mark->links[0]) : std::nullopt);
        };
        bodies_->on_resize = [this] { fit_height(); };
        area_ = scrolling(bodies_);
        auto* splitter = new QSplitter(Qt::Vertical);
        splitter->addWidget(area_);
        splitter->addWidget(table_);
        splitter->setSizes({440, 190});
        content().addWidget(splitter);
    }

    Picture picture() const override { return free_body_picture(document().scene()); }

private:
    void fit_height() {
        bodies_->setMinimumHeight(
            ready() ? static_cast<int>(free_bodies_size(document().scene(), bodies_->width()).height()) : 0);
    }
    void rebuild() override { fit_height(); }

    void refresh() override {
        table_->show_rows(force_rows(study(), document().position()), document().emphasis().lit_link());
        bodies_->update();
        const std::optional<Index> link = document().scene().selected_link();
        if (std::exchange(selected_, link) != link && link && *link != ground) {
            const QRectF cell = free_body_cell(document().scene(), bodies_->rect(), *link);
            area_->ensureVisible(0, static_cast<int>(cell.center().y()), 0,
                                 static_cast<int>(cell.height() / 2));
        }
    }

    FormulaTable* table_;
    FigureView* bodies_ = nullptr;
    QScrollArea* area_ = nullptr;
    std::optional<Index> selected_;
};

/// The driver's effort both ways, and what it is spent on.
class EffortPanel final : public LoadedPanel {
public:
    explicit EffortPanel(Document& document)
        : LoadedPanel(document),
          total_(new PlotView(document, Text::tr("Effort"))),
          shares_(new PlotView(document, Text::tr("Effort by source"))),
          table_(linked(new FormulaTable(Text::tr("Effort by source now"), {}, {18, 54, 28}), document)) {
        content().addWidget(total_, 2);
        content().addWidget(shares_, 2);
        content().addWidget(table_, 1);
    }

    Picture picture() const override {
        return plot_picture({cycle_plot(study(), totals()), cycle_plot(study(), shares())});
    }

private:
    std::string lacking() const override {
        return study().mechanism().drivers.empty() ? Text::tr("It has no driver, so there is no effort.")
                                                   : Text(LoadedPanel::lacking());
    }

    std::vector<Channel> totals() const {
        return {study().catalogue().find("drivers.0.effort").value(),
                study().catalogue().find("drivers.0.effort_by_virtual_work").value()};
    }

    std::vector<Channel> shares() const {
        std::vector<Channel> found;
        for (const Quantity& quantity : study().catalogue().quantities()) {
            const auto acts = [](Vec2 value) { return value.x != 0 && std::isfinite(value.x); };
            const std::vector<std::string>& path = quantity.path;
            if (path.size() > 3 && path[0] == "drivers" && path[1] == "0" && path[2] == "shares" &&
                std::ranges::any_of(study().vectors(quantity), acts)) {
                found.push_back({&quantity});
            }
        }
        return found.empty() ? std::vector{totals().back()} : found;
    }

    void rebuild() override {
        listed_ = shares();
        total_->show_choice({totals()});
        shares_->show_choice({listed_});
    }

    void refresh() override {
        std::vector<TableRow> rows;
        for (const std::vector<Channel>& channels : {totals(), listed_}) {
            for (const Channel& channel : channels) {
                rows.push_back(force_row(*channel.quantity, sample()));
            }
        }
        table_->show_rows(std::move(rows));
    }

    PlotView* total_;
    PlotView* shares_;
    FormulaTable* table_;
    std::vector<Channel> listed_;
};

class PinLoadsPanel final : public LoadedPanel {
public:
    explicit PinLoadsPanel(Document& document)
        : LoadedPanel(document),
          table_(linked(new FormulaTable(Text::tr("Pin loads"), {}, shares_), document)) {
        table_->align_numbers(2);
        content().addWidget(table_);
    }

    Picture picture() const override {
        return table_picture(document().scene(), Text::tr("peak loads in the pins"), pin_load_rows(study()),
                             shares_);
    }

private:
    void rebuild() override { rows_ = pin_load_rows(study()); }
    void refresh() override { table_->show_rows(rows_, document().emphasis().lit_link()); }

    std::vector<int> shares_{12, 38, 28, 22};
    FormulaTable* table_;
    TableRows rows_;
};

class PolarPanel final : public LoadedPanel {
public:
    explicit PolarPanel(Document& document)
        : LoadedPanel(document),
          form_(new Form),
          sizes_(new PlotView(document, Text::tr("Size of the force"))) {
        figure_ = new FigureView(Text::tr("Polar plot"),
                                 [this](QPainter& painter, const Theme& theme, const QRectF& rect) {
                                     if (ready()) {
                                         picture().paint(painter, theme, rect);
                                     }
                                     return std::vector<Mark>();
                                 });
        content().addWidget(form_);
        content().addWidget(figure_, 2);
        content().addWidget(sizes_, 1);
    }

    Picture picture() const override {
        const Quantity& quantity = chosen();
        const PolarCurve curve{study().vectors(quantity),
                               {},
                               quantity.symbol + "  " + Channel{&quantity}.label(),
                               quantity.read(sample())};
        return {{520, 520},
                [curve, link = quantity.link, units = document().units()](
                    QPainter& painter, const Theme& theme, const QRectF& rect) {
                    PolarCurve colored = curve;
                    colored.color = link ? theme.link(*link) : theme.accent;
                    draw_polar_plot(painter, theme, rect, {colored}, units);
                }};
    }

private:
    const Quantity& chosen() const {
        const Quantity* quantity = study().catalogue().find_vector(chosen_id_);
        return *(quantity != nullptr ? quantity : study().catalogue().find_vector("shaking_force"));
    }

    void rebuild() override {
        std::vector<std::string> ids;
        std::vector<std::string> labels;
        for (const Quantity& quantity : study().catalogue().quantities()) {
            if (quantity.needs_forces && quantity.is_vector) {
                ids.push_back(quantity.id());
                labels.push_back(quantity.symbol + "   " + Channel{&quantity}.label());
            }
        }
        const auto index = static_cast<Index>(std::ranges::find(ids, chosen().id()) - ids.begin());
        const auto choose = [this, ids](Index which) {
            chosen_id_ = ids[which];
            renew();
        };
        form_->show_fields({Field::choice(Text::tr("Force"), labels, index, choose)}, document().units());
        sizes_->show_choice({{{&chosen(), Component::Magnitude}}});
    }

    void refresh() override { figure_->update(); }

    Form* form_;
    PlotView* sizes_;
    FigureView* figure_ = nullptr;
    std::string chosen_id_;
};

}  // namespace

Panel* make_free_body_panel(Document& document) {
    return new FreeBodyPanel(document);
}

Panel* make_pin_loads_panel(Document& document) {
    return new PinLoadsPanel(document);
}

Panel* make_effort_panel(Document& document) {
    return new EffortPanel(document);
}

Panel* make_polar_panel(Document& document) {
    return new PolarPanel(document);
}

}  // namespace centrode
