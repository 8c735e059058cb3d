#pragma once

#include <QProgressBar>
#include <QPushButton>
#include <QVBoxLayout>

#include "core/model/progress.h"
#include "ui/inspector/field_list.h"

class QLabel;

namespace centrode {

class Canvas;

/// One design task: its brief as a form, a verdict, and whatever else it shows. It does no work while it is
/// hidden.
class DesignPage : public QWidget {
    Q_OBJECT

public:
    DesignPage(Document& document, Canvas& canvas, std::string task, const QString& advice);

    const std::string& task() const { return task_; }

    /// A button that opens the catalogue. `with_position` offers the driver's position too.
    Field quantity_button(const std::string& label, bool with_position,
                          const std::function<void(Mechanism&, const std::string&)>& set);

Q_SIGNALS:
    void applied();

protected:
    static constexpr Document::Scope brief_scope = Document::Scope::View;

    /// The document has changed, or the page has come to the front.
    virtual void refresh() = 0;

    Document& document() const { return document_; }
    Canvas& canvas() const { return canvas_; }
    const DesignBrief& design() const { return document_.mechanism().design; }
    std::string text(double value, Dimension dimension) const {
        return document_.units().fitted(value, dimension);
    }

    /// The page runs: advice, settings, buttons, progress, verdict, what is added here, and then details.
    void add_result(QWidget* widget);
    QPushButton* add_button(const QString& label, const std::function<void()>& press);
    void add_tool_button(const QString& label, const QString& tool);
    void show_settings(FieldList& fields);
    void show_details(FieldList& fields);
    void show_verdict(const std::string& verdict, bool warning = false);

    /// Adds a button that makes the draft the document, as one undo step.
    void add_apply_button(const QString& step);

    /// A button that bounds the ground pivots with a box, or takes that box away.
    void add_region_field(FieldList& fields, bool has_region, const std::function<void(Mechanism&)>& clear);

    /// Asks for a table, and reads it into the brief. `read` gives what is to be said about it.
    void load_table(const QString& step,
                    const std::function<Result<std::string>(Mechanism&, const std::string& file)>& read);

    /// Shows the mechanism, if there is one, on the canvas. With `fit`, a new one is brought into view.
    void offer(const std::optional<Mechanism>& draft, bool fit, DesignOverlay overlay = {});

    /// Runs `work` off the interface thread, with a progress bar and a Cancel button. What it returns is
    /// called back on the interface thread. A new search drops the last.
    using Work = std::function<std::function<void()>(const Progress&, const Worker::Task&)>;
    void search(const Work& work);
    void stop_search();
    bool searching() const { return !progress_row_->isHidden(); }

    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    Document& document_;
    Canvas& canvas_;
    std::string task_;
    Form* settings_;
    Form* details_;
    QHBoxLayout* buttons_;
    QWidget* progress_row_;
    QProgressBar* progress_;
    QLabel* verdict_;
    QVBoxLayout* results_;
    QPushButton* apply_ = nullptr;
    std::optional<Mechanism> draft_;
    Worker worker_;
};

DesignPage* make_guidance_page(Document& document, Canvas& canvas);
DesignPage* make_quick_return_page(Document& document, Canvas& canvas);
DesignPage* make_function_page(Document& document, Canvas& canvas);
DesignPage* make_path_page(Document& document, Canvas& canvas);
DesignPage* make_cognates_page(Document& document, Canvas& canvas);
DesignPage* make_improve_page(Document& document, Canvas& canvas);
DesignPage* make_study_page(Document& document, Canvas& canvas);
DesignPage* make_tolerance_page(Document& document, Canvas& canvas);

}  // namespace centrode
