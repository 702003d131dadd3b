#pragma once

#include "shell/view/tab_view.hpp"
#include "tabs/room/room_tab.hpp"

namespace earshot {

/// The room in a few sentences, and then one topic as a plot and a table.
class RoomView final : public TabView {
public:
    explicit RoomView(Workspace& workspace) : TabView(workspace.tab<RoomTab>()) {}

    std::vector<Section> sections() const override;
    void drawPlots(Ui& ui, Rect box, bool cramped) override;
    std::string status(Ui& ui) const override;
};

} // namespace earshot
