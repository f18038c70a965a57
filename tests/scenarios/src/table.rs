//! The scenarios.

use crate::{Field, Field::*, Scenario, Step, Step::*};

const fn each_key(name: &'static str, field: Field, steps: &'static [Step]) -> Scenario {
    Scenario {
        name,
        field,
        commits_on_change: false,
        steps,
    }
}

const fn on_change(name: &'static str, field: Field, steps: &'static [Step]) -> Scenario {
    Scenario {
        commits_on_change: true,
        ..each_key(name, field, steps)
    }
}

#[rustfmt::skip]
pub const SCENARIOS: &[Scenario] = &[
    each_key("bad text is marked and blocks the form, also once the box is left", Byte, &[
        Keys("300"), ShowsBad("300"), Is("submit", "refused"), Leave, ShowsBad("300"),
        Is("submit", "refused"), Return, Keys("12"), Shows("12"), Is("submit", "12"),
    ]),
    each_key("Escape gives bad text up", Byte, &[
        Keys("300"), Escape, Shows("7"), Is("submit", "7"),
    ]),
    each_key("Escape after coming back still knows the value from before the edit", Byte, &[
        Keys("300"), Leave, Return, Escape, Shows("7"), Is("model", "7"),
    ]),
    each_key("Escape keeps good text", Byte, &[
        Keys("30"), Escape, Shows("30"), Is("model", "30"),
    ]),
    each_key("Enter keeps bad text", Byte, &[
        Keys("300"), Enter, ShowsBad("300"), Is("submit", "refused"),
    ]),
    each_key("Enter ends an edit of good text", Byte, &[
        Keys("012"), Shows("012"), Enter, Shows("12"), Return, Keys("300"), Escape,
        Is("model", "12"),
    ]),
    each_key("hiding the box gives bad text up", Byte, &[
        Keys("300"), App("hide"), Is("submit", "7"), App("hide"), Shows("7"),
    ]),
    each_key("disabling the box gives bad text up", Byte, &[
        Keys("300"), Leave, App("disable"), Shows("7"), Is("submit", "7"),
    ]),
    each_key("making the box read-only gives bad text up", Byte, &[
        Keys("300"), App("lock"), Shows("7"), Is("submit", "7"),
    ]),
    each_key("a write from elsewhere ends the edit", Byte, &[
        Keys("300"), App("byte 9"), Shows("9"), Escape, Is("submit", "9"),
    ]),
    each_key("a write to another field leaves the edit alone", Byte, &[
        Keys("300"), App("name Bo"), ShowsBad("300"), Escape, Is("model", "7"),
    ]),
    each_key("discarding gives bad text up", Byte, &[
        Keys("300"), App("discard"), Shows("7"), Is("submit", "7"),
    ]),
    each_key("discarding keeps a value that the app has just written", Byte, &[
        Keys("300"), App("byte 30"), App("discard"), Shows("30"), Is("submit", "30"),
    ]),
    each_key("a reset drops bad text that wrote nothing", Byte, &[
        Keys("x"), App("render"), App("reset"), Shows("7"), Is("submit", "7"),
    ]),
    each_key("a paste is one change", Byte, &[
        Paste("300"), ShowsBad("300"), Is("model", "7"), Backspace, Is("submit", "30"),
    ]),
    each_key("undo first drops the text that the model never got", Byte, &[
        App("name Bo"), Keys("12x"), Undo, Shows("12"), Is("submit", "12"), Undo,
        Shows("1"),
    ]),
    each_key("a render keeps half a number", Signed, &[
        Keys("-"), App("render"), ShowsBad("-"), Keys("3"), Shows("-3"), Is("submit", "-3"),
    ]),
    each_key("a render keeps the value from before the edit", Byte, &[
        Keys("30"), App("render"), Keys("0"), App("render"), Escape, Is("model", "7"),
    ]),
    each_key("bad text stays out of another record", Byte, &[
        Keys("300"), App("switch"), Shows("7"), Leave, Is("other", "7"), Is("submit", "7"),
    ]),
    each_key("a composition is written when it ends", Byte, &[
        Compose("１"), Compose("１２"), Shows("１２"), Is("model", "7"), EndComposition("１２"),
        Is("model", "12"), Leave, Shows("12"),
    ]),
    each_key("a setter sees only the end of a composition", Strict, &[
        Keys("a"), Compose("ni"), Shows("Ani"), Is("model", "A"), EndComposition("go"),
        Shows("AGO"),
    ]),
    each_key("a converted number stays as typed", Percent, &[
        Keys("7"), Shows("7"), Keys("5"), Shows("75"), Is("submit", "0.75"),
    ]),
    each_key("bad text of a converted number blocks the form of its field", Percent, &[
        Keys("75x"), Is("submit", "refused"), Escape, Shows("50"), Is("submit", "0.5"),
    ]),
    each_key("a clamped number stays as typed until the box is left", Adult, &[
        Keys("25"), Shows("25"), Is("model", "25"), Return, Keys("4"), Shows("4"), Leave,
        Shows("18"),
    ]),
    each_key("a corrected or refused string shows at once", Strict, &[
        Keys("b"), Shows("B"), Keys("1"), Shows("B"), Keys("o"), Is("model", "BO"),
    ]),
    each_key("late answers do not disturb the typing", Late, &[
        Keys("hel"), App("answer 1"), Keys("lo"), App("answer 2"), Shows("hello"), Leave,
        App("answer 1"), Shows("hello"), App("answer 1"), Is("model", "hello"),
        App("name Bo"), Shows("Bo"),
    ]),
    each_key("a late correction shows once the box is left", Late, &[
        Keys("hi"), App("name HI"), Shows("hi"), Leave, Shows("HI"),
    ]),
    each_key("a render keeps a composition", Name, &[
        Compose("に"), App("render"), Shows("に"), Is("model", "Ada"), EndComposition("日"),
        Is("model", "日"),
    ]),
    on_change("on change, Enter writes", Name, &[
        Keys("Bo"), Is("model", "Ada"), Enter, Is("model", "Bo"),
    ]),
    on_change("on change, leaving writes, also after a render", Name, &[
        Keys("B"), App("render"), Keys("o"), Is("model", "Ada"), Leave, Is("model", "Bo"),
    ]),
    on_change("on change, Escape cancels, also if the box then goes", Name, &[
        Keys("Bo"), Escape, Shows("Ada"), App("hide"), Is("model", "Ada"),
    ]),
    on_change("on change, a box that goes writes what it held", Name, &[
        Keys("Bo"), App("hide"), Is("model", "Bo"),
    ]),
    on_change("on change, held text goes to its own record", Name, &[
        Keys("Bo"), App("switch"), Shows("Ada"), Leave, Is("other", "Ada"),
        Is("model", "Bo"),
    ]),
    on_change("on change, bad text blocks the form and no prefix is written", Byte, &[
        Keys("300"), ShowsBad("300"), Is("submit", "refused"), Leave, Is("model", "7"),
    ]),
    on_change("on change, a submit takes the text that is on show", Name, &[
        Keys("Bo"), Is("submit", "Bo"), Keys("b"), Shows("Bob"), Escape, Is("model", "Bo"),
    ]),
    on_change("on change, discarding drops held text", Name, &[
        Keys("Bo"), App("discard"), Shows("Ada"), Leave, Is("model", "Ada"),
    ]),
];
