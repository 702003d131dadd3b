#pragma once

#include "io/bytes.hpp"

#include <initializer_list>
#include <string>

namespace earshot::v1 {

/// Reads the primitive values. One that is beyond its limit throws `InputError`.
class Archive {
public:
    explicit Archive(ByteView input) : input_(input) {}

    bool atEnd() const { return input_.empty(); }
    ByteView take(size_t count);

    size_t whole(size_t most);
    /// The length of a list, each of whose items takes a byte at least.
    size_t count(size_t most);
    double number(double least, double most);
    /// The key at the place that a whole number gives.
    const char* choice(std::initializer_list<const char*> keys);
    Bytes bytes();
    /// One line of valid UTF-8.
    std::string text();

private:
    uint64_t varint();

    ByteView input_;
};

} // namespace earshot::v1
