#pragma once

#include "document/document.hpp"

#include <deque>

namespace earshot {

/// The document, with undo and redo.
class History {
public:
    /// Keeps at most `mostBytes` of removed audio, by dropping the oldest steps. The latest step always stays.
    explicit History(Document start = {}, size_t mostBytes = size_t{256} << 20U)
        : mostBytes_(mostBytes), current_(std::move(start)) {}

    const Document& current() const { return current_; }
    bool canUndo() const { return !past_.empty(); }
    bool canRedo() const { return !future_.empty(); }

    /// Changes with no `endStep` between them undo together, as a drag should.
    void change(Document next);
    /// A change that follows from the last one, and is no step of its own.
    void amend(Document next) { current_ = std::move(next); }
    void endStep() { stepOpen_ = false; }
    void undo() { travel(past_, future_); }
    void redo() { travel(future_, past_); }

private:
    static constexpr size_t mostSteps = 100;

    void forgetOldest();
    void travel(std::deque<Document>& from, std::deque<Document>& to);

    size_t mostBytes_;
    Document current_;
    std::deque<Document> past_;
    std::deque<Document> future_;
    bool stepOpen_ = false;
};

} // namespace earshot
