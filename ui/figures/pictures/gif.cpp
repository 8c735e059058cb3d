#include "ui/figures/pictures/gif.h"

#include <cgif.h>

#include <memory>
#include <span>

#include "ui/figures/drawing/theme.h"
#include "ui/figures/text.h"

namespace centrode {
namespace {

/// Tints of the theme's colors, which nearly every pixel is, and a coarse cube for their mixtures.
class Palette {
public:
    explicit Palette(const Theme& theme) {
        std::vector<QColor> inks{theme.ink, theme.faint, theme.accent, theme.center()};
        for (Index link = 1; link <= 8; ++link) {
            inks.push_back(theme.link(link));
        }
        add(theme.paper);
        constexpr int tints = 15;
        for (const QColor& ink : inks) {
            for (int tint = 1; tint <= tints; ++tint) {
                add(theme.tint(ink, static_cast<double>(tint) / tints));
            }
        }
        for (int cell = 0; cell < 64; ++cell) {
            add({75 + 50 * (cell % 4), 75 + 50 * (cell / 4 % 4), 75 + 50 * (cell / 16)});
        }
    }

    std::vector<std::uint8_t> indexed(const QImage& image) {
        std::vector<std::uint8_t> indices;
        for (int y = 0; y < image.height(); ++y) {
            for (const QRgb pixel :
                 std::span(reinterpret_cast<const QRgb*>(image.constScanLine(y)), image.width())) {
                int& index = known_[(qRed(pixel) / 4 * 64 + qGreen(pixel) / 4) * 64 + qBlue(pixel) / 4];
                index = index < 0 ? nearest(pixel | 0x030303U) : index;
                indices.push_back(static_cast<std::uint8_t>(index));
            }
        }
        return indices;
    }

    std::vector<std::uint8_t> channels;  ///< Red, green and blue of each entry.

private:
    void add(const QColor& color) {
        for (const int channel : {color.red(), color.green(), color.blue()}) {
            channels.push_back(static_cast<std::uint8_t>(channel));
        }
    }

    int nearest(QRgb pixel) const {
        Index best = 0;
        double least = infinity;
        for (Index i = 0; i < channels.size(); i += 3) {
            const double miss = square(qRed(pixel) - channels[i]) + square(qGreen(pixel) - channels[i + 1]) +
                                square(qBlue(pixel) - channels[i + 2]);
            if (miss < least) {
                least = miss;
                best = i / 3;
            }
        }
        return static_cast<int>(best);
    }

    std::vector<int> known_ = std::vector<int>(64 * 64 * 64, -1);
};

using Encoder = std::unique_ptr<CGIF, int (*)(CGIF*)>;

Encoder start_encoder(std::ostream& out, QSize size, Palette& palette) {
    CGIF_Config config{};
    config.attrFlags = CGIF_ATTR_IS_ANIMATED;
    config.numLoops = CGIF_INFINITE_LOOP;
    config.width = static_cast<std::uint16_t>(size.width());
    config.height = static_cast<std::uint16_t>(size.height());
    config.pGlobalPalette = palette.channels.data();
    config.numGlobalPaletteEntries = static_cast<std::uint16_t>(palette.channels.size() / 3);
    config.pContext = &out;
    config.pWriteFn = [](void* stream, const std::uint8_t* bytes, std::size_t count) {
        static_cast<std::ostream*>(stream)->write(reinterpret_cast<const char*>(bytes),
                                                  static_cast<std::streamsize>(count));
        return 0;  // write_file looks at the stream, and knows the cause.
    };
    return {cgif_newgif(&config), cgif_close};
}

}  // namespace

Result<void> write_gif(std::ostream& out, int frames,
                       const std::function<Result<QImage>(double share)>& frame) {
    Palette palette(Theme::light());
    Encoder gif(nullptr, cgif_close);
    bool encoded = true;
    for (int number = 0; number < frames && encoded && out; ++number) {
        const Result<QImage> image = frame(static_cast<double>(number) / frames);
        if (!image) {
            return fail(image.error());
        }
        if (number == 0) {
            gif = start_encoder(out, image->size(), palette);
        }
        std::vector<std::uint8_t> pixels = palette.indexed(*image);
        CGIF_FrameConfig picture{};
        picture.pImageData = pixels.data();
        picture.delay = 100 / gif_frames_per_second;
        picture.genFlags = CGIF_FRAME_GEN_USE_TRANSPARENCY | CGIF_FRAME_GEN_USE_DIFF_WINDOW;
        encoded = gif != nullptr && cgif_addframe(gif.get(), &picture) == CGIF_OK;
    }
    if (!encoded || (gif != nullptr && cgif_close(gif.release()) != CGIF_OK)) {
        return fail(Text::tr("The animation could not be encoded: there is too little memory."));
    }
    return {};
}

}  // namespace centrode
