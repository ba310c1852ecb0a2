fn main() {
    let _ = [1u32].into_iter().map(|n: u32| n); // { dg-error "E0631" }
    // { dg-note "no errors in the 2021 edition" "" { target *-*-* } .-1 }
    // { dg-note "map. requires" "" { target *-*-* } .-2 }
}
