#include "ui/figures/pictures/picture.h"

#include <fmt/format.h>

#include <QBuffer>
#include <QClipboard>
#include <QGuiApplication>
#include <QMimeData>
#include <QPdfWriter>
#include <QSvgGenerator>

#include "core/io/files.h"
#include "core/model/text.h"
#include "ui/figures/text.h"

namespace centrode {
namespace {

constexpr double largest_side = 5 * pixels_per_metre;  // PDF ends at 200 inches.
constexpr double most_pixels = 1e8;

Theme theme_of(const PictureStyle& style) {
    return style.black_and_white ? Theme::black_and_white() : Theme::light();
}

void paint_on(QPaintDevice& device, const Picture& picture, const Theme& theme, QSizeF size, double scale) {
    QPainter painter(&device);
    painter.scale(scale, scale);
    const QRectF rect({}, size);
    painter.fillRect(rect, theme.paper);
    painter.setRenderHint(QPainter::Antialiasing);
    picture.paint(painter, theme, rect);
}

QByteArray svg_of(const Picture& picture, const PictureStyle& style, QSizeF size) {
    QBuffer buffer;
    QSvgGenerator generator;
    generator.setOutputDevice(&buffer);
    generator.setResolution(pixels_per_inch);
    generator.setViewBox(QRectF({}, size));
    generator.setTitle("Centrode figure");
    paint_on(generator, picture, theme_of(style), size / style.zoom(), style.zoom());

    // Qt takes the size in whole pixels only, which would spoil a stated scale.
    const QSizeF millimetres = size * 1000 / pixels_per_metre;
    const std::string sized =
        fmt::format(R"(<svg width="{:.7g}mm" height="{:.7g}mm")", millimetres.width(), millimetres.height());
    QByteArray bytes = buffer.data();
    return bytes.replace(bytes.indexOf("<svg"), 4, sized.c_str());
}

QByteArray pdf_of(const Picture& picture, const PictureStyle& style, QSizeF size) {
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    QPdfWriter writer(&buffer);
    writer.setCreator("Centrode");
    writer.setResolution(pixels_per_inch);
    writer.setPageSize(QPageSize(size / pixels_per_inch, QPageSize::Inch, {}, QPageSize::ExactMatch));
    writer.setPageMargins({});
    paint_on(writer, picture, theme_of(style), size / style.zoom(), style.zoom());
    return buffer.data();
}

}  // namespace

Result<QSizeF> paper_size(const Picture& picture, const PictureStyle& style) {
    if (!(style.font_points >= 4 && style.font_points <= 72)) {
        return fail(Text::tr("The font size must be from 4 to 72 points."));
    }
    if (!(style.dots_per_inch >= 24 && style.dots_per_inch <= 2400)) {
        return fail(Text::tr("The resolution must be from 24 to 2400 dots per inch."));
    }
    const QSizeF least = picture.least_size;
    const double per_metre = pixels_per_metre / style.zoom();
    const double width =
        style.width != 0 ? style.width * per_metre : std::max(picture.size.width(), least.width());
    double height =
        std::max(picture.size.height() * std::min(1.0, width / picture.size.width()), least.height());
    if (picture.height_for) {
        height = picture.height_for(std::max(width, least.width()));
    } else if (style.height != 0) {
        height = style.height * per_metre;
    }
    if (!(width > least.width() - 0.01 && (picture.height_for || height > least.height() - 0.01))) {
        return fail(Text::tr("At this font size and scale the figure needs at least {:.0f} × {:.0f} mm. Make "
                             "it larger, or "
                             "the font smaller.")
                        .with(std::ceil(1000 * least.width() / per_metre),
                              std::ceil(1000 * least.height() / per_metre)));
    }
    if (!(std::max(width, height) * style.zoom() <= largest_side)) {
        return fail(Text::tr("The figure would be more than 5 m long, which is the limit."));
    }
    return QSizeF(width, height) * style.zoom();
}

Result<QImage> render_picture(const Picture& picture, const PictureStyle& style, double scale) {
    return paper_size(picture, style).and_then([&](QSizeF size) -> Result<QImage> {
        if (size.width() * size.height() * scale * scale > most_pixels) {
            return fail(Text::tr(
                "The bitmap would have more than 100 million pixels. Lower the resolution, or use SVG or "
                "PDF."));
        }
        QImage image((size * scale).toSize().expandedTo({1, 1}), QImage::Format_RGB32);
        image.fill(Qt::white);
        paint_on(image, picture, theme_of(style), size / style.zoom(), scale * style.zoom());
        if (style.black_and_white) {
            image.convertTo(QImage::Format_Grayscale8);  // Text may be smoothed in color.
        }
        image.setDotsPerMeterX(qRound(scale * pixels_per_metre));
        image.setDotsPerMeterY(image.dotsPerMeterX());
        return image;
    });
}

Result<QByteArray> encode_picture(const Picture& picture, const PictureStyle& style,
                                  const std::string& ending) {
    if (ending == ".svg" || ending == ".pdf") {
        return paper_size(picture, style).map([&](QSizeF size) {
            return (ending == ".svg" ? svg_of : pdf_of)(picture, style, size);
        });
    }
    if (ending != ".png") {
        return fail(Text::tr("A picture's name must end in .svg, .pdf or .png."));
    }
    return render_picture(picture, style, style.dots_per_inch / pixels_per_inch)
        .and_then([](const QImage& image) -> Result<QByteArray> {
            QBuffer buffer;
            if (!image.save(&buffer, "PNG")) {
                return fail(Text::tr("The bitmap is too large."));
            }
            return buffer.data();
        });
}

Result<void> save_picture(const Picture& picture, const std::string& path, const PictureStyle& style) {
    const Result<QByteArray> bytes = encode_picture(picture, style, ending_of(path));
    if (!bytes) {
        return fail(path + Text::tr(" cannot be written. ") + bytes.error().message);
    }
    return write_file(path, bytes->toStdString());
}

Result<void> copy_picture(const Picture& picture, const PictureStyle& style) {
    return render_picture(picture, style, style.dots_per_inch / pixels_per_inch)
        .map([&](const QImage& image) {
            auto* data = new QMimeData;
            data->setImageData(image);
            data->setData("image/svg+xml", encode_picture(picture, style, ".svg").value());
            QGuiApplication::clipboard()->setMimeData(data);
        });
}

QImage render_picture(const Picture& picture, double scale, const Theme& theme) {
    QImage image((picture.size * scale).toSize(), QImage::Format_RGB32);
    image.fill(theme.paper);
    paint_on(image, picture, theme, picture.size, scale);
    return image;
}

}  // namespace centrode
