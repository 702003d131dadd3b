#pragma once

#include <array>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <span>

/// Four-lane arithmetic on the compiler's vector types: WebAssembly SIMD, SSE, NEON or plain scalars.
namespace earshot::simd {

using F4 = float __attribute__((vector_size(16)));
using I4 = int32_t __attribute__((vector_size(16)));

constexpr size_t lanes = 4;
constexpr F4 laneIndex = {0, 1, 2, 3};

inline F4 splat(float value) { return F4{value, value, value, value}; }

inline F4 load(const float* from) {
    F4 value;
    std::memcpy(&value, from, sizeof value);
    return value;
}

inline void store(float* to, F4 value) { std::memcpy(to, &value, sizeof value); }

inline F4 min(F4 a, F4 b) { return b < a ? b : a; }
inline F4 max(F4 a, F4 b) { return a < b ? b : a; }
inline F4 abs(F4 value) { return F4(I4(value) & 0x7fffffff); }
inline F4 sqrt(F4 v) { return F4{std::sqrt(v[0]), std::sqrt(v[1]), std::sqrt(v[2]), std::sqrt(v[3])}; }
inline float sum(F4 value) { return (value[0] + value[1]) + (value[2] + value[3]); }
inline F4 reversed(F4 value) { return __builtin_shufflevector(value, value, 3, 2, 1, 0); }

inline void transpose(F4& a, F4& b, F4& c, F4& d) {
    const F4 abLow = __builtin_shufflevector(a, b, 0, 4, 1, 5);
    const F4 abHigh = __builtin_shufflevector(a, b, 2, 6, 3, 7);
    const F4 cdLow = __builtin_shufflevector(c, d, 0, 4, 1, 5);
    const F4 cdHigh = __builtin_shufflevector(c, d, 2, 6, 3, 7);
    a = __builtin_shufflevector(abLow, cdLow, 0, 1, 4, 5);
    b = __builtin_shufflevector(abLow, cdLow, 2, 3, 6, 7);
    c = __builtin_shufflevector(abHigh, cdHigh, 0, 1, 4, 5);
    d = __builtin_shufflevector(abHigh, cdHigh, 2, 3, 6, 7);
}

/// Adding this leaves the nearest whole number in a float's lowest bits.
constexpr float roundingShift = 12582912.F;

/// e^x with a relative error of 3e-7, with x clamped to -87..87.
inline F4 exp(F4 x) {
    x = min(max(x, splat(-87.F)), splat(87.F));
    const F4 shifted = x * 1.44269504F + roundingShift;
    const F4 octaves = shifted - roundingShift;
    const F4 r = x - octaves * 0.693359375F + octaves * 2.12194440e-4F; // ln 2 in two parts keeps r exact.
    const F4 r2 = r * r;
    const F4 series = 1.F + r + r2 * (0.5F + r * (1.F / 6) + r2 * (1.F / 24 + r * (1.F / 120) + r2 * (1.F / 720)));
    return series * F4(((I4(shifted) + 127) & 0xff) << 23);
}

/// ln x for normal, positive x, to 2e-7 plus the rounding of the result.
inline F4 log(F4 x) {
    constexpr int32_t rootHalfBits = 0x3f3504f3;
    const I4 offset = I4(x) - rootHalfBits;
    const F4 mantissa = F4((offset & 0x7fffff) + rootHalfBits);
    const F4 s = (mantissa - 1.F) / (mantissa + 1.F);
    const F4 s2 = s * s;
    const F4 series = s * (2.F + s2 * (2.F / 3 + s2 * (2.F / 5 + s2 * (2.F / 7))));
    return __builtin_convertvector(offset >> 23, F4) * 0.693147181F + series;
}

/// sin x for |x| <= pi / 2, with a relative error of 2e-7.
inline F4 sinQuarter(F4 x) {
    const F4 x2 = x * x;
    const F4 x4 = x2 * x2;
    const F4 tail = 1.F / 120 - x2 * (1.F / 5040) + x4 * (1.F / 362880 - x2 * (1.F / 39916800));
    return x * (1.F - x2 * (1.F / 6) + x4 * tail);
}

/// Four complex numbers.
struct C4 {
    F4 re;
    F4 im;
};

inline C4 operator+(C4 a, C4 b) { return {a.re + b.re, a.im + b.im}; }
inline C4 operator-(C4 a, C4 b) { return {a.re - b.re, a.im - b.im}; }
inline C4 operator*(C4 a, F4 gain) { return {a.re * gain, a.im * gain}; }
inline C4 operator*(C4 a, C4 b) { return {a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re}; }
inline C4 conj(C4 value) { return {value.re, -value.im}; }
inline C4 timesI(C4 value) { return {-value.im, value.re}; }
inline C4 reversed(C4 value) { return {reversed(value.re), reversed(value.im)}; }
inline F4 norm(C4 value) { return value.re * value.re + value.im * value.im; }

/// Turns four bins of all lanes into all four bins of each lane, and back.
inline void transpose(std::array<C4, lanes>& rows) {
    transpose(rows[0].re, rows[1].re, rows[2].re, rows[3].re);
    transpose(rows[0].im, rows[1].im, rows[2].im, rows[3].im);
}

/// e^(i angle).
inline C4 unitPhasor(F4 radians) {
    const F4 turns = radians * 0.159154943F;
    const F4 half = (turns - ((turns + roundingShift) - roundingShift)) * 3.14159265F;
    const F4 sine = sinQuarter(half);
    const F4 cosine = sinQuarter(1.57079633F - abs(half));
    return {cosine * cosine - sine * sine, 2.F * sine * cosine};
}

/// The angle, to 3e-7, and 0 for zero.
inline F4 arg(C4 value) {
    const F4 x = abs(value.re);
    const F4 y = abs(value.im);
    const F4 larger = max(x, y);
    const F4 smaller = min(x, y);
    // Above 22.5 degrees it is measured from 45, which keeps the series short.
    const auto steep = smaller > 0.414213562F * larger;
    const F4 t = (steep ? smaller - larger : smaller) / ((steep ? smaller + larger : larger) + 1e-37F);
    const F4 t2 = t * t;
    const F4 series =
        1.F - t2 * (1.F / 3 - t2 * (1.F / 5 - t2 * (1.F / 7 - t2 * (1.F / 9 - t2 * (1.F / 11 - t2 * (1.F / 13))))));
    F4 angle = t * series + (steep ? splat(0.785398163F) : F4{});
    angle = y > x ? 1.57079633F - angle : angle;
    angle = value.re < 0 ? 3.14159265F - angle : angle;
    return value.im < 0 ? -angle : angle;
}

/// The largest absolute value. It is not finite if any value is not.
float peak(std::span<const float> values);

double energy(std::span<const float> values);
/// The least and the greatest of a multiple of four values. NaN is left out.
std::array<float, 2> extremes(std::span<const float> values);

void scale(std::span<float> values, float gain);

} // namespace earshot::simd
