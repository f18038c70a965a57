use example_view_models::timer::Timer;
use leptos::prelude::*;
use mutekt_leptos::prelude::*;

#[component]
pub fn Screen() -> impl IntoView {
    let vm = ViewModel::new(Timer::default());
    let timer = vm.get();
    view! {
        <label class="row">"Elapsed time" <progress value=timer.fraction.signal()/></label>
        <p role="timer">{timer.elapsed.signal()}</p>
        <label class="row">"Duration" <input type="range" max="30" step="0.1" {..timer.duration.bind_text()}/></label>
        <button on:click=vm.calling(Timer::reset)>"Reset"</button>
    }
}
