#include "share/snapshot.hpp"

#include <algorithm>
#include <map>
#include <utility>

namespace earshot {

std::vector<SharedImpulse> Snapshot::impulses() const {
    std::vector<SharedImpulse> all;
    const auto add = [&](const SharedImpulse& impulse) {
        if (std::find(all.begin(), all.end(), impulse) == all.end()) all.push_back(impulse);
    };
    for (const Response& response : document.responses) {
        add(response.impulse);
        if (response.microphone) add(response.microphone->uncalibrated);
    }
    return all;
}

void Snapshot::renumber(ResponseId& lastId) {
    std::map<std::optional<ResponseId>, std::optional<ResponseId>> renamed;
    for (Response& response : document.responses) response.id = *(renamed[response.id] = ++lastId);
    for (Response& response : document.responses) response.partner = renamed[response.partner];
    document.reference = renamed[document.reference];
    selected = renamed[selected];
}

} // namespace earshot
