#include <QCheckBox>
#include <QMouseEvent>
#include <QSplitter>

#include "ui/drawing/polygon_drawing.h"
#include "ui/export/figures.h"
#include "ui/panels/panel.h"
#include "ui/widgets/formula_table.h"
#include "ui/widgets/icons.h"
#include "ui/widgets/zoom_view.h"

namespace centrode {
namespace {

constexpr double polygon_margin = 30;

class PolygonView final : public ZoomView {
public:
    PolygonView(Document& document, PolygonKind kind) : document_(document), kind_(kind) {}

private:
    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        const Theme theme = Theme::of(palette());
        painter.fillRect(rect(), theme.paper);
        Sheet sheet(painter, theme, viewport());
        if (document_.study() != nullptr) {
            draw_polygon(sheet, document_.scene(), kind_);
        }
        sheet.finish();
        marks_ = std::move(sheet.marks);
    }

    void mouseMoveEvent(QMouseEvent* event) override {
        ZoomView::mouseMoveEvent(event);
        const Mark* mark = mark_at(marks_, from_qt(event->position()));
        document_.light_link(mark != nullptr && !panning() ? std::optional(mark->links[0]) : std::nullopt);
    }

    void leaveEvent(QEvent* /*event*/) override { document_.light_link(std::nullopt); }

    Document& document_;
    PolygonKind kind_;
    std::vector<Mark> marks_;
};

class PolygonPanel final : public Panel {
public:
    PolygonPanel(Document& document, PolygonKind kind)
        : Panel(document),
          kind_(kind),
          view_(new PolygonView(document, kind)),
          arrows_(new QCheckBox("Arrows on the canvas")) {
        const QString name = kind == PolygonKind::Velocity ? "Velocity" : "Acceleration";
        view_->setObjectName(name + " polygon");
        view_->setAccessibleName(name + " polygon");
        table_ = lighting(new FormulaTable(name + " vectors", {"Vector", "Part", "Magnitude", "Direction"},
                                           {20, 24, 34, 22}));
        connect(arrows_, &QCheckBox::clicked, this, [this](bool shown) {
            this->document().change_overlays([&](Overlays& overlays) { overlays.*overlay() = shown; });
        });
        QToolButton* whole = icon_button("fit", "Fit cycle", this);
        QToolButton* still = icon_button("fit", "Fit here", this);
        for (QToolButton* button : {whole, still}) {
            button->setText(button->accessibleName());
            button->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
        }
        connect(whole, &QToolButton::clicked, this, [this] { fit_cycle(); });
        connect(still, &QToolButton::clicked, this, [this] {
            view_->fit(polygon_bounds(this->document().scene().pose(), kind_), polygon_margin + 12);
        });
        connect(&document, &Document::replaced, this, [this] {
            view_->fit({}, polygon_margin);
            renew();
        });
        auto* controls = new QHBoxLayout;
        controls->setContentsMargins(6, 1, 2, 0);
        controls->addWidget(arrows_, 1);
        controls->addWidget(still);
        controls->addWidget(whole);
        content().addLayout(controls);
        auto* splitter = new QSplitter(Qt::Vertical);
        splitter->addWidget(view_);
        splitter->addWidget(table_);
        splitter->setSizes({420, 220});
        content().addWidget(splitter, 1);
    }

    Picture picture() const override { return polygon_picture(document().scene(), kind_); }

    Figure figure(const QString& name) const override {
        return {.name = name,
                .make =
                    [this](const FigureOptions& options) {
                        return polygon_picture(document().scene(), kind_, options);
                    },
                .polygon = kind_};
    }

private:
    bool Overlays::* overlay() const {
        return kind_ == PolygonKind::Velocity ? &Overlays::velocities : &Overlays::accelerations;
    }
    void fit_cycle() { view_->fit(study().polygon_box(kind_), polygon_margin); }

    void rebuild() override {
        if (view_->fitted()) {
            fit_cycle();
        }
    }

    void refresh() override {
        table_->show_rows(polygon_rows(study(), document().position(), kind_), document().lit_link());
        arrows_->setChecked(document().overlays().*overlay());
        view_->update();
    }

    PolygonKind kind_;
    PolygonView* view_;
    QCheckBox* arrows_;
    FormulaTable* table_ = nullptr;
};

}  // namespace

Panel* make_polygon_panel(Document& document, PolygonKind kind) {
    return new PolygonPanel(document, kind);
}

}  // namespace centrode
