/* Every exported function against the oracle's record, which is the standard input, under each state of
 * the CPU. The macros UNARY_FUNCTIONS and BINARY_FUNCTIONS list the header's names. */
#include "states.h"

typedef int OfFloats(const float *, float *, size_t, progmath_rounding);
typedef int OfHalves(const uint16_t *, uint16_t *, size_t, progmath_rounding);
typedef int OfFloatPairs(const float *, const float *, float *, size_t, progmath_rounding);
typedef int OfHalfPairs(const uint16_t *, const uint16_t *, uint16_t *, size_t, progmath_rounding);

#define X(name) {#name, cr_##name##f, progmath_##name##f_array, progmath_##name##_f16_array, progmath_##name##_bf16_array, 0},
static struct Unary {
    const char *name;
    float (*scalar)(float);
    OfFloats *f32;
    OfHalves *f16, *bf16;
    int lines;
} unary[] = {UNARY_FUNCTIONS};
static struct Binary {
    const char *name;
    float (*scalar)(float, float);
    OfFloatPairs *f32;
    OfHalfPairs *f16, *bf16;
    int lines;
} binary[] = {BINARY_FUNCTIONS};

static uint64_t digest(uint64_t so_far, uint32_t encoding) {
    uint64_t mixed = (so_far ^ encoding) * UINT64_C(0x9e3779b97f4a7c15);
    return mixed << 29 | mixed >> 35;
}

enum { STRIDE = 131071, FLOATS = UINT32_MAX / STRIDE + 1, HALVES = 1 << 16 };

/* A null function stands for sincos. */
static void sweep_floats(const struct Unary *function, const uint64_t digests[5]) {
    static float x[FLOATS], y[FLOATS], cosines[FLOATS];
    for (uint32_t i = 0; i < FLOATS; i++) x[i] = from_bits(i * STRIDE);
    for (int state = 0; state < STATES; state++) {
        /* The five modes of the arrays, and then the scalar function. */
        for (int form = 0; form < 6; form++) {
            progmath_rounding mode = form < 5 ? RECORDED[form] : MODES[state % 4].ours;
            if (form < 5) {
                IN_STATE(state, function ? function->f32(x, y, FLOATS, mode)
                                         : progmath_sincosf_array(x, y, cosines, FLOATS, mode));
            } else {
                uint64_t before = enter(state);
                for (size_t i = 0; i < FLOATS; i++) {
                    if (function) y[i] = function->scalar(x[i]);
                    else cr_sincosf(x[i], &y[i], &cosines[i]);
                }
                CHECK(control() == before && fegetround() == MODES[state % 4].of_cpu, "%s", line);
            }
            uint64_t sum = 0;
            for (size_t i = 0; i < FLOATS; i++) {
                sum = digest(sum, bits(y[i]));
                if (!function) sum = digest(sum, bits(cosines[i]));
            }
            CHECK(sum == digests[mode], "state %d, form %d, %s", state, form, line);
        }
    }
}

static void sweep_halves(const struct Unary *function, int is_f16, const uint64_t digests[5]) {
    static uint16_t x[HALVES], y[HALVES], cosines[HALVES];
    for (uint32_t i = 0; i < HALVES; i++) x[i] = (uint16_t)i;
    for (int state = 0; state < STATES; state++) {
        for (int form = 0; form < 5; form++) {
            progmath_rounding mode = RECORDED[form];
            IN_STATE(state, function ? (is_f16 ? function->f16 : function->bf16)(x, y, HALVES, mode)
                                     : (is_f16 ? progmath_sincos_f16_array : progmath_sincos_bf16_array)(x, y, cosines, HALVES, mode));
            uint64_t sum = 0;
            for (size_t i = 0; i < HALVES; i++) {
                sum = digest(sum, y[i]);
                if (!function) sum = digest(sum, cosines[i]);
            }
            CHECK(sum == digests[form], "state %d, mode %d, %s", state, mode, line);
        }
    }
}

