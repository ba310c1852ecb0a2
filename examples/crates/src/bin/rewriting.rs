//! syn and quote: parses Rust, looks through it, changes it and writes more.

use quote::{format_ident, quote, ToTokens};
use syn::visit::{self, Visit};
use syn::visit_mut::{self, VisitMut};
use syn::{parse_quote, Data, DeriveInput, Expr, ExprMethodCall};

const SOURCE: &str = r#"
    /// Adds up.
    pub async fn total<'a, T: Into<u64> + ?Sized>(items: &'a [T]) -> Result<u64, Error> where T: Copy {
        let first = items.first().unwrap();
        match items.len() { 0..=2 | 7 if ready!() => Ok(1 << 2), _ => fetch(|x| x.parse::<u8>().unwrap()).await }
    }
"#;

struct Methods(Vec<String>);

impl<'tree> Visit<'tree> for Methods {
    fn visit_expr_method_call(&mut self, call: &'tree ExprMethodCall) {
        visit::visit_expr_method_call(self, call);
        self.0.push(call.method.to_string());
    }
}

struct UnwrapToTry;

impl VisitMut for UnwrapToTry {
    fn visit_expr_mut(&mut self, expression: &mut Expr) {
        visit_mut::visit_expr_mut(self, expression);
        if let Expr::MethodCall(ExprMethodCall { receiver, method, .. }) = expression {
            if method == "unwrap" {
                *expression = parse_quote!(#receiver?);
            }
        }
    }
}

fn main() {
    let mut file = syn::parse_file(SOURCE).unwrap();
    let mut methods = Methods(Vec::new());
    methods.visit_file(&file);
    println!("{:?}", methods.0);
    UnwrapToTry.visit_file_mut(&mut file);
    println!("{}", file.to_token_stream());

    let input: DeriveInput = parse_quote!(struct Point<T: Copy = f32> { x: T, y: [T; 2] });
    let Data::Struct(data) = &input.data else { unreachable!() };
    let (parameters, arguments, _) = input.generics.split_for_impl();
    let name = &input.ident;
    let getters = data.fields.iter().map(|syn::Field { ident, ty, .. }| {
        let getter = format_ident!("get_{}", ident.as_ref().unwrap());
        quote!(fn #getter(&self) -> #ty { self.#ident })
    });
    println!("{}", quote!(impl #parameters #name #arguments { #(#getters)* }));

    println!("{:?}", syn::parse_str::<syn::Lit>("0x1f_u8").unwrap());
    println!("{}", syn::parse_str::<syn::Type>("Vec<u8").unwrap_err());
}
