/* Times ARRAY and a loop over SCALAR, from emitted.h, and a loop over the rival, on the elements in the
   file `inputs`. It prints the least nanoseconds an element of each. */
#include "emitted.h"
#include <math.h>
#include <stdio.h>
#include <time.h>

enum { N = 1 << 16, ROUNDS = 200 };
static ELEMENT table[N], src[N], dst[3][N];

static float from_tf32(uint32_t bits) { float x; bits <<= 13; memcpy(&x, &bits, 4); return x; }
static uint32_t to_tf32(float x) { uint32_t bits; memcpy(&bits, &x, 4); return (bits + 0x1000) >> 13; }
static float plain(float x) { return PLAIN; }

static void by_array(const ELEMENT *from, ELEMENT *to, size_t n) { ARRAY(from, to, n); }

static void by_scalar(const ELEMENT *restrict from, ELEMENT *restrict to, size_t n) {
    for (size_t i = 0; i < n; i++) to[i] = SCALAR(from[i]);
}

static void by_rival(const ELEMENT *restrict from, ELEMENT *restrict to, size_t n) {
    for (size_t i = 0; i < n; i++) {
        const ELEMENT x = from[i];
        to[i] = RIVAL;
    }
}

static double nanoseconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec * 1e9 + (double)now.tv_nsec;
}

int main(void) {
    void (*volatile contenders[3])(const ELEMENT *, ELEMENT *, size_t) = {by_array, by_scalar, by_rival};
    double least[3] = {1e30, 1e30, 1e30};
    FILE *inputs = fopen("inputs", "rb");
    if (!inputs || fread(src, sizeof *src, N, inputs) != N) return 1;
    for (int x = 0; x < N; x++) table[x] = SCALAR((ELEMENT)x);
    for (int round = 0; round < 3 * ROUNDS; round++) {
        const double start = nanoseconds();
        contenders[round % 3](src, dst[round % 3], N);
        const double time = (nanoseconds() - start) / N;
        if (time < least[round % 3]) least[round % 3] = time;
    }
    printf("%f %f %f\n", least[0], least[1], least[2]);
    return memcmp(dst[0], dst[1], sizeof dst[0]) != 0;
}
