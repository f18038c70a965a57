//! Times reads and writes beside the peers.

mod derived;
mod fields;
mod observers;
mod patches;
mod rows;
mod threads;
mod views;

fn main() {
    fields::run();
    rows::run();
    views::run();
    patches::run();
    threads::run();
    observers::run();
    derived::run();
    bench_state::opening::times();
}
