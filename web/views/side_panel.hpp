#pragma once

#include "views/ui.hpp"

namespace earshot {

/// The controls beside the plots. On a phone they are a sheet that shows one section at a time.
class SidePanel {
public:
    void draw(Ui& ui, Rect box);

    bool sheetOpen() const { return sheet_.has_value(); }
    void drawSheetBar(Ui& ui, const Rect& box);
    void drawSheet(Ui& ui, const Rect& box);

private:
    enum class Section : uint8_t { Adjust, Smoothing, Compare, Listen, Analysis, Display, Region, Operation, Result };
    static constexpr size_t sectionCount = 9;
    /// The current tab's sections, in the order of the sheet's bar.
    static std::array<Section, 4> sectionsOf(const Ui& ui);

    void drawSection(Ui& ui, Section section);

    std::array<bool, sectionCount> collapsed_{};
    std::optional<Section> sheet_;
    FrequencyBand band_;
};

} // namespace earshot
