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

#define PROGMATH_VERSION_MAJOR 0
#define PROGMATH_VERSION_MINOR 1
#define PROGMATH_VERSION_PATCH 0
#define PROGMATH_VERSION "0.1.0"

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

/* The natural logarithm. */
float cr_logf(float x);
int progmath_logf_array(const float *src, float *dst, size_t n, progmath_rounding mode);
int progmath_log_f16_array(const uint16_t *src, uint16_t *dst, size_t n, progmath_rounding mode);
int progmath_log_bf16_array(const uint16_t *src, uint16_t *dst, size_t n, progmath_rounding mode);

double cr_log(double x);
int progmath_log_array(const double *src, double *dst, size_t n, progmath_rounding mode);

/* The logarithm to base 2. */
float cr_log2f(float x);
int progmath_log2f_array(const float *src, float *dst, size_t n, progmath_rounding mode);
int progmath_log2_f16_array(const uint16_t *src, uint16_t *dst, size_t n, progmath_rounding mode);
int progmath_log2_bf16_array(const uint16_t *src, uint16_t *dst, size_t n, progmath_rounding mode);

double cr_log2(double x);
int progmath_log2_array(const double *src, double *dst, size_t n, progmath_rounding mode);

/* The logarithm to base 10. */
float cr_log10f(float x);
int progmath_log10f_array(const float *src, float *dst, size_t n, progmath_rounding mode);
int progmath_log10_f16_array(const uint16_t *src, uint16_t *dst, size_t n, progmath_rounding mode);
int progmath_log10_bf16_array(const uint16_t *src, uint16_t *dst, size_t n, progmath_rounding mode);

double cr_log10(double x);
int progmath_log10_array(const double *src, double *dst, size_t n, progmath_rounding mode);

/* e^x. */
float cr_expf(float x);
int progmath_expf_array(const float *src, float *dst, size_t n, progmath_rounding mode);
int progmath_exp_f16_array(const uint16_t *src, uint16_t *dst, size_t n, progmath_rounding mode);
int progmath_exp_bf16_array(const uint16_t *src, uint16_t *dst, size_t n, progmath_rounding mode);

double cr_exp(double x);
int progmath_exp_array(const double *src, double *dst, size_t n, progmath_rounding mode);

/* 2^x. */
float cr_exp2f(float x);
int progmath_exp2f_array(const float *src, float *dst, size_t n, progmath_rounding mode);
int progmath_exp2_f16_array(const uint16_t *src, uint16_t *dst, size_t n, progmath_rounding mode);
int progmath_exp2_bf16_array(const uint16_t *src, uint16_t *dst, size_t n, progmath_rounding mode);

double cr_exp2(double x);
int progmath_exp2_array(const double *src, double *dst, size_t n, progmath_rounding mode);

/* 10^x. */
float cr_exp10f(float x);
int progmath_exp10f_array(const float *src, float *dst, size_t n, progmath_rounding mode);
int progmath_exp10_f16_array(const uint16_t *src, uint16_t *dst, size_t n, progmath_rounding mode);
int progmath_exp10_bf16_array(const uint16_t *src, uint16_t *dst, size_t n, progmath_rounding mode);

double cr_exp10(double x);
int progmath_exp10_array(const double *src, double *dst, size_t n, progmath_rounding mode);

/* The hyperbolic sine. */
float cr_sinhf(float x);
int progmath_sinhf_array(const float *src, float *dst, size_t n, progmath_rounding mode);
int progmath_sinh_f16_array(const uint16_t *src, uint16_t *dst, size_t n, progmath_rounding mode);
int progmath_sinh_bf16_array(const uint16_t *src, uint16_t *dst, size_t n, progmath_rounding mode);

double cr_sinh(double x);
int progmath_sinh_array(const double *src, double *dst, size_t n, progmath_rounding mode);

