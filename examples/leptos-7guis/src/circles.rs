use example_view_models::circles::{Drawing, MutableCircle, Popup};
use leptos::ev::MouseEvent;
use leptos::prelude::*;
use mutekt_core::prelude::*;
use mutekt_leptos::prelude::*;

#[component]
pub fn Screen() -> impl IntoView {
    let vm = ViewModel::new(Drawing::default());
    let drawing = vm.get();
    let (can_undo, can_redo) = (
        drawing.history.can_undo().signal(),
        drawing.history.can_redo().signal(),
    );
    let (selected, open) = (drawing.selected.signal(), drawing.popup.signal());
    let circle = move |circle: MutableCircle| {
        let circle = circle.signals();
        let is_selected = move || selected.get() == Some(circle.id.get());
        view! { <circle cx=circle.x cy=circle.y r=move || circle.diameter.get() / 2.0 class:selected=is_selected/> }
    };
    let at = |event: MouseEvent| [event.offset_x() as f32, event.offset_y() as f32];
    let open_menu = move |event: MouseEvent| {
        event.prevent_default();
        vm.get().open_menu(at(event));
    };
    view! {
        <div class="row">
            <button disabled=move || !can_undo.get() on:click=vm.calling(Drawing::undo)>"Undo"</button>
            <button disabled=move || !can_redo.get() on:click=vm.calling(Drawing::redo)>"Redo"</button>
        </div>
        <div class="drawing">
            <svg
                role="img"
                aria-label="Click to draw a circle, and right-click one to adjust it"
                on:click=move |event| vm.get().click(at(event))
                on:mousemove=move |event| vm.get().point_at(Some(at(event)))
                on:mouseleave=vm.calling(|it| it.point_at(None))
                on:contextmenu=open_menu
            >
                <Rows of=&drawing.circles children=circle/>
            </svg>
            {move || Some(popup(vm, open.get()?, vm.get().selected_circle()?))}
        </div>
    }
}

fn popup(vm: ViewModel<Drawing>, popup: Popup, circle: MutableCircle) -> impl IntoView {
    let (x, y) = (circle.x.get(), circle.y.get());
    let content = match popup {
        Popup::Menu => {
            view! { <button on:click=vm.calling(Drawing::adjust_diameter)>"Adjust diameter…"</button> }.into_any()
        }
        Popup::Diameter => view! {
            <label class="row">"Diameter" <input type="range" min="4" max="200" {..circle.diameter.bind_text()}/></label>
            <button on:click=vm.calling(Drawing::close_popup)>"Close"</button>
        }
        .into_any(),
    };
    view! { <div class="popup row" style=format!("left: {x}px; top: {y}px")>{content}</div> }
}
