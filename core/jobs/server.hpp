#pragma once

#include "jobs/engine.hpp"
#include "jobs/wire.hpp"

namespace earshot {

/// The worker's side: an encoded `Job` in, an encoded `Reply` out.
class Server {
public:
    /// Throws only if the job could not be read. The two ends may then disagree, and the worker must start afresh.
    Bytes handle(ByteView message);

private:
    wire::Decoder decoder_;
    Engine engine_;
};

} // namespace earshot
