#[path = "auxiliary"]
mod outer {
    mod twice; // { dg-error "E0761" }
}

fn main() {}
