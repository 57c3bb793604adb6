//! Naming, finding and running the vector back ends.

use crate::function::same_name;
use crate::{Float, Function, Rounding, UnknownName, sin_cos};
use core::{fmt, str::FromStr};
#[allow(unused_imports, reason = "some targets have no vector instruction set")]
use progmath_polyeval::{Twice, Vector, cpu};

/// The code that runs a slice. All back ends give the same bits.
///
/// The functions of [`slice`](mod@crate::slice) use [`Backend::best`]. To force another, call
/// [`Backend::map`].
///
/// ```
/// use progmath::{Backend, Function, Rounding};
///
/// for backend in Backend::available() {
///     let mut out = [0.0f32; 2];
///     backend.map(Function::Log2, &[0.5, 8.0], &mut out, Rounding::Up)?;
///     assert_eq!(out, [-1.0, 3.0]);
/// }
/// assert_eq!("AVX-512".parse(), Ok(Backend::Avx512));
/// # Ok::<(), progmath::UnavailableBackend>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Backend {
    /// x86-64 with AVX-512 F and DQ.
    Avx512,
    /// x86-64 with AVX2, FMA and F16C.
    Avx2,
    /// AArch64.
    Neon,
    /// A loop over the scalar function, on any CPU.
    Portable,
}

/// Work that can run on any back end.
pub trait Job {
    fn portable(self);
    #[allow(dead_code, reason = "some targets have no vector instruction set")]
    fn vector<V: Vector>(self, isa: V);
}

macro_rules! vector_backends {
    ($($name:ident if $target:meta,)*) => {
        /// A back end that this CPU has.
        #[derive(Clone, Copy)]
        pub enum Selected {
            $(#[cfg($target)] $name(cpu::$name),)*
            Portable,
        }

        impl Selected {
            #[inline]
            pub fn best() -> Self {
                $(#[cfg($target)]
                if let Some(isa) = cpu::$name::detect() {
                    return Self::$name(isa);
                })*
                Self::Portable
            }

            #[inline]
            fn new(backend: Backend) -> Result<Self, UnavailableBackend> {
                match backend {
                    $(#[cfg($target)] Backend::$name => cpu::$name::detect().map(Self::$name),)*
                    Backend::Portable => Some(Self::Portable),
                    _ => None,
                }
                .ok_or(UnavailableBackend(backend))
            }

            #[inline(always)]
            pub fn run(self, job: impl Job) {
                match self {
                    $(#[cfg($target)] Self::$name(isa) => job.vector(Twice(isa)),)*
                    Self::Portable => job.portable(),
                }
            }
        }
    };
}

vector_backends! {
    Avx512 if all(target_arch = "x86_64", target_feature = "sse2"),
    Avx2 if all(target_arch = "x86_64", target_feature = "sse2"),
    Neon if all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
}

impl Backend {
    /// Every back end, fastest first.
    pub const ALL: &'static [Self] = &[Self::Avx512, Self::Avx2, Self::Neon, Self::Portable];

    /// The back ends that can run here, fastest first.
    pub fn available() -> impl Iterator<Item = Self> {
        Self::ALL.iter().copied().filter(|backend| backend.is_available())
    }

    /// The fastest back end that can run here.
    pub fn best() -> Self {
        Self::available().next().unwrap_or(Self::Portable)
    }

    /// Whether this back end can run here. Without the feature `std`, the build's target decides.
    pub fn is_available(self) -> bool {
        Selected::new(self).is_ok()
    }

    /// The name that `Display` prints and `FromStr` reads.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Avx512 => "avx512",
            Self::Avx2 => "avx2",
            Self::Neon => "neon",
            Self::Portable => "portable",
        }
    }

    /// Writes `function(src[i])` to `dst[i]`. This links every function.
    ///
    /// # Errors
    /// If the back end cannot run here. Nothing is written.
    ///
    /// # Panics
    /// If the lengths differ. Nothing is written.
    #[track_caller]
    pub fn map<T: Float>(
        self,
        function: Function,
        src: &[T],
        dst: &mut [T],
        mode: Rounding,
    ) -> Result<(), UnavailableBackend> {
        function.map(Selected::new(self)?, Some(src), dst, mode);
        Ok(())
    }

    /// Replaces each value with its `function`. This links every function.
    ///
    /// # Errors
    /// If the back end cannot run here. Nothing is written.
    pub fn map_in_place<T: Float>(
        self,
        function: Function,
        values: &mut [T],
        mode: Rounding,
    ) -> Result<(), UnavailableBackend> {
        function.map(Selected::new(self)?, None, values, mode);
        Ok(())
    }

    /// Writes the sines and the cosines of `src`.
    ///
    /// # Errors
    /// If the back end cannot run here. Nothing is written.
    ///
    /// # Panics
    /// If the lengths differ. Nothing is written.
    #[track_caller]
    pub fn sin_cos<T: Float>(
        self,
        src: &[T],
        sin: &mut [T],
        cos: &mut [T],
        mode: Rounding,
    ) -> Result<(), UnavailableBackend> {
        sin_cos::map_in_mode(Selected::new(self)?, src, sin, cos, mode);
        Ok(())
    }
}

impl fmt::Display for Backend {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Backend {
    type Err = UnknownName;

    /// Ignores case, `-` and `_`.
    fn from_str(text: &str) -> Result<Self, UnknownName> {
        let found = Self::ALL.iter().find(|backend| same_name(backend.name(), text));
        found.copied().ok_or(UnknownName::Backend)
    }
}

/// This CPU, or this build, lacks the back end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct UnavailableBackend(pub Backend);

impl fmt::Display for UnavailableBackend {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the {} back end cannot run on this CPU with this build", self.0)
    }
}

impl core::error::Error for UnavailableBackend {}
