//! Finding the vector back ends at run time.

#[allow(unused_imports, reason = "some targets have no vector instruction set")]
use progmath_polyeval::{Wide, cpu};

/// Work that can run on any back end. It is passed by reference: a copy would read its fields in
/// wider loads than wrote them, and that stall is a quarter of the time of a short slice.
pub(crate) trait Job {
    fn portable(&mut self);
    #[allow(dead_code, reason = "some targets have no vector instruction set")]
    fn vector<V: Wide>(&mut self, isa: V);
}

macro_rules! vector_backends {
    ($($name:ident $detect:ident if $target:meta,)*) => {
        /// A back end that this CPU has.
        #[derive(Clone, Copy)]
        pub enum Selected {
            $(#[cfg($target)] #[doc = concat!("The vectors of [`cpu::", stringify!($name), "`].")] $name(cpu::$name),)*
            /// A loop over the scalar function.
            Portable,
        }

        impl Selected {
            $(
                /// This back end, if the build and the CPU have it.
                #[inline]
                pub fn $detect() -> Option<Self> {
                    #[cfg($target)]
                    return cpu::$name::detect().map(Self::$name);
                    #[cfg(not($target))]
                    return None;
                }
            )*

            /// The fastest one.
            #[inline]
            pub fn best() -> Self {
                $(if let Some(found) = Self::$detect() {
                    return found;
                })*
                Self::Portable
            }

            /// The most back ends that one build has.
            #[allow(dead_code, reason = "some builds make no tables")]
            pub(crate) const MOST: usize = 1 $(+ cfg!($target) as usize)*;

            /// Its place among those, where the portable one is first.
            #[allow(dead_code, unused_mut, reason = "some builds make no tables, or have no vectors")]
            pub(crate) fn number(self) -> usize {
                let mut _number = 0;
                $(#[cfg($target)] {
                    _number += 1;
                    if matches!(self, Self::$name(_)) {
                        return _number;
                    }
                })*
                0
            }

            #[inline]
            pub(crate) fn run(self, job: &mut impl Job) {
                match self {
                    $(#[cfg($target)] Self::$name(isa) => job.vector(isa),)*
                    Self::Portable => job.portable(),
                }
            }
        }
    };
}

vector_backends! {
    Avx512 avx512 if all(target_arch = "x86_64", target_feature = "sse2"),
    Avx2 avx2 if all(target_arch = "x86_64", target_feature = "sse2"),
    Neon neon if all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
    Simd128 simd128 if all(target_arch = "wasm32", target_feature = "simd128"),
}
