#include "shell/history.hpp"

#include <algorithm>
#include <set>
#include <utility>

namespace earshot {
namespace {

using Impulses = std::set<const Impulse*>;

/// The bytes of the document's samples that were not `seen` yet.
size_t unseenBytes(const Document& document, Impulses& seen) {
    size_t bytes = 0;
    for (const SharedImpulse& impulse : document.impulses()) {
        if (seen.insert(impulse.get()).second) bytes += sizeof(float) * impulse->samples.size();
    }
    return bytes;
}

} // namespace

void History::change(Document next) {
    if (next == current_) return;
    if (!stepOpen_) past_.push_back(std::move(current_));
    current_ = std::move(next);
    future_.clear();
    if (!std::exchange(stepOpen_, true)) forgetOldest();
}

void History::forgetOldest() {
    Impulses seen;
    unseenBytes(current_, seen);
    size_t bytes = unseenBytes(past_.back(), seen);
    size_t kept = 1;
    for (; kept < std::min(past_.size(), mostSteps); ++kept) {
        const size_t more = unseenBytes(past_[past_.size() - 1 - kept], seen);
        bytes += more;
        if (more > 0 && bytes > mostBytes_) break;
    }
    past_.erase(past_.begin(), past_.end() - ptrdiff_t(kept));
}

void History::travel(std::deque<Document>& from, std::deque<Document>& to) {
    if (from.empty()) return;
    to.push_back(std::move(current_));
    current_ = std::move(from.back());
    from.pop_back();
    stepOpen_ = false;
}

} // namespace earshot
