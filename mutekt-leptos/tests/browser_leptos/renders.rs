//! Edits that outlast a render, and bindings in unusual places.

use futures::channel::oneshot;
use leptos::prelude::*;
use mutekt_core::prelude::*;
use mutekt_leptos::prelude::*;
use wasm_bindgen::JsCast;
use wasm_bindgen_test::wasm_bindgen_test;

use crate::page::*;

#[component]
fn Bare() -> impl IntoView {
    view! { <input/> }.into_any()
}

#[component]
fn Wrapped() -> impl IntoView {
    view! { <div><span>"Amount"</span> <input/></div> }
}

#[wasm_bindgen_test]
async fn an_edit_goes_on_through_a_render_also_inside_a_component() {
    let views: [fn(&Mutable<i32>) -> AnyView; 3] = [
        |number| view! { <input {..number.bind_text()}/> }.into_any(),
        |number| view! { <Bare {..number.bind_text()}/> }.into_any(),
        |number| view! { <Wrapped {..number.bind_text()}/> }.into_any(),
    ];
    for input in views {
        let ((number, bound), (tick, ticks)) = (state(5), state(0));
        let page = mount(move || {
            let tick = ticks.signal();
            view! { <form>{move || view! { {tick.get()} {input(&bound)} }} <button type="reset"/></form> }
        })
        .await;
        for (keys, shown) in [("-", "-"), ("3", "-3")] {
            if keys == "-" {
                page.find("input").clear();
            }
            page.find("input").type_text(keys);
            tick.update(|tick| *tick += 1);
            settle().await;
            assert_eq!(page.find("input").value(), shown);
            assert_eq!(page.find("input").is("[aria-invalid]"), keys == "-");
        }
        assert_eq!(number.get(), -3);
        page.find("button").click();
        settle().await;
        assert_eq!((number.get(), page.find("input").value()), (5, "5".into()));
    }
}

#[wasm_bindgen_test]
async fn an_edit_goes_on_while_a_transition_reloads() {
    let ((number, bound), (tick, ticks)) = (state(5), state(0));
    let (answer, answers) = futures::channel::mpsc::unbounded::<oneshot::Sender<()>>();
    let page = mount(move || {
        let tick = ticks.signal();
        let loaded = LocalResource::new(move || {
            let (tick, (done, wait)) = (tick.get(), oneshot::channel());
            answer.unbounded_send(done).unwrap();
            async move { wait.await.map(|()| tick).unwrap_or(tick) }
        });
        let content = move || {
            let binding = bound.bind_text();
            Suspend::new(async move {
                view! { <p>{loaded.await}</p> <input {..binding}/> }
            })
        };
        view! { <Transition>{content}</Transition> }
    })
    .await;
    let mut answers = answers;
    let mut load = async |shown: &str| {
        futures::StreamExt::next(&mut answers)
            .await
            .unwrap()
            .send(())
            .unwrap();
        while page.texts("p") != [shown] {
            settle().await;
        }
    };
    load("0").await;
    page.find("input").retype("-");
    tick.set(1);
    load("1").await;
    page.find("input").type_text("3");
    assert_eq!(number.get(), -3);
}

#[wasm_bindgen_test]
async fn bad_text_is_given_up_however_its_box_is_put_out_of_reach() {
    for script in [
        "el.closest('fieldset').disabled = true",
        "el.closest('details').open = false",
        "el.closest('fieldset').style.visibility = 'hidden'",
        "el.closest('fieldset').inert = true",
        "el.remove()",
    ] {
        let (number, bound) = state(7_u8);
        let form = Form::new(&number);
        let page = mount(move || view! { <details open><fieldset><input {..bound.bind_text()}/></fieldset></details> }).await;
        page.find("input").retype("300");
        settle().await;
        assert!(!form.is_valid().get());
        page.find("input").run(script);
        settle().await;
        assert_eq!(form.submit().as_deref(), Some(&7), "{script}");
    }
}

#[wasm_bindgen_test]
async fn inside_a_shadow_root_the_caret_stays_and_a_reset_works() {
    let (text, bound) = state("AD".to_owned());
    let page = mount(|| view! { <div/> }).await;
    let holder = page
        .find("div")
        .run("return el.attachShadow({ mode: 'open' }).appendChild(document.createElement('p'))");
    let _mounted = mount_to(holder.unchecked_into(), move || {
        let target = bound.clone();
        let upper = bound.with_setter(move |text: String| target.set(text.to_uppercase()));
        view! { <form><input {..upper.bind_text()}/></form> }
    });
    settle().await;
    page.find("div").run(
        "const box = el.shadowRoot.querySelector('input');
        box.focus();
        box.setSelectionRange(1, 1);
        for (const key of 'bc') document.execCommand('insertText', false, key)",
    );
    assert_eq!(text.get(), "ABCD");
    page.find("div")
        .run("el.shadowRoot.querySelector('form').reset()");
    settle().await;
    assert_eq!(text.get(), "AD");
}

#[wasm_bindgen_test]
async fn a_component_that_is_given_another_record_writes_only_that() {
    let records = [1, 2].map(Mutable::from_value);
    let ((chosen, which), bound) = (state(0_usize), records.clone());
    let page = mount(move || {
        let which = which.signal();
        move || view! { <Bare {..bound[which.get()].bind_text()}/> }
    })
    .await;
    chosen.set(1);
    settle().await;
    page.find("input").retype("9");
    assert_eq!(records.map(|record| record.get()), [1, 9]);
}

#[derive(Clone, PartialEq, MutableModel)]
struct Pet {
    #[mutekt(key)]
    id: usize,
    name: String,
}

#[wasm_bindgen_test]
async fn typing_in_a_table_without_keys_changes_only_that_record_as_it_sorts_or_goes() {
    type Arrange = fn(&mut Vec<Pet>);
    let cases: [(Arrange, &str); 2] = [
        (|pets| pets.sort_by_key(|pet| pet.name.clone()), "zoo"),
        (|pets| pets.retain(|pet| !pet.name.starts_with('z')), "z"),
    ];
    for (arrange, expected) in cases {
        let names = ["ant", "bee", "cat"].map(String::from).into_iter();
        let (pets, bound) = state(Vec::from_iter(
            names.enumerate().map(|(id, name)| Pet { id, name }),
        ));
        let page = mount(move || {
            let all = bound.signal();
            move || {
                let mut shown = all.get();
                arrange(&mut shown);
                let input =
                    |pet: &Pet| view! { <input {..bound.row(&pet.id).unwrap().name.bind_text()}/> };
                shown.iter().map(input).collect_view()
            }
        })
        .await;
        page.find("input").run("el.focus(); el.select()");
        for key in ["z", "o", "o"] {
            page.all("input")
                .iter()
                .filter(|it| it.has_focus())
                .for_each(|it| it.type_text(key));
            settle().await;
        }
        let names = pets.with(|pets| Vec::from_iter(pets.iter().map(|pet| pet.name.clone())));
        assert_eq!(names, [expected, "bee", "cat"]);
    }
}

#[wasm_bindgen_test]
async fn a_binding_that_each_render_makes_anew_keeps_the_focus() {
    let (text, bound) = state(String::new());
    let page = mount(move || {
        let renders = bound.signal();
        move || {
            renders.track();
            let target = bound.clone();
            let anew = bound
                .map(String::clone)
                .with_setter(move |text| target.set(text));
            view! { <input {..anew.bind_text()}/> }
        }
    })
    .await;
    page.find("input").type_text("a");
    settle().await;
    assert!(page.find("input").has_focus() && text.get() == "a");
}
