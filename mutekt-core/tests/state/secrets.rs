//! `#[mutekt(secret)]`.

use std::collections::HashMap;

use mutekt_core::{adapter, prelude::*};

#[derive(Clone, Debug, PartialEq, Default, MutableModel)]
struct Account {
    #[mutekt(key)]
    name: String,
    #[mutekt(secret)]
    password: String,
}

#[derive(Clone, Debug, PartialEq, Default, MutableModel)]
struct Vault {
    main: Account,
    spare: Option<Account>,
    rows: Vec<Account>,
    list: List<Account>,
    map: HashMap<u8, Account>,
    #[mutekt(secret)]
    hidden: Account,
    inner: Vec<Self>,
}

fn account(name: &str) -> Account {
    Account {
        name: name.into(),
        password: format!("hunter-{name}"),
    }
}

fn vault() -> Vault {
    Vault {
        main: account("a"),
        spare: Some(account("b")),
        rows: vec![account("c"), account("d")],
        list: List::try_from(vec![account("e"), account("f")]).unwrap(),
        map: HashMap::from([(1, account("g")), (2, account("h"))]),
        hidden: account("hunter"),
        inner: vec![Vault {
            main: account("i"),
            ..Vault::default()
        }],
    }
}

#[test]
fn debug_output_masks_secrets_at_any_depth_and_through_any_handle() {
    let model = vault().mutable();
    let outputs = [
        format!("{model:?}"),
        format!("{:?}", model.as_state_flow()),
        format!("{:?}", model.snapshot()),
        format!("{:?}", model.main.password),
        format!("{:?}", model.main.password.to_binding()),
        format!("{:?}", model.hidden.name),
        format!("{:?}", model.list.row(&"e".into())),
        format!("{:?}", model.map(|vault| vault.main.clone()).password),
    ];
    for output in &outputs {
        assert!(
            !output.contains("hunter") && output.contains("****"),
            "{output}"
        );
    }
    assert!(outputs[0].contains(r#"name: "a""#));
}

#[test]
fn blanked_secrets_return_to_their_own_rows() {
    let model = vault().mutable();
    let mut blanked = vault();
    adapter::blank_secrets(&model, &mut blanked);
    assert!(!format!("{blanked:?}").contains("hunter"));

    let reorder = |vault: &mut Vault| {
        vault.rows.reverse();
        vault.list.remove(&"e".into());
    };
    let mut expected = vault();
    reorder(&mut expected);
    reorder(&mut blanked);
    adapter::copy_secrets(&model, &vault(), &mut blanked);
    assert_eq!(blanked, expected);
}

#[test]
fn a_handle_knows_whether_it_is_or_holds_a_secret() {
    let model = vault().mutable();
    assert!(adapter::is_secret(&model.hidden.name) && !adapter::is_secret(&model.main));
    assert!(adapter::holds_secrets(&model.inner) && !adapter::holds_secrets(&model.main.name));
}
