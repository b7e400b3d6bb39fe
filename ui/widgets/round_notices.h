#pragma once

#include "ui/widgets/notice.h"

// Banners that post and clear themselves, for the top of a page.
namespace bidwright::ui {

class Document;
class RoundController;
class Workspace;

/// Says when the results are outdated, or the round failed.
class RoundNotice : public Notice {
    Q_OBJECT

public:
    explicit RoundNotice(Workspace& workspace, QWidget* parent = nullptr);

private:
    void follow();

    Workspace& workspace_;
};

/// Asks whether the buyer gets tax back, when the round cannot go on without knowing.
class TaxNotice : public Notice {
    Q_OBJECT

public:
    explicit TaxNotice(RoundController& rounds, QWidget* parent = nullptr);
};

/// Says when the round offers only the orders that were not delivered last time.
class OfferedAgainNotice : public Notice {
    Q_OBJECT

public:
    explicit OfferedAgainNotice(Document& document, QWidget* parent = nullptr);

private:
    void follow();

    Document& document_;
};

} // namespace bidwright::ui
