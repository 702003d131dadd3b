#include "tabs/room/view/room_view.hpp"

#include "room/sentences.hpp"
#include "tabs/room/view/parts.hpp"
#include "widgets/widgets.hpp"

namespace earshot {
namespace {

/// A phone has room for the topic's own sentences alone.
void drawRoomSummary(Ui& ui, Rect& box) {
    auto& tab = ui.workspace.tab<RoomTab>();
    const RoomFindings& findings = tab.findings();
    const std::array<std::string, 3> sentences = {decaySentences(findings, tab.settings()), modeSentences(findings),
                                                  reflectionSentences(findings, tab.settings())};
    for (size_t i = 0; i < sentences.size(); ++i) {
        if (ui.compact() && RoomTopic(i) != tab.topic) continue;
        const auto progress = RoomTopic(i) == RoomTopic::Modes ? tab.progress() : std::nullopt;
        if (!progress) {
            paragraphRow(ui, box, "Summary", sentences[i].empty() ? "…" : sentences[i], ui.palette->text);
            continue;
        }
        Rect row = cutTop(box, ui.painter().paragraphHeight("M", box.GetWidth(), TextStyle::Body) + ui.px(6));
        cutBottom(row, ui.px(4));
        ui.painter().text(cutLeft(row, ui.px(128)), tab.isPaused ? "Modes: stopped" : "Looking for modes",
                          ui.palette->muted);
        progressBar(ui, cutLeft(row, ui.px(140)), *progress);
        cutLeft(row, ui.px(space::small));
        tab.isPaused ^= toggleButton(ui, "Cancel", "Go on", inset(cutLeft(row, ui.px(68)), 0, -ui.px(2)), tab.isPaused,
                                     Emphasis::Plain);
    }
}

} // namespace

std::vector<Section> RoomView::sections() const {
    return {{"Analysis", room_parts::analysis}, {"Size", room_parts::size}};
}

std::string RoomView::status(Ui& ui) const {
    constexpr std::array<const char*, 4> hints = {
        "Click a band for its decay curve. A dash is a value that the data cannot give",
        "Filled marks are sure modes, and hollow ones doubtful", "Dots give each reflection's energy", "Drag to turn"};
    return hints[size_t(ui.workspace.tab<RoomTab>().topic)];
}

void RoomView::drawPlots(Ui& ui, Rect box, bool cramped) {
    auto& room = ui.workspace.tab<RoomTab>();
    if (const std::string obstacle = room.obstacle(); !obstacle.empty()) {
        Rect place = centred(box.GetCenter(), {std::min(box.GetWidth() - ui.px(32), ui.px(380)), ui.px(80)});
        return paragraphRow(ui, place, "Nothing to analyse", obstacle, ui.palette->muted);
    }
    const auto topicRow = [&] {
        const Rect row = inset(cutTop(box, ui.px(36)), ui.px(6), 0);
        ui.painter().horizontal(box, box.Min.y, ui.palette->border);
        const auto topic = choose(tabs, ui, "Topic", row, roomTopics, room.topic);
        if (topic) room.pickedRow.reset();
        room.topic = topic.value_or(room.topic);
    };
    if (ui.compact()) topicRow();
    if (!cramped) {
        cutTop(box, ui.px(space::medium));
        Rect summary = inset(box, ui.px(space::large), 0);
        drawRoomSummary(ui, summary);
        box.Min.y = summary.Min.y;
    }
    if (!ui.compact()) topicRow();
    constexpr std::array<void (*)(Ui&, Rect), 4> topics = {room_parts::decay, room_parts::modes,
                                                           room_parts::reflections, room_parts::waterfall};
    topics[size_t(room.topic)](ui, box);
}

} // namespace earshot