/* The hyperbolic cosine. */
float cr_coshf(float x);
int progmath_coshf_array(const float *src, float *dst, size_t n, progmath_rounding mode);
int progmath_cosh_f16_array(const uint16_t *src, uint16_t *dst, size_t n, progmath_rounding mode);
int progmath_cosh_bf16_array(const uint16_t *src, uint16_t *dst, size_t n, progmath_rounding mode);

double cr_cosh(double x);
int progmath_cosh_array(const double *src, double *dst, size_t n, progmath_rounding mode);

/* sin(pi x). */
float cr_sinpif(float x);
int progmath_sinpif_array(const float *src, float *dst, size_t n, progmath_rounding mode);
int progmath_sinpi_f16_array(const uint16_t *src, uint16_t *dst, size_t n, progmath_rounding mode);
int progmath_sinpi_bf16_array(const uint16_t *src, uint16_t *dst, size_t n, progmath_rounding mode);

double cr_sinpi(double x);
int progmath_sinpi_array(const double *src, double *dst, size_t n, progmath_rounding mode);

/* cos(pi x). */
float cr_cospif(float x);
int progmath_cospif_array(const float *src, float *dst, size_t n, progmath_rounding mode);
int progmath_cospi_f16_array(const uint16_t *src, uint16_t *dst, size_t n, progmath_rounding mode);
int progmath_cospi_bf16_array(const uint16_t *src, uint16_t *dst, size_t n, progmath_rounding mode);

double cr_cospi(double x);
int progmath_cospi_array(const double *src, double *dst, size_t n, progmath_rounding mode);

/* The sine of x radians. */
float cr_sinf(float x);
int progmath_sinf_array(const float *src, float *dst, size_t n, progmath_rounding mode);
int progmath_sin_f16_array(const uint16_t *src, uint16_t *dst, size_t n, progmath_rounding mode);
int progmath_sin_bf16_array(const uint16_t *src, uint16_t *dst, size_t n, progmath_rounding mode);

double cr_sin(double x);
int progmath_sin_array(const double *src, double *dst, size_t n, progmath_rounding mode);

/* The cosine of x radians. */
float cr_cosf(float x);
int progmath_cosf_array(const float *src, float *dst, size_t n, progmath_rounding mode);
int progmath_cos_f16_array(const uint16_t *src, uint16_t *dst, size_t n, progmath_rounding mode);
int progmath_cos_bf16_array(const uint16_t *src, uint16_t *dst, size_t n, progmath_rounding mode);

double cr_cos(double x);
int progmath_cos_array(const double *src, double *dst, size_t n, progmath_rounding mode);

/* The tangent of x radians. */
float cr_tanf(float x);
int progmath_tanf_array(const float *src, float *dst, size_t n, progmath_rounding mode);
int progmath_tan_f16_array(const uint16_t *src, uint16_t *dst, size_t n, progmath_rounding mode);
int progmath_tan_bf16_array(const uint16_t *src, uint16_t *dst, size_t n, progmath_rounding mode);

double cr_tan(double x);
int progmath_tan_array(const double *src, double *dst, size_t n, progmath_rounding mode);

/* The hyperbolic tangent. */
float cr_tanhf(float x);
int progmath_tanhf_array(const float *src, float *dst, size_t n, progmath_rounding mode);
int progmath_tanh_f16_array(const uint16_t *src, uint16_t *dst, size_t n, progmath_rounding mode);
int progmath_tanh_bf16_array(const uint16_t *src, uint16_t *dst, size_t n, progmath_rounding mode);

double cr_tanh(double x);
int progmath_tanh_array(const double *src, double *dst, size_t n, progmath_rounding mode);

/* e^x - 1. */
float cr_expm1f(float x);
int progmath_expm1f_array(const float *src, float *dst, size_t n, progmath_rounding mode);
int progmath_expm1_f16_array(const uint16_t *src, uint16_t *dst, size_t n, progmath_rounding mode);
int progmath_expm1_bf16_array(const uint16_t *src, uint16_t *dst, size_t n, progmath_rounding mode);

double cr_expm1(double x);
int progmath_expm1_array(const double *src, double *dst, size_t n, progmath_rounding mode);

