/* The functions on double against the cases of the oracle's record, which is the standard input, under
 * each state of the CPU. The macros UNARY_FUNCTIONS and BINARY_FUNCTIONS list the header's names. */
#include "states.h"

/* Each function behind one type. It ignores an argument or a result that it lacks. */
#define X(name) \
    static void of_##name(const double *x, double *y) { y[0] = cr_##name(x[0]); } \
    static int of_##name##_array(const double *a, const double *b, double *y, double *z, size_t n, progmath_rounding mode) { \
        return (void)b, (void)z, progmath_##name##_array(a, y, n, mode); \
    }
UNARY_FUNCTIONS
#undef X
#define X(name) \
    static void of_##name(const double *x, double *y) { y[0] = cr_##name(x[0], x[1]); } \
    static int of_##name##_array(const double *a, const double *b, double *y, double *z, size_t n, progmath_rounding mode) { \
        return (void)z, progmath_##name##_array(a, b, y, n, mode); \
    }
BINARY_FUNCTIONS
#undef X
static void of_sincos(const double *x, double *y) { cr_sincos(x[0], &y[0], &y[1]); }
static int of_sincos_array(const double *a, const double *b, double *y, double *z, size_t n, progmath_rounding mode) {
    return (void)b, progmath_sincos_array(a, y, z, n, mode);
}

static struct Function {
    const char *name;
    int arguments, results;
    void (*scalar)(const double *, double *);
    int (*array)(const double *, const double *, double *, double *, size_t, progmath_rounding);
    int cases;
} functions[] = {
#define X(name) {#name, 1, 1, of_##name, of_##name##_array, 0},
    UNARY_FUNCTIONS
#undef X
#define X(name) {#name, 2, 1, of_##name, of_##name##_array, 0},
    BINARY_FUNCTIONS
    {"sincos", 1, 2, of_sincos, of_sincos_array, 0},
};

/* A whole step of the widest vectors, and a tail. */
enum { N = 35 };

static int has_bits(const double *y, uint64_t encoding) { return !memcmp(y, &encoding, sizeof *y); }

/* The words are the arguments, and then each result in each mode. */
static void check_case(const struct Function *function, const uint64_t *words) {
    const uint64_t *results = words + function->arguments;
    double x[2], a[N], b[N], y[2][N];
    memcpy(x, words, sizeof x);
    for (int state = 0; state < STATES; state++) {
        for (int i = 0; i < N; i++) memcpy(&a[i], &x[0], sizeof *a), memcpy(&b[i], &x[1], sizeof *b);
        uint64_t before = enter(state);
        function->scalar(x, y[0]);
        for (int result = 0; result < function->results; result++)
            CHECK(has_bits(&y[0][result], results[5 * result + MODES[state % 4].ours]) && control() == before, "state %d, %s", state, line);
        for (int form = 0; form < 5; form++) {
            /* The last works in place. */
            double *dst[2] = {form == 4 ? a : y[0], y[1]};
            IN_STATE(state, function->array(a, b, dst[0], dst[1], N, RECORDED[form]));
            for (int i = 0; i < N * function->results; i++)
                CHECK(has_bits(&dst[i / N][i % N], results[5 * (i / N) + form]), "state %d, %s", state, line);
        }
    }
}

int main(void) {
    char in_rust[32] = "", in_c[32] = "", name[32];
    while (fgets(line, sizeof line, stdin)) {
        uint64_t words[11];
        int count = 0, at = 0, length = 0;
        if (line[0] == '#' || strstr(line, " seeded ")) {
            sscanf(line, "# In C, %31s is %31s", in_rust, in_c);
            continue;
        }
        CHECK(sscanf(line, "%31s at%n", name, &at) == 1 && at > 0, "%s", line);
        while (count < 11 && sscanf(line + at, "%" SCNx64 "%n", &words[count], &length) == 1) count++, at += length;
        size_t i = 0;
        while (i < COUNT(functions) && strcmp(functions[i].name, strcmp(name, in_rust) ? name : in_c)) i++;
        CHECK(i < COUNT(functions), "the header lacks %s", name);
        CHECK(count == functions[i].arguments + 5 * functions[i].results, "%s", line);
        check_case(&functions[i], words);
        functions[i].cases++;
    }
    for (size_t i = 0; i < COUNT(functions); i++) CHECK(functions[i].cases > 20, "the record lacks %s", functions[i].name);

    double x[3] = {1, 2, 3};
    CHECK(progmath_exp_array(x, x + 1, 2, PROGMATH_UP) == PROGMATH_OVERLAP && x[1] == 2, "an overlap");
    printf("%zu functions on double match the record\n", COUNT(functions));
}
