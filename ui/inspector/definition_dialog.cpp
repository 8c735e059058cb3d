#include "ui/inspector/definition_dialog.h"

#include <QDialog>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QPushButton>

#include "core/analysis/measures.h"
#include "core/editing/formula_edits.h"
#include "core/editing/formula_keeping.h"
#include "core/formulas/term.h"
#include "core/model/validate.h"
#include "core/simulation/simulation.h"
#include "core/synthesis/cases.h"
#include "ui/widgets/formula_line.h"
#include "ui/widgets/prose.h"

namespace centrode {
namespace {

/// A name and its definition, with a line that says at once what comes of them.
class DefinitionDialog : public QDialog {
public:
    DefinitionDialog(QWidget* parent, Document& document, std::string name, const QString& what)
        : QDialog(parent),
          document_(document),
          old_name_(std::move(name)),
          rows_(new QFormLayout),
          verdict_(prose_label("Verdict")),
          buttons_(new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel)) {
        setWindowTitle(what);
        setMinimumWidth(520);
        name_ = add_line(Text::tr("Name"), old_name_);
        name_->words = [] { return std::vector<std::string>(); };
        verdict_->setMinimumHeight(52);
        verdict_->setAlignment(Qt::AlignTop);
        verdict_->setContentsMargins(0, 4, 0, 0);
        auto* column = new QVBoxLayout(this);
        column->addLayout(rows_);
        column->addWidget(verdict_, 1);
        column->addWidget(buttons_);
        connect(buttons_, &QDialogButtonBox::accepted, this,
                [this] { finish([this](Mechanism& m) { return define(m); }); });
        connect(buttons_, &QDialogButtonBox::rejected, this, &QDialog::reject);
        if (!old_name_.empty()) {
            QPushButton* remove = buttons_->addButton(Text::tr("Remove"), QDialogButtonBox::DestructiveRole);
            remove->setObjectName("Remove");
            connect(remove, &QPushButton::clicked, this,
                    [this] { finish([this](Mechanism& m) { return remove_definition(m, old_name_); }); });
        }
    }

protected:
    /// The name is checked, and is that of an entry of the mechanism. Gives what the definition comes to.
    virtual Result<std::string> store(Mechanism& mechanism, const std::string& name) = 0;
    virtual void add_entry(Mechanism& mechanism, const std::string& name) const = 0;

    FormulaLine* add_line(const QString& label, const std::string& text) {
        auto* line = new FormulaLine;
        line->setObjectName(label);
        line->setText(qt(text));
        rows_->addRow(label, line);
        if (QWidget* before = std::exchange(last_line_, line)) {
            setTabOrder(before, line);
        }
        connect(line, &QLineEdit::textChanged, this, &DefinitionDialog::judge);
        return line;
    }

    void add_advice(const QString& advice) {
        QLabel* label = prose_label("Advice");
        label->setText(advice);
        label->setContentsMargins(0, 0, 0, 8);
        label->setForegroundRole(QPalette::PlaceholderText);
        static_cast<QVBoxLayout*>(layout())->insertWidget(2, label);
    }

    void run(const std::string& suggested_name, FormulaLine* first) {
        if (old_name_.empty()) {
            name_->setText(qt(free_formula_name(document_.mechanism(), suggested_name)));
        }
        QLineEdit* focused = old_name_.empty() ? name_ : first;
        focused->setFocus();
        focused->selectAll();
        judge();
        resize(minimumWidth(), heightForWidth(minimumWidth()));
        exec();
    }

    Document& document() const { return document_; }
    std::string name() const { return name_->text().trimmed().toStdString(); }

private:
    Result<std::string> defined(Mechanism& mechanism) {
        const Result<void> named =
            old_name_.empty() ? check_new_name(mechanism, name()).map([&] { add_entry(mechanism, name()); })
                              : rename_definition(mechanism, old_name_, name());
        return named.and_then([&] { return store(mechanism, name()); });
    }

    Result<void> define(Mechanism& mechanism) {
        return defined(mechanism).map([](const std::string&) {});
    }

    void show_verdict(const Result<std::string>& verdict) {
        QPalette colors;
        if (!verdict) {
            colors.setColor(QPalette::WindowText, Theme::of(palette()).warning);
        }
        verdict_->setPalette(colors);
        verdict_->setText(formula_html(verdict ? *verdict : verdict.error().message));
    }

