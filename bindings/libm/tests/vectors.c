/* Loops for GCC to vectorize with -ffast-math. It prints what program.cpp does. */
#define _GNU_SOURCE
#include <immintrin.h>
#include <math.h>
#include <stdio.h>

enum { N = 1003 };

#define SHOW(name, a, b, y)                                                                        \
    for (int i = 0; i < N; i++) printf("%s %zu %a %a %a\n", name, sizeof *y, a[i], b[i], y[i])

/* GCC has its own form of sincos, which it leaves scalar. Under another name, it calls the variant with vectors of
 * pointers, as other compilers do. */
__attribute__((simd("notinbranch"))) void both(double, double *, double *) __asm__("sincos");
__attribute__((simd("notinbranch"))) void bothf(float, float *, float *) __asm__("sincosf");

#define LOOPS(T, f)                                                                                \
    do {                                                                                           \
        static T a[N], b[N], y[N], z[N];                                                           \
        for (volatile int i = 0; i < N; i++) a[i] = (T)(i + 1) / 128, b[i] = (T)(i % 37 - 18) / 3; \
        for (int i = 0; i < N; i++) y[i] = exp##f(b[i]);                                           \
        SHOW("exp", b, b, y);                                                                      \
        for (int i = 0; i < N; i++) y[i] = log##f(a[i]);                                           \
        SHOW("log", a, a, y);                                                                      \
        for (int i = 0; i < N; i++) y[i] = pow##f(a[i], b[i]);                                     \
        SHOW("pow", a, b, y);                                                                      \
        _Pragma("omp simd") for (int i = 0; i < N; i++) both##f(a[i], &y[i], &z[i]);               \
        SHOW("sin", a, a, y);                                                                      \
        SHOW("cos", a, a, z);                                                                      \
    } while (0)

#if defined(__AVX__) && !defined(__AVX2__)
/* GCC never calls this variant. The last of its 128-bit vectors of pointers goes on the stack. */
void _ZGVcN8vvv_sincosf(__m256, __m128i, __m128i, __m128i, __m128i, __m128i, __m128i, __m128i, __m128i);

static void with_eight_registers_of_pointers(void) {
    static float a[N], y[N], z[N] = {[0 ... N - 1] = 1};
    for (int i = 0; i < 8; i++) a[i] = 1.0f + (float)i;
#define TWO(array, i) _mm_set_epi64x((long)&array[i + 1], (long)&array[i])
    _ZGVcN8vvv_sincosf(_mm256_loadu_ps(a), TWO(y, 0), TWO(y, 2), TWO(y, 4), TWO(y, 6), TWO(z, 0), TWO(z, 2), TWO(z, 4), TWO(z, 6));
    SHOW("sin", a, a, y);
    SHOW("cos", a, a, z);
}
#else
static void with_eight_registers_of_pointers(void) {}
#endif

int main(void) {
    with_eight_registers_of_pointers();
    LOOPS(float, f);
    LOOPS(double, );
}
