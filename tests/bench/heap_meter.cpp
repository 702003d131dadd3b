#include "heap_meter.hpp"

#include <algorithm>
#include <cstdlib>
#include <new>
#include <utility>

namespace {

constexpr size_t headerBytes = 16;
size_t used = 0;
size_t peak = 0;

} // namespace

size_t earshot::heap::usedBytes() { return used; }
size_t earshot::heap::takePeakBytes() { return std::exchange(peak, used); }

void* operator new(size_t bytes) {
    auto* block = static_cast<char*>(std::malloc(bytes + headerBytes));
    if (block == nullptr) throw std::bad_alloc();
    *reinterpret_cast<size_t*>(block) = bytes;
    used += bytes;
    peak = std::max(peak, used);
    return block + headerBytes;
}

void operator delete(void* memory) noexcept {
    if (memory == nullptr) return;
    char* block = static_cast<char*>(memory) - headerBytes;
    used -= *reinterpret_cast<size_t*>(block);
    std::free(block);
}

// WebAssembly, the only target that is measured, does not mind where a vector starts.
void* operator new(size_t bytes, std::align_val_t /*alignment*/) { return operator new(bytes); }
void operator delete(void* memory, std::align_val_t /*alignment*/) noexcept { operator delete(memory); }
void operator delete(void* memory, size_t /*bytes*/) noexcept { operator delete(memory); }
