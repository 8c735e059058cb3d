#include "core/analysis/loops.h"
#include "ui/figures/pictures/figures.h"
#include "ui/figures/text.h"
#include "ui/inspector/plotting.h"
#include "ui/views/panel.h"
#include "ui/views/polygon_view.h"
#include "ui/widgets/icons.h"

namespace centrode {
namespace {

/// With more links, a selected one shows its part alone.
constexpr Index most_links_always_whole = 6;

/// With more links, the whole could not be read, and the first loop is shown until the user chooses.
constexpr Index most_links_whole_at_first = 12;

constexpr Index most_loops_offered = 24;

struct PolygonPart {
    std::vector<Index> links;
    std::vector<Index> points;
    std::string caption;
};

PolygonPart part_of_loop(const Loops& loops, Index loop) {
    PolygonPart part;
    for (const LoopTerm& term : loops.loops[loop]) {
        const LoopVector& vector = loops.vectors[term.vector];
        part.links.push_back(vector.link);
        part.points.insert(part.points.end(), {vector.from, vector.to});
    }
    std::ranges::sort(part.links);
    part.links.erase(std::unique(part.links.begin(), part.links.end()), part.links.end());
    std::vector<Index> numbers;
    std::ranges::transform(part.links, std::back_inserter(numbers), [](Index link) { return link + 1; });
    part.caption = Text::tr("Loop {}: links {}").with(loop + 1, fmt::join(numbers, ", "));
    return part;
}

PolygonPart part_of_selection(const Scene& scene) {
    PolygonPart part;
    std::vector<Index> numbers;
    for (const std::string& name : names_of_kind(scene.selection, Part::Kind::Link)) {
        if (const Index link = scene.linkage->link_index(name); link != ground) {
            part.links.push_back(link);
            numbers.push_back(link + 1);
            std::ranges::copy(scene.linkage->bodies()[link].points, std::back_inserter(part.points));
        }
    }
    part.caption = numbers.size() == 1 ? Text::tr("Link {} alone").with(numbers.front())
                                       : Text::tr("{} links alone").with(numbers.size());
    return part;
}

/// A slider's slip belongs with its guide.
void add_sliders(PolygonPart& part, const Linkage& linkage) {
    for (const auto& entry : linkage.slides()) {
        const Guideway way = linkage.guideway(*entry.second);
        if (way.start.link != ground && std::ranges::count(part.links, way.start.link) > 0) {
            part.links.push_back(way.point.link);
            part.points.push_back(linkage.point_index(entry.second->point));
        }
    }
}

class PolygonPanel final : public Panel {
public:
    PolygonPanel(Document& document, PolygonKind kind)
        : Panel(document),
          kind_(kind),
          view_(new PolygonView(document, kind == PolygonKind::Velocity ? Text::tr("Velocity polygon")
                                                                        : Text::tr("Acceleration polygon"))),
          table_(linked(new FormulaTable(kind == PolygonKind::Velocity ? Text::tr("Velocity vectors")
                                                                       : Text::tr("Acceleration vectors"),
                                         {Text::tr("Vector"), Text::tr("Part"), Text::tr("Magnitude"),
                                          Text::tr("Direction")},
                                         {18, 24, 35, 23}),
                        document)),
          step_bar_(new QWidget),
          sentence_(prose_label("Step")),
          stepping_(new QAction(icon("steps"), Text::tr("Build it step by step"), this)) {
        table_->align_numbers(2);
        table_->hide();
        make_step_bar();
        content().addWidget(view_, 2);
        content().addWidget(step_bar_);
        content().addWidget(table_, 1);
        stepping_->setCheckable(true);
        connect(stepping_, &QAction::toggled, this, [this](bool on) {
            step_bar_->setVisible(on);
            step_ = 0;
            renew();
        });
        addAction(stepping_);
        add_options([this](QMenu& menu) { fill_options(menu); });
        connect(&document, &Document::replaced, this, [this] {
            loop_.reset();
            whole_ = false;
            stepping_->setChecked(false);
            renew();
        });
    }

    Picture picture() const override { return polygon_picture(document().scene(), chosen().figure, {}); }

    Figure figure(const QString& name) const override {
        const auto make = [this](const FigureOptions& options) {
            return polygon_picture(document().scene(), chosen().figure, options);
        };
        return {.name = name, .make = make, .polygon = kind_};
    }

private:
    /// What is to be seen now.
    struct Chosen {
        PolygonFigure figure;
        Box room;
        std::string caption;
        std::string sentence;
        Index step_count = 0;
    };

    void make_step_bar() {
        back_ = icon_button("previous", Text::tr("Previous step"), step_bar_);
        on_ = icon_button("next", Text::tr("Next step"), step_bar_);
        connect(back_, &QToolButton::clicked, this, [this] {
            step_ -= step_ > 0 ? 1 : 0;
            renew();
        });
        connect(on_, &QToolButton::clicked, this, [this] {
            ++step_;
            renew();
        });
        // The buttons stand at the foot, so that they stay under the pointer as the sentence changes its
        // length.
        auto* row = new QHBoxLayout(step_bar_);
        row->setContentsMargins(0, 0, 4, 4);
        row->setSpacing(0);
        row->addWidget(sentence_, 1);
        row->addWidget(back_, 0, Qt::AlignBottom);
        row->addWidget(on_, 0, Qt::AlignBottom);
        step_bar_->hide();
    }

