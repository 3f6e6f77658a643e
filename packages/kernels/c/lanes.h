// The vector type that the kernels are written in.
//
// Every build must give the same bits, whatever its width. So:
// - Lanes hold independent things, such as days or scenarios. A sum across lanes goes through a
//   fixed number of partial sums (LANES_MAX), never through LANES of them.
// - Only + − × ÷ and the square root are used, which IEEE 754 rounds alike everywhere. There is no
//   C library, and build.js forbids fusing a multiplication with an addition.
#pragma once

// A vector has the processor's own width, because GCC splits a wider one into very slow code.
#if defined(__AVX512F__)
#define LANES 8
#elif defined(__AVX2__)
#define LANES 4
#else
#define LANES 2
#endif

// Callers pad their arrays to a multiple of this, so that one layout serves every build.
#define LANES_MAX 8

typedef double Lanes __attribute__((vector_size(8 * LANES), aligned(8), may_alias));
typedef unsigned long long Bits __attribute__((vector_size(8 * LANES)));

// Marks a function that TypeScript calls. It takes pointers, `int`s and `double`s, and returns an
// `int`, a `double` or nothing. TypeScript passes a pointer as a byte offset into the memory.
#ifdef __wasm__
#define KERNEL __attribute__((visibility("default")))
#else
#define KERNEL static
#endif

#define INLINE static inline __attribute__((always_inline))

// A loop of a constant length, written out so that the arrays which it indexes stay in registers.
#define UNROLLED(index, count) _Pragma("GCC unroll 16") for (int index = 0; index < (count); index++)

// A processor waits on each step of a long formula, unless the same step for other vectors comes next.
// So such a formula takes an array of `ways` vectors, and EACH_WAY takes one step in all of them.
#define WAYS_MAX 4
#define EACH_WAY UNROLLED(w, ways)

// The lanes that start at a double, to read or to assign.
#define AT(pointer) (*(Lanes *)(pointer))

// In each lane, `yes` where a comparison of vectors holds, and `no` elsewhere.
#define CHOOSE(condition, yes, no) blend((Bits)(condition), yes, no)

INLINE Lanes blend(Bits mask, Lanes yes, Lanes no) {
  return (Lanes)(((Bits)yes & mask) | ((Bits)no & ~mask));
}

// Subtracting zero keeps the sign of −0, which adding would lose.
INLINE Lanes splat(double value) { return value - (Lanes){0}; }

INLINE Lanes absolute(Lanes x) { return (Lanes)((Bits)x & ~(1ULL << 63)); }

// Both keep a NaN in `x`.
INLINE Lanes atLeast(Lanes x, double floor) { return CHOOSE(x <= floor, splat(floor), x); }
INLINE Lanes atMost(Lanes x, double ceiling) { return CHOOSE(x >= ceiling, splat(ceiling), x); }
