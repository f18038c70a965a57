use leptos::prelude::*;
use mutekt_core::prelude::*;
use mutekt_leptos::prelude::*;
use wasm_bindgen_test::wasm_bindgen_test;

use crate::page::*;

#[derive(Clone, PartialEq, Default, MutableModel)]
struct SignUp {
    email: String,
    age: u8,
    plan: u8,
}

fn require(holds: bool, message: &str) -> Result<(), String> {
    holds.then_some(()).ok_or(message.into())
}

async fn sign_up() -> (Form<SignUp>, Page) {
    let model = MutableSignUp::default();
    let form = Form::new(&model);
    form.check(&model.plan, |plan| require(*plan > 0, "Pick a plan"));
    form.check(&model.email, |email| {
        require(email.contains('@'), "Enter an email address")
    });
    let shown = form.clone();
    let page = mount(move || view! {
        <Field form=&shown of=&model.email label="Email" help="We send one mail." let:email>
            <input id="email" aria-describedby="mine" bind:value=email.rw_signal()/>
        </Field>
        <Field form=&shown of=&model.age label="Age" let:age><input id="age" {..age.bind_text()}/></Field>
        <Field form=&shown of=&model.plan label="Plan" group=true let:plan>
            <input id="one" type="radio" {..plan.bind_radio(1)}/>
            <input id="two" type="radio" {..plan.bind_radio(2)}/>
        </Field>
    })
    .await;
    (form, page)
}

#[wasm_bindgen_test]
async fn leaving_a_field_shows_its_error_and_tells_screen_readers() {
    let (_form, page) = sign_up().await;
    let email = page.find("#email");
    email.type_text("ada");
    settle().await;
    assert!(!email.is("[aria-invalid]"));

    email.blur();
    settle().await;
    assert!(email.is("[aria-invalid=true]"));
    let spoken =
        "return [el.labels[0], ...el.ariaDescribedByElements].map(e => e.textContent).join('|')";
    assert_eq!(
        email.run(spoken),
        "Email|We send one mail.|Enter an email address"
    );
    assert!(email.is("[aria-describedby~=mine]"));

    email.type_text("@");
    settle().await;
    assert!(!email.is("[aria-invalid]"));
}

#[wasm_bindgen_test]
async fn a_group_is_touched_only_when_the_focus_leaves_all_of_it() {
    let (_form, page) = sign_up().await;
    page.find("#one").run("el.focus()");
    page.find("#two").run("el.focus()");
    settle().await;
    assert_eq!(page.find("fieldset .mutekt-error").text(), "");
    page.find("#two").blur();
    settle().await;
    assert_eq!(page.find("fieldset .mutekt-error").text(), "Pick a plan");
}

#[wasm_bindgen_test]
async fn each_failed_submit_focuses_the_topmost_error() {
    let (form, page) = sign_up().await;
    for (first, mend) in [("#email", "a@b"), ("#one", "")] {
        page.find("#age").click();
        assert!(form.submit().is_none());
        settle().await;
        assert!(page.find(first).has_focus());
        form.model().email.set(mend.into());
    }
}

#[wasm_bindgen_test]
async fn text_that_does_not_parse_blocks_the_submit_until_it_is_mended_reset_or_gone() {
    let (form, page) = sign_up().await;
    form.model().set(SignUp {
        email: "a@b".into(),
        age: 0,
        plan: 1,
    });
    form.mark_clean();
    let age = page.find("#age");

    age.retype("x");
    assert!(form.submit().is_none());
    age.retype("0");
    assert!(form.is_valid().get());

    age.retype("x");
    form.reset();
    settle().await;
    assert_eq!(age.value(), "0");
    assert!(form.is_valid().get() && !age.is("[aria-invalid]"));

    age.retype("x");
    drop(page);
    settle().await;
    assert!(form.submit().is_some());
}