/* ln(1 + x). */
float cr_log1pf(float x);
int progmath_log1pf_array(const float *src, float *dst, size_t n, progmath_rounding mode);
int progmath_log1p_f16_array(const uint16_t *src, uint16_t *dst, size_t n, progmath_rounding mode);
int progmath_log1p_bf16_array(const uint16_t *src, uint16_t *dst, size_t n, progmath_rounding mode);

double cr_log1p(double x);
int progmath_log1p_array(const double *src, double *dst, size_t n, progmath_rounding mode);

/* The arcsine, in radians. */
float cr_asinf(float x);
int progmath_asinf_array(const float *src, float *dst, size_t n, progmath_rounding mode);
int progmath_asin_f16_array(const uint16_t *src, uint16_t *dst, size_t n, progmath_rounding mode);
int progmath_asin_bf16_array(const uint16_t *src, uint16_t *dst, size_t n, progmath_rounding mode);

double cr_asin(double x);
int progmath_asin_array(const double *src, double *dst, size_t n, progmath_rounding mode);

/* The arccosine, in radians. */
float cr_acosf(float x);
int progmath_acosf_array(const float *src, float *dst, size_t n, progmath_rounding mode);
int progmath_acos_f16_array(const uint16_t *src, uint16_t *dst, size_t n, progmath_rounding mode);
int progmath_acos_bf16_array(const uint16_t *src, uint16_t *dst, size_t n, progmath_rounding mode);

double cr_acos(double x);
int progmath_acos_array(const double *src, double *dst, size_t n, progmath_rounding mode);

/* The arctangent, in radians. */
float cr_atanf(float x);
int progmath_atanf_array(const float *src, float *dst, size_t n, progmath_rounding mode);
int progmath_atan_f16_array(const uint16_t *src, uint16_t *dst, size_t n, progmath_rounding mode);
int progmath_atan_bf16_array(const uint16_t *src, uint16_t *dst, size_t n, progmath_rounding mode);

double cr_atan(double x);
int progmath_atan_array(const double *src, double *dst, size_t n, progmath_rounding mode);

/* The inverse hyperbolic sine. */
float cr_asinhf(float x);
int progmath_asinhf_array(const float *src, float *dst, size_t n, progmath_rounding mode);
int progmath_asinh_f16_array(const uint16_t *src, uint16_t *dst, size_t n, progmath_rounding mode);
int progmath_asinh_bf16_array(const uint16_t *src, uint16_t *dst, size_t n, progmath_rounding mode);

double cr_asinh(double x);
int progmath_asinh_array(const double *src, double *dst, size_t n, progmath_rounding mode);

/* The inverse hyperbolic cosine. */
float cr_acoshf(float x);
int progmath_acoshf_array(const float *src, float *dst, size_t n, progmath_rounding mode);
int progmath_acosh_f16_array(const uint16_t *src, uint16_t *dst, size_t n, progmath_rounding mode);
int progmath_acosh_bf16_array(const uint16_t *src, uint16_t *dst, size_t n, progmath_rounding mode);

double cr_acosh(double x);
int progmath_acosh_array(const double *src, double *dst, size_t n, progmath_rounding mode);

/* The inverse hyperbolic tangent. */
float cr_atanhf(float x);
int progmath_atanhf_array(const float *src, float *dst, size_t n, progmath_rounding mode);
int progmath_atanh_f16_array(const uint16_t *src, uint16_t *dst, size_t n, progmath_rounding mode);
int progmath_atanh_bf16_array(const uint16_t *src, uint16_t *dst, size_t n, progmath_rounding mode);

double cr_atanh(double x);
int progmath_atanh_array(const double *src, double *dst, size_t n, progmath_rounding mode);

/* The cube root. */
float cr_cbrtf(float x);
int progmath_cbrtf_array(const float *src, float *dst, size_t n, progmath_rounding mode);
int progmath_cbrt_f16_array(const uint16_t *src, uint16_t *dst, size_t n, progmath_rounding mode);
int progmath_cbrt_bf16_array(const uint16_t *src, uint16_t *dst, size_t n, progmath_rounding mode);

