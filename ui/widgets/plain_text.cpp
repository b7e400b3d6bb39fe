#include "ui/widgets/plain_text.h"

#include "core/domain/notation.h"
#include "core/domain/text.h"

#include <QLabel>

#include <algorithm>

namespace bidwright::ui {

QString toQString(std::string_view text) {
    if (hasTaggedNumbers(text)) {
        return QString::fromStdString(screenText(text));
    }
    return QString::fromUtf8(text.data(), static_cast<qsizetype>(text.size()));
}

QString toLines(std::span<const std::string> lines) {
    return toQString(join(lines, "\n"));
}

QString capitalised(QString text) {
    if (!text.isEmpty()) {
        text[0] = text.at(0).toUpper();
    }
    return text;
}

QString clipped(const QString& text, qsizetype longest) {
    return text.size() > longest ? text.left(longest - 1) + u'…' : text;
}

QString shortened(const QString& text, qsizetype longest) {
    return clipped(text.simplified(), longest);
}

QString asSentence(const QString& cause) {
    const QString text = cause.trimmed();
    // A file's name keeps its letter case.
    const bool startsWithName =
        text.section(u' ', 0, 0).chopped(text.isEmpty() ? 0 : 1).contains(u'.');
    const bool ended = text.isEmpty() || QStringLiteral(".?!").contains(text.back());
    return (startsWithName ? text : capitalised(text)) + (ended ? "" : ".");
}

QString twoLineTitle(const QString& title, qsizetype longest) {
    QString text = title.simplified();
    const qsizetype middle = text.size() / 2;
    const qsizetype before = text.lastIndexOf(u' ', middle);
    const qsizetype after = text.indexOf(u' ', middle);
    const qsizetype space =
        after < 0 || (before >= 0 && middle - before < after - middle) ? before : after;
    if (text.size() > longest && space >= 0) {
        text[space] = u'\n';
    }
    return text;
}

QString plainToolTip(const QString& text) {
    if (text.isEmpty()) {
        return {};
    }
    constexpr qsizetype kLongestUnwrapped = 80;
    const bool wraps = std::ranges::any_of(
        text.split(u'\n'), [](const QString& line) { return line.size() > kLongestUnwrapped; });
    return QStringLiteral("<p style='white-space:%1'>%2</p>")
        .arg(QLatin1String(wraps ? "pre-wrap" : "pre"), text.toHtmlEscaped());
}

QString plainCaption(QString text) {
    return text.replace(u'&', QStringLiteral("&&")).simplified();
}

QLabel* plainLabel(const QString& text, QWidget* parent) {
    auto* label = new QLabel(parent);
    label->setTextFormat(Qt::PlainText);
    label->setText(text);
    return label;
}

QLabel* hintLabel(const QString& text, QWidget* parent) {
    QLabel* label = plainLabel(text, parent);
    label->setForegroundRole(QPalette::PlaceholderText);
    label->setWordWrap(true);
    return label;
}

QLabel* headingLabel(const QString& text, QWidget* parent) {
    QLabel* label = plainLabel(text, parent);
    label->setFont(theme::font(1.05, QFont::DemiBold));
    return label;
}

} // namespace bidwright::ui
