#include <QSignalSpy>

#include "tests/ui/window_fixture.h"

namespace centrode {
namespace {

using LargeMechanism = WindowTest;

TEST_F(LargeMechanism, IsSolvedOffTheInterfaceThreadAndOnlyTheNewestCounts) {
    document().reset(jansen_legs(30));
    EXPECT_TRUE(document().solving());
    for (const double speed : {1.0, 2.0, 3.0}) {
        document().edit("Speed", Document::Scope::Values,
                        always([=](Mechanism& m) { m.drivers[0].speed = speed; }));
        ASSERT_TRUE(document().solving());
        window.repaint();
    }
    const QSignalSpy changes(&document(), &Document::changed);
    ASSERT_TRUE(QTest::qWaitFor([this] { return !document().solving(); }, 120000));
    QTest::qWait(100);
    EXPECT_EQ(changes.count(), 1);
    EXPECT_EQ(document().study()->pose(0).timed[1].first.angular, 3);
    EXPECT_EQ(text_of("Summary"), "182 links · 1 degree of freedom · turns fully");

    // A late result must not end the gesture that asked for it.
    const Vec2 pivot = where("Z");
    press(pivot);
    move(pivot - Vec2{6 * pixel_size(), 0}, Qt::ControlModifier);
    ASSERT_TRUE(QTest::qWaitFor([this] { return !document().solving(); }, 120000));
    release(pivot - Vec2{6 * pixel_size(), 0}, Qt::ControlModifier);
    EXPECT_EQ(document().history().undoText(), "Move pivot");
}

}  // namespace
}  // namespace centrode
