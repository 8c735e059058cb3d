#pragma once

#include <QDialog>
#include <QDialogButtonBox>
#include <QLabel>

#include "ui/widgets/form.h"
#include "ui/widgets/pager.h"

namespace centrode {

/// An export's settings beside its preview, if it has one, with a line that says what will come out.
class SettingsDialog : public QDialog {
public:
    SettingsDialog(QWidget* parent, const QString& title, bool with_preview);

protected:
    /// Shows the settings anew.
    virtual void refresh() = 0;

    /// The dialog closes where `act` gives true.
    void add_action(const QString& text, const std::function<bool()>& act);

    /// With a problem, the actions are off.
    void show_state(std::vector<Field> fields, const Units& units, const Result<std::string>& verdict);

    void show_preview(const QImage& image);

    /// Makes the preview upright, and puts buttons under it that turn its pages.
    void add_pager(const std::function<void(Index)>& show_page);
    /// Shows the same page anew, or the last one if that is gone.
    void set_page_count(Index count);

    /// The scale, in device pixels, at which a picture of this size fills the preview.
    double preview_scale(QSizeF size) const;

    /// A row that changes a setting.
    Field number(const std::string& label, double& value, Dimension dimension);
    Field check(const std::string& label, bool& value);
    Field either(const std::string& label, const std::vector<std::string>& choices, bool& second);

private:
    Form* form_;
    Pager* pager_ = nullptr;
    QLabel* verdict_;
    QLabel* preview_;
    QDialogButtonBox* buttons_;
    std::vector<QPushButton*> actions_;
};

}  // namespace centrode
