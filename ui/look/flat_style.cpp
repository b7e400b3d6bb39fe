#include "ui/look/flat_style.h"

#include "ui/look/flat_parts.h"
#include "ui/look/icons.h"
#include "ui/look/theme.h"

#include <QAbstractItemView>
#include <QPainter>
#include <QProgressBar>
#include <QScrollBar>
#include <QStyleOption>
#include <QTimer>

namespace bidwright::ui {

void drawPanel(QPainter& painter, const QRect& rect, const QColor& fill, const QColor& outline,
               double radius) {
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(outline);
    painter.setBrush(fill);
    painter.drawRoundedRect(QRectF(rect).adjusted(0.5, 0.5, -0.5, -0.5), radius, radius);
    painter.restore();
}

FlatStyle::FlatStyle() : QProxyStyle(QStringLiteral("Fusion")) {}

void FlatStyle::polish(QWidget* widget) {
    QProxyStyle::polish(widget);
    if (qobject_cast<QScrollBar*>(widget) != nullptr) {
        widget->setAttribute(Qt::WA_OpaquePaintEvent, false);
    } else if (qobject_cast<QProgressBar*>(widget) != nullptr &&
               widget->findChild<QTimer*>() == nullptr) {
        auto* nextFrame = new QTimer(widget);
        nextFrame->setSingleShot(true);
        nextFrame->callOnTimeout(widget, [widget] { widget->update(); });
    }
}

void FlatStyle::drawPrimitive(PrimitiveElement element, const QStyleOption* option,
                              QPainter* painter, const QWidget* widget) const {
    const theme::Colours& colours = theme::colours();
    const QRect& rect = option->rect;
    switch (element) {
    case PE_PanelButtonCommand:
        return flat::drawButtonPanel(option, painter, widget, true);
    case PE_PanelButtonTool:
        return flat::drawButtonPanel(option, painter, widget, !flat::has(option, State_AutoRaise));
    case PE_PanelLineEdit:
        if (const auto* frame = qstyleoption_cast<const QStyleOptionFrame*>(option);
            frame != nullptr && frame->lineWidth > 0) {
            return drawPanel(*painter, rect, option->palette.base().color(),
                             flat::outlineOf(option), flat::kControlRadius);
        }
        break;
    case PE_Frame:
        // A ring around a whole table is for those who find their way by keyboard.
        return drawPanel(*painter, rect, Qt::transparent,
                         flat::has(option, State_KeyboardFocusChange) ? flat::outlineOf(option)
                                                                      : colours.border,
                         0);
    case PE_PanelMenu:
        painter->fillRect(rect, colours.surface);
        return drawPanel(*painter, rect, Qt::transparent, colours.border, 0);
    case PE_FrameGroupBox:
        return drawPanel(*painter, rect, colours.surface, colours.border, theme::kRadius);
    case PE_FrameTabWidget:
        return painter->fillRect(rect.left(), rect.top() + 1, rect.width(), 1, colours.border);
    case PE_FrameTabBarBase:
        return painter->fillRect(rect.left(), rect.bottom(), rect.width(), 1, colours.border);
    case PE_FrameFocusRect:
        if (flat::has(option, State_KeyboardFocusChange) || flat::has(option, State_Item) ||
            qobject_cast<const QAbstractItemView*>(widget) != nullptr) {
            if (widget == nullptr || !widget->inherits("QPushButton")) {
                drawPanel(*painter, rect, Qt::transparent, colours.ink(Tone::Accent), 2);
            }
        }
        return;
    case PE_PanelScrollAreaCorner:
        return;
    case PE_IndicatorCheckBox:
    case PE_IndicatorItemViewItemCheck:
        return flat::drawTickBox(option, painter);
    case PE_IndicatorRadioButton:
        return flat::drawRadioMark(option, painter);
    case PE_IndicatorArrowDown:
        return flat::drawChevron(painter, rect, true, option->palette.buttonText().color());
    default:
        break;
    }
    QProxyStyle::drawPrimitive(element, option, painter, widget);
}

void FlatStyle::drawControl(ControlElement element, const QStyleOption* option, QPainter* painter,
                            const QWidget* widget) const {
    const theme::Colours& colours = theme::colours();
    switch (element) {
    case CE_PushButtonLabel:
        if (const auto* button = qstyleoption_cast<const QStyleOptionButton*>(option);
            button != nullptr && flat::isPrimary(option, widget)) {
            QStyleOptionButton white = *button;
            white.palette.setColor(QPalette::ButtonText, Qt::white);
            white.icon = flat::whitened(button->icon, button->iconSize, widget->devicePixelRatio());
            return QProxyStyle::drawControl(element, &white, painter, widget);
        }
        break;
    case CE_ToolButtonLabel:
        if (const auto* button = qstyleoption_cast<const QStyleOptionToolButton*>(option);
            button != nullptr && button->toolButtonStyle == Qt::ToolButtonTextBesideIcon) {
            QStyleOptionToolButton centred = *button;
            centred.rect.adjust(theme::kTightGap, 0, 0, 0);
            return QProxyStyle::drawControl(element, &centred, painter, widget);
        }
        break;
    case CE_ComboBoxLabel:
        if (const auto* box = qstyleoption_cast<const QStyleOptionComboBox*>(option)) {
            QStyleOptionComboBox elided = *box;
            const QRect room = subControlRect(CC_ComboBox, box, SC_ComboBoxEditField, widget);
            elided.currentText =
                box->fontMetrics.elidedText(box->currentText, Qt::ElideRight, room.width() - 1);
            return QProxyStyle::drawControl(element, &elided, painter, widget);
        }
        break;
    case CE_MenuItem:
        if (const auto* item = qstyleoption_cast<const QStyleOptionMenuItem*>(option);
            item != nullptr && item->menuItemType == QStyleOptionMenuItem::Separator &&
            item->text.isEmpty()) {
            return painter->fillRect(item->rect.left() + theme::kGap, item->rect.center().y(),
                                     item->rect.width() - 2 * theme::kGap, 1, colours.border);
        }
        break;
    case CE_Header:
        if (const auto* header = qstyleoption_cast<const QStyleOptionHeader*>(option)) {
            return flat::drawHeader(*header, painter);
        }
        break;
    case CE_HeaderSection:
    case CE_HeaderEmptyArea:
        return flat::drawHeaderSection(option, painter);
    case CE_TabBarTabShape:
        return flat::drawTab(option, painter);
    case CE_Splitter:
        return;
    case CE_ProgressBarGroove:
        return drawPanel(*painter, option->rect, colours.gridLine, colours.gridLine, 3);
    case CE_ProgressBarContents:
        if (const auto* bar = qstyleoption_cast<const QStyleOptionProgressBar*>(option)) {
            return bar->maximum > bar->minimum ? flat::drawProgress(bar, painter)
                                               : flat::drawBusy(bar, painter, widget);
        }
        break;
    default:
        break;
    }
    QProxyStyle::drawControl(element, option, painter, widget);
}

void FlatStyle::drawComplexControl(ComplexControl control, const QStyleOptionComplex* option,
                                   QPainter* painter, const QWidget* widget) const {
    const theme::Colours& colours = theme::colours();
    const QColor arrow =
        flat::has(option, State_Enabled) ? colours.ink(Tone::Muted) : colours.border;
    const auto part = [&](SubControl which) {
        return subControlRect(control, option, which, widget);
    };
    if (control == CC_ScrollBar) {
        QColor handle = colours.ink(Tone::Muted);
        handle.setAlphaF(flat::has(option, State_MouseOver) ? 0.8F : 0.45F);
        drawPanel(*painter, part(SC_ScrollBarSlider).adjusted(2, 2, -2, -2), handle,
                  Qt::transparent, 4);
    } else if (control == CC_ComboBox || control == CC_SpinBox) {
        drawPanel(*painter, option->rect, option->palette.base().color(), flat::outlineOf(option),
                  flat::kControlRadius);
        if (control == CC_ComboBox) {
            flat::drawChevron(painter, part(SC_ComboBoxArrow), true, arrow);
        } else if (!part(SC_SpinBoxUp).isEmpty()) {
            flat::drawChevron(painter, part(SC_SpinBoxUp).translated(0, 1), false, arrow);
            flat::drawChevron(painter, part(SC_SpinBoxDown).translated(0, -1), true, arrow);
        }
    } else if (control == CC_Slider) {
        const QRect groove = part(SC_SliderGroove);
        const QPoint centre = part(SC_SliderHandle).center();
        QRect track(groove.left(), centre.y() - 1, groove.width(), 4);
        const QColor accent = flat::has(option, State_Enabled) ? colours.ink(Tone::Accent) : arrow;
        drawPanel(*painter, track, colours.border, colours.border, 2);
        track.setRight(centre.x());
        drawPanel(*painter, track, accent, accent, 2);
        drawPanel(*painter, QRect(centre - QPoint(6, 6), QSize(14, 14)),
                  flat::has(option, State_HasFocus) ? accent : colours.surface, accent, 6.5);
    } else {
        QProxyStyle::drawComplexControl(control, option, painter, widget);
    }
}

QRect FlatStyle::subElementRect(SubElement element, const QStyleOption* option,
                                const QWidget* widget) const {
    const QRect rect = QProxyStyle::subElementRect(element, option, widget);
    return element == SE_LineEditContents ? rect.adjusted(theme::kTightGap, 0, 0, 0) : rect;
}

QRect FlatStyle::subControlRect(ComplexControl control, const QStyleOptionComplex* option,
                                SubControl part, const QWidget* widget) const {
    const QRect rect = QProxyStyle::subControlRect(control, option, part, widget);
    return control == CC_ComboBox && part == SC_ComboBoxEditField ? rect.adjusted(3, 0, 0, 0)
                                                                  : rect;
}

QSize FlatStyle::sizeFromContents(ContentsType type, const QStyleOption* option, const QSize& size,
                                  const QWidget* widget) const {
    const QSize fusion = QProxyStyle::sizeFromContents(type, option, size, widget);
    switch (type) {
    case CT_PushButton:
        return (fusion + QSize(12, 0)).expandedTo({0, flat::kControlHeight});
    case CT_ComboBox:
        return (fusion + QSize(6, 0)).expandedTo({0, flat::kControlHeight});
    case CT_LineEdit:
    case CT_SpinBox:
        return fusion.expandedTo({0, flat::kControlHeight});
    case CT_HeaderSection:
        if (const auto* header = qstyleoption_cast<const QStyleOptionHeader*>(option)) {
            return QFontMetrics(widget != nullptr ? widget->font() : QFont())
                       .size(0, header->text) +
                   QSize(2 * flat::kHeaderMargin + 2, 14);
        }
        return fusion;
    case CT_ToolButton:
        return fusion.expandedTo({flat::kControlHeight, flat::kControlHeight});
    case CT_ItemViewItem:
        return fusion.expandedTo({0, option->fontMetrics.height() + theme::kGap});
    case CT_MenuItem:
        return fusion + QSize(theme::kWideGap, theme::kTightGap);
    case CT_TabBarTab:
        return fusion + QSize(6, 6);
    default:
        return fusion;
    }
}

QIcon FlatStyle::standardIcon(StandardPixmap which, const QStyleOption* option,
                              const QWidget* widget) const {
    switch (which) {
    case SP_MessageBoxInformation:
    case SP_MessageBoxQuestion:
        return icon(Icon::Info, Tone::Accent);
    case SP_MessageBoxWarning:
        return icon(Icon::Warning, Tone::Warning);
    case SP_MessageBoxCritical:
        return icon(Icon::Error, Tone::Bad);
    case SP_LineEditClearButton:
        return icon(Icon::Cross, Tone::Muted);
    default:
        return QProxyStyle::standardIcon(which, option, widget);
    }
}

int FlatStyle::pixelMetric(PixelMetric metric, const QStyleOption* option,
                           const QWidget* widget) const {
    switch (metric) {
    case PM_ScrollBarExtent:
        return flat::kScrollBarWidth;
    case PM_MessageBoxIconSize:
        return 36;
    case PM_MenuVMargin:
        return theme::kTightGap;
    case PM_MenuHMargin:
        return 1;
    case PM_SplitterWidth:
        return theme::kWideGap;
    case PM_LayoutHorizontalSpacing:
    case PM_LayoutVerticalSpacing:
        return theme::kGap;
    default:
        return QProxyStyle::pixelMetric(metric, option, widget);
    }
}

int FlatStyle::styleHint(StyleHint hint, const QStyleOption* option, const QWidget* widget,
                         QStyleHintReturn* returnData) const {
    switch (hint) {
    case SH_Table_GridLineColor:
        return static_cast<int>(theme::colours().gridLine.rgba());
    case SH_DialogButtonBox_ButtonsHaveIcons:
    case SH_ComboBox_Popup:
    // Scrolling a form must not change the values that pass under the pointer.
    case SH_ComboBox_AllowWheelScrolling:
    case SH_EtchDisabledText:
        return 0;
    default:
        return QProxyStyle::styleHint(hint, option, widget, returnData);
    }
}

} // namespace bidwright::ui
