#pragma once

#include <string>

class QCommandLineParser;

// `bidwright FILE --report OUT.pdf`: the PDFs, with no window and no display.
namespace bidwright::app {

/// As bidwright-cli has them.
enum class ExitStatus { Success = 0, NoResult = 1, BadInput = 2, Fault = 3 };

/// --report and --purchase-orders, and out of the help's sight those of "bidwright-cli compete"
/// that say how to read and award.
void addPaperworkOptions(QCommandLineParser& parser);

bool asksForPaperwork(const QCommandLineParser& parser);

/// Needs a QGuiApplication. Says on standard error what went wrong.
ExitStatus writePaperwork(const QCommandLineParser& parser);

/// Says it on standard error.
ExitStatus failWith(ExitStatus status, const std::string& cause);

} // namespace bidwright::app
