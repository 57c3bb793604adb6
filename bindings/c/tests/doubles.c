/* The functions on double against the cases of the oracle's record, which is the standard input, under
 * each state of the CPU. The macro FUNCTIONS lists the header's names. */
#include "states.h"

#define X(name) {#name, cr_##name, progmath_##name##_array, 0},
static struct Function {
    const char *name;
    double (*scalar)(double);
    int (*array)(const double *, double *, size_t, progmath_rounding);
    int cases;
} functions[] = {FUNCTIONS};

/* A whole step of the widest vectors, and a tail. */
enum { N = 35 };

static int has_bits(const double *y, uint64_t encoding) { return !memcmp(y, &encoding, sizeof *y); }

/* The words are the input, and its result in each mode. */
static void check_case(const struct Function *function, const uint64_t words[6]) {
    double x[N], y[N];
    for (int state = 0; state < STATES; state++) {
        for (int i = 0; i < N; i++) memcpy(&x[i], &words[0], sizeof *x);
        uint64_t before = enter(state);
        y[0] = function->scalar(x[0]);
        CHECK(has_bits(y, words[1 + MODES[state % 4].ours]) && control() == before, "state %d, %s", state, line);
        for (int form = 0; form < 5; form++) {
            /* The last works in place. */
            double *dst = form == 4 ? x : y;
            IN_STATE(state, function->array(x, dst, N, RECORDED[form]));
            for (int i = 0; i < N; i++) CHECK(has_bits(&dst[i], words[1 + form]), "state %d, %s", state, line);
        }
    }
}

int main(void) {
    char in_rust[32] = "", in_c[32] = "", name[32];
    while (fgets(line, sizeof line, stdin)) {
        uint64_t w[6];
        if (line[0] == '#' || strstr(line, " seeded ")) {
            sscanf(line, "# In C, %31s is %31s", in_rust, in_c);
            continue;
        }
        CHECK(sscanf(line, "%31s at %" SCNx64 " %" SCNx64 " %" SCNx64 " %" SCNx64 " %" SCNx64 " %" SCNx64, name,
                     &w[0], &w[1], &w[2], &w[3], &w[4], &w[5]) == 7, "%s", line);
        size_t i = 0;
        while (i < COUNT(functions) && strcmp(functions[i].name, strcmp(name, in_rust) ? name : in_c)) i++;
        CHECK(i < COUNT(functions), "the header lacks %s", name);
        check_case(&functions[i], w);
        functions[i].cases++;
    }
    for (size_t i = 0; i < COUNT(functions); i++) CHECK(functions[i].cases > 20, "the record lacks %s", functions[i].name);

    double x[3] = {1, 2, 3};
    CHECK(progmath_exp_array(x, x + 1, 2, PROGMATH_UP) == PROGMATH_OVERLAP && x[1] == 2, "an overlap");
    printf("%zu functions on double match the record\n", COUNT(functions));
}
