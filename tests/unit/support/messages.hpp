#pragma once

#include "jobs/server.hpp"

namespace earshot::test {

inline wire::Send appendTo(Bytes& message) {
    return [&message](wire::Pieces pieces) {
        for (const ByteView piece : pieces) append(message, piece);
    };
}

inline wire::Read readerOf(Bytes message) {
    return [message = std::move(message), done = size_t{0}](std::span<uint8_t> to) mutable {
        for (uint8_t& byte : to) byte = message.at(done++);
    };
}

inline wire::Read replyOf(Server& worker, Bytes message, std::optional<Bytes> attached = {}) {
    Bytes reply;
    worker.handle(readerOf(std::move(message)), appendTo(reply), std::move(attached));
    return readerOf(std::move(reply));
}

} // namespace earshot::test
