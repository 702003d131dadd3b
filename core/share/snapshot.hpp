#pragma once

#include "share/document.hpp"

#include <optional>
#include <vector>

namespace earshot {

/// One number of the app's view. Keys that a reader does not know are ignored.
struct ViewValue {
    size_t key = 0;
    double value = 0;

    EARSHOT_FIELDS(ViewValue, key, value);
};

/// All that a link or a workspace file holds.
struct Snapshot {
    Document document;
    std::optional<ResponseId> selected{};
    std::vector<ViewValue> view{};

    /// Each distinct one once, in the order in which they are saved.
    std::vector<SharedImpulse> impulses() const;
    /// Gives the responses the numbers after `lastId`, and advances that.
    void renumber(ResponseId& lastId);

    EARSHOT_FIELDS(Snapshot, document, selected, view);
};

} // namespace earshot
