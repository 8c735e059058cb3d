#include "ui/views/transport_bar.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QToolButton>

#include "core/model/speed_unit.h"
#include "ui/figures/text.h"
#include "ui/inspector/field_list.h"
#include "ui/views/position_slider.h"
#include "ui/widgets/icons.h"
#include "ui/widgets/number_box.h"

namespace centrode {
namespace {

constexpr double usual_rate = 0.2;  // Cycles in a second.

QComboBox* make_rate_box(Player& player) {
    auto* box = new QComboBox;
    box->setObjectName("Playing speed");
    box->setAccessibleName(Text::tr("Playing speed"));
    box->setToolTip(Text::tr("How fast it plays. This changes no result."));
    for (const double multiple : {0.25, 0.5, 1.0, 2.0, 4.0}) {
        box->addItem(QString("%1×").arg(multiple), multiple * usual_rate);
    }
    box->addItem(Text::tr("Real"), 0.0);
    box->setCurrentText("1×");
    box->setFixedWidth(60);
    QObject::connect(box, &QComboBox::currentIndexChanged, &player,
                     [&player, box] { player.set_rate(box->currentData().toDouble()); });
    return box;
}

NumberBox* make_box(const QString& name, const QString& tip) {
    auto* box = new NumberBox;
    box->setObjectName(name);
    box->setAccessibleName(tip);
    box->setStatusTip(tip);
    box->setFixedWidth(84);
    return box;
}

}  // namespace

TransportBar::TransportBar(Document& document, Player& player)
    : document_(document),
      play_(new QAction(icon("play"), Text::tr("Play"), this)),
      slider_(new PositionSlider(document, player)),
      position_(make_box(Text::tr("Position"), Text::tr("The driver's position"))),
      speed_(make_box(Text::tr("Driver speed"), Text::tr("The driver's speed"))),
      duration_(make_box(Text::tr("Duration"), Text::tr("How long the free motion lasts"))),
      mode_(new QToolButton),
      cancel_(new QToolButton) {
    mode_->setObjectName("Driven or free");
    mode_->setCheckable(true);
    mode_->setFixedWidth(54);
    mode_->setToolTip(
        Text::tr("Driven: the driver keeps to its speed, and you get the forces. Free: the forces give the "
                 "motion. Click to switch."));
    connect(mode_, &QToolButton::clicked, this, [this](bool is_free) {
        document_.set_free(is_free);
        refresh();
    });
    cancel_->setObjectName("Cancel run");
    cancel_->setText(Text::tr("Cancel"));
    connect(cancel_, &QToolButton::clicked, this, [&document] { document.stop_running(); });
    duration_->on_value = [&document](const Typed& duration) {
        return document.edit(Text::tr("Change duration"), Document::Scope::View,
                             always([&](Mechanism& m) { m.view.duration = duration.value; }));
    };
    play_->setObjectName("Play");
    play_->setShortcut(Qt::Key_Space);
    connect(play_, &QAction::triggered, this, [&player] { player.set_playing(!player.playing()); });
    connect(&player, &Player::playing_changed, this, [this](bool playing) {
        play_->setIcon(icon(playing ? "pause" : "play"));
        play_->setText(playing ? Text::tr("Pause") : Text::tr("Play"));
    });
    QToolButton* play = icon_button("play", Text::tr("Play or pause"), this);
    play->setDefaultAction(play_);
    play->setIconSize({22, 22});

    position_->on_value = [&document, &player](const Typed& position) {
        player.set_playing(false);
        const Study* study = document.shown();
        return study == nullptr ? Result<void>()
                                : study->source().reach(position.value).map([&](double reached) {
                                      document.set_shown_position(reached);
                                  });
    };
    speed_->on_value = [&document](const Typed& speed) {
        return document.mechanism().drivers.empty() ? Result<void>() : take_speed(document, 0, speed);
    };
    setBackgroundRole(QPalette::Base);
    setAutoFillBackground(true);
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(4, 2, 8, 2);
    row->setSpacing(4);
    row->addWidget(play);
    row->addWidget(mode_);
    row->addWidget(make_rate_box(player));
    row->addWidget(slider_, 1);
    row->addWidget(cancel_);
    for (NumberBox* box : {position_, speed_, duration_}) {
        row->addWidget(box);
        connect(box, &NumberBox::refused, this,
                [&document](const QString& reason) { document.announce(reason.toStdString()); });
    }
    for (const auto signal : {&Document::changed, &Document::moved, &Document::drafted}) {
        connect(&document, signal, this, &TransportBar::refresh);
    }
    refresh();
}

void TransportBar::refresh() {
    const Mechanism& mechanism =
        document_.has_draft() ? document_.shown()->mechanism() : document_.mechanism();
    position_->setEnabled(document_.has_draft() || document_.moves());
    speed_->setEnabled(!mechanism.drivers.empty() && !document_.has_draft());
    const bool is_free = document_.runs_free() && !document_.has_draft();
    mode_->setChecked(is_free);
    mode_->setText(is_free ? Text::tr("Free") : Text::tr("Driven"));
    mode_->setEnabled(!document_.has_draft());
    cancel_->setVisible(is_free && document_.running());
    speed_->setHidden(mechanism.runs_on_time() || is_free);
    duration_->setVisible(is_free);
    duration_->show_value(mechanism.view.duration, Dimension::Time, mechanism.units);
    position_->show_value(position_->isEnabled() ? without_noise(document_.shown_position(), 1) : undefined,
                          is_free ? Dimension::Time : mechanism.position_dimension(), mechanism.units);
    if (mechanism.drivers.empty()) {
        speed_->show_value(undefined, Dimension::AngularSpeed, mechanism.units);
    } else {
        const Driver& driver = mechanism.drivers[0];
        speed_->show_value(driver.speed, driver.speed_dimension(), mechanism.units,
                           speed_unit_of(driver, mechanism.units));
    }
    speed_->show_formula(document_.has_draft() ? "" : document_.formula_of(driver_setting(0, {"speed"})));
}

}  // namespace centrode
