#include "ui/matching/match_dialog.h"

#include "ui/matching/candidate_panel.h"
#include "ui/matching/match_words.h"
#include "ui/tables/table_model.h"
#include "ui/tables/table_view.h"
#include "ui/widgets/cards.h"
#include "ui/widgets/forms.h"
#include "ui/widgets/plain_text.h"

#include <QHBoxLayout>
#include <QKeyEvent>
#include <QLabel>
#include <QLineEdit>
#include <QProgressBar>
#include <QPushButton>
#include <QShortcut>
#include <QSpinBox>
#include <QVBoxLayout>

namespace bidwright::ui {
namespace {

constexpr int kUsualLeastScore = 95;
constexpr std::size_t kMostFound = 30;

io::Progress progressOf(const JobContext& context) {
    return {context.stopToken(), [context](double done) { context.report(done); }};
}

} // namespace

MatchDialog::MatchDialog(std::shared_ptr<const io::MatchingTask> task,
                         std::vector<ItemMatch> matches, QWidget* parent)
    : QDialog(parent),
      status_(headingLabel(tr("Looking for the likeliest items…"))),
      table_(new TableView(tr("Items to match"))),
      rows_(new TableModel(table_)),
      search_(new QLineEdit),
      candidates_(new CandidatePanel(search_)),
      progress_(createProgressBar(tr("Progress"))),
      least_(new QSpinBox) {
    setWindowTitle(tr("Match items"));
    resize(1280, 660);
    status_->setAccessibleName(tr("Status"));
    status_->setWordWrap(true);

    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(theme::kPageMargin, theme::kWideGap, theme::kPageMargin,
                               theme::kWideGap);
    layout->setSpacing(theme::kGap);
    layout->addWidget(status_);
    layout->addWidget(progress_);
    layout->addLayout(createBody(), 1);
    layout->addLayout(createFooter());

    connect(new QShortcut(QKeySequence::Undo, this), &QShortcut::activated, this,
            &MatchDialog::undo);
    connect(new QShortcut(QKeySequence::Find, this), &QShortcut::activated, this,
            [this] { search_->setFocus(); });
    connect(&ranking_, &Job::progressed, this,
            [this](double done) { progress_->setValue(static_cast<int>(done * 100)); });
    connect(&ranking_, &Job::failed, status_, &QLabel::setText);
    connect(&ranking_, &Job::runningChanged, this, [this](bool isRunning) {
        progress_->setVisible(isRunning);
        done_->setText(isRunning ? tr("&Stop") : tr("&Done"));
    });
    ranking_.start(
        [task = std::move(task), matches = std::move(matches)](const JobContext& context) {
            try {
                return std::optional(io::MatchReview(task, matches, progressOf(context)));
            } catch (const io::Stopped&) {
                return std::optional<io::MatchReview>();
            }
        },
        [this](std::optional<io::MatchReview> review) {
            review_ = std::move(review);
            showReview();
            table_->ensureCurrent();
            goToOpenRow();
        });
    showActions();
}

std::optional<std::vector<ItemMatch>> MatchDialog::matches() const {
    return review_ && review_->canUndo() ? std::optional(review_->matches()) : std::nullopt;
}

QPushButton* MatchDialog::createButton(const QString& text, const std::function<void()>& act) {
    auto* button = new QPushButton(text);
    button->setAutoDefault(false);
    connect(button, &QPushButton::clicked, this, act);
    return button;
}

QLayout* MatchDialog::createBody() {
    table_->setSourceModel(rows_);
    table_->setSelectionMode(QAbstractItemView::SingleSelection);
    table_->installEventFilter(this);
    search_->setAccessibleName(tr("Search"));
    search_->setPlaceholderText(tr("Search this supplier's list (Ctrl+F)"));
    search_->installEventFilter(this);
    accept_ = createButton(tr("&Accept"), [this] { judge(candidates_->chosenItem(), true); });
    reject_ = createButton(tr("&Reject"), [this] { judge(candidates_->chosenItem(), false); });
    accept_->setIcon(icon(Icon::Tick, Tone::Good));
    reject_->setIcon(icon(Icon::Cross, Tone::Bad));

    auto* verdicts = new QHBoxLayout;
    verdicts->addWidget(accept_);
    verdicts->addWidget(reject_);
    verdicts->addWidget(hintLabel(tr("Enter accepts, and so do 1, 2 and 3. Delete rejects. "
                                     "← → choose among these, and ↑ ↓ the row.")),
                        1);
    auto* side = new QVBoxLayout;
    side->addWidget(candidates_, 1);
    side->addLayout(verdicts);
    auto* body = new QHBoxLayout;
    body->setSpacing(theme::kPageMargin);
    body->addWidget(table_, 3);
    body->addLayout(side, 2);

    connect(table_, &TableView::currentSourceChanged, this, &MatchDialog::showRow);
    connect(search_, &QLineEdit::textEdited, this, &MatchDialog::search);
    connect(candidates_, &CandidatePanel::choiceChanged, this, [this] {
        accept_->setEnabled(candidates_->chosenItem().has_value());
        reject_->setEnabled(accept_->isEnabled());
    });
    connect(candidates_, &CandidatePanel::activated, accept_, &QPushButton::click);
    accept_->setEnabled(false);
    reject_->setEnabled(false);
    return body;
}

QLayout* MatchDialog::createFooter() {
    least_->setAccessibleName(tr("Least score"));
    least_->setRange(50, 99);
    least_->setValue(kUsualLeastScore);
    least_->setSuffix(tr(" %"));
    QLabel* label = plainLabel(tr("From a s&core of"));
    label->setBuddy(least_);
    acceptSure_ = createButton({}, [this] { acceptSure(); });
    acceptSure_->setAccessibleName(tr("Accept all"));
    undo_ = createButton(tr("&Undo"), [this] { undo(); });
    undo_->setIcon(icon(Icon::Undo));
    done_ = createButton(tr("&Stop"), [this] { accept(); });
    makePrimary(done_);

    auto* footer = new QHBoxLayout;
    for (QWidget* widget : std::initializer_list<QWidget*>{label, least_, acceptSure_, undo_}) {
        footer->addWidget(widget);
    }
    footer->addStretch();
    footer->addWidget(done_);
    connect(least_, &QSpinBox::valueChanged, this, &MatchDialog::showActions);
    return footer;
}

bool MatchDialog::eventFilter(QObject* watched, QEvent* event) {
    return (event->type() == QEvent::KeyPress &&
            takeKey(*static_cast<QKeyEvent*>(event), watched == search_)) ||
           QDialog::eventFilter(watched, event);
}

bool MatchDialog::takeKey(const QKeyEvent& key, bool isInSearch) {
    const int code = key.key();
    if (code == Qt::Key_Return || code == Qt::Key_Enter) {
        // While a search runs, the items in view are not yet those that were asked for.
        judge(isBusy() ? std::nullopt : candidates_->chosenItem(), true);
    } else if (code == (isInSearch ? Qt::Key_Up : Qt::Key_Left)) {
        candidates_->moveChoice(-1);
    } else if (code == (isInSearch ? Qt::Key_Down : Qt::Key_Right)) {
        candidates_->moveChoice(1);
    } else if (isInSearch && code == Qt::Key_Escape) {
        showRow();
        table_->setFocus();
    } else if (!isInSearch && code >= Qt::Key_1 && code <= Qt::Key_3) {
        judge(candidates_->itemAt(code - Qt::Key_1), true);
    } else if (!isInSearch && (code == Qt::Key_Delete || code == Qt::Key_Backspace)) {
        judge(candidates_->chosenItem(), false);
    } else {
        return false;
    }
    return true;
}

void MatchDialog::showReview() {
    if (review_) {
        status_->setText(MatchWords::outstanding(*review_));
        MatchWords::showRows(*review_, *rows_);
        showRow();
        showActions();
        table_->setFocus();
    }
}

void MatchDialog::showRow() {
    searching_.abandon();
    search_->clear();
    if (const int row = table_->currentSourceRow(); row >= 0) {
        const auto index = static_cast<std::size_t>(row);
        candidates_->showItems(*review_->task(), review_->rows()[index], review_->shownFor(index),
                               false);
    }
}

void MatchDialog::showActions() {
    const std::size_t sure = review_ ? review_->rowsFrom(least_->value() / 100.0).size() : 0;
    acceptSure_->setText(tr("Accept a&ll %L1").arg(sure));
    acceptSure_->setEnabled(sure > 0);
    undo_->setEnabled(review_ && review_->canUndo());
}

void MatchDialog::search() {
    if (table_->currentSourceRow() < 0) {
        return;
    }
    if (search_->text().isEmpty()) {
        showRow();
        return;
    }
    const io::OpenOrder& row =
        review_->rows()[static_cast<std::size_t>(table_->currentSourceRow())];
    searching_.start(
        [task = review_->task(), row,
         text = search_->text().toStdString()](const JobContext& context) {
            std::vector<io::Candidate> found;
            try {
                for (const std::size_t item : searchItems(task->lists[row.list].items, text,
                                                          io::productOf(task->orders[row.order]),
                                                          kMostFound, progressOf(context))) {
                    found.push_back({item});
                }
            } catch (const io::Stopped&) {
                found.clear();
            }
            return found;
        },
        [this, row](const std::vector<io::Candidate>& found) {
            candidates_->showItems(*review_->task(), row, found, true);
        });
}

void MatchDialog::judge(std::optional<std::size_t> item, bool isRight) {
    if (!item || table_->currentSourceRow() < 0) {
        return;
    }
    const auto row = static_cast<std::size_t>(table_->currentSourceRow());
    if (isRight) {
        review_->accept(row, *item);
    } else {
        review_->reject(row, *item);
    }
    showReview();
    if (isRight) {
        goToOpenRow();
    }
}

void MatchDialog::acceptSure() {
    review_->acceptFrom(least_->value() / 100.0);
    showReview();
    goToOpenRow();
}

void MatchDialog::undo() {
    if (review_ && review_->canUndo()) {
        const std::size_t row = review_->undo();
        showReview();
        table_->selectSourceRow(static_cast<int>(row));
    }
}

/// The first from here on, as the table is sorted now.
void MatchDialog::goToOpenRow() {
    const QAbstractItemModel& shown = *table_->model();
    for (int place = std::max(table_->currentIndex().row(), 0); place < shown.rowCount(); ++place) {
        const int row = table_->toSource(shown.index(place, 0)).row();
        if (!review_->rows()[static_cast<std::size_t>(row)].confirmed()) {
            table_->selectSourceRow(row);
            return;
        }
    }
}

} // namespace bidwright::ui
