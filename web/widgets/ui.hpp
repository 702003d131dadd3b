#pragma once

#include "render/heat_renderer.hpp"
#include "render/line_renderer.hpp"
#include "shell/workspace.hpp"
#include "widgets/page.hpp"

namespace earshot {

/// The spacing scale, in CSS pixels.
namespace space {
constexpr float tiny = 4;
constexpr float small = 8;
constexpr float medium = 12;
constexpr float large = 16;
constexpr float radius = 6;
} // namespace space

/// Two fingers on the screen, as they moved since the last frame.
struct Pinch {
    ImVec2 centre;
    ImVec2 shift;
    ImVec2 factor;
};

/// How one control was touched in this frame.
struct Item {
    ImGuiID id = 0;
    bool visible = false;
    bool hovered = false;
    bool held = false;
    bool pressed = false;
    bool focused = false;
};

/// What a control is to the user.
struct Label {
    Label(const char* itsName, const char* itsHelp = "") : name(itsName), help(itsHelp) {}
    const char* name;
    const char* help;
};

struct PlotPicture;

/// All that a view needs to draw itself and to act.
class Ui : public Look {
public:
    Ui(Workspace& itsWorkspace, Page& itsPage) : Look{}, workspace(itsWorkspace), page(itsPage) {}

    Workspace& workspace;
    Page& page;
    LineRenderer* lines = nullptr;
    HeatRenderer* heat = nullptr;
    std::optional<Pinch> pinch;
    /// What is at the cursor in this frame, for the status bar.
    std::string readout;
    /// A plot that the user has asked for as a picture. It must be painted before the workspace commits.
    std::shared_ptr<const PlotPicture> picture;

    /// Whether the window is too narrow for the side panel.
    bool compact() const { return ImGui::GetIO().DisplaySize.x < px(760); }
    static bool touching() { return ImGui::GetIO().MouseSource == ImGuiMouseSource_TouchScreen; }
    /// Whether the drag under way set out across, and not up or down.
    bool draggingSideways();
    float controlHeight() const { return px(compact() ? 36 : 28); }
    Painter painter() const { return {*this, ImGui::GetWindowDrawList()}; }

    /// Makes `box` a control that the pointer and the keyboard can reach. `value` describes its state.
    Item item(const Label& label, const Rect& box, std::string_view value = {}, ImGuiButtonFlags flags = 0);
    /// Call after drawing the control.
    void focusRing(const Item& item, const Rect& box) const;

    void startTyping(const Item& item, const Rect& box, const Label& label, const std::string& text, TextKind kind);
    /// Nothing if the user cancelled.
    void finishTyping(std::optional<std::string> text) { typed_ = std::move(text); }
    /// Whether Tab has just brought the focus here.
    bool tabbedTo(const Item& item) const { return tabbing_ && GImGui->NavJustMovedToId == item.id; }
    std::optional<std::string> takeTyped(const Item& item);

    /// Runs `action`, and shows the message of a value that it refuses.
    void attempt(const std::function<void()>& action);

    void beginFrame();
    /// Draws the tooltip, and returns the seconds until one is due, if one is.
    std::optional<double> endFrame();

    /// While describing, what is drawn is also listed as JSON, since a canvas has no elements to look for.
    void startDescribing() { description_ = ""; }
    bool describing() const { return description_.has_value(); }
    void describe(std::string_view name, const Rect& box, std::string_view value);
    std::string takeDescription();

private:
    void drawTooltip() const;

    std::optional<bool> sideways_;
    bool tabbing_ = false;
    ImGuiID typingId_ = 0;
    std::optional<std::string> typed_;
    struct Tooltip {
        ImGuiID id = 0;
        const char* text = nullptr;
        Rect anchor;
        double sinceSeconds = 0;
    } tooltip_;
    std::optional<std::string> description_;
};

} // namespace earshot
