#pragma once

#include "core/agents/message.h"

#include <QCoreApplication>

namespace bidwright::ui {

/// The protocol in words for someone who has not met it.
class MessageWords {
    Q_DECLARE_TR_FUNCTIONS(MessageWords)

public:
    /// "Call for proposals"
    static QString headline(const agents::Message& message);
    /// What it says, and the reasons that it gives.
    static QString explanation(const agents::Message& message);
    static QString purposeOf(agents::Stage stage);

private:
    static QString headlineOfContent(const agents::Message& message);
    static QString reasonsCaption(const agents::Message& message);
};

} // namespace bidwright::ui
