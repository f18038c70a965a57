//! Runs axe-core on a page.

use std::{fs, sync::LazyLock};

use serde_json::json;
use xtask::setup;

use super::Browser;

static AXE: LazyLock<String> =
    LazyLock::new(|| fs::read_to_string(setup::axe_core().unwrap()).unwrap());

impl Browser {
    /// Each violation that axe-core finds in the page as it is now, in light and in dark.
    pub fn accessibility_violations(&self) -> Vec<String> {
        self.eval("if (!window.axe) (0, eval)(arguments[0])", json!([*AXE]));
        let script = "return axe.run({ resultTypes: ['violations'] }).then(({ violations }) =>
            violations.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`))";
        let in_theme = |is_dark| -> Vec<String> {
            self.set_dark(is_dark);
            serde_json::from_value(self.eval(script, json!([]))).unwrap()
        };
        [true, false].map(in_theme).concat()
    }
}
