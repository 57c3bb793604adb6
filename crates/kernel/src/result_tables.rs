//! Where a function keeps its tables of results.

/// The places for the tables of one function. Without `std` there are none.
pub struct ResultTables {
    #[cfg(all(feature = "std", feature = "half"))]
    pub(crate) bf16: crate::table_cache::Places<half::bf16>,
    #[cfg(all(feature = "std", feature = "half"))]
    pub(crate) f16: crate::table_cache::Places<half::f16>,
}

impl ResultTables {
    /// No table yet.
    #[allow(clippy::new_without_default, reason = "only a static holds one")]
    pub const fn new() -> Self {
        Self {
            #[cfg(all(feature = "std", feature = "half"))]
            bf16: crate::table_cache::Places::new(),
            #[cfg(all(feature = "std", feature = "half"))]
            f16: crate::table_cache::Places::new(),
        }
    }
}
