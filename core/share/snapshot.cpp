#include "share/snapshot.hpp"

#include <map>

namespace earshot {

void Snapshot::renumber(ResponseId& lastId) {
    std::map<std::optional<ResponseId>, std::optional<ResponseId>> renamed;
    for (Response* response : document.all()) response->id = *(renamed[response->id] = ++lastId);
    for (Response* response : document.all()) {
        response->partner = renamed[response->partner];
        if (auto* derived = std::get_if<Derived>(&response->content)) {
            for (ResponseId& part : derived->parts) part = renamed[part].value_or(0);
        }
    }
    document.reference = renamed[document.reference];
    selected = renamed[selected];
}

} // namespace earshot
