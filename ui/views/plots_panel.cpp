#include <QMenu>
#include <QTimer>

#include "ui/document/plots.h"
#include "ui/figures/pictures/figures.h"
#include "ui/figures/plots/plot_table.h"
#include "ui/figures/plots/quantity_list.h"
#include "ui/figures/text.h"
#include "ui/inspector/plotting.h"
#include "ui/views/draft_plots.h"
#include "ui/views/panel.h"
#include "ui/views/plot_labels_dialog.h"
#include "ui/views/plot_view.h"
#include "ui/views/reference_menu.h"
#include "ui/widgets/icons.h"

namespace centrode {
namespace {

using Plots = std::vector<ChosenPlot>;

/// What the picker's choice is for.
enum class Purpose : Index { Instead, AddCurve, NewPlot, Against };

bool is_against(const std::string& id) {
    return id.starts_with(against_mark);
}

std::vector<PickerEntry> plot_entries(const Study& study) {
    std::vector<PickerEntry> entries = quantity_entries(study);
    if (study.force_model().loaded()) {
        entries.insert(
            entries.begin(),
            {std::string(all_pin_forces), {{"|F|", Text::tr("all pin forces")}}, Text::tr("all pin forces")});
    }
    for (const char* id : {"position", "time"}) {
        if (const auto channel = study.catalogue().find(id)) {
            entries.push_back({id, {{channel->symbol(), channel->label()}}, search_words(*channel)});
        }
    }
    return entries;
}

/// The document's plots: side by side in a wide panel, else one above another.
class PlotsPanel final : public Panel {
public:
    explicit PlotsPanel(Document& document) : Panel(document), row_(new QBoxLayout(QBoxLayout::LeftToRight)) {
        set_draft_view(new DraftPlots(document));
        auto* holder = new QWidget;
        holder->setLayout(row_);
        row_->setContentsMargins(0, 0, 0, 0);
        row_->setSpacing(8);
        area_ = scrolling(holder);
        area_->setHorizontalScrollBarPolicy(Qt::ScrollBarAsNeeded);
        content().addWidget(area_);
        setMinimumHeight(140);
        auto* adding = new QAction(icon("add"), Text::tr("Add a plot"), this);
        connect(adding, &QAction::triggered, this,
                [this] { choose(std::nullopt, mapToGlobal(rect().topRight())); });
        addAction(adding);
        addAction(make_reference_menu(document, this)->menuAction());
        connect(&document, &Document::replaced, this, [this] { area_->ensureVisible(0, 0); });
        connect(&document, &Document::plot_wanted, this, [this](Index plot) {
            // A view that was hidden takes several rounds of events to be laid out.
            for (const int milliseconds : {0, 100}) {
                QTimer::singleShot(milliseconds, this, [this, plot] { reveal(plot); });
            }
        });
    }

    Picture picture() const override {
        std::vector<PlotData> plots;
        for (const ChosenPlot& plot : plots_of(document())) {
            plots.push_back(plot_of(study(), plot_choice(study(), plot, document().references())));
        }
        return plot_picture(std::move(plots));
    }

    /// Its table has a column for each curve of each plot.
    Figure figure(const QString& name) const override {
        Figure figure = Panel::figure(name);
        figure.write_table = [this](std::ostream& out, CsvStyle style) {
            std::vector<std::string> ids;
            for (const ChosenPlot& plot : plots_of(document())) {
                std::ranges::transform(plot_choice(study(), plot).channels, std::back_inserter(ids),
                                       &Channel::id);
            }
            write_plot_table(out, study(), ids, document().references(), style);
        };
        return figure;
    }

    QSize sizeHint() const override { return {600, 205}; }

private:
    void reveal(Index plot) {
        if (plot < views_.size()) {
            area_->widget()->adjustSize();
            area_->ensureWidgetVisible(views_[plot], 0, 0);
        }
    }

    void rebuild() override {
        const Plots plots = plots_of(document());
        while (views_.size() < plots.size()) {
            add_view();
        }
        for (Index i = 0; i < views_.size(); ++i) {
            views_[i]->setVisible(i < plots.size());
            if (i < plots.size()) {
                views_[i]->show_choice(plot_choice(study(), plots[i], document().references()));
            }
        }
    }

    void resizeEvent(QResizeEvent* /*event*/) override {
        row_->setDirection(width() > height() ? QBoxLayout::LeftToRight : QBoxLayout::TopToBottom);
        std::ranges::for_each(views_, [this](PlotView* view) { size_view(*view); });
    }

    /// A whole number of plots fills the row, so that none is cut in two.
    void size_view(PlotView& view) const {
        constexpr int narrowest = 240;
        const int room = width() + row_->spacing();
        const int count = std::max(1, room / (narrowest + row_->spacing()));
        const bool is_row = row_->direction() == QBoxLayout::LeftToRight;
        view.setMinimumWidth(is_row ? std::max(narrowest, room / count - row_->spacing() - 1) : narrowest);
    }

