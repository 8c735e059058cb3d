// From a mouse event to the finished paint, in the real window at 1920 × 1080: with the first screen's views,
// and then with each other view in front. Arguments narrow it to one mechanism and one view ("links": the
// first screen).
#include <fmt/format.h>
#include <sys/resource.h>

#include <QApplication>
#include <QElapsedTimer>
#include <QTemporaryDir>
#include <QTest>
#include <QTimer>

#include <ctime>

#include "tests/support/fixtures.h"
#include "ui/widgets/look.h"
#include "ui/window/main_window.h"

namespace centrode {
namespace {

/// Layouts and paints ask for each other, so it takes several rounds until none is left.
void settle() {
    for (int round = 0; round < 3; ++round) {
        QApplication::processEvents();
    }
}

/// The 95th percentile over a drag, in ms.
double drag(MainWindow& window, const std::function<QPoint(int step)>& place) {
    constexpr int steps = 100;
    QTest::mousePress(window.windowHandle(), Qt::LeftButton, {}, place(0));
    settle();
    std::vector<double> times;
    for (int step = 1; step <= steps; ++step) {
        QElapsedTimer clock;
        clock.start();
        QTest::mouseEvent(QTest::MouseMove, window.windowHandle(), Qt::NoButton, Qt::ControlModifier,
                          place(step));
        settle();
        times.push_back(static_cast<double>(clock.nsecsElapsed()) / 1e6);
        if (window.document().study() == nullptr) {
            throw std::runtime_error("The drag broke the mechanism.\n");
        }
    }
    QTest::mouseRelease(window.windowHandle(), Qt::LeftButton, {}, place(steps));
    std::ranges::sort(times);
    return times[steps * 95 / 100 - 1];
}

void measure(MainWindow& window, const std::string& name, const Mechanism& mechanism,
             const std::string& only) {
    const auto* slider = window.findChild<QWidget*>("Position slider");
    for (const std::string view : {"links", "cycle", "working", "forces", "pins", "strength", "effort",
                                   "polar", "flywheel", "balance"}) {
        if (!only.empty() && view != only) {
            continue;
        }
        window.desk().show_view(view);
        settle();
        window.document().reset(mechanism);
        settle();
        const QPoint pivot = window.canvas().mapTo(
            &window, to_qt(window.canvas().view().pixel(mechanism.points[1].position)).toPoint());
        // Off the pivot first, then round a small square, so that every move changes the design.
        const double reshape = drag(window, [&](int step) {
            return step <= 1 ? pivot + QPoint(-5 * step, 0) : pivot + QPoint(step % 2, step / 2 % 2);
        });
        if (window.document().history().count() != 1) {
            throw std::runtime_error("The drag missed the pivot.\n");
        }
        const double slide =
            drag(window, [&](int step) { return slider->mapTo(&window, QPoint(20 + 3 * step, 16)); });
        fmt::print("{:<10} {:<14} {:8.1f} {:8.1f}\n", name, view == "links" ? "first screen" : view, slide,
                   reshape);
    }
}

void run(const QStringList& arguments, const QElapsedTimer& since_start) {
    apply_look();
    MainWindow window;
    window.setGeometry(0, 0, 1920, 1080);
    window.show();
    window.show_welcome();
    if (!QTest::qWaitForWindowExposed(&window)) {
        throw std::runtime_error("The window did not appear.\n");
    }
    settle();
    fmt::print("from main() to the first paint: {} ms\n", since_start.elapsed());

    fmt::print("{:<25} {:>8} {:>8}   (ms, 95th percentile)\n", "", "slider", "pivot");
    const std::vector<std::pair<std::string, Mechanism>> cases{
        {"six-bar", load_case("forces/stephenson-triad")},
        {"jansen", load_case("forces/jansen")},
        {"friction", load_case("strength/jansen-friction")},
        {"12-legs", jansen_legs(12)}};
    for (const auto& [name, mechanism] : cases) {
        if (arguments.size() < 2 || arguments[1].toStdString() == name) {
            measure(window, name, mechanism, arguments.value(2).toStdString());
        }
    }

    QTest::qWait(2500);  // The autosave comes first.
    const std::clock_t before = std::clock();
    QEventLoop idle;
    QTimer::singleShot(2000, &idle, &QEventLoop::quit);
    idle.exec();
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    fmt::print("CPU in 2 idle seconds: {:.1f} ms\npeak memory: {} MB\n",
               1000.0 * static_cast<double>(std::clock() - before) / CLOCKS_PER_SEC, usage.ru_maxrss / 1024);
}

}  // namespace
}  // namespace centrode

int main(int argc, char** argv) {
    QElapsedTimer since_start;
    since_start.start();
    const QTemporaryDir settings;
    qputenv("XDG_CONFIG_HOME", settings.path().toUtf8());
    qputenv("XDG_DATA_HOME", settings.path().toUtf8());
    if (qEnvironmentVariableIsEmpty("DISPLAY")) {
        qputenv("QT_QPA_PLATFORM", "offscreen");
    }
    const QApplication application(argc, argv);
    try {
        centrode::run(QApplication::arguments(), since_start);
    } catch (const std::exception& error) {
        std::fputs(error.what(), stderr);
        return 1;
    }
}