double cr_cbrt(double x);
int progmath_cbrt_array(const double *src, double *dst, size_t n, progmath_rounding mode);

/* 1/sqrt(x). */
float cr_rsqrtf(float x);
int progmath_rsqrtf_array(const float *src, float *dst, size_t n, progmath_rounding mode);
int progmath_rsqrt_f16_array(const uint16_t *src, uint16_t *dst, size_t n, progmath_rounding mode);
int progmath_rsqrt_bf16_array(const uint16_t *src, uint16_t *dst, size_t n, progmath_rounding mode);

double cr_rsqrt(double x);
int progmath_rsqrt_array(const double *src, double *dst, size_t n, progmath_rounding mode);

/* The error function. */
float cr_erff(float x);
int progmath_erff_array(const float *src, float *dst, size_t n, progmath_rounding mode);
int progmath_erf_f16_array(const uint16_t *src, uint16_t *dst, size_t n, progmath_rounding mode);
int progmath_erf_bf16_array(const uint16_t *src, uint16_t *dst, size_t n, progmath_rounding mode);

double cr_erf(double x);
int progmath_erf_array(const double *src, double *dst, size_t n, progmath_rounding mode);

/* 1 - erf x. */
float cr_erfcf(float x);
int progmath_erfcf_array(const float *src, float *dst, size_t n, progmath_rounding mode);
int progmath_erfc_f16_array(const uint16_t *src, uint16_t *dst, size_t n, progmath_rounding mode);
int progmath_erfc_bf16_array(const uint16_t *src, uint16_t *dst, size_t n, progmath_rounding mode);

double cr_erfc(double x);
int progmath_erfc_array(const double *src, double *dst, size_t n, progmath_rounding mode);

/* tan(pi x). */
float cr_tanpif(float x);
int progmath_tanpif_array(const float *src, float *dst, size_t n, progmath_rounding mode);
int progmath_tanpi_f16_array(const uint16_t *src, uint16_t *dst, size_t n, progmath_rounding mode);
int progmath_tanpi_bf16_array(const uint16_t *src, uint16_t *dst, size_t n, progmath_rounding mode);

double cr_tanpi(double x);
int progmath_tanpi_array(const double *src, double *dst, size_t n, progmath_rounding mode);

/* 1 / (1 + e^-x). */
float cr_sigmoidf(float x);
int progmath_sigmoidf_array(const float *src, float *dst, size_t n, progmath_rounding mode);
int progmath_sigmoid_f16_array(const uint16_t *src, uint16_t *dst, size_t n, progmath_rounding mode);
int progmath_sigmoid_bf16_array(const uint16_t *src, uint16_t *dst, size_t n, progmath_rounding mode);

/* x / (1 + e^-x). */
float cr_siluf(float x);
int progmath_siluf_array(const float *src, float *dst, size_t n, progmath_rounding mode);
int progmath_silu_f16_array(const uint16_t *src, uint16_t *dst, size_t n, progmath_rounding mode);
int progmath_silu_bf16_array(const uint16_t *src, uint16_t *dst, size_t n, progmath_rounding mode);

/* x Phi(x), with Phi the standard normal distribution function. */
float cr_geluf(float x);
int progmath_geluf_array(const float *src, float *dst, size_t n, progmath_rounding mode);
int progmath_gelu_f16_array(const uint16_t *src, uint16_t *dst, size_t n, progmath_rounding mode);
int progmath_gelu_bf16_array(const uint16_t *src, uint16_t *dst, size_t n, progmath_rounding mode);

/* ln(1 + e^x). */
float cr_softplusf(float x);
int progmath_softplusf_array(const float *src, float *dst, size_t n, progmath_rounding mode);
int progmath_softplus_f16_array(const uint16_t *src, uint16_t *dst, size_t n, progmath_rounding mode);
int progmath_softplus_bf16_array(const uint16_t *src, uint16_t *dst, size_t n, progmath_rounding mode);

