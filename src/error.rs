//! The one error type of the kernel.

/// Why a computation gave no answer.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The input is malformed, or the operation is not defined for it.
    #[error("{0}")]
    Invalid(String),
    /// A hypothesis of the chosen method fails; another method may apply.
    #[error("{0}")]
    Hypothesis(String),
    /// A documented limit on size would be passed.
    #[error("{0}")]
    Limit(String),
    /// The computation was cancelled.
    #[error("interrupted")]
    Interrupted,
    /// Random choices were degenerate time after time.
    #[error("every random choice was degenerate; try another --seed")]
    Unlucky,
}

pub type Result<T> = std::result::Result<T, Error>;

/// Returns [`Error::Invalid`] with a formatted message.
macro_rules! bail {
    ($($message:tt)*) => {
        return Err($crate::error::Error::Invalid(format!($($message)*)).into())
    };
}
pub(crate) use bail;

/// Returns [`Error::Invalid`] unless the condition holds.
macro_rules! ensure {
    ($condition:expr, $($message:tt)*) => {{
        let holds: bool = $condition;
        if !holds {
            $crate::error::bail!($($message)*)
        }
    }};
}
pub(crate) use ensure;

/// Marks a step that fails only after a degenerate random choice.
pub trait Lucky<T> {
    fn lucky(self) -> Result<T>;
}

impl<T> Lucky<T> for Option<T> {
    fn lucky(self) -> Result<T> {
        self.ok_or(Error::Unlucky)
    }
}

impl Lucky<()> for bool {
    fn lucky(self) -> Result<()> {
        self.then_some(()).lucky()
    }
}

/// Repeats a randomised step while it is unlucky. The step is told how many attempts came before.
pub fn retry<T>(attempts: usize, mut step: impl FnMut(usize) -> Result<T>) -> Result<T> {
    for attempt in 0..attempts {
        match step(attempt) {
            Err(Error::Unlucky) => {}
            outcome => return outcome,
        }
    }
    Err(Error::Unlucky)
}
