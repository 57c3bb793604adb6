//! Choosing a vector back end at run time.

use crate::dispatch::call;
use crate::routines::Routines;
use crate::{BinaryFunction, Float, Function, Rounding};
use core::fmt;
use progmath_kernel::Selected;
use progmath_list::Operation;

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
    /// WebAssembly, built with the target feature `simd128`.
    Simd128,
}

impl Backend {
    /// Every back end, fastest first.
    pub const ALL: &'static [Self] =
        &[Self::Avx512, Self::Avx2, Self::Neon, Self::Simd128, Self::Portable];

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
        self.select().is_ok()
    }

    /// The name that `Display` prints and `FromStr` reads.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Avx512 => "avx512",
            Self::Avx2 => "avx2",
            Self::Neon => "neon",
            Self::Simd128 => "simd128",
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
        call(function.slices(), self.select()?, [Some(src)], [dst], mode);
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
        call(function.slices(), self.select()?, [None], [values], mode);
        Ok(())
    }

    /// [`Self::map`], for `f64`. This links every function on `f64`.
    ///
    /// # Errors
    /// If the function has no `f64` form, or the back end cannot run here. Nothing is written.
    ///
    /// # Panics
    /// If the lengths differ. Nothing is written.
    ///
    /// ```
    /// use progmath::{Backend, Function, MapError, Rounding};
    ///
    /// let map = |function, dst: &mut [f64]| Backend::best().map_f64(function, &[23.0], dst, Rounding::Up);
    /// let mut out = [0.0];
    /// map(Function::Exp10, &mut out)?;
    /// assert_eq!(out, [1e23f64.next_up()]);
    /// assert_eq!(map(Function::Gelu, &mut out), Err(MapError::NoF64Form(Function::Gelu)));
    /// # Ok::<(), MapError>(())
    /// ```
    #[track_caller]
    #[inline] // Otherwise every user of the crate would compile those functions.
    pub fn map_f64(
        self,
        function: Function,
        src: &[f64],
        dst: &mut [f64],
        mode: Rounding,
    ) -> Result<(), MapError> {
        let operation = function.operation();
        if !operation.has_f64() {
            return Err(MapError::NoF64Form(function));
        }
        let routine = const { &<f64 as Routines>::SLICE_ROUTINES }[operation as usize];
        call(routine, self.select()?, [Some(src)], [dst], mode);
        Ok(())
    }

    /// Writes `function(a[i], b[i])` to `dst[i]`. This links every function of two arguments.
    ///
    /// # Errors
    /// If the back end cannot run here. Nothing is written.
    ///
    /// # Panics
    /// If the lengths differ. Nothing is written.
    #[track_caller]
    pub fn map_binary<T: Float>(
        self,
        function: BinaryFunction,
        a: &[T],
        b: &[T],
        dst: &mut [T],
        mode: Rounding,
    ) -> Result<(), UnavailableBackend> {
        call(function.slices(), self.select()?, [Some(a), Some(b)], [dst], mode);
        Ok(())
    }

    /// Replaces `a[i]` with `function(a[i], b[i])`. This links every function of two arguments.
    ///
    /// # Errors
    /// If the back end cannot run here. Nothing is written.
    ///
    /// # Panics
    /// If the lengths differ. Nothing is written.
    #[track_caller]
    pub fn map_binary_in_place<T: Float>(
        self,
        function: BinaryFunction,
        a: &mut [T],
        b: &[T],
        mode: Rounding,
    ) -> Result<(), UnavailableBackend> {
        call(function.slices(), self.select()?, [None, Some(b)], [a], mode);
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
        let routine = const { T::SLICE_ROUTINES[Operation::SinCos as usize] };
        call(routine, self.select()?, [Some(src)], [sin, cos], mode);
        Ok(())
    }

    /// What a routine takes. It is no part of the public interface.
    #[doc(hidden)]
    #[inline]
    pub fn select(self) -> Result<Selected, UnavailableBackend> {
        match self {
            Self::Avx512 => Selected::avx512(),
            Self::Avx2 => Selected::avx2(),
            Self::Neon => Selected::neon(),
            Self::Simd128 => Selected::simd128(),
            Self::Portable => Some(Selected::Portable),
        }
        .ok_or(UnavailableBackend(self))
    }
}

impl fmt::Display for Backend {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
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

/// Why [`Backend::map_f64`] wrote nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum MapError {
    /// The back end cannot run here.
    Unavailable(UnavailableBackend),
    /// The function takes only types of 32 bits or fewer.
    NoF64Form(Function),
}

impl From<UnavailableBackend> for MapError {
    fn from(cause: UnavailableBackend) -> Self {
        Self::Unavailable(cause)
    }
}

impl fmt::Display for MapError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unavailable(cause) => cause.fmt(f),
            Self::NoF64Form(function) => write!(f, "{function} has no f64 form"),
        }
    }
}

impl core::error::Error for MapError {}
