/* The arguments of the array functions: work in place, errors, and the ends of the arrays. */
#include "check.h"
#include <sys/mman.h>
#include <unistd.h>

/* Longer than the blocks in which an input is copied. */
enum { N = 2500 };

static float memory[3][N], original[3][N];

static void fill(void) {
    for (int i = 0; i < N; i++) {
        /* One in seven is subnormal, and so waits for the second pass. */
        for (int row = 0; row < 3; row++) memory[row][i] = i % 7 == row ? 1e-40f : (float)(i + row * 37) / 300;
    }
    memcpy(original, memory, sizeof memory);
}

static void any_output_may_be_any_input(void) {
    for (int a = 0; a < 3; a++) {
        for (int dst = 0; dst < 3; dst++) {
            fill();
            CHECK(progmath_logf_array(memory[a], memory[dst], N, PROGMATH_NEAREST_EVEN) == 0, "log");
            for (int i = 0; i < N; i++) CHECK(bits(memory[dst][i]) == bits(cr_logf(original[a][i])), "%d", i);

            for (int b = 0; b < 3; b++) {
                fill();
                CHECK(progmath_powf_array(memory[a], memory[b], memory[dst], N, PROGMATH_NEAREST_EVEN) == 0, "pow");
                for (int i = 0; i < N; i++) {
                    CHECK(bits(memory[dst][i]) == bits(cr_powf(original[a][i], original[b][i])), "%d %d %d", a, b, dst);
                }

                fill();
                int status = progmath_sincosf_array(memory[a], memory[b], memory[dst], N, PROGMATH_NEAREST_EVEN);
                CHECK(status == (b == dst ? PROGMATH_OVERLAP : PROGMATH_DONE), "%d %d %d", a, b, dst);
                for (int i = 0; i < N && b != dst; i++) {
                    CHECK(bits(memory[b][i]) == bits(cr_sinf(original[a][i])), "%d %d %d", a, b, dst);
                    CHECK(bits(memory[dst][i]) == bits(cr_cosf(original[a][i])), "%d %d %d", a, b, dst);
                }
            }
        }
    }
}

#define REFUSED(error, call) CHECK((call) == (error) && !memcmp(memory, original, sizeof memory), "refusal")

static void an_error_writes_nothing(void) {
    float *x = memory[0], *y = memory[1], *z = memory[2];
    fill();
    REFUSED(PROGMATH_UNKNOWN_MODE, progmath_expf_array(x, y, N, 5));
    REFUSED(PROGMATH_UNKNOWN_MODE, progmath_expf_array(x, y, N, -1));
    REFUSED(PROGMATH_UNKNOWN_MODE, progmath_expf_array(x, y, N, 256));
    REFUSED(PROGMATH_UNKNOWN_MODE, progmath_expf_array(NULL, NULL, 0, 5));
    for (size_t shift = 1; shift < 10; shift += 8) {
        REFUSED(PROGMATH_OVERLAP, progmath_expf_array(x, x + shift, 10, PROGMATH_UP));
        REFUSED(PROGMATH_OVERLAP, progmath_expf_array(x + shift, x, 10, PROGMATH_UP));
        REFUSED(PROGMATH_OVERLAP, progmath_hypotf_array(x, y + shift, y, 10, PROGMATH_UP));
        REFUSED(PROGMATH_OVERLAP, progmath_hypotf_array(x + shift, x, x, 10, PROGMATH_UP));
        REFUSED(PROGMATH_OVERLAP, progmath_sincosf_array(x, y, y + shift, 10, PROGMATH_UP));
        REFUSED(PROGMATH_OVERLAP, progmath_sincosf_array(x, y, x + shift, 10, PROGMATH_UP));
        REFUSED(PROGMATH_OVERLAP, progmath_exp_f16_array((uint16_t *)x, (uint16_t *)x + shift, 10, PROGMATH_UP));
    }
    REFUSED(PROGMATH_BAD_POINTER, progmath_expf_array(NULL, y, 1, PROGMATH_UP));
    REFUSED(PROGMATH_BAD_POINTER, progmath_expf_array(x, NULL, 1, PROGMATH_UP));
    REFUSED(PROGMATH_BAD_POINTER, progmath_powf_array(x, NULL, z, 1, PROGMATH_UP));
    REFUSED(PROGMATH_BAD_POINTER, progmath_sincosf_array(x, y, NULL, 1, PROGMATH_UP));
    REFUSED(PROGMATH_BAD_POINTER, progmath_expf_array(x, (float *)((uintptr_t)y + 2), 1, PROGMATH_UP));
    REFUSED(PROGMATH_BAD_POINTER, progmath_expf_array(x, x, SIZE_MAX, PROGMATH_UP));
    REFUSED(PROGMATH_BAD_POINTER, progmath_expf_array(x, x, SIZE_MAX / 4 + 2, PROGMATH_UP));

    REFUSED(PROGMATH_DONE, progmath_expf_array(NULL, NULL, 0, PROGMATH_UP));
    REFUSED(PROGMATH_DONE, progmath_pow_bf16_array(NULL, NULL, NULL, 0, PROGMATH_UP));
    REFUSED(PROGMATH_DONE, progmath_sincos_f16_array(NULL, NULL, NULL, 0, PROGMATH_UP));
    CHECK(progmath_expf_array(x, x + 10, 10, PROGMATH_UP) == 0, "neighbours do not overlap");
    CHECK(progmath_expf_array(x + 10, x, 10, PROGMATH_UP) == 0, "neighbours do not overlap");
    CHECK(progmath_hypotf_array(x, x + 1, z, 10, PROGMATH_UP) == 0, "inputs may overlap");
}

/* A sanitizer does not see into the library, so here the pages on either side are closed. */
static void nothing_beyond_the_ends_is_touched(void) {
    size_t page = (size_t)sysconf(_SC_PAGESIZE);
    char *pages = mmap(NULL, 3 * page, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0), *start = pages + page;
    CHECK(pages != MAP_FAILED && mprotect(start, page, PROT_READ | PROT_WRITE) == 0, "mapping");
    for (size_t n = 1; n <= 100; n++) {
        float *floats[] = {(float *)start, (float *)(start + page) - n};
        uint16_t *halves[] = {(uint16_t *)start, (uint16_t *)(start + page) - n};
        for (int src = 0; src < 2; src++) {
            memset(start, 0, page);
            CHECK(progmath_expf_array(floats[src], floats[!src], n, PROGMATH_UP) == 0 && floats[!src][n - 1] == 1, "%zu", n);
            memset(start, 0, page);
            CHECK(progmath_exp_f16_array(halves[src], halves[!src], n, PROGMATH_UP) == 0 && halves[!src][n - 1] == 0x3c00, "%zu", n);
            memset(start, 0, page);
            CHECK(progmath_pow_bf16_array(halves[src], halves[!src], halves[!src], n, PROGMATH_UP) == 0 && halves[!src][n - 1] == 0x3f80, "%zu", n);
        }
    }
    munmap(pages, 3 * page);
}

int main(void) {
    any_output_may_be_any_input();
    an_error_writes_nothing();
    nothing_beyond_the_ends_is_touched();
    puts("the arrays check their arguments");
}
