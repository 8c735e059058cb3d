#pragma once

#include <QDialog>

#include "core/analysis/figures.h"
#include "core/analysis/study.h"
#include "ui/widgets/form.h"

class QDialogButtonBox;
class QLabel;

namespace centrode {

/// A form beside a live picture of the mechanism that its values make. OK needs one that moves.
class PreviewDialog : public QDialog {
public:
    PreviewDialog(QWidget* parent, const QString& title);

    /// Runs the dialog.
    std::optional<Mechanism> ask();

protected:
    /// One line on a design that moves.
    virtual std::string verdict(const Study& study) const { return describe_motion(study.motion()); }
    void show_design(std::vector<Field> fields, const Units& units, const Result<Mechanism>& mechanism);
    void focus_field(const QString& label) { form_->focus(label); }

private:
    std::optional<Study> study_;
    Form* form_;
    QLabel* verdict_;
    QDialogButtonBox* buttons_;
    QWidget* preview_ = nullptr;
};

}  // namespace centrode
