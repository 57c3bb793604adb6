//! The environment of WebAssembly, which has one mode, no flags and no traps.

/// There is nothing to set aside.
pub struct Held;

impl Held {
    #[inline(always)]
    pub fn new() -> Self {
        Self
    }
}
