#include "jobs/server.hpp"

#include "jobs/protocol.hpp"

namespace earshot {

Bytes Server::handle(ByteView message) {
    const Job job = decoder_.decode<Job>(message);
    std::string cause;
    try {
        return wire::Encoder().encode(std::visit([&](const auto& held) { return Reply(held.run(engine_)); }, job));
    } catch (const std::bad_alloc&) {
        engine_ = {};
        cause = "there is not enough memory. Remove some responses, or use shorter ones";
    } catch (const std::exception& error) {
        cause = error.what();
    }
    return wire::Encoder().encode(Reply(Failure{cause}));
}

} // namespace earshot
