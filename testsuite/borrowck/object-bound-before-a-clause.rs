// { dg-options "--edition 2021 --crate-type=lib -w" }
trait Speak { fn speak(&self); }
// The object's own bound is used, which unlike the where-clause asks nothing of its lifetime.
fn briefly(speaker: &dyn Speak) where dyn Speak + 'static: Speak { speaker.speak() }