/* 2^x - 1. */
float cr_exp2m1f(float x);
int progmath_exp2m1f_array(const float *src, float *dst, size_t n, progmath_rounding mode);
int progmath_exp2m1_f16_array(const uint16_t *src, uint16_t *dst, size_t n, progmath_rounding mode);
int progmath_exp2m1_bf16_array(const uint16_t *src, uint16_t *dst, size_t n, progmath_rounding mode);

double cr_exp2m1(double x);
int progmath_exp2m1_array(const double *src, double *dst, size_t n, progmath_rounding mode);

/* 10^x - 1. */
float cr_exp10m1f(float x);
int progmath_exp10m1f_array(const float *src, float *dst, size_t n, progmath_rounding mode);
int progmath_exp10m1_f16_array(const uint16_t *src, uint16_t *dst, size_t n, progmath_rounding mode);
int progmath_exp10m1_bf16_array(const uint16_t *src, uint16_t *dst, size_t n, progmath_rounding mode);

double cr_exp10m1(double x);
int progmath_exp10m1_array(const double *src, double *dst, size_t n, progmath_rounding mode);

/* log2(1 + x). */
float cr_log2p1f(float x);
int progmath_log2p1f_array(const float *src, float *dst, size_t n, progmath_rounding mode);
int progmath_log2p1_f16_array(const uint16_t *src, uint16_t *dst, size_t n, progmath_rounding mode);
int progmath_log2p1_bf16_array(const uint16_t *src, uint16_t *dst, size_t n, progmath_rounding mode);

double cr_log2p1(double x);
int progmath_log2p1_array(const double *src, double *dst, size_t n, progmath_rounding mode);

/* log10(1 + x). */
float cr_log10p1f(float x);
int progmath_log10p1f_array(const float *src, float *dst, size_t n, progmath_rounding mode);
int progmath_log10p1_f16_array(const uint16_t *src, uint16_t *dst, size_t n, progmath_rounding mode);
int progmath_log10p1_bf16_array(const uint16_t *src, uint16_t *dst, size_t n, progmath_rounding mode);

double cr_log10p1(double x);
int progmath_log10p1_array(const double *src, double *dst, size_t n, progmath_rounding mode);

/* The arcsine, in half turns. */
float cr_asinpif(float x);
int progmath_asinpif_array(const float *src, float *dst, size_t n, progmath_rounding mode);
int progmath_asinpi_f16_array(const uint16_t *src, uint16_t *dst, size_t n, progmath_rounding mode);
int progmath_asinpi_bf16_array(const uint16_t *src, uint16_t *dst, size_t n, progmath_rounding mode);

double cr_asinpi(double x);
int progmath_asinpi_array(const double *src, double *dst, size_t n, progmath_rounding mode);

/* The arccosine, in half turns. */
float cr_acospif(float x);
int progmath_acospif_array(const float *src, float *dst, size_t n, progmath_rounding mode);
int progmath_acospi_f16_array(const uint16_t *src, uint16_t *dst, size_t n, progmath_rounding mode);
int progmath_acospi_bf16_array(const uint16_t *src, uint16_t *dst, size_t n, progmath_rounding mode);

double cr_acospi(double x);
int progmath_acospi_array(const double *src, double *dst, size_t n, progmath_rounding mode);

/* The arctangent, in half turns. */
float cr_atanpif(float x);
int progmath_atanpif_array(const float *src, float *dst, size_t n, progmath_rounding mode);
int progmath_atanpi_f16_array(const uint16_t *src, uint16_t *dst, size_t n, progmath_rounding mode);
int progmath_atanpi_bf16_array(const uint16_t *src, uint16_t *dst, size_t n, progmath_rounding mode);

double cr_atanpi(double x);
int progmath_atanpi_array(const double *src, double *dst, size_t n, progmath_rounding mode);

