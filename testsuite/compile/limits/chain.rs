macro_rules! chain {
    ([$($link:tt)*]) => { () $($link)* }; // { dg-error "chain is too long" "" { target *-*-* } 0 }
    ([$($link:tt)*] $step:tt $($rest:tt)*) => { chain!([$($link)* $($link)*] $($rest)*) };
}

fn main() {
    chain!([?] ! ! ! ! ! ! ! ! ! ! ! ! ! ! !);
}
