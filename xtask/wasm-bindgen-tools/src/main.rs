//! `wasm-bindgen` and its test runner, built by xtask when it first needs them.
//!
//! The tools must have exactly the version of the `wasm-bindgen` library. Sharing a lock file with
//! the demos guarantees that: both pin `wasm-bindgen-shared`, of which a lock file holds only one.

use wasm_bindgen_cli::{wasm_bindgen, wasm_bindgen_test_runner};

fn main() -> anyhow::Result<()> {
    // The tool's name stays in the list, where its parser expects the program's.
    let args: Vec<_> = std::env::args_os().skip(1).collect();
    match args.first().and_then(|tool| tool.to_str()) {
        Some("bindgen") => wasm_bindgen::run_cli_with_args(args),
        Some("test-runner") => wasm_bindgen_test_runner::run_cli_with_args(args),
        _ => anyhow::bail!("usage: wasm-bindgen-tools <bindgen|test-runner> [ARGS]"),
    }
}
