#include "ui/export/animation.h"

#include <cgif.h>

#include <ostream>

#include "core/io/files.h"
#include "ui/drawing/mechanism_drawing.h"
#include "ui/export/picture.h"

namespace centrode {
namespace {

constexpr int frame_hundredths = 4;
constexpr double figure_width = 640;
constexpr double margin = 45;

/// Tints of the theme's colors, which nearly every pixel is, and a coarse cube for their mixtures.
class Palette {
public:
    explicit Palette(const Theme& theme) {
        std::vector<QColor> inks{theme.ink, theme.faint};
        for (Index link = 1; link <= 8; ++link) {
            inks.push_back(theme.link(link));
        }
        add(theme.paper);
        constexpr int tints = 19;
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

double position_in_loop(const Study& study, double share) {
    const Range& range = study.motion().range();
    if (study.motion().track().period == 0 && !range.full_turn) {
        share = (1 - std::cos(full_turn * share)) / 2;
    } else if (!study.linkage().runs_on_time() && study.mechanism().drivers[0].speed < 0) {
        share = 1 - share;
    }
    return std::lerp(range.cycle.from, range.cycle.to, share);
}

Box whole_swing(const Study& study) {
    Box box = mechanism_bounds(Scene::of(study, study.motion().sketched_position()));
    for (Index i = 0; i < study.cycle().size(); i += 10) {
        box.include_box(mechanism_bounds({&study.linkage(), study.cycle()[i].geometry}));
    }
    return box;
}

Result<void> write_frames(std::ostream& out, const Study& study, const AnimationBrief& brief,
                          const Progress& progress) {
    const Box box = whole_swing(study);
    const double aspect = std::clamp(box.y.span() / std::max(box.x.span(), 1e-12), 0.3, 1.1);
    const QSizeF size(figure_width, aspect * (figure_width - 2 * margin) + 2 * margin);
    const double scale = brief.width / figure_width;
    Palette palette(Theme::light());

    CGIF_Config config{};
    config.attrFlags = CGIF_ATTR_IS_ANIMATED;
    config.numLoops = CGIF_INFINITE_LOOP;
    config.width = static_cast<std::uint16_t>((size * scale).toSize().width());
    config.height = static_cast<std::uint16_t>((size * scale).toSize().height());
    config.pGlobalPalette = palette.channels.data();
    config.numGlobalPaletteEntries = static_cast<std::uint16_t>(palette.channels.size() / 3);
    config.pContext = &out;
    config.pWriteFn = [](void* stream, const std::uint8_t* bytes, std::size_t count) {
        static_cast<std::ostream*>(stream)->write(reinterpret_cast<const char*>(bytes),
                                                  static_cast<std::streamsize>(count));
        return 0;  // write_file looks at the stream, and knows the cause.
    };
    std::unique_ptr<CGIF, int (*)(CGIF*)> gif(cgif_newgif(&config), cgif_close);

    const auto frames = static_cast<int>(std::lround(brief.seconds * 100 / frame_hundredths));
    bool encoded = gif != nullptr;
    for (int frame = 0; frame < frames && encoded && out; ++frame) {
        const double share = static_cast<double>(frame) / frames;
        if (!goes_on(progress, share)) {
            return cancelled();
        }
        const auto paint = [&](QPainter& painter, const Theme& theme, const QRectF& rect) {
            Sheet sheet(painter, theme, Viewport::fitting(rect, box, margin));
            draw_traces(sheet, study);
            const Scene scene = Scene::of(study, position_in_loop(study, share));
            draw_mechanism(sheet, scene, false);  // Labels would jump about.
            draw_loads(sheet, scene, false);
        };
        std::vector<std::uint8_t> pixels = palette.indexed(render_picture({size, paint}, scale));
        CGIF_FrameConfig picture{};
        picture.pImageData = pixels.data();
        picture.delay = frame_hundredths;
        picture.genFlags = CGIF_FRAME_GEN_USE_TRANSPARENCY | CGIF_FRAME_GEN_USE_DIFF_WINDOW;
        encoded = cgif_addframe(gif.get(), &picture) == CGIF_OK;
    }
    if (!encoded || cgif_close(gif.release()) != CGIF_OK) {
        return fail("The animation could not be encoded: there is too little memory.");
    }
    return {};
}

}  // namespace

Result<void> validate(const AnimationBrief& brief) {
    if (brief.width < 100 || brief.width > 2000) {
        return fail("An animation's width must be from 100 to 2000 pixels.");
    }
    if (!(brief.seconds >= 0.2 && brief.seconds <= 60)) {
        return fail("An animation's loop must last from 0.2 to 60 seconds.");
    }
    return {};
}

Result<void> save_animation(const Study& study, const AnimationBrief& brief, const std::string& path,
                            const Progress& progress) {
    return validate(brief).and_then([&] {
        return write_file(path, [&](std::ostream& out) { return write_frames(out, study, brief, progress); });
    });
}

}  // namespace centrode
