#pragma once

#include <cstddef>

/// Counts the bytes that `new` hands out.
namespace earshot::heap {

size_t usedBytes();

/// The most in use since the last call.
size_t takePeakBytes();

} // namespace earshot::heap
