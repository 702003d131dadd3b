#pragma once

#include "jobs/wire.hpp"
#include "response/engine.hpp"

namespace earshot {

/// The worker's side: an encoded `Job` in, an encoded `Reply` out.
class Server {
public:
    /// An attached file, which the page never had to load, becomes the bytes of an `OpenJob`.
    /// Throws only if the job could not be read. The two ends may then disagree, and the worker must start afresh.
    void handle(const wire::Read& read, const wire::Send& send, std::optional<Bytes> attachedFile = {});
    /// Answers with a `Failure`, and does not run the job.
    void refuse(const wire::Read& read, const wire::Send& send, const std::string& cause);

private:
    wire::Decoder decoder_;
    Engine engine_;
};

} // namespace earshot
