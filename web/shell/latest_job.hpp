#pragma once

#include "shell/job_queue.hpp"

#include <functional>
#include <memory>
#include <optional>

namespace earshot {

/// Asks for the newest and drops the rest: whatever was wanted while a job was under way, only the last is sent after
/// it.
template <class Kind> class LatestJob {
public:
    using OnResult = std::function<void(typename Kind::Result)>;

    void want(Kind job) { state_->wanted = std::move(job); }
    /// Drops the answer to a job that is under way, and forgets what was answered.
    void reset() { state_ = std::make_shared<State>(); }

    bool upToDate() const { return state_->answered == state_->wanted; }
    bool needsSending() const { return !upToDate() && !state_->underWay; }

    /// Returns whether there was anything to send. Neither callback runs once this object is gone or reset.
    bool send(JobQueue& queue, OnResult onResult, JobQueue::OnFailure onFailure) {
        if (!needsSending()) return false;
        state_->underWay = state_->wanted;
        const auto finish = [weak = std::weak_ptr(state_)] {
            const auto state = weak.lock();
            if (state) state->answered = std::exchange(state->underWay, std::nullopt);
            return state != nullptr;
        };
        queue.submit(
            *state_->wanted,
            [finish, done = std::move(onResult)](typename Kind::Result result) {
                if (finish()) done(std::move(result));
            },
            [finish, failed = std::move(onFailure)](const std::string& cause) {
                if (finish()) failed(cause);
            });
        return true;
    }

private:
    struct State {
        std::optional<Kind> wanted;
        std::optional<Kind> underWay;
        std::optional<Kind> answered;
    };

    std::shared_ptr<State> state_ = std::make_shared<State>();
};

} // namespace earshot
