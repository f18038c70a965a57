//! What a button needs of a command.

use crate::handles::StateFlow;

/// A `Command` as an adapter's button takes it, whatever its result and its error are.
pub trait CommandSource: Clone + Send + Sync + 'static {
    /// What a run is given.
    type Input;

    /// Whether a run may start.
    fn can_run(&self) -> StateFlow<bool>;

    /// Whether a run is under way.
    fn is_running(&self) -> StateFlow<bool>;

    /// Starts a run if it can, and says whether it did.
    fn try_start(&self, input: Self::Input) -> bool;
}
