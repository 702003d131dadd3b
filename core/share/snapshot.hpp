#pragma once

#include "document/document.hpp"

#include <optional>

namespace earshot {

/// All that a link or a workspace file holds: the document, and where the user was looking.
struct Snapshot {
    Document document;
    std::optional<ResponseId> selected{};
    /// The tab on show, and each tab's zoom.
    TabKey tab = 1;
    TabRecords tabViews{};

    /// Gives the responses the numbers after `lastId`, and advances that.
    void renumber(ResponseId& lastId);

    EARSHOT_FIELDS(Snapshot, document, selected, tab, tabViews);
};

} // namespace earshot
