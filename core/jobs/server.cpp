#include "jobs/server.hpp"

#include "jobs/protocol.hpp"

namespace earshot {

void Server::handle(const wire::Read& read, const wire::Send& send, std::optional<Bytes> attachedFile) {
    Job job = decoder_.decode<Job>(read);
    if (attachedFile) std::get<OpenJob>(job).file.bytes = std::move(*attachedFile);
    dropAbandonedRun(engine_);
    Reply reply;
    try {
        reply = std::visit([&](const auto& held) { return Reply(held.run(engine_)); }, job);
    } catch (const std::bad_alloc&) {
        engine_ = {};
        reply = Failure{"there is not enough memory. Remove some responses, or use shorter ones"};
    } catch (const std::exception& error) {
        reply = Failure{error.what()};
    }
    wire::Encoder().encode(reply, send);
}

void Server::refuse(const wire::Read& read, const wire::Send& send, const std::string& cause) {
    decoder_.decode<Job>(read);
    wire::Encoder().encode(Reply(Failure{cause}), send);
}

} // namespace earshot
