// { dg-options "--edition 2021 --crate-type=lib -w" }
use std::{error::Error, future::Future, pin::Pin, rc::Rc, sync::Mutex};

fn spawn<F: Future + Send>(_: F) {}
async fn pause() {}
async fn take<T>(_: T) {}
fn fails() -> Result<u8, Box<dyn Error>> { Ok(1) }

async fn printed() { println!("{:?}", pause().await); }
async fn scoped() { { let shared = Rc::new(1); let _ = *shared; } pause().await; }
async fn moved_away() { let shared = Rc::new(1); drop(shared); pause().await; }
async fn made_later() { pause().await; let shared = Rc::new(1); let _ = *shared; }
async fn temporary(lock: &Mutex<u8>) { let n = *lock.lock().unwrap(); take(n).await; }
async fn formats(n: u8) { println!("{n}"); take(format!("{n}")).await; }
async fn gives_up() -> Result<(), Box<dyn Error>> { let n = fails()?; take(n).await; Ok(()) }
async fn each_round(lock: &Mutex<u8>) { for _ in 0..3 { pause().await; let guard = lock.lock(); let _ = guard.is_ok(); } }
async fn in_a_condition(lock: &Mutex<u8>) { if *lock.lock().unwrap() > 0 { pause().await } while *lock.lock().unwrap() > 0 { pause().await } }
async fn in_one_arm(n: u8) { match n { 0 => { let shared = Rc::new(1); let _ = *shared; } _ => pause().await } }
async fn generic<T: Send>(value: T) { pause().await; drop(value); }
async fn pointer(bytes: &[u8]) { let start = bytes.as_ptr(); let n = unsafe { *start }; take(n).await; }
fn boxed(n: u8) -> Pin<Box<dyn Future<Output = ()> + Send>> { Box::pin(async move { recursive(n).await }) }
async fn recursive(n: u8) { if n > 0 { boxed(n - 1).await } }
async fn pinned(n: u8) { if n > 0 { Box::pin(pinned(n - 1)).await } }

trait Task { fn run(&self) -> impl Future<Output = u8> + Send; }
impl Task for u8 { async fn run(&self) -> u8 { scoped().await; *self } }

fn all<T: Task + Sync>(lock: &Mutex<u8>, task: &T) {
    spawn(printed());
    spawn(scoped());
    spawn(moved_away());
    spawn(made_later());
    spawn(temporary(lock));
    spawn(formats(1));
    spawn(gives_up());
    spawn(each_round(lock));
    spawn(in_a_condition(lock));
    spawn(in_one_arm(1));
    spawn(generic(1));
    spawn(pointer(b"a"));
    spawn(recursive(1));
    spawn(pinned(1));
    spawn(async { task.run().await });
}
