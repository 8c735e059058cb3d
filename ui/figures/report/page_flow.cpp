#include "ui/figures/report/page_flow.h"

#include <numeric>

#include "core/model/text.h"
#include "ui/figures/drawing/formula.h"
#include "ui/figures/drawing/sheet.h"
#include "ui/figures/text.h"

namespace centrode {
namespace {

constexpr double leading = 1.45;

/// Fewer rows than this are never alone on a page.
constexpr Index least_rows_together = 4;
constexpr Index most_rows_unsplit = 10;
constexpr double highest_pair = 420;
constexpr double column_gap = 16;

double height_of(const std::vector<std::string>& lines, const QFont& font) {
    return leading * font.pixelSize() * static_cast<double>(lines.size());
}

void draw_lines(QPainter& painter, QPointF corner, const std::vector<std::string>& lines, const QFont& font) {
    corner.ry() += leading * font.pixelSize() / 2;
    for (const std::string& line : lines) {
        draw_formula(painter, corner, line, font);
        corner.ry() += leading * font.pixelSize();
    }
}

}  // namespace

void PageFlow::block(double height, Paint paint, bool leads) {
    blocks_.push_back({.height = height,
                       .paint = std::move(paint),
                       .leads = leads,
                       .under = subheading_.empty() ? heading_ : heading_ + " · " + subheading_});
}

void PageFlow::text(const std::string& formula, const QFont& font, double above, bool leads, bool warning) {
    const std::vector<std::string> lines = wrapped(formula, font, width());
    const auto paint = [=](QPainter& painter, const Theme& theme, const QRectF& rect) {
        painter.setPen(warning ? theme.warning : theme.ink);
        draw_lines(painter, rect.topLeft() + QPointF(0, above), lines, font);
    };
    block(above + height_of(lines, font) + 4, paint, leads);
}

void PageFlow::title(const std::string& text, const std::string& byline) {
    this->text(text, figure_font(24, true), 0, true);
    this->text(byline, figure_font(13), 0, true);
    const auto rule = [](QPainter& painter, const Theme& theme, const QRectF& rect) {
        painter.setPen(pen(theme.faint, 0.7));
        painter.drawLine(rect.topLeft(), rect.topRight());
    };
    block(6, rule, true);
}

void PageFlow::heading(const std::string& text) {
    heading_.clear();
    subheading_.clear();
    this->text(text, figure_font(17, true), 16, true);
    heading_ = text;
}

void PageFlow::subheading(const std::string& text) {
    subheading_.clear();
    this->text(text, figure_font(13, true), 8, true);
    subheading_ = text;
}

void PageFlow::paragraph(const std::string& text, bool warning) {
    this->text(text, figure_font(12), 0, true, warning);
}

std::vector<PageFlow::Block> PageFlow::rows_of(const PageTable& table, double width) {
    TableRows rows = table.rows;
    if (!table.headings.empty() && !rows.empty()) {
        rows.insert(rows.begin(), {.cells = table.headings, .is_heading = true});
    }
    const double per_share = width / std::accumulate(table.shares.begin(), table.shares.end(), 0);
    std::vector<Block> blocks;
    bool shaded = false;
    for (const TableRow& row : rows) {
        const QFont font = figure_font(11, row.is_heading);
        std::vector<std::vector<std::string>> columns;
        double height = 0;
        for (const std::string& cell : row.cells) {
            columns.push_back(wrapped(cell, font, per_share * table.shares[columns.size()] - 7));
            height = std::max(height, height_of(columns.back(), font));
        }
        const auto paint = [=, shares = table.shares](QPainter& painter, const Theme& theme,
                                                      const QRectF& rect) {
            if (row.is_heading) {
                painter.setPen(pen(theme.faint, 0.7));
                painter.drawLine(rect.bottomLeft(), rect.bottomRight());
            } else if (shaded) {
                painter.fillRect(rect, theme.tint(theme.faint, 0.07));
            }
            QPointF corner = rect.topLeft() + QPointF(5, 1);
            for (Index column = 0; column < columns.size(); ++column) {
                const QColor color = column == 0 && row.link ? theme.link(*row.link) : theme.ink;
                painter.setPen(row.warning ? theme.warning : color);
                draw_lines(painter, corner, columns[column], font);
                corner.rx() += per_share * shares[column];
            }
        };
        blocks.push_back({height + 3, paint, row.is_heading});
        shaded = !shaded && !row.is_heading;
    }
    return blocks;
}

PageFlow::Block PageFlow::stacked(const std::vector<Block>& blocks) {
    Block whole;
    for (const Block& each : blocks) {
        whole.height += each.height;
    }
    whole.paint = [blocks](QPainter& painter, const Theme& theme, QRectF rect) {
        for (const Block& each : blocks) {
            rect.setHeight(each.height);
            each.paint(painter, theme, rect);
            rect.translate(0, each.height);
        }
    };
    return whole;
}

void PageFlow::keep_with_last() {
    for (auto each = blocks_.rbegin(); each != blocks_.rend() && !each->ends_page; ++each) {
        each->leads = true;
        if (each->paint) {
            return;
        }
    }
}

void PageFlow::table(const PageTable& table) {
    const Index count = table.rows.size();
    if (count == 0) {
        return;
    }
    if (count < least_rows_together) {
        keep_with_last();
    }
    const Index first = blocks_.size();
    const Index first_row = first + (table.headings.empty() ? 0 : 1);
    for (const Block& row : rows_of(table, width())) {
        const Index done = blocks_.size() + 1 - first_row;
        const Index left = count - done;
        const bool holds =
            count <= most_rows_unsplit || done < least_rows_together || left < least_rows_together;
        block(row.height, row.paint, left > 0 && (row.leads || holds));
        blocks_.back().header = first_row > first && done > 0 ? std::optional(first) : std::nullopt;
    }
    block(10, {});
}

void PageFlow::beside(const Paint& paint, double height, double left, const PageTable& table) {
    const double split = left * width();
    const Block right = stacked(rows_of(table, width() - split - column_gap));
    const bool fits = right.height <= highest_pair;
    block(std::max(height, fits ? right.height : 0),
          [=](QPainter& painter, const Theme& theme, const QRectF& rect) {
              paint(painter, theme, {rect.topLeft(), QSizeF(split, height)});
              if (fits) {
                  right.paint(painter, theme, rect.adjusted(split + column_gap, 0, 0, 0));
              }
          });
    block(10, {});
    if (!fits) {
        this->table(table);
    }
}

void PageFlow::beside(const PageTable& left, const PageTable& right) {
    constexpr double share = 0.45;
    const Block first = stacked(rows_of(left, share * width()));
    if (right.rows.empty() || first.height > highest_pair) {
        table(left);
        table(right);
    } else {
        beside(first.paint, first.height, share, right);
    }
}

void PageFlow::picture(const Picture& picture, double height) {
    last_picture_ = blocks_.size();
    block(std::min(height, page_.height() - 2 * margin - 110), picture.paint);
    block(6, {});
}

void PageFlow::fit_first_page(double least) {
    const double excess = stacked(blocks_).height - (page_.height() - 2 * margin);
    double& height = blocks_[last_picture_].height;
    if (last_picture_ > 0 && excess > 0 && height - excess >= least) {
        height -= excess;
    }
}

void PageFlow::end_page() {
    blocks_.back().ends_page = true;
}

void PageFlow::cells(const std::vector<Paint>& paints, double height) {
    for (Index first = 0; first < paints.size(); first += 2) {
        const std::span pair = std::span(paints).subspan(first, std::min<Index>(2, paints.size() - first));
        block(height, [row = std::vector(pair.begin(), pair.end())](QPainter& painter, const Theme& theme,
                                                                    const QRectF& rect) {
            QRectF cell = rect.adjusted(0, 0, -rect.width() / 2, 0);
            for (const Paint& paint : row) {
                painter.setPen(pen(theme.grid));
                painter.setBrush(Qt::NoBrush);
                painter.drawRect(cell);
                paint(painter, theme, cell);
                cell.translate(cell.width(), 0);
            }
        });
    }
    block(10, {});
}

PageFlow::Pages PageFlow::pages() const {
    const double room = page_.height() - 2 * margin;
    Pages pages(1);
    double used = 0;
    for (Index i = 0; i < blocks_.size(); ++i) {
        double needed = blocks_[i].height;
        for (Index next = i; blocks_[next].leads && next + 1 < blocks_.size(); ++next) {
            needed += blocks_[next + 1].height;
        }
        needed = needed > room ? blocks_[i].height : needed;
        if (used > 0 && ((used + needed > room && blocks_[i].paint) || blocks_[i - 1].ends_page)) {
            pages.emplace_back();
            used = 0;
            if (const auto header = blocks_[i].header) {
                pages.back().push_back(*header);
                used = blocks_[*header].height;
            }
        }
        pages.back().push_back(i);
        used += blocks_[i].height;
    }
    return pages;
}

void PageFlow::paint_page(QPainter& painter, const Theme& theme, const Pages& pages, Index page) const {
    painter.setRenderHint(QPainter::Antialiasing);
    double top = margin;
    for (const Index index : pages[page]) {
        if (const Block& block = blocks_[index]; block.paint) {
            block.paint(painter, theme, {margin, top, width(), block.height});
        }
        top += blocks_[index].height;
    }
    const QFont font = figure_font(10);
    const double line = page_.height() - margin + 22;
    painter.setPen(theme.faint);
    if (const std::string& under = blocks_[pages[page].front()].under; !under.empty()) {
        draw_formula(painter, {margin, margin - 16},
                     elided(Text::tr("{}, continued").with(under), font, width()), font);
    }
    draw_formula(painter, {margin, line}, elided(footer_, font, width() - 110), font);
    draw_formula(painter, {margin + width(), line}, Text::tr("page {} of {}").with(page + 1, pages.size()),
                 font, Qt::AlignRight | Qt::AlignVCenter);
}

Result<void> PageFlow::print(QPagedPaintDevice& device, const Theme& theme, const Progress& progress) const {
    QPainter painter;
    if (!painter.begin(&device)) {
        return fail(Text::tr("The printer cannot be started, or its file cannot be written."));
    }
    painter.scale(static_cast<double>(device.logicalDpiX()) / pixels_per_inch,
                  static_cast<double>(device.logicalDpiY()) / pixels_per_inch);
    const Pages all = pages();
    for (Index page = 0; page < all.size(); ++page) {
        if (!goes_on(progress, static_cast<double>(page) / static_cast<double>(all.size()))) {
            return cancelled();
        }
        if (page > 0 && !device.newPage()) {
            return fail(Text::tr("The printer took no further page."));
        }
        paint_page(painter, theme, all, page);
    }
    return {};
}

}  // namespace centrode
