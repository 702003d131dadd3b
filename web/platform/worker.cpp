// The worker's module, which js/worker.js drives.
#include "jobs/server.hpp"
#include "platform/js_bytes.hpp"

#include <emscripten/bind.h>

namespace earshot {
namespace {

class Worker {
public:
    /// Room for the file that goes with the next job.
    emscripten::val attach(size_t bytes) { return viewOf<uint8_t>(attached_.emplace(bytes)); }

    void handle(const emscripten::val& message, const emscripten::val& send) {
        const auto sendReply = [&](wire::Pieces reply) { send(viewsOf(reply)); };
        server_.handle(readerOf(message), sendReply, std::exchange(attached_, std::nullopt));
    }

private:
    Server server_;
    std::optional<Bytes> attached_;
};

} // namespace

EMSCRIPTEN_BINDINGS(worker) {
    emscripten::class_<Worker>("Worker")
        .constructor()
        .function("attach", &Worker::attach)
        .function("handle", &Worker::handle);
}

} // namespace earshot