/* The square root. */
float cr_sqrtf(float x);
int progmath_sqrtf_array(const float *src, float *dst, size_t n, progmath_rounding mode);
int progmath_sqrt_f16_array(const uint16_t *src, uint16_t *dst, size_t n, progmath_rounding mode);
int progmath_sqrt_bf16_array(const uint16_t *src, uint16_t *dst, size_t n, progmath_rounding mode);

double cr_sqrt(double x);
int progmath_sqrt_array(const double *src, double *dst, size_t n, progmath_rounding mode);

/* The gamma function Gamma(x). */
float cr_tgammaf(float x);
int progmath_tgammaf_array(const float *src, float *dst, size_t n, progmath_rounding mode);
int progmath_tgamma_f16_array(const uint16_t *src, uint16_t *dst, size_t n, progmath_rounding mode);
int progmath_tgamma_bf16_array(const uint16_t *src, uint16_t *dst, size_t n, progmath_rounding mode);

/* ln |Gamma(x)|. */
float cr_lgammaf(float x);
int progmath_lgammaf_array(const float *src, float *dst, size_t n, progmath_rounding mode);
int progmath_lgamma_f16_array(const uint16_t *src, uint16_t *dst, size_t n, progmath_rounding mode);
int progmath_lgamma_bf16_array(const uint16_t *src, uint16_t *dst, size_t n, progmath_rounding mode);

/* The inverse of the error function. */
float cr_erfinvf(float x);
int progmath_erfinvf_array(const float *src, float *dst, size_t n, progmath_rounding mode);
int progmath_erfinv_f16_array(const uint16_t *src, uint16_t *dst, size_t n, progmath_rounding mode);
int progmath_erfinv_bf16_array(const uint16_t *src, uint16_t *dst, size_t n, progmath_rounding mode);

/* ln(x / (1 - x)). */
float cr_logitf(float x);
int progmath_logitf_array(const float *src, float *dst, size_t n, progmath_rounding mode);
int progmath_logit_f16_array(const uint16_t *src, uint16_t *dst, size_t n, progmath_rounding mode);
int progmath_logit_bf16_array(const uint16_t *src, uint16_t *dst, size_t n, progmath_rounding mode);

/* x tanh(ln(1 + e^x)). */
float cr_mishf(float x);
int progmath_mishf_array(const float *src, float *dst, size_t n, progmath_rounding mode);
int progmath_mish_f16_array(const uint16_t *src, uint16_t *dst, size_t n, progmath_rounding mode);
int progmath_mish_bf16_array(const uint16_t *src, uint16_t *dst, size_t n, progmath_rounding mode);

/* x/2 (1 + tanh(sqrt(2/pi) (x + 0.044715 x^3))). */
float cr_gelu_tanhf(float x);
int progmath_gelu_tanhf_array(const float *src, float *dst, size_t n, progmath_rounding mode);
int progmath_gelu_tanh_f16_array(const uint16_t *src, uint16_t *dst, size_t n, progmath_rounding mode);
int progmath_gelu_tanh_bf16_array(const uint16_t *src, uint16_t *dst, size_t n, progmath_rounding mode);

/* The sine and the cosine of x radians. */
void cr_sincosf(float x, float *sine, float *cosine);
int progmath_sincosf_array(const float *src, float *sine, float *cosine, size_t n, progmath_rounding mode);
int progmath_sincos_f16_array(const uint16_t *src, uint16_t *sine, uint16_t *cosine, size_t n, progmath_rounding mode);
int progmath_sincos_bf16_array(const uint16_t *src, uint16_t *sine, uint16_t *cosine, size_t n, progmath_rounding mode);

void cr_sincos(double x, double *sine, double *cosine);
int progmath_sincos_array(const double *src, double *sine, double *cosine, size_t n, progmath_rounding mode);