    void judge() {
        Mechanism trial = document_.mechanism();
        const Result<std::string> verdict = defined(trial);
        show_verdict(verdict);
        buttons_->button(QDialogButtonBox::Ok)->setEnabled(verdict.has_value());
    }

    void finish(const Edit& change) {
        const Result<void> done =
            document_.edit(Text::tr("Change ") + windowTitle().toLower(), Document::Scope::Values, change);
        done ? accept() : show_verdict(fail(done.error()));
    }

    Document& document_;
    std::string old_name_;
    QFormLayout* rows_;
    FormulaLine* name_;
    QLabel* verdict_;
    QDialogButtonBox* buttons_;
    QWidget* last_line_ = nullptr;
};

/// A fault in another formula has its place in that one.
void mark_own_fault(FormulaLine& line, const Problem& problem, const std::string& name) {
    const bool is_own = problem.message.substr(0, problem.message.find(": ")).ends_with("'" + name + "'");
    line.mark_fault(is_own ? problem : Problem());
}

class ParameterDialog final : public DefinitionDialog {
public:
    ParameterDialog(QWidget* parent, Document& document, const std::string& name)
        : DefinitionDialog(parent, document, name, Text::tr("Parameter")) {
        const Mechanism& mechanism = document.mechanism();
        const NamedValue old =
            name.empty() ? NamedValue() : mechanism.parameters[mechanism.find_parameter(name).value()];
        value_ = add_line(Text::tr("Value"), old.text);
        const auto end_text = [&](double Interval::* end) {
            return old.slider
                       ? measured_text({(*old.slider).*end,
                                        ParameterTable::of(mechanism.parameters)->find({name})->dimension},
                                       mechanism.units)
                       : "";
        };
        ends_ = {add_line(Text::tr("Slider from"), end_text(&Interval::from)),
                 add_line(Text::tr("Slider to"), end_text(&Interval::to))};
        for (FormulaLine* end : ends_) {
            end->setPlaceholderText(Text::tr("automatic"));
        }
        add_advice(
            Text::tr("A value is a number with its unit, such as 45 mm, or a formula, such as =3 * crank. To "
                     "use a parameter, type = and its name in any number box."));
    }

    void ask() { run("size", value_); }

private:
    void add_entry(Mechanism& mechanism, const std::string& name) const override {
        mechanism.parameters.push_back({name});
    }

    Result<std::string> store(Mechanism& mechanism, const std::string& name) override {
        NamedValue& parameter = mechanism.parameters[mechanism.find_parameter(name).value()];
        parameter.text = value_->text().trimmed().toStdString();
        if (parameter.text.empty()) {
            return fail(Text::tr("Give it a value."));
        }
        const Result<ParameterTable> table = ParameterTable::of(mechanism.parameters);
        mark_own_fault(*value_, table ? Problem() : table.error(), name);
        if (!table) {
            return fail(table.error());
        }
        const Measured value = *table->find({name});
        std::string verdict = Text::tr("It is {}, {}.")
                                  .with(mechanism.units.fitted(value.value, value.dimension, 6),
                                        dimension_name(value.dimension));
        return read_slider(parameter, value.dimension, mechanism.units)
            .and_then([&] { return apply_formulas(mechanism); })
            .map([&] { return verdict; });
    }

    Result<void> read_slider(NamedValue& parameter, Dimension dimension, const Units& units) const {
        parameter.slider.reset();
        if (ends_[0]->text().trimmed().isEmpty() && ends_[1]->text().trimmed().isEmpty()) {
            return {};
        }
        const auto read = [&](const FormulaLine* end) {
            const Measured value = read_measured(end->text().toStdString()).value_or(Measured{undefined});
            const double size = value.dimension == Dimension::None
                                    ? unit_in(parameter.text, dimension, units).size
                                    : undefined;
            return value.dimension == dimension ? value.value : value.value * size;
        };
        parameter.slider = Interval{read(ends_[0]), read(ends_[1])};
        return parameter.slider->span() > 0
                   ? Result<void>()
                   : fail(Text::tr("Give the slider two rising values like the parameter's, or none."));
    }

