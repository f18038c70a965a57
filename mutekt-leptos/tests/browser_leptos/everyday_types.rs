use std::net::IpAddr;
use std::path::PathBuf;
use std::time::Duration;

use leptos::prelude::*;
use mutekt_core::prelude::*;
use mutekt_leptos::prelude::*;
use wasm_bindgen_test::wasm_bindgen_test;

use crate::page::*;

#[derive(Clone, PartialEq, Default, MutableModel)]
struct Server {
    flag: char,
    root: PathBuf,
    timeout: Duration,
    gateway: Option<IpAddr>,
    peers: Vec<IpAddr>,
    #[mutekt(range = 0..=9)]
    retries: u8,
}

async fn styled_form<T: FormValue>(model: &Mutable<T>) -> (Form<T>, Page) {
    let form = Form::new(model);
    let shown = form.clone();
    (
        form,
        mount(move || view! { <AutoFormStyle/> <AutoForm form=&shown/> }).await,
    )
}

#[wasm_bindgen_test]
async fn a_generated_form_has_a_box_for_each_type_with_a_text_format() {
    let (form, page) = styled_form(&MutableServer::default()).await;
    for (name, text) in [
        ("flag", "é"),
        ("root", "/srv/www"),
        ("gateway", "::1"),
        ("timeout", "90s"),
    ] {
        page.find(&format!("[name={name}]")).retype(text);
    }
    let timeout = page.find("[name=timeout]");
    timeout.blur();
    let typed = form.submit().unwrap();
    assert_eq!((typed.flag, typed.root.to_str()), ('é', Some("/srv/www")));
    assert!(typed.gateway.unwrap().is_loopback());
    assert_eq!(timeout.value(), "1m 30s");

    timeout.retype("5m 3");
    assert!(form.submit().is_none());
    form.reset();
    settle().await;
    assert_eq!(timeout.value(), "0s");
}

#[wasm_bindgen_test]
async fn an_item_with_no_default_is_added_from_a_blank_box() {
    let server = MutableServer::default();
    let (form, page) = styled_form(&server).await;
    let new_item = page.find(".mutekt-new-item");
    new_item.type_text("10.0.0.12");
    let enter = "return el.dispatchEvent(new KeyboardEvent('keydown', { key: 'Enter', bubbles: true, cancelable: true }))";
    assert_eq!(new_item.run(enter).as_bool(), Some(false));
    settle().await;
    assert_eq!(
        (page.find("[name='peers[0]']").value(), new_item.value()),
        ("10.0.0.12".into(), String::new())
    );

    new_item.type_text("::");
    new_item.type_text(":");
    new_item.blur();
    assert!(form.submit().is_none());
    new_item.retype("::1");
    new_item.blur();
    assert_eq!(form.submit().unwrap().peers.len(), 2);
}

#[wasm_bindgen_test]
async fn bind_text_takes_a_path_and_a_duration() {
    let server = MutableServer::default();
    let (root, timeout) = (server.root.clone(), server.timeout.clone());
    let page =
        mount(move || view! { <input {..root.bind_text()}/> <textarea {..timeout.bind_text()}/> })
            .await;
    page.find("input").type_text("a/b");
    page.find("textarea").retype("1h 30m");
    assert_eq!(
        (server.root.get(), server.timeout.get().as_secs()),
        ("a/b".into(), 5400)
    );
}

#[wasm_bindgen_test]
async fn the_stylesheet_puts_a_slider_beside_its_box_and_has_a_dark_side() {
    let (_, page) = styled_form(&MutableServer::default()).await;
    let edge = |css: &str, side: &str| {
        let script = format!("return el.getBoundingClientRect().{side}");
        page.find(css).run(&script).as_f64().unwrap()
    };
    assert!(edge("[name=retries]", "right") < edge("[type=range]", "left"));

    let [light, dark] = ["light", "dark"].map(|scheme| {
        page.find("form")
            .run(&format!("el.style.colorScheme = '{scheme}'"));
        let colors =
            "const style = getComputedStyle(el); return style.color + style.backgroundColor";
        page.find("[name=root]").run(colors).as_string().unwrap()
    });
    assert_eq!(light, "rgb(0, 0, 0)rgb(255, 255, 255)");
    assert_eq!(dark, "rgb(255, 255, 255)rgb(34, 37, 42)");
}

