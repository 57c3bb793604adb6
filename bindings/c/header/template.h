/* progmath: correctly rounded math functions for double, float, binary16 and bfloat16.
 * SPDX-License-Identifier: MIT OR Apache-2.0
 *
 * Generated; do not edit. In a checkout, this command prints it:
 *     cargo run --release -p progmath-c --bin progmath-header
 *
 * Special cases follow Annex F of C23, and every NaN result is the positive quiet NaN. All the
 * functions are thread-safe, and none takes a lock or reports through errno. Only an array function
 * of one binary16 or bfloat16 argument allocates, and only in a call on 1,024 elements or more: it
 * keeps a table of 128.5 KiB for each mode, and does without if the memory is refused.
 *
 * The cr_ functions round in the current mode, as fesetround left it, and keep that mode. They raise
 * invalid, divide-by-zero, overflow and underflow as Annex F says, and may be called with those
 * traps on. The inexact flag carries no meaning. A signalling NaN gives NaN, and raises invalid.
 *
 * Define PROGMATH_VECTORIZE before this header, and GCC on x86-64 vectorizes a loop over a cr_
 * function with one result. The bits are the same. GCC then takes a call to have no side effect,
 * so it may move one across fesetround or fetestexcept.
 *
 * The array functions round in `mode`, whatever the CPU's own mode, traps and flush-to-zero state,
 * and leave all of those and the exception flags as they were. Those with _f16 and _bf16 take the
 * encodings of IEEE binary16 and bfloat16. Each array has n elements; for n = 0 any pointer may be
 * null. An output may be the very same array as an input.
 */
#ifndef PROGMATH_H
#define PROGMATH_H

#include <stddef.h>
#include <stdint.h>

VERSION_MACROS

#ifdef __cplusplus
extern "C" {
#endif

/* One of these five. It is an int so that any other value is an error, and not undefined. */
typedef int progmath_rounding;
enum {
    PROGMATH_NEAREST_EVEN = 0,
    PROGMATH_NEAREST_AWAY = 1,
    PROGMATH_TOWARD_ZERO = 2,
    PROGMATH_UP = 3,
    PROGMATH_DOWN = 4
};

/* What an array function returns. After the first three errors, nothing has been written. */
enum {
    PROGMATH_DONE = 0,
    /* The mode is none of the five. */
    PROGMATH_UNKNOWN_MODE = 1,
    /* An output overlaps part of an input, or any of the other output. */
    PROGMATH_OVERLAP = 2,
    /* A pointer is null or misaligned, or n elements from it cannot fit in memory. */
    PROGMATH_BAD_POINTER = 3,
    /* A result of two arguments or in double is too near a rounding boundary to decide, and the
     * output holds anything. The cr_ function gives NaN there. No such input is known. */
    PROGMATH_UNDECIDED = 4
};

DECLARATIONS

#if defined(PROGMATH_VECTORIZE) && defined(__x86_64__) && __GNUC__ >= 6 && !defined(__clang__)
#define PROGMATH_SIMD __attribute__((__const__, __nothrow__, __simd__("notinbranch")))
VECTORIZED
#undef PROGMATH_SIMD
#endif

#ifdef __cplusplus
}
#endif

#endif
