#pragma once

#include "ui/views/panel.h"

namespace centrode {

struct ResultView {
    std::string key;  ///< As in a document's "view".
    QString title;
    Panel* panel;
};

/// One of each. The first ten have the keys Ctrl+1 to Ctrl+0.
std::vector<ResultView> make_result_views(Document& document);

}  // namespace centrode
