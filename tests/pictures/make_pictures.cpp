// Makes the manual's pictures from the real window: ./dev pictures

#include <QAbstractButton>
#include <QAction>
#include <QApplication>
#include <QTemporaryDir>
#include <QTest>
#include <QTimer>

#include <iostream>

#include "core/editing/templates.h"
#include "core/io/files.h"
#include "core/io/parts_writer.h"
#include "core/model/usual_design.h"
#include "ui/figures/pictures/gif.h"
#include "ui/widgets/look.h"
#include "ui/window/main_window.h"

namespace centrode {
namespace {

class Photographer {
public:
    explicit Photographer(QString folder) : folder_(std::move(folder)) {
        window_.resize(1366, 740);
        window_.show();
    }

    bool take_all() {
        film_first_screen();
        save(window_, "window");
        take_tutorial();
        window_.files().open_example("geared-five-bar");
        settle();
        save(window_.canvas(), "gears");
        take_view("acceleration", "quick-return", "acceleration");
        take_view("free-bodies", "crimping-tool", "forces");
        take_view("flywheel", "hacksaw", "flywheel");
        take_view("strength", "pedal", "strength");
        window_.files().open_example("slamming-lid");
        window_.document().set_position(0.3);
        settle();
        save(window_, "free-motion");
        window_.files().open_example("excavator");
        settle();
        save(window_.canvas(), "forms");
        window_.files().open_example("bicycle-suspension");
        window_.document().set_position(2 * degree);
        settle();
        save(window_, "formulas");
        take_export_dialog();
        take_import_dialog();
        take_design();
        return saved_;
    }

private:
    static void settle() { QTest::qWait(40); }

    void save(QWidget& widget, const QString& name) {
        saved_ = saved_ && widget.grab().save(folder_ + "/" + name + ".png");
    }

    void film_first_screen() {
        constexpr int frames = 3 * gif_frames_per_second;
        window_.files().open_example("four-bar");
        const auto frame = [this](double share) -> Result<QImage> {
            window_.document().set_position(degree * std::round(60 + 360 * share));
            settle();
            return window_.grab().toImage();
        };
        const auto film = [&](std::ostream& out) { return write_gif(out, frames, frame); };
        saved_ = saved_ && write_file((folder_ + "/window.gif").toStdString(), film).has_value();
    }

    void take_tutorial() {
        const std::vector values{0.06, 0.0, 0.02, 0.07, 0.09, 30 * degree, 0.06, 30 * degree};
        Mechanism problem = linkage_templates().front().build(values, {false}).value();
        problem.drivers.front().speed = 10;
        set_units(problem, {.length = "cm"});
        window_.document().reset(problem);
        window_.document().select({Part::point("P")});
        settle();
        save(window_, "tutorial");
    }

    void take_view(const QString& name, const QString& example, const std::string& key) {
        window_.files().open_example(example);
        window_.desk().show_view(key);
        settle();
        save(*std::ranges::find(window_.desk().views(), key, &Desk::Entry::key)->dock, name);
    }

    void take_export_dialog() {
        window_.files().open_example("four-bar");
        QTimer::singleShot(0, &window_, [this] {
            QWidget* dialog = QApplication::activeModalWidget();
            dialog->findChild<QAbstractButton*>("Dimensions")->click();
            save(*dialog, "export");
            dialog->close();
        });
        window_.findChild<QAction*>("Export mechanism")->trigger();
    }

    void take_import_dialog() {
        const QTemporaryDir folder;
        const QString sheet = folder.filePath("sheet.dxf");
        window_.files().open_example("geared-five-bar");
        const Study& study = *window_.document().study();
        const auto parts = lay_out_parts(study.linkage(), &study, usual_cutting_brief(study.mechanism()));
        saved_ = saved_ && save_parts(parts.value(), study.mechanism().units, sheet.toStdString());
        window_.document().reset({});
        QTimer::singleShot(0, &window_, [this] {
            save(*QApplication::activeModalWidget(), "import");
            QApplication::activeModalWidget()->close();
        });
        window_.files().open(sheet);
    }

    void take_design() {
        Mechanism sketch;
        for (int step = 0; step < 30; ++step) {
            const Vec2 round = direction(full_turn * step / 30);
            sketch.design.path.points.push_back({0.05 * round.x, 0.03 * std::max(0.0, round.y)});
        }
        window_.document().reset(sketch);
        window_.findChild<QAction*>("Trace a path")->trigger();
        settle();
        window_.findChild<QAbstractButton*>("Search")->click();
        while (!window_.document().has_draft()) {
            QApplication::processEvents(QEventLoop::WaitForMoreEvents);
        }
        settle();
        save(window_, "design");
    }

    QString folder_;
    MainWindow window_;
    bool saved_ = true;
};

}  // namespace
}  // namespace centrode

int main(int argc, char** argv) {
    if (argc != 2) {
        std::cerr << "usage: make_pictures FOLDER\n";
        return 2;
    }
    const QTemporaryDir settings;
    qputenv("XDG_CONFIG_HOME", settings.path().toUtf8());
    qputenv("XDG_DATA_HOME", settings.path().toUtf8());
    qputenv("QT_QPA_PLATFORM", "offscreen");
    const QApplication application(argc, argv);
    centrode::apply_look();
    return centrode::Photographer(argv[1]).take_all() ? 0 : 1;
}
