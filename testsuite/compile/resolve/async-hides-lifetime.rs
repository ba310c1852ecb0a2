// { dg-options "--edition 2021 --crate-type lib -w" }
pub async fn count(characters: std::str::Chars) {} // { dg-error "E0726" }
