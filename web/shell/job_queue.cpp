#include "shell/job_queue.hpp"
#include <utility>

namespace earshot {

bool JobQueue::allIdle() const {
    return std::all_of(workers_.begin(), workers_.end(), [](const Worker& worker) { return worker.waiting.empty(); });
}

std::optional<size_t> JobQueue::idleWorker() const {
    for (size_t worker = workers_.size(); worker-- > 0;) {
        if (idle(worker)) return worker;
    }
    return std::nullopt;
}

void JobQueue::enqueue(Job job, Route route, std::function<void(Reply)> finish) {
    auto& waiting = workers_[route.worker].waiting;
    waiting.push_back({std::move(job), route.attached, std::move(finish)});
    if (waiting.size() == 1) sendFirst(route.worker);
}

void JobQueue::sendFirst(size_t worker) {
    const Entry& entry = workers_[worker].waiting.front();
    workers_[worker].encoder.encode(entry.job,
                                    [&](wire::Pieces message) { host_.sendToWorker(worker, message, entry.attached); });
}

void JobQueue::finishFirst(size_t worker, Reply reply) {
    auto& waiting = workers_[worker].waiting;
    const auto finish = std::move(waiting.front().finish);
    waiting.pop_front();
    if (!waiting.empty()) sendFirst(worker);
    finish(std::move(reply));
}

void JobQueue::receive(size_t worker, const wire::Read& reply, bool replaced) {
    if (replaced) workers_[worker].encoder = {};
    if (idle(worker)) return;
    Reply decoded;
    try {
        decoded = wire::Decoder().decode<Reply>(reply);
    } catch (const std::bad_alloc&) {
        decoded = Failure{"there is not enough memory. Reload the page, or use a shorter file"};
    }
    finishFirst(worker, std::move(decoded));
}

void JobQueue::workerDied(size_t worker) {
    workers_[worker].encoder = {}; // The next one holds no samples.
    if (idle(worker)) return;
    if (std::exchange(workers_[worker].waiting.front().retried, true)) {
        finishFirst(
            worker,
            Failure{"the calculation stopped twice, perhaps for lack of memory. Close other tabs and try again"});
    } else {
        sendFirst(worker);
    }
}

} // namespace earshot