    void fill_options(QMenu& menu) {
        bool Overlays::* arrows =
            kind_ == PolygonKind::Velocity ? &Overlays::velocities : &Overlays::accelerations;
        add_switch(menu, Text::tr("Table of vectors"), !table_->isHidden(), [this](bool shown) {
            table_->setVisible(shown);
            renew();
        });
        add_switch(
            menu, Text::tr("Arrows on the canvas"), document().overlays().*arrows,
            [this, arrows](bool shown) {
                document().emphasis().change_overlays([=](Overlays& overlays) { overlays.*arrows = shown; });
            });
        add_switch(menu, Text::tr("One scale for the whole cycle"), one_scale_, [this](bool on) {
            one_scale_ = on;
            view_->fit_now();
            renew();
        });
        const Loops loops = find_loops(study().source());
        if (loops.loops.size() < 2) {
            return;
        }
        const auto show_loop = [this](std::optional<Index> loop) {
            loop_ = loop;
            whole_ = !loop;
            stepping_->setChecked(false);
            document().select({});
            renew();
        };
        menu.addSeparator();
        add_switch(menu, Text::tr("The whole polygon"), chosen().caption.empty(),
                   [=](bool) { show_loop(std::nullopt); });
        for (Index loop = 0; loop < std::min(loops.loops.size(), most_loops_offered); ++loop) {
            add_switch(menu, qt(part_of_loop(loops, loop).caption), shown_loop() == loop,
                       [=](bool) { show_loop(loop); });
        }
    }

    std::optional<Index> shown_loop() const {
        const bool crowded = study().mechanism().links.size() > most_links_whole_at_first && !whole_;
        return crowded ? loop_.value_or(0) : loop_;
    }

    PolygonPart loop_part() const {
        const std::optional<Index> loop = shown_loop();
        const Loops loops = loop ? find_loops(study().source()) : Loops();
        return loop && *loop < loops.loops.size() ? part_of_loop(loops, *loop) : PolygonPart();
    }

    Chosen chosen() const {
        const Scene scene = document().scene();
        Chosen result{PolygonFigure::whole(scene.pose(), kind_)};
        if (stepping_->isChecked()) {
            const std::vector<PolygonStep> steps = polygon_steps(scene.pose(), kind_, result.figure.polygon);
            const Index step = std::min(step_, steps.size() - 1);
            result.room = result.figure.bounds();
            result.figure.keep_steps(std::span(steps).first(step + 1));
            result.caption = Text::tr("Step {} of {}").with(step + 1, steps.size());
            result.sentence = steps[step].sentence;
            result.step_count = steps.size();
            return result;
        }
        PolygonPart part =
            scene.states.size() > most_links_always_whole ? part_of_selection(scene) : PolygonPart();
        if (part.links.empty()) {
            part = isVisible() ? loop_part_ : loop_part();
        }
        if (!part.links.empty()) {
            add_sliders(part, *scene.linkage);
            result.figure.polygon = part_of(std::move(result.figure.polygon), part.links, part.points);
            result.caption = part.caption;
        }
        result.room = result.figure.bounds();
        return result;
    }

    void rebuild() override {
        // Finding the loops of many links takes too long for each step of a drag, which leaves them as they
        // are.
        std::vector<std::vector<Index>> points;
        for (const Body& body : study().linkage().bodies()) {
            points.push_back(body.points);
        }
        if (std::exchange(points_of_links_, points) != points || !document().previewing()) {
            loop_part_ = loop_part();
        }
    }

    void refresh() override {
        Chosen now = chosen();
        if (stepping_->isChecked()) {
            step_ = std::min(step_, now.step_count - 1);
            back_->setEnabled(step_ > 0);
            on_->setEnabled(step_ + 1 < now.step_count);
            sentence_->setText(formula_html(now.sentence));
        }
        if (!table_->isHidden()) {
            table_->show_rows(polygon_rows(study().mechanism(), now.figure.polygon, kind_),
                              document().emphasis().lit_link());
        }
        view_->show_figure(std::move(now.figure), one_scale_ ? study().polygon_box(kind_) : now.room,
                           now.caption);
    }

    PolygonKind kind_;
    PolygonView* view_;
    FormulaTable* table_;
    QWidget* step_bar_;
    QLabel* sentence_;
    QAction* stepping_;
    QToolButton* back_ = nullptr;
    QToolButton* on_ = nullptr;
    Index step_ = 0;
    bool one_scale_ = false;
    bool whole_ = false;
    std::optional<Index> loop_;
    std::vector<std::vector<Index>> points_of_links_;
    PolygonPart loop_part_;  ///< Kept up only while the view is in sight.
};

}  // namespace

Panel* make_polygon_panel(Document& document, PolygonKind kind) {
    return new PolygonPanel(document, kind);
}

}  // namespace centrode
