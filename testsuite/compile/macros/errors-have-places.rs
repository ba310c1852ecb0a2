macro_rules! pair { ($a:expr, $b:expr) => {} }

fn main() {
    pair!(1, 2, 3); // { dg-error "no rules expected" }
    pair!(1); // { dg-error "unexpected end of macro invocation" }
    println!("{} {}", 1); // { dg-error "2 positional arguments" }
    println!(
        "{}",
        1,
        2, // { dg-error "argument never used" }
    );
    println!("{"); // { dg-error "invalid format string" }
    env!("NO_SUCH_VARIABLE_IS_SET"); // { dg-error "not defined at compile time" }
    include_str!("no-such-file"); // { dg-error "couldn't read .*no-such-file" }
    compile_error!(concat!("my ", "words")); // { dg-error "my words" }
}
