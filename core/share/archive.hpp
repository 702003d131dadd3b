#pragma once

#include "base/setting.hpp"
#include "io/bytes.hpp"

#include <optional>
#include <string>
#include <vector>

namespace earshot {

/// The primitive values of links and workspace files, specified in docs/saved-formats.md.
///
/// Each method writes its argument or reads into it, so one routine describes a format in both directions. Limits hold
/// in both, so nothing is written that could not be read. A value beyond its limit throws `InputError`.
class Archive {
public:
    Archive() = default;
    explicit Archive(ByteView input) : reading_(true), input_(input) {}

    bool reading() const { return reading_; }
    /// What is left to read.
    ByteView rest() const { return input_; }
    ByteView take(size_t count);
    Bytes& output() { return output_; }

    void whole(size_t& value, size_t most);
    /// Exact, and short for a number with few digits.
    void number(double& value, double least, double most);
    void number(double& value, const NumberSetting& setting) { number(value, setting.least, setting.most); }
    /// As the bits of one whole number.
    void flags(std::initializer_list<bool*> bits);
    void bytes(Bytes& value);
    /// Comes back as one line of valid UTF-8.
    void text(std::string& value);

    template <class Value, size_t Count> void choice(Value& value, const Choices<Value, Count>& /*choices*/) {
        auto index = size_t(value);
        whole(index, Count - 1);
        value = Value(index);
    }
    template <class Item> void length(std::vector<Item>& list, size_t most) {
        size_t count = list.size();
        whole(count, most);
        require(!reading_ || count <= input_.size()); // Every item takes a byte at least.
        list.resize(count);
    }
    /// The content of an optional that a flag has announced.
    template <class Value> static Value& present(std::optional<Value>& value) {
        return value ? *value : value.emplace();
    }

    void require(bool holds) const;

private:
    void varint(uint64_t& value);

    bool reading_ = false;
    ByteView input_;
    Bytes output_;
};

} // namespace earshot
