//! The accurate path. It is `const`, allocates nothing, and takes its results from integers alone.

mod input;

mod unrounded;

mod limbs;

mod ball;

mod series;

pub use ball::{Ball, Digits, Scaled};
pub use input::Input;
pub(crate) use series::Series;
pub use unrounded::Unrounded;
