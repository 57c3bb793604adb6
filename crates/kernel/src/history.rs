//! Keeping the branch to the special cases predictable.

/// Which of the last eight steps of a slice had an input out of range.
#[derive(Clone, Copy, Default)]
pub struct History(u8);

impl History {
    /// Notes one more step, and tells whether it should look for special cases. It should if it needs
    /// to, and also while such steps are common, since looking costs less than a mispredicted branch.
    #[inline(always)]
    pub(crate) fn should_look(&mut self, needs_to: bool) -> bool {
        self.0 = self.0 << 1 | u8::from(needs_to);
        // Unless it is the newest, clear the lowest bit that is set.
        self.0 & (self.0.wrapping_sub(1) | 1) != 0
    }
}
