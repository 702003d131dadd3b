#pragma once

#include "shell/view/tab_view.hpp"
#include "tabs/response/response_tab.hpp"

namespace earshot {

/// The magnitude plot and the one below it, which share a cursor.
class ResponseView final : public TabView {
public:
    explicit ResponseView(Workspace& workspace) : TabView(workspace.tab<ResponseTab>()) {}

    std::vector<Section> sections() const override;
    void drawPlots(Ui& ui, Rect box, bool cramped) override;
    std::string status(Ui& ui) const override;
    std::vector<Shortcut> shortcuts() const override;
    bool adjustsResponses() const override { return true; }

private:
    void drawMagnitude(Ui& ui, const Rect& box, std::optional<double> linkedHz);
    void drawLower(Ui& ui, const Rect& box);

    std::optional<double> cursorHz_;
    std::optional<std::pair<Profile, Trace>> profileTrace_;
};

} // namespace earshot
