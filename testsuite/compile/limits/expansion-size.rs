macro_rules! doubled {
    ($sum:expr;) => { $sum };
    ($sum:expr; $step:tt $($rest:tt)*) => { doubled!($sum + $sum; $($rest)*) };
}

fn main() {
    doubled!(1; ! ! ! ! ! ! ! ! ! ! ! ! ! ! ! ! ! ! ! ! ! ! ! ! ! ! ! ! ! !); // { dg-error "expands to too much" }
}
