#pragma once

#include <QPagedPaintDevice>

#include "core/model/progress.h"
#include "ui/figures/pictures/picture.h"
#include "ui/figures/tables/result_tables.h"

namespace centrode {

/// A table on paper. Its columns' widths are in proportion to `shares`.
struct PageTable {
    std::vector<std::string> headings;
    std::vector<int> shares;
    TableRows rows;
};

/// Sets headings, text, tables and figures one below another, and breaks them into pages.
/// Sizes are in pixels at 96 to the inch.
class PageFlow {
public:
    using Paint = std::function<void(QPainter&, const Theme&, const QRectF&)>;

    PageFlow(QSizeF page, std::string footer) : page_(page), footer_(std::move(footer)) {}

    double width() const { return page_.width() - 2 * margin; }

    /// The byline stands under it.
    void title(const std::string& text, const std::string& byline);
    void heading(const std::string& text);
    void subheading(const std::string& text);
    void paragraph(const std::string& text, bool warning = false);

    /// Long cells wrap, and the headings repeat on each page. An empty table is left out.
    void table(const PageTable& table);
    /// A table at the right of something else, which gets the share `left` of the width. They are never
    /// split, so a long table goes below instead.
    void beside(const Paint& paint, double height, double left, const PageTable& table);
    void beside(const PageTable& left, const PageTable& right);

    void picture(const Picture& picture, double height);
    /// The last picture gives up height, down to `least`, so that all since the title fits on the first page.
    void fit_first_page(double least);
    /// What follows stays on the page of the last thing that can be seen.
    void keep_with_last();
    /// What follows starts on a new page.
    void end_page();

    /// Two in a row, each in a frame.
    void cells(const std::vector<Paint>& paints, double height);

    /// Something that is never split. One that `leads` stays on the page of the next.
    void block(double height, Paint paint, bool leads = false);

    QSizeF page_size() const { return page_; }

    /// The blocks on each page.
    using Pages = std::vector<std::vector<Index>>;
    Pages pages() const;
    void paint_page(QPainter& painter, const Theme& theme, const Pages& pages, Index page) const;

    Result<void> print(QPagedPaintDevice& device, const Theme& theme, const Progress& progress) const;

private:
    static constexpr double margin = 66;

    struct Block {
        double height = 0;
        Paint paint;
        bool leads = false;
        std::optional<Index> header;  ///< The block to repeat where this one starts a page.
        std::string under;            ///< The headings above it, for the head of a page that it starts.
        bool ends_page = false;
    };

    void text(const std::string& formula, const QFont& font, double above, bool leads, bool warning = false);
    /// The heading row, if there is one, and the others.
    static std::vector<Block> rows_of(const PageTable& table, double width);
    static Block stacked(const std::vector<Block>& blocks);

    QSizeF page_;
    std::string footer_;
    Index last_picture_ = 0;
    std::vector<Block> blocks_;
    std::string heading_;
    std::string subheading_;
};

}  // namespace centrode
