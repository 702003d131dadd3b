#pragma once

#include "dsp/simd.hpp"

#include <kiss_fftr.h>
#include <vector>

namespace earshot {

/// One direction of KissFFT's real transform, in memory of our own, made on first use.
class KissPlan {
public:
    enum Direction : int { Forward, Inverse };
    KissPlan(size_t size, Direction direction) : size_(int(size)), direction_(direction) {}

    kiss_fftr_cfg config() {
        if (config_ != nullptr) return config_;
        size_t bytes = 0;
        kiss_fftr_alloc(size_, direction_, nullptr, &bytes);
        memory_.resize(bytes / sizeof(simd::F4) + 1);
        return config_ = kiss_fftr_alloc(size_, direction_, memory_.data(), &bytes);
    }

private:
    int size_;
    Direction direction_;
    std::vector<simd::F4> memory_;
    kiss_fftr_cfg config_ = nullptr;
};

} // namespace earshot
