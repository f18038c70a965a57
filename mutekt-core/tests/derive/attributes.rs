//! Other people's attributes beside ours.

use mutekt_core::prelude::*;
use serde::{Deserialize, Serialize};

use crate::heard::Heard;

fn same_length<T: AsRef<str>>(a: &T, b: &T) -> bool {
    a.as_ref().len() == b.as_ref().len()
}

#[test]
fn cfg_decides_which_fields_and_attributes_there_are() {
    #[derive(Clone, Default, PartialEq, MutableModel)]
    struct Platform {
        #[cfg(not(test))]
        #[mutekt(key)]
        id: NoSuchType,
        #[cfg(test)]
        #[cfg_attr(test, mutekt(key))]
        id: u8,
        #[cfg_attr(not(test), mutekt(key))]
        #[cfg_attr(test, mutekt(eq = same_length), doc = "A name.")]
        name: String,
        #[cfg_attr(test, cfg(not(test)))]
        absent: NoSuchType,
    }
    let platform = Platform {
        id: 4,
        name: "a".into(),
    }
    .mutable();
    let heard = Heard::changes_of(&platform.name);
    platform.name.set("b".into());
    assert_eq!((*platform.get().key(), heard.calls()), (4, 0));
}

#[test]
fn serdes_attributes_stay_with_the_model() {
    #[derive(Clone, PartialEq, Serialize, Deserialize, MutableModel)]
    #[serde(rename_all = "camelCase", deny_unknown_fields)]
    struct Account {
        #[serde(rename = "ID")]
        #[mutekt(key)]
        id: u8,
        #[serde(default)]
        display_name: String,
        #[serde(skip)]
        is_dirty: bool,
    }
    let account = serde_json::from_str::<Account>(r#"{"ID":1}"#)
        .unwrap()
        .mutable();
    account.display_name.set("Kim".into());
    account.is_dirty.set(true);
    let json = serde_json::to_string(&account.get()).unwrap();
    assert_eq!(json, r#"{"ID":1,"displayName":"Kim"}"#);
}

#[test]
fn lints_that_the_model_allows_are_not_raised_by_what_is_derived() {
    #[derive(Clone, Default, PartialEq, MutableModel)]
    #[allow(non_camel_case_types, non_snake_case)]
    struct legacy_record {
        UserName: String,
    }
    #[derive(Clone, Default, PartialEq, MutableModel)]
    struct Record {
        #[allow(clippy::type_complexity)]
        nested: Vec<Vec<Box<(u32, u32, u32, Vec<Vec<Box<(u32, u32, u32, u32)>>>)>>>,
    }
    assert_eq!(legacy_record::default().mutable().UserName.get(), "");
    assert!(MutableRecord::default().nested.get().is_empty());
}

#[test]
fn a_deprecated_field_warns_only_those_who_use_it() {
    #[derive(Clone, Default, PartialEq, MutableModel)]
    struct Options {
        #[deprecated = "use `colour`"]
        color: u8,
        colour: u8,
    }
    assert_eq!(MutableOptions::default().colour.get(), 0);
}

#[test]
fn a_crate_that_forbids_lints_can_still_derive() {
    #[forbid(unsafe_code, missing_docs, unused_qualifications, unused_imports)]
    mod strict {
        #[derive(Clone, Default, PartialEq, mutekt_core::MutableModel)]
        pub struct Strict {
            #[mutekt(key)]
            pub id: u8,
            pub ratios: Vec<f64>,
        }
    }
    assert_eq!(strict::MutableStrict::default().id.get(), 0);
}
