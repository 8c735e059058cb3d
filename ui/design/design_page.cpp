#include "ui/design/design_page.h"

#include <QFileDialog>
#include <QLabel>
#include <QMenu>

#include "core/synthesis/four_bar.h"
#include "ui/canvas/canvas.h"
#include "ui/figures/drawing/formula.h"
#include "ui/figures/text.h"
#include "ui/inspector/plotting.h"
#include "ui/widgets/file_dialogs.h"
#include "ui/widgets/prose.h"

namespace centrode {

DesignPage::DesignPage(Document& document, Canvas& canvas, std::string task, const QString& advice)
    : document_(document),
      canvas_(canvas),
      task_(std::move(task)),
      settings_(new Form),
      details_(new Form),
      buttons_(new QHBoxLayout),
      progress_row_(new QWidget),
      progress_(new QProgressBar),
      verdict_(prose_label("Verdict")),
      results_(new QVBoxLayout) {
    QLabel* about = prose_label("Advice");
    about->setText(advice);
    about->setForegroundRole(QPalette::PlaceholderText);

    auto* cancel = new QPushButton(Text::tr("Cancel"));
    cancel->setObjectName("Cancel search");
    connect(cancel, &QPushButton::clicked, this, [this] {
        stop_search();
        refresh();
    });
    auto* row = new QHBoxLayout(progress_row_);
    row->setContentsMargins(8, 0, 8, 0);
    row->addWidget(progress_, 1);
    row->addWidget(cancel);
    progress_row_->hide();
    buttons_->setContentsMargins(8, 0, 8, 0);

    auto* page = new QWidget;
    auto* column = new QVBoxLayout(page);
    column->setContentsMargins(0, 0, 0, 0);
    column->setSpacing(3);
    column->addWidget(about);
    column->addWidget(settings_);
    column->addLayout(buttons_);
    column->addWidget(progress_row_);
    column->addWidget(verdict_);
    column->addLayout(results_);
    column->addWidget(details_);
    column->addStretch(1);
    (new QVBoxLayout(this))->addWidget(scrolling(page));
    layout()->setContentsMargins(0, 0, 0, 0);

    for (Form* form : {settings_, details_}) {
        connect(form, &Form::refused, this,
                [&document](const QString& reason) { document.announce(reason.toStdString()); });
    }
    connect(&document, &Document::changed, this, [this] {
        if (isVisible()) {
            refresh();
        }
    });
}

void DesignPage::showEvent(QShowEvent* /*event*/) {
    offer(std::nullopt, false);
    refresh();
}

void DesignPage::hideEvent(QHideEvent* /*event*/) {
    if (document_.design_overlay().task == task_) {
        const bool had_draft = document_.has_draft();
        document_.show_design({});
        if (had_draft) {
            canvas_.fit_all();
        }
    }
    const Tool::Description& tool = canvas_.tool().description();
    if (tool.icon.isEmpty()) {
        canvas_.use_tool(Text::tr("Select"));
    }
}

void DesignPage::add_result(QWidget* widget) {
    results_->addWidget(widget);
}

QPushButton* DesignPage::add_button(const QString& label, const std::function<void()>& press) {
    auto* button = new QPushButton(label);
    button->setObjectName(label);
    connect(button, &QPushButton::clicked, this, press);
    buttons_->addWidget(button);
    return button;
}

void DesignPage::add_tool_button(const QString& label, const QString& tool) {
    const auto in_use = [this, tool] { return canvas_.tool().description().name == tool; };
    QPushButton* button = add_button(label, [this, tool] { canvas_.use_tool(tool); });
    button->setCheckable(true);
    connect(&canvas_, &Canvas::tool_changed, button, [button, in_use] { button->setChecked(in_use()); });
}

void DesignPage::show_settings(FieldList& fields) {
    settings_->show_fields(fields.take(), document_.units());
}

void DesignPage::show_details(FieldList& fields) {
    details_->show_fields(fields.take(), document_.units());
}

void DesignPage::show_verdict(const std::string& verdict, bool warning) {
    const QString html = formula_html(verdict);
    const QString color = Theme::of(palette()).warning.name();
    verdict_->setText(warning && !verdict.empty() ? "<span style='color: " + color + "'>" + html + "</span>"
                                                  : html);
}

void DesignPage::add_apply_button(const QString& step) {
    apply_ = add_button(Text::tr("Apply"), [this, step] {
        const Mechanism draft = draft_.value();
        const auto adopt = always([&](Mechanism& mechanism) { mechanism = adopted(mechanism, draft); });
        if (document_.edit(step, Document::Scope::Placing, adopt)) {
            document_.select({});
            canvas_.fit_all();
            Q_EMIT applied();
        }
    });
}

void DesignPage::add_region_field(FieldList& fields, bool has_region,
                                  const std::function<void(Mechanism&)>& clear) {
    if (has_region) {
        fields.button(Text::tr("Let the ground pivots lie anywhere"), always(clear), brief_scope);
    } else {
        fields.add(Field::button(Text::tr("Bound the ground pivots"),
                                 [this] { canvas_.use_tool(Text::tr("Pivot region")); }));
    }
}

void DesignPage::load_table(
    const QString& step,
    const std::function<Result<std::string>(Mechanism&, const std::string& file)>& read) {
    const QString file = QFileDialog::getOpenFileName(this, step, last_folder(),
                                                      Text::tr("Tables (*.csv *.tsv *.txt);;All files (*)"));
    if (file.isEmpty()) {
        return;
    }
    remember_folder(file);
    std::string notes;
    const Result<void> loaded = document_.edit(step, brief_scope, [&](Mechanism& mechanism) {
        return read(mechanism, file.toStdString()).map([&](const std::string& said) { notes = said; });
    });
    if (loaded) {
        canvas_.fit_all();
        show_verdict(notes, false);
        document_.announce(notes, false);
    } else {
        show_verdict(loaded.error().message, true);
    }
}

void DesignPage::offer(const std::optional<Mechanism>& draft, bool fit, DesignOverlay overlay) {
    if (!isVisible()) {
        return;
    }
    const bool is_new = draft && (!draft_ || draft->points != draft_->points);
    draft_ = draft;
    overlay.task = task_;
    if (const auto motion = draft ? Motion::of(adopted(document_.mechanism(), *draft)) : fail("")) {
        overlay.draft = std::make_shared<const Study>(*motion);
    }
    if (apply_ != nullptr) {
        apply_->setEnabled(overlay.draft != nullptr);
    }
    document_.show_design(std::move(overlay));
    if (fit && is_new) {
        canvas_.fit_all();
    }
}

void DesignPage::search(const Work& work) {
    progress_->setValue(0);
    progress_row_->show();
    const auto job = [this, work](const Worker::Task& task) {
        int told = 0;
        const Progress progress = [&, this](double share) {
            if (const auto percent = static_cast<int>(100 * share); std::exchange(told, percent) != percent) {
                task.post([this, percent] { progress_->setValue(percent); });
            }
            return task.wanted();
        };
        task.post([this, done = work(progress, task)] {
            progress_row_->hide();
            done();
        });
    };
    worker_.start(job, [this](const Problem& failure) {
        progress_row_->hide();
        refresh();
        show_verdict(failure.message, true);
    });
}

void DesignPage::stop_search() {
    worker_.cancel();
    progress_row_->hide();
}

Field DesignPage::quantity_button(const std::string& label, bool with_position,
                                  const std::function<void(Mechanism&, const std::string&)>& set) {
    return Field::button(label, [this, set, with_position] {
        if (document_.study() == nullptr) {
            return;
        }
        std::vector<PickerEntry> entries = quantity_entries(*document_.study());
        if (const Channel position = document_.study()->catalogue().position(); with_position) {
            entries.insert(
                entries.begin(),
                {position.id(), {{position.symbol(), position.label()}}, position.label() + " position"});
        }
        if (const auto picked = pick(this, QCursor::pos(), Text::tr("rocker omega"), {}, entries)) {
            document_.edit(Text::tr("Choose quantity"), brief_scope,
                           always([&](Mechanism& mechanism) { set(mechanism, picked->id); }));
        }
    });
}

}  // namespace centrode
