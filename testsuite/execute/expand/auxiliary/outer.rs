pub mod inner;

macro_rules! from_outer { () => { 4 } }
