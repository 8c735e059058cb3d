#pragma once

#include <QPagedPaintDevice>

#include "core/model/progress.h"
#include "ui/figures/pictures/picture.h"
#include "ui/figures/tables/result_tables.h"

namespace centrode {

/// Sets headings, text, tables and figures one below another, and breaks them into pages.
/// Sizes are in pixels at 96 to the inch.
class PageFlow {
public:
    using Paint = std::function<void(QPainter&, const Theme&, const QRectF&)>;

    explicit PageFlow(QSizeF page) : page_(page) {}

    double width() const { return page_.width() - 2 * margin; }

    void title(const std::string& text);
    void heading(const std::string& text);
    void subheading(const std::string& text);
    void paragraph(const std::string& text, bool warning = false);

    /// Long cells wrap, and the headings repeat on each page. An empty table is left out.
    void table(const std::vector<std::string>& headings, const std::vector<int>& shares,
               const TableRows& rows);

    void picture(const Picture& picture, double height);

    /// Two in a row, each in a frame.
    void cells(const std::vector<Paint>& paints, double height);

    /// Something that is never split. One that `leads` stays on the page of the next.
    void block(double height, Paint paint, bool leads = false);

    Result<void> print(QPagedPaintDevice& device, const Theme& theme, const std::string& footer,
                       const Progress& progress) const;

private:
    static constexpr double margin = 66;

    struct Block {
        double height = 0;
        Paint paint;
        bool leads = false;
        std::optional<Index> header;  ///< The block to repeat where this one starts a page.
        std::string under;            ///< The headings above it, for the head of a page that it starts.
    };

    void text(const std::string& formula, const QFont& font, double above, bool leads, bool warning = false);
    void row(const TableRow& cells, const std::vector<int>& shares, Index number, bool leads);
    std::vector<std::vector<Index>> pages() const;

    QSizeF page_;
    std::vector<Block> blocks_;
    std::string heading_;
    std::string subheading_;
};

}  // namespace centrode
