#include "ui/figures/report/page_flow.h"

#include <numeric>

#include "core/model/text.h"
#include "ui/figures/drawing/formula.h"
#include "ui/figures/drawing/sheet.h"
#include "ui/figures/text.h"

namespace centrode {
namespace {

constexpr double leading = 1.45;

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

void PageFlow::title(const std::string& text) {
    this->text(text, figure_font(24, true), 0, true);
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

void PageFlow::row(const TableRow& cells, const std::vector<int>& shares, Index number, bool leads) {
    const QFont font = figure_font(11, number == 0);
    const double per_share = width() / std::accumulate(shares.begin(), shares.end(), 0);
    std::vector<std::vector<std::string>> columns;
    double height = 0;
    for (const std::string& cell : cells.cells) {
        columns.push_back(wrapped(cell, font, per_share * shares[columns.size()] - 10));
        height = std::max(height, height_of(columns.back(), font));
    }
    const auto paint = [=](QPainter& painter, const Theme& theme, const QRectF& rect) {
        if (number == 0) {
            painter.setPen(pen(theme.faint, 0.7));
            painter.drawLine(rect.bottomLeft(), rect.bottomRight());
        } else if (number % 2 == 0) {
            painter.fillRect(rect, theme.tint(theme.faint, 0.07));
        }
        QPointF corner = rect.topLeft() + QPointF(5, 1);
        for (Index column = 0; column < columns.size(); ++column) {
            const QColor color = column == 0 && cells.link ? theme.link(*cells.link) : theme.ink;
            painter.setPen(cells.warning ? theme.warning : color);
            draw_lines(painter, corner, columns[column], font);
            corner.rx() += per_share * shares[column];
        }
    };
    block(height + 3, paint, leads);
}

void PageFlow::table(const std::vector<std::string>& headings, const std::vector<int>& shares,
                     const TableRows& rows) {
    if (rows.empty()) {
        return;
    }
    std::optional<Index> header;
    if (!headings.empty()) {
        header = blocks_.size();
        row({headings}, shares, 0, true);
    }
    for (Index i = 0; i < rows.size(); ++i) {
        // A short table stays whole, and a long one leaves no lone rows.
        const bool leads = i + 1 < rows.size() && (rows.size() <= 10 || i < 2 || i + 3 >= rows.size());
        row(rows[i], shares, i + 1, leads);
        blocks_.back().header = header;
    }
    block(10, {});
}

void PageFlow::picture(const Picture& picture, double height) {
    block(std::min(height, page_.height() - 2 * margin - 110), picture.paint);
    block(6, {});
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

std::vector<std::vector<Index>> PageFlow::pages() const {
    const double room = page_.height() - 2 * margin;
    std::vector<std::vector<Index>> pages(1);
    double used = 0;
    for (Index i = 0; i < blocks_.size(); ++i) {
        double needed = blocks_[i].height;
        for (Index next = i; blocks_[next].leads && next + 1 < blocks_.size(); ++next) {
            needed += blocks_[next + 1].height;
        }
        needed = needed > room ? blocks_[i].height : needed;
        if (used > 0 && used + needed > room && blocks_[i].paint) {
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

Result<void> PageFlow::print(QPagedPaintDevice& device, const Theme& theme, const std::string& footer,
                             const Progress& progress) const {
    QPainter painter;
    if (!painter.begin(&device)) {
        return fail(Text::tr("The printer cannot be started, or its file cannot be written."));
    }
    painter.scale(static_cast<double>(device.logicalDpiX()) / pixels_per_inch,
                  static_cast<double>(device.logicalDpiY()) / pixels_per_inch);
    painter.setRenderHint(QPainter::Antialiasing);
    const std::vector<std::vector<Index>> all = pages();
    for (Index page = 0; page < all.size(); ++page) {
        if (!goes_on(progress, static_cast<double>(page) / static_cast<double>(all.size()))) {
            return cancelled();
        }
        if (page > 0 && !device.newPage()) {
            return fail(Text::tr("The printer took no further page."));
        }
        double top = margin;
        for (const Index index : all[page]) {
            if (const Block& block = blocks_[index]; block.paint) {
                block.paint(painter, theme, {margin, top, width(), block.height});
            }
            top += blocks_[index].height;
        }
        const double line = page_.height() - margin + 22;
        painter.setPen(theme.faint);
        if (const std::string& under = blocks_[all[page].front()].under; !under.empty()) {
            draw_formula(painter, {margin, margin - 16},
                         elided(under + Text::tr(", continued"), figure_font(10), width()), figure_font(10));
        }
        draw_formula(painter, {margin, line}, elided(footer, figure_font(10), width() - 110),
                     figure_font(10));
        draw_formula(painter, {margin + width(), line}, Text::tr("page {} of {}").with(page + 1, all.size()),
                     figure_font(10), Qt::AlignRight | Qt::AlignVCenter);
    }
    return {};
}

}  // namespace centrode
