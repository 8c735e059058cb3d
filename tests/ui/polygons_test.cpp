#include <QAbstractButton>

#include "core/model/text.h"
#include "tests/ui/window_fixture.h"
#include "ui/document/examples.h"
#include "ui/figures/drawing/force_drawing.h"
#include "ui/views/polygon_view.h"

namespace centrode {
namespace {

using testing::HasSubstr;

class Polygons : public WindowTest {
protected:
    PolygonView* view(const QString& name = "Acceleration polygon") {
        return static_cast<PolygonView*>(find(name));
    }

    /// The share of the view's width or height that the polygon spans, whichever is more.
    static double fill_of(const PolygonView& view) {
        const Box box = view.figure().bounds();
        return view.viewport().scale * std::max(box.x.span() / view.width(), box.y.span() / view.height());
    }

    static double distance_to(const PolygonView& view, const PolygonArrow& arrow, Vec2 pixel) {
        const Segment line{view.viewport().pixel(arrow.from), view.viewport().pixel(arrow.to())};
        return distance(nearest_on_segment(line, pixel), pixel);
    }

    static void check_labels(const PolygonView& view) {
        const std::vector<PolygonArrow>& arrows = view.figure().polygon.arrows;
        for (const PolygonArrow& arrow : arrows) {
            const auto names_it = [&](const PlacedLabel& label) {
                return qt(label.text).split(" = ").contains(qt(arrow.symbol));
            };
            const auto label = std::ranges::find_if(view.labels(), names_it);
            if (norm(arrow.vector) * view.viewport().scale < 1e-6) {
                continue;  // It is listed as zero.
            }
            ASSERT_NE(label, view.labels().end()) << plain_text(arrow.symbol);
            EXPECT_TRUE(QRectF(view.rect()).contains(label->rect));
            if (label->leader) {
                EXPECT_LT(distance_to(view, arrow, label->leader->front()), 0.01);
                continue;
            }
            const Vec2 center = from_qt(label->rect.center());
            for (const PolygonArrow& other : arrows) {
                const bool drawn = norm(other.vector) * view.viewport().scale > 1.5;
                EXPECT_TRUE(!drawn ||
                            distance_to(view, arrow, center) < distance_to(view, other, center) + 0.02)
                    << plain_text(arrow.symbol);
            }
        }
    }
};

TEST_F(Polygons, FillTheirViewsAndLabelEveryVectorInEveryExample) {
    window.resize(1366, 740);
    for (const QString& name : example_names()) {
        window.files().open_example(name);
        if (!document().moves()) {
            continue;
        }
        command("Velocity");
        const Interval range = document().study()->source().range().cycle;
        for (const double share : {0.13, 0.41, 0.83}) {
            SCOPED_TRACE(testing::Message() << name.toStdString() << " at " << share);
            document().set_position(std::lerp(range.from, range.to, share));
            for (PolygonView* shown : {view("Velocity polygon"), view()}) {
                if (shown->figure().bounds().diagonal() == 0) {
                    continue;
                }
                EXPECT_GT(fill_of(*shown), 0.3) << "also while it eases";
                shown->fit_now();
                shown->repaint();
                EXPECT_THAT(fill_of(*shown), testing::AllOf(testing::Gt(0.7), testing::Lt(0.9)));
                check_labels(*shown);
            }
        }
    }
}

TEST_F(Polygons, TheScaleEasesToAPolygonThatShrank) {
    window.files().open_example("quick-return");
    enter("Position", "260");
    enter("Position", "90");
    const double at_first = fill_of(*view());
    EXPECT_TRUE(QTest::qWaitFor([this] { return fill_of(*view()) > 0.72; }, 60000));
    EXPECT_LT(at_first, 0.7);
}

TEST_F(Polygons, ASelectedLinkOrALoopShowsItsPartAlone) {
    window.files().open_example("jansen-leg");
    const Index all = view()->figure().polygon.arrows.size();
    document().select({Part::link(mechanism().links[2].name)});
    // A bar: its two ends' accelerations, and the normal and tangential parts between them.
    ASSERT_EQ(mechanism().links[2].points.size(), 2U);
    EXPECT_EQ(view()->figure().polygon.arrows.size(), 4U);
    on_dialog([](QWidget& menu) {
        menu.actions().back()->trigger();
        menu.close();
    });
    click(find("Options", find("acceleration header")));
    EXPECT_THAT(view()->figure().polygon.arrows.size(), testing::AllOf(testing::Gt(4U), testing::Lt(all)));
    option("acceleration", "The whole polygon");
    EXPECT_EQ(view()->figure().polygon.arrows.size(), all);
}

TEST_F(Polygons, StepsBuildItAsByHand) {
    window.files().open_example("quick-return");
    const Index all = view()->figure().polygon.arrows.size();
    click(find("Build it step by step", find("acceleration header")));
    EXPECT_TRUE(view()->figure().polygon.arrows.empty());
    std::vector<std::string> sentences;
    Index most_lines = 0;
    while (find("Next step")->isEnabled()) {
        click(find("Next step"));
        sentences.push_back(text_of("Step"));
        most_lines = std::max(most_lines, view()->figure().loci.size());
    }
    EXPECT_THAT(sentences, testing::Contains(HasSubstr("4341 mm/s² square to the guide, to end at d")));
    EXPECT_THAT(sentences, testing::Contains(HasSubstr("The two lines meet at d4")));
    EXPECT_EQ(most_lines, 2U);
    EXPECT_EQ(view()->figure().polygon.arrows.size(), all);
}

TEST(FreeBodies, TwoCouplesOnALinkHaveArcsAndLabelsOfTheirOwn) {
    const Study study = study_of(load_example("shaking-four-bar"));
    const Scene scene = Scene::of(study, study.motion().sketched_position());
    FreeBody body{.link = 2};
    for (const char* symbol : {"T", "U"}) {
        body.actions.push_back({.symbol = symbol, .at = scene.point("A"), .couple = 1, .is_couple = true});
    }
    QImage image(400, 300, QImage::Format_RGB32);
    QPainter painter(&image);
    const std::vector<PlacedLabel> labels =
        draw_free_body(painter, Theme::light(), image.rect(), scene, body);
    ASSERT_GE(labels.size(), 2U);
    EXPECT_GT(distance(from_qt(labels[0].rect.center()), from_qt(labels[1].rect.center())), 40);
}

}  // namespace
}  // namespace centrode
