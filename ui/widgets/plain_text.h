#pragma once

#include "ui/look/theme.h"

#include <QString>

#include <span>
#include <string>
#include <string_view>

class QLabel;
class QWidget;

// Qt guesses whether text is HTML. Names come from other people's files, so these never let it.
namespace bidwright::ui {

QString toQString(std::string_view text);
/// One to a line.
QString toLines(std::span<const std::string> lines);
QString capitalised(QString text);
/// Ends in “…” if it had to be cut.
QString clipped(const QString& text, qsizetype longest);
/// The same on one line.
QString shortened(const QString& text, qsizetype longest);
/// A cause from core as a sentence, with a capital and a full stop.
QString asSentence(const QString& cause);

/// Breaks a column's title at the space nearest its middle, if it is longer than `longest`.
QString twoLineTitle(const QString& title, qsizetype longest = 10);

/// For setToolTip() and Qt::ToolTipRole. Long lines wrap.
QString plainToolTip(const QString& text);
/// For menus, buttons, tabs and group boxes, where "&" would mark a shortcut.
QString plainCaption(QString text);

QLabel* plainLabel(const QString& text = {}, QWidget* parent = nullptr);
/// Quiet text that wraps, for explanations.
QLabel* hintLabel(const QString& text = {}, QWidget* parent = nullptr);
/// The title of a section within a page.
QLabel* headingLabel(const QString& text = {}, QWidget* parent = nullptr);

} // namespace bidwright::ui
