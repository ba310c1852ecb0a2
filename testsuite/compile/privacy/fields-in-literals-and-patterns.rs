// { dg-options "--edition 2021" }
mod bank {
    pub struct Account { pub name: u8, balance: u64 }

    pub fn open() -> Account { Account { name: 0, balance: 0 } }
}

use bank::{open, Account};

fn main() {
    let _ = Account { name: 1, balance: 100 }; // { dg-error ".balance. of .Account. is private .E0451." }
    let _ = Account { name: 1, ..open() }; // { dg-error "E0451" }
    let Account { balance: _, .. } = open(); // { dg-error "E0451" }
    let Account { name: _, .. } = open();
}