/* x^y. */
float cr_powf(float x, float y);
int progmath_powf_array(const float *x, const float *y, float *dst, size_t n, progmath_rounding mode);
int progmath_pow_f16_array(const uint16_t *x, const uint16_t *y, uint16_t *dst, size_t n, progmath_rounding mode);
int progmath_pow_bf16_array(const uint16_t *x, const uint16_t *y, uint16_t *dst, size_t n, progmath_rounding mode);

double cr_pow(double x, double y);
int progmath_pow_array(const double *x, const double *y, double *dst, size_t n, progmath_rounding mode);

/* The angle of the point (x, y), in radians from -pi to pi. */
float cr_atan2f(float y, float x);
int progmath_atan2f_array(const float *y, const float *x, float *dst, size_t n, progmath_rounding mode);
int progmath_atan2_f16_array(const uint16_t *y, const uint16_t *x, uint16_t *dst, size_t n, progmath_rounding mode);
int progmath_atan2_bf16_array(const uint16_t *y, const uint16_t *x, uint16_t *dst, size_t n, progmath_rounding mode);

double cr_atan2(double y, double x);
int progmath_atan2_array(const double *y, const double *x, double *dst, size_t n, progmath_rounding mode);

/* sqrt(x^2 + y^2). */
float cr_hypotf(float x, float y);
int progmath_hypotf_array(const float *x, const float *y, float *dst, size_t n, progmath_rounding mode);
int progmath_hypot_f16_array(const uint16_t *x, const uint16_t *y, uint16_t *dst, size_t n, progmath_rounding mode);
int progmath_hypot_bf16_array(const uint16_t *x, const uint16_t *y, uint16_t *dst, size_t n, progmath_rounding mode);

double cr_hypot(double x, double y);
int progmath_hypot_array(const double *x, const double *y, double *dst, size_t n, progmath_rounding mode);

/* The angle of the point (x, y), in half turns from -1 to 1. */
float cr_atan2pif(float y, float x);
int progmath_atan2pif_array(const float *y, const float *x, float *dst, size_t n, progmath_rounding mode);
int progmath_atan2pi_f16_array(const uint16_t *y, const uint16_t *x, uint16_t *dst, size_t n, progmath_rounding mode);
int progmath_atan2pi_bf16_array(const uint16_t *y, const uint16_t *x, uint16_t *dst, size_t n, progmath_rounding mode);

double cr_atan2pi(double y, double x);
int progmath_atan2pi_array(const double *y, const double *x, double *dst, size_t n, progmath_rounding mode);

