// { dg-options "--edition 2021 --crate-type=lib -w" }
trait Source {
    fn items(&self) -> impl Iterator<Item = u8>;
    async fn load(&self) -> u8;
}

impl Source for u8 {
    fn items(&self) -> impl Iterator<Item = char> { "a".chars() } // { dg-error ".E0271." }
    async fn load(&self) -> u16 { 1 } // { dg-error ".E0271." }
}

impl Source for u16 {
    fn items(&self) -> u8 { 1 } // { dg-error ".E0277." }
    fn load(&self) -> u8 { 1 } // { dg-error "or return a future" }
}

impl Source for u32 {
    fn items(&self) -> std::vec::IntoIter<u8> { Vec::new().into_iter() }
    fn load(&self) -> impl std::future::Future<Output = u8> { async { 1 } }
}

fn send(_: impl Send) {}
fn unknown_impl(source: impl Source) { send(source.items()); } // { dg-error ".E0277." }
fn known_impl() { send(1u32.items()); }
