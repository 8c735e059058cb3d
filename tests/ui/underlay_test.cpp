#include "ui/widgets/underlay.h"

#include <QPainter>
#include <QThreadPool>

#include "tests/ui/window_fixture.h"

namespace centrode {
namespace {

using Underlays = WindowTest;

TEST_F(Underlays, PaintTheSameOnEitherCore) {
    window.files().open_example("jansen-leg");
    QTest::qWait(300);
    const QList<Underlay*> underlays = window.findChildren<Underlay*>();
    ASSERT_GE(underlays.size(), 3);
    for (Underlay* underlay : underlays) {
        auto* widget = qobject_cast<QWidget*>(underlay->parent());
        if (widget->isVisible()) {
            const QImage direct = widget->grab().toImage();
            underlay->update();
            const PaintRound round({underlay});
            QThreadPool::globalInstance()->waitForDone();
            EXPECT_TRUE(widget->grab().toImage() == direct) << widget->accessibleName().toStdString();
        }
    }
}

}  // namespace
}  // namespace centrode
