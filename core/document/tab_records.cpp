#include "document/tab_records.hpp"

#include <algorithm>

namespace earshot {

TabRecords TabRecords::from(Record saved) {
    constexpr size_t mostTabs = 256;
    TabRecords records;
    const std::vector<TabKey> tabs = saved.keys();
    for (size_t i = 0; i < std::min(tabs.size(), mostTabs); ++i) records.set(tabs[i], saved.takeRecord(tabs[i]));
    return records;
}

Record TabRecords::saved() const {
    Record saved;
    for (const Entry& entry : entries_) saved.setRecord(entry.tab, entry.record);
    return saved;
}

const Record& TabRecords::of(TabKey tab) const {
    static const Record none;
    const auto found =
        std::find_if(entries_.begin(), entries_.end(), [&](const Entry& each) { return each.tab == tab; });
    return found == entries_.end() ? none : found->record;
}

void TabRecords::set(TabKey tab, Record record) {
    std::erase_if(entries_, [&](const Entry& each) { return each.tab == tab; });
    if (record.empty()) return;
    const auto after =
        std::find_if(entries_.begin(), entries_.end(), [&](const Entry& each) { return each.tab > tab; });
    entries_.insert(after, {tab, std::move(record)});
}

std::vector<TabKey> TabRecords::keys() const {
    std::vector<TabKey> keys(entries_.size());
    std::transform(entries_.begin(), entries_.end(), keys.begin(), [](const Entry& each) { return each.tab; });
    return keys;
}

} // namespace earshot
