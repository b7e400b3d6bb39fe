#include "core/io/export/cell_styles.h"

namespace bidwright::io {
namespace {

constexpr lxw_color_t kHeadingInk = 0x1F3A5F;
constexpr lxw_color_t kMarkedFill = 0xDDEFDF;
constexpr lxw_color_t kBlankFill = 0xFFF9E0;
constexpr lxw_color_t kRuleInk = 0xC4CAD2;

void dress(lxw_format* format, CellRole role) {
    switch (role) {
    case CellRole::Title:
        format_set_font_size(format, 16);
        format_set_font_color(format, kHeadingInk);
        [[fallthrough]];
    case CellRole::Label:
        format_set_bold(format);
        break;
    case CellRole::FactValue:
        format_set_align(format, LXW_ALIGN_LEFT);
        break;
    case CellRole::Note:
        format_set_italic(format);
        break;
    case CellRole::Heading:
        format_set_bold(format);
        format_set_font_color(format, LXW_COLOR_WHITE);
        format_set_bg_color(format, kHeadingInk);
        break;
    case CellRole::Marked:
        format_set_bold(format);
        format_set_bg_color(format, kMarkedFill);
        [[fallthrough]];
    case CellRole::Body:
        format_set_bottom(format, LXW_BORDER_THIN);
        format_set_bottom_color(format, kRuleInk);
        break;
    case CellRole::Sum:
        break;
    case CellRole::Total:
        format_set_bold(format);
        format_set_top(format, LXW_BORDER_THIN);
        break;
    case CellRole::ToFill:
        format_set_unlocked(format);
        format_set_bg_color(format, kBlankFill);
        format_set_border(format, LXW_BORDER_THIN);
        format_set_border_color(format, kRuleInk);
        break;
    }
}

} // namespace

const char* numberFormat(const Datum& datum, Shown shown) {
    switch (shown) {
    case Shown::AsText:
        return "@";
    case Shown::AsMoney:
        return "#,##0.00";
    case Shown::AsPrice:
        return "#,##0.00####";
    case Shown::AsPercent:
        return "0.0%";
    case Shown::AsNumber:
        break;
    }
    if (datum.empty()) {
        return "General";
    }
    const Decimal* exact = datum.exact();
    return exact != nullptr && *exact == exact->rounded(0) ? "#,##0" : "#,##0.0#####";
}

lxw_format* CellStyles::of(CellRole role, const char* numbers, bool wraps) {
    lxw_format*& format = formats_[{role, numbers, wraps}];
    if (format == nullptr) {
        format = workbook_add_format(workbook_);
        format_set_num_format(format, numbers);
        format_set_align(format, LXW_ALIGN_VERTICAL_TOP);
        format_set_align(format, numbers[0] == '@' ? LXW_ALIGN_LEFT : LXW_ALIGN_RIGHT);
        format_set_indent(format, 1);
        if (wraps) {
            format_set_text_wrap(format);
        }
        dress(format, role);
    }
    return format;
}

} // namespace bidwright::io