/* One of the hardest inputs, with its result rounded to odd, which the CPU can round once more. */
static void check_case(const struct Unary *one, const struct Binary *two, const uint64_t *words) {
    float a = from_bits((uint32_t)words[0]), b = from_bits((uint32_t)words[1]), y;
    double odd;
    memcpy(&odd, &words[two ? 2 : 1], sizeof odd);
    for (int state = 0; state < STATES; state++) {
        enter(state % 4);
        volatile double held = odd;
        volatile float expected = (float)held;
        uint64_t before = enter(state);
        y = two ? two->scalar(a, b) : one->scalar(a);
        CHECK(bits(y) == bits(expected) && control() == before, "state %d, %s", state, line);
        progmath_rounding mode = MODES[state % 4].ours;
        IN_STATE((state + 1) % STATES, two ? two->f32(&a, &b, &y, 1, mode) : one->f32(&a, &y, 1, mode));
        CHECK(bits(y) == bits(expected), "state %d, %s", state, line);
    }
}

/* Rounding up twice is rounding up once. So for positive normal results, float gives the others'. */
static void check_half_pairs(const struct Binary *function) {
    enum { PAIRS = 500 };
    float a[PAIRS], b[PAIRS], y[PAIRS];
    uint16_t halves[3][PAIRS];
    for (int i = 0; i < PAIRS; i++) a[i] = (float)(1 + i % 97) / 16, b[i] = (float)(1 + i % 41) / 16;
    snprintf(line, sizeof line, "%s in 16 bits", function->name);
    IN_STATE(0, function->f32(a, b, y, PAIRS, PROGMATH_UP));
    for (int is_f16 = 0; is_f16 < 2; is_f16++) {
        uint32_t dropped = is_f16 ? 13 : 16, bias = is_f16 ? 112u << 23 : 0;
        for (int i = 0; i < PAIRS; i++) {
            halves[0][i] = (uint16_t)((bits(a[i]) - bias) >> dropped);
            halves[1][i] = (uint16_t)((bits(b[i]) - bias) >> dropped);
        }
        IN_STATE(7, (is_f16 ? function->f16 : function->bf16)(halves[0], halves[1], halves[2], PAIRS, PROGMATH_UP));
        for (int i = 0; i < PAIRS; i++) {
            CHECK(halves[2][i] == (bits(y[i]) - bias + (1u << dropped) - 1) >> dropped, "%s, pair %d", line, i);
        }
    }
}

int main(void) {
    int sincos_lines = 0;
    char in_rust[32] = "", in_c[32] = "";
    while (fgets(line, sizeof line, stdin)) {
        char name[32], kind[32];
        uint64_t words[5] = {0};
        if (line[0] == '#') {
            sscanf(line, "# In C, %31s is %31s", in_rust, in_c);
            continue;
        }
        CHECK(sscanf(line, "%31s %31s %" SCNx64 " %" SCNx64 " %" SCNx64 " %" SCNx64 " %" SCNx64, name, kind,
                     &words[0], &words[1], &words[2], &words[3], &words[4]) >= 4, "%s", line);
        if (!strcmp(name, in_rust)) strcpy(name, in_c);
        struct Unary *one = NULL;
        struct Binary *two = NULL;
        for (size_t i = 0; i < COUNT(unary); i++) if (!strcmp(unary[i].name, name)) one = &unary[i];
        for (size_t i = 0; i < COUNT(binary); i++) if (!strcmp(binary[i].name, name)) two = &binary[i];
        CHECK(one || two || !strcmp(name, "sin_cos"), "the header lacks %s", name);

        if (!strcmp(kind, "at") && (one || two)) check_case(one, two, words);
        else if (!two && !strcmp(kind, "f32")) sweep_floats(one, words);
        else if (!two && strstr(kind, "f16")) sweep_halves(one, kind[0] == 'f', words);
        else continue;
        ++*(one ? &one->lines : two ? &two->lines : &sincos_lines);
    }
    CHECK(sincos_lines == 3, "the record lacks sincos");
    for (size_t i = 0; i < COUNT(unary); i++) CHECK(unary[i].lines > 20, "the record lacks %s", unary[i].name);
    for (size_t i = 0; i < COUNT(binary); i++) {
        CHECK(binary[i].lines > 20, "the record lacks %s", binary[i].name);
        check_half_pairs(&binary[i]);
    }

    /* The kernels alone get these signs wrong in a directed mode. */
    fesetround(FE_DOWNWARD);
    CHECK(bits(cr_sinf(-0x1.4665d2p27f)) == bits(-0x1.927bcep-25f), "rounding down");
    fesetround(FE_UPWARD);
    CHECK(bits(cr_sinf(0x1.ad7f2ap-24f)) == bits(0x1.ad7f2ap-24f), "rounding up");
    printf("%zu functions match the record\n", COUNT(unary) + COUNT(binary) + 1);
}
