// { dg-options "--edition 2015" }
mod values { pub const ONE: u8 = 1; }
mod user {
    use std::cmp::max;
    use values::ONE;
    pub fn sum(shown: &ToString) -> String { format!("{}{}", max(ONE, 0) + ::values::ONE, shown.to_string()) }
}

fn main() {
    assert_eq!(user::sum(&3), "23");
}
