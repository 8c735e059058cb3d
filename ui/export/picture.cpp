#include "ui/export/picture.h"

#include <QBuffer>
#include <QPdfWriter>
#include <QSvgGenerator>

#include "core/io/files.h"
#include "core/model/text.h"

namespace centrode {
namespace {

constexpr int pixels_per_inch = 96;
constexpr double png_scale = 3;

void paint_on(QPainter& painter, const Picture& picture, const Theme& theme) {
    const QRectF rect({}, picture.size);
    painter.fillRect(rect, theme.paper);
    painter.setRenderHint(QPainter::Antialiasing);
    picture.paint(painter, theme, rect);
}

void write_svg(const Picture& picture, QBuffer& buffer) {
    QSvgGenerator generator;
    generator.setOutputDevice(&buffer);
    generator.setResolution(pixels_per_inch);
    generator.setSize(picture.size.toSize());
    generator.setViewBox(QRectF({}, picture.size));
    generator.setTitle("Centrode figure");
    QPainter painter(&generator);
    paint_on(painter, picture, Theme::light());
}

void write_pdf(const Picture& picture, QBuffer& buffer) {
    QPdfWriter writer(&buffer);
    writer.setCreator("Centrode");
    writer.setResolution(pixels_per_inch);
    writer.setPageSize(QPageSize(picture.size / pixels_per_inch, QPageSize::Inch, {}, QPageSize::ExactMatch));
    writer.setPageMargins({});
    QPainter painter(&writer);
    paint_on(painter, picture, Theme::light());
}

}  // namespace

QImage render_picture(const Picture& picture, double scale, const Theme& theme) {
    QImage image((picture.size * scale).toSize(), QImage::Format_RGB32);
    image.fill(theme.paper);
    {
        QPainter painter(&image);
        painter.scale(scale, scale);
        paint_on(painter, picture, theme);
    }
    const auto dots_per_metre = static_cast<int>(scale * pixels_per_inch / 0.0254);
    image.setDotsPerMeterX(dots_per_metre);
    image.setDotsPerMeterY(dots_per_metre);
    return image;
}

Result<void> save_picture(const Picture& picture, const std::string& path) {
    const std::string ending = lower_case(std::filesystem::path(path).extension().string());
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    if (ending == ".svg") {
        write_svg(picture, buffer);
    } else if (ending == ".pdf") {
        write_pdf(picture, buffer);
    } else if (ending != ".png") {
        return fail(path + " cannot be written: a picture's name must end in .svg, .pdf or .png.");
    } else if (!render_picture(picture, png_scale).save(&buffer, "PNG")) {
        return fail(path + " cannot be written: the picture is too large.");
    }
    return write_file(path, buffer.data().toStdString());
}

}  // namespace centrode
