#pragma once

#include <QImage>
#include <QPainter>

#include <functional>

#include "core/model/problem.h"
#include "ui/figures/drawing/theme.h"

namespace centrode {

inline constexpr int pixels_per_inch = 96;
inline constexpr double pixels_per_metre = pixels_per_inch / 0.0254;

/// A figure that can be painted onto anything. Its sizes are in pixels at 96 to the inch, for 9-point text.
struct Picture {
    QSizeF size;  ///< The one that suits it.
    std::function<void(QPainter&, const Theme&, const QRectF&)> paint;
    QSizeF least_size{240, 170};

    /// For a figure that flows like text: the height that it needs at a width.
    std::function<double(double)> height_for;
};

/// How a picture goes onto paper.
struct PictureStyle {
    double width = 0;   ///< m; 0 for the picture's own.
    double height = 0;  ///< m; 0 for one in proportion.
    double dots_per_inch = 300;
    double font_points = 9;  ///< Lines and symbols grow with the text.
    bool black_and_white = false;

    double zoom() const { return font_points / 9; }
};

/// The size on paper, in pixels at 96 to the inch; or why the picture cannot be had in this style.
Result<QSizeF> paper_size(const Picture& picture, const PictureStyle& style);

/// On white. `scale` is the image's pixels for each of the paper's.
Result<QImage> render_picture(const Picture& picture, const PictureStyle& style, double scale);

/// The bytes of a file that ends in .svg, .pdf or .png.
Result<QByteArray> encode_picture(const Picture& picture, const PictureStyle& style,
                                  const std::string& ending);

/// By the path's ending. A failure leaves no broken file.
Result<void> save_picture(const Picture& picture, const std::string& path, const PictureStyle& style = {});

/// As a bitmap and as SVG, so that each program takes what it can use.
Result<void> copy_picture(const Picture& picture, const PictureStyle& style);

QImage render_picture(const Picture& picture, double scale, const Theme& theme = Theme::light());

}  // namespace centrode
