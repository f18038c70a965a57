//! The text of an `<input type="color">`.

use mutekt_core::text::{Codec, Message};

pub(super) fn codec() -> Codec<[u8; 3]> {
    Codec::new(
        |text| parse(text).ok_or_else(|| Message::NotAColor.into()),
        |[red, green, blue]| format!("#{red:02x}{green:02x}{blue:02x}"),
    )
}

fn parse(text: &str) -> Option<[u8; 3]> {
    let digits = text.trim().strip_prefix('#')?;
    let is_hex = digits.len() == 6 && digits.bytes().all(|digit| digit.is_ascii_hexdigit());
    let [_, rgb @ ..] = u32::from_str_radix(digits, 16).ok()?.to_be_bytes();
    is_hex.then_some(rgb)
}
