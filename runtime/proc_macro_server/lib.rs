//! Makes a crate of procedural macros into a program that the compiler talks to.
//!
//! The compiler asks for an expansion, answers the questions that the macro raises, and is then told the outcome. Its
//! side of the conversation is in `passes/expand/procedural/`.

#![feature(proc_macro_diagnostic, proc_macro_internals)]

mod server;
mod stream;
mod supervisor;
mod wire;

use proc_macro::bridge::client::Client;
use proc_macro::bridge::server::SameThread;
use proc_macro::bridge::ExpnGlobals;
use proc_macro::TokenStream;
use std::cell::Cell;
use std::{process, thread};

use server::Compiler;
use wire::{Incoming, Outgoing};

/// Parsers recurse, and macros are seldom optimised.
const STACK_SIZE: usize = 64 << 20;

#[derive(Clone, Copy)]
pub enum Macro {
    /// A function-like macro or a derive.
    Unary(fn(TokenStream) -> TokenStream),
    Attribute(fn(TokenStream, TokenStream) -> TokenStream),
}

thread_local! {
    /// The bridge calls only functions that have no data of their own.
    static RUNNING: Cell<Option<Macro>> = const { Cell::new(None) };
}

/// The compiler names a macro by its position in `macros`.
pub fn serve(macros: &'static [Macro]) {
    supervisor::supervise();
    let worker = thread::Builder::new().name("macro".into()).stack_size(STACK_SIZE).spawn(move || {
        while let Some(request) = Incoming::receive() {
            expand(macros, request).send();
        }
    });
    // Threads that a macro has left running end here too.
    process::exit(if worker.is_ok_and(|worker| worker.join().is_ok()) { 0 } else { 101 })
}

fn expand(macros: &[Macro], mut request: Incoming) -> Outgoing {
    RUNNING.set(Some(macros[request.number() as usize]));
    supervisor::limit_time(request.number());
    let globals = ExpnGlobals { def_site: request.number(), call_site: request.number(), mixed_site: request.number() };
    let (arguments, input) = (request.stream(), request.stream());
    let outcome = Client::expand2(call_running).run(&SameThread, Compiler { globals }, arguments, input, false);
    supervisor::limit_time(0);
    match outcome {
        Ok(output) => Outgoing::new("expanded").stream(&output),
        Err(panic) => Outgoing::new("panicked").text(panic.as_str().unwrap_or("")),
    }
}

fn call_running(arguments: TokenStream, input: TokenStream) -> TokenStream {
    match RUNNING.get().expect("a macro has been chosen") {
        Macro::Unary(function) => function(input),
        Macro::Attribute(function) => function(arguments, input),
    }
}
