#pragma once

#include "share/document.hpp"

#include <deque>

namespace earshot {

/// The document, with undo and redo.
class History {
public:
    explicit History(Document start = {}) : current_(std::move(start)) {}

    const Document& current() const { return current_; }
    bool canUndo() const { return !past_.empty(); }
    bool canRedo() const { return !future_.empty(); }

    /// Changes with no `endStep` between them undo together, as a drag should.
    void change(Document next) {
        if (next == current_) return;
        if (!stepOpen_) past_.push_back(std::move(current_));
        if (past_.size() > mostSteps) past_.pop_front();
        current_ = std::move(next);
        future_.clear();
        stepOpen_ = true;
    }

    void endStep() { stepOpen_ = false; }
    void undo() { travel(past_, future_); }
    void redo() { travel(future_, past_); }

private:
    static constexpr size_t mostSteps = 100;

    void travel(std::deque<Document>& from, std::deque<Document>& to) {
        if (from.empty()) return;
        to.push_back(std::move(current_));
        current_ = std::move(from.back());
        from.pop_back();
        stepOpen_ = false;
    }

    Document current_;
    std::deque<Document> past_;
    std::deque<Document> future_;
    bool stepOpen_ = false;
};

} // namespace earshot
