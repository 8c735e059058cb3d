#include <QLabel>
#include <QPushButton>
#include <QScrollArea>
#include <QVBoxLayout>

#include "core/analysis/beam.h"
#include "core/analysis/cutting.h"
#include "core/editing/fittings.h"
#include "ui/figures/drawing/formula.h"
#include "ui/figures/drawing/strength_drawing.h"
#include "ui/figures/tables/safety_table.h"
#include "ui/inspector/plotting.h"
#include "ui/views/panel.h"
#include "ui/widgets/figure_view.h"
#include "ui/widgets/prose.h"

namespace centrode {
namespace {

/// Each part's factor of safety, and the internal forces of one bar.
class StrengthPanel final : public Panel {
public:
    explicit StrengthPanel(Document& document)
        : Panel(document),
          table_(linked(new FormulaTable(Text::tr("Factors of safety"), {}, shares_), document)),
          size_pins_(new QPushButton(Text::tr("Give every pin a size, to check it too"))),
          method_(prose_label("Method")) {
        diagrams_ = new FigureView(
            Text::tr("Internal forces"), [this](QPainter& painter, const Theme& theme, const QRectF& rect) {
                if (const std::optional<Index> bar = ready() ? shown_bar() : std::nullopt) {
                    draw_beam_diagrams(painter, theme, rect, this->document().scene(), *bar);
                }
                return std::vector<Mark>();
            });
        diagrams_->setFixedHeight(290);
        table_->align_numbers(2);
        table_->setToolTip(Text::tr("Click a row to select its part and go to its worst position."));
        method_->setForegroundRole(QPalette::PlaceholderText);
        size_pins_->setObjectName("Size the pins");
        connect(table_, &QTableView::clicked, this, [this](const QModelIndex& cell) {
            if (cell.row() > 0) {
                const SafetyCheck check = ranked_checks(study()).at(static_cast<Index>(cell.row() - 1));
                this->document().set_position(check.position);
                this->document().select({check.part});
            }
        });
        connect(size_pins_, &QPushButton::clicked, this, [&document] {
            document.edit(Text::tr("Size the pins"), Document::Scope::Values, always([](Mechanism& m) {
                              size_all_pins(m, {.diameter = usual_cutting_brief(m).hole});
                          }));
        });
        auto* page = new QWidget;
        auto* column = new QVBoxLayout(page);
        column->setContentsMargins(0, 0, 0, 0);
        column->setSpacing(4);
        column->addWidget(table_);
        column->addWidget(size_pins_, 0, Qt::AlignHCenter);
        column->addWidget(diagrams_);
        column->addWidget(method_);
        column->addStretch();
        content().addWidget(scrolling(page));
    }

    Picture picture() const override {
        const Picture table =
            table_picture(document().scene(), Text::tr("factors of safety"), safety_rows(study()), shares_);
        const std::optional<Index> bar = shown_bar();
        return bar ? stacked(table, beam_picture(document().scene(), *bar, {.captioned = false})) : table;
    }

private:
    static Picture stacked(const Picture& upper, const Picture& lower) {
        const double height = upper.size.height();
        const auto paint = [=](QPainter& painter, const Theme& theme, const QRectF& rect) {
            upper.paint(painter, theme, {rect.left(), rect.top(), rect.width(), height});
            lower.paint(painter, theme, rect.adjusted(0, height, 0, 0));
        };
        return {lower.size + QSizeF(0, height), paint, lower.least_size + QSizeF(120, height)};
    }

    std::string lacking() const override {
        return study().force_model().loaded()
                   ? ""
                   : Text::tr(
                         "Nothing loads it yet. Give the links a shape and a material, or add a force (W).");
    }

    /// The selected bar, or else the weakest.
    std::optional<Index> shown_bar() const {
        if (const std::optional<Index> link = document().scene().selected_link();
            link && section_of(study().linkage(), *link)) {
            return link;
        }
        const std::vector<SafetyCheck> checks = ranked_checks(study());
        const auto weakest = std::ranges::find(checks, SafetyCheck::Mode::Yield, &SafetyCheck::mode);
        return weakest != checks.end() ? weakest->part.find_in(study().mechanism()) : std::nullopt;
    }

    void rebuild() override {
        document().note_strength_seen();
        rows_ = safety_rows(study());
        size_pins_->setVisible(study().mechanism().pins.empty());
        diagrams_->setVisible(shown_bar().has_value());
        method_->setText(formula_html(safety_method(study())));
    }

    void refresh() override {
        table_->show_rows(rows_, document().emphasis().lit_link());
        table_->fit_height();
        diagrams_->update();
    }

    std::vector<int> shares_{16, 22, 18, 18, 13, 14};
    FormulaTable* table_;
    QPushButton* size_pins_;
    QLabel* method_;
    FigureView* diagrams_ = nullptr;
    TableRows rows_;
};

}  // namespace

Panel* make_strength_panel(Document& document) {
    return new StrengthPanel(document);
}

}  // namespace centrode
