#pragma once

#include "jobs/protocol.hpp"
#include "jobs/wire.hpp"
#include "shell/host.hpp"

#include <deque>
#include <functional>

namespace earshot {

/// Runs jobs on workers, one at a time on each and in order. A job outlives its worker's death, once.
class JobQueue {
public:
    using OnFailure = std::function<void(const std::string& cause)>;

    /// Jobs that name impulses all go to the first worker, which keeps them and their spectra.
    struct Route {
        size_t worker;
        FileHandle attached;
    };

    explicit JobQueue(Host& host) : host_(host), workers_(host.workers()) {}

    template <class Kind>
    void submit(Kind job, std::function<void(typename Kind::Result)> onResult, OnFailure onFailure,
                Route route = {0, 0}) {
        enqueue(std::move(job), route, [done = std::move(onResult), failed = std::move(onFailure)](Reply reply) {
            if (const auto* failure = std::get_if<Failure>(&reply)) return failed(failure->message);
            done(std::get<typename Kind::Result>(std::move(reply)));
        });
    }

    bool idle(size_t worker) const { return workers_[worker].waiting.empty(); }
    bool allIdle() const;
    std::optional<size_t> idleWorker() const;

    /// A `replaced` worker was shut down after its reply, to give its memory back.
    void receive(size_t worker, const wire::Read& reply, bool replaced);
    void workerDied(size_t worker);

private:
    struct Entry {
        Job job;
        FileHandle attached;
        std::function<void(Reply)> finish;
        bool retried = false;
    };

    struct Worker {
        wire::Encoder encoder;
        /// The first is under way.
        std::deque<Entry> waiting;
    };

    void enqueue(Job job, Route route, std::function<void(Reply)> finish);
    void sendFirst(size_t worker);
    void finishFirst(size_t worker, Reply reply);

    Host& host_;
    std::vector<Worker> workers_;
};

} // namespace earshot
