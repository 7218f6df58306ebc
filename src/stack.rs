//! The stack that deep recursion needs.

/// The stack that one step may use, which has to do for a built-in and the kernel below it.
const STACK_MARGIN: usize = 1 << 19;
/// The stack that is added when less than the margin is left.
const STACK_SEGMENT: usize = 1 << 22;

/// Runs one step of a recursion, on a new piece of stack if the present one is nearly used up.
pub fn with_stack<T>(step: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(STACK_MARGIN, STACK_SEGMENT, step)
}
