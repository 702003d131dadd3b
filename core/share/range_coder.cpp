#include "share/range_coder.hpp"

#include <algorithm>

namespace earshot {
namespace {

int bitWidth(uint32_t value) { return value == 0 ? 0 : 32 - __builtin_clz(value); }

} // namespace

RangeCoder::RangeCoder(ByteView code) : decoding_(true), input_(code) {
    for (int i = 0; i < 4; ++i) low_ = low_ << 8U | nextByte();
}

void RangeCoder::carry() {
    if (low_ >> 32U == 0) return;
    low_ &= 0xffffffffU;
    for (size_t i = output_.size(); i-- > 0;) {
        if (++output_[i] != 0) break;
    }
}

bool RangeCoder::code(bool bit, Chance& chance) {
    const uint32_t bound = (range_ >> 16U) * chance.ofZero;
    if (decoding_) bit = low_ >= bound;
    if (bit) low_ = decoding_ ? low_ - bound : low_ + bound;
    range_ = bit ? range_ - bound : bound;
    if (!decoding_) carry();
    for (; range_ < 1U << 24U; range_ <<= 8U) {
        if (!decoding_) output_.push_back(uint8_t(low_ >> 24U));
        low_ = (low_ << 8U & 0xffffffffU) | (decoding_ ? nextByte() : 0U);
    }
    constexpr int longestMemory = 250;
    const int target = bit ? 32 : 65504;
    chance.ofZero = uint16_t(chance.ofZero + (target - chance.ofZero) / (chance.seen + 2));
    if (chance.seen < longestMemory) ++chance.seen;
    return bit;
}

uint32_t RangeCoder::codeBits(uint32_t value, unsigned count) {
    uint32_t result = 0;
    while (count-- > 0) {
        Chance even;
        result = result << 1U | uint32_t(code((value >> count & 1U) != 0, even));
    }
    return result;
}

Bytes RangeCoder::finish() {
    // The range spans at least 2^24, so one more byte names a point within it.
    low_ += (1U << 24U) - 1;
    carry();
    output_.push_back(uint8_t(low_ >> 24U));
    return std::move(output_);
}

int32_t IntegerModel::code(RangeCoder& coder, int32_t value, uint32_t expectedSize) {
    const auto size = uint32_t(std::abs(value));
    const int expected = bitWidth(expectedSize);
    auto& wider = wider_[size_t(std::min(expected, 3))];
    int width = 0;
    while (width < 30 && coder.code(bitWidth(size) > width, wider[size_t(std::clamp(width - expected + 6, 0, 9))]))
        ++width;
    if (width == 0) return 0;
    uint32_t result = 1;
    if (width > 1) {
        const auto rest = unsigned(width - 2);
        const bool second =
            coder.code((size >> rest & 1U) != 0, second_[size_t(std::clamp(width - expected + 1, 0, 3))]);
        result = (2U | uint32_t(second)) << rest | coder.codeBits(size, rest);
    }
    return coder.codeBits(value < 0 ? 1 : 0, 1) != 0 ? -int32_t(result) : int32_t(result);
}

} // namespace earshot
