#include "shell/tab.hpp"

#include "shell/workspace.hpp"

namespace earshot {

bool Tab::isShown() const { return &workspace.currentTab() == this; }

void Tab::togglePlaying() {
    Playback& playback = workspace.playback();
    const auto shown = programme();
    playback.playing() || !shown ? playback.stop() : playback.start(*shown, trackGains());
}

const Record& Tab::settingsRecord() const { return workspace.withEdits().tabSettings.of(info.key); }

void Tab::setSettingsRecord(Record record) {
    if (record != settingsRecord()) workspace.edit().tabSettings.set(info.key, std::move(record));
}

} // namespace earshot
