// { dg-options "--edition 2021 --crate-type=lib -w" }
use std::{future::Future, pin::Pin, rc::Rc, sync::Mutex};

fn spawn<F: Future + Send>(_: F) {}
async fn pause() {}
async fn holds() { let shared = Rc::new(1); pause().await; drop(shared); }
async fn awaits_holder() { holds().await }
async fn locks(lock: &Mutex<u8>) { let guard = lock.lock().unwrap(); pause().await; }

fn direct() { spawn(holds()); } // { dg-error "this future cannot go to another thread" }
fn nested() { spawn(awaits_holder()); } // { dg-error "this future cannot go to another thread" }
fn guard(lock: &'static Mutex<u8>) { spawn(locks(lock)); } // { dg-error "this future cannot go to another thread" }
fn captured(shared: Rc<u8>) { spawn(async move { drop(shared) }); } // { dg-error "this future cannot go to another thread" }
fn boxed() -> Pin<Box<dyn Future<Output = ()> + Send>> { Box::pin(holds()) } // { dg-error "this future cannot go to another thread" }
fn promised() -> impl Future + Send { async { holds().await } } // { dg-error "this future cannot go to another thread" }

trait Task { fn run(&self) -> impl Future<Output = ()> + Send; }
impl Task for u8 { async fn run(&self) { holds().await } } // { dg-error "this future cannot go to another thread" }

async fn endless(n: u8) { if n > 0 { endless(n - 1).await } } // { dg-error ".E0733." }
fn nest(n: u8) -> impl Sized { (nest(n),) } // { dg-error ".E0720." }

trait Handler {}
impl<F: Fn() -> Answer, Answer: Future + Send> Handler for F {}
fn route(_: impl Handler) {}
fn by_function() { route(holds); } // { dg-error "this future cannot go to another thread" }
fn by_closure() { route(|| async { holds().await }); } // { dg-error "this future cannot go to another thread" }
