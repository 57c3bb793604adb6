//! The rounding modes and their names.

use core::{fmt, str::FromStr};

/// A rounding mode of IEEE 754.
///
/// ```
/// # use progmath_fpformat::Rounding;
/// assert_eq!("toward-zero".parse(), Ok(Rounding::TowardZero));
/// assert_eq!(Rounding::default().to_string(), "nearest-even");
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Rounding {
    /// To the nearest value; a tie goes to the one whose last bit is 0.
    #[default]
    NearestEven,
    /// To the nearest value; a tie goes away from zero.
    NearestAway,
    /// To the nearest value that is no larger in magnitude.
    TowardZero,
    /// Toward positive infinity.
    Up,
    /// Toward negative infinity.
    Down,
}

impl Rounding {
    /// The five modes.
    pub const ALL: [Self; 5] =
        [Self::NearestEven, Self::NearestAway, Self::TowardZero, Self::Up, Self::Down];

    /// The name that `Display` prints and `FromStr` reads.
    pub const fn name(self) -> &'static str {
        match self {
            Self::NearestEven => "nearest-even",
            Self::NearestAway => "nearest-away",
            Self::TowardZero => "toward-zero",
            Self::Up => "up",
            Self::Down => "down",
        }
    }
}

impl fmt::Display for Rounding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Rounding {
    type Err = ParseRoundingError;

    /// Ignores case, `-` and `_`. Also takes `nearest` and `zero`.
    fn from_str(text: &str) -> Result<Self, Self::Err> {
        fn letters(text: &str) -> impl Iterator<Item = u8> {
            text.bytes().filter(|b| !matches!(b, b'-' | b'_')).map(|b| b.to_ascii_lowercase())
        }
        Self::ALL
            .map(|mode| (mode.name(), mode))
            .into_iter()
            .chain([("nearest", Self::NearestEven), ("zero", Self::TowardZero)])
            .find_map(|(name, mode)| letters(name).eq(letters(text)).then_some(mode))
            .ok_or(ParseRoundingError)
    }
}

/// The text names no [`Rounding`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ParseRoundingError;

impl fmt::Display for ParseRoundingError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("unknown rounding mode; the modes are")?;
        Rounding::ALL.iter().try_for_each(|mode| write!(f, " {mode}"))
    }
}

impl core::error::Error for ParseRoundingError {}
