#pragma once

#include "core/sourcing/round/round.h"

#include <QDialog>

#include <memory>

namespace bidwright::ui {

class NextQuantities;
class VerdictList;
class Workspace;

/// Says what closing a round will do, and takes the buyer's last word on each supplier.
class ClosingDialog : public QDialog {
    Q_OBJECT

public:
    enum class Purpose { Close, OfferAgain, NextOrder };

    /// Asks, and then closes the round as one undo step. False if that did not happen.
    static bool closeRound(QWidget* parent, Workspace& workspace,
                           std::shared_ptr<const sourcing::Round> round, Purpose purpose);

    void accept() override;

private:
    ClosingDialog(const Project& project, std::shared_ptr<const sourcing::Round> round,
                  Purpose purpose, QWidget* parent);

    QString action() const;
    QString consequences() const;
    void apply(Project& project) const;

    std::shared_ptr<const sourcing::Round> round_;
    Purpose purpose_;
    VerdictList* verdicts_;
    NextQuantities* quantities_ = nullptr;
};

} // namespace bidwright::ui
