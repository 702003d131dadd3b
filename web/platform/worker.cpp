// The worker's module, which js/worker.js drives.
#include "jobs/server.hpp"
#include "platform/js_bytes.hpp"

#include <emscripten/bind.h>

namespace earshot {
namespace {

class Worker {
public:
    /// `fillWithFile` is null unless a file is attached.
    void handle(const emscripten::val& message, const emscripten::val& send, size_t fileBytes,
                const emscripten::val& fillWithFile) {
        const std::function<Bytes()> readFile = [&] {
            Bytes bytes(fileBytes);
            fillWithFile(viewOf<uint8_t>(bytes));
            return bytes;
        };
        server_.handle(
            readerOf(message), [&](wire::Pieces reply) { send(viewsOf(reply)); },
            fillWithFile.isNull() ? nullptr : readFile);
    }

private:
    Server server_;
};

} // namespace

EMSCRIPTEN_BINDINGS(worker) { emscripten::class_<Worker>("Worker").constructor().function("handle", &Worker::handle); }

} // namespace earshot
