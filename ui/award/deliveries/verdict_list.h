#pragma once

#include "core/sourcing/round/round.h"

#include <QWidget>

#include <memory>
#include <string>
#include <vector>

class QCheckBox;

namespace bidwright::ui {

class Notice;

/// The verdict on each supplier's deliveries, with a box by which the buyer may decide otherwise.
class VerdictList : public QWidget {
    Q_OBJECT

public:
    explicit VerdictList(std::shared_ptr<const sourcing::Round> round, QWidget* parent = nullptr);

    std::vector<std::string> overruled() const;

private:
    static QString verdictOn(const Judgement& judgement);
    void warnOfSoleSources();

    std::shared_ptr<const sourcing::Round> round_;
    std::vector<Judgement> judgements_; ///< Those that broke their terms first.
    std::vector<QCheckBox*> boxes_;
    Notice* soleSources_;
};

} // namespace bidwright::ui
