#pragma once

#include <cstddef>
#include <tuple>

/// Lists a plain struct's members once, for comparison and for the trip to a worker.
#define EARSHOT_FIELDS(Type, ...)                                                                                      \
    auto fields() { return std::tie(__VA_ARGS__); }                                                                    \
    auto fields() const { return std::tie(__VA_ARGS__); }                                                              \
    bool operator==(const Type&) const = default
