#pragma once

#include "ui/document/document.h"
#include "ui/document/round_controller.h"

namespace bidwright::ui {

/// In the order of the work.
enum class PageId { Suppliers, Orders, Rules, Competition, Optimiser, Award, Lab };

/// All that a page is given: the project, its round, and a way to ask things of the window.
class Workspace : public QObject {
    Q_OBJECT

public:
    explicit Workspace(Project project = {}, QObject* parent = nullptr);

    Document& document() { return document_; }
    RoundController& rounds() { return rounds_; }
    const Project& project() const { return document_.project(); }

    void showPage(PageId page) { emit pageRequested(page); }
    /// Goes to the supplier's column of the price grid: to that order, or else to its first bid.
    void showBidsOf(std::size_t supplier, std::optional<std::size_t> order = {});
    /// Goes to the first exchange rate that is missing.
    void showRates();
    /// A passing line in the status bar: "Saved awards.csv".
    void showStatus(const QString& text) { emit statusPosted(text); }
    /// Opens the import dialog on a file, or asks for one.
    void importFile(const QString& path = {}) { emit importRequested(path, false); }
    /// The same, but the file is to start a project of its own.
    void openTables(const QString& path) { emit importRequested(path, true); }

signals:
    void pageRequested(bidwright::ui::PageId page);
    void bidsRequested(std::size_t supplier, std::optional<std::size_t> order);
    void ratesRequested();
    void statusPosted(const QString& text);
    void importRequested(const QString& path, bool afresh);

private:
    Document document_;
    RoundController rounds_{document_};
};

} // namespace bidwright::ui