    FormulaLine* value_;
    std::array<FormulaLine*, 2> ends_;
};

class MeasureDialog final : public DefinitionDialog {
public:
    MeasureDialog(QWidget* parent, Document& document, const std::string& name)
        : DefinitionDialog(parent, document, name, Text::tr("Measure")) {
        const Mechanism& mechanism = document.mechanism();
        formula_ =
            add_line(Text::tr("Formula"),
                     name.empty() ? "" : mechanism.measures[mechanism.find_measure(name).value()].formula);
        formula_->words = [this] { return all_words(); };
        add_advice(
            Text::tr("Begin to type a name, and choose it from the list. You can also use:<br>"
                     "<b>distance(A, B)</b> and <b>angle(A, B)</b><br>"
                     "<b>angle(A, B, C, D)</b>, between two lines<br>"
                     "<b>travel(points.P.position.y)</b>, from the start of the range<br>"
                     "<b>rate(a, b)</b>, which is da/db<br>"
                     "<b>center(ground, coupler).x</b>, an instant center"));
    }

    void ask() { run("measure", formula_); }

private:
    std::vector<std::string> all_words() const {
        const Mechanism& mechanism = document().mechanism();
        std::vector<std::string> words;
        for (const std::vector<std::string>& functions : {motion_functions(), usual_functions()}) {
            std::ranges::transform(functions, std::back_inserter(words),
                                   [](const std::string& name) { return name + "("; });
        }
        std::ranges::transform(mechanism.points, std::back_inserter(words),
                               [](const Point& point) { return spelled({point.name}); });
        std::ranges::transform(mechanism.links, std::back_inserter(words),
                               [](const Link& link) { return spelled({link.name}); });
        if (const Study* study = document().study()) {
            const std::vector<std::string> values = formula_words(mechanism, study->catalogue());
            const auto own = values.begin() + static_cast<std::ptrdiff_t>(mechanism.parameters.size() +
                                                                          mechanism.measures.size());
            words.insert(words.begin(), values.begin(), own);
            words.insert(words.end(), own, values.end());
        }
        return words;
    }

    void add_entry(Mechanism& mechanism, const std::string& name) const override {
        mechanism.measures.push_back({name});
    }

    Result<std::string> store(Mechanism& mechanism, const std::string& name) override {
        const std::string typed = formula_->text().toStdString();
        std::string& formula = mechanism.measures[mechanism.find_measure(name).value()].formula;
        formula = typed;  // As it stands in the box, so that a fault's place is right.
        Result<std::string> verdict =
            trimmed(typed).empty() ? fail(Text::tr("Give it a formula.")) : tried(mechanism, name);
        mark_own_fault(*formula_, verdict ? Problem() : verdict.error(), name);
        formula = trimmed(trimmed(typed).substr(trimmed(typed).starts_with('=') ? 1 : 0));
        return verdict;
    }

    Result<std::string> tried(const Mechanism& mechanism, const std::string& name) const {
        const std::string& formula = mechanism.measures[mechanism.find_measure(name).value()].formula;
        const auto motion = validate(mechanism).and_then([&] { return shown_states_of(mechanism); });
        if (!motion) {
            return caught("measure '" + name + "'", formula, [&] { parse_formula(formula); }).map([] {
                return std::string(Text::tr("Its names are checked when the mechanism can move."));
            });
        }
        const Study study(*motion);
        return study.catalogue().find("measures." + name).map([&](const Channel& channel) {
            const CurveSummary summary = summary_of(study, channel);
            const auto text = [&](double value) {
                return mechanism.units.fitted(without_noise(value, summary.rms), channel.dimension());
            };
            const std::string now =
                text(channel.read(study.sample(document().position(), channel.quantity->needs_forces)));
            return std::string(
                std::isfinite(summary.greatest - summary.least)
                    ? Text::tr("It is {} now, and runs from {} to {}.")
                          .with(now, text(summary.least), text(summary.greatest))
                    : Text::tr("It is {} now. At some positions it has no bound or no value.").with(now));
        });
    }

    FormulaLine* formula_;
};

}  // namespace

void edit_parameter(QWidget* parent, Document& document, const std::string& name) {
    ParameterDialog(parent, document, name).ask();
}

void edit_measure(QWidget* parent, Document& document, const std::string& name) {
    MeasureDialog(parent, document, name).ask();
}

}  // namespace centrode
