//! Keeping the branch to the special cases predictable.

/// What the last steps of a slice needed.
#[derive(Clone, Copy, Default)]
pub struct History {
    /// Which of the last eight had an input out of range.
    needs: u8,
    /// Whether the last that looked found exact results or ties, and nothing else.
    pub(crate) was_all_exact: bool,
}

impl History {
    /// Notes one more step, and tells whether it should look for special cases. It should if it needs
    /// to, and also while such steps are common, since looking costs less than a mispredicted branch.
    #[inline(always)]
    pub(crate) fn should_look(&mut self, needs_to: bool) -> bool {
        self.needs = self.needs << 1 | u8::from(needs_to);
        // Unless it is the newest, clear the lowest bit that is set.
        self.needs & (self.needs.wrapping_sub(1) | 1) != 0
    }
}
