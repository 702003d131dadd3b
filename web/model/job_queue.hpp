#pragma once

#include "jobs/protocol.hpp"
#include "jobs/wire.hpp"
#include "model/host.hpp"

#include <deque>
#include <functional>

namespace earshot {

/// Runs jobs on the worker, one at a time and in order. A job outlives the worker's death, once.
class JobQueue {
public:
    using OnFailure = std::function<void(const std::string& cause)>;

    explicit JobQueue(Host& host) : host_(host) {}

    template <class Kind>
    void submit(Kind job, std::function<void(typename Kind::Result)> onResult, OnFailure onFailure) {
        enqueue(std::move(job), [done = std::move(onResult), failed = std::move(onFailure)](Reply reply) {
            if (const auto* failure = std::get_if<Failure>(&reply)) return failed(failure->message);
            done(std::get<typename Kind::Result>(std::move(reply)));
        });
    }

    bool idle() const { return waiting_.empty(); }
    void receive(ByteView message);
    void workerDied();

private:
    struct Entry {
        Job job;
        std::function<void(Reply)> finish;
        bool retried = false;
    };

    void enqueue(Job job, std::function<void(Reply)> finish);
    void sendFirst();
    void finishFirst(Reply reply);

    Host& host_;
    wire::Encoder encoder_;
    /// The first is with the worker.
    std::deque<Entry> waiting_;
};

} // namespace earshot
