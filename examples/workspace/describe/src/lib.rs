//! `#[derive(Describe)]` gives a struct a method that lists its fields. `#[describe(skip)]` leaves one out.

use proc_macro::{Delimiter, TokenStream, TokenTree};

#[proc_macro_derive(Describe, attributes(describe))]
pub fn derive_describe(item: TokenStream) -> TokenStream {
    let trees: Vec<TokenTree> = item.into_iter().collect();
    let [.., name, TokenTree::Group(body)] = &trees[..] else { panic!("expected a struct with named fields") };
    let mut lines = String::new();
    let mut is_skipped = false;
    let body: Vec<TokenTree> = body.stream().into_iter().collect();
    for pair in body.windows(2) {
        match pair {
            [_, TokenTree::Group(attribute)] if attribute.delimiter() == Delimiter::Bracket => {
                is_skipped |= attribute.to_string() == "[describe(skip)]";
            }
            [TokenTree::Ident(field), colon] if colon.to_string() == ":" && !std::mem::take(&mut is_skipped) => {
                lines += &format!(r#"format!("{field} is {{:?}}", self.{field}),"#);
            }
            _ => {}
        }
    }
    format!("impl {name} {{ fn describe(&self) -> Vec<String> {{ vec![{lines}] }} }}").parse().unwrap()
}
