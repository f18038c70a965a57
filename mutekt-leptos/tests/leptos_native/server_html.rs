use std::sync::Barrier;
use std::thread;

use leptos::prelude::*;
use mutekt_core::prelude::*;
use mutekt_leptos::prelude::*;

use crate::fixtures::*;

const MARKUP: &str = r#""><script>&</textarea>"#;
const ESCAPED: &str = "&quot;&gt;&lt;script&gt;&amp;&lt;/textarea&gt;";

#[test]
fn markup_in_a_value_stays_text_in_every_control() {
    let text = Mutable::from_value(MARKUP.to_owned());
    assert_eq!(
        view! { <input {..text.bind_text()}/> }.to_html(),
        format!(r#"<input value="{ESCAPED}">"#)
    );
    assert_eq!(
        view! { <textarea placeholder="<input" {..text.bind_text()}/> }.to_html(),
        format!(r#"<textarea placeholder="&lt;input">{ESCAPED}</textarea>"#)
    );
    assert_eq!(
        view! { <select {..text.bind_select([MARKUP.to_owned()])}/> }.to_html(),
        format!("<select><option selected>{ESCAPED}</option></select>")
    );
}

#[test]
fn a_textarea_keeps_a_leading_line_break() {
    let text = Mutable::from_value("\nfirst".to_owned());
    assert_eq!(
        view! { <textarea {..text.bind_text()}/> }.to_html(),
        "<textarea>\n\nfirst</textarea>"
    );
}

#[test]
fn a_secret_is_left_out() {
    #[derive(Clone, PartialEq, MutableModel)]
    struct Login {
        #[mutekt(secret)]
        password: String,
    }
    let password = Login {
        password: "hunter2".into(),
    }
    .mutable()
    .password
    .clone();
    let binding = password.with_setter(drop);
    let view = view! { <input {..password.bind_text()}/> <input {..binding.bind_text()}/> };
    assert_eq!(view.to_html(), "<input><input>");
}

#[test]
fn what_is_chosen_is_marked() {
    let (one, many) = (Mutable::from_value(3), Mutable::from_value(vec![3, 1]));
    let toggles = view! {
        <input {..one.bind_radio(2)}/> <input {..one.bind_radio(3)}/>
        <input {..many.bind_checkbox_in(1)}/> <input {..many.bind_checkbox_in(2)}/>
    };
    assert_eq!(
        toggles.to_html(),
        "<input><input checked><input checked><input>"
    );
    assert_eq!(
        view! { <select {..many.bind_multi_select(1..=3)}/> }.to_html(),
        "<select><option selected>1</option><option>2</option><option selected>3</option></select>"
    );
}

#[test]
fn a_select_is_blank_for_a_value_that_is_not_a_choice() {
    let html = view! { <select {..Mutable::from_value(9).bind_select([1])}/> }.to_html();
    assert_eq!(
        html,
        r#"<select><option>1</option><option value="" hidden disabled selected></option></select>"#
    );
}

#[test]
fn rows_and_options_are_rendered_and_leave_no_subscription() {
    let (owner, tasks) = (owner(), tasks(&["<a>", "b"]));
    let (some, none) = (
        Mutable::from_value(Some(7)),
        Mutable::from_value(None::<u8>),
    );
    let view = view! {
        <Rows of=&tasks let:task><li>{task.title.signal()}</li></Rows>
        <IfSome of=&some let:number><b>{number.signal()}</b></IfSome>
        <IfSome of=&none fallback=|| "none" let:number>{number.signal()}</IfSome>
    };
    assert_eq!(
        view.to_html().replace("<!>", ""),
        "<li>&lt;a&gt;</li><li>b</li><b>7</b>none"
    );
    owner.cleanup();
    assert_eq!(tasks.subscriber_count() + some.subscriber_count(), 0);
}

#[test]
fn the_props_of_rows_can_be_written_as_literals() {
    use mutekt_leptos::{RowsProps, VirtualRowsProps};

    let (_owner, tasks) = (owner(), tasks(&["only"]));
    let children = |task: MutableTask| task.title.get();
    let rows = Rows(RowsProps {
        of: tasks.clone().into(),
        keys: None,
        children,
    });
    let virtual_rows = VirtualRows(VirtualRowsProps {
        of: tasks.into(),
        row_height: 50,
        keys: None,
        reveal: None,
        children,
    });
    assert_eq!((rows, virtual_rows).to_html().matches("only").count(), 2);
}

#[test]
fn a_long_list_sends_only_its_first_screen() {
    let (_owner, tasks) = (owner(), tasks(&["row"; 10_000]));
    let html =
        view! { <VirtualRows of=&tasks row_height=50 let:task>{task.title.signal()}</VirtualRows> }
            .to_html();
    assert!(
        (20..50).contains(&html.matches("listitem").count()),
        "{html}"
    );
    assert!(html.contains("height:500000px"), "{html}");
}

#[test]
fn a_generated_form_is_rendered_with_its_values() {
    let (_owner, profile) = (owner(), MutableProfile::default());
    profile.address.city.set(MARKUP.into());
    let html = view! { <AutoForm form=&Form::new(&profile)/> }.to_html();
    assert!(
        html.contains(&format!(r#"value="{ESCAPED}" name="city""#)),
        "{html}"
    );
    assert!(
        html.contains(r#"<legend class="mutekt-label">Address</legend>"#),
        "{html}"
    );
}

#[test]
fn two_requests_rendered_at_once_see_only_their_own_state() {
    let both_ready = Barrier::new(2);
    let render = |name: &str| {
        let _owner = owner();
        provide_view_model(MutableProfile::default())
            .get()
            .name
            .set(name.into());
        both_ready.wait();
        let profile = expect_view_model::<MutableProfile>().get();
        view! { <input {..profile.name.bind_text()}/> <p>{profile.name.rw_signal()}</p> }.to_html()
    };
    thread::scope(|scope| {
        let pages = ["Ada", "Grace"].map(|name| (name, scope.spawn(move || render(name))));
        for (name, page) in pages {
            assert_eq!(
                page.join().unwrap(),
                format!(r#"<input value="{name}"><p>{name}</p>"#)
            );
        }
    });
}

#[test]
fn a_variant_and_a_map_are_rendered_without_their_secrets() {
    #[derive(Clone, PartialEq, MutableModel)]
    enum Access {
        Token {
            user: String,
            #[mutekt(secret)]
            token: String,
            #[mutekt(secret)]
            headers: std::collections::BTreeMap<String, String>,
        },
    }
    let access = Mutable::new(Access::Token {
        user: "ada".into(),
        token: "hunter2".into(),
        headers: [("hunter3".into(), "hunter4".into())].into(),
    });
    let html = Owner::new().with(|| {
        let view = view! {
            <AutoForm form=&Form::new(&access)/>
            <MatchVariant of=&access let:variant>
                {
                    let AccessVariant::Token { user, token, .. } = variant;
                    view! { <textarea {..user.bind_text()}/> <input {..token.bind_text()}/> }
                }
            </MatchVariant>
        };
        view.to_html()
    });
    for part in [
        r#"value="ada""#,
        r#"name="user""#,
        r#"name="headers[0].key""#,
        ">ada</textarea>",
    ] {
        assert!(html.contains(part), "no {part} in {html}");
    }
    assert!(!html.contains("hunter"), "{html}");
}

#[cfg(feature = "inspector")]
#[test]
fn the_inspector_sends_no_state_from_the_server() {
    use mutekt_leptos::InspectorPanel;

    let inspector = mutekt_core::inspector::Inspector::new();
    inspector.add("balance", &Mutable::from_value(987_654));
    let html = Owner::new().with(|| view! { <InspectorPanel inspector/> }.to_html());
    assert!(html.contains(r#"aria-label="Inspector""#), "{html}");
    assert!(!html.contains("balance") && !html.contains("987654"));
}