    void add_view() {
        const Index index = views_.size();
        auto* view = new PlotView(document(), Text::tr("Plot {}").with(index + 1));
        QToolButton* button = icon_button("choose", Text::tr("Choose what to plot"), view);
        view->add_button(button);
        connect(button, &QToolButton::clicked, this,
                [=, this] { choose(index, button->mapToGlobal(button->rect().bottomLeft())); });
        view->on_retitle = [this, index] { retitle(index); };
        view->setContextMenuPolicy(Qt::CustomContextMenu);
        connect(view, &QWidget::customContextMenuRequested, this,
                [=, this](QPoint at) { show_menu(index, view->mapToGlobal(at)); });
        size_view(*view);
        row_->addWidget(view, 1);
        views_.push_back(view);
    }

    void change_plot(Index index, const std::function<void(ChosenPlot&)>& change) {
        change_plots(document(), Text::tr("Change plot"), [&](Plots& plots) { change(plots[index]); });
    }

    /// A plot has two axes, so a curve of a third unit gets a plot of its own.
    void add_curve(Index index, const std::string& id) {
        ChosenPlot together = plots_of(document())[index];
        if (std::ranges::count(together.ids, id) > 0) {
            return;
        }
        const Index before = plot_choice(study(), together).channels.size();
        together.ids.push_back(id);
        if (plot_choice(study(), together).channels.size() > before) {
            change_plot(index, [&](ChosenPlot& plot) { plot = together; });
        } else {
            add_plot(document(), {id});
        }
    }

    void plot_against(Index index, const std::string& id) {
        if (id == all_pin_forces) {
            document().announce(Text::tr("The x axis takes a single quantity. Choose the force in one pin."));
            return;
        }
        change_plot(index, [&](ChosenPlot& plot) {
            std::erase_if(plot.ids, is_against);
            plot.labels.x.clear();
            if (id != "position") {
                plot.ids.push_back(std::string(against_mark) + id);
            }
        });
    }

    /// Without a plot to change, the choice gets a new one.
    void choose(std::optional<Index> index, QPoint at) {
        const QStringList purposes{Text::tr("Show instead"), Text::tr("Add a curve"), Text::tr("New plot"),
                                   Text::tr("Use as x axis")};
        const auto picked = ready() ? pick(this, at, Text::tr("rocker omega"),
                                           index ? purposes : QStringList(), plot_entries(study()))
                                    : std::nullopt;
        if (!picked) {
            return;
        }
        switch (index ? static_cast<Purpose>(picked->purpose) : Purpose::NewPlot) {
        case Purpose::Instead:
            return change_plot(*index, [&](ChosenPlot& plot) { plot = {{picked->id}}; });
        case Purpose::AddCurve:
            return add_curve(*index, picked->id);
        case Purpose::NewPlot:
            return add_plot(document(), {picked->id});
        case Purpose::Against:
            return plot_against(*index, picked->id);
        }
    }

    void retitle(Index index) {
        const ChosenPlot plot = plots_of(document())[index];
        const PlotData own = plot_of(study(), plot_choice(study(), {plot.ids}));
        if (const auto typed = ask_plot_labels(this, plot.labels, own)) {
            change_plot(index, [&](ChosenPlot& changed) { changed.labels = *typed; });
        }
    }

    void show_menu(Index index, QPoint at) {
        QMenu menu(this);
        menu.addAction(Text::tr("Choose what to plot…"), this, [=, this] { choose(index, at); });
        menu.addAction(Text::tr("Title and axis labels…"), this, [=, this] { retitle(index); });
        menu.addSeparator();
        std::vector<std::string> curves = plots_of(document())[index].ids;
        std::erase_if(curves, is_against);
        for (const std::string& id : curves.size() > 1 ? curves : std::vector<std::string>()) {
            const std::string name =
                id == all_pin_forces ? Text::tr("the pin forces") : study().catalogue().find(id)->symbol();
            menu.addAction(menu_text(Text::tr("Remove {}").with(name)), this, [=, this] {
                change_plot(index, [&](ChosenPlot& plot) { std::erase(plot.ids, id); });
            });
        }
        QAction* remove = menu.addAction(Text::tr("Remove this plot"), this, [=, this] {
            change_plots(document(), Text::tr("Remove plot"), [&](Plots& plots) {
                plots.erase(plots.begin() + static_cast<std::ptrdiff_t>(index));
            });
        });
        remove->setEnabled(plots_of(document()).size() > 1);
        menu.exec(at);
    }

    QScrollArea* area_ = nullptr;
    QBoxLayout* row_;
    std::vector<PlotView*> views_;
};

}  // namespace

Panel* make_plots_panel(Document& document) {
    return new PlotsPanel(document);
}

}  // namespace centrode
