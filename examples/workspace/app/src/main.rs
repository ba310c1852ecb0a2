use describe::Describe;

#[derive(Describe)]
struct Bar {
    metal: &'static str,
    length: Option<f64>,
    #[describe(skip)]
    cents: u32,
}

fn main() {
    let bar = Bar { metal: option_env!("METAL").unwrap_or("brass"), length: units::millimetres(10.0, "in"), cents: 450 };
    println!("{}, for {} cents", bar.describe().join(" and "), bar.cents);
}
