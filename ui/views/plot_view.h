#pragma once

#include <QWidget>

#include "core/io/results.h"
#include "ui/document/document.h"
#include "ui/figures/plots/plot_choice.h"
#include "ui/figures/plots/plot_painter.h"

namespace centrode {

/// A plot on screen. Where its x is the driver's position, it has a cursor that follows the slider and can be
/// dragged. The plot is painted once and kept; only the cursor is painted for each position.
class PlotView : public QWidget {
public:
    PlotView(Document& document, const QString& name);

    /// Quantities over the cycle; the cursor shows their exact values.
    void show_choice(const PlotChoice& choice);
    void show_plot(PlotData plot, bool with_cursor = true);

    /// Puts a button in the heading, to the left of the earlier ones.
    void add_button(QWidget* button);

    const std::optional<PlotData>& plot() const { return plot_; }
    const QRectF& frame() const { return painter_.frame(); }

    const std::vector<PlacedLabel>& cursor_labels() const { return painter_.cursor_labels(); }

    /// For a double click outside the frame, where the title and the axes' labels are.
    std::function<void()> on_retitle;

    /// Where this is set, a drag draws a line and hands over its points, in the document's units.
    std::function<void(const std::vector<Vec2>&)> on_stroke;

    /// For export, in place of the curves.
    std::function<void(std::ostream&, CsvStyle)> write_table;

    /// Each curve's value at the current position, in the units shown.
    std::vector<double> cursor_values() const;

protected:
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void changeEvent(QEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    bool event(QEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;

private:
    void zoom_to(std::optional<Interval> x);
    void export_plot();
    void extend_stroke(Vec2 pixel);
    double cursor_x() const;

    Document& document_;
    std::optional<PlotData> plot_;  ///< As shown.
    PlotData whole_;
    std::optional<Interval> zoom_;
    double grip_ = 0;  ///< The x that the middle button holds.
    QWidget* fit_button_ = nullptr;
    std::vector<std::string> quantities_;
    std::string against_;  ///< The quantity along x, if that is not the position.
    bool with_cursor_ = true;
    bool sliding_ = false;      ///< The last press was inside the frame.
    std::vector<Vec2> stroke_;  ///< In pixels.
    PlotPainter painter_;
    QPixmap painted_;
    bool stale_ = true;
    std::vector<QWidget*> buttons_;
};

}  // namespace centrode
