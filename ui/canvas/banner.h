#pragma once

#include <QPushButton>
#include <QTimer>

#include <optional>
#include <string>

#include "core/editing/remedies.h"
#include "ui/canvas/tools/tool.h"
#include "ui/document/document.h"
#include "ui/figures/drawing/sheet.h"

namespace centrode {

/// The line at the top of the canvas: what is wrong, with a button that mends it; or else advice.
class Banner : public QObject {
public:
    Banner(Surface& surface, QWidget& canvas);

    /// Shown until the first edit, while nothing is wrong.
    void set_welcome(std::string text) { welcome_ = std::move(text); }
    /// Finishes the sheet, whose labels keep off the banner.
    void finish(Sheet& sheet);

private:
    void forget_remedy();
    void find_remedy();
    bool offers_outlines() const;
    void show_button(const std::string& label);
    void mend(const std::optional<Remedy>& offered);
    std::string text() const;

    Surface& surface_;
    Document& document_;
    QWidget& canvas_;
    QPushButton* button_;
    QPushButton* other_button_;
    QTimer timer_;  ///< Remedies are tried out, so they are sought only when an edit has ended.
    std::string welcome_;
    std::optional<NamePair> near_miss_;
    std::optional<Remedy> remedy_;
    std::optional<Remedy> other_remedy_;
};

}  // namespace centrode
