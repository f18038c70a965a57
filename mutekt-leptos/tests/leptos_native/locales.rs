use leptos::prelude::*;
use mutekt_core::prelude::*;
use mutekt_core::text::{Locale, Message};
use mutekt_leptos::{prelude::*, provide_locale};

#[derive(Clone, PartialEq, Default, MutableModel)]
struct Parcel {
    #[mutekt(range = 0.0..=2000.0)]
    weight: f64,
    #[mutekt(secret)]
    code: char,
}

fn german() -> Locale {
    let locale = Locale::new().separators(',', '.');
    locale.wording(|message| (message == Message::Submit).then(|| "Senden".into()))
}

#[test]
fn two_requests_that_take_turns_on_one_thread_each_keep_their_locale() {
    let requests = [german(), Locale::new()].map(|locale| {
        let request = Owner::new();
        request.with(|| provide_locale(locale));
        request
    });
    let parcel = Mutable::new(Parcel {
        weight: 2345.5,
        code: '§',
    });
    let forms = requests
        .each_ref()
        .map(|request| request.with(|| Form::new(&parcel)));
    let [german, english] = [0, 1].map(|at| {
        // In the midst of the other request.
        requests[1 - at].with(|| forms[at].root());
        requests[1 - at].with(|| forms[at].submit());
        requests[at].with(|| view! { <AutoForm form=&forms[at]/> }.to_html())
    });
    for text in [
        r#"value="2.345,5""#,
        r#"value="2345.5""#,
        "from 0 to 2.000",
        "Senden",
    ] {
        assert!(german.contains(text), "{text} in {german}");
    }
    assert!(english.contains("from 0 to 2000") && english.contains("Submit"));
    assert!(!english.contains(',') && !english.contains('§'));
}

#[test]
fn a_number_input_is_never_served_a_grouped_number() {
    let _german = german().enter();
    let count = Mutable::from_value(1000);
    assert_eq!(
        view! { <input type="number" {..count.bind_text()}/> <input {..count.bind_text()} type="number"/> }.to_html(),
        r#"<input type="number" value="1000"><input value="1000" type="number">"#
    );
}
