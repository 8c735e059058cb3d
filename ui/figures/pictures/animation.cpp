#include "ui/figures/pictures/animation.h"

#include <ostream>

#include "core/io/files.h"
#include "ui/figures/drawing/mechanism_drawing.h"
#include "ui/figures/pictures/gif.h"
#include "ui/figures/pictures/picture.h"
#include "ui/figures/text.h"

namespace centrode {
namespace {

constexpr double figure_width = 640;
constexpr double margin = 62;  // Room for a force's arrow.

double position_in_loop(const Study& study, double share) {
    const Range& range = study.source().range();
    if (study.source().period() == 0 && !range.full_turn && !study.source().is_free()) {
        share = (1 - std::cos(full_turn * share)) / 2;
    } else if (study.source().axis() != Dimension::Time && !study.source().is_structure() &&
               study.mechanism().drivers[0].speed < 0) {
        share = 1 - share;
    }
    return std::lerp(range.cycle.from, range.cycle.to, share);
}

Result<void> write_frames(std::ostream& out, const Study& study, const AnimationBrief& brief,
                          const Progress& progress) {
    const Box box = whole_swing(study);
    const double aspect = std::clamp(box.y.span() / std::max(box.x.span(), rounding_tolerance), 0.3, 1.1);
    const QSizeF size(figure_width, aspect * (figure_width - 2 * margin) + 2 * margin);
    const double scale = brief.width / figure_width;
    const auto frames = static_cast<int>(std::lround(brief.seconds * gif_frames_per_second));
    return write_gif(out, frames, [&](double share) -> Result<QImage> {
        if (!goes_on(progress, share)) {
            return cancelled();
        }
        const auto paint = [&](QPainter& painter, const Theme& theme, const QRectF& rect) {
            Sheet sheet(painter, theme, Viewport::fitting(rect, box, margin));
            draw_moment(sheet, study, share);
        };
        return render_picture({size, paint}, scale);
    });
}

}  // namespace

Box whole_swing(const Study& study) {
    Box box = mechanism_bounds(Scene::of(study, study.source().sketched_position()));
    for (Index i = 0; i < study.cycle().size(); i += 10) {
        box.include_box(mechanism_bounds({&study.linkage(), study.cycle()[i].geometry}));
    }
    return box;
}

void draw_moment(Sheet& sheet, const Study& study, double share) {
    draw_traces(sheet, study);
    const Scene scene = Scene::of(study, position_in_loop(study, share));
    draw_mechanism(sheet, scene, false);  // Labels would jump about.
    draw_loads(sheet, scene, false);
}

Result<void> validate(const AnimationBrief& brief) {
    if (brief.width < 100 || brief.width > 2000) {
        return fail(Text::tr("An animation's width must be from 100 to 2000 pixels."));
    }
    if (!(brief.seconds >= 0.2 && brief.seconds <= 60)) {
        return fail(Text::tr("An animation's loop must last from 0.2 to 60 seconds."));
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
