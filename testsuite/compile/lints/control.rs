// { dg-options "--edition 2021 --crate-type=lib" }
pub fn statements(flag: bool) -> u8 {
    if flag { return 1 } else { panic!() }
    println!("first"); // { dg-warning ".unreachable_code." }
    2
}
pub fn operands() { String::clear( // { dg-warning ".unreachable_code." }
    return,
); }
pub fn loops(flag: bool) -> u8 {
    loop { if flag { break; } }
    while true {} // { dg-warning ".while_true." }
    loop {}
    1 // { dg-warning ".unreachable_code." }
}
pub async fn endless() -> u8 { loop {} }

pub enum Light { Red, Green }
pub fn patterns(number: u8, pair: (bool, Option<u8>), word: &str, light: Light) -> u8 {
    match number {
        0..=9 if number > 3 => {}
        0..=9 => {}
        5 => {} // { dg-warning ".unreachable_patterns." }
        10 | 11
        | 10 => {} // { dg-warning ".unreachable_patterns." }
        _ => {}
    }
    match pair {
        (true, _) | (_, None) => {}
        (false, Some(_)) => {}
        _ => {} // { dg-warning ".unreachable_patterns." }
    }
    match word { "a" => {} "b" => {} _ => {} }
    if let (_, _) = pair {} // { dg-warning ".irrefutable_let_patterns." }
    let whole = number else { return 0 }; // { dg-warning ".irrefutable_let_patterns." }
    #[allow(unused_variables, non_snake_case)]
    match light { Red => whole } // { dg-error ".E0170." }
}

#[must_use = "it is the point"]
pub fn answer() -> u8 { 42 }
pub fn results(text: &str, result: Result<Result<u8, u8>, u8>) -> Result<(), u8> {
    answer(); // { dg-warning ".unused_must_use." }
    text.parse::<u8>(); // { dg-warning ".unused_must_use." }
    text.chars().map(|letter| letter); // { dg-warning ".unused_must_use." }
    || 1; // { dg-warning ".unused_must_use." }
    async {}; // { dg-warning ".unused_must_use." }
    answer() == 1; // { dg-warning ".unused_must_use." }
    result?; // { dg-warning ".unused_must_use." }
    text; // { dg-warning ".path_statements." }
    let _ = answer();
    _ = text.parse::<u8>();
    if (text.is_empty()) {} // { dg-warning ".unused_parens." }
    Ok(())
}

pub unsafe fn dangerous(pointer: *const u8) -> u8 {
    let _ = unsafe { answer() }; // { dg-warning ".unused_unsafe." }
    unsafe { *pointer +
        unsafe { *pointer } } // { dg-warning ".unused_unsafe." }
}
