#include "ui/widgets/picker.h"

#include <QApplication>
#include <QBoxLayout>
#include <QDialog>
#include <QKeyEvent>
#include <QLineEdit>
#include <QScreen>

#include "ui/figures/drawing/formula.h"
#include "ui/figures/drawing/theme.h"
#include "ui/figures/text.h"
#include "ui/widgets/formula_table.h"
#include "ui/widgets/segments.h"

namespace centrode {
namespace {

class Picker final : public QDialog {
public:
    Picker(QWidget* parent, const QString& example, const QStringList& purposes,
           const std::vector<PickerEntry>& entries)
        : QDialog(parent, Qt::Popup),
          entries_(entries),
          purposes_(new Segments(purposes)),
          search_(new QLineEdit),
          table_(new FormulaTable(Text::tr("Choices"), {}, {1, 4})) {
        resize(420, 400);
        search_->setObjectName("Search");
        search_->setPlaceholderText(Text::tr("Search, as in: {}").with(example));
        auto* column = new QVBoxLayout(this);
        column->setContentsMargins(8, 8, 8, 8);
        column->addWidget(purposes_);
        column->addWidget(search_);
        column->addWidget(table_);
        purposes_->setVisible(purposes.size() > 1);
        table_->setFocusPolicy(Qt::NoFocus);
        connect(search_, &QLineEdit::textChanged, this, [this] { filter(); });
        connect(search_, &QLineEdit::returnPressed, this, [this] { take(); });
        connect(table_, &QTableView::clicked, this, [this] { take(); });
        filter();
        search_->setFocus();
    }

    std::optional<Picked> picked;

private:
    void filter() {
        shown_.clear();
        TableRows rows;
        for (const PickerEntry& entry : entries_) {
            if (matches(qt(entry.words), search_->text())) {
                shown_.push_back(&entry);
                rows.push_back(entry.row);
            }
        }
        if (rows.empty()) {
            rows.push_back({.cells = {"", Text::tr("Nothing has all these words.")}, .is_heading = true});
        }
        table_->show_rows(std::move(rows));
        table_->selectRow(0);
    }

    void take() {
        if (const auto row = table_->selected_row(); row && *row < shown_.size()) {
            picked = {shown_[*row]->id, static_cast<Index>(std::max(purposes_->buttons().checkedId(), 0))};
            accept();
        }
    }

    void keyPressEvent(QKeyEvent* event) override {
        if (event->key() == Qt::Key_Up || event->key() == Qt::Key_Down) {
            table_->selectRow(static_cast<int>(table_->selected_row().value_or(0)) +
                              (event->key() == Qt::Key_Up ? -1 : 1));
        } else {
            QDialog::keyPressEvent(event);
        }
    }

    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        painter.setPen(palette().color(QPalette::Mid));
        painter.setBrush(palette().base());
        painter.drawRect(rect().adjusted(0, 0, -1, -1));
    }

    const std::vector<PickerEntry>& entries_;
    std::vector<const PickerEntry*> shown_;
    Segments* purposes_;
    QLineEdit* search_;
    FormulaTable* table_;
};

}  // namespace

bool matches(const QString& text, const QString& search) {
    return std::ranges::all_of(search.split(' ', Qt::SkipEmptyParts),
                               [&](const QString& word) { return text.contains(word, Qt::CaseInsensitive); });
}

std::optional<Picked> pick(QWidget* parent, QPoint at, const QString& example, const QStringList& purposes,
                           const std::vector<PickerEntry>& entries) {
    Picker picker(parent, example, purposes, entries);
    const QRect screen = parent->screen()->availableGeometry();
    picker.move(std::max(screen.left(), std::min(at.x(), screen.right() - picker.width())),
                std::max(screen.top(),
                         at.y() + picker.height() > screen.bottom() ? at.y() - picker.height() : at.y()));
    picker.exec();
    return picker.picked;
}

}  // namespace centrode
