#include "room/settings.hpp"

namespace earshot {

FieldTable fieldsOf(RoomSettings& settings) {
    return {numberField({1, "Length"}, settings.metres[0], roomSideSetting),
            numberField({2, "Width"}, settings.metres[1], roomSideSetting),
            numberField({3, "Height"}, settings.metres[2], roomSideSetting),
            numberField({4, "Volume"}, settings.givenCubicMetres, roomVolumeSetting),
            choiceField({5, "Use"}, settings.use, room::uses),
            switchField({6, "Use all shown responses", "As positions in one room. Or select some of them."},
                        settings.usesAllShown),
            switchField({7, "Mark in the other tabs", "The sure modes and the reflections."}, settings.marksOtherTabs),
            choiceField({8, "Measure"}, settings.measure, room::measures),
            choiceField({9, "Bands"}, settings.bands, bandWidths).asSegments(),
            numberField({10, "Modes from"}, settings.modeBand.lowHz, room::modesFromSetting),
            numberField({11, "Modes to"}, settings.modeBand.highHz, room::modesToSetting),
            numberField({12, "Within", "The latest reflection to list."}, settings.withinMs,
                        room::reflectionsWithinSetting),
            numberField({13, "Above", "The weakest reflection to list, against the direct sound."}, settings.aboveDb,
                        room::reflectionsAboveSetting),
            choiceField({14, "Preset"}, settings.waterfall, waterfallPresets).asSegments(),
            numberField({15, "Range", "From the waterfall's top to its floor."}, settings.waterfallRangeDb,
                        waterfallRangeSetting)
                .withSlider(5)};
}

} // namespace earshot
