// { dg-options "--edition 2021" }
enum Shape { Dot, Line(bool), Box { wide: bool, tall: bool } }

fn variants(shape: &Shape, option: Option<u8>) {
    match shape { Shape::Dot => {} } // { dg-error "&Shape::Line._.. and .&Shape::Box . \\.\\. .. not covered .E0004." }
    match shape { Shape::Dot | Shape::Line(_) | Shape::Box { tall: true, .. } => {} } // { dg-error "tall: false" }
    match option { Some(0) | None => {} } // { dg-error "Some.1_u8\\.\\.=u8::MAX." }
    match option { Some(_) => {}, None if true => {} } // { dg-error ".None. not covered" }
}

fn scalars(number: usize, letter: char, text: &str, pair: (bool, bool)) {
    match number { 0..=usize::MAX => {} } // { dg-error "usize::MAX\\.\\." }
    match letter { '\0'..='`' | 'b'..=char::MAX => {} } // { dg-error "'a'" }
    match text { "" => {} } // { dg-error "&_" }
    match pair { (true, _) | (_, true) => {} } // { dg-error "false, false" }
}

fn slices(items: &[bool]) {
    match items { [] | [_] => {} } // { dg-error "_, _, \\.\\." }
    match items { [] | [true, ..] | [.., true] => {} } // { dg-error ".false.. not covered" }
}

fn open_ended(ordering: std::sync::atomic::Ordering) {
    use std::sync::atomic::Ordering::*;
    match ordering { Relaxed | Release | Acquire | AcqRel | SeqCst => {} } // { dg-error "._. not covered" }
}

fn main() {}
