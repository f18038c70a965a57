use mutekt_core::prelude::*;

fn reach_inside<H: Readable>(handle: &H) {
    let _ = H::source(handle);
    let _ = &H::flow_parts(handle).source;
}

fn main() {}
