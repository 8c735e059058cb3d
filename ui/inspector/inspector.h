#pragma once

#include "ui/document/document.h"
#include "ui/widgets/form.h"

namespace centrode {

/// The exact values of the selected part, or of the whole document.
class Inspector : public Form {
public:
    explicit Inspector(Document& document);

private:
    void refresh();

    Document& document_;
};

/// The inspector, and under it the selected part's motion and forces at the present position.
QWidget* with_readings(Inspector* inspector, Document& document);

}  // namespace centrode
