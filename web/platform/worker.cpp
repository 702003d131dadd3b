// The worker's module, which js/worker.js drives.
#include "jobs/server.hpp"
#include "platform/js_bytes.hpp"

#include <emscripten/bind.h>

namespace earshot {
namespace {

class Worker {
public:
    emscripten::val handle(const emscripten::val& message) {
        const Bytes reply = server_.handle(copyOf(message));
        return viewOf<uint8_t>(reply).call<emscripten::val>("slice");
    }

private:
    Server server_;
};

} // namespace

EMSCRIPTEN_BINDINGS(worker) { emscripten::class_<Worker>("Worker").constructor().function("handle", &Worker::handle); }

} // namespace earshot
