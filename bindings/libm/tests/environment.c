/* The library where a libm has to work: before main, with traps on, in a signal handler, and in each rounding mode.
 * `verify --library` has the flags and errno of each function. */
#define _GNU_SOURCE
#include <assert.h>
#include <errno.h>
#include <fenv.h>
#include <math.h>
#include <setjmp.h>
#include <signal.h>
#include <sys/time.h>

/* glibc gives another result here. */
static int is_ours(void) { return log10f(0x1.fddcf4p-98f) == -0x1.d33a46p+4f && cbrt(0x1.8p-2) == 0x1.7137449123ef6p-1; }

static int was_ours_before_main;
__attribute__((constructor(101))) static void before_main(void) { was_ours_before_main = is_ours(); }

static sigjmp_buf after_trap;
static void on_trap(int signal, siginfo_t *info, void *context) {
    (void)signal, (void)context;
    siglongjmp(after_trap, info->si_code);
}

/* With every trap on but inexact, the call takes the one named, or none for 0. */
#define TRAPS(code, error, call)                                                                   \
    do {                                                                                           \
        errno = 0;                                                                                 \
        int taken = sigsetjmp(after_trap, 1);                                                      \
        if (!taken) {                                                                              \
            feenableexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW | FE_UNDERFLOW);                \
            volatile double y = (call);                                                            \
            (void)y;                                                                               \
        }                                                                                          \
        fesetenv(FE_DFL_ENV);                                                                      \
        assert(taken == (code) && errno == (error));                                               \
    } while (0)

static volatile sig_atomic_t ticks;
static void on_tick(int signal) {
    (void)signal;
    assert(is_ours() && isnan(sin(NAN)) && sin(1e22) == -0x1.b453ab76bf397p-1);
    ticks++;
}

/* The system's lgamma on double gives the same signs, and writes the same variable. */
static void check_signs_of_gamma(void) {
    const float inputs[] = {0.0f, -0.0f, 3, -1e-45f, -0.5f, -1, -1.5f, -2, -2.5f, -8388606.5f, -8388607.5f, -1e30f, -INFINITY, -NAN};
    for (unsigned i = 0; i < sizeof inputs / sizeof *inputs; i++) {
        int expected, sign = 0;
        lgamma_r(inputs[i], &expected);
        signgam = 0;
        float y = lgammaf_r(inputs[i], &sign);
        assert(sign == expected && signgam == 0);
        assert((lgammaf(inputs[i]) == y || isnan(y)) && signgam == expected);
        signgam = 0;
        lgamma(inputs[i]);
        assert(signgam == expected);
    }
    /* glibc gives another result here. */
    assert(lgammaf(-2.4570248f) == -1.12878425e-7f);
}

int main(void) {
    assert(was_ours_before_main);

    sigaction(SIGFPE, &(struct sigaction){.sa_sigaction = on_trap, .sa_flags = SA_SIGINFO}, NULL);
    TRAPS(0, 0, exp(-INFINITY) + exp(1e-300) + expf(1e-30f) + tanh(1e300) + sin(1e300) + atanf(3e38f));
    TRAPS(0, 0, pow(1, INFINITY) + powf(0, 2) + hypot(1e300, 1e-300) + atan2(0, 0) + acos(1) + log(NAN));
    TRAPS(FPE_FLTINV, EDOM, log(-1));
    TRAPS(FPE_FLTINV, EDOM, powf(-2, 0.5f));
    TRAPS(FPE_FLTINV, 0, pow(__builtin_nans(""), 0));
    TRAPS(FPE_FLTDIV, ERANGE, atanhf(1));
    TRAPS(FPE_FLTOVF, ERANGE, cosh(711));
    TRAPS(FPE_FLTUND, ERANGE, erfcf(11));
    TRAPS(FPE_FLTINV, EDOM, sqrt(-1));
    TRAPS(FPE_FLTINV, EDOM, tgammaf(-3));
    TRAPS(FPE_FLTDIV, ERANGE, lgammaf(-3));
    TRAPS(FPE_FLTDIV, ERANGE, (fesetround(FE_UPWARD), lgammaf(-0x1.fffffep127f)));
    TRAPS(FPE_FLTOVF, ERANGE, tgammaf(1e-40f));
    TRAPS(FPE_FLTUND, ERANGE, tgammaf(-50.5f));
    check_signs_of_gamma();
    assert(isnan(pow(__builtin_nans(""), 0)) && isnan(hypotf(INFINITY, __builtin_nansf(""))));
    assert(pow(NAN, 0) == 1 && isinf(hypotf(INFINITY, NAN)));

    /* A tick may come at any point of a call, also while it has set the caller's mode aside. */
    signal(SIGALRM, on_tick);
    setitimer(ITIMER_REAL, &(struct itimerval){{0, 100}, {0, 100}}, NULL);
    while (ticks < 500) {
        fesetround(FE_UPWARD);
        assert(exp(1) == 0x1.5bf0a8b14576ap+1 && expf(-200) == 0x1p-149f && fegetround() == FE_UPWARD);
        fesetround(FE_DOWNWARD);
        assert(exp(1) == 0x1.5bf0a8b145769p+1 && !signbit(log(1)) && fegetround() == FE_DOWNWARD);
    }
}
