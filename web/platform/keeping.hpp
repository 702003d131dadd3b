#pragma once

#include "model/block_cache.hpp"
#include "model/places.hpp"

#include <emscripten/val.h>
#include <string>

namespace earshot {

/// Links, files and storage, for the page's script: `Keeping` in js/types.d.ts.
class Keeping {
public:
    Keeping(Workspace& workspace, Host& host) : workspace_(workspace), places_(workspace, host) {}

    Places& places() { return places_; }

    /// Where the page is, and what its banner says.
    emscripten::val place() const;
    /// Hands `take` the parts of the own workspace, of the changed visit, or of what is on show, if there is that.
    /// Returns why it could not, if so.
    std::string parts(const std::string& which, const emscripten::val& take);
    void share(bool full, const emscripten::val& done);
    void setNote(const std::string& note);
    void clear();

private:
    Workspace& workspace_;
    Places places_;
    BlockCache blocks_;
};

} // namespace earshot
