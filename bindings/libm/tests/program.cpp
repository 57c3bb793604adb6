// A program that knows nothing of progmath. Each line that it prints has a function, the bytes of its type, the
// arguments and the result. At -O2, GCC makes one call of sincos from the sine and the cosine.
#include <cmath>
#include <cstdio>

template <typename T> static void show(const char *name, T a, T b, T y) {
    std::printf("%s %zu %a %a %a\n", name, sizeof(T), double(a), double(b), double(y));
}

template <typename T> static void show_all() {
    for (volatile int i = 1; i < 2000; i = i + 1) {
        T x = T(i) / 97, sine = std::sin(x), cosine = std::cos(x);
        show("sin", x, x, sine);
        show("cos", x, x, cosine);
        show("exp", x, x, std::exp(x));
        show("log10", x, x, std::log10(x));
        show("asinh", x, x, std::asinh(x));
        show("erfc", x, x, std::erfc(x));
        show("pow", x, sine, std::pow(x, sine));
        show("atan2", x, cosine, std::atan2(x, cosine));
    }
}

int main() {
    show_all<float>();
    show_all<double>();
}
