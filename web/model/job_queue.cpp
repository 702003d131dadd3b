#include "model/job_queue.hpp"

namespace earshot {

void JobQueue::enqueue(Job job, std::function<void(Reply)> finish) {
    waiting_.push_back({std::move(job), std::move(finish)});
    if (waiting_.size() == 1) sendFirst();
}

void JobQueue::sendFirst() { host_.sendToWorker(encoder_.encode(waiting_.front().job)); }

void JobQueue::finishFirst(Reply reply) {
    const auto finish = std::move(waiting_.front().finish);
    waiting_.pop_front();
    if (!waiting_.empty()) sendFirst();
    finish(std::move(reply));
}

void JobQueue::receive(ByteView message) {
    if (!waiting_.empty()) finishFirst(wire::Decoder().decode<Reply>(message));
}

void JobQueue::workerDied() {
    encoder_ = {}; // The next worker holds no samples.
    if (waiting_.empty()) return;
    if (std::exchange(waiting_.front().retried, true)) {
        finishFirst(
            Failure{"the calculation stopped twice, perhaps for lack of memory. Close other tabs and try again"});
    } else {
        sendFirst();
    }
}

} // namespace earshot
