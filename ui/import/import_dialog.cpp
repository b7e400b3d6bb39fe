#include "ui/import/import_dialog.h"

#include "ui/import/correction_panel.h"
#include "ui/import/findings_tabs.h"
#include "ui/import/import_words.h"
#include "ui/import/match_notice.h"
#include "ui/import/outcome_tables.h"
#include "ui/import/pdf_page_view.h"
#include "ui/import/question_panel.h"
#include "ui/import/reading_panel.h"
#include "ui/tables/table_view.h"
#include "ui/widgets/forms.h"
#include "ui/widgets/notice.h"
#include "ui/widgets/plain_text.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QLabel>
#include <QProgressBar>
#include <QPushButton>
#include <QScrollArea>
#include <QScrollBar>
#include <QSplitter>
#include <QTabWidget>
#include <QVBoxLayout>

#include <algorithm>
#include <utility>

namespace bidwright::ui {
namespace {

constexpr int kProgressSteps = 1000;

bool isRead(const SheetPreview& sheet) {
    return sheet.tables().front().use == io::TableUse::Used;
}

} // namespace

ImportDialog::ImportDialog(io::ImportSource source, Project base, io::ImportMode mode,
                           QWidget* parent)
    : QDialog(parent),
      sourceName_(ImportWords::sourceName(source)),
      session_(std::move(source), std::move(base), mode),
      matching_(new MatchNotice(session_)),
      question_(new QuestionPanel(session_)),
      error_(new Notice),
      remembered_(new Notice),
      corrections_(new CorrectionPanel(session_)),
      findings_(new FindingsTabs) {
    setWindowTitle(tr("Import %1").arg(sourceName_));
    resize(1280, 700);

    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(theme::kPageMargin, theme::kWideGap, theme::kPageMargin,
                               theme::kWideGap);
    layout->setSpacing(theme::kGap);
    layout->addWidget(matching_);
    layout->addWidget(question_);
    layout->addWidget(error_);
    layout->addWidget(remembered_);
    layout->addLayout(createSheetBar());
    auto* middle = new QHBoxLayout;
    layout->addLayout(middle, 1);
    middle->setSpacing(theme::kPageMargin);
    middle->addWidget(createPreview(), 1);
    middle->addWidget(createSide());
    layout->addLayout(createFooter());

    connect(&session_, &ImportSession::changed, this, &ImportDialog::follow);
    connect(&session_, &ImportSession::progressed, this, [this](double fraction) {
        progress_->setValue(static_cast<int>(fraction * kProgressSteps));
    });
    connect(findings_, &FindingsTabs::cellChosen, this, &ImportDialog::goTo);
    connect(findings_, &FindingsTabs::cellChosen, this, [this] { views_->setCurrentIndex(0); });
    follow();
}

QLayout* ImportDialog::createSheetBar() {
    sheet_ = new QComboBox;
    sheet_->setAccessibleName(tr("Sheet"));
    sheet_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    sheet_->setMinimumContentsLength(48);
    QLabel* label = plainLabel(tr("&Sheet"));
    label->setBuddy(sheet_);
    readSheet_ = new QCheckBox(tr("Read this sh&eet"));
    takeBack_ = new QPushButton(icon(Icon::Undo), tr("&Take back the last choice"));
    takeBack_->setAutoDefault(false);

    auto* bar = new QHBoxLayout;
    bar->addWidget(label);
    bar->addWidget(sheet_);
    bar->addWidget(readSheet_);
    bar->addStretch();
    bar->addWidget(takeBack_);
    connect(sheet_, &QComboBox::activated, this, &ImportDialog::showSheet);
    connect(readSheet_, &QCheckBox::clicked, this,
            [this](bool read) { session_.chooseSheet(currentSheet()->tables().front(), read); });
    connect(takeBack_, &QPushButton::clicked, &session_, &ImportSession::takeBack);
    return bar;
}

QWidget* ImportDialog::createPreview() {
    preview_ = new TableView(tr("Preview"));
    cells_ = new TableModel(preview_);
    preview_->setSourceModel(cells_);
    preview_->setSortingEnabled(false);
    preview_->setSelectionBehavior(QAbstractItemView::SelectItems);
    preview_->setSelectionMode(QAbstractItemView::SingleSelection);
    connect(preview_, &TableView::currentSourceChanged, this, &ImportDialog::showCurrentCell);

    const auto createOutcome = [](const QString& name, TableModel*& model) {
        auto* view = new TableView(name);
        model = new TableModel(view);
        view->setSourceModel(model);
        view->setSortingEnabled(false);
        return view;
    };
    page_ = new PdfPageView;
    auto* asInFile = new QSplitter;
    asInFile->addWidget(preview_);
    asInFile->addWidget(page_);
    asInFile->setSizes({500, 500});
    views_ = new QTabWidget;
    views_->setAccessibleName(tr("Views"));
    views_->addTab(asInFile, tr("As it is in the file"));
    views_->addTab(createOutcome(tr("Resulting prices"), prices_), tr("Resulting prices"));

    TableView* suppliers = createOutcome(tr("Suppliers found"), suppliers_);
    suppliers->setStretchColumn(0);
    auto* outcome = new QSplitter;
    outcome->setChildrenCollapsible(false);
    outcome->addWidget(suppliers);
    outcome->addWidget(findings_);
    outcome->setSizes({470, 490});
    outcome_ = outcome;

    auto* splitter = new QSplitter(Qt::Vertical);
    splitter->setChildrenCollapsible(false);
    splitter->addWidget(views_);
    splitter->addWidget(outcome_);
    splitter->setStretchFactor(0, 1);
    splitter->setSizes({370, 200});
    return splitter;
}

QWidget* ImportDialog::createSide() {
    auto* panels = new QWidget;
    auto* layout = new QVBoxLayout(panels);
    layout->setContentsMargins({});
    layout->setSpacing(theme::kWideGap);
    layout->addWidget(corrections_);
    layout->addWidget(new ReadingPanel(session_));
    layout->addStretch();
    QScrollArea* side = createScroller(panels);
    side->setFixedWidth(panels->sizeHint().width() + side->verticalScrollBar()->sizeHint().width());
    return side;
}

QLayout* ImportDialog::createFooter() {
    summary_ = plainLabel();
    summary_->setAccessibleName(tr("Summary"));
    summary_->setWordWrap(true);
    progress_ = createProgressBar(tr("Progress"));
    progress_->setRange(0, kProgressSteps);
    progress_->setFixedWidth(160);
    mode_ = new QComboBox;
    mode_->setAccessibleName(tr("Add or replace"));
    mode_->addItems({tr("Add to the project"), tr("Replace its data, and keep its rules"),
                     tr("Replace the whole project")});
    // The box puts its buttons in the desktop's order.
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    buttons->button(QDialogButtonBox::Cancel)->setAutoDefault(false);
    import_ = buttons->addButton(tr("&Import"), QDialogButtonBox::AcceptRole);
    makePrimary(import_);

    auto* footer = new QHBoxLayout;
    footer->addWidget(summary_, 1);
    for (QWidget* widget : std::initializer_list<QWidget*>{progress_, mode_, buttons}) {
        footer->addWidget(widget);
    }
    connect(mode_, &QComboBox::activated, this,
            [this](int index) { session_.setMode(static_cast<io::ImportMode>(index)); });
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(buttons, &QDialogButtonBox::accepted, this, &ImportDialog::accept);
    return footer;
}

void ImportDialog::accept() {
    if (session_.isReady() && !matching_->reviewIfNeeded()) {
        session_.rememberLayout();
        QDialog::accept();
    }
}

void ImportDialog::follow() {
    progress_->setValue(0);
    progress_->setVisible(session_.isReading());
    import_->setEnabled(session_.isReady());
    takeBack_->setEnabled(session_.canTakeBack());
    mode_->setCurrentIndex(static_cast<int>(session_.options().mode));
    mode_->setVisible(!isBlank(session_.base()));
    if (session_.isReading()) {
        summary_->setText(tr("Reading %1…").arg(sourceName_));
        preview_->setPlaceholderText(summary_->text());
        readSheet_->setEnabled(false);
    } else {
        showAttempt();
    }
}

void ImportDialog::showAttempt() {
    const auto attempt = session_.attempt();
    if (attempt->result.tables.empty() && !attempt->result.returnedForms.empty() &&
        !attempt->error) {
        if (isVisible()) {
            reject();
            emit onlyFormsFound(attempt->result.returnedForms);
        }
        return;
    }
    (attempt->question ? question_->answerButton() : import_)->setDefault(true);
    if (attempt->error) {
        error_->post(Notice::Kind::Error, asSentence(ImportWords::shortened(
                                              attempt->error->what(), attempt->result.tables)));
        summary_->setText(
            tr("Nothing can be imported until this is put right, here or in the file."));
    } else if (attempt->question) {
        error_->clear();
        summary_->setText(tr("Choose an answer above to go on."));
    } else {
        error_->clear();
        summary_->setText(session_.isReady() ? ImportWords::summary(session_.base(), project(),
                                                                    session_.options().mode)
                                             : tr("There is nothing new to import."));
    }
    preview_->setPlaceholderText(tr("There are no cells to show."));

    const QString shownBefore = sheet_->currentData().toString();
    sheets_ = SheetPreview::allOf(attempt);
    sheet_->clear();
    for (const SheetPreview& sheet : sheets_) {
        sheet_->addItem(isRead(sheet) ? icon(Icon::Tick, Tone::Good)
                                      : icon(Icon::Dash, Tone::Muted),
                        tr("%1: %2").arg(toQString(titleOf(sheet.sheet())),
                                         ImportWords::tableUse(sheet.tables().front())),
                        toQString(describe(sheet.sheet().place())));
    }
    sheet_->setCurrentIndex(sheetToShow(shownBefore));
    findings_->showFindings(*attempt, sheets_);
    showOutcome(*attempt);
    showSheet();
}

void ImportDialog::showOutcome(const io::ImportAttempt& attempt) {
    const bool isThrough = !attempt.question && !attempt.error;
    OutcomeTables::showSuppliers(*suppliers_, attempt.result);
    OutcomeTables::showPrices(*prices_, attempt.result.project);
    outcome_->setVisible(isThrough);
    views_->setCurrentIndex(isThrough ? views_->currentIndex() : 0);
    views_->setTabEnabled(1, isThrough);
    if (attempt.result.followedLayout.empty()) {
        remembered_->clear();
    } else {
        remembered_->post(Notice::Kind::Info,
                          tr("This is read as you corrected a file with the same headings before."),
                          tr("Read it afresh"), [this] { session_.forgetLayout(); });
    }
}

/// Where the trouble is; else the same as before, unless the user's answer has just left it out.
int ImportDialog::sheetToShow(const QString& shownBefore) const {
    const auto indexOf = [&](auto isWanted) {
        const auto found = std::ranges::find_if(sheets_, isWanted);
        return found != sheets_.end() ? static_cast<int>(found - sheets_.begin()) : -1;
    };
    const int before = sheet_->findData(shownBefore);
    const bool staysInView =
        before >= 0 &&
        sheets_[static_cast<std::size_t>(before)].tables().front().use != io::TableUse::NotChosen;
    for (const int index :
         {indexOf([](const SheetPreview& sheet) { return sheet.trouble().has_value(); }),
          staysInView ? before : -1, indexOf([](const SheetPreview& sheet) {
              return isRead(sheet) && holdsBids(sheet.tables().front().kind);
          }),
          indexOf(isRead)}) {
        if (index >= 0) {
            return index;
        }
    }
    return sheets_.empty() ? -1 : 0;
}

void ImportDialog::showSheet() {
    const SheetPreview* sheet = currentSheet();
    const bool isInWorkbook =
        sheet != nullptr && !sheet->sheet().name().empty() && sheets_.size() > 1;
    readSheet_->setVisible(isInWorkbook);
    if (sheet == nullptr) {
        shownSheet_ = nullptr;
        cells_->setRows({}, {});
        showCurrentCell();
        return;
    }
    const bool isOnlyOneRead = isRead(*sheet) && std::ranges::count_if(sheets_, isRead) == 1;
    readSheet_->setChecked(isRead(*sheet));
    readSheet_->setEnabled(!isOnlyOneRead &&
                           sheet->tables().front().kind != io::TableKind::Unknown);

    const bool isAnother =
        std::exchange(shownSheet_, sheet->tables().front().sheet).get() != &sheet->sheet();
    sheet->showIn(*cells_);
    if (isAnother) {
        preview_->startAfresh();
    }
    if (const auto& trouble = sheet->trouble()) {
        goTo(sheet_->currentIndex(), trouble->row, trouble->column.value_or(0));
    } else if (isAnother) {
        goTo(sheet_->currentIndex(), sheet->tables().front().headerRow, 0);
    }
    showCurrentCell();
}

void ImportDialog::showCurrentCell() {
    const QModelIndex current = preview_->toSource(preview_->currentIndex());
    const int column = current.column() - SheetPreview::kFirstSheetColumn;
    page_->showRow(shownSheet_, static_cast<std::size_t>(std::max(current.row(), 0)));
    corrections_->showCell(currentSheet(), static_cast<std::size_t>(std::max(current.row(), 0)),
                           column >= 0 ? std::optional<std::size_t>(column) : std::nullopt);
}

void ImportDialog::goTo(int sheet, std::size_t row, std::size_t column) {
    if (sheet != sheet_->currentIndex()) {
        sheet_->setCurrentIndex(sheet);
        showSheet();
    }
    if (std::cmp_less(row, cells_->rowCount())) {
        preview_->selectSourceRow(static_cast<int>(row),
                                  static_cast<int>(column) + SheetPreview::kFirstSheetColumn);
    }
}

const SheetPreview* ImportDialog::currentSheet() const {
    const int index = sheet_->currentIndex();
    return index >= 0 && index < std::ssize(sheets_) ? &sheets_[static_cast<std::size_t>(index)]
                                                     : nullptr;
}

} // namespace bidwright::ui
