#pragma once

#include "core/sourcing/round/round.h"
#include "ui/look/theme.h"

#include <QCoreApplication>
#include <QString>

#include <vector>

namespace bidwright::ui {

/// A round's message log as the rows of a sequence diagram. Lifeline 0 is the seller.
class Sequence {
    Q_DECLARE_TR_FUNCTIONS(Sequence)

public:
    struct Arrow {
        std::size_t message = 0; ///< An index into Round::messages.
        int from = 0;
        int to = 0;
    };

    struct Row {
        enum class Kind { Stage, Note, Messages };

        Kind kind = Kind::Note;
        agents::Stage stage = agents::Stage::Need;
        Tone tone = Tone::Neutral;
        QString time;
        QString title; ///< A performative, a stage's name, or what a note is about.
        QString text;
        std::vector<Arrow> arrows; ///< Several when one announcement goes to many.
    };

    Sequence() = default;
    /// With `onlyAgent`, keeps the messages from and to that agent.
    explicit Sequence(const sourcing::Round& round, const std::string& onlyAgent = {});

    const std::vector<QString>& lifelines() const { return lifelines_; }
    const std::vector<Row>& rows() const { return rows_; }

    /// A step is any row but a stage's heading.
    int stepCount() const { return static_cast<int>(stepRows_.size()); }
    int rowOfStep(int step) const { return stepRows_.at(step); }
    /// For a stage's heading, its first step.
    int stepOfRow(int row) const;

    /// "Seller", "Directory", or a supplier's name.
    static QString displayName(const sourcing::Round& round, const std::string& agent);
    static QString stageName(agents::Stage stage);

private:
    void addMessage(const sourcing::Round& round, const Arrow& arrow);
    void beginBiddingStep(const sourcing::Round& round, int step);
    void endBiddingStep(const sourcing::Round& round, int step, const std::string& onlyAgent);
    void addDeadline(const sourcing::Round& round, const std::string& onlyAgent);
    void advanceTo(agents::Stage stage, const sourcing::Round& round);
    void addOpeningNote(const sourcing::Round& round);
    void addNote(const QString& title, const QString& text, Tone tone = Tone::Muted);
    void addStep(Row row);

    std::vector<QString> lifelines_;
    std::vector<Row> rows_;
    std::vector<int> stepRows_;
    int stagesBegun_ = 0;
};

} // namespace bidwright::ui
