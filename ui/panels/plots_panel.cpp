#include <QMenu>

#include "ui/export/figures.h"
#include "ui/panels/panel.h"
#include "ui/plots/plot_view.h"
#include "ui/plots/quantity_menu.h"
#include "ui/widgets/icons.h"

namespace centrode {
namespace {

using Plots = std::vector<std::vector<std::string>>;

/// The document's plots: side by side in a wide panel, else one above another.
class PlotsPanel final : public Panel {
public:
    explicit PlotsPanel(Document& document) : Panel(document), row_(new QBoxLayout(QBoxLayout::LeftToRight)) {
        auto* holder = new QWidget;
        holder->setLayout(row_);
        row_->setContentsMargins(0, 0, 0, 0);
        row_->setSpacing(2);
        QScrollArea* area = scrolling(holder);
        area->setHorizontalScrollBarPolicy(Qt::ScrollBarAsNeeded);
        content().addWidget(area);
        setMinimumHeight(170);
    }

    Picture picture() const override {
        std::vector<PlotData> plots;
        for (const auto& quantities : document().plots()) {
            plots.push_back(plot_of(study(), plot_choice(study(), quantities)));
        }
        return plot_picture(std::move(plots));
    }

    /// Its table has a column for each curve of each plot.
    Figure figure(const QString& name) const override {
        Figure figure = Panel::figure(name);
        figure.write_table = [this](std::ostream& out, CsvStyle style) {
            SweepRequest request{
                .positions = study().cycle().positions(), .steps = study().cycle().size() - 1, .csv = style};
            for (const auto& quantities : document().plots()) {
                std::ranges::copy(plot_choice(study(), quantities).channels,
                                  std::back_inserter(request.channels));
            }
            write_sweep_csv(out, study(), request);
        };
        return figure;
    }

    QSize sizeHint() const override { return {600, 205}; }

private:
    static bool is_against(const std::string& id) { return id.starts_with(against_mark); }

    void add_against_menu(QMenu& menu, Index index) {
        const auto choose = [=, this](const std::string& id) {
            change_plots([&](Plots& plots) {
                std::erase_if(plots[index], is_against);
                if (!id.empty()) {
                    plots[index].push_back(std::string(against_mark) + id);
                }
            });
        };
        menu.addAction("The position", this, [choose] { choose(""); });
        menu.addAction("Time", this, [choose] { choose("time"); })
            ->setEnabled(study().catalogue().find("time").has_value());
        menu.addSeparator();
        add_quantities(menu, study().catalogue(), choose);
    }

    void rebuild() override {
        const Plots plots = document().plots();
        while (views_.size() < plots.size()) {
            add_view();
        }
        for (Index i = 0; i < views_.size(); ++i) {
            views_[i]->setVisible(i < plots.size());
            if (i < plots.size()) {
                const PlotChoice choice = plot_choice(study(), plots[i]);
                views_[i]->show_channels(choice.channels, choice.against);
            }
        }
    }

    void resizeEvent(QResizeEvent* /*event*/) override {
        row_->setDirection(width() > height() ? QBoxLayout::LeftToRight : QBoxLayout::TopToBottom);
    }

    void add_view() {
        const Index index = views_.size();
        auto* view = new PlotView(document(), QString("Plot %1").arg(index + 1));
        QToolButton* button = icon_button("choose", "Choose what to plot", view);
        view->add_button(button);
        connect(button, &QToolButton::clicked, this,
                [=, this] { show_menu(index, button->mapToGlobal(button->rect().bottomLeft())); });
        view->setContextMenuPolicy(Qt::CustomContextMenu);
        connect(view, &QWidget::customContextMenuRequested, this,
                [=, this](QPoint at) { show_menu(index, view->mapToGlobal(at)); });
        row_->addWidget(view, 1);
        views_.push_back(view);
    }

    void change_plots(const std::function<void(Plots&)>& change) {
        Plots plots = document().plots();
        change(plots);
        document().edit("Change plots", Document::Scope::View,
                        always([&](Mechanism& mechanism) { mechanism.view.plots = plots; }));
    }

    /// A plot has two axes, so a curve of a third unit gets a plot of its own.
    void add_curve(Index index, const std::string& id) {
        std::vector<std::string> together = document().plots()[index];
        together.push_back(id);
        if (plot_choice(study(), together).channels.back().id() == id) {
            change_plots([&](Plots& plots) { plots[index] = together; });
        } else {
            document().add_plot({id});
        }
    }

    void show_menu(Index index, QPoint at) {
        QMenu menu(this);
        const Catalogue& catalogue = study().catalogue();
        add_quantities(menu, catalogue, [=, this](const std::string& id) {
            change_plots([&](Plots& plots) { plots[index] = {id}; });
        });
        menu.addSeparator();
        add_quantities(*menu.addMenu("Add a curve"), catalogue,
                       [=, this](const std::string& id) { add_curve(index, id); });
        add_quantities(*menu.addMenu("Add a plot"), catalogue,
                       [this](const std::string& id) { document().add_plot({id}); });
        add_against_menu(*menu.addMenu("Plot against"), index);
        QAction* remove = menu.addAction("Remove this plot", this, [=, this] {
            change_plots(
                [&](Plots& plots) { plots.erase(plots.begin() + static_cast<std::ptrdiff_t>(index)); });
        });
        remove->setEnabled(document().plots().size() > 1);
        menu.exec(at);
    }

    QBoxLayout* row_;
    std::vector<PlotView*> views_;
};

}  // namespace

Panel* make_plots_panel(Document& document) {
    return new PlotsPanel(document);
}

}  // namespace centrode
