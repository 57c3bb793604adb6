/* Times ARRAY, from emitted.h, against a table of SCALAR's results, on the encodings in the file
   `inputs`. It prints the least nanoseconds an element of each. */
#include "emitted.h"
#include <stdio.h>
#include <time.h>

enum { N = 1 << 16, ROUNDS = 400 };
static uint16_t table[1 << 16], src[N], dst[2][N];

static void by_table(const uint16_t *restrict from, uint16_t *restrict to, size_t n) {
    for (size_t i = 0; i < n; i++) to[i] = table[from[i]];
}

static void by_array(const uint16_t *from, uint16_t *to, size_t n) { ARRAY(from, to, n); }

static double nanoseconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec * 1e9 + (double)now.tv_nsec;
}

int main(void) {
    void (*volatile contenders[2])(const uint16_t *, uint16_t *, size_t) = {by_array, by_table};
    double least[2] = {1e30, 1e30};
    FILE *inputs = fopen("inputs", "rb");
    if (!inputs || fread(src, 2, N, inputs) != N) return 1;
    for (int x = 0; x < 1 << 16; x++) table[x] = SCALAR((uint16_t)x);
    for (int round = 0; round < 2 * ROUNDS; round++) {
        const double start = nanoseconds();
        contenders[round % 2](src, dst[round % 2], N);
        const double time = (nanoseconds() - start) / N;
        if (time < least[round % 2]) least[round % 2] = time;
    }
    printf("%f %f\n", least[0], least[1]);
    return memcmp(dst[0], dst[1], sizeof dst[0]) != 0;
}
