#include "ui/widgets/flat_style.h"

#include <QMainWindow>
#include <QPainter>
#include <QStyleOption>

#include <array>

namespace centrode {
namespace {

constexpr int control_height = 24;
constexpr double corner_radius = 4;

bool is(const QStyleOption& option, QStyle::State state) {
    return option.state.testAnyFlags(state) && option.state.testFlag(QStyle::State_Enabled);
}

QColor hairline(const QStyleOption& option) {
    return option.palette.color(QPalette::Midlight);
}

QColor accent(const QStyleOption& option) {
    return option.palette.color(QPalette::Link);
}

void draw_box(QPainter& painter, const QRectF& rect, const QColor& edge, const QBrush& fill) {
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(edge.isValid() ? QPen(edge) : Qt::NoPen);
    painter.setBrush(fill);
    painter.drawRoundedRect(rect.adjusted(0.5, 0.5, -0.5, -0.5), corner_radius, corner_radius);
    painter.restore();
}

/// A line of three points about `center`: a tick or a chevron.
void draw_stroke(QPainter& painter, QPointF center, const std::array<QPointF, 3>& points,
                 const QColor& color) {
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.translate(center);
    painter.setPen(QPen(color, 1.5, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    painter.drawPolyline(points.data(), 3);
    painter.restore();
}

void draw_chevron(QPainter& painter, const QStyleOption& option, const QRectF& rect) {
    draw_stroke(painter, rect.center(), {{{-3, -1.5}, {0, 1.5}, {3, -1.5}}},
                option.palette.color(QPalette::PlaceholderText));
}

void draw_button(QPainter& painter, const QStyleOption& option) {
    QBrush fill = is(option, QStyle::State_MouseOver) ? option.palette.window() : option.palette.button();
    fill = is(option, QStyle::State_Sunken | QStyle::State_On) ? option.palette.highlight() : fill;
    const auto* button = qstyleoption_cast<const QStyleOptionButton*>(&option);
    const bool is_default = button != nullptr && button->features.testFlag(QStyleOptionButton::DefaultButton);
    draw_box(painter, option.rect,
             is_default || is(option, QStyle::State_HasFocus) ? accent(option)
                                                              : option.palette.color(QPalette::Mid),
             fill);
}

void draw_tool_button(QPainter& painter, const QStyleOption& option) {
    const bool focused = is(option, QStyle::State_HasFocus) && is(option, QStyle::State_KeyboardFocusChange);
    if (is(option, QStyle::State_Sunken | QStyle::State_On)) {
        draw_box(painter, option.rect, focused ? accent(option) : QColor(), option.palette.highlight());
    } else if (focused || is(option, QStyle::State_MouseOver)) {
        draw_box(painter, option.rect, focused ? accent(option) : QColor(), hairline(option));
    }
}

void draw_check_box(QPainter& painter, const QStyleOption& option) {
    if (option.state.testFlag(QStyle::State_On)) {
        draw_box(painter, option.rect, accent(option), accent(option));
        draw_stroke(painter, QRectF(option.rect).center(), {{{-3, 0.3}, {-1, 2.5}, {3.2, -2.5}}},
                    option.palette.color(QPalette::Base));
    } else {
        draw_box(painter, option.rect,
                 option.palette.color(is(option, QStyle::State_HasFocus) ? QPalette::Link : QPalette::Mid),
                 option.palette.base());
    }
}

/// Like the position slider: a thin groove, filled up to a round handle.
void draw_slider(QPainter& painter, const QStyleOption& option, const QRectF& handle) {
    const QPointF center(handle.center().x(), QRectF(option.rect).center().y());
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(QPen(hairline(option), 3, Qt::SolidLine, Qt::RoundCap));
    painter.drawLine(center, QPointF(option.rect.right() - 2, center.y()));
    painter.setPen(QPen(accent(option), 3, Qt::SolidLine, Qt::RoundCap));
    painter.drawLine(QPointF(option.rect.left() + 2, center.y()), center);
    painter.setPen(QPen(accent(option), 1.5));
    painter.setBrush(is(option, QStyle::State_HasFocus) ? accent(option) : option.palette.base());
    painter.drawEllipse(center, 5.5, 5.5);
    painter.restore();
}

void draw_menu_title(QPainter& painter, const QStyleOptionMenuItem& item) {
    if (is(item, QStyle::State_Selected)) {
        draw_box(painter, item.rect, {}, hairline(item));
    }
    painter.setPen(item.palette.color(QPalette::WindowText));
    painter.drawText(item.rect, static_cast<int>(Qt::AlignCenter) | Qt::TextHideMnemonic, item.text);
}

}  // namespace

void FlatStyle::drawPrimitive(PrimitiveElement element, const QStyleOption* option, QPainter* painter,
                              const QWidget* widget) const {
    const QRect& rect = option->rect;
    switch (element) {
    case PE_PanelButtonCommand:
        return draw_button(*painter, *option);
    case PE_PanelButtonTool:
    case PE_IndicatorButtonDropDown:
        return draw_tool_button(*painter, *option);
    case PE_IndicatorCheckBox:
        return draw_check_box(*painter, *option);
    case PE_IndicatorArrowDown:
        return draw_chevron(*painter, *option, rect);
    case PE_PanelLineEdit:
        return draw_box(*painter, rect,
                        option->palette.color(is(*option, State_HasFocus) ? QPalette::Link : QPalette::Mid),
                        option->palette.base());
    case PE_IndicatorDockWidgetResizeHandle:
        return painter->fillRect(rect, hairline(*option));
    case PE_IndicatorToolBarSeparator:
        return painter->fillRect(rect.center().x(), rect.top() + 6, 1, rect.height() - 12, hairline(*option));
    case PE_PanelStatusBar:
        return painter->fillRect(rect.left(), rect.top(), rect.width(), 1, hairline(*option));
    case PE_PanelMenu:
    case PE_Frame:
    case PE_FrameDockWidget:
        painter->save();
        painter->setPen(option->palette.color(QPalette::Mid));
        painter->setBrush(element == PE_PanelMenu ? option->palette.base() : Qt::NoBrush);
        painter->drawRect(rect.adjusted(0, 0, -1, -1));
        return painter->restore();
    case PE_FrameFocusRect:
    case PE_FrameStatusBarItem:
    case PE_FrameTabBarBase:
        return;
    default:
        return QProxyStyle::drawPrimitive(element, option, painter, widget);
    }
}

void FlatStyle::drawControl(ControlElement element, const QStyleOption* option, QPainter* painter,
                            const QWidget* widget) const {
    const QRect& rect = option->rect;
    switch (element) {
    case CE_MenuBarItem:
        return draw_menu_title(*painter, *static_cast<const QStyleOptionMenuItem*>(option));
    case CE_MenuItem:
        if (is(*option, State_Selected)) {  // Fusion would frame it.
            QStyleOptionMenuItem item = *static_cast<const QStyleOptionMenuItem*>(option);
            item.state.setFlag(State_Selected, false);
            draw_box(*painter, rect, {}, option->palette.highlight());
            return QProxyStyle::drawControl(element, &item, painter, widget);
        }
        break;
    case CE_HeaderSection:
    case CE_HeaderEmptyArea:
        painter->fillRect(rect, option->palette.base());
        return painter->fillRect(rect.left(), rect.bottom(), rect.width(), 1, hairline(*option));
    case CE_HeaderLabel: {
        const auto& header = *static_cast<const QStyleOptionHeader*>(option);
        painter->setPen(option->palette.color(QPalette::PlaceholderText));
        return painter->drawText(rect.adjusted(4, 0, -4, 0), static_cast<int>(header.textAlignment.toInt()),
                                 header.text);
    }
    case CE_PushButtonLabel:
        // A flat button is a name in a list, and stands in line with the others.
        if (const auto& button = *static_cast<const QStyleOptionButton*>(option);
            button.features.testFlag(QStyleOptionButton::Flat) && button.icon.isNull()) {
            painter->setPen(is(button, State_MouseOver) ? accent(button)
                                                        : button.palette.color(QPalette::Text));
            return painter->drawText(
                rect, static_cast<int>(Qt::AlignVCenter) | Qt::TextHideMnemonic,
                button.fontMetrics.elidedText(button.text, Qt::ElideRight, rect.width()));
        }
        break;
    case CE_Splitter:
        return painter->fillRect(rect, hairline(*option));
    case CE_ProgressBarGroove:
        return draw_box(*painter, rect, hairline(*option), option->palette.base());
    case CE_ProgressBarContents: {
        const auto& bar = *static_cast<const QStyleOptionProgressBar*>(option);
        const double share =
            static_cast<double>(bar.progress - bar.minimum) / std::max(bar.maximum - bar.minimum, 1);
        return draw_box(
            *painter, QRectF(rect.left(), rect.top(), std::max(share, 0.0) * rect.width() + 1, rect.height()),
            {}, option->palette.highlight());
    }
    case CE_MenuBarEmptyArea:
    case CE_ToolBar:
        return;
    default:
        break;
    }
    QProxyStyle::drawControl(element, option, painter, widget);
}

void FlatStyle::drawComplexControl(ComplexControl control, const QStyleOptionComplex* option,
                                   QPainter* painter, const QWidget* widget) const {
    if (control == CC_ComboBox) {
        draw_button(*painter, *option);
        draw_chevron(*painter, *option, subControlRect(control, option, SC_ComboBoxArrow, widget));
    } else if (control == CC_Slider) {
        draw_slider(*painter, *option, subControlRect(control, option, SC_SliderHandle, widget));
    } else if (control == CC_ScrollBar) {
        const QRect handle =
            subControlRect(control, option, SC_ScrollBarSlider, widget).adjusted(1, 1, -1, -1);
        painter->fillRect(option->rect, option->palette.base());
        draw_box(
            *painter, handle, {},
            option->palette.color(is(*option, State_MouseOver) ? QPalette::PlaceholderText : QPalette::Mid));
    } else if (const auto* button = qstyleoption_cast<const QStyleOptionToolButton*>(option)) {
        QStyleOptionToolButton plain = *button;
        plain.features.setFlag(QStyleOptionToolButton::HasMenu, false);  // Its icon says so already.
        // NOLINTNEXTLINE(bugprone-parent-virtual-call)
        QCommonStyle::drawComplexControl(control, &plain, painter, widget);
    } else {
        QProxyStyle::drawComplexControl(control, option, painter, widget);
    }
}

QRect FlatStyle::subControlRect(ComplexControl control, const QStyleOptionComplex* option, SubControl part,
                                const QWidget* widget) const {
    const auto* bar =
        control == CC_ScrollBar ? qstyleoption_cast<const QStyleOptionSlider*>(option) : nullptr;
    if (bar == nullptr) {
        return QProxyStyle::subControlRect(control, option, part, widget);
    }
    // A scroll bar has no arrows, so its handle runs the whole length.
    const bool upright = bar->orientation == Qt::Vertical;
    const int length = upright ? bar->rect.height() : bar->rect.width();
    const double shown =
        static_cast<double>(bar->pageStep) / std::max(bar->maximum - bar->minimum + bar->pageStep, 1);
    const int handle = std::min(std::max(static_cast<int>(shown * length), control_height), length);
    const int start =
        sliderPositionFromValue(bar->minimum, bar->maximum, bar->sliderPosition, length - handle);
    const auto stretch = [&](int from, int size) {
        return upright ? QRect(0, from, bar->rect.width(), size) : QRect(from, 0, size, bar->rect.height());
    };
    switch (part) {
    case SC_ScrollBarSlider:
        return stretch(start, handle);
    case SC_ScrollBarSubPage:
        return stretch(0, start);
    case SC_ScrollBarAddPage:
        return stretch(start + handle, length - start - handle);
    case SC_ScrollBarGroove:
        return stretch(0, length);
    default:
        return {};
    }
}

QSize FlatStyle::sizeFromContents(ContentsType type, const QStyleOption* option, const QSize& size,
                                  const QWidget* widget) const {
    const QSize usual = QProxyStyle::sizeFromContents(type, option, size, widget);
    switch (type) {
    case CT_LineEdit:
    case CT_ComboBox:
    case CT_PushButton:
        return {usual.width(), control_height};
    case CT_MenuBarItem:
        return {size.width() + 14, 28};
    case CT_MenuItem:
        return usual + QSize(0, 3);
    case CT_TabBarTab:
        // The tabs of docked views are shown in their headers.
        return widget != nullptr && qobject_cast<const QMainWindow*>(widget->parent()) != nullptr
                   ? QSize(1, 0)
                   : usual;
    default:
        return usual;
    }
}

int FlatStyle::pixelMetric(PixelMetric metric, const QStyleOption* option, const QWidget* widget) const {
    switch (metric) {
    case PM_DockWidgetSeparatorExtent:
    case PM_SplitterWidth:
    case PM_DockWidgetFrameWidth:
        return 1;
    case PM_ScrollBarExtent:
        return 9;
    case PM_MenuHMargin:
    case PM_MenuVMargin:
        return 4;
    case PM_MenuBarItemSpacing:
    case PM_ToolBarItemSpacing:
    case PM_ToolBarItemMargin:
    case PM_ToolBarFrameWidth:
    case PM_TabBarBaseOverlap:
        return 0;
    default:
        return QProxyStyle::pixelMetric(metric, option, widget);
    }
}

int FlatStyle::styleHint(StyleHint hint, const QStyleOption* option, const QWidget* widget,
                         QStyleHintReturn* data) const {
    switch (hint) {
    case SH_DialogButtonBox_ButtonsHaveIcons:
    case SH_Widget_Animation_Duration:
    case SH_EtchDisabledText:
    case SH_UnderlineShortcut:
        return 0;
    default:
        return QProxyStyle::styleHint(hint, option, widget, data);
    }
}

}  // namespace centrode
