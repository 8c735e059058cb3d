#pragma once

#include <QPainter>

#include <functional>

#include "core/model/problem.h"
#include "ui/drawing/theme.h"

namespace centrode {

/// A figure that can be painted onto anything. Its size is in pixels at 96 to the inch.
struct Picture {
    QSizeF size;
    std::function<void(QPainter&, const Theme&, const QRectF&)> paint;
};

/// On white, as SVG, PDF or PNG by the path's ending. A failure leaves no broken file.
Result<void> save_picture(const Picture& picture, const std::string& path);

QImage render_picture(const Picture& picture, double scale, const Theme& theme = Theme::light());

}  // namespace centrode