#if defined(PROGMATH_VECTORIZE) && defined(__x86_64__) && __GNUC__ >= 6 && !defined(__clang__)
#define PROGMATH_SIMD __attribute__((__const__, __nothrow__, __simd__("notinbranch")))
PROGMATH_SIMD float cr_logf(float x);
PROGMATH_SIMD double cr_log(double x);
PROGMATH_SIMD float cr_log2f(float x);
PROGMATH_SIMD double cr_log2(double x);
PROGMATH_SIMD float cr_log10f(float x);
PROGMATH_SIMD double cr_log10(double x);
PROGMATH_SIMD float cr_expf(float x);
PROGMATH_SIMD double cr_exp(double x);
PROGMATH_SIMD float cr_exp2f(float x);
PROGMATH_SIMD double cr_exp2(double x);
PROGMATH_SIMD float cr_exp10f(float x);
PROGMATH_SIMD double cr_exp10(double x);
PROGMATH_SIMD float cr_sinhf(float x);
PROGMATH_SIMD double cr_sinh(double x);
PROGMATH_SIMD float cr_coshf(float x);
PROGMATH_SIMD double cr_cosh(double x);
PROGMATH_SIMD float cr_sinpif(float x);
PROGMATH_SIMD double cr_sinpi(double x);
PROGMATH_SIMD float cr_cospif(float x);
PROGMATH_SIMD double cr_cospi(double x);
PROGMATH_SIMD float cr_sinf(float x);
PROGMATH_SIMD double cr_sin(double x);
PROGMATH_SIMD float cr_cosf(float x);
PROGMATH_SIMD double cr_cos(double x);
PROGMATH_SIMD float cr_tanf(float x);
PROGMATH_SIMD double cr_tan(double x);
PROGMATH_SIMD float cr_tanhf(float x);
PROGMATH_SIMD double cr_tanh(double x);
PROGMATH_SIMD float cr_expm1f(float x);
PROGMATH_SIMD double cr_expm1(double x);
PROGMATH_SIMD float cr_log1pf(float x);
PROGMATH_SIMD double cr_log1p(double x);
PROGMATH_SIMD float cr_asinf(float x);
PROGMATH_SIMD double cr_asin(double x);
PROGMATH_SIMD float cr_acosf(float x);
PROGMATH_SIMD double cr_acos(double x);
PROGMATH_SIMD float cr_atanf(float x);
PROGMATH_SIMD double cr_atan(double x);
PROGMATH_SIMD float cr_asinhf(float x);
PROGMATH_SIMD double cr_asinh(double x);
PROGMATH_SIMD float cr_acoshf(float x);
PROGMATH_SIMD double cr_acosh(double x);
PROGMATH_SIMD float cr_atanhf(float x);
PROGMATH_SIMD double cr_atanh(double x);
PROGMATH_SIMD float cr_cbrtf(float x);
PROGMATH_SIMD double cr_cbrt(double x);
PROGMATH_SIMD float cr_rsqrtf(float x);
PROGMATH_SIMD double cr_rsqrt(double x);
PROGMATH_SIMD float cr_erff(float x);
PROGMATH_SIMD double cr_erf(double x);
PROGMATH_SIMD float cr_erfcf(float x);
PROGMATH_SIMD double cr_erfc(double x);
PROGMATH_SIMD float cr_tanpif(float x);
PROGMATH_SIMD double cr_tanpi(double x);
PROGMATH_SIMD float cr_sigmoidf(float x);
PROGMATH_SIMD float cr_siluf(float x);
PROGMATH_SIMD float cr_geluf(float x);
PROGMATH_SIMD float cr_softplusf(float x);
PROGMATH_SIMD float cr_exp2m1f(float x);
PROGMATH_SIMD double cr_exp2m1(double x);
PROGMATH_SIMD float cr_exp10m1f(float x);
PROGMATH_SIMD double cr_exp10m1(double x);
PROGMATH_SIMD float cr_log2p1f(float x);
PROGMATH_SIMD double cr_log2p1(double x);
PROGMATH_SIMD float cr_log10p1f(float x);
PROGMATH_SIMD double cr_log10p1(double x);
PROGMATH_SIMD float cr_asinpif(float x);
PROGMATH_SIMD double cr_asinpi(double x);
PROGMATH_SIMD float cr_acospif(float x);
PROGMATH_SIMD double cr_acospi(double x);
PROGMATH_SIMD float cr_atanpif(float x);
PROGMATH_SIMD double cr_atanpi(double x);
PROGMATH_SIMD float cr_sqrtf(float x);
PROGMATH_SIMD double cr_sqrt(double x);
PROGMATH_SIMD float cr_tgammaf(float x);
PROGMATH_SIMD float cr_lgammaf(float x);
PROGMATH_SIMD float cr_erfinvf(float x);
PROGMATH_SIMD float cr_logitf(float x);
PROGMATH_SIMD float cr_mishf(float x);
PROGMATH_SIMD float cr_gelu_tanhf(float x);
PROGMATH_SIMD float cr_powf(float x, float y);
PROGMATH_SIMD double cr_pow(double x, double y);
PROGMATH_SIMD float cr_atan2f(float y, float x);
PROGMATH_SIMD double cr_atan2(double y, double x);
PROGMATH_SIMD float cr_hypotf(float x, float y);
PROGMATH_SIMD double cr_hypot(double x, double y);
PROGMATH_SIMD float cr_atan2pif(float y, float x);
PROGMATH_SIMD double cr_atan2pi(double y, double x);
#undef PROGMATH_SIMD
#endif

#ifdef __cplusplus
}
#endif

#endif