#[cfg(all(feature = "jiff", feature = "chrono", feature = "rust_decimal"))]
#[wasm_bindgen_test]
async fn dates_get_the_browsers_inputs_and_a_decimal_a_lenient_box() {
    #[derive(Clone, PartialEq, MutableModel)]
    struct Invoice {
        due: jiff::civil::Date,
        call: jiff::civil::Time,
        sent: chrono::NaiveDateTime,
        total: rust_decimal::Decimal,
    }
    let invoice = Mutable::new(Invoice {
        due: jiff::civil::date(2024, 2, 9),
        call: jiff::civil::time(8, 5, 0, 123_456_789),
        sent: "2024-01-31T13:45:00".parse().unwrap(),
        total: 0.into(),
    });
    let (form, page) = styled_form(&invoice).await;
    let inputs =
        ["date", "time", "datetime-local"].map(|kind| page.find(&format!("[type={kind}]")));
    assert_eq!(
        inputs.each_ref().map(Node::value),
        ["2024-02-09", "08:05:00.123", "2024-01-31T13:45"]
    );

    for (input, text) in inputs
        .iter()
        .zip(["0002-03-01", "17:30", "2024-03-31T13:45"])
    {
        input.pick(text);
    }
    page.find("[name=total]").retype("1 000,5");
    let Invoice {
        due,
        call,
        sent,
        total,
    } = &*form.submit().unwrap();
    assert_eq!(
        format!("{due} {call} {sent} {total}"),
        "0002-03-01 17:30:00 2024-03-31 13:45:00 1000.5"
    );

    inputs[0].pick("");
    assert!(form.submit().is_none());
}

#[cfg(all(feature = "jiff", feature = "rust_decimal"))]
#[wasm_bindgen_test]
async fn each_field_of_an_invoice_has_a_control() {
    use std::collections::HashMap;
    use std::path::PathBuf;
    use std::time::Duration;

    use jiff::civil::{Date, date};
    use rust_decimal::Decimal;
    use uuid::Uuid;

    #[derive(Clone, Debug, PartialEq, Default, MutableModel)]
    enum Payment {
        #[default]
        Cash,
        Transfer {
            days: u8,
        },
    }
    #[derive(Clone, Debug, PartialEq, Default, MutableModel)]
    struct Invoice {
        id: Uuid,
        due: Date,
        total: Decimal,
        scan: PathBuf,
        worked: Duration,
        extras: HashMap<String, Decimal>,
        payment: Payment,
    }
    let id = Uuid::from_u128(0x67e5_5044_10b1_426f_9247_bb68_0e5f_e0c8);
    let (form, page) = styled_form(&MutableInvoice::default()).await;
    assert!(page.all(".mutekt-custom").is_empty());
    page.find("[name=due]").pick("2030-02-28");
    page.find("[name=payment]").pick("Transfer");
    page.find(".mutekt-add").click();
    for (name, text) in [
        ("id", &*id.to_string()),
        ("total", "1 000,5"),
        ("scan", "scans/7.pdf"),
        ("worked", "1h 30m"),
        ("extras[0].key", "Post"),
        ("extras[0].value", "1,5"),
        ("payment.days", "30"),
    ] {
        settle().await;
        page.find(&format!("[name='{name}']")).retype(text);
    }
    let expected = Invoice {
        id,
        due: date(2030, 2, 28),
        total: Decimal::new(10_005, 1),
        scan: "scans/7.pdf".into(),
        worked: Duration::from_secs(5400),
        extras: [("Post".into(), Decimal::new(15, 1))].into(),
        payment: Payment::Transfer { days: 30 },
    };
    assert_eq!(*form.submit().unwrap(), expected);
}
